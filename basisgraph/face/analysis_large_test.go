package face

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/alloptima/alloptima/internal/analysis"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/factor"
	"github.com/alloptima/alloptima/internal/testenv"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

func netlibModel(t *testing.T, name string) *lp.Model {
	t.Helper()
	m, err := lp.ReadFile(testenv.Data(t, "netlib", name+".mps.gz"), nil)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// optimum solves m from scratch, and returns nil if it has no optimum.
func optimum(t *testing.T, m *lp.Model) *big.Rat {
	t.Helper()
	s, err := pivot.Solve(t.Context(), m, nil)
	if err != nil {
		t.Fatal(err)
	}
	return s.Objective
}

// Large blocks are stated in the model's variables, and are beyond the brute force.
func TestAnalysisOfRealModels(t *testing.T) {
	for _, name := range []string{"adlittle", "scsd1", "recipe", "brandy"} {
		t.Run(name, func(t *testing.T) { checkByColdSolves(t, netlibModel(t, name)) })
	}
}

// wideModel has many costly columns on few rows, and a right-hand side of 0, so
// that its dual face has many constraints on few prices.
func wideModel(rng *rand.Rand, rows, columns int) *lp.Model {
	m, zero := &lp.Model{}, new(big.Rat)
	for i := range rows {
		m.Rows = append(m.Rows, lp.Row{Name: fmt.Sprint("r", i), Lower: zero, Upper: zero})
	}
	for j := range columns {
		m.Variables = append(m.Variables, lp.Variable{Name: fmt.Sprint("x", j), Cost: big.NewRat(5+rng.Int64N(9), 1), Lower: zero})
		for _, i := range rng.Perm(rows)[:4] {
			a := exact.NegatedIf(i > 0 && rng.IntN(2) == 0, big.NewRat(1+rng.Int64N(5), 1)) // row 0 cannot fall
			m.Rows[i].Terms = append(m.Rows[i].Terms, lp.Term{Variable: j, Coefficient: a})
		}
	}
	m.Rows[1].Upper = nil
	return m
}

func TestAnalysisOfTallDualFace(t *testing.T) {
	m := wideModel(rand.New(rand.NewPCG(1, 4)), 24, 240)
	d, err := analysis.NewDualFace(t.Context(), faceOf(t, m).found, 0)
	if err != nil || !slices.ContainsFunc(d.Blocks, func(b *factor.Block) bool { return d.NewProgram(b, 0).IsTall() }) {
		t.Fatalf("error %v, or no block is tall", err)
	}
	checkByColdSolves(t, m)
}

// checkByColdSolves checks a sample of an analysis against models built for it.
func checkByColdSolves(t *testing.T, m *lp.Model) {
	const samples = 5
	a := analysisOf(t, m, nil)
	checkWitness(t, a)
	value := a.Solution.Objective

	optima := &lp.Model{Variables: slices.Clone(m.Variables), Rows: append(slices.Clone(m.Rows), lp.Row{Name: "is optimal"})}
	row := &optima.Rows[len(m.Rows)]
	row.Upper = new(big.Rat).Sub(value, ratOrZero(m.Constant))
	for j, v := range m.Variables {
		row.Terms, optima.Variables[j].Cost = append(row.Terms, lp.Term{Variable: j, Coefficient: ratOrZero(v.Cost)}), nil
	}
	var moving, varying []int
	for _, f := range a.Face.Factors {
		moving = append(moving, f.Variables...)
	}
	for _, v := range sample(moving, samples) {
		optima.Variables[v].Cost = exact.Unit(false)
		for sense, limit := range map[lp.Sense]Limit{lp.Minimize: a.Ranges[v].Min, lp.Maximize: a.Ranges[v].Max} {
			optima.Sense = sense
			if got, want := limitText(limit, "none"), limitText(Limit{true, optimum(t, optima)}, "none"); got != want {
				t.Errorf("%s reaches %s, want %s", m.Variables[v].Name, got, want)
			}
		}
		optima.Variables[v].Cost = nil
	}

	for _, d := range a.Dual.Dependencies {
		varying = append(varying, d.Rows...)
	}
	for _, i := range sample(varying, samples) {
		for left, limit := range map[bool]Limit{true: a.Prices[i].Left, false: a.Prices[i].Right} {
			moved, step := nudged(m, i, left, 80)
			want := optimum(t, moved)
			if want != nil {
				want = new(big.Rat).Quo(new(big.Rat).Sub(want, value), step)
			}
			if got, want := limitText(limit, "infeasible"), limitText(Limit{true, want}, "infeasible"); got != want {
				t.Errorf("%s has price %s (left: %v), want %s", m.Rows[i].Name, got, left, want)
			}
		}
	}

	for _, k := range sample(a.Redundant, samples) {
		f := faceOf(t, without(m, a.Solution.Slacks[k]))
		if f.Solution.Objective.Cmp(value) != 0 || f.Dimension != a.Face.Dimension {
			t.Errorf("removing %s changes the optima", a.Solution.Slacks[k].Name)
		}
	}
}

// sample picks about n entries, evenly.
func sample(all []int, n int) (some []int) {
	for i := 0; i < len(all); i += 1 + len(all)/n {
		some = append(some, all[i])
	}
	return some
}
