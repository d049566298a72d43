package basisgraph

import (
	"fmt"
	"slices"
	"testing"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/pivot"
)

// cube returns the unit cube with a zero objective.
func cube(t testing.TB, dimension int) *pivot.Solution {
	text := "Minimize\n 0 x0\nSubject To\n"
	for j := range dimension {
		text += fmt.Sprintf("x%d <= 1\n", j)
	}
	return solveText(t, text+"End\n")
}

func TestCompleteFor(t *testing.T) {
	for _, c := range []struct {
		name                      string
		solution                  *pivot.Solution
		opts                      Options
		everything, summary, list bool
	}{
		{"small", cube(t, 3), Options{}, true, true, true},
		{"only the bases list all CPFs", cube(t, 14), Options{}, true, true, true},
		{"too many CPFs, few in each factor", cube(t, 15), Options{}, false, true, false},
		{"counts only", cube(t, 15), Options{CountOnly: true}, true, true, false},
		{"counted, but past the caller's limit", cube(t, 3), Options{MaxBases: 5}, false, false, true},
		{"bases not counted", assignment(t, 4), Options{MaxBases: 100}, false, false, true},
		{"no optimum", solveFile(t, oracle.Testdata(t, "small", "infeasible.lp")), Options{}, true, true, true},
	} {
		g := explore(t, c.solution, c.opts)
		got := []bool{g.Complete(), g.CompleteFor(Everything), g.CompleteFor(Summary), g.CompleteFor(VertexList)}
		if err := differ(c.name, got, []bool{c.everything, c.everything, c.summary, c.list}); err != nil {
			t.Error(err)
		}
	}
}

func TestOptionsKeepTheNumbersOfCPFs(t *testing.T) {
	s := cube(t, 15)
	sample := explore(t, s, Options{})
	whole := explore(t, s, Options{MaxBases: NoLimit})
	var distinct exact.VectorSet
	for _, x := range points(whole) {
		distinct.Add(x)
	}
	if !whole.Complete() || len(distinct.Vectors) != 1<<15 || len(whole.Vertices) != 1<<15 {
		t.Fatalf("%d CPFs, %d distinct, stopped by %v", len(whole.Vertices), len(distinct.Vectors), whole.Stopped)
	}
	for _, opts := range []Options{
		{}, {MaxBases: 7}, {MaxBases: 5000}, {MaxBases: 21_000}, {Search: BreadthFirst}, {Bases: Reached}, {Bases: Feasible, MaxBases: 3000},
	} {
		g := explore(t, s, opts)
		if len(g.Vertices) < len(sample.Vertices) || oracle.Text(points(g)...) != oracle.Text(points(whole)[:len(g.Vertices)]...) {
			t.Errorf("%+v: its %d CPFs do not begin the whole list", opts, len(g.Vertices))
		}
		for i, b := range g.Bases {
			if !slices.Equal(g.Vertices[b.Vertex].Tight, g.Nonbasic(i)) {
				t.Fatalf("%+v: basis %d is not one of its CPF", opts, i)
			}
		}
	}
	for i := range sample.Bases {
		if !slices.Equal(sample.Nonbasic(i), whole.Nonbasic(i)) {
			t.Fatalf("basis %d is another one in the whole list", i)
		}
	}
}
