// Package grid cuts text into rows of cells, whether commas, semicolons, tabs,
// bars or blanks set the cells apart. It knows nothing of what they mean.
package grid

import (
	"encoding/csv"
	"iter"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// Blanks is the separator of a table whose cells are set apart by blanks.
const Blanks = ' '

// Separators are in the order in which to try them: a table may hold a later
// one inside its cells, such as decimal commas between semicolons.
const Separators = "\t;|&, "

// Line is a line of the text, with its number.
type Line struct {
	Number int
	Text   string
}

// Lines returns up to most lines, leaving out rules and empty rows. A quoted
// cell that runs on into the next line is joined with it.
func Lines(text string, most int) []Line { return Collect(scan.Lines(text), most) }

// Collect is [Lines] for text that is already cut into numbered lines.
func Collect(lines iter.Seq2[int, string], most int) []Line {
	var found []Line
	inQuotes := false
	for number, line := range lines {
		oddQuotes := strings.Count(line, `"`)%2 == 1
		if inQuotes && oddQuotes {
			found[len(found)-1].Text += " " + line
			inQuotes = false
			continue
		}
		inQuotes = false
		if !strings.ContainsFunc(line, isContent) {
			continue
		}
		if len(found) == most {
			break
		}
		found = append(found, Line{number, line})
		inQuotes = oddQuotes
	}
	return found
}

// IsBreak reports whether r can come between two cells.
func IsBreak(r rune) bool { return strings.ContainsRune(" \t,;|&\"", r) || isBoxDrawing(r) }

func isBoxDrawing(r rune) bool { return '─' <= r && r <= '╿' }

// isContent reports whether r is neither a break between cells nor part of a rule.
func isContent(r rune) bool { return !IsBreak(r) && !strings.ContainsRune("-=_+:*~.'`", r) }

// Split cuts a line at a separator, and strips each cell of its markup.
func Split(line string, separator byte) []string {
	if separator == Blanks {
		return Texts(Words(line))
	}
	if separator == '|' {
		line = strings.Map(plainBar, line)
	}
	var cells []string
	if strings.Contains(line, `"`) && strings.Count(line, string(separator)) <= fault.MaxColumns {
		r := csv.NewReader(strings.NewReader(strings.Trim(line, " ")))
		r.Comma = rune(separator)
		r.LazyQuotes = true
		r.TrimLeadingSpace = separator != '\t'
		cells, _ = r.Read() // A line that is not CSV is cut plainly below.
	}
	if cells == nil {
		cells = strings.SplitN(line, string(separator), fault.MaxColumns+2)
	}
	for k, cell := range cells {
		cells[k] = stripMarkup(cell)
	}
	return cells
}

func plainBar(r rune) rune {
	if isBoxDrawing(r) {
		return '|'
	}
	return r
}

// wrappers are what Markdown and spreadsheets put around a cell's text.
var wrappers = [...][2]string{{`="`, `"`}, {`"`, `"`}, {"**", "**"}, {"*", "*"}, {"`", "`"}, {"$", "$"}, {"[", "]"}}

func stripMarkup(cell string) string {
	cell = strings.TrimSpace(cell)
	for _, w := range wrappers {
		wrapped := strings.HasPrefix(cell, w[0]) && strings.HasSuffix(cell, w[1])
		if wrapped && len(cell) > len(w[0])+len(w[1]) {
			cell = strings.TrimSpace(cell[len(w[0]) : len(cell)-len(w[1])])
		}
	}
	// An apostrophe keeps a spreadsheet from making a date of a fraction.
	if len(cell) > 1 && cell[0] == '\'' && strings.Trim(cell[1:], "0123456789+-/., eE") == "" {
		return cell[1:]
	}
	return strings.ReplaceAll(cell, "\t", " ")
}

// Row is a line that has been cut into cells.
type Row struct {
	Line  int
	Cells []string
}
