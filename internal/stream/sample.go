package stream

import (
	"context"
	"iter"
	"math/big"

	"github.com/alloptima/alloptima/basisgraph/face"
)

// SampleSize is the most rows of each kind in a sample. A screen could not show more.
const SampleSize = 100

// sampleWork is about a quarter of a second, so that a sample adds little to a count.
const sampleWork = 250e6

// sample returns the first vertices and rays of a search, as far as a little work finds them.
func sample(ctx context.Context, f *face.Face, opts face.Options) (rows [Kinds][][]*big.Rat) {
	brief := &face.Options{Threads: opts.Threads, Method: opts.Method, Shard: opts.Shard, Shards: opts.Shards, MaxWork: sampleWork}
	if opts.MaxWork > 0 {
		brief.MaxWork = min(opts.MaxWork, sampleWork)
	}
	rows[Vertex] = first(f.Vertices(ctx, brief))
	rows[Ray] = first(f.Rays(ctx, brief))
	if len(rows[Vertex]) == 0 && opts.Shards == 0 {
		rows[Vertex] = [][]*big.Rat{f.Origin()}
	}
	return rows
}

// first stops at an error, which the count that follows meets too if it matters.
func first(vectors iter.Seq2[[]*big.Rat, error]) (rows [][]*big.Rat) {
	for x, err := range vectors {
		if err != nil || len(rows) == SampleSize {
			break
		}
		rows = append(rows, x)
	}
	return rows
}
