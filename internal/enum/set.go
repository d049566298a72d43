package enum

import (
	"context"
	"math"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/kernel"
)

// set is the vertices of one polyhedron: a factor's own, or those that stand for
// its rays.
type set struct {
	*Search
	polyhedron *Polyhedron // nil if the set is empty
	rays       bool
	prepared   bool // polyhedron is final: its directions for rays, or a cone's apex
	words      int  // in the longest number of the factor
	tally      *Tally

	forests      [2]forest // without outputs and with them
	hull         *hull
	hullTooLarge bool
	table        table
	samples      samples
}

// Tally is the state of a count.
type Tally struct {
	Started  bool        `json:"started,omitempty"`
	Vertices int64       `json:"vertices"`
	Bases    int64       `json:"bases,omitempty"`
	Work     budget.Work `json:"work,omitempty"`
	Queue
}

func (t *Tally) done() bool { return t.Started && t.empty() }

func (t *Tally) add(o outcome) {
	t.Vertices += o.vertices
	t.Bases += o.bases
	t.Work += o.work
}

// forest is one tree of reverse search, with a cursor for each thread.
type forest struct {
	root    *kernel.Dictionary
	cursors []*cursor
}

func (f *forest) cursor(thread int) *cursor {
	if f.cursors[thread] == nil {
		f.cursors[thread] = newCursor(f.root)
	}
	return f.cursors[thread]
}

// walk is cursor.walk on a thread's cursor. A job that is cancelled may leave the
// cursor in the middle of a pivot, so the thread's next job gets a new one.
func (f *forest) walk(ctx context.Context, thread int, job Job, visit func(*kernel.Dictionary), visitWork budget.Work) (outcome, error) {
	o, err := f.cursor(thread).walk(ctx, job, visit, visitWork)
	if err != nil {
		f.cursors[thread] = nil
	}
	return o, err
}

// tree returns the set's tree. It is the same with and without outputs.
func (s *set) tree(ctx context.Context, outputs bool) (_ *forest, err error) {
	f := &s.forests[0]
	if outputs {
		f = &s.forests[1]
	}
	if f.root == nil {
		f.cursors = make([]*cursor, s.threads)
		f.root, err = s.root(ctx, outputs)
	}
	return f, err
}

// startWork is the work of getting to the first few vertices.
func (s *set) startWork() budget.Work {
	if s.words == 0 {
		s.words = s.polyhedron.words()
	}
	return 16 * pivotWork((len(s.polyhedron.Rows)+1)*(s.polyhedron.Dimension+1), s.words)
}

// release frees the cursors.
func (s *set) release() {
	clear(s.forests[0].cursors)
	clear(s.forests[1].cursors)
}

// prepare must succeed before the set's polyhedron is used.
func (s *set) prepare(ctx context.Context) error {
	if s.prepared {
		return nil
	}
	if err := s.spend(s.startWork()); err != nil {
		return err
	}
	if s.rays {
		directions, err := s.polyhedron.directions(ctx, s.Search)
		if err != nil {
			return err
		}
		s.polyhedron = directions
	}
	if p := s.polyhedron; p != nil && p.Dimension > 0 && p.isCone() {
		s.polyhedron = p.apex()
	}
	s.prepared = true
	return nil
}

// advance counts on by about the given work. Reverse search always gets its
// turn; on a degenerate polyhedron the hull gets one too, and whichever ends
// first gives the count. If no other set waits, and no hull, the turn goes on.
func (s *set) advance(ctx context.Context, work budget.Work, alone bool) error {
	t := s.tally
	if err := s.prepare(ctx); err != nil {
		return err
	}
	if !t.Started {
		t.Started = true
		if s.polyhedron != nil {
			t.Stack = []Job{treeJob(nil, treeEnd)}
		}
	}
	if !t.empty() && s.opts.Method != DoubleDescription {
		tree, err := s.tree(ctx, false)
		if err != nil {
			return err
		}
		if !alone {
			defer s.release()
		}
		limit := t.Work + work
		err = t.drain(ctx, s.threads, func(ctx context.Context, thread int, job Job) (outcome, error) {
			return tree.walk(ctx, thread, job, nil, 0)
		}, func(o outcome) (bool, error) {
			t.add(o)
			return t.Work < limit || alone && s.hullShare() == 0, s.spend(o.work)
		})
		if err != nil {
			return err
		}
	}
	if t.empty() {
		s.hull = nil
		return nil
	}
	return s.advanceHull(ctx, work)
}

// degeneracy is the number of bases that reverse search has met for each vertex.
func (s *set) degeneracy() int64 { return s.tally.Bases / (s.tally.Vertices + 1) }

// hullShare is how many times the work of reverse search the hull may have.
// Reverse search wastes all but one of the bases of a vertex, so the more there
// are, the more is staked on the hull.
func (s *set) hullShare() int64 {
	if s.opts.Method == ReverseSearch || s.hullTooLarge || s.degeneracy() < 4 {
		return 0
	}
	return min(max(1, s.degeneracy()/6), 16)
}

// hullRoom is the most rays of a hull that nobody asked for: about 50 MB of
// them, or 400 MB where reverse search is all but hopeless.
func (s *set) hullRoom() int {
	cells := 6 << 20
	if s.degeneracy() >= 1000 {
		cells *= 8
	}
	return cells / (s.polyhedron.Dimension + 12) / s.words
}

func (s *set) advanceHull(ctx context.Context, work budget.Work) error {
	room := math.MaxInt32
	if s.opts.Method != DoubleDescription {
		work, room = s.hullShare()*work, s.hullRoom()
	}
	if work == 0 {
		return nil
	}
	if s.hull == nil {
		s.hull = newHull(s.polyhedron)
	}
	finished, err := s.hull.advance(ctx, s.threads, func(spent budget.Work) (bool, error) {
		work -= spent
		return work > 0 && s.hull.held() <= room, s.spend(spent)
	})
	if finished {
		*s.tally, s.table = Tally{Started: true, Vertices: s.hull.len()}, s.hull
	} else if s.hull.held() > room {
		s.hull, s.hullTooLarge = nil, true
	}
	return err
}

// found returns how many vertices are known to exist.
func (s *set) found() int64 {
	n := s.tally.Vertices
	if s.hull != nil && !s.tally.done() {
		n = max(n, s.hull.proven())
	}
	if !s.rays {
		n = max(n, 1)
	}
	return n
}
