package figure

import (
	"slices"
	"strings"

	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/scene"
)

// What a drawing of a graph must keep to if it is to be read.
const (
	mostCrossings = 1.0 // for each edge
	leastGap      = 1.0 // points, between an edge and a node that it passes
	mostGrazing   = 0.1 // the share of the edges that may pass closer
)

// No layout is tried for a graph with more than promisingEdges, unless it was asked for or is that of a solid.
const promisingEdges = 100

// defaultHeight is the most height of a default figure that is one column wide.
const defaultHeight = float64(120 * render.Millimeter)

// stroke is the line of an edge, in the pieces that its label and others leave.
type stroke struct {
	pieces [][]geom.Point
	bounds geom.Rect
}

// legible reports whether the edges of a drawing can be followed: few of them
// cross, and few pass so near a node that they seem to end there.
func (s *sheet) legible() bool {
	strokes, outlines := s.marks()
	crossings, grazing := 0, 0
	for i, edge := range strokes {
		for _, other := range strokes[:i] {
			if edge.crosses(other) {
				crossings++
			}
		}
		if slices.ContainsFunc(outlines, edge.grazes) {
			grazing++
		}
	}
	edges := float64(len(strokes))
	return float64(crossings) <= mostCrossings*edges && float64(grazing) <= mostGrazing*edges
}

// marks returns the lines of a drawing's edges and the outlines of its nodes.
func (s *sheet) marks() (strokes []stroke, outlines [][]geom.Point) {
	for _, g := range s.groups {
		class, _, _ := strings.Cut(g.Class, " ")
		switch class {
		case "pivot", "edge", "ray":
			line := g.Shapes[slices.IndexFunc(g.Shapes, func(shape scene.Shape) bool { return shape.Pen.Color != scene.None })]
			strokes = append(strokes, stroke{line.Path.Flatten(), line.Path.Bounds().Grow(leastGap)})
		case "basis", "cpf", "corner", "dual-solution", "block-basis":
			if isCluster := class == "cpf" && s.view == render.ViewBases; !isCluster {
				outlines = append(outlines, g.Shapes[0].Path.Flatten()[0])
			}
		}
	}
	return strokes, outlines
}

// anySegment reports whether some straight part of the stroke passes a test.
func (s stroke) anySegment(test func(a, b geom.Point) bool) bool {
	for _, piece := range s.pieces {
		for i := 1; i < len(piece); i++ {
			if test(piece[i-1], piece[i]) {
				return true
			}
		}
	}
	return false
}

func (s stroke) crosses(other stroke) bool {
	return s.bounds.Overlaps(other.bounds) && s.anySegment(func(a, b geom.Point) bool {
		return other.anySegment(func(c, d geom.Point) bool { return geom.Cross(a, b, c, d) })
	})
}

// grazes reports whether the stroke comes too close to a node at which it does not end.
func (s stroke) grazes(outline []geom.Point) bool {
	const arrowhead = 6 // An edge's line may end so far before its node.
	node := geom.Bounds(outline...)
	if len(s.pieces) == 0 || !s.bounds.Overlaps(node) {
		return false
	}
	last := s.pieces[len(s.pieces)-1]
	if node.Dist(s.pieces[0][0]) < leastGap || node.Dist(last[len(last)-1]) < arrowhead {
		return false
	}
	return s.anySegment(func(a, b geom.Point) bool {
		return slices.ContainsFunc(outline, func(p geom.Point) bool { return p.DistToSegment(a, b) < leastGap })
	})
}

// mostHeight returns the height that a default figure keeps to.
func (a *artist) mostHeight() float64 {
	return defaultHeight * max(float64(a.options.Width)/column, 1)
}

// excess returns by how much a drawing, with its legend and caption, is taller than a
// default figure. One that is narrower than a column may be as tall as it needs.
func (a *artist) excess(s *sheet) float64 {
	if narrow := a.options.Width > 0 && float64(a.options.Width) < column-0.01; narrow {
		return 0
	}
	untitled := *a // A title does not change the view.
	untitled.options.Title = ""
	return max(untitled.frame(s).Size.Y-a.mostHeight(), 0)
}

func (a *artist) short(s *sheet) bool { return a.excess(s) == 0 }

// shorten shrinks a drawing that is too tall, if its text stays large enough.
func (a *artist) shorten(s *sheet) {
	excess := a.excess(s)
	if excess == 0 || a.scale(s) > 1 {
		return
	}
	const spare = 0.1 // for rounding
	scale := a.scale(s) - (excess+spare)/s.bounds().H()
	if scale*s.leastText() >= leastText {
		s.groups = scene.Map(s.groups, scale, geom.Point{})
	}
}
