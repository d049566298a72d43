package projection

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/projection/cone"
)

// Polyhedron is a set in both of its descriptions. Each is minimal, and depends on
// the set alone. face.Polyhedron says what the fields hold.
type Polyhedron struct {
	Vertices, Rays, Lines [][]*big.Rat
	Facets, Equations     []Constraint
}

// Constraint compares the inner product of Normal and a point with Bound.
type Constraint struct {
	Normal []*big.Rat
	Bound  *big.Rat
}

// pointVector returns the point x as (1, x).
func pointVector(x []*big.Rat) cone.Vector {
	return cone.FromRats(append([]*big.Rat{big.NewRat(1, 1)}, x...))
}

// rayVector returns the direction x as (0, x).
func rayVector(x []*big.Rat) cone.Vector {
	return cone.FromRats(append([]*big.Rat{new(big.Rat)}, x...))
}

// halfSpaceVector returns the inequality normal*x <= bound as (bound, -normal). Its
// inner product with the vector of a point or a ray is then nonnegative.
func halfSpaceVector(normal []*big.Rat, bound *big.Rat) cone.Vector {
	return cone.FromRats(append([]*big.Rat{bound}, negated(normal)...))
}

func negated(x []*big.Rat) []*big.Rat {
	opposite := make([]*big.Rat, len(x))
	for i, value := range x {
		opposite[i] = new(big.Rat).Neg(value)
	}
	return opposite
}

func vectorsOf(generators []*cone.Generator) []cone.Vector {
	vectors := make([]cone.Vector, len(generators))
	for k, g := range generators {
		vectors[k] = g.Vector
	}
	return vectors
}

// setGenerators fills in the vertices, rays and lines, from vectors that span the lines
// and one vector for each vertex and each extreme ray.
func (p *Polyhedron) setGenerators(lines, extreme []cone.Vector) {
	var orthogonal [][]*big.Rat
	for _, row := range newEchelon(lines) {
		line, _ := exact.Primitive(row.entries[1:])
		if leadsNegative(line) {
			line = negated(line)
		}
		p.Lines = append(p.Lines, line)
		orthogonal = append(orthogonal, orthogonalPart(line, orthogonal))
	}
	for _, v := range extreme {
		x := v.Rats()[1:]
		if v.Entries[0].Sign() == 0 {
			ray, _ := exact.Primitive(orthogonalPart(x, orthogonal))
			p.Rays = append(p.Rays, ray)
			continue
		}
		for i := range x {
			x[i].SetFrac(v.Entries[1+i], v.Entries[0])
		}
		p.Vertices = append(p.Vertices, orthogonalPart(x, orthogonal))
	}
	exact.Sort(p.Lines)
	exact.Sort(p.Rays)
	exact.Sort(p.Vertices)
	if len(p.Vertices[0]) == 2 {
		sortCounterclockwise(p.Vertices)
	}
}

// setConstraints fills in the facets and equations, from vectors that span the
// equations and one vector for each facet.
func (p *Polyhedron) setConstraints(equations, facets []cone.Vector) {
	basis := newEchelon(equations)
	for _, row := range basis {
		entries := row.entries
		if !leadsNegative(entries[1:]) {
			entries = negated(entries)
		}
		p.Equations = append(p.Equations, newConstraint(entries))
	}
	for _, v := range facets {
		// The facet 0 <= 1 of the cone over the set is no facet of the set.
		entries := basis.reduce(v.Rats())
		if slices.ContainsFunc(entries[1:], isNonzero) {
			p.Facets = append(p.Facets, newConstraint(entries))
		}
	}
	byNormal := func(a, b Constraint) int { return exact.Compare(a.Normal, b.Normal) }
	slices.SortFunc(p.Equations, byNormal)
	slices.SortFunc(p.Facets, byNormal)
}

// newConstraint undoes halfSpaceVector, and makes the normal coprime integers.
func newConstraint(entries []*big.Rat) Constraint {
	normal, multiple := exact.Primitive(negated(entries[1:]))
	return Constraint{Normal: normal, Bound: new(big.Rat).Quo(entries[0], multiple)}
}

func isNonzero(x *big.Rat) bool { return x.Sign() != 0 }

// leadsNegative reports whether the first nonzero entry of a nonzero vector is negative.
func leadsNegative(x []*big.Rat) bool { return x[slices.IndexFunc(x, isNonzero)].Sign() < 0 }

// orthogonalPart returns x less its parts along some mutually orthogonal vectors.
func orthogonalPart(x []*big.Rat, orthogonal [][]*big.Rat) []*big.Rat {
	x = slices.Clone(x)
	for _, v := range orthogonal {
		along := new(big.Rat).Quo(exact.Dot(x, v), exact.Dot(v, v))
		exact.AddMultiple(x, along.Neg(along), v)
	}
	return x
}

// sortCounterclockwise orders the vertices of a polygon. The first must be the
// lexicographically least, and stays first.
func sortCounterclockwise(vertices [][]*big.Rat) {
	first, last := vertices[0], vertices[len(vertices)-1]
	upward := []*big.Rat{new(big.Rat).Sub(first[1], last[1]), new(big.Rat).Sub(last[0], first[0])}
	level := exact.Dot(upward, first)
	var below, above [][]*big.Rat
	for _, v := range vertices {
		if exact.Dot(upward, v).Cmp(level) > 0 {
			above = append(above, v)
		} else {
			below = append(below, v)
		}
	}
	slices.Reverse(above)
	copy(vertices, slices.Concat(below, above))
}

// An echelon is a basis in reduced row echelon form, read from the right: each row
// ends in a 1, at a place where all the other rows have 0.
type echelon []echelonRow

type echelonRow struct {
	entries []*big.Rat
	pivot   int
}

// newEchelon returns the basis of the span of some vectors.
func newEchelon(vectors []cone.Vector) echelon {
	var basis echelon
	for _, v := range vectors {
		entries := basis.reduce(v.Rats())
		pivot := len(entries) - 1
		for pivot >= 0 && entries[pivot].Sign() == 0 {
			pivot--
		}
		if pivot < 0 {
			continue
		}
		row := echelonRow{entries: exact.Zeros(len(entries)), pivot: pivot}
		exact.AddMultiple(row.entries, new(big.Rat).Inv(entries[pivot]), entries)
		for _, earlier := range basis {
			echelon{row}.reduce(earlier.entries)
		}
		basis = append(basis, row)
	}
	return basis
}

// reduce adds multiples of the rows to x, until it is 0 at their pivots. It returns x.
func (basis echelon) reduce(x []*big.Rat) []*big.Rat {
	for _, row := range basis {
		exact.AddMultiple(x, new(big.Rat).Neg(x[row.pivot]), row.entries)
	}
	return x
}
