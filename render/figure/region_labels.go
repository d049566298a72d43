package figure

import (
	"slices"

	"github.com/alloptima/alloptima/render/internal/diagram"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/region"
	"github.com/alloptima/alloptima/render/internal/scene"
)

// corners marks the CPFs and labels them, with a leader line if there is no room nearby.
func (p *plot) corners() {
	const radius = 2.6
	t := p.theme
	coordinates := p.CoordinatesIn(lists.Map(p.region.Axes, func(axis region.Axis) int { return axis.Variable }))
	var points []geom.Point
	for _, v := range p.Vertices {
		points = append(points, p.project(p.region.At(v.X)))
		p.board.Boxes = append(p.board.Boxes, geom.Around(points[len(points)-1], geom.Pt(radius, radius).Mul(1.5)))
	}
	reach := 10 * p.scale
	if len(points) > 24 {
		reach = 11 // so many leader lines would hide the region
	}
	for i, at := range points {
		text := new(block)
		switch name := diagram.CPFName(i); {
		case len(points) <= 8:
			text.add(label.Strong(name), t.ink).add(coordinates.Tuple(p.Vertices[i].X), t.ink)
		default:
			text.add(label.Strong(name[len("CPF "):]), t.ink)
		}
		dot := scene.Shape{Path: geom.Circle(at, radius), Fill: t.kinds[0], Pen: scene.Pen{Color: scene.White, Width: 0.6}}
		g := scene.Group{Class: "cpf", Data: indexData("cpf", i), Title: coordinates.Tooltip(i), Shapes: []scene.Shape{dot}}
		p.labelCorner(&g, text, at, radius, reach)
		p.sheet.add(g)
		p.sheet.explain(nodeKeys+2, "optimal CPF", scene.Shape{Path: geom.Circle(geom.Point{}, radius), Fill: dot.Fill})
	}
	if len(points) > 0 && len(points) <= 8 {
		p.sheet.remarks = coordinates.Remarks()
	}
}

// labelCorner adds a label to the group of a corner's dot, if there is room within reach.
func (p *plot) labelCorner(g *scene.Group, text *block, at geom.Point, radius, reach float64) {
	box, placed := p.board.Place(text.size, at, at.Sub(geom.Mean(p.at)).Unit(), radius+2, reach)
	if !placed {
		p.sheet.part = "some CPFs have no room for their numbers"
		return
	}
	if box.Dist(at) > 11 {
		end := geom.Pt(min(max(at.X, box.Min.X), box.Max.X), min(max(at.Y, box.Min.Y), box.Max.Y))
		leader := []geom.Point{at.Lerp(end, radius/at.Dist(end)), at.Lerp(end, 1-1/at.Dist(end))}
		if !slices.ContainsFunc(p.tickRows, func(row geom.Rect) bool { return row.HitsLine(leader) }) {
			g.Shapes = append(g.Shapes, scene.Shape{Path: geom.Polyline(leader...), Pen: scene.Pen{Color: p.theme.soft, Width: 0.3}})
			p.board.Lines = append(p.board.Lines, leader)
		}
	}
	g.Texts = text.at(box.Center())
}

// tag puts a label near a point after the CPFs have theirs, if there is room.
// Each spot is a point and a direction from it; the least crowded is tried first.
func (p *plot) tag(class string, text *block, spots ...[2]geom.Point) {
	p.later = append(p.later, func() {
		slices.SortStableFunc(spots, func(a, b [2]geom.Point) int { return p.crowd(a[0]) - p.crowd(b[0]) })
		for _, spot := range spots {
			if box, ok := p.board.Place(text.size, spot[0], spot[1], 2.5, 6); ok {
				p.sheet.add(scene.Group{Class: class, Texts: text.at(box.Center())})
				return
			}
		}
	})
}

// crowd counts the lines that a label near a point might be taken to name.
func (p *plot) crowd(at geom.Point) int {
	count := 0
	for _, line := range p.board.Lines {
		if d := at.DistToSegment(line[0], line[1]); d > 0.1 && d < 16 {
			count++
		}
	}
	return count
}
