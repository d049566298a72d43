package exact

import (
	"math/big"
	"math/bits"
	"strconv"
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

// Equal reports whether x and y are equal, without the two products of big.Rat's Cmp.
func Equal(x, y *big.Rat) bool {
	if x == y {
		return true
	}
	if x.IsInt() != y.IsInt() || x.Num().Cmp(y.Num()) != 0 {
		return false
	}
	return x.IsInt() || x.Denom().Cmp(y.Denom()) == 0
}

// String is x.RatString, but quicker when the parts of x are words.
func String(x *big.Rat) string {
	switch {
	case !x.Num().IsInt64():
	case x.IsInt():
		return strconv.FormatInt(x.Num().Int64(), 10)
	case x.Denom().IsInt64():
		text := strconv.AppendInt(make([]byte, 0, 40), x.Num().Int64(), 10)
		return string(strconv.AppendInt(append(text, '/'), x.Denom().Int64(), 10))
	}
	return x.RatString()
}
