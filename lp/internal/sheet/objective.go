package sheet

import (
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
)

// fullLabel is the row's label, with a max or min that follows its numbers.
func (m *model) fullLabel(r row) string {
	for _, c := range r[r.firstEntry():] {
		if c.kind == words && hasWord(c.text, maximizeVerbs+minimizeVerbs+maxWords+minWords) {
			return strings.TrimSpace(r.label() + " " + c.text)
		}
	}
	return r.label()
}

// findObjective takes the row whose label ranks highest. A row with a single
// number is more likely the objective's value, and so comes after all others.
func (m *model) findObjective(r *reader) error {
	var best, unnamed []int
	bestScore := 0
	end := m.end
	if m.showsOnlyTotals() {
		end = m.width()
	}
	for i, cells := range m.table {
		entries := cells[:end].entries()
		if m.roles[i] != unknownRole || entries == 0 || cells.isSignRemark() {
			continue
		}
		label := m.fullLabel(cells)
		score := int(objectiveRank(label))
		if score > 0 && entries > 1 {
			score += int(statedObjective)
		}
		switch {
		case score > bestScore:
			best = []int{i}
			bestScore = score
		case score == bestScore:
			best = append(best, i)
		}
		mayBeObjective := !isPlanLabel(label) && limitDirection(label) == exactly || strings.EqualFold(label, "value")
		if score == 0 && entries > 1 && mayBeObjective {
			unnamed = append(unnamed, i)
		}
	}
	isGuess := bestScore == 0 || bestScore <= int(statedObjective) && len(unnamed) > 0
	if isGuess {
		best = unnamed
	}
	const advice = "label the row of the objective's coefficients Maximize or Minimize"
	switch {
	case len(best) == 0:
		return fault.Invalid(m.table[m.constraints[0].index].line(), "the sheet has constraints but no objective").Advise(advice)
	case len(best) > 1:
		first, second := m.table[best[0]], m.table[best[1]]
		return fault.Invalid(second.line(), "either %s or %s could be the objective", fault.Quote(second.label()), fault.Quote(first.label())).Advise(advice)
	}
	m.objective = m.table[best[0]]
	m.roles[best[0]] = otherRole
	if isGuess {
		r.Notes.Add(m.objective.line(), "the row %s was read as the objective", fault.Quote(m.objective.label()))
	}
	m.findPlan()
	m.noteConstant(r)
	return nil
}

// findPlan takes the first row whose label suits the variables' current values.
func (m *model) findPlan() {
	for i, cells := range m.table {
		label := cells.label()
		if m.roles[i] == unknownRole && cells.entries() > 0 && isPlanLabel(label) && objectiveRank(label) == noObjective {
			m.takePlan(i)
			return
		}
	}
}

func (m *model) takePlan(i int) {
	m.plan = m.table[i]
	m.roles[i] = otherRole
}

// noteConstant tells of a number among the right-hand sides, unless the sheet has a plan whose value it can be.
func (m *model) noteConstant(r *reader) {
	for _, c := range m.objective[m.end:] {
		if m.plan == nil && r.estimate(c) != 0 {
			r.Notes.Add(c.line, "%s in the objective's row was taken for its current value, and not for a constant", fault.Quote(c.text))
		}
	}
}
