package cone

import (
	"context"
	"slices"
)

// simplex is the cone of some independent constraints: a ray for each of them, and a
// basis of the lines on which all are zero. Ray j is positive on constraint j, and
// zero on the others.
type simplex struct{ rays, lines []vector }

// wholeSpace returns the simplex of no constraint.
func wholeSpace(columns int) simplex {
	lines := make([]vector, columns)
	for j := range lines {
		lines[j] = vector{small: make([]int64, columns), length: 1}
		lines[j].small[j] = 1
	}
	return simplex{lines: lines}
}

// add adds a constraint that is positive on the given line, which becomes its ray.
func (s *simplex) add(ctx context.Context, line int, constraint *form) error {
	var w arithmetic
	opposite := s.lines[line]
	s.lines = slices.Delete(s.lines, line, line+1)
	for _, vectors := range [][]vector{s.rays, s.lines} {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		for i := range vectors {
			if w.sign(constraint, &vectors[i]) != 0 {
				var turned vector
				w.eliminate(&turned, constraint, &opposite, &vectors[i])
				vectors[i] = turned
			}
		}
	}
	s.rays = append(s.rays, opposite)
	return nil
}

// addIfIndependent adds a constraint unless it is zero on all lines, and reports
// whether it did.
func (s *simplex) addIfIndependent(ctx context.Context, constraint *form) (bool, error) {
	var w arithmetic
	for i := range s.lines {
		sign := w.sign(constraint, &s.lines[i])
		if sign < 0 {
			s.lines[i].negate()
		}
		if sign != 0 {
			return true, s.add(ctx, i, constraint)
		}
	}
	return false, nil
}

func (s *simplex) packedRays() []Ray {
	rays := make([]Ray, len(s.rays))
	var buffer []byte
	for i := range rays {
		rays[i] = s.rays[i].pack(&buffer)
	}
	return rays
}
