package tableau

import (
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
)

// word is a cell of aligned text, with the character columns [from, to) that it covers.
type word struct {
	text     string
	from, to int
}

// splitWords cuts aligned text at blanks and vertical rules. It keeps together
// the phrases that tables use, such as "Basic variable" and "Row 0".
func splitWords(line string) []word {
	var words []word
	start, from, column := -1, 0, 0
	for i, r := range line + " " {
		switch gap := r == ' ' || r == '\t' || r == '|' || isBoxDrawing(r); {
		case !gap && start < 0:
			start, from = i, column
		case gap && start >= 0:
			if text := line[start:i]; text != "=" && len(words) <= fault.MaxColumns {
				words = joinPhrase(append(words, word{stripMarkup(text), from, column}))
			}
			start = -1
		}
		column++
	}
	return words
}

// joinPhrase joins the last words if together they are a known phrase.
func joinPhrase(words []word) []word {
	last := words[len(words)-1]
	if len(words) > 2 && isCellNumber(last.text) {
		return words
	}
	phrase := last.text
	for k := len(words) - 2; k >= max(0, len(words)-3) && words[k].to+1 == words[k+1].from; k-- {
		phrase = words[k].text + " " + phrase
		numbered := len(words) == 2 && keyIn(words[0].text, "row", "eq") && isCellNumber(last.text)
		if numbered || key(words[k].text) != "-" && last.text != "-" &&
			(keyIn(phrase, "basicvariable", "basicvariables", "basicvar", "righthandside", "rightside", "minratio", "ratiotest") ||
				k == 0 && parseObjectiveName(phrase).sure) {
			return append(words[:k], word{phrase, words[k].from, last.to})
		}
	}
	return words
}

func texts(words []word) []string {
	cells := make([]string, len(words))
	for k, w := range words {
		cells[k] = w.text
	}
	return cells
}

// alignedTable is a table of aligned text, cut into words.
type alignedTable struct {
	header []word
	labels int // how many of the header's words are above labels
	known  int // how many of those say so, so that their labels may be numbers
	ratio  *word
	body   []tableLine
	rows   [][]word
}

// cutAligned cuts the rows of aligned text. It returns the headings of the
// columns that hold numbers.
func cutAligned(header tableLine, body []tableLine, notes *draft.Notes) ([]string, []gridRow, error) {
	a := alignedTable{header: splitWords(header.text), body: body}
	if n := len(a.header) - 1; n > 1 && isRatioHeading(a.header[n].text) {
		a.ratio = &a.header[n]
		a.header = a.header[:n]
	}
	tabs := strings.Contains(header.text, "\t") // then positions depend on the editor
	labelled := false
	for _, l := range body {
		words := splitWords(l.text)
		a.rows = append(a.rows, words)
		tabs = tabs || strings.Contains(l.text, "\t")
		labelled = labelled || slices.ContainsFunc(words, func(w word) bool { return !isValue(w.text) })
	}
	if len(a.header) < 2 {
		return nil, nil, fault.Invalid(header.number, "the header names no variable before the RHS")
	}
	for k, w := range a.header[:min(len(a.header)-2, 4)] {
		if isLabelHeading(w.text) {
			a.labels, a.known = k+1, k+1
		}
	}
	// Any other heading of the labels shows only in that no row has a number for it.
	var bestErr error
	for tries := 0; ; tries++ {
		headings := texts(a.header[a.labels:])
		if grid, gapLine := a.byPosition(); grid != nil && !tabs {
			if gapLine > 0 {
				notes.Add(gapLine, "the empty cells of the aligned text were read as 0")
			}
			return headings, grid, nil
		}
		grid, err := a.byOrder()
		if err == nil {
			return headings, grid, nil
		}
		if fault.Line(err) >= fault.Line(bestErr) {
			bestErr = err
		}
		if !labelled || len(headings) <= 2 || tries == 3 || endsInDigit(headings[0]) {
			return nil, nil, bestErr
		}
		a.labels++
	}
}

// byPosition puts each number in the column under whose heading it stands. It
// returns nil unless that is clear for all of them, and the first line with an empty cell.
func (a *alignedTable) byPosition() (grid []gridRow, gapLine int) {
	columns := a.header[a.labels:]
	last := len(columns) - 1
	if len(columns)*len(a.rows) > maxAlignedCells {
		return nil, 0
	}
	for i, words := range a.rows {
		g := gridRow{line: a.body[i].number, cells: make([]string, len(columns))}
		k, filled := 0, 0
		for _, w := range words {
			for k <= last && columns[k].to <= w.from {
				k++
			}
			switch {
			case k > last && a.ratio != nil && w.from >= columns[last].to:
			case w.to <= columns[0].from && (!isCellNumber(w.text) || a.known > 0 && w.to <= a.header[a.known].from):
				g.labels = append(g.labels, w.text)
			case k > last, w.to <= columns[k].from, k < last && w.to > columns[k+1].from, g.cells[k] != "", !isValue(w.text):
				return nil, 0
			default:
				g.cells[k] = w.text
				filled++
			}
		}
		if filled < len(columns) {
			if len(words) > 1 && !strings.Contains(strings.TrimRight(a.body[i].text, " "), "  ") {
				return nil, 0 // a short row, not an aligned one
			}
			if gapLine == 0 {
				gapLine = g.line
			}
		}
		grid = append(grid, g)
	}
	if !slices.ContainsFunc(grid, func(g gridRow) bool { return g.cells[last] != "" }) {
		return nil, 0
	}
	return grid, gapLine
}

// maxAlignedCells keeps a wide header above many short rows from taking memory
// out of proportion to the text.
const maxAlignedCells = 1 << 22

// byOrder takes the last words of each row for its numbers, one for each column.
func (a *alignedTable) byOrder() ([]gridRow, error) {
	n := len(a.header) - a.labels
	grid := make([]gridRow, len(a.rows))
	firstWords := make([]string, len(a.rows))
	for i, words := range a.rows {
		if len(words) > n {
			firstWords[i] = words[0].text
		}
	}
	numbered := slices.ContainsFunc(a.header[:a.labels], func(w word) bool { return keyIn(w.text, "row", "eq", "eqn", "equation", "no") })
	room := a.known // for labels that are numbers
	if room == 0 && countFunc(firstWords, isCellNumber) >= max(2, len(grid)-1) && isNumbering(firstWords) {
		room = 1
	}
	for i, words := range a.rows {
		cells := texts(words)
		if a.ratio != nil {
			cells = cells[:min(len(cells), n+max(a.labels, slices.IndexFunc(cells, isValue)))]
		}
		split := max(0, len(cells)-n)
		g := gridRow{line: a.body[i].number, labels: cells[:split], cells: cells[split:]}
		short := len(cells) < n || !isValue(g.cells[0]) && split < max(1, a.labels)
		long := split > room && isValue(cells[split-1])
		// With a label missing, a row's number may have been taken for its first entry.
		shifted := split < a.labels && numbered && !slices.ContainsFunc(g.labels, mayLabelObjective)
		if short || long || shifted {
			return nil, fault.Invalid(g.line, "the row has %d numbers, which do not fit the header's %d columns", countFunc(cells, isValue), n).
				Advise("write 0 in the empty cells, or put each number under its heading")
		}
		if !isValue(g.cells[0]) { // perhaps a further label
			return nil, notACell(g.cells[0], g.line)
		}
		grid[i] = g
	}
	return grid, nil
}

func mayLabelObjective(label string) bool {
	name := parseObjectiveName(label)
	return name.sure || name.likely || key(label) == "zj"
}
