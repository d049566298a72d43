package face_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/lp"
)

// A trueImage judges polyhedra by brute force. It rests on the oracle alone.
type trueImage struct {
	region *lp.Model // its feasible points are the set that is projected
	axes   []face.Axis
}

// newTrueImage returns the image of the points of m that lose at most so much. Nil is no limit.
func newTrueImage(m *lp.Model, axes []face.Axis, loss *big.Rat) trueImage {
	region := &lp.Model{Variables: slices.Clone(m.Variables), Rows: slices.Clone(m.Rows)}
	var cut lp.Row
	for j, v := range m.Variables {
		region.Variables[j].Cost = nil
		if v.Cost != nil {
			cut.Terms = append(cut.Terms, lp.Term{Variable: j, Coefficient: v.Cost})
		}
	}
	if loss != nil {
		best := sumAt(cut.Terms, oracle.Solve(m).Vertices[0])
		cut.Lower, cut.Upper = new(big.Rat).Sub(best, loss), new(big.Rat).Add(best, loss)
		region.Rows = append(region.Rows, cut)
	}
	return trueImage{region, axes}
}

func sumAt(terms []lp.Term, x []*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for _, term := range terms {
		sum.Add(sum, new(big.Rat).Mul(term.Coefficient, x[term.Variable]))
	}
	return sum
}

func denseTerms(x []*big.Rat) (terms []lp.Term) {
	for j, value := range x {
		terms = append(terms, lp.Term{Variable: j, Coefficient: value})
	}
	return terms
}

// withOpposites returns the rays, and each line as two rays.
func withOpposites(rays, lines [][]*big.Rat) [][]*big.Rat {
	all := slices.Concat(rays, lines)
	for _, line := range lines {
		var opposite []*big.Rat
		for _, x := range line {
			opposite = append(opposite, new(big.Rat).Neg(x))
		}
		all = append(all, opposite)
	}
	return all
}

// recessionCone returns the model of the directions in which the region of m has no end.
func recessionCone(m *lp.Model) *lp.Model {
	zeroed := func(bound *big.Rat) *big.Rat {
		if bound == nil {
			return nil
		}
		return new(big.Rat)
	}
	cone := &lp.Model{}
	for _, v := range m.Variables {
		cone.Variables = append(cone.Variables, lp.Variable{Lower: zeroed(v.Lower), Upper: zeroed(v.Upper)})
	}
	for _, r := range m.Rows {
		cone.Rows = append(cone.Rows, lp.Row{Terms: r.Terms, Lower: zeroed(r.Lower), Upper: zeroed(r.Upper)})
	}
	return cone
}

// reaches reports whether some feasible point of m has the image y.
func reaches(m *lp.Model, axes []face.Axis, y []*big.Rat) bool {
	pinned := &lp.Model{Variables: m.Variables, Rows: slices.Clone(m.Rows)}
	for i, axis := range axes {
		pinned.Rows = append(pinned.Rows, lp.Row{Terms: axis.Terms, Lower: y[i], Upper: y[i]})
	}
	return oracle.Solve(pinned).Status == "optimal"
}

// contains reports whether the generators of p lie in the image.
func (image trueImage) contains(p face.Polyhedron) bool {
	for _, y := range p.Vertices {
		if !reaches(image.region, image.axes, y) {
			return false
		}
	}
	for _, y := range withOpposites(p.Rays, p.Lines) {
		if !reaches(recessionCone(image.region), image.axes, y) {
			return false
		}
	}
	return true
}

// liesIn reports whether the constraints of p hold on the image.
func (image trueImage) liesIn(p face.Polyhedron) bool {
	answer := oracle.Solve(image.region)
	meets := func(m *lp.Model, vectors [][]*big.Rat) bool {
		return !slices.ContainsFunc(vectors, func(x []*big.Rat) bool {
			var y []*big.Rat
			for _, axis := range image.axes {
				y = append(y, sumAt(axis.Terms, x))
			}
			return slices.ContainsFunc(m.Rows, func(r lp.Row) bool {
				value := sumAt(r.Terms, y)
				return value.Cmp(r.Upper) > 0 || r.Lower != nil && value.Cmp(r.Lower) < 0
			})
		})
	}
	m := constraintModel(p)
	return meets(m, answer.Vertices) && meets(recessionCone(m), withOpposites(answer.Rays, answer.Lines))
}

// constraintModel returns the model whose rows are the facets of p and then its equations.
func constraintModel(p face.Polyhedron) *lp.Model {
	m := &lp.Model{Variables: make([]lp.Variable, len(p.Vertices[0]))}
	for _, c := range p.Facets {
		m.Rows = append(m.Rows, lp.Row{Terms: denseTerms(c.Normal), Upper: c.Bound})
	}
	for _, c := range p.Equations {
		m.Rows = append(m.Rows, lp.Row{Terms: denseTerms(c.Normal), Lower: c.Bound, Upper: c.Bound})
	}
	return m
}

// asImage returns the set that the constraints of p describe, seen in its own axes.
func asImage(p face.Polyhedron) trueImage {
	image := trueImage{region: constraintModel(p)}
	for i := range p.Vertices[0] {
		image.axes = append(image.axes, face.Axis{Terms: []lp.Term{{Variable: i, Coefficient: big.NewRat(1, 1)}}})
	}
	return image
}

// checkDescriptions checks that both descriptions of p are of one set, and are minimal.
func checkDescriptions(t *testing.T, p face.Polyhedron) {
	t.Helper()
	describe := func(vertices, rays, lines [][]*big.Rat) string {
		return fmt.Sprintf("vertices %s, rays %s, %d lines", oracle.Text(oracle.Sorted(vertices)...), oracle.Text(rays...), len(lines))
	}
	own := asImage(p)
	answer := oracle.Solve(own.region)
	got, want := describe(p.Vertices, p.Rays, p.Lines), describe(answer.Vertices, answer.Rays, answer.Lines)
	if got != want || !own.contains(face.Polyhedron{Lines: p.Lines}) {
		t.Fatalf("the generators are %s, but the constraints give %s", got, want)
	}
	if answer.Dimension != len(own.axes)-len(p.Equations) {
		t.Fatalf("%d equations in %d axes, but dimension %d", len(p.Equations), len(own.axes), answer.Dimension)
	}
	for k, facet := range p.Facets {
		flat := p
		flat.Facets = slices.Delete(slices.Clone(p.Facets), k, k+1)
		flat.Equations = append(slices.Clip(p.Equations), facet)
		isRepeated := k > 0 && oracle.Text(p.Facets[k-1].Normal) == oracle.Text(facet.Normal)
		if isRepeated || oracle.Solve(constraintModel(flat)).Dimension != answer.Dimension-1 {
			t.Fatalf("%s <= %s is no facet, or is repeated", oracle.Text(facet.Normal), facet.Bound)
		}
	}
}

// isWithin reports whether each vertex of the outer bound has a point of the inner
// bound within a share of the extent on every axis.
func isWithin(image *face.Image, share *big.Rat) bool {
	for _, y := range image.Outer.Vertices {
		near := constraintModel(image.Inner)
		for i := range y {
			along := func(u, v []*big.Rat) int { return u[i].Cmp(v[i]) }
			room := new(big.Rat).Sub(slices.MaxFunc(image.Inner.Vertices, along)[i], slices.MinFunc(image.Inner.Vertices, along)[i])
			room.Mul(room, share)
			near.Variables[i] = lp.Variable{Lower: new(big.Rat).Sub(y[i], room), Upper: new(big.Rat).Add(y[i], room)}
		}
		if oracle.Solve(near).Status != "optimal" {
			return false
		}
	}
	return true
}
