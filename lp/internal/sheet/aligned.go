package sheet

import (
	"slices"
	"strings"
	"unicode"

	"github.com/alloptima/alloptima/lp/internal/grid"
)

// alignedRows cuts lines whose cells are set apart by blanks. The fullest row of
// numbers gives the columns, and the cells of shorter rows go under the nearest.
func alignedRows(lines []grid.Line) ([]grid.Row, error) {
	cut := make([][]grid.Word, len(lines))
	var columns []grid.Word
	for i, l := range lines {
		cut[i] = phrases(l.Text)
		if len(cut[i]) > len(columns) && countNumbers(cut[i]) > 1 {
			columns = cut[i]
		}
	}
	if len(columns)*len(lines) > MaxCells {
		return nil, TooManyCells()
	}
	isAligned := hasWideGap(columns)
	var rows []grid.Row
	for i, words := range cut {
		if isAligned && len(words) < len(columns) {
			words = withNumberApart(words, columns[1])
		}
		cells := grid.Texts(words)
		isShort := len(words) < len(columns)
		switch {
		case isAligned && !hasWideGap(words) && countNumbers(words) < 2 && len(words) > 0 && words[0].From <= columns[0].From:
			cells = []string{grid.Join(words).Text} // It is a title.
		case isAligned && isShort:
			cells = place(words, columns)
		case isShort && lacksLabel(cells, grid.Texts(columns)):
			cells = slices.Insert(cells, 0, "")
		}
		rows = append(rows, grid.Row{Line: lines[i].Number, Cells: cells})
	}
	return rows, nil
}

// withNumberApart cuts a label such as "Demand 45" in two, if its number reaches into the first column of numbers.
func withNumberApart(words []grid.Word, column grid.Word) []grid.Word {
	if countNumbers(words) == 0 {
		return words
	}
	label := words[0]
	space := strings.LastIndexByte(label.Text, ' ')
	last := label.Text[space+1:]
	if space < 0 || kindOf(last) != number || label.To <= column.From {
		return words
	}
	from := label.To - len(last)
	apart := []grid.Word{{Text: label.Text[:space], From: label.From, To: from - 1}, {Text: last, From: from, To: label.To}}
	return append(apart, words[1:]...)
}

func countNumbers(words []grid.Word) int {
	n := 0
	for _, w := range words {
		if kindOf(w.Text) == number {
			n++
		}
	}
	return n
}

func hasWideGap(words []grid.Word) bool {
	for k := 1; k < len(words); k++ {
		if words[k].From > words[k-1].To+1 {
			return true
		}
	}
	return false
}

// lacksLabel reports whether a short row begins with a heading, although the full row begins with a label.
func lacksLabel(cells, full []string) bool {
	if kindOf(full[0]) != words || slices.ContainsFunc(cells, func(text string) bool { return kindOf(text) != words }) {
		return false
	}
	numbers := slices.IndexFunc(full, func(text string) bool { return kindOf(text) == relation }) - 1
	return numbers < 0 || len(cells) <= numbers+1 && (len(cells) == numbers || hasWord(cells[len(cells)-1], sideWords))
}

// phrases joins the words that belong in one cell, such as "Plant 1" and "$ 3".
func phrases(line string) []grid.Word {
	all := grid.Words(line)
	isAligned := hasWideGap(all)
	isLabel := !isAligned && countNumbers(all) > 1
	var joined []grid.Word
	start := 0
	for k, w := range all {
		if k+1 < len(all) {
			next := all[k+1]
			isCurrency := strings.TrimFunc(w.Text, func(r rune) bool { return unicode.Is(unicode.Sc, r) }) == ""
			isNear := next.From == w.To+1 && kindOf(w.Text) == words && kindOf(next.Text) != relation
			if isCurrency || isNear && (isAligned || isLabel && start == 0 && kindOf(next.Text) == words) {
				continue
			}
		}
		joined = append(joined, grid.Join(all[start:k+1]))
		start = k + 1
	}
	return joined
}

// place puts each word in the nearest column that keeps the words in their order.
func place(words, columns []grid.Word) []string {
	distance := func(w, column grid.Word) int { return max(w.From-column.To, column.From-w.To) }
	cells := make([]string, len(columns))
	k := 0
	for i, w := range words {
		last := len(columns) - (len(words) - i)
		isLabel := k == 0 && w.From <= columns[0].From
		for !isLabel && k < last && distance(w, columns[k+1]) < distance(w, columns[k]) {
			k++
		}
		cells[k] = w.Text
		k++
	}
	return cells
}
