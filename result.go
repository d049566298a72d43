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
// the counts are 0, and Objective and Face are nil; but under the gap "all" an
// unbounded model has its feasible region. Its numbers may be shared and must
// not be changed.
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

	// Estimate is a guess at the number of CPFs where that is not known. It is nil
	// if the counts are exact, or the face is too large or too degenerate.
	Estimate *face.Estimate

	// Near is set under [Options.Gap]. The other fields, but for Status and
	// Objective, are then about the near-optimal set. Near gives the objective
	// value of each vertex, and tells whether it is a CPF of the model.
	Near *pivot.Near

	// Face leads further: to a stream of all CPFs, to ranges and shadow prices,
	// and to integer optima.
	Face *face.Face
}

// String returns a short report with one line for each listed vector. Its
// layout is for people and may change.
func (r *Result) String() string {
	var facts []string
	if r.Objective != nil {
		facts = append(facts, "objective "+r.Objective.RatString())
	}
	corner, corners := "CPF", "CPFs"
	if r.Near != nil {
		facts = append(facts, "gap "+string(r.Near.Gap))
		corner, corners = "vertex", "vertices"
	}
	if facts == nil {
		return r.Status.String() + "\n"
	}
	var s strings.Builder
	fmt.Fprintf(&s, "%s: %s, dimension %d\n", r.Status, strings.Join(facts, ", "), r.Dimension)
	r.writeVectors(&s, corner, r.Vertices)
	r.writeVectors(&s, "ray", r.Rays)
	r.writeVectors(&s, "line", r.Lines)
	if r.Stopped != nil {
		atLeast := "at least "
		if r.CountsExact {
			atLeast = ""
		}
		fmt.Fprintf(&s, "incomplete (%v): listed %d of %s%v %s and %d of %s%v rays\n",
			r.Stopped, len(r.Vertices), atLeast, r.VertexCount, corners, len(r.Rays), atLeast, r.RayCount)
	}
	return s.String()
}

func (r *Result) writeVectors(s *strings.Builder, kind string, vectors [][]*big.Rat) {
	for k, vector := range vectors {
		entries := make([]string, len(vector))
		for j, value := range vector {
			entries[j] = display.Printable(r.Variables[j]) + " = " + value.RatString()
		}
		fmt.Fprintf(s, "%s %d: %s", kind, k+1, strings.Join(entries, ", "))
		if kind == "vertex" {
			s.WriteString(r.annotation(vector))
		}
		s.WriteString("\n")
	}
}

// annotation gives the objective value and the kind of a vertex under a gap.
func (r *Result) annotation(vertex []*big.Rat) string {
	objective := r.Near.Objective(vertex)
	if objective == nil {
		return ""
	}
	kind := "on the cut"
	if r.Near.IsCPF(vertex) {
		kind = "a CPF"
	}
	return fmt.Sprintf(" (%s, objective %s)", kind, objective.RatString())
}
