// Package roundoff finds the fractions behind rounded decimals, where a match is
// too close to be chance. Ties in a tableau depend on them.
package roundoff

import (
	"math"
	"math/big"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/tableau/raw"
)

// Recovery is a decimal with the value that it stands for.
type Recovery struct {
	raw.Decimal
	Exact *big.Rat
}

// LongPlaces is how many places a decimal needs to show its fraction without help from others.
const LongPlaces = 6

// Long recovers the decimals that a program printed, one by one. It also
// returns those that look rounded but match no simple fraction.
func Long(decimals []raw.Decimal) (found []Recovery, doubtful []raw.Decimal) {
	for _, d := range decimals {
		if d.Places < LongPlaces {
			continue
		}
		exact := recoverLong(d)
		switch {
		case exact == nil && (d.Digits >= LongPlaces || d.Places > 10):
			doubtful = append(doubtful, d)
		case exact != nil && exact.Cmp(d.Value) != 0:
			found = append(found, Recovery{d, exact})
		}
	}
	return found, doubtful
}

func recoverLong(d raw.Decimal) *big.Rat {
	const mostPlaces = 40
	if d.Places > mostPlaces {
		return nil
	}
	// What is left of a cancellation is near a power of two, and so seldom has just one digit.
	size, _ := d.Value.Float64()
	isNoise := size < 1e-11 && d.Digits > 1 || 1e-17 <= size && size < 1e-14
	if isNoise {
		return new(big.Rat)
	}
	tolerance := math.Pow10(-d.Places) / 2
	isDouble := 15 <= d.Digits && d.Digits <= 19
	switch {
	case isDouble: // Its last digits hold the errors of the pivots.
		tolerance = max(tolerance, 5e-14*size)
	case isCutOff(d):
		tolerance *= 2
	}
	// About this share of all numbers is so close to a fraction with such a denominator.
	const chance = 0.002
	return nearFraction(d.Value, tolerance, min(1e6, math.Sqrt(chance/tolerance)))
}

// isCutOff recognises the 0.666 that stands for 2/3 without being rounded up.
func isCutOff(d raw.Decimal) bool { return strings.HasSuffix(d.Text, "66") }

// nearFraction returns the first convergent of v that is within the tolerance,
// or nil if the denominators grow too large first.
func nearFraction(v *big.Rat, tolerance, mostDenominator float64) *big.Rat {
	top, bottom := new(big.Int).Set(v.Num()), new(big.Int).Set(v.Denom())
	p, lastP := big.NewInt(1), big.NewInt(0)
	q, lastQ := big.NewInt(0), big.NewInt(1)
	for bottom.Sign() != 0 {
		whole, rest := new(big.Int).QuoRem(top, bottom, new(big.Int))
		top, bottom = bottom, rest
		p, lastP = lastP.Add(lastP, new(big.Int).Mul(whole, p)), p
		q, lastQ = lastQ.Add(lastQ, new(big.Int).Mul(whole, q)), q
		if q.Cmp(big.NewInt(int64(mostDenominator))) > 0 {
			return nil
		}
		fraction := new(big.Rat).SetFrac(p, q)
		if p.Sign() != 0 && distance(fraction, v) <= tolerance {
			return fraction
		}
	}
	return nil
}

func distance(a, b *big.Rat) float64 {
	d, _ := new(big.Rat).Sub(a, b).Float64()
	return math.Abs(d)
}

// Short recovers decimals of two to five places. The entries of a tableau share
// a denominator, so one small denominator must explain all that are not plainly
// exact. Otherwise Short returns those that look rounded.
func Short(decimals []raw.Decimal) (found []Recovery, doubtful []raw.Decimal) {
	var plain, suspects []raw.Decimal
	for _, d := range decimals {
		switch {
		case d.Places >= LongPlaces:
		case isPlain(d):
			plain = append(plain, d)
		default:
			suspects = append(suspects, d)
		}
	}
	const mostDenominator, mostChance = 200, 0.1
	for q := int64(3); q <= mostDenominator && suspects != nil; q++ {
		found, chance := explain(suspects, q)
		if chance > mostChance {
			continue
		}
		if !wouldChange(plain, q) {
			return found, nil
		}
		return nil, suspects
	}
	for _, d := range suspects {
		if LooksRounded(d) || nearest(d, 6) != nil || d.Places > 2 && d.Value.Denom().Cmp(big.NewInt(mostDenominator*4)) > 0 {
			doubtful = append(doubtful, d)
		}
	}
	return nil, doubtful
}

// LooksRounded reports whether a decimal ends as thirds and sixths do.
func LooksRounded(d raw.Decimal) bool {
	return d.Places > 2 && (strings.HasSuffix(d.Text, "333") || strings.HasSuffix(d.Text, "667"))
}

// isPlain reports whether a decimal is one such as 0.3, 0.35 or 0.125, which nothing suggests was rounded.
func isPlain(d raw.Decimal) bool {
	return new(big.Rat).Mul(d.Value, big.NewRat(160, 1)).IsInt()
}

// explain rounds the decimals to multiples of 1/q. It also returns the chance
// that unrelated decimals would fit some denominator up to q, or 1 if these do not.
func explain(decimals []raw.Decimal, q int64) (found []Recovery, chance float64) {
	chance = float64(q)
	seen := map[int64]bool{}
	for _, d := range decimals {
		exact := nearest(d, q)
		if exact == nil {
			return nil, 1
		}
		if exact.Cmp(d.Value) != 0 {
			found = append(found, Recovery{d, exact})
		}
		// Once 1/3 fits, it is no further evidence that 4/3 or 2/3 does.
		multiple := new(big.Rat).Mul(exact, big.NewRat(q, 1)).Num()
		part := new(big.Int).Mod(multiple, big.NewInt(q)).Int64()
		part = min(part, q-part)
		if !seen[part] {
			chance *= min(1, float64(q)*math.Pow10(-d.Places))
		}
		seen[part] = true
	}
	return found, chance
}

// nearest returns the multiple of 1/q that rounds to the decimal, if there is one.
func nearest(d raw.Decimal, q int64) *big.Rat {
	scaled := new(big.Rat).Mul(d.Value, big.NewRat(q, 1))
	scaled.Add(scaled, big.NewRat(1, 2))
	exact := new(big.Rat).SetFrac(new(big.Int).Quo(scaled.Num(), scaled.Denom()), big.NewInt(q))
	tolerance := 0.5001 * math.Pow10(-d.Places)
	if isCutOff(d) && q%3 == 0 {
		tolerance = 0.7 * math.Pow10(-d.Places)
	}
	if distance(exact, d.Value) > tolerance {
		return nil
	}
	return exact
}

// wouldChange reports whether a plain decimal could be a rounded multiple of 1/q, as 0.45 could be 5/11.
func wouldChange(plain []raw.Decimal, q int64) bool {
	for _, d := range plain {
		exact := nearest(d, q)
		if d.Places > 1 && exact != nil && exact.Cmp(d.Value) != 0 {
			return true
		}
	}
	return false
}
