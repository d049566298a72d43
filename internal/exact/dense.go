package exact

import (
	"math/big"
	"slices"
)

// Zeros returns a vector of n zeros. They are one shared number.
func Zeros(n int) []*big.Rat { return slices.Repeat([]*big.Rat{big.NewRat(0, 1)}, n) }

// Compare orders vectors lexicographically.
func Compare(u, v []*big.Rat) int {
	return slices.CompareFunc(u, v, func(x, y *big.Rat) int {
		if x == y {
			return 0 // Most entries are shared.
		}
		return x.Cmp(y)
	})
}

// Sort sorts vectors lexicographically, and returns each one's new place.
func Sort(vectors [][]*big.Rat) []int {
	order, place := Order(len(vectors), func(i, j int) int { return Compare(vectors[i], vectors[j]) })
	copy(vectors, Pick(vectors, order))
	return place
}

// AddMultiple adds factor*y to x. Entries of y beyond x are ignored.
func AddMultiple(x []*big.Rat, factor *big.Rat, y []*big.Rat) {
	for j := range x {
		x[j] = PlusProduct(x[j], factor, y[j])
	}
}

// Dot returns the inner product of x and as many entries of y.
func Dot(x, y []*big.Rat) *big.Rat {
	var sum, product big.Rat
	for j, a := range x {
		if a.Sign() != 0 && y[j].Sign() != 0 {
			sum.Add(&sum, product.Mul(a, y[j]))
		}
	}
	return &sum
}

// Primitive writes a vector as a multiple of a vector of integers with no common
// factor. The multiple is positive unless the vector is zero.
func Primitive(x []*big.Rat) (integers []*big.Rat, multiple *big.Rat) {
	divisor := new(big.Int)
	for _, a := range x {
		if a.Sign() != 0 {
			divisor.GCD(nil, nil, divisor, a.Num())
		}
	}
	multiple = new(big.Rat).SetFrac(divisor, CommonDenominator(x))
	integers = slices.Clone(x)
	for k, a := range x {
		if a.Sign() != 0 {
			integers[k] = new(big.Rat).Quo(a, multiple)
		}
	}
	return integers, multiple
}

// CommonDenominator returns the least common multiple of the denominators in x.
func CommonDenominator(x []*big.Rat) *big.Int {
	multiple := big.NewInt(1)
	for _, a := range x {
		if !a.IsInt() {
			LCM(multiple, a.Denom())
		}
	}
	return multiple
}

// A VectorSet numbers distinct vectors in the order in which they are added.
// The zero value is an empty set.
type VectorSet struct {
	Vectors [][]*big.Rat
	index   map[string]int
}

// Add returns the index of v in Vectors, where it is appended if it is new.
func (s *VectorSet) Add(v []*big.Rat) int {
	var key []byte
	for _, x := range v {
		key = append(x.Num().Append(key, 32), '/')
		if !x.IsInt() {
			key = x.Denom().Append(key, 32)
		}
		key = append(key, ' ')
	}
	if i, known := s.index[string(key)]; known {
		return i
	}
	if s.index == nil {
		s.index = map[string]int{}
	}
	s.index[string(key)] = len(s.Vectors)
	s.Vectors = append(s.Vectors, v)
	return len(s.Vectors) - 1
}
