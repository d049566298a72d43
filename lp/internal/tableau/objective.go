package tableau

import (
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
)

// evidence ranks the signs that a row is the objective row.
type evidence int

const (
	noEvidence      evidence = iota
	unlabelled               // the other rows are labelled with variables
	innerZColumn             // it alone has an entry in a column with a name like P
	outerZColumn             // and that column is the first or the last
	noBasicVariable          // so it cannot be a constraint
	named                    // by its label or by a column Z
)

// findObjective takes row 0 out of the rows and the Z column out of the
// columns, and reads the convention off them.
func (t *tableau) findObjective(headerLine int) error {
	t.dropWorkingRows()
	column := t.columnsByName()
	only := draft.OnlyRows(len(t.rows), len(t.names), t.terms)
	zColumns := t.zColumns(only, column)
	hasUnit := make([]bool, len(t.rows))
	for j, i := range only {
		if i >= 0 && numeral.IsOne(t.rows[i].entry(j)) {
			hasUnit[i] = true
		}
	}
	namesColumn := func(label string) bool { _, ok := column(label); return ok }
	labelledRows := countFunc(t.rows, func(r tableauRow) bool { return slices.ContainsFunc(r.labels, namesColumn) })

	best, strongest, tie := -1, noEvidence, -1
	for i, r := range t.rows {
		e := zColumns[i].evidence
		atEnd := i == 0 || i == len(t.rows)-1
		name, label := r.objectiveName()
		switch {
		case name.sure, name.likely && !namesColumn(label) && (key(label) == "z" || atEnd && labelledRows > 0):
			e = named
		case e == named:
		case !atEnd:
			e = noEvidence
		case !hasUnit[i]:
			e = noBasicVariable
		case labelledRows == len(t.rows)-1 && !slices.ContainsFunc(r.labels, namesColumn):
			e = max(e, unlabelled)
		}
		if e > strongest {
			best, strongest, tie = i, e, -1
		} else if e == strongest {
			tie = i
		}
	}
	switch {
	case best < 0:
		return fault.Invalid(headerLine, "no row is marked as the objective row, and each has a basic variable").
			Advise("label the objective row Z; if there is none, the file may be truncated")
	case tie >= 0:
		return fault.Invalid(t.rows[tie].line, "both this row and the one on line %d could be the objective row", t.rows[best].line).
			Advise("label only the objective row Z, and give each other row a unit column")
	}
	t.objective = t.rows[best]
	t.rows = slices.Delete(t.rows, best, best+1)
	t.readConvention(zColumns[best])
	return nil
}

// objectiveName returns the label that most surely names the objective.
func (r tableauRow) objectiveName() (name objectiveName, label string) {
	for _, s := range append([]string{strings.Join(r.labels, "")}, r.labels...) {
		if n := parseObjectiveName(s); n.sure {
			return n, s
		} else if n.likely {
			name, label = n, s
		}
	}
	return name, label
}

// dropWorkingRows removes the rows cj and zj of a table that also has their
// difference. The zj row holds the objective's value.
func (t *tableau) dropWorkingRows() {
	if !slices.ContainsFunc(t.rows, func(r tableauRow) bool { name, _ := r.objectiveName(); return name.difference }) {
		return
	}
	t.rows = slices.DeleteFunc(t.rows, func(r tableauRow) bool {
		label := key(strings.Join(r.labels, ""))
		if label == "zj" {
			t.value = r.rhs
		}
		return label == "zj" || label == "cj"
	})
}

// zColumn is a column that may stand for the objective itself.
type zColumn struct {
	index    int
	evidence evidence
}

// zColumns gives each row's likeliest Z column. Beside x and y, z may well be a variable.
func (t *tableau) zColumns(only []int, column func(string) (int, bool)) []zColumn {
	found := make([]zColumn, len(t.rows))
	_, hasY := column("y")
	hasCapitalY := slices.Contains(t.names, "Y")
	for j, i := range only {
		if i < 0 {
			continue
		}
		name := parseObjectiveName(t.names[j])
		entry := t.rows[i].entry(j)
		isUnit := numeral.IsOne(entry) || numeral.IsOne(t.Negate(entry))
		outer := j == 0 || j == len(only)-1
		labelsRow := slices.Contains(t.rows[i].labels, t.names[j])
		isWord := len(t.names[j]) > 1 && !endsInDigit(t.names[j])
		e := noEvidence
		switch {
		case name.sure, t.names[j] == "Z" && !hasCapitalY, key(t.names[j]) == "z" && !hasY:
			e = named
		case !isUnit, j > 0 && t.names[j-1] == string(t.names[j][0]-1): // the w of u, v, w
		case outer && (name.likely || labelsRow && isWord):
			e = outerZColumn
		case name.likely && labelsRow:
			e = innerZColumn
		}
		if e > found[i].evidence {
			found[i] = zColumn{j, e}
		}
	}
	return found
}

// readConvention heeds what the objective row's label and Z column say of it.
func (t *tableau) readConvention(z zColumn) {
	name, label := t.objective.objectiveName()
	if z.evidence != noEvidence {
		heading := parseObjectiveName(t.names[z.index])
		if heading.negated != numeral.IsNegative(t.objective.entry(z.index)) {
			t.convention = cMinusZ
		}
		t.statedBy = "column " + fault.Quote(t.names[z.index])
		name.minimize = name.minimize || heading.minimize
		t.dropColumn(z.index)
	}
	if name.negated {
		t.convention = cMinusZ
	}
	if name.negated || name.difference {
		t.statedBy = "label " + fault.Quote(label)
	}
	if name.minimize {
		t.Maximize = false
	}
}
