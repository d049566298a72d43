package sheet

import (
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
)

// An assignment table is a matrix, perhaps with labels and headings, and nothing else.
type assignment struct {
	table
	matrix  table // These rows of the table have numbers.
	columns []int
	isNamed bool // The table has a word such as Assignment.
}

// findAssignment is strict, because nothing but its shape marks such a table.
func findAssignment(t table) *assignment {
	a := &assignment{table: t}
	for _, r := range t {
		if r.count(relation) > 0 {
			return nil
		}
		if r.count(number) > 0 {
			a.matrix = append(a.matrix, r)
		}
	}
	for k := range a.matrix.width() {
		cells := a.matrix.column(k)
		isNumbering := a.columns == nil && cells.countsUp() && (k == 0 || !a.matrix.column(k-1).areDistinctWords()) && !a.fillsSquare()
		if cells.count(number) > 0 && !isNumbering {
			a.columns = append(a.columns, k)
		}
	}
	if len(a.matrix) < 2 || len(a.columns) < 2 {
		return nil
	}
	headings := headerOf(t, a.columns).headings(a.columns)
	if hasWord(headings[len(headings)-1], sideWords+upperWords+lowerWords+totalWords) {
		return nil
	}
	a.isNamed = t.hasCell(func(text string) bool { return hasWord(text, assignmentWords) })
	if !a.isNamed && !a.isPlainlyNoTableau(headings) {
		return nil
	}
	strays := 0
	for _, r := range a.matrix {
		for _, c := range r[a.columns[0]:] {
			if c.kind == words && !isForbidden(c) {
				strays++
			}
		}
	}
	if strays > 1 {
		return nil
	}
	return a
}

func (a *assignment) label(r row) string { return r[:a.columns[0]].lastFilled().text }

// fillsSquare reports whether the matrix is the whole of a square table, which leaves no room for labels.
func (a *assignment) fillsSquare() bool {
	return len(a.matrix) == len(a.table) && len(a.matrix) == a.width()
}

// isPlainlyNoTableau reports whether the matrix lacks a tableau's names and unit
// columns. Without labels or headings, it must also have the shape of costs.
func (a *assignment) isPlainlyNoTableau(headings []string) bool {
	var labels []string
	for _, r := range a.matrix {
		labels = append(labels, a.label(r))
	}
	names := slices.Concat(labels, headings)
	isObjective := func(label string) bool { return objectiveRank(label) > noObjective }
	hasObjective := slices.ContainsFunc(labels, isObjective) && !(isAlphabet(labels) && isAlphabet(headings))
	if hasObjective || slices.ContainsFunc(names, isSimplexName) || slices.ContainsFunc(a.columns, a.isUnitColumn) {
		return false
	}
	return !slices.Contains(names, "") || a.hasShapeOfCosts()
}

// isAlphabet reports whether the names are three or more successive letters, such as X, Y and Z.
func isAlphabet(names []string) bool {
	letters := strings.ToLower(strings.Join(names, ""))
	return len(names) > 2 && len(letters) == len(names) && strings.Contains("abcdefghijklmnopqrstuvwxyz", letters)
}

// hasShapeOfCosts reports whether the matrix has balanced margins, or is square
// and full. A tableau is apt to have a negative entry, or 0 in its corner.
func (a *assignment) hasShapeOfCosts() bool {
	var costs table
	for _, r := range a.matrix {
		costs = append(costs, r.pick(a.columns))
	}
	if hasBalancedMargins(costs, numeral.Style{}) {
		return true
	}
	isNoCost := func(c cell) bool { return c.kind == blank || c.kind == number && c.text[0] == '-' }
	n := len(costs)
	isSquare := n > 2 && n == costs.width()
	return isSquare && costs[n-1][n-1].text != "0" && !slices.ContainsFunc(slices.Concat(costs...), isNoCost)
}

// hasBalancedMargins reports whether the last row and column have one sum, and meet in a blank.
func hasBalancedMargins(t table, style numeral.Style) bool {
	sum := func(cells row) *big.Rat {
		total := new(big.Rat)
		for _, c := range cells {
			if v, err := style.Parse(c.text, c.line); err == nil && v.IsInt() {
				total.Add(total, v)
			}
		}
		return total
	}
	m, k := len(t)-1, t.width()-1
	right := sum(t.column(k))
	return m > 1 && k > 1 && t[m][k].kind == blank && right.Sign() > 0 && right.Cmp(sum(t[m])) == 0
}

// isSimplexName reports whether a name is like x1 or s_2.
func isSimplexName(name string) bool {
	stem := strings.TrimRight(name, "0123456789_")
	return stem != name && len(strings.TrimPrefix(stem, "-")) == 1 && strings.ContainsAny(stem, "xXs")
}

func (a *assignment) read(r *reader) error {
	var n network
	for _, cells := range a.matrix {
		n.rows = append(n.rows, node{name: a.label(cells), amount: newCell("1", cells.line())})
		n.costs = append(n.costs, cells.pick(a.columns))
	}
	for _, name := range headerOf(a.table, a.columns).headings(a.columns) {
		n.columns = append(n.columns, node{name: name, amount: newCell("1", a.matrix[0].line())})
	}
	if err := takeMargins(r, &n); err != nil {
		return err
	}
	if err := checkNames(slices.Concat(n.rows, n.columns)); err != nil {
		return err
	}
	if _, err := n.build(r); err != nil {
		return err
	}
	r.settleSense("", a.table, false)
	return nil
}

// checkNames refuses a row or column that is named like a part of another layout.
func checkNames(nodes []node) error {
	const parts vocabulary = " total sum rhs limit available capacity required requirement supply demand profit cost objective "
	for _, n := range nodes {
		if parts.holds(n.name) {
			return fault.Invalid(n.amount.line, "the table is no assignment, because it has %s, and no other layout fits it", fault.Quote(n.name)).
				Advise("delete any row or column of totals, and add relations or margins labelled Supply and Demand")
		}
	}
	return nil
}

// takeMargins takes the last row and column for demands and supplies, whatever
// their labels, if they have one sum and the corner is blank.
func takeMargins(r *reader, n *network) error {
	m, k := len(n.rows)-1, len(n.columns)-1
	right, bottom, corner := n.costs.column(k)[:m], n.costs[m][:k], n.costs[m][k]
	switch {
	case hasBalancedMargins(n.costs, r.style):
	case corner.kind == blank:
		return fault.Invalid(corner.line, "the last cell is blank, so the last row and column may be margins, but their labels do not say of what").
			Advise("label them Demand and Supply, or add a column of relations, or put M in the cell of a forbidden assignment")
	default:
		r.Notes.Add(0, "the table has no supplies, demands or relations, so it was read as an assignment of %d pairs; if it has margins, label them Supply and Demand", min(m, k)+1)
		return nil
	}
	r.Notes.Add(0, "the last column and the last row have the same sum, so they were read as supplies and demands")
	n.rows, n.columns = n.rows[:m], n.columns[:k]
	for i := range n.rows {
		n.rows[i].amount = right[i]
	}
	for j := range n.columns {
		n.columns[j].amount = bottom[j]
	}
	return nil
}
