package cone

import (
	"context"
	"math/bits"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/enum/bitset"
)

// raysPerPiece is how many rays a thread sorts into a tree at a time.
const raysPerPiece = 1024

// builder makes a tree. It splits the rays in two by one constraint after another, and
// puts as many neighbouring parts under one node as fit.
type builder struct {
	zeroSets
	rays []*ray
}

// part is a stretch of the places of a builder. It has either halves or nodes.
type part struct {
	from, to int
	halves   []*part
	nodes    []*node
}

// newTree groups rays by their zeros among the applied constraints.
func newTree(ctx context.Context, rays []*ray, applied bitset.Set, threads int) (tree, error) {
	b := builder{zeroSets: newZeroSets(len(rays), len(applied)), rays: rays}
	// Once ctx has ended, no further job runs. So the last error stands for all.
	inPieces(ctx, threads, len(rays), 4*raysPerPiece, func(_, from, to int) {
		for i := from; i < to; i++ {
			b.origins[i] = int32(i)
			b.at(i).Intersect(rays[i].zeros(), applied)
		}
	})
	whole := &part{to: len(rays)}
	small := b.divide(ctx, whole, threads)
	err := budget.ForEach(ctx, threads, len(small), func(i int) {
		small[i].nodes = b.build(small[i].from, small[i].to, b.newCounts())
	})
	if err != nil {
		return tree{}, err
	}
	top := b.assemble(whole)
	root := top[0]
	if len(top) > 1 {
		root = newBranch(top, b.words)
	}
	root.summarise(ofAll)
	return tree{root: root, leaves: root.appendLeaves(nil), built: len(rays)}, nil
}

// divide halves a part, level by level, and returns the parts that are small enough
// for one thread. It stops early if ctx ends.
func (b *builder) divide(ctx context.Context, whole *part, threads int) (small []*part) {
	for level := []*part{whole}; len(level) > 0; {
		var large []*part
		for _, p := range level {
			if p.to-p.from > raysPerPiece {
				large = append(large, p)
			} else {
				small = append(small, p)
			}
		}
		budget.ForEach(ctx, threads, len(large), func(i int) {
			p := large[i]
			middle := b.halve(p.from, p.to, b.newCounts())
			p.halves = []*part{{from: p.from, to: middle}, {from: middle, to: p.to}}
		})
		level = nil
		for _, p := range large {
			level = append(level, p.halves...)
		}
	}
	return small
}

// halve is split, but leaves neither half empty.
func (b *builder) halve(from, to int, counts []int32) int {
	middle := b.split(from, to, counts)
	if middle == from || middle == to {
		return (from + to) / 2
	}
	return middle
}

// build returns at most fanOut nodes that hold the rays in some places.
func (b *builder) build(from, to int, counts []int32) []*node {
	if to-from > fanOut {
		middle := b.halve(from, to, counts)
		return b.join(b.build(from, middle, counts), b.build(middle, to, counts))
	}
	var rays [fanOut]*ray
	for i, origin := range b.origins[from:to] {
		rays[i] = b.rays[origin]
	}
	return []*node{newLeaf(rays[:to-from], b.words)}
}

// assemble is build for a part whose small parts have their nodes.
func (b *builder) assemble(p *part) []*node {
	if p.halves == nil {
		return p.nodes
	}
	return b.join(b.assemble(p.halves[0]), b.assemble(p.halves[1]))
}

// join returns at most fanOut nodes that hold those of two lists.
func (b *builder) join(first, second []*node) []*node {
	for len(first)+len(second) > fanOut {
		if len(first) > len(second) {
			first = []*node{newBranch(first, b.words)}
		} else {
			second = []*node{newBranch(second, b.words)}
		}
	}
	return append(first, second...)
}

// zeroSets is a list of the zero sets of rays, side by side in memory.
type zeroSets struct {
	words   int
	sets    []uint64
	origins []int32 // By place, it tells whose set is there.
}

func newZeroSets(n, words int) zeroSets {
	return zeroSets{words: words, sets: make([]uint64, n*words), origins: make([]int32, n)}
}

func (z *zeroSets) at(place int) bitset.Set { return z.sets[place*z.words:][:z.words] }

// newCounts returns working space for split.
func (z *zeroSets) newCounts() []int32 { return make([]int32, 64*z.words) }

// split picks a constraint, puts the sets that have it first, and returns where
// the others start. It aims at a constraint that a quarter of the sets have: a
// search that needs it then skips the other three quarters.
//
// The order of the first release (original.go) depends on what split does.
func (z *zeroSets) split(from, to int, counts []int32) int {
	sample := z.countSample(from, to, counts)
	best, bestScore := 0, int32(0)
	for k, n := range counts {
		rest := sample - n
		score := n * rest * rest * rest
		if score > bestScore {
			best, bestScore = k, score
		}
	}
	return z.partition(from, to, best)
}

// countSample counts how many of a few evenly spaced sets have each constraint.
// It returns the size of the sample.
func (z *zeroSets) countSample(from, to int, counts []int32) (sample int32) {
	clear(counts)
	for place := from; place < to; place += 1 + (to-from)/32 {
		sample++
		for w, word := range z.at(place) {
			for ; word != 0; word &= word - 1 {
				counts[64*w+bits.TrailingZeros64(word)]++
			}
		}
	}
	return sample
}

func (z *zeroSets) partition(from, to, k int) int {
	for place := from; place < to; place++ {
		if !z.at(place).Has(k) {
			continue
		}
		a, b := z.at(from), z.at(place)
		for w := range a {
			a[w], b[w] = b[w], a[w]
		}
		z.origins[from], z.origins[place] = z.origins[place], z.origins[from]
		from++
	}
	return from
}

// pieces returns how many pieces of a size it takes to hold n things.
func pieces(n, size int) int { return (n + size - 1) / size }

// inPieces cuts the numbers below n into pieces of a size, and runs a job for
// each on several threads.
func inPieces(ctx context.Context, threads, n, size int, job func(piece, from, to int)) error {
	return budget.ForEach(ctx, threads, pieces(n, size), func(piece int) {
		job(piece, piece*size, min(n, (piece+1)*size))
	})
}
