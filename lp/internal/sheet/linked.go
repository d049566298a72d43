package sheet

import (
	"slices"
	"strings"
)

// showsOnlyTotals reports whether each constraint has one number before its
// relation. Other rows may then hold the coefficients, as in the books of Anderson and of Winston.
func (m *model) showsOnlyTotals() bool {
	showsMore := func(c constraint) bool { return c.coefficients.firstEntry() != m.end-1 }
	return m.hasSigns && !slices.ContainsFunc(m.constraints, showsMore)
}

// dataRows returns the rows of numbers above the constraints that have no role yet, and are no bounds.
func (m *model) dataRows() []int {
	var rows []int
	for i, cells := range m.header() {
		isBound := i > 0 && m.table[i-1].count(relation) > 0
		if m.roles[i] == unknownRole && cells.entries() > 1 && !isBound {
			rows = append(rows, i)
		}
	}
	return rows
}

// linkData gives each constraint its row of coefficients.
func (m *model) linkData(r *reader) error {
	for k, c := range m.objective {
		if c.isEntry() {
			m.columns = append(m.columns, k)
		}
	}
	const mostData = 100 // Each constraint is compared with each.
	data := m.dataRows()
	data = data[:min(len(data), mostData)]
	for n, c := range m.constraints {
		best, bestScore, isTie := 0, 0, false
		for _, i := range data {
			switch score := m.likeness(r, c, m.table[i]); {
			case score > bestScore:
				best, bestScore, isTie = i, score, false
			case score == bestScore:
				isTie = true
			}
		}
		if bestScore == 0 || isTie || n == mostData {
			return errNoCoefficients(c.coefficients)
		}
		if label := m.table[best].label(); !strings.EqualFold(label, c.coefficients.label()) {
			r.Notes.Add(c.coefficients.line(), "this constraint's coefficients were taken from line %d", m.table[best].line())
		}
		m.constraints[n].coefficients = m.table[best]
		m.roles[best] = otherRole
	}
	return nil
}

// likeness scores how well a row of data suits a constraint. It is 0 if their numbers disagree.
func (m *model) likeness(r *reader, c constraint, data row) int {
	const strong = 100
	score := 0
	total := c.coefficients[m.end-1]
	if m.plan != nil && total.kind == number {
		if !r.isTotal(total, data, m.plan, m.columns) {
			return 0
		}
		if r.estimate(total) != 0 {
			score += strong
		}
	}
	// The only other number that the row may hold is the constraint's limit.
	switch extra := data.entries() - data.pick(m.columns).entries(); {
	case extra == 1 && r.estimate(data.lastFilled()) == r.estimate(c.sides[0].amount):
		score += strong
	case extra > 0:
		return 0
	}
	label := strings.Fields(strings.ToLower(c.coefficients.label()))
	dataLabel := strings.Fields(strings.ToLower(data.label()))
	if len(label) > 0 && slices.Equal(label, dataLabel) {
		score += 2 * strong
	}
	for _, word := range label[:min(len(label), strong)] {
		if slices.Contains(dataLabel, word) {
			score++
		}
	}
	return score
}
