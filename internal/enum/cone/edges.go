package cone

import (
	"context"
	"math/bits"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/cacheline"
	"github.com/alloptima/alloptima/internal/enum/bitset"
)

// edgeSearch finds the targets that span an edge with one ray, the source.
//
// Say that a ray leaves the constraints that are zero on the source but not on
// it. Two extreme rays span an edge if and only if no third is zero wherever both
// are. So a target is a neighbour unless a third ray, a blocker, leaves only
// constraints that the target leaves too. One blocker rules out many targets, so
// the search keeps those that it meets and tries them on whole nodes.
type edgeSearch struct {
	_ cacheline.Pad
	*cut

	source *ray
	zeros  bitset.Set // These applied constraints are zero on the source.
	tight  []int32    // It lists zeros.
	spare  int        // A neighbour can leave so many of them.

	blockers blockers

	shared     bitset.Set // These zeros are also those of the ray at hand.
	sharedList []int32

	found []*ray
	work  budget.Work
	_     cacheline.Pad
}

// mostBlockers bounds the blockers that are kept for one source.
const mostBlockers = 256

func newEdgeSearch(c *cut) *edgeSearch {
	words := len(c.applied)
	return &edgeSearch{cut: c, zeros: cacheline.Make[uint64](words), shared: cacheline.Make[uint64](words)}
}

// neighbours returns the targets that span an edge with a source. The result is
// valid until the next call, and incomplete if ctx ends.
func (s *edgeSearch) neighbours(ctx context.Context, source *ray) []*ray {
	s.source = source
	s.spare = s.zeros.Intersect(source.zeros(), s.applied) - s.edgeZeros
	s.tight = s.zeros.AppendTo(s.tight[:0])
	s.blockers.reset()
	s.found = s.found[:0]
	for _, t := range s.index {
		s.visit(ctx, t.root)
	}
	return s.found
}

// visit examines the targets under a node that it cannot rule out.
func (s *edgeSearch) visit(ctx context.Context, n *node) {
	const few = 3 // So many targets are quicker to count one by one.
	s.work += nodeWork + int64(len(s.blockers.all))
	zero := n.targets.zero
	open := s.blockers.surviveShort(zero, n.targets.members)
	if open == 0 {
		return
	}
	if !n.isLeaf() || bits.OnesCount64(open) > few {
		open = s.nearEnough(zero, open)
	}
	if n.isLeaf() {
		open = survive(s.blockers.longer, zero, open)
	}
	for open != 0 {
		member := bits.TrailingZeros64(open)
		open &= open - 1
		tried := len(s.blockers.all)
		if n.isLeaf() {
			s.examine(&n.rays[member])
		} else if ctx.Err() == nil {
			s.visit(ctx, n.children[member])
		}
		open = survive(s.blockers.all[tried:], zero, open)
	}
}

// nodeWork is the work of getting to a node or a ray.
const nodeWork = 30

// nearEnough returns the open members that may share enough zeros with the source
// for an edge. It counts for all members at once, with a word for each binary digit.
func (s *edgeSearch) nearEnough(zero []uint64, open uint64) uint64 {
	s.work += int64(2 * len(s.tight))
	switch {
	case s.spare == 1:
		var once, twice uint64
		for _, k := range s.tight {
			twice |= once &^ zero[k]
			once |= ^zero[k]
		}
		return open &^ twice
	case s.spare < countLimit:
		return open &^ atLeast(s.spare+1, zero, s.tight, ^uint64(0))
	case 0 < s.edgeZeros && s.edgeZeros <= countLimit:
		return open & atLeast(s.edgeZeros, zero, s.tight, 0)
	}
	return open
}

// countLimit is the number at which four binary digits overflow.
const countLimit = 16

// atLeast returns the bits that are set in at least n of the chosen words, after
// an exclusive or with flip. n is from 1 to countLimit.
func atLeast(n int, words []uint64, chosen []int32, flip uint64) uint64 {
	start := uint64(countLimit - n)
	ones, twos, fours, eights := -(start & 1), -(start >> 1 & 1), -(start >> 2 & 1), -(start >> 3 & 1)
	var overflow uint64
	for _, k := range chosen {
		carry := words[k] ^ flip
		ones, carry = ones^carry, ones&carry
		twos, carry = twos^carry, twos&carry
		fours, carry = fours^carry, fours&carry
		eights, carry = eights^carry, eights&carry
		overflow |= carry
	}
	return overflow
}

// examine decides whether a target is a neighbour, and keeps a blocker.
//
// A blocker also rules itself out. So one that is a target is examined first.
func (s *edgeSearch) examine(target *ray) {
	s.work += nodeWork
	shared := s.shared.Intersect(s.zeros, target.zeros())
	if shared < s.edgeZeros {
		return
	}
	// The zeros of a simple ray are independent, so their number decides.
	if s.spare == 1 {
		s.found = append(s.found, target)
		return
	}
	full := len(s.blockers.all) == mostBlockers
	for {
		blocker := s.findBlocker(target)
		if blocker == nil {
			s.found = append(s.found, target)
			break
		}
		before := shared
		shared = s.shared.Intersect(s.zeros, blocker.zeros())
		// Two rays that share the same zeros block each other.
		if full || shared == before || !s.isTarget(blocker) {
			break
		}
		target = blocker
	}
	if !full {
		s.shared.Subtract(s.zeros, s.shared)
		s.blockers.add(s.shared)
	}
}

// findBlocker returns a ray other than the source and the target that is zero on
// all of s.shared, or nil.
func (s *edgeSearch) findBlocker(target *ray) *ray {
	if s.applied.CountCommon(target.zeros()) == s.edgeZeros+1 {
		return nil // The target is simple.
	}
	s.sharedList = s.shared.AppendTo(s.sharedList[:0])
	for _, t := range s.index {
		blocker := s.blockerUnder(t.root, target)
		if blocker != nil {
			return blocker
		}
	}
	return nil
}

func (s *edgeSearch) blockerUnder(n *node, target *ray) *ray {
	s.work += nodeWork + int64(len(s.sharedList))/2
	open := n.all.zeroOnAll(s.sharedList)
	if n.isLeaf() {
		return s.nearest(n, open, target)
	}
	for ; open != 0; open &= open - 1 {
		blocker := s.blockerUnder(n.children[bits.TrailingZeros64(open)], target)
		if blocker != nil {
			return blocker
		}
	}
	return nil
}

// nearest returns the marked ray of a leaf that leaves the fewest constraints, and
// so blocks the most. It passes over the source and the target.
func (s *edgeSearch) nearest(leaf *node, members uint64, target *ray) *ray {
	var best *ray
	most := -1
	for r := range leaf.pick(members) {
		if r == s.source || r == target {
			continue
		}
		shared := s.zeros.CountCommon(r.zeros())
		if shared > most {
			best, most = r, shared
		}
	}
	return best
}
