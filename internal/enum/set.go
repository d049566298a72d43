package enum

import (
	"context"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/kernel"
)

// set is the vertices of one polyhedron: a factor's own, or those that stand for
// its rays.
type set struct {
	*Search
	factor *Polyhedron // This is the polyhedron as it was given.
	rays   bool        // The set stands for the factor's rays.
	tally  *Tally

	// Once the set is prepared, its points are the vertices of polyhedron. That is nil
	// if there are none.
	prepared   bool
	polyhedron *Polyhedron
	words      int // The longest number of the factor has so many words.

	forests      [2]forest // The first is without outputs, and the second with them.
	hull         *hull
	hullTooLarge bool
	provenByHull int64 // This count outlasts the hull.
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

// forget frees all but the count.
func (s *set) forget() {
	s.hull = nil
	s.table = nil
	s.forests = [2]forest{}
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
	if s.polyhedron != nil && s.polyhedron.Dimension > 0 && s.polyhedron.isCone() {
		s.polyhedron = s.polyhedron.apex()
	}
	s.prepared = true
	return nil
}

// found returns how many vertices are known to exist.
func (s *set) found() int64 {
	n := max(s.tally.Vertices, s.provenByHull)
	if !s.rays {
		n = max(n, 1)
	}
	return n
}
