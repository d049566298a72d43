package draft

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/lp/internal/numeral"
)

// Term has the fields of lp.Term.
type Term struct {
	Variable    int
	Coefficient *big.Rat
}

// Combine returns a copy of terms that is sorted, with like terms added up and zeros dropped.
func Combine(terms []Term, line int) ([]Term, error) {
	slices.SortFunc(terms, func(a, b Term) int { return cmp.Compare(a.Variable, b.Variable) })
	sums := make([]Term, 0, len(terms))
	for _, t := range terms {
		if last := len(sums) - 1; last >= 0 && sums[last].Variable == t.Variable {
			var err error
			if sums[last].Coefficient, err = numeral.Sum(sums[last].Coefficient, t.Coefficient, line); err != nil {
				return nil, err
			}
		} else {
			sums = append(sums, t)
		}
	}
	return slices.DeleteFunc(sums, func(t Term) bool { return t.Coefficient.Sign() == 0 }), nil
}

// OnlyRows gives, for each column, the one row in which it is not 0, or else a
// negative number. The function terms returns the terms of a row.
func OnlyRows(rows, columns int, terms func(row int) []Term) []int {
	const none, several = -1, -2
	only := slices.Repeat([]int{none}, columns)
	for i := range rows {
		for _, t := range terms(i) {
			switch {
			case t.Coefficient.Sign() == 0:
			case only[t.Variable] == none:
				only[t.Variable] = i
			default:
				only[t.Variable] = several
			}
		}
	}
	return only
}

// UnitRows is [OnlyRows] for the columns whose one entry is 1.
func UnitRows(rows, columns int, terms func(row int) []Term) []int {
	unit := OnlyRows(rows, columns, terms)
	for i := range rows {
		for _, t := range terms(i) {
			if t.Coefficient.Sign() != 0 && !numeral.IsOne(t.Coefficient) {
				unit[t.Variable] = -1
			}
		}
	}
	return unit
}
