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
func (r *Writer) Grid(t *Table) { r.grid(t, r.layout == foldedLayout) }

// Folded is Grid for a narrow table of a summary, whose pieces stand side by side.
func (r *Writer) Folded(t *Table) { r.grid(t, true) }

func (r *Writer) grid(t *Table, fold bool) {
	if r.layout == fullLayout {
		t.Write(r)
		return
	}
	if r.layout == summaryLayout {
		t.shortenNames()
	} else if t.unbreakableWidth() > ProseWidth {
		r.Abandon()
	}
	if r.abandoned {
		return
	}
	lines := t.lines()
	if fold {
		lines = t.folded()
	}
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

// folded returns the lines of a narrow table cut into pieces that stand side by side,
// each under the headings.
func (t *Table) folded() []string {
	const leastRows = 3
	lines, width := t.lines(), t.fullWidth()
	head := 0
	if t.headed {
		head = 1
	}
	body := lines[head:]
	pieces := min((ProseWidth+foldGap)/(width+foldGap), (len(body)+1)/leastRows)
	hasRule := slices.ContainsFunc(t.rows, func(row []string) bool { return row == nil })
	if pieces < 2 || hasRule {
		return lines
	}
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
