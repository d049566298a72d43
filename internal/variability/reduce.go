package variability

import (
	"context"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
	"github.com/alloptima/alloptima/internal/standard"
)

// An interval holds two bounds. A missing one is nil.
type interval struct{ lower, upper *big.Rat }

func (b interval) isPoint() bool { return standard.IsFixed(b.lower, b.upper) }

// minus returns the interval moved down by an amount.
func (b interval) minus(amount *big.Rat) interval {
	if b.lower != nil {
		b.lower = simplex.Difference(b.lower, amount)
	}
	if b.upper != nil {
		b.upper = simplex.Difference(b.upper, amount)
	}
	return b
}

// over returns the interval divided by a number other than 0.
func (b interval) over(divisor *big.Rat) interval {
	if b.lower != nil {
		b.lower = new(big.Rat).Quo(b.lower, divisor)
	}
	if b.upper != nil {
		b.upper = new(big.Rat).Quo(b.upper, divisor)
	}
	if divisor.Sign() < 0 {
		return interval{b.upper, b.lower}
	}
	return b
}

// intersect returns what two intervals have in common.
func (b interval) intersect(other interval) interval {
	if b.lower == nil || other.lower != nil && other.lower.Cmp(b.lower) > 0 {
		b.lower = other.lower
	}
	if b.upper == nil || other.upper != nil && other.upper.Cmp(b.upper) < 0 {
		b.upper = other.upper
	}
	return b
}

// A substitute says that a variable equals scale*x[column] + offset throughout
// the polyhedron. For a constant, the column is -1.
type substitute struct {
	column        int
	scale, offset *big.Rat
}

// A constraint bounds a sum of terms.
type constraint struct {
	terms []exact.Entry
	interval
}

// A reduction is a polyhedron from which variables have been eliminated. Only
// primal reductions serve here: they keep every point, whereas a solver's presolve
// need keep just one optimum.
type reduction struct {
	rows []constraint

	// These are by column of the original problem.
	bounds      []interval
	substitutes []*substitute // A column that remains has none.
	followers   []int         // So many eliminated columns are multiples of this one.
}

// reduce eliminates the variables that are fixed, and those that an equation ties to
// one other. Rows with one term become bounds. The problem must be feasible.
func reduce(ctx context.Context, p *simplex.Problem) (*reduction, error) {
	r := &reduction{
		bounds:      make([]interval, p.Columns),
		substitutes: make([]*substitute, p.Columns),
		followers:   make([]int, p.Columns),
	}
	for j := range p.Columns {
		r.narrow(j, interval{p.Lower[j], p.Upper[j]})
	}
	for i, terms := range p.Rows {
		sides := interval{p.Lower[p.Columns+i], p.Upper[p.Columns+i]}
		if sides != (interval{}) {
			r.rows = append(r.rows, constraint{terms, sides})
		}
	}
	// Each pass runs against the last, so that a chain of rows in either order falls in one.
	const mostPasses = 40
	for pass := range mostPasses {
		before := len(r.rows)
		for range 2 {
			if err := r.sweep(ctx, pass < mostPasses-1); err != nil {
				return nil, err
			}
			slices.Reverse(r.rows)
		}
		if len(r.rows) == before {
			break
		}
	}
	return r, nil
}

// sweep rewrites each row in the columns that remain. If asked to, it also drops the
// rows that a bound or a substitute can stand for.
func (r *reduction) sweep(ctx context.Context, drop bool) error {
	kept := r.rows[:0]
	for _, row := range r.rows {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		row = r.rewrite(row)
		if len(row.terms) == 0 || drop && r.absorb(row) {
			continue
		}
		kept = append(kept, row)
	}
	r.rows = kept
	return nil
}

// absorb turns a row into a bound or a substitute, and reports whether it could.
func (r *reduction) absorb(row constraint) bool {
	switch {
	case len(row.terms) == 1:
		r.narrow(row.terms[0].Index, row.over(row.terms[0].Value))
		return true
	case len(row.terms) == 2 && row.isPoint():
		return r.tie(row.terms[0], row.terms[1], row.lower)
	}
	return false
}

// narrow adds bounds to a column, and eliminates it if they leave one value.
func (r *reduction) narrow(column int, bounds interval) {
	bounds = r.bounds[column].intersect(bounds)
	r.bounds[column] = bounds
	if bounds.isPoint() {
		r.substitutes[column] = &substitute{column: -1, offset: bounds.lower}
	}
}

// tie eliminates one of two terms whose sum is given, and reports whether it did. It
// declines a long ratio, which would make every later solve work with long numbers.
func (r *reduction) tie(kept, dropped exact.Entry, sum *big.Rat) bool {
	const mostWords = 2
	if r.followers[kept.Index] < r.followers[dropped.Index] {
		kept, dropped = dropped, kept
	}
	scale := new(big.Rat).Quo(kept.Value, dropped.Value)
	if budget.Words(scale) > mostWords {
		return false
	}
	scale.Neg(scale)
	offset := new(big.Rat).Quo(sum, dropped.Value)
	r.substitutes[dropped.Index] = &substitute{kept.Index, scale, offset}
	r.followers[kept.Index] += 1 + r.followers[dropped.Index]
	r.narrow(kept.Index, r.bounds[dropped.Index].minus(offset).over(scale))
	return true
}

// resolve returns what stands for a column among those that remain, or nil if it
// remains itself.
func (r *reduction) resolve(column int) *substitute {
	s := r.substitutes[column]
	if s == nil || s.column < 0 {
		return s
	}
	inner := r.resolve(s.column)
	if inner == nil {
		return s
	}
	composed := &substitute{column: inner.column, offset: exact.PlusProduct(s.offset, s.scale, inner.offset)}
	if inner.column >= 0 {
		composed.scale = new(big.Rat).Mul(s.scale, inner.scale)
	}
	r.substitutes[column] = composed
	return composed
}

// rewrite returns a row in the columns that remain, without terms that are 0.
func (r *reduction) rewrite(row constraint) constraint {
	isStale := func(t exact.Entry) bool { return r.substitutes[t.Index] != nil || t.Value.Sign() == 0 }
	if !slices.ContainsFunc(row.terms, isStale) {
		return row
	}
	terms := make([]exact.Entry, 0, len(row.terms))
	constant := new(big.Rat)
	for _, t := range row.terms {
		s := r.resolve(t.Index)
		if s == nil {
			terms = append(terms, t)
			continue
		}
		constant = exact.PlusProduct(constant, t.Value, s.offset)
		if s.column >= 0 {
			terms = append(terms, exact.Entry{Index: s.column, Value: new(big.Rat).Mul(t.Value, s.scale)})
		}
	}
	return constraint{collect(terms), row.minus(constant)}
}

// collect sorts terms, adds up those of one column, and drops those that are 0.
func collect(terms []exact.Entry) []exact.Entry {
	slices.SortFunc(terms, func(a, b exact.Entry) int { return a.Index - b.Index })
	sums := terms[:0]
	for _, t := range terms {
		if last := len(sums) - 1; last >= 0 && sums[last].Index == t.Index {
			sums[last].Value = new(big.Rat).Add(sums[last].Value, t.Value)
		} else {
			sums = append(sums, t)
		}
	}
	return slices.DeleteFunc(sums, func(t exact.Entry) bool { return t.Value.Sign() == 0 })
}
