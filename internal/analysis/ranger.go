package analysis

import (
	"context"
	"math/big"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
)

// A ranger is one thread's share of the linear programs of a ranging.
type ranger struct {
	*ranging
	inCone, inFace *simplex.Solver

	// warm is the cone for which inCone has an optimal basis, if there is one.
	warm *simplex.Solver
}

func newRanger(g *ranging) *ranger {
	r := &ranger{ranging: g, inCone: g.optimum.Clone(), inFace: g.optimum.Clone()}
	r.inCone.SetThreads(1)
	r.inFace.SetThreads(1)
	return r
}

// pursue settles open changes until none is left or the context ends.
func (r *ranger) pursue(ctx context.Context) {
	for i, c := range r.open {
		if c.taken.Swap(true) {
			continue
		}
		var err error
		switch {
		case ctx.Err() != nil:
			return
		case !r.hasSlope(r.optimum, c):
			err = r.settleElsewhere(ctx, c, r.open[i+1:])
		case r.isCost(c):
			err = r.measureCost(ctx, r.cone, c)
		default:
			err = r.measureRHS(ctx, r.face, c)
		}
		if err != nil {
			return
		}
	}
}

// hasSlope reports whether the optimum in a solver has the slope of a change.
func (r *ranger) hasSlope(at *simplex.Solver, c *change) bool {
	if r.isCost(c) {
		return at.HasValue(c.variable, c.slope.Value)
	}
	return at.HasReducedCost(c.variable, c.slope.Value)
}

// settleElsewhere finds an optimum that has the slope of c. From there it settles
// c, and those of the later changes that need such an optimum too.
func (r *ranger) settleElsewhere(ctx context.Context, c *change, later []*change) error {
	find, measure := r.findPrices, r.measureRHS
	if r.isCost(c) {
		find, measure = r.findVertex, r.measureCost
	}
	optimum, derived, err := find(ctx, c)
	if err != nil {
		return err
	}
	if err := measure(ctx, derived, c); err != nil {
		return err
	}
	for _, other := range later {
		isAlike := r.isCost(other) == r.isCost(c) && !other.taken.Load()
		belongsHere := isAlike && r.hasSlope(optimum, other) && !r.hasSlope(r.optimum, other)
		if !belongsHere || other.taken.Swap(true) {
			continue
		}
		if err := measure(ctx, derived, other); err != nil {
			return err
		}
	}
	return nil
}

// findVertex returns an optimum with the slope of a cost's change, and its cone.
func (r *ranger) findVertex(ctx context.Context, c *change) (vertex, cone *simplex.Solver, err error) {
	r.inFace.Reset(r.face)
	if _, err := r.push(ctx, c); err != nil {
		return nil, nil, err
	}
	vertex = r.optimum.AtPointOf(r.inFace)
	return vertex, vertex.Cone(), nil
}

// findPrices returns a dual optimum with the slope of a right-hand side's change,
// and the face that is complementary to it.
func (r *ranger) findPrices(ctx context.Context, c *change) (prices, face *simplex.Solver, err error) {
	step := exact.NegatedIf(!c.rises, r.inCone.NaturalStep(c.variable))
	atLower, atUpper := r.cone.AtBounds(c.variable)
	if _, err := r.solveInCone(ctx, r.cone, c.variable, boundIf(atLower, step), boundIf(atUpper, step)); err != nil {
		return nil, nil, err
	}
	prices = r.inCone.Clone()
	return prices, r.optimum.Complement(prices), nil
}

// measureCost settles a change of a cost, given the cone at a vertex that has its
// slope. The range is the least that it costs to move the variable on by one unit.
func (r *ranger) measureCost(ctx context.Context, cone *simplex.Solver, c *change) error {
	size := r.inCone.NaturalStep(c.variable)
	step := exact.NegatedIf(!c.rises, size)
	switch status, err := r.solveInCone(ctx, cone, c.variable, step, step); {
	case err != nil:
		return err
	case status == simplex.Infeasible:
		r.settle(c, nil)
	default:
		r.settle(c, new(big.Rat).Quo(r.inCone.Objective(), size))
	}
	return nil
}

// measureRHS settles a change of a right-hand side, given the face that is
// complementary to a dual optimum with its slope. The range is how far the row can
// go in that face, beyond the side that carries it along.
func (r *ranger) measureRHS(ctx context.Context, face *simplex.Solver, c *change) error {
	side := r.carryingSide(c)
	r.inFace.Reset(face)
	r.inFace.SetBounds(c.variable, boundIf(c.rises, side), boundIf(!c.rises, side))
	switch status, err := r.push(ctx, c); {
	case err != nil:
		return err
	case status == simplex.Unbounded:
		r.settle(c, nil)
	default:
		r.settle(c, new(big.Rat).Abs(simplex.Difference(r.inFace.Value(c.variable), side)))
	}
	return nil
}

// push moves the variable of a change as far as inFace lets it.
func (r *ranger) push(ctx context.Context, c *change) (simplex.Status, error) {
	r.inFace.SetCost([]exact.Entry{{Index: c.variable, Value: exact.Unit(c.rises)}})
	return r.inFace.Solve(ctx)
}

// solveInCone solves a cone in which one variable has other bounds.
//
// If the variable has a bound in the cone, the last basis is optimal for the cone
// itself too. The next solve then starts there, since neighbours in a model tend
// to need similar bases.
func (r *ranger) solveInCone(ctx context.Context, cone *simplex.Solver, v int, lower, upper *big.Rat) (simplex.Status, error) {
	if r.warm == cone {
		r.inCone.ResetBounds(cone)
	} else {
		r.inCone.Reset(cone)
	}
	r.warm = nil
	if atLower, atUpper := cone.AtBounds(v); atLower || atUpper {
		r.warm = cone
	}
	r.inCone.SetBounds(v, lower, upper)
	return r.inCone.Solve(ctx)
}

// boundIf returns the bound if it exists, and otherwise nil.
func boundIf(exists bool, bound *big.Rat) *big.Rat {
	if exists {
		return bound
	}
	return nil
}
