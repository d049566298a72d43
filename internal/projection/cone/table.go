package cone

import (
	"math"
	"slices"
)

// A Table holds the generators of the cone over a polyhedron, laid out for many quick
// searches. A ray of the cone with a positive first entry is a vertex of the polyhedron.
type Table struct {
	Directions []*Generator // the polyhedron's lines and rays

	vertices    []*Generator
	coordinates []float64    // of the vertices in turn, each divided by its first entry
	largest     []float64    // the greatest magnitude of each coordinate
	remote      []*Generator // vertices that are too far out for floats
}

// NewTable lays out the generators that c has now. No first entry may be negative.
func NewTable(c *Cone) *Table {
	const nearUnderflow = 1e-100
	t := &Table{Directions: slices.Clone(c.Lines), largest: make([]float64, c.dimension)}
	t.coordinates = make([]float64, 0, len(c.Rays)*c.dimension)
	for _, g := range c.Rays {
		switch {
		case g.Entries[0].Sign() == 0:
			t.Directions = append(t.Directions, g)
		case g.scaled[0] < nearUnderflow:
			t.remote = append(t.remote, g)
		default:
			t.vertices = append(t.vertices, g)
			for i, x := range g.scaled {
				coordinate := x / g.scaled[0]
				t.coordinates = append(t.coordinates, coordinate)
				t.largest[i] = max(t.largest[i], math.Abs(coordinate))
			}
		}
	}
	return t
}

// MayViolateMost returns a few vertices. If any vertex violates the constraint, one
// of these violates it most. Floats rule out the others, by a proven margin.
func (t *Table) MayViolateMost(constraint Vector) []*Generator {
	weights := constraint.scaled
	margin := 0.0
	for i, weight := range weights {
		margin += relativeError*math.Abs(weight)*t.largest[i] + 1e-200*(1+t.largest[i])
	}
	type candidate struct {
		vertex int
		slack  float64
	}
	var candidates []candidate
	ceiling := margin
	for k := range t.vertices {
		point := t.coordinates[k*len(weights):][:len(weights)]
		slack := 0.0
		for i, weight := range weights {
			slack += weight * point[i]
		}
		if slack <= ceiling {
			candidates = append(candidates, candidate{k, slack})
			ceiling = min(ceiling, slack+2*margin)
		}
	}
	vertices := slices.Clone(t.remote)
	for _, c := range candidates {
		if c.slack <= ceiling {
			vertices = append(vertices, t.vertices[c.vertex])
		}
	}
	return vertices
}
