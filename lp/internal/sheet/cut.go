package sheet

import (
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/grid"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/plain"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// MaxCells limits the rows of a sheet times its columns.
const MaxCells = 1 << 22

// TooManyCells reports a sheet past [MaxCells].
func TooManyCells() error {
	return fault.PastLimit(0, "the sheet spans more than the limit of %d cells", MaxCells).Advise("write so large a model as CPLEX LP or MPS")
}

// cutTable cuts text into cells, and tells what separates them.
func cutTable(text string) (t table, separator byte, err error) {
	rows, separator, err := cutRows(text)
	if err != nil {
		return nil, 0, err
	}
	var isUsed []bool
	for _, r := range rows {
		for k, c := range r.Cells {
			if k == len(isUsed) {
				isUsed = append(isUsed, false)
			}
			isUsed[k] = isUsed[k] || c != ""
		}
	}
	var used []int
	for k := range isUsed {
		if isUsed[k] {
			used = append(used, k)
		}
	}
	if len(used)*len(rows) > MaxCells {
		return nil, 0, TooManyCells()
	}
	for _, r := range rows {
		cells := make(row, len(used))
		for j, k := range used {
			cells[j].line = r.Line
			if k < len(r.Cells) {
				cells[j] = newCell(r.Cells[k], r.Line)
			}
		}
		if cells.count(blank) < len(cells) {
			t = append(t, withRelationSign(cells))
		}
	}
	return t, separator, nil
}

// withRelationSign respells a relation such as L or GE that stands between the row's last two numbers.
func withRelationSign(r row) row {
	k := len(r) - 2
	if k > 0 && r[k+1].kind == number && r[:k].lastFilled().isEntry() && spelledRelation(r[k].text) != "" {
		r[k] = newCell(spelledRelation(r[k].text), r[k].line)
	}
	return r
}

func cutRows(text string) (rows []grid.Row, separator byte, err error) {
	if rows := markedRows(text); rows != nil {
		return rows, '|', nil
	}
	lines := grid.Lines(text, MaxCells+1)
	separator = findSeparator(lines)
	if separator == grid.Blanks {
		rows, err = alignedRows(lines)
		return rows, separator, err
	}
	cells := 0
	for _, l := range withEqualsRows(lines, text) {
		rows = append(rows, grid.Row{Line: l.Number, Cells: grid.Split(l.Text, separator)})
		cells += len(rows[len(rows)-1].Cells)
		if cells > MaxCells {
			return nil, 0, TooManyCells()
		}
	}
	return rows, separator, nil
}

// markedRows returns the rows of a Markdown or LaTeX table, or nil if the text has none.
func markedRows(text string) []grid.Row {
	if !strings.ContainsAny(text, "|&") || !slices.ContainsFunc(plain.Head(text), func(l plain.Line) bool { return l.Cells != nil }) {
		return nil
	}
	var rows []grid.Row
	for _, l := range plain.Lines(text) {
		if l.Cells == nil {
			l.Cells = []string{l.Text}
		}
		rows = append(rows, grid.Row{Line: l.Number, Cells: l.Cells})
	}
	return rows
}

// findSeparator returns the first separator that sets numbers apart in two
// lines. A sheet may have more titles and headings than rows of numbers.
func findSeparator(lines []grid.Line) byte {
	const enough = 200
	for _, separator := range []byte(grid.Separators) {
		found := 0
		for _, l := range lines[:min(len(lines), enough)] {
			cells := grid.Split(l.Text, separator)
			first := slices.IndexFunc(cells, numeral.IsTyped)
			if first >= 0 && len(cells) > 2 {
				found++
			}
		}
		if found >= 2 {
			return separator
		}
	}
	return grid.Blanks
}

// withEqualsRows adds the rows that hold only equals signs, which package grid takes for rules.
func withEqualsRows(lines []grid.Line, text string) []grid.Line {
	for number, line := range scan.Lines(text) {
		isSigns := strings.Trim(line, grid.Separators+`="'`) == "" && strings.Contains(line, "=") && !strings.Contains(line, "==")
		if isSigns && len(lines) <= MaxCells {
			lines = append(lines, grid.Line{Number: number, Text: line})
		}
	}
	slices.SortFunc(lines, func(a, b grid.Line) int { return a.Number - b.Number })
	return lines
}
