package cone

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/alloptima/alloptima/internal/enum/bitset"
)

// ray is an extreme ray with its signs on all constraints, applied or not.
type ray struct {
	packed Ray
	signs  []uint64 // The set of zeros comes first, then that of negatives.
}

func (r *ray) zeros() bitset.Set     { return r.signs[:len(r.signs)/2] }
func (r *ray) negatives() bitset.Set { return r.signs[len(r.signs)/2:] }

// fanOut is the most members of a node: one for each bit of a word.
const fanOut = 64

// node is a node of a tree that groups rays with like zeros. Its members are
// rays if it is a leaf, and other nodes if not.
type node struct {
	// A cut has two uses for a tree: it looks for neighbours among the targets,
	// which are the rays on one side, and for a third ray among all.
	all, targets summary

	children []*node

	rays     []ray
	negative []uint64 // By constraint, it marks the rays that are negative.
}

// summary tells where some of the rays under a node are zero. It has a word for
// each constraint and a bit for each member, so one instruction tests all members.
type summary struct {
	members uint64     // These members hold any of the rays.
	zero    []uint64   // By constraint, it marks the members with such a ray that is zero.
	union   bitset.Set // These constraints are zero on any of the rays.
}

func newSummary(words int) summary {
	memory := make([]uint64, 65*words)
	return summary{zero: memory[:64*words], union: memory[64*words:]}
}

// zeroOnAll returns the members that have a zero on each listed constraint.
func (s *summary) zeroOnAll(list []int32) uint64 {
	open, zero := s.members, s.zero
	for ; len(list) >= 4; list = list[4:] {
		open &= zero[list[0]] & zero[list[1]] & zero[list[2]] & zero[list[3]]
		if open == 0 {
			return 0
		}
	}
	for _, k := range list {
		open &= zero[k]
	}
	return open
}

func (n *node) isLeaf() bool { return n.children == nil }

// newLeaf returns a leaf with copies of the rays.
func newLeaf(rays []*ray, words int) *node {
	n := &node{all: newSummary(words), rays: make([]ray, len(rays)), negative: make([]uint64, 64*words)}
	n.all.members = 1<<len(rays) - 1
	n.targets = summary{zero: n.all.zero, union: make(bitset.Set, words)}
	signs := make([]uint64, 0, 2*words*len(rays))
	var zeros, negatives [fanOut]bitset.Set
	for i, r := range rays {
		signs = append(signs, r.signs...)
		n.rays[i] = ray{r.packed, signs[2*words*i:]}
		zeros[i] = r.zeros()
		negatives[i] = r.negatives()
		n.all.union.AddAll(r.zeros())
	}
	bitset.Transpose(n.all.zero, zeros[:len(rays)])
	bitset.Transpose(n.negative, negatives[:len(rays)])
	return n
}

// newBranch returns a node whose summaries are still to be filled in.
func newBranch(children []*node, words int) *node {
	return &node{all: newSummary(words), targets: newSummary(words), children: children}
}

// pick yields the rays of a leaf that a word marks.
func (n *node) pick(members uint64) iter.Seq[*ray] {
	return func(yield func(*ray) bool) {
		for rest := members; rest != 0; rest &= rest - 1 {
			if !yield(&n.rays[bits.TrailingZeros64(rest)]) {
				return
			}
		}
	}
}

// setTargets makes the marked rays of a leaf its targets.
func (n *node) setTargets(members uint64) {
	n.targets.members = members
	clear(n.targets.union)
	for r := range n.pick(members) {
		n.targets.union.AddAll(r.zeros())
	}
}

// These choose one of the summaries of a node.
func ofAll(n *node) *summary     { return &n.all }
func ofTargets(n *node) *summary { return &n.targets }

// summarise brings one summary of each branch under n up to date with the leaves. It
// need not follow the removal of rays, since a summary may promise too much.
func (n *node) summarise(of func(*node) *summary) {
	if n.isLeaf() {
		return
	}
	for _, child := range n.children {
		child.summarise(of)
	}
	of(n).gather(n.children, of)
}

// gather sets s to the summary of one summary of each child.
func (s *summary) gather(children []*node, of func(*node) *summary) {
	s.members = 0
	clear(s.union)
	var unions [fanOut]bitset.Set
	for i, child := range children {
		part := of(child)
		if part.members != 0 {
			s.members |= 1 << i
			s.union.AddAll(part.union)
			unions[i] = part.union
		}
	}
	bitset.Transpose(s.zero, unions[:len(children)])
}

func (n *node) appendLeaves(leaves []*node) []*node {
	if n.isLeaf() {
		return append(leaves, n)
	}
	for _, child := range n.children {
		leaves = child.appendLeaves(leaves)
	}
	return leaves
}

// tree is a part of an index that was built in one go.
type tree struct {
	root   *node
	leaves []*node
	built  int // It had so many rays at first.
}

// size returns the number of rays that no cut has removed.
func (t *tree) size() int {
	size := 0
	for _, leaf := range t.leaves {
		size += bits.OnesCount64(leaf.all.members)
	}
	return size
}

// index holds the rays of a cone in a few trees, the oldest and largest first.
// It lasts from cut to cut. A cut only unmarks the rays that it removes, and its
// new rays make a new tree, which swallows the trees that are not much larger.
type index []tree

// treeRatio is how many times as large as all later ones a tree must be to stay.
const treeRatio = 3

// firstStale returns the place of the first tree that is to be built again with
// so many new rays: one that is too small, or has lost half of its rays.
func (x index) firstStale(fresh int) int {
	first, later := len(x), fresh
	for i, t := range slices.Backward(x) {
		size := t.size()
		if size <= treeRatio*later || 2*size < t.built {
			first = i
		}
		later += size
	}
	return first
}

func (x index) leaves() []*node {
	var leaves []*node
	for _, t := range x {
		leaves = append(leaves, t.leaves...)
	}
	return leaves
}

// raysWith returns the rays of the index, followed by some others.
func (x index) raysWith(others [][]ray) []*ray {
	size := 0
	for _, t := range x {
		size += t.size()
	}
	for _, batch := range others {
		size += len(batch)
	}
	rays := make([]*ray, 0, size)
	for _, leaf := range x.leaves() {
		for r := range leaf.pick(leaf.all.members) {
			rays = append(rays, r)
		}
	}
	for _, batch := range others {
		for i := range batch {
			rays = append(rays, &batch[i])
		}
	}
	return rays
}
