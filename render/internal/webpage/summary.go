package webpage

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/pivot"
)

// summary gives the verdict in one line.
func summary(g *basisgraph.Graph) string {
	s := g.Solution
	all := g.Set == basisgraph.All
	if s.Status == pivot.Infeasible || s.Status == pivot.Unbounded && !all {
		return "The model is " + s.Status.String() + "."
	}
	parts := []string{verdict(s)}
	add := func(n *big.Int, exact bool, one, many string) {
		if n == nil || n.Sign() == 0 {
			return
		}
		digits := n.String()
		if !exact && len(digits) > 12 {
			digits = fmt.Sprintf("%se%d", digits[:1], len(digits)-1) // This rounds down.
		}
		parts = append(parts, words.Bound(digits, exact, one, many))
	}
	c := g.Counts
	add(c.Vertices, c.VerticesExact, "CPF", "CPFs")
	add(c.Rays, c.VerticesExact, "ray", "rays")
	add(big.NewInt(int64(len(s.Lines))), true, "line", "lines")
	add(c.Bases, c.BasesExact, "basis", "bases")
	if all {
		add(c.OptimalBases, c.BasesExact, "optimal basis", "optimal bases")
	}
	add(c.Duals, c.BasesExact, "dual solution", "dual solutions")
	if !g.Complete() && c.VerticesExact && c.BasesExact {
		parts = append(parts, "counts exact, lists incomplete")
	} else if !g.Complete() {
		parts = append(parts, "incomplete")
	}
	return strings.Join(parts, " · ")
}

// verdict gives the optimal value of a feasible model, or says that it has none.
func verdict(s *pivot.Solution) string {
	if s.Status == pivot.Unbounded {
		return "Unbounded"
	}
	value := s.Objective.RatString()
	if len(value) > 30 {
		value = "about " + new(big.Float).SetRat(s.Objective).Text('g', 12)
	}
	return "Optimal value " + strings.Replace(value, "-", "−", 1)
}

// warning says what a partial result lacks.
func warning(g *basisgraph.Graph) string {
	switch {
	case g.Complete():
		return ""
	case g.Run != nil && g.Run.Stopped != nil:
		return "Incomplete: the simplex method was stopped before its end."
	case g.AllVertices:
		return "Incomplete: all CPFs are listed, but only some of the bases."
	case g.Counts.VerticesExact:
		return "Incomplete: the CPFs are counted, but not all are listed."
	}
	return "Incomplete: the search ended early, so there may be more CPFs and bases."
}
