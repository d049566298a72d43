// Package raw holds a tableau as its layout gives it: names and rows of numbers,
// before anything says which row is row 0 or what its signs mean.
package raw

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/grid"
	"github.com/alloptima/alloptima/lp/internal/numeral"
)

// Style is what a layout itself says of row 0.
type Style int

// These are the styles.
const (
	Table      Style = iota // The layout says nothing.
	Paper                   // Row 0 is first, in the convention of the paper.
	Equations               // Row 0 is first, and is an equation in which column 0 is the objective.
	ValueFirst              // Row 0 begins with minus the cost, as in Bertsimas and Tsitsiklis.
)

// Tableau is what every layout comes down to.
type Tableau struct {
	Style Style
	Names []string // of the columns, without the right-hand side
	Line  int      // where they are named
	Rows  []Row
	Costs *Row // the row Cj, if there is one

	Flagged  []int       // In the paper's layout, these columns are basic.
	Titles   []grid.Line // This is the text around the tableau.
	Decimals []Decimal   // These numbers were written as decimals.

	IsUnnamed bool // The names are made up.
	HasRemark bool // A line among the rows was skipped, and may be a damaged row.
}

// Row is one row. Each of its entries is that of Form plus M times that of BigM.
type Row struct {
	Line   int
	Labels []string
	Form
	BigM      Form
	LacksRHS  bool
	BasicCost *big.Rat // the entry under CB, without its M, if there is one

	IsRuledOff bool // It is the first or last row of a bare matrix, and its only inner rule sets it apart.
}

// Decimal is a number that may have been rounded.
type Decimal struct {
	Text   string // without a sign
	Line   int
	Value  *big.Rat // positive
	Places int      // after the point, once any exponent is applied
	Digits int      // significant
}

// Form is the equation Terms = RHS. The zero Form is 0 = 0.
type Form struct {
	Terms []draft.Term // sorted and nonzero
	RHS   *big.Rat     // nil means 0
}

// Entry returns the coefficient in column j.
func (f Form) Entry(j int) *big.Rat {
	k, ok := slices.BinarySearchFunc(f.Terms, j, func(t draft.Term, j int) int { return t.Variable - j })
	if !ok {
		return new(big.Rat)
	}
	return f.Terms[k].Coefficient
}

// Value returns the right-hand side.
func (f Form) Value() *big.Rat {
	if f.RHS == nil {
		return new(big.Rat)
	}
	return f.RHS
}

// IsZero reports whether the form is 0 = 0.
func (f Form) IsZero() bool { return len(f.Terms) == 0 && f.Value().Sign() == 0 }

// Map returns the form with each number changed.
func (f Form) Map(change func(*big.Rat) *big.Rat) Form {
	var changed Form
	if f.RHS != nil {
		changed.RHS = change(f.RHS)
	}
	for _, t := range f.Terms {
		t.Coefficient = change(t.Coefficient)
		if t.Coefficient.Sign() != 0 {
			changed.Terms = append(changed.Terms, t)
		}
	}
	return changed
}

// Times returns a multiple of the form.
func (f Form) Times(factor *big.Rat) Form {
	return f.Map(func(v *big.Rat) *big.Rat { return new(big.Rat).Mul(v, factor) })
}

// Negated returns minus the form.
func (f Form) Negated() Form { return f.Times(big.NewRat(-1, 1)) }

// Renumbered moves each column j to place[j], or drops it if that is negative.
func (f Form) Renumbered(place []int) Form {
	moved := Form{RHS: f.RHS}
	for _, t := range f.Terms {
		t.Variable = place[t.Variable]
		if t.Variable >= 0 {
			moved.Terms = append(moved.Terms, t)
		}
	}
	slices.SortFunc(moved.Terms, func(a, b draft.Term) int { return a.Variable - b.Variable })
	return moved
}

// Renumber is [Form.Renumbered] for both parts of a row.
func (r *Row) Renumber(place []int) {
	r.Form = r.Renumbered(place)
	r.BigM = r.BigM.Renumbered(place)
}

// Sum adds up forms, whose terms need not be sorted. A sum past the limit on
// digits is a fault of the line.
func Sum(forms []Form, line int) (Form, error) {
	var terms []draft.Term
	var err error
	rhs := new(big.Rat)
	for _, f := range forms {
		terms = append(terms, f.Terms...)
		rhs, err = numeral.Sum(rhs, f.Value(), line)
		if err != nil {
			return Form{}, err
		}
	}
	terms, err = draft.Combine(terms, line)
	return Form{terms, rhs}, err
}

// OnlyRows gives, for each column, the one row in which it is not 0, or else a negative number.
func OnlyRows(rows []Row, columns int) []int {
	return draft.OnlyRows(len(rows), columns, func(i int) []draft.Term { return rows[i].Terms })
}
