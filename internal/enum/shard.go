package enum

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/kernel"
)

// The tree of reverse search is too lopsided to be cut from the top: a node that
// looks like any other may hold a tenth of it. So shards are cut from below.
// Nodes are drawn about uniformly, and sorted; every few of them is a border.
// The stretches between borders are about equal, and are dealt out in turn.
const (
	stretchesPerShard = 16
	samplesPerStretch = 3
	mostStretches     = 1 << 16
	mostShards        = 1 << 24 // The samples for more would not fit in memory.
)

// shardJobs returns one shard's part of a tree.
func shardJobs(ctx context.Context, root *kernel.Dictionary, shard, shards int) ([]Job, error) {
	borders, err := shardBorders(ctx, root, shards)
	jobs := []Job{}
	for i := shard; i+1 < len(borders); i += shards {
		if !slices.Equal(borders[i], borders[i+1]) {
			jobs = append(jobs, treeJob(borders[i], borders[i+1]))
		}
	}
	return jobs, err
}

// shardBorders returns the paths at which the stretches begin, and then treeEnd.
func shardBorders(ctx context.Context, root *kernel.Dictionary, shards int) ([][]int64, error) {
	if shards == 1 {
		return [][]int64{nil, treeEnd}, nil
	}
	if shards > mostShards {
		return nil, fmt.Errorf("a search this large can be cut into at most %d shards", mostShards)
	}
	stretches := shards * max(1, min(stretchesPerShard, mostStretches/shards))
	s := newSampler(root, 0)
	paths := make([][]int64, stretches*samplesPerStretch)
	for i := range paths {
		path, err := s.next(ctx)
		if err != nil {
			return nil, err
		}
		paths[i] = path
	}
	slices.SortFunc(paths, slices.Compare)
	borders := [][]int64{nil}
	for i := 1; i < stretches; i++ {
		borders = append(borders, paths[i*samplesPerStretch])
	}
	return append(borders, treeEnd), nil
}

// sampler draws nodes of the tree by a random walk along all pivots. Each can be
// undone and each basis has as many to try, so in the long run the walk is
// uniform.
type sampler struct {
	walk, descent kernel.Dictionary
	rng           *rand.PCG
	rows          []int
	work          budget.Work
}

func newSampler(root *kernel.Dictionary, seed uint64) *sampler {
	s := &sampler{rng: rand.NewPCG(seed, 0)}
	s.walk.CopyFrom(root)
	return s
}

// pivot lets column c enter, unless nothing blocks it, and returns the variable
// that is then in that column.
func (s *sampler) pivot(d *kernel.Dictionary, c int) int {
	s.rows = d.RatioTest(c, s.rows[:0])
	if len(s.rows) > 0 {
		d.Pivot(leaving(d, c, s.rows), c)
	}
	s.work += nodeWork(d)
	return d.Nonbasic(c)
}

// next returns the path of the next sample, which the simplex method retraces.
func (s *sampler) next(ctx context.Context) (path []int64, err error) {
	for range s.walk.Cols() {
		// Column 0 is a step that stays, so that the walk has no period.
		c := int(s.rng.Uint64() % uint64(s.walk.Cols()))
		if c > 0 && ctx.Err() == nil {
			s.pivot(&s.walk, c)
		}
	}
	d := &s.descent
	d.CopyFrom(&s.walk)
	for c := entering(d); c != 0 && ctx.Err() == nil; c = entering(d) {
		path = append(path, int64(s.pivot(d, c)))
	}
	slices.Reverse(path)
	return path, context.Cause(ctx)
}
