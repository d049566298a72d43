package webpage

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/ranges"
)

// An interval is the range of a variable or of a row's price, as in assets/data.js.
type interval struct {
	Index   int    `json:"index"`
	Name    string `json:"name"`
	Min     string `json:"min,omitempty"`
	Max     string `json:"max,omitempty"`
	Factors []int  `json:"factors,omitempty"`
}

// addRanges adds the variables, those that move first, and the rows with two prices.
func (p *gatherer) addRanges(a *face.Analysis) {
	var variables, prices []ranges.Bar
	if a != nil {
		variables, prices = ranges.Variables(a), ranges.Prices(a)
	}
	moves := func(b ranges.Bar) bool { return !b.Fixed() }
	known := make([]bool, len(p.model().Variables))
	for _, b := range variables {
		known[b.Index] = true
	}
	p.room = p.budget
	p.Ranges = p.intervals(slices.Concat(lists.Filter(variables, moves), lists.Filter(variables, ranges.Bar.Fixed)))
	for j, ranged := range known {
		if !ranged && p.fits() {
			p.room -= recordSize
			p.Ranges = append(p.Ranges, interval{Index: j, Name: p.variableName(j)})
		}
	}
	p.room = p.budget
	p.Prices = p.intervals(lists.Filter(prices, moves))
	if len(p.Ranges) < len(known) {
		p.Notes = append(p.Notes, "The model has too many variables for the page, so Find knows only some.")
	}
}

func (p *gatherer) intervals(bars []ranges.Bar) []interval {
	end := func(x *big.Rat, endless string) string {
		if x == nil {
			return endless
		}
		return p.number(x)
	}
	list := []interval{}
	for _, b := range bars {
		if !p.fits() {
			break
		}
		p.room -= recordSize
		list = append(list, interval{b.Index, p.text(b.Name), end(b.Min, "-∞"), end(b.Max, "∞"), b.Factors})
	}
	return list
}
