package basisgraph

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
)

func compareVectors(u, v []*big.Rat) int {
	return slices.CompareFunc(u, v, func(x, y *big.Rat) int {
		if x == y {
			return 0 // most entries are shared
		}
		return x.Cmp(y)
	})
}

// scaleToIntegers sets ints to v times the least common multiple of its
// denominators, and scale to that multiple.
func scaleToIntegers(ints []big.Int, scale *big.Int, v []*big.Rat) {
	var t big.Int
	scale.SetInt64(1)
	for _, x := range v {
		if !x.IsInt() && t.Rem(scale, x.Denom()).Sign() != 0 {
			t.GCD(nil, nil, scale, x.Denom())
			scale.Mul(scale, t.Quo(x.Denom(), &t))
		}
	}
	for i, x := range v {
		if x.IsInt() {
			ints[i].Mul(x.Num(), scale)
		} else {
			ints[i].Mul(x.Num(), t.Quo(scale, x.Denom()))
		}
	}
}

// primitive scales a nonzero vector to coprime integers.
func primitive(v []*big.Rat) []*big.Rat {
	scaled, _ := exact.Primitive(v)
	return scaled
}

// intern returns the index of v in list, to which it is added if it is new.
func intern(index map[string]int, list *[][]*big.Rat, v []*big.Rat) int {
	var key []byte
	for _, x := range v {
		key = append(x.Num().Append(key, 32), '/')
		if !x.IsInt() {
			key = x.Denom().Append(key, 32)
		}
		key = append(key, ' ')
	}
	i, ok := index[string(key)]
	if !ok {
		i = len(*list)
		index[string(key)], *list = i, append(*list, v)
	}
	return i
}

// ranks sorts the indexes 0 to n-1, and returns them and the place of each.
func ranks(n int, compare func(i, j int) int) (order, rank []int) {
	order, rank = make([]int, n), make([]int, n)
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, compare)
	for place, i := range order {
		rank[i] = place
	}
	return order, rank
}

func reorder[T any](list []T, order []int) []T {
	sorted := make([]T, len(list))
	for place, i := range order {
		sorted[place] = list[i]
	}
	return sorted
}
