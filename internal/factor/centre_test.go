package factor

import (
	"math/big"
	"testing"
)

// The block lies between the axes and the tangents of a parabola. Every third tangent
// is moved outwards, and so is redundant.
func TestCentreSeesOnlyFacets(t *testing.T) {
	const tangents = 90
	number := func(x int) Number { return NewNumber(big.NewRat(int64(x), 1)) }
	b := &Block{Columns: []int{0, 1}}
	for k := 1; k <= tangents; k++ {
		constant := tangents*tangents + k*k
		if k%3 == 0 && k < tangents {
			constant += 2
		}
		b.Rows = append(b.Rows, Form{1 + k, number(constant), []Term{{0, number(-2 * k)}, {1, number(-1)}}})
	}
	c := newCentre(t.Context(), b)
	if c == nil {
		t.Fatal("there is no centre")
	}
	for k := 3; k < tangents; k += 3 {
		if c.seesFacet(1 + k) {
			t.Errorf("tangent %d is taken for a facet", k)
		}
	}
	if !c.seesFacet(0) || !c.seesFacet(1) {
		t.Error("an axis is not seen")
	}
}
