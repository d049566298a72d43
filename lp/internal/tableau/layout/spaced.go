package layout

import (
	"slices"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/grid"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/tableau/cell"
	"github.com/alloptima/alloptima/lp/internal/tableau/label"
)

// In aligned text, a number with a blank in it, such as "2 1/2", "1 000" or
// "- 3", looks like two cells. It is one if the table then fits its header.

// placeJoined cuts the rows by place, with the parts of each number that stand under one heading joined.
func (s shape) placeJoined(t *table, c *columns) (fits bool) {
	if !t.hasPlaces() {
		return false
	}
	joined, notes := t.joinNumbers(t.shareHeading)
	if notes == nil {
		return false
	}
	rows, gapLine := s.byPlace(joined)
	if rows == nil || gapLine > 0 {
		return false
	}
	c.rows = rows
	c.notes = append(c.notes, notes...)
	return true
}

// orderJoined cuts the rows by order, with all parts joined. A column of remarks could hide a wrong join.
func (s shape) orderJoined(t *table, c *columns) (fits bool) {
	joined, notes := t.joinNumbers(func(_, _ word) bool { return true })
	if notes == nil || s.hasRemarks {
		return false
	}
	rows, err := s.byOrder(joined.rows)
	if err != nil {
		return false
	}
	c.rows = rows
	c.notes = append(c.notes, notes...)
	return true
}

// joinNumbers returns the table with the allowed pairs joined, and a note if there are any.
func (t *table) joinNumbers(allows func(first, second word) bool) (joined *table, notes draft.Notes) {
	joined = new(*t)
	joined.rows = slices.Clone(t.rows)
	for i, l := range t.rows {
		var words []word
		for k, w := range l.words {
			last := len(words) - 1
			if k == 0 || words[last] != l.words[k-1] || !areParts(words[last], w) || !allows(words[last], w) {
				words = append(words, w)
				continue
			}
			words[last] = word{grid.Join([]grid.Word{words[last].Word, w.Word}), cell.Number}
			notes.Add(l.Number, "%s was read as one number", fault.Quote(words[last].Text))
		}
		joined.rows[i].words = words
	}
	return joined, notes
}

// areParts reports whether two words, one blank apart, spell a number together.
func areParts(first, second word) bool {
	mayBeTail := len(second.Text) >= len("1/2") || first.Text == "-"
	return mayBeTail && second.isNumber() && second.From == first.To+1 && numeral.IsTyped(first.Text+" "+second.Text)
}

// shareHeading reports whether no other column's heading begins above the second word.
func (t *table) shareHeading(first, second word) bool {
	headings := t.header.words
	from := func(w word, column int) int { return w.From - column }
	k, _ := slices.BinarySearchFunc(headings, first.To, from)
	if k == 0 || k == len(headings) || headings[k].From >= second.To || headings[k-1].To <= first.From {
		return true
	}
	return label.Heading(headings[k-1].Text) == label.Filler && isRHS(headings[k].Text) // as in "Right side"
}
