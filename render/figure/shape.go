package figure

import (
	"math"
	"math/big"
	"strconv"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/render/internal/arrange"
	"github.com/alloptima/alloptima/render/internal/diagram"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/scene"
	"github.com/alloptima/alloptima/render/internal/solid"
)

// faceOf returns the face that a whole diagram of CPFs stands for. The diagram's
// nodes and edges are in the order of the solid's.
func (a *artist) faceOf(d *diagram.Diagram) *solid.Face {
	f := &solid.Face{Dimension: a.Dimension(), Edges: a.VertexEdges}
	f.Vertices = lists.Map(a.Vertices, func(v basisgraph.Vertex) []*big.Rat { return v.X })
	for _, e := range d.Edges {
		if e.Ray {
			f.Rays = append(f.Rays, solid.Ray{From: e.From, Direction: a.Rays[d.Nodes[e.To].Index]})
		}
	}
	return f
}

// pose is a face as a solid, and the side from which it is seen.
type pose struct {
	body     *solid.Solid
	camera   solid.Camera
	likeness solid.Likeness
}

func portrait(f *solid.Face, likeness solid.Likeness) (pose, bool) {
	body, ok := f.Solid(likeness)
	if !ok || f.Dimension < 3 {
		return pose{body, solid.Plan(), likeness}, ok
	}
	return pose{body, body.Portrait(), likeness}, true
}

// points returns the solid's points on the page, scaled to fit a size around the origin.
func (p pose) points(size geom.Point) []geom.Point {
	points := p.body.Project(p.camera)
	r := geom.Bounds(points...)
	k := min(size.X/(r.W()+1e-9), size.Y/(r.H()+1e-9))
	for i, point := range points {
		points[i] = point.Sub(r.Center()).Mul(k)
	}
	return points
}

// marking is how the corners of a shape are labelled.
type marking int

// The markings, from the one that needs most room.
const (
	annotatedDiscs marking = iota // the coordinates and the count are beside each
	countedDiscs                  // the count is inside
	numberedDots                  // the number and the count are beside each
)

// cpfShape draws the face in its own shape, as faithfully as leaves room for
// its labels. It returns nil if no likeness does.
func (a *artist) cpfShape(d *diagram.Diagram) *sheet {
	face := a.faceOf(d)
	var poses []pose
	for _, likeness := range []solid.Likeness{solid.Similar, solid.Affine, solid.Regular} {
		if pose, ok := portrait(face, likeness); ok {
			poses = append(poses, pose)
		}
	}
	widths := []float64{a.room()}
	if a.options.Width == 0 {
		widths = append(widths, 2*a.room())
	}
	for _, widest := range widths {
		natural := min(62*math.Sqrt(float64(len(d.Nodes)))*max(min(widest/column, 1.5), 1), widest-25)
		for mark := annotatedDiscs; mark <= numberedDots; mark++ {
			if mark == annotatedDiscs && len(a.Vertices) > annotatedCPFs {
				continue
			}
			for _, pose := range poses {
				for _, k := range []float64{1, 0.85, 1.2, 0.7, 1.45, 1.9} {
					if s := a.markedShape(d, pose, mark, min(k*natural, widest)); s != nil && s.bounds().W() <= widest {
						return s
					}
				}
			}
		}
	}
	return nil
}

// markedShape draws a shape at a size, or returns nil if its labels do not fit.
func (a *artist) markedShape(d *diagram.Diagram, pose pose, mark marking, size float64) *sheet {
	s, t := a.cpfSheet(d), a.theme
	p := &painter{artist: a, sheet: s, diagram: d, stamps: a.cpfDiscs(d, mark == countedDiscs), at: pose.points(geom.Pt(size, 0.9*size))}
	captions := make([]*block, len(d.Nodes))
	for v, n := range d.Nodes {
		switch {
		case n.Role == diagram.RayTip:
			captions[v], p.stamps[v] = p.stamps[v].text, dotStamp(0)
		case mark == annotatedDiscs:
			captions[v] = new(block).add(n.Point, t.ink).add(n.Bases(), t.soft)
		case mark == numberedDots:
			text := label.Strong(strconv.Itoa(n.Index + 1))
			if countsVary(d) && n.Count != nil {
				text = diagram.Phrase(text, " (", n.Count, ")")
			}
			captions[v], p.stamps[v] = new(block).addSized(text, t.ink, 8), dotStamp(2.2)
		}
	}
	if !p.roomy(pose.body, [...]float64{2.5, 2.5, 0.8}[mark]) || !p.captionedSolid(pose, captions) {
		return nil
	}
	switch mark {
	case annotatedDiscs:
		s.explainDisc(t, nil, "CPF k")
		s.remarks = append(s.remarks, d.Remarks...)
	case countedDiscs:
		a.explainDiscs(s, d)
	case numberedDots:
		text := "CPF, with its number"
		if countsVary(d) {
			text += " (and count of bases)"
		}
		fill, pen := t.nodeStyle(diagram.Node{Role: diagram.CPF}, false, false)
		s.explain(nodeKeys, text, scene.Shape{Path: geom.Circle(geom.Point{}, 2.2), Fill: fill, Pen: pen})
		a.listCPFs(s, d)
	}
	if pose.likeness != solid.Similar {
		s.remarks = append(s.remarks, label.Words("Not to scale."))
	}
	return s
}

// roomy reports whether the nodes are clear of each other and of the edges.
func (p *painter) roomy(body *solid.Solid, gap float64) bool {
	radius := 0.0
	for _, st := range p.stamps {
		if st.round() {
			radius = max(radius, st.radius)
		} else if !st.bare {
			radius = max(radius, st.size.Len()/2)
		}
	}
	apart, aside := solid.Clearance(p.at, body.Edges)
	return apart >= 2*radius+3*gap && aside >= radius+gap
}

// captionedSolid draws a solid with captions beside its points. It reports
// false if they do not fit.
func (p *painter) captionedSolid(pose pose, captions []*block) bool {
	board := arrange.Board{Shade: geom.Hull(p.at)}
	for _, e := range pose.body.Edges {
		board.Lines = append(board.Lines, []geom.Point{p.at[e[0]], p.at[e[1]]})
	}
	for v, st := range p.stamps {
		board.Boxes = append(board.Boxes, geom.Around(p.at[v], st.size))
	}
	p.solid(pose)
	centre := geom.Mean(p.at)
	for v, text := range captions {
		g := p.node(v)
		if text != nil && len(text.texts) > 0 {
			outwards := p.at[v].Sub(centre)
			outwards.Y *= 3 // labels above and below keep the figure narrow
			box, ok := board.Place(text.size, p.at[v], outwards.Unit(), p.stamps[v].radius+2.5, p.stamps[v].radius+9)
			if !ok {
				return false
			}
			g.Texts = append(g.Texts, text.at(box.Center())...)
		}
		p.sheet.add(g)
	}
	return true
}

// solid draws the sides of a solid and its edges, the hidden ones first.
func (p *painter) solid(pose pose) {
	t, body, camera := p.theme, pose.body, pose.camera
	if hull := geom.Hull(p.at); len(hull) > 2 && !t.print {
		p.sheet.add(scene.Group{Class: "face", Shapes: t.facets(body, camera, p.at, t.face, t.kinds[0])})
	}
	for _, hidden := range []bool{true, false} {
		for k, e := range p.diagram.Edges {
			if body.Hidden(camera, e.From, e.To) == hidden {
				p.sheet.add(p.edge(k, geom.Polyline(p.at[e.From], p.at[e.To]), hidden, nil))
			}
		}
	}
}

// facets fills a solid's outline, and shades the sides that face the camera.
func (t *theme) facets(body *solid.Solid, camera solid.Camera, at []geom.Point, fill, dark scene.Color) []scene.Shape {
	shapes := []scene.Shape{{Path: geom.Polygon(geom.Hull(at)...), Fill: fill}}
	for _, f := range body.Facets {
		if camera.Sees(f) {
			shapes = append(shapes, scene.Shape{Path: geom.Polygon(hullOf(at, f.Points)...),
				Fill: t.shade(t.pale(fill, 0.45), dark, 0.3*camera.Light(f))})
		}
	}
	return shapes
}

func hullOf(at []geom.Point, indexes []int) []geom.Point {
	return geom.Hull(exact.Pick(at, indexes))
}
