package algebra

import (
	"math/big"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
)

// sign gathers what the text says of one variable's sign. What it says of the
// variable by name counts before what it says of all such variables.
type sign struct {
	own, shared limits
	isReal      bool
	negativeRow int // A row on this line, which is no sign statement, would allow negative values.
}

// limits replaces the default, which is to be nonnegative.
type limits struct {
	line         int // 0 if nothing is stated
	free         bool
	lower, upper *big.Rat
}

func (l *limits) tighten(lower, upper *big.Rat, line int) {
	l.line = line
	if lower != nil && (l.lower == nil || lower.Cmp(l.lower) > 0) {
		l.lower = lower
	}
	if upper != nil && (l.upper == nil || upper.Cmp(l.upper) < 0) {
		l.upper = upper
	}
}

// addTraits records what words say of variable j.
func (b *builder) addTraits(j int, l *limits, t traits, line int) {
	if t.free {
		l.free = true
		l.line = line
	}
	if t.real {
		b.signs[j].isReal = true
	}
	if t.nonnegative {
		l.tighten(b.Zero, nil, line)
	}
	if t.nonpositive {
		l.tighten(nil, b.Zero, line)
	}
	if t.binary {
		l.tighten(b.Zero, b.One, line)
	}
	if t.integer || t.binary {
		b.Variables[j].Integer = true
	}
}

// invitesNegative reports whether the range makes sense only for a variable that may be negative.
func (r span) invitesNegative() bool {
	switch {
	case r.isEquation:
		return false
	case r.lower != nil:
		return r.lower.Sign() < 0
	}
	return r.unboundedBelow || r.upper != nil && r.upper.Sign() <= 0
}

// negated returns the range of minus the side.
func (r span) negated() span {
	negative := func(v *big.Rat) *big.Rat {
		if v == nil {
			return nil
		}
		return new(big.Rat).Neg(v)
	}
	return span{lower: negative(r.upper), upper: negative(r.lower), isEquation: r.isEquation}
}

// watchSign remembers a row such as "x + 3 >= 0", which looks like a variable's sign.
func (b *builder) watchSign(term draft.Term, r span, line int) {
	if term.Coefficient.Sign() < 0 {
		r = r.negated()
	}
	if r.invitesNegative() {
		b.signs[term.Variable].negativeRow = line
	}
}

// addLimit records lower <= variable j <= upper. Without a label, a lower limit
// of at most 0, or an upper one, replaces the default sign. Anything else is a row.
func (b *builder) addLimit(j int, l *limits, r span, label string, line int) error {
	isSign := r.invitesNegative() || !r.isEquation && r.lower != nil && r.lower.Sign() == 0
	if isSign && label == "" {
		l.tighten(r.lower, r.upper, line)
		return nil
	}
	return b.addRow(label, []draft.Term{{Variable: j, Coefficient: b.One}}, r, line)
}

// settleSigns gives each variable its bounds.
func (b *builder) settleSigns() error {
	anyStated := false
	for _, s := range b.signs {
		anyStated = anyStated || s.own.lower != nil && s.own.lower.Sign() == 0
	}
	for j, s := range b.signs {
		v := &b.Variables[j]
		name := fault.Quote(v.Name)
		l := b.chooseLimits(s, name)
		switch {
		case l.line == 0 && s.isReal:
		case l.line == 0 && s.negativeRow > 0:
			b.Notes.Add(s.negativeRow, "this was read as a row, so %s is still nonnegative; to change its sign, bound it alone and without a label", name)
			continue
		case l.line == 0 && anyStated:
			b.Notes.Add(0, "the sign of %s is not stated, so it was taken as nonnegative; if it is free, say so", name)
			continue
		case l.line == 0:
			continue
		case l.free && l.lower != nil && l.lower.Sign() == 0:
			b.Notes.Add(l.line, "%s is called both free and nonnegative, and was taken as nonnegative", name)
		case !l.free && l.lower == nil && l.upper != nil && l.upper.Sign() < 0:
			b.Notes.Add(l.line, "%s has a negative upper bound, so it was not taken as nonnegative", name)
		}
		v.Lower, v.Upper = l.lower, l.upper
		// Beside x >= 0, a book's x <= 0 is a constraint like any other.
		if l.lower != nil && l.upper != nil && l.upper.Cmp(l.lower) <= 0 {
			v.Upper = nil
			if err := b.addRow("", []draft.Term{{Variable: j, Coefficient: b.One}}, span{upper: l.upper}, l.line); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *builder) chooseLimits(s sign, name string) limits {
	if s.own.line == 0 {
		return s.shared
	}
	l := s.own
	staysNonnegative := l.lower != nil && l.lower.Sign() == 0
	switch {
	case s.shared.line == 0 || l.free:
	case staysNonnegative || s.shared.lower == nil:
		l.tighten(s.shared.lower, s.shared.upper, l.line)
	default:
		b.Notes.Add(l.line, "the sign given here to %s replaces the one that line %d gives to all such variables", name, s.shared.line)
		l.tighten(nil, s.shared.upper, l.line)
	}
	return l
}
