// Package figuresearch runs the small searches for what a figure shows and a graph
// lacks: the feasible region, the skeletons of the factors, and the paper's walk.
package figuresearch

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// Why a model has no region to draw.
var (
	ErrDimension = errors.New("a region needs a model with two or three variables, or with equalities that leave so many free")
	ErrSize      = errors.New("the feasible region has too many corners to draw")
	ErrEmpty     = errors.New("the feasible region is empty")
)

// The limits of the searches.
const (
	FactorNodes = 120 // A factor with more vertices is not drawn.

	mostCorners = 600
	mostVisits  = 200
	walkWork    = 4_000_000 // The walk's pivots may touch so many tableau entries.
)

// Region returns the vertices, edges, rays and lines of a model without costs,
// whose optimal face is its whole region.
func Region(ctx context.Context, m *lp.Model, threads int) (*face.Skeleton, [][]*big.Rat, error) {
	solution, err := pivot.Solve(ctx, m, &pivot.Options{Threads: threads})
	if err != nil {
		return nil, nil, err
	}
	if solution.Status != pivot.Optimal {
		return nil, nil, ErrEmpty
	}
	f, err := face.New(ctx, solution)
	if err != nil {
		return nil, nil, err
	}
	if f.Dimension > 3 {
		return nil, nil, ErrDimension
	}
	k, err := f.Skeleton(ctx, mostCorners)
	switch {
	case ctx.Err() != nil:
		err = context.Cause(ctx)
	case err == nil && !k.Complete:
		err = ErrSize
	}
	return k, solution.Lines, err
}

// Factors returns a skeleton for each factor of the face. It searches for those that
// the graph lacks and that are small enough to draw. The others may be partial or empty.
func Factors(ctx context.Context, g *basisgraph.Graph) ([]*face.Skeleton, error) {
	skeletons := make([]*face.Skeleton, len(g.Face.Factors))
	copy(skeletons, g.Factors)
	for i, k := range skeletons {
		counts := FactorCounts(g, i)
		drawable := counts.Complete && counts.Vertices <= FactorNodes
		if !drawable || k != nil && k.Complete {
			skeletons[i] = cmp.Or(k, new(face.Skeleton))
			continue
		}
		found, err := g.Face.FactorSkeleton(ctx, i, FactorNodes)
		if err := cmp.Or(err, context.Cause(ctx)); err != nil {
			return nil, err
		}
		skeletons[i] = found
	}
	return skeletons, nil
}

// FactorCounts returns what the graph has counted of a factor, which may be nothing.
func FactorCounts(g *basisgraph.Graph, factor int) face.FactorCounts {
	if g.FaceCounts == nil || factor >= len(g.FaceCounts.Factors) {
		return face.FactorCounts{}
	}
	return g.FaceCounts.Factors[factor]
}

// Walk takes the paper's walk, and finds the basis of each visit up to the first
// that the graph does not list. It returns nil if the model is too large, and for
// the set All, whose walk is that of the simplex method.
func Walk(g *basisgraph.Graph) (*basisgraph.Walk, []int) {
	if len(g.Bases) == 0 || g.Set == basisgraph.All {
		return nil, nil
	}
	s := g.Solution
	columns := 1
	for _, k := range s.Nonbasic {
		if s.ReducedCosts[k].Sign() == 0 {
			columns++
		}
	}
	visits := min(mostVisits, walkWork/(2*columns*(len(s.Slacks)+1)))
	if visits < 2 {
		return nil, nil
	}
	walk, err := basisgraph.Trace(context.Background(), s, &basisgraph.TraceOptions{Search: g.Search, MaxBases: visits})
	if err != nil {
		return nil, nil
	}
	var visited []int
	for _, v := range walk.Visits {
		i, listed := g.Start, true
		if v.Parent >= 0 {
			nonbasic := g.Nonbasic(visited[v.Parent])
			nonbasic[slices.Index(nonbasic, v.Enter)] = v.Leave
			i, listed = g.Find(nonbasic)
		}
		if !listed {
			break
		}
		visited = append(visited, i)
	}
	return walk, visited
}
