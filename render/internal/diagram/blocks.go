package diagram

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/symmetry"
)

// BlockShape is a group of blocks whose graphs are isomorphic, with the same kinds of pivot.
type BlockShape struct {
	Diagram       // of the first block; it has no nodes if that is not listed
	Blocks  []int // indexes into the graph's blocks
	First   *basisgraph.Block
}

// BlockShapes groups the blocks of the graph, the smallest first.
func (s *Source) BlockShapes() []*BlockShape {
	var shapes []*BlockShape
	var graphs []*symmetry.Graph
	for i := range s.Blocks {
		shape := s.blockShape(&s.Blocks[i])
		graph := shape.graph()
		twin := len(shapes)
		for k, other := range shapes {
			alike := len(shape.Nodes) > 0 && len(other.Nodes) == len(shape.Nodes) && other.First.EdgesByKind == shape.First.EdgesByKind
			if alike && symmetry.Same(graphs[k], graph) {
				twin = k
				break
			}
		}
		if twin == len(shapes) {
			shapes, graphs = append(shapes, shape), append(graphs, graph)
		}
		shapes[twin].Blocks = append(shapes[twin].Blocks, i)
	}
	slices.SortStableFunc(shapes, func(a, b *BlockShape) int {
		return cmp.Or(cmp.Compare(a.First.Bases, b.First.Bases), len(a.Edges)-len(b.Edges))
	})
	return shapes
}

func (s *Source) blockShape(b *basisgraph.Block) *BlockShape {
	shape := &BlockShape{First: b}
	varying := varyingSlacks(b)
	for i, basic := range b.Basic {
		names := lists.Map(lists.Filter(basic, func(k int) bool { return lists.Has(varying, k) }), s.slack)
		shape.Nodes = append(shape.Nodes, Node{Role: BlockBasis, Index: i, Cluster: -1, Names: names,
			Tooltip: "basic: " + brief(lists.Map(names, label.Line.String))})
	}
	for _, e := range b.Edges {
		shape.Edges = append(shape.Edges, Edge{From: e.From, To: e.To, Kind: e.Kind, Index: -1,
			Tooltip: fmt.Sprintf("%v: %v and %v change places", e.Kind, s.slack(e.Enter), s.slack(e.Leave))})
	}
	return shape
}

func (s *Source) slack(k int) label.Line { return s.Name(s.Solution.Slacks[k].Name) }

// varyingSlacks returns those that some pivot of a block exchanges, or all if it is not listed.
func varyingSlacks(b *basisgraph.Block) []int {
	if b.Edges == nil {
		return b.Slacks
	}
	var slacks []int
	for _, e := range b.Edges {
		slacks = append(slacks, e.Enter, e.Leave)
	}
	slices.Sort(slacks)
	return slices.Compact(slacks)
}

// Size returns the count of bases of each block of the shape.
func (s *BlockShape) Size() string {
	return Quantity(big.NewInt(s.First.Bases), s.First.Exact, "basis", "bases")
}

// Pivots names the kinds of pivot that are known to occur in the shape.
func (s *BlockShape) Pivots() string {
	kinds := lists.Where(len(s.First.EdgesByKind), func(kind int) bool { return s.First.EdgesByKind[kind] > 0 })
	names := lists.Map(kinds, func(kind int) string { return basisgraph.Kind(kind).String() })
	switch len(names) {
	case 0:
		return "no pivot is known"
	case 1:
		return names[0] + " pivots"
	case 2:
		return names[0] + " and " + names[1] + " pivots"
	}
	return "all kinds of pivot"
}

// BlockNames returns the labels of the variables and slacks of a shape's blocks, block by block.
func (s *Source) BlockNames(shape *BlockShape) []label.Line {
	var names []label.Line
	for _, i := range shape.Blocks {
		names = append(names, lists.Map(varyingSlacks(&s.Blocks[i]), s.slack)...)
	}
	return names
}

// BlockTooltip describes a shape in plain text.
func (s *Source) BlockTooltip(shape *BlockShape) string {
	names := lists.Map(s.BlockNames(shape), label.Line.String)
	return quantity(len(shape.Blocks), "block", "blocks") + ": " + shape.Size() + ", " + shape.Pivots() + "; " + brief(names)
}

// BlockProduct says how the blocks' counts multiply to the number of bases.
func (s *Source) BlockProduct(shapes []*BlockShape) label.Line {
	switch {
	case len(s.Blocks) == 0 && s.Counts.BasesExact:
		return label.Words("There is one basis, and so no block.")
	case len(s.Blocks) == 0:
		return label.Words("No block is known.")
	case len(s.Blocks) == 1 && s.Counts.BasesExact:
		return label.Words("The graph of the bases does not split.")
	case len(s.Blocks) == 1:
		return label.Words("One block with several bases is known.")
	}
	var counts []int64
	for _, shape := range shapes {
		counts = append(counts, slices.Repeat([]int64{shape.First.Bases}, len(shape.Blocks))...)
	}
	blocks := label.Tied(fmt.Sprint(len(s.Blocks), " blocks"))
	return Phrase("The graph of the bases is the product of ", blocks, multiplied(counts, s.Counts.BasesExact, "bases"))
}
