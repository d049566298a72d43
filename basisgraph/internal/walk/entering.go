package walk

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/pivot"
)

// mayEnter returns the nonbasic slacks, less those whose multiplier is proven
// positive in every dual optimum.
//
// With a multiplier y(r) >= 0 on each tight row r, that of column c is its
// reduced cost minus the sum of y(r) times rate(r, c), and may not be negative.
// That bounds some y(r) from above, and those bounds keep some columns above
// zero. Every rounding below loosens a bound.
func mayEnter(s *pivot.Solution, rows map[int]TightRow) []int {
	type term struct {
		row       int
		low, high *big.Float // enclose the rate's magnitude
	}
	up := func() *big.Float { return new(big.Float).SetPrec(53).SetMode(big.ToPositiveInf) }
	down := func() *big.Float { return new(big.Float).SetPrec(53).SetMode(big.ToNegativeInf) }
	lowering, raising := make([][]term, len(s.Slacks)), make([][]term, len(s.Slacks))
	bound := make([]*big.Float, len(s.Slacks))
	for r := range s.Slacks {
		bound[r] = up().SetInf(false)
		for _, e := range rows[r].Rates {
			magnitude := new(big.Rat).Abs(e.Value)
			t := term{r, down().SetRat(magnitude), up().SetRat(magnitude)}
			if e.Value.Sign() > 0 {
				lowering[e.Index] = append(lowering[e.Index], t)
			} else {
				raising[e.Index] = append(raising[e.Index], t)
			}
		}
	}
	most := func(terms []term) *big.Float {
		sum, product := up(), up()
		for _, t := range terms {
			sum.Add(sum, product.Mul(t.high, bound[t.row]))
		}
		return sum
	}
	const rounds = 4
	for range rounds {
		for _, c := range s.Nonbasic {
			if len(lowering[c]) == 0 {
				continue
			}
			room := most(raising[c])
			room.Add(room, up().SetRat(s.ReducedCosts[c]))
			for _, t := range lowering[c] {
				if y := up().Quo(room, t.low); y.Cmp(bound[t.row]) < 0 {
					bound[t.row] = y
				}
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(s.Nonbasic), func(c int) bool {
		return most(lowering[c]).Cmp(down().SetRat(s.ReducedCosts[c])) < 0
	})
}
