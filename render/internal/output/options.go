// Package output holds what every format shares: the options and their checks,
// the spelling of numbers, and the names in a model.
package output

import (
	"math/big"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/fraction"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/lists"
)

// Options is render.Options, which documents the fields.
type Options struct {
	Show      []int
	MaxRows   int
	CountOnly bool
	Path      []int
	Brief     bool
	File      string
	Margin    int
	Decimal   int
	Diagnosis *pivot.Diagnosis
	Hull      *face.AffineHull
	Bounds    *face.Counts
}

// Shown returns the indexes of the variables to write.
func (o Options) Shown(m *lp.Model) []int {
	if o.Show != nil {
		return o.Show
	}
	return lists.Indexes(len(m.Variables))
}

// ShownNames returns the names of the variables to write, unescaped.
func (o Options) ShownNames(m *lp.Model) []string {
	return lists.Map(o.Shown(m), func(j int) string { return m.Variables[j].Name })
}

// Cuts reports whether text may leave out what would flood a screen.
func (o Options) Cuts() bool { return o.MaxRows > 0 }

// Rows returns how many entries of a list of n to write as text.
func (o Options) Rows(n int) int {
	if o.Cuts() {
		return min(n, o.MaxRows)
	}
	return n
}

// Number formats x for text and CSV. The other formats call Exact.
func (o Options) Number(x *big.Rat) string {
	if o.Decimal <= 0 || x == nil {
		return Exact(x)
	}
	text, _ := fraction.Decimal(x, o.Decimal)
	return text
}

// Distinguishing returns the options with as many more decimal digits as it takes for
// different values to look different. It skips nil values.
func (o Options) Distinguishing(values ...*big.Rat) Options {
	if o.Decimal > 0 {
		o.Decimal = fraction.DistinctDigits(values, o.Decimal)
	}
	return o
}

// Exact writes x as an integer or a fraction. Nil is 0, as in a model.
func Exact(x *big.Rat) string {
	if x == nil {
		return "0"
	}
	return exact.String(x)
}

// Rounded writes x to ten significant digits.
func Rounded(x *big.Rat) string { return new(big.Float).SetPrec(64).SetRat(x).Text('g', 10) }

// Roughly writes an estimate to three significant digits.
func Roughly(x *big.Float) string { return x.Text('g', 3) }

// VariableNames returns the names of all variables.
func VariableNames(s *pivot.Solution) []string { return Options{}.ShownNames(s.Model) }

// SlackNames returns the names of all slacks.
func SlackNames(s *pivot.Solution) []string {
	return lists.Map(s.Slacks, func(slack lp.Slack) string { return slack.Name })
}

// RowNames returns the names of all rows.
func RowNames(m *lp.Model) []string {
	return lists.Map(m.Rows, func(row lp.Row) string { return row.Name })
}

// RuleTitle returns the name of a pivot rule within a sentence.
func RuleTitle(rule pivot.Rule) string {
	switch rule {
	case pivot.Dantzig:
		return "Dantzig's rule"
	case pivot.Bland:
		return "Bland's rule"
	}
	return "the " + string(rule) + " rule"
}
