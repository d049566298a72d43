package alloptima

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// ProjectOptions adjust [Project]. A nil *ProjectOptions means the defaults.
type ProjectOptions struct {
	// Threads is the number of cores to use; 0 means all. It changes no result.
	Threads int

	// Gaps, such as "1%" and "5%", ask for nested near-optimal sets in place of the optima.
	Gaps []pivot.Gap

	// Tolerance, such as 1/100, ends the search once an inner and an outer bound are within
	// that share of each axis's extent. Nil or 0 asks for the exact sets.
	Tolerance *big.Rat
}

// Project gives the optima of a model as seen in one to five variables or sums, such as
// "wind = w1 + w2, solar"; [face.ParseAxes] has the details. It lists no CPFs, so it suits
// large models. An infeasible or unbounded model gives no Images, and is not an error.
//
// If the context ends during the search, Project returns proven bounds, with Complete
// false and no error. The error is a bad axis or option, one that wraps [lp.ErrInvalid],
// or the cause of a context that ended before the search.
func Project(ctx context.Context, model *lp.Model, onto string, opts *ProjectOptions) (*face.Projection, error) {
	opts = cmp.Or(opts, &ProjectOptions{})
	if opts.Threads < 0 {
		return nil, fmt.Errorf("the option Threads is %d, but must be 0 or more", opts.Threads)
	}
	axes, err := face.ParseAxes(model, onto)
	if err != nil {
		return nil, err
	}
	solution, err := pivot.Solve(ctx, model, &pivot.Options{Threads: opts.Threads})
	if err != nil {
		return nil, err
	}
	return face.Project(ctx, solution, axes, &face.ProjectOptions{Gaps: opts.Gaps, Tolerance: opts.Tolerance})
}
