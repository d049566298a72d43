package output

import (
	"errors"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/face"
)

// CheckProjection refuses a projection that face.Project could not have made.
func CheckProjection(p *face.Projection) error {
	if p == nil {
		return ErrNoResult
	}
	if err := (Options{}).Check(p.Solution); err != nil {
		return err
	}
	images := p.Images
	if p.Optimum != nil {
		images = append(slices.Clip(images), p.Optimum)
	}
	for _, image := range images {
		if image == nil || !wellFormed(image.Inner, len(p.Axes)) || !wellFormed(image.Outer, len(p.Axes)) {
			return errors.New("the Projection did not come from face.Project")
		}
	}
	return nil
}

// wellFormed reports whether a polyhedron has a vertex, and all of its numbers in so many axes.
func wellFormed(p face.Polyhedron, axes int) bool {
	vectors := slices.Concat(p.Vertices, p.Rays, p.Lines)
	for _, c := range slices.Concat(p.Facets, p.Equations) {
		if c.Bound == nil {
			return false
		}
		vectors = append(vectors, c.Normal)
	}
	lacksNumber := func(v []*big.Rat) bool { return len(v) != axes || slices.Contains(v, nil) }
	return axes > 0 && len(p.Vertices) > 0 && !slices.ContainsFunc(vectors, lacksNumber)
}
