// Package rational is exact arithmetic for sparse linear algebra, in which most
// numbers fit two machine words and a few have thousands of digits.
//
// A short number costs no allocation. A long one is not kept in lowest terms,
// because that gcd costs many times a product. Long numbers that come from one
// linear system share a denominator, and then their sum needs no long gcd either.
package rational

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
)

// Number is an exact fraction that never changes. Its zero value is 0, and no
// other value is. Other equal numbers may differ under ==.
type Number struct {
	short       // This is the whole value or, with long, a factor that holds the sign.
	long  *long // It is nil if the number is short.
}

// long is the positive fraction num/base. Numbers share their bases.
type long struct {
	num  big.Int
	base *big.Int
}

// One is the number 1.
var One = Number{short: short{1, 1}}

// one is the base of every long number that needs none.
var one = big.NewInt(1)

// FromRat returns x, which must not change afterwards.
func FromRat(x *big.Rat) Number {
	num, numFits := word(x.Num())
	switch {
	case numFits && num == 0:
		return Number{}
	case x.IsInt() && numFits:
		return Number{short: short{num, 1}}
	case x.IsInt():
		return FromFraction(x.Num(), one)
	}
	den, denFits := word(x.Denom())
	if numFits && denFits {
		return Number{short: short{num, den}}
	}
	return FromFraction(x.Num(), x.Denom())
}

// FromInt returns x, which must not change afterwards.
func FromInt(x *big.Int) Number { return FromFraction(x, one) }

// FromFraction returns num/den, for den > 0. Neither may change afterwards.
func FromFraction(num, den *big.Int) Number {
	shortNum, numFits := word(num)
	shortDen, denFits := word(den)
	if numFits && (denFits || shortNum == 0) {
		return Number{short: reduced(shortNum, shortDen)}
	}
	x := newLong(num, den)
	if denFits {
		x.den = shortDen
		x.long.base = one
	}
	return x
}

// OverShared is FromFraction for one of many numbers with the same denominator. It
// leaves all but a tiny one uncancelled, so that their sums need no gcd.
func OverShared(num, den *big.Int) Number {
	const tinyBits = 16
	if den.BitLen() <= tinyBits || num.Sign() == 0 {
		return FromFraction(num, den)
	}
	return newLong(num, den)
}

func newLong(num, base *big.Int) Number {
	x := Number{short{int64(num.Sign()), 1}, &long{base: base}}
	x.long.num.SetBits(num.Bits())
	return x
}

// word returns x, and whether it can be a part of a short fraction.
func word(x *big.Int) (value int64, fits bool) {
	if !x.IsInt64() {
		return 0, false
	}
	value = x.Int64()
	return value, value != math.MinInt64
}

// Sign returns -1, 0 or 1.
func (x Number) Sign() int { return cmp.Compare(x.num, 0) }

// IsZero reports whether x is 0.
func (x Number) IsZero() bool { return x.num == 0 }

// Neg returns -x.
func (x Number) Neg() Number { return Number{short{-x.num, x.den}, x.long} }

// Abs returns the magnitude of x.
func (x Number) Abs() Number { return Number{short{max(x.num, -x.num), x.den}, x.long} }

// FitsBits reports whether x is held in words, with at most so many bits in each.
func (x Number) FitsBits(limit int) bool {
	return x.long == nil && bits.Len64(magnitude(x.num)|uint64(x.den)) <= limit
}

// Inverse returns 1/x, for a nonzero x.
func (x Number) Inverse() Number {
	if x.long == nil {
		return Number{short: x.inverse()}
	}
	inverse := &long{base: &x.long.num}
	inverse.num.SetBits(x.long.base.Bits())
	return Number{x.inverse(), inverse}
}

// Mul returns x*y.
func (x Number) Mul(y Number) Number {
	product, fits := x.times(y.short)
	switch {
	case fits && product.num == 0:
		return Number{}
	case fits && (x.long == nil || y.long == nil):
		return Number{product, cmp.Or(x.long, y.long)}
	}
	return Number{}.addLong(x, y)
}

// Quo returns x/y, for a nonzero y.
func (x Number) Quo(y Number) Number { return x.Mul(y.Inverse()) }

// Sub returns x-y.
func (x Number) Sub(y Number) Number {
	switch {
	case y.IsZero():
		return x
	case x.IsZero():
		return y.Neg()
	case x.long == y.long:
		difference, fits := x.plus(y.Neg().short)
		if fits && difference.num == 0 {
			return Number{}
		} else if fits {
			return Number{difference, x.long}
		}
	}
	return x.addLong(One, y.Neg())
}

// addLong returns x + a*b.
func (x Number) addLong(a, b Number) Number {
	sums := NewSums(1)
	defer sums.Release()
	sums.Add(0, One, x)
	sums.Add(0, a, b)
	return sums.Take(0)
}

// Cmp returns the sign of x-y.
func (x Number) Cmp(y Number) int {
	if x.IsZero() || x.Sign() != y.Sign() {
		return cmp.Compare(x.Sign(), y.Sign())
	}
	if x.long == y.long {
		return x.Sign() * x.cmpAbs(y.short)
	}
	if order := clearOrder(x.estimate(), y.estimate()); order != 0 {
		return x.Sign() * order
	}
	return x.Sub(y).Sign()
}

// CompareRatios compares the magnitudes of a/b and c/d, for nonzero b and d.
func CompareRatios(a, b, c, d Number) int {
	if a.IsZero() || c.IsZero() {
		return cmp.Compare(a.Abs().Sign(), c.Abs().Sign())
	}
	if order := clearOrder(a.estimate().over(b.estimate()), c.estimate().over(d.estimate())); order != 0 {
		return order
	}
	return a.Mul(d).Abs().Cmp(c.Mul(b).Abs())
}

// estimate is the magnitude factor * 2^exp. The factor is far from float64's limits.
type estimate struct {
	factor float64
	exp    int
}

// estimate returns the magnitude of a nonzero x, with a relative error below 1e-14.
func (x Number) estimate() estimate {
	factor := math.Abs(float64(x.num)) / float64(x.den)
	if x.long == nil {
		return estimate{factor, 0}
	}
	num, numExp := leading(&x.long.num)
	base, baseExp := leading(x.long.base)
	return estimate{factor * num / base, numExp - baseExp}
}

// leading returns a positive x as about top * 2^exp, where top is below 2^128.
func leading(x *big.Int) (top float64, exp int) {
	words := x.Bits()
	skipped := max(0, len(words)-128/bits.UintSize)
	for k := len(words) - 1; k >= skipped; k-- {
		top = top*(1<<bits.UintSize) + float64(words[k])
	}
	return top, skipped * bits.UintSize
}

func (a estimate) over(b estimate) estimate { return estimate{a.factor / b.factor, a.exp - b.exp} }

// clearOrder compares two estimates. It returns 0 if their errors could change the order.
func clearOrder(a, b estimate) int {
	const margin = 1e-12
	ratio := a.factor / b.factor
	if a.exp != b.exp {
		ratio = math.Ldexp(ratio, a.exp-b.exp)
	}
	switch {
	case ratio > 1+margin:
		return 1
	case ratio < 1-margin:
		return -1
	}
	return 0
}

// Frexp returns x as about frac * 2^exp, where frac is 0 or has a magnitude in [0.5, 1).
func (x Number) Frexp() (frac float64, exp int) {
	if x.IsZero() {
		return 0, 0
	}
	size := x.estimate()
	frac, exp = math.Frexp(size.factor)
	return frac * float64(x.Sign()), exp + size.exp
}

// parts sets num and den to a numerator and a positive denominator of x.
func (x Number) parts(num, den *big.Int) {
	num.SetInt64(x.num)
	den.SetInt64(max(x.den, 1))
	if x.long != nil {
		num.Mul(&x.long.num, num)
		den.Mul(x.long.base, den)
	}
}
