package projection

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/projection/cone"
)

// bounds encloses one image. The inner bound is the convex hull of the points and
// rays found so far, and the outer bound is the intersection of the half-spaces.
type bounds struct {
	// The generators of outer are the outer bound's vertices, rays and lines.
	outer      *cone.Cone
	outerTable *cone.Table // nil if the outer bound has changed since it was made

	// There is a shadow for each nonempty set of axes. The last has all of them,
	// and so is the inner bound itself.
	shadows []shadow

	least, greatest []*big.Rat   // by axis, over the points
	hasRays         bool         // of the inner bound
	extents         []*big.Float // by axis, rounded down
	extentsAreStale bool

	unmeasured []*side
	queue      sideQueue // the measured sides that the outer bound may still pass
	sideCount  int
}

// A shadow is the inner bound as seen in some of the axes. The cone is that of its
// valid inequalities, so its rays are the facets and its lines the equations.
type shadow struct {
	axes []int
	cone *cone.Cone
}

// newBounds returns the bounds of an image of which one point is known.
func newBounds(point []*big.Rat) *bounds {
	dimension := len(point)
	b := &bounds{outer: cone.New(1 + dimension), least: slices.Clone(point), greatest: slices.Clone(point)}
	b.outer.Add(halfSpaceVector(exact.Zeros(dimension), big.NewRat(1, 1)))
	for subset := 1; subset < 1<<dimension; subset++ {
		var axes []int
		for axis := range dimension {
			if subset>>axis&1 == 1 {
				axes = append(axes, axis)
			}
		}
		s := shadow{axes: axes, cone: cone.New(1 + len(axes))}
		b.shadows = append(b.shadows, s)
		b.noteSides(s, s.cone.Lines[1:])
	}
	b.extentsAreStale = true
	b.addPoint(point)
	return b
}

// addPoint adds a point of the image to the inner bound.
func (b *bounds) addPoint(x []*big.Rat) {
	for axis, value := range x {
		if value.Cmp(b.least[axis]) < 0 {
			b.least[axis] = value
			b.extentsAreStale = true
		}
		if value.Cmp(b.greatest[axis]) > 0 {
			b.greatest[axis] = value
			b.extentsAreStale = true
		}
	}
	b.addGenerator(x, pointVector)
}

// addRay adds a direction in which the image has no end to the inner bound.
func (b *bounds) addRay(x []*big.Rat) {
	b.hasRays = true
	b.addGenerator(x, rayVector)
}

func (b *bounds) addGenerator(x []*big.Rat, vector func([]*big.Rat) cone.Vector) {
	for _, s := range b.shadows {
		b.noteSides(s, s.cone.Add(vector(exact.Pick(x, s.axes))))
	}
	if b.hasRays {
		b.extentsAreStale = true
	}
}

// addHalfSpace cuts the outer bound by an inequality that holds on the image.
func (b *bounds) addHalfSpace(normal []*big.Rat, bound *big.Rat) {
	b.outer.Add(halfSpaceVector(normal, bound))
	b.outerTable = nil
}

// noteSides makes sides of a shadow's new facets and equations. One that leaves out
// an axis of the shadow is a matter for a smaller shadow.
func (b *bounds) noteSides(s shadow, created []*cone.Generator) {
	for _, g := range created {
		if slices.ContainsFunc(g.Entries[1:], func(x *big.Int) bool { return x.Sign() == 0 }) {
			continue
		}
		halfSpace := g.Spread(1+len(b.least), s.axes)
		b.noteSide(g, halfSpace, len(s.axes))
		if g.IsLine {
			b.noteSide(g, halfSpace.Negated(), len(s.axes))
		}
	}
}

func (b *bounds) noteSide(source *cone.Generator, halfSpace cone.Vector, axes int) {
	b.sideCount++
	b.unmeasured = append(b.unmeasured, &side{source: source, halfSpace: halfSpace, axes: axes, serial: b.sideCount})
}

// innerCone returns the cone of the inequalities that hold on the inner bound.
func (b *bounds) innerCone() *cone.Cone { return b.shadows[len(b.shadows)-1].cone }

// measureExtents returns how far the inner bound's vertices spread along each axis.
func (b *bounds) measureExtents() []*big.Float {
	points := [][]*big.Rat{b.least, b.greatest}
	if b.hasRays {
		// A point far along a ray is no vertex, and must not count.
		var inner Polyhedron
		inner.setGenerators(b.innerCone().Constraints())
		points = inner.Vertices
	}
	extents := make([]*big.Float, len(b.least))
	for axis := range extents {
		along := func(x, y []*big.Rat) int { return x[axis].Cmp(y[axis]) }
		spread := new(big.Rat).Sub(slices.MaxFunc(points, along)[axis], slices.MinFunc(points, along)[axis])
		extents[axis] = roundedDown().SetRat(spread)
	}
	return extents
}

// innerPolyhedron describes the inner bound.
func (b *bounds) innerPolyhedron() Polyhedron {
	var p Polyhedron
	valid := b.innerCone()
	p.setGenerators(valid.Constraints())
	p.setConstraints(vectorsOf(valid.Lines), vectorsOf(valid.Rays))
	return p
}

// outerPolyhedron describes the outer bound.
func (b *bounds) outerPolyhedron() Polyhedron {
	var p Polyhedron
	p.setGenerators(vectorsOf(b.outer.Lines), vectorsOf(b.outer.Rays))
	p.setConstraints(b.outer.Constraints())
	return p
}
