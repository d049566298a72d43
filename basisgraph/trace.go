package basisgraph

import (
	"context"
	"math/big"

	"github.com/alloptima/alloptima/pivot"
)

// TraceOptions control Trace. The zero value, like nil, asks for the paper's
// depth-first walk within default budgets.
type TraceOptions struct {
	Search Search

	// MaxBases is the most bases to enter. 0 means as many as the default budget
	// has room for, with their tableaux. NoLimit lifts the limit.
	MaxBases int
}

// Walk is the record of the paper's walk: from each basis, for each nonbasic
// slack with a zero reduced cost, and each row that ties in its ratio test,
// pivot if that basis is new. Only Solution is set unless the model has an
// optimum.
type Walk struct {
	Solution *pivot.Solution
	Search   Search
	Steps    []Step
	Visits   []Visit      // the bases in the order met; the first is that of Solution
	Vertices [][]*big.Rat // the CPFs in the order met
	Rays     [][]*big.Rat // primitive integer vectors in the order met

	// Narrow is set if the model is so large that the tableaux hold only the
	// columns whose reduced cost is zero. The walk looks at no others.
	Narrow bool

	// Stopped is nil for a complete walk. Otherwise it is ErrLimit, or the cause
	// of the context's end.
	Stopped error
}

// Visit is a basis that the walk entered.
type Visit struct {
	Parent       int // index into Visits; -1 for the start
	Enter, Leave int // the pivot from the parent
	Vertex       int // index into Walk.Vertices

	// Tableau is nil where memory had no room for it: on a huge model, or far
	// into a walk that was allowed more bases than the default.
	Tableau *pivot.Dictionary
}

// Step is one decision of the walk.
type Step struct {
	Action       Action
	From, To     int // indexes into Visits; for a ray, To is an index into Rays
	Enter, Leave int // slacks; for a ray, Leave is -1
}

// Action is the kind of a step.
type Action int

// The kinds of step. A breadth-first walk has no steps back: it takes up the
// bases in the order in which it met them.
const (
	PivotStep Action = iota // to a new basis
	SeenStep                // a pivot declined, because its basis was met before
	BackStep                // the pivot that returns to the parent
	RayStep                 // no row stops the entering slack
)

// String returns "pivot", "seen", "back" or "ray".
func (a Action) String() string { return name([]string{"pivot", "seen", "back", "ray"}, int(a)) }

// Complete reports whether the walk ran to its end.
func (w *Walk) Complete() bool { return w.Stopped == nil }

// Budgets of a trace. Sizes are in tableau entries, a long number counting as
// several.
const (
	traceBases      = 500
	traceSteps      = 100_000
	traceWide       = 20_000     // the largest tableau that is kept with all its columns
	traceSize       = 1_000_000  // all tableaux together, by default
	traceSizeLifted = 20_000_000 // the same when the caller sets the limit
)

// Trace takes the paper's walk from the basis of s. Columns are tried from left
// to right and tied rows from top to bottom. A walk that a limit or the context
// stops is returned as far as it got, with a nil error.
func Trace(ctx context.Context, s *pivot.Solution, opts *TraceOptions) (*Walk, error) {
	if opts == nil {
		opts = &TraceOptions{}
	}
	if err := checkWalk(s, opts.Search); err != nil {
		return nil, err
	}
	w := &Walk{Solution: s, Search: opts.Search}
	if s.Status != pivot.Optimal {
		return w, nil
	}
	t := &tracer{Walk: w, ctx: ctx, maxBases: opts.MaxBases, room: traceSizeLifted, visits: map[string]int{}}
	if opts.MaxBases == 0 {
		t.room = traceSize
	}
	w.Stopped = t.run()
	w.Vertices, w.Rays = t.vertices.Vectors, t.rays.Vectors
	return w, nil
}
