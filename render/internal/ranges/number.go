package ranges

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/render/internal/label"
)

// Numbers returns the ends of a bar as text. Long ones are rounded to four
// significant digits, or up to twelve if it takes more to tell them apart.
func (b Bar) Numbers() (low, high string) {
	for digits := 4; digits <= 12; digits++ {
		low = number(b.Min, digits, label.Minus+"∞")
		high = number(b.Max, digits, "∞")
		if low != high || b.Fixed() {
			break
		}
	}
	return low, high
}

// number writes x on one level, since scripts would be too small to read. It
// writes endless in place of nil.
func number(x *big.Rat, digits int, endless string) string {
	if x == nil {
		return endless
	}
	const short = 6 // This many characters are not worth rounding.
	var text string
	places, finite := x.FloatPrec()
	switch {
	case finite && len(x.FloatString(places)) <= short:
		text = x.FloatString(places)
	case len(x.RatString()) < short && x.Denom().Int64() < 10:
		text = x.RatString()
	default:
		text = rounded(x, digits)
	}
	return strings.ReplaceAll(text, "-", label.Minus)
}

func rounded(x *big.Rat, digits int) string {
	mantissa, exponent := scientific(x, digits)
	if -3 <= exponent && exponent <= 6 {
		return x.FloatString(max(digits-1-exponent, 0))
	}
	return strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".") + "e" + strconv.Itoa(exponent)
}

// scientific returns x as a mantissa of two or more digits and a power of ten.
func scientific(x *big.Rat, digits int) (mantissa string, exponent int) {
	mantissa, power, _ := strings.Cut(new(big.Float).SetPrec(64).SetRat(x).Text('e', digits-1), "e")
	exponent, _ = strconv.Atoi(power) // Text wrote it.
	return mantissa, exponent
}
