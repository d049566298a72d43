package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/render/internal/text"
)

// mostTerms is the most CPFs, rays and lines that a general solution is given for.
const mostTerms = 16

// generalSolution writes each variable in terms of convex weights on the CPFs,
// and of multiples of the rays and lines.
func (r *graphReport) generalSolution() {
	terms := len(r.Vertices) + len(r.Rays) + len(r.Lines)
	if !r.AllVertices || terms < 2 || terms > mostTerms {
		return
	}
	weights, rays, lines := r.symbols("w", len(r.Vertices)), r.symbols("t", len(r.Rays)), r.symbols("s", len(r.Lines))
	l, crowded := r.variableList("", "", nil)
	t := text.NewTable().AlignLeft(0, 1)
	var rows [][]string
	for _, j := range l.Columns {
		sum := text.Sum{Number: r.Number}
		first := r.Vertices[0].X[j]
		if slices.ContainsFunc(r.Vertices, func(v basisgraph.Vertex) bool { return v.X[j].Cmp(first) != 0 }) {
			for i, v := range r.Vertices {
				sum.Add(v.X[j], weights[i])
			}
		} else {
			sum.Add(first, "")
		}
		for i, ray := range r.Rays {
			sum.Add(ray[j], rays[i])
		}
		for i, line := range r.Lines {
			sum.Add(line[j], lines[i])
		}
		if sum.Varies || !crowded {
			rows = append(rows, []string{r.variables[j], "= " + sum.String()})
		}
	}
	r.Printf("\nEvery optimum\n")
	for _, row := range rows[:r.Opts.Rows(len(rows))] {
		t.Add(row...)
	}
	r.Table(t, len(rows), "variable", "variables")

	var conditions []string
	if len(weights) > 1 {
		conditions = append(conditions, strings.Join(weights, " + ")+" = 1")
	} else {
		weights = nil
	}
	if signed := slices.Concat(weights, rays); len(signed) > 0 {
		conditions = append(conditions, strings.Join(signed, ", ")+" >= 0")
	}
	if len(lines) > 0 {
		conditions = append(conditions, strings.Join(lines, ", ")+" of any sign")
	}
	r.Printf("  with %s.\n", words.Join(conditions))
}

// symbols returns n numbered symbols, none of which is a variable's name.
func (r *graphReport) symbols(letter string, n int) []string {
	symbols := make([]string, n)
	for i := range symbols {
		symbols[i] = fmt.Sprint(letter, i+1)
		if slices.Contains(r.variables, symbols[i]) {
			return r.symbols(letter+letter[:1], n)
		}
	}
	return symbols
}
