// Package shard reads the JSON files that the shards of a search wrote, checks
// that they make a whole, and copies their rows to one listing.
package shard

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/stream"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// ErrNotWhole means that files are not the shards of one search, each complete and each once.
var ErrNotWhole = errors.New("the shards do not make a whole")

// A Set is all the shards of one search, in the order of their parts.
type Set []*shardFile

// Open reads the files through, and checks that they make a whole.
func Open(ctx context.Context, paths []string) (Set, error) {
	var shards Set
	for _, path := range paths {
		shard, err := readShard(ctx, path)
		if err != nil {
			return nil, err
		}
		shards = append(shards, shard)
	}
	slices.SortStableFunc(shards, func(a, b *shardFile) int { return a.Shard.Part - b.Shard.Part })
	return shards, checkShards(shards)
}

// Solution returns as much of the solution as a list needs.
func (shards Set) Solution() *pivot.Solution {
	first, m := shards[0], new(lp.Model)
	if first.Shard.Maximize {
		m.Sense = lp.Maximize
	}
	for _, name := range first.Variables {
		m.Variables = append(m.Variables, lp.Variable{Name: name})
	}
	s := &pivot.Solution{Model: m, Status: first.status, Objective: first.objective}
	if first.Gap != nil {
		return first.Gap.within(s)
	}
	return s
}

// Copy writes the whole listing. If ctx ends first, the counts say that it is incomplete.
func (shards Set) Copy(ctx context.Context, out stream.Output) (*face.Counts, error) {
	counts := &face.Counts{Vertices: new(big.Int), Rays: new(big.Int), Complete: true}
	h := stream.Header{Solution: shards.Solution(), Dimension: shards[0].Dimension, Lines: shards[0].lines, Expected: counts, Merged: true}
	for _, s := range shards {
		counts.Vertices.Add(counts.Vertices, s.counts[stream.Vertex])
		counts.Rays.Add(counts.Rays, s.counts[stream.Ray])
		h.CountOnly = h.CountOnly || !s.listed && s.hasSet()
		if h.CountOnly && out.NeedsRows() {
			return nil, fmt.Errorf("%s: has counts only, so there are no rows to write", s.path)
		}
	}
	h.Sample = shards.sampler(ctx)
	out.Begin(h)
	var rays int64
	vertices, err := shards.copyRows(ctx, stream.Vertex, out.Sinks(stream.Vertex))
	if err == nil {
		rays, err = shards.copyRows(ctx, stream.Ray, out.Sinks(stream.Ray))
	}
	if err != nil && errors.Is(err, context.Cause(ctx)) {
		counts = &face.Counts{Vertices: big.NewInt(vertices), Rays: big.NewInt(rays)}
	} else if err != nil {
		return nil, err
	}
	return counts, out.End(counts)
}

// sampler reads the first rows again.
func (shards Set) sampler(ctx context.Context) stream.Sampler {
	return func(kind stream.Kind, n int, _ bool) (rows [][]*big.Rat, _ error) {
		keep := func(found stream.Kind, cells []string) error {
			if found == kind {
				rows = append(rows, parseRow(cells))
			}
			if len(rows) == n {
				return budget.ErrEnough
			}
			return nil
		}
		for _, s := range shards {
			if s.counts[kind].Sign() == 0 {
				continue
			}
			err := s.scan(ctx, keep)
			if errors.Is(err, budget.ErrEnough) || ctx.Err() != nil {
				break
			}
			if err != nil {
				return nil, err
			}
		}
		return rows, nil
	}
}

// copyRows gives the sinks all rows of one kind.
func (shards Set) copyRows(ctx context.Context, kind stream.Kind, sinks []face.Sink) (copied int64, err error) {
	write := func(found stream.Kind, cells []string) error {
		if found != kind {
			return nil
		}
		copied++
		for _, sink := range sinks {
			if err := stream.WriteRow(sink, exact.Pick(cells, sink.Variables)); err != nil {
				return err
			}
		}
		return nil
	}
	for _, s := range shards {
		if err == nil && len(sinks) > 0 && s.counts[kind].Sign() > 0 {
			err = s.scan(ctx, write)
		}
	}
	return copied, err
}

// checkShards takes the files in the order of their parts.
func checkShards(shards []*shardFile) error {
	if len(shards) == 0 {
		return fmt.Errorf("%w: there are none", ErrNotWhole)
	}
	first, parts := shards[0], shards[0].Shard.Parts
	for i, s := range shards {
		var problem string
		switch {
		case !*s.Complete:
			problem = fmt.Sprintf("shard %d is incomplete; run it to its end", s.Shard.Part)
		case s.Shard.Parts != parts:
			problem = fmt.Sprintf("it is one of %d shards, but %s is one of %d", s.Shard.Parts, first.path, parts)
		case s.gap() != first.gap():
			problem = fmt.Sprintf("it has %s, but %s has %s", s.gap(), first.path, first.gap())
		case s.Status != first.Status || s.Objective != first.Objective || s.Shard.Split != first.Shard.Split:
			problem = "it is from another model, method or release than " + first.path
		case !slices.Equal(s.Variables, first.Variables):
			problem = "it shows other variables than " + first.path
		case i > 0 && s.Shard.Part == shards[i-1].Shard.Part:
			problem = fmt.Sprintf("shard %d is repeated: %s has it too", s.Shard.Part, shards[i-1].path)
		default:
			continue
		}
		return fmt.Errorf("%s: %w: %s", s.path, ErrNotWhole, problem)
	}
	if len(shards) == parts {
		return nil
	}
	var missing []string
	for part, i := 1, 0; part <= parts && len(missing) < 10; part++ {
		if i < len(shards) && shards[i].Shard.Part == part {
			i++
		} else {
			missing = append(missing, strconv.Itoa(part))
		}
	}
	n := parts - len(shards)
	if n > len(missing) {
		missing = append(missing, fmt.Sprint(n-len(missing), " more"))
	}
	return fmt.Errorf("%w: %s %s of %d %s missing", ErrNotWhole, words.Plural(n, "shard", "shards"), words.Join(missing), parts, words.Plural(n, "is", "are"))
}
