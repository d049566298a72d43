// Package cone keeps the lines and the extreme rays of a cone in a few dimensions
// while constraints arrive one at a time. That is the double description method.
package cone

import (
	"math/big"
	"slices"
)

// Cone is the set of all x that have a nonnegative inner product with each constraint.
type Cone struct {
	Lines []*Generator // a basis of the lineality space
	Rays  []*Generator // the extreme rays, up to multiples of the lines

	dimension   int
	constraints []Vector // those that cut something off when they arrived
}

// Generator is a line or an extreme ray.
type Generator struct {
	Vector
	IsLine  bool
	Removed bool // a later constraint has cut it off or replaced it

	tight []int32 // a ray's constraints with a zero product, sorted
}

// New returns the whole space.
func New(dimension int) *Cone {
	c := &Cone{dimension: dimension}
	for i := range dimension {
		unit := make([]*big.Int, dimension)
		for j := range unit {
			unit[j] = new(big.Int)
		}
		unit[i].SetInt64(1)
		c.Lines = append(c.Lines, &Generator{Vector: NewVector(unit), IsLine: true})
	}
	return c
}

// Add cuts the cone by a constraint, and returns the generators that this creates.
func (c *Cone) Add(constraint Vector) (created []*Generator) {
	crossing := slices.IndexFunc(c.Lines, func(line *Generator) bool { return constraint.Sign(line.Vector) != 0 })
	if crossing >= 0 {
		return c.cutLine(constraint, crossing)
	}
	return c.cutRays(constraint)
}

// record numbers a constraint.
func (c *Cone) record(constraint Vector) int32 {
	c.constraints = append(c.constraints, constraint)
	return int32(len(c.constraints) - 1)
}

// cutLine adds a constraint that a line crosses. Half of that line stays as a ray,
// and every other generator slides along it onto the constraint's hyperplane.
func (c *Cone) cutLine(constraint Vector, crossing int) (created []*Generator) {
	index := c.record(constraint)
	line := c.Lines[crossing]
	line.Removed = true
	c.Lines = slices.Delete(c.Lines, crossing, crossing+1)

	half := &Generator{Vector: line.Vector}
	if constraint.Sign(half.Vector) < 0 {
		half.Vector = half.Negated()
	}
	for earlier := range index {
		half.tight = append(half.tight, earlier)
	}
	for _, ray := range c.Rays {
		ray.tight = append(ray.tight, index)
	}
	rate := constraint.Dot(half.Vector)
	for _, generators := range [][]*Generator{c.Lines, c.Rays} {
		for k, old := range generators {
			value := constraint.Dot(old.Vector)
			if value.Sign() == 0 {
				continue
			}
			old.Removed = true
			generators[k] = &Generator{Vector: cancel(rate, old.Vector, value, half.Vector), IsLine: old.IsLine, tight: old.tight}
			created = append(created, generators[k])
		}
	}
	c.Rays = append(c.Rays, half)
	return append(created, half)
}

// cutRays adds a constraint whose hyperplane holds every line. A new ray arises
// wherever the hyperplane passes between two adjacent rays.
func (c *Cone) cutRays(constraint Vector) (created []*Generator) {
	var outside, onPlane []*Generator
	for _, ray := range c.Rays {
		switch constraint.Sign(ray.Vector) {
		case -1:
			outside = append(outside, ray)
		case 0:
			onPlane = append(onPlane, ray)
		}
	}
	if len(outside) == 0 {
		return nil
	}
	index := c.record(constraint)
	nearby := c.nearby(outside)
	for _, ray := range outside {
		depth := constraint.Dot(ray.Vector)
		for _, e := range c.edges(ray, nearby) {
			if constraint.Sign(e.end.Vector) <= 0 {
				continue
			}
			between := cancel(constraint.Dot(e.end.Vector), ray.Vector, depth, e.end.Vector)
			created = append(created, &Generator{Vector: between, tight: append(e.tight, index)})
		}
		ray.Removed = true
	}
	for _, ray := range onPlane {
		ray.tight = append(ray.tight, index)
	}
	c.Rays = slices.DeleteFunc(c.Rays, func(ray *Generator) bool { return ray.Removed })
	c.Rays = append(c.Rays, created...)
	return created
}

// leastShared is the fewest tight constraints that two adjacent rays share.
func (c *Cone) leastShared() int { return c.dimension - len(c.Lines) - 2 }

// nearby returns the rays that share enough constraints with some rays to be adjacent to one.
func (c *Cone) nearby(some []*Generator) (rays []*Generator) {
	marked := make([]bool, len(c.constraints))
	for _, ray := range some {
		for _, k := range ray.tight {
			marked[k] = true
		}
	}
	for _, ray := range c.Rays {
		shared := 0
		for _, k := range ray.tight {
			if marked[k] {
				shared++
			}
		}
		if shared >= c.leastShared() {
			rays = append(rays, ray)
		}
	}
	return rays
}

// An edge leads to an adjacent ray, along the constraints that are tight at both.
type edge struct {
	end   *Generator
	tight []int32
}

// edges returns the edges of a ray, given a list that holds all its neighbours. Two
// rays are adjacent if no third is tight on all the constraints that they share.
func (c *Cone) edges(ray *Generator, nearby []*Generator) (edges []edge) {
	var possible []edge
	var shared []int32
	for _, other := range nearby {
		shared = appendCommon(shared[:0], ray.tight, other.tight)
		if other != ray && len(shared) >= c.leastShared() {
			possible = append(possible, edge{other, slices.Clone(shared)})
		}
	}
	for _, e := range possible {
		isThird := func(third edge) bool {
			shared = appendCommon(shared[:0], e.tight, third.tight)
			return third.end != e.end && len(shared) == len(e.tight)
		}
		if !slices.ContainsFunc(possible, isThird) {
			edges = append(edges, e)
		}
	}
	return edges
}

// appendCommon appends the elements that two sorted lists share.
func appendCommon(common, a, b []int32) []int32 {
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] < b[0]:
			a = a[1:]
		case a[0] > b[0]:
			b = b[1:]
		default:
			common = append(common, a[0])
			a, b = a[1:], b[1:]
		}
	}
	return common
}

// Constraints returns the constraints that describe the cone: those that hold with
// equality on all of it, which may be dependent, and one for each facet.
func (c *Cone) Constraints() (equations, facets []Vector) {
	raysOn := make([][]*Generator, len(c.constraints))
	for _, ray := range c.Rays {
		for _, k := range ray.tight {
			raysOn[k] = append(raysOn[k], ray)
		}
	}
	for k, constraint := range c.constraints {
		switch {
		case len(raysOn[k]) == len(c.Rays):
			equations = append(equations, constraint)
		case c.isFacet(k, raysOn):
			facets = append(facets, constraint)
		}
	}
	return equations, facets
}

// isFacet reports whether constraint k, which is no equation, is the first of a facet.
// It is not if another inequality is tight on all its rays and on more.
func (c *Cone) isFacet(k int, raysOn [][]*Generator) bool {
	var rivals []int32
	if len(raysOn[k]) > 0 {
		rivals = raysOn[k][0].tight
	} else {
		for other := range c.constraints {
			rivals = append(rivals, int32(other))
		}
	}
	for _, ray := range raysOn[k] {
		rivals = appendCommon(nil, rivals, ray.tight)
	}
	return !slices.ContainsFunc(rivals, func(rival int32) bool {
		count := len(raysOn[rival])
		return count < len(c.Rays) && (count > len(raysOn[k]) || int(rival) < k)
	})
}
