package sheet

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
)

// findColumns takes the columns that have a cost or a coefficient, without the
// numbers of the rows on their left and the totals on their right.
func (m *model) findColumns(r *reader) error {
	firstCost := m.objective.firstEntry()
	if firstCost >= m.end {
		return fault.Invalid(m.objective.line(), "the objective's coefficients are not above or below those of the constraints").
			Advise("give each constraint its coefficients first, then its relation, then its right-hand side")
	}
	for k := range m.end {
		isLabel := k < firstCost && m.objective[k].kind == words && !isDate(m.objective[k].text)
		coefficients := m.coefficientsIn(k)
		isNumbering := k == 0 && k < firstCost && len(coefficients) > 1 && coefficients.countsUp()
		switch {
		case isLabel && k == 0, isLabel && coefficients.countsUp(), isNumbering:
		case m.objective[k].isEntry(), coefficients.entries() > 0:
			m.columns = append(m.columns, k)
		}
	}
	if m.columns == nil {
		return errNoCoefficients(m.constraints[0].coefficients)
	}
	const mostTotals = 3 // There may be a slack and a percentage beside the total.
	for range mostTotals {
		if len(m.columns) < 2 || !m.lastIsTotal(r) {
			break
		}
		m.columns = m.columns[:len(m.columns)-1]
	}
	last := len(m.columns) - 1
	if cost := m.objective[m.columns[last]]; cost.kind == blank {
		r.Notes.Add(cost.line, "the column %s has no cost, and was read as a variable; if it holds the rows' totals, head it Total", fault.Quote(m.names()[last]))
	}
	return nil
}

func (m *model) coefficientsIn(k int) row {
	cells := make(row, len(m.constraints))
	for i, c := range m.constraints {
		cells[i] = c.coefficients[k]
	}
	return cells
}

// header returns the rows above the first constraint.
func (m *model) header() table { return m.table[:m.constraints[0].index] }

// names returns the heading of each variable, or a name such as x1.
func (m *model) names() []string {
	names := m.header().headings(m.columns)
	for j, name := range names {
		if name == "" || kindOf(name) == number {
			names[j] = "x" + strconv.Itoa(j+1)
		}
	}
	return names
}

// lastIsTotal reports whether the last of the columns holds what the rows use of their limits.
func (m *model) lastIsTotal(r *reader) bool {
	k := m.columns[len(m.columns)-1]
	others := m.columns[:len(m.columns)-1]
	headings := table{m.header().column(k)}
	totals := m.coefficientsIn(k)
	hasCost := m.objective[k].kind == number
	addsUp := m.findPlanOf(r, others, k)
	switch {
	case addsUp, !hasCost && totals.count(formula) == len(totals):
		return true
	case slices.ContainsFunc(headings.texts(), isTotalHeading):
		if m.plan != nil || r.estimate(m.objective[k]) == 0 {
			return true
		}
		// Without current values there is little to add up, and a product may be called Used or Left.
		heading := strings.Join(headings.texts(), " ")
		if hasWord(heading, " total sum sumproduct lhs ") {
			r.Notes.Add(m.objective[k].line, "the column %s was read as totals, and not as a variable", fault.Quote(heading))
			return true
		}
		r.Notes.Add(m.objective[k].line, "the column %s has a cost, and was read as a variable; if it holds the rows' totals, head it Total", fault.Quote(heading))
	case headings.texts() == nil && !slices.Contains(m.header().headings(others), "") && (!hasCost || m.plan != nil):
		r.Notes.Add(totals.line(), "the last column of numbers before the relations has no heading, so it was read as totals, and not as a variable")
		return true
	}
	return false
}

// findPlanOf reports whether column k holds the rows' totals under the plan.
// If no row is labelled as the plan, the one that gives those totals becomes it.
func (m *model) findPlanOf(r *reader, columns []int, k int) bool {
	if m.plan != nil {
		return m.addsUp(r, m.plan, columns, k)
	}
	const mostTries = 4
	tries := 0
	for i, cells := range m.table {
		isCandidate := m.roles[i] == unknownRole && cells.pick(columns).entries() > 0 && limitDirection(cells.label()) == exactly
		if !isCandidate || tries == mostTries {
			continue
		}
		tries++
		if m.addsUp(r, cells, columns, k) {
			r.Notes.Add(cells.line(), "the row %s was read as the variables' current values, because the totals agree with it", fault.Quote(cells.label()))
			m.takePlan(i)
			return true
		}
	}
	return false
}

func (m *model) addsUp(r *reader, plan row, columns []int, k int) bool {
	cost := m.objective[k]
	if plan[k].kind == number && !r.isTotal(plan[k], m.objective, plan, columns) {
		return false // The column has a value of its own.
	}
	if cost.kind == number && !r.isTotal(cost, m.objective, plan, columns) {
		return false
	}
	return !slices.ContainsFunc(m.constraints, func(c constraint) bool {
		return !r.isTotal(c.coefficients[k], c.coefficients, plan, columns)
	})
}

// isTotal reports whether a cell shows the sum of the products of two rows, give or take the rounding of a display.
func (r *reader) isTotal(total cell, coefficients, plan row, columns []int) bool {
	const slack = 0.01
	sum, size := 0.0, 0.0
	for _, k := range columns {
		product := r.estimate(coefficients[k]) * r.estimate(plan[k])
		sum += product
		size += math.Abs(product)
	}
	return total.isEntry() && math.Abs(sum-r.estimate(total)) <= slack*size
}
