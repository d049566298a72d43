// Package numeral reads numbers exactly, within the limits on input.
package numeral

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// Parse reads an integer, a decimal with an optional exponent, or a fraction of two such.
func Parse(s string, line int) (*big.Rat, error) {
	if v := plainDecimal(s); v != nil {
		return v, nil
	}
	if !Valid(s) {
		return nil, NotANumber(s, line)
	}
	top, bottom, isFraction := strings.Cut(s, "/")
	v, err := parseDecimal(top, line)
	if err != nil {
		return nil, err
	}
	if isFraction {
		d, err := parseDecimal(bottom, line)
		if err != nil {
			return nil, err
		}
		if d.Sign() == 0 {
			return nil, fault.Invalid(line, "%s divides by zero", fault.Quote(s))
		}
		v.Quo(v, d)
	}
	return v, nil
}

// WithinLimit keeps the reader's own sums and products from growing without end.
func WithinLimit(v *big.Rat, line int) (*big.Rat, error) {
	const maxBits = 4 * (fault.MaxDigits + fault.MaxExponent)
	if v.Num().BitLen() > maxBits || v.Denom().BitLen() > maxBits {
		return nil, fault.PastLimit(line, "the terms combine to a number past the limit of %d digits", fault.MaxDigits)
	}
	return v, nil
}

// NotANumber reports a bad number, with advice that fits its spelling.
func NotANumber(s string, line int) *fault.Error {
	e := fault.Invalid(line, "%s is not a number", fault.Quote(s))
	if Valid(strings.NewReplacer(",", "", ".", "", "'", "", " ", "").Replace(s)) {
		return e.Advise("write it with a decimal point and without thousands separators")
	}
	return e.Advise("write numbers like 3, -0.25, 1e-3 or 2/3")
}

// Valid reports whether s has the form that [Parse] accepts.
func Valid(s string) bool {
	top, bottom, isFraction := strings.Cut(s, "/")
	return isDecimal(top) && (!isFraction || isDecimal(bottom))
}

func isDecimal(s string) bool {
	if s != "" && scan.IsSign(s[0]) {
		s = s[1:]
	}
	return s != "" && DecimalLength(s, "eEdD") == len(s) // Fortran writes 1.5D+3
}

// DecimalLength measures the unsigned decimal that s begins with, if any.
// Its exponent begins with one of the marks.
func DecimalLength(s, marks string) int {
	end := scan.SkipDigits(s, 0)
	if end < len(s) && s[end] == '.' {
		end = scan.SkipDigits(s, end+1)
		if end == 1 {
			return 0
		}
	}
	if end == 0 || end+1 >= len(s) || strings.IndexByte(marks, s[end]) < 0 {
		return end
	}
	start := end + 1
	if scan.IsSign(s[start]) {
		start++
	}
	if stop := scan.SkipDigits(s, start); stop > start {
		return stop
	}
	return end
}

// parseDecimal converts s, for which isDecimal holds.
func parseDecimal(s string, line int) (*big.Rat, error) {
	mantissa := strings.TrimLeft(s, "+-")
	exponent := 0
	if end := DecimalLength(mantissa, ""); end < len(mantissa) {
		var err error
		exponent, err = strconv.Atoi(mantissa[end+1:])
		if err != nil || exponent > fault.MaxExponent || exponent < -fault.MaxExponent {
			return nil, fault.PastLimit(line, "the exponent of %s is past the limit of %d", fault.Quote(s), fault.MaxExponent)
		}
		mantissa = mantissa[:end]
	}
	whole, fraction, _ := strings.Cut(mantissa, ".")
	if len(whole)+len(fraction) > fault.MaxDigits {
		return nil, fault.PastLimit(line, "%s has more than the limit of %d digits", fault.Quote(s), fault.MaxDigits)
	}
	fraction = strings.TrimRight(fraction, "0")
	exponent -= len(fraction)
	digits, _ := new(big.Int).SetString("0"+whole+fraction, 10)
	if s[0] == '-' {
		digits.Neg(digits)
	}
	if digits.BitLen() < 63 && -wordDigits <= exponent && exponent <= 0 {
		return shifted(digits.Int64(), -exponent), nil
	}
	scale := exact.PowerOfTen(max(exponent, -exponent))
	if exponent < 0 {
		return new(big.Rat).SetFrac(digits, scale), nil
	}
	return new(big.Rat).SetInt(digits.Mul(digits, scale)), nil
}

// wordDigits is how many digits an int64 can always hold.
const wordDigits = 18

// plainDecimal is a quick twin of [Parse] for the commonest spelling: a sign, a few
// digits and a point. It returns nil for any other.
func plainDecimal(s string) *big.Rat {
	unsigned := s
	if s != "" && scan.IsSign(s[0]) {
		unsigned = s[1:]
	}
	var value int64
	digits, point := 0, -1
	for i := range len(unsigned) {
		switch c := unsigned[i]; {
		case scan.IsDigit(c) && digits < wordDigits:
			value = 10*value + int64(c-'0')
			digits++
		case c == '.' && point < 0:
			point = digits
		default:
			return nil
		}
	}
	if digits == 0 {
		return nil
	}
	if s[0] == '-' {
		value = -value
	}
	if point < 0 {
		return shifted(value, 0)
	}
	return shifted(value, digits-point)
}

// shifted returns num / 10^places, for at most wordDigits places.
func shifted(num int64, places int) *big.Rat {
	// Only 2 and 5 can cancel, so the fraction is in lowest terms without a gcd.
	den := int64(1)
	for range places {
		switch {
		case num%10 == 0:
			num /= 10
		case num%5 == 0:
			num, den = num/5, den*2
		case num%2 == 0:
			num, den = num/2, den*5
		default:
			den *= 10
		}
	}
	return exact.SmallFraction(num, den)
}

// Infinity returns the sign of the infinity that s spells, or 0 if it spells none.
func Infinity(s string) int {
	switch {
	case scan.OneOf(s, "inf", "infinity", "+inf", "+infinity"):
		return +1
	case scan.OneOf(s, "-inf", "-infinity"):
		return -1
	}
	return 0
}

// IsHuge reports whether |v| >= 1e30, which solvers write for "no bound".
func IsHuge(v *big.Rat) bool {
	if v.Num().BitLen() < 100 {
		return false
	}
	threshold := exact.PowerOfTen(30)
	return v.Num().CmpAbs(threshold.Mul(threshold, v.Denom())) >= 0
}

// ParseCount reads a header's count of things, of which there may be limit.
func ParseCount(s, things string, limit, line int) (int, error) {
	if s == "" || scan.SkipDigits(s, 0) < len(s) {
		return 0, fault.Invalid(line, "the number of %s is %s, which is not a whole number", things, fault.Quote(s))
	}
	n, err := strconv.Atoi(s)
	if err != nil || n > limit {
		return 0, fault.PastLimit(line, "the header claims %s %s, past the limit of %d", fault.Quote(s), things, limit)
	}
	return n, nil
}

// IsOne reports whether v is 1.
func IsOne(v *big.Rat) bool { return v.IsInt() && v.Num().IsInt64() && v.Num().Int64() == 1 }

// IsNegative reports whether v is below zero, which nil is not.
func IsNegative(v *big.Rat) bool { return v != nil && v.Sign() < 0 }

// Sum returns a+b and changes neither.
func Sum(a, b *big.Rat, line int) (*big.Rat, error) {
	if a.Sign() == 0 {
		return b, nil
	}
	if b.Sign() == 0 {
		return a, nil
	}
	return WithinLimit(new(big.Rat).Add(a, b), line)
}
