package figure

import (
	"math"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/render/internal/diagram"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/region"
	"github.com/alloptima/alloptima/render/internal/scene"
	"github.com/alloptima/alloptima/render/internal/solid"
)

// cornerRadius is that of the dot on a corner of the path.
const cornerRadius = 2.3

func (p *plot) vertexAt(vertex int) geom.Point { return p.project(p.region.At(p.Vertices[vertex].X)) }

// cornerAt returns the region's corner at a point, or -1.
func (p *plot) cornerAt(x []*big.Rat) int {
	return slices.IndexFunc(p.region.Corners, func(c region.Corner) bool { return exact.Compare(c.X, x) == 0 })
}

// pathVertices returns the vertices of the path, in its order.
func (p *plot) pathVertices() []int {
	return slices.Compact(lists.Map(p.Path, func(b int) int { return p.Bases[b].Vertex }))
}

// pathClarity scores a camera by how long the path's shortest edge looks, and by how
// much of the path it sees. It is 0 without a path.
func (p *plot) pathClarity(c solid.Camera) float64 {
	vertices := p.pathVertices()
	if p.Set != basisgraph.All || len(vertices) < 2 {
		return 0
	}
	corners := lists.Map(vertices, func(v int) int { return p.cornerAt(p.Vertices[v].X) })
	shortest, hidden := 0.2, 0.0
	for i := 1; i < len(corners); i++ {
		a, b := corners[i-1], corners[i]
		if min(a, b) < 0 {
			continue
		}
		shortest = min(shortest, c.Project(p.body.Points[a]).Dist(c.Project(p.body.Points[b])))
		if p.body.Hidden(c, a, b) {
			hidden++
		}
	}
	return 6*shortest - 0.5*hidden/float64(len(corners)-1)
}

// path draws the pivots of the path: along the edges, and as loops where it stalls.
func (p *plot) path() {
	var tags []scene.Group
	for _, v := range p.pathVertices() {
		p.board.Boxes = append(p.board.Boxes, geom.Around(p.vertexAt(v), geom.Pt(2*cornerRadius, 2*cornerRadius)))
	}
	for _, step := range p.PathSteps() {
		from, to := p.Bases[step.From].Vertex, p.Bases[step.To].Vertex
		if from == to {
			continue
		}
		e := diagram.ClimbEdge{OnPath: true, Steps: []int{step.Number}}
		line := []geom.Point{p.vertexAt(from), p.vertexAt(to)}
		g := scene.Group{Class: "pivot", Data: indexData("from-cpf", from, "to-cpf", to)}
		ends := [2]int{p.cornerAt(p.Vertices[from].X), p.cornerAt(p.Vertices[to].X)}
		p.pathArrow(g, e, geom.Polyline(line...), min(ends[0], ends[1]) >= 0 && p.hidden(ends))
		tags = append(tags, p.numberEdge(e, line))
	}
	for _, v := range p.pathVertices() {
		if stalls, cycle := p.Stalls(v); len(stalls) > 0 {
			tags = append(tags, p.loop(v, diagram.ClimbEdge{OnPath: true, Degenerate: true, Steps: stalls, InCycle: len(cycle) > 0}))
		}
	}
	if last, ray := p.PathRay(); ray >= 0 {
		from := p.vertexAt(last)
		to := from.Add(p.project(p.region.Direction(p.Rays[ray])).Mul(0.25))
		for i, c := range p.region.Corners {
			if region.Leads(p.Vertices[last].X, p.Rays[ray], c.X) {
				to = p.at[i]
			}
		}
		p.pathArrow(scene.Group{Class: "ray", Data: indexData("cpf", last, "ray", ray)}, diagram.ClimbEdge{OnPath: true, Ray: true}, geom.Polyline(from, to), false)
	}
	p.sheet.add(tags...)
}

// pathArrow draws a pivot, or the ray that ends the path. A hidden one is thinner.
func (p *plot) pathArrow(g scene.Group, e diagram.ClimbEdge, path geom.Path, hidden bool) {
	pen := p.theme.climbPen(e)
	if hidden {
		pen.Width = 1
		p.sheet.explain(edgeKeys, "path, behind", arrow(sampleLine(), pen)...)
	}
	end := path[len(path)-1].To
	if line := path.Flatten()[0]; geom.Length(line) < 3*cornerRadius {
		return // The corners cannot be told apart here, and the number is beside them.
	}
	if !e.Ray {
		near := func(q geom.Point) bool { return q.Dist(end) < cornerRadius+0.6 }
		path = path.Until(near)
	}
	g.Shapes = arrow(path, pen)
	markSteps(&g, e)
	p.sheet.add(g)
	p.explainClimbEdge(p.sheet, e)
	p.board.Lines = append(p.board.Lines, path.Flatten()[0])
}

// numberEdge returns the number of a pivot: on its edge, or beside one that has no room.
func (p *plot) numberEdge(e diagram.ClimbEdge, line []geom.Point) scene.Group {
	const arrowhead = 8
	st, color := p.theme.stepStamp(e.Steps, nil), p.theme.climbPen(e).Color
	// The lines through the edge's ends are beside it all along, and do not count.
	others := lists.Filter(p.board.Lines, func(other []geom.Point) bool {
		return min(line[0].DistToSegment(other[0], other[1]), line[1].DistToSegment(other[0], other[1])) > 2*cornerRadius
	})
	for _, along := range []float64{0.47, 0.42, 0.38, 0.58, 0.3, 0.68, 0.22} {
		at := geom.Along(line, along)
		box := geom.Around(at, st.size)
		touches := func(other geom.Rect) bool { return other.Dist(at) < st.size.X/2+0.5 }
		isClear := !slices.ContainsFunc(p.board.Boxes, touches) && !slices.ContainsFunc(others, box.Grow(1).HitsLine)
		if isClear && at.Dist(line[1]) > arrowhead+st.size.X/2 {
			p.board.Boxes = append(p.board.Boxes, box)
			return p.theme.stepTag(st, at, color)
		}
	}
	middle := geom.Along(line, 0.5)
	box, _ := p.board.Place(st.size, middle, middle.Sub(geom.Mean(p.at)).Unit(), 2.5, 10*p.scale)
	return p.theme.stepTag(st, box.Center(), color)
}

// loop draws the pivots that stay at a vertex as a loop, in the direction with most room,
// and returns their numbers.
func (p *plot) loop(vertex int, e diagram.ClimbEdge) scene.Group {
	const directions, length, halfWidth = 48, 44, 20
	at, st := p.vertexAt(vertex), p.theme.stepStamp(e.Steps, nil)
	outwards := at.Sub(geom.Mean(p.at)).Unit()
	var best geom.Path
	var tag geom.Rect
	least := math.Inf(1)
	for k := range directions {
		u := geom.Polar(2 * math.Pi * float64(k) / directions)
		ahead, aside := at.Add(u.Mul(length)), u.Perp().Mul(halfWidth)
		start := at.Add(ahead.Add(aside).Sub(at).Unit().Mul(cornerRadius + 1))
		path := append(geom.Polyline(start), geom.Step{Op: geom.Curve, C1: ahead.Add(aside), C2: ahead.Sub(aside), To: at})
		line := path.Flatten()[0]
		box := geom.Around(geom.Along(line, 0.5), st.size)
		if cost := p.loopCost(at, line, box) - u.Dot(outwards); cost < least {
			best, tag, least = path, box, cost
		}
	}
	p.pathArrow(scene.Group{Class: "pivot degenerate", Data: indexData("from-cpf", vertex, "to-cpf", vertex)}, e, best, false)
	p.board.Boxes = append(p.board.Boxes, tag)
	return p.theme.stepTag(st, tag.Center(), p.theme.climbPen(e).Color)
}

// loopCost counts what a loop from a corner, and its tag, would run into.
func (p *plot) loopCost(corner geom.Point, loop []geom.Point, tag geom.Rect) float64 {
	cost := 0.0
	for _, box := range p.board.Boxes {
		if !box.Has(corner) && (box.Grow(1.5).Overlaps(tag) || box.Grow(1.5).HitsLine(loop)) {
			cost += 20
		}
	}
	for _, line := range p.board.Lines {
		if tag.Grow(1.5).HitsLine(line) {
			cost += 2
		}
		for _, q := range loop {
			if q.Dist(corner) > 5 && q.DistToSegment(line[0], line[1]) < 0.35*min(q.Dist(corner), 12) {
				cost += 8 / float64(len(loop))
			}
		}
	}
	return cost
}

// allCorners marks every vertex, and labels those of the path, the optimal ones and,
// if they are few, the rest.
func (p *plot) allCorners() {
	const fewCorners, fewLabels = 8, 12
	t, path := p.theme, p.pathVertices()
	coordinates := p.CoordinatesIn(lists.Map(p.region.Axes, func(axis region.Axis) int { return axis.Variable }))
	order := lists.Indexes(len(p.Vertices))
	matters := func(v int) bool { return !p.Vertices[v].Suboptimal || slices.Contains(path, v) }
	important := lists.Filter(order, matters)
	for _, v := range order {
		p.board.Boxes = append(p.board.Boxes, geom.Around(p.vertexAt(v), geom.Pt(2*cornerRadius, 2*cornerRadius)))
	}
	if len(p.region.Axes) == 2 {
		p.keepOffTicks()
	}
	slices.Reverse(important)
	for _, v := range slices.Concat(important, lists.Filter(order, func(v int) bool { return !matters(v) })) {
		vertex, at := p.Vertices[v], p.vertexAt(v)
		g := scene.Group{Class: "cpf" + marks(!vertex.Suboptimal, slices.Contains(path, v)), Data: indexData("cpf", v), Title: coordinates.Tooltip(v)}
		radius := cornerRadius
		if !matters(v) {
			radius = 1.3
		}
		g.Shapes = []scene.Shape{{Path: geom.Circle(at, radius), Fill: t.ink}}
		if !vertex.Suboptimal {
			g.Shapes = t.optimalDot(at)
			p.sheet.explain(nodeKeys+2, "optimal", t.optimalDot(geom.Point{})...)
		}
		if len(order) <= fewCorners || matters(v) && len(important) <= 2*fewLabels {
			text := new(block)
			if len(important) <= fewLabels {
				text.add(coordinates.Tuple(vertex.X), t.ink)
			}
			p.labelCorner(&g, p.describeCorner(text, v), at, cornerRadius+0.8, 10*p.scale)
		}
		p.sheet.add(g)
	}
	p.sheet.remarks = append(p.sheet.remarks, coordinates.Remarks()...)
}

// keepOffTicks keeps labels out of the rows of numbers along the axes of a plane, where
// they would be taken for more of them. The inside of the region is then as good a place as any.
func (p *plot) keepOffTicks() {
	const depth = 12
	r := p.frame()
	below := geom.Bounds(geom.Pt(r.Min.X-depth, r.Max.Y), geom.Pt(r.Max.X, r.Max.Y+depth))
	beside := geom.Bounds(geom.Pt(r.Min.X-depth, r.Min.Y), geom.Pt(r.Min.X, r.Max.Y))
	p.tickRows = []geom.Rect{below, beside}
	p.board.Boxes = append(p.board.Boxes, p.tickRows...)
	p.board.Shade = nil
}

// describeCorner adds a vertex's objective value to its label and, if the path stalls
// there, its number of bases and any cycle.
func (p *plot) describeCorner(text *block, vertex int) *block {
	value, exact := label.Number(p.Vertices[vertex].Objective)
	relation := " = "
	if !exact {
		relation = " ≈ "
	}
	text.add(diagram.Phrase(diagram.ObjectiveName(), relation, value), p.theme.soft)
	stalls, cycle := p.Stalls(vertex)
	if count := p.Vertices[vertex].BasisCount; len(stalls) > 0 && count != nil {
		text.add(label.Words(diagram.Quantity(count, true, "basis", "bases")), p.theme.soft)
	}
	if len(cycle) > 0 {
		text.add(label.Words("cycle: "+diagram.Ranges(cycle)), p.theme.soft)
	}
	return text
}

func (t *theme) optimalDot(at geom.Point) []scene.Shape {
	return []scene.Shape{
		{Path: geom.Circle(at, cornerRadius+1.1), Fill: scene.White, Pen: scene.Pen{Color: t.ink, Width: 0.6}},
		{Path: geom.Circle(at, cornerRadius-0.4), Fill: t.ink},
	}
}
