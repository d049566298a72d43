package oracle

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/lp"
)

// FeasibleBasis is a basis in which no slack is negative.
type FeasibleBasis struct {
	Nonbasic    []int      // sorted
	Point       []*big.Rat // orthogonal to the model's lines
	Objective   *big.Rat
	Optimal     bool       // It is dual feasible too.
	Multipliers []*big.Rat // by slack
	Rays        [][]*big.Rat
}

// FeasibleBases lists every feasible basis of a model, sorted by Nonbasic.
func FeasibleBases(m *lp.Model) []FeasibleBasis {
	flat := *m
	flat.Variables = nil
	for _, v := range m.Variables {
		v.Cost = nil
		flat.Variables = append(flat.Variables, v)
	}
	region, optima := Solve(&flat), Solve(m)
	var bases []FeasibleBasis
	for _, b := range region.Bases {
		found := FeasibleBasis{Nonbasic: b.Nonbasic, Point: region.Vertices[b.Vertex], Objective: new(big.Rat).Set(orZero(m.Constant))}
		for j, v := range m.Variables {
			found.Objective.Add(found.Objective, new(big.Rat).Mul(orZero(v.Cost), found.Point[j]))
		}
		for _, ray := range b.Rays {
			found.Rays = append(found.Rays, region.Rays[ray])
		}
		for _, optimal := range optima.Bases {
			if slices.Equal(optimal.Nonbasic, b.Nonbasic) {
				found.Optimal, found.Multipliers = true, optimal.Multipliers
			}
		}
		bases = append(bases, found)
	}
	return bases
}
