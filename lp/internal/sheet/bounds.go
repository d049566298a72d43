package sheet

import (
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// readBounds reads the rows that restrict single variables: relations under the
// variables, rows labelled as bounds, and words such as free or integer.
func (m *model) readBounds(r *reader) error {
	for i, cells := range m.table {
		if m.roles[i] == unknownRole && cells.pick(m.columns).count(relation) > 0 && !cells.isSignRemark() {
			if err := m.readSigns(r, i); err != nil {
				return err
			}
		}
	}
	for i, cells := range m.table {
		label, values := cells[:m.columns[0]].label(), cells.pick(m.columns)
		if m.roles[i] != unknownRole || cells[m.end:].entries() > 0 && values.entries() > 0 && m.plan == nil {
			continue
		}
		direction := limitDirection(label)
		if direction == exactly && hasWord(label, " demand ") {
			direction = atMost
		}
		hasBounds := values.entries() > 0 || slices.ContainsFunc(values, isUnlimited)
		if direction == exactly || !hasBounds || objectiveRank(label) > weakObjective {
			m.readKinds(r, i)
			continue
		}
		if !hasWord(label, " lower upper lowerbound upperbound lb ub bound min max minimum maximum ") {
			sign := map[int]string{atMost: "upper", atLeast: "lower"}[direction]
			r.Notes.Add(cells.line(), "the row %s was read as %s bounds; a row of relations above it would settle that", fault.Quote(label), sign)
		}
		for j, c := range values {
			if err := r.bound(j, side{direction, c}); err != nil {
				return err
			}
		}
		m.roles[i] = otherRole
	}
	return nil
}

// readSigns reads row i, whose relations stand between the plan and a row of
// bounds, in either order, or hold their bounds themselves.
func (m *model) readSigns(r *reader, i int) error {
	m.roles[i] = otherRole
	isFree := func(i int) bool {
		return 0 <= i && i < len(m.table) && m.roles[i] == unknownRole && m.table[i].entries() > 0
	}
	hasSigns := func(i int) bool { return i < len(m.table) && m.table[i].pick(m.columns).count(relation) > 0 }
	planIsBelow := i+1 < len(m.table) && (isPlanLabel(m.table[i+1].label()) || isFree(i-1) && hasSigns(i+2))
	boundsAt, planAt, turn := i+1, i-1, 1
	if planIsBelow {
		boundsAt, planAt, turn = i-1, i+1, -1
	}
	hasBounds, isUsed := isFree(boundsAt), false
	for j, c := range m.table[i].pick(m.columns) {
		if c.kind != relation {
			continue
		}
		direction, amount, _ := cutRelation(c.text)
		s := side{direction, newCell(amount, c.line)}
		if amount == "" && !hasBounds {
			return fault.Invalid(c.line, "no row of bounds goes with these relations").Advise("put the bounds in the next row")
		}
		if amount == "" {
			s = side{turn * direction, m.table[boundsAt][m.columns[j]]}
			isUsed = true
		} else if direction == atMost && amount == "0" {
			r.Variables[j].Lower = nil
		}
		if err := r.bound(j, s); err != nil {
			return err
		}
	}
	if isUsed {
		m.roles[boundsAt] = otherRole
	}
	if isUsed && m.plan == nil && isFree(planAt) {
		m.takePlan(planAt)
	}
	m.readKinds(r, i)
	return nil
}

func isUnlimited(c cell) bool {
	return numeral.Infinity(c.text) != 0 || freeWords.holds(c.text) || scan.OneOf(c.text, "m", "none", "no limit", "unlimited")
}

// bound sets a bound of variable j. A blank or a dash leaves it as it is.
func (r *reader) bound(j int, s side) (err error) {
	if s.amount.kind == blank || s.amount.kind == dash {
		return nil
	}
	var amount *big.Rat
	if !isUnlimited(s.amount) {
		amount, err = r.value(s.amount)
	}
	limit(&r.Variables[j].Lower, &r.Variables[j].Upper, s.direction, amount)
	return err
}

// readKinds reads the words free, integer and binary under the variables, or ticks in a row with such a label.
func (m *model) readKinds(r *reader, i int) {
	label := m.table[i][:m.columns[0]].label()
	isKind := hasWord(label, freeWords+integerWords+binaryWords) && len(wordsOf(label)) <= 3
	for j, c := range m.table[i].pick(m.columns) {
		word := strings.TrimSuffix(c.text, " in sign")
		if isKind && scan.OneOf(word, "yes", "y", "true", "1", "x", "✓") {
			word = label
		} else if !(freeWords + integerWords + binaryWords).holds(word) {
			continue
		}
		v := &r.Variables[j]
		switch {
		case word == v.Name:
			continue
		case hasWord(word, freeWords):
			v.Lower = nil
		case hasWord(word, binaryWords):
			v.Integer = true
			v.Upper = r.One
		default:
			v.Integer = true
		}
		m.roles[i] = otherRole
	}
	if isKind && m.table[i].entries() > 0 {
		m.roles[i] = otherRole
	}
}

// noteRemark tells of words that may state a restriction.
func noteRemark(r *reader, cells row) {
	for _, text := range (table{cells}).texts() {
		isSign := strings.HasSuffix(strings.ReplaceAll(text, " ", ""), ">=0")
		if !isSign && strings.ContainsAny(text, "<>") || hasWord(text, freeWords+integerWords+binaryWords) {
			r.Notes.Add(cells.line(), "the remark %s was ignored; state a restriction in a row of its own, with a cell for each variable", fault.Quote(text))
		}
	}
}
