package linear

import (
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
)

// combine adds up like terms, in place.
func combine(terms Sum, line int) (Sum, error) {
	if len(terms) == 1 {
		return terms, nil
	}
	index := make(map[Term]int, len(terms))
	sum := terms[:0]
	for _, t := range terms {
		like := Term{Name: t.Name, TimesM: t.TimesM}
		i, ok := index[like]
		if !ok {
			index[like] = len(sum)
			sum = append(sum, t)
			continue
		}
		total, err := numeral.Sum(sum[i].Coefficient, t.Coefficient, line)
		if err != nil {
			return nil, err
		}
		sum[i].Coefficient = total
	}
	return sum, nil
}

// multiply returns a times b, which the source spells.
func multiply(a, b Sum, source []Token) (Sum, error) {
	const mostTokens = 100 // Each further factor of a long sum costs its whole length.
	line := source[0].Line
	if !a.IsConstant() && !b.IsConstant() || hasM(a) && hasM(b) {
		return nil, refuse(source, "products of variables").
			Advise("only linear programs can be read; check for a missing sign, or a letter that stands for a number")
	}
	if len(source) > mostTokens && len(source) > 20*len(a)*len(b) {
		return nil, fault.PastLimit(line, "a term has too many factors")
	}
	product := make(Sum, 0, len(a)*len(b))
	for _, s := range a {
		for _, t := range b {
			value := s.Coefficient
			if t.Coefficient != one {
				value = new(big.Rat).Mul(value, t.Coefficient)
			}
			if _, err := numeral.WithinLimit(value, line); err != nil {
				return nil, err
			}
			product = append(product, Term{Name: s.Name + t.Name, Coefficient: value, TimesM: s.TimesM || t.TimesM})
		}
	}
	return combine(product, line)
}

func hasM(s Sum) bool { return slices.ContainsFunc(s, func(t Term) bool { return t.TimesM }) }

// divide returns a over b, which the source spells.
func divide(a, b Sum, source []Token) (Sum, error) {
	if !b.IsConstant() || hasM(b) {
		return nil, refuse(source, "divisions by a variable").Advise("multiply both sides by the denominator, if it is positive")
	}
	if b[0].Coefficient.Sign() == 0 {
		return nil, fault.Invalid(source[0].Line, "%s divides by zero", fault.Quote(Spell(source)))
	}
	return multiply(a, Sum{{Coefficient: new(big.Rat).Inv(b[0].Coefficient)}}, source)
}

// refuse names a feature that the source has.
func refuse(source []Token, feature string) *fault.Error {
	return fault.Unsupported(source[0].Line, feature+", as in "+fault.Quote(Spell(source))+",")
}

// Unexpected reports tokens[at], where the grammar wants something else. It
// refuses by name what is not linear or not written out.
func Unexpected(tokens []Token, at int, want string) *fault.Error {
	if at >= len(tokens) {
		last := tokens[len(tokens)-1]
		return fault.Invalid(last.Line, "%s should follow %s", want, fault.Quote(last.Text))
	}
	t := tokens[at]
	around := tokens[max(at-1, 0):min(at+2, len(tokens))]
	switch {
	case slices.Contains([]string{"^", "**", "²", "³", "√", `\sqrt`}, t.Text):
		return refuse(around, "quadratic terms and other powers")
	case t.Text == "|":
		return refuse(around, "absolute values")
	case t.Text == "!=" || t.Text == "<>":
		return refuse(around, `"not equal" relations`)
	case t.Text == "∑":
		return refuse(around, "sums over sets").Advise("write out every term")
	case IsDots(t):
		return refuse(around, "dots for omitted terms").Advise("write out every term and every row")
	}
	return fault.Invalid(t.Line, "expected %s, but found %s", want, fault.Quote(t.Text))
}

// IsDots reports whether t is an ellipsis.
func IsDots(t Token) bool { return t.Kind == Mark && strings.Count(t.Text, ".") > 1 }
