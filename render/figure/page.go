package figure

import (
	"bytes"
	"context"
	"errors"
	"io"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/internal/figuresearch"
	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/internal/diagram"
	"github.com/alloptima/alloptima/render/internal/webpage"
)

// A page offers the duals view of so many dual solutions and pivots between them.
const (
	pageDuals     = 50
	pageDualEdges = 220
)

// writeHTML writes a page that opens on the figure, and offers the other views
// that fit the model. Each of those keeps to its own limits.
func (f *Figure) writeHTML(ctx context.Context, w io.Writer) error {
	page := webpage.Figure{View: f.View().String(), Title: f.options.Title, Show: f.options.Show, Analysis: f.analysis, Graphless: f.graphless}
	if page.Analysis == nil && f.graph.Face != nil {
		var err error
		page.Analysis, err = figuresearch.Ranges(ctx, f.graph.Face, f.options.Threads, rangesLimit)
		if err != nil {
			return err
		}
	}
	views, err := f.pageViews()
	if err != nil {
		return err
	}
	for _, view := range views {
		drawn := f
		if view != f.View() {
			other := &Figure{graph: f.graph, options: f.options, effort: f.effort, analysis: page.Analysis}
			other.options.View = view
			drawn, err = layOut(ctx, other)
		}
		switch {
		case errors.Is(err, ErrView):
			err = nil
			continue
		case err != nil:
			return err
		case drawn.View() != view:
			continue
		}
		var svg bytes.Buffer
		if err := drawn.scene.SVG(&svg); err != nil {
			return err
		}
		page.Drawings = append(page.Drawings, webpage.Drawing{View: view.String(), SVG: svg.Bytes()})
	}
	page.Walk, page.Visited = figuresearch.Walk(f.graph)
	return webpage.Write(w, f.graph, page)
}

// pageViews lists the figure's own view and those that are worth a try, in the page's order.
func (f *Figure) pageViews() ([]render.View, error) {
	s, err := diagram.NewSource(f.graph, nil, nil)
	if err != nil {
		return nil, err
	}
	optima := s.Face != nil && s.Set != basisgraph.All && !f.graphless
	listed := optima && !s.CountOnly
	offers := []struct {
		view render.View
		fits bool
	}{
		{render.ViewBases, listed && s.BasesReadable(false) || s.Set == basisgraph.All},
		{render.ViewCPFs, listed && len(s.Vertices)+len(s.Rays) > 1 && s.CPFsReadable()},
		{render.ViewFactors, optima && len(s.Face.Factors) > 1},
		{render.ViewRegion, !f.graphless && len(s.Solution.Model.Variables) <= 3},
		{render.ViewDuals, listed && len(s.Duals) > 1 && len(s.Duals) <= pageDuals && len(s.DualEdges) <= pageDualEdges},
		{render.ViewBlocks, listed && (len(s.Blocks) > 1 || len(s.Blocks) == 1 && !s.BasesReadable(false))},
		{render.ViewRanges, optima},
	}
	var views []render.View
	for _, offer := range offers {
		if offer.fits || offer.view == f.View() {
			views = append(views, offer.view)
		}
	}
	return views, nil
}
