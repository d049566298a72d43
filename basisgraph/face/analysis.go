package face

import (
	"cmp"
	"context"
	"math/big"

	"github.com/alloptima/alloptima/internal/analysis"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// AnalysisOptions adjust Analyze. Nil means the defaults.
type AnalysisOptions struct {
	// Threads is the number of cores to use; 0 means the Solution's limit, and a
	// negative number means all. It changes no result.
	Threads int

	// Ranging adds the RHSRanges and the CostRanges.
	Ranging bool

	// RangesOnly finds the Ranges, then the Prices and the Dual, and nothing else,
	// whatever Ranging says. That is quicker, and all that a figure of them needs.
	RangesOnly bool

	// Progress, if set, is told how many of the ranges' and prices' linear
	// programs are settled. Calls are frequent, but never concurrent.
	Progress func(done, total int)
}

// Analysis says how the optima of a linear program differ, primal and dual, and
// why. Slacks are named by their index in Solution.Slacks. Its numbers may
// be shared and must not be changed.
//
// The optimal partition is Face.Tight: those slacks have a positive multiplier
// in some dual optimum, and all others are positive in some optimum.
type Analysis struct {
	// Face is nil if the Solution is not optimal. Analyze never returns that, but
	// package render accepts it.
	Solution *pivot.Solution
	Face     *Face

	// Complete is false if the context ended first. Then Dual and Witness may be
	// nil, an Extent may be unknown, and a Limit may not be Known.
	Complete bool

	Extent Extent  // of the face, lines included
	Ranges []Range // by variable
	Prices []Price // by row

	// RHSRanges, by row, and CostRanges, by variable, are nil unless
	// AnalysisOptions.Ranging asked for them. Over its range, a right-hand side is
	// worth its Left or Right price, and a cost the Min or Max of its variable.
	RHSRanges, CostRanges []Allowance

	Dual    *DualFace
	Witness *Witness

	// Redundant lists, in order, the slacks that are zero at some optimum
	// although the model without that one bound has the same optima. Two of them
	// cannot always go together. Undecided lists the slacks that may belong here
	// too, but that a fixed budget of work did not reach.
	Redundant, Undecided []int
}

// Extent tells whether a face is bounded.
type Extent int

// The extents. Only an incomplete analysis leaves one unknown.
const (
	UnknownExtent Extent = iota
	Bounded
	Unbounded
)

// Limit is one end of an interval.
type Limit struct {
	Known bool
	Value *big.Rat // nil if the interval has no end on this side
}

// Range holds the least and the greatest value of a variable over all optima.
type Range struct{ Min, Max Limit }

// Price holds the one-sided derivatives of the optimal value in a row's
// right-hand side. Both sides of a ranged row move together. A Known limit
// without a Value means that any move that way makes the model infeasible.
type Price struct{ Left, Right Limit }

// Allowance says by how much a right-hand side or a cost can fall and rise, with
// all else unchanged, while the optimal value stays linear in it. That depends on
// no basis. Both sides of a ranged row move together.
//
// Each way has its own slope, so an amount is 0 only if any move that way makes
// the model infeasible or unbounded. A Known limit without a Value has no end.
type Allowance struct{ Decrease, Increase Limit }

// DualFace describes the set of dual optima, each taken as its multipliers on
// the slacks. The dual optimum is unique if Dimension is 0.
type DualFace struct {
	Dimension int
	Extent    Extent

	// Dependencies are the reason why Dimension is not 0. Their Excess adds up to it.
	Dependencies []Dependency

	// Lines counts the equality rows that could be dropped together because they
	// follow from the other equalities and the fixed variables. Equalities lists
	// the rows involved. Their prices can shift without end while no multiplier
	// on a slack changes, so Dimension and Extent leave that out.
	Lines      int
	Equalities []int
}

// Dependency is a group of tight slacks that are linearly dependent, given the
// equalities, so that they can trade their multipliers among themselves.
type Dependency struct {
	Slacks []int // sorted
	Excess int   // their number less their rank
	Rows   []int // the rows whose prices change with them, sorted; never one of Equalities
}

// Witness is a strictly complementary pair of optima: of each slack and its
// multiplier, exactly one is positive.
type Witness struct {
	X      []*big.Rat // by variable
	Prices []*big.Rat // by row

	// Values and Multipliers are by slack, and never negative.
	Values, Multipliers []*big.Rat
}

// Analyze describes the face and its dual without listing their vertices. If the
// context ends it returns what it has, with Complete false and no error.
func (f *Face) Analyze(ctx context.Context, opts *AnalysisOptions) (*Analysis, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	opts = cmp.Or(opts, &AnalysisOptions{})
	run := analysis.Run
	if opts.RangesOnly {
		run = analysis.Ranges
	}
	r, err := run(ctx, f.found, analysis.Options{Threads: f.threads(opts.Threads), Ranging: opts.Ranging, Progress: opts.Progress})
	if err != nil {
		return nil, err
	}
	a := &Analysis{
		Solution: f.Solution, Face: f, Complete: r.Complete, Extent: extentOf(r.Size),
		Ranges: make([]Range, len(r.Ranges)), Prices: make([]Price, len(f.Solution.Model.Rows)),
		RHSRanges: allowancesOf(r.RHSRanges), CostRanges: allowancesOf(r.CostRanges),
		Witness: (*Witness)(r.Witness), Redundant: r.Redundant, Undecided: r.Undecided,
	}
	if len(f.Solution.Lines) > 0 {
		a.Extent = Unbounded
	}
	for v, x := range r.Ranges {
		a.Ranges[v] = Range{Limit(x.Min), Limit(x.Max)}
	}
	// The optimal value is convex in a right-hand side when it is a minimum,
	// and concave when it is a maximum.
	for i, x := range r.Prices {
		if f.Solution.Model.Sense == lp.Maximize {
			x.Min, x.Max = x.Max, x.Min
		}
		a.Prices[i] = Price{Limit(x.Min), Limit(x.Max)}
	}
	if d := r.Dual; d != nil {
		a.Dual = &DualFace{Dimension: d.Dimension, Extent: extentOf(r.DualSize), Lines: d.Lines, Equalities: d.Equalities}
		for _, group := range d.Dependencies {
			a.Dual.Dependencies = append(a.Dual.Dependencies, Dependency(group))
		}
	}
	return a, nil
}

func allowancesOf(found []analysis.Allowance) []Allowance {
	if found == nil {
		return nil
	}
	allowances := make([]Allowance, len(found))
	for i, a := range found {
		allowances[i] = Allowance{Limit(a.Decrease), Limit(a.Increase)}
	}
	return allowances
}

func extentOf(size analysis.Limit) Extent {
	switch {
	case !size.Known:
		return UnknownExtent
	case size.Value == nil:
		return Unbounded
	}
	return Bounded
}
