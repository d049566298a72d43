package text

import (
	"io"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/internal/display"
	"github.com/alloptima/alloptima/render/internal/lists"
)

const (
	columnGap = 2

	// A cell wider than this, and over twice as wide as is usual in its column,
	// sticks out instead of widening every row.
	roomyCell = 32
)

// A Table aligns rows of text in columns, to the right unless told otherwise.
// Cells are made printable here, so callers pass names as they are.
type Table struct {
	Indent string
	rows   [][]string // nil stands for a rule
	left   []int
	headed bool
}

// NewTable starts an indented table, with a heading row if any heading is given.
func NewTable(headings ...string) *Table {
	t := &Table{Indent: "  ", headed: len(headings) > 0}
	if t.headed {
		t.Add(headings...)
	}
	return t
}

// AlignLeft aligns the given columns to the left.
func (t *Table) AlignLeft(columns ...int) *Table {
	t.left = append(t.left, columns...)
	return t
}

// Add appends a row. Rows may differ in length.
func (t *Table) Add(cells ...string) { t.rows = append(t.rows, lists.Map(cells, display.Printable)) }

// Reserve makes room for so many more rows.
func (t *Table) Reserve(rows int) { t.rows = slices.Grow(t.rows, rows) }

// AddRule appends a line across the table.
func (t *Table) AddRule() { t.rows = append(t.rows, nil) }

// columnWidths returns the width of each column.
func (t *Table) columnWidths() []int {
	var cells [][]int
	for _, row := range t.rows {
		for c, cell := range row {
			if c == len(cells) {
				cells = append(cells, make([]int, 0, len(t.rows)))
			}
			cells[c] = append(cells[c], display.Width(cell))
		}
	}
	widths := make([]int, len(cells))
	for c, column := range cells {
		slices.Sort(column)
		limit := max(roomyCell, 2*column[len(column)/2])
		fitting, _ := slices.BinarySearch(column, limit+1)
		widths[c] = column[fitting-1]
	}
	return widths
}

// width returns the width of the table, apart from cells that stick out.
func (t *Table) width() int { return t.widthOf(t.columnWidths()) }

func (t *Table) widthOf(columns []int) int {
	total := len(t.Indent) - columnGap
	for _, w := range columns {
		total += w + columnGap
	}
	return max(total, len(t.Indent))
}

// Write writes the table without trailing spaces. Errors are left to w, which
// is a bufio.Writer in every report.
func (t *Table) Write(w io.Writer) { t.writeWith(w, t.columnWidths()) }

func (t *Table) writeWith(w io.Writer, widths []int) {
	var line []byte
	var rule string
	for _, row := range t.rows {
		line = append(line[:0], t.Indent...)
		if row == nil {
			if rule == "" {
				rule = strings.Repeat("-", t.widthOf(widths)-len(t.Indent))
			}
			line = append(line, rule...)
		}
		// After a cell that sticks out, the next ones give up their padding
		// until the row is back in line.
		at, earliest, column := 0, 0, 0
		for c, cell := range row {
			if cell != "" {
				start, size := column, display.Width(cell)
				if !slices.Contains(t.left, c) {
					start += widths[c] - size
				}
				for start = max(start, earliest); at < start; at++ {
					line = append(line, ' ')
				}
				line = append(line, cell...)
				at += size
				earliest = at + columnGap
			}
			column += widths[c] + columnGap
		}
		line = append(line, '\n')
		w.Write(line)
	}
}
