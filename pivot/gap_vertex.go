package pivot

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/standard"
	"github.com/alloptima/alloptima/lp"
)

// Objective returns the model's objective at x, or nil unless x has a value for each variable.
func (n *Near) Objective(x []*big.Rat) *big.Rat {
	if !n.fits(x) {
		return nil
	}
	return standard.Objective(n.Optimum.Model, x)
}

func (n *Near) fits(x []*big.Rat) bool {
	if n == nil || n.Optimum == nil || n.Optimum.Model == nil {
		return false
	}
	return len(x) == len(n.Optimum.Model.Variables) && !slices.Contains(x, nil)
}

// IsCPF reports whether a vertex of the near-optimal set is a CPF of the model.
// Every other vertex is a point where the cut crosses an edge of the feasible region.
func (n *Near) IsCPF(vertex []*big.Rat) bool {
	if !n.fits(vertex) {
		return false
	}
	if n.Bound == nil || n.Amount.Sign() == 0 || n.Objective(vertex).Cmp(n.Bound) != 0 {
		return true
	}
	// The cut may pass through a CPF. Then the model's own constraints fix the vertex.
	rows, free := tightRows(n.Optimum.Model, vertex)
	needed := free - len(n.Optimum.Lines)
	return len(rows) >= needed && exact.Rank(rows) == needed
}

// tightRows returns the rows that are at a bound at x, in the variables that are
// not, and the number of those variables.
func tightRows(m *lp.Model, x []*big.Rat) (rows [][]exact.Entry, free int) {
	isFree := make([]bool, len(x))
	for j, v := range m.Variables {
		isFree[j] = !atBound(x[j], v.Lower, v.Upper)
		if isFree[j] {
			free++
		}
	}
	for _, row := range m.Rows {
		var entries []exact.Entry
		value := new(big.Rat)
		for _, term := range row.Terms {
			if term.Coefficient == nil || term.Coefficient.Sign() == 0 {
				continue
			}
			value = exact.PlusProduct(value, term.Coefficient, x[term.Variable])
			if isFree[term.Variable] {
				entries = append(entries, exact.Entry{Index: term.Variable, Value: term.Coefficient})
			}
		}
		if len(entries) > 0 && atBound(value, row.Lower, row.Upper) {
			slices.SortFunc(entries, func(a, b exact.Entry) int { return a.Index - b.Index })
			rows = append(rows, entries)
		}
	}
	return rows, free
}

func atBound(value, lower, upper *big.Rat) bool {
	return lower != nil && value.Cmp(lower) == 0 || upper != nil && value.Cmp(upper) == 0
}
