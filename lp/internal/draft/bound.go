package draft

import (
	"math/big"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
)

// Bound is one side of a range: a number, or an infinity with a sign.
type Bound struct {
	Value    *big.Rat
	Infinity int
}

// Side returns the bound as the lower (-1) or upper (+1) side of the named
// variable or row, nil meaning that there is none.
func (v Bound) Side(direction int, name string, line int) (*big.Rat, error) {
	if v.Infinity == -direction {
		return nil, fault.Invalid(line, "no value of %s can meet this infinite bound", fault.Quote(name)).Advise("check its sign and direction")
	}
	return v.Value, nil
}

// SolverSide is [Bound.Side] for the places where solvers write 1e30 for infinity.
func (m *Model) SolverSide(v Bound, direction int, name string, line int) (*big.Rat, error) {
	if v.Value != nil && v.Value.Sign() == direction && numeral.IsHuge(v.Value) {
		m.Notes.Add(line, "a bound on %s of magnitude 1e30 or more was read as no bound", fault.Quote(name))
		return nil, nil
	}
	return v.Side(direction, name, line)
}

// ParseBound reads an infinity, or else hands s to parse.
func ParseBound(s string, line int, parse func(string, int) (*big.Rat, error)) (Bound, error) {
	if sign := numeral.Infinity(s); sign != 0 {
		return Bound{Infinity: sign}, nil
	}
	value, err := parse(s, line)
	return Bound{Value: value}, err
}
