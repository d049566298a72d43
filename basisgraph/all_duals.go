package basisgraph

import (
	"context"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/internal/walk"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/pivot"
)

// markOptimalBases gives each optimal basis its dual solution. The graph of the
// optima knows them, unless its list is cut short.
func (g *Graph) markOptimalBases(ctx context.Context, s *pivot.Solution, optima *Graph) error {
	finder := dualFinder{solution: s}
	for _, d := range optima.Duals {
		finder.add(Dual{Prices: d.Prices, ReducedCosts: d.ReducedCosts})
	}
	defer func() { g.Duals = finder.duals }()
	for i := range g.Bases {
		b := &g.Bases[i]
		b.Dual = -1
		if twin, listed := optima.keys.index[g.keys.keys[i]]; listed {
			b.Dual = optima.Bases[twin].Dual
		} else if !optima.AllBases && !g.Vertices[b.Vertex].Suboptimal {
			var err error
			if b.Dual, err = finder.find(ctx, g.Nonbasic(i)); err != nil {
				return err
			}
		}
		if b.Optimal() {
			finder.duals[b.Dual].Bases = append(finder.duals[b.Dual].Bases, i)
		}
	}
	for i, e := range g.Edges {
		from, to := g.Bases[e.From], g.Bases[e.To]
		if from.Optimal() && to.Optimal() && from.Dual != to.Dual {
			g.Edges[i].Kind = DualEdge
		}
	}
	return nil
}

// A dualFinder reads the dual solutions of bases from their tableaux, and numbers them.
type dualFinder struct {
	solution    *pivot.Solution
	dictionary  *pivot.Dictionary // It is built when it is first needed.
	duals       []Dual
	multipliers exact.VectorSet // These are the ReducedCosts of duals.
}

func (f *dualFinder) add(d Dual) int {
	i := f.multipliers.Add(d.ReducedCosts)
	if i == len(f.duals) {
		f.duals = append(f.duals, d)
	}
	return i
}

// find returns the index of a feasible basis's dual solution, or -1 if the basis is not optimal.
func (f *dualFinder) find(ctx context.Context, nonbasic []int) (dual int, err error) {
	s := f.solution
	if ctx.Err() != nil {
		return -1, context.Cause(ctx)
	}
	if f.dictionary == nil {
		if f.dictionary, err = pivot.NewDictionary(ctx, s, nil); err != nil {
			return -1, err
		}
	}
	d := f.dictionary
	if err := d.MoveTo(nonbasic); err != nil {
		return -1, err
	}
	if slices.ContainsFunc(nonbasic, func(k int) bool { return d.ReducedCost(k).Sign() < 0 }) {
		return -1, nil
	}
	found := Dual{Prices: slices.Clone(s.Prices), ReducedCosts: exact.Zeros(len(s.Slacks))}
	atStart := walk.NewSlackSet(len(s.Slacks), s.Nonbasic)
	for _, k := range nonbasic {
		found.ReducedCosts[k] = d.ReducedCost(k)
		if walk.Has(atStart, k) || d.ReducedCost(k).Sign() == 0 {
			continue
		}
		_, prices := s.Row(k)
		for _, e := range prices {
			found.Prices[e.Index] = exact.PlusProduct(found.Prices[e.Index], d.ReducedCost(k), e.Value)
		}
	}
	return f.add(found), nil
}
