package exact

import (
	"math/big"
	"math/bits"
)

// half is a Rat with a denominator. Only such a Rat hands out a reference to its
// denominator, so the constructors start from a copy of it and replace both parts.
var half = big.NewRat(1, 2)

// SmallFraction returns num/den, for coprime num and den > 0. It needs no gcd and
// one allocation, where big.NewRat needs three.
func SmallFraction(num, den int64) *big.Rat {
	if bits.UintSize < 64 {
		return big.NewRat(num, den)
	}
	x := &struct {
		rat   big.Rat
		words [2]big.Word
	}{*half, [2]big.Word{big.Word(max(num, -num)), big.Word(den)}}
	x.rat.Num().SetBits(x.words[0:1:1])
	x.rat.Denom().SetBits(x.words[1:2:2])
	if num < 0 {
		x.rat.Num().Neg(x.rat.Num())
	}
	return &x.rat
}

// Fraction returns num/den, for coprime num and den > 0, without their gcd.
func Fraction(num, den *big.Int) *big.Rat {
	x := *half
	length := len(num.Bits())
	words := make([]big.Word, length+len(den.Bits()))
	x.Num().SetBits(words[:0:length]).Set(num)
	x.Denom().SetBits(words[length:length]).Set(den)
	return &x
}
