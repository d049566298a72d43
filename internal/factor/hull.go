package factor

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
	"github.com/alloptima/alloptima/internal/standard"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// Hull is the affine hull of an optimal face.
//
// A slack with a positive value is not tight, and one with a positive reduced
// cost is. The others are in doubt, and the cone of optimal directions at the
// solution decides them.
type Hull struct {
	Solution *pivot.Solution
	Tight    []bool // by slack: zero on the whole face

	// These are set by SearchHull. Small enough steps along the inward directions,
	// one after another, make every slack positive that is not tight. The
	// proof's reduced costs show that the others cannot rise.
	Searched bool
	Inward   [][]exact.Entry
	Proof    *simplex.Solver // nil if no slack in doubt is tight
}

// InDoubt reports whether the solution alone leaves open if a slack is tight.
func InDoubt(s *pivot.Solution, slack int) bool {
	return s.Values[slack].Sign() == 0 && s.ReducedCosts[slack].Sign() == 0
}

// findHull finds the tight slacks. It needs no search if those in doubt are all
// nonbasic, for then each can rise, or all basic, for then nothing can move.
func findHull(ctx context.Context, s *pivot.Solution) (*Hull, error) {
	doubts := 0
	for k := range s.Slacks {
		if InDoubt(s, k) {
			doubts++
		}
	}
	free := len(freeColumns(s))
	if 0 < free && free < doubts {
		return SearchHull(ctx, s, s.Threads)
	}
	h := &Hull{Solution: s, Tight: make([]bool, len(s.Slacks))}
	for k := range s.Slacks {
		h.Tight[k] = s.ReducedCosts[k].Sign() > 0 || free == 0 && s.Values[k].Sign() == 0
	}
	return h, nil
}

// freeColumns lists the nonbasic slacks that cost nothing.
func freeColumns(s *pivot.Solution) []int {
	return slices.DeleteFunc(slices.Clone(s.Nonbasic), func(k int) bool { return s.ReducedCosts[k].Sign() > 0 })
}

// SearchHull maximises the sum of the slacks in doubt, each at most 1, over the
// optimal directions. Those that rise are not tight, and constrain no later
// round, since a long enough step in this direction makes up for any fall. When
// the sum stays 0, the rest are tight.
func SearchHull(ctx context.Context, s *pivot.Solution, threads int) (*Hull, error) {
	h := &Hull{Solution: s, Tight: make([]bool, len(s.Slacks)), Searched: true}
	var doubts []int
	for k := range s.Slacks {
		h.Tight[k] = s.Values[k].Sign() == 0
		if InDoubt(s, k) {
			doubts = append(doubts, k)
		}
	}
	if len(doubts) == 0 {
		return h, nil
	}
	solver := coneSolver(s, threads)
	for len(doubts) > 0 {
		cost := make([]exact.Entry, len(doubts))
		for i, k := range doubts {
			cost[i] = exact.Entry{Index: standard.Variable(s.Model, s.Slacks[k]), Value: exact.Unit(!s.Slacks[k].Upper)}
		}
		solver.SetCost(cost)
		if _, err := solver.Solve(ctx); err != nil { // feasible at 0, and bounded
			return nil, err
		}
		if solver.Objective().Sign() == 0 {
			h.Proof = solver
			break
		}
		direction := make([]*big.Rat, len(s.Model.Variables)+len(s.Model.Rows))
		for v := range direction {
			direction[v] = solver.Value(v)
		}
		h.Inward = append(h.Inward, exact.Sparse(direction))
		doubts = slices.DeleteFunc(doubts, func(k int) bool {
			v := standard.Variable(s.Model, s.Slacks[k])
			h.Tight[k] = direction[v].Sign() == 0
			if !h.Tight[k] {
				solver.SetBounds(v, nil, nil)
			}
			return !h.Tight[k]
		})
	}
	return h, nil
}

// coneSolver states the optimal directions at s along which no slack in doubt
// rises by more than 1.
func coneSolver(s *pivot.Solution, threads int) *simplex.Solver {
	m, zero := s.Model, big.NewRat(0, 1)
	p := standard.Problem(m, threads)
	p.Cost = nil
	for v := range p.Lower {
		p.Lower[v], p.Upper[v] = nil, nil
		if standard.IsFixed(standard.Bounds(m, v)) {
			p.Lower[v], p.Upper[v] = zero, zero
		}
	}
	for k, slack := range s.Slacks {
		switch v := standard.Variable(m, slack); {
		case s.Values[k].Sign() > 0:
		case s.ReducedCosts[k].Sign() > 0:
			p.Lower[v], p.Upper[v] = zero, zero
		case slack.Upper:
			p.Lower[v], p.Upper[v] = exact.Unit(true), zero
		default:
			p.Lower[v], p.Upper[v] = zero, exact.Unit(false)
		}
	}
	solver := simplex.New(p)
	solver.SetBasis(standard.States(s.Basis()))
	return solver
}

// vertex returns a basis of the face, and those of its nonbasic slacks that are
// coordinates on the hull. If need be, it is a basis of another model, in which
// the tight slacks have become equalities.
func (h *Hull) vertex(ctx context.Context) (vertex *pivot.Solution, columns []int, err error) {
	s := h.Solution
	if h.Proof == nil {
		return s, freeColumns(s), nil
	}
	m := &lp.Model{Variables: slices.Clone(s.Model.Variables), Rows: slices.Clone(s.Model.Rows)}
	for j := range m.Variables {
		m.Variables[j].Cost = nil
	}
	for k, slack := range s.Slacks {
		if !h.Tight[k] {
			continue
		}
		if at := standard.SlackBound(s.Model, slack); slack.Row {
			m.Rows[slack.Index].Lower, m.Rows[slack.Index].Upper = at, at
		} else {
			m.Variables[slack.Index].Lower, m.Variables[slack.Index].Upper = at, at
		}
	}
	vertex, err = SolveFeasible(ctx, m, s.Basis(), s.Threads)
	if err != nil {
		return nil, nil, err
	}
	return vertex, vertex.Nonbasic, nil
}

// SolveFeasible finds a vertex of a model that has no objective, from a basis
// that is known to be feasible.
func SolveFeasible(ctx context.Context, m *lp.Model, start *lp.Basis, threads int) (*pivot.Solution, error) {
	s, err := pivot.Solve(ctx, m, &pivot.Options{Start: start, Threads: threads})
	if err == nil && s.Status != pivot.Optimal {
		return nil, errors.New("the solution is not an optimum of its model")
	}
	return s, err
}
