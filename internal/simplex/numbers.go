package simplex

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/fraction"
	"github.com/alloptima/alloptima/internal/simplex/padic"
)

// slab makes integers in bulk, for numbers that never change afterwards.
type slab struct {
	integers []big.Int
	words    []big.Word
	size     int // of the last batch; batches grow, so that short vectors stay cheap
	t, u     big.Int
}

func (s *slab) copy(x *big.Int) *big.Int {
	n := len(x.Bits())
	if len(s.integers) == 0 {
		s.size = min(2*s.size+4, 512)
		s.integers = make([]big.Int, s.size)
	}
	if len(s.words) < n {
		s.words = make([]big.Word, max(n, min(n*len(s.integers), 2048)))
	}
	z := s.integers[0].SetBits(s.words[:0:n]).Set(x)
	s.integers, s.words = s.integers[1:], s.words[n:]
	return z
}

// times returns x*multiple, where multiple is a multiple of x's denominator.
func (s *slab) times(x *big.Rat, multiple *big.Int) *big.Int {
	den := denominator(x)
	switch {
	case multiple == one || den.Cmp(multiple) == 0:
		return x.Num()
	case multiple.IsUint64():
		s.t.SetUint64(multiple.Uint64() / den.Uint64())
	default:
		s.t.Quo(multiple, den)
	}
	return s.copy(s.u.Mul(&s.t, x.Num()))
}

// denominator is x.Denom without its allocation for integers.
func denominator(x *big.Rat) *big.Int {
	if x.IsInt() {
		return one
	}
	return x.Denom()
}

// withDenominator returns the least common multiple of a and x's denominator.
func withDenominator(a *big.Int, x *big.Rat) *big.Int {
	if x.IsInt() {
		return a
	}
	den := x.Denom()
	if a == one {
		return den
	}
	if a.IsUint64() && den.IsUint64() {
		if a.Uint64()%den.Uint64() == 0 {
			return a
		}
		if den.Uint64()%a.Uint64() == 0 {
			return den
		}
	}
	g := new(big.Int).GCD(nil, nil, a, den)
	return g.Mul(g.Quo(den, g), a)
}

func overOneDenominator(entries []exact.Entry) padic.Vector {
	x := padic.Vector{Index: make([]int32, len(entries)), Num: make([]*big.Int, len(entries)), Den: one}
	for _, e := range entries {
		x.Den = withDenominator(x.Den, e.Value)
	}
	var integers slab
	for k, e := range entries {
		x.Index[k], x.Num[k] = int32(e.Index), integers.times(e.Value, x.Den)
	}
	return x
}

// dense is a vector over all variables: entry v is num[v]/den.
type dense struct {
	num []*big.Int
	den *big.Int
}

func expand(x padic.Vector, length int) *dense {
	d := &dense{num: slices.Repeat([]*big.Int{zero}, length), den: x.Den}
	for k, v := range x.Index {
		d.num[v] = x.Num[k]
	}
	return d
}

// excess sets z to entry v minus bound, times both their denominators.
func (d *dense) excess(z, scratch *big.Int, v int, bound *big.Rat) *big.Int {
	if bound.Sign() == 0 {
		return z.Set(d.num[v])
	}
	return z.Sub(z.Mul(d.num[v], denominator(bound)), scratch.Mul(bound.Num(), d.den))
}

// quotient returns num/den, for den > 0.
func quotient(num, den *big.Int) *big.Rat {
	if num.Sign() == 0 {
		return zeroRat
	}
	if bits.UintSize < 64 || len(num.Bits()) > 1 || len(den.Bits()) > 1 {
		return new(big.Rat).SetFrac(num, den)
	}
	a, b := uint64(num.Bits()[0]), den.Uint64()
	g := fraction.GCD(a, b)
	// One allocation holds the fraction and its numerator.
	small := new(struct {
		big.Rat
		words [1]big.Word
	})
	small.Num().SetBits(small.words[0:0:1])
	small.SetUint64(a / g)
	small.Denom().SetUint64(b / g) // a reference, now that the fraction is set
	if num.Sign() < 0 {
		small.Neg(&small.Rat)
	}
	return &small.Rat
}

// Difference returns a - b. It is much quicker than big.Rat's Sub when a is long
// and b is short, as a value and its bound are: only a factor that their
// denominators share can cancel.
func Difference(a, b *big.Rat) *big.Rat {
	if b.Sign() == 0 {
		return a
	}
	aDen, bDen := denominator(a), denominator(b)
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
	return lowestTerms(&num, &den)
}

// lowestTerms returns num/den for coprime num and den > 0, sparing their gcd.
func lowestTerms(num, den *big.Int) *big.Rat {
	x := new(big.Rat).SetInt(num)
	x.Denom().Set(den) // a reference, now that x is set
	return x
}
