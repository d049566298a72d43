package sheet

import (
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
)

// A model is a table with a column for each variable and a row for each constraint.
type model struct {
	table
	end         int  // The coefficients are left of this column, which holds the relations or the first limits.
	hasSigns    bool // Without relations, the headings of the limits give the directions.
	constraints []constraint
	roles       []role // There is one for each row.

	objective row
	plan      row   // It holds the variables' current values, and may be nil.
	columns   []int // There is one for each variable.
}

// A role is what a row of the table is for.
type role uint8

const (
	unknownRole role = iota
	constraintRole
	otherRole // The row has been understood as something else.
)

type constraint struct {
	index        int // of its row in the table
	coefficients row // It is another row than that if the sheet keeps its data apart.
	sides        []side
}

type side struct {
	direction int
	amount    cell
}

// findModel returns nil unless the table has a column of relations, or else a column of limits and an objective.
func findModel(t table) *model {
	m := &model{table: t, roles: make([]role, len(t))}
	if m.findRelations() || m.findLimits() {
		for _, c := range m.constraints {
			m.roles[c.index] = constraintRole
		}
		return m
	}
	return nil
}

func (m *model) hasInequality() bool {
	return m.hasSigns && slices.ContainsFunc(m.constraints, func(c constraint) bool { return c.sides[0].direction != exactly })
}

// sideAt reads the relation in column k and its amount.
func (r row) sideAt(k int) side {
	direction, amount, _ := cutRelation(r[k].text)
	if amount == "" && k+1 < len(r) {
		return side{direction, r[k+1]}
	}
	return side{direction, newCell(amount, r[k].line)}
}

// loneRelation returns the column of the row's relation if it has just one, after an entry. Otherwise it returns -1.
func (r row) loneRelation() int {
	k := slices.IndexFunc(r, func(c cell) bool { return c.kind == relation })
	if k < 0 || r.count(relation) > 1 || r.firstEntry() > k {
		return -1
	}
	return k
}

// hasSum reports whether the row is algebra, with a lone plus sign before its relation.
func (r row) hasSum() bool {
	k := slices.IndexFunc(r, func(c cell) bool { return c.kind == relation })
	hasPlus := func(c cell) bool { return c.text == "+" || strings.HasSuffix(c.text, " +") }
	return k > 0 && slices.ContainsFunc(r[:k], hasPlus)
}

// findRelations takes the column in which most relations stand between numbers.
// In algebra, names stand before them.
func (m *model) findRelations() bool {
	if slices.ContainsFunc(m.table, row.hasSum) {
		return false
	}
	votes := make([]int, m.width()+1)
	against := 0
	for _, r := range m.table {
		k := r.loneRelation()
		if k < 0 {
			continue
		}
		isNumbers := r[r.firstEntry():k].count(words) == 0 && r.sideAt(k).amount.isEntry()
		if isNumbers && !isSum(r.label()) {
			votes[k]++
		} else {
			against++
		}
	}
	most := slices.Max(votes)
	if most == 0 || most < against {
		return false
	}
	m.end = slices.Index(votes, most)
	m.hasSigns = true
	hasObjective := false
	for i, r := range m.table {
		if r.count(relation) == 0 && r.entries() > 1 && objectiveRank(r.label()) > noObjective {
			hasObjective = true
		}
		if r[m.end].kind != relation || r.count(relation) > 1 {
			continue
		}
		s := r.sideAt(m.end)
		isObjective := !hasObjective && s.direction == exactly && objectiveRank(r.label()) == statedObjective
		isSign := r.firstEntry() > m.end && (s.amount.kind == blank || s.direction == atLeast && s.amount.text == "0")
		if !isObjective && !isSign {
			m.constraints = append(m.constraints, constraint{i, r, []side{s}})
		}
	}
	// Equations may be a tableau's, whose row 0 is an equation too.
	return len(m.constraints) > 0 && (m.hasInequality() || m.hasObjectiveApart())
}

// hasObjectiveApart reports whether a row without a relation has the label of an objective.
func (m *model) hasObjectiveApart() bool {
	return slices.ContainsFunc(m.table, func(r row) bool {
		return r.count(relation) == 0 && r.entries() > 0 && objectiveRank(m.fullLabel(r)) > noObjective
	})
}

// findLimits takes the last columns, if they are headed like Available or Required.
func (m *model) findLimits() bool {
	direction := func(c cell) int {
		if c.kind != words {
			return exactly
		}
		if d := limitDirection(c.text); d != exactly || !hasWord(c.text, demandWords) {
			return d
		}
		return atLeast
	}
	m.hasSigns = false
	m.constraints = nil
	m.end = m.width()
	for m.end > 1 && slices.ContainsFunc(m.column(m.end-1), func(c cell) bool { return direction(c) != exactly }) {
		m.end--
	}
	directions := make([]int, m.width())
	for i, r := range m.table {
		var sides []side
		for k := m.end; k < len(r); k++ {
			if d := direction(r[k]); d != exactly {
				directions[k] = d
			} else if r[k].kind == number && directions[k] != exactly {
				sides = append(sides, side{directions[k], r[k]})
			}
		}
		isResult := objectiveRank(r.label()) >= namedObjective || isPlanLabel(r.label())
		if sides != nil && r.firstEntry() < m.end && !isResult {
			m.constraints = append(m.constraints, constraint{i, r, sides})
		}
	}
	return len(m.constraints) > 0 && m.hasObjectiveApart()
}

func (m *model) read(r *reader) error {
	if err := m.checkRelations(); err != nil {
		return err
	}
	if err := m.findObjective(r); err != nil {
		return err
	}
	findColumns := m.findColumns
	if m.showsOnlyTotals() && len(m.dataRows()) > 0 {
		findColumns = m.linkData
	}
	if err := findColumns(r); err != nil {
		return err
	}
	if err := m.addVariables(r); err != nil {
		return err
	}
	if err := m.addConstraints(r); err != nil {
		return err
	}
	if err := m.readBounds(r); err != nil {
		return err
	}
	return m.checkLeftovers(r)
}

// checkRelations refuses a constraint that would be lost because its relation is elsewhere.
func (m *model) checkRelations() error {
	for i, r := range m.table {
		isObjective := objectiveRank(r.label()) > noObjective && r.count(relation) == 1 && r[max(0, r.loneRelation())].text == "="
		if m.roles[i] != constraintRole && r.count(relation) > 0 && r.firstEntry() < m.end && !isObjective && !r.isSignRemark() {
			return fault.Invalid(r.line(), "this row does not have one relation, in the same column as the others").
				Advise("give each constraint a row of its own, with a cell for every variable")
		}
	}
	return nil
}

// isSignRemark reports whether the row only says that variables are nonnegative, as "x1, x2, >=, 0" does.
func (r row) isSignRemark() bool {
	k := r.firstEntry()
	return r.entries() == 1 && r[k].text == "0" && r[:k].lastFilled().text == ">="
}

func (m *model) addVariables(r *reader) error {
	for j, name := range m.names() {
		if _, err := r.addVariable(name, m.objective[m.columns[j]]); err != nil {
			return err
		}
	}
	hasUpperLimit := slices.ContainsFunc(m.constraints, func(c constraint) bool { return c.sides[0].direction == atMost })
	r.settleSense(m.fullLabel(m.objective), m.withoutConstraints(), hasUpperLimit)
	return nil
}

// withoutConstraints returns the other rows. A constraint's label, such as Min return, says nothing of the sense.
func (m *model) withoutConstraints() table {
	var others table
	for i, r := range m.table {
		if m.roles[i] != constraintRole {
			others = append(others, r)
		}
	}
	return others
}

func (m *model) addConstraints(r *reader) error {
	if !m.hasSigns {
		r.Notes.Add(0, "the sheet has no relations, so rows were read as <= under a heading like Available, and as >= under one like Required; a column of relations would settle it")
	}
	for _, c := range m.constraints {
		cells := m.table[c.index]
		var built draft.Row
		if label := cells[:min(m.columns[0], m.end)].label(); label != "" {
			built.Name = r.unique(label)
		}
		for j, k := range m.columns {
			a, err := r.value(c.coefficients[k])
			if err != nil {
				return err
			}
			if a.Sign() != 0 {
				built.Terms = append(built.Terms, draft.Term{Variable: j, Coefficient: a})
			}
		}
		if c.coefficients.pick(m.columns).entries() == 0 {
			return errNoCoefficients(cells)
		}
		for _, s := range c.sides {
			if s.amount.kind == blank {
				return fault.Invalid(cells[m.end].line, "the constraint has no right-hand side").Advise("put it in the cell after the relation")
			}
			b, err := r.value(s.amount)
			if err != nil {
				return err
			}
			limit(&built.Lower, &built.Upper, s.direction, b)
		}
		if err := r.AddRow(built, cells.line()); err != nil {
			return err
		}
	}
	return nil
}

func errNoCoefficients(r row) error {
	return fault.Invalid(r.line(), "no coefficients were found for the constraint %s", fault.Quote(r.label())).
		Advise("put them in its row, under the variables; formulas are not followed")
}

// checkLeftovers refuses a row of numbers that has no role, and notes whatever else was ignored and might matter.
func (m *model) checkLeftovers(r *reader) error {
	for i, cells := range m.table {
		if m.roles[i] != unknownRole || cells.isSignRemark() {
			continue
		}
		label := cells.label()
		entries := cells.pick(m.columns).entries()
		isResult := objectiveRank(label) > noObjective || isTotalHeading(label)
		hasSide := cells[m.end:].entries() > 0
		switch {
		case cells.entries() == 0:
			noteRemark(r, cells)
		case entries > 0 && hasSide && !isResult:
			return fault.Invalid(cells.line(), "the row %s has a right-hand side but no relation", fault.Quote(label)).Advise("add <=, >= or =")
		case entries > 1 && isResult:
			r.Notes.Add(cells.line(), "the row %s was ignored; the objective is %s", fault.Quote(label), fault.Quote(m.objective.label()))
		case entries > 1:
			return fault.Invalid(cells.line(), "the numbers in the row %s have no clear role", fault.Quote(label)).
				Advise("give the row a relation and a right-hand side, or label it Lower bound, Upper bound or Solution, or delete it")
		case !isResult:
			r.Notes.Add(cells.line(), "the number in the row %s was ignored", fault.Quote(label))
		}
	}
	return nil
}
