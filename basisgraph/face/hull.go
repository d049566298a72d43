package face

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// hull is the affine hull of an optimal face.
//
// A slack with a positive value is not tight, and one with a positive reduced
// cost is. The others are in doubt, and the cone of optimal directions at the
// solution decides them.
type hull struct {
	solution *pivot.Solution
	tight    []bool // by slack: zero on the whole face

	// These are set by search. Small enough steps along the inward directions,
	// one after another, make every slack positive that is not tight. The
	// proof's reduced costs show that the others cannot rise.
	searched bool
	inward   [][]exact.Entry
	proof    *simplex.Solver // nil if no slack in doubt is tight
}

func inDoubt(s *pivot.Solution, slack int) bool {
	return s.Values[slack].Sign() == 0 && s.ReducedCosts[slack].Sign() == 0
}

// findHull finds the tight slacks. It needs no search if those in doubt are all
// nonbasic, for then each can rise, or all basic, for then nothing can move.
func findHull(ctx context.Context, s *pivot.Solution) (*hull, error) {
	doubts := 0
	for k := range s.Slacks {
		if inDoubt(s, k) {
			doubts++
		}
	}
	free := len(freeColumns(s))
	if 0 < free && free < doubts {
		return searchHull(ctx, s)
	}
	h := &hull{solution: s, tight: make([]bool, len(s.Slacks))}
	for k := range s.Slacks {
		h.tight[k] = s.ReducedCosts[k].Sign() > 0 || free == 0 && s.Values[k].Sign() == 0
	}
	return h, nil
}

// freeColumns lists the nonbasic slacks that cost nothing.
func freeColumns(s *pivot.Solution) []int {
	return slices.DeleteFunc(slices.Clone(s.Nonbasic), func(k int) bool { return s.ReducedCosts[k].Sign() > 0 })
}

// searchHull maximises the sum of the slacks in doubt, each at most 1, over the
// optimal directions. Those that rise are not tight, and constrain no later
// round, since a long enough step in this direction makes up for any fall. When
// the sum stays 0, the rest are tight.
func searchHull(ctx context.Context, s *pivot.Solution) (*hull, error) {
	h := &hull{solution: s, tight: make([]bool, len(s.Slacks)), searched: true}
	var doubts []int
	for k := range s.Slacks {
		if h.tight[k] = s.Values[k].Sign() == 0; inDoubt(s, k) {
			doubts = append(doubts, k)
		}
	}
	if len(doubts) == 0 {
		return h, nil
	}
	solver := coneSolver(s)
	for len(doubts) > 0 {
		cost := make([]exact.Entry, len(doubts))
		for i, k := range doubts {
			cost[i] = exact.Entry{Index: solverVariable(s.Model, s.Slacks[k]), Value: unit(!s.Slacks[k].Upper)}
		}
		solver.SetCost(cost)
		if _, err := solver.Solve(ctx); err != nil { // feasible at 0, and bounded
			return nil, err
		}
		if solver.Objective().Sign() == 0 {
			h.proof = solver
			break
		}
		direction := make([]*big.Rat, len(s.Model.Variables)+len(s.Model.Rows))
		var inward []exact.Entry
		for v := range direction {
			if direction[v] = solver.Value(v); direction[v].Sign() != 0 {
				inward = append(inward, exact.Entry{Index: v, Value: direction[v]})
			}
		}
		h.inward = append(h.inward, inward)
		doubts = slices.DeleteFunc(doubts, func(k int) bool {
			v := solverVariable(s.Model, s.Slacks[k])
			if h.tight[k] = direction[v].Sign() == 0; !h.tight[k] {
				solver.SetBounds(v, nil, nil)
			}
			return !h.tight[k]
		})
	}
	return h, nil
}

// coneSolver states the optimal directions at s along which no slack in doubt
// rises by more than 1.
func coneSolver(s *pivot.Solution) *simplex.Solver {
	m, zero := s.Model, big.NewRat(0, 1)
	total := len(m.Variables) + len(m.Rows)
	p := &simplex.Problem{Columns: len(m.Variables), Lower: make([]*big.Rat, total), Upper: make([]*big.Rat, total)}
	for _, row := range m.Rows {
		entries := make([]exact.Entry, len(row.Terms))
		for i, t := range row.Terms {
			entries[i] = exact.Entry{Index: t.Variable, Value: t.Coefficient}
		}
		p.Rows = append(p.Rows, entries)
	}
	for v := range total {
		if isFixed(boundsOf(m, v)) {
			p.Lower[v], p.Upper[v] = zero, zero
		}
	}
	for k, slack := range s.Slacks {
		switch v := solverVariable(m, slack); {
		case s.Values[k].Sign() > 0:
		case s.ReducedCosts[k].Sign() > 0:
			p.Lower[v], p.Upper[v] = zero, zero
		case slack.Upper:
			p.Lower[v], p.Upper[v] = unit(true), zero
		default:
			p.Lower[v], p.Upper[v] = zero, unit(false)
		}
	}
	solver := simplex.New(p)
	basis := s.Basis()
	states := make([]simplex.State, 0, total)
	for _, status := range slices.Concat(basis.Variables, basis.Rows) {
		if status == lp.Basic {
			states = append(states, simplex.Basic)
		} else {
			states = append(states, restingState(status == lp.AtUpper))
		}
	}
	solver.SetBasis(states)
	return solver
}

// vertex returns a basis of the face, and those of its nonbasic slacks that are
// coordinates on the hull. If need be, it is a basis of another model, in which
// the tight slacks have become equalities.
func (h *hull) vertex(ctx context.Context) (vertex *pivot.Solution, columns []int, err error) {
	s := h.solution
	if h.proof == nil {
		return s, freeColumns(s), nil
	}
	m := &lp.Model{Variables: slices.Clone(s.Model.Variables), Rows: slices.Clone(s.Model.Rows)}
	for j := range m.Variables {
		m.Variables[j].Cost = nil
	}
	for k, slack := range s.Slacks {
		if !h.tight[k] {
			continue
		}
		if at := slackBound(s.Model, slack); slack.Row {
			m.Rows[slack.Index].Lower, m.Rows[slack.Index].Upper = at, at
		} else {
			m.Variables[slack.Index].Lower, m.Variables[slack.Index].Upper = at, at
		}
	}
	if vertex, err = solveFeasible(ctx, m, s.Basis()); err != nil {
		return nil, nil, err
	}
	return vertex, vertex.Nonbasic, nil
}

// solveFeasible finds a vertex of a model that has no objective, from a basis
// that is known to be feasible.
func solveFeasible(ctx context.Context, m *lp.Model, start *lp.Basis) (*pivot.Solution, error) {
	s, err := pivot.Solve(ctx, m, &pivot.Options{Start: start})
	if err == nil && s.Status != pivot.Optimal {
		return nil, errors.New("the solution is not an optimum of its model")
	}
	return s, err
}
