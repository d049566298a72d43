package face

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/checkpoint"
	"github.com/alloptima/alloptima/internal/enum"
	"github.com/alloptima/alloptima/internal/factor"
	"github.com/alloptima/alloptima/internal/lift"
)

// run is one search for the CPFs and rays of a face.
type run struct {
	face      *Face
	task      string
	opts      Options
	blocks    []*factor.Block // These follow the factors, and are nil for those that are beyond any search.
	polyhedra []*enum.Polyhedron
	search    *enum.Search      // It is nil until start has succeeded.
	lift      *lift.Map         // if it lists
	state     *checkpoint.State // if it saves, resumes or is a shard
	sameCut   bool              // the factors searched are those of the caller's face
	nextSave  time.Time
}

// What a run does, and so what a checkpoint of it is good for.
const (
	countTask = "count"
	listTask  = "list"
)

const (
	tickEvery       = 200 * time.Millisecond
	checkpointEvery = time.Second
)

func (o *Options) check() error {
	if o.Shards < 0 || o.Shard > o.Shards || o.Shard < min(1, o.Shards) {
		return fmt.Errorf("face: Options.Shard: there is no shard %d of %d", o.Shard, o.Shards)
	}
	if o.Method < Automatic || o.Method > DoubleDescription {
		return fmt.Errorf("face: Options.Method: there is no method %d", o.Method)
	}
	return nil
}

// newRun checks a face and the options of a task on it.
func (f *Face) newRun(opts *Options, task string) (*run, error) {
	r := &run{face: f, task: task, opts: *cmp.Or(opts, &Options{}), sameCut: true}
	err := cmp.Or(f.check(), r.opts.check())
	if err != nil {
		return nil, err
	}
	r.blocks = slices.Clone(f.found.Reduction.Blocks)
	return r, nil
}

// isStored reports whether the search has a stored form, which needs every factor in full.
func (o *Options) isStored() bool { return o.Checkpoint != nil || o.Resume != nil || o.Shards > 0 }

// start prepares the search.
func (r *run) start(ctx context.Context) error {
	f, o := r.face, &r.opts
	tooLarge := func(b *factor.Block) bool { return b != nil && b.TooLargeFor(o.MaxWork) }
	if o.MaxWork > 0 && !o.isStored() && slices.ContainsFunc(r.blocks, tooLarge) {
		return ErrWorkLimit
	}
	product, err := f.found.Product(ctx, r.blocks)
	if err != nil {
		return err
	}
	if o.isStored() {
		r.state, err = checkpoint.New(f.Solution.Model, product, r.task, o.Shard, o.Shards)
		if err != nil {
			return err
		}
	}
	search := enum.Options{
		Threads: f.threads(o.Threads), Method: enum.Method(o.Method), MaxWork: max(0, o.MaxWork),
		Shard: max(0, o.Shard-1), Shards: o.Shards,
		AnyTree: r.task == countTask && !o.isStored(),
	}
	if o.Resume != nil {
		product, err = r.state.Resume(o.Resume, len(product.Origin))
		if err != nil {
			return fmt.Errorf("%w: %w", ErrCheckpoint, err)
		}
		sameVariables := func(b *factor.Block, saved factor.Factor) bool { return slices.Equal(b.Variables(), saved.Variables) }
		r.sameCut = slices.EqualFunc(r.blocks, product.Factors, sameVariables)
		search.State = r.state.Search
	}
	if o.CheckpointEvery <= 0 {
		o.CheckpointEvery = checkpointEvery
	}
	if o.Progress != nil || o.Checkpoint != nil {
		search.Tick, search.TickEvery = r.tick, min(tickEvery, o.CheckpointEvery)
	}

	if r.task == listTask {
		r.lift = lift.New(product)
	}
	r.polyhedra = make([]*enum.Polyhedron, len(product.Factors))
	for i, part := range product.Factors {
		r.polyhedra[i] = &enum.Polyhedron{Dimension: part.Dimension, Rows: part.Rows}
		if r.lift != nil {
			r.polyhedra[i].Outputs = r.lift.Outputs[i]
		}
	}
	r.search, err = enum.NewSearch(r.polyhedra, search)
	if err != nil {
		return fmt.Errorf("%w: %w", ErrCheckpoint, err)
	}
	if r.state != nil {
		r.state.Search = r.search.State()
	}
	return nil
}

func (r *run) tick() error {
	if r.opts.Progress != nil {
		r.opts.Progress(Progress{Vertices: r.search.Counts().Vertices, Estimate: r.search.Estimate()})
	}
	if time.Now().Before(r.nextSave) {
		return nil
	}
	return r.save()
}

func (r *run) save() error {
	if r.opts.Checkpoint == nil {
		return nil
	}
	start := time.Now()
	state, err := json.Marshal(r.state)
	if err == nil {
		err = r.opts.Checkpoint(state)
	}
	// On a slow disk, saving still takes only a small share of the time.
	r.nextSave = time.Now().Add(max(r.opts.CheckpointEvery, 4*time.Since(start)))
	return err
}

// nothingFound returns the counts of a run that was stopped before its search began.
func (r *run) nothingFound() *Counts {
	counts := &Counts{Vertices: new(big.Int), Rays: new(big.Int)}
	if r.task == countTask && r.opts.Shards == 0 {
		counts.Factors = make([]FactorCounts, len(r.blocks))
	}
	return counts
}

// finish turns the end of a search into its result.
func (r *run) finish(ctx context.Context, err error) (*Counts, error) {
	if sink, ok := errors.AsType[*enum.SinkError](err); ok {
		return nil, sink.Err
	}
	if errors.Is(err, enum.ErrBadState) {
		return nil, fmt.Errorf("%w: %w", ErrCheckpoint, err)
	}
	stopped := errors.Is(err, budget.ErrLimit) || errors.Is(err, context.Cause(ctx))
	if err != nil && !stopped {
		return nil, err
	}
	if r.search == nil {
		return r.nothingFound(), nil
	}
	if err := r.save(); err != nil {
		return nil, err
	}
	found := r.search.Counts()
	counts := &Counts{Vertices: found.Vertices, Rays: found.Rays, Complete: found.Complete}
	if r.sameCut {
		for _, factor := range found.Factors {
			counts.Factors = append(counts.Factors, FactorCounts(factor))
		}
	}
	if r.opts.Shards > 0 {
		counts.Split = r.state.Split()
	}
	return counts, nil
}
