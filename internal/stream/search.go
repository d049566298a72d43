package stream

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"math/big"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/pivot"
)

// Search lists the optimal face of s, or counts it if the output takes no rows.
func Search(ctx context.Context, s *pivot.Solution, out Output, options *face.Options) (*face.Counts, error) {
	h, err := newHeader(s, cmp.Or(options, new(face.Options)))
	if err != nil {
		return nil, err
	}
	if s.Status != pivot.Optimal {
		counts := &face.Counts{Vertices: new(big.Int), Rays: new(big.Int), Complete: true}
		out.Begin(h)
		return counts, out.End(counts)
	}
	f, err := face.New(ctx, s)
	if err != nil {
		return nil, err
	}
	return SearchFace(ctx, f, out, options)
}

// newHeader checks the options, and returns what they say of a listing.
func newHeader(s *pivot.Solution, opts *face.Options) (Header, error) {
	if opts.Shards < 0 || opts.Shard > opts.Shards || opts.Shard < min(1, opts.Shards) {
		return Header{}, fmt.Errorf("options Shard and Shards: there is no shard %d of %d", opts.Shard, opts.Shards)
	}
	return Header{Solution: s, Shard: opts.Shard, Shards: opts.Shards, Durable: opts.Checkpoint != nil}, nil
}

// SearchFace is Search for a face that has been found already.
func SearchFace(ctx context.Context, f *face.Face, out Output, options *face.Options) (*face.Counts, error) {
	s, opts := f.Solution, *cmp.Or(options, new(face.Options))
	h, err := newHeader(s, &opts)
	if err != nil {
		return nil, err
	}
	h.Face, h.Dimension = f, f.Dimension
	if opts.Shard <= 1 {
		h.Lines = s.Lines
	}
	h.Sample = sampler(ctx, f, opts)
	if out.NeedsCount() {
		h.Expected, err = countRows(ctx, f, opts)
		if err != nil {
			return nil, err
		}
	}
	if opts.Resume != nil {
		var saved checkpoint
		if err := json.Unmarshal(opts.Resume, &saved); err != nil || saved.Search == nil {
			return nil, fmt.Errorf("%w: it is damaged", face.ErrCheckpoint)
		}
		opts.Resume = saved.Search
		h.Resumed = saved.Written
	}
	if h.Durable {
		opts.Checkpoint = withLists(out, opts.Checkpoint)
	}
	out.Begin(h)
	vertices := out.Sinks(Vertex)
	if s.Near != nil && len(vertices) > 0 {
		vertices = []face.Sink{annotating(s.Near, vertices)}
	}
	var counts *face.Counts
	if len(vertices) > 0 {
		counts, err = f.Stream(ctx, vertices, out.Sinks(Ray), &opts)
	} else {
		counts, err = f.Count(ctx, &opts)
	}
	if err != nil {
		return nil, err
	}
	return counts, out.End(counts)
}

// countRows returns how many rows a listing will have. If the count is stopped, so is the listing.
func countRows(ctx context.Context, f *face.Face, opts face.Options) (*face.Counts, error) {
	opts.Checkpoint, opts.Resume, opts.Estimate = nil, nil, false
	counts, err := f.Count(ctx, &opts)
	if err == nil && ctx.Err() != nil {
		return &face.Counts{Vertices: new(big.Int), Rays: new(big.Int)}, nil
	}
	return counts, err
}

// A checkpoint is the state of the lists and of the search.
type checkpoint struct {
	Written [][Kinds]bool   `json:"written"`
	Search  json.RawMessage `json:"search"`
}

// withLists makes save flush the lists, and store their state with that of the search.
func withLists(out Output, save func([]byte) error) func([]byte) error {
	return func(search []byte) error {
		written, err := out.Flush()
		if err != nil {
			return err
		}
		data, err := json.Marshal(checkpoint{written, search})
		if err != nil {
			return err
		}
		return save(data)
	}
}
