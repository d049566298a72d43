package algebra

import (
	"slices"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/linear"
)

type objective struct {
	line     int
	maximize bool
	name     string // may be empty
	sum      linear.Sum
}

func (o *objective) equals(other *objective) bool {
	isSame := func(a, b linear.Term) bool { return a.Name == b.Name && a.Coefficient.Cmp(b.Coefficient) == 0 }
	return other != nil && o.maximize == other.maximize && slices.EqualFunc(o.sum, other.sum, isSame)
}

// readObjective reads an objective, with any words that lead up to it, if one comes next.
func (p *parser) readObjective() (found bool, err error) {
	start := p.rest
	at := slices.IndexFunc(start.near(), func(t linear.Token) bool { return isSense(t) || isRelation(t) })
	if at < 0 || !isSense(start[at]) || p.hasArithmetic(start[start.numbering():max(at, start.numbering())]) {
		return false, nil
	}
	o := &objective{line: start[at].Line, maximize: isMaximum(start[at])}
	p.take(at + 1)
	o.name = p.readObjectiveName()
	body := p.rest.near().clause()
	isBare := len(start)-len(p.rest) == 1 && len(body) == 1 // as in "max 0"
	if colon := slices.IndexFunc(body, func(t linear.Token) bool { return isColon(t) || t.Text == "|" }); colon > 0 {
		body = body[:colon]
	}
	last := len(body) - 1
	endsInName := body.is(last-1, "=") && isName(body[last]) // as in "max 3x + 2y = P"
	isNamedLast := endsInName && o.name == "" && p.objective == nil && len(p.statements) == 0
	if isNamedLast {
		o.name = body[last].Text
		body = body[:last-1]
	}
	isFormula := p.hasArithmetic(body) || isBare || len(body) > 0 && !body.has(p.isWord) && body.has(isName)
	if !isFormula || body.has(isRelation) {
		p.rest = start
		return false, nil
	}
	p.expressions.BigM = p.hasFactorM(body)
	o.sum, err = p.expression()
	p.expressions.BigM = false
	if err != nil {
		return false, err
	}
	if isNamedLast && p.rest.is(0, "=") {
		p.take(2)
	}
	isRestated := len(p.statements) == 0 && o.equals(p.objective)
	if p.objective != nil && !isRestated {
		return false, fault.Invalid(o.line, "a second objective begins here, after that of line %d", p.objective.line).
			At(start[at].Text).Advise("keep one model in a file")
	}
	p.objective = o
	if p.rest.is(0, "|") {
		p.take(1)
		return true, nil
	}
	return true, p.readTrailer(&statement{})
}

// readObjectiveName steps over what comes between the sense and the expression,
// such as "the total profit, Z =", "f(x, y) =" or "cost:".
func (p *parser) readObjectiveName() (name string) {
	ts := p.rest.near()
	end := 0 // This many tokens are surely no part of the expression.
	for i := 0; i < len(ts) && ts[i:].subjectTo() == 0; i++ {
		t := ts[i]
		isNamed := ts.is(i+1, "=") || ts[i+1:].group() > 0 && ts.is(i+1+ts[i+1:].group(), "=")
		switch {
		case t.Text == "=":
			end = i + 1
			if !isName(ts.at(end)) || !ts.is(end+1, "=") { // Otherwise it is like "profit = Z = ...".
				p.take(end)
				return name
			}
		case isName(t) && isNamed:
			name = t.Text
			i += ts[i+1:].group()
		case ts.is(i, ":", ".", ","), p.isWord(t) && !isSign(ts.at(i+1)), ts.isHyphen(i), ts.isHyphen(i + 1):
			end = i + 1
		case isName(t) && ts.is(i+1, ":", ",", "where") && !p.isVariable(t), ts.is(i, "-", "*") && (ts.is(i+1, "=") || ts.is(i+2, "=")):
		case ts[i:].group() > 0 && (ts[i:i+ts[i:].group()].has(p.isWord) || ts.is(i+ts[i:].group(), "=")):
			i += ts[i:].group() - 1
			end = i + 1
		default:
			p.take(end)
			return ""
		}
	}
	p.take(end)
	return ""
}

// findObjective handles an objective that an equation defines apart from its
// sense, as in "maximize P, where P = 3x + 2y". The user may have stated the sense.
func (d *document) findObjective(stated *bool) error {
	uses := map[string]int{}
	for _, s := range d.statements {
		for _, name := range s.names() {
			uses[name]++
		}
	}
	wanted := ""
	if d.objective != nil {
		sum := d.objective.sum
		if len(sum) != 1 || sum[0].Name == "" || sum[0].Coefficient.RatString() != "1" {
			return nil
		}
		wanted = sum[0].Name
	}
	at := slices.IndexFunc(d.statements, func(s statement) bool {
		name := s.defined()
		return uses[name] == 1 && (wanted == "" || name == wanted)
	})
	if at < 0 {
		return d.checkSenseUnused()
	}
	s := d.statements[at]
	if d.objective == nil {
		maximize, err := d.senseOf(s, stated)
		if err != nil {
			return err
		}
		d.objective = &objective{line: s.line, maximize: maximize}
	}
	d.objective.name = s.defined()
	d.objective.sum = s.sides[1].sum
	d.statements = slices.Delete(d.statements, at, at+1)
	return nil
}

// checkSenseUnused refuses a text that asks for an optimum of nothing that could be read.
func (d *document) checkSenseUnused() error {
	const example = "write it like: max z = 3x + 2y"
	switch {
	case d.objective != nil:
	case len(d.senses) > 0:
		return fault.Invalid(d.senses[0].Line, "no objective was found after %s", fault.Quote(d.senses[0].Text)).Advise(example)
	case d.skippedFormula > 0:
		return fault.Invalid(d.skippedFormula, "the text has no objective, unless it is on this line").Advise(example)
	}
	return nil
}

// senseOf returns the sense of an objective that is only an equation.
func (d *document) senseOf(s statement, stated *bool) (maximize bool, err error) {
	if stated != nil {
		return *stated, nil
	}
	isMinimum := func(t linear.Token) bool { return !isMaximum(t) }
	if d.senses.has(isMaximum) == d.senses.has(isMinimum) {
		return false, fault.Invalid(s.line, "the text does not say whether %s is to be maximised or minimised", fault.Quote(s.defined())).
			Advise("write max or min before it, or pass --max or --min")
	}
	word := d.senses[0]
	d.notes.Add(s.line, "%s was taken for the objective, with its sense from %s on line %d", fault.Quote(s.defined()), fault.Quote(word.Text), word.Line)
	return isMaximum(word), nil
}
