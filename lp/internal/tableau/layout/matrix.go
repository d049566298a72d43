package layout

import (
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/grid"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

var (
	pythonFraction = scan.NewPattern(`(?:Fraction|Rational)\((-?\d+), *(\d+)\)`)
	numpyScalar    = scan.NewPattern(`np\.\w+\(([^()]*)\)`)
	indicesOfR     = scan.NewPattern(`\[(?:,\d+|\d+,)\]`)

	bracesAsBrackets = strings.NewReplacer("{", "[", "}", "]")
)

// array is a matrix in brackets, as NumPy, Python, MATLAB and Mathematica write one.
type array struct {
	first, last int // indices of its lines
	rows        []grid.Line
	row         []string
	rowLine     int
	depth       int
	isNested    bool // Brackets end its rows. Otherwise semicolons and line ends do.
}

// unfoldMatrix replaces the last array in brackets by one line for each of its
// rows, leaves out the earlier ones, and counts them all.
func unfoldMatrix(lines []grid.Line) (unfolded []grid.Line, arrays int) {
	var last, open *array
	inArray := make([]bool, len(lines))
	hasBraces := slices.ContainsFunc(lines, func(l grid.Line) bool { return strings.Contains(l.Text, "{{") })
	for i, l := range lines {
		text := l.Text
		if hasBraces {
			text = bracesAsBrackets.Replace(text)
		}
		if strings.Contains(text, "[") {
			text = indicesOfR().ReplaceAllString(text, "")
			lines[i].Text = text
		}
		if open == nil {
			start := strings.IndexByte(text, '[')
			if start < 0 {
				continue
			}
			open = &array{first: i}
			text = text[start:]
		}
		closed, ok := open.take(text, l.Number)
		if closed && ok && len(open.rows) > 1 {
			last = open
			last.last = i
			arrays++
			for k := last.first; k <= i; k++ {
				inArray[k] = true
			}
		}
		if closed || !ok {
			open = nil
		}
	}
	if last == nil {
		return lines, 0
	}
	for i, l := range lines {
		// Numbers beside the arrays, such as a solution vector, are no rows.
		if !inArray[i] && countNumbers(l.Text) < 2 {
			unfolded = append(unfolded, l)
		}
		if i == last.last {
			unfolded = slices.Concat(unfolded, last.rows)
		}
	}
	return unfolded, arrays
}

// take reads a line of the array. It is not ok if the line holds anything but numbers.
func (a *array) take(text string, line int) (closed, ok bool) {
	text = numpyScalar().ReplaceAllString(pythonFraction().ReplaceAllString(text, "$1/$2"), "$1")
	for text != "" {
		end := strings.IndexAny(text, "[];, \t|")
		if end < 0 {
			end = len(text)
		}
		if end > 0 {
			if !a.add(strings.Trim(text[:end], `'"`), line) {
				return false, false
			}
			text = text[end:]
			continue
		}
		switch text[0] {
		case '[':
			a.depth++
			a.isNested = a.isNested || a.depth > 1
		case ']':
			a.depth--
			a.endRow()
		case ';':
			a.endRow()
		}
		if a.depth == 0 {
			return true, true
		}
		text = text[1:]
	}
	if !a.isNested {
		a.endRow()
	}
	return false, true
}

func (a *array) add(number string, line int) bool {
	if a.row == nil {
		a.rowLine = line
	}
	a.row = append(a.row, number)
	return numeral.Valid(number)
}

// endRow writes a row with a tab at its end, because its numbers no longer stand where they did.
func (a *array) endRow() {
	if a.row != nil {
		a.rows = append(a.rows, grid.Line{Number: a.rowLine, Text: strings.Join(a.row, "  ") + "\t"})
	}
	a.row = nil
}
