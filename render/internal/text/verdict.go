package text

import (
	"math/big"
	"strings"

	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// Status writes the first line of a report, and tells whether there is an optimum.
// If there is none, it adds the reason in a few lines.
func (r *Writer) Status(s *pivot.Solution) bool { return r.status(s, false) }

// StatusInFull is Status with the whole reason, however long.
func (r *Writer) StatusInFull(s *pivot.Solution) bool { return r.status(s, true) }

func (r *Writer) status(s *pivot.Solution, whole bool) bool {
	if s.Near != nil {
		r.status(s.Near.Optimum, whole)
		r.Gap(s.Near)
		return true
	}
	why := reason{r, r.Opts.Diagnosis, s.Model, whole && !r.Summarizes()}
	switch s.Status {
	case pivot.Infeasible:
		r.Printf("The model is infeasible: no point meets all the constraints.\n")
		why.conflict()
	case pivot.Unbounded:
		r.Printf("The model is unbounded: the objective improves without end, so there is no optimum.\n")
		why.direction()
		why.strayVariables()
	default:
		sense := "minimum"
		if s.Model.Sense == lp.Maximize {
			sense = "maximum"
		}
		value, about := r.OptimalValue(s.Objective)
		if about != "" {
			sense += ", about " + about
		}
		r.Printf("Optimal value: %s (%s)\n", value, sense)
	}
	return s.Status == pivot.Optimal
}

// Uniqueness says whether the optimum is unique, given the dimension of the optimal face.
func (r *Writer) Uniqueness(dimension int) {
	if dimension == 0 {
		r.Printf("The optimum is unique.\n")
	} else {
		r.Printf("The optimum is not unique: the optimal face has dimension %d.\n", dimension)
	}
}

// Corners writes the counts of a face.
func (r *Writer) Corners(vertices, rays *big.Int, exact bool, lines, factors int) {
	r.corners(words.Bound(r.Count(vertices), exact, "optimal CPF", "optimal CPFs"), rays, exact, lines, factors)
}

// CornersOf is Corners for a solution that may stand for a near-optimal set.
func (r *Writer) CornersOf(s *pivot.Solution, vertices, rays *big.Int, exact bool, lines, factors int) {
	if s.Near == nil {
		r.Corners(vertices, rays, exact, lines, factors)
		return
	}
	r.corners(words.Bound(r.Count(vertices), exact, "vertex", "vertices"), rays, exact, lines, factors)
}

func (r *Writer) corners(vertices string, rays *big.Int, exact bool, lines, factors int) {
	parts := []string{vertices}
	if exact || rays.Sign() > 0 {
		parts = append(parts, words.Bound(r.Count(rays), exact, "ray", "rays"))
	}
	if lines > 0 {
		parts = append(parts, words.Quantity(lines, "line", "lines"))
	}
	r.Printf("Corners: %s", strings.Join(parts, ", "))
	if factors > 1 {
		r.Printf("; a product of %d independent factors", factors)
	}
	r.Printf(".\n")
	if lines > 0 {
		r.Printf("With a line there is no true corner: each CPF stands for a minimal face, itself plus the lines.\n")
	}
}
