package enum

import (
	"context"
	"math/bits"
	"slices"

	"github.com/alloptima/alloptima/internal/fraction"
	"github.com/alloptima/alloptima/internal/kernel"
)

// block is the part of a listing that is cut into jobs: one tree, or a product
// of tables. A job of tables is a range of their combinations.
type block struct {
	factors []int // The one that varies fastest comes first.
	sets    []*set
	parts   []*fraction.Vector // These are the points of the other factors.
	sink    *Sink
	tree    *forest

	firstJobs []Job // Each pass starts with them. They are made for the first.
}

func (b *block) isTree() bool { return len(b.sets) == 1 && b.sets[0].table == nil }

func (b *block) release() {
	for _, set := range b.sets {
		set.release()
	}
}

func (b *block) size() int64 {
	size := int64(1)
	for _, set := range b.sets {
		size *= set.table.len()
	}
	return size
}

// jobs returns the jobs of a shard.
func (b *block) jobs(ctx context.Context, shard, shards int) ([]Job, error) {
	if b.isTree() {
		return shardJobs(ctx, b.tree.root, shard, shards)
	}
	border := func(i int) int64 {
		hi, lo := bits.Mul64(uint64(b.size()), uint64(i))
		q, _ := bits.Div64(hi, lo, uint64(shards))
		return int64(q)
	}
	from, to := border(shard), border(shard+1)
	if from < to {
		return []Job{{from, to}}, nil
	}
	return []Job{}, nil
}

func (b *block) run(ctx context.Context, thread int, job Job) (outcome, error) {
	if !b.isTree() {
		return b.runTables(job)
	}
	if b.sink == nil {
		return b.tree.walk(ctx, thread, job, nil, 0)
	}
	batch := b.sink.NewBatch()
	point := &b.tree.cursor(thread).point
	parts := slices.Clone(b.parts)
	parts[b.factors[0]] = point
	rays := b.sets[0].rays
	o, err := b.tree.walk(ctx, thread, job, func(d *kernel.Dictionary) {
		d.Passive(point)
		if rays {
			point.MakePrimitive()
		}
		batch.Add(parts)
	}, b.sink.PointWork)
	o.batch = batch
	return o, err
}

func (b *block) runTables(job Job) (o outcome, err error) {
	if len(job) != 2 || job[0] < 0 || job[0] > job[1] || job[1] > b.size() {
		return o, ErrBadState
	}
	from, to := job[0], job[1]
	if b.sink == nil {
		return outcome{vertices: to - from}, nil
	}
	// A long range becomes a window of short ones, and a remainder.
	step := 1 + jobWork/b.sink.PointWork
	if to-from > step {
		for ; to-from > step && len(o.rest) < windowSize-1; from += step {
			o.rest = append(o.rest, Job{from, from + step})
		}
		o.rest = append(o.rest, Job{from, to})
		return o, nil
	}
	o = outcome{vertices: to - from, work: (to - from) * b.sink.PointWork, batch: b.sink.NewBatch()}
	parts := slices.Clone(b.parts)
	scratch := make([]pointScratch, len(b.sets))
	for i := from; i < to; i++ {
		rest := i
		for k, set := range b.sets {
			n := set.table.len()
			point := set.table.at(rest%n, &scratch[k])
			parts[b.factors[k]] = point
			if set.rays {
				point.MakePrimitive()
			}
			if rest%n != 0 && i > from {
				break // The slower factors have not moved.
			}
			rest /= n
		}
		o.batch.Add(parts)
	}
	return o, nil
}
