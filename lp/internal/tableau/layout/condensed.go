package layout

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
	"github.com/alloptima/alloptima/lp/internal/tableau/cell"
	"github.com/alloptima/alloptima/lp/internal/tableau/label"
	"github.com/alloptima/alloptima/lp/internal/tableau/raw"
)

// basicName returns the last label of a row that is no number, and whether it has a minus sign.
func basicName(r raw.Row) (name string, negated bool) {
	for _, s := range slices.Backward(r.Labels) {
		if cell.KindOf(s) == cell.Text {
			name, negated = strings.CutPrefix(strings.TrimRight(s, ":= "), "-")
			return strings.TrimSpace(name), negated
		}
	}
	return "", false
}

// objectiveRows marks the rows that their labels give to the objective. A name
// such as w counts only at either end, and if there is no surer one.
func objectiveRows(rows []raw.Row) []bool {
	marked := make([]bool, len(rows))
	for i, r := range rows {
		o, text := label.FindObjective(r.Labels)
		isNegatedVariable := o.Negated && !o.Difference && !label.Is(text, "z", "f") && i > 0 && i < len(rows)-1
		marked[i] = (o.Sure || o.Zj) && !isNegatedVariable
	}
	if slices.Contains(marked, true) {
		return marked
	}
	first, last := 0, len(rows)-1
	top, topText := label.FindObjective(rows[first].Labels)
	bottom, bottomText := label.FindObjective(rows[last].Labels)
	topName, _ := basicName(rows[first])
	bottomName, _ := basicName(rows[last])
	switch {
	case top.Likely && (!bottom.Likely || label.Is(topText, "z") && !label.Is(bottomText, "p", "f")):
		marked[first] = true
	case bottom.Likely || bottomName == "":
		marked[last] = true
	case topName == "":
		marked[first] = true
	}
	return marked
}

// isCondensed reports whether the basic variables label the rows, and have no columns.
func isCondensed(t *raw.Tableau) bool {
	column := label.Finder(t.Names)
	hasUnit := make([]bool, len(t.Rows))
	for j, i := range raw.OnlyRows(t.Rows, len(t.Names)) {
		if i >= 0 && numeral.IsOne(t.Rows[i].Entry(j)) {
			hasUnit[i] = true
		}
	}
	rows, units, variables := 0, 0, 0
	for i, isObjective := range objectiveRows(t.Rows) {
		if isObjective {
			continue
		}
		name, _ := basicName(t.Rows[i])
		isColumn := slices.ContainsFunc(t.Rows[i].Labels, func(s string) bool { _, ok := column(s); return ok })
		if name == "" || isColumn {
			return false
		}
		rows++
		if hasUnit[i] {
			units++
		}
		if stem, _ := label.Stem(name); label.IsSymbol(name) && !label.Is(stem, "r", "c", "row", "eq") {
			variables++
		}
	}
	hasSlackColumns := scan.Count(t.Names, label.IsSlack) >= rows && units == rows && len(t.Names) > rows
	return rows > 0 && !t.IsUnnamed && !hasSlackColumns && (variables == rows || units == 0 && len(t.Names) <= rows+2 && !slices.ContainsFunc(t.Names, label.IsSlack))
}

// expandCondensed gives each basic variable its column. The signs in the
// margins say how a row reads:
//
//	     x1  RHS             x1  -1                -x1  1              x1  1
//	s1    a    b              a   b  = -s1    s1 =   a  b        s1 =   a  b
//
// The first three are s1 + a x1 = b, and the last is s1 = a x1 + b.
func expandCondensed(t *raw.Tableau, rhsHeading string, source []textRow, notes *draft.Notes) error {
	isObjective := objectiveRows(t.Rows)
	negated := scan.Count(t.Names, func(name string) bool { return strings.HasPrefix(name, "-") })
	if negated > 0 && negated < len(t.Names) {
		return fault.Invalid(t.Line, "only some headings of the condensed tableau have a minus sign").Advise("give one to all of them, or to none")
	}
	for j, name := range t.Names {
		t.Names[j] = strings.TrimSpace(strings.TrimPrefix(name, "-"))
	}
	objective := slices.Index(isObjective, true)
	allEquations := scan.Count(source, func(r textRow) bool { return r.isEquation }) == len(source)
	isExplicit := (negated > 0 || rhsHeading == "1" || rhsHeading == "-1" || allEquations) && scan.Count(isObjective, func(b bool) bool { return b }) == 1
	isDictionary := isExplicit && negated == 0 && rhsHeading != "-1"
	reading := "basic + entries*x = RHS"
	if isDictionary {
		reading = "basic = RHS + entries*x"
	}
	notes.Add(t.Line, "the basic variables have no columns, so this was read as a condensed tableau with rows %s", reading)

	for i := range t.Rows {
		r := &t.Rows[i]
		if isDictionary {
			r.Terms = r.Negated().Terms
			r.BigM.Terms = r.BigM.Negated().Terms
		}
		if !isObjective[i] {
			name, _ := basicName(*r)
			r.Labels = []string{name}
			addColumn(t, r, name, 1)
		}
	}
	sortVariables(t, -1)
	if !isExplicit {
		return nil
	}
	// Tucker's last row is entries*x - RHS = f.
	name, isNegated := basicName(t.Rows[objective])
	sign := int64(1)
	if (rhsHeading == "-1") != isNegated {
		sign = -1
	}
	addColumn(t, &t.Rows[objective], cmp.Or(name, "z"), sign)
	makeEquations(t, objective, len(t.Names)-1)
	return nil
}

func addColumn(t *raw.Tableau, r *raw.Row, name string, entry int64) {
	r.Terms = append(r.Terms, draft.Term{Variable: len(t.Names), Coefficient: big.NewRat(entry, 1)})
	t.Names = append(t.Names, name)
}

// makeEquations puts the objective's row and column first.
func makeEquations(t *raw.Tableau, row, column int) {
	objective := t.Rows[row]
	t.Rows = slices.Insert(slices.Delete(t.Rows, row, row+1), 0, objective)
	t.Style = raw.Equations
	sortVariables(t, column)
}

// sortVariables puts the columns in the order of a full tableau: x2 before x10,
// and slacks last. The objective's column, unless that is negative, comes first.
func sortVariables(t *raw.Tableau, objective int) {
	type key struct {
		column, rank int
		stem, index  string
	}
	keys := make([]key, len(t.Names))
	for j, name := range t.Names {
		k := key{column: j}
		k.stem, k.index = label.Stem(name)
		switch {
		case j == objective:
			k.rank = -1
		case k.index != "" && label.Is(k.stem, "a", "r", "art"):
			k.rank = 2
		case label.IsSlack(name):
			k.rank = 1
		}
		keys[j] = k
	}
	slices.SortStableFunc(keys, func(a, b key) int {
		return cmp.Or(a.rank-b.rank, strings.Compare(a.stem, b.stem), len(a.index)-len(b.index), strings.Compare(a.index, b.index))
	})
	place := make([]int, len(keys))
	names := make([]string, len(keys))
	for j, k := range keys {
		place[k.column] = j
		names[j] = t.Names[k.column]
	}
	t.Names = names
	for i := range t.Rows {
		t.Rows[i].Renumber(place)
	}
	if t.Costs != nil {
		t.Costs.Renumber(place)
	}
}
