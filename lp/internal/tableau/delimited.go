package tableau

import (
	"slices"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
)

// cutDelimited cuts the rows of a table with a separator. It returns the
// headings of the columns that hold numbers.
func cutDelimited(header []string, headerLine int, body []tableLine, separator byte, notes *draft.Notes) ([]string, []gridRow, error) {
	for len(header) > 0 && header[len(header)-1] == "" {
		header = header[:len(header)-1]
	}
	grid := make([]gridRow, len(body))
	overhang := true // every row has a label for which the header has no cell
	for i, l := range body {
		cells := splitCells(l.text, separator)
		grid[i] = gridRow{line: l.number, cells: cells}
		overhang = overhang && len(cells) > len(header) && !isValue(cells[0]) && header[0] != ""
	}
	if overhang && slices.ContainsFunc(grid, func(g gridRow) bool { return g.cells[len(header)] != "" }) &&
		!slices.ContainsFunc(grid, func(g gridRow) bool { return len(g.cells) > len(header)+1 }) && !isLabelHeading(header[0]) {
		header = append([]string{""}, header...)
	}
	width := len(header)
	if isRatioHeading(header[width-1]) {
		header = header[:width-1]
	}
	for _, g := range grid {
		if len(g.cells) < len(header) {
			return nil, nil, fault.Invalid(g.line, "the row has %d cells, but the header on line %d has %d", len(g.cells), headerLine, len(header)).
				Advise("restore the missing cells, and write 0 in any empty ones at the end")
		}
		if len(g.cells) > width && strings.Join(g.cells[width:], "") != "" {
			return nil, nil, fault.Invalid(g.line, "the row has %d cells, but the header on line %d has %d", len(g.cells), headerLine, width).
				Advise("name every column, and use decimal commas only between semicolons or tabs")
		}
	}
	return sortColumns(header, headerLine, grid, notes)
}

// sortColumns moves the columns of labels out of the cells, and drops empty
// spacers and the remarks to the right of the RHS.
func sortColumns(header []string, headerLine int, grid []gridRow, notes *draft.Notes) ([]string, []gridRow, error) {
	var headings []string
	sorted := make([]gridRow, len(grid))
	column := make([]string, len(grid))
	for k, heading := range header {
		for i, g := range grid {
			column[i] = g.cells[k]
		}
		numbers := countFunc(column, func(s string) bool { return s != "" && s != "-" && isValue(s) })
		words := countFunc(column, func(s string) bool { return !isValue(s) })
		isText := words > 0 && numbers == 0 && !endsInDigit(heading)
		leading := headings == nil && k < len(header)-1
		likeLabels := isText || isLabelHeading(heading) || heading == "" && isNumbering(column)
		switch {
		case leading && likeLabels, isText && isLabelHeading(heading):
			for i := range grid {
				sorted[i].labels = append(sorted[i].labels, column[i])
			}
		case heading == "" && !slices.ContainsFunc(column, func(s string) bool { return s != "" && s != "=" }):
		case isText && !leading && headings != nil && isRHSHeading(headings[len(headings)-1]):
			notes.Add(headerLine, "column %s holds no numbers and was ignored", fault.Quote(heading))
		case heading == "":
			return nil, nil, fault.Invalid(headerLine, "column %d has no name", k+1).Advise("name every column in the header")
		default:
			headings = append(headings, heading)
			for i := range grid {
				sorted[i].cells = append(sorted[i].cells, column[i])
			}
		}
	}
	for i := range sorted {
		sorted[i].line = grid[i].line
	}
	return headings, sorted, nil
}

// isNumbering reports whether the numbers among the labels count the rows. Row 0 may be last.
func isNumbering(labels []string) bool {
	next := -1
	for i, s := range labels {
		n, err := strconv.Atoi(s)
		switch {
		case !isCellNumber(s), n == 0 && err == nil && i == len(labels)-1 && next > 1:
		case err != nil, next >= 0 && n != next, next < 0 && n != 0 && n != 1:
			return false
		default:
			next = n + 1
		}
	}
	return true
}
