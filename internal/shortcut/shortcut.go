// Package shortcut counts the vertices or rays of a polyhedron exactly by its structure,
// where to visit each of them would take too long.
//
// It knows a box that a few rows cut (box.go, bases.go, corners.go), and parts that only
// one column joins (hinge.go).
package shortcut

import (
	"context"
	"math"
	"math/big"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/enum"
	"github.com/alloptima/alloptima/internal/estimate"
)

// Unknown stands for a count that no shortcut gave.
const Unknown = -1

// Counts are the numbers of vertices and extreme rays. Either may be Unknown.
type Counts struct{ Vertices, Rays int64 }

// Counter counts polyhedra within one budget.
type Counter struct {
	Work    budget.Work // This is what is left.
	Threads int
}

// A Plan is a shortcut that fits a polyhedron.
type Plan struct {
	polyhedron *enum.Polyhedron
	hinge      *hinge
	box        *box
}

// MayHelp reports whether a polyhedron of this size is worth a look.
func MayHelp(rows, dimension int) bool {
	const least, most, rowsPerColumn = 12, 256, 2
	return least <= dimension && dimension <= most && rows <= rowsPerColumn*dimension
}

// Find returns a plan for p, or nil.
func Find(p *enum.Polyhedron) *Plan {
	if !MayHelp(len(p.Rows), p.Dimension) {
		return nil
	}
	plan := &Plan{p, findHinge(p), findBox(p)}
	if plan.hinge == nil && plan.box == nil {
		return nil
	}
	return plan
}

// Count returns what a plan finds before the work runs out or ctx ends. A plain search
// has been seen to take vertexWork for each vertex.
func (c *Counter) Count(ctx context.Context, plan *Plan, vertexWork float64) Counts {
	const estimateWork = 2e7
	if plan.hinge != nil {
		return plan.hinge.count(ctx, c)
	}

	// The box may take half of what the plain search would.
	allowed := c.Work
	polyhedra := []estimate.Polyhedron{{Dimension: plan.polyhedron.Dimension, Rows: plan.polyhedron.Rows}}
	if e := estimate.Vertices(ctx, polyhedra, estimateWork, c.Threads, 0); e != nil {
		allowed = budget.Work(min(float64(allowed), math.Exp(e.Log)*vertexWork/2))
	}
	vertices, spent := plan.box.count(ctx, allowed)
	c.Work -= estimateWork + spent
	return Counts{vertices, Unknown}
}

// search counts by enumeration, in at most the given work. It books all of that work
// if it does not finish.
func (c *Counter) search(ctx context.Context, p *enum.Polyhedron, work budget.Work) (_ Counts, complete bool) {
	s, _ := enum.NewSearch([]*enum.Polyhedron{p}, enum.Options{Threads: c.Threads, MaxWork: max(1, work), AnyTree: true})
	if s.Count(ctx) != nil {
		c.Work -= work
	}
	found := s.Counts().Factors[0]
	return Counts{found.Vertices, found.Rays}, found.Complete
}

// small returns a count that may be too large to hold as an int64, and is Unknown then.
func small(n *big.Int) int64 {
	if !n.IsInt64() {
		return Unknown
	}
	return n.Int64()
}
