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
	labelledRow int // A row with a label on this line would allow negative values.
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

// addLimit records lower <= variable j <= upper. Without a label, a lower limit
// of at most 0, or an upper one, replaces the default sign. Anything else is a row.
func (b *builder) addLimit(j int, l *limits, r span, label string, line int) error {
	allowsNegative := r.unboundedBelow || r.lower != nil && r.lower.Sign() < 0 || r.lower == nil && r.upper != nil && r.upper.Sign() <= 0
	isSign := !r.isEquation && (allowsNegative || r.lower != nil && r.lower.Sign() == 0)
	if isSign && label == "" {
		l.tighten(r.lower, r.upper, line)
		return nil
	}
	if allowsNegative && !r.isEquation {
		b.signs[j].labelledRow = line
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
		case l.line == 0 && s.labelledRow > 0:
			b.Notes.Add(s.labelledRow, "this row has a label, so %s is still nonnegative; to change its sign, drop the label", name)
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
