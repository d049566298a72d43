package exact

import (
	"math/big"
	"slices"
)

// Rank returns the rank of sorted sparse vectors, by Gaussian elimination.
func Rank(vectors [][]Entry) int {
	shortFirst := slices.SortedFunc(slices.Values(vectors), func(a, b []Entry) int { return len(a) - len(b) })
	echelon := map[int][]Entry{} // by the index of the first entry
	for _, v := range shortFirst {
		for len(v) > 0 {
			pivot, found := echelon[v[0].Index]
			if !found {
				echelon[v[0].Index] = v
				break
			}
			factor := new(big.Rat).Quo(v[0].Value, pivot[0].Value)
			v = SparsePlus(v, factor.Neg(factor), pivot)
		}
	}
	return len(echelon)
}
