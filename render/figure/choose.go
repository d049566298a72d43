package figure

import (
	"context"
	"errors"
	"fmt"
	"math"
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
	switch {
	case o.View == render.ViewRegion:
		return a.region()
	case a.Face == nil:
		return a.verdict(), nil
	case a.CountOnly && o.View != render.ViewAuto && o.View != render.ViewFactors:
		return nil, fmt.Errorf("%w: a graph that was only counted has just the factors view", ErrView)
	case o.View == render.ViewBases && len(a.Bases) > 0:
		return a.bases(ctx)
	case o.View == render.ViewFactors || a.CountOnly || len(a.Vertices) == 0:
		return a.factors(ctx)
	case o.View != render.ViewAuto:
		return a.cpfs(ctx)
	}
	wanted := a.Wanted(a.basisStyles()[0])
	if a.BasesReadable(wanted) {
		if s, err := a.bases(ctx); err != nil || wanted || a.fits(s) {
			return s, err
		}
	}
	if a.CPFsReadable() {
		if s, err := a.cpfs(ctx); err != nil || len(a.Face.Factors) < 2 || a.fits(s) {
			return s, err
		}
	}
	return a.factors(ctx)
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
	notes = append(notes, s.notes...)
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
	if a.graphviz.Failure != nil {
		notes = append(notes, fmt.Sprintf("%v, so a cheaper layout was used", a.graphviz.Failure))
	}
	return notes
}
