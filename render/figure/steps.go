package figure

import (
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/render/internal/diagram"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/scene"
)

// climbPen returns the pen of an edge in a figure of the set All.
func (t *theme) climbPen(e diagram.ClimbEdge) scene.Pen {
	pen := scene.Pen{Color: t.soft, Width: 0.45}
	if e.OnPath {
		pen = scene.Pen{Color: t.kinds[basisgraph.AlternateEdge], Width: 1.6}
	}
	if e.Degenerate {
		pen.Color = t.kinds[basisgraph.DegenerateEdge]
		pen.Width = min(pen.Width, 1.2)
		pen.Dash = []float64{1.6, 1.1 + pen.Width}
	}
	return pen
}

// stepStamp is the label of an edge: the numbers of the path's pivots on it, and its
// variables. It is zero if there are neither, and bare if there are variables.
func (t *theme) stepStamp(steps []int, exchange label.Line) stamp {
	const height = 10.5
	numbers := diagram.Ranges(steps)
	switch {
	case exchange != nil:
		if len(steps) > 0 {
			exchange = diagram.Phrase(label.Strong(numbers+": "), exchange)
		}
		text := new(block).add(exchange, t.ink)
		return stamp{text: text, size: text.size.Add(geom.Pt(2, 2)), radius: 2, bare: true}
	case len(steps) == 0:
		return stamp{}
	}
	text := new(block).addSized(label.Strong(numbers), scene.White, 7.5)
	text.size.Y -= 1.3 // Digits have no descenders.
	return stamp{text: text, size: geom.Pt(max(text.size.X+4, height), height), radius: height / 2}
}

// stepTag draws the label of an edge of some colour.
func (t *theme) stepTag(st stamp, at geom.Point, color scene.Color) scene.Group {
	if st.bare {
		color = scene.White
	}
	shape := scene.Shape{Path: geom.Rounded(geom.Around(at, st.size), st.radius), Fill: color, Pen: scene.Pen{Color: scene.White, Width: 0.5}}
	return scene.Group{Class: "step", Shapes: []scene.Shape{shape}, Texts: st.text.at(at)}
}

// markSteps adds to the group of an edge what the path does on it.
func markSteps(g *scene.Group, e diagram.ClimbEdge) {
	if e.OnPath {
		g.Class += " on-path"
	}
	if e.InCycle {
		g.Class += " cycle"
	}
	if len(e.Steps) > 0 {
		g.Data["steps"] = strings.Join(lists.Map(e.Steps, strconv.Itoa), " ")
	}
}

// explainClimbEdge puts the style of an edge in the legend.
func (a *artist) explainClimbEdge(s *sheet, e diagram.ClimbEdge) {
	pen := a.theme.climbPen(e)
	line := scene.Shape{Path: sampleLine(), Pen: pen}
	switch {
	case e.OnPath && e.Degenerate:
		s.explain(edgeKeys+1, "degenerate pivot", arrow(sampleLine(), pen)...)
	case e.OnPath:
		s.explain(edgeKeys, "path", arrow(sampleLine(), pen)...)
	case e.Degenerate:
		s.explain(edgeKeys+4, "same point", line)
	case e.Improving:
		s.explain(edgeKeys+2, "improves", arrow(sampleLine(), pen)...)
	case !e.Ray:
		s.explain(edgeKeys+3, "same value", line)
	}
}
