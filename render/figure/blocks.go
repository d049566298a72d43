package figure

import (
	"context"
	"slices"

	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/internal/diagram"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/scene"
)

// The bases of a block are boxes with their variables up to these limits, and dots past them.
const (
	boxedShapes   = 4
	boxedBases    = 8
	widestBaseBox = 60 // points
)

// blocks draws the graph of the bases as a product, with one graph for each shape of block.
// Bases are boxes if the shapes are few, unless dots leave room for more of them.
func (a *artist) blocks(ctx context.Context) (*sheet, error) {
	shapes := a.BlockShapes()
	boxed := len(shapes) <= boxedShapes
	s, err := a.blockProduct(ctx, shapes, boxed)
	if err != nil || !boxed || !s.cramped {
		return s, err
	}
	return a.blockProduct(ctx, shapes, false)
}

func (a *artist) blockProduct(ctx context.Context, shapes []*diagram.BlockShape, boxed bool) (*sheet, error) {
	p := &product{artist: a, class: "block", blank: sheet{view: render.ViewBlocks, caption: a.BlockProduct(shapes)}}
	for _, shape := range shapes {
		p.terms = append(p.terms, &term{
			members: shape.Blocks, facts: []string{shape.Size()}, summary: shape.Size() + ", " + shape.Pivots(),
			size: shape.First.Bases, sized: shape.Size(),
			names: a.BlockNames(shape), tooltip: a.BlockTooltip(shape),
			graph: func() (*sheet, error) { return a.blockGraph(ctx, shape, len(shapes), boxed) },
		})
	}
	return p.draw()
}

// blockGraph draws one of a number of shapes, or returns nil if it cannot be read.
func (a *artist) blockGraph(ctx context.Context, shape *diagram.BlockShape, shapes int, boxed bool) (*sheet, error) {
	if len(shape.Nodes) == 0 || len(shape.Edges) > promisingEdges {
		return nil, nil
	}
	if boxed && len(shape.Nodes) <= boxedBases {
		if s, err := a.boxedBlock(ctx, shape, shapes); s != nil || err != nil {
			return s, err
		}
	}
	s := new(sheet)
	p := painter{artist: a, sheet: s, diagram: &shape.Diagram, stamps: dotStamps(shape.Nodes)}
	dimension := (2*len(shape.Edges) + len(shape.Nodes) - 1) / len(shape.Nodes) // of a polytope with as many edges
	size := a.termSize(&shape.Diagram, dimension, shapes)
	if err := p.dots(ctx, size, shapes); err != nil {
		return nil, err
	}
	askedFor := shapes == 1 && a.options.View == render.ViewBlocks
	if !askedFor && !s.legible() {
		return nil, nil
	}
	s.explain(nodeKeys, "basis of a block", scene.Shape{Path: geom.Circle(geom.Point{}, 1.8), Fill: a.theme.ink})
	return s, nil
}

// boxedBlock draws the bases of a block as boxes with their basic variables. It
// returns nil if those need too much room.
func (a *artist) boxedBlock(ctx context.Context, shape *diagram.BlockShape, shapes int) (*sheet, error) {
	names := lists.Map(shape.Nodes, func(n diagram.Node) []label.Line { return n.Names })
	separator := diagram.NameSeparator(slices.Concat(names...))
	var stamps []stamp
	var size geom.Point
	for _, basic := range names {
		st := boxStamp(new(block).add(label.Join(separator, basic...), a.theme.ink))
		stamps = append(stamps, st)
		size = geom.Pt(max(size.X, st.size.X), max(size.Y, st.size.Y))
	}
	if size.X > widestBaseBox {
		return nil, nil
	}
	for v := range stamps {
		stamps[v].size = size
	}
	s := &sheet{remarks: []label.Line{label.Words("Boxes: a block’s basic variables.")}}
	if len(shape.Blocks) > 1 {
		s.remarks = append(s.remarks, label.Words("Of equal blocks, the first is drawn."))
	}
	widest := a.room() - timesWidth - 20 // There is room for a power.
	n := a.newNetwork(s, &shape.Diagram, stamps, 7)
	n.graph.Width = min(max(n.need(), a.room()/float64(shapes)-timesWidth), widest)
	if _, err := n.draw(ctx); err != nil || !s.legible() || s.bounds().W() > widest {
		return nil, err
	}
	return s, nil
}
