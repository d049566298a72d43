package variability

import (
	"context"
	"math/big"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
)

// A target is a goal in a part's own columns. Variables that are multiples of each
// other share their targets.
type target struct {
	Goal
	bound *big.Rat // The column has this bound on that side, or none.
	goals int      // So many of the caller's goals depend on it.

	taken  atomic.Bool // Some thread has begun on it.
	result atomic.Pointer[Limit]
}

func (t *target) limit() Limit {
	if l := t.result.Load(); l != nil {
		return *l
	}
	return Limit{}
}

func (t *target) isSettled() bool { return t.result.Load() != nil }

// cost returns the term that a solver minimises to move the column towards the target.
func (t *target) cost() exact.Entry {
	return exact.Entry{Index: t.Column, Value: exact.Unit(t.Greatest)}
}

// A search settles the targets of one part.
type search struct {
	*part
	targets []*target
	byGoal  map[Goal]*target
	start   func() (*simplex.Solver, error) // Workers clone it.
	settled func(goals int)
}

func newSearch(ctx context.Context, p *part, settled func(goals int)) *search {
	start := sync.OnceValues(func() (*simplex.Solver, error) { return p.newSolver(ctx) })
	return &search{part: p, byGoal: make(map[Goal]*target), start: start, settled: settled}
}

// want returns the target for a goal in the part's columns.
func (s *search) want(goal Goal) *target {
	t := s.byGoal[goal]
	if t == nil {
		t = &target{Goal: goal, bound: s.problem.Lower[goal.Column]}
		if goal.Greatest {
			t.bound = s.problem.Upper[goal.Column]
		}
		s.byGoal[goal] = t
		s.targets = append(s.targets, t)
	}
	t.goals++
	return t
}

// settle records a target's extreme, where nil means that it has none.
func (s *search) settle(t *target, extreme *big.Rat) {
	limit := At(extreme)
	if t.result.CompareAndSwap(nil, &limit) {
		s.settled(t.goals)
	}
}

// plan settles the targets that need no solver, puts the others in order, and returns
// how many of some threads they can keep busy.
func (s *search) plan(threads int) (workers int) {
	for _, t := range s.targets {
		isAttained := t.bound != nil && t.bound.Cmp(s.vertex[t.Column]) == 0
		if isAttained || len(s.problem.Rows) == 0 {
			s.settle(t, t.bound)
		}
	}
	s.targets = slices.DeleteFunc(s.targets, (*target).isSettled)
	// Neighbours in a model tend to be extreme at similar bases.
	rank := func(t *target) int {
		if t.Greatest {
			return s.problem.Columns + t.Column
		}
		return t.Column
	}
	slices.SortFunc(s.targets, func(a, b *target) int { return rank(a) - rank(b) })
	const rowsPerWorker = 200 // They are counted once for each target.
	return min(threads, len(s.targets), 1+len(s.targets)*len(s.problem.Rows)/rowsPerWorker)
}

// work is one worker's share of the search. Each begins at its own stretch of the
// targets, and solves on from its own last basis.
func (s *search) work(ctx context.Context, worker, workers, threads int) {
	start, err := s.start()
	if err != nil {
		return
	}
	solver := start.Clone()
	solver.SetThreads(threads)
	first := worker * len(s.targets) / workers
	last := (worker + 1) * len(s.targets) / workers
	if s.pushToBounds(ctx, solver, s.targets[first:last]) != nil {
		return
	}
	for _, t := range slices.Concat(s.targets[first:], s.targets[:first]) {
		if t.isSettled() || t.taken.Swap(true) {
			continue
		}
		if s.solve(ctx, solver, t) != nil {
			return
		}
	}
}

// pushToBounds moves many columns towards their bounds at once, for as long as that
// settles more targets than one solve for each would.
func (s *search) pushToBounds(ctx context.Context, solver *simplex.Solver, targets []*target) error {
	const worthwhile = 4
	for _, greatest := range []bool{false, true} {
		open := slices.DeleteFunc(slices.Clone(targets), func(t *target) bool {
			return t.Greatest != greatest || t.bound == nil || t.isSettled()
		})
		for gained := len(open); min(gained, len(open)) >= worthwhile; {
			cost := make([]exact.Entry, len(open))
			for k, t := range open {
				cost[k] = t.cost()
			}
			solver.SetCost(cost)
			if _, err := solver.Solve(ctx); err != nil {
				return err
			}
			s.settleAttained(solver)
			open = slices.DeleteFunc(open, (*target).isSettled)
			gained = len(cost) - len(open)
		}
	}
	return nil
}

// solve settles a target, and all others that its solution proves.
func (s *search) solve(ctx context.Context, solver *simplex.Solver, t *target) error {
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	solver.SetCost([]exact.Entry{t.cost()})
	status, err := solver.Solve(ctx)
	if err != nil {
		return err
	}
	if status == simplex.Unbounded {
		s.settleEndless(solver.Ray())
	} else {
		s.settle(t, solver.Value(t.Column))
	}
	s.settleAttained(solver)
	return nil
}

// settleAttained settles the targets whose bound the solver's point lies on.
func (s *search) settleAttained(solver *simplex.Solver) {
	for _, t := range s.targets {
		if t.bound == nil || t.isSettled() {
			continue
		}
		atLower, atUpper := solver.AtBounds(t.Column)
		if t.Greatest && atUpper || !t.Greatest && atLower {
			s.settle(t, t.bound)
		}
	}
}

// settleEndless settles the targets towards which a ray moves.
func (s *search) settleEndless(ray []exact.Entry) {
	for _, e := range ray {
		if t := s.byGoal[Goal{e.Index, e.Value.Sign() > 0}]; t != nil {
			s.settle(t, nil)
		}
	}
}
