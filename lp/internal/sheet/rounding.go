package sheet

import (
	"math/big"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/tableau/raw"
	"github.com/alloptima/alloptima/lp/internal/tableau/roundoff"
)

// unrounded returns the simple fraction that a long decimal is a rounding of, or
// nil. A spreadsheet saves 1/3 with 9 to 17 digits; a shorter decimal is data.
func unrounded(v *big.Rat) *big.Rat {
	const leastDigits, mostDigits = 9, 17
	places, finite := v.FloatPrec()
	if !finite || places < roundoff.LongPlaces || places > 2*mostDigits {
		return nil
	}
	size := new(big.Rat).Abs(v)
	text := size.FloatString(places)
	digits := len(strings.TrimLeft(strings.Replace(text, ".", "", 1), "0"))
	if digits < leastDigits || digits > mostDigits {
		return nil
	}
	found, _ := roundoff.Long([]raw.Decimal{{Text: text, Value: size, Places: places, Digits: digits}})
	if found == nil {
		return nil
	}
	if v.Sign() < 0 {
		return found[0].Exact.Neg(found[0].Exact)
	}
	return found[0].Exact
}
