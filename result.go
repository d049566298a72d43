package alloptima

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/display"
	"github.com/alloptima/alloptima/pivot"
)

// Result holds the optima of a model. Without an optimum, the lists are empty,
// the counts are 0, and Objective and Face are nil. Its numbers may be shared
// and must not be changed.
type Result struct {
	Status    pivot.Status // Optimal, Infeasible or Unbounded
	Objective *big.Rat
	Variables []string // the names, in the order of every vector's entries
	Dimension int      // of the set of optima, lines included

	// Vertices are the CPFs and Rays the extreme rays, both in lexicographic
	// order. Rays and Lines are primitive integer vectors. Where there are
	// lines, each CPF stands for all the points that they lead to from it.
	Vertices, Rays, Lines [][]*big.Rat

	// Stopped is nil if the lists are complete. Otherwise it wraps [ErrLimit] or
	// is the cause of the context's end, and the lists hold the first vectors
	// found, which need not be the least.
	Stopped error

	// VertexCount and RayCount include what is not listed. They are lower
	// bounds unless CountsExact is set, as it always is for complete lists.
	VertexCount, RayCount *big.Int
	CountsExact           bool

	// Face leads further: to a stream of all CPFs, to ranges and shadow prices,
	// and to integer optima.
	Face *face.Face
}

// String returns a short report with one line for each listed vector. Its
// layout is for people and may change.
func (r *Result) String() string {
	if r.Objective == nil {
		return r.Status.String() + "\n"
	}
	var s strings.Builder
	fmt.Fprintf(&s, "optimal: objective %s, dimension %d\n", r.Objective.RatString(), r.Dimension)
	r.writeVectors(&s, "CPF", r.Vertices)
	r.writeVectors(&s, "ray", r.Rays)
	r.writeVectors(&s, "line", r.Lines)
	if r.Stopped != nil {
		atLeast := "at least "
		if r.CountsExact {
			atLeast = ""
		}
		fmt.Fprintf(&s, "incomplete (%v): listed %d of %s%v CPFs and %d of %s%v rays\n",
			r.Stopped, len(r.Vertices), atLeast, r.VertexCount, len(r.Rays), atLeast, r.RayCount)
	}
	return s.String()
}

func (r *Result) writeVectors(s *strings.Builder, kind string, vectors [][]*big.Rat) {
	for k, vector := range vectors {
		entries := make([]string, len(vector))
		for j, value := range vector {
			entries[j] = display.Printable(r.Variables[j]) + " = " + value.RatString()
		}
		fmt.Fprintf(s, "%s %d: %s\n", kind, k+1, strings.Join(entries, ", "))
	}
}
