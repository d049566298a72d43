package layout

import (
	"slices"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/scan"
	"github.com/alloptima/alloptima/lp/internal/tableau/cell"
	"github.com/alloptima/alloptima/lp/internal/tableau/label"
)

// use is what a column of a table with a separator is for.
type use int

const (
	ignored use = iota
	forLabels
	forBasicCosts
	forVariable
	forRHS
	unnamed // It holds numbers, and is yet to get one of the other uses.
)

// delimited is a table with a separator, in which a cell's index is its column.
type delimited struct {
	*table
	columns
	headings []string
	uses     []use
}

func cutDelimited(t *table) (*columns, error) {
	d := &delimited{table: t}
	d.gatherHeadings()
	if err := d.checkWidths(); err != nil {
		return nil, err
	}
	d.sortColumns()
	if err := d.findRHS(); err != nil {
		return nil, err
	}
	for k, u := range d.uses {
		switch u {
		case forVariable:
			d.names = append(d.names, d.headings[k])
		case forRHS:
			d.rhsHeading = d.headings[k]
			d.rhsFirst = d.names == nil
		case unnamed:
			return nil, fault.Invalid(t.header.Number, "column %d has no name", k+1).Advise("name every column in the header")
		}
	}
	if d.names == nil {
		return nil, noVariable(t.header.Number)
	}
	for _, l := range t.rows {
		d.columns.rows = append(d.columns.rows, d.cutRow(l))
	}
	d.cutCosts = func(l line) ([]string, bool) { return d.cutRow(l).entries, true }
	return &d.columns, nil
}

func noVariable(line int) error {
	return fault.Invalid(line, "the header names no variable before the RHS")
}

// gatherHeadings fills the gaps of the header from the lines beside it, as merged cells leave them.
func (d *delimited) gatherHeadings() {
	d.headings = texts(d.header.words)
	for _, l := range d.neighbours {
		if len(l.words) < len(d.header.words) {
			continue
		}
		for k, w := range l.words {
			if label.Heading(w.Text) <= label.Filler || d.costs != nil && l.Number == d.costs.Number && label.IsCosts(w.Text) {
				continue
			}
			d.headings = append(d.headings, make([]string, max(0, k+1-len(d.headings)))...)
			if d.headings[k] == "" {
				d.headings[k] = w.Text
			}
		}
	}
	for len(d.headings) > 1 && d.headings[len(d.headings)-1] == "" {
		d.headings = d.headings[:len(d.headings)-1]
	}
	width := len(d.headings)
	overhangs := func(l line) bool { return len(l.words) > width && l.words[width].Text != "" }
	isLabelled := func(l line) bool { return len(l.words) > width && l.words[0].isText() }
	if !slices.ContainsFunc(d.table.rows, overhangs) {
		return
	}
	all := len(d.table.rows)
	lacksCorner := scan.Count(d.table.rows, isLabelled) == all && d.headings[0] != "" && label.Heading(d.headings[0]) == label.Unknown
	if lacksCorner {
		d.headings = append([]string{""}, d.headings...)
	}
	d.addUnnamedColumns()
}

// addUnnamedColumns makes room on the right for a right-hand side that has no heading, and for labels and remarks.
func (d *delimited) addUnnamedColumns() {
	last := d.headings[len(d.headings)-1]
	needsRHS := !slices.ContainsFunc(d.headings, isRHS) && !label.MayBeRHS(last)
	const most = 3
	for range most {
		column := d.column(len(d.headings))
		numbers := scan.Count(column, word.isNumber)
		isText := slices.ContainsFunc(column, word.isText)
		switch {
		case needsRHS && 2*numbers >= len(column):
			needsRHS = false
		case !isText || numbers > 0:
			return
		}
		d.headings = append(d.headings, "")
	}
}

func isRHS(heading string) bool { return label.Heading(heading) == label.RHS }

// column returns the cells at an index. A row that is too short has a blank there.
func (d *delimited) column(k int) []word {
	column := make([]word, len(d.table.rows))
	for i, l := range d.table.rows {
		column[i].kind = cell.Blank
		if k < len(l.words) {
			column[i] = l.words[k]
		}
	}
	return column
}

func (d *delimited) checkWidths() error {
	width := len(d.headings)
	needed := width
	const mostOptional = 4 // So many columns of labels and remarks may be missing from a row.
	for needed > max(0, width-mostOptional) && (d.headings[needed-1] == "" || label.Heading(d.headings[needed-1]) == label.Remark) {
		needed--
	}
	for _, l := range d.table.rows {
		n := len(l.words)
		if n < needed && (n < needed-1 || !mayLackRHS(l.labels())) {
			return fault.Invalid(l.Number, "the row has %d cells, but the header on line %d has %d", n, d.header.Number, needed).
				Advise("restore the missing cells, and write 0 in any empty ones at the end")
		}
		if n > width && slices.ContainsFunc(l.words[width:], word.isNumber) {
			return fault.Invalid(l.Number, "the row has %d cells, but the header on line %d has %d", n, d.header.Number, width).
				Advise("name every column, and use decimal commas only between semicolons or tabs")
		}
	}
	return nil
}

// sortColumns gives each column its use, by its heading and by what it holds.
func (d *delimited) sortColumns() {
	leading := true // No column of entries has come yet.
	afterRHS := false
	for k, heading := range d.headings {
		column := d.column(k)
		role := label.Heading(heading)
		numbers := scan.Count(column, word.isNumber)
		isText := numbers == 0 && slices.ContainsFunc(column, word.isText) && !label.IsIndexed(heading)
		isLabels := role == label.Basis || role == label.Numbering || role == label.Iteration
		isLast := k == len(d.headings)-1
		u := forVariable
		switch {
		case role == label.Remark && !leading:
			u = ignored
		case role == label.BasicCost && !isText:
			u = forBasicCosts
		case isText && (leading || role != label.Unknown || heading == ""), isLabels && leading && !isLast:
			u = forLabels
		case isText && afterRHS:
			u = ignored
			d.notes.Add(d.header.Number, "column %s holds no numbers and was ignored", fault.Quote(heading))
		case heading == "" && numbers == 0, heading == "=" && numbers == 0:
			u = ignored
		case heading == "":
			u = unnamed
		default:
			leading = false
			afterRHS = isRHS(heading) || label.MayBeRHS(heading)
		}
		d.uses = append(d.uses, u)
	}
}

// findRHS picks the right-hand side, and finds a use for the columns without a name.
func (d *delimited) findRHS() error {
	var named []int
	for k, u := range d.uses {
		if u == forVariable {
			named = append(named, k)
		}
	}
	if named == nil {
		return noVariable(d.header.Number)
	}
	first, last := named[0], named[len(named)-1]
	inner := slices.IndexFunc(named, func(k int) bool { return isRHS(d.headings[k]) })
	after := slices.Index(d.uses[last:], unnamed)
	rhs := last
	switch {
	case isRHS(d.headings[last]), label.MayBeRHS(d.headings[last]):
	case inner >= 0:
		rhs = named[inner]
	case after >= 0:
		rhs = last + after
	case label.MayBeRHS(d.headings[first]):
		rhs = first
	case first > 0 && d.uses[first-1] == unnamed && !isNumbering(d.column(first-1)):
		rhs = first - 1
	case mayBeUnknownRHS(d.headings[last], d.table.rows):
		d.notes.Add(d.header.Number, "column %s was read as the right-hand side", fault.Quote(d.headings[last]))
	default:
		return noRHS(d.headings[last], d.header.Number)
	}
	d.uses[rhs] = forRHS
	for k, u := range d.uses[:first] {
		switch {
		case u != unnamed:
		case d.costs != nil && !slices.Contains(d.uses, forBasicCosts) && !isNumbering(d.column(k)):
			d.uses[k] = forBasicCosts
		case isNumbering(d.column(k)), d.costs != nil:
			d.uses[k] = forLabels
		}
	}
	return nil
}

// mayBeUnknownRHS reports whether a last heading may name the right-hand side in words that are not known.
func mayBeUnknownRHS(heading string, rows []line) bool {
	labelsRow := slices.ContainsFunc(rows, func(l line) bool { return slices.Contains(l.labels(), heading) })
	return !label.IsIndexed(heading) && !labelsRow
}

func noRHS(heading string, line int) error {
	return fault.Invalid(line, "the header ends in %s, not in the right-hand side", fault.Quote(heading)).Advise("add a last column named RHS")
}

func (d *delimited) cutRow(l line) textRow {
	row := textRow{line: l.Number}
	for k, u := range d.uses {
		w := word{kind: cell.Blank}
		if k < len(l.words) {
			w = l.words[k]
		}
		row.isEquation = row.isEquation || u != forRHS && strings.Contains(w.Text, "=")
		switch {
		case u == forVariable:
			row.entries = append(row.entries, w.Text)
		case u == forRHS:
			row.setRHS(w)
		case u == forBasicCosts && !w.isText():
			row.basicCost = w.Text
		case u != ignored && (w.isText() || equationNumber().MatchString(w.Text)):
			row.addLabel(w.Text)
		}
	}
	return row
}

// setRHS takes a cell under the right-hand side, where some rows have their label or "z = 10".
func (r *textRow) setRHS(w word) {
	if w.isText() {
		w.Text = shiftedObjective().ReplaceAllString(w.Text, "$1-$2=$3$4")
	}
	name, value, _ := strings.Cut(w.Text, "=")
	value = strings.TrimSpace(value)
	isLabel := label.ParseObjective(name).IsAny() || label.IsSymbol(name) && value != ""
	switch {
	case !w.isText() || !isLabel:
		r.rhs = w.Text
	case cell.KindOf(value) == cell.Text:
		r.labels = append(r.labels, w.Text)
	default:
		r.labels = append(r.labels, strings.TrimSpace(name))
		r.rhs = value
	}
}

// addLabel takes a label, without the value in "x1 = 2".
func (r *textRow) addLabel(text string) {
	name, value, _ := strings.Cut(text, "=")
	if name == "" {
		text = value
	} else if cell.KindOf(value) != cell.Text {
		text = name
	}
	text = strings.TrimSpace(text)
	if text != "" {
		r.labels = append(r.labels, text)
	}
}

// isNumbering reports whether the numbers among the labels count the rows, or
// the iterations. Row 0 may be last, and the count may begin again.
func isNumbering(labels []word) bool {
	next := -1
	for _, w := range labels {
		if !w.isNumber() {
			continue
		}
		n, err := strconv.Atoi(strings.Trim(w.Text, "()"))
		begins := n == 0 && next != 1 || n == 1 && next != 2
		if err != nil || n != next && !begins {
			return false
		}
		next = n + 1
	}
	return true
}
