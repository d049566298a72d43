// Package ine reads the H-representation of lrs and cdd.
package ine

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// Format describes the .ine files of lrs and cdd.
var Format = format.Format{
	Name:       "ine",
	Title:      "an lrs .ine file",
	Extensions: []string{".ine", ".ext"},
	Signs:      format.Signs{format.Declaration: declaresMatrix, format.Keyword: hasBegin},
	Read:       read,
}

func declaresMatrix(in *format.Input) bool {
	return in.HasLine("H-representation", "V-representation") || hasMatrixHeader(in.Head) || hasBegin(in) && starredHeader().MatchString(in.Text)
}

// starredHeader matches the header of a matrix whose rows lrs did not count. The head leaves it out, as a comment.
var starredHeader = scan.NewPattern(`begin\s+\*+\s+\d+\s+(?:rational|integer)`)

func hasBegin(in *format.Input) bool { return in.HasLine("begin") }

// hasMatrixHeader finds the "begin" of lrs and the "m n rational" after it.
func hasMatrixHeader(head []string) bool {
	for i, line := range head {
		if word, rest := scan.CutField(line); scan.OneOf(word, "begin") {
			if rest == "" && i+1 < len(head) {
				rest = head[i+1]
			}
			if f := scan.AppendFields(nil, rest, 3); len(f) == 3 && numeral.Valid(f[1]) && isNumberType(f[2]) {
				return true
			}
		}
	}
	return false
}

// parser reads the H-representation of lrs and cdd, in which the row
// "b a1 ... ad" means b + a·x >= 0.
type parser struct {
	*draft.Model
	text          string
	pos, line     int
	columns       int // b included
	nonnegative   bool
	linearity     []equality
	objective     []*big.Rat
	objectiveLine int
}

type equality struct{ row, line int }

func read(in *format.Input) (*draft.Model, error) {
	text := in.Text
	p := &parser{Model: draft.New(), text: text, line: 1}
	if err := p.readPreamble(); err != nil {
		return nil, err
	}
	if err := p.readMatrix(); err != nil {
		return nil, err
	}
	for word := p.word(); word != ""; word = p.word() {
		if err := p.readOption(word); err != nil {
			return nil, err
		}
	}
	return p.Model, p.assemble()
}

// word returns the next word outside comments, or "" at the end of the text.
func (p *parser) word() string {
	for {
		word := p.rawWord()
		if word == "" || word[0] != '*' && word[0] != '#' && word[0] != '%' {
			return word
		}
		p.skipLine()
	}
}

func (p *parser) rawWord() string {
	s, i := p.text, p.pos
	for ; i < len(s) && s[i] <= ' '; i++ {
		if s[i] == '\n' {
			p.line++
		}
	}
	start := i
	for i < len(s) && s[i] > ' ' {
		i++
	}
	p.pos = i
	return s[start:i]
}

func (p *parser) peek() string {
	ahead := *p
	return ahead.word()
}

func (p *parser) restOfLine() string {
	rest, _, _ := strings.Cut(p.text[p.pos:], "\n")
	return strings.TrimSpace(rest)
}

func (p *parser) skipLine() {
	rest, _, _ := strings.Cut(p.text[p.pos:], "\n")
	p.pos += len(rest)
}

func isNumberType(word string) bool { return scan.OneOf(word, "rational", "integer", "real") }

// readSize reads "m n rational". rows is -1 for the ***** that lrs writes when it does not know m.
func (p *parser) readSize() (rows int, err error) {
	ahead := *p
	unknown := strings.Trim(ahead.rawWord(), "*") == "" && numeral.Valid(ahead.rawWord()) && isNumberType(ahead.rawWord())
	switch {
	case unknown:
		p.rawWord()
		rows = -1
	case p.peek() == "":
		return 0, fault.Truncated(scan.LastLine(p.text), "end")
	default:
		word := p.word()
		if rows, err = numeral.ParseCount(word, "rows", fault.MaxRows, p.line); err != nil {
			return 0, err
		}
	}
	line := p.line
	if p.columns, err = numeral.ParseCount(p.word(), "columns", fault.MaxColumns, line); err != nil {
		return 0, err
	}
	if p.columns < 2 {
		return 0, fault.Invalid(line, "a matrix needs at least 2 columns: the constant and one variable")
	}
	if word := p.peek(); isNumberType(word) {
		p.word()
	} else if p.restOfLine() != "" {
		return 0, fault.Invalid(line, "unknown number type %s", fault.Quote(word)).Advise("write rational, integer or real")
	}
	return rows, nil
}

// readMatrix reads from the size to "end". As in lrs, line breaks mean nothing,
// but they show where a wrong count probably arose.
func (p *parser) readMatrix() error {
	rows, err := p.readSize()
	if err != nil {
		return err
	}
	var (
		sizeLine    = p.line
		terms       []draft.Term
		constant    *big.Rat
		column      int
		rowLine     int // where the current row began
		lastEntry   = p.line
		unevenLine  int // the first line that is not one whole row
		lineEntries int // the lines that hold entries
	)
	for word := p.word(); !scan.OneOf(word, "end"); word = p.word() {
		if word == "" {
			return fault.Truncated(scan.LastLine(p.text), "end")
		}
		v, err := p.Parse(word, p.line)
		if err != nil {
			return err
		}
		if column == 0 {
			constant = v
			rowLine = p.line
			terms = terms[:0]
		} else if v.Sign() != 0 {
			terms = append(terms, draft.Term{Variable: column - 1, Coefficient: v})
		}
		if unevenLine == 0 && (column == 0) == (p.line == lastEntry) {
			unevenLine = lastEntry
		}
		if p.line != lastEntry {
			lastEntry = p.line
			lineEntries++
		}
		column++
		if column == p.columns {
			column = 0
			if err := p.AddRow(draft.Row{Terms: slices.Clone(terms), Lower: p.Negate(constant)}, rowLine); err != nil {
				return err
			}
		}
	}
	found := len(p.Rows)
	if column > 0 && unevenLine == 0 {
		unevenLine = rowLine
	}
	switch wrong := column > 0 || rows >= 0 && found != rows; {
	case wrong && unevenLine > 0:
		return fault.Invalid(unevenLine, "the row does not have the %d numbers that line %d announces", p.columns, sizeLine).Advise("correct the row or the header")
	case wrong:
		return fault.Invalid(sizeLine, "the header announces %d rows, but %d come before end", rows, found).Advise("correct the header, or restore the rows")
	case unevenLine > 0 && lineEntries == found && found > 1:
		p.Notes.Add(unevenLine, "this line is not one row of %d numbers; as in lrs, the numbers were read in order, across lines", p.columns)
	}
	return nil
}

func (p *parser) assemble() error {
	for _, e := range p.linearity {
		if e.row < 1 || e.row > len(p.Rows) {
			return fault.Invalid(e.line, "linearity lists row %d, but the rows are 1 to %d", e.row, len(p.Rows))
		}
		row := &p.Rows[e.row-1]
		row.Upper = row.Lower
	}
	if p.objectiveLine > 0 && len(p.objective) != p.columns {
		return fault.Invalid(p.objectiveLine, "the objective has %d numbers, but the matrix has %d columns", len(p.objective), p.columns).
			Advise("write the constant first, then one cost for each variable")
	}
	p.Variables = make([]draft.Variable, p.columns-1)
	for j := range p.Variables {
		v := draft.Variable{Name: "x" + strconv.Itoa(j+1), Cost: p.Zero}
		if p.nonnegative {
			v.Lower = p.Zero
		}
		if p.objective != nil {
			p.Constant = p.objective[0]
			v.Cost = p.objective[j+1]
		}
		p.Variables[j] = v
	}
	return nil
}
