package cone

import (
	"cmp"
	"slices"

	"github.com/alloptima/alloptima/internal/enum/bitset"
)

// NewOriginal is New, but Rays gives the order of the first release, to which its
// checkpoints and shards refer. That order depends on the order of the rows.
func NewOriginal(s *System, threads int) *Cone {
	c := newOrthant(s.constraints, s.columns, threads)
	c.original = &originalOrder{rays: slices.Clone(c.fresh[0])}
	return c
}

// originalOrder lists the rays as the first release did. Nothing here may change.
//
// A cut kept the order of the rays that stayed, and put the new ones after them. It
// took the rays above in chunks, the last chunk first, and found the neighbours of
// each in the order of a binary tree over the rays below.
type originalOrder struct{ rays []ray }

const (
	originalChunk = 64
	originalLeaf  = 24
)

// record brings the list up to date with a cut that has made all its rays.
func (o *originalOrder) record(t *cut) {
	var kept, below []ray
	places := map[Ray]int{} // It numbers the rays above, and separately those below.
	for _, r := range o.rays {
		if r.negatives().Has(t.constraint) {
			below = append(below, r)
			continue
		}
		kept = append(kept, r)
		if !r.zeros().Has(t.constraint) {
			places[r.packed] = len(places)
		}
	}
	for place, i := range originalTreeOrder(below, t.applied) {
		places[below[i].packed] = place
	}

	type placed struct {
		ray
		above, below int
	}
	var made []placed
	for _, b := range t.made {
		for i, e := range b.edges {
			made = append(made, placed{b.rays[i], places[e.above.packed], places[e.below.packed]})
		}
	}
	slices.SortFunc(made, func(a, b placed) int {
		return cmp.Or(b.above/originalChunk-a.above/originalChunk, a.above-b.above, a.below-b.below)
	})
	for _, p := range made {
		kept = append(kept, p.ray)
	}
	o.rays = kept
}

// originalTreeOrder returns the numbers of the rays, from the first leaf to the last.
func originalTreeOrder(rays []ray, applied bitset.Set) []int32 {
	z := newZeroSets(len(rays), len(applied))
	for i := range rays {
		z.origins[i] = int32(i)
		z.at(i).Intersect(rays[i].zeros(), applied)
	}
	counts := z.newCounts()
	var arrange func(from, to int)
	arrange = func(from, to int) {
		if to-from <= originalLeaf {
			return
		}
		middle := z.split(from, to, counts)
		if from < middle && middle < to {
			arrange(from, middle)
			arrange(middle, to)
		}
	}
	arrange(0, len(rays))
	return z.origins
}
