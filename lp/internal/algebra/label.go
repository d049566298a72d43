package algebra

import (
	"slices"
	"strings"
	"unicode"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/linear"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// ordinal matches what numbers a row: 3, 2.1, 1a, b, iv or Eq. 3.
var ordinal = scan.NewPattern(`^(?i:(?:eqn?\.? ?|equation )?(?:[1-9]\d?(?:\.\d\d?)*[a-z]?|0)|[a-z]|[ivx]{2,4})$`)

// numbering returns the length of the "1)", "2." or "(a)" that ts begins with, or 0.
func (ts tokens) numbering() int {
	isItem := ordinal().MatchString(ts.at(0).Text)
	if isItem && ts.is(1, ".") && ts.is(2, ")") {
		return 3
	}
	if isItem && (ts.is(1, ")") || ts.is(1, ".") && (len(ts) == 2 || ts[2].Spaced) && ts.subjectTo() == 0) {
		return 2
	}
	n := ts.group()
	if n < 3 || !ordinal().MatchString(linear.Spell(ts[1:n-1])) {
		return 0
	}
	after := ts.at(n)
	isApart := after.Kind == linear.End || after.Spaced || isNumber(after) || ts.is(n, ":", ".")
	if !isApart || isRelation(after) || ts.is(n, "*", "/") || ts.hasBracketedCoefficient() {
		return 0
	}
	return n
}

// hasBracketedCoefficient reports whether a later term is written like "+ (2) y".
func (ts tokens) hasBracketedCoefficient() bool {
	for i, t := range ts.near() {
		if isSign(t) && ts.is(i+1, "(") && isNumber(ts.at(i+2)) && ts.is(i+3, ")") {
			return true
		}
	}
	return false
}

// readLabel reads the number and the name that may come before a statement.
func (p *parser) readLabel(s *statement) {
	number := p.take(p.rest.numbering())
	mayBeCoefficient := number.is(0, "(") && strings.Contains(number[1].Text, ".") && isName(p.rest.at(0))
	if mayBeCoefficient {
		p.notes.Add(s.line, "%s was read as the row's number; if it is a coefficient, drop the parentheses", fault.Quote(linear.Spell(number)))
	}
	ts := p.rest.near()
	colon := slices.IndexFunc(ts, func(t linear.Token) bool { return isColon(t) || isRelation(t) })
	group := ts[:ts.group()]
	switch {
	case ts.is(colon, ":") && !ts[:colon].has(isCondition) && !p.hasArithmetic(ts[:colon]):
		label := p.take(colon + 1)[:colon]
		s.setLabel(label)
		if len(label) == 1 && isTrait(label[0]) && !ts.has(isRelation) {
			s.traits.add(label[0])
		}
		p.rememberSenses(label)
	case len(group) > 2 && !p.hasArithmetic(group) && (group.has(p.isWord) || len(group) == 3 && isName(group[1]) && !p.isVariable(group[1])):
		s.setLabel(p.take(len(group)))
	case isName(ts.at(0)) && (ts.is(1, ")") || ts.is(1, ".") && ts.at(2).Spaced && !isLetters(ts[0]) && ts.subjectTo() == 0):
		s.setLabel(p.take(2)[:1])
	default:
		p.readLeadingWords(s)
	}
	for p.rest.is(0, ":", ".") || len(p.rest) > 1 && isConnective(p.rest[0]) {
		p.take(1)
	}
}

// readLeadingWords reads a label that has no colon, as in "Wood  8x + 6y <= 48".
func (p *parser) readLeadingWords(s *statement) {
	ts := p.rest.near()
	n := 0
	for p.isWord(ts.at(n)) && !ts.is(n, "all", "each", "both", "every") || n > 0 && (ts.isHyphen(n) || ts.is(n, ",")) {
		n++
	}
	if n > 0 && isNumber(ts.at(n)) && isNumber(ts.at(n+1)) { // as in "Plant 2  3x <= 12"
		n++
	}
	words, formula := ts[:n], ts[n:]
	opensRow := isNumber(formula.at(0)) || isName(formula.at(0)) || formula.is(0, "(")
	isRow := formula.has(isInequality) || formula.has(isRelation) && p.hasArithmetic(formula)
	if n == 0 || !opensRow || !isRow || words.has(isCondition) || isTrait(words[0]) || isSense(words[0]) && p.objective == nil {
		return
	}
	s.setLabel(p.take(n))
	p.rememberSenses(words)
	if s.label != "" {
		p.notes.Add(s.line, "%s was read as the label of the constraint after it", fault.Quote(linear.Spell(words)))
	}
}

func (p *parser) rememberSenses(words tokens) {
	for _, t := range words {
		if isSense(t) {
			p.senses = append(p.senses, t)
		}
	}
}

// setLabel names the statement, unless the words only number it or say that it gives signs.
func (s *statement) setLabel(words tokens) {
	if n := words.group(); n > 0 && n == len(words) {
		words = words[1 : n-1]
	}
	text := linear.Spell(words)
	isNumbering := ordinal().MatchString(text) && (len(text) > 1 || !isName(words[0]) || words[0].Text == "i")
	if s.label == "" && !isNumbering && !signLabel().MatchString(text) {
		s.label = strings.ReplaceAll(text, " ", "_")
	}
}

// readTrailer reads what may follow a statement: words on its variables, the
// range of its indices, a label and a remark.
func (p *parser) readTrailer(s *statement) error {
	for len(p.rest) > 0 {
		found, err := p.readTraits(s)
		if err != nil {
			return err
		}
		if found || p.readIndices(s) {
			continue
		}
		ts := p.rest
		switch group := ts[:ts.group()]; {
		case len(group) > 0 && !(ts.numbering() > 0 && p.beginsRow(ts[len(group):])):
			if group.has(isInequality) || group.has(isTrait) && !signLabel().MatchString(linear.Spell(group)) {
				p.notes.Add(group[0].Line, "%s was read as a label; if it is part of the model, give it a line of its own", fault.Quote(linear.Spell(group)))
			}
			s.setLabel(p.take(len(group)))
		case ts.is(0, ",", ".", ";") && ts[1:].group() == len(ts)-1 && len(ts) > 1:
			p.take(1)
		case ts.is(0, ",", ";", ".", ":", "&", "end"), ts.subjectTo() > 0, isConnective(ts[0]) && !ts.is(0, "constraint"):
			return nil
		case ts[0].Spaced && s.relations != nil && p.beginsRow(ts):
			p.lacksCommas = true
			return nil
		case p.isWord(ts[0]) || ts.is(0, "->") || ts[0].Text == "←":
			return p.readRemark(s)
		default:
			return p.unexpected("+, -, a relation or the end of the statement")
		}
	}
	return nil
}

// beginsRow reports whether another statement follows on the line, with no comma before it.
func (p *parser) beginsRow(ts tokens) bool {
	ts = ts.near()
	ts = ts[ts.numbering():]
	opens := isNumber(ts.at(0)) || p.isVariable(ts.at(0)) || isName(ts.at(0)) && ts.is(1, ":")
	return opens && (ts.has(isRelation) || ts.has(isTrait))
}

// readRemark passes over words such as "hours of labour" after a statement. Those
// that begin with a capital are its label.
func (p *parser) readRemark(s *statement) error {
	n := 0
	for n < len(p.rest) && !p.rest.is(n, ",", ";", ".") && p.rest[n:].subjectTo() == 0 {
		leadsOn := isSense(p.rest[n]) && p.objective == nil || p.rest.is(n, "and") && p.beginsRow(p.rest[n+1:])
		if n > 0 && leadsOn {
			break
		}
		n++
	}
	remark := p.rest[:n]
	switch {
	case isCondition(remark[0]):
		return conditional(remark[0])
	case isMagnitude(remark[0]):
		return fault.Invalid(remark[0].Line, "%s would change the number before it", fault.Quote(remark[0].Text)).Advise("write the number in full")
	case remark.has(isRelation), p.hasArithmetic(remark):
		return p.unexpected("+, -, a relation or the end of the statement")
	}
	p.rememberSenses(p.take(n))
	if unicode.IsUpper([]rune(remark[0].Text)[0]) {
		s.setLabel(remark)
	}
	p.notes.Add(remark[0].Line, "%s was read as a remark, and not as part of the formula", fault.Quote(linear.Spell(remark)))
	return nil
}

func conditional(word linear.Token) error {
	return fault.Unsupported(word.Line, "alternatives and conditions, as in "+fault.Quote(word.Text)+",")
}
