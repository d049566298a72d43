// Package tableau reads a simplex tableau, in the paper's layout or as a table.
package tableau

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/numeral"
)

// Format describes tableaux in every layout.
var Format = format.Format{
	Name:       "tableau",
	Title:      "a tableau",
	Extensions: []string{".csv", ".tsv", ".tab", ".md"},
	Signs:      format.Signs{format.Structure: hasLayout, format.Hint: hasNumbers},
	Read:       read,
}

func hasLayout(in *format.Input) bool { return hasHeader(in.Text) || paperSizeLine(in.Text) > 0 }

func hasHeader(text string) bool {
	_, found := findHeader(tableLines(text, format.HeadLines))
	return found
}

func hasNumbers(in *format.Input) bool {
	return slices.ContainsFunc(in.Head, func(line string) bool { return countNumbers(line) >= 2 })
}

// These conventions for row 0 have the values of lp.ZMinusC and lp.CMinusZ.
const (
	zMinusC = "z-c"
	cMinusZ = "c-z"
)

// tableau is what both tableau layouts come down to.
type tableau struct {
	*draft.Model
	names      []string // of the variables
	objective  tableauRow
	rows       []tableauRow
	basic      []int    // by row
	value      *big.Rat // of the objective, if the table gives it outside row 0
	convention string
	// fixedLayout is set for the paper's layout, whose definition includes the
	// convention. statedBy names the part of a table that gave the convention.
	fixedLayout bool
	statedBy    string
}

func newTableau() *tableau {
	t := &tableau{Model: draft.New(), convention: zMinusC}
	t.Maximize = true
	return t
}

type tableauRow struct {
	line   int
	name   string
	labels []string
	terms  []draft.Term // sorted and nonzero
	rhs    *big.Rat
}

// entry returns the row's coefficient of variable j, or nil for 0.
func (r tableauRow) entry(j int) *big.Rat {
	if k, ok := slices.BinarySearchFunc(r.terms, j, func(t draft.Term, j int) int { return t.Variable - j }); ok {
		return r.terms[k].Coefficient
	}
	return nil
}

func read(in *format.Input) (*draft.Model, error) {
	sizeLine := paperSizeLine(in.Text)
	if sizeLine == 0 {
		return readTable(in.Text, in.ObjectiveRow)
	}
	// A sparse row can pass for the paper's size line, and a title for a header.
	b, err := readPaperTableau(in.Text, sizeLine, in.ObjectiveRow)
	if err != nil && hasHeader(in.Text) {
		return readTable(in.Text, in.ObjectiveRow)
	}
	return b, err
}

func (t *tableau) terms(row int) []draft.Term { return t.rows[row].terms }

// allRows returns the rows, and then row 0.
func (t *tableau) allRows() []tableauRow { return append(slices.Clip(t.rows), t.objective) }

// unitRows gives, for each variable, the row in which it can be basic, or else a negative number.
func (t *tableau) unitRows() []int {
	unit := draft.UnitRows(len(t.rows), len(t.names), t.terms)
	for _, term := range t.objective.terms {
		unit[term.Variable] = -1
	}
	return unit
}

// notUnit reports the entry that keeps column j from being the unit column of
// row home, or of any row if home is negative. claim says why it should be one.
func (t *tableau) notUnit(j, home int, claim string, line int) error {
	if home < 0 {
		home = slices.IndexFunc(t.rows, func(r tableauRow) bool { return r.entry(j) != nil && numeral.IsOne(r.entry(j)) })
	}
	detail := "it has no 1"
	if home >= 0 && t.rows[home].entry(j) == nil {
		line, detail = t.rows[home].line, "it has 0 in this row"
	}
	for i, r := range t.allRows() {
		if v := r.entry(j); v != nil && (i != home || !numeral.IsOne(v)) {
			line, detail = r.line, "it has "+fault.Quote(v.RatString())+" in this row"
			break
		}
	}
	return fault.Invalid(line, "%s %s, but its column is not a unit column: %s", fault.Quote(t.names[j]), claim, detail).
		Advise("a basic variable has 1 in its own row and 0 in all others, row 0 included")
}

// assemble fills in the model. The convention is the user's choice, if any,
// and line is where the variables are named.
func (t *tableau) assemble(convention string, line int) error {
	for _, name := range t.names {
		if _, isNew, err := t.Declare(name, line); err != nil {
			return err
		} else if !isNew {
			return fault.Invalid(line, "two columns are named %s", fault.Quote(name)).Advise("give each variable its own name")
		}
	}
	for _, r := range t.rows {
		if err := t.AddRow(draft.Row{Name: r.name, Terms: r.terms, Lower: r.rhs, Upper: r.rhs}, r.line); err != nil {
			return err
		}
	}
	t.Basic = t.basic
	if convention != "" {
		t.convention = convention
	}
	switch {
	case t.value != nil:
		t.Constant = t.value
	case t.convention == cMinusZ:
		t.Constant = t.Negate(t.objective.rhs)
	default:
		t.Constant = t.objective.rhs
	}
	for _, term := range t.objective.terms {
		cost := term.Coefficient
		if t.convention == zMinusC {
			cost = t.Negate(cost)
		}
		t.Variables[term.Variable].Cost = cost
	}
	if convention == "" {
		t.explainConvention()
	}
	return nil
}

// explainConvention says how row 0 was read, wherever another reading is
// plausible. Signs cannot decide: the first tableau of a maximum looks like the
// last of a minimum, and like the last of a maximum in the other convention.
func (t *tableau) explainConvention() {
	improving, worsening := false, false
	for _, v := range t.Variables {
		if sign := v.Cost.Sign(); sign != 0 && (sign > 0) == t.Maximize {
			improving = true
		} else if sign != 0 {
			worsening = true
		}
	}
	reading, others := "Z + r*x = RHS", "--row0 c-z (for -Z + r*x = RHS) or --row0 dictionary (for Z = RHS + r*x)"
	if t.convention == cMinusZ {
		reading, others = "-Z + r*x = RHS", "--row0 z-c (for Z + r*x = RHS) or --row0 dictionary (for Z = RHS + r*x)"
	}
	if t.statedBy != "" {
		reading += ", as its " + t.statedBy + " says"
	}
	goal, otherGoal := "maximum", "--min"
	if !t.Maximize {
		goal, otherGoal = "minimum", "--max"
	}
	switch line := t.objective.line; {
	case improving && !worsening:
		t.Notes.Add(line, "row 0 was read as %s, so this is not the final tableau of a %s, though with the opposite signs it would be; if it is meant to be final, pass %s, or pass %s",
			reading, goal, others, otherGoal)
	case t.convention != zMinusC, improving && !t.fixedLayout && t.statedBy == "":
		t.Notes.Add(line, "row 0 was read as %s, for a %s; to change that, pass %s, or pass %s", reading, goal, others, otherGoal)
	}
}
