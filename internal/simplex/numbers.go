package simplex

import (
	"math/big"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex/rational"
)

var (
	one     = big.NewInt(1)
	zeroRat = big.NewRat(0, 1)
)

// denominator is x.Denom without its allocation for integers.
func denominator(x *big.Rat) *big.Int {
	if x.IsInt() {
		return one
	}
	return x.Denom()
}

// Difference returns a - b. It is much quicker than big.Rat's Sub when a is long
// and b is short, as a value and its bound are: only a factor that their
// denominators share can cancel.
func Difference(a, b *big.Rat) *big.Rat {
	if b.Sign() == 0 {
		return a
	}
	aDen, bDen := denominator(a), denominator(b)
	if aDen.IsInt64() && bDen.IsInt64() {
		return rational.FromRat(a).Sub(rational.FromRat(b)).Rat()
	}
	var num, den, shared, t big.Int
	num.Sub(num.Mul(a.Num(), bDen), t.Mul(b.Num(), aDen))
	den.Mul(aDen, bDen)
	if num.Sign() == 0 {
		return zeroRat
	}
	if aDen != one && bDen != one {
		shared.GCD(nil, nil, aDen, bDen)
		shared.GCD(nil, nil, &num, t.Mul(&shared, &shared))
		num.Quo(&num, &shared)
		den.Quo(&den, &shared)
	}
	return exact.Fraction(&num, &den)
}
