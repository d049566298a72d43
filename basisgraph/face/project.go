package face

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/projection"
	"github.com/alloptima/alloptima/pivot"
)

// ProjectOptions adjust Project. Nil means the defaults.
type ProjectOptions struct {
	// Gaps asks for the near-optimal set of each gap, in place of the optimal face.
	Gaps []pivot.Gap

	// Optimum asks for the image of the optimal face beside those of the Gaps.
	Optimum bool

	// Tolerance is a Distance at which an image is good enough, such as 1/100.
	// Nil or 0 asks for the exact images.
	Tolerance *big.Rat

	// Progress, if set, is told now and then how many linear programs are solved, and
	// the greatest Distance of an image. Calls are never concurrent.
	Progress func(programs int, distance *big.Rat)
}

// Projection shows the optimal face, or near-optimal sets, in a few axes. Its numbers
// may be shared and must not be changed.
type Projection struct {
	// Solution is that of the model itself, under no gap.
	Solution *pivot.Solution
	Axes     []Axis

	// Images holds one image for each gap, from the smallest set to the largest, or the
	// image of the optimal face alone. Their inner bounds are nested, as are their outer
	// bounds. It is empty if the model is infeasible, or is unbounded and the gap is
	// not "all".
	Images []*Image

	// Optimum is the image of the optimal face. Under gaps it is nil unless
	// ProjectOptions.Optimum asked for it and the model has an optimum.
	Optimum *Image

	// Tolerance is ProjectOptions.Tolerance.
	Tolerance *big.Rat

	// Complete is false if the context ended before every image was exact or within the Tolerance.
	Complete bool
}

// Image is a set as seen in the axes. It contains Inner, and lies within Outer.
type Image struct {
	// Near gives the gap. It is nil for the optimal face itself.
	Near *pivot.Near

	// Exact means that Inner and Outer are equal, and so are the image.
	Exact        bool
	Inner, Outer Polyhedron

	// Distance is a share of each axis's extent: every point of Outer has a point of
	// Inner that differs from it by no more than that on any axis. The extent of an axis
	// is the spread of Inner's vertices along it, which for a bounded image is the axis's
	// exact range. Distance is rounded up to three digits. It is 0 if the image is Exact,
	// and nil if the search stopped before it had the ranges and a finite distance.
	Distance *big.Rat

	// Programs counts the linear programs that were solved for this image.
	Programs int
}

// Polyhedron is a nonempty set in both of its descriptions: the convex hull of Vertices
// plus the cone of Rays plus the span of Lines, and the points that meet all Facets and
// Equations. No list has a needless member. Vectors have one entry for each axis.
type Polyhedron struct {
	// Vertices are sorted; in two axes they run counterclockwise from the least.
	// Rays and Lines are coprime integers. Vertices and Rays are orthogonal to Lines.
	Vertices, Rays, Lines [][]*big.Rat

	// A facet means Normal*x <= Bound, and an equation Normal*x = Bound. Only a flat set has
	// equations. The last axis that an equation names occurs in no other constraint.
	Facets, Equations []Constraint
}

// Constraint is a facet or an equation. Its Normal is coprime integers.
type Constraint struct {
	Normal []*big.Rat
	Bound  *big.Rat
}

// Project finds the image of the optimal face of s in one to five axes. It solves a linear
// program for about each vertex and facet of the image, and needs no [Face], so it works
// where the face's own vertices could never be listed. The result is the same on every run,
// and for any limit on threads that s has.
//
// If the context ends during the search, Project returns the bounds that it has, with
// Complete false and no error. If it ends before, the error is its cause.
func Project(ctx context.Context, s *pivot.Solution, axes []Axis, opts *ProjectOptions) (*Projection, error) {
	opts = cmp.Or(opts, &ProjectOptions{})
	if s == nil || s.Model == nil {
		return nil, errors.New("face: the Solution did not come from pivot.Solve")
	}
	if opts.Tolerance != nil && opts.Tolerance.Sign() < 0 {
		return nil, errors.New("face: ProjectOptions.Tolerance is negative")
	}
	functions, err := axisFunctions(s.Model, axes)
	if err != nil {
		return nil, fmt.Errorf("face: %w", err)
	}
	sets, err := nestedSets(ctx, s, opts.Gaps)
	if err != nil {
		return nil, err
	}
	p := &Projection{Solution: s, Axes: axes, Tolerance: opts.Tolerance, Complete: true}
	if s.Near != nil {
		p.Solution = s.Near.Optimum
	}
	if len(sets) == 0 {
		return p, nil
	}
	addsOptimum := opts.Optimum && sets[0].Near != nil && p.Solution.Status == pivot.Optimal
	if addsOptimum {
		sets = slices.Insert(sets, 0, p.Solution)
	}
	found, err := projection.Run(ctx, sets, functions, projection.Options{Tolerance: opts.Tolerance, Threads: s.Threads, Progress: opts.Progress})
	if err != nil {
		return nil, fmt.Errorf("face: %w", err)
	}
	for k, image := range found {
		p.Images = append(p.Images, imageOf(image, sets[k].Near))
		p.Complete = p.Complete && image.Complete
	}
	if sets[0].Near == nil {
		p.Optimum = p.Images[0]
	}
	if addsOptimum {
		p.Images = p.Images[1:]
	}
	return p, nil
}

// nestedSets returns a solution for each gap, the narrowest first, or s alone if there is no gap.
// It returns none if a set does not exist.
func nestedSets(ctx context.Context, s *pivot.Solution, gaps []pivot.Gap) ([]*pivot.Solution, error) {
	var sets []*pivot.Solution
	for _, gap := range gaps {
		within, err := s.Within(ctx, gap)
		if err != nil {
			return nil, err
		}
		sets = append(sets, within)
	}
	if len(sets) == 0 {
		sets = append(sets, s)
	}
	for _, set := range sets {
		if set.Status != pivot.Optimal {
			return nil, nil
		}
		if set.Basis() == nil {
			return nil, errors.New("face: the Solution did not come from pivot.Solve")
		}
	}
	slices.SortStableFunc(sets, func(a, b *pivot.Solution) int { return compareAmounts(a.Near.Amount, b.Near.Amount) })
	return sets, nil
}

// compareAmounts orders the amounts of two gaps. Nil stands for no limit.
func compareAmounts(a, b *big.Rat) int {
	switch {
	case a == b:
		return 0
	case a == nil:
		return 1
	case b == nil:
		return -1
	}
	return a.Cmp(b)
}

func imageOf(found projection.Image, near *pivot.Near) *Image {
	return &Image{
		Near:     near,
		Exact:    found.Distance != nil && found.Distance.Sign() == 0,
		Inner:    polyhedronOf(found.Inner),
		Outer:    polyhedronOf(found.Outer),
		Distance: found.Distance,
		Programs: found.Programs,
	}
}

func polyhedronOf(found projection.Polyhedron) Polyhedron {
	p := Polyhedron{Vertices: found.Vertices, Rays: found.Rays, Lines: found.Lines}
	for _, facet := range found.Facets {
		p.Facets = append(p.Facets, Constraint(facet))
	}
	for _, equation := range found.Equations {
		p.Equations = append(p.Equations, Constraint(equation))
	}
	return p
}
