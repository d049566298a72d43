// Package lingo reads LINGO models that are linear and have no sets.
package lingo

import (
	"math/big"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/scan"
	"github.com/alloptima/alloptima/lp/internal/syntax"
)

var dialect = &syntax.Dialect{Comments: []syntax.Comment{{Open: "!", Close: ";"}}, NameMarks: "_"}

type parser struct {
	syntax.Parser
	text           string
	data           map[string]*big.Rat // the values that DATA sections give to names
	signRows       draft.SignRows
	hasObjective   bool
	impliedProduct bool // the text has 3 X for 3 * X, which LINGO itself refuses
	depth          int  // of parentheses
}

func newParser(in *format.Input) *parser {
	p := &parser{Parser: syntax.NewParser(in.Text, dialect), text: in.Text, data: map[string]*big.Rat{}}
	p.InfinityStated = in.Infinity != nil
	return p
}

func read(in *format.Input) (*draft.Model, error) {
	p := newParser(in)
	if err := p.readModel(); err != nil {
		return nil, err
	}
	return p.Model, nil
}

func (p *parser) readModel() error {
	needsEnd := p.skipHeading("model")
	for !p.At.Is("end") && !p.atEOF() {
		if err := p.readStatement(); err != nil {
			return err
		}
	}
	end := p.At
	if !p.At.Skip("end") && needsEnd {
		return fault.Truncated(scan.LastLine(p.text), "END")
	}
	p.At.Skip(";")
	if !p.atEOF() {
		p.Notes.Add(p.At.Line, "the text after END was ignored")
	}
	p.noteLongComments(p.text[:len(p.text)-len(end.Rest())])
	p.signRows.Note(p.Model, "declare it with @FREE")
	return nil
}

// atEOF reports whether nothing follows, or only a one-line comment that lacks its semicolon.
func (p *parser) atEOF() bool {
	return p.At.Kind == syntax.EOF || p.At.Is("!") && p.At.Line == scan.LastLine(p.text)
}

// noteLongComments warns where a comment that lacks its semicolon seems to swallow a statement.
func (p *parser) noteLongComments(text string) {
	for line := 1; ; {
		before, rest, found := strings.Cut(text, "!")
		if !found {
			return
		}
		line += strings.Count(before, "\n")
		var comment string
		comment, text, _ = strings.Cut(rest, ";")
		lastLine := comment[strings.LastIndexByte(comment, '\n')+1:]
		likeStatement := strings.ContainsAny(lastLine, "<=>@") && !strings.Contains(lastLine, "!")
		breaks := strings.Count(comment, "\n")
		if breaks > 0 && likeStatement {
			p.Notes.Add(line, "this comment runs to the semicolon on line %d, as in LINGO, and hides what is there; to end it sooner, add a semicolon", line+breaks)
		}
		line += breaks
	}
}

// skipHeading moves past a word and its colon, and reports whether they were here.
func (p *parser) skipHeading(word string) bool {
	if !p.At.Is(word) || p.At.Next().Text != ":" {
		return false
	}
	p.At = p.At.Next().Next()
	return true
}

func (p *parser) readStatement() error {
	start := p.At
	switch {
	case p.At.Skip(";"):
		return nil
	case p.skipHeading("sets"):
		return refuseSets(start)
	case p.skipHeading("calc"), p.At.Is("submodel", "procedure"):
		return start.Unsupported("LINGO's scripts").Advise(exportAdvice)
	case p.skipHeading("data"):
		return p.readData()
	case p.skipHeading("init"): // A starting point changes no optimum.
		for !p.At.Skip("endinit") {
			if p.At.Kind == syntax.EOF {
				return p.At.Unexpected("ENDINIT")
			}
			p.At.Advance()
		}
		return nil
	case p.At.Is("title") && !isOperator(p.At.Next()):
		title, _, _ := strings.Cut(p.At.Rest(), ";")
		p.Name = strings.Join(strings.Fields(strings.TrimLeft(title, ": \t")), " ")
		p.At.SkipBytes(len(title))
		return p.endStatement()
	}
	name, err := p.readLabel()
	if err != nil {
		return err
	}
	if _, isSense := p.At.Sense(); isSense && p.At.Next().Text == "=" {
		return p.readObjective()
	}
	if p.At.Is("@") && scan.OneOf(p.At.Next().Text, "free", "gin", "bin", "bnd") {
		return p.readDomain()
	}
	return p.readRow(name)
}

func isOperator(at syntax.Lexer) bool {
	return at.Kind == syntax.Sign || at.Kind == syntax.Relation || at.Is("*", "/")
}

const exportAdvice = "have LINGO write the model out in full (File, Export File, MPS Format), and read that"

func refuseSets(at syntax.Lexer) error { return at.Unsupported("LINGO's sets").Advise(exportAdvice) }

// readLabel reads "[WOOD]", or the "2)" of LINGO's listings, if there is one.
func (p *parser) readLabel() (string, error) {
	if p.At.Kind == syntax.Number && p.At.Next().Text == ")" {
		name := p.At.Text
		p.At = p.At.Next().Next()
		return name, nil
	}
	if !p.At.Is("[") {
		return "", nil
	}
	label, _, closed := strings.Cut(p.At.Rest(), "]")
	if !closed || strings.ContainsAny(label, ";\n") {
		return "", p.At.Invalid("the row's name has no closing bracket")
	}
	p.At.SkipBytes(len(label) + len("]"))
	return strings.TrimSpace(label), nil
}

func (p *parser) endStatement() error {
	if p.At.Skip(";") || p.At.Is("end", "enddata") {
		return nil
	}
	e := p.At.Unexpected("a semicolon")
	if e.Mend == "" {
		e.Advise("end each statement with a semicolon, and check for a missing operator")
	}
	return e
}

func (p *parser) readObjective() error {
	if p.hasObjective {
		return p.At.Unsupported("multiple objectives").Advise("keep one")
	}
	p.hasObjective = true
	p.Maximize, _ = p.At.Sense()
	p.At = p.At.Next().Next()
	objective, err := p.readSum()
	if err != nil {
		return err
	}
	if err := p.SetObjective(objective); err != nil {
		return err
	}
	return p.endStatement()
}

func (p *parser) readRow(name string) error {
	line := p.At.Line
	left, err := p.readSum()
	if err != nil {
		return err
	}
	if p.At.Kind != syntax.Relation {
		return p.At.Unexpected("an operator, <=, >= or =")
	}
	direction := p.At.Direction()
	p.At.Advance()
	right, err := p.readSum()
	if err != nil {
		return err
	}
	if p.At.Kind == syntax.Relation {
		return p.At.Invalid("a second relation comes before the semicolon").Advise("write a range as two constraints, or with @BND")
	}
	row, err := p.Compare(left, direction, right, line)
	if err != nil {
		return err
	}
	row.Name = name
	p.signRows.Add(row, line)
	if err := p.AddRow(row, line); err != nil {
		return err
	}
	return p.endStatement()
}

// readDomain reads @FREE(x), @GIN(x), @BIN(x) or @BND(lower, x, upper).
func (p *parser) readDomain() error {
	function := p.At.Next()
	p.At = function.Next()
	if err := p.expect("("); err != nil {
		return err
	}
	var lower, upper draft.Bound
	var err error
	if function.Is("bnd") {
		if lower.Value, err = p.readConstant(); err != nil {
			return err
		}
		if err := p.expect(","); err != nil {
			return err
		}
	}
	v, err := p.readVariable()
	if err != nil {
		return err
	}
	switch {
	case function.Is("free"):
		v.Lower, v.Upper = nil, nil
	case function.Is("gin"):
		v.Integer = true
	case function.Is("bin"):
		v.Integer = true
		v.Lower, v.Upper = p.Zero, p.One
	default:
		if err := p.expect(","); err != nil {
			return err
		}
		if upper.Value, err = p.readConstant(); err != nil {
			return err
		}
		// Only an infinite bound can fail, and these are numbers.
		v.Lower, _ = p.SolverSide(lower, -1, v.Name, function.Line)
		v.Upper, _ = p.SolverSide(upper, +1, v.Name, function.Line)
	}
	if err := p.expect(")"); err != nil {
		return err
	}
	return p.endStatement()
}

func (p *parser) readVariable() (*draft.Variable, error) {
	name := p.FirstSpelling(p.At.Text)
	if p.At.Kind != syntax.Name || p.data[name] != nil {
		return nil, p.At.Unexpected("a variable's name")
	}
	j, _, err := p.Declare(name, p.At.Line)
	if err != nil {
		return nil, err
	}
	p.At.Advance()
	return &p.Variables[j], nil
}

func (p *parser) expect(mark string) error {
	if p.At.Skip(mark) {
		return nil
	}
	return p.At.Unexpected(fault.Quote(mark))
}

// readData reads statements such as "a, b = 1, 2;" up to ENDDATA.
func (p *parser) readData() error {
	for !p.At.Skip("enddata") {
		var names []string
		for p.At.Kind == syntax.Name {
			name := p.FirstSpelling(p.At.Text)
			if p.VariableIndex.Has(name) {
				return p.At.Invalid("%s gets its value after it was used", fault.Quote(p.At.Text)).Advise("move the DATA section to the top")
			}
			names = append(names, name)
			p.At.Advance()
			p.At.Skip(",")
		}
		if names == nil {
			return p.At.Unexpected("a name or ENDDATA")
		}
		if err := p.expect("="); err != nil {
			return err
		}
		if err := p.readValues(names); err != nil {
			return err
		}
	}
	return nil
}

// readValues reads a number for each of the names.
func (p *parser) readValues(names []string) error {
	for _, name := range names {
		sign := p.At.Signs()
		if p.At.Kind != syntax.Number {
			return p.At.Unexpected("a number")
		}
		value, err := p.ReadFraction()
		if err != nil {
			return err
		}
		p.data[name] = p.Signed(value, sign)
		p.At.Skip(",")
	}
	return p.endStatement()
}
