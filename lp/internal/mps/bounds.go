package mps

import (
	"math/big"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
)

// inFirstSet reports whether a record belongs to the section's first named
// set. Later sets are alternatives to it, not additions.
func (p *parser) inFirstSet(name string) bool {
	if p.firstSet == "" {
		p.firstSet = name
	} else if name != p.firstSet {
		p.Notes.Add(p.line, "a line of the %s set %s was ignored, because only the first set, %s, is read", p.section, fault.Quote(name), fault.Quote(p.firstSet))
		return false
	}
	return true
}

// readSides reads a record of RHS or RANGES.
func (p *parser) readSides(fields []string) error {
	if len(fields) < 2 || len(fields) > 5 {
		return p.wrongFields(fields, "a set's name, then one or two pairs of a row and a value")
	}
	if len(fields)%2 == 1 {
		if _, isRow := p.findRow(fields[1]); isRow && !p.inFirstSet(fields[0]) {
			return nil
		}
		fields = fields[1:]
	} else if _, isRow := p.findRow(fields[0]); !isRow && p.isName(fields[1]) {
		return fault.Invalid(p.line, "a value is missing from this %s line", p.section)
	}
	for ; len(fields) > 0; fields = fields[2:] {
		i, err := p.row(fields[0])
		if err != nil {
			return err
		}
		v, err := draft.ParseBound(fields[1], p.line, p.Parse)
		if err != nil {
			return err
		}
		if err := p.setSide(i, fields[0], v); err != nil {
			return err
		}
	}
	return nil
}

func (p *parser) setSide(i int, name string, v draft.Bound) error {
	repeated := false
	switch {
	case i >= 0:
		r := &p.rows[i]
		side := &r.rhs
		if p.section == "RANGES" {
			side = &r.width
		}
		repeated = *side != draft.Bound{}
		*side = v
		r.line = p.line
	case i == objectiveRow && p.section == "RHS":
		if v.Value == nil {
			return fault.Invalid(p.line, "the objective's constant is infinite")
		}
		repeated = p.Constant != nil
		p.setConstant(v.Value)
	case i == objectiveRow:
		p.Notes.Add(p.line, "the range on the objective row was ignored")
	}
	if repeated {
		return fault.Invalid(p.line, "row %s has a second value in %s", fault.Quote(name), p.section).Advise("keep one")
	}
	return nil
}

// setConstant reads the right-hand side of the objective row, on whose sign solvers disagree.
func (p *parser) setConstant(rhs *big.Rat) {
	switch {
	case rhs.Sign() == 0:
		p.Constant = rhs
	case p.byLPSolve && !p.Maximize:
		p.Constant = rhs
		p.Notes.Add(p.line, "the RHS of the objective row was read as the objective's constant, %s, as lp_solve 5.5.2.5 writes it; other solvers take the other sign", rhs.RatString())
	default:
		p.Constant = p.Negate(rhs)
		p.Notes.Add(p.line, "the RHS of the objective row was read as minus the objective's constant, which is then %s; some solvers take the other sign", p.Constant.RatString())
	}
}

// setSides gives a row the bounds that its type, right-hand side b and range R
// mean: G is [b, b+|R|], L is [b-|R|, b], and E is either, by the sign of R.
func (p *parser) setSides(row *draft.Row, r rowState) (err error) {
	b := draft.Bound{Value: p.Zero}
	if r.rhs != (draft.Bound{}) {
		b = r.rhs
	}
	if r.kind != 'L' {
		if row.Lower, err = p.SolverSide(b, -1, row.Name, r.line); err != nil {
			return err
		}
	}
	if r.kind != 'G' {
		if row.Upper, err = p.SolverSide(b, +1, row.Name, r.line); err != nil {
			return err
		}
	}
	if r.kind == 'E' {
		row.Lower, row.Upper = b.Value, b.Value
	}
	if r.width == (draft.Bound{}) || row.Lower == nil && row.Upper == nil {
		return nil
	}
	width := r.width
	downward := r.kind == 'L'
	if r.kind == 'E' {
		downward = width.Infinity < 0 || numeral.IsNegative(width.Value)
	}
	var far *big.Rat
	if width.Value != nil {
		far, _ = p.SolverSide(draft.Bound{Value: new(big.Rat).Abs(width.Value)}, +1, row.Name, r.line)
	}
	if far != nil && downward {
		far.Sub(b.Value, far)
	} else if far != nil {
		far.Add(b.Value, far)
	}
	if downward {
		row.Lower = far
	} else {
		row.Upper = far
	}
	return nil
}

func (p *parser) readBound(fields []string) error {
	kind := strings.ToUpper(fields[0])
	rest := fields[1:]
	hasSet := len(rest) == 3
	needsValue := false
	switch kind {
	case "UP", "LO", "FX", "LI", "UI":
		needsValue = true
	case "FR", "MI", "PL", "BV": // some writers add a value that means nothing
		if len(rest) == 2 {
			isVariable := p.VariableIndex.Has(rest[1])
			hasSet = isVariable || !numeral.Valid(rest[1])
		}
	case "SC", "SI":
		return fault.Unsupported(p.line, "semi-continuous variables")
	default:
		return fault.Invalid(p.line, "unknown bound type %s", fault.Quote(fields[0])).Advise("use UP, LO, FX, FR, MI, PL, BV, LI or UI")
	}
	lacksValue := len(rest) == 1 || len(rest) == 2 && !p.isName(rest[0]) && p.isName(rest[1])
	if len(rest) == 0 || len(rest) > 3 || needsValue && lacksValue {
		return p.wrongFields(fields, "a type, a set's name, a column and a value")
	}
	set := rest[0]
	if hasSet {
		rest = rest[1:]
	}
	j, ok := p.findColumn(rest[0])
	if !ok {
		return fault.Invalid(p.line, "column %s is not declared in COLUMNS", fault.Quote(rest[0])).Advise("declare it, or check its spelling and letter case")
	}
	p.column = j
	if hasSet && !p.inFirstSet(set) {
		return nil
	}
	lower, upper := draft.Bound{Infinity: -1}, draft.Bound{Infinity: +1}
	if kind == "BV" {
		lower, upper = draft.Bound{Value: p.Zero}, draft.Bound{Value: p.One}
	} else if needsValue {
		var err error
		if lower, err = draft.ParseBound(rest[1], p.line, p.Parse); err != nil {
			return err
		}
		upper = lower
	}
	return p.setBounds(j, kind, lower, upper)
}

// setBounds sets the sides of column j that this kind of bound concerns.
func (p *parser) setBounds(j int, kind string, lower, upper draft.Bound) (err error) {
	v, c := &p.Variables[j], &p.columns[j]
	v.Integer = v.Integer || kind == "BV" || kind == "LI" || kind == "UI"
	if kind != "UP" && kind != "UI" && kind != "PL" {
		c.hasLower = true
		if v.Lower, err = p.SolverSide(lower, -1, v.Name, p.line); err != nil {
			return err
		}
	}
	if kind != "LO" && kind != "LI" && kind != "MI" {
		c.upperLine = p.line
		v.Upper, err = p.SolverSide(upper, +1, v.Name, p.line)
	}
	return err
}
