package report

import (
	"cmp"
	"fmt"
	"math/big"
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
		var sum linearSum
		first := r.Vertices[0].X[j]
		if slices.ContainsFunc(r.Vertices, func(v basisgraph.Vertex) bool { return v.X[j].Cmp(first) != 0 }) {
			for i, v := range r.Vertices {
				sum.add(r, v.X[j], weights[i])
			}
		} else {
			sum.add(r, first, "")
		}
		for i, ray := range r.Rays {
			sum.add(r, ray[j], rays[i])
		}
		for i, line := range r.Lines {
			sum.add(r, line[j], lines[i])
		}
		if sum.varies || !crowded {
			rows = append(rows, []string{r.variables[j], "= " + cmp.Or(sum.text, "0")})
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

// A linearSum is text such as "3 - w1 + 2/3 w2".
type linearSum struct {
	text   string
	varies bool // it has a symbol
}

func (s *linearSum) add(r *graphReport, x *big.Rat, symbol string) {
	if x.Sign() == 0 {
		return
	}
	term := r.Number(new(big.Rat).Abs(x))
	if symbol != "" {
		s.varies = true
		term = strings.TrimPrefix(term+" "+symbol, "1 ")
	}
	switch {
	case s.text != "" && x.Sign() > 0:
		s.text += " + "
	case s.text != "":
		s.text += " - "
	case x.Sign() < 0:
		s.text = "-"
	}
	s.text += term
}
