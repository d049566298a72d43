package rational

import (
	"cmp"
	"math"
	"math/bits"

	"github.com/alloptima/alloptima/internal/fraction"
)

// short is a fraction of two words in lowest terms. Its denominator is positive,
// except that zero is always short{}. Its numerator is never math.MinInt64.
//
// The operations report whether the result fits.
type short struct{ num, den int64 }

func (a short) times(b short) (product short, fits bool) {
	if a.num == 0 || b.num == 0 {
		return short{}, true
	}
	a, b = crossCancel(a, b)
	num, numFits := multiply(a.num, b.num)
	den, denFits := multiply(a.den, b.den)
	return short{num, den}, numFits && denFits
}

// crossCancel returns two fractions with the same product as a and b, in which
// neither numerator has a factor in common with either denominator.
func crossCancel(a, b short) (short, short) {
	if a.den != 1 {
		b.num, a.den = cancel(b.num, a.den)
	}
	if b.den != 1 {
		a.num, b.den = cancel(a.num, b.den)
	}
	return a, b
}

func (a short) plus(b short) (sum short, fits bool) {
	switch {
	case a.num == 0:
		return b, true
	case b.num == 0:
		return a, true
	case a.den == b.den:
		num, fits := add(a.num, b.num)
		return reduced(num, a.den), fits
	}
	aFactor, bFactor := cancel(b.den, a.den)
	left, leftFits := multiply(a.num, aFactor)
	right, rightFits := multiply(b.num, bFactor)
	den, denFits := multiply(a.den, aFactor)
	num, numFits := add(left, right)
	if !leftFits || !rightFits || !denFits || !numFits {
		return short{}, false
	}
	if aFactor == b.den {
		return short{num, den}, true // Nothing cancels if the denominators are coprime.
	}
	return reduced(num, den), true
}

// inverse returns 1/a, for a nonzero a.
func (a short) inverse() short {
	if a.num < 0 {
		return short{-a.den, -a.num}
	}
	return short{a.den, a.num}
}

// cmpAbs compares the magnitudes of two nonzero fractions.
func (a short) cmpAbs(b short) int {
	leftHigh, leftLow := bits.Mul64(magnitude(a.num), uint64(b.den))
	rightHigh, rightLow := bits.Mul64(magnitude(b.num), uint64(a.den))
	if leftHigh != rightHigh {
		return cmp.Compare(leftHigh, rightHigh)
	}
	return cmp.Compare(leftLow, rightLow)
}

// reduced returns num/den, for den > 0.
func reduced(num, den int64) short {
	if num == 0 {
		return short{}
	}
	if den != 1 {
		num, den = cancel(num, den)
	}
	return short{num, den}
}

// cancel divides a nonzero a and a positive b by their greatest common divisor.
func cancel(a, b int64) (int64, int64) {
	small, large := min(magnitude(a), uint64(b)), max(magnitude(a), uint64(b))
	if small == 1 {
		return a, b
	}
	// One division spares the binary method many steps when the sizes differ.
	quotient, rest := large/small, large%small
	switch {
	case rest == 0 && small == uint64(b):
		return int64(quotient) * sign(a), 1
	case rest == 0:
		return sign(a), int64(quotient)
	}
	divisor := int64(fraction.GCD(rest, small))
	if divisor == 1 {
		return a, b
	}
	return a / divisor, b / divisor
}

func sign(a int64) int64 { return int64(cmp.Compare(a, 0)) }

func magnitude(a int64) uint64 { return uint64(max(a, -a)) }

func multiply(a, b int64) (product int64, fits bool) {
	high, low := bits.Mul64(magnitude(a), magnitude(b))
	return a * b, high == 0 && low <= math.MaxInt64
}

func add(a, b int64) (sum int64, fits bool) {
	sum = a + b
	wrapped := (a^sum)&(b^sum) < 0
	return sum, !wrapped && sum != math.MinInt64
}
