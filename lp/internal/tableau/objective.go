package tableau

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
	"github.com/alloptima/alloptima/lp/internal/tableau/label"
	"github.com/alloptima/alloptima/lp/internal/tableau/raw"
)

// evidence ranks the signs that a row is the objective row.
type evidence int

const (
	noEvidence      evidence = iota
	guessedZColumn           // It alone has an entry in the first or last column of a bare matrix.
	unlabelled               // The other rows are labelled with variables.
	innerZColumn             // It alone has an entry in a column with a name like P.
	outerZColumn             // That column is the first or the last.
	noUnitColumn             // It cannot be a constraint unless it is scaled.
	noBasicVariable          // It cannot be a constraint.
	hasBigM                  // It has a big M.
	named                    // Its label or a column Z says so.
)

// zColumn is a column that may stand for the objective itself.
type zColumn struct {
	index    int
	evidence evidence
}

// findObjective takes row 0 and the working rows out of the rows and the Z
// column out of the columns, and notes what they state.
func (t *tableau) findObjective() error {
	switch t.Style {
	case raw.Paper:
		t.takeObjective(0, zColumn{})
		return nil
	case raw.Equations:
		t.takeObjective(0, zColumn{0, named})
		return nil
	}
	t.takePhaseOne()
	t.takeWorkingRows()
	if t.Costs != nil {
		t.dropObjectiveColumn()
		return nil
	}
	zColumns := t.zColumns()
	best, strongest, tie := -1, noEvidence, -1
	for i, e := range t.weighRows(zColumns) {
		if e > strongest {
			best, strongest, tie = i, e, -1
		} else if e == strongest {
			tie = i
		}
	}
	switch {
	case best < 0:
		return fault.Invalid(t.Line, "no row is marked as the objective row, and each has a basic variable").
			Advise("label the objective row Z; if there is none, the file may be truncated")
	case tie >= 0:
		return fault.Invalid(t.Rows[tie].Line, "both this row and the one on line %d could be the objective row", t.Rows[best].Line).
			Advise("label only the objective row Z, and give each other row a unit column")
	case strongest == guessedZColumn:
		t.model.Notes.Add(t.Rows[best].Line, "each row has a unit column, so this one was read as row 0, and column %d as that of Z", zColumns[best].index+1)
	}
	z := zColumns[best]
	if z.evidence == guessedZColumn && strongest != guessedZColumn {
		z = zColumn{}
	}
	t.takeObjective(best, z)
	return nil
}

// weighRows returns the evidence for each row.
func (t *tableau) weighRows(zColumns []zColumn) []evidence {
	column := label.Finder(t.Names)
	namesColumn := func(s string) bool { _, ok := column(s); return ok }
	labelledRows := scan.Count(t.Rows, func(r raw.Row) bool { return slices.ContainsFunc(r.Labels, namesColumn) })
	hasUnit, hasOwn := make([]bool, len(t.Rows)), make([]bool, len(t.Rows))
	for j, i := range raw.OnlyRows(t.Rows, len(t.Names)) {
		if i >= 0 {
			hasOwn[i] = true
			hasUnit[i] = hasUnit[i] || numeral.IsOne(t.Rows[i].Entry(j))
		}
	}
	weights := make([]evidence, len(t.Rows))
	for i, r := range t.Rows {
		e := zColumns[i].evidence
		atEnd := i == 0 || i == len(t.Rows)-1
		name, text := label.FindObjective(r.Labels)
		isLikely := name.Likely && !namesColumn(text) && (label.Is(text, "z") || atEnd && labelledRows > 0)
		switch {
		case name.Sure, name.Zj, isLikely, slices.Contains(r.Labels, "(0)"):
			e = named
		case e == named:
		case !r.BigM.IsZero():
			e = hasBigM
		case !atEnd:
			e = noEvidence
		case !hasOwn[i]:
			e = noBasicVariable
		case !hasUnit[i]:
			e = noUnitColumn
		case labelledRows == len(t.Rows)-1 && !slices.ContainsFunc(r.Labels, namesColumn):
			e = max(e, unlabelled)
		}
		weights[i] = e
	}
	// Where rows are scaled to whole numbers, the lack of a 1 says less than a column named P.
	if slices.Contains(weights, outerZColumn) || scan.Count(hasUnit, func(b bool) bool { return !b }) > 1 {
		for i, e := range weights {
			if e == noUnitColumn {
				weights[i] = zColumns[i].evidence
			}
		}
	}
	return weights
}

// zColumns gives each row's likeliest Z column. Beside x and y, z may well be a variable.
func (t *tableau) zColumns() []zColumn {
	only := raw.OnlyRows(t.Rows, len(t.Names))
	found := make([]zColumn, len(t.Rows))
	hasY := slices.ContainsFunc(t.Names, func(name string) bool { return label.Is(name, "y") })
	hasCapitalY := slices.Contains(t.Names, "Y")
	for j, i := range only {
		if i < 0 {
			continue
		}
		heading := t.Names[j]
		name := label.ParseObjective(heading)
		isUnit := numeral.IsOne(new(big.Rat).Abs(t.Rows[i].Entry(j)))
		isOuter := j == 0 || j == len(only)-1
		labelsRow := slices.Contains(t.Rows[i].Labels, heading)
		isWord := len(heading) > 1 && !label.IsIndexed(heading)
		continuesAlphabet := j > 0 && heading != "" && t.Names[j-1] == string(heading[0]-1) // It is the w of u, v, w.
		isCorner := j == 0 && i == 0 || j == len(only)-1 && i == len(t.Rows)-1
		e := noEvidence
		switch {
		case name.Sure, heading == "Z" && !hasCapitalY, label.Is(heading, "z") && !hasY:
			e = named
		case t.IsUnnamed && isCorner && isUnit:
			e = guessedZColumn
		case continuesAlphabet, !isUnit && !(isCorner && j > 0 && name.Likely):
		case isOuter && (name.Likely || labelsRow && isWord):
			e = outerZColumn
		case name.Likely && labelsRow:
			e = innerZColumn
		}
		if e > found[i].evidence {
			found[i] = zColumn{j, e}
		}
	}
	t.breakTieOfCorners(found, only)
	return found
}

// opensWithFirstRow0 reports whether the top row is 0 on the right, the bottom
// one is not, and the rows below the top one end in their slacks, in order.
func (t *tableau) opensWithFirstRow0(onlyRows []int) bool {
	last := len(t.Rows) - 1
	if t.Rows[0].Value().Sign() != 0 || t.Rows[last].Value().Sign() == 0 || len(onlyRows) <= last {
		return false
	}
	for k, row := range onlyRows[len(onlyRows)-last:] {
		if row != k+1 {
			return false
		}
	}
	return true
}

// breakTieOfCorners decides a bare matrix with a unit column in both corners.
// A rule may set row 0 apart. Failing that, row 0 of a first or a final tableau
// has entries of one sign beside its Z column.
func (t *tableau) breakTieOfCorners(found []zColumn, onlyRows []int) {
	last := len(found) - 1
	if last < 1 || found[0].evidence != guessedZColumn || found[last].evidence != guessedZColumn {
		return
	}
	switch {
	case t.Rows[last].IsRuledOff:
		found[0] = zColumn{}
		return
	case t.Rows[0].IsRuledOff, t.opensWithFirstRow0(onlyRows):
		found[last] = zColumn{}
		return
	}
	for _, i := range []int{0, last} {
		terms := slices.DeleteFunc(slices.Clone(t.Rows[i].Terms), func(term draft.Term) bool { return term.Variable == found[i].index })
		negative := scan.Count(terms, func(term draft.Term) bool { return term.Coefficient.Sign() < 0 })
		if 0 < negative && negative < len(terms) {
			found[i] = zColumn{}
		}
	}
	// A first tableau has the value 0.
	for _, i := range []int{0, last} {
		other := last - i
		isFirst := t.Rows[other].Value().Sign() == 0 && slices.ContainsFunc(t.Rows[other].Terms, isNegative)
		if found[other].evidence != noEvidence && isFirst && !slices.ContainsFunc(t.Rows[i].Terms, isNegative) {
			found[i] = zColumn{}
		}
	}
}

func isNegative(term draft.Term) bool { return term.Coefficient.Sign() < 0 }

// takeObjective makes row i row 0, and heeds what its label and its Z column say of it.
func (t *tableau) takeObjective(i int, z zColumn) {
	t.objective = t.Rows[i]
	t.stated.isBelow = i > 0
	t.Rows = slices.Delete(t.Rows, i, i+1)
	name, text := label.FindObjective(t.objective.Labels)
	t.stated.isLabelledZ = name.Likely
	if z.evidence != noEvidence {
		heading := label.ParseObjective(t.Names[z.index])
		entry := t.objective.Entry(z.index)
		t.stated.convention = zMinusC
		if heading.Negated != (entry.Sign() < 0) {
			t.stated.convention = cMinusZ
		}
		t.stated.by = "column " + fault.Quote(t.Names[z.index])
		t.stated.sense = heading.Sense
		scale := new(big.Rat).Abs(entry)
		if !numeral.IsOne(scale) {
			scale.Inv(scale)
			t.objective.Form = t.objective.Times(scale)
			t.objective.BigM = t.objective.BigM.Times(scale)
		}
		t.dropColumn(z.index)
	}
	if t.Style == raw.Equations {
		return
	}
	if name.Negated || name.Difference {
		t.stated.convention = zMinusC
		t.stated.by = "label " + fault.Quote(text)
	}
	if name.Negated {
		t.stated.convention = cMinusZ
	}
	if name.Sense != 0 {
		t.stated.sense = name.Sense
	}
}

// dropObjectiveColumn removes a Z column from a table with costs, where no constraint has it.
func (t *tableau) dropObjectiveColumn() {
	for j, name := range t.Names {
		isUsed := func(r raw.Row) bool { return r.Entry(j).Sign() != 0 }
		if label.Is(name, "z") && !slices.ContainsFunc(t.Rows, isUsed) {
			t.dropColumn(j)
			return
		}
	}
}

func (t *tableau) dropColumn(dropped int) {
	place := make([]int, len(t.Names))
	for j := range place {
		place[j] = j
		if j > dropped {
			place[j]--
		}
	}
	place[dropped] = -1
	for _, r := range t.allRows() {
		r.Renumber(place)
	}
	if t.IsUnnamed { // The made-up names count the columns that remain.
		dropped = len(t.Names) - 1
	}
	t.Names = slices.Delete(t.Names, dropped, dropped+1)
}

// takeWorkingRows removes the rows that follow from the costs. Without costs,
// it removes Zj if row 0 is there too.
func (t *tableau) takeWorkingRows() {
	column := label.Finder(t.Names)
	hasOther := slices.ContainsFunc(t.Rows, func(r raw.Row) bool { o, _ := label.FindObjective(r.Labels); return o.Sure })
	hasLabels := scan.Count(t.Rows, func(r raw.Row) bool { return r.Labels != nil }) >= len(t.Rows)-1
	var rows []raw.Row
	for i, r := range t.Rows {
		name, text := label.FindObjective(r.Labels)
		_, isColumn := column(text)
		isObjective := name.IsAny() && (!isColumn || name.Sure || label.Is(text, "z") && !t.followsY(text))
		isBare := r.Labels == nil && hasLabels && i > 0 && i == len(t.Rows)-1
		if t.Costs != nil && (isObjective || isBare) || name.Zj && hasOther {
			t.working = append(t.working, r)
		} else {
			rows = append(rows, r)
		}
	}
	t.Rows = rows
}

// followsY reports whether a column z is a variable like x and y, and not the objective.
func (t *tableau) followsY(name string) bool {
	j := slices.Index(t.Names, name)
	return j > 0 && label.Is(t.Names[j-1], "y")
}

// takePhaseOne removes the row of a first phase, if the true objective has a row as well.
func (t *tableau) takePhaseOne() {
	column := label.Finder(t.Names)
	isPhaseOne := func(r raw.Row) bool {
		return slices.ContainsFunc(r.Labels, func(s string) bool {
			_, isColumn := column(s)
			return label.IsPhaseOne(s) && !isColumn
		})
	}
	isObjective := func(r raw.Row) bool {
		name, _ := label.FindObjective(r.Labels)
		return name.IsAny() && !name.Zj && !isPhaseOne(r)
	}
	i := slices.IndexFunc(t.Rows, isPhaseOne)
	if i >= 0 && slices.ContainsFunc(t.Rows, isObjective) {
		t.phaseOne = new(t.Rows[i])
		t.Rows = slices.Delete(t.Rows, i, i+1)
	}
}
