package product

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/internal/keytable"
	"github.com/alloptima/alloptima/basisgraph/internal/walk"
)

// recordsComplete reports whether the records cover every basis of every block.
func (l *List) recordsComplete() bool {
	return !slices.ContainsFunc(l.blocks, func(b *walk.Block) bool { return !b.Record.Complete })
}

// DualBases returns the number of bases of a dual solution, listed or not. It is
// nil unless the blocks' records are complete.
func (l *List) DualBases(dual int) *big.Int {
	if !l.recordsComplete() {
		return nil
	}
	count := big.NewInt(1)
	for i, id := range l.reader.duals[dual].parts {
		count.Mul(count, big.NewInt(l.blocks[i].Record.DualGraph.Bases(id)))
	}
	return count
}

// DualEdges returns the pairs of dual solutions that the records join by a pivot. Such
// a pair differs in one block only. The work grows with the square of their number.
func (l *List) DualEdges() [][2]int {
	var edges [][2]int
	for j, to := range l.reader.duals {
		for i, from := range l.reader.duals[:j] {
			b, ok := onlyDifference(from.parts, to.parts)
			if ok && l.blocks[b].Record.DualGraph.Joined(from.parts[b], to.parts[b]) {
				edges = append(edges, [2]int{i, j})
			}
		}
	}
	return edges
}

// onlyDifference returns the place where two different tuples differ, if there is just one.
func onlyDifference(a, b []keytable.ID) (place int, ok bool) {
	for a[place] == b[place] {
		place++
	}
	return place, slices.Equal(a[place+1:], b[place+1:])
}
