package diagram

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/label"
)

// Caption returns the verdict and the counts, as one sentence or two.
func (s *Source) Caption() label.Line {
	switch s.Solution.Status {
	case pivot.Infeasible:
		return label.Words("Infeasible: no point meets all the constraints.")
	case pivot.Unbounded:
		if s.Set == basisgraph.All {
			return s.climbCaption(label.Words("Unbounded"))
		}
		return label.Words("Unbounded: the objective improves without end.")
	}
	sense := "Minimum "
	if s.Solution.Model.Sense == lp.Maximize {
		sense = "Maximum "
	}
	value, exact := label.Number(s.Solution.Objective)
	if text := s.Solution.Objective.RatString(); !exact && len(text) <= 20 {
		value = label.Words(strings.Replace(text, "-", label.Minus, 1))
	} else if !exact {
		sense += "about "
	}
	if s.Set == basisgraph.All {
		return s.climbCaption(Phrase(sense, value))
	}
	if s.Face == nil {
		return Phrase(sense, value, ".")
	}
	c := s.Counts
	var counts []label.Line
	add := func(n *big.Int, least int64, exact bool, one, many string) {
		if n != nil && n.Cmp(big.NewInt(least)) >= 0 {
			counts = append(counts, briefQuantity(n, exact, 9, one, many))
		}
	}
	if c.Vertices != nil {
		digits := 15
		if c.VerticesExact { // The count of CPFs is the answer, so it keeps its digits.
			digits = 60
		}
		counts = append(counts, briefQuantity(c.Vertices, c.VerticesExact, digits, "CPF", "CPFs"))
	}
	add(c.Rays, 1, c.VerticesExact, "ray", "rays")
	add(big.NewInt(int64(len(s.Solution.Lines))), 1, true, "line", "lines")
	// A lower bound below the number of CPFs says nothing.
	if c.BasesExact || c.Bases != nil && c.Vertices != nil && c.Bases.Cmp(c.Vertices) > 0 {
		which := map[basisgraph.Set]string{basisgraph.Reached: "reached ", basisgraph.Feasible: "feasible "}[s.Set]
		add(c.Bases, 1, c.BasesExact, which+"basis", which+"bases")
		if s.Set == basisgraph.Feasible {
			add(c.OptimalBases, 1, c.BasesExact, "of them optimal", "of them optimal")
		}
	}
	if c.BasesExact {
		add(c.Duals, 2, true, "dual solution", "dual solutions")
	}
	verdict := ": "
	if s.Face.Dimension == 0 {
		verdict = ", unique: "
	}
	return Phrase(sense, value, verdict, label.Join(", ", counts...), ".")
}

// briefQuantity is Quantity, but past a number of digits it keeps only the first three.
func briefQuantity(n *big.Int, exact bool, most int, one, many string) label.Line {
	digits := n.String()
	if len(digits) <= most {
		return label.Tied(Quantity(n, exact, one, many))
	}
	word := "at least "
	if exact {
		word = "about "
	}
	power := label.Line{{Text: "10", Sup: fmt.Sprint(len(digits) - 1)}}
	return Phrase(label.Tied(word+digits[:1]+"."+digits[1:3]+"×"), power, label.Tied(" "+many))
}

// Warning says in what way a figure is partial, or is empty. Part is what the
// figure leaves out of the listed graph.
func (s *Source) Warning(part string) string {
	var reasons []string
	if part != "" {
		reasons = append(reasons, part)
	}
	all := s.Set == basisgraph.All
	switch {
	case s.Solution.Status != pivot.Optimal && !all || s.Complete():
	case s.Run != nil && s.Run.Stopped != nil:
		reasons = append(reasons, "the simplex method was stopped before its end")
	case s.Face == nil && !all || !s.Counts.VerticesExact:
		reasons = append(reasons, "the search stopped before it found all CPFs")
	case part == "" && !s.Counts.BasesExact:
		return "All CPFs are counted; the count of bases is incomplete."
	case !s.Counts.BasesExact:
		reasons = append(reasons, "all CPFs are counted, but not all bases")
	case part == "":
		return "The counts are exact; the list of bases is incomplete."
	}
	if len(reasons) == 0 {
		return ""
	}
	return "Incomplete: " + strings.Join(reasons, "; ") + "."
}

// Phrase puts text and labels in a row. Each part is a string or a label.Line.
func Phrase(parts ...any) label.Line {
	var line label.Line
	for _, part := range parts {
		if text, ok := part.(string); ok {
			part = label.Words(text)
		}
		line = append(line, part.(label.Line)...)
	}
	return line
}

func ordinal(n int) string {
	suffix := "th"
	if last := n % 10; last >= 1 && last <= 3 && n%100/10 != 1 {
		suffix = [...]string{"st", "nd", "rd"}[last-1]
	}
	return fmt.Sprint(n, suffix)
}

// brief joins at most a few words, for a tooltip.
func brief(words []string) string {
	const most = 40
	if len(words) > most {
		words = append(words[:most:most], fmt.Sprintf("and %d more", len(words)-most))
	}
	return strings.Join(words, ", ")
}
