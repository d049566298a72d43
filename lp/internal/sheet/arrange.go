package sheet

import (
	"slices"
	"strconv"
)

// withColumnsLast returns a copy in which the columns from first up to end have moved to the right edge.
func (t table) withColumnsLast(first, end int) table {
	moved := make(table, len(t))
	for i, r := range t {
		moved[i] = slices.Concat(r[:first], r[end:], r[first:end])
	}
	return moved
}

// firstEntryColumn returns the table's width if it has no entry.
func (t table) firstEntryColumn() int {
	first := t.width()
	for _, r := range t {
		first = min(first, r.firstEntry())
	}
	return first
}

// inModelOrder gives each constraint the order of label, coefficients, relation and right-hand side.
func (t table) inModelOrder() table {
	return t.withoutRowNumbers().withSidesLast().withRangesSplit()
}

// withoutRowNumbers drops a first column that counts the rows, if their labels come after it.
func (t table) withoutRowNumbers() table {
	count, last := 0, 0
	for _, r := range t {
		if !r[0].isEntry() {
			continue
		}
		n, err := strconv.Atoi(r[0].text)
		isNext := err == nil && (count == 0 || n == last+1)
		if !isNext || len(r) < 2 || r[1].kind != words {
			return t
		}
		count++
		last = n
	}
	if count < 2 {
		return t
	}
	rest := make(table, len(t))
	for i, r := range t {
		rest[i] = r
		if r[0].isEntry() {
			rest[i] = slices.Concat(row{{line: r[0].line}}, r[1:])
		}
	}
	return rest
}

// withSidesLast moves relations and right-hand sides that come before the coefficients.
func (t table) withSidesLast() table {
	sides := t.firstEntryColumn()
	const leastVariables = 2
	if sides == 0 || sides+leastVariables >= t.width() {
		return t
	}
	isConstraint := func(r row) bool {
		return r[sides-1].kind == relation && r[sides+1:].entries() > 0 && r.count(relation) == 1
	}
	if !slices.ContainsFunc(t, isConstraint) {
		return t
	}
	return t.withColumnsLast(sides-1, sides+1)
}

// withRangesSplit makes two rows of one such as "2, <=, 1, 1, <=, 5".
func (t table) withRangesSplit() table {
	var split table
	for _, r := range t {
		left := r.firstEntry() + 1
		if left >= len(r) || r[left].kind != relation || r.count(relation) != 2 {
			split = append(split, r)
			continue
		}
		rest := slices.Clone(r)
		rest[left-1] = cell{line: r[left].line}
		rest[left] = cell{line: r[left].line}
		right := rest.loneRelation()
		direction, amount, _ := cutRelation(r[left].text)
		if right < 0 || right+1 == len(r) || amount != "" || direction == exactly {
			split = append(split, r)
			continue
		}
		turned := slices.Clone(rest)
		turned[right].text = "<="
		if direction == atMost {
			turned[right].text = ">="
		}
		turned[right+1] = r[left-1]
		split = append(split, turned, rest)
	}
	return split
}
