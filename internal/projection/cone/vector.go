package cone

import (
	"math"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
)

// Vector is a direction: a list of integers with no common factor. It also holds
// their floats, which settle most signs. It never changes.
type Vector struct {
	Entries []*big.Int
	scaled  []float64 // the entries over one power of two, so that none exceeds 1
}

// NewVector returns the direction of some integers. It may change them.
func NewVector(entries []*big.Int) Vector {
	var divisor big.Int
	for _, x := range entries {
		if divisor.BitLen() != 1 {
			divisor.GCD(nil, nil, &divisor, x)
		}
	}
	if divisor.BitLen() > 1 {
		for _, x := range entries {
			x.Quo(x, &divisor)
		}
	}
	longest := 0
	for _, x := range entries {
		longest = max(longest, x.BitLen())
	}
	scaled := make([]float64, len(entries))
	for i, x := range entries {
		frac, exp := exact.FrexpInt(x)
		scaled[i] = math.Ldexp(frac, exp-longest)
	}
	return Vector{Entries: entries, scaled: scaled}
}

// FromRats returns the direction of some fractions.
func FromRats(x []*big.Rat) Vector {
	common := exact.CommonDenominator(x)
	entries := make([]*big.Int, len(x))
	for i, value := range x {
		entries[i] = new(big.Int).Quo(common, value.Denom())
		entries[i].Mul(entries[i], value.Num())
	}
	return NewVector(entries)
}

// Rats returns the entries as fractions.
func (v Vector) Rats() []*big.Rat {
	x := make([]*big.Rat, len(v.Entries))
	for i, entry := range v.Entries {
		x[i] = new(big.Rat).SetInt(entry)
	}
	return x
}

// Negated returns the opposite direction.
func (v Vector) Negated() Vector {
	opposite := Vector{Entries: make([]*big.Int, len(v.Entries)), scaled: make([]float64, len(v.Entries))}
	for i, x := range v.Entries {
		opposite.Entries[i] = new(big.Int).Neg(x)
		opposite.scaled[i] = -v.scaled[i]
	}
	return opposite
}

// Dot returns the inner product.
func (v Vector) Dot(w Vector) *big.Int {
	var sum, product big.Int
	for i, x := range v.Entries {
		sum.Add(&sum, product.Mul(x, w.Entries[i]))
	}
	return &sum
}

// relativeError is far above the error of a short sum of products of scaled entries, as a
// share of the products' magnitudes. Underflow apart, an entry is off by less than 1e-15 of itself.
const relativeError = 1e-13

// Sign returns the sign of the inner product.
func (v Vector) Sign(w Vector) int {
	const underflow = 1e-290
	sum, size := 0.0, 0.0
	for i, x := range v.scaled {
		product := x * w.scaled[i]
		sum += product
		size += math.Abs(product)
	}
	switch margin := relativeError*size + underflow; {
	case sum > margin:
		return 1
	case sum < -margin:
		return -1
	}
	return v.Dot(w).Sign()
}

// cancel returns a*v - b*w.
func cancel(a *big.Int, v Vector, b *big.Int, w Vector) Vector {
	var product big.Int
	entries := make([]*big.Int, len(v.Entries))
	for i, x := range v.Entries {
		entries[i] = new(big.Int).Mul(a, x)
		entries[i].Sub(entries[i], product.Mul(b, w.Entries[i]))
	}
	return NewVector(entries)
}

// Spread returns v in a longer vector. The first entry stays first, entry 1+k goes
// to place 1+places[k], and the rest is 0.
func (v Vector) Spread(length int, places []int) Vector {
	longer := Vector{Entries: slices.Repeat([]*big.Int{new(big.Int)}, length), scaled: make([]float64, length)}
	longer.Entries[0] = v.Entries[0]
	longer.scaled[0] = v.scaled[0]
	for k, place := range places {
		longer.Entries[1+place] = v.Entries[1+k]
		longer.scaled[1+place] = v.scaled[1+k]
	}
	return longer
}
