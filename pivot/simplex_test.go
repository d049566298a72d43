package pivot_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

var rules = []pivot.Rule{pivot.Dantzig, pivot.Bland, pivot.Lexicographic, pivot.SteepestEdge, pivot.GreatestImprovement}

// checkedRun runs the simplex method to its end, and checks every step.
func checkedRun(t *testing.T, m *lp.Model, rule pivot.Rule) *pivot.Run {
	t.Helper()
	run, err := pivot.Simplex(t.Context(), m, rule, nil)
	if err != nil || run.Stopped != nil {
		t.Fatalf("%s: error %v, run %+v\n%s", rule, err, run, oracle.Describe(m))
	}
	if err := checkRun(m, run); err != nil {
		t.Fatalf("%s: %v\n%s", rule, err, oracle.Describe(m))
	}
	return run
}

func modelOf(t *testing.T, text string) *lp.Model {
	t.Helper()
	m, err := lp.Read(strings.NewReader(text), "model", nil)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// exchanges writes each pivot as its phase, the entering and the leaving variable.
func exchanges(run *pivot.Run) string {
	var pivots []string
	for _, s := range run.Steps {
		pivots = append(pivots, fmt.Sprintf("%d:%s/%s", s.Phase, run.Columns[s.Enter].Name, run.Columns[s.Leave].Name))
	}
	return strings.Join(pivots, " ")
}

func TestEveryRuleAgreesWithBruteForce(t *testing.T) {
	met := map[string]int{}
	for seed := range uint64(300) {
		m := oracle.Random(seed, oracle.Shape{})
		want := oracle.Solve(m)
		for _, rule := range rules {
			run := checkedRun(t, m, rule)
			if fault := compareRun(run, want); fault != "" {
				t.Fatalf("seed %d, %s: %s\n%s", seed, rule, fault, oracle.Describe(m))
			}
			met[want.Status]++
			met["redundant equality"] += len(run.Redundant)
			met["line"] += len(want.Lines)
			for _, step := range run.Steps {
				met["lexicographic tie"] += len(step.Compared)
				if step.Rule == "" && !run.Columns[step.Enter].Free {
					met["artificial at zero"]++
				}
			}
		}
	}
	for _, kind := range []string{"optimal", "infeasible", "unbounded", "redundant equality", "line", "lexicographic tie", "artificial at zero"} {
		if met[kind] == 0 {
			t.Errorf("no model had the case %q", kind)
		}
	}
}

func compareRun(run *pivot.Run, want *oracle.Answer) string {
	s := run.Solution
	if s.Status.String() != want.Status {
		return fmt.Sprintf("the status is %v, want %s", s.Status, want.Status)
	}
	if s.Status != pivot.Optimal {
		return ""
	}
	nonbasic := run.Last.Nonbasic()
	switch {
	case s.Objective.Cmp(want.Objective) != 0:
		return fmt.Sprintf("the optimum is %v, want %v", s.Objective, want.Objective)
	case !slices.ContainsFunc(want.Bases, func(b oracle.Basis) bool { return slices.Equal(b.Nonbasic, nonbasic) }):
		return fmt.Sprintf("%v is no optimal basis", nonbasic)
	case !slices.Equal(s.Nonbasic, nonbasic) || s.Notes != nil:
		return fmt.Sprintf("the solution has the basis %v, not %v; notes %q", s.Nonbasic, nonbasic, s.Notes)
	case len(s.Lines) == 0 && oracle.Text(run.Last.Point()) != oracle.Text(s.X):
		return fmt.Sprintf("the last tableau's point is %v, want %v", run.Last.Point(), s.X)
	}
	for i, step := range run.Steps {
		if step.Phase == 2 && len(step.Tableau.Nonbasic()) != len(nonbasic) {
			return fmt.Sprintf("tableau %d has no basis of the standard form", i+1)
		}
	}
	return ""
}

func TestClassicCycles(t *testing.T) {
	models := map[string]*lp.Model{
		"Beale":   mustRead(t, "../examples/beale.lp"),
		"Chvatal": mustRead(t, "../examples/chvatal.lp"),
		"Beale with slacks": modelOf(t, `Minimize
			z: 0 x1 + 0 x2 + 0 x3 - 0.75 x4 + 150 x5 - 0.02 x6 + 6 x7
			Subject To
			x1 + 0.25 x4 - 60 x5 - 0.04 x6 + 9 x7 = 0
			x2 + 0.5 x4 - 90 x5 - 0.02 x6 + 3 x7 = 0
			x3 + x6 = 1
			End`),
		"Chvatal as a tableau": modelOf(t, `Basis x1 x2 x3 x4 x5 x6 x7 RHS
			Z -10 57 9 24 0 0 0 0
			x5 0.5 -5.5 -2.5 9 1 0 0 0
			x6 0.5 -1.5 -0.5 1 0 1 0 0
			x7 1 0 0 0 0 0 1 1`),
		"Beale in the first phase": modelOf(t, `Minimize
			z: x1 + x2 + x3 + x4
			Subject To
			0.25 x1 - 8 x2 - x3 + 9 x4 <= 0
			0.5 x1 - 12 x2 - 0.5 x3 + 3 x4 <= 0
			x3 <= 1
			0.75 x1 - 20 x2 + 0.5 x3 - 6 x4 = 1
			End`),
	}
	for name, m := range models {
		for _, rule := range rules {
			run := checkedRun(t, m, rule)
			want := "<nil>"
			if rule == pivot.Dantzig {
				want = "&{0 6}"
			}
			mayCycle := rule == pivot.SteepestEdge || rule == pivot.GreatestImprovement
			if got := fmt.Sprint(run.Cycle); got != want && !mayCycle || run.Solution.Status != pivot.Optimal {
				t.Errorf("%s, %s: the cycle is %s, want %s; status %v", name, rule, got, want, run.Solution.Status)
			}
		}
	}
}

func TestPivotsOfSmallModels(t *testing.T) {
	for _, c := range []struct{ name, model, pivots, answer string }{
		{"no rows", "max\n x - y + 2\nst\nbounds\n x <= 3\n y >= 1\nend", "2:x/x.up", "4"},
		{"no rows and no bound", "max\n x\nst\nend", "", "unbounded"},
		{"all fixed", "min\n x\nst\n c: x = 2\nbounds\n x = 2\nend", "", "2"},
		{"crossed bounds", "min\n x\nst\nbounds\n 2 <= x <= 1\nend", "", "infeasible"},
		{"a surplus at zero", "max\n x\nst\n c: y - x >= 0\n d: y <= 1\nend", "2:x/c 2:y/d", "1"},
		{"an infeasible slack", "min\n x + 2 y\nst\n c: x + y >= 2\nend", "1:x/a1", "2"},
		{"a name that is taken", "min\n a1\nst\n c: a1 >= 2\nend", "1:a1/a1'", "2"},
		{"a repeated equality", "max\n y\nst\n c: x + y = 2\n d: 2 x + 2 y = 4\nend", "1:y/a1", "2"},
		{"an artificial at zero", "max\n x\nst\n c: -2 x - 2 y = 0\nend", "1:x/a1", "0"},
		{"a free variable that falls", "min\n x\nst\n c: x >= -2\nbounds\n x free\nend", "1:x/c", "-2"},
		{"a line with a cost", "min\n x\nst\n c: x + y <= 1\nbounds\n x free\n y free\nend", "1:x/c", "unbounded"},
	} {
		run := checkedRun(t, modelOf(t, c.model), pivot.Dantzig)
		answer := run.Solution.Status.String()
		if run.Solution.Status == pivot.Optimal {
			answer = run.Solution.Objective.RatString()
		}
		if got := exchanges(run); got != c.pivots || answer != c.answer {
			t.Errorf("%s: %q gives %s, want %q and %s", c.name, got, answer, c.pivots, c.answer)
		}
	}
}

func TestInfeasibleTableauGetsAFirstPhase(t *testing.T) {
	m := modelOf(t, "min\n x + 0 s + 0 r\nst\n c: - x + s = -2\n d: x + r = 5\nend")
	m.Basic = []int{1, 2}
	if got := exchanges(checkedRun(t, m, pivot.Bland)); got != "1:x/a1" {
		t.Errorf("the pivots are %q", got)
	}
}

func kleeMinty(t *testing.T, n int) *lp.Model {
	var b lp.Builder
	var x []lp.Var
	var objective []lp.Addend
	for i := range n {
		x = append(x, b.Var(fmt.Sprint("x", i+1)))
		objective = append(objective, x[i].Times(int64(1)<<(n-1-i)))
		sum := []lp.Addend{x[i]}
		for j := range i {
			sum = append(sum, x[j].Times(int64(2)<<(i-j)))
		}
		b.Row(fmt.Sprint("s", i+1), sum...).AtMost(new(big.Int).Exp(big.NewInt(5), big.NewInt(int64(i+1)), nil))
	}
	b.Maximize(objective...)
	m, err := b.Model()
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestKleeMintyCube(t *testing.T) {
	for rule, want := range map[pivot.Rule]int{pivot.Dantzig: 31, pivot.GreatestImprovement: 1} {
		if run := checkedRun(t, kleeMinty(t, 5), rule); len(run.Steps) != want {
			t.Errorf("%s takes %d pivots, want %d", rule, len(run.Steps), want)
		}
	}
}

func TestLongRunStopsWithTheOptimum(t *testing.T) {
	const pivots = 15_000
	run, err := pivot.Simplex(t.Context(), kleeMinty(t, 25), pivot.Dantzig, &pivot.SimplexOptions{MaxPivots: pivots})
	if err != nil {
		t.Fatal(err)
	}
	if !errors.Is(run.Stopped, budget.ErrLimit) || len(run.Steps) != pivots {
		t.Fatalf("stopped by %v after %d pivots", run.Stopped, len(run.Steps))
	}
	if run.Steps[0].Tableau == nil || run.Steps[pivots-1].Tableau != nil {
		t.Error("a long run should keep its first tableaux only")
	}
	if got := run.Solution.Objective.RatString(); got != "298023223876953125" {
		t.Errorf("the optimum is %s, want 5^25", got)
	}
}

func TestSimplexRefusals(t *testing.T) {
	if _, err := pivot.Simplex(t.Context(), segment(), "largest", nil); err == nil || !strings.Contains(err.Error(), `"largest"`) {
		t.Errorf("an unknown rule gives %v", err)
	}
	if _, err := pivot.Simplex(t.Context(), nil, pivot.Bland, nil); !errors.Is(err, lp.ErrInvalid) {
		t.Errorf("a nil model gives %v", err)
	}
	large := new(lp.Model)
	for j := range 1000 {
		large.Variables = append(large.Variables, lp.Variable{Name: fmt.Sprint("x", j), Lower: new(big.Rat), Upper: big.NewRat(1, 1)})
	}
	if _, err := pivot.Simplex(t.Context(), large, pivot.Bland, nil); !errors.Is(err, lp.ErrLimit) {
		t.Errorf("two million entries give %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := pivot.Simplex(ctx, segment(), pivot.Bland, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled context gives %v", err)
	}
}
