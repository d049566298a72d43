package basisgraph

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/lp"
)

// bruteDuals returns the number of bases of each dual solution, and the pairs of dual
// solutions with bases that differ in one slack. It names them by their multipliers.
func bruteDuals(m *lp.Model) (counts map[string]int64, pairs map[string]bool) {
	counts, pairs = map[string]int64{}, map[string]bool{}
	bases := oracle.Solve(m).Bases
	for _, a := range bases {
		counts[oracle.Text(a.Multipliers)]++
		for _, b := range bases {
			entering := slices.DeleteFunc(slices.Clone(a.Nonbasic), func(k int) bool { return slices.Contains(b.Nonbasic, k) })
			if len(entering) == 1 && a.Dual != b.Dual {
				pairs[oracle.Text(a.Multipliers, b.Multipliers)] = true
			}
		}
	}
	return counts, pairs
}

func TestDualGraphAgreesWithBruteForce(t *testing.T) {
	joined := 0
	for seed := range uint64(150) {
		m := oracle.Random(seed, oracle.Shape{Variables: 4, Rows: 6})
		if seed%3 == 0 {
			m = beside(oracle.Random(seed, oracle.Shape{Variables: 2}), oracle.Random(seed+1, oracle.Shape{Variables: 3}))
		}
		wantCounts, wantPairs := bruteDuals(m)
		joined += len(wantPairs)
		for _, set := range []Set{Optimal, Feasible} {
			g := explore(t, solve(t, m), Options{Bases: set})
			counts, pairs := map[string]int64{}, map[string]bool{}
			for _, d := range g.Duals {
				counts[oracle.Text(d.ReducedCosts)] = d.BasisCount.Int64()
			}
			for _, e := range g.DualEdges {
				a, b := g.Duals[e[0]].ReducedCosts, g.Duals[e[1]].ReducedCosts
				pairs[oracle.Text(a, b)], pairs[oracle.Text(b, a)] = true, true
			}
			if got, want := fmt.Sprint(counts, pairs), fmt.Sprint(wantCounts, wantPairs); got != want {
				t.Errorf("seed %d, %v:\ngot  %s\nwant %s", seed, set, got, want)
			}
		}
	}
	if joined == 0 {
		t.Error("no model has a dual pivot")
	}
}

// Pairs of columns that are zero and cost nothing multiply the bases, but not the dual solutions.
func TestDualGraphOfSampledBases(t *testing.T) {
	text := "max\n z\nst\n z - x <= 0\n z - y <= 0\n z + x <= 2\n z + y <= 2\n"
	small := explore(t, solveText(t, text+"end\n"), Options{})
	for i := range 16 {
		text += fmt.Sprintf(" a%d + b%d = 0\n", i, i)
	}
	g := explore(t, solveText(t, text+"end\n"), Options{})
	if g.AllBases || !g.AllDuals || len(small.DualEdges) == 0 || !slices.Equal(g.DualEdges, small.DualEdges) {
		t.Errorf("all bases are listed: %v; the dual edges are %v, want %v", g.AllBases, g.DualEdges, small.DualEdges)
	}
	for i, d := range g.Duals {
		if want := int64(len(small.Duals[i].Bases)) << 16; d.BasisCount.Int64() != want {
			t.Errorf("dual solution %d has %v bases, want %d", i, d.BasisCount, want)
		}
	}
}

func TestGraphIsTheProductOfItsBlocks(t *testing.T) {
	for seed := range uint64(100) {
		m := beside(oracle.Random(seed, oracle.Shape{Variables: 3}), oracle.Random(seed+500, oracle.Shape{Variables: 3}))
		g := explore(t, solve(t, m), Options{})
		if g.Face == nil {
			continue
		}
		product := big.NewInt(1)
		for _, b := range g.Blocks {
			product.Mul(product, big.NewInt(int64(len(b.Basic))))
			within := func(basis int) int {
				basic := slices.DeleteFunc(g.Basic(basis), func(k int) bool { return !slices.Contains(b.Slacks, k) })
				return slices.IndexFunc(b.Basic, func(other []int) bool { return slices.Equal(other, basic) })
			}
			seen := map[Edge]bool{}
			for _, e := range g.Edges {
				if e.From, e.To = within(e.From), within(e.To); e.From != e.To {
					seen[e.Leaving(min(e.From, e.To))] = true
				}
			}
			if len(seen) != len(b.Edges) || slices.ContainsFunc(b.Edges, func(e Edge) bool { return !seen[e] }) {
				t.Errorf("seed %d: a block has the edges %v, and the graph has %v in it", seed, b.Edges, seen)
			}
		}
		if product.Cmp(g.Counts.Bases) != 0 || len(g.Blocks) != g.Counts.Blocks {
			t.Errorf("seed %d: %d blocks give %v bases; the counts are %+v", seed, len(g.Blocks), product, g.Counts)
		}
	}
}
