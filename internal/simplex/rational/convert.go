package rational

import (
	"math/big"

	"github.com/alloptima/alloptima/internal/exact"
)

// smallIntegers holds the integers from -16 to 16, which most results are.
var smallIntegers = func() (table [33]*big.Rat) {
	for k := range table {
		table[k] = exact.SmallFraction(int64(k-len(table)/2), 1)
	}
	return table
}()

// Rat returns x in lowest terms. The result may be shared, and must not be changed.
func (x Number) Rat() *big.Rat {
	const reach = len(smallIntegers) / 2
	switch {
	case x.long != nil:
		if small, fits := x.shortened(); fits {
			return Number{short: small}.Rat()
		}
		var num, den big.Int
		x.parts(&num, &den)
		return lowestTerms(&num, &den, &den)
	case x.den <= 1 && magnitude(x.num) <= uint64(reach):
		return smallIntegers[int(x.num)+reach]
	}
	return exact.SmallFraction(x.num, x.den)
}

// shortened returns a long number as a short one, if its parts are words and their product fits.
func (x Number) shortened() (small short, fits bool) {
	num, numFits := word(&x.long.num)
	base, baseFits := word(x.long.base)
	if !numFits || !baseFits {
		return short{}, false
	}
	return x.times(reduced(num, base))
}

// lowestTerms returns num/den, given a divisor of den that their gcd divides. It spoils num and den.
func lowestTerms(num, den, divisor *big.Int) *big.Rat {
	var common big.Int
	if common.GCD(nil, nil, num, divisor).Cmp(one) != 0 {
		num.Quo(num, &common)
		den.Quo(den, &common)
	}
	return exact.Fraction(num, den)
}

// Rats sets each out[k] to x[k].Rat(), and is much quicker if they are long.
func Rats(out []*big.Rat, x []Number) {
	const longBits = 512
	var b batch
	for k, number := range x {
		if number.long == nil || number.long.base.BitLen() < longBits {
			out[k] = number.Rat()
			continue
		}
		if !b.admit(number.long.base) {
			b.convert(out, x)
			b.admit(number.long.base)
		}
		b.members = append(b.members, k)
	}
	b.convert(out, x)
}

// Entries returns x in lowest terms.
func (x Vector) Entries() []exact.Entry {
	values := make([]*big.Rat, len(x.Value))
	Rats(values, x.Value)
	entries := make([]exact.Entry, len(values))
	for k, i := range x.Index {
		entries[k] = exact.Entry{Index: int(i), Value: values[k]}
	}
	return entries
}

// batch is a group of long numbers that share one long gcd.
//
// Such a gcd costs many times a product. Whatever a numerator has in common with
// its base also divides the gcd of two numbers: the product of all the numerators,
// and a common multiple of all the bases. That gcd is mostly short.
type batch struct {
	members  []int
	multiple *big.Int
	shortest int // It is the length of the shortest base, in bits.
}

// admit makes room for a number with the given base, and reports whether it could.
func (b *batch) admit(base *big.Int) bool {
	const size = 16
	switch {
	case len(b.members) == 0:
		b.multiple = base
		b.shortest = base.BitLen()
		return true
	case len(b.members) == size:
		return false
	case base == b.multiple:
		return true
	}
	shortest := min(b.shortest, base.BitLen())
	limit := shortest + shortest/4
	if max(base.BitLen(), b.multiple.BitLen()) > limit {
		return false
	}
	multiple := new(big.Int).Set(b.multiple)
	exact.LCM(multiple, base)
	if multiple.BitLen() > limit {
		return false
	}
	b.multiple = multiple
	b.shortest = shortest
	return true
}

// convert puts the members in lowest terms, and empties the batch.
func (b *batch) convert(out []*big.Rat, x []Number) {
	if len(b.members) == 0 {
		return
	}
	var product, quotient, common, num, den big.Int
	shared := big.NewInt(1)
	for _, k := range b.members {
		quotient.QuoRem(product.Mul(shared, &x[k].long.num), b.multiple, shared)
	}
	shared.GCD(nil, nil, shared, b.multiple)
	for _, k := range b.members {
		// The short factor may cancel against either long part.
		x[k].parts(&num, &den)
		common.Mul(shared, big.NewInt(x[k].num))
		common.Mul(&common, big.NewInt(x[k].den))
		out[k] = lowestTerms(&num, &den, common.GCD(nil, nil, &common, &den))
	}
	b.members = b.members[:0]
}

// OverOneDenominator returns the numerators of x over a common denominator. If the
// numbers are in lowest terms, that is the least one.
func OverOneDenominator(x []Number) (nums []*big.Int, den *big.Int) {
	den = big.NewInt(1)
	var mine, quotient, rest big.Int
	integers := make([]big.Int, len(x))
	for k, number := range x {
		number.parts(&integers[k], &mine)
		if quotient.QuoRem(den, &mine, &rest); rest.Sign() != 0 {
			exact.LCM(den, &mine)
		}
	}
	nums = make([]*big.Int, len(x))
	for k, number := range x {
		number.parts(&integers[k], &mine)
		quotient.QuoRem(den, &mine, &rest)
		nums[k] = integers[k].Mul(&integers[k], &quotient)
	}
	return nums, den
}
