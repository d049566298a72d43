package projection

import (
	"cmp"
	"container/heap"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/projection/cone"
)

// The distance between the bounds is the least t such that every point of the outer
// bound has a point of the inner bound within t times the extent on every axis. So the
// outer bound lies in the sum of the inner bound and a box. The facets of that sum are
// parallel to facets or equations of the inner bound's shadows, and the distance is
// therefore the greatest width of such a side.

// A side is an inequality of the inner bound: a facet of a shadow, or half of an equation.
type side struct {
	source    *cone.Generator // the side is gone once this is removed
	halfSpace cone.Vector
	axes      int // how many it involves
	serial    int

	// The outer bound passes the side by at most excess, and it does so most at
	// farthest. Once that is removed, the excess may have become less.
	excess   *big.Float
	farthest *cone.Generator

	// The width is the excess over what a box of the extents adds to the side.
	width *big.Float

	triedRounded bool // a rounded normal has been tried in place of the true one
}

// precision is that of the floats that bound a width. All of them round so that it grows.
const precision = 64

func roundedUp() *big.Float   { return new(big.Float).SetPrec(precision).SetMode(big.AwayFromZero) }
func roundedDown() *big.Float { return new(big.Float).SetPrec(precision).SetMode(big.ToZero) }
func infinity() *big.Float    { return new(big.Float).SetInf(false) }

// widest returns the side that the outer bound passes by most, or nil if the bounds are equal.
func (b *bounds) widest() *side {
	if b.extentsAreStale {
		b.rescale()
	}
	if b.outerTable == nil {
		b.outerTable = cone.NewTable(b.outer)
	}
	for _, s := range b.unmeasured {
		b.enqueue(s)
	}
	b.unmeasured = nil
	for len(b.queue) > 0 {
		s := b.queue[0]
		if !s.source.Removed && !s.farthest.Removed {
			return s
		}
		heap.Pop(&b.queue)
		b.enqueue(s)
	}
	return nil
}

// takeWidest takes the side that widest has just returned out of the queue.
func (b *bounds) takeWidest() { heap.Pop(&b.queue) }

// putBack returns a side that was taken out of the queue.
func (b *bounds) putBack(s *side) { b.unmeasured = append(b.unmeasured, s) }

// rescale brings the extents up to date, and with them the widths.
func (b *bounds) rescale() {
	b.extentsAreStale = false
	extents := b.measureExtents()
	if slices.EqualFunc(extents, b.extents, func(x, y *big.Float) bool { return x.Cmp(y) == 0 }) {
		return
	}
	b.extents = extents
	for _, s := range b.queue {
		s.width = b.width(s)
	}
	heap.Init(&b.queue)
}

// enqueue measures a side, and queues it unless it is gone or holds on the outer bound.
func (b *bounds) enqueue(s *side) {
	if s.source.Removed {
		return
	}
	if s.farthest == nil || s.farthest.Removed {
		s.excess, s.farthest = excess(b.outerTable, s.halfSpace)
	}
	if s.farthest != nil {
		s.width = b.width(s)
		heap.Push(&b.queue, s)
	}
}

// width returns an upper bound on the width of a measured side. A side of a single
// axis counts as infinitely wide, since the extent of that axis is still in doubt.
func (b *bounds) width(s *side) *big.Float {
	if s.axes == 1 || s.excess.IsInf() {
		return infinity()
	}
	box := roundedDown()
	for axis, extent := range b.extents {
		term := roundedDown().SetInt(s.halfSpace.Entries[1+axis])
		box.Add(box, term.Mul(term.Abs(term), extent))
	}
	return roundedUp().Quo(s.excess, box)
}

// excess returns an upper bound on how far a polyhedron passes a half-space, and the
// generator at which it does. That is nil if the polyhedron lies inside.
func excess(polyhedron *cone.Table, halfSpace cone.Vector) (most *big.Float, farthest *cone.Generator) {
	for _, direction := range polyhedron.Directions {
		sign := halfSpace.Sign(direction.Vector)
		if sign < 0 || sign > 0 && direction.IsLine {
			return infinity(), direction
		}
	}
	most = new(big.Float)
	for _, vertex := range polyhedron.MayViolateMost(halfSpace) {
		beyond := roundedUp().SetInt(halfSpace.Dot(vertex.Vector))
		beyond.Quo(beyond.Neg(beyond), roundedDown().SetInt(vertex.Entries[0]))
		if beyond.Cmp(most) > 0 {
			most, farthest = beyond, vertex
		}
	}
	return most, farthest
}

// compareSides puts the wider side first, then the one with fewer axes.
func compareSides(s, t *side) int { return cmp.Or(t.width.Cmp(s.width), s.axes-t.axes) }

// sideQueue is a heap with the widest side on top.
type sideQueue []*side

func (q sideQueue) Len() int      { return len(q) }
func (q sideQueue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *sideQueue) Push(s any)   { *q = append(*q, s.(*side)) }

func (q sideQueue) Less(i, j int) bool {
	return cmp.Or(compareSides(q[i], q[j]), q[i].serial-q[j].serial) < 0
}

func (q *sideQueue) Pop() any {
	last := len(*q) - 1
	s := (*q)[last]
	*q = (*q)[:last]
	return s
}
