package basisgraph

import (
	"slices"

	"github.com/alloptima/alloptima/basisgraph/internal/walk"
	"github.com/alloptima/alloptima/internal/exact"
)

// blockLength is the most bases of a block that is listed.
const blockLength = 200

// Block is a part of the dictionary that no pivot in another part changes. A basis of
// the graph is one basis of each block, and an edge is a pivot in one of them.
type Block struct {
	Slacks []int // those of its rows and columns, sorted

	// These are lower bounds unless Exact is set.
	Bases       int64
	EdgesByKind [3]int64 // indexed by Kind
	Exact       bool

	// Basic holds, for each of the block's bases, those of Slacks that are basic in it.
	// Edges joins them, by their index in Basic. Both are sorted, and are nil unless
	// the counts are exact and there are at most 200 bases.
	Basic [][]int
	Edges []Edge
}

// listBlocks fills in the blocks that have several bases.
func (g *Graph) listBlocks(blocks []*walk.Block) {
	for _, b := range blocks {
		block := Block{Slacks: slices.Sorted(slices.Values(b.Slacks))}
		block.Bases, block.EdgesByKind, block.Exact = b.Counts()
		if block.Bases < 2 {
			continue
		}
		if b.Record.Complete && block.Bases <= blockLength {
			block.list(b)
		}
		g.Blocks = append(g.Blocks, block)
	}
	slices.SortFunc(g.Blocks, func(a, b Block) int { return a.Slacks[0] - b.Slacks[0] })
}

// list copies the graph of a block from its record.
func (block *Block) list(b *walk.Block) {
	basic := b.BasicSlacks()
	order, place := exact.Order(len(basic), func(i, j int) int { return slices.Compare(basic[i], basic[j]) })
	block.Basic = exact.Pick(basic, order)
	for from, node := range b.Record.Nodes {
		for _, arc := range node.Arcs {
			if place[from] < place[arc.To] {
				block.Edges = append(block.Edges, Edge{place[from], place[arc.To], b.Slacks[arc.Enter], b.Slacks[arc.Leave], Kind(arc.Kind)})
			}
		}
	}
	slices.SortFunc(block.Edges, compareEdges)
}
