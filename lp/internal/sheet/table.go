package sheet

import (
	"slices"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
)

// A table has rows of one length, and no row or column that is blank.
type table []row

type row []cell

func (t table) width() int {
	if len(t) == 0 {
		return 0
	}
	return len(t[0])
}

func (t table) column(k int) row {
	cells := make(row, len(t))
	for i, r := range t {
		cells[i] = r[k]
	}
	return cells
}

func (t table) transposed() table {
	columns := make(table, t.width())
	for k := range columns {
		columns[k] = t.column(k)
	}
	return columns
}

// hasCell reports whether the words of some cell pass the test.
func (t table) hasCell(test func(text string) bool) bool {
	return slices.ContainsFunc(t, func(r row) bool {
		return slices.ContainsFunc(r, func(c cell) bool { return c.kind == words && test(c.text) })
	})
}

// texts returns the words of every cell that has some.
func (t table) texts() []string {
	var texts []string
	for _, r := range t {
		for _, c := range r {
			if c.kind == words {
				texts = append(texts, c.text)
			}
		}
	}
	return texts
}

// isUnitColumn reports whether the numbers of column k are one 1 and some zeros.
func (t table) isUnitColumn(k int) bool {
	ones, zeros := 0, 0
	for _, r := range t {
		if r[k].kind != number {
			continue
		}
		switch value, err := strconv.ParseFloat(r[k].text, 64); {
		case err == nil && value == 0:
			zeros++
		case err == nil && value == 1:
			ones++
		default:
			return false
		}
	}
	return ones == 1 && zeros > 0
}

// markNumberedHeadings takes a first row of numbers 1, 2, 3, or of years, for headings, unless its columns have others.
func (t table) markNumberedHeadings(notes *draft.Notes) {
	i := slices.IndexFunc(t, func(r row) bool { return r.entries() > 0 })
	if i < 0 {
		return
	}
	r := t[i]
	first, count := r.firstEntry(), r.entries()
	numbers := r[first : first+count]
	isData := r.count(relation) > 0 || objectiveRank(r.label()) > noObjective || isPlanLabel(r.label())
	hasHeadings := slices.ContainsFunc(t[:i], func(above row) bool { return above[first : first+count].areDistinctWords() })
	year, _ := strconv.Atoi(numbers[0].text)
	areYears := r.label() == "" && 1900 < year && year < 2100 && numbers.countsFrom(year)
	if count < 2 || !numbers.countsUp() && !areYears || isData || hasHeadings {
		return
	}
	if r.label() != "" && first+count == len(r) {
		notes.Add(r.line(), "the numbers 1 to %d were read as the headings of the columns", count)
	}
	for k := range numbers {
		numbers[k].kind = words
	}
}

// line returns the line of the row's first cell that is not blank.
func (r row) line() int {
	return r[max(0, slices.IndexFunc(r, func(c cell) bool { return c.kind != blank }))].line
}

func (r row) count(k kind) int {
	n := 0
	for _, c := range r {
		if c.kind == k {
			n++
		}
	}
	return n
}

func (r row) entries() int { return r.count(number) + r.count(dash) + r.count(formula) }

// firstEntry returns the row's length if it has no entry.
func (r row) firstEntry() int {
	if k := slices.IndexFunc(r, cell.isEntry); k >= 0 {
		return k
	}
	return len(r)
}

// label joins the words before the row's first entry, without a bullet or a colon.
func (r row) label() string {
	parts := table{r[:r.firstEntry()]}.texts()
	return strings.TrimRight(strings.TrimLeft(strings.Join(parts, " "), "-•* "), ": ")
}

// lastFilled returns the row's last cell that is not blank, or a blank one.
func (r row) lastFilled() cell {
	for _, c := range slices.Backward(r) {
		if c.kind != blank {
			return c
		}
	}
	return cell{}
}

// pick returns the cells of the given columns.
func (r row) pick(columns []int) row {
	cells := make(row, len(columns))
	for j, k := range columns {
		cells[j] = r[k]
	}
	return cells
}

// countsUp reports whether the cells are 1, 2, 3 and so on.
func (r row) countsUp() bool { return r.countsFrom(1) }

func (r row) countsFrom(first int) bool {
	for k, c := range r {
		if c.text != strconv.Itoa(first+k) {
			return false
		}
	}
	return true
}

func (r row) areDistinctWords() bool {
	seen := map[string]bool{}
	for _, c := range r {
		if c.kind != words || seen[c.text] {
			return false
		}
		seen[c.text] = true
	}
	return true
}

// headings names the columns from the rows that have words in all of them: by
// the first that tells them apart, or else by all such rows together. Failing
// that, it takes the row that has most. A name may be empty.
func (t table) headings(columns []int) []string {
	var parts table
	fullest := make(row, len(columns))
	for _, r := range t {
		cells := r.pick(columns)
		if cells.areDistinctWords() {
			parts = table{cells}
			break
		}
		filled := cells.count(words)
		if filled == len(cells) {
			parts = append(parts, cells)
		} else if filled > max(1, fullest.count(words)) {
			fullest = cells
		}
	}
	if parts == nil {
		parts = table{fullest}
	}
	names := make([]string, len(columns))
	for j := range names {
		names[j] = strings.Join(table{parts.column(j)}.texts(), " ")
	}
	return names
}
