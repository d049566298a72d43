// Package variability finds the least and the greatest values of variables over a
// polyhedron, exactly, by warm-started linear programs on its sparse rows. On a
// metabolic model that is flux variability analysis.
//
// The polyhedron is reduced once (reduce.go) and split into independent parts
// (part.go). Each part then has a linear program for each extreme that no earlier
// solution has settled (search.go).
package variability

import (
	"context"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
)

// Polyhedron is the feasible set of a problem, reduced for many solves.
type Polyhedron struct {
	reduction *reduction
	parts     []*part
	places    []place // They are by column of the problem.
}

// New reduces the feasible set of a problem, given a vertex of it by column. The
// cost plays no part. The only error is the cause of a cancelled context.
func New(ctx context.Context, p *simplex.Problem, vertex []*big.Rat) (*Polyhedron, error) {
	r, err := reduce(ctx, p)
	if err != nil {
		return nil, err
	}
	parts, places := r.split(vertex)
	return &Polyhedron{r, parts, places}, nil
}

// Goal asks for the least or the greatest value of a column.
type Goal struct {
	Column   int
	Greatest bool
}

// Options adjust Extremes.
type Options struct {
	Threads int // This is the most to use; 0 means all cores.

	// Settled, if set, is told from any thread how many more of the goals have their answer.
	Settled func(goals int)
}

// Extremes returns the answer to each goal. If the context ends, some are not Known.
// Which solve settles a goal depends on timing, but its value does not.
func (p *Polyhedron) Extremes(ctx context.Context, goals []Goal, opts Options) []Limit {
	if opts.Settled == nil {
		opts.Settled = func(int) {}
	}
	var searches []*search
	byPart := make(map[*part]*search)
	targets := make([]*target, len(goals))
	for k, goal := range goals {
		s := p.substitute(goal.Column)
		if s.column < 0 {
			opts.Settled(1)
			continue
		}
		at := p.places[s.column]
		if byPart[at.part] == nil {
			byPart[at.part] = newSearch(ctx, at.part, opts.Settled)
			searches = append(searches, byPart[at.part])
		}
		targets[k] = byPart[at.part].want(Goal{at.column, goal.Greatest == (s.scale.Sign() > 0)})
	}
	runSearches(ctx, searches, opts.Threads)

	limits := make([]Limit, len(goals))
	for k, goal := range goals {
		s := p.substitute(goal.Column)
		limits[k] = At(s.offset)
		if targets[k] != nil {
			limits[k] = targets[k].limit().Times(s.scale).Plus(limits[k])
		}
	}
	return limits
}

// substitute writes any column of the problem in those that remain.
func (p *Polyhedron) substitute(column int) *substitute {
	if s := p.reduction.resolve(column); s != nil {
		return s
	}
	return &substitute{column, exact.Unit(false), new(big.Rat)}
}

// runSearches shares the searches among threads. Small ones come first, so that a run
// that is stopped has most to show.
func runSearches(ctx context.Context, searches []*search, threads int) {
	slices.SortStableFunc(searches, func(a, b *search) int { return a.problem.Columns - b.problem.Columns })
	var jobs []func(solverThreads int)
	for _, s := range searches {
		workers := s.plan(budget.Threads(threads))
		for worker := range workers {
			jobs = append(jobs, func(solverThreads int) { s.work(ctx, worker, workers, solverThreads) })
		}
	}
	solverThreads := budget.Share(budget.Threads(threads), len(jobs))
	budget.ForEach(ctx, threads, len(jobs), func(i int) { jobs[i](solverThreads) })
}

// Size returns a limit that has an end just if a polyhedron without lines is bounded,
// for then so is the sum of its slacks. It is not Known if the context ends.
func (p *Polyhedron) Size(ctx context.Context, threads int) Limit {
	for _, part := range p.parts {
		var cost []exact.Entry
		for v, lower := range part.problem.Lower {
			upper := part.problem.Upper[v]
			if (lower == nil) != (upper == nil) {
				cost = append(cost, exact.Entry{Index: v, Value: exact.Unit(upper == nil)})
			}
		}
		if cost == nil {
			continue
		}
		solver, err := part.newSolver(ctx)
		if err != nil {
			return Limit{}
		}
		solver.SetThreads(threads)
		solver.SetCost(cost)
		status, err := solver.Solve(ctx)
		if err != nil {
			return Limit{}
		}
		if status == simplex.Unbounded {
			return Endless
		}
	}
	return At(new(big.Rat))
}
