package face

import (
	"context"
	"fmt"
	"math/big"
	"slices"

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
	return f.skeleton(ctx, f.found.Reduction.Blocks, limit)
}

// FactorSkeleton is Skeleton for one of the Factors, while the others stay at
// one CPF.
func (f *Face) FactorSkeleton(ctx context.Context, factor, limit int) (*Skeleton, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	if factor < 0 || factor >= len(f.found.Reduction.Blocks) {
		return nil, fmt.Errorf("face: there is no factor %d", factor)
	}
	return f.skeleton(ctx, f.found.Reduction.Blocks[factor:factor+1], limit)
}

// skeleton returns the graph of a product of blocks. Under a limit, a block that is too
// large for a dense dictionary stays at one CPF.
func (f *Face) skeleton(ctx context.Context, blocks []*factor.Block, limit int) (*Skeleton, error) {
	const limitedWork = 1e9
	tooLarge := func(b *factor.Block) bool { return limit > 0 && b.TooLargeFor(limitedWork) }
	product, err := f.found.Product(ctx, slices.DeleteFunc(slices.Clone(blocks), tooLarge))
	if err != nil {
		return &Skeleton{Vertices: [][]*big.Rat{f.Origin()}}, nil // The context has ended.
	}
	g, err := lift.Graph(ctx, product, limit, f.Solution.Threads)
	if err != nil {
		return nil, err
	}
	g.Complete = g.Complete && len(product.Factors) == len(blocks)
	return (*Skeleton)(g), nil
}
