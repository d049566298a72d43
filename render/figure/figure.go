package figure

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
	"slices"
	"time"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/figuresearch"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/internal/diagram"
	"github.com/alloptima/alloptima/render/internal/gv"
	"github.com/alloptima/alloptima/render/internal/output"
	"github.com/alloptima/alloptima/render/internal/scene"
)

// ErrView means that the graph cannot be drawn in the view that was asked for.
var ErrView = errors.New("this view does not apply")

// Format is a file format for figures.
type Format int

// The formats.
const (
	SVG  Format = iota
	PDF         // one cropped page, with its fonts embedded
	PNG         // at FigureOptions.DPI
	TikZ        // a fragment for \input that needs only \usepackage{tikz}
	HTML        // one page that explores the graph, and works offline
)

// Without a resolution, a PNG has defaultDPI unless that gives more than defaultPixels.
const (
	defaultDPI    = 300
	defaultPixels = 24e6
)

// writers has the formats that show the scene alone.
var writers = [HTML]func(*Figure, io.Writer) error{
	SVG:  func(f *Figure, w io.Writer) error { return f.scene.SVG(w) },
	PDF:  func(f *Figure, w io.Writer) error { return f.scene.PDF(w) },
	PNG:  func(f *Figure, w io.Writer) error { return f.scene.PNG(w, f.options.DPI) },
	TikZ: func(f *Figure, w io.Writer) error { return f.scene.TikZ(w) },
}

// Figure is a graph that has been laid out. It is safe for concurrent use.
type Figure struct {
	graph   *basisgraph.Graph
	options render.FigureOptions // with the view that was chosen
	scene   *scene.Scene
	notes   []string
	effort  float64

	analysis  *face.Analysis // It is nil unless the figure needed the ranges.
	graphless bool           // The figure came from an analysis, and its graph holds only the face.
	rendered  []byte         // Under a Layout, this SVG from Graphviz takes the place of the scene.

	projection *face.Projection // It is set in place of the graph by NewProjection.
}

// layoutLimit is the time that an isolated Graphviz gets for one layout. It is
// far more than any needs, so that a busy machine still draws the same figure.
const layoutLimit = 8 * time.Second

// New lays out a figure of g, which may be partial, or have no optimum. If the
// context ends first, it returns the context's cause.
func New(ctx context.Context, g *basisgraph.Graph, opts *render.FigureOptions) (*Figure, error) {
	return newFigure(ctx, g, opts, 1)
}

// newFigure is New with a factor on the work spent on a layout's looks. What a
// figure guarantees does not depend on it.
func newFigure(ctx context.Context, g *basisgraph.Graph, opts *render.FigureOptions, effort float64) (*Figure, error) {
	return layOut(ctx, &Figure{graph: g, options: *cmp.Or(opts, new(render.FigureOptions)), effort: effort})
}

// layOut finishes a figure that has its graph and its options.
func layOut(ctx context.Context, f *Figure) (*Figure, error) {
	if err := f.options.Validate(); err != nil {
		return nil, err
	}
	g := f.graph
	source, err := diagram.NewSource(g, f.options.Path, f.options.Show)
	if err != nil {
		return nil, err
	}
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	if f.options.Layout != render.LayoutAuto {
		return byGraphviz(ctx, f)
	}
	f.options.Threads = cmp.Or(f.options.Threads, g.Solution.Threads)
	source.Analysis = f.analysis
	a := &artist{Source: source, options: f.options, theme: newTheme(f.options.Theme), effort: f.effort,
		graphviz: &gv.Session{Limit: layoutLimit}}
	a.skeletons = func() ([]*face.Skeleton, error) { return figuresearch.Factors(ctx, g) }
	a.feasible = func(m *lp.Model) (*face.Skeleton, [][]*big.Rat, error) {
		return figuresearch.Region(ctx, m, f.options.Threads)
	}
	defer a.graphviz.Close()
	s, err := a.draw(ctx)
	if err != nil {
		return nil, err
	}
	f.options.View = s.view
	f.setScene(a.frame(s))
	f.notes = a.notes(s, f.scene)
	f.analysis = a.Analysis
	return f, nil
}

// setScene keeps the finished drawing, and chooses a resolution for it if none was given.
func (f *Figure) setScene(s *scene.Scene) {
	f.scene = s
	if f.options.DPI == 0 {
		f.options.DPI = min(defaultDPI, int(72*math.Sqrt(defaultPixels/(s.Size.X*s.Size.Y))))
	}
}

// Write writes the figure in a format.
func (f *Figure) Write(w io.Writer, format Format) error {
	return f.WriteContext(context.Background(), w, format)
}

// WriteContext is Write under a context. Only HTML heeds it, because a page lays out
// further views. If the context ends first, it writes nothing and returns the cause.
func (f *Figure) WriteContext(ctx context.Context, w io.Writer, format Format) error {
	switch {
	case f == nil || f.scene == nil && f.rendered == nil:
		return errors.New("the Figure did not come from New")
	case w == nil:
		return output.ErrNoWriter
	case format < 0 || format > HTML:
		return fmt.Errorf("there is no figure format %d", format)
	case f.rendered != nil:
		return f.writeRendered(w, format)
	case format == HTML && f.projection != nil:
		return f.writeProjectionPage(w)
	case format == HTML:
		return f.writeHTML(ctx, w)
	}
	return writers[format](f, w)
}

// View returns the view that the figure shows.
func (f *Figure) View() render.View { return f.options.View }

// Notes returns what the user should be told: which view was chosen, what was
// left out, characters that the font lacks, and a width that makes text too small.
func (f *Figure) Notes() []string { return slices.Clone(f.notes) }

// Isolate makes Graphviz run in a child process, which a time limit or the end
// of a context can stop. Without it, layouts run in this process, one at a time.
//
// The child is a copy of the program, started with no arguments. Call Isolate
// first in main: in the child it does not return.
func Isolate() { gv.Isolate() }
