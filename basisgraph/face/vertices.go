package face

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/enum"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/lift"
)

// Vertices yields every CPF once, in an order that is the same on every run. If
// the search is stopped, the last pair holds the reason. The numbers may be
// shared between CPFs and must not be changed.
func (f *Face) Vertices(ctx context.Context, opts *Options) iter.Seq2[[]*big.Rat, error] {
	return f.vectors(ctx, opts, false)
}

// Rays yields every extreme ray once, as a primitive integer vector. It ends as
// Vertices does.
func (f *Face) Rays(ctx context.Context, opts *Options) iter.Seq2[[]*big.Rat, error] {
	return f.vectors(ctx, opts, true)
}

func (f *Face) vectors(ctx context.Context, opts *Options, rays bool) iter.Seq2[[]*big.Rat, error] {
	return func(yield func([]*big.Rat, error) bool) {
		plain := *cmp.Or(opts, &Options{})
		plain.Checkpoint, plain.Resume = nil, nil
		r, err := f.newRun(&plain, listTask)
		if err == nil {
			err = r.start(ctx)
		}
		if err == nil && rays {
			err = r.search.ListRays(ctx, r.lift.Vectors(exact.Zeros(len(f.found.Origin)), yield))
		} else if err == nil {
			err = r.search.ListVertices(ctx, r.lift.Vectors(f.found.Origin, yield))
		}
		if err != nil && !errors.Is(err, budget.ErrEnough) {
			yield(nil, err)
		}
	}
}

// Sink receives CPFs or rays as rows of text: Prefix, then the values as "n" or
// "n/d" with Separator between them, then Suffix.
type Sink struct {
	Prefix, Separator, Suffix string

	// Variables lists the variables to write. Nil means all.
	Variables []int

	// Write gets one or more whole rows, which it must not keep.
	Write func(rows []byte) error
}

// Stream writes every CPF to each of the first sinks, and then every ray to each
// of the second. It is Vertices and Rays without a big.Rat for each number, and
// its memory does not grow with the output. The result counts what was written.
// When ctx or MaxWork stops it, the result is incomplete and the error is nil.
func (f *Face) Stream(ctx context.Context, vertices, rays []Sink, opts *Options) (*Counts, error) {
	r, err := f.newRun(opts, listTask)
	if err != nil {
		return nil, err
	}
	err = r.start(ctx)
	if err != nil {
		return r.finish(ctx, err)
	}
	vertexSink, err := r.textSink(vertices, f.found.Origin)
	if err != nil {
		return nil, err
	}
	raySink, err := r.textSink(rays, exact.Zeros(len(f.found.Origin)))
	if err != nil {
		return nil, err
	}
	err = r.search.ListVertices(ctx, vertexSink)
	if err == nil {
		err = r.search.ListRays(ctx, raySink)
	}
	return r.finish(ctx, err)
}

func (r *run) textSink(sinks []Sink, base []*big.Rat) (*enum.Sink, error) {
	formats := make([]lift.Format, len(sinks))
	for i, sink := range sinks {
		if sink.Write == nil {
			return nil, errors.New("face: Sink.Write is nil")
		}
		for _, v := range sink.Variables {
			if v < 0 || v >= len(base) {
				return nil, fmt.Errorf("face: Sink.Variables: there is no variable %d", v)
			}
		}
		formats[i] = lift.Format(sink)
	}
	return r.lift.Text(base, formats), nil
}
