// Package alloptima gives all optima of a linear program, exactly.
//
// State a model with an [lp.Builder] or read one with [lp.ReadFile], and pass it
// to [Solve]. The optima are the convex combinations of the optimal corner point
// feasible solutions (CPFs), plus nonnegative multiples of the rays, plus any
// multiples of the lines.
package alloptima

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// ErrLimit is what [Result.Stopped] matches when a limit cut a list short.
var ErrLimit = budget.ErrLimit

// These are the values of [Result.Status].
const (
	Optimal    = pivot.Optimal
	Infeasible = pivot.Infeasible
	Unbounded  = pivot.Unbounded
)

// Options adjust [Solve]. A nil *Options means the defaults.
type Options struct {
	// Threads is the number of cores to use; 0 means all. It changes no result.
	Threads int

	// MaxVertices limits the list of CPFs, and likewise that of rays. Negative
	// means no limit. 0 means 10,000, or fewer for a model with very many
	// variables, and also ends a search after a fixed amount of work.
	MaxVertices int

	// Gap, such as "5%", "12.5" or "all", asks for the near-optimal set in place of the optima.
	Gap pivot.Gap
}

const (
	defaultVertices             = 10_000
	defaultNumbers              = 10_000_000 // in one list
	listWork        budget.Work = 5e9        // for each list under the default limit
	afterStopWork   budget.Work = 1e9        // for each search once the answer is partial
)

// Solve finds the optima of a model. It lists no bases, and it relaxes integer
// restrictions. An infeasible or unbounded model is a [Result.Status], not an error.
//
// If a limit or the context stops the listing, Solve returns what it has found,
// with [Result.Stopped] set and no error. The error is a bad option, one that
// wraps [lp.ErrInvalid], or the cause of a context that ended before the listing.
func Solve(ctx context.Context, model *lp.Model, opts *Options) (*Result, error) {
	if opts == nil {
		opts = new(Options)
	}
	if opts.Threads < 0 {
		return nil, fmt.Errorf("the option Threads is %d, but must be 0 or more", opts.Threads)
	}
	optimum, err := pivot.Solve(ctx, model, &pivot.Options{Threads: opts.Threads})
	if err != nil {
		return nil, err
	}
	solution := optimum
	if opts.Gap != "" {
		solution, err = optimum.Within(ctx, opts.Gap)
		if err != nil {
			return nil, err
		}
	}
	r := &Result{Status: optimum.Status, Near: solution.Near, VertexCount: new(big.Int), RayCount: new(big.Int), CountsExact: true}
	for _, v := range model.Variables {
		r.Variables = append(r.Variables, v.Name)
	}
	if solution.Status != Optimal {
		return r, nil
	}
	r.Face, err = face.New(ctx, solution)
	if err != nil {
		return nil, err
	}
	r.Objective = optimum.Objective
	r.Dimension = r.Face.Dimension
	r.Lines = solution.Lines
	if err := r.list(ctx, opts); err != nil {
		return nil, err
	}
	return r, nil
}

// list fills in the CPFs, the rays and their counts.
func (r *Result) list(ctx context.Context, opts *Options) error {
	search := &face.Options{Threads: opts.Threads}
	limit := opts.MaxVertices
	if limit == 0 {
		limit = min(defaultVertices, 1+defaultNumbers/(1+len(r.Variables)))
		search.MaxWork = listWork
	}
	var verticesStop, raysStop error
	r.Vertices, verticesStop = collect(r.Face.Vertices(ctx, search), limit, "CPFs")
	if len(r.Vertices) == 0 {
		r.Vertices = append(r.Vertices, r.Face.Origin())
	}
	if verticesStop != nil {
		// Rays are found at CPFs, of which there may be too many to visit.
		search.MaxWork = afterStopWork
	}
	r.Rays, raysStop = collect(r.Face.Rays(ctx, search), limit, "rays")
	r.VertexCount.SetInt64(int64(len(r.Vertices)))
	r.RayCount.SetInt64(int64(len(r.Rays)))
	r.Stopped = cmp.Or(verticesStop, raysStop)
	if r.Stopped == nil {
		return nil
	}

	search.MaxWork = afterStopWork
	search.Estimate = true
	counts, err := r.Face.Count(ctx, search)
	if err != nil {
		return err
	}
	r.CountsExact = counts.Complete
	r.Estimate = counts.Estimate
	if counts.Vertices.Cmp(r.VertexCount) > 0 {
		r.VertexCount = counts.Vertices
	}
	if counts.Rays.Cmp(r.RayCount) > 0 {
		r.RayCount = counts.Rays
	}
	return nil
}

// collect returns the first vectors of a stream, sorted, and the reason if
// those are not all. A negative limit is none.
func collect(stream iter.Seq2[[]*big.Rat, error], limit int, things string) (vectors [][]*big.Rat, stop error) {
	for v, err := range stream {
		switch {
		case errors.Is(err, face.ErrWorkLimit):
			stop = fmt.Errorf("%w: the search for %s used up its work", ErrLimit, things)
		case err != nil:
			stop = err
		case len(vectors) == limit:
			stop = fmt.Errorf("%w: there are more than %d %s", ErrLimit, limit, things)
		}
		if stop != nil {
			break
		}
		vectors = append(vectors, v)
	}
	slices.SortFunc(vectors, exact.Compare)
	return vectors, stop
}
