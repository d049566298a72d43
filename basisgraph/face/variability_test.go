package face

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// hullWithin returns the affine hull of a model's optima or, given a gap, of its near-optimal set.
func hullWithin(t *testing.T, m *lp.Model, gap pivot.Gap) *AffineHull {
	t.Helper()
	s, err := pivot.Solve(t.Context(), m, nil)
	if err == nil && gap != "" {
		s, err = s.Within(t.Context(), gap)
	}
	if err != nil {
		t.Fatal(err)
	}
	h, err := NewAffineHull(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	return h
}

// losingAtMost states the points of m that lose at most some amount, or any if that is nil.
func losingAtMost(m *lp.Model, optimum, amount *big.Rat) *lp.Model {
	set := &lp.Model{Variables: slices.Clone(m.Variables), Rows: slices.Clone(m.Rows)}
	cut := lp.Row{Name: "cut"}
	for j, v := range m.Variables {
		set.Variables[j].Cost = nil
		if ratOrZero(v.Cost).Sign() != 0 {
			cut.Terms = append(cut.Terms, lp.Term{Variable: j, Coefficient: v.Cost})
		}
	}
	if amount == nil {
		return set
	}
	best := new(big.Rat).Sub(optimum, ratOrZero(m.Constant))
	if m.Sense == lp.Maximize {
		cut.Lower = best.Sub(best, amount)
	} else {
		cut.Upper = best.Add(best, amount)
	}
	set.Rows = append(set.Rows, cut)
	return set
}

// checkRanges compares the extent and the ranges of some variables, or all for nil, with a brute force.
func checkRanges(t *testing.T, a *Analysis, variables []int, want *oracle.Answer) {
	t.Helper()
	for v, r := range a.Ranges {
		got := limitText(r.Min, "none") + " to " + limitText(r.Max, "none")
		mayLack := variables != nil && !slices.Contains(variables, v) && !(r.Min.Known && r.Max.Known)
		if wanted := extreme(want, v, 1) + " to " + extreme(want, v, -1); got != wanted && !mayLack {
			t.Errorf("variable %d: range %s, want %s in\n%s", v, got, wanted, oracle.Describe(a.Solution.Model))
		}
	}
	extent := Unbounded
	if len(want.Rays)+len(want.Lines) == 0 {
		extent = Bounded
	}
	if !a.Complete || a.Extent != extent || a.Hull.Dimension != want.Dimension {
		t.Errorf("complete %v, extent %d, dimension %d; want extent %d and dimension %d in\n%s",
			a.Complete, a.Extent, a.Hull.Dimension, extent, want.Dimension, oracle.Describe(a.Solution.Model))
	}
}

func TestRangesUnderGapAgainstOracle(t *testing.T) {
	var unbounded, flat int
	for m, optima := range randomOptima(t, 120) {
		share := new(big.Rat).Abs(optima.Objective)
		amounts := map[pivot.Gap]*big.Rat{"0": new(big.Rat), "3/2": big.NewRat(3, 2), "100%": share, "all": nil}
		for gap, amount := range amounts {
			want := oracle.Solve(losingAtMost(m, optima.Objective, amount))
			h := hullWithin(t, m, gap)
			for _, variables := range [][]int{nil, {len(m.Variables) - 1}} {
				a, err := h.Analyze(t.Context(), &AnalysisOptions{Variables: variables})
				if err != nil {
					t.Fatal(err)
				}
				checkRanges(t, a, variables, want)
				if a.Prices != nil || a.Dual != nil || a.Witness != nil {
					t.Fatalf("gap %s: the analysis has the duals of the derived model", gap)
				}
			}
			if len(want.Rays) > 0 {
				unbounded++
			}
			if 0 < want.Dimension && want.Dimension < len(m.Variables) {
				flat++
			}
		}
	}
	if min(unbounded, flat) < 25 {
		t.Errorf("only %d sets have rays and %d are flat", unbounded, flat)
	}
}

func TestChosenRangesAgainstOracle(t *testing.T) {
	for m, want := range randomOptima(t, 300) {
		h := hullWithin(t, m, "")
		opts := &AnalysisOptions{Variables: []int{0}, Ranging: true}
		withFactors, err := h.Analyze(t.Context(), opts)
		if err != nil {
			t.Fatal(err)
		}
		checkRanges(t, withFactors, opts.Variables, want)
		checkRanges(t, h.analyzeVariables(t.Context(), opts), opts.Variables, want)
		checkRanges(t, h.analyzeVariables(t.Context(), &AnalysisOptions{}), nil, want)

		whole := analysisOf(t, m, &AnalysisOptions{Ranging: true})
		got, wanted := withFactors.CostRanges[0], whole.CostRanges[0]
		if fmt.Sprint(got) != fmt.Sprint(wanted) || fmt.Sprint(withFactors.Prices) != fmt.Sprint(whole.Prices) {
			t.Errorf("the choice of a variable changes its cost's range or the prices in\n%s", oracle.Describe(m))
		}
	}
}

// fluxModel returns balances of a few flows each, most of them of two, so that
// chains of flows are proportional and some flows are blocked.
func fluxModel(rng *rand.Rand, balances, flows int) *lp.Model {
	m, zero := &lp.Model{Sense: lp.Maximize}, new(big.Rat)
	for j := range flows {
		v := lp.Variable{Name: fmt.Sprint("v", j), Lower: zero, Upper: big.NewRat(5+rng.Int64N(20), 1)}
		switch rng.IntN(8) {
		case 0:
			v.Upper = nil
		case 1:
			v.Lower, v.Upper = nil, nil
		case 2, 3:
			v.Lower = big.NewRat(-rng.Int64N(9), 1)
		case 4:
			v.Cost = big.NewRat(1, 1)
		}
		m.Variables = append(m.Variables, v)
	}
	for i := range balances {
		row := lp.Row{Name: fmt.Sprint("m", i), Lower: zero, Upper: zero}
		members := rng.Perm(flows)[:2+rng.IntN(2)*rng.IntN(5)]
		slices.Sort(members)
		for k, j := range members {
			sign := int64(1 - 2*(k%2))
			row.Terms = append(row.Terms, lp.Term{Variable: j, Coefficient: big.NewRat(sign*(1+rng.Int64N(3)), 1+rng.Int64N(2))})
		}
		m.Rows = append(m.Rows, row)
	}
	return m
}

// These models are beyond the brute force, so each end is checked by a solve from scratch.
func TestRangesOfFluxModels(t *testing.T) {
	for seed := range uint64(12) {
		m := fluxModel(rand.New(rand.NewPCG(seed, 8)), 30, 50)
		a, err := hullWithin(t, m, "all").Analyze(t.Context(), &AnalysisOptions{Threads: 1 + int(seed%4)})
		if err != nil {
			t.Fatal(err)
		}
		for v, r := range a.Ranges {
			for sense, got := range map[lp.Sense]Limit{lp.Minimize: r.Min, lp.Maximize: r.Max} {
				single := losingAtMost(m, nil, nil)
				single.Sense = sense
				single.Variables[v].Cost = big.NewRat(1, 1)
				if want := limitText(Limit{true, optimum(t, single)}, "none"); limitText(got, "none") != want {
					t.Errorf("seed %d, variable %d, sense %v: %s, want %s", seed, v, sense, limitText(got, "none"), want)
				}
			}
		}
	}
}

func TestStoppedRangesAreRightAsFarAsTheyGo(t *testing.T) {
	h := hullWithin(t, fluxModel(rand.New(rand.NewPCG(1, 8)), 30, 50), "all")
	whole, err := h.Analyze(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	part, err := h.Analyze(ctx, &AnalysisOptions{Threads: 1, Progress: func(done, total int) {
		if 3*done > total {
			cancel()
		}
	}})
	if err != nil || part.Complete || !slices.Contains(summary(part), "unknown") {
		t.Fatalf("error %v, or nothing is missing", err)
	}
	for i, got := range summary(part) {
		if want := summary(whole)[i]; got != "unknown" && got != want {
			t.Errorf("limit %d is %s, want %s", i, got, want)
		}
	}
}

func TestVerdictOutlastsStoppedFactors(t *testing.T) {
	m, _ := disguisedProduct(rand.New(rand.NewPCG(7, 3)), 6)
	h := hullWithin(t, m, "")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	a, err := h.Analyze(ctx, &AnalysisOptions{Ranging: true})
	if err != nil || a.Complete || a.Face != nil || a.Hull != h || len(a.Prices) != len(m.Rows) || len(a.CostRanges) != len(m.Variables) {
		t.Errorf("error %v, analysis %+v", err, a)
	}
}

func TestAnalysisRefusesOptionsThatDoNotFit(t *testing.T) {
	h := hullWithin(t, fluxModel(rand.New(rand.NewPCG(1, 8)), 3, 8), "all")
	for _, opts := range []*AnalysisOptions{{Ranging: true}, {Variables: []int{8}}, {Variables: []int{-1}}} {
		if _, err := h.Analyze(t.Context(), opts); err == nil {
			t.Errorf("%+v: no error", opts)
		}
	}
	if _, err := new(AffineHull).Analyze(t.Context(), nil); err == nil {
		t.Error("an empty hull gives no error")
	}
}
