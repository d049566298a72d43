package layout

import (
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/scan"
	"github.com/alloptima/alloptima/lp/internal/tableau/cell"
	"github.com/alloptima/alloptima/lp/internal/tableau/label"
)

// findCosts takes the row Cj out of a table, or finds it above the header. A
// later tableau may rely on the costs above the first.
func (p *page) findCosts(t *table) {
	needsCosts := t.hasHeading(label.BasicCost) || slices.ContainsFunc(t.rows, func(l line) bool { return mayLackRHS(l.labels()) })
	column := label.Finder(texts(t.header.words))
	var rows []line
	for i, l := range t.rows {
		labels := l.labels()
		isNamed := slices.ContainsFunc(labels, func(s string) bool {
			_, isColumn := column(s)
			return label.IsCosts(s) && (!isColumn || label.Heading(s) == label.BasicCost)
		})
		isBare := i == 0 && len(labels) == 0 && t.hasHeading(label.BasicCost) && l.width() < len(t.rows[len(t.rows)-1].words)-1
		isRowZero := !needsCosts && i > 0 // Some books label the reduced costs cj.
		if isNamed && !mayLackRHS(labels) && !isRowZero || isBare && len(t.rows) > 1 && t.rows[1].labels() != nil {
			t.costs = &l
		} else {
			rows = append(rows, l)
		}
	}
	t.rows = rows
	if t.costs == nil {
		t.costs = p.costsAbove(len(p.sections)-1, needsCosts)
	}
	if t.costs == nil && slices.Equal(variablesOf(t.header), variablesOf(p.lines[p.sections[0].header])) {
		t.costs = p.costsAbove(0, needsCosts)
	}
	if t.costs != nil {
		t.neighbours = append(t.neighbours, *t.costs)
	}
}

func variablesOf(header line) []string {
	return slices.DeleteFunc(header.labels(), func(s string) bool { return !label.IsIndexed(s) })
}

// costsAbove returns the row just above a section's header, if it holds costs.
func (p *page) costsAbove(section int, needsCosts bool) *line {
	s := p.sections[section]
	if s.from == 0 || !p.lines[s.from-1].isRow || s.header-s.from > 1 {
		return nil
	}
	l := p.lines[s.from-1]
	labels := l.labels()
	isOfHeadings := scan.Count(labels, func(s string) bool { return label.Heading(s) != label.Unknown }) == len(labels)
	isNamed := slices.ContainsFunc(labels, label.IsCosts) && !mayLackRHS(labels)
	// Above a later header, a row such as Z or "profit" belongs to the tableau before.
	isFirst := section == 0 && (label.Is(strings.Join(labels, ""), "c") || needsCosts)
	if isNamed || isFirst || needsCosts && isOfHeadings {
		return &l
	}
	return nil
}

// hasHeading reports whether the header, or a line of headings beside it, has the role.
func (t *table) hasHeading(role label.Role) bool {
	for k, l := range append([]line{t.header}, t.neighbours...) {
		labels := l.labels()
		known := scan.Count(labels, func(s string) bool { return label.Heading(s) != label.Unknown })
		isOfHeadings := k == 0 || 3*known >= 2*len(labels)
		if isOfHeadings && slices.ContainsFunc(labels, func(s string) bool { return label.Heading(s) == role }) {
			return true
		}
	}
	return false
}

// costRow gives each variable its cost.
func (c *columns) costRow(l line) (textRow, error) {
	from, to := longestRun(l.words)
	costs := texts(l.words[from:to])
	costs = slices.DeleteFunc(costs, func(s string) bool { return cell.KindOf(s) == cell.Blank })
	n := len(c.names)
	row := textRow{line: l.Number}
	switch {
	case len(costs) == n:
		row.entries = costs
	case len(costs) == n+1 && c.rhsFirst:
		row.entries = costs[1:]
	case len(costs) == n+1:
		row.entries = costs[:n]
	default:
		var ok bool
		row.entries, ok = c.cutCosts(l)
		if !ok {
			return row, fault.Invalid(l.Number, "there are %d costs for %d variables", len(costs), n).
				Advise("give each variable a cost in the row Cj, and 0 for a slack")
		}
	}
	return row, nil
}
