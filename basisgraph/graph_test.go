package basisgraph

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

func solve(t testing.TB, m *lp.Model) *pivot.Solution {
	t.Helper()
	s, err := pivot.Solve(t.Context(), m, nil)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func solveFile(t testing.TB, path string) *pivot.Solution {
	t.Helper()
	m, err := lp.ReadFile(path, nil)
	if err != nil {
		t.Fatal(err)
	}
	return solve(t, m)
}

func solveText(t testing.TB, text string) *pivot.Solution {
	t.Helper()
	m, err := lp.Read(strings.NewReader(text), "model.lp", nil)
	if err != nil {
		t.Fatal(err)
	}
	return solve(t, m)
}

func explore(t testing.TB, s *pivot.Solution, opts Options) *Graph {
	t.Helper()
	g, err := Explore(t.Context(), s, &opts)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func points(g *Graph) (x [][]*big.Rat) {
	for _, v := range g.Vertices {
		x = append(x, v.X)
	}
	return x
}

// dump writes out everything that a graph holds.
func dump(g *Graph) string {
	return fmt.Sprint(g.Counts, g.Vertices, g.VertexEdges, g.Rays, g.Bases, g.keys.keys, g.Edges, g.Duals, g.DualEdges, g.Start, g.AllVertices, g.AllBases, g.Stopped)
}

func TestPaper(t *testing.T) {
	for name, want := range map[string]string{"example1": "4 6 9", "example2": "3 7 14", "example3": "3 3 3"} {
		s := solveFile(t, oracle.Testdata(t, "paper", name+".txt"))
		for _, set := range []Set{Optimal, Reached} {
			g := explore(t, s, Options{Bases: set})
			if got := fmt.Sprint(len(g.Vertices), len(g.Bases), len(g.Edges)); got != want || !g.Complete() {
				t.Errorf("%s, %v: CPFs, bases and edges are %s, want %s; stopped by %v", name, set, got, want, g.Stopped)
			}
		}
	}
}

func TestKnownAnswers(t *testing.T) {
	for _, c := range oracle.Cases(t) {
		s := solveFile(t, c.Path)
		g := explore(t, s, Options{})
		if s.Status.String() != c.Status || !g.Complete() {
			t.Errorf("%s: status %v, stopped by %v; want %s", c.Name, s.Status, g.Stopped, c.Status)
		}
		if s.Status != pivot.Optimal {
			continue
		}
		kinds := map[string]int{"alternate": 0, "degenerate": 0, "dual": 0}
		for _, e := range g.Edges {
			kinds[e.Kind.String()]++
		}
		got := fmt.Sprintln(s.Objective, oracle.Text(points(g)...), "rays", oracle.Text(g.Rays...), len(g.Lines), g.Face.Dimension, len(g.Bases), len(g.Duals), kinds)
		want := fmt.Sprintln(c.Objective, oracle.Text(c.Vertices...), "rays", oracle.Text(c.Rays...), c.Lines, c.Dimension, c.Bases, c.Duals, c.Edges)
		if got != want {
			t.Errorf("%s:\ngot  %swant %s", c.Name, got, want)
		}
	}
}

// beside returns the model that holds a and b side by side, so that its graph
// is the product of theirs.
func beside(a, b *lp.Model) *lp.Model {
	m := &lp.Model{Sense: a.Sense, Variables: slices.Clone(a.Variables), Rows: slices.Clone(a.Rows)}
	for _, v := range b.Variables {
		if v.Name = "y" + v.Name; a.Sense != b.Sense {
			v.Cost = new(big.Rat).Neg(v.Cost)
		}
		m.Variables = append(m.Variables, v)
	}
	for _, r := range b.Rows {
		r.Name, r.Terms = "d"+r.Name, slices.Clone(r.Terms)
		for i := range r.Terms {
			r.Terms[i].Variable += len(a.Variables)
		}
		m.Rows = append(m.Rows, r)
	}
	return m
}

// randomModel covers small numbers, numbers that outgrow a word during the walk,
// numbers of several words and of very many, and products.
func randomModel(seed uint64) *lp.Model {
	if seed%6 == 5 {
		shape := oracle.Shape{Variables: 3, Rows: 3}
		return beside(oracle.Random(seed, shape), oracle.Random(seed+1<<32, shape))
	}
	return oracle.Random(seed, []oracle.Shape{{}, {Variables: 5, Rows: 6}, {Bits: 20}, {Bits: 70}, {Bits: 300, Variables: 3}}[seed%6])
}

func TestAgainstOracle(t *testing.T) {
	for seed := range uint64(600) {
		m := randomModel(seed)
		s, want := solve(t, m), oracle.Solve(m)
		if s.Status != pivot.Optimal {
			continue
		}
		for set, bases := range [][]oracle.Basis{Optimal: want.Bases, Reached: want.Reached(s.Nonbasic), Feasible: want.Feasible} {
			opts := Options{Bases: Set(set), Search: Search(seed / 6 % 2)}
			g := explore(t, s, opts)
			err := errors.Join(checkWhole(g, want, bases), checkListed(g, want, bases))

			opts.CountOnly = true
			if counted := explore(t, s, opts); fmt.Sprint(counted.Counts) != fmt.Sprint(g.Counts) {
				err = errors.Join(err, fmt.Errorf("counting gives %v, listing %v", counted.Counts, g.Counts))
			}
			if opts.CountOnly, opts.MaxBases = false, 1+int(seed)%len(bases); opts.MaxBases < len(bases) {
				cut := explore(t, s, opts)
				if !errors.Is(cut.Stopped, ErrLimit) || cut.AllBases || !cut.AllVertices || len(cut.Bases) != opts.MaxBases || cut.Counts.Bases.Cmp(g.Counts.Bases) > 0 {
					err = errors.Join(err, fmt.Errorf("a limit of %d gives %s", opts.MaxBases, dump(cut)))
				}
				err = errors.Join(err, checkListed(cut, want, bases))
			}
			if err != nil {
				t.Fatalf("seed %d, %v bases: %v\n%s", seed, Set(set), err, oracle.Describe(m))
			}
		}
	}
}

func differ(what string, got, want any) error {
	if fmt.Sprint(got) != fmt.Sprint(want) {
		return fmt.Errorf("%s: got %v, want %v", what, got, want)
	}
	return nil
}

// checkWhole checks the counts, and whatever else only a whole graph has.
func checkWhole(g *Graph, want *oracle.Answer, bases []oracle.Basis) error {
	edges, kinds := oracle.Edges(bases), map[string]int{}
	transition := make([]bool, len(bases))
	for _, e := range edges {
		if kinds[e.Kind]++; e.Kind == "alternate" {
			transition[e.From], transition[e.To] = true, true
		}
	}
	duals, optimal := map[int]bool{}, 0
	perVertex := make([][2]int, len(want.Vertices))
	for i, b := range bases {
		if b.Dual >= 0 {
			duals[b.Dual], optimal = true, optimal+1
		}
		if perVertex[b.Vertex][0]++; transition[i] {
			perVertex[b.Vertex][1]++
		}
		if listed, ok := g.Find(b.Nonbasic); !ok || g.Bases[listed].Transition != transition[i] {
			return fmt.Errorf("basis %v is missing, or transition is not %v", b.Nonbasic, transition[i])
		}
	}
	var tight [][]int
	var counts [][2]*big.Int
	var rayEdges [][2]int
	for i, v := range g.Vertices {
		tight, counts = append(tight, v.Tight), append(counts, [2]*big.Int{v.BasisCount, v.TransitionCount})
		for _, ray := range v.Rays {
			rayEdges = append(rayEdges, [2]int{i, ray})
		}
	}
	c := g.Counts
	return errors.Join(
		differ("stopped", g.Stopped, nil),
		differ("CPFs", oracle.Text(points(g)...), oracle.Text(want.Vertices...)),
		differ("rays", oracle.Text(g.Rays...), oracle.Text(want.Rays...)),
		differ("tight slacks", tight, want.Tight),
		differ("bases and transition nodes by CPF", counts, perVertex),
		differ("edges of the face", []any{g.VertexEdges, rayEdges}, []any{want.VertexEdges, want.RayEdges}),
		differ("listed", []int{len(g.Bases), len(g.Duals)}, []int{len(bases), len(duals)}),
		differ("counts", []any{c.Vertices, c.Rays, c.Bases, c.OptimalBases, c.Duals, c.Edges, c.EdgesByKind},
			[]any{len(want.Vertices), len(want.Rays), len(bases), optimal, len(duals), len(edges), []int{kinds["alternate"], kinds["degenerate"], kinds["dual"]}}),
	)
}

// checkListed checks each listed basis, the edges among them and the search tree.
func checkListed(g *Graph, want *oracle.Answer, bases []oracle.Basis) error {
	var listed []oracle.Basis
	for i, b := range g.Bases {
		at := slices.IndexFunc(bases, func(o oracle.Basis) bool { return slices.Equal(o.Nonbasic, g.Nonbasic(i)) })
		if at < 0 {
			return fmt.Errorf("%v is no such basis", g.Nonbasic(i))
		}
		o := bases[at]
		listed = append(listed, o)
		err := differ("CPF, rays and optimality", []any{b.Vertex, b.Rays, b.Optimal()}, []any{o.Vertex, o.Rays, o.Dual >= 0})
		if err == nil && b.Optimal() {
			err = errors.Join(differ("multipliers", g.Duals[b.Dual].ReducedCosts, o.Multipliers), checkPrices(g.Solution, g.Duals[b.Dual]))
		}
		if _, joined := g.EdgeBetween(i, b.Parent); err == nil && i != g.Start && (!joined || g.Bases[b.Parent].Visit >= b.Visit) {
			err = fmt.Errorf("visit %d has parent %d", b.Visit, b.Parent)
		}
		if err != nil {
			return fmt.Errorf("basis %v: %w", o.Nonbasic, err)
		}
	}
	var edges []Edge
	for _, e := range oracle.Edges(listed) {
		edges = append(edges, Edge{e.From, e.To, e.Enter, e.Leave, Kind(slices.Index([]string{"alternate", "degenerate", "dual"}, e.Kind))})
	}
	return errors.Join(differ("edges", g.Edges, edges), differ("start", g.Nonbasic(g.Start), g.Solution.Nonbasic))
}

// checkPrices checks that the prices and multipliers add up to the costs. Unlike
// the prices themselves, that holds however redundant equalities share them.
func checkPrices(s *pivot.Solution, d Dual) error {
	m := s.Model
	rest, rows := make([]big.Rat, len(m.Variables)), make([]big.Rat, len(m.Rows))
	for k, slack := range s.Slacks {
		y := new(big.Rat).Set(d.ReducedCosts[k])
		if slack.Upper != (m.Sense == lp.Maximize) {
			y.Neg(y)
		}
		if slack.Row {
			rows[slack.Index].Add(&rows[slack.Index], y)
		} else {
			rest[slack.Index].Add(&rest[slack.Index], y)
		}
	}
	fixed := func(lower, upper *big.Rat) bool { return lower != nil && upper != nil && lower.Cmp(upper) == 0 }
	for i, r := range m.Rows {
		if !fixed(r.Lower, r.Upper) && rows[i].Cmp(d.Prices[i]) != 0 {
			return fmt.Errorf("row %s has price %v, and multiplier %v", r.Name, d.Prices[i], &rows[i])
		}
		for _, t := range r.Terms {
			rest[t.Variable].Add(&rest[t.Variable], new(big.Rat).Mul(t.Coefficient, d.Prices[i]))
		}
	}
	for j, v := range m.Variables {
		if !fixed(v.Lower, v.Upper) && rest[j].Cmp(v.Cost) != 0 {
			return fmt.Errorf("prices %v give %s the cost %v", d.Prices, v.Name, &rest[j])
		}
	}
	return nil
}

// The numbering must not depend on the order of the search or on its start.
func TestNumberingIsCanonical(t *testing.T) {
	for seed := range uint64(120) {
		m := randomModel(seed)
		s := solve(t, m)
		if s.Status != pivot.Optimal {
			continue
		}
		g := explore(t, s, Options{})
		start := &lp.Basis{
			Variables: slices.Repeat([]lp.BasisStatus{lp.Basic}, len(m.Variables)),
			Rows:      slices.Repeat([]lp.BasisStatus{lp.AtLower}, len(m.Rows)),
		}
		for _, slack := range s.Slacks {
			if slack.Row {
				start.Rows[slack.Index] = lp.Basic
			}
		}
		for _, k := range g.Nonbasic(len(g.Bases) - 1) {
			slack, statuses := s.Slacks[k], start.Variables
			if slack.Row {
				statuses = start.Rows
			}
			if statuses[slack.Index] = lp.AtLower; slack.Upper {
				statuses[slack.Index] = lp.AtUpper
			}
		}
		other, err := pivot.Solve(t.Context(), m, &pivot.Options{Start: start})
		if err != nil {
			t.Fatal(err)
		}
		h := explore(t, other, Options{Search: BreadthFirst})
		if err := differ("graph", []any{h.Vertices, h.keys.keys, h.Edges}, []any{g.Vertices, g.keys.keys, g.Edges}); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func TestCancelledBeforeTheFace(t *testing.T) {
	s := solveFile(t, oracle.Testdata(t, "small", "transport-ties.lp"))
	cause := errors.New("enough")
	ctx, cancel := context.WithCancelCause(t.Context())
	cancel(cause)
	g, err := Explore(ctx, s, nil)
	if err != nil || g.Stopped != cause || g.Counts.VerticesExact || g.Counts.BasesExact || oracle.Text(points(g)...) != oracle.Text(s.X) {
		t.Errorf("error %v, graph %s; want only the first CPF", err, dump(g))
	}
}

func TestBadOptions(t *testing.T) {
	s := solveFile(t, oracle.Testdata(t, "small", "ray.lp"))
	errorOf := func(_ any, err error) error { return err }
	for name, err := range map[string]error{
		"Bases":    errorOf(Explore(t.Context(), s, &Options{Bases: 9})),
		"Search":   errorOf(Explore(t.Context(), s, &Options{Search: -1})),
		"search":   errorOf(Trace(t.Context(), s, &TraceOptions{Search: 2})),
		"solution": errorOf(Explore(t.Context(), nil, nil)),
		"Solve":    errorOf(Trace(t.Context(), &pivot.Solution{}, nil)),
		"index 99": errorOf(explore(t, s, Options{}).Tableau(t.Context(), 99)),
	} {
		if err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("the error %v does not name %q", err, name)
		}
	}
}
