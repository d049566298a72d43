package cli

import (
	"context"
	"fmt"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/pivot"
)

// findFace finds the face of an optimal solution. It tells the verdict on the way, and
// keeps it for the report of a run that a limit stops before the factors are known.
func (s *session) findFace(ctx context.Context, solution *pivot.Solution) (*face.Face, error) {
	s.progress("finding the dimension")
	hull, err := face.NewAffineHull(ctx, solution)
	if err != nil {
		return nil, err
	}
	s.tellVerdict(hull)
	return hull.Face(ctx)
}

// tellVerdict opens the progress line with the verdict from now on. Where there is no
// such line, and the face is so large that the rest will take a while, it makes a note.
func (s *session) tellVerdict(hull *face.AffineHull) {
	const largeDimension = 1000
	s.hull = hull
	verdict := fmt.Sprint("dimension ", hull.Dimension)
	switch {
	case hull.Solution.Near != nil:
	case hull.Dimension == 0:
		verdict = "unique"
	default:
		verdict = "not unique, " + verdict
	}
	s.headProgress(verdict + "; ")
	s.progress("finding the factors")
	if hull.Dimension >= largeDimension && !s.showsProgress() {
		s.note("%s; the rest of the answer may take a while", verdict)
	}
}
