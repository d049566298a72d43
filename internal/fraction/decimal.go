package fraction

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/internal/exact"
)

const (
	// WholeDigits is the most digits before the point that a decimal keeps in any
	// case. A larger number gets an exponent.
	WholeDigits = 15

	// A number below 10^leastPlainExponent gets an exponent too.
	leastPlainExponent = -5
)

// Decimal writes x with so many significant digits, which must be at least 1, and
// reports whether that is exact. It rounds halves away from zero, and drops trailing
// zeros. Only zero is written as 0.
func Decimal(x *big.Rat, digits int) (text string, exact bool) {
	if x.Sign() == 0 {
		return "0", true
	}
	power := exponent(x)
	if power < WholeDigits {
		digits = max(digits, power+1)
	}
	num, den := scaled(x, digits-1-power)
	quotient, rest := num.QuoRem(num, den, new(big.Int))
	if rest.Lsh(rest, 1).Cmp(den) >= 0 {
		quotient.Add(quotient, big.NewInt(1))
	}
	figures := quotient.String()
	if len(figures) > digits {
		power++ // Rounding has carried, as from 9.99 to 10.
	}
	text = placePoint(strings.TrimRight(figures, "0"), power)
	if x.Sign() < 0 {
		text = "-" + text
	}
	return text, rest.Sign() == 0
}

// placePoint writes figures of which the first stands for a multiple of 10^power.
func placePoint(figures string, power int) string {
	whole := power + 1
	switch {
	case power < leastPlainExponent || whole > max(WholeDigits, len(figures)):
		return fmt.Sprintf("%se%+03d", placePoint(figures, 0), power)
	case whole <= 0:
		return "0." + strings.Repeat("0", -whole) + figures
	case whole >= len(figures):
		return figures + strings.Repeat("0", whole-len(figures))
	}
	return figures[:whole] + "." + figures[whole:]
}

// exponent returns the power of ten of the first digit of x, which is not zero.
func exponent(x *big.Rat) int {
	// The lengths give a power that is never too high, and at most two too low.
	power := int(math.Floor(float64(x.Num().BitLen()-x.Denom().BitLen()-1)*math.Log10(2) - 1e-6))
	for {
		num, den := scaled(x, -power-1)
		if num.Cmp(den) < 0 {
			return power
		}
		power++
	}
}

// scaled returns the magnitude of x times 10^power, as a fraction whose
// numerator the caller may change.
func scaled(x *big.Rat, power int) (num, den *big.Int) {
	num = new(big.Int).Abs(x.Num())
	if power < 0 {
		return num, new(big.Int).Mul(x.Denom(), exact.PowerOfTen(-power))
	}
	return num.Mul(num, exact.PowerOfTen(power)), x.Denom()
}

// DistinctDigits returns a number of digits, no less than the given one, at which
// Decimal writes different values differently. It skips nil values.
func DistinctDigits(values []*big.Rat, digits int) int {
	sorted := slices.DeleteFunc(slices.Clone(values), func(x *big.Rat) bool { return x == nil })
	slices.SortFunc(sorted, (*big.Rat).Cmp)
	sorted = slices.CompactFunc(sorted, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
	for i := 1; i < len(sorted); i++ {
		a, _ := Decimal(sorted[i-1], digits)
		b, _ := Decimal(sorted[i], digits)
		if a == b {
			gap := new(big.Rat).Sub(sorted[i], sorted[i-1])
			digits = max(digits+1, exponent(sorted[i])-exponent(gap))
			// More digits can join neighbours that fewer kept apart, such as 0.149 and 0.151.
			i = 0
		}
	}
	return digits
}
