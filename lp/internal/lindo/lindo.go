// Package lindo reads the models of classic LINDO.
package lindo

import (
	"math/big"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
	"github.com/alloptima/alloptima/lp/internal/syntax"
)

var dialect = &syntax.Dialect{
	Comments:  []syntax.Comment{{Open: "!", Close: "\n"}},
	NameMarks: "_.#$%&'@?~[]",
}

type parser struct {
	syntax.Parser
	signRows draft.SignRows
	// byLines tells that each right-hand side is a sum that ends with its line.
	// LINDO itself takes one number, after which the next row begins at once.
	byLines bool
	// generals and binaries are the largest n of the commands "GIN n" and "INT n".
	generals, binaries int
}

// read follows LINDO's rules. People also put variables on the right, so if
// that fails, it reads by lines. The way that got further knows best what is wrong.
func read(in *format.Input) (*draft.Model, error) {
	m, err := readModel(in, false)
	if err == nil {
		return m, nil
	}
	m, lineErr := readModel(in, true)
	if lineErr == nil || fault.Line(lineErr) >= fault.Line(err) {
		return m, lineErr
	}
	return nil, err
}

func readModel(in *format.Input, byLines bool) (*draft.Model, error) {
	p := &parser{Parser: syntax.NewParser(in.Text, dialect), byLines: byLines}
	p.InfinityStated = in.Infinity != nil
	if err := p.readObjective(); err != nil {
		return nil, err
	}
	for !p.At.Skip("end") {
		// A file of a tool must be whole, but a person who types one may leave END out.
		if p.At.Kind == syntax.EOF && in.HasExtension(".txt") {
			p.Notes.Add(p.At.Line, "the model has no END; check that its last rows are not missing")
			break
		}
		if p.At.Kind == syntax.EOF {
			return nil, fault.Truncated(p.At.Line, "END")
		}
		if err := p.readRow(); err != nil {
			return nil, err
		}
	}
	for p.At.Kind != syntax.EOF {
		if err := p.readCommand(); err != nil {
			return nil, err
		}
	}
	if !in.HasExtension(extensions...) && variesCase(in) && findMarks(in.Text) == (marks{end: true}) {
		p.Notes.Add(0, "names that differ only in letter case were read as one variable, as in LINDO; --format lp keeps them apart")
	}
	p.signRows.Note(p.Model, "write FREE and its name after END")
	return p.Model, nil
}

// readLine moves past the rest of the line, and returns it without its comment.
func readLine(at *syntax.Lexer) string {
	line, _, _ := strings.Cut(at.Rest(), "\n")
	at.SkipBytes(len(line))
	line, _, _ = strings.Cut(line, "!")
	return strings.TrimSpace(line)
}

func (p *parser) skipTitle() bool {
	if !p.At.Is("title") {
		return false
	}
	p.Name = readLine(&p.At)
	return true
}

func (p *parser) readObjective() error {
	p.skipTitle()
	p.At.Skip("bat") // A file for the TAKE command may begin so.
	var ok bool
	if p.Maximize, ok = p.At.Sense(); !ok {
		return p.At.Unexpected("MAX or MIN").Advise("a LINDO model begins with its objective, and its comments begin with !")
	}
	p.At.Advance()
	p.readLabel()
	objective, err := p.readSum(true)
	if err != nil {
		return err
	}
	p.skipTitle()
	if !p.atKeyword() {
		return p.unexpected("+, - or SUBJECT TO")
	}
	if p.At.Skip("subject", "such") {
		p.At.Advance()
	}
	p.At.Skip("st", "s.t.", "s.t", "st.")
	p.At.Skip(":")
	return p.SetObjective(objective)
}

// atKeyword reports whether the word here ends the objective or the rows.
func (p *parser) atKeyword() bool {
	if p.At.Is("subject", "such") {
		return scan.OneOf(p.At.Next().Text, "to", "that")
	}
	return p.At.Is("st", "s.t.", "s.t", "st.", "end")
}

func (p *parser) atLabel() bool {
	isWord := p.At.Kind == syntax.Name || p.At.Kind == syntax.Number
	return isWord && strings.HasPrefix(strings.TrimLeft(p.At.Rest(), " \t"), ")")
}

// readLabel reads the "2)" or "WOOD)" before a row, if there is one.
func (p *parser) readLabel() string {
	if !p.atLabel() {
		return ""
	}
	name := p.At.Text
	p.At = p.At.Next().Next()
	return name
}

func (p *parser) readRow() error {
	if p.At.First && p.At.Is("title") && p.At.Next().Kind == syntax.Name {
		p.skipTitle()
		return nil
	}
	start := p.At
	name := p.readLabel()
	if p.At.Kind == syntax.Relation && name == "" {
		return p.unexpected("a number or a variable")
	}
	left, err := p.readSum(true)
	if err != nil {
		return err
	}
	if p.At.Kind != syntax.Relation {
		if isCommand(start.Text) {
			return start.Invalid("%s comes before END", fault.Quote(start.Text)).Advise("move it after END")
		}
		return p.unexpected("+, -, <, > or =")
	}
	relation := p.At
	p.At.Advance()
	if !start.First && start.Line < relation.Line && len(p.Rows) > 0 {
		p.Notes.Add(start.Line, "a new row begins at %s, because LINDO takes one number as a right-hand side; if that is not meant, move the variables to the left", fault.Quote(start.Text))
	}
	right, err := p.readRightSide()
	if err != nil {
		return err
	}
	row, err := p.Compare(left, relation.Direction(), right, start.Line)
	if err != nil {
		return err
	}
	row.Name = p.UnrepeatedName(name, start.Line)
	p.signRows.Add(row, start.Line)
	return p.AddRow(row, start.Line)
}

func (p *parser) readRightSide() (syntax.Sum, error) {
	if !p.byLines {
		value, err := p.readValue()
		return syntax.Sum{Constant: value}, err
	}
	if p.At.Kind != syntax.Sign && !p.atVariable() && !p.atNumber() {
		return syntax.Sum{}, p.unexpected("a right-hand side")
	}
	sum, err := p.readSum(false)
	if err == nil && !p.At.First && !p.At.Is("end") {
		return sum, p.unexpected("the end of the line")
	}
	return sum, err
}

// readValue reads a number with its sign.
func (p *parser) readValue() (*big.Rat, error) {
	sign := p.At.Signs()
	if !p.atNumber() {
		return nil, p.unexpected("a number")
	}
	value, err := p.ReadFraction()
	if err != nil {
		return nil, err
	}
	return p.Signed(value, sign), nil
}

func (p *parser) atNumber() bool { return p.At.Kind == syntax.Number && !p.atLabel() }

func (p *parser) atVariable() bool { return p.At.Kind == syntax.Name && !p.atKeyword() && !p.atLabel() }

// readSum reads terms, of which there may be none. Unless it may wrap, it ends with its line.
func (p *parser) readSum(wrap bool) (syntax.Sum, error) {
	sum := syntax.Sum{Constant: p.Zero}
	more := p.At.Kind == syntax.Sign || p.atNumber() || p.atVariable()
	for more {
		if err := p.readTerm(&sum, wrap); err != nil {
			return sum, err
		}
		more = p.At.Kind == syntax.Sign && (wrap || !p.At.First)
	}
	return sum, nil
}

func (p *parser) readTerm(sum *syntax.Sum, wrap bool) (err error) {
	sign := p.At.Signs()
	value := p.One
	if p.atNumber() {
		if wrap {
			p.settleExponent()
		}
		if value, err = p.ReadFraction(); err != nil {
			return err
		}
		if !p.atVariable() || p.At.First && !wrap {
			return p.AddConstant(sum, p.Signed(value, sign))
		}
	}
	name := p.At
	if !p.atVariable() {
		return p.unexpected("a number or a variable")
	}
	if strings.HasSuffix(name.Text, ".") {
		return name.Invalid("the name %s ends in a full stop", fault.Quote(name.Text)).Advise("remove it")
	}
	p.At.Advance()
	return p.AddTerm(sum, p.Signed(value, sign), p.FirstSpelling(name.Text))
}

// settleExponent decides whether the E in a coefficient begins an exponent or a
// name. Since LINDO needs no blanks, 2E1 is twice E1, and 2E+3F is a sum. It
// is an exponent only before a blank and a variable, as in 2E+3 F.
func (p *parser) settleExponent() {
	number := p.At
	mantissa := numeral.DecimalLength(number.Text, "")
	if mantissa == len(number.Text) {
		return
	}
	p.At.Advance()
	isExponent := p.atVariable() && !p.At.First && scan.IsBlank(number.Rest()[0])
	p.At = number
	if isExponent {
		return
	}
	if scan.IsSign(number.Text[mantissa+1]) {
		p.Notes.Add(number.Line, "the E of %s was read as a variable; for an exponent, put a blank after the number", fault.Quote(number.Text))
	}
	p.At.Shorten(mantissa)
}

func (p *parser) unexpected(want string) *fault.Error {
	e := p.At.Unexpected(want)
	switch {
	case p.At.Is("(", "*", "/", "^"):
		e.Advise("LINDO has only sums of terms such as 3 X, so multiply this out")
	case p.At.Is(","):
		e.Advise("write numbers without commas; variables are nonnegative without saying so")
	case p.At.Kind == syntax.Name || p.At.Kind == syntax.Number:
		e.Advise("check for a missing sign or relation, or a blank inside a name or number")
	}
	return e
}
