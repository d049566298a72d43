package variability

import "math/big"

// Limit is one end of an interval, as in face.Limit.
type Limit struct {
	Known bool
	Value *big.Rat // It is nil if the interval has no end on this side.
}

// Endless is the limit of an interval that is known to have no end on one side.
var Endless = Limit{Known: true}

// At returns the limit at a value, or Endless for nil.
func At(value *big.Rat) Limit { return Limit{Known: true, Value: value} }

// Plus adds two limits on the same side.
func (l Limit) Plus(other Limit) Limit {
	switch {
	case l == Endless || other == Endless:
		return Endless
	case !l.Known || !other.Known:
		return Limit{}
	case other.Value.Sign() == 0:
		return l
	}
	return At(new(big.Rat).Add(l.Value, other.Value))
}

// Times scales a limit's value, if it has one.
func (l Limit) Times(scale *big.Rat) Limit {
	if l.Value != nil {
		l.Value = new(big.Rat).Mul(l.Value, scale)
	}
	return l
}
