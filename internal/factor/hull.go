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

// Hull is the affine hull of an optimal face. It is safe for concurrent use.
//
// A slack with a positive value is not tight, and one with a positive reduced
// cost is. The others are in doubt, and the cone of optimal directions at the
// solution decides them.
type Hull struct {
	Solution *pivot.Solution
	Tight    []bool // This says by slack whether it is zero on the whole face.

	// Dimension includes the lines. SearchHull does not set it.
	Dimension int

	// These are set by SearchHull. Small enough steps along the inward directions,
	// one after another, make every slack positive that is not tight. The
	// proof's reduced costs show that the others cannot rise.
	Searched bool
	Inward   [][]exact.Entry
	Proof    *simplex.Solver // It is nil if no slack in doubt is tight.

	motions   []motion
	rowValues []*big.Rat // These are by row, and set where a slack of the row is tight.

	// The columns, which are nonbasic slacks of the vertex, are coordinates on the
	// hull. If need be, the vertex is that of another model with the same numbering,
	// in which the tight slacks have become equalities.
	vertex  *pivot.Solution
	columns []int
}

// InDoubt reports whether the solution alone leaves open if a slack is tight.
func InDoubt(s *pivot.Solution, slack int) bool {
	return s.Values[slack].Sign() == 0 && s.ReducedCosts[slack].Sign() == 0
}

// slacksInDoubt lists the slacks that are [InDoubt].
func slacksInDoubt(s *pivot.Solution) []int {
	var doubts []int
	for k := range s.Slacks {
		if InDoubt(s, k) {
			doubts = append(doubts, k)
		}
	}
	return doubts
}

// freeColumns lists the nonbasic slacks that cost nothing.
func freeColumns(s *pivot.Solution) []int {
	return slices.DeleteFunc(slices.Clone(s.Nonbasic), func(k int) bool { return s.ReducedCosts[k].Sign() > 0 })
}

// FindHull finds the tight slacks and the dimension of an optimal face by linear
// programs alone, within the solution's limit on threads.
func FindHull(ctx context.Context, s *pivot.Solution) (*Hull, error) {
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	h := &Hull{Solution: s, Tight: make([]bool, len(s.Slacks)), vertex: s, columns: freeColumns(s)}
	for k := range s.Slacks {
		h.Tight[k] = s.ReducedCosts[k].Sign() > 0
	}
	tight, err := h.tightInDoubt(ctx)
	if err != nil {
		return nil, err
	}
	for _, k := range tight {
		h.Tight[k] = true
	}
	h.findMotions()
	h.rowValues = make([]*big.Rat, len(s.Model.Rows))
	for k, slack := range s.Slacks {
		if slack.Row && h.Tight[k] {
			h.rowValues[slack.Index] = standard.SlackBound(s.Model, slack)
		}
	}
	if len(tight) > 0 && len(h.columns) > 0 {
		m, start := h.faceModel()
		h.vertex, err = SolveFeasible(ctx, m, start, s.Threads)
		if err != nil {
			return nil, err
		}
		h.columns = h.vertex.Nonbasic
	}
	h.Dimension = len(h.columns) + len(s.Lines)
	return h, nil
}

// findMotions works out how each variable may move, given the slacks known to be tight.
func (h *Hull) findMotions() {
	h.motions = boundMotions(h.Solution, h.Tight)
	propagate(h.Solution.Model, h.motions)
}

// tightInDoubt returns the slacks in doubt that are tight. It needs no search if
// they are all basic, for then nothing can move, or all nonbasic, for then each can rise.
func (h *Hull) tightInDoubt(ctx context.Context) ([]int, error) {
	s := h.Solution
	doubts := slacksInDoubt(s)
	switch len(h.columns) {
	case 0:
		return doubts, nil
	case len(doubts):
		return nil, nil
	}
	h.findMotions()
	own := boundMotions(s, h.Tight)
	cone := restrict(s, h.motions, s.Threads, func(v int) (lower, upper *big.Rat) {
		// A sign that merely follows from others must go when they go.
		if h.motions[v] == still {
			return coneBounds(still)
		}
		return coneBounds(own[v])
	})
	var tight, open []int
	for _, k := range doubts {
		if h.motions[standard.Variable(s.Model, s.Slacks[k])] == still {
			tight = append(tight, k)
		} else {
			open = append(open, k)
		}
	}
	open, err := cone.searchCone(ctx, s, open, nil)
	return append(tight, open...), err
}

// SearchHull finds the tight slacks in the whole model, and keeps the proofs.
func SearchHull(ctx context.Context, s *pivot.Solution, threads int) (*Hull, error) {
	h := &Hull{Solution: s, Tight: make([]bool, len(s.Slacks)), Searched: true}
	for k := range s.Slacks {
		h.Tight[k] = s.ReducedCosts[k].Sign() > 0
	}
	doubts := slacksInDoubt(s)
	if len(doubts) == 0 {
		return h, nil
	}
	cone := wholeCone(s, boundMotions(s, h.Tight), threads)
	tight, err := cone.searchCone(ctx, s, doubts, func() {
		direction := make([]*big.Rat, len(cone.Index))
		for v := range direction {
			direction[v] = cone.Solver.Value(v)
		}
		h.Inward = append(h.Inward, exact.Sparse(direction))
	})
	if err != nil {
		return nil, err
	}
	for _, k := range tight {
		h.Tight[k] = true
		h.Proof = cone.Solver
	}
	return h, nil
}

// coneBounds bounds the rate of a variable, so that a slack in doubt rises by 1 at most.
func coneBounds(w motion) (lower, upper *big.Rat) {
	switch w {
	case still:
		return zero, zero
	case rises:
		return zero, one
	case falls:
		return minusOne, zero
	}
	return nil, nil
}

var zero, one, minusOne = big.NewRat(0, 1), big.NewRat(1, 1), big.NewRat(-1, 1)

// wholeCone states the optimal directions at s in all of the model's variables and rows.
func wholeCone(s *pivot.Solution, motions []motion, threads int) *Restricted {
	p := standard.Problem(s.Model, threads)
	p.Cost = nil
	cone := &Restricted{Problem: p, Index: make([]int, len(motions))}
	for v, w := range motions {
		cone.Index[v] = v
		p.Lower[v], p.Upper[v] = coneBounds(w)
	}
	cone.Solver = simplex.New(p)
	cone.Solver.SetBasis(standard.States(s.Basis()))
	return cone
}

// searchCone returns those of the slacks in doubt that are tight. It maximises their
// sum over the optimal directions. Those that rise are not tight, and constrain no
// later round, since a long enough step in this direction makes up for any fall.
// When the sum stays 0, the rest are tight. If rose is set, it is called at each direction.
func (r *Restricted) searchCone(ctx context.Context, s *pivot.Solution, doubts []int, rose func()) ([]int, error) {
	variable := func(k int) int { return r.Index[standard.Variable(s.Model, s.Slacks[k])] }
	for len(doubts) > 0 {
		cost := make([]exact.Entry, len(doubts))
		for i, k := range doubts {
			cost[i] = exact.Entry{Index: variable(k), Value: exact.Unit(!s.Slacks[k].Upper)}
		}
		r.Solver.SetCost(cost)
		_, err := r.Solver.Solve(ctx) // The program is feasible at 0, and bounded.
		if err != nil {
			return nil, err
		}
		if r.Solver.Objective().Sign() == 0 {
			break
		}
		if rose != nil {
			rose()
		}
		var risen, stayed []int
		for _, k := range doubts {
			if r.Solver.HasValue(variable(k), zero) {
				stayed = append(stayed, k)
			} else {
				risen = append(risen, k)
			}
		}
		for _, k := range risen {
			r.Solver.SetBounds(variable(k), nil, nil)
		}
		doubts = stayed
	}
	return doubts, nil
}

// faceModel returns a model whose feasible set is the face, and a basis near enough
// to start from. What cannot move is fixed, and a row of such terms is left empty.
func (h *Hull) faceModel() (*lp.Model, *lp.Basis) {
	s := h.Solution
	m := &lp.Model{Variables: slices.Clone(s.Model.Variables), Rows: slices.Clone(s.Model.Rows)}
	start := s.Basis()
	for j := range m.Variables {
		v := &m.Variables[j]
		v.Cost = nil
		if h.motions[j] == still {
			v.Lower, v.Upper = s.X[j], s.X[j]
			start.Variables[j] = lp.AtLower
		}
	}
	constant := func(t lp.Term) bool { return h.motions[t.Variable] == still }
	for i := range m.Rows {
		row := &m.Rows[i]
		terms := slices.DeleteFunc(slices.Clone(row.Terms), constant)
		if len(terms) == 0 {
			row.Lower, row.Upper = nil, nil
			start.Rows[i] = lp.Basic
		} else {
			row.Lower, row.Upper = h.rowBounds(i)
		}
		row.Terms = terms
	}
	return m, start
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
