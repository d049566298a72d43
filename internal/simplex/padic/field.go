package padic

import (
	"math/big"
	"math/bits"
)

// firstPrime is the largest prime below 2^61 - 1. That Mersenne prime itself
// turns up in people's test data.
const firstPrime = 1<<61 - 31

// field is arithmetic modulo a prime p below 2^61. Matrix entries are kept in
// Montgomery's form, a * 2^64 mod p, so that mul of an entry and a plain
// residue is a plain residue.
type field struct {
	p        uint64
	pInverse uint64 // modulo 2^64
	square   uint64 // 2^128 mod p
	big      *big.Int
}

func newField(p uint64) *field {
	inverse := p // right to 3 bits; each Newton step doubles that
	for range 5 {
		inverse *= 2 - p*inverse
	}
	return &field{p, inverse, bits.Rem64(bits.Rem64(1, 0, p), 0, p), new(big.Int).SetUint64(p)}
}

// next returns the field of the next smaller prime.
func (f *field) next() *field {
	p := f.p - 2
	for !new(big.Int).SetUint64(p).ProbablyPrime(0) { // exact below 2^64
		p -= 2
	}
	return newField(p)
}

// montgomery returns a*b/2^64 modulo p, in (-p, p) as a wrapped uint64.
func montgomery(a, b, p, pInverse uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	carry, _ := bits.Mul64(lo*pInverse, p)
	return hi - carry
}

// lifted brings a value in [-p, p) into [0, p).
func lifted(a, p uint64) uint64 { return a + p&uint64(int64(a)>>63) }

func (f *field) mul(a, b uint64) uint64 { return lifted(montgomery(a, b, f.p, f.pInverse), f.p) }

// residue returns a mod p.
func (f *field) residue(a int64) uint64 {
	if p := int64(f.p); a >= p || a < -p {
		a %= p
	}
	return lifted(uint64(a), f.p)
}

// entry returns a in Montgomery's form.
func (f *field) entry(a *big.Int) uint64 {
	if !a.IsInt64() {
		a = new(big.Int).Rem(a, f.big)
	}
	return f.mul(f.residue(a.Int64()), f.square)
}

// Inverse is Euclid's algorithm; both a and the result are in Montgomery's form.
func (f *field) Inverse(a uint64) uint64 {
	r0, r1, t0, t1 := f.p, f.mul(a, 1), int64(0), int64(1)
	for r1 > 1 {
		q := r0 / r1
		r0, r1, t0, t1 = r1, r0-q*r1, t1, t0-int64(q)*t1
	}
	return f.mul(f.residue(t1), f.square)
}

// inverses inverts nonzero entries at the price of one inversion.
func (f *field) inverses(a []uint64) []uint64 {
	result := make([]uint64, len(a))
	product := f.mul(1, f.square)
	for k, v := range a {
		result[k], product = product, f.mul(product, v)
	}
	product = f.Inverse(product)
	for k := len(a) - 1; k >= 0; k-- {
		result[k], product = f.mul(result[k], product), f.mul(product, a[k])
	}
	return result
}

// subtract takes a*src[k] from dst[at[k]].
func (f *field) subtract(dst []uint64, at []int32, src []uint64, a uint64) {
	p, scaled := f.p, a*f.pInverse
	src = src[:len(at)]
	for k, i := range at {
		hi, _ := bits.Mul64(a, src[k])
		carry, _ := bits.Mul64(scaled*src[k], p)
		dst[i] = lifted(dst[i]-lifted(hi-carry, p), p)
	}
}

func (f *field) Subtract(dst []uint64, at []int32, src []uint64, a, b uint64) bool {
	f.subtract(dst, at, src, f.mul(a, b))
	for _, i := range at {
		if dst[i] == 0 {
			return true
		}
	}
	return false
}

func (*field) Threshold([]uint64) float64 { return 0 }
