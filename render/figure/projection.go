package figure

import (
	"bytes"
	"cmp"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/internal/diagram"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
	"github.com/alloptima/alloptima/render/internal/region"
	"github.com/alloptima/alloptima/render/internal/scene"
	"github.com/alloptima/alloptima/render/internal/shadow"
	"github.com/alloptima/alloptima/render/internal/webpage"
)

// NewProjection lays out the figure of a projection, which may be partial, or have
// no optimum: intervals for one axis, polygons for two, solids for three, and a matrix
// of pairs for more. Of the options, only Title, Width, DPI, Theme, Legend and Caption play a part.
func NewProjection(p *face.Projection, opts *render.FigureOptions) (*Figure, error) {
	f := &Figure{options: *cmp.Or(opts, new(render.FigureOptions)), projection: p}
	if err := f.options.Validate(); err != nil {
		return nil, err
	}
	if err := output.CheckProjection(p); err != nil {
		return nil, err
	}
	a := &artist{options: f.options, theme: newTheme(f.options.Theme)}
	c := &projectionChart{artist: a, sheet: new(sheet), projection: p}
	words := c.draw()
	f.setScene(a.mount(c.sheet, words))
	f.notes = a.typeNotes(c.sheet, f.scene)
	return f, nil
}

// A projectionChart draws a projection.
type projectionChart struct {
	*artist
	sheet      *sheet
	projection *face.Projection

	scales []region.Axis
	names  []label.Line
	layers []layer // from the largest set to the smallest
}

// A layer is one bound of one image, and how it is painted.
type layer struct {
	*face.Polyhedron
	class, name string
	fill        scene.Color
	pen         scene.Pen
	isOuter     bool
	isOptimum   bool // It is the optimal face within the sets of some gaps.
}

// draw fills the sheet, and returns the words that go beneath it.
func (c *projectionChart) draw() subtext {
	p := c.projection
	if len(p.Images) == 0 {
		c.sheet.caption = label.Strong("No optimal solution")
		return subtext{subject: "Optimal solutions", caption: label.Words("The model is " + p.Solution.Status.String() + ".")}
	}
	images := p.Images
	if p.Optimum != nil && p.Optimum != images[0] {
		images = slices.Concat([]*face.Image{p.Optimum}, images)
	}
	c.scales = shadow.Scales(images)
	names := lists.Map(p.Axes, func(axis face.Axis) string { return axis.Name })
	set := label.Names(names)
	c.names = lists.Map(names, func(name string) label.Line { return set[name] })
	c.stack(images)
	switch len(p.Axes) {
	case 1:
		c.intervals()
	case 2:
		c.plane()
	case 3:
		c.space()
	default:
		c.matrix()
	}
	return c.subtext()
}

// gapDashes tell nested sets apart without colour, from the smallest set on.
var gapDashes = [][]float64{nil, {4, 2}, {1.2, 1.8}, {5, 1.8, 0.6, 1.8}, {8, 2.5}}

// stack makes the layers, and their keys in the legend.
func (c *projectionChart) stack(images []*face.Image) {
	t := c.theme
	nested := len(c.projection.Images)
	first := len(images) - nested // The optimum may come before the nested sets.
	for i, image := range images {
		l := layer{Polyhedron: &image.Inner, class: "image", name: imageName(image.Near), isOptimum: i < first}
		if l.isOptimum {
			l.class = "optimum"
			l.pen = scene.Pen{Color: t.kinds[basisgraph.DegenerateEdge], Width: 1.6}
			l.fill = t.pale(l.pen.Color, 0.45)
		} else {
			depth := float64(nested-(i-first)) / float64(nested+1)
			l.fill = t.shade(scene.White, t.kinds[0], 0.04+0.56*depth*depth)
			l.pen = scene.Pen{Color: t.shade(t.kinds[0], scene.Black, 0.15), Width: 0.75}
			if t.print {
				l.pen.Dash = gapDashes[(i-first)%len(gapDashes)]
			}
		}
		c.explain(l)
		c.layers = append(c.layers, l)
		if !image.Exact {
			band := layer{Polyhedron: &image.Outer, class: "band", name: "outer bound, " + l.name, isOuter: true}
			band.fill = t.shade(scene.White, t.highlight, 0.55)
			band.pen = scene.Pen{Color: t.warning, Width: 0.4}
			c.sheet.explain(markKeys, "between the inner and outer bounds", c.area(band, geom.Hull(sampleBox().Bounds().Corners()), sampleBox())...)
			c.layers = append(c.layers, band)
		}
	}
	slices.Reverse(c.layers)
}

func imageName(near *pivot.Near) string {
	switch {
	case near == nil:
		return "optimal"
	case near.Bound == nil:
		return "feasible"
	}
	return "within " + string(near.Gap)
}

// explain adds the key of an image, in the image's own shape.
func (c *projectionChart) explain(l layer) {
	switch dimension := len(c.scales) - len(l.Equations); {
	case dimension == 0:
		c.sheet.explain(nodeKeys, l.name, l.dot(geom.Point{}))
	case dimension == 1 && len(c.scales) > 1:
		c.sheet.explain(nodeKeys, l.name, l.segment(sampleLine()))
	default:
		c.sheet.explain(nodeKeys, l.name, scene.Shape{Path: sampleBox(), Fill: l.fill, Pen: l.thinPen()})
	}
}

func (l layer) dot(at geom.Point) scene.Shape {
	return scene.Shape{Path: geom.Circle(at, 2.4), Fill: l.pen.Color, Pen: scene.Pen{Color: scene.White, Width: 0.5}}
}

// segment draws a set that is flat on the page.
func (l layer) segment(path geom.Path) scene.Shape {
	pen := l.pen
	if !l.isOuter {
		pen.Width = 1.8
		pen.Dash = lists.Map(pen.Dash, func(length float64) float64 { return 2 * length })
	}
	return scene.Shape{Path: path, Pen: pen}
}

// thinPen returns the pen for the border of an area.
func (l layer) thinPen() scene.Pen {
	pen := l.pen
	pen.Width = min(pen.Width, 0.75)
	return pen
}

// area draws a convex set on the page, which may be a point or a segment.
func (c *projectionChart) area(l layer, corners []geom.Point, border geom.Path) []scene.Shape {
	const dotSize = 1.5 // A smaller set would be overlooked.
	switch {
	case len(corners) == 0:
		return nil
	case geom.Bounds(corners...).Size().Len() < dotSize && !l.isOuter:
		return []scene.Shape{l.dot(geom.Mean(corners))}
	case len(corners) < 3:
		return []scene.Shape{l.segment(geom.Polyline(corners...))}
	}
	shapes := []scene.Shape{{Path: geom.Polygon(corners...), Fill: l.fill}}
	if l.isOuter && c.theme.print {
		shapes = append(shapes, hatch(corners, 1.8))
	}
	if len(border) > 0 {
		shapes = append(shapes, scene.Shape{Path: border, Pen: l.thinPen()})
	}
	return shapes
}

// subtext returns the caption, and a warning if the figure shows bounds.
func (c *projectionChart) subtext() subtext {
	p := c.projection
	largest := p.Images[len(p.Images)-1]
	w := subtext{subject: "Near-optimal solutions", mild: p.Complete}
	shown := "Each point is reached by a solution within its gap."
	switch {
	case largest.Near == nil:
		w.subject, shown = "Optimal solutions", "Each point is reached by an optimum."
	case largest.Near.Bound == nil && len(p.Images) == 1:
		w.subject, shown = "Feasible solutions", "Each point is reached by a feasible solution."
	}
	w.caption = label.Words("The objective is unbounded. " + shown)
	if p.Solution.Status == pivot.Optimal {
		w.caption = diagram.Phrase(optimalValue(p.Solution), ". "+shown)
	}
	if len(largest.Inner.Rays)+len(largest.Inner.Lines) > 0 {
		c.sheet.remarks = append(c.sheet.remarks, label.Words("The set goes on without end where it meets the frame."))
	}
	if len(p.Axes) > 3 {
		c.sheet.remarks = append(c.sheet.remarks, label.Words("In each pair, the other axes are free."))
	}
	if !p.Complete {
		w.warning = "Incomplete: the search was stopped. "
	}
	w.warning = strings.TrimSpace(w.warning + c.distance())
	return w
}

// distance says how far apart the bounds are, or is empty if all images are exact.
func (c *projectionChart) distance() string {
	images := c.projection.Images
	if c.projection.Optimum != nil {
		images = append(slices.Clip(images), c.projection.Optimum)
	}
	widest := new(big.Rat)
	for _, image := range images {
		if image.Distance == nil {
			return "The true sets lie between the bounds."
		}
		if image.Distance.Cmp(widest) > 0 {
			widest = image.Distance
		}
	}
	if widest.Sign() == 0 {
		return ""
	}
	percent := new(big.Rat).Mul(widest, big.NewRat(100, 1))
	places, _ := percent.FloatPrec()
	return "The bounds differ by at most " + percent.FloatString(places) + "% of each axis's range."
}

// writeProjectionPage writes a page with the figure beside the report.
func (f *Figure) writeProjectionPage(w io.Writer) error {
	const mostRows = 2000
	var svg, report bytes.Buffer
	if err := f.scene.SVG(&svg); err != nil {
		return err
	}
	if err := render.ProjectionText(&report, f.projection, &render.Options{MaxRows: mostRows}); err != nil {
		return err
	}
	return webpage.Projection{Title: f.scene.Title, SVG: svg.Bytes(), Report: report.String()}.Write(w)
}
