package layout

import (
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
	"github.com/alloptima/alloptima/lp/internal/tableau/raw"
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

// readPaper reads the size, the line of flags that marks the basic variables, and the rows.
func readPaper(text string, sizeLine int, m *draft.Model) (*raw.Tableau, error) {
	t := &raw.Tableau{Style: raw.Paper}
	var (
		height, width int
		flags         []string
		rows          []textRow
		err           error
	)
	for number, line := range scan.Lines(text) {
		cells := paperCells(line)
		switch {
		case number < sizeLine || len(cells) == 0:
		case number == sizeLine:
			height, width, err = readPaperSize(cells, number)
			if err != nil {
				return nil, err
			}
		case flags == nil:
			flags = cells
			t.Line = number
			if len(flags) != width-1 {
				return nil, fault.Invalid(number, "there are %d flags, but the %d columns of line %d need %d", len(flags), width, sizeLine, width-1).
					Advise("write 1 for each basic variable and 0 for each other, and nothing for the RHS")
			}
		case len(rows) == height && isProse(line):
			m.Notes.Add(number, "the text below the tableau was ignored")
		case len(rows) == height:
			return nil, fault.Invalid(number, "there are more rows than the %d that line %d announces", height, sizeLine).Advise("the count includes row 0")
		case len(cells) != width:
			return nil, fault.Invalid(number, "the row has %d numbers, but line %d announces %d columns", len(cells), sizeLine, width).Advise("the count includes the RHS")
		default:
			rows = append(rows, textRow{line: number, entries: cells[:width-1], rhs: cells[width-1]})
		}
	}
	if len(rows) < height {
		return nil, fault.Invalid(scan.LastLine(text), "the file ends after %d of the %d rows that line %d announces, so it may be truncated", len(rows), height, sizeLine)
	}
	t.Names = numberedNames(len(flags))
	t.Rows, err = parseRows(rows, strings.Contains(text, ";"), t, m)
	if err != nil {
		return nil, err
	}
	return t, readFlags(flags, t)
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

func readFlags(flags []string, t *raw.Tableau) error {
	for j, flag := range flags {
		v, err := numeral.Style{DecimalComma: true}.Parse(flag, t.Line)
		if err != nil || v.Sign() != 0 && !numeral.IsOne(v) {
			return fault.Invalid(t.Line, "the flag of %s is %s", t.Names[j], fault.Quote(flag)).Advise("write 1 for a basic variable and 0 for a nonbasic one")
		}
		if numeral.IsOne(v) {
			t.Flagged = append(t.Flagged, j)
		}
	}
	if len(t.Flagged) != len(t.Rows)-1 {
		return fault.Invalid(t.Line, "%d variables are flagged basic, but there are %d rows below row 0", len(t.Flagged), len(t.Rows)-1).
			Advise("flag one variable for each row")
	}
	return nil
}
