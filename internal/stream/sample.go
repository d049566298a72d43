package stream

import (
	"context"
	"math/big"

	"github.com/alloptima/alloptima/basisgraph/face"
)

// A Sampler returns the first n vertices or rays of a listing, or fewer if they are
// slow to find. It is told whether there are only n. Under a gap the vertices are annotated.
type Sampler func(kind Kind, n int, all bool) ([][]*big.Rat, error)

// The work that a sample may take, in nanoseconds. There is more for a list that could be
// shown whole, and very little for a few examples of a long one.
const (
	wholeListWork = 250e6
	examplesWork  = 20e6
)

// sampler returns the Sampler of a search.
func sampler(ctx context.Context, f *face.Face, opts face.Options) Sampler {
	return func(kind Kind, n int, all bool) (rows [][]*big.Rat, _ error) {
		quick := &face.Options{Threads: opts.Threads, Method: opts.Method, Shard: opts.Shard, Shards: opts.Shards}
		quick.MaxWork = examplesWork
		if all {
			quick.MaxWork = wholeListWork
		}
		vectors := f.Vertices(ctx, quick)
		if kind == Ray {
			vectors = f.Rays(ctx, quick)
		}
		for x, stopped := range vectors {
			if stopped != nil {
				break
			}
			rows = append(rows, x)
			if len(rows) == n {
				break
			}
		}
		if len(rows) == 0 && kind == Vertex && opts.Shards == 0 {
			rows = append(rows, f.Origin())
		}
		if near := f.Solution.Near; near != nil && kind == Vertex {
			for i, x := range rows {
				rows[i] = Annotate(near, x)
			}
		}
		return rows, nil
	}
}
