package enum

import (
	"context"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/kernel"
)

// A count needs no numbers, only the shape of the tree. So where exact pivots are dear,
// a cursor skims: it goes down in floats with proven error bounds, and makes up the exact
// pivots only at a node whose children those bounds leave open. The tree is the same.

// skimmer holds the float dictionaries of a cursor's path.
type skimmer struct {
	levels []*kernel.Balls // These are by depth.
	from   int             // The levels are valid from this depth on.
}

// skimWork returns the work of a node that is skimmed near d, or 0 if skimming would not pay.
// It allows for the exact pivots that have to be made up.
func skimWork(d *kernel.Dictionary) budget.Work {
	const mostCells, exactShare = 1 << 14, 16
	cells := d.Rows() * d.Cols()
	if d.Words() < 2 || cells > mostCells {
		return 0
	}
	return budget.Work(500+3*cells) + nodeWork(d)/exactShare
}

// root returns the root of a set's tree. The usual objective gives ties between costs
// wherever columns are alike, so a count that may skim takes a random one if it is free to.
func (s *set) root(ctx context.Context, outputs bool) (*kernel.Dictionary, error) {
	d, err := s.polyhedron.dictionary(ctx, nil, outputs)
	if err != nil || !s.opts.AnyTree || skimWork(d) == 0 {
		return d, err
	}
	if veryDegenerate := tieWork(d) > budget.Work(d.Rows()*d.Cols()); veryDegenerate {
		return d, nil
	}
	rows := append([][]*big.Rat{nil}, s.polyhedron.Rows...)
	return kernel.NewContext(ctx, rows, d.Cols(), kernel.Options{RandomCosts: true})
}

// hasTie reports whether a basic variable or a cost is zero. No such node can be skimmed.
func hasTie(d *kernel.Dictionary) bool {
	if slices.Contains(d.Signs(0)[1:], 0) {
		return true
	}
	return slices.ContainsFunc(d.Order(), func(c int32) bool { return d.Sign(0, int(c)) == 0 })
}

// down takes a step from a node at some depth, and appends the children of the node that
// it reaches if floats can tell them. It reads parent only if it has no valid level there.
func (s *skimmer) down(depth int, parent *kernel.Dictionary, by step, steps []step) (_ []step, certain bool) {
	for len(s.levels) < depth+2 {
		s.levels = append(s.levels, new(kernel.Balls))
	}
	if depth < s.from {
		if hasTie(parent) || !s.levels[depth].Load(parent) {
			return steps, false
		}
		s.from = depth
	}
	b := s.levels[depth+1]
	if !b.PivotFrom(s.levels[depth], int(by.row), int(by.col)) || !b.IsSimple() {
		return steps, false
	}
	return skimChildren(b, steps)
}

// skimChildren is children for a basis that is not degenerate.
func skimChildren(b *kernel.Balls, steps []step) (_ []step, certain bool) {
	for _, c := range b.Order() {
		sign := b.CostSign(int(c))
		if sign == 0 {
			return steps, false
		}
		if sign < 0 {
			continue
		}
		r, certain := b.RatioTest(int(c))
		isChild := false
		if certain && r > 0 {
			isChild, certain = b.WouldReturn(r, int(c))
		}
		if !certain {
			return steps, false
		}
		if isChild {
			steps = append(steps, step{row: int32(r), col: c, variable: int32(b.Nonbasic(int(c)))})
		}
	}
	return steps, true
}
