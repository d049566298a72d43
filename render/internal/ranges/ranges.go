// Package ranges decides what a chart of ranges says: its bars, which of them
// to keep when they are too many, their numbers and their axis. It knows neither
// fonts nor positions on a page.
package ranges

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
)

// Bar is the interval in which a variable or a row's price lies.
type Bar struct {
	Index    int // This is the variable's or the row's.
	Name     string
	Min, Max *big.Rat // Each is nil if the interval has no end on that side.
	Factors  []int    // The variable moves in these.
}

// Bounded reports whether the bar has both ends.
func (b Bar) Bounded() bool { return b.Min != nil && b.Max != nil }

// Fixed reports whether the bar is one point.
func (b Bar) Fixed() bool { return b.Bounded() && b.Min.Cmp(b.Max) == 0 }

// Free reports whether the bar has neither end.
func (b Bar) Free() bool { return b.Min == nil && b.Max == nil }

// ends returns the ends that the bar has.
func (b Bar) ends() []*big.Rat {
	return lists.Filter([]*big.Rat{b.Min, b.Max}, func(x *big.Rat) bool { return x != nil })
}

// size is the width of a bounded bar, and otherwise the distance of its point or its end from 0.
func (b Bar) size() *big.Rat {
	switch {
	case b.Free():
		return new(big.Rat)
	case b.Bounded() && !b.Fixed():
		return new(big.Rat).Sub(b.Max, b.Min)
	}
	return new(big.Rat).Abs(b.ends()[0])
}

// Variables returns the bar of each variable whose range is known.
func Variables(a *face.Analysis) []Bar {
	factors := output.Factors(a)
	var bars []Bar
	for j, r := range a.Ranges {
		if r.Min.Known && r.Max.Known {
			bars = append(bars, Bar{j, a.Solution.Model.Variables[j].Name, r.Min.Value, r.Max.Value, factors[j]})
		}
	}
	return bars
}

// Prices returns the bar of each row whose two prices are known.
func Prices(a *face.Analysis) []Bar {
	m := a.Solution.Model
	var bars []Bar
	for i, p := range a.Prices {
		low, high := p.Left, p.Right
		if m.Sense == lp.Maximize {
			low, high = high, low
		}
		if low.Known && high.Known {
			bars = append(bars, Bar{Index: i, Name: m.Rows[i].Name, Min: low.Value, Max: high.Value})
		}
	}
	return bars
}

// WidestFirst returns the bars in the order in which they earn a place. Unbounded
// bars are the widest, but all look alike, so they take only every third place
// while bounded ones are left.
func WidestFirst(bars []Bar) []Bar {
	sizes := make(map[int]*big.Rat, len(bars))
	for _, b := range bars {
		sizes[b.Index] = b.size()
	}
	sorted := slices.Clone(bars)
	slices.SortStableFunc(sorted, func(a, b Bar) int { return sizes[b.Index].Cmp(sizes[a.Index]) })
	bounded := lists.Filter(sorted, Bar.Bounded)
	unbounded := lists.Filter(sorted, func(b Bar) bool { return !b.Bounded() })
	var order []Bar
	for len(bounded) > 0 && len(unbounded) > 0 {
		next := &bounded
		if len(order)%3 == 0 {
			next = &unbounded
		}
		order = append(order, (*next)[0])
		*next = (*next)[1:]
	}
	return slices.Concat(order, unbounded, bounded)
}

// ByFactor returns the bars grouped by factor, each group in the model's order.
// Those of several factors follow, and then those of none.
func ByFactor(bars []Bar) []Bar {
	rank := func(b Bar) int {
		switch {
		case b.Fixed():
			return 4
		case len(b.Factors) == 0:
			return 3
		}
		return min(len(b.Factors), 2)
	}
	sorted := slices.Clone(bars)
	slices.SortFunc(sorted, func(a, b Bar) int {
		return cmp.Or(rank(a)-rank(b), slices.Compare(a.Factors, b.Factors), a.Index-b.Index)
	})
	return sorted
}
