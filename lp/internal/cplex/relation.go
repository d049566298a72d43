package cplex

import (
	"math/big"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// relation is a constraint or a bound, with its variables gathered on one side.
type relation struct {
	terms        []draft.Term
	lower, upper *draft.Bound // nil if the statement is silent on that side
}

// limit records that the terms are <=, = or >= v, as direction is -1, 0 or +1.
func (r *relation) limit(direction int, v draft.Bound) {
	if direction >= 0 {
		r.lower = &v
	}
	if direction <= 0 {
		r.upper = &v
	}
}

func (p *parser) readRow() error {
	line := p.at.line
	name, after, named := p.at.label()
	p.at = after
	if _, rest, _ := p.at.label(); named && rest.kind == tokenColon { // S1::
		return fault.Unsupported(line, "SOS constraints")
	}
	if list := p.readList(); list != nil {
		p.Notes.Add(line, "a list of variables before a relation was read as bounds on each")
		return p.readBoundOn(list)
	}
	r, err := p.readRelation(named)
	if err != nil {
		return err
	}
	row := draft.Row{Name: name, Terms: r.terms}
	called := name
	if !named {
		called = "the row"
	}
	if r.lower != nil {
		if row.Lower, err = r.lower.Side(-1, called, line); err != nil {
			return err
		}
	}
	if r.upper != nil {
		if row.Upper, err = r.upper.Side(+1, called, line); err != nil {
			return err
		}
	}
	if !named {
		p.signRows.Add(row, line)
	} else if p.at.writer.repeatsRowNames() {
		row.Name = p.UnrepeatedName(name, line)
	}
	p.seeSOS(row, line)
	return p.AddRow(row, line)
}

// readRelation reads "a <= b" with anything on either side, or the range
// "constant <= a <= constant".
func (p *parser) readRelation(named bool) (relation, error) {
	line := p.at.line
	a, b, c := &p.sides[0], &p.sides[1], &p.sides[2]
	if err := p.readExpression(a, true); err != nil {
		return relation{}, err
	}
	if a.empty && !named {
		return relation{}, p.unexpected("a number or a variable")
	}
	if p.at.kind != tokenRelation {
		e := p.unexpected("+, -, <=, >= or =")
		if p.at.first && p.at.kind != tokenEOF && e.Kind == fault.ErrInvalid {
			e = fault.Invalid(line, "the statement has no <=, >= or = before %s on line %d", fault.Quote(p.at.text), p.at.line).
				Advise("check for a missing sign or relation, or a misspelled keyword")
		}
		return relation{}, e
	}
	direction := p.at.direction()
	if err := p.readSide(b); err != nil {
		return relation{}, err
	}
	if p.section == sectionRows && p.continues(a, b, direction, named) {
		if err := p.readTerms(b, true); err != nil {
			return relation{}, err
		}
	}
	if p.at.kind != tokenRelation {
		if err := p.endStatement(); err != nil {
			return relation{}, err
		}
		return p.gather(a, direction, b, line)
	}
	if p.at.direction() != direction || direction == 0 {
		return relation{}, fault.Invalid(p.at.line, "a range needs two <= or two >=").Advise("write it like 1 <= x + y <= 4, and give each constraint its own line")
	}
	if err := p.readSide(c); err != nil {
		return relation{}, err
	}
	if !a.isConstant() || !c.isConstant() {
		return relation{}, fault.Invalid(line, "a range has variables at an end").Advise("write it as two constraints, each on its own line")
	}
	if err := p.asVariable(b); err != nil {
		return relation{}, err
	}
	var r relation
	r.limit(-direction, p.minus(a.bound(), b.constant))
	r.limit(direction, p.minus(c.bound(), b.constant))
	var err error
	if r.terms, err = draft.Combine(b.terms, line); err != nil {
		return relation{}, err
	}
	return r, p.endStatement()
}

// readSide steps over a relation and reads what is on its right.
func (p *parser) readSide(e *expression) error {
	relation := p.at
	p.at.advance()
	if err := p.readExpression(e, false); err != nil {
		return err
	}
	if e.empty && p.at.first && p.at.kind != tokenEOF {
		return fault.Invalid(relation.line, "nothing follows %s", fault.Quote(relation.text)).Advise("add the right-hand side")
	} else if e.empty {
		return p.unexpected("a right-hand side")
	}
	return nil
}

// continues reports whether a line that begins with a sign goes on with the
// right side b, as opposed to beginning an unnamed row.
func (p *parser) continues(a, b *expression, direction int, named bool) bool {
	if b.isConstant() || p.at.kind != tokenSign {
		return false
	}
	ahead := p.at
	for ; ahead.kind != tokenRelation; ahead.advance() {
		s, _ := ahead.keyword()
		opensSection := ahead.first && s != noSection
		if ahead.kind == tokenEOF || ahead.kind == tokenColon || opensSection {
			return true
		}
	}
	if !a.isConstant() || ahead.direction() != direction || direction == 0 {
		return false
	}
	if named {
		p.Notes.Add(p.at.line, "this line was read as the rest of the range above it; if it is a row of its own, name it")
	} else {
		p.Notes.Add(p.at.line, "this line was read as a row of its own; if it continues the range above it, name that range")
	}
	return named
}

// endStatement checks that nothing stray follows a constraint or a bound on its line.
func (p *parser) endStatement() error {
	if p.at.kind == tokenSeparator {
		p.at.advance()
		return nil
	}
	if _, _, labelled := p.at.label(); p.at.first || labelled || p.atSection() {
		return nil
	}
	return p.unexpected("the end of the line")
}

// gather moves the variables of "a relation b" to one side and the constants to the other.
func (p *parser) gather(a *expression, direction int, b *expression, line int) (r relation, err error) {
	if a.isConstant() && b.isConstant() { // then an "inf" must be a variable
		if _, known := p.VariableIndex.Find(b.word); a.infinity != 0 {
			err = p.asVariable(a)
		} else if known {
			err = p.asVariable(b)
		}
		if err != nil {
			return r, err
		}
	}
	if a.isConstant() && !b.isConstant() {
		a, b = b, a
		direction = -direction
	}
	for _, t := range b.terms {
		a.terms = append(a.terms, draft.Term{Variable: t.Variable, Coefficient: p.Negate(t.Coefficient)})
	}
	r.limit(direction, p.minus(b.bound(), a.constant))
	r.terms, err = draft.Combine(a.terms, line)
	return r, err
}

func (p *parser) minus(v draft.Bound, constant *big.Rat) draft.Bound {
	if v.Value != nil && constant.Sign() != 0 {
		v.Value = new(big.Rat).Sub(v.Value, constant)
	}
	return v
}

// readList reads the "x, y, z" of "x, y, z >= 0", if that is what is here. A
// name may hold commas, so only known variables make a list.
func (p *parser) readList() (list []int) {
	for at := p.at; at.kind == tokenName; at.advance() {
		if j, ok := p.VariableIndex.Find(at.text); ok {
			list = append(list, j)
		} else {
			for name := range strings.SplitSeq(at.text, ",") {
				j, ok = p.VariableIndex.Find(name)
				if !ok {
					return nil
				}
				list = append(list, j)
			}
		}
		at.advance()
		if at.text != "," {
			if len(list) < 2 {
				return nil
			}
			p.at = at
			return list
		}
	}
	return nil
}

func (p *parser) readBound() error {
	if _, after, ok := p.at.label(); ok {
		p.at = after
	}
	if list := p.readList(); list != nil {
		return p.readBoundOn(list)
	}
	line := p.at.line
	if next := p.at.next(); p.at.kind == tokenName && !next.first && scan.OneOf(next.text, "free") {
		j, err := p.variableHere()
		if err != nil {
			return err
		}
		p.at = next
		return p.readBoundOn([]int{j})
	}
	r, err := p.readRelation(false)
	if err != nil {
		return err
	}
	if len(r.terms) != 1 || !numeral.IsOne(r.terms[0].Coefficient) {
		return fault.Invalid(line, "a bound must be on one variable, without a coefficient").Advise("move it to the constraints")
	}
	return p.setBounds(r.terms[0].Variable, r, line)
}

// readBoundOn reads "free", or a relation and a constant, for the listed variables.
func (p *parser) readBoundOn(list []int) error {
	var r relation
	line := p.at.line
	switch {
	case scan.OneOf(p.at.text, "free"):
		r.limit(+1, draft.Bound{Infinity: -1})
		// Clp and Cbc write (-inf, 5] as "x <= 5" and then "x Free".
		for _, j := range list {
			if v := p.Variables[j]; v.Upper != nil {
				p.Notes.Add(line, "%s is free but keeps the upper bound given before, as in Clp; some solvers drop it", fault.Quote(v.Name))
			}
		}
		p.at.advance()
	case p.at.kind == tokenRelation:
		direction := p.at.direction()
		e := &p.sides[0]
		if err := p.readSide(e); err != nil {
			return err
		}
		if !e.isConstant() {
			return fault.Invalid(line, "the bound on a list of variables must be a number")
		}
		r.limit(direction, e.bound())
	default:
		return p.unexpected("<=, >=, = or free")
	}
	for _, j := range list {
		if err := p.setBounds(j, r, line); err != nil {
			return err
		}
	}
	return p.endStatement()
}

func (p *parser) setBounds(j int, r relation, line int) (err error) {
	v := &p.Variables[j]
	if r.lower != nil {
		p.hasLower[j] = true
		if v.Lower, err = p.SolverSide(*r.lower, -1, v.Name, line); err != nil {
			return err
		}
	}
	if r.upper != nil {
		v.Upper, err = p.SolverSide(*r.upper, +1, v.Name, line)
		if numeral.IsNegative(v.Upper) || p.at.writer == xpress {
			p.upperLine[j] = line
		}
	}
	return err
}
