// Package analysis describes an optimal face and its dual by linear programs
// alone: the ranges of variables and of prices, a strictly complementary pair,
// the redundant slacks, and the ranges of right-hand sides and costs.
package analysis

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/factor"
)

// Result is what an analysis found. The fields are those of face.Analysis.
type Result struct {
	Complete bool

	Ranges []Range // by variable
	Prices []Range // by row; nil if Dual is

	RHSRanges, CostRanges []Allowance // nil without Options.Ranging

	// Size and DualSize have an end just if the face and its dual, lines apart, are bounded.
	Size, DualSize Limit

	Dual                 *Dual
	Witness              *Witness
	Redundant, Undecided []int
}

// Options are those of face.AnalysisOptions.
type Options struct {
	Threads   int
	Ranging   bool
	Variables []int
	Progress  func(done, total int)
}

// wanted marks those of n variables whose ranges are asked for.
func (o Options) wanted(n int) []bool {
	marks := slices.Repeat([]bool{o.Variables == nil}, n)
	for _, v := range o.Variables {
		marks[v] = true
	}
	return marks
}

// progress counts what is settled, and tells a receiver if there is one.
type progress struct {
	mu          sync.Mutex
	done, total int
	tell        func(done, total int)
}

func (p *progress) settled() { p.add(1) }

func (p *progress) add(settled int) {
	if p.tell != nil {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.done += settled
		p.tell(p.done, p.total)
	}
}

// Run analyses f. If the context ends it returns what it has, and no error.
func Run(ctx context.Context, f *factor.Face, opts Options) (*Result, error) {
	r, threads := &Result{}, opts.Threads
	count := &progress{tell: opts.Progress}
	m := f.Solution.Model
	wanted := opts.wanted(len(m.Variables))
	if opts.Ranging {
		r.RHSRanges = make([]Allowance, len(m.Rows))
		r.CostRanges = make([]Allowance, len(m.Variables))
		count.total = 2 * len(m.Rows)
		for _, isWanted := range wanted {
			if isWanted {
				count.total += 2
			}
		}
	}
	var dual *DualFace
	var dualErr, witnessErr error
	steps := []func(){
		func() { dual, dualErr = NewDualFace(ctx, f, threads) },
		func() { r.Witness, witnessErr = findWitness(ctx, f.Hull, threads) },
	}
	atOnce := threads
	if threads > 0 {
		atOnce = 1 // Either step may use up a limit by itself.
	}
	budget.ForEach(ctx, atOnce, len(steps), func(i int) { steps[i]() })
	if err := cmp.Or(dualErr, witnessErr); err != nil && ctx.Err() == nil {
		return nil, err
	}

	// Tests change roles, and the face may be in use elsewhere.
	primal := *f.Reduction
	primal.Roles = slices.Clone(primal.Roles)
	surveys := []*survey{newSurvey(ctx, &primal, onLines(f.Solution), wanted)}
	if dual != nil {
		surveys = append(surveys, newSurvey(ctx, dual.Reduction, dual.onLine, nil))
	}
	r.Complete = runSurveys(ctx, surveys, threads, count, true) == nil

	r.Ranges, r.Size = surveys[0].ranges(), surveys[0].size()
	if dual != nil {
		r.Dual = &dual.Dual
		r.Prices, r.DualSize = surveys[1].ranges(), surveys[1].size()
	}
	r.findRedundant(f, &primal, dual)
	if opts.Ranging && r.Complete {
		r.Complete = r.findAllowances(ctx, f.Solution, wanted, threads, count.settled) == nil
	}
	return r, nil
}

// Ranges finds only the ranges of the variables and then those of the prices, so
// that a run that is stopped has the variables first. It ends as Run does.
func Ranges(ctx context.Context, f *factor.Face, opts Options) (*Result, error) {
	r := &Result{}
	count := &progress{tell: opts.Progress}
	primal := *f.Reduction
	primal.Roles = slices.Clone(primal.Roles)
	variables := newSurvey(ctx, &primal, onLines(f.Solution), opts.wanted(len(f.Solution.X)))
	stopped := runSurveys(ctx, []*survey{variables}, opts.Threads, count, false)
	r.Ranges, r.Size = variables.ranges(), variables.size()
	if stopped != nil {
		return r, nil
	}
	dual, err := NewDualFace(ctx, f, opts.Threads)
	if err != nil && ctx.Err() != nil {
		return r, nil
	} else if err != nil {
		return nil, err
	}
	prices := newSurvey(ctx, dual.Reduction, dual.onLine, nil)
	r.Complete = runSurveys(ctx, []*survey{prices}, opts.Threads, count, false) == nil
	r.Dual, r.Prices, r.DualSize = &dual.Dual, prices.ranges(), prices.size()
	return r, nil
}

// findRedundant reads Redundant and Undecided off the roles; d may be nil.
//
// A slack that is not tight can go unless it alone makes a facet of the face.
// For a tight slack it is the other way round. It can go if it is a nonnegative
// combination of the other tight slacks and the gain in the objective. That
// combination is a dual solution in which only its own multiplier is negative,
// so the slack can go just if its multiplier alone makes a facet of the dual.
func (r *Result) findRedundant(f *factor.Face, primal *factor.Reduction, d *DualFace) {
	note := func(k int, redundant, decided bool) {
		if !decided {
			r.Undecided = append(r.Undecided, k)
		} else if redundant {
			r.Redundant = append(r.Redundant, k)
		}
	}
	twinned := primal.Twinned()
	var dualTwinned []bool
	if d != nil {
		dualTwinned = d.Twinned()
	}
	for k, inner := range f.InnerSlacks() {
		switch tight := f.Hull.Tight[k]; {
		case tight && d == nil:
			note(k, false, false)
		case tight:
			multiplier := d.multiplier[k]
			role, twins := d.Role(multiplier), dualTwinned[multiplier]
			note(k, role == factor.Facet && !twins, role.Proven() || twins)
		case inner >= 0:
			role := primal.Role(inner)
			note(k, role == factor.WeaklyRedundant || role == factor.Facet && twinned[inner], role.Proven())
		}
	}
}
