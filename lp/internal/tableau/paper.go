package tableau

import (
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// paperCells splits a line of the paper's layout. A spreadsheet may have put
// its own separators between the numbers, and after them.
func paperCells(line string) []string {
	breaks := " \t;\""
	commasSeparate := strings.Contains(line, ", ") || !strings.ContainsAny(strings.TrimSpace(line), " \t")
	if commasSeparate && !strings.Contains(line, ";") {
		breaks += ","
	}
	var cells []string
	for cell := range strings.FieldsFuncSeq(line, func(r rune) bool { return strings.ContainsRune(breaks, r) }) {
		if cell[0] == '#' || len(cells) > fault.MaxColumns {
			break
		}
		cells = append(cells, cell)
	}
	return cells
}

// paperSizeLine finds the "rows columns" that opens the paper's layout, below
// any title. It returns 0 if the numbers begin otherwise.
func paperSizeLine(text string) int {
	seen := 0
	for number, line := range scan.Lines(text) {
		cells := paperCells(line)
		if len(cells) == 2 && numeral.Valid(cells[0]) && numeral.Valid(cells[1]) {
			return number
		}
		seen++
		if seen == format.HeadLines || len(cells) > 2 && countNumbers(line) >= len(cells)-1 {
			break
		}
	}
	return 0
}

// readPaperTableau reads the size, the line of flags that marks the basic
// variables, and the rows.
func readPaperTableau(text string, sizeLine int, convention string) (*draft.Model, error) {
	t := newTableau()
	t.fixedLayout = true
	var (
		rows, columns, flagLine int
		flags                   []string
		grid                    []gridRow
		err                     error
	)
	for number, line := range scan.Lines(text) {
		cells := paperCells(line)
		switch {
		case number < sizeLine || len(cells) == 0:
		case number == sizeLine:
			if rows, columns, err = readPaperSize(cells, number); err != nil {
				return nil, err
			}
		case flagLine == 0:
			flags, flagLine = cells, number
			if len(flags) != columns-1 {
				return nil, fault.Invalid(number, "there are %d flags, but the %d columns of line %d need %d", len(flags), columns, sizeLine, columns-1).
					Advise("write 1 for each basic variable and 0 for each other, and nothing for the RHS")
			}
		case len(grid) == rows && isProse(line):
			t.Notes.Add(number, "the text below the tableau was ignored")
		case len(grid) == rows:
			return nil, fault.Invalid(number, "there are more rows than the %d that line %d announces", rows, sizeLine).Advise("the count includes row 0")
		case len(cells) != columns:
			return nil, fault.Invalid(number, "the row has %d numbers, but line %d announces %d columns", len(cells), sizeLine, columns).Advise("the count includes the RHS")
		default:
			grid = append(grid, gridRow{line: number, cells: cells})
		}
	}
	if len(grid) < rows {
		return nil, fault.Invalid(scan.LastLine(text), "the file ends after %d of the %d rows that line %d announces, so it may be truncated", len(grid), rows, sizeLine)
	}
	for j := range flags {
		t.names = append(t.names, "x"+strconv.Itoa(j+1))
	}
	if t.rows, err = t.parseGrid(grid, strings.Contains(text, ";")); err != nil {
		return nil, err
	}
	t.objective = t.rows[0]
	t.rows = t.rows[1:]
	if err := t.basisFromFlags(flags, flagLine); err != nil {
		return nil, err
	}
	return t.Model, t.assemble(convention, flagLine)
}

func readPaperSize(cells []string, line int) (rows, columns int, err error) {
	if rows, err = numeral.ParseCount(cells[0], "rows", fault.MaxRows, line); err != nil {
		return 0, 0, err
	}
	if columns, err = numeral.ParseCount(cells[1], "columns", fault.MaxColumns, line); err != nil {
		return 0, 0, err
	}
	if rows < 1 || columns < 2 {
		return 0, 0, fault.Invalid(line, "a tableau needs at least row 0, one variable and the RHS")
	}
	return rows, columns, nil
}

func (t *tableau) basisFromFlags(flags []string, line int) error {
	var flagged []int
	for j, flag := range flags {
		v, err := t.Parse(withPoint(flag), line)
		if err != nil || v.Sign() != 0 && !numeral.IsOne(v) {
			return fault.Invalid(line, "the flag of %s is %s", t.names[j], fault.Quote(flag)).Advise("write 1 for a basic variable and 0 for a nonbasic one")
		}
		if numeral.IsOne(v) {
			flagged = append(flagged, j)
		}
	}
	if len(flagged) != len(t.rows) {
		return fault.Invalid(line, "%d variables are flagged basic, but there are %d rows below row 0", len(flagged), len(t.rows)).Advise("flag one variable for each row")
	}
	t.basic = make([]int, len(t.rows))
	taken := make([]bool, len(t.rows))
	unit := t.unitRows()
	for _, j := range flagged {
		i := unit[j]
		if i < 0 {
			return t.notUnit(j, -1, "is flagged basic on line "+strconv.Itoa(line), line)
		}
		if taken[i] {
			return fault.Invalid(line, "%s and %s are both flagged basic, but have the same unit column", t.names[t.basic[i]], t.names[j]).Advise("flag one variable for each row")
		}
		t.basic[i] = j
		taken[i] = true
	}
	return nil
}
