package figure

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/internal/diagram"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/scene"
	"github.com/alloptima/alloptima/render/internal/solid"
)

const dotGap = 4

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
	p := &product{artist: a, class: "factor", blank: sheet{view: render.ViewFactors, caption: a.Product(shapes)}}
	for _, shape := range shapes {
		p.terms = append(p.terms, &term{
			members: shape.Factors, facts: []string{shape.Name(), shape.Size()}, summary: shape.Name() + ", " + shape.Size(),
			size: int64(shape.Dimension), sized: fmt.Sprint("dimension ", shape.Dimension),
			names: a.Movers(shape), tooltip: a.ShapeTooltip(shape),
			graph: func() (*sheet, error) { return a.factorGraph(ctx, shape, len(shapes)) },
		})
	}
	return p.draw()
}

// termSize returns the width for one of a number of graphs, which is like that of a polytope of some dimension.
func (a *artist) termSize(d *diagram.Diagram, dimension, shapes int) float64 {
	size := max(13*math.Sqrt(float64(len(d.Nodes))), 32)
	if dimension > 2 {
		const halfColumn = 98
		size = max(size, min(11*math.Sqrt(float64(len(d.Edges))), halfColumn), 14*float64(min(dimension, 4)))
	}
	if shapes <= 2 && dimension > 1 { // there is room to spare
		size = max(size, min(1.8*size, a.room()/float64(shapes)-22))
	}
	return max(min(size, a.room()-30), 20)
}

// factorGraph draws one of a number of shapes: as a solid if it is one, else as a graph.
// It returns nil if the shape has no diagram, or cannot be read and was not asked for.
func (a *artist) factorGraph(ctx context.Context, shape *diagram.Shape, shapes int) (*sheet, error) {
	byDefault := a.options.View == render.ViewAuto
	if len(shape.Nodes) == 0 {
		return nil, nil
	}
	s := new(sheet)
	p := painter{artist: a, sheet: s, diagram: &shape.Diagram, stamps: dotStamps(shape.Nodes)}
	if size := a.termSize(&shape.Diagram, shape.Dimension, shapes); !p.factorSolid(shape, size) {
		if byDefault && len(shape.Edges) > promisingEdges {
			return nil, nil
		}
		if err := p.dots(ctx, size, shapes); err != nil {
			return nil, err
		}
	}
	if byDefault && !s.legible() {
		return nil, nil
	}
	s.groups = slices.DeleteFunc(s.groups, func(g scene.Group) bool { return g.Class == "ray-label" })
	s.explain(nodeKeys, "CPF of a factor", scene.Shape{Path: geom.Circle(geom.Point{}, 1.8), Fill: a.theme.ink})
	s.explain(edgeKeys, "edge", scene.Shape{Path: sampleLine(), Pen: a.theme.edgePen(diagram.Edge{}, 1)})
	if shape.Counts.Rays > 0 {
		s.explain(edgeKeys+4, "ray of optima", arrow(sampleLine(), a.theme.edgePen(diagram.Edge{Ray: true}, 1))...)
	}
	return s, nil
}

// dotStamps returns a dot for each node, the smaller the more they are.
func dotStamps(nodes []diagram.Node) []stamp {
	return lists.Map(nodes, func(n diagram.Node) stamp {
		if n.Role == diagram.RayTip {
			return dotStamp(0.25)
		}
		return dotStamp(max(1.9-float64(len(nodes))/80, 1.3))
	})
}

// dots draws a graph of dots about size wide. The effort is shared among a number of shapes.
func (p *painter) dots(ctx context.Context, size float64, shapes int) error {
	if p.simplex(size) {
		return nil
	}
	n := p.newNetwork(p.sheet, p.diagram, p.stamps, dotGap)
	n.graph.Width = size
	n.graph.Span = max(size/math.Sqrt(float64(len(p.diagram.Nodes)))*0.85, 8)
	n.graph.Effort *= min(3/float64(shapes), 1)
	_, err := n.draw(ctx)
	return err
}

// simplex draws a complete graph as a regular polygon with its diagonals.
func (p *painter) simplex(size float64) bool {
	shape := p.diagram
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
	if shape.Dimension > 3 {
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
