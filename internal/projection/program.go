package projection

import (
	"context"
	"errors"
	"math/big"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
	"github.com/alloptima/alloptima/internal/standard"
	"github.com/alloptima/alloptima/pivot"
)

// A program is an optimal face as a linear program, to be solved in many directions.
type program struct {
	axes   [][]exact.Entry
	solver *simplex.Solver // only ever forked
	start  []simplex.State // the basis of the solution
}

// newProgram states the optimal face of a solution. It is the feasible region with
// each slack that has a reduced cost held at zero.
func newProgram(s *pivot.Solution, axes [][]exact.Entry) *program {
	problem := standard.Problem(s.Model, 1) // The threads go to solving several at once.
	problem.Cost = nil
	for _, k := range s.Nonbasic {
		if s.ReducedCosts[k].Sign() == 0 {
			continue
		}
		v := standard.Variable(s.Model, s.Slacks[k])
		bound := standard.SlackBound(s.Model, s.Slacks[k])
		problem.Lower[v], problem.Upper[v] = bound, bound
	}
	return &program{axes: axes, solver: simplex.New(problem), start: standard.States(s.Basis())}
}

// An answer is the image of a point that is farthest in some direction, or of a
// ray along which the face has no end in that direction.
type answer struct {
	point, ray []*big.Rat
	basis      []simplex.State
}

// maximize solves the program in a direction, with a fork of its solver. The answer
// depends on nothing else, and calls may be concurrent.
func (p *program) maximize(ctx context.Context, direction []*big.Rat, solver *simplex.Solver) (*answer, error) {
	var cost []exact.Entry
	for i, axis := range p.axes {
		cost = exact.SparsePlus(cost, new(big.Rat).Neg(direction[i]), axis)
	}
	solver.SetCost(cost)
	status, err := solver.Solve(ctx)
	if err != nil {
		return nil, err
	}
	found := &answer{basis: make([]simplex.State, len(p.start))}
	for v := range found.basis {
		found.basis[v] = solver.State(v)
	}
	switch status {
	case simplex.Optimal:
		found.point = imageOf(p.axes, solver.Value)
	case simplex.Unbounded:
		ray := solver.Ray()
		for _, axis := range p.axes {
			found.ray = append(found.ray, exact.SparseDot(axis, ray))
		}
	default:
		return nil, errors.New("the solution is not an optimum of its model")
	}
	return found, nil
}

// imageOf returns the image of the point whose variables have the given values.
func imageOf(axes [][]exact.Entry, value func(variable int) *big.Rat) []*big.Rat {
	image := exact.Zeros(len(axes))
	for i, axis := range axes {
		for _, term := range axis {
			image[i] = exact.PlusProduct(image[i], term.Value, value(term.Index))
		}
	}
	return image
}
