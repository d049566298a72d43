package tableau

import (
	"encoding/csv"
	"slices"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// aligned is the separator of a table whose cells are set apart by blanks.
const aligned = ' '

// separators are tried in this order: a table may hold a later one inside its
// cells, such as decimal commas between semicolons.
const separators = "\t;|, "

type tableLine struct {
	number int
	text   string
}

// tableLines returns up to most lines, leaving out rules and empty rows.
func tableLines(text string, most int) []tableLine {
	var found []tableLine
	open := false // a quoted cell may run on into the next line
	for number, line := range scan.Lines(text) {
		odd := strings.Count(line, `"`)%2 == 1
		if open && odd {
			found[len(found)-1].text += " " + line
			open = false
			continue
		}
		open = false
		if !strings.ContainsFunc(line, isContent) {
			continue
		}
		if len(found) == most {
			break
		}
		found = append(found, tableLine{number, line})
		open = odd
	}
	return found
}

// isContent reports whether r is neither a break between cells nor part of a rule.
func isContent(r rune) bool { return !isCellBreak(r) && !strings.ContainsRune("-=_+:*~.'`", r) }

// splitCells cuts a line at a separator, and strips each cell of its markup.
func splitCells(line string, separator byte) []string {
	var cells []string
	if separator == '|' {
		line = strings.Map(func(r rune) rune {
			if isBoxDrawing(r) {
				return '|'
			}
			return r
		}, line)
	}
	if separator == aligned {
		return texts(splitWords(line))
	}
	if strings.Contains(line, `"`) && strings.Count(line, string(separator)) <= fault.MaxColumns {
		r := csv.NewReader(strings.NewReader(strings.Trim(line, " ")))
		r.Comma = rune(separator)
		r.LazyQuotes = true
		r.TrimLeadingSpace = separator != '\t'
		cells, _ = r.Read() // a line that is not CSV is cut plainly below
	}
	if cells == nil {
		cells = strings.SplitN(line, string(separator), fault.MaxColumns+2)
	}
	for k, cell := range cells {
		cells[k] = stripMarkup(cell)
	}
	return cells
}

// stripMarkup removes what Markdown and spreadsheets put around a cell's text.
func stripMarkup(cell string) string {
	cell = strings.TrimSpace(cell)
	for _, wrap := range [...][2]string{{`="`, `"`}, {`"`, `"`}, {"**", "**"}, {"*", "*"}, {"`", "`"}, {"$", "$"}, {"[", "]"}} {
		if len(cell) > len(wrap[0])+len(wrap[1]) && strings.HasPrefix(cell, wrap[0]) && strings.HasSuffix(cell, wrap[1]) {
			cell = strings.TrimSpace(cell[len(wrap[0]) : len(cell)-len(wrap[1])])
		}
	}
	if strings.HasPrefix(cell, "'") && isCellNumber(cell[1:]) {
		return cell[1:]
	}
	return strings.ReplaceAll(cell, "\t", " ")
}

// layout is where a table's header is, and how its cells are separated.
type layout struct {
	header    int // index of the line; for a table without one, of the line before the first row
	separator byte
	unnamed   bool // there is no header
}

// findHeader finds the first line that names an RHS column above a row of numbers.
func findHeader(table []tableLine) (layout, bool) {
	for i := 0; i+1 < min(len(table), format.HeadLines); i++ {
		if countNumbers(table[i].text) > 1 && !strings.Contains(strings.ToLower(table[i].text), "rhs") {
			continue
		}
		for _, separator := range []byte(separators) {
			header := splitCells(table[i].text, separator)
			if namesRHS(header) && fitsHeader(header, splitCells(table[i+1].text, separator)) {
				return layout{header: i, separator: separator}, true
			}
		}
	}
	return layout{}, false
}

// namesRHS reports whether the cells can be a header that ends in the right-hand side.
func namesRHS(cells []string) bool {
	names := slices.DeleteFunc(slices.Clone(cells), func(s string) bool { return s == "" })
	if len(names) > 3 && isRatioHeading(names[len(names)-1]) {
		names = names[:len(names)-1]
	}
	if len(names) < 3 || slices.ContainsFunc(names, func(s string) bool { return scan.OneOf(s, "+", "<=", ">=") }) {
		return false
	}
	last := names[len(names)-1]
	return isRHSHeading(last) || scan.OneOf(last, "b", "=")
}

// onlyGroups reports whether the separator merely groups the columns of aligned
// text, as the bars of "Basis | x1 x2 | RHS" do.
func onlyGroups(header tableLine, body []tableLine, separator byte) bool {
	headings := splitCells(header.text, separator)
	several := make([]bool, len(headings))
	for k, heading := range headings {
		words := texts(splitWords(heading))
		several[k] = len(words) > 1
		if countFunc(words, endsInDigit) > 1 {
			return true
		}
	}
	return slices.Contains(several, true) && slices.ContainsFunc(body, func(l tableLine) bool {
		cells := splitCells(l.text, separator)
		for k, cell := range cells[:min(len(cells), len(headings))] {
			if several[k] && countFunc(strings.Fields(cell), isCellNumber) > 1 {
				return true
			}
		}
		return false
	})
}

// fitsHeader reports whether a row has numbers, and about a heading for each.
func fitsHeader(header, row []string) bool {
	const unheaded = 2 // labels that are numbers may have no heading
	numbers := countFunc(row, isCellNumber)
	return numbers > 0 && numbers <= len(header)+unheaded
}

// guessLayout finds a table whose header, if it has one, does not end in RHS.
func guessLayout(table []tableLine) (layout, bool) {
	first := slices.IndexFunc(table, func(l tableLine) bool { return countNumbers(l.text) >= 2 && !isProse(l.text) })
	if first < 0 || first > format.HeadLines {
		return layout{}, false
	}
	best := layout{header: first - 1}
	most := 0
	for _, separator := range []byte(separators) {
		if n := countFunc(splitCells(table[first].text, separator), isCellNumber); n > most {
			best.separator, most = separator, n
		}
	}
	best.unnamed = true
	if first > 0 && most > 0 {
		header := splitCells(table[first-1].text, best.separator)
		row := splitCells(table[first].text, best.separator)
		names := countFunc(header, func(s string) bool { return s != "" })
		best.unnamed = names < most-1 || names > len(row)+1 || slices.ContainsFunc(header, isCellNumber)
	}
	return best, most >= 2
}

func countFunc[T any](items []T, counts func(T) bool) (n int) {
	for _, item := range items {
		if counts(item) {
			n++
		}
	}
	return n
}

// numberedHeader stands in for the header of a table that has n columns of numbers.
func numberedHeader(n int) []string {
	header := make([]string, 0, n)
	for j := 1; j < n; j++ {
		header = append(header, "x"+strconv.Itoa(j))
	}
	return append(header, "RHS")
}

// isValue reports whether a cell can stand among the numbers.
func isValue(cell string) bool {
	head, tail := scan.CutField(cell)
	return cell == "" || (head == "-" || isCellNumber(head)) && (tail == "" || isCellNumber(strings.TrimSpace(tail)))
}

// endsInDigit tells a variable such as x1 from a heading such as "Var".
func endsInDigit(s string) bool {
	return s != "" && scan.IsDigit(s[len(s)-1]) && !strings.Contains(s, " ")
}
