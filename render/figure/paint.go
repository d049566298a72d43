package figure

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/render/internal/diagram"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/scene"
)

// stamp is what a node looks like, wherever it is put.
type stamp struct {
	text   *block
	size   geom.Point
	radius float64 // of the corners
	bare   bool    // it has no outline
}

func boxStamp(text *block) stamp {
	return stamp{text: text, size: text.size.Add(geom.Pt(6.5, 5)), radius: 3}
}

func dotStamp(radius float64) stamp {
	return stamp{text: new(block), size: geom.Pt(2*radius, 2*radius), radius: radius}
}

// discStamp is round unless the text is much wider than high.
func discStamp(text *block) stamp {
	text.size.Y -= 1.4 // digits have no descenders
	d := math.Ceil(max(text.size.Len()+2.4, 12.5))
	if text.size.X > max(1.3*text.size.Y, 10) {
		return stamp{text: text, size: text.size.Add(geom.Pt(7, 5)), radius: 5}
	}
	return stamp{text: text, size: geom.Pt(d, d), radius: d / 2}
}

func (t *theme) tipStamp(n diagram.Node) stamp {
	text := new(block).add(n.Head, t.ink).add(n.Point, t.soft)
	return stamp{text: text, size: text.size.Add(geom.Pt(4, 4)), radius: 3, bare: true}
}

func (s stamp) round() bool { return s.size.X == 2*s.radius && s.size.Y == 2*s.radius }

// covers returns the test for being within a distance of the node at c.
func (s stamp) covers(c geom.Point, distance float64) func(geom.Point) bool {
	core := geom.Around(c, s.size).Grow(-s.radius)
	return func(p geom.Point) bool { return core.Dist(p) <= s.radius+distance }
}

// painter turns a diagram whose positions are known into groups, and explains
// the styles that it uses.
type painter struct {
	*artist
	sheet   *sheet
	diagram *diagram.Diagram
	stamps  []stamp
	at      []geom.Point
}

func (p *painter) nodes() {
	for v := range p.diagram.Nodes {
		p.sheet.add(p.node(v))
	}
}

func (p *painter) node(v int) scene.Group {
	n, st, t := p.diagram.Nodes[v], p.stamps[v], p.theme
	box := geom.Around(p.at[v], st.size)
	g := scene.Group{Title: n.Tooltip, Texts: st.text.at(p.at[v])}
	feasible := p.Set == basisgraph.Feasible
	fill, pen := t.nodeStyle(n, p.options.ColorByDual, feasible)
	switch n.Role {
	case diagram.RayTip:
		g.Class, g.Data = "ray-label", indexData("ray", n.Index, "cpf", n.CPF)
		return g
	case diagram.Corner:
		g.Class, fill, pen = "corner", t.ink, scene.Pen{}
	case diagram.BlockBasis:
		g.Class = "block-basis"
		if len(g.Texts) == 0 {
			fill, pen = t.ink, scene.Pen{}
		}
	case diagram.DualSolution:
		g.Class, g.Data = "dual-solution", indexData("dual", n.Index)
	case diagram.CPF:
		g.Class, g.Data = "cpf", indexData("cpf", n.Index)
		if n.Degenerate {
			p.sheet.explain(nodeKeys+1, "degenerate", scene.Shape{Path: geom.Circle(geom.Point{}, 3.6), Fill: fill, Pen: pen})
		}
	case diagram.Basis:
		g.Class, g.Data = "basis", indexData("basis", n.Index, "cpf", n.CPF)
		sample := scene.Shape{Path: sampleBox(), Fill: fill, Pen: pen}
		if n.Dual < 0 {
			g.Class += " feasible"
			p.sheet.explain(nodeKeys+1, "feasible, not optimal", sample)
			break
		}
		g.Data["dual"] = strconv.Itoa(n.Dual)
		if feasible {
			g.Class += " optimal"
			p.sheet.explain(nodeKeys, "optimal", scene.Shape{Path: sampleBox(), Fill: scene.White, Pen: pen})
		}
		if p.options.ColorByDual && !t.print && len(p.Duals) <= 6 {
			p.sheet.explain(markKeys+2+n.Dual, fmt.Sprint("D", n.Dual+1), sample)
		}
	}
	g.Shapes = []scene.Shape{{Path: geom.Rounded(box, st.radius), Fill: fill, Pen: pen}}
	if n.OnPath {
		g.Class += " on-path"
		halo := scene.Shape{Path: geom.Rounded(box.Grow(1.3), st.radius+1.3), Pen: scene.Pen{Color: t.highlight, Width: 2}}
		if t.print {
			halo.Pen.Width = 0.55
		}
		g.Shapes = append(g.Shapes, halo)
	}
	return g
}

// weight thins the lines of a dense graph.
func (p *painter) weight() float64 {
	dense := 200.0
	if role := p.diagram.Nodes[0].Role; role == diagram.Corner || role == diagram.BlockBasis {
		dense = 70 // Factors and blocks are drawn small.
	}
	return min(max(1.15-float64(len(p.diagram.Edges))/dense, 0.5), 1)
}

// edge draws edge k along a path between the centres of its ends. It leaves
// gaps for the labels that it passes.
func (p *painter) edge(k int, path geom.Path, hidden bool, gaps []geom.Rect) scene.Group {
	e, t := p.diagram.Edges[k], p.theme
	from, to := p.diagram.Nodes[e.From], p.diagram.Nodes[e.To]
	pen := t.edgePen(e, p.weight())
	if hidden && !e.OnPath {
		pen = t.hiddenPen(pen)
	}
	standoff := 0.0
	if to.OnPath && e.Arrow() {
		standoff = 1.6
	}
	path = path.Until(p.stamps[e.To].covers(p.at[e.To], standoff)).Reverse().Until(p.stamps[e.From].covers(p.at[e.From], 0)).Reverse()
	pieces := []geom.Path{path}
	for _, gap := range gaps {
		pieces = cut(pieces, gap)
	}

	g := scene.Group{Title: e.Tooltip}
	if e.OnPath && !t.print {
		g.Shapes = append(g.Shapes, scene.Shape{Path: slices.Concat(pieces...), Pen: scene.Pen{Color: t.highlight, Width: 4.5}})
	}
	var head []scene.Shape
	if last := len(pieces) - 1; e.Arrow() {
		shapes := arrow(pieces[last], pen)
		pieces[last], head = shapes[0].Path, shapes[1:]
	}
	g.Shapes = slices.Concat(g.Shapes, []scene.Shape{{Path: slices.Concat(pieces...), Pen: pen}}, head)

	switch {
	case from.Role == diagram.Corner:
		g.Class = "edge"
		return g
	case e.Ray:
		g.Class, g.Data = "ray", indexData("ray", to.Index, "cpf", from.CPF)
		if from.Role == diagram.Basis {
			g.Data["basis"] = strconv.Itoa(from.Index)
		}
	case from.Role == diagram.Basis:
		g.Class = "pivot " + e.Kind.String()
		g.Data = indexData("edge", e.Index, "from", from.Index, "to", to.Index, "from-cpf", from.CPF, "to-cpf", to.CPF)
	case from.Role == diagram.BlockBasis:
		g.Class = "pivot " + e.Kind.String()
	case from.Role == diagram.DualSolution:
		g.Class, g.Data = "pivot "+e.Kind.String(), indexData("from-dual", from.Index, "to-dual", to.Index)
	default:
		g.Class, g.Data = "pivot "+e.Kind.String(), indexData("from-cpf", from.CPF, "to-cpf", to.CPF)
	}
	if e.Tree {
		g.Class += " tree"
	}
	if e.OnPath {
		g.Class += " on-path"
	}
	p.explainEdge(e, from.Role, hidden)
	return g
}

func (p *painter) explainEdge(e diagram.Edge, role diagram.Role, hidden bool) {
	s, t := p.sheet, p.theme
	pen := t.edgePen(diagram.Edge{Kind: e.Kind, Ray: e.Ray}, 1)
	switch {
	case e.Ray:
		s.explain(edgeKeys+4, "ray of optima", arrow(sampleLine(), pen)...)
	case role != diagram.CPF:
		s.explain(edgeKeys+int(e.Kind), e.Kind.String()+" pivot", scene.Shape{Path: sampleLine(), Pen: pen})
	case hidden:
		s.explain(edgeKeys+1, "hidden edge", scene.Shape{Path: sampleLine(), Pen: t.hiddenPen(pen)})
	default:
		s.explain(edgeKeys, "edge of the face", scene.Shape{Path: sampleLine(), Pen: pen})
	}
	if e.Tree {
		s.explain(markKeys, "search tree, with order of visit", arrow(sampleLine(), scene.Pen{Color: t.ink, Width: 1.3})...)
	}
	if e.OnPath {
		pen := t.edgePen(diagram.Edge{OnPath: true}, 1)
		pen.Color = t.ink
		sample := arrow(sampleLine(), pen)
		if !t.print {
			sample = slices.Insert(sample, 0, scene.Shape{Path: sampleLine(), Pen: scene.Pen{Color: t.highlight, Width: 4.5}})
		}
		s.explain(markKeys+1, fmt.Sprintf("path from B%d to B%d", p.Path[0]+1, p.Path[len(p.Path)-1]+1), sample...)
	}
}

// cut takes a box out of open paths.
func cut(paths []geom.Path, box geom.Rect) []geom.Path {
	var pieces []geom.Path
	for _, path := range paths {
		if !box.HitsLine(path.Flatten()[0]) {
			pieces = append(pieces, path)
			continue
		}
		pieces = append(pieces, path.Until(box.Has), path.Reverse().Until(box.Has).Reverse())
	}
	return pieces
}

// edgeLabel sets the entering variable above the leaving one.
func (t *theme) edgeLabel(e diagram.Edge) *block {
	color := t.shade(t.kinds[e.Kind], scene.Black, 0.25)
	return new(block).add(e.Enter, color).add(e.Leave, color)
}
