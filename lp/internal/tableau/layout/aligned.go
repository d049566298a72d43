package layout

import (
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/grid"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
	"github.com/alloptima/alloptima/lp/internal/tableau/cell"
	"github.com/alloptima/alloptima/lp/internal/tableau/label"
)

// cutAligned cuts a table whose cells are set apart by blanks. Its header may
// be read in several ways. Of those that fit the rows, the one wins in which
// most labels have a 1 in their own column.
func cutAligned(t *table) (*columns, error) {
	markEquationNumbers(t.rows)
	var best *columns
	var bestErr error
	most := -1
	for _, s := range shapes(t) {
		c, err := s.cut(t)
		if err != nil {
			if fault.Line(err) > fault.Line(bestErr) {
				bestErr = err
			}
			continue
		}
		units := c.labelledUnits()
		if units > most || units == most && best.beginsWithHeading() {
			best = c
			most = units
		}
		if most >= len(t.rows)-1 && !best.beginsWithHeading() {
			break
		}
	}
	switch {
	case best != nil:
		return best, nil
	case bestErr != nil:
		return nil, bestErr
	}
	return nil, noVariable(t.header.Number)
}

var equationNumber = scan.NewPattern(`^\(\d+\)$`)

// markEquationNumbers makes labels of (0), (1), ... if most rows have one near their start.
func markEquationNumbers(rows []line) {
	const near = 4
	var found []*word
	for _, l := range rows {
		k := slices.IndexFunc(l.words[:min(len(l.words), near)], func(w word) bool { return equationNumber().MatchString(w.Text) })
		if k >= 0 {
			found = append(found, &l.words[k])
		}
	}
	if len(found) >= max(2, len(rows)*2/3) {
		for _, w := range found {
			w.kind = cell.Text
		}
	}
}

// beginsWithHeading reports whether the first column is empty and named by a
// word, as it is if the "variable" of "Basic variable" is taken for one.
func (c *columns) beginsWithHeading() bool {
	hasEntry := func(r textRow) bool { return r.entries[0] != "" }
	return !label.IsSymbol(c.names[0]) && !slices.ContainsFunc(c.rows, hasEntry)
}

// labelledUnits counts the rows with a label whose column has 1 there.
func (c *columns) labelledUnits() int {
	column := label.Finder(c.names)
	return scan.Count(c.rows, func(r textRow) bool {
		return slices.ContainsFunc(r.labels, func(s string) bool {
			j, ok := column(s)
			return ok && isOne(r.entries[j])
		})
	})
}

func isOne(text string) bool {
	v, err := numeral.Style{}.Parse(text, 0)
	return err == nil && numeral.IsOne(v)
}

// cut cuts the rows by where their words stand if that is clear, and else by their order.
func (s shape) cut(t *table) (*columns, error) {
	c := &columns{names: texts(s.variables), rhsHeading: s.rhsHeading, rhsFirst: s.rhsFirst}
	c.cutCosts = func(l line) ([]string, bool) {
		row, ok := s.placeRow(l)
		return row.entries, ok && t.hasPlaces()
	}
	if s.guessesRHS {
		c.notes.Add(t.header.Number, "column %s was read as the right-hand side", fault.Quote(s.rhsHeading))
	}
	if s.placeJoined(t, c) {
		return c, nil
	}
	placed, gapLine := s.byPlace(t)
	if placed != nil && gapLine == 0 {
		c.rows = placed
		return c, nil
	}
	ordered, err := s.byOrder(t.rows)
	if err != nil && placed == nil && s.orderJoined(t, c) {
		return c, nil
	}
	// An entry that strays from its heading could pass for the RHS, and the RHS for a ratio.
	if placed == nil || err == nil && s.hasRemarks {
		c.rows = ordered
		return c, err
	}
	c.rows = placed
	c.notes.Add(gapLine, "the empty cells of the aligned text were read as 0")
	return c, nil
}

// byPlace puts each number in the column under whose heading it stands. It
// returns nil unless that is clear for all, and the first line with an empty cell.
func (s shape) byPlace(t *table) (rows []textRow, gapLine int) {
	if !t.hasPlaces() || len(s.variables)*len(t.rows) > grid.MaxAlignedCells {
		return nil, 0
	}
	for _, l := range t.rows {
		row, ok := s.placeRow(l)
		hasGap := slices.Contains(row.entries, "") || row.rhs == "" && !mayLackRHS(row.labels)
		isShort := hasGap && len(l.words) > 1 && !strings.Contains(strings.TrimRight(l.Text, " "), "  ")
		if !ok || isShort {
			return nil, 0
		}
		if hasGap && gapLine == 0 {
			gapLine = l.Number
		}
		rows = append(rows, row)
	}
	if !slices.ContainsFunc(rows, func(r textRow) bool { return r.rhs != "" }) {
		return nil, 0
	}
	return rows, gapLine
}

func (s shape) placeRow(l line) (row textRow, ok bool) {
	from := 0
	for from < len(l.words) && l.words[from].To <= s.variables[0].From {
		from++
	}
	to := from
	for to < len(l.words) && l.words[to].From < s.variables[len(s.variables)-1].To {
		to++
	}
	before, under, after := l.words[:from], l.words[from:to], l.words[to:]
	entries := grid.Place(places(under), places(s.variables))
	if entries == nil || slices.ContainsFunc(under, word.isText) {
		return row, false
	}
	rhs := ""
	switch last := len(before) - 1; {
	case s.rhsFirst && last >= 0 && !before[last].isText():
		rhs = before[last].Text
		before = before[:last]
	case !s.rhsFirst && len(after) > 0 && !after[0].isText():
		rhs = after[0].Text
		after = after[1:]
	}
	// A number that ends the labels may be an entry that strays to the left.
	straysLeft := len(before) > 0 && before[len(before)-1].isNumber() && (s.room == 0 || before[len(before)-1].To > s.labelsEnd)
	straysRight := len(after) > 0 && !s.hasRemarks && (!after[0].isText() || isMistyped(after[0]) && rhs == "")
	if straysLeft && !s.rhsFirst || straysRight {
		return row, false
	}
	row = s.labelled(l, before, after)
	row.entries = entries
	row.rhs = rhs
	return row, true
}

func places(words []word) []grid.Word {
	found := make([]grid.Word, len(words))
	for k, w := range words {
		found[k] = w.Word
	}
	return found
}

// isMistyped reports whether a word that is text was meant for a number.
func isMistyped(w word) bool {
	digits := strings.TrimLeft(w.Text, "+-.")
	return w.isText() && digits != "" && scan.IsDigit(digits[0]) && cell.KindOf(w.Text) == cell.Text
}

// byOrder finds in each row one number for each column.
func (s shape) byOrder(lines []line) ([]textRow, error) {
	n := len(s.variables) + 1
	if s.room == 0 && hasUnheadedNumbering(lines, n) {
		s.room = 1
	}
	rows := make([]textRow, len(lines))
	for i, l := range lines {
		from, to := longestRun(l.words)
		labels := labelsAmong(l.words[:from])
		least := s.leadingNumbers(l.words[:from])
		spare := to - from - n
		lacksRHS := spare == -1 && (mayLackRHS(labels) || s.hasBasicCosts && isSummary(labels))
		isShort := spare < least && !lacksRHS
		isLong := spare > s.room && !s.hasRemarks
		// The first part of a number such as "2 1/2" could pass for the RHS, and the second for a ratio.
		hasStrayRemark := s.hasRemarks && spare > least && scan.Count(l.words[from+least+n:to], word.isNumber) > s.remarkColumns
		if isShort || isLong || hasStrayRemark {
			return nil, misfit(l, n)
		}
		if s.hasRemarks {
			spare = least
		}
		if lacksRHS {
			rows[i] = s.labelled(l, l.words[:from], l.words[to:])
			rows[i].entries = texts(l.words[from:to])
			continue
		}
		from += spare
		rows[i] = s.labelled(l, l.words[:from], l.words[from+n:])
		cells := texts(l.words[from : from+n])
		if s.rhsFirst {
			rows[i].rhs, rows[i].entries = cells[0], cells[1:]
		} else {
			rows[i].entries, rows[i].rhs = cells[:n-1], cells[n-1]
		}
	}
	return rows, nil
}

func hasUnheadedNumbering(lines []line, columns int) bool {
	var first []word
	for _, l := range lines {
		if len(l.words) > columns && l.words[0].isNumber() {
			first = append(first, l.words[0])
		}
	}
	return len(first) >= max(2, len(lines)-1) && isNumbering(first)
}

func misfit(l line, columns int) error {
	if k := slices.IndexFunc(l.words, isMistyped); k >= 0 {
		return cell.NotANumber(l.words[k].Text, l.Number)
	}
	return fault.Invalid(l.Number, "the row has %d numbers, which do not fit the header's %d columns", scan.Count(l.words, word.isNumber), columns).
		Advise("write 0 in the empty cells, or put each number under its heading")
}

// isSummary reports whether the labels name a row about the objective.
func isSummary(labels []string) bool {
	o, _ := label.FindObjective(labels)
	return o.IsAny()
}

// labelled returns a row with the labels among the words before and after its entries.
func (s shape) labelled(l line, before, after []word) textRow {
	row := textRow{line: l.Number, isEquation: strings.Contains(l.Text, "=")}
	for k, w := range before {
		isRemark := isPivotVerb(w) || k+1 < len(before) && isPivotVerb(before[k+1])
		if w.isText() && !isRemark {
			row.labels = append(row.labels, w.Text)
		}
		if s.hasBasicCosts && !w.isText() {
			row.basicCost = w.Text
		}
	}
	hasName := slices.ContainsFunc(before, func(w word) bool { return w.isText() && !equationNumber().MatchString(w.Text) })
	k := slices.IndexFunc(after, func(w word) bool { return w.isText() && !isMistyped(w) && cell.KindOf(w.Text) == cell.Text })
	if k < 0 || hasName && !s.hasBasisAfter {
		return row
	}
	isRemark := k+1 < len(after) && isPivotVerb(after[k+1])
	if !isRemark && (s.hasBasisAfter || label.IsSymbol(after[k].Text) && (k+1 == len(after) || !after[k+1].isText())) {
		row.labels = append(row.labels, after[k].Text)
	}
	return row
}

func isPivotVerb(w word) bool { return label.Is(w.Text, "enters", "leaves") }
