// Package standard states a model in the terms of package simplex, whose
// variables are the model's variables and then its rows.
package standard

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
	"github.com/alloptima/alloptima/lp"
)

// Variable returns the solver's variable that a slack measures.
func Variable(m *lp.Model, slack lp.Slack) int {
	if slack.Row {
		return len(m.Variables) + slack.Index
	}
	return slack.Index
}

// Bounds returns the bounds of a solver variable.
func Bounds(m *lp.Model, v int) (lower, upper *big.Rat) {
	if n := len(m.Variables); v >= n {
		return m.Rows[v-n].Lower, m.Rows[v-n].Upper
	}
	return m.Variables[v].Lower, m.Variables[v].Upper
}

// SlackBound returns the bound from which a slack is measured.
func SlackBound(m *lp.Model, slack lp.Slack) *big.Rat {
	lower, upper := Bounds(m, Variable(m, slack))
	if slack.Upper {
		return upper
	}
	return lower
}

// IsFixed reports whether two bounds leave exactly one value.
func IsFixed(lower, upper *big.Rat) bool {
	return lower != nil && upper != nil && exact.Equal(lower, upper)
}

// RestingState returns the state of a nonbasic variable at one of its bounds.
func RestingState(upper bool) simplex.State {
	if upper {
		return simplex.AtUpper
	}
	return simplex.AtLower
}

// Problem states m as a minimisation, to be solved on at most so many threads.
func Problem(m *lp.Model, threads int) *simplex.Problem {
	total := len(m.Variables) + len(m.Rows)
	p := &simplex.Problem{
		Columns: len(m.Variables),
		Rows:    make([][]exact.Entry, len(m.Rows)),
		Lower:   make([]*big.Rat, total),
		Upper:   make([]*big.Rat, total),
		Threads: threads,
	}
	for v := range total {
		p.Lower[v], p.Upper[v] = Bounds(m, v)
	}
	for j, v := range m.Variables {
		if v.Cost != nil && v.Cost.Sign() != 0 {
			p.Cost = append(p.Cost, exact.Entry{Index: j, Value: exact.NegatedIf(m.Sense == lp.Maximize, v.Cost)})
		}
	}
	terms := 0
	for _, r := range m.Rows {
		terms += len(r.Terms)
	}
	entries := make([]exact.Entry, 0, terms)
	for i, r := range m.Rows {
		first := len(entries)
		for _, t := range r.Terms {
			entries = append(entries, exact.Entry{Index: t.Variable, Value: t.Coefficient})
		}
		p.Rows[i] = slices.Clip(entries[first:])
	}
	return p
}

// States returns the state of each of the solver's variables in a basis.
func States(b *lp.Basis) []simplex.State {
	states := make([]simplex.State, len(b.Variables)+len(b.Rows))
	for v, status := range slices.Concat(b.Variables, b.Rows) {
		states[v] = simplex.Basic
		if status != lp.Basic {
			states[v] = RestingState(status == lp.AtUpper)
		}
	}
	return states
}

// Objective returns the value of a model's objective at x, in the model's own sense.
func Objective(m *lp.Model, x []*big.Rat) *big.Rat {
	sum := new(big.Rat)
	if m.Constant != nil {
		sum.Set(m.Constant)
	}
	for j, v := range m.Variables {
		if v.Cost != nil {
			sum = exact.PlusProduct(sum, v.Cost, x[j])
		}
	}
	return sum
}
