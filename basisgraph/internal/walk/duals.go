package walk

import "github.com/alloptima/alloptima/basisgraph/internal/keytable"

// mostJoinedDuals is the number of dual solutions past which a record takes no more pivots between them.
const mostJoinedDuals = 1000

// A DualGraph is what a walk has met of a block's dual solutions. It covers every
// visited basis, also those that the record has no node for.
type DualGraph struct {
	bases  []int64           // by dual solution, in the order of Record.Duals
	pivots map[[2]int32]bool // The lesser dual solution comes first.
	ofNode []int32           // by basis: 1 more than its dual solution, or 0 if that is not known
}

// Bases returns how many visited bases share the dual solution of a visited, optimal basis.
func (g *DualGraph) Bases(id keytable.ID) int64 { return g.bases[g.ofNode[id]-1] }

// Joined reports whether a pivot is known to join the dual solutions of two visited, optimal bases.
func (g *DualGraph) Joined(a, b keytable.ID) bool { return g.pivots[g.pair(a, b)] }

func (g *DualGraph) pair(a, b keytable.ID) [2]int32 {
	return [2]int32{min(g.ofNode[a], g.ofNode[b]), max(g.ofNode[a], g.ofNode[b])}
}

// addBasis counts an optimal basis. First is the first that had its dual solution.
func (g *DualGraph) addBasis(id, first keytable.ID) {
	if missing := int(id) + 1 - len(g.ofNode); missing > 0 {
		g.ofNode = append(g.ofNode, make([]int32, missing)...)
	}
	if id == first {
		g.bases = append(g.bases, 0)
		g.ofNode[id] = int32(len(g.bases))
	}
	g.ofNode[id] = g.ofNode[first]
	g.bases[g.ofNode[id]-1]++
}

// addPivot records a dual pivot from a counted basis. If the other end has not been
// visited, its own visit will record the pivot.
func (g *DualGraph) addPivot(from, to keytable.ID) {
	visited := int64(to) < int64(len(g.ofNode)) && g.ofNode[to] > 0
	if visited && len(g.bases) <= mostJoinedDuals {
		g.pivots[g.pair(from, to)] = true
	}
}
