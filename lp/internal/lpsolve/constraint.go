package lpsolve

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/syntax"
)

// side is one side of a relation: a sum, or an infinity with a sign.
type side struct {
	syntax.Sum
	infinity int
}

// limit says that the terms of a constraint are <=, = or >= a bound, as direction is -1, 0 or +1.
type limit struct {
	direction int
	bound     draft.Bound
}

// constraint is a row or a bound, with its variables gathered on one side.
type constraint struct {
	terms    []draft.Term
	mentions int // of variables, before like terms were added up
	limits   []limit
	line     int
}

// readConstraint reads a row, a bound, or the second side of an earlier row.
func (p *parser) readConstraint() error {
	label := p.At
	name := ""
	if label.Kind == syntax.Name && label.Next().Text == ":" {
		name = label.Text
		p.At = label.Next().Next()
	}
	if name != "" && p.At.Kind == syntax.Relation {
		return p.readRange(label)
	}
	c, err := p.readRelations()
	if err != nil {
		return err
	}
	if err := p.endStatement(); err != nil {
		return err
	}
	if name == "" && c.mentions == 1 && len(c.terms) == 1 {
		return p.setBounds(c)
	}
	row := draft.Row{Name: p.UnrepeatedName(name, c.line), Terms: c.terms}
	for _, l := range c.limits {
		if err := p.setSides(&row, l, c.line); err != nil {
			return err
		}
	}
	return p.AddRow(row, c.line)
}

// readRelations reads "a <= b" with anything on either side, or "constant <= a <= constant".
func (p *parser) readRelations() (constraint, error) {
	line := p.At.Line
	left, err := p.readSide()
	if err != nil {
		return constraint{}, err
	}
	if p.At.Kind != syntax.Relation {
		return constraint{}, p.unexpected("<=, >= or =")
	}
	direction := p.At.Direction()
	p.At.Advance()
	middle, err := p.readSide()
	if err != nil {
		return constraint{}, err
	}
	if p.At.Kind != syntax.Relation {
		return p.gather(left, direction, middle, line)
	}
	second := p.At
	p.At.Advance()
	right, err := p.readSide()
	if err != nil {
		return constraint{}, err
	}
	constantEnds := len(left.Terms) == 0 && len(right.Terms) == 0 && middle.infinity == 0
	if !constantEnds || direction == 0 || second.Direction() != direction {
		return constraint{}, second.Invalid("a second relation comes before the semicolon").
			Advise("end each constraint with a semicolon, or write a range like 1 <= x + y <= 4")
	}
	c, err := p.gather(middle, direction, right, line)
	c.limits = append(c.limits, limit{-direction, left.minus(middle.Constant)})
	return c, err
}

func (p *parser) readSide() (side, error) {
	if !p.atTerm() {
		return side{}, p.unexpected("a number or a variable")
	}
	ahead := p.At
	signed := ahead.Kind == syntax.Sign
	sign := ahead.Signs()
	if numeral.Infinity(ahead.Text) != 0 {
		isVariable := p.VariableIndex.Has(ahead.Text)
		after := ahead.Next()
		alone := after.Kind == syntax.Relation || after.Is(";")
		if alone && (signed || !isVariable) {
			p.At = after
			return side{syntax.Sum{Constant: p.Zero}, sign}, nil
		}
	}
	sum, err := p.readSum()
	return side{Sum: sum}, err
}

// minus returns the constant side s, less a constant.
func (s side) minus(constant *big.Rat) draft.Bound {
	switch {
	case s.infinity != 0:
		return draft.Bound{Infinity: s.infinity}
	case constant.Sign() == 0:
		return draft.Bound{Value: s.Constant}
	}
	return draft.Bound{Value: new(big.Rat).Sub(s.Constant, constant)}
}

func (p *parser) gather(left side, direction int, right side, line int) (constraint, error) {
	if len(left.Terms) == 0 && (len(right.Terms) > 0 || left.infinity != 0) {
		left, right = right, left
		direction = -direction
	}
	row, err := p.Compare(left.Sum, direction, right.Sum, line)
	limits := []limit{{direction, right.minus(left.Constant)}}
	return constraint{row.Terms, len(left.Terms) + len(right.Terms), limits, line}, err
}

// sides returns the lower and the upper side that l gives, nil meaning none.
func (p *parser) sides(l limit, name string, line int) (lower, upper *big.Rat, err error) {
	if l.direction == 0 && l.bound.Infinity == 0 {
		return l.bound.Value, l.bound.Value, nil
	}
	if l.direction >= 0 {
		lower, err = p.side(l.bound, -1, name, line)
	}
	if l.direction <= 0 && err == nil {
		upper, err = p.side(l.bound, +1, name, line)
	}
	return lower, upper, err
}

// side is [draft.Model.SolverSide], but 1e30 needs no note: it is the format's own word for infinity.
func (p *parser) side(v draft.Bound, direction int, name string, line int) (*big.Rat, error) {
	if !p.InfinityStated && v.Value != nil && v.Value.Sign() == direction && numeral.IsHuge(v.Value) {
		return nil, nil
	}
	return p.SolverSide(v, direction, name, line)
}

// setSides sets the sides of row that l concerns.
func (p *parser) setSides(row *draft.Row, l limit, line int) error {
	name := row.Name
	if name == "" {
		name = "the row"
	}
	lower, upper, err := p.sides(l, name, line)
	if l.direction >= 0 {
		row.Lower = lower
	}
	if l.direction <= 0 {
		row.Upper = upper
	}
	return err
}

// readRange reads the ">= 2;" that gives the labelled row its second side.
func (p *parser) readRange(label syntax.Lexer) error {
	row := p.findRow(label.Text)
	if row == nil {
		return label.Invalid("no row above is named %s", fault.Quote(label.Text)).Advise("put the range after its row, or give this row its terms")
	}
	relation := p.At
	direction := relation.Direction()
	isOpen := direction > 0 && row.Lower == nil || direction < 0 && row.Upper == nil
	if !isOpen {
		return relation.Invalid("row %s has this side already", fault.Quote(label.Text)).Advise("a range gives a row with <= its >=, or the reverse")
	}
	p.At.Advance()
	value, err := p.readSide()
	if err != nil {
		return err
	}
	if len(value.Terms) > 0 {
		return relation.Invalid("the range of row %s is not a number", fault.Quote(label.Text))
	}
	if err := p.setSides(row, limit{direction, value.minus(p.Zero)}, label.Line); err != nil {
		return err
	}
	return p.endStatement()
}

// findRow returns the named row, or nil. To lp_solve, rows without names are R1, R2, ...
func (p *parser) findRow(name string) *draft.Row {
	if i, ok := p.RowIndex.Find(name); ok {
		return &p.Rows[i]
	}
	position, err := strconv.Atoi(strings.TrimPrefix(name, "R"))
	if err != nil || position < 1 || position > len(p.Rows) || p.Rows[position-1].Name != "" {
		return nil
	}
	return &p.Rows[position-1]
}

// setBounds applies a constraint on one variable as bounds. Of two on one side, the tighter holds.
func (p *parser) setBounds(c constraint) error {
	j, coefficient := c.terms[0].Variable, c.terms[0].Coefficient
	v := &p.Variables[j]
	for _, l := range c.limits {
		lower, upper, err := p.sides(l, v.Name, c.line)
		if err != nil {
			return err
		}
		if coefficient.Sign() < 0 {
			lower, upper = upper, lower
		}
		direction := l.direction * coefficient.Sign()
		if direction >= 0 {
			if !p.hasLower[j] {
				v.Lower = nil
			}
			p.hasLower[j] = true
			v.Lower = p.tighter(v.Lower, divide(lower, coefficient), -1, c)
		}
		if direction <= 0 {
			p.upperLine[j] = c.line
			v.Upper = p.tighter(v.Upper, divide(upper, coefficient), +1, c)
		}
	}
	return nil
}

// tighter chooses between two lower (-1) or upper (+1) bounds, of which c gives the later.
func (p *parser) tighter(earlier, later *big.Rat, direction int, c constraint) *big.Rat {
	if earlier == nil || later != nil && later.Cmp(earlier) != direction {
		return later
	}
	name := p.Variables[c.terms[0].Variable].Name
	p.Notes.Add(c.line, "this bound on %s was ignored, as in lp_solve, because an earlier one is tighter", fault.Quote(name))
	return earlier
}

func divide(bound, coefficient *big.Rat) *big.Rat {
	if bound == nil || numeral.IsOne(coefficient) {
		return bound
	}
	return new(big.Rat).Quo(bound, coefficient)
}
