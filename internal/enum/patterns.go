package enum

import (
	"math/bits"

	"github.com/alloptima/alloptima/internal/budget"
)

// patterns is a binary tree over the zero sets of some rays. Each node has the
// union of the sets below it, so a search for sets with much in common with a
// given one can skip most of the tree.
type patterns struct {
	words  int
	rays   []int32
	sets   []uint64 // by place in rays
	nodes  []patternNode
	unions []uint64 // by node
}

// patternNode lies in depth-first order, so a search needs no stack.
type patternNode struct {
	size     int32 // this node and those below it
	from, to int32 // a leaf's places; equal otherwise
}

const (
	leafSize    = 24
	patternWork = 300 // of placing one word of one ray in the trees
)

func countBits(set []uint64) (n int) {
	for _, w := range set {
		n += bits.OnesCount64(w)
	}
	return n
}

// newPatterns indexes the rays by their zeros among the constraints done. It
// takes over the slice.
func (h *hull) newPatterns(rays []int32, spare budget.Spare) *patterns {
	t := &patterns{words: h.words, rays: rays, sets: make([]uint64, 0, len(rays)*h.words)}
	for _, ray := range rays {
		for w, zeros := range h.zeros(int(ray)) {
			t.sets = append(t.sets, zeros&h.done[w])
		}
	}
	t.nodes, t.unions = make([]patternNode, 0, len(rays)/2), make([]uint64, 0, len(rays)/2*h.words)
	t.build(0, len(rays), make([]int32, 64*h.words), spare)
	return t
}

func (t *patterns) set(place int) []uint64  { return t.sets[place*t.words:][:t.words] }
func (t *patterns) union(node int) []uint64 { return t.unions[node*t.words:][:t.words] }

// parallelSize is the fewest sets whose two halves are worth two goroutines.
const parallelSize = 2048

// build appends the tree over the given places to t's nodes.
func (t *patterns) build(from, to int, counts []int32, spare budget.Spare) {
	node := len(t.nodes)
	t.nodes, t.unions = append(t.nodes, patternNode{}), append(t.unions, make([]uint64, t.words)...)
	middle := from
	if to-from > leafSize {
		middle = t.partition(from, to, t.splitBit(from, to, counts))
	}
	if middle == from || middle == to {
		t.nodes[node] = patternNode{1, int32(from), int32(to)}
		for place := from; place < to; place++ {
			for w, x := range t.set(place) {
				t.union(node)[w] |= x
			}
		}
		return
	}
	if to-from < parallelSize {
		t.build(from, middle, counts, spare)
		t.build(middle, to, counts, spare)
	} else {
		second := &patterns{words: t.words, rays: t.rays, sets: t.sets}
		spare.Both(
			func() { second.build(middle, to, make([]int32, len(counts)), spare) },
			func() { t.build(from, middle, counts, spare) },
		)
		t.nodes, t.unions = append(t.nodes, second.nodes...), append(t.unions, second.unions...)
	}
	for w := range t.words {
		t.union(node)[w] = t.union(node + 1)[w] | t.union(node + 1 + int(t.nodes[node+1].size))[w]
	}
	t.nodes[node].size = int32(len(t.nodes) - node)
}

// splitBit returns a constraint that about a quarter of the sets have. A search
// for a set that has it too then skips the other three quarters.
func (t *patterns) splitBit(from, to int, counts []int32) int {
	clear(counts)
	var sample int32
	for place := from; place < to; place += 1 + (to-from)/32 {
		sample++
		for w, x := range t.set(place) {
			for ; x != 0; x &= x - 1 {
				counts[64*w+bits.TrailingZeros64(x)]++
			}
		}
	}
	best, bestScore := 0, int32(0)
	for k, n := range counts {
		if rest := sample - n; n*rest*rest*rest > bestScore {
			best, bestScore = k, n*rest*rest*rest
		}
	}
	return best
}

// partition puts the sets with bit k first, and returns where the others start.
func (t *patterns) partition(from, to, k int) int {
	for place := from; place < to; place++ {
		if a, b := t.set(from), t.set(place); hasBit(b, k) {
			for w := range a {
				a[w], b[w] = b[w], a[w]
			}
			t.rays[from], t.rays[place] = t.rays[place], t.rays[from]
			from++
		}
	}
	return from
}
