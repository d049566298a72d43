package text

import (
	"strings"

	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// Gap says which solutions a gap admits.
func (r *Writer) Gap(near *pivot.Near) {
	isShare := strings.HasSuffix(string(near.Gap), "%")
	switch {
	case near.Bound == nil:
		r.Printf("Gap: all, so this is about the whole feasible region.\n")
	case isShare && near.Optimum.Objective.Sign() == 0:
		r.Printf("Gap: %s of an optimum of 0 is an empty gap, so only the optima count.\n", near.Gap)
		r.Printf("To see more, give an amount, such as --gap 1.\n")
	case near.Optimum.Model.Sense == lp.Maximize:
		r.Printf("Gap: %s, so the objective is at least %s.\n", near.Gap, r.Glossed(near.Bound))
	default:
		r.Printf("Gap: %s, so the objective is at most %s.\n", near.Gap, r.Glossed(near.Bound))
	}
}

// Dimension gives the dimension of a solution's optimal face or near-optimal set.
func (r *Writer) Dimension(s *pivot.Solution, dimension int) {
	switch {
	case s.Near == nil:
		r.Uniqueness(dimension)
	case dimension == 0:
		r.Printf("%s is one point.\n", SetName(s.Near))
	default:
		r.Printf("%s has dimension %d.\n", SetName(s.Near), dimension)
	}
}

// SetName names a near-optimal set at the start of a sentence.
func SetName(near *pivot.Near) string {
	if near.Bound == nil {
		return "The feasible region"
	}
	return "The near-optimal set"
}

// WithGap adds the solution's gap, if it has one, to a command.
func WithGap(command string, s *pivot.Solution) string {
	if s.Near == nil {
		return command
	}
	return command + " --gap " + string(s.Near.Gap)
}
