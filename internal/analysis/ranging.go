package analysis

import (
	"context"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
	"github.com/alloptima/alloptima/internal/standard"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// Allowance says how far a number of the model can move, as in face.Allowance.
type Allowance struct{ Decrease, Increase Limit }

// A change moves one cost or one right-hand side one way.
type change struct {
	variable int // It is the solver's: a column for a cost, and a row for a right-hand side.

	// rises is set if the right-hand side rises, or if the cost changes so that it
	// favours a rise of its variable.
	rises bool

	// slope is the value of the column, or the solver's dual value of the row,
	// that holds once the change has begun.
	slope Limit

	taken  atomic.Bool // Some thread has begun on it.
	amount *Limit
}

func (c *change) direction() int {
	if c.rises {
		return 1
	}
	return -1
}

// ranging finds how far each change can go while the optimal value stays linear.
//
// As a cost begins to change, the optimum goes to a vertex of the optimal face at
// which its variable is extreme. The range ends when that vertex stops being
// optimal, which a linear program over its cone of directions tells. Dually, as a
// right-hand side begins to change, the prices go to an extreme of the dual face,
// and the range ends when no feasible point is complementary to them.
type ranging struct {
	model *lp.Model

	// These are at the solution's basis, and never change: the model, its cone
	// of directions, and its optimal face.
	optimum, cone, face *simplex.Solver

	open    []*change // The ratio tests did not settle these.
	settled func()
}

// findAllowances fills in RHSRanges and CostRanges from Ranges and Prices. It
// calls settled, from any thread, for each way of each of them.
func (r *Result) findAllowances(ctx context.Context, s *pivot.Solution, threads int, settled func()) error {
	solver := simplex.New(standard.Problem(s.Model, threads))
	solver.SetBasis(standard.States(s.Basis()))
	if _, err := solver.IsOptimal(ctx); err != nil {
		return err
	}
	g := &ranging{model: s.Model, optimum: solver, cone: solver.Cone(), face: solver.Complement(solver), settled: settled}
	if err := g.settleByRatios(ctx, r.changes(s.Model), threads); err != nil {
		return err
	}
	return budget.ForEach(ctx, threads, budget.Threads(threads), func(int) { g.pursue(ctx, budget.Share(threads, len(g.open))) })
}

// changes lists both ways of each right-hand side and each cost. The solver
// minimises, so for a maximum its costs and its dual values are negated.
func (r *Result) changes(m *lp.Model) []*change {
	maximize := m.Sense == lp.Maximize
	var changes []*change
	add := func(v int, slopes Range, falling, rising *Limit) {
		changes = append(changes,
			&change{variable: v, slope: slopes.Min, amount: falling},
			&change{variable: v, slope: slopes.Max, amount: rising, rises: true})
	}
	for i, prices := range r.Prices {
		if maximize {
			prices = Range{prices.Max.times(exact.Unit(true)), prices.Min.times(exact.Unit(true))}
		}
		add(len(m.Variables)+i, prices, &r.RHSRanges[i].Decrease, &r.RHSRanges[i].Increase)
	}
	for j, values := range r.Ranges {
		if costs := &r.CostRanges[j]; maximize {
			add(j, values, &costs.Decrease, &costs.Increase)
		} else {
			add(j, values, &costs.Increase, &costs.Decrease)
		}
	}
	return changes
}

func (g *ranging) isCost(c *change) bool { return c.variable < len(g.model.Variables) }

func (g *ranging) settle(c *change, amount *big.Rat) {
	*c.amount = Limit{true, amount}
	g.settled()
}

// settleByRatios settles the changes that need no linear program, and leaves the
// others open.
func (g *ranging) settleByRatios(ctx context.Context, changes []*change, threads int) error {
	ratios, err := simplex.NewSensitivity(ctx, g.optimum)
	if err != nil {
		return err
	}
	err = budget.ForEach(ctx, threads, len(changes), func(i int) {
		c := changes[i]
		var amount *big.Rat
		var proven bool
		switch {
		case c.slope == endless:
			amount = new(big.Rat)
			proven = true
		case g.isCost(c):
			amount, proven = ratios.CostRange(c.variable, c.direction())
		default:
			amount, proven = ratios.BoundRange(ctx, c.variable, c.direction())
		}
		if proven {
			g.settle(c, amount)
		}
	})
	g.open = slices.DeleteFunc(changes, func(c *change) bool { return c.amount.Known })
	return err
}

// pursue settles open changes until none is left or the context ends. Several
// threads may share the task.
func (g *ranging) pursue(ctx context.Context, threads int) {
	solver := g.optimum.Clone()
	solver.SetThreads(threads)
	for i, c := range g.open {
		if c.taken.Swap(true) {
			continue
		}
		var err error
		switch {
		case !g.hasSlope(g.optimum, c):
			err = g.settleElsewhere(ctx, solver, c, g.open[i+1:])
		case g.isCost(c):
			err = g.measureCost(ctx, solver, g.cone, c)
		default:
			err = g.measureRHS(ctx, solver, g.face, c)
		}
		if err != nil {
			return
		}
	}
}

// hasSlope reports whether the optimum in a solver has the slope of a change.
func (g *ranging) hasSlope(at *simplex.Solver, c *change) bool {
	if g.isCost(c) {
		return at.HasValue(c.variable, c.slope.Value)
	}
	return at.HasReducedCost(c.variable, c.slope.Value)
}

// settleElsewhere finds an optimum that has the slope of c. From there it settles
// c, and those of the later changes that need such an optimum too.
func (g *ranging) settleElsewhere(ctx context.Context, solver *simplex.Solver, c *change, later []*change) error {
	var at *simplex.Solver
	var measure func(*change) error
	if g.isCost(c) {
		solver.Reset(g.face)
		solver.SetCost([]exact.Entry{{Index: c.variable, Value: exact.Unit(c.rises)}})
		if _, err := solver.Solve(ctx); err != nil {
			return err
		}
		at = g.optimum.AtPointOf(solver)
		cone := at.Cone()
		measure = func(c *change) error { return g.measureCost(ctx, solver, cone, c) }
	} else {
		solver.Reset(g.cone)
		step := exact.NegatedIf(!c.rises, solver.NaturalStep(c.variable))
		atLower, atUpper := g.optimum.AtBounds(c.variable)
		solver.SetBounds(c.variable, boundIf(atLower, step), boundIf(atUpper, step))
		if _, err := solver.Solve(ctx); err != nil {
			return err
		}
		at = solver.Clone()
		face := g.optimum.Complement(at)
		measure = func(c *change) error { return g.measureRHS(ctx, solver, face, c) }
	}
	if err := measure(c); err != nil {
		return err
	}
	for _, other := range later {
		isAlike := g.isCost(other) == g.isCost(c) && !other.taken.Load()
		if !isAlike || !g.hasSlope(at, other) || g.hasSlope(g.optimum, other) || other.taken.Swap(true) {
			continue
		}
		if err := measure(other); err != nil {
			return err
		}
	}
	return nil
}

// boundIf returns the bound if it exists, and otherwise nil.
func boundIf(exists bool, bound *big.Rat) *big.Rat {
	if exists {
		return bound
	}
	return nil
}

// measureCost settles a change of a cost, given the cone at a vertex that has its
// slope. The range is the least that it costs to move the variable on by one unit.
func (g *ranging) measureCost(ctx context.Context, solver, cone *simplex.Solver, c *change) error {
	if atLower, atUpper := cone.AtBounds(c.variable); c.rises && atUpper || !c.rises && atLower {
		g.settle(c, nil)
		return nil
	}
	solver.Reset(cone)
	size := solver.NaturalStep(c.variable)
	step := exact.NegatedIf(!c.rises, size)
	solver.SetBounds(c.variable, step, step)
	switch status, err := solver.Solve(ctx); {
	case err != nil:
		return err
	case status == simplex.Infeasible:
		g.settle(c, nil)
	default:
		g.settle(c, new(big.Rat).Quo(solver.Objective(), size))
	}
	return nil
}

// measureRHS settles a change of a right-hand side, given the face that is
// complementary to a dual optimum with its slope. The range is how far the row can
// go in that face, beyond the side that carries it along.
func (g *ranging) measureRHS(ctx context.Context, solver, face *simplex.Solver, c *change) error {
	lower, upper := standard.Bounds(g.model, c.variable)
	side := upper
	if price := c.slope.Value.Sign(); price > 0 || price == 0 && c.rises {
		side = lower
	}
	if side == nil {
		g.settle(c, nil)
		return nil
	}
	solver.Reset(face)
	solver.SetBounds(c.variable, boundIf(c.rises, side), boundIf(!c.rises, side))
	solver.SetCost([]exact.Entry{{Index: c.variable, Value: exact.Unit(c.rises)}})
	switch status, err := solver.Solve(ctx); {
	case err != nil:
		return err
	case status == simplex.Unbounded:
		g.settle(c, nil)
	default:
		g.settle(c, new(big.Rat).Abs(simplex.Difference(solver.Value(c.variable), side)))
	}
	return nil
}
