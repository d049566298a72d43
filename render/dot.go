package render

import (
	"cmp"
	"context"
	"io"
	"math"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/figuresearch"
	"github.com/alloptima/alloptima/render/internal/diagram"
	"github.com/alloptima/alloptima/render/internal/dot"
	"github.com/alloptima/alloptima/render/internal/output"
)

// DOT writes a graph for Graphviz to lay out. It chooses the view by counts
// alone, and a view that is asked for has every listed node, however many.
// DOT has no geometry, so ViewRegion and ViewRanges give the CPFs, and DPI plays no part.
// A Layout without clusters or ranks has the nodes' labels say what those would.
func DOT(ctx context.Context, w io.Writer, g *basisgraph.Graph, opts *FigureOptions) error {
	if w == nil {
		return output.ErrNoWriter
	}
	o := cmp.Or(opts, new(FigureOptions))
	source, err := diagram.NewSource(g, o.Path, o.Show)
	if err := cmp.Or(o.Validate(), err); err != nil {
		return err
	}
	return dot.Write(w, source, dot.Options{
		Bases: o.View == ViewBases, Factors: o.View == ViewFactors, Auto: o.View == ViewAuto,
		Duals: o.View == ViewDuals, Blocks: o.View == ViewBlocks,
		Style: diagram.BasisStyle{
			Basic: o.Labels == LabelsBasic, Nonbasic: o.Labels == LabelsNonbasic, Numbers: o.Labels == LabelsNumbers,
			LabeledEdges: [...]int{Auto: diagram.FewEdges, On: math.MaxInt, Off: 0}[o.EdgeLabels],
			SearchTree:   o.SearchTree, Duals: o.ColorByDual,
		},
		Title: o.Title, Legend: o.Legend != Off, Caption: o.Caption != Off, Print: o.Theme == ThemePrint,
		NoClusters: o.Layout == LayoutNeato || o.Layout == LayoutSFDP || o.Layout == LayoutCirco,
		NoRanks:    o.Layout != LayoutAuto && o.Layout != LayoutDot,
		Inches:     float64(o.Width / Inch),
		Skeletons:  func() ([]*face.Skeleton, error) { return figuresearch.Factors(ctx, g) },
	})
}
