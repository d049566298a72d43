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

// A Tableau is a dictionary laid out as in a textbook. Row 0 is the objective,
// and the last column is the right-hand side.
type Tableau struct {
	Rows    []string // These are Z or -Z, and then the basic variables.
	Columns []string // The right-hand side has no name here.

	dictionary *pivot.Dictionary
	slacks     []int
	minimize   bool
	marks      map[[2]int]bool // The keys are a row and a column.
}

// New lays out a dictionary of the model of s, with a column for each of the slacks.
func New(s *pivot.Solution, d *pivot.Dictionary, slacks []int) *Tableau {
	t := &Tableau{dictionary: d, slacks: slacks, minimize: s.Model.Sense == lp.Minimize, marks: map[[2]int]bool{}}
	t.Columns = lists.Map(slacks, func(k int) string { return s.Slacks[k].Name })
	t.Rows = append([]string{"Z"}, lists.Map(lists.Indexes(d.Rows()), d.Name)...)
	if t.minimize {
		t.Rows[0] = "-Z"
	}
	return t
}

// Row returns the entries of a row, ending with its right-hand side.
func (t *Tableau) Row(i int) []*big.Rat {
	d := t.dictionary
	if i == 0 {
		return append(lists.Map(t.slacks, d.ReducedCost), exact.NegatedIf(t.minimize, d.Objective()))
	}
	return append(lists.Map(t.slacks, func(k int) *big.Rat { return d.Entry(i-1, k) }), d.Value(i-1))
}

// Mark stresses the entry of a pivot, given its entering and leaving slacks.
func (t *Tableau) Mark(enter, leave int) {
	row := 1 + slices.Index(t.dictionary.Basic(), leave)
	t.marks[[2]int{row, slices.Index(t.slacks, enter)}] = true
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
