package cplex

import (
	"math/big"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// expression is one side of a relation, or the objective.
type expression struct {
	terms    []draft.Term
	constant *big.Rat
	empty    bool
	// A side that is only "inf" may be infinity or a variable of that name; the
	// statement around it decides. infinity is then its sign, and word its spelling.
	infinity int
	word     string
	line     int
}

func (e *expression) isConstant() bool { return len(e.terms) == 0 }
func (e *expression) bound() draft.Bound {
	if e.infinity != 0 {
		return draft.Bound{Infinity: e.infinity}
	}
	return draft.Bound{Value: e.constant}
}

// readExpression reads a sum of terms, which may be empty. Unless it may wrap,
// it ends with the first line that ends in a whole term.
func (p *parser) readExpression(e *expression, wrap bool) error {
	*e = expression{terms: e.terms[:0], constant: p.Zero, empty: true, line: p.at.line}
	return p.readTerms(e, wrap)
}

func (p *parser) readTerms(e *expression, wrap bool) error {
	for {
		signed := p.at.kind == tokenSign
		sign := 1
		if !signed && (!e.empty || !p.atNumber() && !p.atVariable()) {
			return nil
		}
		if signed && !e.empty {
			p.seeSign()
		}
		for ; p.at.kind == tokenSign; p.at.advance() {
			if p.at.text == "-" {
				sign = -sign
			}
		}
		if err := p.asVariable(e); err != nil {
			return err
		}
		if e.empty && numeral.Infinity(p.at.text) != 0 {
			e.infinity = sign
			e.word = p.at.text
			p.at.advance()
		} else if err := p.readTerm(e, sign, wrap); err != nil {
			return err
		}
		e.empty = false
		if p.at.first && !wrap {
			return nil
		}
	}
}

// asVariable takes a lone "inf" for a variable.
func (p *parser) asVariable(e *expression) error {
	if e.infinity == 0 {
		return nil
	}
	j, err := p.useVariable(e.word, e.line)
	e.terms = append(e.terms, draft.Term{Variable: j, Coefficient: p.Signed(p.One, e.infinity)})
	e.infinity = 0
	return err
}

func (p *parser) atNumber() bool { return p.at.kind == tokenNumber || p.at.text == "(" }

// atVariable reports whether the name here continues an expression, as opposed
// to beginning a row or a section.
func (p *parser) atVariable() bool {
	if p.at.kind != tokenName {
		return false
	}
	if _, _, ok := p.at.label(); ok {
		return false
	}
	if p.at.first {
		return !p.atSection()
	}
	s, after := p.at.keyword()
	return s != sectionEnd || after.kind != tokenEOF
}

// readTerm reads what follows a sign: 3, x, 3x, 1/3 x, 3 * x, x / 3.
func (p *parser) readTerm(e *expression, sign int, wrap bool) error {
	line := p.at.line
	value := p.One
	var err error
	if p.atNumber() {
		spelling := p.at.text
		if value, err = p.readProduct(); err != nil {
			return err
		}
		if p.at.kind == tokenTimes {
			p.at.advance()
			if p.at.kind != tokenName {
				return p.unexpected("a variable")
			}
		} else if p.at.first && !wrap || !p.atVariable() {
			inSum := wrap && (!e.empty || p.at.kind == tokenSign)
			n := numeral.DecimalLength(spelling, "")
			likeTerm := n > 0 && n < len(spelling) && scan.IsDigit(spelling[n+1]) // 2e1 may mean 2 e1.
			if inSum && likeTerm {
				p.Notes.Add(line, "%s was read as a number; for a variable, put a blank after the coefficient", fault.Quote(spelling))
			}
			if spelling == "(" && inSum {
				p.Notes.Add(line, `a number in parentheses was read as a constant; if it is a name, begin the file with GLPK's line "\* Problem: *\"`)
			}
			e.constant, err = numeral.Sum(e.constant, p.Signed(value, sign), line)
			return err
		}
	}
	if p.at.kind != tokenName {
		return p.unexpected("a number or a variable")
	}
	variable, err := p.variableHere()
	if err != nil {
		return err
	}
	p.at.advance()
	if value, err = p.readFactors(value); err != nil {
		return err
	}
	if p.at.kind == tokenTimes {
		return fault.Unsupported(line, "quadratic terms")
	}
	e.terms = append(e.terms, draft.Term{Variable: variable, Coefficient: p.Signed(value, sign)})
	return nil
}

// readProduct reads a coefficient: 2, 1/3, (1/3), (-2).
func (p *parser) readProduct() (*big.Rat, error) {
	open := p.at
	sign := 1
	if open.text == "(" {
		p.at.advance()
		if p.at.text == "-" {
			sign = -1
			p.at.advance()
		}
		if p.at.kind != tokenNumber {
			p.at = open
			return nil, p.unexpected("a number or a variable")
		}
	}
	value, err := p.readNumber()
	if err == nil {
		value, err = p.readFactors(value)
	}
	if err != nil || open.text != "(" {
		return value, err
	}
	if p.at.text != ")" {
		p.at = open
		return nil, p.unexpected("a number or a variable")
	}
	p.at.advance()
	return p.Signed(value, sign), nil
}

// readFactors applies each "* number" and "/ number" that follows to value.
func (p *parser) readFactors(value *big.Rat) (*big.Rat, error) {
	for (p.at.kind == tokenTimes || p.at.kind == tokenSlash) && p.at.next().kind == tokenNumber {
		operator := p.at
		p.at.advance()
		factor, err := p.readNumber()
		if err != nil {
			return nil, err
		}
		if operator.kind == tokenSlash {
			if factor.Sign() == 0 {
				return nil, fault.Invalid(operator.line, "a coefficient divides by zero")
			}
			factor = new(big.Rat).Inv(factor)
		}
		if value, err = numeral.WithinLimit(new(big.Rat).Mul(value, factor), operator.line); err != nil {
			return nil, err
		}
	}
	return value, nil
}

func (p *parser) readNumber() (*big.Rat, error) {
	t := p.at
	// 1,5 and 1.2.3 must not pass for two numbers.
	rest := t.source[t.end:]
	if len(rest) > 1 && strings.IndexByte(",.'_", rest[0]) >= 0 && scan.IsDigit(rest[1]) {
		return nil, numeral.NotANumber(t.text+rest[:scan.SkipDigits(rest, 1)], t.line)
	}
	p.at.advance()
	return p.Parse(t.text, t.line)
}
