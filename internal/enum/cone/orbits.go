package cone

import (
	"context"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/enum/symmetry"
	"github.com/alloptima/alloptima/internal/exact"
)

// Orbits finds the extreme rays of a symmetric cone by adjacency decomposition
// (Christof and Reinelt). The edges connect all rays, and a symmetry maps edges to
// edges. So it is enough to follow the edges of one ray of each orbit. They are the
// rays of the cone of the constraints that are zero there.
//
// A symmetry permutes the constraints, and so the values that they have on a ray.
// The first of those values are the entries of the ray.
type Orbits struct {
	system      *System
	threads     int
	constraints []form // All have one scale.
	generators  [][]int32

	rays        []Ray
	known       map[Ray]struct{}
	found       Found
	packedBytes int64

	mapped     int   // The images of so many rays are known.
	orbits     int   // So many have been met.
	unexplored []Ray // It has one ray of each orbit whose edges are still to be found.

	centre Ray   // The edges of this ray are being found, or followed.
	local  *Cone // It finds them.
	edges  []Ray // These are still to be followed.
}

// NewOrbits returns a search of the cone of a system, and the order of the group of
// symmetries that it uses. The first unit vector must be in the cone. Finding the
// group takes about SymmetryWork. The only error is that ctx ended.
func NewOrbits(ctx context.Context, s *System, threads int) (o *Orbits, order float64, err error) {
	o = &Orbits{system: s, threads: threads, known: map[Ray]struct{}{}}
	scale := big.NewInt(1)
	for _, row := range s.rows {
		exact.LCM(scale, exact.CommonDenominator(row))
	}
	residues := make([][]uint32, 0, len(s.constraints))
	var v vector
	for _, row := range slices.Concat(exact.Identity(s.columns), s.rows) {
		if ctx.Err() != nil {
			return nil, 0, context.Cause(ctx)
		}
		v.setScaled(row, scale)
		o.constraints = append(o.constraints, newForm(&v))
		residues = append(residues, v.residues())
	}
	group, err := symmetry.Find(ctx, residues, func(permutation []int32) bool { return o.isSymmetry(ctx, permutation) })
	o.generators = group.Generators
	o.meet(s.constraints[0], true)
	return o, group.Order, err
}

// SymmetryWork is about the work of NewOrbits.
func (s *System) SymmetryWork() budget.Work {
	return symmetry.Work(len(s.constraints), s.columns)
}

// residues returns the entries modulo symmetry.Prime.
func (v *vector) residues() []uint32 {
	residues := make([]uint32, v.len())
	prime := big.NewInt(symmetry.Prime)
	var entry, residue big.Int
	for j := range residues {
		residues[j] = uint32(residue.Mod(v.at(j, &entry), prime).Uint64())
	}
	return residues
}

// isSymmetry reports whether a permutation of the constraints comes from a linear
// map: for each unit vector, the permuted values must be those of some vector. It says
// no if ctx ends.
func (o *Orbits) isSymmetry(ctx context.Context, permutation []int32) bool {
	var w arithmetic
	var unit, values, image, want, got vector
	for _, packed := range o.system.constraints[:o.system.columns] {
		unit.unpack(packed, o.system.columns)
		w.values(&values, o.constraints, &unit)
		want.pick(&values, permutation)
		image.pick(&values, permutation[:o.system.columns])
		w.values(&got, o.constraints, &image)
		// The first entries of got are those of want times the scale, so no other
		// factor can make the two alike.
		if ctx.Err() != nil || !sameDirection(&got, &want) {
			return false
		}
	}
	return true
}

// sameDirection makes two vectors primitive, and reports whether they are then equal.
func sameDirection(a, b *vector) bool {
	a.makePrimitive()
	b.makePrimitive()
	var buffer []byte
	return a.pack(&buffer) == b.pack(&buffer)
}

// meet keeps a ray if it is new. first tells whether it would then be the first of its orbit.
func (o *Orbits) meet(r Ray, first bool) (isNew bool) {
	if _, known := o.known[r]; known {
		return false
	}
	o.known[r] = struct{}{}
	o.rays = append(o.rays, r)
	o.found.count(r)
	o.packedBytes += int64(len(r))
	if first {
		o.orbits++
		o.unexplored = append(o.unexplored, r)
	}
	return true
}

// Done reports whether all rays are known.
func (o *Orbits) Done() bool {
	return o.mapped == len(o.rays) && o.local == nil && len(o.edges)+len(o.unexplored) == 0
}

// Proven counts the rays that are known.
func (o *Orbits) Proven() Found { return o.found }

// Rays returns the rays that are known.
func (o *Orbits) Rays() []Ray { return o.rays }

// MeanSize returns the number of known rays for each known orbit.
func (o *Orbits) MeanSize() int { return len(o.rays) / o.orbits }

// Bytes estimates the memory in use.
func (o *Orbits) Bytes() int64 {
	const perRay = 64
	bytes := o.packedBytes + perRay*int64(len(o.rays)+len(o.edges))
	if o.local != nil {
		bytes += o.local.Bytes()
	}
	return bytes
}

// Step does a little more on a search that is not done, and returns the work. After
// an error, only Proven may be called.
func (o *Orbits) Step(ctx context.Context) (budget.Work, error) {
	switch {
	case o.mapped < len(o.rays):
		return o.mapRays(ctx)
	case len(o.edges) > 0:
		return o.followEdges(), context.Cause(ctx)
	case o.local == nil:
		return o.beginLocal(ctx)
	case !o.local.Done():
		return o.local.Step(ctx)
	}
	o.edges = o.local.Rays()
	o.local = nil
	return 0, nil
}

// valuesWork is the work of finding the values of all constraints on a ray.
func (o *Orbits) valuesWork(y *vector) budget.Work {
	return int64(len(o.constraints)*(8+o.system.columns/2)) * y.productWork()
}

// mapRays applies the generators to the next few rays, and so fills up an orbit.
func (o *Orbits) mapRays(ctx context.Context) (budget.Work, error) {
	const imageWork, piecesAtOnce = 100, 64
	var y vector
	y.unpack(o.rays[o.mapped], o.system.columns)
	rayWork := o.valuesWork(&y) + int64(len(o.generators)*(imageWork+4*y.len()))*y.productWork()
	size := int(1 + pieceWork/rayWork)
	rays := o.rays[o.mapped:min(len(o.rays), o.mapped+piecesAtOnce*size)]
	images := make([][]Ray, pieces(len(rays), size))
	err := inPieces(ctx, o.threads, len(rays), size, func(piece, from, to int) {
		images[piece] = o.unknownImages(rays[from:to])
	})
	for _, image := range slices.Concat(images...) {
		o.meet(image, false)
	}
	o.mapped += len(rays)
	return int64(len(rays)) * rayWork, err
}

func (o *Orbits) unknownImages(rays []Ray) []Ray {
	var w arithmetic
	var y, values, image vector
	var buffer []byte
	var images []Ray
	for _, r := range rays {
		y.unpack(r, o.system.columns)
		w.values(&values, o.constraints, &y)
		for _, generator := range o.generators {
			image.pick(&values, generator[:o.system.columns])
			image.makePrimitive()
			packed := image.pack(&buffer)
			if _, known := o.known[packed]; !known {
				images = append(images, packed)
			}
		}
	}
	return images
}

// beginLocal sets up the cone of the edges at the next unexplored ray. That ray is a
// line of the constraints that are zero on it, and is the one line that is left out.
func (o *Orbits) beginLocal(ctx context.Context) (budget.Work, error) {
	o.centre = o.unexplored[0]
	o.unexplored = o.unexplored[1:]
	columns := o.system.columns
	var w arithmetic
	var centre vector
	centre.unpack(o.centre, columns)
	start := wholeSpace(columns)
	var basis, others []Ray
	for k, constraint := range o.system.constraints {
		if w.sign(&o.constraints[k], &centre) != 0 {
			continue
		}
		independent, err := start.addIfIndependent(ctx, &o.constraints[k])
		if err != nil {
			return 0, err
		}
		if independent {
			basis = append(basis, constraint)
		} else {
			others = append(others, constraint)
		}
	}
	slices.Sort(others)
	o.local = newSimplicial(slices.Concat(basis, others), start.packedRays(), columns, o.threads)
	err := o.local.findSigns(ctx)
	return 2 * int64(columns) * o.valuesWork(&centre), err
}

// findSigns completes a new simplicial cone, by arithmetic.
func (c *Cone) findSigns(ctx context.Context) error {
	rays := c.fresh[0]
	var w arithmetic
	var y vector
	for j := range rays {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		y.unpack(rays[j].packed, c.columns)
		for k := len(rays); k < len(c.constraints); k++ {
			rays[j].setSign(k, w.sign(&c.constraints[k], &y))
		}
	}
	c.recount()
	return nil
}

// followEdges finds the other ends of a few edges. It stops at a new ray, whose orbit
// must be filled up before any other ray can be called the first of its own.
func (o *Orbits) followEdges() (work budget.Work) {
	var w arithmetic
	var centre, edge, centreValues, edgeValues, end vector
	var buffer []byte
	centre.unpack(o.centre, o.system.columns)
	w.values(&centreValues, o.constraints, &centre)
	for len(o.edges) > 0 && work < shortestRound {
		edge.unpack(o.edges[0], o.system.columns)
		o.edges = o.edges[1:]
		w.values(&edgeValues, o.constraints, &edge)
		k := w.leastRatio(&edgeValues, &centreValues)
		w.eliminate(&end, &o.constraints[k], &centre, &edge)
		work += o.valuesWork(&end)
		if o.meet(end.pack(&buffer), true) {
			break
		}
	}
	return work
}
