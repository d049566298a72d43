package algebra

import (
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/linear"
	"github.com/alloptima/alloptima/lp/internal/numeral"
)

// statement is a chain of sides and relations, or what words say of a list of variables, or both.
type statement struct {
	line      int
	label     string
	sides     []side
	relations []int // Relation i, as a direction, follows side i.
	traits    traits
	indices   map[string]indexSet // by letter; not nil if the statement holds for every index
}

// side is an expression, a list of variables or an infinity. A lone name is both of the first two.
type side struct {
	sum      linear.Sum
	list     tokens // names and dots, or everyVariable
	infinity int
}

// everyVariable stands in a list for "all variables".
const everyVariable = "*"

func (s side) isConstant() bool { return s.list == nil && s.sum.IsConstant() }

func (s side) isZero() bool {
	return s.isConstant() && s.infinity == 0 && s.sum[0].Coefficient.Sign() == 0
}

func (s statement) hasInequality() bool {
	return slices.ContainsFunc(s.relations, func(direction int) bool { return direction != 0 })
}

// subject returns the side that lists variables, if every other side is constant.
func (s statement) subject() (list tokens) {
	for _, side := range s.sides {
		if side.isConstant() {
			continue
		}
		if side.list == nil || list != nil {
			return nil
		}
		list = side.list
	}
	return list
}

// names returns each name in the statement, as often as it is on a side.
func (s statement) names() (all []string) {
	for _, side := range s.sides {
		all = append(all, side.sum.Names()...)
		for _, t := range side.list {
			if side.sum == nil && isName(t) {
				all = append(all, t.Text)
			}
		}
	}
	return all
}

// defined returns the z of a statement like z = 3x + 2y, or else nothing.
func (s statement) defined() string {
	if len(s.sides) != 2 || s.hasInequality() || len(s.sides[0].list) != 1 || s.sides[1].sum.IsConstant() {
		return ""
	}
	return s.sides[0].list[0].Text
}

func (p *parser) readStatement() error {
	s := statement{line: p.rest[0].Line}
	if p.isDefinition(p.rest.near()) && !p.rest.has(isInequality) {
		p.skip(p.take(len(p.rest)))
		return nil
	}
	start := p.rest
	p.readLabel(&s)
	if len(p.rest) == 0 && start.is(0, "(") && start.has(isTrait) {
		p.skip(start)
	}
	if len(p.rest) == 0 || p.rest.subjectTo() > 0 {
		return nil
	}
	if isCondition(p.rest[0]) && p.isWord(p.rest[0]) {
		return conditional(p.rest[0])
	}
	if p.readLeadingTraits(&s) {
		return nil
	}
	if err := p.readChain(&s); err != nil {
		return err
	}
	if err := p.readTrailer(&s); err != nil {
		return err
	}
	if s.relations != nil {
		p.section = traits{}
	} else if s.traits.isEmpty() {
		s.traits = p.section
	}
	if s.relations == nil && (s.traits.isEmpty() || s.subject() == nil) {
		return fault.Invalid(s.line, "the statement has no <=, >= or =").Advise("check for a missing relation or sign, or a misspelled keyword")
	}
	if p.interrupted {
		p.notes.Add(s.line, "this line was read as part of the model, although a sentence comes before it")
		p.interrupted = false
	}
	p.statements = append(p.statements, s)
	return nil
}

// readChain reads sides and the relations between them.
func (p *parser) readChain(s *statement) error {
	for {
		if p.endsAtNumber(s) {
			return p.readLastNumber(s)
		}
		first := p.rest.at(0)
		next, err := p.readSide(s)
		if err != nil {
			return err
		}
		s.sides = append(s.sides, next)
		if !isRelation(p.rest.at(0)) {
			return nil
		}
		// In "x <= 4 -y <= 2", the 4 may end one row or begin the middle of a chain.
		isMiddle := len(s.sides) > 1 && !s.sides[0].isConstant()
		mayBeTwoRows := isNumber(first) && (len(next.sum) > 1 || strings.Contains(first.Text, " "))
		if isMiddle && mayBeTwoRows {
			return fault.Invalid(first.Line, "it is not clear where a constraint ends after %s", fault.Quote(first.Text)).
				Advise("put a comma or a line break between constraints")
		}
		s.relations = append(s.relations, p.take(1)[0].Direction())
		if len(s.relations) > 1 && s.relations[0]*s.relations[len(s.relations)-1] < 0 {
			return fault.Invalid(s.line, "a chain has both <= and >=").Advise("put a comma or a line break between constraints")
		}
	}
}

// endsAtNumber reports whether the next number ends a row, and another row
// follows without a comma, as in "x >= 0  y >= 0".
func (p *parser) endsAtNumber(s *statement) bool {
	if len(s.sides) == 0 || s.sides[len(s.sides)-1].isConstant() {
		return false
	}
	ts := p.rest.near()
	if isSign(ts.at(0)) {
		ts = ts[1:]
	}
	if !isNumber(ts.at(0)) || !p.isVariable(ts.at(1)) || !ts[1].Spaced {
		return false
	}
	beginsList := p.lacksCommas && ts.is(2, ",")
	return ts[0].Text == "0" || beginsList || ts.clause().has(isRelation)
}

func (p *parser) readLastNumber(s *statement) error {
	p.lacksCommas = true
	number := p.take(slices.IndexFunc(p.rest, isNumber) + 1)
	sum, _, err := p.expressions.Expression(number, 0)
	if err != nil {
		return err
	}
	if linear.Spell(number) != "0" {
		p.notes.Add(number[0].Line, "%s was read as the end of a constraint, and not as the coefficient of %s",
			fault.Quote(linear.Spell(number)), p.rest[0].Text)
	}
	s.sides = append(s.sides, side{sum: sum})
	return nil
}

func (p *parser) readSide(s *statement) (side, error) {
	for n := 1; n <= min(2, len(p.rest)); n++ {
		if sign := numeral.Infinity(strings.ReplaceAll(linear.Spell(p.rest[:n]), " ", "")); sign != 0 {
			p.take(n)
			return side{infinity: sign}, nil
		}
	}
	if list := p.readList(s); list != nil {
		return side{list: list}, nil
	}
	start := p.rest
	sum, err := p.expression()
	if err != nil {
		return side{}, err
	}
	if len(start)-len(p.rest) == 1 && isName(start[0]) {
		return side{sum: sum, list: start[:1]}, nil
	}
	return side{sum: sum}, nil
}

// readList reads "x1, x2 and x3", "x1, ..., x5" or "all variables", if that comes next.
func (p *parser) readList(s *statement) (list tokens) {
	afterConstant := len(s.sides) == 1 && s.sides[0].isConstant()
	if len(s.sides) > 0 && !afterConstant {
		return nil
	}
	ts := p.rest
	i := 0
	for ts.is(i, "all", "each", "every", "both", "the", "other", "others", "remaining", "decision", "variable", "variables", "vars") {
		i++
	}
	opening := i
	inParentheses := ts.is(i, "(") && ts.is(i+2, ",")
	if inParentheses {
		i++
	}
	end := i
	for p.isListed(ts, i) {
		list = append(list, ts[i])
		end = i + 1
		for i = end; ts.is(i, ",", "and", "&"); {
			i++
		}
		needsComma := s.traits.isEmpty() && p.section.isEmpty() && !linear.IsDots(ts[end-1]) && !linear.IsDots(ts.at(i))
		if i == end && needsComma {
			break
		}
	}
	if inParentheses && ts.is(end, ")") {
		end++
	}
	after := ts.at(end)
	switch {
	case isSign(after), ts.is(end, "*", "/"), len(list) < 2 && opening == 0:
		return nil
	case afterConstant && isRelation(after) && after.Direction() != s.relations[0]:
		return nil
	case list == nil:
		list = tokens{{Text: everyVariable, Line: s.line}}
	case afterConstant && isRelation(after) && len(list) > 1:
		p.notes.Add(s.line, "both bounds were applied to each of %s", fault.Quote(linear.Spell(ts[:end])))
	}
	p.take(end)
	return list
}

// isListed reports whether token i can be an item of a list of variables.
func (p *parser) isListed(ts tokens, i int) bool {
	t := ts.at(i)
	if linear.IsDots(t) {
		return i > 0
	}
	isKeyword := isTrait(t) || isFiller(t) || isConnective(t) || ts.is(i, "for", "end")
	return isName(t) && (p.isVariable(t) || !isKeyword && (!isLetters(t) || len(t.Text) <= 3))
}
