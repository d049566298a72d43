package enum

import (
	"context"

	"github.com/alloptima/alloptima/internal/budget"
)

// This file races reverse search against a hull. They take turns, each on all
// threads, and whichever ends first gives the count. The turns are measured in work,
// so a race ends the same way on every run.

// advance counts on by about the given work of reverse search, and gives the hull
// its share. If no other set waits, and no hull, the turn goes on to the end.
func (s *set) advance(ctx context.Context, work budget.Work, alone bool) error {
	if err := s.prepare(ctx); err != nil {
		return err
	}
	t := s.tally
	if !t.Started {
		t.Started = true
		if s.polyhedron == nil {
			return nil
		}
		t.Stack = []Job{treeJob(nil, treeEnd)}
		if err := s.advanceHull(ctx, s.headStart()); err != nil {
			return err
		}
	}
	if t.done() {
		return nil
	}
	if s.opts.Method == DoubleDescription {
		return s.advanceHull(ctx, work)
	}
	before := t.Work
	if err := s.advanceTree(ctx, work, alone); err != nil {
		return err
	}
	if t.done() {
		s.hull = nil
		return nil
	}
	return s.advanceHull(ctx, s.hullShare()*(t.Work-before))
}

func (s *set) advanceTree(ctx context.Context, work budget.Work, alone bool) error {
	tree, err := s.tree(ctx, false)
	if err != nil {
		return err
	}
	if !alone {
		defer s.release()
	}
	t := s.tally
	limit := t.Work + work
	walk := func(ctx context.Context, thread int, job Job) (outcome, error) {
		return tree.walk(ctx, thread, job, nil, 0)
	}
	return t.drain(ctx, s.threads, walk, func(o outcome) (bool, error) {
		t.add(o)
		unopposed := alone && s.hullShare() == 0
		return t.Work < limit || unopposed, s.spend(o.work)
	})
}

// headStart is the work that the hull gets before reverse search has begun. It gets
// some if the first vertex is so degenerate that even one job there would be long.
func (s *set) headStart() budget.Work {
	const longJob, jobs = 4 * firstWork, 4
	p := s.polyhedron
	ties := p.rowsThroughOrigin()
	job := int64(jobNodes * 4 * ties * (p.Dimension + 1))
	if s.opts.Method != Automatic || ties < 4*p.Dimension || job < longJob {
		return 0
	}
	return jobs * min(job, longestJob)
}

// degeneracy is the number of bases that reverse search has met for each vertex.
func (s *set) degeneracy() int64 { return s.tally.Bases / (s.tally.Vertices + 1) }

// hullShare is how many times the work of reverse search the hull may have. Reverse
// search wastes all but one of the bases of a vertex, so the more there are, the more
// is staked on the hull. A hull that has also proven more vertices is plainly winning.
func (s *set) hullShare() int64 {
	const leastDegeneracy, basesPerShare, largestShare, winnersFactor = 4, 6, 16, 4
	if s.opts.Method == ReverseSearch || s.hullTooLarge || s.degeneracy() < leastDegeneracy {
		return 0
	}
	share := min(max(1, s.degeneracy()/basesPerShare), largestShare)
	if s.provenByHull > s.tally.Vertices {
		share *= winnersFactor
	}
	return share
}

// These bound the bytes of a hull that nobody asked for.
const (
	leastRoom = 50 << 20
	mostRoom  = 400 << 20
)

// hullFits reports whether the hull may go on. The more hopeless reverse search is,
// the more memory the hull may take.
func (s *set) hullFits() bool {
	const bytesPerBasis = 4 << 20
	room := min(max(leastRoom, s.degeneracy()*bytesPerBasis), mostRoom)
	return s.opts.Method == DoubleDescription || s.hull.bytes() <= room
}

// newHull returns a hull with the points of the set.
func (s *set) newHull(original bool) *hull {
	h := &hull{polyhedron: s.polyhedron, original: original, threads: s.threads}
	// The polytope that stands for the rays has long numbers. Their own cone has not,
	// and is no harder unless it is flat.
	if s.rays && !original && s.polyhedron.Dimension+1 == s.factor.Dimension {
		h.polyhedron = s.factor.recessionCone()
		h.directions = true
	}
	return h
}

// advanceHull gives the hull a turn of about the given work.
func (s *set) advanceHull(ctx context.Context, work budget.Work) error {
	if work == 0 {
		return nil
	}
	if s.hull == nil {
		s.hull = s.newHull(s.state.OriginalOrder)
	}
	for work > 0 {
		spent, err := s.hull.step(ctx)
		s.provenByHull = max(s.provenByHull, s.hull.proven())
		switch {
		case err != nil:
			s.hull = nil
			return err
		case s.hull.winner() != nil:
			*s.tally = Tally{Started: true, Vertices: s.hull.proven()}
			work = 0
		case !s.hullFits():
			s.hull = nil
			s.hullTooLarge = true
			work = 0
		}
		work -= spent
		if err := s.spend(spent); err != nil {
			return err
		}
	}
	return nil
}
