// Package onto reads the axes of a projection, such as "wind = w1 + 0.5 w2, solar".
//
// A model's names may hold commas, signs and blanks, or begin with a digit. So the
// text is not split first: at each term, the longest name of the model that fits wins.
package onto

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/lp"
)

// maxAxes is the most axes. The facets of an image multiply with each further one.
const maxAxes = 5

// Axis is a named sum.
type Axis struct {
	Name  string
	Terms []lp.Term
}

var (
	labelPattern  = regexp.MustCompile(`^([^=,]*)=`)
	numberPattern = regexp.MustCompile(`^(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,3})?(?:\s*/\s*(\d+))?\s*(?:\*\s*)?`)

	// A word that is no name ends at a comma or a sign outside brackets.
	wordPattern = regexp.MustCompile(`^(?:\[[^\]]*\]|\([^)]*\)|\{[^}]*\}|[^,+-])*`)
)

// CheckCount returns an error unless a projection may have so many axes.
func CheckCount(axes int) error {
	if axes < 1 || axes > maxAxes {
		return fmt.Errorf("a projection has 1 to %d axes, not %d", maxAxes, axes)
	}
	return nil
}

// Parse reads a list of axes in the variables of m.
func Parse(m *lp.Model, text string) ([]Axis, error) {
	p := &parser{rest: strings.TrimSpace(text)}
	for _, v := range m.Variables {
		p.names = append(p.names, v.Name)
	}
	var axes []Axis
	for {
		axis, err := p.axis()
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(axes, func(earlier Axis) bool { return earlier.Name == axis.Name }) {
			return nil, fmt.Errorf("two axes are called %q", axis.Name)
		}
		axes = append(axes, axis)
		if !p.accept(",") {
			return axes, CheckCount(len(axes))
		}
	}
}

type parser struct {
	names []string
	rest  string // the unread text, without leading blanks
}

func (p *parser) skip(length int) { p.rest = strings.TrimSpace(p.rest[length:]) }

func (p *parser) accept(mark string) bool {
	if !strings.HasPrefix(p.rest, mark) {
		return false
	}
	p.skip(len(mark))
	return true
}

// axis reads an optional label and a sum, up to a comma or the end.
func (p *parser) axis() (Axis, error) {
	var axis Axis
	label := labelPattern.FindStringSubmatch(p.rest)
	if label != nil && !p.nameCovers(len(label[0])) {
		axis.Name = strings.TrimSpace(label[1])
		if axis.Name == "" {
			return axis, errors.New("a name is missing before =")
		}
		p.skip(len(label[0]))
	}
	text := p.rest
	for len(axis.Terms) == 0 || p.rest != "" && p.rest[0] != ',' {
		terms, err := p.term(len(axis.Terms) == 0)
		if err != nil {
			return axis, err
		}
		axis.Terms = append(axis.Terms, terms...)
	}
	axis.Name = cmp.Or(axis.Name, strings.TrimSpace(strings.TrimSuffix(text, p.rest)))
	return axis, nil
}

// nameCovers reports whether the next so many bytes belong to one name of the model.
func (p *parser) nameCovers(length int) bool {
	v := p.longestName()
	return v >= 0 && len(p.names[v]) >= length
}

// longestName returns the variable whose name comes next and ends a term, or -1.
func (p *parser) longestName() int {
	longest := -1
	for v, name := range p.names {
		after, found := strings.CutPrefix(p.rest, name)
		if !found || name == "" {
			continue
		}
		after = strings.TrimSpace(after)
		endsTerm := after == "" || strings.ContainsAny(after[:1], ",+-")
		if endsTerm && (longest < 0 || len(name) > len(p.names[longest])) {
			longest = v
		}
	}
	return longest
}

// term reads a sign, an optional coefficient, and a name or a pattern. The first term
// of a sum needs no sign.
func (p *parser) term(isFirst bool) ([]lp.Term, error) {
	isNegative := false
	if !isFirst || p.longestName() < 0 {
		isNegative = !p.accept("+") && p.accept("-")
	}
	whole := p.word()
	coefficient, err := p.coefficient()
	if err != nil {
		return nil, err
	}
	variables, err := p.variables(whole)
	var terms []lp.Term
	for _, v := range variables {
		terms = append(terms, lp.Term{Variable: v, Coefficient: exact.NegatedIf(isNegative, coefficient)})
	}
	return terms, err
}

// coefficient reads the number before a name, or returns 1. Digits that begin a name are
// no number, and neither is the "e1" of "2e1" if it is a name.
func (p *parser) coefficient() (*big.Rat, error) {
	coefficient := big.NewRat(1, 1)
	number := numberPattern.FindStringSubmatch(p.rest)
	if number == nil || p.longestName() >= 0 || p.startsPattern(number[0]) {
		return coefficient, nil
	}
	mantissa, exponent, divisor := number[1], number[2], cmp.Or(number[3], "1")
	after := parser{names: p.names, rest: p.rest[len(mantissa):]}
	if exponent != "" && after.longestName() >= 0 {
		p.skip(len(mantissa))
		coefficient.SetString(mantissa)
		return coefficient, nil
	}
	below, _ := new(big.Rat).SetString(divisor)
	if below.Sign() == 0 {
		return nil, fmt.Errorf("%q divides by zero", p.word())
	}
	p.skip(len(number[0]))
	coefficient.SetString(mantissa + exponent)
	return coefficient.Quo(coefficient, below), nil
}

// startsPattern reports whether the text of a number is rather the start of a pattern that fits some name.
func (p *parser) startsPattern(number string) bool {
	if strings.Contains(number, "*") || !strings.Contains(p.word(), "*") {
		return false
	}
	_, err := p.matches(p.word())
	return err == nil
}

func (p *parser) word() string { return strings.TrimSpace(wordPattern.FindString(p.rest)) }

// variables reads a name or a pattern. The whole term serves for messages.
func (p *parser) variables(whole string) ([]int, error) {
	if v := p.longestName(); v >= 0 {
		p.skip(len(p.names[v]))
		return []int{v}, nil
	}
	word := p.word()
	switch {
	case whole == "" && p.rest == "":
		return nil, errors.New("a variable is missing at the end")
	case whole == "":
		return nil, fmt.Errorf("a variable is missing before %q", p.rest)
	case word == "":
		return nil, fmt.Errorf("the number %s needs a variable after it", whole)
	case strings.Contains(word, "*"):
		p.skip(len(word))
		return p.matches(word)
	}
	return nil, p.unknownName(word, whole)
}

// unknownName words the error for a name, given the whole term that it ends.
func (p *parser) unknownName(name, whole string) error {
	if first, _, hasMore := strings.Cut(name, " "); hasMore && slices.Contains(p.names, first) {
		return fmt.Errorf("the model has no variable %q; a comma, + or - must stand between two variables", name)
	}
	// The digits that were read as a coefficient may have been the start of the name.
	suggestion := words.Suggestion(name, p.names)
	if suggestion == "" && !strings.ContainsAny(whole, " *") {
		name = whole
		suggestion = words.Suggestion(name, p.names)
	}
	return fmt.Errorf("the model has no variable %q%s", name, suggestion)
}

// matches returns the variables whose names fit a pattern, in which a star is any text.
func (p *parser) matches(pattern string) (variables []int, err error) {
	expression, err := regexp.Compile("^" + strings.ReplaceAll(regexp.QuoteMeta(pattern), `\*`, ".*") + "$")
	if err != nil {
		return nil, fmt.Errorf("%q is not valid text", pattern)
	}
	for v, name := range p.names {
		if expression.MatchString(name) {
			variables = append(variables, v)
		}
	}
	if len(variables) == 0 {
		return nil, fmt.Errorf("no variable of the model matches %q", pattern)
	}
	return variables, nil
}
