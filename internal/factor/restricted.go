package factor

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
	"github.com/alloptima/alloptima/internal/standard"
	"github.com/alloptima/alloptima/pivot"
)

// Restricted is a linear program in only some of a model's variables and rows.
// It has no cost, and its solver starts at the solution's vertex.
type Restricted struct {
	Problem *simplex.Problem
	Solver  *simplex.Solver

	// Index gives the solver's variable for each variable and row of the model, in
	// the numbering of package standard, or -1 if it is left out.
	Index []int
}

// Restrict states the face as a linear program in the variables that may move. A
// variable that is left out keeps its value in Solution.X throughout the face. A
// row's variable lacks the terms of those, and its bounds are shifted to match.
func (h *Hull) Restrict(threads int) *Restricted {
	s := h.Solution
	n := len(s.Model.Variables)
	return restrict(s, h.motions, threads, func(v int) (lower, upper *big.Rat) {
		if v < n {
			return standard.Bounds(s.Model, v)
		}
		return h.rowBounds(v - n)
	})
}

// rowBounds returns the bounds, on the face, of the sum of a row's terms that may move.
func (h *Hull) rowBounds(i int) (lower, upper *big.Rat) {
	s := h.Solution
	row := s.Model.Rows[i]
	lower, upper = row.Lower, row.Upper
	if value := h.rowValues[i]; value != nil {
		lower, upper = value, value
	}
	constant := new(big.Rat)
	for _, t := range row.Terms {
		if h.motions[t.Variable] == still {
			constant = exact.PlusProduct(constant, t.Coefficient, s.X[t.Variable])
		}
	}
	return shifted(lower, constant), shifted(upper, constant)
}

// shifted returns a bound, which may be missing, less a constant.
func shifted(bound, constant *big.Rat) *big.Rat {
	if bound == nil {
		return nil
	}
	return simplex.Difference(bound, constant)
}

// restrict keeps the variables that may move, and the rows that hold any of them
// and have a bound.
func restrict(s *pivot.Solution, motions []motion, threads int, bounds func(v int) (lower, upper *big.Rat)) *Restricted {
	m, n := s.Model, len(s.Model.Variables)
	p := &simplex.Problem{Threads: threads}
	r := &Restricted{Problem: p, Index: slices.Repeat([]int{-1}, len(motions))}
	allStates := standard.States(s.Basis())
	var states []simplex.State
	keep := func(v int, lower, upper *big.Rat) {
		r.Index[v] = len(states)
		states = append(states, allStates[v])
		p.Lower = append(p.Lower, lower)
		p.Upper = append(p.Upper, upper)
	}
	for j := range m.Variables {
		if motions[j] != still {
			lower, upper := bounds(j)
			keep(j, lower, upper)
		}
	}
	p.Columns = len(states)
	for i, row := range m.Rows {
		var entries []exact.Entry
		for _, t := range row.Terms {
			if j := r.Index[t.Variable]; j >= 0 {
				entries = append(entries, exact.Entry{Index: j, Value: t.Coefficient})
			}
		}
		if entries == nil {
			continue
		}
		lower, upper := bounds(n + i)
		if lower != nil || upper != nil {
			keep(n+i, lower, upper)
			p.Rows = append(p.Rows, entries)
		}
	}
	r.Solver = simplex.New(p)
	r.Solver.SetBasis(states)
	return r
}
