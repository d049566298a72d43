// Package lpsolve reads lp_solve's LP format, as lp_solve 5.5.2.5 does.
package lpsolve

import (
	"math/big"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/syntax"
)

var dialect = &syntax.Dialect{
	Comments:  []syntax.Comment{{Open: "/*", Close: "*/"}, {Open: "//", Close: "\n"}},
	NameMarks: "_[]{}/.&#$%~'@^",
}

type parser struct {
	syntax.Parser
	hasLower  map[int]bool // by variable, whether a bound has replaced the default 0
	upperLine map[int]int  // by variable, where it got its upper bound
}

func read(in *format.Input) (*draft.Model, error) {
	p := &parser{Parser: syntax.NewParser(in.Text, dialect), hasLower: map[int]bool{}, upperLine: map[int]int{}}
	p.InfinityStated = in.Infinity != nil
	if err := p.readObjective(in.Maximize != nil); err != nil {
		return nil, err
	}
	for p.At.Kind != syntax.EOF {
		statement := p.readConstraint
		if opensSection(p.At) {
			statement = p.readSection
		}
		if err := statement(); err != nil {
			return nil, err
		}
	}
	for j, v := range p.Variables {
		if v.Upper != nil && v.Upper.Sign() <= 0 && !p.hasLower[j] {
			p.Notes.Add(p.upperLine[j], "%s keeps its lower bound 0 beside this upper bound; to let it be negative, add the bound >= -1e30", fault.Quote(v.Name))
		}
	}
	return p.Model, nil
}

func (p *parser) readObjective(senseStated bool) error {
	maximize, hasSense := p.At.Sense()
	if hasSense {
		p.At.Advance()
		p.At.Skip(":")
	}
	line := p.At.Line
	objective, err := p.readSum()
	if err != nil {
		return err
	}
	p.Maximize = maximize || !hasSense
	if !hasSense && !senseStated && len(objective.Terms) > 0 {
		p.Notes.Add(line, "the objective has neither max: nor min:, so it was maximised, as in lp_solve 5.5.2.5; --min gives the other reading")
	}
	if err := p.SetObjective(objective); err != nil {
		return err
	}
	return p.endStatement()
}

func (p *parser) endStatement() error {
	if p.At.Skip(";") {
		return nil
	}
	return p.unexpected("a semicolon")
}

func (p *parser) unexpected(want string) *fault.Error {
	e := p.At.Unexpected(want)
	switch {
	case e.Mend != "":
	case p.At.Is("*"):
		return p.At.Unsupported("quadratic terms")
	case p.At.Is("("):
		e.Advise("multiply the parentheses out")
	case p.At.Is(","):
		e.Advise("bound each variable on its own, and write numbers without commas")
	case p.At.Is(":"), p.At.Kind == syntax.Relation, p.At.Kind == syntax.EOF:
		e.Advise("end the objective and each constraint with a semicolon")
	}
	return e
}

// readSum reads terms and constants, of which there may be none. Where no sign
// parts two of them, lp_solve adds them.
func (p *parser) readSum() (syntax.Sum, error) {
	sum := syntax.Sum{Constant: p.Zero}
	for first := true; p.atTerm(); first = false {
		if !first && p.At.Kind != syntax.Sign {
			p.Notes.Add(p.At.Line, "no sign comes before %s, so it was added, as in lp_solve; check for a missing sign or semicolon", fault.Quote(p.At.Text))
		}
		if err := p.readTerm(&sum, first); err != nil {
			return sum, err
		}
	}
	return sum, nil
}

func (p *parser) atTerm() bool {
	return p.At.Kind == syntax.Sign || p.At.Kind == syntax.Number || p.At.Kind == syntax.Name
}

// readTerm reads any signs, and then 3, x, 3 x or 3 * x.
func (p *parser) readTerm(sum *syntax.Sum, first bool) (err error) {
	sign := p.At.Signs()
	value := p.One
	if p.At.Kind == syntax.Number {
		number := p.At
		if value, err = p.ReadFraction(); err != nil {
			return err
		}
		if !p.At.Skip("*") && p.At.Kind != syntax.Name {
			inSum := !first || p.At.Kind == syntax.Sign
			if inSum && strings.ContainsAny(number.Text, "eE") && !strings.ContainsAny(number.Text, "+-") {
				p.Notes.Add(number.Line, "%s was read as a number; for a variable, put a blank after the coefficient", fault.Quote(number.Text))
			}
			return p.AddConstant(sum, p.Signed(value, sign))
		}
	}
	name := p.At
	if name.Kind != syntax.Name {
		return p.unexpected("a number or a variable")
	}
	p.noteArithmetic(name)
	p.At.Advance()
	return p.AddTerm(sum, p.Signed(value, sign), name.Text)
}

// noteArithmetic warns of a new name such as x/2 or x^2.
func (p *parser) noteArithmetic(name syntax.Lexer) {
	operator := strings.LastIndexAny(name.Text, "/^")
	if operator < 0 || !numeral.Valid(name.Text[operator+1:]) {
		return
	}
	if !p.VariableIndex.Has(name.Text) {
		p.Notes.Add(name.Line, "%s was read as one name, because lp_solve has no division and no powers", fault.Quote(name.Text))
	}
}

// opensSection reports whether a declaration begins at this token.
func opensSection(at syntax.Lexer) bool {
	if !at.Is("int", "integer", "bin", "binary", "free", "sec", "sin", "sos", "sos1", "sos2") {
		return false
	}
	next := at.Next()
	return next.Kind == syntax.Name || next.Is(";")
}

// readSection reads a declaration, such as "int x, y;".
func (p *parser) readSection() error {
	keyword := p.At
	p.At.Advance()
	switch {
	case p.At.Is(";"):
	case keyword.Is("sec", "sin"):
		return keyword.Unsupported("semi-continuous variables")
	case keyword.Is("sos", "sos1", "sos2"):
		return keyword.Unsupported("SOS constraints")
	}
	for p.At.Kind == syntax.Name {
		p.declare(keyword, p.At)
		p.At.Advance()
		p.At.Skip(",")
	}
	return p.endStatement()
}

func (p *parser) declare(keyword, name syntax.Lexer) {
	j, ok := p.VariableIndex.Find(name.Text)
	if !ok {
		p.NoteUnused(name)
		return
	}
	v := &p.Variables[j]
	v.Integer = v.Integer || !keyword.Is("free")
	if keyword.Is("int", "integer") {
		return
	}
	var lower, upper *big.Rat
	if !keyword.Is("free") {
		lower, upper = p.Zero, p.One
	}
	if p.hasLower[j] || v.Upper != nil {
		p.Notes.Add(name.Line, "this declaration replaces the earlier bounds of %s, as in lp_solve", fault.Quote(v.Name))
	}
	v.Lower, v.Upper = lower, upper
	p.hasLower[j] = true
}
