// Package tableau prints simplex tableaux, and a commentary on them, as text, LaTeX or JSON.
package tableau

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/encode"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
)

// A Tableau is laid out as in a textbook. Row 0 is the objective, and the last
// column is the right-hand side.
type Tableau struct {
	Rows    []string // These are Z, -Z or -W, and then the basic variables.
	Columns []string // The right-hand side has no name here.

	// Row returns the entries of a row, ending with its right-hand side.
	Row func(i int) []*big.Rat

	// These number the variables of the columns and of the rows, as Mark's caller does.
	columns, basic []int

	marks map[[2]int]bool // The keys are a row and a column.
}

// New lays out a dictionary of the model of s, with a column for each of the slacks.
func New(s *pivot.Solution, d *pivot.Dictionary, slacks []int) *Tableau {
	t := &Tableau{columns: slacks, basic: d.Basic(), marks: map[[2]int]bool{}}
	t.Columns = lists.Map(slacks, func(k int) string { return s.Slacks[k].Name })
	t.Rows = append([]string{objectiveLabel(s.Model)}, lists.Map(lists.Indexes(d.Rows()), d.Name)...)
	t.Row = func(i int) []*big.Rat {
		if i == 0 {
			return append(lists.Map(slacks, d.ReducedCost), exact.NegatedIf(s.Model.Sense == lp.Minimize, d.Objective()))
		}
		return append(lists.Map(slacks, func(k int) *big.Rat { return d.Entry(i-1, k) }), d.Value(i-1))
	}
	return t
}

// OfRun lays out a tableau of the textbook simplex on m. W is the sum of the artificial variables.
func OfRun(m *lp.Model, from *pivot.Tableau) *Tableau {
	t := &Tableau{columns: lists.Indexes(len(from.Columns)), basic: from.Basic, marks: map[[2]int]bool{}}
	t.Columns = lists.Map(from.Columns, func(c pivot.Column) string { return c.Name })
	t.Rows = append([]string{objectiveLabel(m)}, exact.Pick(t.Columns, from.Basic)...)
	if slices.ContainsFunc(from.Columns, func(c pivot.Column) bool { return c.Artificial }) {
		t.Rows[0] = "-W"
	}
	t.Row = func(i int) []*big.Rat {
		if i == 0 {
			return from.Row0
		}
		return from.Rows[i-1]
	}
	return t
}

func objectiveLabel(m *lp.Model) string {
	if m.Sense == lp.Minimize {
		return "-Z"
	}
	return "Z"
}

// Mark stresses the entry of a pivot, given its entering and leaving variables:
// slacks for [New], and columns for [OfRun].
func (t *Tableau) Mark(enter, leave int) {
	t.marks[[2]int{1 + slices.Index(t.basic, leave), slices.Index(t.columns, enter)}] = true
}

// JSON adds the fields "basic", "columns" and "tableau" to the open object.
func (t *Tableau) JSON(j *encode.JSON) {
	j.Key("basic").Strings(t.Rows[1:]).Key("columns").Strings(t.Columns).Key("tableau").Array()
	for i := range t.Rows {
		j.Strings(lists.Map(t.Row(i), output.Exact))
	}
	j.Close()
}

// A Printer sets tableaux and the sentences around them in one format.
type Printer interface {
	Name(string) string
	Number(*big.Rat) string
	Heading(title string)
	Say(depth int, sentence string)
	Tableau(*Tableau)
}
