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
	"github.com/alloptima/alloptima/internal/variability"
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
func (r *Result) findAllowances(ctx context.Context, s *pivot.Solution, wanted []bool, threads int, settled func()) error {
	solver := simplex.New(standard.Problem(s.Model, threads))
	solver.SetBasis(standard.States(s.Basis()))
	if _, err := solver.IsOptimal(ctx); err != nil {
		return err
	}
	g := &ranging{model: s.Model, optimum: solver, settled: settled}
	if err := g.settleByRatios(ctx, r.changes(s.Model, wanted), threads); err != nil {
		return err
	}
	g.cone = solver.Cone()
	g.face = solver.Complement(solver)
	rangers := min(budget.Threads(threads), len(g.open))
	return budget.ForEach(ctx, threads, rangers, func(int) { newRanger(g).pursue(ctx) })
}

// changes lists both ways of each right-hand side, and of the cost of each wanted
// variable. The solver minimises, so for a maximum its costs and its dual values are negated.
func (r *Result) changes(m *lp.Model, wanted []bool) []*change {
	maximize := m.Sense == lp.Maximize
	var changes []*change
	add := func(v int, slopes Range, falling, rising *Limit) {
		changes = append(changes,
			&change{variable: v, slope: slopes.Min, amount: falling},
			&change{variable: v, slope: slopes.Max, amount: rising, rises: true})
	}
	for i, prices := range r.Prices {
		if maximize {
			prices = Range{prices.Max.Times(exact.Unit(true)), prices.Min.Times(exact.Unit(true))}
		}
		add(len(m.Variables)+i, prices, &r.RHSRanges[i].Decrease, &r.RHSRanges[i].Increase)
	}
	for j, values := range r.Ranges {
		costs := &r.CostRanges[j]
		switch {
		case !wanted[j]:
		case maximize:
			add(j, values, &costs.Decrease, &costs.Increase)
		default:
			add(j, values, &costs.Increase, &costs.Decrease)
		}
	}
	return changes
}

func (g *ranging) isCost(c *change) bool { return c.variable < len(g.model.Variables) }

// isEndless reports whether the slope of a change is one that can grow no steeper:
// its variable is at the bound that the cost favours, or its row is being relaxed
// and has no price.
func (g *ranging) isEndless(c *change) bool {
	if !g.isCost(c) {
		return g.carryingSide(c) == nil
	}
	bound, upper := standard.Bounds(g.model, c.variable)
	if c.rises {
		bound = upper
	}
	return bound != nil && bound.Cmp(c.slope.Value) == 0
}

// carryingSide returns the side that carries a row along as it moves, or nil. That
// is the side with a price, or else the one behind the row.
func (g *ranging) carryingSide(c *change) *big.Rat {
	lower, upper := standard.Bounds(g.model, c.variable)
	price := c.slope.Value.Sign()
	if price > 0 || price == 0 && c.rises {
		return lower
	}
	return upper
}

func (g *ranging) settle(c *change, amount *big.Rat) {
	*c.amount = variability.At(amount)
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
		case c.slope == variability.Endless:
			amount = new(big.Rat)
			proven = true
		case g.isEndless(c):
			proven = true
		case g.isCost(c):
			amount, proven = ratios.CostRange(c.variable, c.direction())
		default:
			amount, proven = ratios.BoundRange(c.variable, c.direction())
		}
		if proven {
			g.settle(c, amount)
		}
	})
	g.open = slices.DeleteFunc(changes, func(c *change) bool { return c.amount.Known })
	return err
}
