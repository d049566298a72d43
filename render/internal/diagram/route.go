package diagram

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/output"
)

// PathStep is a pivot of the path, between two bases.
type PathStep struct {
	From, To int
	Number   int // It counts from 1, and counts the pivots of a first phase too.
	InCycle  bool
}

// followsRule reports whether Path is the route of the simplex method.
func (s *Source) followsRule() bool { return s.Route != nil && slices.Equal(s.Path, s.Route.Bases) }

// PathSteps returns the pivots of Path.
func (s *Source) PathSteps() []PathStep {
	first, cycle := 0, pivot.Cycle{}
	if s.followsRule() {
		first = s.Route.First
		if s.Run.Cycle != nil {
			cycle = *s.Run.Cycle
		}
	}
	var steps []PathStep
	for i := 1; i < len(s.Path); i++ {
		number := first + i
		steps = append(steps, PathStep{s.Path[i-1], s.Path[i], number, cycle.Start < number && number <= cycle.Start+cycle.Length})
	}
	return steps
}

// cycleBases returns the bases of the path's cycle, if it has one.
func (s *Source) cycleBases() []int {
	if !s.followsRule() || s.Run.Cycle == nil || s.Run.Cycle.Start < s.Route.First {
		return nil
	}
	return s.Path[s.Run.Cycle.Start-s.Route.First:][:s.Run.Cycle.Length]
}

// PathRay returns the vertex from which the path runs off for ever, and its ray.
// Both are -1 if it does not.
func (s *Source) PathRay() (vertex, ray int) {
	if !s.followsRule() || s.Route.Ray < 0 {
		return -1, -1
	}
	return s.vertexOf(s.Path[len(s.Path)-1]), s.Route.Ray
}

// Stalls returns the numbers of the path's pivots that stay at a vertex, and of those that cycle there.
func (s *Source) Stalls(vertex int) (stalls, cycle []int) {
	for _, step := range s.PathSteps() {
		if s.vertexOf(step.From) != vertex || s.vertexOf(step.To) != vertex {
			continue
		}
		stalls = append(stalls, step.Number)
		if step.InCycle {
			cycle = append(cycle, step.Number)
		}
	}
	return stalls, cycle
}

// StallAt says which pivots of the path stay at a vertex. It is nil if none does.
func (s *Source) StallAt(vertex int) label.Line {
	stalls, cycle := s.Stalls(vertex)
	switch {
	case len(stalls) == 0:
		return nil
	case len(cycle) == 0:
		return label.Words("stall: " + Ranges(stalls))
	}
	return label.Words("stall: " + Ranges(stalls) + "; cycle: " + Ranges(cycle))
}

// Ranges lists rising numbers, with each run of three or more as a range.
func Ranges(numbers []int) string {
	var parts []string
	for len(numbers) > 0 {
		n := 1
		for n < len(numbers) && numbers[n] == numbers[0]+n {
			n++
		}
		part := strconv.Itoa(numbers[0])
		if n < 3 {
			n = 1
		} else {
			part += "–" + strconv.Itoa(numbers[n-1])
		}
		parts, numbers = append(parts, part), numbers[n:]
	}
	return strings.Join(parts, ", ")
}

// RunCaption says what the simplex method did. It is nil if it was not run.
func (s *Source) RunCaption() label.Line {
	run := s.Run
	if run == nil {
		return nil
	}
	degenerate := 0
	for _, step := range run.Steps {
		if step.Degenerate {
			degenerate++
		}
	}
	rule := strings.ReplaceAll(output.RuleTitle(run.Rule), "'", "’")
	rule = strings.ToUpper(rule[:1]) + rule[1:]
	text := rule + " takes " + quantity(len(run.Steps), "pivot", "pivots")
	switch {
	case run.Cycle != nil:
		last := run.Cycle.Start + run.Cycle.Length
		text = fmt.Sprintf("%s cycles in pivots %d–%d, and Bland’s rule takes %d more", rule, run.Cycle.Start+1, last, len(run.Steps)-last)
	case degenerate > 0:
		text += fmt.Sprintf(", %d of them degenerate", degenerate)
	}
	switch {
	case s.Route == nil && s.CountOnly:
	case s.Route == nil:
		text += "; it stays in the first phase, which is not on the graph"
	case s.Route.First > 0:
		text += "; the first phase (" + quantity(s.Route.First, "pivot", "pivots") + ") is not on the graph"
	}
	return label.Words(text + ".")
}

// climbCaption is Caption for the set All, given the words for the optimal value.
func (s *Source) climbCaption(verdict label.Line) label.Line {
	c := s.Counts
	counts := Phrase(briefQuantity(c.Vertices, c.VerticesExact, 9, "CPF", "CPFs"))
	if c.Rays.Sign() > 0 {
		counts = Phrase(counts, ", ", briefQuantity(c.Rays, c.VerticesExact, 9, "ray", "rays"))
	}
	if len(s.Lines) > 0 {
		counts = Phrase(counts, ", ", label.Tied(quantity(len(s.Lines), "line", "lines")))
	}
	counts = Phrase(counts, ", ", briefQuantity(c.Bases, c.BasesExact, 9, "feasible basis", "feasible bases"))
	if s.Solution.Status == pivot.Optimal {
		counts = Phrase(counts, ", ", briefQuantity(c.OptimalBases, c.BasesExact, 9, "optimal", "optimal"))
	}
	return Phrase(verdict, ": ", counts, ".")
}
