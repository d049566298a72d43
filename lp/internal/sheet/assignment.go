package sheet

import (
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
)

// An assignment table is a matrix with labels and headings, and nothing else.
type assignment struct {
	table
	matrix  table // These rows of the table have numbers.
	columns []int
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
		isNumbering := a.columns == nil && cells.countsUp() && (k == 0 || !a.matrix.column(k-1).areDistinctWords())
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
	isNamed := t.hasCell(func(text string) bool { return hasWord(text, assignmentWords) })
	if !isNamed && (slices.Contains(headings, "") || slices.ContainsFunc(headings, isSimplexName) || slices.ContainsFunc(a.columns, t.isUnitColumn)) {
		return nil
	}
	strays := 0
	for _, r := range a.matrix {
		label := a.label(r)
		if !isNamed && (label == "" || isSimplexName(label) || objectiveRank(label) > noObjective) {
			return nil
		}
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
	if _, err := n.build(r); err != nil {
		return err
	}
	r.settleSense("", a.table, false)
	return nil
}

// takeMargins takes the last row and column for demands and supplies, whatever
// their labels, if they have one sum and the corner is blank.
func takeMargins(r *reader, n *network) error {
	m, k := len(n.rows)-1, len(n.columns)-1
	right, bottom, corner := n.costs.column(k)[:m], n.costs[m][:k], n.costs[m][k]
	sum := func(cells row) *big.Rat {
		total := new(big.Rat)
		for _, c := range cells {
			if v, err := r.style.Parse(c.text, c.line); err == nil && v.IsInt() {
				total.Add(total, v)
			}
		}
		return total
	}
	isBalanced := m > 1 && k > 1 && sum(right).Sign() > 0 && sum(right).Cmp(sum(bottom)) == 0
	switch {
	case isBalanced && corner.kind == blank:
	case corner.kind == blank:
		return fault.Invalid(corner.line, "the last cell is blank, so the last row and column may be margins, but their labels do not say of what").
			Advise("label them Demand and Supply, or add a column of relations, or put M in the cell of a forbidden assignment")
	default:
		r.Notes.Add(0, "the table has no supplies, demands or relations, so it was read as an assignment of %d pairs; if it has margins, label them Supply and Demand", min(m, k)+1)
		return nil
	}
	r.Notes.Add(0, "the column %s and the row %s have the same sum, so they were read as supplies and demands", fault.Quote(n.columns[k].name), fault.Quote(n.rows[m].name))
	n.rows, n.columns = n.rows[:m], n.columns[:k]
	for i := range n.rows {
		n.rows[i].amount = right[i]
	}
	for j := range n.columns {
		n.columns[j].amount = bottom[j]
	}
	return nil
}
