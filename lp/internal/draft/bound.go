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

// solverInfinity is the least magnitude that solvers write for "no bound".
var solverInfinity = new(big.Rat).SetFloat64(1e20)

// SolverSide is [Bound.Side] for the places where solvers write 1e20 or 1e30
// for infinity. If the user has said where infinity begins, it leaves such
// numbers to [Model.DropBounds].
func (m *Model) SolverSide(v Bound, direction int, name string, line int) (*big.Rat, error) {
	if !m.InfinityStated && reaches(v.Value, direction, solverInfinity) {
		m.Notes.Add(line, "a bound on %s of magnitude 1e20 or more was read as no bound; to keep it, give a larger --infinity", fault.Quote(name))
		return nil, nil
	}
	return v.Side(direction, name, line)
}

// DropBounds removes each lower bound of -infinity or less and each upper bound
// of infinity or more, from variables and rows alike. A fixed value stays. If
// infinity is nil, nothing changes.
func (m *Model) DropBounds(infinity *big.Rat) {
	if infinity == nil {
		return
	}
	dropped := 0
	drop := func(lower, upper *big.Rat) (*big.Rat, *big.Rat) {
		if lower != nil && upper != nil && lower.Cmp(upper) == 0 {
			return lower, upper
		}
		if reaches(lower, -1, infinity) {
			lower = nil
			dropped++
		}
		if reaches(upper, +1, infinity) {
			upper = nil
			dropped++
		}
		return lower, upper
	}
	for j := range m.Variables {
		v := &m.Variables[j]
		v.Lower, v.Upper = drop(v.Lower, v.Upper)
	}
	for i := range m.Rows {
		row := &m.Rows[i]
		row.Lower, row.Upper = drop(row.Lower, row.Upper)
	}
	if dropped > 0 {
		m.Notes.Add(0, "bounds and right-hand sides that reach --infinity were read as no bound (%d in all)", dropped)
	}
}

// reaches reports whether v has the given sign, and at least the given magnitude.
func reaches(v *big.Rat, sign int, magnitude *big.Rat) bool {
	if v == nil || v.Sign() != sign {
		return false
	}
	if magnitude.IsInt() && v.Num().CmpAbs(magnitude.Num()) < 0 {
		return false // Most numbers leave here, without an allocation.
	}
	return new(big.Rat).Abs(v).Cmp(magnitude) >= 0
}

// ParseBound reads an infinity, or else hands s to parse.
func ParseBound(s string, line int, parse func(string, int) (*big.Rat, error)) (Bound, error) {
	if sign := numeral.Infinity(s); sign != 0 {
		return Bound{Infinity: sign}, nil
	}
	value, err := parse(s, line)
	return Bound{Value: value}, err
}
