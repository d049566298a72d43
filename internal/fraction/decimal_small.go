package fraction

import (
	"bytes"
	"math/bits"
	"strconv"
)

// AppendSmallDecimal is a faster twin of Decimal for a number given as "n" or "n/d".
// It appends nothing, and reports false, unless both parts and the digits are few.
func AppendSmallDecimal(text, number []byte, digits int) (_ []byte, ok bool) {
	magnitude, negative := bytes.CutPrefix(number, []byte("-"))
	over, under, isFraction := bytes.Cut(magnitude, []byte("/"))
	if len(over) > WholeDigits || len(under) > WholeDigits || digits > WholeDigits {
		return text, false
	}
	if !isFraction {
		return append(text, number...), true
	}
	num, den := digitsValue(over), digitsValue(under)
	if num == 0 {
		return append(text, '0'), true
	}

	// Shift the point until there is a digit before it.
	shift := 0
	for ; num < den; shift++ {
		num *= 10
	}
	whole := 1
	for q := num / den; q >= 10; q /= 10 {
		whole++
	}
	places, scale := max(digits-whole, 0), uint64(1)
	for range places {
		scale *= 10
	}
	hi, lo := bits.Mul64(num, scale)
	quotient, rest := bits.Div64(hi, lo, den)
	if 2*rest >= den {
		quotient++
	}
	var buffer [20]byte
	figures := strconv.AppendUint(buffer[:0], quotient, 10)
	if negative {
		text = append(text, '-')
	}
	return append(text, placePoint(string(bytes.TrimRight(figures, "0")), len(figures)-1-places-shift)...), true
}

func digitsValue(digits []byte) (value uint64) {
	for _, d := range digits {
		value = 10*value + uint64(d-'0')
	}
	return value
}
