package basisgraph

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/internal/testenv"
	"github.com/alloptima/alloptima/pivot"
)

// assignment returns the n x n assignment problem with no objective. It has n!
// CPFs, each with 2^(n-1) n^(n-2) bases.
func assignment(t testing.TB, n int) *pivot.Solution {
	text := "Minimize\n 0 x0_0\nSubject To\n"
	for i := range n {
		var row, column []string
		for j := range n {
			row, column = append(row, fmt.Sprintf("x%d_%d", i, j)), append(column, fmt.Sprintf("x%d_%d", j, i))
		}
		text += strings.Join(row, " + ") + " = 1\n" + strings.Join(column, " + ") + " = 1\n"
	}
	return solveText(t, text+"End\n")
}

// triangles returns the product of n triangles with no objective.
func triangles(t testing.TB, n int) *pivot.Solution {
	text := "Minimize\n 0 x0\nSubject To\n"
	for i := range n {
		text += fmt.Sprintf("x%d + y%d <= 1\n", i, i)
	}
	return solveText(t, text+"End\n")
}

func TestSameResultForAnyThreads(t *testing.T) {
	s := assignment(t, 4)
	for _, opts := range []Options{
		{}, {MaxBases: 2500}, {MaxBases: 2500, Search: BreadthFirst},
		{MaxBases: 3071, CountOnly: true}, {MaxBases: 3072, CountOnly: true, Search: BreadthFirst},
	} {
		opts.Threads = 1
		one := explore(t, s, opts)
		want := int64(3072)
		if opts.MaxBases > 0 {
			want = int64(opts.MaxBases)
		}
		if c := one.Counts; c.Bases.Int64() != want || one.Complete() != (want == 3072) || c.Vertices.Int64() != 24 || !c.VerticesExact {
			t.Errorf("%+v: counts %v, stopped by %v; want %d bases", opts, c, one.Stopped, want)
		}
		if opts.Threads = 3; dump(explore(t, s, opts)) != dump(one) {
			t.Errorf("%+v differs from one thread", opts)
		}
	}
}

func TestLongKeys(t *testing.T) {
	// The polygon above 300 tangents of a parabola has 299 corners and two rays.
	text := "Minimize\n 0 x\nSubject To\n"
	for i := range 300 {
		text += fmt.Sprintf("y - %d x >= %d\n", 2*i, -i*i)
	}
	g := explore(t, solveText(t, text+"Bounds\nx free\ny free\nEnd\n"), Options{})
	if got := fmt.Sprint(len(g.Vertices), len(g.Rays), len(g.Bases), len(g.Edges)); got != "299 2 299 298" {
		t.Errorf("CPFs, rays, bases and edges are %s", got)
	}
}

func TestHugeProductIsCountedAndSampled(t *testing.T) {
	const n = 50
	announced := false
	g := explore(t, triangles(t, n), Options{BeforeLongWalk: func(*Graph) { announced = true }})
	corners := new(big.Int).Exp(big.NewInt(3), big.NewInt(n), nil)
	c := g.Counts
	if err := differ("counts", []any{c.Vertices, c.Bases, c.Edges, c.Blocks, c.VerticesExact, c.BasesExact, len(g.Factors), announced},
		[]any{corners, corners, new(big.Int).Mul(corners, big.NewInt(n)), n, true, true, n, false}); err != nil {
		t.Error(err)
	}
	if g.AllVertices || g.AllBases || !g.AllDuals || !errors.Is(g.Stopped, ErrLimit) || len(g.Bases) != sampleLength {
		t.Errorf("%d bases are listed, stopped by %v", len(g.Bases), g.Stopped)
	}
	if !slices.IsSortedFunc(points(g), exact.Compare) {
		t.Error("the CPFs are not sorted")
	}
	// The listed bases bring their own CPFs, which the face's sample lacks.
	for i, b := range g.Bases {
		if !slices.Equal(g.Vertices[b.Vertex].Tight, g.Nonbasic(i)) {
			t.Fatalf("basis %v has a CPF with tight slacks %v", g.Nonbasic(i), g.Vertices[b.Vertex].Tight)
		}
	}
	if !explore(t, g.Solution, Options{CountOnly: true}).Complete() {
		t.Error("counting is incomplete")
	}
}

func TestLongListsGetTheirEdgesFromTheBases(t *testing.T) {
	g := explore(t, triangles(t, 7), Options{})
	if got := fmt.Sprint(len(g.Vertices), len(g.VertexEdges), len(g.Edges), g.Stopped); got != "2187 15309 15309 <nil>" {
		t.Errorf("CPFs, their edges, pivots and cause are %s", got)
	}
}

func TestStoppedWalkKeepsTheCPFs(t *testing.T) {
	cause := errors.New("enough")
	ctx, cancel := context.WithCancelCause(t.Context())
	defer cancel(nil)
	early := 0
	g, err := Explore(ctx, assignment(t, 6), &Options{
		MaxBases:       NoLimit,
		BeforeLongWalk: func(g *Graph) { early = len(g.Vertices) },
		Progress:       func(int64) { cancel(cause) },
	})
	if err != nil {
		t.Fatal(err)
	}
	if early != 720 || len(g.Vertices) != 720 || !g.AllVertices || g.Stopped != cause || g.Counts.BasesExact || len(g.Bases) == 0 {
		t.Errorf("%d CPFs before the walk and %d after, %d bases, stopped by %v", early, len(g.Vertices), len(g.Bases), g.Stopped)
	}
}

func TestAfiro(t *testing.T) {
	s := solveFile(t, testenv.Data(t, "netlib", "afiro.mps.gz"))
	g := explore(t, s, Options{})
	sum := new(big.Int)
	for _, v := range g.Vertices {
		sum.Add(sum, v.BasisCount)
	}
	if s.Objective.RatString() != "-406659/875" || len(g.Vertices) != 4 || !g.AllVertices || !g.AllDuals || sum.Cmp(g.Counts.Bases) != 0 || sum.Int64() < 60_000 {
		t.Errorf("objective %v, CPFs %s with %v bases, counts %v", s.Objective, oracle.Text(points(g)...), sum, g.Counts)
	}
}
