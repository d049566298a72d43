package face

import (
	"context"
	"errors"
	"math/big"
	"time"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/enum"
)

// Method is a way to find the CPFs of one factor. All give the same CPFs,
// though not in the same order.
type Method int

// The methods.
const (
	// Automatic races the other two on degenerate factors.
	Automatic = Method(enum.Automatic)

	// ReverseSearch walks a tree of bases in constant memory. It is the faster
	// when most CPFs have few bases.
	ReverseSearch = Method(enum.ReverseSearch)

	// DoubleDescription holds all of a factor's CPFs in memory, and does not
	// mind how many bases they have.
	DoubleDescription = Method(enum.DoubleDescription)
)

// ErrWorkLimit ends a list that Options.MaxWork cut short. It is the same error
// as basisgraph.ErrLimit.
var ErrWorkLimit = budget.ErrLimit

// ErrCheckpoint means that Options.Resume is damaged or is from another search.
var ErrCheckpoint = errors.New("the checkpoint does not fit")

// Options adjust the search for CPFs and rays. The zero value and nil ask for
// all of them.
type Options struct {
	// Threads is the number of cores to use; 0 means the Solution's limit, and a
	// negative number means all. It changes no result.
	Threads int

	Method Method

	// MaxWork, if positive, ends the search after about so many nanoseconds of
	// one core. The work is computed, not timed, so the search ends at the same
	// point on every run.
	MaxWork int64

	// Estimate makes a Count that cannot finish look for better lower bounds, and
	// for an estimate. That may take a quarter of MaxWork more, and goes on for up to
	// half a second after the context has ended.
	Estimate bool

	// Shard, from 1 to Shards, restricts the search to one of Shards disjoint
	// parts of about equal size, which together hold every CPF and ray.
	Shard, Shards int

	// Progress, if set, is called a few times a second.
	Progress func(Progress)

	// Checkpoint, if set, is called soon after the start, then every
	// CheckpointEvery (1 s if that is 0), and when the search ends; always
	// between two calls of a Sink. Passing its state as Resume to the same call
	// on the same face continues the search from there. Count and Stream heed
	// these three.
	Checkpoint      func(state []byte) error
	CheckpointEvery time.Duration
	Resume          []byte
}

// Progress is how far a search has come.
type Progress struct {
	Vertices *big.Int // found so far
	Estimate float64  // of the total, from random samples
}

// Counts are the numbers of CPFs and of extreme rays: exact if Complete, and
// proven lower bounds otherwise.
type Counts struct {
	Vertices, Rays *big.Int
	Complete       bool

	// Factors follows Face.Factors. Only Count gives it, and not for a shard.
	Factors []FactorCounts

	// Estimate is nil unless Options.Estimate asked for it and the count is incomplete.
	// A face can also be too large or too degenerate to have one.
	Estimate *Estimate

	// Split identifies how the face was cut into shards. Shards that differ in
	// it are not parts of one whole.
	Split string
}

// Estimate is a guess at the number of CPFs, from random walks in floating point. It
// proves nothing. The true number is likely to lie between Low and High.
type Estimate struct{ Vertices, Low, High *big.Float }

// FactorCounts are the Counts of one factor. A lower bound that would not fit is cut down.
type FactorCounts struct {
	Vertices, Rays int64
	Complete       bool
}

// Count counts the CPFs and rays factor by factor, without listing them. When
// ctx or MaxWork stops it, the result is incomplete and the error is nil.
//
// It is incomplete too if a factor is proven to have more CPFs than MaxWork, or else a
// lifetime, could visit. Such a factor is searched only for a shard or a checkpoint.
func (f *Face) Count(ctx context.Context, opts *Options) (*Counts, error) {
	r, err := f.newRun(opts, countTask)
	if err != nil {
		return nil, err
	}
	counts, err := r.finish(ctx, r.count(ctx))
	if err == nil && counts.Factors != nil {
		r.raiseBounds(ctx, counts)
	}
	return counts, err
}
