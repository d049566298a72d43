package walk

import (
	"cmp"
	"context"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/pivot"
)

// A Reduction is the starting dictionary without the rows that never leave and
// the columns that never enter.
//
// Dropping them changes no basis. A loose slack is positive on the whole optimal
// face, and a constraint that is nowhere tight on a convex set does not shape it.
// The same holds of a multiplier that is positive on the whole dual face.
type Reduction struct {
	Solution *pivot.Solution
	Blocks   []*Block // smallest first

	// TightRows holds each basic slack that is zero on the whole face. By
	// complementary slackness, no other basic slack gets a multiplier.
	TightRows map[int]TightRow

	// Directions holds the variables' rates for each column that can rise on the face.
	Directions map[int][]pivot.Entry

	opts  Options
	spent budget.Work
}

// A TightRow is the result of Solution.Row.
type TightRow struct{ Rates, Prices []pivot.Entry }

func reduce(ctx context.Context, f *face.Face, opts Options) (*Reduction, error) {
	s := f.Solution
	r := &Reduction{Solution: s, TightRows: map[int]TightRow{}, Directions: map[int][]pivot.Entry{}, opts: opts}
	nonbasic := NewSlackSet(len(s.Slacks), s.Nonbasic)
	for _, k := range f.Tight {
		if opts.Set != Reached && !Has(nonbasic, k) {
			rates, prices := s.Row(k)
			r.TightRows[k] = TightRow{rates, prices}
			if err := r.spend(ctx, r.solveWork(rates, prices)); err != nil {
				return nil, err
			}
		}
	}
	entering := s.Nonbasic
	if opts.Set != Feasible {
		entering = mayEnter(s, r.TightRows)
	}
	loose := NewSlackSet(len(s.Slacks), f.Loose)
	columns := make(map[int][]pivot.Entry, len(entering))
	for _, k := range entering {
		rates, variables := s.Column(k)
		if err := r.spend(ctx, r.solveWork(rates, variables)); err != nil {
			return nil, err
		}
		rates = slices.DeleteFunc(slices.Clone(rates), func(e pivot.Entry) bool { return Has(loose, e.Index) })
		if len(rates) > 0 || s.ReducedCosts[k].Sign() == 0 {
			columns[k] = rates
		}
		if _, tight := slices.BinarySearch(f.Tight, k); !tight {
			r.Directions[k] = variables
		}
	}
	return r, r.buildBlocks(ctx, columns)
}

func (r *Reduction) buildBlocks(ctx context.Context, columns map[int][]pivot.Entry) error {
	parts := split(len(r.Solution.Slacks), columns)
	for _, p := range parts {
		if err := r.spend(ctx, p.work(r.Solution, columns)); err != nil {
			return err
		}
	}
	// One large block can take long, and the caller does not wait for it once the
	// context has ended.
	built := make(chan []*Block, 1)
	go func() {
		var blocks []*Block
		for i := 0; i < len(parts) && ctx.Err() == nil; i++ {
			blocks = append(blocks, parts[i].build(r.Solution, columns))
		}
		built <- blocks
	}()
	select {
	case r.Blocks = <-built:
	case <-ctx.Done():
	}
	slices.SortStableFunc(r.Blocks, func(a, b *Block) int { return cmp.Compare(a.cells(), b.cells()) })
	return context.Cause(ctx)
}

// solveWork returns the work of the exact solve that gave some results.
func (r *Reduction) solveWork(results ...[]pivot.Entry) budget.Work {
	work := int64(200 * (len(r.Solution.Model.Rows) + len(r.Solution.Model.Variables)))
	for _, e := range slices.Concat(results...) {
		work += 4 * budget.RatWork(e.Value)
	}
	return work
}

func (r *Reduction) spend(ctx context.Context, work budget.Work) error {
	r.spent += work
	if r.spent > r.opts.ReduceWork {
		return budget.ErrLimit
	}
	if r.spent > probeWork {
		r.reportSlow()
	}
	return context.Cause(ctx)
}
