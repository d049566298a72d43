package sheet

import (
	"math/big"
	"strings"
)

// unrounded returns the simple fraction that a long decimal is a rounding of, or
// nil. A spreadsheet saves 1/3 with 9 to 17 digits. The denominator is so small
// that few other decimals of that length come as near to a fraction.
func unrounded(v *big.Rat) *big.Rat {
	const leastDigits, mostDigits, leastPlaces = 9, 17, 6
	places, finite := v.FloatPrec()
	if !finite || places < leastPlaces || places > 2*mostDigits {
		return nil
	}
	digits := len(strings.TrimLeft(strings.Replace(v.FloatString(places), ".", "", 1), "-0"))
	if digits < leastDigits || digits > mostDigits {
		return nil
	}
	const trustedDigits = 15
	places -= max(0, digits-trustedDigits)
	tolerance := new(big.Rat).SetFrac(big.NewInt(1), powerOfTen(places))
	largest := powerOfTen((places - 3) / 2)

	// The candidates are the convergents of v's continued fraction.
	p, q := big.NewInt(1), big.NewInt(0)
	previousP, previousQ := big.NewInt(0), big.NewInt(1)
	top, bottom := new(big.Int).Set(v.Num()), new(big.Int).Set(v.Denom())
	for {
		whole, rest := new(big.Int).DivMod(top, bottom, new(big.Int))
		top, bottom = bottom, rest
		p, previousP = previousP.Add(previousP, new(big.Int).Mul(whole, p)), p
		q, previousQ = previousQ.Add(previousQ, new(big.Int).Mul(whole, q)), q
		if rest.Sign() == 0 || q.Cmp(largest) > 0 {
			return nil
		}
		fraction := new(big.Rat).SetFrac(p, q)
		gap := new(big.Rat).Sub(v, fraction)
		if gap.Abs(gap).Cmp(tolerance) < 0 {
			return fraction
		}
	}
}

func powerOfTen(n int) *big.Int { return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil) }
