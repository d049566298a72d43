// Package sheet reads a model laid out as a table: costs, rows, relations and
// right-hand sides, with or without the working cells of Excel's Solver, or a
// transportation or assignment table.
package sheet

import (
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/grid"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// Format describes a sheet.
var Format = format.Format{
	Name:  "sheet",
	Title: "a sheet",
	Signs: format.Signs{format.Structure: hasLayout},
	Read:  read,
}

// A layout is a table whose main parts have been found.
type layout interface {
	read(r *reader) error
}

// findLayout returns nil if the table has none of the layouts.
func findLayout(t table) layout {
	if n := findTransportation(t); n != nil {
		return n
	}
	if m := findModel(t.inModelOrder()); m != nil {
		return m
	}
	if m := findModel(t.transposed()); m != nil {
		return m
	}
	if n := findAssignment(t); n != nil {
		return n
	}
	return nil
}

// hasLayout looks only at the start of a long text.
func hasLayout(in *format.Input) bool {
	const enough = 1 << 18
	head := in.Text
	for lines, end := 0, 0; end < len(head); lines++ {
		if end >= enough && lines >= 4 {
			head = head[:end]
			break
		}
		line, _, _ := strings.Cut(head[end:], "\n")
		end += len(line) + 1
	}
	t, separator, err := cutTable(head)
	if err != nil || separator == grid.Blanks && slices.ContainsFunc(t, row.isAlgebra) {
		return false
	}
	t.markNumberedHeadings(new(draft.Notes))
	found := findLayout(t)
	if m, ok := found.(*model); ok && m.hasInequality() {
		return true
	}
	return found != nil && !resemblesTableau(t)
}

// lastTerm matches text that ends in a term such as 3x or 2a1.
var lastTerm = scan.NewPattern(`(?:^|[ +=-])\d[\d./]*\*?(?:[xyXY]\d*|\pL\d+)$`)

// isAlgebra reports whether the row has a term beside a relation, or beside max or min.
func (r row) isAlgebra() bool {
	isStatement := r.count(relation) > 0 || hasWord(r.label(), maximizeVerbs+minimizeVerbs+maxWords+minWords)
	return isStatement && table{r}.hasCell(lastTerm().MatchString)
}

// IsBareMatrix reports whether only its shape makes the text an assignment table. Any table of data has that shape.
func IsBareMatrix(text string) bool {
	t, _, err := cutTable(text)
	if err != nil {
		return false
	}
	t.markNumberedHeadings(new(draft.Notes))
	a, ok := findLayout(t).(*assignment)
	return ok && !a.isNamed && !resemblesTableau(t)
}

// resemblesTableau reports whether the table has a word that only tableaux
// have, or a row that is labelled with the name of its unit column.
func resemblesTableau(t table) bool {
	if t.hasCell(isTableauWord) {
		return true
	}
	unitHeadings := map[string]bool{}
	for k := range t.width() {
		if !t.isUnitColumn(k) {
			continue
		}
		for _, r := range t {
			if r[k].kind == words {
				unitHeadings[strings.ToLower(r[k].text)] = true
			}
		}
	}
	for _, r := range t {
		if r.entries() > 1 && unitHeadings[strings.ToLower(r.label())] {
			return true
		}
	}
	return false
}

func read(in *format.Input) (*draft.Model, error) {
	t, separator, err := cutTable(in.Text)
	if err != nil {
		return nil, err
	}
	r := &reader{Model: draft.New(), senseIsGiven: in.Maximize != nil, lastLine: scan.LastLine(in.Text), names: draft.NameSet{}}
	r.Typed = true
	t.markNumberedHeadings(&r.Notes)
	found := findLayout(t)
	if found == nil {
		return nil, fault.Invalid(1, "the table has no column of relations, no supplies and demands, and no labelled matrix of costs").
			Advise("give each constraint a row with its coefficients, then <=, >= or =, then its right-hand side")
	}
	if err := r.chooseStyle(t, separator); err != nil {
		return nil, err
	}
	return r.Model, found.read(r)
}
