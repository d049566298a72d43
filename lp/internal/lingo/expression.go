package lingo

import (
	"math/big"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/syntax"
)

// maxDepth limits the nesting of parentheses, each level of which multiplies out all that it holds.
const maxDepth = 32

func (p *parser) readConstant() (*big.Rat, error) {
	start := p.At
	sum, err := p.readSum()
	if err == nil && len(sum.Terms) > 0 {
		return nil, start.Invalid("a bound must be a number")
	}
	return sum.Constant, err
}

// readSum reads products with signs between them.
func (p *parser) readSum() (syntax.Sum, error) {
	sum, err := p.readProduct(1)
	for err == nil && p.At.Kind == syntax.Sign {
		sign := 1
		if p.At.Text == "-" {
			sign = -1
		}
		p.At.Advance()
		var product syntax.Sum
		if product, err = p.readProduct(sign); err != nil {
			break
		}
		sum.Terms = append(sum.Terms, product.Terms...)
		err = p.AddConstant(&sum, product.Constant)
	}
	return sum, err
}

// readProduct reads factors, of which one may have variables, and multiplies them out.
func (p *parser) readProduct(sign int) (syntax.Sum, error) {
	scale := p.Signed(p.One, sign)
	linear := syntax.Sum{Constant: p.One}
	for divides := false; ; {
		start := p.At
		factor, err := p.readPower()
		switch {
		case err != nil:
			return linear, err
		case len(factor.Terms) > 0 && (divides || len(linear.Terms) > 0):
			return linear, nonlinear(start)
		case len(factor.Terms) > 0:
			linear = factor
		case divides && factor.Constant.Sign() == 0:
			return linear, start.Invalid("a coefficient divides by zero")
		case divides:
			scale, err = p.multiply(scale, new(big.Rat).Inv(factor.Constant))
		default:
			scale, err = p.multiply(scale, factor.Constant)
		}
		if err != nil {
			return linear, err
		}
		divides = p.At.Is("/")
		implied := start.Kind != syntax.Name && len(factor.Terms) == 0 && p.atImpliedFactor()
		p.impliedProduct = p.impliedProduct || implied
		if !implied && !p.At.Skip("*", "/") {
			return p.scaled(linear, scale)
		}
	}
}

// atImpliedFactor reports whether the token, if it follows a number, is multiplied by it.
func (p *parser) atImpliedFactor() bool {
	return !p.At.First && (p.At.Is("(") || p.At.Kind == syntax.Name && !p.At.Is("end"))
}

func nonlinear(at syntax.Lexer) error {
	return at.Unsupported("nonlinear terms").Advise("if a name here stands for a number, give its value in a DATA section at the top")
}

func (p *parser) multiply(a, b *big.Rat) (*big.Rat, error) {
	switch {
	case a == p.One, b.Sign() == 0:
		return b, nil
	case b == p.One:
		return a, nil
	}
	return numeral.WithinLimit(new(big.Rat).Mul(a, b), p.At.Line)
}

func (p *parser) scaled(s syntax.Sum, scale *big.Rat) (_ syntax.Sum, err error) {
	for k, t := range s.Terms {
		if s.Terms[k].Coefficient, err = p.multiply(scale, t.Coefficient); err != nil {
			return s, err
		}
	}
	s.Constant, err = p.multiply(scale, s.Constant)
	return s, err
}

// readPower reads an operand and its exponents, which LINGO applies from left to right.
func (p *parser) readPower() (syntax.Sum, error) {
	base, err := p.readOperand()
	for err == nil && p.At.Is("^") {
		caret := p.At
		p.At.Advance()
		var exponent syntax.Sum
		if exponent, err = p.readOperand(); err != nil {
			break
		}
		if len(base.Terms) > 0 || len(exponent.Terms) > 0 {
			return base, nonlinear(caret)
		}
		base.Constant, err = power(base.Constant, exponent.Constant, caret)
	}
	return base, err
}

func power(base, exponent *big.Rat, caret syntax.Lexer) (*big.Rat, error) {
	if !exponent.IsInt() {
		return nil, caret.Unsupported("fractional powers").Advise("write the value as a decimal")
	}
	if exponent.Sign() < 0 && base.Sign() == 0 {
		return nil, caret.Invalid("a coefficient divides by zero")
	}
	if exponent.Sign() < 0 {
		base = new(big.Rat).Inv(base)
	}
	const maxBits = 4 * fault.MaxDigits
	times := new(big.Int).Abs(exponent.Num())
	bits := max(base.Num().BitLen(), base.Denom().BitLen())
	if times.Cmp(big.NewInt(int64(min(fault.MaxExponent, maxBits/bits)))) > 0 {
		return nil, caret.Place(fault.PastLimit(caret.Line, "the power is past the limit of %d digits, or its exponent past %d", fault.MaxDigits, fault.MaxExponent))
	}
	return new(big.Rat).SetFrac(new(big.Int).Exp(base.Num(), times, nil), new(big.Int).Exp(base.Denom(), times, nil)), nil
}

// readOperand reads a number, a name or a sum in parentheses, with its signs.
// In LINGO those bind most tightly, so that -2^2 is 4.
func (p *parser) readOperand() (syntax.Sum, error) {
	sign := p.At.Signs()
	start := p.At
	sum := syntax.Sum{Constant: p.Zero}
	var err error
	switch {
	case start.Kind == syntax.Number:
		sum.Constant, err = p.ReadNumber()
	case start.Kind == syntax.Name && !start.Is("end"):
		sum, err = p.readName()
	case start.Is("("):
		sum, err = p.readParentheses()
	case start.Is("@"):
		err = refuseFunction(start.Next())
	default:
		err = start.Unexpected("a number or a variable")
	}
	if err != nil || sign > 0 {
		return sum, err
	}
	return p.scaled(sum, p.Negate(p.One))
}

func (p *parser) readName() (syntax.Sum, error) {
	start := p.At
	name := p.FirstSpelling(start.Text)
	p.At.Advance()
	if p.At.Is("(") && !p.At.First {
		return syntax.Sum{}, start.Invalid("a parenthesis follows %s", fault.Quote(start.Text)).Advise("put * between them, or write a subscript as in X_1")
	}
	if value, ok := p.data[name]; ok {
		return syntax.Sum{Constant: value}, nil
	}
	j, _, err := p.Declare(name, start.Line)
	return syntax.Sum{Terms: []draft.Term{{Variable: j, Coefficient: p.One}}, Constant: p.Zero}, err
}

func (p *parser) readParentheses() (syntax.Sum, error) {
	if p.depth == maxDepth {
		return syntax.Sum{}, p.At.Place(fault.PastLimit(p.At.Line, "the parentheses nest deeper than the limit of %d", maxDepth))
	}
	p.At.Advance()
	p.depth++
	sum, err := p.readSum()
	p.depth--
	if err != nil {
		return sum, err
	}
	return sum, p.expect(")")
}

func refuseFunction(name syntax.Lexer) error {
	switch {
	case name.Kind != syntax.Name:
		return name.Unexpected("the name of a function")
	case name.Is("sum", "for", "min", "max", "prod"):
		return refuseSets(name)
	case name.Is("sos1", "sos2", "sos3"):
		return name.Unsupported("SOS constraints")
	case name.Is("semic"):
		return name.Unsupported("semi-continuous variables")
	}
	return name.Unsupported("functions such as " + fault.Quote("@"+strings.ToUpper(name.Text)))
}
