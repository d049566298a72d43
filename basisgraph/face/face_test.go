package face

import (
	"context"
	"errors"
	"iter"
	"math/big"
	"slices"
	"testing"

	"github.com/alloptima/alloptima/internal/factor"
	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

func faceOf(t testing.TB, m *lp.Model) *Face {
	t.Helper()
	s, err := pivot.Solve(t.Context(), m, nil)
	if err != nil {
		t.Fatal(err)
	}
	f, err := New(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// randomOptima yields random models that have an optimum, with their answers.
// It prints the model on which the test first fails, and stops there.
func randomOptima(t *testing.T, n uint64) iter.Seq2[*lp.Model, *oracle.Answer] {
	return func(yield func(*lp.Model, *oracle.Answer) bool) {
		for seed := range n {
			m := oracle.Random(seed, []oracle.Shape{{}, {Variables: 5, Rows: 6}, {}, {Bits: 70}}[seed%4])
			want := oracle.Solve(m)
			if want.Status != "optimal" {
				continue
			}
			if !yield(m, want) {
				return
			}
			if t.Failed() {
				t.Fatalf("seed %d:\n%s", seed, oracle.Describe(m))
			}
		}
	}
}

// factorModel states a factor in its own coordinates.
func factorModel(f factor.Factor) *lp.Model {
	m := &lp.Model{}
	for j := range f.Dimension {
		m.Variables = append(m.Variables, lp.Variable{Name: "t" + string(rune('a'+j)), Lower: new(big.Rat)})
	}
	for i, row := range f.Rows {
		r := lp.Row{Name: "r" + string(rune('a'+i)), Lower: new(big.Rat).Neg(row[0])}
		for j, a := range row[1:] {
			r.Terms = append(r.Terms, lp.Term{Variable: j, Coefficient: a})
		}
		m.Rows = append(m.Rows, r)
	}
	return m
}

// without returns a copy of m that lacks one slack's bound.
func without(m *lp.Model, slack lp.Slack) *lp.Model {
	c := *m
	c.Variables, c.Rows = slices.Clone(m.Variables), slices.Clone(m.Rows)
	switch {
	case slack.Row && slack.Upper:
		c.Rows[slack.Index].Upper = nil
	case slack.Row:
		c.Rows[slack.Index].Lower = nil
	case slack.Upper:
		c.Variables[slack.Index].Upper = nil
	default:
		c.Variables[slack.Index].Lower = nil
	}
	return &c
}

func sameOptima(a, b *oracle.Answer) bool {
	return a.Status == b.Status && len(a.Lines) == len(b.Lines) &&
		oracle.Text(a.Vertices...) == oracle.Text(b.Vertices...) && oracle.Text(a.Rays...) == oracle.Text(b.Rays...)
}

// activity returns the value at x of the variable or row that a slack measures.
func activity(m *lp.Model, slack lp.Slack, x []*big.Rat) *big.Rat {
	if !slack.Row {
		return x[slack.Index]
	}
	sum := new(big.Rat)
	for _, t := range m.Rows[slack.Index].Terms {
		sum.Add(sum, new(big.Rat).Mul(t.Coefficient, x[t.Variable]))
	}
	return sum
}

// classify lists the slacks that are zero at every optimum, and at none.
func classify(m *lp.Model, a *oracle.Answer) (always, never []int) {
	for k, slack := range m.Slacks() {
		zeros := 0
		for _, tight := range a.Tight {
			if slices.Contains(tight, k) {
				zeros++
			}
		}
		rises := slices.ContainsFunc(a.Rays, func(ray []*big.Rat) bool { return activity(m, slack, ray).Sign() != 0 })
		if zeros == 0 {
			never = append(never, k)
		} else if zeros == len(a.Vertices) && !rises {
			always = append(always, k)
		}
	}
	return always, never
}

func TestNewAgainstOracle(t *testing.T) {
	for m, want := range randomOptima(t, 600) {
		f := faceOf(t, m)
		always, never := classify(m, want)
		if f.Dimension != want.Dimension || !slices.Equal(f.Tight, always) || !slices.Equal(f.Loose, never) {
			t.Errorf("dimension %d, tight %v, loose %v; want %d, %v, %v", f.Dimension, f.Tight, f.Loose, want.Dimension, always, never)
		}
		points, rays := [][]*big.Rat{f.Origin()}, 0
		for _, factor := range denseFactors(t, f) {
			own := factorModel(factor)
			answer := oracle.Solve(own)
			if answer.Dimension != factor.Dimension {
				t.Errorf("a factor of dimension %d claims %d", answer.Dimension, factor.Dimension)
			}
			for _, slack := range own.Slacks() {
				if sameOptima(answer, oracle.Solve(without(own, slack))) {
					t.Errorf("redundant %s was kept in\n%s", slack.Name, oracle.Describe(own))
				}
			}
			points, rays = addFactor(points, factor, answer.Vertices), rays+len(answer.Rays)
		}
		if got := oracle.Text(oracle.Sorted(points)...); got != oracle.Text(want.Vertices...) || rays != len(want.Rays) {
			t.Errorf("the factors give %s and %d rays, want %s and %d", got, rays, oracle.Text(want.Vertices...), len(want.Rays))
		}
	}
}

// addFactor moves each point by each vertex of a factor.
func addFactor(points [][]*big.Rat, f factor.Factor, vertices [][]*big.Rat) (sums [][]*big.Rat) {
	for _, point := range points {
		for _, vertex := range vertices {
			x := slices.Clone(point)
			for v, variable := range f.Variables {
				for j, t := range vertex {
					x[variable] = new(big.Rat).Add(x[variable], new(big.Rat).Mul(f.Moves[v][j], t))
				}
			}
			sums = append(sums, x)
		}
	}
	return sums
}

func TestNewErrors(t *testing.T) {
	solve := func(name string) *pivot.Solution {
		m, err := lp.ReadFile(oracle.Testdata(t, "small", name), nil)
		if err != nil {
			t.Fatal(err)
		}
		s, err := pivot.Solve(t.Context(), m, nil)
		if err != nil {
			t.Fatal(err)
		}
		return s
	}
	for _, name := range []string{"infeasible.lp", "unbounded.lp"} {
		if _, err := New(t.Context(), solve(name)); !errors.Is(err, ErrNotOptimal) {
			t.Errorf("%s: error %v, want ErrNotOptimal", name, err)
		}
	}
	cause := errors.New("enough")
	ctx, cancel := context.WithCancelCause(t.Context())
	cancel(cause)
	if _, err := New(ctx, solve("cut-cube.lp")); !errors.Is(err, cause) {
		t.Errorf("cancelled: error %v, want the cause", err)
	}
}
