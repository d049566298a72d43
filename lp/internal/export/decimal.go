package export

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/internal/exact"
)

// In MPS, Clp refuses a number with more digits than these before or after its point.
const (
	maxWholeDigits    = 29
	maxFractionDigits = 23
)

// hasDecimal reports whether v has a finite decimal.
func hasDecimal(v *big.Rat) bool {
	_, finite := v.FloatPrec()
	return finite
}

// includeDenominator multiplies multiple by the least number after which its
// product with v has a finite decimal. A nil v changes nothing.
func includeDenominator(multiple *big.Int, v *big.Rat) {
	if v == nil || v.IsInt() {
		return
	}
	places, finite := v.FloatPrec()
	if finite {
		return
	}
	// The places that do not repeat take up the denominator's twos and fives.
	shifted := new(big.Int).Mul(multiple, exact.PowerOfTen(places))
	product := new(big.Rat).SetInt(shifted)
	multiple.Mul(multiple, product.Mul(product, v).Denom())
}

// moderate returns a small multiple as it is. It divides a large one by a power
// of ten, which keeps decimals finite and the row at a size that floats can solve.
func moderate(multiple *big.Int) *big.Rat {
	const smallDigits = 4
	digits := len(multiple.String())
	if digits <= smallDigits {
		return new(big.Rat).SetInt(multiple)
	}
	return new(big.Rat).SetFrac(multiple, exact.PowerOfTen(digits-1))
}

// decimal spells v, which has a finite decimal, with an exponent if it is long.
// The text is exact unless v has more than maxDigits significant digits.
func decimal(v *big.Rat, maxDigits int) (text string, exact bool) {
	places, _ := v.FloatPrec()
	text = v.FloatString(places)
	if len(text) <= maxFractionDigits {
		return text, true
	}
	whole, fraction, _ := strings.Cut(strings.TrimPrefix(text, "-"), ".")
	digits := strings.TrimLeft(whole+fraction, "0")
	magnitude := len(digits) - len(fraction)
	digits = strings.TrimRight(digits, "0")
	exact = len(digits) <= maxDigits
	digits = digits[:min(len(digits), maxDigits)]
	point := min(max(1, len(digits)-maxFractionDigits), maxWholeDigits)
	text = strings.TrimSuffix(digits[:point]+"."+digits[point:], ".")
	if v.Sign() < 0 {
		text = "-" + text
	}
	return text + "e" + strconv.Itoa(magnitude-point), exact
}
