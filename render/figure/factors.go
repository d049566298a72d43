package figure

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/internal/diagram"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/scene"
	"github.com/alloptima/alloptima/render/internal/solid"
	"github.com/alloptima/alloptima/render/internal/typeset"
)

const (
	mostShapes = 30
	panelWidth = 66 // the least; three fit in a column
	timesWidth = 16
	dotGap     = 4
)

// panel is one shape of factor: its graph around the origin, and its caption.
type panel struct {
	picture []scene.Group
	bounds  geom.Rect
	caption *block
	group   scene.Group // without its texts
}

func (p *panel) width() float64 { return max(p.bounds.W(), p.caption.size.X) }

// factors draws the face as a product, with one graph for each shape of factor.
func (a *artist) factors(ctx context.Context) (*sheet, error) {
	if len(a.Face.Factors) == 0 {
		if len(a.Vertices) == 0 {
			return &sheet{view: render.ViewFactors}, nil
		}
		s, err := a.cpfs(ctx)
		if err == nil {
			s.view = render.ViewFactors
		}
		return s, err
	}
	skeletons, err := a.skeletons()
	if err != nil {
		return nil, err
	}
	shapes := a.Shapes(skeletons)
	s := &sheet{view: render.ViewFactors, caption: a.Product(shapes), part: diagram.ShapesPart(shapes)}
	if len(shapes) > mostShapes {
		s.part = fmt.Sprintf("%d of %d shapes of factor drawn", mostShapes, len(shapes))
		shapes = shapes[:mostShapes]
	}
	var panels []*panel
	for _, shape := range shapes {
		p, err := a.panel(ctx, shape, len(shapes))
		if err != nil {
			return nil, err
		}
		panels = append(panels, p)
		if shape.Counts.Rays > 0 {
			s.explain(edgeKeys+4, "ray of optima", arrow(sampleLine(), a.theme.edgePen(diagram.Edge{Ray: true}, 1))...)
		}
		if len(shape.Factors) > 1 {
			s.remarks = []label.Line{label.Words("A power counts factors with the same graph.")}
		}
	}
	s.explain(nodeKeys, "CPF of a factor", scene.Shape{Path: geom.Circle(geom.Point{}, 1.8), Fill: a.theme.ink})
	s.explain(edgeKeys, "edge", scene.Shape{Path: sampleLine(), Pen: a.theme.edgePen(diagram.Edge{}, 1)})
	s.groups = a.product(panels, a.room())
	if a.options.Width == 0 && s.bounds().H() > 2.2*column { // taller than a page allows
		s.groups = a.product(panels, 2*column)
	}
	return s, nil
}

// product sets panels in rows, with a times sign before each but the first.
func (a *artist) product(panels []*panel, width float64) []scene.Group {
	var stack page
	for first := true; len(panels) > 0; {
		var row []scene.Group
		x, count, foot := 0.0, 0, 0.0
		for used := 0.0; count < len(panels); count++ {
			if !first || count > 0 {
				used += timesWidth
			}
			if used += panels[count].width(); count > 0 && used > width {
				break
			}
			foot = max(foot, panels[count].bounds.H()/2)
		}
		for _, p := range panels[:count] {
			if !first {
				sign := new(block).addSized(label.Words("×"), a.theme.ink, 12)
				row = append(row, scene.Group{Class: "times", Texts: sign.at(geom.Pt(x+timesWidth/2, 0.5))})
				x += timesWidth
			}
			centre := geom.Pt(x+p.width()/2, 0)
			g := p.group
			g.Texts = p.caption.at(centre.Add(geom.Pt(0, foot+4+p.caption.size.Y/2)))
			row = append(append(row, scene.Map(p.picture, 1, centre.Sub(p.bounds.Center()))...), g)
			x, first = x+p.width(), false
		}
		stack.put(10, 1, row...)
		panels = panels[count:]
	}
	return stack.groups
}

// factorSize returns the width for the graph of one of a number of shapes.
func (a *artist) factorSize(shape *diagram.Shape, shapes int) float64 {
	size := max(13*math.Sqrt(float64(len(shape.Nodes))), 32)
	if shape.Dimension > 2 {
		const halfColumn = 98
		size = max(size, min(11*math.Sqrt(float64(len(shape.Edges))), halfColumn), 14*float64(min(shape.Dimension, 4)))
	}
	if shapes <= 2 && shape.Dimension > 1 { // there is room to spare
		size = max(size, min(1.8*size, a.room()/float64(shapes)-22))
	}
	return max(min(size, a.room()-30), 20)
}

func (a *artist) panel(ctx context.Context, shape *diagram.Shape, shapes int) (*panel, error) {
	t := a.theme
	picture, err := a.factorGraph(ctx, shape, a.factorSize(shape, shapes), min(3/float64(shapes), 1))
	if err != nil {
		return nil, err
	}
	if len(shape.Factors) > 1 {
		picture.add(t.power(picture.bounds(), len(shape.Factors)))
	}
	numbers := lists.Map(shape.Factors, strconv.Itoa)
	p := &panel{picture: picture.groups, bounds: picture.bounds(), caption: new(block),
		group: scene.Group{Class: "factor", Title: a.ShapeTooltip(shape), Data: map[string]string{"factor": numbers[0], "factors": strings.Join(numbers, " ")}}}
	width := max(p.bounds.W(), panelWidth-2)
	p.caption.add(label.Words(shape.Name()), t.ink)
	for _, line := range typeset.Wrap(label.Words(shape.Size()), textSize, width) {
		p.caption.add(line, t.ink)
	}
	p.caption.add(label.Words(shape.Part), t.warning)
	for _, line := range movers(a.Movers(shape), width) {
		p.caption.add(line, t.soft)
	}
	return p, nil
}

// movers lists as many variables as two lines hold, and counts the rest.
func movers(names []label.Line, width float64) []label.Line {
	for shown := min(len(names), 12); shown > 0; shown-- {
		line := label.Join(", ", names[:shown]...)
		if shown < len(names) {
			line = diagram.Phrase(line, " ", label.Tied(fmt.Sprintf("+%d more", len(names)-shown)))
		}
		if lines := typeset.Wrap(line, textSize, width); len(lines) <= 2 && !slices.ContainsFunc(names[:shown], func(name label.Line) bool {
			return typeset.Set(name, textSize).Room > width-4
		}) {
			return lines
		}
	}
	if len(names) == 1 {
		return names
	}
	return []label.Line{label.Words(fmt.Sprint(len(names), " variables"))}
}

// power puts brackets round a picture, and an exponent after them.
func (t *theme) power(r geom.Rect, exponent int) scene.Group {
	r = r.Union(geom.Around(r.Center(), geom.Pt(0, 14))).Grow(1.5)
	bulge := min(r.H()/5, 7)
	var brackets geom.Path
	for _, side := range [][2]float64{{r.Min.X, -bulge}, {r.Max.X, bulge}} {
		brackets = append(brackets, geom.Polyline(geom.Pt(side[0], r.Min.Y)).QuadTo(geom.Pt(side[0]+side[1], r.Center().Y), geom.Pt(side[0], r.Max.Y))...)
	}
	return scene.Group{Class: "power", Shapes: []scene.Shape{{Path: brackets, Pen: scene.Pen{Color: t.ink, Width: 0.55}}},
		Texts: []scene.Text{{Line: label.Strong(strconv.Itoa(exponent)), Size: textSize, Color: t.ink, At: geom.Pt(r.Max.X+bulge/2+1, r.Min.Y+4)}}}
}

// factorGraph draws a factor about size wide: as a solid if it is one, else as a graph.
func (a *artist) factorGraph(ctx context.Context, shape *diagram.Shape, size, effort float64) (*sheet, error) {
	s := new(sheet)
	if len(shape.Nodes) == 0 {
		outline := scene.Pen{Color: a.theme.soft, Width: 0.5, Dash: []float64{2, 2}}
		s.add(scene.Group{Class: "unknown", Texts: new(block).add(label.Words("?"), a.theme.soft).at(geom.Point{}),
			Shapes: []scene.Shape{{Path: geom.Circle(geom.Point{}, 14), Pen: outline}}})
		return s, nil
	}
	p := painter{artist: a, sheet: s, diagram: &shape.Diagram}
	for _, n := range shape.Nodes {
		st := dotStamp(max(1.9-float64(len(shape.Nodes))/80, 1.3))
		if n.Role == diagram.RayTip {
			st = dotStamp(0.25)
		}
		p.stamps = append(p.stamps, st)
	}
	if !p.factorSolid(shape, size) && !p.simplex(shape, size) {
		n := a.newNetwork(s, p.diagram, p.stamps, dotGap)
		n.graph.Width, n.graph.Span, n.graph.Effort = size, max(size/math.Sqrt(float64(len(shape.Nodes)))*0.85, 8), effort*n.graph.Effort
		if _, err := n.draw(ctx); err != nil {
			return nil, err
		}
	}
	s.groups = slices.DeleteFunc(s.groups, func(g scene.Group) bool { return g.Class == "ray-label" })
	return s, nil
}

// simplex draws a complete graph as a regular polygon with its diagonals.
func (p *painter) simplex(shape *diagram.Shape, size float64) bool {
	n := len(shape.Nodes)
	if n < 5 || len(shape.Edges) != n*(n-1)/2 {
		return false
	}
	p.at = nil
	for v := range n {
		p.at = append(p.at, geom.Polar(2*math.Pi*(float64(v)/float64(n)-0.25)).Mul(size/2))
	}
	body := &solid.Solid{Edges: lists.Map(shape.Edges, func(e diagram.Edge) [2]int { return [2]int{e.From, e.To} })}
	if !p.roomy(body, 0.7) {
		return false
	}
	for k, e := range shape.Edges {
		p.sheet.add(p.edge(k, geom.Polyline(p.at[e.From], p.at[e.To]), false, nil))
	}
	p.nodes()
	return true
}

func (p *painter) factorSolid(shape *diagram.Shape, size float64) bool {
	if shape.Dimension > 3 || shape.Part != "" {
		return false
	}
	k := shape.Skeleton
	face := &solid.Face{Dimension: shape.Dimension, Vertices: k.Vertices, Edges: k.Edges}
	for _, e := range k.RayEdges {
		face.Rays = append(face.Rays, solid.Ray{From: e[0], Direction: k.Rays[e[1]]})
	}
	for _, likeness := range []solid.Likeness{solid.Regular, solid.Affine} {
		pose, ok := portrait(face, likeness)
		if !ok {
			continue
		}
		if p.at = pose.points(geom.Pt(size, size).Mul(0.8 + 0.1*float64(shape.Dimension))); p.roomy(pose.body, 0.7) {
			p.solid(pose)
			p.nodes()
			return true
		}
	}
	return false
}
