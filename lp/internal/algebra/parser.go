package algebra

import (
	"slices"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/linear"
	"github.com/alloptima/alloptima/lp/internal/names"
	"github.com/alloptima/alloptima/lp/internal/numeral"
)

// document is what a text states, before its names are resolved.
type document struct {
	objective      *objective
	statements     []statement
	senses         tokens // These words for a maximum or a minimum stood outside the objective.
	skippedFormula int    // This is the first line of prose with arithmetic in it, or 0.
	ended          bool   // The model ends in End, or its solution follows.
	notes          draft.Notes
}

// parser reads the statements of a text, a line at a time.
type parser struct {
	document
	vocabulary
	expressions linear.Parser

	line        tokens
	rest        tokens // This part of the line is still to be read.
	section     traits // A heading such as "Integers" gives these to the names below it.
	lacksCommas bool   // A row of this line has ended without a comma.
	interrupted bool   // A sentence has come since the last constraint.
}

// parse reads the lines, with numbers in the given style.
func parse(lines []tokens, v vocabulary, style numeral.Style) (*parser, error) {
	p := &parser{vocabulary: v}
	p.expressions = linear.Parser{
		Style:      style,
		IsVariable: func(name string) bool { return v[names.Key(name)] },
		Ends:       func(rest []linear.Token) bool { return p.endsExpression(rest) },
		Note:       p.notes.Add,
	}
	for _, line := range lines {
		if p.ended {
			p.notes.Add(line[0].Line, "the text from here on follows the model, and was ignored")
			break
		}
		if err := p.readLine(line); err != nil {
			return nil, err
		}
	}
	return p, nil
}

// readLine reads the statements of a line, or skips it as prose.
func (p *parser) readLine(line tokens) error {
	if p.beginsAnswer(line) {
		p.notes.Add(line[0].Line, "the text from %s on was taken for the model's solution, and was ignored", fault.Quote(linear.Spell(line.near())))
		p.ended = true
		return nil
	}
	before := p.document
	before.notes = slices.Clone(p.notes)
	marks := p.expressions.Marks
	p.line, p.rest = line, line
	p.lacksCommas = false
	err := p.readStatements()
	if err == nil {
		return nil
	}
	hasBegun := p.objective != before.objective || slices.ContainsFunc(p.statements[len(before.statements):], statement.hasInequality)
	if hasBegun || !p.isProse(line) {
		return err
	}
	p.document = before
	p.expressions.Marks = marks
	p.skip(line)
	return nil
}

func (p *parser) readStatements() error {
	for p.skipConnectives(); len(p.rest) > 0; p.skipConnectives() {
		if p.rest.is(0, "end") && len(p.rest) <= 2 && !isName(p.rest.at(1)) {
			p.ended = true
			return nil
		}
		found, err := p.readObjective()
		if err == nil && !found {
			err = p.readStatement()
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (p *parser) take(n int) tokens {
	taken := p.rest[:n]
	p.rest = p.rest[n:]
	return taken
}

func (p *parser) skipConnectives() {
	for len(p.rest) > 0 {
		isNumbered := isNumber(p.rest.at(1)) && p.rest.is(2, ":", ")", ".") // as in "Constraint 1:"
		switch n := p.rest.subjectTo(); {
		case n > 0:
			p.take(n)
		case p.rest.is(0, ",", ";", ".", ":", "&"), isConnective(p.rest[0]) && !isNumbered && !isRelation(p.rest.at(1)):
			p.take(1)
		default:
			return
		}
	}
}

// position returns the index in the line of the next token.
func (p *parser) position() int { return len(p.line) - len(p.rest) }

func (p *parser) unexpected(want string) *fault.Error {
	return linear.Unexpected(p.line, p.position(), want)
}

func (p *parser) expression() (linear.Sum, error) {
	sum, end, err := p.expressions.Expression(p.line, p.position())
	if err == nil {
		p.rest = p.line[end:]
	}
	return sum, err
}

// endsExpression reports whether the name or bracket that rest begins with
// belongs to the text after an expression.
func (p *parser) endsExpression(rest tokens) bool {
	if isName(rest[0]) {
		isKeyword := rest.subjectTo() > 0 || rest[0].Spaced && isSense(rest[0])
		return isKeyword || rest[0].Spaced && p.isWord(rest[0])
	}
	group := rest[:rest.group()]
	after := rest.at(len(group))
	isFactor := isSign(after) || isRelation(after) || p.isVariable(after) && !after.Spaced || rest.is(len(group), "*", "/")
	switch {
	case len(group) == 0, isFactor:
		return false
	case group.has(p.isWord), group.has(isRelation):
		return true
	}
	return rest[0].Spaced && !group.has(p.isVariable) && !p.isVariable(after)
}

// beginsAnswer reports whether a line after the model opens its solution.
func (p *parser) beginsAnswer(line tokens) bool {
	opening := line[:min(len(line), 4)]
	hasModel := p.objective != nil && len(p.statements) > 0
	return hasModel && !line.has(isInequality) && opening.has(func(t linear.Token) bool { return isAnswerWord(t) && p.isWord(t) })
}

// isProse reports whether a line that the grammar cannot read is a title, a
// definition or a sentence, and not a statement with a fault.
func (p *parser) isProse(line tokens) bool {
	const sentence = 3 // It takes this many words to outweigh a formula.
	words := p.countWords(line)
	isFormula := line.has(isInequality) || p.hasArithmetic(line) || line.has(func(t linear.Token) bool { return t.Text == "∑" })
	switch {
	case p.isDefinition(line) && !line.has(isInequality):
		return true
	case p.isWord(line[0]) && !line.has(isRelation) && !line.has(isSense) && !line.has(isPlus): // as in "Exercise 3-5a"
		return true
	case isFormula:
		opening := line[min(len(line), line.numbering()):]
		isObjective := line.has(isSense) && p.objective == nil
		return words >= sentence && p.isWord(opening.at(0)) && !isObjective && !line.near().has(isColon) || line.has(isCondition) && words >= sentence
	case words > 0:
		return true
	case line.has(isRelation), line.has(linear.IsDots):
		return false
	}
	// A row that has lost its relation looks like a table of data, which may only come first.
	return !p.hasBegun() || len(line) == 1 || !line.has(isNumber) || line.numbering() == len(line)
}

func isPlus(t linear.Token) bool  { return t.Text == "+" }
func isColon(t linear.Token) bool { return t.Text == ":" }

func (p *parser) hasBegun() bool { return p.objective != nil || len(p.statements) > 0 }

// isDefinition reports whether ts says what a name stands for, as "let x = tables made" does.
func (p *parser) isDefinition(ts tokens) bool {
	ts = ts[ts.numbering():]
	for ts.is(0, "let", "where", "and", "define", "-") {
		ts = ts[1:]
	}
	opensText := p.isWord(ts.at(2)) || ts.is(2, "#")
	if !isName(ts.at(0)) || !ts.is(1, "=", ":") || !opensText {
		return false
	}
	isNamedEquation := ts.is(1, ":") && ts.is(3, "=")
	return !isNamedEquation && !p.hasArithmetic(ts[2:])
}

// skip passes over prose, with a note if it could be part of the model.
func (p *parser) skip(line tokens) {
	for _, t := range line {
		if isSense(t) {
			p.senses = append(p.senses, t)
		}
	}
	isData := line.has(isNumber) || line.has(p.isVariable)
	mayMatter := line.has(isInequality) || line.has(isTrait) && line.has(p.isVariable) || p.hasArithmetic(line)
	if p.hasBegun() {
		mayMatter = mayMatter || line.has(isTrait) || isData && !p.isDefinition(line)
	}
	if p.hasArithmetic(line) && p.skippedFormula == 0 {
		p.skippedFormula = line[0].Line
	}
	if mayMatter {
		p.notes.Add(line[0].Line, "%s was skipped as prose; if it is part of the model, write it as a formula", fault.Quote(linear.Spell(line.near())))
	}
	p.interrupted = len(p.statements) > 0 && p.objective != nil && (p.interrupted || p.countWords(line) > 3)
}
