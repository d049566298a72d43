package factor

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// The tests in this file read a slack's role off the dictionary, with no linear
// program. Where they use floats, the margin makes them proofs all the same.

// dropPlain drops the rows that are plainly redundant. Afterwards no two of the
// block's slacks are multiples of each other, and pivots keep it so.
func (r *Reduction) dropPlain(b *Block) {
	r.dropBySign(b)
	r.dropByBox(b)
	r.dropParallel(b)
}

// dropBySign drops the rows that never fall.
func (r *Reduction) dropBySign(b *Block) {
	for _, row := range b.Rows {
		switch positive, negative := row.signs(); {
		case negative > 0:
		case row.Constant.Sign() > 0:
			r.Roles[row.ID] = Loose
		case positive == 1:
			r.Roles[row.ID] = WeaklyRedundant
			r.twin[row.ID] = row.Terms[0].Slack
		default:
			r.Roles[row.ID] = WeaklyRedundant
		}
	}
	r.sweep(b)
}

// dropByBox drops the rows that are positive on a box around the block.
func (r *Reduction) dropByBox(b *Block) {
	const passes = 4
	least, most := math.Ldexp(1, -maxExponent), math.Ldexp(1, maxExponent)
	upper := slices.Repeat([]float64{math.Inf(1)}, len(b.Columns))
	// reach bounds the sum of a row's terms of one sign.
	reach := func(row Form, sign int) (sum float64) {
		for _, t := range row.Terms {
			if t.Sign() == sign {
				sum += math.Abs(t.Approx) * upper[b.Column(t.Slack)]
				if !(sum < math.Inf(1)) {
					break
				}
			}
		}
		return sum
	}
	for pass, shrunk := 0, true; pass < passes && shrunk; pass++ {
		shrunk = false
		for _, row := range b.Rows {
			top := (row.Constant.Approx + reach(row, 1)) * (1 + margin)
			for _, t := range row.Terms {
				if limit := top / -t.Approx; t.Sign() < 0 && limit < most {
					if j := b.Column(t.Slack); limit < 0.99*upper[j] {
						upper[j] = max(limit, least)
						shrunk = true
					}
				}
			}
		}
	}
	for _, row := range b.Rows {
		if row.Constant.Approx > reach(row, -1)*(1+margin) {
			r.Roles[row.ID] = Loose
		}
	}
	r.sweep(b)
}

// dropParallel keeps only the tightest of the rows that have one direction.
func (r *Reduction) dropParallel(b *Block) {
	byConstant := func(x, y Form) int {
		return compareRatios(x.Constant, x.Terms[0].Number, y.Constant, y.Terms[0].Number)
	}
	rows := slices.Clone(b.Rows)
	slices.SortFunc(rows, func(x, y Form) int {
		if c := CompareDirections(x, y, false); c != 0 {
			return c
		}
		return cmp.Or(byConstant(x, y), x.ID-y.ID)
	})
	for i, kept := 1, 0; i < len(rows); i++ {
		switch id := rows[i].ID; {
		case CompareDirections(rows[kept], rows[i], false) != 0:
			kept = i
		case byConstant(rows[kept], rows[i]) == 0:
			r.Roles[id] = WeaklyRedundant
			r.twin[id] = rows[kept].ID
		default:
			r.Roles[id] = Loose
		}
	}
	r.sweep(b)
}

// pivotOutPlain pivots out each column that is the only positive term of a row
// with constant 0: it is a sum of that row and of other columns.
func (t *tester) pivotOutPlain(ctx context.Context) {
	const sweepWork = 200 // for each term, in the tests that follow a round of pivots
	b := t.block
	for again := true; again; {
		pivots := &pivoter{block: b}
		for i := len(b.Rows) - 1; i >= 0 && !t.spent(ctx); i-- {
			row := b.Rows[i]
			if row.Constant.Sign() != 0 {
				continue
			}
			if positive, _ := row.signs(); positive == 1 {
				slack := row.Terms[slices.IndexFunc(row.Terms, func(x Term) bool { return x.Sign() > 0 })].Slack
				t.Roles[slack] = WeaklyRedundant
				t.workLeft -= pivots.pivotOut(i, slack)
			}
		}
		again = pivots.finish()
		if again && ctx.Err() == nil {
			t.dropBySign(b)
			t.dropByBox(b)
			t.workLeft -= sweepWork * b.terms()
		}
	}
}

// terms counts the terms of a block's rows.
func (b *Block) terms() (n int64) {
	for _, row := range b.Rows {
		n += int64(len(row.Terms))
	}
	return n
}

// markFacets finds facets along the axes. A column is one if it can fall a
// little below 0 while no row does. A row is one if it alone is first to reach 0
// as some column rises.
func (r *Reduction) markFacets(b *Block) {
	type axis struct {
		blocked       bool // from falling
		row           int
		first, second float64 // the least ratios; NaN once one is unknown
	}
	axes := slices.Repeat([]axis{{first: math.Inf(1), second: math.Inf(1)}}, len(b.Columns))
	for _, row := range b.Rows {
		for _, t := range row.Terms {
			a := &axes[b.Column(t.Slack)]
			if t.Sign() > 0 {
				a.blocked = a.blocked || row.Constant.Sign() == 0
			} else if ratio := row.Constant.Approx / -t.Approx; ratio < a.first {
				a.row, a.first, a.second = row.ID, ratio, min(a.first, a.second)
			} else {
				a.second = min(a.second, ratio)
			}
		}
	}
	for j, a := range axes {
		if !a.blocked {
			r.Roles[b.Columns[j]] = Facet
		}
		if a.first*(1+margin) < a.second {
			r.Roles[a.row] = Facet
		}
	}
}
