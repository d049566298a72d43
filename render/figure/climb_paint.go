package figure

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/internal/arrange"
	"github.com/alloptima/alloptima/render/internal/diagram"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/scene"
)

func (c *climb) draw(ctx context.Context, g *arrange.Ranked) (err error) {
	if c.layout, err = arrange.ArrangeRanked(ctx, g); err != nil {
		return err
	}
	c.axis()
	for v, n := range c.Nodes {
		if len(n.Members) > 0 {
			c.sheet.add(c.vertex(v))
		}
	}
	c.edges()
	for v, n := range c.Nodes {
		if len(n.Members) == 0 {
			c.sheet.add(c.vertex(v))
		}
		for i := range n.Members {
			c.sheet.add(c.member(v, i))
		}
		c.markCycle(v)
	}
	c.numberEdges()
	return nil
}

// axis draws the objective values at the left, each with a guide to its first node.
func (c *climb) axis() {
	t, l := c.theme, c.layout
	drawing := geom.Nowhere()
	for _, box := range l.Nodes {
		drawing = drawing.Union(box)
	}
	for _, path := range l.Paths {
		drawing = drawing.Union(path.Bounds())
	}
	x := drawing.Min.X - axisGap
	pen := scene.Pen{Color: t.soft, Width: 0.45}
	guide := scene.Pen{Color: t.pale(t.soft, 0.3), Width: 0.4, Dash: []float64{0.01, 2.2}}
	top := geom.Pt(x, min(drawing.Min.Y, l.Ranks[len(l.Ranks)-1][0]-14))
	sense := "max "
	if c.Solution.Model.Sense == lp.Minimize {
		sense = "min "
	}
	name := new(block).add(diagram.Phrase(sense, diagram.ObjectiveName()), t.ink)
	widest := slices.MaxFunc(c.values, func(a, b *block) int { return cmp.Compare(a.size.X, b.size.X) }).size.X
	nameX := max(x, x-tickLength-widest+name.size.X/2)
	c.sheet.add(scene.Group{Class: "axis", Shapes: arrow(geom.Polyline(geom.Pt(x, drawing.Max.Y), top), pen),
		Texts: name.at(geom.Pt(nameX, top.Y-2-name.size.Y/2))})

	for level, rows := range l.Ranks {
		y := (rows[0] + rows[1]) / 2
		value := c.values[level]
		g := scene.Group{Class: "level", Texts: value.at(geom.Pt(x-tickLength-value.size.X/2, y))}
		g.Shapes = append(g.Shapes, scene.Shape{Path: geom.Polyline(geom.Pt(x-2.5, y), geom.Pt(x, y)), Pen: pen})
		if rows[0] != rows[1] {
			// A level that takes several rows is a thick stretch of the axis.
			g.Shapes = append(g.Shapes, scene.Shape{Path: geom.Polyline(geom.Pt(x, rows[0]), geom.Pt(x, rows[1])), Pen: scene.Pen{Color: t.soft, Width: 2}})
		}
		for v, box := range l.Nodes {
			leftOf := func(other geom.Rect) bool {
				return other.Min.X < box.Min.X && math.Abs(other.Center().Y-box.Center().Y) < 1
			}
			if c.Nodes[v].Level == level && !slices.ContainsFunc(l.Nodes, leftOf) {
				y := box.Center().Y
				g.Shapes = append(g.Shapes, scene.Shape{Path: geom.Polyline(geom.Pt(x, y), geom.Pt(box.Min.X-1.5, y)), Pen: guide})
			}
		}
		c.sheet.add(g)
	}
}

// outline returns the shapes of a box, with a second line within if it is optimal.
func (c *climb) outline(box geom.Rect, radius float64, fill scene.Color, optimal bool) []scene.Shape {
	t := c.theme
	pen := scene.Pen{Color: t.ink, Width: 0.55}
	if !optimal {
		return []scene.Shape{{Path: geom.Rounded(box, radius), Fill: fill, Pen: pen}}
	}
	double := func(box geom.Rect, radius float64) []scene.Shape {
		return []scene.Shape{
			{Path: geom.Rounded(box, radius), Fill: t.face, Pen: scene.Pen{Color: t.ink, Width: 0.9}},
			{Path: geom.Rounded(box.Grow(-optimalRim), radius-optimalRim), Pen: scene.Pen{Color: t.ink, Width: 0.4}},
		}
	}
	c.sheet.explain(nodeKeys, "optimal", double(geom.Around(geom.Point{}, geom.Pt(13, 8.5)), 2.5)...)
	return double(box, radius)
}

func (c *climb) vertex(v int) scene.Group {
	t, n, st, box := c.theme, c.Nodes[v], c.stamps[v], c.layout.Nodes[v]
	g := scene.Group{Class: "cpf", Data: indexData("cpf", n.Index), Title: n.Tooltip, Texts: st.text.at(box.Center())}
	switch {
	case n.Ray:
		g.Class, g.Data = "ray-label", indexData("ray", n.Index)
		return g
	case len(n.Members) > 0:
		g.Texts = st.text.at(c.layout.Titles[v].Center())
		g.Shapes = c.outline(box, st.radius, t.cluster, n.Optimal)
	default:
		g.Shapes = c.outline(box, st.radius, scene.White, n.Optimal)
	}
	if n.Basis >= 0 && c.sheet.view == render.ViewBases {
		g.Class, g.Data = "cpf basis", indexData("cpf", n.Index, "basis", n.Basis)
	}
	g.Class += marks(n.Optimal, n.OnPath)
	return g
}

// marks returns the classes that tell what is optimal, and what is on the path.
func marks(optimal, onPath bool) string {
	classes := " feasible"
	if optimal {
		classes = " optimal"
	}
	if onPath {
		classes += " on-path"
	}
	return classes
}

func (c *climb) member(v, i int) scene.Group {
	m, st, box := c.Nodes[v].Members[i], c.members[v][i], c.layout.Members[v][i]
	if m.Optimal {
		box, st.radius = box.Grow(optimalRim/2), st.radius+optimalRim/2
	}
	return scene.Group{Class: "basis" + marks(m.Optimal, m.OnPath), Data: indexData("basis", m.Basis, "cpf", c.Nodes[v].Index),
		Title: m.Tooltip, Shapes: c.outline(box, st.radius, scene.White, m.Optimal), Texts: st.text.at(box.Center())}
}

// edges draws the edges, those of the path on top.
func (c *climb) edges() {
	var thin, path []scene.Group
	for k, e := range c.Climb.Edges {
		if e.OnPath {
			path = append(path, c.edge(k))
		} else {
			thin = append(thin, c.edge(k))
		}
	}
	c.sheet.add(slices.Concat(thin, path)...)
}

func (c *climb) numberEdges() {
	for k, e := range c.Climb.Edges {
		if c.tags[k].text != nil {
			c.sheet.add(c.theme.stepTag(c.tags[k], c.layout.Labels[k].Center(), c.theme.climbPen(e).Color))
		}
	}
}

func (c *climb) edge(k int) scene.Group {
	e, pen := c.Climb.Edges[k], c.theme.climbPen(c.Climb.Edges[k])
	within := func(end diagram.End, distance float64) func(geom.Point) bool {
		box := c.layout.Box(arrange.End(end))
		return stamp{size: box.Size(), radius: 4}.covers(box.Center(), distance)
	}
	directed, standoff := e.Improving || e.OnPath || e.Ray, 0.0
	if directed {
		standoff = 0.8
	}
	path := c.layout.Paths[k].Until(within(e.To, standoff)).Reverse().Until(within(e.From, 0)).Reverse()
	g := scene.Group{Class: "pivot alternate", Title: e.Tooltip, Shapes: []scene.Shape{{Path: path, Pen: pen}}}
	if directed {
		g.Shapes = arrow(path, pen)
	}
	from, to := c.Nodes[e.From.Node], c.Nodes[e.To.Node]
	g.Data = indexData("from-cpf", from.Index, "to-cpf", to.Index)
	switch {
	case e.Ray:
		g.Class, g.Data = "ray", indexData("ray", to.Index, "cpf", from.Index)
	case e.Degenerate:
		g.Class = "pivot degenerate"
	case e.Improving:
		g.Class = "pivot improving"
	}
	if e.Index >= 0 {
		maps.Copy(g.Data, indexData("edge", e.Index, "from", e.Bases[0], "to", e.Bases[1]))
	}
	markSteps(&g, e)
	c.explainClimbEdge(c.sheet, e)
	return g
}

// markCycle puts a circular arrow and a word within the ring of a vertex's cycle, if no edge is in the way.
func (c *climb) markCycle(v int) {
	var corners []geom.Point
	for i, m := range c.Nodes[v].Members {
		if m.InCycle {
			corners = append(corners, c.layout.Members[v][i].Center())
		}
	}
	if len(corners) < 3 {
		return
	}
	const radius, points = 14.0, 40
	centre := geom.Mean(corners)
	turn := math.Copysign(1, corners[0].Sub(centre).Cross(corners[1].Sub(centre)))
	room := geom.Around(centre, geom.Pt(2*radius, 2*radius))
	crosses := func(path geom.Path) bool { return room.HitsLine(path.Flatten()[0]) }
	if slices.ContainsFunc(c.layout.Paths, crosses) || slices.ContainsFunc(slices.Concat(c.layout.Members[v], c.layout.Labels), room.Overlaps) {
		return
	}
	var loop []geom.Point
	for i := range points {
		loop = append(loop, centre.Add(geom.Polar(-math.Pi/2+turn*(0.25+5.9*float64(i)/points)).Mul(radius)))
	}
	t := c.theme
	c.sheet.add(scene.Group{Class: "cycle", Shapes: arrow(geom.Polyline(loop...), scene.Pen{Color: t.kinds[basisgraph.DegenerateEdge], Width: 0.7}),
		Texts: new(block).add(label.Words("cycle"), t.ink).at(centre)})
}
