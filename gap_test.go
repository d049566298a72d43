package alloptima_test

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/alloptima/alloptima"
	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// region returns m without an objective, and with its objective held within an amount of the optimum, if any.
func region(m *lp.Model, optimum, amount *big.Rat) *lp.Model {
	flat := &lp.Model{Variables: slices.Clone(m.Variables), Rows: slices.Clone(m.Rows)}
	cut := lp.Row{Name: "cut"}
	for j, v := range m.Variables {
		flat.Variables[j].Cost = nil
		if v.Cost != nil {
			cut.Terms = append(cut.Terms, lp.Term{Variable: j, Coefficient: v.Cost})
		}
	}
	if amount == nil {
		return flat
	}
	level := new(big.Rat).Set(optimum)
	if m.Constant != nil {
		level.Sub(level, m.Constant)
	}
	if m.Sense == lp.Maximize {
		cut.Lower = level.Sub(level, amount)
	} else {
		cut.Upper = level.Add(level, amount)
	}
	flat.Rows = append(flat.Rows, cut)
	return flat
}

func TestGapAgreesWithTheOracle(t *testing.T) {
	var cuts, cpfsOnCut, unbounded, rays int
	for seed := range uint64(400) {
		m := oracle.Random(seed, oracle.Shape{})
		optimum := oracle.Solve(m)
		gap := []pivot.Gap{"all", "0", "1", "2", "50%"}[seed%5]
		got, err := alloptima.Solve(t.Context(), m, &alloptima.Options{Gap: gap})
		if err != nil || got.Status.String() != optimum.Status {
			t.Fatalf("seed %d: %v, %v", seed, got, err)
		}
		if optimum.Status == "infeasible" || optimum.Status == "unbounded" && gap != "all" {
			if got.Face != nil {
				t.Errorf("seed %d: a set without an optimum", seed)
			}
			continue
		}
		amount, _ := new(big.Rat).SetString(string(gap))
		if gap == "50%" {
			amount = new(big.Rat).Mul(big.NewRat(1, 2), new(big.Rat).Abs(optimum.Objective))
		}
		want := oracle.Solve(region(m, optimum.Objective, amount))
		sameLists := oracle.Text(got.Vertices...) == oracle.Text(want.Vertices...) && oracle.Text(got.Rays...) == oracle.Text(want.Rays...)
		if !sameLists || got.Dimension != want.Dimension || len(got.Lines) != len(want.Lines) {
			t.Fatalf("seed %d, gap %s:\n%vwant %s\n%s", seed, gap, got, oracle.Text(want.Vertices...), oracle.Describe(m))
		}
		cpfs := oracle.Text(oracle.Solve(region(m, nil, nil)).Vertices...)
		for _, x := range got.Vertices {
			isCPF := strings.Contains(cpfs, oracle.Text(x))
			if got.Near.IsCPF(x) != isCPF {
				t.Errorf("seed %d, gap %s: %s is a CPF: %t", seed, gap, oracle.Text(x), isCPF)
			}
			onCut := amount != nil && amount.Sign() > 0 && got.Near.Objective(x).Cmp(got.Near.Bound) == 0
			if !isCPF {
				cuts++
			} else if onCut {
				cpfsOnCut++
			}
			if !isCPF && !onCut {
				t.Errorf("seed %d, gap %s: %s is neither a CPF nor on the cut", seed, gap, oracle.Text(x))
			}
		}
		rays += len(got.Rays)
		if optimum.Status == "unbounded" {
			unbounded++
		}
	}
	if min(cuts, cpfsOnCut, unbounded, rays) == 0 {
		t.Errorf("the models lack a case: %d cuts, %d CPFs on the cut, %d unbounded, %d rays", cuts, cpfsOnCut, unbounded, rays)
	}
}

func TestSpellingsOfAGap(t *testing.T) {
	var b lp.Builder
	b.Minimize(b.Var("x").AtLeast(-200))
	m, err := b.Model()
	if err != nil {
		t.Fatal(err)
	}
	for gap, want := range map[pivot.Gap]string{"5%": "-190", " 2.5 % ": "-195", "010/4": "-395/2", "1E1": "-190", ".5": "-399/2", "0": "-200"} {
		r, err := alloptima.Solve(t.Context(), m, &alloptima.Options{Gap: gap})
		if err != nil || r.Near.Bound.RatString() != want {
			t.Errorf("gap %q: %v, %v; want the bound %s", gap, r, err, want)
		}
	}
	for _, gap := range []pivot.Gap{"-1", "%", "1/0", "5%%", "0x10", "1e9999", "1,5", "inf", "1 2"} {
		if _, err := alloptima.Solve(t.Context(), m, &alloptima.Options{Gap: gap}); err == nil || !strings.Contains(err.Error(), string(gap)) {
			t.Errorf("gap %q: %v", gap, err)
		}
	}
}
