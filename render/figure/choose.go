package figure

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/internal/diagram"
	"github.com/alloptima/alloptima/render/internal/gv"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/region"
	"github.com/alloptima/alloptima/render/internal/scene"
)

// Sizes on paper, in points.
const (
	textSize  = 9.0 // its subscripts have leastText
	leastText = 7.0
	margin    = 1.5
	column    = float64(85 * render.Millimeter) // figures try to fit it unless given a width
)

// artist holds what all the views of one figure need.
type artist struct {
	*diagram.Source
	options  render.FigureOptions
	theme    *theme
	graphviz *gv.Session
	effort   float64 // falls with each layout that is thrown away, to bound their sum

	// These search for what the graph lacks. Only the view that needs one calls it.
	skeletons func() ([]*face.Skeleton, error)
	feasible  region.Search
}

// room returns the width that the drawing should keep within.
func (a *artist) room() float64 {
	if a.options.Width > 0 {
		return float64(a.options.Width) - 2*margin
	}
	return column - 2*margin
}

// fits reports whether a drawing meets the width that was asked for, if any.
func (a *artist) fits(s *sheet) bool {
	return a.options.Width == 0 || s.leastText()*a.room()/s.bounds().W() >= leastText-0.005
}

// draw returns the view that was asked for, or else the most detailed one that
// is readable at the width.
func (a *artist) draw(ctx context.Context) (*sheet, error) {
	o := a.options
	if a.Set == basisgraph.All {
		return a.drawAll(ctx)
	}
	if a.Solution.Status != pivot.Optimal && (o.View == render.ViewAuto || o.View == render.ViewRegion) {
		s, err := a.region()
		if o.View == render.ViewRegion || !errors.Is(err, ErrView) {
			return s, err
		}
	}
	needsLists := o.View != render.ViewAuto && o.View != render.ViewFactors && o.View != render.ViewRanges
	switch {
	case o.View == render.ViewRegion:
		return a.region()
	case a.Analysis != nil && a.Analysis.Hull != nil && o.View == render.ViewRanges:
		return a.ranges(ctx) // The ranges need no Face.
	case a.Face == nil:
		return a.verdict(), nil
	case a.CountOnly && needsLists:
		return nil, fmt.Errorf("%w: a graph that was only counted has just the factors and ranges views", ErrView)
	case o.View == render.ViewAuto:
		return a.choose(ctx)
	case o.View == render.ViewRanges:
		return a.ranges(ctx)
	case o.View == render.ViewDuals:
		return a.duals(ctx)
	case o.View == render.ViewBlocks:
		return a.blocks(ctx)
	case o.View == render.ViewBases && len(a.Bases) > 0:
		return a.bases(ctx)
	case o.View == render.ViewFactors || len(a.Vertices) == 0:
		return a.factors(ctx)
	}
	return a.cpfs(ctx)
}

// A drawFunc draws one view.
type drawFunc func(context.Context) (*sheet, error)

// choose draws the most detailed graph that can be read, and the ranges if none can.
func (a *artist) choose(ctx context.Context) (*sheet, error) {
	wanted := a.Wanted(a.basisStyles()[0])
	if (wanted || a.Set == basisgraph.Feasible) && a.BasesReadable(wanted) {
		return a.bases(ctx)
	}
	width := a.options.Width
	var tooWide *sheet // the last drawing that failed only by its width
	for _, view := range a.graphViews() {
		s, err := a.inColumn(ctx, view)
		if err != nil {
			return nil, err
		}
		a.shorten(s)
		if a.tells(s) && s.legible() && a.short(s) {
			if a.fits(s) {
				return s, nil
			}
			tooWide = s
		}
		a.options.Width = width
	}
	s, err := a.inColumn(ctx, a.ranges)
	if err == nil && tooWide != nil && width > 0 && !a.fits(s) {
		return tooWide, nil
	}
	return s, err
}

// graphViews lists the views whose counts allow that they can be read, the most detailed first.
func (a *artist) graphViews() []drawFunc {
	var views []drawFunc
	lone := a.LoneBox()
	if a.BasesReadable(false) && !lone {
		views = append(views, a.bases)
	}
	if a.DualsReadable() && len(a.DualEdges) <= promisingEdges {
		views = append(views, a.duals)
	}
	if a.Unique() {
		return append(views, a.blocks)
	}
	promising := a.Dimension() <= 3 || len(a.VertexEdges) <= promisingEdges
	if a.CPFsReadable() && promising && !lone {
		views = append(views, a.cpfs)
	}
	return append(views, a.factors)
}

// tells reports whether a product draws most of its factors or blocks. Any other view does tell.
func (a *artist) tells(s *sheet) bool {
	switch s.view {
	case render.ViewFactors:
		return 2*s.summarized < len(a.Face.Factors)
	case render.ViewBlocks:
		return a.Counts.BasesExact && 2*s.summarized < len(a.Blocks)
	}
	return true
}

// inColumn draws a view. If no width was asked for and the drawing is wider than a
// column, it sets the width to a column, and draws again if shrinking is not enough.
func (a *artist) inColumn(ctx context.Context, view drawFunc) (*sheet, error) {
	s, err := view(ctx)
	if err != nil || a.options.Width > 0 || s.bounds().W() <= a.room() {
		return s, err
	}
	a.options.Width = render.Length(column)
	if a.fits(s) || !s.legible() {
		return s, nil
	}
	return view(ctx)
}

// notes collects what the user should be told about a finished figure.
func (a *artist) notes(s *sheet, page *scene.Scene) []string {
	var notes []string
	if asked := a.options.View; asked != s.view && len(s.groups) > 0 && a.Set != basisgraph.All {
		note := fmt.Sprintf("the figure shows the %v view", s.view)
		switch {
		case asked != render.ViewAuto:
			note += fmt.Sprintf(", as nothing is listed for the %v view", asked)
		case s.view == render.ViewCPFs:
			note += ": the bases are too many to read, so each CPF's are merged into one node"
		case s.view == render.ViewFactors:
			note += ": the CPFs are too many to read, so the optimal face is drawn factor by factor"
		case s.view == render.ViewDuals:
			note += ": the bases are too many to read, so each dual solution's are merged into one node"
		case s.view == render.ViewBlocks:
			note += ": the bases are too many to read, so their graph is drawn block by block"
		case a.LoneBox():
			note += ": the graph would be one box"
		case s.view == render.ViewRanges:
			note += ": no graph of the optima can be read"
		}
		notes = append(notes, note)
	}
	if s.part != "" {
		notes = append(notes, "the figure is partial: "+s.part)
	}
	if o := a.options; a.Set == basisgraph.All {
		if o.SearchTree || o.ColorByDual {
			notes = append(notes, "a figure of all feasible bases shows neither the search tree nor dual solutions")
		}
	} else if s.view != render.ViewBases && len(s.groups) > 0 &&
		(o.SearchTree || o.ColorByDual || len(o.Path) > 0 && s.view != render.ViewCPFs) {
		notes = append(notes, "only the bases view shows the search tree, dual solutions and each pivot of a path")
	}
	notes = slices.Concat(notes, s.notes, a.typeNotes(s, page))
	if a.graphviz.Failure != nil {
		notes = append(notes, fmt.Sprintf("%v, so a cheaper layout was used", a.graphviz.Failure))
	}
	return notes
}

// typeNotes tells of text that is too small, and of characters that the font lacks.
func (a *artist) typeNotes(s *sheet, page *scene.Scene) []string {
	var notes []string
	if !a.fits(s) {
		needed := (s.bounds().W()*leastText/s.leastText() + 2*margin) / float64(render.Millimeter)
		notes = append(notes, fmt.Sprintf("the figure cannot be %v wide with text of %g pt: its text has %.1f pt; make it %.0fmm wide, or choose shorter labels or another view",
			a.options.Width, leastText, math.Floor(10*s.leastText()*a.scale(s))/10, math.Ceil(needed)))
	}
	if missing := page.MissingGlyphs(); len(missing) > 0 {
		const most = 8
		list := lists.Map(missing[:min(len(missing), most)], func(r rune) string { return fmt.Sprintf("%#U", r) })
		if len(missing) > most {
			list = append(list, fmt.Sprintf("and %d more", len(missing)-most))
		}
		notes = append(notes, "the figure's font has no glyph for "+strings.Join(list, ", ")+
			": PDF, PNG and TikZ show a box for each, and SVG leaves them to the viewer's fonts")
	}
	return notes
}
