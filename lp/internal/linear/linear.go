// Package linear reads a linear expression or relation as a person types it.
package linear

import (
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// Term is Coefficient times the variable Name, or a constant if Name is empty.
// With TimesM set, it is multiplied by the symbolic big M as well.
type Term struct {
	Name        string
	Coefficient *big.Rat // may be shared, so it must not be changed
	TimesM      bool
}

// Sum is a linear expression, with like terms added up, in the order in which
// they first appear. A variable whose coefficient is 0 keeps its term.
type Sum []Term

// Names returns the variables of the terms.
func (s Sum) Names() []string {
	var names []string
	for _, t := range s {
		if t.Name != "" {
			names = append(names, t.Name)
		}
	}
	return names
}

// IsConstant reports whether the sum has no variable.
func (s Sum) IsConstant() bool {
	return !slices.ContainsFunc(s, func(t Term) bool { return t.Name != "" })
}

// Parser reads expressions. The zero Parser is ready for use.
type Parser struct {
	Style numeral.Style
	Marks numeral.Marks // has seen every number that was read
	BigM  bool          // M is the symbolic big M, also in Mx1 and 2MA1

	// The following may be nil. IsVariable tells the names that are known to be
	// variables. Ends tells whether the name or bracket at the start of rest is no
	// further factor, but follows the expression. Note hears of doubtful readings.
	IsVariable func(name string) bool
	Ends       func(rest []Token) bool
	Note       func(line int, format string, args ...any)

	tokens []Token
	at     int
	depth  int
}

var one, minusOne = big.NewRat(1, 1), big.NewRat(-1, 1)

// Parse reads a whole line that is an expression, or expressions joined by
// relations. Relation i, which is -1, 0 or +1 for <=, = and >=, follows side i.
func (p *Parser) Parse(text string, line int) (sides []Sum, relations []int, err error) {
	tokens := Tokens(text, line)
	if tokens == nil {
		return nil, nil, fault.Invalid(line, "an expression is missing")
	}
	for at := 0; ; at++ {
		var side Sum
		side, at, err = p.Expression(tokens, at)
		if err != nil {
			return nil, nil, err
		}
		sides = append(sides, side)
		switch At(tokens, at).Kind {
		case End:
			return sides, relations, nil
		case Relation:
			relations = append(relations, tokens[at].Direction())
		default:
			return nil, nil, Unexpected(tokens, at, "+, - or a relation")
		}
	}
}

// Expression reads the longest expression that begins at tokens[from], and
// returns the index after it. There must be at least one token.
func (p *Parser) Expression(tokens []Token, from int) (sum Sum, end int, err error) {
	p.tokens, p.at, p.depth = tokens, from, 0
	sum, err = p.sum()
	return sum, p.at, err
}

func (p *Parser) token() Token { return At(p.tokens, p.at) }

func (p *Parser) sum() (Sum, error) {
	var sum Sum
	line := p.token().Line
	for sum == nil || p.token().Kind == Sign {
		product, err := p.product()
		if err != nil {
			return nil, err
		}
		sum = append(sum, product...)
	}
	return combine(sum, line)
}

// product reads factors from left to right, so 1/2x is half of x.
func (p *Parser) product() (Sum, error) {
	start := p.at
	product, err := p.factor()
	for err == nil {
		operator := p.token()
		if operator.Text == "*" || operator.Text == "/" {
			p.at++
		} else if !p.atImplicitFactor() {
			return product, nil
		}
		var factor Sum
		factor, err = p.factor()
		if err != nil {
			break
		}
		if operator.Text == "/" {
			product, err = divide(product, factor, p.tokens[start:p.at])
		} else {
			product, err = multiply(product, factor, p.tokens[start:p.at])
		}
	}
	return nil, err
}

func (p *Parser) atImplicitFactor() bool {
	t := p.token()
	if t.Kind == Number {
		return !t.Spaced && p.tokens[p.at-1].Text == ")"
	}
	opens := t.Kind == Name || t.Text == "(" || t.Text == "["
	return opens && (p.Ends == nil || !p.Ends(p.tokens[p.at:]))
}

func (p *Parser) factor() (Sum, error) {
	negative := false
	for ; p.token().Kind == Sign; p.at++ {
		negative = negative != (p.token().Text == "-")
	}
	factor, err := p.unsigned()
	if err != nil || !negative {
		return factor, err
	}
	return multiply(factor, Sum{{Coefficient: minusOne}}, p.tokens[p.at-1:p.at])
}

var timesM = scan.NewPattern(`^M(?:\pL\pM?[_\d]*)?$`)

func (p *Parser) unsigned() (Sum, error) {
	t := p.token()
	switch {
	case t.Kind == Number:
		return p.number()
	case t.Kind == Name:
		p.at++
		if p.BigM && timesM().MatchString(t.Text) {
			return Sum{{Name: t.Text[1:], Coefficient: one, TimesM: true}}, nil
		}
		return Sum{{Name: t.Text, Coefficient: one}}, nil
	case t.Text == "(":
		return p.bracketed(")")
	case t.Text == "[":
		return p.bracketed("]")
	}
	return nil, Unexpected(p.tokens, p.at, "a number or a variable")
}

func (p *Parser) bracketed(closer string) (Sum, error) {
	const deepest = 20
	if p.depth == deepest {
		return nil, fault.PastLimit(p.token().Line, "parentheses are nested deeper than the limit of %d", deepest)
	}
	p.depth++
	p.at++
	sum, err := p.sum()
	if err != nil {
		return nil, err
	}
	if p.token().Text != closer {
		return nil, Unexpected(p.tokens, p.at, fault.Quote(closer))
	}
	p.depth--
	p.at++
	return sum, nil
}

// number reads a number, or a term such as 2e2 that is spelled like one.
func (p *Parser) number() (Sum, error) {
	t := p.token()
	digits, name := t.Text, ""
	if e := strings.IndexAny(t.Text, "eE"); e >= 0 {
		if p.isTerm(t.Text[:e], t.Text[e:]) {
			digits, name = t.Text[:e], t.Text[e:]
			p.note(t.Line, "%s was read as a multiple of the variable %s; if it is a number, write out its zeros", fault.Quote(t.Text), name)
		} else if t.Text[:e] != "1" && p.inSum() {
			p.note(t.Line, "%s was read as a number; for a variable, put a blank after the coefficient", fault.Quote(t.Text))
		}
	}
	p.at++
	p.Marks.See(digits, t.Line)
	value, err := p.Style.Parse(digits, t.Line)
	return Sum{{Name: name, Coefficient: value}}, err
}

// isTerm reports whether the exponent of the number here is a variable. It is
// if that variable is known, or if the number would be a constant inside a sum.
func (p *Parser) isTerm(mantissa, exponent string) bool {
	next := At(p.tokens, p.at+1)
	isCoefficient := next.Kind == Name && (p.Ends == nil || !p.Ends(p.tokens[p.at+1:])) || next.Text == "*"
	if isCoefficient || strings.ContainsAny(exponent, "+-%") {
		return false
	}
	if p.IsVariable != nil && p.IsVariable(exponent) {
		return true
	}
	return mantissa != "1" && p.inSum()
}

// inSum reports whether a term comes before the number here, or a sign after it.
func (p *Parser) inSum() bool {
	earlier := At(p.tokens, p.at-2).Kind
	followsTerm := At(p.tokens, p.at-1).Kind == Sign && (earlier == Name || earlier == Number)
	return followsTerm || At(p.tokens, p.at+1).Kind == Sign
}

func (p *Parser) note(line int, format string, args ...any) {
	if p.Note != nil {
		p.Note(line, format, args...)
	}
}
