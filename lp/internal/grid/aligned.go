package grid

import (
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
)

// Word is a piece of aligned text, with the character columns [From, To) that it covers.
type Word struct {
	Text     string
	From, To int
}

// Words cuts a line at blanks and vertical rules, and strips each word of its markup.
func Words(line string) []Word {
	var words []Word
	start, from, column := -1, 0, 0
	for i, r := range line + " " {
		isGap := r == ' ' || r == '\t' || r == '|' || isBoxDrawing(r)
		switch {
		case !isGap && start < 0:
			start = i
			from = column
		case isGap && start >= 0:
			if len(words) <= fault.MaxColumns+1 {
				words = append(words, Word{stripMarkup(line[start:i]), from, column})
			}
			start = -1
		}
		column++
	}
	return words
}

// Texts returns the words without their places.
func Texts(words []Word) []string {
	texts := make([]string, len(words))
	for k, w := range words {
		texts[k] = w.Text
	}
	return texts
}

// Join makes one word of several.
func Join(words []Word) Word {
	return Word{strings.Join(Texts(words), " "), words[0].From, words[len(words)-1].To}
}

// MaxAlignedCells keeps a wide row among many short ones from taking memory out
// of proportion to the text.
const MaxAlignedCells = 1 << 22

// Place puts each word in the column that it overlaps. It returns nil if a word
// overlaps none or several, or if two words overlap the same one.
func Place(words, columns []Word) []string {
	cells := make([]string, len(columns))
	k := 0
	for _, w := range words {
		skipped := slices.IndexFunc(columns[k:], func(c Word) bool { return c.To > w.From })
		if skipped < 0 {
			return nil
		}
		k += skipped
		reachesNext := k+1 < len(columns) && w.To > columns[k+1].From
		if w.To <= columns[k].From || reachesNext || cells[k] != "" {
			return nil
		}
		cells[k] = w.Text
	}
	return cells
}
