package tableau

import (
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// readTable reads a tableau as people keep it: in a spreadsheet, in Markdown or as aligned text.
func readTable(text string, convention string) (*draft.Model, error) {
	t := newTableau()
	table := tableLines(text, fault.MaxRows+format.HeadLines)
	if len(table) == fault.MaxRows+format.HeadLines {
		return nil, fault.TooMany(table[fault.MaxRows].number, "rows", fault.MaxRows)
	}
	at, found := findHeader(table)
	if !found {
		at, found = guessLayout(table)
		if !found {
			return nil, fault.Invalid(1, "no tableau was found").
				Advise("give it a header of variable names that ends in RHS, or begin with its numbers of rows and columns")
		}
	}
	body, err := t.tableBody(table[at.header+1:], at.separator)
	if err != nil {
		return nil, err
	}
	headerLine := table[max(0, at.header)].number
	if at.unnamed {
		headerLine = body[0].number
	}
	headings, grid, err := t.cut(at, table, body)
	if err != nil {
		return nil, err
	}
	if err := t.nameColumns(headings, grid, headerLine); err != nil {
		return nil, err
	}
	if t.rows, err = t.parseGrid(grid, at.separator == ';'); err != nil {
		return nil, err
	}
	hasRHS := func(g gridRow) bool { return g.cells[len(g.cells)-1] != "" }
	if last := grid[len(grid)-1]; !slices.ContainsFunc(grid, hasRHS) {
		t.Notes.Add(headerLine, "the whole RHS column is empty, and was read as 0")
	} else if !hasRHS(last) && last.line == scan.LineAt(text, len(text)) {
		t.Notes.Add(last.line, "the file ends without this row's RHS, which was read as 0; check that the file is not truncated")
	}
	if err := t.findObjective(headerLine); err != nil {
		return nil, err
	}
	if err := t.basisFromLabels(); err != nil {
		return nil, err
	}
	if err := t.checkNoRowLost(scan.LastLine(text)); err != nil {
		return nil, err
	}
	for _, title := range table[:max(0, at.header)] {
		if t.Maximize && mentionsMinimum(title.text) {
			t.Notes.Add(title.number, "the title speaks of a minimum, but Z is maximised unless you pass --min or label row 0 \"min Z\"")
			break
		}
	}
	return t.Model, t.assemble(convention, headerLine)
}

// tableBody returns the rows among the lines below the header.
func (t *tableau) tableBody(below []tableLine, separator byte) ([]tableLine, error) {
	var body []tableLine
	captions := 0 // the last lines of body that read as text
	for i, l := range below {
		cells := splitCells(l.text, separator)
		isHeader := i+1 < len(below) && countNumbers(l.text) == 0 && namesRHS(cells) && countNumbers(below[i+1].text) > 1
		switch {
		case strings.HasPrefix(strings.TrimLeft(l.text, " \t\""), "#") && body != nil:
			continue
		case body != nil && isHeader:
			return nil, fault.Invalid(l.number, "a second tableau begins here").Advise("keep only the final one")
		case body != nil && isProse(l.text) && (separator == aligned || !slices.ContainsFunc(cells, isCellNumber)):
			captions++
		default:
			captions = 0
		}
		body = append(body, l)
	}
	if captions > 0 {
		t.Notes.Add(body[len(body)-captions].number, "the text below the tableau was ignored")
	}
	return body[:len(body)-captions], nil
}

// cut cuts the body into labels and numbers, and returns the headings of the latter.
func (t *tableau) cut(at layout, table, body []tableLine) ([]string, []gridRow, error) {
	var header tableLine
	if at.unnamed {
		first := splitCells(body[0].text, at.separator)
		if at.separator == '|' && first[len(first)-1] == "" {
			first = first[:len(first)-1]
		}
		labels := max(0, slices.IndexFunc(first, func(s string) bool { return isValue(s) && (s != "" || at.separator != '|') }))
		names := append(make([]string, labels), numberedHeader(len(first)-labels)...)
		header = tableLine{body[0].number, strings.Join(names, string(at.separator))}
		if at.separator == aligned {
			header.text += "\t" // the names stand above nothing, so positions must not count
		}
		t.Notes.Add(header.number, "there is no header, so the columns were read as x1, x2, ... and the RHS")
	} else {
		header = table[at.header]
	}
	mayGroup := at.separator == '|' || at.separator == '\t'
	if at.separator == aligned || mayGroup && onlyGroups(header, body, at.separator) {
		return cutAligned(header, body, &t.Notes)
	}
	headings, grid, err := cutDelimited(splitCells(header.text, at.separator), header.number, body, at.separator, &t.Notes)
	if err != nil && at.separator == '\t' { // the tabs may only be for alignment
		if headings, grid, alignedErr := cutAligned(header, body, &t.Notes); alignedErr == nil {
			return headings, grid, nil
		}
	}
	return headings, grid, err
}

// nameColumns takes the variables' names from the headings, and moves the
// right-hand side to the end if the table has it elsewhere.
func (t *tableau) nameColumns(headings []string, grid []gridRow, line int) error {
	last := len(headings) - 1
	if last < 1 {
		return fault.Invalid(line, "the header names no variable before the RHS")
	}
	if last > fault.MaxColumns {
		return fault.TooMany(line, "variables", fault.MaxColumns)
	}
	rhs := last
	if !isRHSHeading(headings[last]) && !scan.OneOf(headings[last], "b", "=") {
		rhs = slices.IndexFunc(headings, isRHSHeading)
		if rhs < 0 && headings[0] == "b" {
			rhs = 0
		}
		labelsRow := slices.ContainsFunc(grid, func(g gridRow) bool { return slices.Contains(g.labels, headings[last]) })
		if rhs < 0 && (endsInDigit(headings[last]) || labelsRow) {
			return fault.Invalid(line, "the header ends in %s, not in the right-hand side", fault.Quote(headings[last])).Advise("add a last column named RHS")
		} else if rhs < 0 {
			rhs = last
		}
		t.Notes.Add(line, "column %s was read as the right-hand side", fault.Quote(headings[rhs]))
	}
	for i, g := range grid {
		value := g.cells[rhs]
		grid[i].cells = append(slices.Delete(g.cells, rhs, rhs+1), value)
	}
	t.names = slices.Delete(headings, rhs, rhs+1)
	return nil
}

// columnsByName finds a label's column: by its exact name, or else by its key.
func (t *tableau) columnsByName() func(label string) (int, bool) {
	exact, loose := map[string]int{}, map[string]int{}
	for j, name := range t.names {
		exact[name] = j
		if _, clash := loose[key(name)]; clash {
			j = -1
		}
		loose[key(name)] = j
	}
	return func(label string) (int, bool) {
		if j, ok := exact[label]; ok {
			return j, true
		}
		j, ok := loose[key(label)]
		return j, ok && j >= 0 && label != ""
	}
}

// basisFromLabels takes each row's basic variable from its label, or else from
// the unit columns. Labels that are not variables name the rows.
func (t *tableau) basisFromLabels() error {
	column := t.columnsByName()
	unit := t.unitRows()
	candidates := make([][]int, len(t.rows))
	for j, i := range unit {
		if i >= 0 {
			candidates[i] = append(candidates[i], j)
		}
	}
	t.basic = make([]int, len(t.rows))
	labelled := 0
	for i, r := range t.rows {
		t.basic[i] = -1
		var words []string
		for _, label := range r.labels {
			if j, ok := column(label); ok && t.basic[i] < 0 {
				if unit[j] != i {
					return t.notUnit(j, i, "labels a row", r.line)
				}
				t.basic[i] = j
				labelled++
			} else if !ok && label != "" && label != "-" && !isCellNumber(key(label)) {
				words = append(words, strings.TrimSuffix(label, ":"))
			}
		}
		t.rows[i].name = strings.Join(words, " ")
	}
	for i, r := range t.rows {
		switch found := candidates[i]; {
		case t.basic[i] >= 0:
			t.rows[i].name = ""
		case labelled > 0 && r.name != "":
			return fault.Invalid(r.line, "the row's label %s is not a column of the header", fault.Quote(r.name)).Advise("label each row with its basic variable")
		case len(found) == 0:
			return fault.Invalid(r.line, "no column is a unit column for this row, so it has no basic variable").
				Advise("a tableau needs a column for each basic variable, slacks included, with 1 in its row and 0 in all others")
		default:
			t.basic[i] = found[len(found)-1]
			if len(found) > 1 {
				t.Notes.Add(r.line, "several columns could be basic in this row, and %s was taken; label the row to choose", fault.Quote(t.names[t.basic[i]]))
			}
		}
	}
	return nil
}

// checkNoRowLost catches a table that was cut off between two rows: the basic
// variables of the lost rows are left with columns of zeros.
func (t *tableau) checkNoRowLost(line int) error {
	if len(t.rows) > 0 && t.objective.line > t.rows[len(t.rows)-1].line {
		return nil
	}
	used := make([]bool, len(t.names))
	for _, r := range t.allRows() {
		for _, term := range r.terms {
			used[term.Variable] = true
		}
	}
	if j := slices.Index(used, false); j >= 0 {
		return fault.Invalid(line, "%s is 0 in every row, so the row in which it is basic may have been cut off", fault.Quote(t.names[j])).
			Advise("restore the row, or remove the column")
	}
	return nil
}

// dropColumn removes the objective's own column, and scales row 0 to make its entry ±1.
func (t *tableau) dropColumn(j int) {
	scale := new(big.Rat).Abs(t.objective.entry(j))
	t.objective.terms = slices.DeleteFunc(t.objective.terms, func(term draft.Term) bool { return term.Variable == j })
	if !numeral.IsOne(scale) {
		t.objective.rhs = new(big.Rat).Quo(t.objective.rhs, scale)
		for k, term := range t.objective.terms {
			t.objective.terms[k].Coefficient = new(big.Rat).Quo(term.Coefficient, scale)
		}
	}
	t.names = slices.Delete(t.names, j, j+1)
	for _, r := range t.allRows() {
		for k, term := range r.terms {
			if term.Variable > j {
				r.terms[k].Variable--
			}
		}
	}
}
