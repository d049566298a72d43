package figure

import (
	"context"
	"math"
	"slices"

	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/internal/diagram"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/solid"
	"github.com/alloptima/alloptima/render/internal/typeset"
)

// The most that a figure draws, even when asked for more; and the most that it
// draws around a path when no view was asked for.
const (
	mostNodes = 400
	mostEdges = 3000

	pathNodes = 14
	pathEdges = 28
)

// bases draws the bases, clustered by CPF. While the drawing is too wide, it
// gives up the details that the options leave open.
func (a *artist) bases(ctx context.Context) (*sheet, error) {
	var best *sheet
	styles := a.basisStyles()
	for i, style := range styles {
		d := a.BasisDiagram(style)
		s := &sheet{view: render.ViewBases, remarks: d.Remarks, part: d.Part}
		if style.Duals {
			s.remarks = append(s.remarks, label.Words("Bases with the same D share a dual solution."))
		}
		n := a.newNetwork(s, d, a.basisStamps(d), 8)
		if a.options.Width > 0 && n.need() > 0.95*a.room()*textSize/leastText && i < len(styles)-1 {
			continue
		}
		l, err := n.draw(ctx, a.aroundCPFs(d)...)
		if err != nil {
			return nil, err
		}
		if a.fits(s) && (l.Unplaced == 0 || a.options.EdgeLabels == render.On) {
			return s, nil
		}
		a.effort /= 2
		if best == nil || s.bounds().W() < best.bounds().W() {
			best = s
		}
		if len(d.Nodes) > largeGraph {
			break // another try takes too long
		}
	}
	return best, nil
}

// basisStyles lists what the options allow, from the most detailed down.
func (a *artist) basisStyles() []diagram.BasisStyle {
	o := a.options
	style := diagram.BasisStyle{
		Basic: o.Labels == render.LabelsBasic, Nonbasic: o.Labels == render.LabelsNonbasic, Numbers: o.Labels == render.LabelsNumbers,
		LabeledEdges: [...]int{render.Auto: diagram.FewEdges, render.On: math.MaxInt, render.Off: 0}[o.EdgeLabels],
		SearchTree:   o.SearchTree, Duals: o.ColorByDual, MaxBases: mostNodes, MaxEdges: mostEdges,
	}
	if o.View == render.ViewAuto && len(o.Path) > 0 && !a.BasesReadable(false) {
		style.MaxBases, style.MaxEdges = pathNodes, pathEdges
	}
	if o.Labels == render.LabelsAuto && o.View == render.ViewBases && len(a.Bases) > largeGraph {
		style.Numbers = true
	}
	styles := []diagram.BasisStyle{style}
	if o.EdgeLabels == render.Auto && (len(a.Edges) <= diagram.FewEdges || len(o.Path) > 0) {
		style.LabeledEdges = 0
		styles = append(styles, style)
	}
	if o.Width > 0 {
		style.Numbers, style.Bare = style.Numbers || o.Labels == render.LabelsAuto, o.Show == nil
		styles = append(styles, style)
	}
	return slices.Compact(styles)
}

// basisStamps gives all bases boxes of one size.
func (a *artist) basisStamps(d *diagram.Diagram) []stamp {
	t := a.theme
	separator := diagram.NameSeparator(slices.Concat(lists.Map(d.Nodes, func(n diagram.Node) []label.Line { return n.Names })...))
	widest := 0.0
	for _, n := range d.Nodes {
		widest = max(widest, typeset.Set(label.Join(separator, n.Names...), textSize).Room)
	}
	rows := int(math.Ceil(math.Sqrt(widest / 62)))
	var size geom.Point
	stamps := make([]stamp, len(d.Nodes))
	for v, n := range d.Nodes {
		if n.Role == diagram.RayTip {
			stamps[v] = t.tipStamp(n)
			continue
		}
		text, ink := new(block), t.ink
		if n.Dual < 0 {
			ink = t.soft
		}
		if len(n.Names) == 0 {
			text.add(n.Head, ink).size.Y -= 1
		} else {
			text.add(n.Head, t.soft).size.Y -= 1.5 // it has no descenders
			for row := range slices.Chunk(n.Names, (len(n.Names)+rows-1)/rows) {
				text.add(label.Join(separator, row...), ink)
			}
		}
		stamps[v] = boxStamp(text)
		size = geom.Pt(max(size.X, stamps[v].size.X), max(size.Y, stamps[v].size.Y))
	}
	for v, n := range d.Nodes {
		if n.Role == diagram.Basis {
			stamps[v].size = size
		}
	}
	return stamps
}

// aroundCPFs returns a start that puts each CPF where the face's own shape has
// it, with each basis leaning towards its neighbours; none if there is no such shape.
func (a *artist) aroundCPFs(d *diagram.Diagram) [][]geom.Point {
	if a.Dimension() < 2 || a.Dimension() > 3 || !a.AllVertices || len(a.Vertices) > largeGraph {
		return nil
	}
	pose, ok := portrait(a.faceOf(a.CPFDiagram(0, 0)), solid.Affine)
	if !ok {
		return nil
	}
	corners := pose.points(geom.Pt(2, 2))
	lean := make([]geom.Point, len(d.Nodes))
	for _, e := range d.Edges {
		step := corners[d.Nodes[e.To].CPF].Sub(corners[d.Nodes[e.From].CPF])
		lean[e.From], lean[e.To] = lean[e.From].Add(step), lean[e.To].Sub(step)
	}
	start := make([]geom.Point, len(d.Nodes))
	for v, n := range d.Nodes {
		start[v] = corners[n.CPF].Add(lean[v].Mul(0.1)).Add(geom.Polar(2.4 * float64(v)).Mul(0.08))
		if n.Role == diagram.RayTip {
			start[v] = start[v].Mul(1.7)
		}
	}
	return [][]geom.Point{start}
}
