package tableau

import (
	"math/big"
	"strings"
	"unicode"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// gridRow is a line of a tableau, cut into its labels and the cells that hold
// numbers. The last cell is the right-hand side.
type gridRow struct {
	line   int
	labels []string
	cells  []string
}

// parseGrid reads the cells as numbers. Whether a comma is a decimal mark is
// settled once for the whole grid; semicolons between the cells say that it is.
func (t *tableau) parseGrid(grid []gridRow, semicolons bool) ([]tableauRow, error) {
	if err := t.checkDecimalMarks(grid, semicolons); err != nil {
		return nil, err
	}
	rows := make([]tableauRow, len(grid))
	for i, g := range grid {
		row := tableauRow{line: g.line, labels: g.labels}
		for j, cell := range g.cells {
			v, err := t.parseCell(cell, g.line)
			if err != nil {
				return nil, err
			}
			if j == len(g.cells)-1 {
				row.rhs = v
			} else if v.Sign() != 0 {
				row.terms = append(row.terms, draft.Term{Variable: j, Coefficient: v})
			}
		}
		rows[i] = row
	}
	return rows, nil
}

// checkDecimalMarks refuses a grid in which 1,000 or 1.000 may be one or a thousand.
func (t *tableau) checkDecimalMarks(grid []gridRow, semicolons bool) error {
	type sighting struct {
		cell string
		line int
	}
	// By mark: the first cell in which it can only be decimal, and the first in
	// which it may separate thousands.
	const comma, point = 0, 1
	var decimal, doubtful [2]sighting
	for _, g := range grid {
		for _, cell := range g.cells {
			k := strings.IndexAny(cell, ",.")
			if k < 0 || !isCellNumber(cell) {
				continue
			}
			whole := strings.TrimLeft(cell[:k], "+-")
			seen := &decimal
			leadsGroup := whole != "" && len(whole) <= 3 && whole[0] != '0'
			endsInGroup := len(cell) == k+4 && scan.SkipDigits(cell, k+1) == len(cell)
			if leadsGroup && endsInGroup {
				seen = &doubtful
			}
			if s := &seen[strings.IndexByte(",.", cell[k])]; s.line == 0 {
				*s = sighting{cell, g.line}
			}
		}
	}
	ambiguous := func(s sighting) error {
		return fault.Invalid(s.line, "%s may be a decimal or a number with a thousands separator", fault.Quote(s.cell)).
			Advise("write all numbers with a decimal point and without thousands separators")
	}
	c, p := doubtful[comma], doubtful[point]
	switch {
	case c.line > 0 && decimal[comma].line == 0 && (!semicolons || decimal[point].line > 0):
		return ambiguous(c)
	case p.line > 0 && decimal[point].line == 0 && (c.line > 0 || decimal[comma].line > 0):
		return ambiguous(p)
	case c.line > 0 && decimal[comma].line == 0:
		t.Notes.Add(c.line, "the comma in %s was read as a decimal mark", fault.Quote(c.cell))
	case p.line > 0 && decimal[point].line == 0 && semicolons:
		t.Notes.Add(p.line, "the point in %s was read as a decimal mark", fault.Quote(p.cell))
	}
	return nil
}

// withPoint turns a decimal comma into a point.
func withPoint(cell string) string { return strings.Replace(cell, ",", ".", 1) }

// isCellNumber reports whether a cell is a number, with either decimal mark.
func isCellNumber(cell string) bool { return numeral.Valid(withPoint(cell)) }

func (t *tableau) parseCell(cell string, line int) (*big.Rat, error) {
	switch {
	case cell == "" || cell == "-":
		return t.Zero, nil
	case isCellNumber(cell):
		_, digits, _ := strings.Cut(withPoint(cell), ".")
		if strings.HasSuffix(digits, "333") || strings.HasSuffix(digits, "667") {
			t.Notes.Add(line, "%s was read exactly; if it is a rounded fraction, write the fraction, because ties depend on it", fault.Quote(cell))
		}
		return t.Parse(withPoint(cell), line)
	}
	head, tail := scan.CutField(cell)
	tail = strings.TrimSpace(tail)
	unsigned := tail != "" && scan.IsDigit(tail[0]) && isCellNumber(tail)
	if unsigned && (head == "-" || head == "+") {
		return t.parseCell(head+tail, line)
	}
	// A spreadsheet shows 3/2 as the mixed number 1 1/2.
	top, bottom, isFraction := strings.Cut(tail, "/")
	isProper := isFraction && unsigned && len(top) <= len(bottom)
	isWhole := numeral.Valid(head) && !strings.Contains(head, "/")
	if isWhole && isProper && !strings.ContainsAny(cell, ".,eEdD") {
		whole, err := t.Parse(head, line)
		if err != nil {
			return nil, err
		}
		part, err := t.Parse(tail, line)
		if err != nil {
			return nil, err
		}
		if head[0] == '-' {
			part = t.Negate(part)
		}
		return numeral.Sum(whole, part, line)
	}
	return nil, notACell(cell, line)
}

func notACell(cell string, line int) error {
	e := numeral.NotANumber(cell, line)
	likeDate := strings.Count(cell, "/") == 2 || strings.Contains(strings.Trim(cell, "-"), "-")
	if strings.Trim(cell, "0123456789+-/.,() ") == "M" {
		e.Advise("replace the big M by a number, or leave out the artificial columns")
	} else if likeDate && !strings.Contains(cell, " ") {
		e.Advise("if a spreadsheet turned a fraction into a date, format the cells as text and retype it")
	}
	return e
}

func isCellBreak(r rune) bool { return strings.ContainsRune(" \t,;|\"", r) || isBoxDrawing(r) }

func isBoxDrawing(r rune) bool { return '─' <= r && r <= '╿' }

// countNumbers counts the numbers on a line, however they are separated.
func countNumbers(line string) (n int) {
	for cell := range strings.FieldsFuncSeq(line, isCellBreak) {
		if numeral.Valid(cell) {
			n++
		}
	}
	return n
}

// isProse tells a sentence, such as a caption, from a row of a tableau.
func isProse(line string) bool {
	words := 0
	for word := range strings.FieldsFuncSeq(line, isCellBreak) {
		word = strings.TrimRight(word, ".:")
		if len(word) > 2 && !strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsLetter(r) }) {
			words++
		}
	}
	numbers := countNumbers(line)
	return words >= 2 && words >= 2*numbers || words == 1 && numbers <= 1 && strings.Contains(line, ":")
}
