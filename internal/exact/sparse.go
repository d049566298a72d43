// Package exact holds the vector operations on rational numbers that the engines
// share. A dense vector is a []*big.Rat, and a sparse one is an []Entry.
//
// Numbers are shared between vectors, so no function here but [LCM] changes one
// that it is given, and callers must not change one that they get back.
package exact

import (
	"math/big"
	"slices"
)

// Entry is one entry of a sparse vector. Vectors are sorted by Index.
type Entry struct {
	Index int
	Value *big.Rat
}

// Convert copies a sparse vector between Entry and the public pivot.Entry.
func Convert[To, From ~struct {
	Index int
	Value *big.Rat
}](x []From) []To {
	converted := slices.Grow([]To(nil), len(x))
	for _, e := range x {
		converted = append(converted, To(e))
	}
	return converted
}

// Dense returns x as a dense vector of the given length.
func Dense(x []Entry, length int) []*big.Rat {
	dense := Zeros(length)
	for _, e := range x {
		dense[e.Index] = e.Value
	}
	return dense
}

// Sparse returns the nonzero entries of x.
func Sparse(x []*big.Rat) []Entry {
	var sparse []Entry
	for j, value := range x {
		if value.Sign() != 0 {
			sparse = append(sparse, Entry{j, value})
		}
	}
	return sparse
}

// Find returns the place in x of the entry with the given index, if there is one.
func Find(x []Entry, index int) (place int, found bool) {
	return slices.BinarySearchFunc(x, index, func(e Entry, index int) int { return e.Index - index })
}

// SparseDot returns the inner product. It is quickest when a is the shorter vector.
func SparseDot(a, b []Entry) *big.Rat {
	var sum, product big.Rat
	for _, e := range a {
		k, found := Find(b, e.Index)
		if found {
			sum.Add(&sum, product.Mul(e.Value, b[k].Value))
		}
	}
	return &sum
}

// SparsePlus returns a + factor*b.
func SparsePlus(a []Entry, factor *big.Rat, b []Entry) []Entry {
	sum := make([]Entry, 0, len(a)+len(b))
	for _, e := range b {
		for len(a) > 0 && a[0].Index < e.Index {
			sum = append(sum, a[0])
			a = a[1:]
		}
		value := new(big.Rat).Mul(factor, e.Value)
		if len(a) > 0 && a[0].Index == e.Index {
			value.Add(value, a[0].Value)
			a = a[1:]
		}
		if value.Sign() != 0 {
			sum = append(sum, Entry{e.Index, value})
		}
	}
	return append(sum, a...)
}
