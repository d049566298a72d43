package figure

import (
	"math"
	"slices"

	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/region"
	"github.com/alloptima/alloptima/render/internal/scene"
	"github.com/alloptima/alloptima/render/internal/shadow"
	"github.com/alloptima/alloptima/render/internal/solid"
)

// A stage is the unit cube, seen through a camera at some size.
type stage struct {
	camera solid.Camera
	size   float64
}

func (s stage) project(v solid.Vec) geom.Point { return s.camera.Project(v).Mul(s.size) }

// near returns the corner of the cube that is nearest to the viewer.
func (s stage) near() (corner solid.Vec) {
	for k, toward := range s.camera.Toward {
		if toward > 0 {
			corner[k] = 1
		}
	}
	return corner
}

// space draws three axes: solids in a box, of which the three far walls show.
func (c *projectionChart) space() {
	window := region.Window{Axes: c.scales}
	bodies := lists.Map(c.layers, func(l layer) shadow.Body { return shadow.NewBody(l.Polyhedron, window) })
	largest := slices.IndexFunc(c.layers, func(l layer) bool { return !l.isOuter })
	s := stage{camera: viewOf(bodies[largest]), size: 0.56 * c.width(1)}
	c.box(s)
	// The labels take what they need, and the box gets the rest.
	for range 3 {
		const leastSize = 50
		across := math.Abs(s.camera.Right[0]) + math.Abs(s.camera.Right[1])
		s.size = max(s.size+(c.width(1)-1-c.sheet.bounds().W())/across, leastSize)
		c.sheet.groups = nil
		c.box(s)
	}

	innermost := 0
	for i, l := range c.layers {
		if !l.isOuter && !l.isOptimum {
			innermost = i
		}
	}
	for i, l := range c.layers {
		shapes := c.body(l, bodies[i], s, i >= innermost)
		if l.isOptimum && len(l.Equations) == 3 {
			shapes = slices.Insert(shapes, 0, c.dropLine(window.At(l.Vertices[0]), l, s)...)
		}
		c.sheet.add(scene.Group{Class: l.class, Title: l.name, Shapes: shapes})
	}
}

// viewOf returns the usual camera, unless another shows much more of the body.
func viewOf(b shadow.Body) solid.Camera {
	const elevation = 22
	best, most := solid.Camera{}, -1.0
	for _, azimuth := range []float64{-58, -32, 32, 58, -122, -148, 122, 148} {
		camera := solid.Orbit(azimuth, elevation)
		outline := b.Outline(camera.Project)
		seen := 0.0
		if len(outline) > 0 {
			seen = geom.Area(outline) + 0.01*geom.Length(outline)
		}
		if seen > 1.3*most {
			best, most = camera, seen
		}
	}
	return best
}

// box draws the far walls with their grids, two axes along the near edges of the
// floor, and the third at the left.
func (c *projectionChart) box(s stage) {
	near := s.near()
	starts := [3]solid.Vec{{0, near[1], 0}, {near[0], 0, 0}, {1 - near[0], near[1], 0}}
	if other := (solid.Vec{near[0], 1 - near[1], 0}); s.project(other).X < s.project(starts[2]).X {
		starts[2] = other
	}
	var grid geom.Path
	for k, start := range starts {
		end := start
		end[k] = 1
		from, to := s.project(start), s.project(end)
		outward := leftward
		if k < 2 {
			var out solid.Vec
			out[1-k] = 2*near[1-k] - 1
			outward = s.project(out).Unit()
		}
		r := c.ruler(k, to.Sub(from))
		g := c.labelled(r, from, to, outward)
		if k == 2 {
			g.Texts = append(g.Texts, r.title.beside(to.Add(geom.Pt(r.title.size.X/2-r.depth(leftward), -titleGap-3)), upward)...)
		} else {
			g.Texts = append(g.Texts, c.clearOf(g, r.title, from.Lerp(to, 0.5), outward.Add(downward).Unit())...)
		}
		c.sheet.add(g)
		for _, place := range append(r.places, 0, 1) {
			grid = append(grid, s.gridLine(k, place)...)
		}
	}
	c.sheet.groups = slices.Insert(c.sheet.groups, 0, scene.Group{Class: "grid", Shapes: []scene.Shape{{Path: grid, Pen: c.gridPen()}}})
}

// clearOf moves a title from a point of an axis in a unit direction, until it is clear of the axis and all labels.
func (c *projectionChart) clearOf(axis scene.Group, title *block, at, direction geom.Point) []scene.Text {
	line := axis.Shapes[0].Path
	for {
		at = at.Add(direction)
		box := geom.Around(at, title.size).Grow(titleGap)
		onLabel := touchesText(box, append(slices.Clip(c.sheet.groups), axis))
		if !onLabel && !box.Grow(titleGap).Hits(line[0].To, line[1].To) {
			return title.at(at)
		}
	}
}

// gridLine returns the line on two far walls where one coordinate has a value.
func (s stage) gridLine(k int, value float64) geom.Path {
	near := s.near()
	corner := solid.Vec{1, 1, 1}.Add(-1, near)
	corner[k] = value
	one, other := corner, corner
	one[(k+1)%3] = near[(k+1)%3]
	other[(k+2)%3] = near[(k+2)%3]
	return geom.Polyline(s.project(one), s.project(corner), s.project(other))
}

// fewSides is the most sides of a solid whose hidden edges are drawn.
const fewSides = 20

// body draws a solid. A closed one shows its near sides. The others are cut open
// to show the sets within them, and so show their far sides.
func (c *projectionChart) body(l layer, b shadow.Body, s stage, closed bool) []scene.Shape {
	t := c.theme
	outline := b.Outline(s.project)
	shapes := c.area(l, outline, nil)
	if len(shapes) == 0 || shapes[0].Fill != l.fill {
		return shapes // It is a point or a segment.
	}
	for _, side := range b.Sides {
		facing := side.Normal.Dot(s.camera.Toward) > 0
		if b.Flat || l.isOuter || t.print || facing != closed {
			continue
		}
		lit := solid.Facet{Normal: side.Normal}
		if !closed {
			lit.Normal = solid.Vec{}.Add(-1, side.Normal)
		}
		fill := t.shade(t.pale(l.fill, 0.35), l.pen.Color, 0.4*s.camera.Light(lit))
		if side.Open {
			fill = t.pale(l.fill, 0.6)
		}
		// The stroke closes the seams that viewers leave between fills.
		shapes = append(shapes, scene.Shape{Path: geom.Polygon(lists.Map(side.Corners, s.project)...), Fill: fill, Pen: scene.Pen{Color: fill, Width: 0.2}})
	}

	var byFacing [3]geom.Path
	for _, e := range b.Edges(s.camera.Toward) {
		facing := min(e.Facing, 2)
		byFacing[facing] = append(byFacing[facing], geom.Polyline(s.project(e.From), s.project(e.To))...)
	}
	stroke := func(path geom.Path, pen scene.Pen) {
		if len(path) > 0 {
			shapes = append(shapes, scene.Shape{Path: path, Pen: pen})
		}
	}
	fine := scene.Pen{Color: t.pale(l.pen.Color, 0.3), Width: 0.3}
	switch {
	case l.isOuter:
	case closed && len(b.Sides) <= fewSides:
		stroke(byFacing[0], t.hiddenPen(fine))
		stroke(byFacing[2], l.thinPen())
	case closed:
		stroke(byFacing[2], fine)
	case !t.print:
		stroke(byFacing[0], scene.Pen{Color: t.pale(l.pen.Color, 0.55), Width: 0.25})
	}
	stroke(byFacing[1], l.thinPen())
	return shapes
}

// dropLine joins a point to the floor, so that its place in space can be read.
func (c *projectionChart) dropLine(v solid.Vec, l layer, s stage) []scene.Shape {
	foot := s.project(solid.Vec{v[0], v[1], 0})
	pen := scene.Pen{Color: l.pen.Color, Width: 0.5, Dash: []float64{1.4, 1.6}}
	return []scene.Shape{{Path: geom.Polyline(s.project(v), foot), Pen: pen}, {Path: geom.Circle(foot, 0.9), Fill: pen.Color}}
}
