package face

import (
	"cmp"
	"context"
	"errors"
	"fmt"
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

	// Variables, if not nil, lists the variables whose Ranges and CostRanges are
	// wanted. Those of the others may then not be Known.
	Variables []int

	// Progress, if set, is told how many of the ranges' and prices' linear
	// programs are settled. Calls are frequent, but never concurrent.
	Progress func(done, total int)
}

// Analysis says how the optima of a linear program differ, primal and dual, and
// why. Slacks are named by their index in Solution.Slacks. Its numbers may
// be shared and must not be changed.
//
// The optimal partition is Hull.Tight: those slacks have a positive multiplier
// in some dual optimum, and all others are positive in some optimum.
//
// An analysis of the variables alone has its Hull, its Extent and its Ranges, and
// its Prices are nil. That of a near-optimal set is always such a one, since only
// an optimum has prices.
type Analysis struct {
	// Hull and Face are nil if the Solution is not optimal. Analyze never returns
	// that, but package render accepts it. [AffineHull.Analyze] may leave out the Face.
	Solution *pivot.Solution
	Hull     *AffineHull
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
//
// Of a near-optimal set it finds only the ranges, and Ranging is an error.
func (f *Face) Analyze(ctx context.Context, opts *AnalysisOptions) (*Analysis, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	opts = cmp.Or(opts, &AnalysisOptions{})
	if err := opts.check(f.Solution); err != nil {
		return nil, err
	}
	hull := &AffineHull{Solution: f.Solution, Dimension: f.Dimension, Tight: f.Tight, found: f.found.Hull}
	if f.Solution.Near != nil {
		a := hull.analyzeVariables(ctx, opts)
		a.Face = f
		return a, nil
	}
	run := analysis.Run
	if opts.RangesOnly {
		run = analysis.Ranges
	}
	r, err := run(ctx, f.found, opts.internal(f.Solution))
	if err != nil {
		return nil, err
	}
	a := hull.analysisOf(r)
	a.Face = f
	a.Prices = make([]Price, len(f.Solution.Model.Rows))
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

// Analyze is [Face.Analyze] for a model on which the factors may take long.
//
// It analyzes the variables alone, by linear programs on the sparse model, for a
// near-optimal set. So it does for chosen Variables without Ranging, unless the
// factors and the prices are cheap. Otherwise it first finds the Face. If the context
// ends before that, the result still has the Hull and the ranges that need no search.
func (h *AffineHull) Analyze(ctx context.Context, opts *AnalysisOptions) (*Analysis, error) {
	if h == nil || h.found == nil {
		return nil, errors.New("face: the AffineHull did not come from NewAffineHull")
	}
	opts = cmp.Or(opts, &AnalysisOptions{})
	if err := opts.check(h.Solution); err != nil {
		return nil, err
	}
	wantsLittle := opts.Variables != nil && !opts.Ranging
	if h.Solution.Near != nil || wantsLittle && analysis.HasLargeDictionaries(h.found) {
		return h.analyzeVariables(ctx, opts), nil
	}
	f, err := h.Face(ctx)
	if err == nil {
		return f.Analyze(ctx, opts)
	}
	if ctx.Err() == nil {
		return nil, err
	}
	m := h.Solution.Model
	a := h.analyzeVariables(ctx, opts)
	a.Complete = false
	a.Prices = make([]Price, len(m.Rows))
	if opts.Ranging && !opts.RangesOnly {
		a.RHSRanges = make([]Allowance, len(m.Rows))
		a.CostRanges = make([]Allowance, len(m.Variables))
	}
	return a, nil
}

func (h *AffineHull) analyzeVariables(ctx context.Context, opts *AnalysisOptions) *Analysis {
	return h.analysisOf(analysis.Variables(ctx, h.found, opts.internal(h.Solution)))
}

// analysisOf converts all of a result but its prices and its dual face.
func (h *AffineHull) analysisOf(r *analysis.Result) *Analysis {
	a := &Analysis{
		Solution: h.Solution, Hull: h, Complete: r.Complete, Extent: extentOf(r.Size),
		Ranges:    make([]Range, len(r.Ranges)),
		RHSRanges: allowancesOf(r.RHSRanges), CostRanges: allowancesOf(r.CostRanges),
		Witness: (*Witness)(r.Witness), Redundant: r.Redundant, Undecided: r.Undecided,
	}
	if len(h.Solution.Lines) > 0 {
		a.Extent = Unbounded
	}
	for v, x := range r.Ranges {
		a.Ranges[v] = Range{Limit(x.Min), Limit(x.Max)}
	}
	return a
}

// check returns an error that names the option which does not fit s, if any.
func (o *AnalysisOptions) check(s *pivot.Solution) error {
	if s.Near != nil && o.Ranging && !o.RangesOnly {
		return errors.New("face: AnalysisOptions.Ranging is about the optimum, and does not apply to a near-optimal set")
	}
	for _, v := range o.Variables {
		if v < 0 || v >= len(s.X) {
			return fmt.Errorf("face: AnalysisOptions.Variables: the model has no variable %d", v)
		}
	}
	return nil
}

func (o *AnalysisOptions) internal(s *pivot.Solution) analysis.Options {
	return analysis.Options{Threads: cmp.Or(o.Threads, s.Threads), Ranging: o.Ranging, Variables: o.Variables, Progress: o.Progress}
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
