package exact

import (
	"math"
	"math/big"
	"math/bits"
)

// NegatedIf returns -x if negate is set, and otherwise x itself.
func NegatedIf(negate bool, x *big.Rat) *big.Rat {
	if negate && x.Sign() != 0 {
		return new(big.Rat).Neg(x)
	}
	return x
}

// Unit returns -1 if negative is set, and otherwise 1.
func Unit(negative bool) *big.Rat {
	if negative {
		return big.NewRat(-1, 1)
	}
	return big.NewRat(1, 1)
}

// PlusProduct returns x + a*b, and changes none of them.
func PlusProduct(x, a, b *big.Rat) *big.Rat {
	if a.Sign() == 0 || b.Sign() == 0 {
		return x
	}
	z := new(big.Rat)
	if x.IsInt() && a.IsInt() && b.IsInt() {
		num := z.Num() // Writing through this reference spares big.Rat's gcds.
		num.Add(num.Mul(a.Num(), b.Num()), x.Num())
		return z
	}
	return z.Add(z.Mul(a, b), x)
}

// LCM sets z to the least common multiple of z and x, both positive.
func LCM(z, x *big.Int) {
	var t big.Int
	if x.BitLen() == 1 || z.Cmp(x) == 0 || t.Rem(z, x).Sign() == 0 {
		return
	}
	t.GCD(nil, nil, &t, x)
	z.Mul(z, t.Quo(x, &t))
}

// Frexp returns x as about frac * 2^exp, where frac is 0 or has a magnitude in
// [0.5, 1). The relative error is below 1e-15, however long x is.
func Frexp(x *big.Rat) (frac float64, exp int) {
	frac, exp = FrexpInt(x.Num())
	if x.IsInt() {
		return frac, exp
	}
	den, denExp := FrexpInt(x.Denom())
	frac, shift := math.Frexp(frac / den)
	return frac, exp - denExp + shift
}

// FrexpInt is [Frexp] for an integer.
func FrexpInt(x *big.Int) (frac float64, exp int) {
	words := x.Bits()
	skipped := max(0, len(words)-128/bits.UintSize)
	for k := len(words) - 1; k >= skipped; k-- {
		frac = frac*(1<<bits.UintSize) + float64(words[k])
	}
	frac, exp = math.Frexp(frac)
	return frac * float64(x.Sign()), exp + skipped*bits.UintSize
}

// PowerOfTen returns 10 to the power n, which must not be negative.
func PowerOfTen(n int) *big.Int { return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil) }
