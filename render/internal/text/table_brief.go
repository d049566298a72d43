package text

import (
	"fmt"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/internal/display"
)

const (
	shortestName = 11 // No name is shortened to fewer columns.
	foldGap      = 4  // This many columns part the pieces of a folded table.
)

// Grid writes a table as it is. In a brief report it is made to fit the screen's width.
func (r *Writer) Grid(t *Table) {
	switch {
	case r.layout == fullLayout:
		t.Write(r)
	case r.layout == summaryLayout:
		t.shortenNames()
		r.writeLines(t.lines())
	case t.unbreakableWidth() > ProseWidth:
		r.Abandon()
	case r.layout == foldedLayout:
		r.writeLines(t.folded(t.pieces()))
	default:
		r.writeLines(t.lines())
	}
}

// Folded writes the start of a table with headings, in so many lines under them. Up to
// so many pieces of it stand side by side. It returns the number of rows written.
func (r *Writer) Folded(t *Table, lines, pieces int) int {
	t.shortenNames()
	rows := len(t.rows) - 1
	pieces = min(pieces, t.pieces(), (rows+lines-1)/lines)
	pieces = max(pieces, 1)
	rows = min(rows, pieces*lines)
	t.rows = t.rows[:1+rows]
	r.writeLines(t.folded(pieces))
	return rows
}

func (r *Writer) writeLines(lines []string) {
	for _, line := range lines {
		r.Printf("%s\n", line)
	}
}

// lines returns the table with every cell in its column, however wide.
func (t *Table) lines() []string {
	var text strings.Builder
	t.writeWith(&text, t.widestCells())
	if text.Len() == 0 {
		return nil
	}
	return strings.Split(strings.TrimSuffix(text.String(), "\n"), "\n")
}

func (t *Table) widestCells() []int {
	var widths []int
	for _, row := range t.rows {
		for c, cell := range row {
			if c == len(widths) {
				widths = append(widths, 0)
			}
			widths[c] = max(widths[c], display.Width(cell))
		}
	}
	return widths
}

// fullWidth returns the width of the table's lines.
func (t *Table) fullWidth() int { return t.widthOf(t.widestCells()) }

// unbreakableWidth is the width that the table needs if a last column of text may go
// on in the next line.
func (t *Table) unbreakableWidth() int {
	const leastText = 30
	widths := t.widestCells()
	last := len(widths) - 1
	if last > 0 && slices.Contains(t.left, last) {
		widths[last] = min(widths[last], leastText)
	}
	return t.widthOf(widths)
}

// shortenNames narrows the columns that are aligned left, which hold names, until the
// table fits. The widest gives way first.
func (t *Table) shortenNames() {
	widths := t.widestCells()
	names := slices.DeleteFunc(slices.Clone(t.left), func(c int) bool { return c >= len(widths) })
	for _, c := range names {
		widths[c] = min(widths[c], ProseWidth)
	}
	for len(names) > 0 && t.widthOf(widths) > ProseWidth {
		widest := slices.MaxFunc(names, func(a, b int) int { return widths[a] - widths[b] })
		if widths[widest] <= shortestName {
			break
		}
		widths[widest]--
	}
	for _, row := range t.rows {
		for c, cell := range row {
			row[c] = display.Shorten(cell, widths[c])
		}
	}
}

// pieces returns how many pieces of the table could stand side by side.
func (t *Table) pieces() int {
	const leastRows = 3 // A piece has this many, with its headings.
	if slices.ContainsFunc(t.rows, func(row []string) bool { return row == nil }) {
		return 1
	}
	return min((ProseWidth+foldGap)/(t.fullWidth()+foldGap), len(t.rows)/leastRows)
}

// folded returns the lines of the table cut into pieces that stand side by side, each
// under the headings.
func (t *Table) folded(pieces int) []string {
	lines, width := t.lines(), t.fullWidth()
	if pieces < 2 {
		return lines
	}
	head := 0
	if t.headed {
		head = 1
	}
	body := lines[head:]
	rows := (len(body) + pieces - 1) / pieces
	folded := make([]string, head+rows)
	column := 0
	for piece := range slices.Chunk(body, rows) {
		for i, line := range slices.Concat(lines[:head], piece) {
			folded[i] += fmt.Sprintf("%*s%s", column-display.Width(folded[i]), "", line)
		}
		column += width + foldGap
	}
	return folded
}
