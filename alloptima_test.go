package alloptima_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/alloptima/alloptima"
	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/lp"
)

func solve(t *testing.T, m *lp.Model, opts *alloptima.Options) *alloptima.Result {
	t.Helper()
	r, err := alloptima.Solve(t.Context(), m, opts)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func build(t *testing.T, b *lp.Builder) *lp.Model {
	t.Helper()
	m, err := b.Model()
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// untidy respells a model in ways that only a literal can have: zero terms,
// terms out of order, and nil for 0.
func untidy(m *lp.Model) {
	for j, v := range m.Variables {
		if v.Cost != nil && v.Cost.Sign() == 0 {
			m.Variables[j].Cost = nil
		}
		for i, row := range m.Rows {
			if !slices.ContainsFunc(row.Terms, func(t lp.Term) bool { return t.Variable == j }) {
				m.Rows[i].Terms = append(slices.Clone(row.Terms), lp.Term{Variable: j, Coefficient: new(big.Rat)})
			}
		}
	}
	for _, row := range m.Rows {
		slices.Reverse(row.Terms)
	}
}

func TestSolveAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(600) {
		m := oracle.Random(seed, oracle.Shape{})
		want := oracle.Solve(m)
		if seed%2 == 1 {
			untidy(m)
		}
		got := solve(t, m, &alloptima.Options{Threads: int(seed % 3)})
		check := func(what string, got, want any) {
			if fmt.Sprint(got) != fmt.Sprint(want) {
				t.Fatalf("seed %d: %s: got %v, want %v\n%s", seed, what, got, want, oracle.Describe(m))
			}
		}
		check("status", got.Status, want.Status)
		check("objective", got.Objective, want.Objective)
		check("dimension", got.Dimension, want.Dimension)
		check("CPFs", got.Vertices, want.Vertices)
		check("rays", got.Rays, want.Rays)
		check("lines", len(got.Lines), len(want.Lines))
		check("stopped", got.Stopped, nil)

		const limit = 2
		cut := solve(t, m, &alloptima.Options{MaxVertices: limit})
		check("cut short", errors.Is(cut.Stopped, alloptima.ErrLimit), max(len(want.Vertices), len(want.Rays)) > limit)
		check("CPFs listed", len(cut.Vertices), min(limit, len(want.Vertices)))
		check("rays listed", len(cut.Rays), min(limit, len(want.Rays)))
		for _, r := range []*alloptima.Result{got, cut} {
			check("counts", []any{r.VertexCount, r.RayCount, r.CountsExact}, []any{len(want.Vertices), len(want.Rays), true})
		}
	}
}

func TestTooManyCPFsGiveAMarkedPart(t *testing.T) {
	for _, joined := range []bool{false, true} {
		var b lp.Builder
		var sum []lp.Addend
		for j := range 87 {
			sum = append(sum, b.Var(fmt.Sprint("x", j)).AtMost(1))
		}
		if joined { // The face is then one factor, which cannot be counted.
			b.Row("half", sum...).AtMost(43.5)
		}
		r := solve(t, build(t, &b), nil)
		if len(r.Vertices) != 10_000 || !errors.Is(r.Stopped, alloptima.ErrLimit) || r.CountsExact == joined {
			t.Errorf("joined %v: %d CPFs, stopped by %v, exact %v", joined, len(r.Vertices), r.Stopped, r.CountsExact)
		}
		report := r.String()
		if !strings.Contains(report, "\nincomplete") || strings.Contains(report, "at least") != joined {
			t.Errorf("joined %v: the report ends in %q", joined, report[len(report)-200:])
		}
	}
}

func TestSmallestModels(t *testing.T) {
	for want, state := range map[string]func(*lp.Builder){
		"optimal: objective 0, dimension 0\nCPF 1: \n":                     func(*lp.Builder) {},
		"optimal: objective 0, dimension 1\nCPF 1: x = 0\nline 1: x = 1\n": func(b *lp.Builder) { b.Var("x").Free() },
		"infeasible\n": func(b *lp.Builder) { b.Row("empty").AtLeast(1) },
		"unbounded\n":  func(b *lp.Builder) { b.Maximize(b.Var("x")) },
	} {
		var b lp.Builder
		state(&b)
		if got := solve(t, build(t, &b), &alloptima.Options{MaxVertices: -1}).String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestSolveErrors(t *testing.T) {
	if _, err := alloptima.Solve(t.Context(), nil, nil); !errors.Is(err, lp.ErrInvalid) {
		t.Errorf("a nil model gives %v", err)
	}
	m := oracle.Random(1, oracle.Shape{})
	if _, err := alloptima.Solve(t.Context(), m, &alloptima.Options{Threads: -1}); err == nil || !strings.Contains(err.Error(), "Threads") {
		t.Errorf("negative threads give %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := alloptima.Solve(ctx, m, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled context gives %v", err)
	}
}

func TestImportsNothingThatDrawsOrWalks(t *testing.T) {
	out, err := exec.Command("go", "list", "-deps", ".").Output()
	if err != nil {
		t.Fatal(err)
	}
	for path := range strings.FieldsSeq(string(out)) {
		if strings.Contains(path, "graphviz") || strings.Contains(path, "/render") || strings.HasSuffix(path, "/basisgraph") {
			t.Errorf("the package depends on %s", path)
		}
	}
}
