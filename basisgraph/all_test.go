package basisgraph_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// climbable returns a random model. Every other one has the opposite sense, which
// makes many of them unbounded.
func climbable(seed uint64) *lp.Model {
	m := oracle.Random(seed, oracle.Shape{Bits: []int{0, 0, 0, 0, 70}[seed%5]})
	if seed%2 == 1 {
		m.Sense = lp.Maximize + lp.Minimize - m.Sense
	}
	return m
}

func exploreAll(t *testing.T, m *lp.Model, rule pivot.Rule, opts basisgraph.Options) *basisgraph.Graph {
	t.Helper()
	run, err := pivot.Simplex(t.Context(), m, rule, nil)
	if err != nil {
		t.Fatal(err)
	}
	opts.Bases, opts.Run = basisgraph.All, run
	g, err := basisgraph.Explore(t.Context(), run.Solution, &opts)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestAllBasesAreTheBruteForces(t *testing.T) {
	statuses := map[pivot.Status]int{}
	for seed := range uint64(500) {
		m := climbable(seed)
		g, want := exploreAll(t, m, pivot.Dantzig, basisgraph.Options{}), oracle.FeasibleBases(m)
		statuses[g.Solution.Status]++
		if !g.Complete() || len(g.Bases) != len(want) {
			t.Fatalf("seed %d: %d bases, complete %v; want %d", seed, len(g.Bases), g.Complete(), len(want))
		}
		checkListed(t, seed, g, want)

		var points, optimalPoints exact.VectorSet
		optimal := 0
		for _, b := range want {
			points.Add(b.Point)
			if b.Optimal {
				optimal++
				optimalPoints.Add(b.Point)
			}
		}
		var kinds [3]int
		for _, e := range g.Edges {
			kinds[e.Kind]++
		}
		counts := fmt.Sprint(len(want), optimal, len(points.Vectors), len(optimalPoints.Vectors), len(g.Edges), kinds)
		for _, c := range []basisgraph.Counts{g.Counts, exploreAll(t, m, pivot.Bland, basisgraph.Options{CountOnly: true}).Counts} {
			if got := fmt.Sprint(c.Bases, c.OptimalBases, c.Vertices, c.OptimalVertices, c.Edges, c.EdgesByKind); got != counts {
				t.Fatalf("seed %d: the counts are %s, want %s", seed, got, counts)
			}
		}
	}
	if len(statuses) < 3 || statuses[pivot.Unbounded] < 20 {
		t.Errorf("the models are not varied: %v", statuses)
	}
}

func TestPathIsListedInAnySample(t *testing.T) {
	for seed := range uint64(400) {
		m := climbable(seed)
		g := exploreAll(t, m, pivot.Bland, basisgraph.Options{MaxBases: 1 + int(seed%7)})
		want := oracle.FeasibleBases(m)
		checkListed(t, seed, g, want)
		if g.Complete() && len(g.Bases) < len(want) {
			t.Fatalf("seed %d: %d of %d bases are called complete", seed, len(g.Bases), len(want))
		}
	}
}

// checkListed compares each listed basis, the edges among them and the path with the brute force.
func checkListed(t *testing.T, seed uint64, g *basisgraph.Graph, all []oracle.FeasibleBasis) {
	t.Helper()
	var listed []oracle.Basis
	for i, b := range g.Bases {
		k := slices.IndexFunc(all, func(w oracle.FeasibleBasis) bool { return slices.Equal(w.Nonbasic, g.Nonbasic(i)) })
		if k < 0 {
			t.Fatalf("seed %d: B%d is not feasible", seed, i+1)
		}
		want, v := all[k], g.Vertices[b.Vertex]
		var multipliers []*big.Rat
		if b.Optimal() {
			multipliers = g.Duals[b.Dual].ReducedCosts
		}
		got := fmt.Sprint(v.X, v.Objective, b.Optimal(), multipliers, oracle.Sorted(exact.Pick(g.Rays, b.Rays)))
		if want := fmt.Sprint(want.Point, want.Objective, want.Optimal, want.Multipliers, oracle.Sorted(want.Rays)); got != want {
			t.Fatalf("seed %d: B%d is %s, want %s", seed, i+1, got, want)
		}
		reachesOptimum := func(w oracle.FeasibleBasis) bool { return w.Optimal && w.Objective.Cmp(v.Objective) == 0 }
		if v.Suboptimal == slices.ContainsFunc(all, reachesOptimum) || b.Visit < 0 {
			t.Fatalf("seed %d: B%d has Suboptimal %v and visit %d", seed, i+1, v.Suboptimal, b.Visit)
		}
		listed = append(listed, oracle.Basis{Nonbasic: want.Nonbasic, Vertex: b.Vertex})
	}
	for i, p := range listed {
		for j, q := range listed[:i] {
			differing := slices.DeleteFunc(slices.Clone(p.Nonbasic), func(k int) bool { return slices.Contains(q.Nonbasic, k) })
			k, joined := g.EdgeBetween(j, i)
			if joined != (len(differing) == 1) {
				t.Fatalf("seed %d: B%d and B%d are joined: %v", seed, j+1, i+1, joined)
			}
			gain := new(big.Rat).Sub(g.Gain(g.Vertices[p.Vertex].X), g.Gain(g.Vertices[q.Vertex].X))
			if joined && (g.Edges[k].Leave != differing[0] || gain.Sign() < 0 || g.Improves(g.Edges[k]) != (gain.Sign() > 0)) {
				t.Fatalf("seed %d: the edge %v gains %v", seed, g.Edges[k], gain)
			}
		}
	}
	checkRoute(t, seed, g)
}

func checkRoute(t *testing.T, seed uint64, g *basisgraph.Graph) {
	t.Helper()
	if (g.Route != nil) != (g.Run.Last.Phase == 2) {
		t.Fatalf("seed %d: the run ends in phase %d, and the route is %v", seed, g.Run.Last.Phase, g.Route)
	}
	if g.Route == nil {
		return
	}
	for i, step := range g.Run.Steps[g.Route.First:] {
		if !slices.Equal(g.Nonbasic(g.Route.Bases[i]), step.Tableau.Nonbasic()) {
			t.Fatalf("seed %d: basis %d of the route is not that of its tableau", seed, i)
		}
	}
	last := g.Bases[g.Route.Bases[len(g.Route.Bases)-1]]
	if last.Optimal() != (g.Solution.Status == pivot.Optimal) {
		t.Fatalf("seed %d: the route of an %v model ends at %+v", seed, g.Solution.Status, last)
	}
	alongRay := g.Run.Ray >= 0 && !g.Run.Columns[g.Run.Ray].Free
	if alongRay && (!slices.Contains(last.Rays, g.Route.Ray) || g.Gain(g.Rays[g.Route.Ray]).Sign() <= 0) {
		t.Fatalf("seed %d: ray %d does not improve from the last basis", seed, g.Route.Ray)
	}
}
