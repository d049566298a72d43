package face

import (
	"context"
	"fmt"
	"math/big"

	"github.com/alloptima/alloptima/internal/factor"
	"github.com/alloptima/alloptima/internal/lift"
)

// Skeleton is the graph of a face: its CPFs, and the edges of the face itself.
type Skeleton struct {
	Vertices [][]*big.Rat // sorted lexicographically
	Rays     [][]*big.Rat // primitive integer vectors, sorted lexicographically
	Edges    [][2]int     // pairs of vertices, the lesser first, sorted
	RayEdges [][2]int     // a vertex and a ray that form an unbounded edge, sorted

	// Complete is false if some CPFs or rays are missing. The edges are then
	// true ones, but not all.
	Complete bool
}

// Skeleton returns the graph of the face, or a part of it with at most limit
// CPFs and limit rays. A limit also bounds the work, the same on every run. With
// a limit of 0 there is none, and the work grows with the square of the largest
// factor's CPFs. It keeps to the Solution's limit on threads.
func (f *Face) Skeleton(ctx context.Context, limit int) (*Skeleton, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	return f.skeleton(ctx, f.found.Factors, limit)
}

// FactorSkeleton is Skeleton for one of the Factors, while the others stay at
// one CPF.
func (f *Face) FactorSkeleton(ctx context.Context, factor, limit int) (*Skeleton, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	if factor < 0 || factor >= len(f.found.Factors) {
		return nil, fmt.Errorf("face: there is no factor %d", factor)
	}
	return f.skeleton(ctx, f.found.Factors[factor:factor+1], limit)
}

func (f *Face) skeleton(ctx context.Context, factors []factor.Factor, limit int) (*Skeleton, error) {
	g, err := lift.Graph(ctx, &factor.Product{Origin: f.found.Origin, Factors: factors}, limit, f.Solution.Threads)
	return (*Skeleton)(g), err
}
