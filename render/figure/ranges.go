package figure

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/figuresearch"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/internal/diagram"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
	"github.com/alloptima/alloptima/render/internal/ranges"
)

// NewRanges lays out the ranges view of an analysis, which may be partial, or have
// no optimum. The options' View must be ViewAuto or ViewRanges, and those that
// concern bases play no part.
func NewRanges(ctx context.Context, a *face.Analysis, opts *render.FigureOptions) (*Figure, error) {
	if a == nil {
		return nil, output.ErrNoResult
	}
	o := *cmp.Or(opts, new(render.FigureOptions))
	if o.View != render.ViewAuto && o.View != render.ViewRanges {
		return nil, fmt.Errorf("%w: an analysis has just the ranges view", ErrView)
	}
	o.View, o.Path = render.ViewRanges, nil
	g := &basisgraph.Graph{Solution: a.Solution, Face: a.Face}
	return layOut(ctx, &Figure{graph: g, options: o, effort: 1, analysis: a, graphless: true})
}

const (
	// rangesLimit is the time for finding ranges that nobody has asked for by name.
	rangesLimit = 6 * time.Second

	mostBars      = 32  // No more fit defaultHeight.
	fewestBars    = 4   // So many stay, however tall that makes the figure.
	mostShownBars = 300 // This limits the variables of the option Show.
)

// ranges draws a bar for each variable that can move, and below them one for each
// row with two prices. It keeps as many of the widest as fit the height, and gives
// two thirds of the places to the variables, unless only the prices move.
func (a *artist) ranges(ctx context.Context) (*sheet, error) {
	if a.Analysis == nil {
		limit := rangesLimit
		if a.options.View == render.ViewRanges {
			limit = 0
		}
		var err error
		a.Analysis, err = figuresearch.Ranges(ctx, a.Face, a.options.Threads, limit)
		if err != nil {
			return nil, err
		}
	}
	variables, prices := a.variablePanel(), a.pricePanel()
	for count := mostBars; ; count-- {
		switch {
		case a.Show != nil:
			variables.kept = min(len(variables.bars), mostShownBars)
			prices.kept = min(len(prices.bars), max(count-variables.kept, count/3))
		case a.rangeDimension() == 0 && slices.ContainsFunc(prices.bars, isMoving):
			variables.kept = min(len(variables.bars), count/3)
			prices.kept = min(len(prices.bars), count-variables.kept)
		default:
			prices.kept = min(len(prices.bars), max(count-len(variables.bars), count/3))
			variables.kept = min(len(variables.bars), count-prices.kept)
		}
		s := a.rangeSheet(variables, prices)
		if count == fewestBars || a.frame(s).Size.Y <= defaultHeight*max(a.scale(s), 1) {
			return s, nil
		}
	}
}

// A barPanel is one chart of the ranges view.
type barPanel struct {
	title   string
	noun    string       // This heads the names.
	prices  bool         // The bars are those of rows.
	bars    []ranges.Bar // They are in the order in which they earn a place.
	kept    int          // So many of them are drawn.
	missing int          // So many ranges were not found in time.
	remark  string
}

func isMoving(b ranges.Bar) bool  { return !b.Fixed() }
func isNonzero(b ranges.Bar) bool { return !b.Fixed() || b.Min.Sign() != 0 }

// variablePanel holds the variables that move or, of a unique optimum, those that are not 0.
func (a *artist) variablePanel() *barPanel {
	known := ranges.Variables(a.Analysis)
	p := &barPanel{title: "Variables that can move", noun: "Variable", missing: len(a.Analysis.Ranges) - len(known)}
	switch {
	case a.Show != nil:
		p.title = "Optimal values"
		if a.Solution.Near != nil {
			p.title = "Values within the gap"
		}
		p.bars = lists.Filter(known, func(b ranges.Bar) bool { return slices.Contains(a.Show, b.Index) })
		p.missing = len(slices.Compact(slices.Sorted(slices.Values(a.Show)))) - len(p.bars)
	case a.rangeDimension() > 0:
		p.bars = lists.Filter(known, isMoving)
	case len(known) > fewestBars && slices.ContainsFunc(known, isNonzero):
		p.title = "Nonzero values of the one optimum"
		p.bars = lists.Filter(known, isNonzero)
	default:
		p.title, p.bars = "Values of the one optimum", known
	}
	p.bars = ranges.WidestFirst(p.bars)
	return p
}

// pricePanel holds the rows with two prices. If nothing at all moves, it holds the nonzero prices.
func (a *artist) pricePanel() *barPanel {
	known := ranges.Prices(a.Analysis)
	p := &barPanel{title: "Rows with two shadow prices", noun: "Row", prices: true, missing: len(a.Analysis.Prices) - len(known)}
	priced := lists.Filter(known, func(b ranges.Bar) bool { return !b.Free() })
	p.bars = lists.Filter(priced, isMoving)
	if len(p.bars) == 0 && a.rangeDimension() == 0 {
		p.title = "Nonzero shadow prices"
		p.bars = lists.Filter(priced, isNonzero)
	}
	if free := len(known) - len(priced); free > 0 {
		p.remark = counted(free, "row has", "rows have") + " no finite price."
	}
	p.bars = ranges.WidestFirst(p.bars)
	return p
}

// selection says which bars are drawn and how many are not, or is empty if all are.
func (p *barPanel) selection() string {
	if p.kept == len(p.bars) {
		return ""
	}
	drawn := p.bars[:p.kept]
	which := fmt.Sprintf("the %d widest", p.kept)
	bounded := len(lists.Filter(drawn, ranges.Bar.Bounded))
	unboundedLeft := slices.ContainsFunc(p.bars[p.kept:], func(b ranges.Bar) bool { return !b.Bounded() })
	switch {
	case !slices.ContainsFunc(drawn, isMoving):
		which = fmt.Sprintf("the %d largest", p.kept)
	case unboundedLeft && bounded == 0:
		which = fmt.Sprintf("%d unbounded", p.kept)
	case unboundedLeft:
		which = fmt.Sprintf("%d unbounded and the %d widest others", p.kept-bounded, bounded)
	}
	return fmt.Sprintf("%s; %d left out", which, len(p.bars)-p.kept)
}

// rangeSheet draws the panels with the bars that they keep.
func (a *artist) rangeSheet(variables, prices *barPanel) *sheet {
	s := &sheet{view: render.ViewRanges, standalone: true, caption: a.rangeCaption()}
	a.paintPanels(s, lists.Filter([]*barPanel{variables, prices}, func(p *barPanel) bool { return p.kept > 0 }))
	if prices.remark != "" {
		s.remarks = append(s.remarks, label.Words(prices.remark))
	}
	if left := len(variables.bars) - variables.kept; left > 0 {
		s.notes = append(s.notes, "the figure leaves out "+counted(left, "variable", "variables")+"; --show chooses others")
	}
	var missing []string
	if variables.missing > 0 {
		missing = append(missing, counted(variables.missing, "variable", "variables"))
	}
	if prices.missing > 0 {
		missing = append(missing, counted(prices.missing, "row", "rows"))
	}
	if missing != nil {
		s.part = "the search stopped before it had the ranges of " + strings.Join(missing, " and ")
	}
	return s
}

// optimalValue returns such words as "Maximum 36".
func optimalValue(s *pivot.Solution) label.Line {
	sense := "Minimum "
	if s.Model.Sense == lp.Maximize {
		sense = "Maximum "
	}
	value, exact := label.Number(s.Objective)
	if !exact {
		sense += "about "
	}
	return diagram.Phrase(sense, value)
}

// rangeCaption gives the optimal value, the gap, and how much of the model can move.
func (a *artist) rangeCaption() label.Line {
	near := a.Solution.Near
	switch {
	case near == nil && a.rangeDimension() == 0:
		return diagram.Phrase(optimalValue(a.Solution), ", unique: no variable can move.")
	case near == nil:
		return diagram.Phrase(optimalValue(a.Solution), ": "+a.freedom())
	case near.Bound == nil:
		return diagram.Phrase("Over the whole feasible region, " + a.freedom())
	case near.Amount.Sign() == 0:
		return diagram.Phrase(optimalValue(a.Solution), fmt.Sprintf(". A gap of %s is empty: %s", near.Gap, a.freedom()))
	}
	return diagram.Phrase(optimalValue(a.Solution), fmt.Sprintf(". Within %s of it, %s", near.Gap, a.freedom()))
}

// freedom ends a sentence with how many variables can move, and in how many dimensions.
func (a *artist) freedom() string {
	if a.rangeDimension() == 0 {
		return "no variable can move."
	}
	dimensions := counted(a.rangeDimension(), "dimension", "dimensions")
	all, known := len(a.Analysis.Ranges), ranges.Variables(a.Analysis)
	// Where the ranges come from the factors, a variable whose range is not known is one that moves.
	fromFactors := a.Face != nil && a.Solution.Near == nil
	if len(known) < all && !fromFactors {
		return "the variables can move in " + dimensions + "."
	}
	moving := all - len(lists.Filter(known, ranges.Bar.Fixed))
	text := fmt.Sprintf("%d of %s can move, in %s", moving, counted(all, "variable", "variables"), dimensions)
	if a.Face != nil && len(a.Face.Factors) > 1 {
		text += fmt.Sprintf(" and %d independent factors", len(a.Face.Factors))
	}
	return text + "."
}

// rangeDimension returns the dimension of the set that the ranges are taken over.
func (a *artist) rangeDimension() int { return output.Hull(a.Analysis).Dimension }

// closing returns the graph's caption and the warning that go below a drawing.
func (a *artist) closing(s *sheet) (caption label.Line, warning string) {
	switch {
	case !s.standalone:
		return a.Caption(), a.Warning(s.part)
	case s.part != "":
		return nil, "Incomplete: " + s.part + "."
	case a.options.View == render.ViewAuto && !a.Complete():
		return nil, "The ranges are exact; the graph is incomplete."
	}
	return nil, ""
}

func counted(n int, one, many string) string {
	return diagram.Quantity(big.NewInt(int64(n)), true, one, many)
}
