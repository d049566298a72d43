package face

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/internal/standard"
	"github.com/alloptima/alloptima/lp"
)

func analysisOf(t testing.TB, m *lp.Model, opts *AnalysisOptions) *Analysis {
	t.Helper()
	a, err := faceOf(t, m).Analyze(t.Context(), opts)
	if err != nil || !a.Complete {
		t.Fatalf("Analyze: error %v, or incomplete", err)
	}
	return a
}

// limitText writes a limit, with a word of the caller's if it has no value.
func limitText(l Limit, none string) string {
	switch {
	case !l.Known:
		return "unknown"
	case l.Value == nil:
		return none
	}
	return l.Value.RatString()
}

func TestKnownPrices(t *testing.T) {
	checked := 0
	for _, c := range oracle.Cases(t) {
		if c.Prices == nil {
			continue
		}
		m, err := lp.ReadFile(c.Path, nil)
		if err != nil {
			t.Fatal(err)
		}
		for i, price := range analysisOf(t, m, nil).Prices {
			left, right := limitText(price.Left, "infeasible"), limitText(price.Right, "infeasible")
			if want := c.Prices[m.Rows[i].Name]; left != want.Left || right != want.Right {
				t.Errorf("%s, row %s: prices %s and %s, want %v", c.Name, m.Rows[i].Name, left, right, want)
			}
			checked++
		}
	}
	if checked == 0 {
		t.Error("no case gives prices")
	}
}

// nudged returns m with one row's bounds moved by a step of 2^-bits.
func nudged(m *lp.Model, row int, left bool, bits uint) (moved *lp.Model, step *big.Rat) {
	step = exact.NegatedIf(left, new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), bits)))
	moved = new(*m)
	moved.Rows = slices.Clone(m.Rows)
	for _, bound := range []**big.Rat{&moved.Rows[row].Lower, &moved.Rows[row].Upper} {
		if *bound != nil {
			*bound = new(big.Rat).Add(*bound, step)
		}
	}
	return moved, step
}

// slope solves m again with one row moved by a step far shorter than the
// distance between any two of the random models' breakpoints.
func slope(m *lp.Model, objective *big.Rat, row int, left bool) string {
	moved, step := nudged(m, row, left, 600)
	answer := oracle.Solve(moved)
	if answer.Status != "optimal" {
		return answer.Status
	}
	gain := new(big.Rat).Sub(answer.Objective, objective)
	return gain.Quo(gain, step).RatString()
}

func TestPricesAreDerivatives(t *testing.T) {
	for m, want := range randomOptima(t, 120) {
		for i, price := range analysisOf(t, m, nil).Prices {
			left, right := slope(m, want.Objective, i, true), slope(m, want.Objective, i, false)
			if l, r := limitText(price.Left, "infeasible"), limitText(price.Right, "infeasible"); l != left || r != right {
				t.Errorf("row %d: prices %s and %s, want %s and %s", i, l, r, left, right)
			}
		}
	}
}

// extreme returns the least value of a variable times sign, over all optima.
func extreme(a *oracle.Answer, v, sign int) string {
	if slices.ContainsFunc(a.Lines, func(x []*big.Rat) bool { return x[v].Sign() != 0 }) ||
		slices.ContainsFunc(a.Rays, func(x []*big.Rat) bool { return x[v].Sign() == -sign }) {
		return "none"
	}
	return slices.MinFunc(a.Vertices, func(x, y []*big.Rat) int { return sign * x[v].Cmp(y[v]) })[v].RatString()
}

func TestAnalysisAgainstOracle(t *testing.T) {
	for m, want := range randomOptima(t, 600) {
		a := analysisOf(t, m, nil)
		for v, r := range a.Ranges {
			if low, high := limitText(r.Min, "none"), limitText(r.Max, "none"); low != extreme(want, v, 1) || high != extreme(want, v, -1) {
				t.Errorf("variable %d: range %s to %s, want %s to %s", v, low, high, extreme(want, v, 1), extreme(want, v, -1))
			}
		}
		if bounded := len(want.Rays)+len(want.Lines) == 0; a.Extent == UnknownExtent || bounded != (a.Extent == Bounded) {
			t.Errorf("extent %d, want bounded = %v", a.Extent, bounded)
		}
		checkWitness(t, a)
		checkDualFace(t, a, want)
	}
}

// checkDualFace compares with the brute-force answer for the set of multipliers,
// written straight from the optimality conditions.
func checkDualFace(t *testing.T, a *Analysis, primal *oracle.Answer) {
	m := a.Face.Solution.Model
	d, zero := &lp.Model{}, new(big.Rat)
	for _, v := range m.Variables {
		cost := exact.NegatedIf(m.Sense == lp.Maximize, ratOrZero(v.Cost))
		if d.Rows = append(d.Rows, lp.Row{Name: v.Name}); !standard.IsFixed(v.Lower, v.Upper) {
			d.Rows[len(d.Rows)-1].Lower, d.Rows[len(d.Rows)-1].Upper = cost, cost
		}
	}
	add := func(normal []lp.Term, negated bool, lower *big.Rat) {
		for _, term := range normal {
			row := &d.Rows[term.Variable]
			row.Terms = append(row.Terms, lp.Term{Variable: len(d.Variables), Coefficient: exact.NegatedIf(negated, term.Coefficient)})
		}
		d.Variables = append(d.Variables, lp.Variable{Name: fmt.Sprint("y", len(d.Variables)), Lower: lower})
	}
	for _, k := range primal.Tight[0] {
		if slack := m.Slacks()[k]; slack.Row {
			add(m.Rows[slack.Index].Terms, slack.Upper, zero)
		} else {
			add([]lp.Term{{Variable: slack.Index, Coefficient: exact.Unit(false)}}, slack.Upper, zero)
		}
	}
	for _, row := range m.Rows {
		if standard.IsFixed(row.Lower, row.Upper) {
			add(row.Terms, false, nil)
		}
	}
	want := oracle.Solve(d)
	excess := 0
	for _, group := range a.Dual.Dependencies {
		excess += group.Excess
	}
	if got := a.Dual; got.Dimension != want.Dimension-len(want.Lines) || excess != got.Dimension || got.Lines != len(want.Lines) ||
		got.Extent == UnknownExtent || (got.Extent == Bounded) != (len(want.Rays) == 0) {
		t.Errorf("dual face %+v, want dimension %d with %d lines and %d rays", got, want.Dimension, len(want.Lines), len(want.Rays))
	}
}

func ratOrZero(x *big.Rat) *big.Rat {
	if x == nil {
		return new(big.Rat)
	}
	return x
}

// checkWitness checks feasibility on both sides and strict complementarity,
// which together prove the witness optimal and the partition right.
func checkWitness(t *testing.T, a *Analysis) {
	t.Helper()
	s, w := a.Face.Solution, a.Witness
	m, n := s.Model, len(s.Model.Variables)
	// What the multipliers must pay for: reduced costs, then prices.
	owed := make([]*big.Rat, n, n+len(m.Rows))
	for j, v := range m.Variables {
		owed[j] = new(big.Rat).Set(ratOrZero(v.Cost))
	}
	for i, row := range m.Rows {
		owed = append(owed, new(big.Rat).Set(w.Prices[i]))
		for _, term := range row.Terms {
			owed[term.Variable].Sub(owed[term.Variable], new(big.Rat).Mul(term.Coefficient, w.Prices[i]))
		}
	}
	for k, slack := range s.Slacks {
		value := exact.NegatedIf(slack.Upper, new(big.Rat).Sub(activity(m, slack, w.X), standard.SlackBound(m, slack)))
		_, tight := slices.BinarySearch(a.Face.Tight, k)
		positive, other := value, w.Multipliers[k]
		if tight {
			positive, other = other, positive
		}
		if value.Cmp(w.Values[k]) != 0 || positive.Sign() <= 0 || other.Sign() != 0 {
			t.Errorf("slack %s (tight: %v) is %v, given as %v, with multiplier %v", slack.Name, tight, value, w.Values[k], w.Multipliers[k])
		}
		v := standard.Variable(m, slack)
		owed[v].Sub(owed[v], exact.NegatedIf(slack.Upper != (m.Sense == lp.Maximize), w.Multipliers[k]))
	}
	for v, rest := range owed {
		slack := lp.Slack{Index: v}
		if v >= n {
			slack = lp.Slack{Row: true, Index: v - n}
		}
		if lower, upper := standard.Bounds(m, v); !standard.IsFixed(lower, upper) && rest.Sign() != 0 {
			t.Errorf("the dual witness is off by %v at %+v", rest, slack)
		} else if standard.IsFixed(lower, upper) && activity(m, slack, w.X).Cmp(lower) != 0 {
			t.Errorf("the witness breaks the equality %+v", slack)
		}
	}
}

func TestRedundantSlacksCanGo(t *testing.T) {
	for m, answer := range randomOptima(t, 240) {
		_, never := classify(m, answer)
		var want []int
		for k, slack := range m.Slacks() {
			if !slices.Contains(never, k) && sameOptima(answer, oracle.Solve(without(m, slack))) {
				want = append(want, k)
			}
		}
		if a := analysisOf(t, m, nil); !slices.Equal(a.Redundant, want) || a.Undecided != nil {
			t.Errorf("redundant %v, undecided %v; want %v and none", a.Redundant, a.Undecided, want)
		}
	}
}

// summary writes the parts of an analysis that threads compute.
func summary(a *Analysis) (lines []string) {
	for _, r := range a.Ranges {
		lines = append(lines, limitText(r.Min, "none"), limitText(r.Max, "none"))
	}
	for _, p := range a.Prices {
		lines = append(lines, limitText(p.Left, "none"), limitText(p.Right, "none"))
	}
	return lines
}

func TestAnalysisIgnoresThreads(t *testing.T) {
	for seed := range uint64(20) {
		m, _ := disguisedProduct(rand.New(rand.NewPCG(seed, 2)), 10)
		one, many := analysisOf(t, m, &AnalysisOptions{Threads: 1}), analysisOf(t, m, &AnalysisOptions{Threads: 5})
		if !slices.Equal(summary(one), summary(many)) || !slices.Equal(one.Redundant, many.Redundant) {
			t.Errorf("seed %d: one thread gives %v, five give %v", seed, summary(one), summary(many))
		}
	}
}

func TestStoppedAnalysisIsRightAsFarAsItGoes(t *testing.T) {
	m, _ := disguisedProduct(rand.New(rand.NewPCG(7, 3)), 12)
	whole := analysisOf(t, m, nil)
	for _, after := range []int{0, 1, 5} {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		if after == 0 {
			cancel()
		}
		part, err := whole.Face.Analyze(ctx, &AnalysisOptions{Threads: 1, Progress: func(done, _ int) {
			if done == after {
				cancel()
			}
		}})
		if err != nil || part.Complete || !slices.Contains(summary(part), "unknown") {
			t.Fatalf("stopped after %d goals: error %v, or nothing is missing", after, err)
		}
		for i, got := range summary(part) {
			if want := summary(whole)[i]; got != "unknown" && got != want {
				t.Errorf("stopped after %d goals: limit %d is %s, want %s", after, i, got, want)
			}
		}
		for _, k := range whole.Redundant {
			if slices.Contains(part.Redundant, k) == slices.Contains(part.Undecided, k) {
				t.Errorf("stopped after %d goals: slack %d must be either redundant or undecided", after, k)
			}
		}
	}
}

// Small blocks are always stated in columns, so this test insists on the other way.
func TestProgramInVariablesAgrees(t *testing.T) {
	check := func(m *lp.Model) {
		want := analysisOf(t, m, nil)
		want.Face.found.Reduction.AlwaysInVariables = true
		got, err := want.Face.Analyze(t.Context(), nil)
		if err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(summary(got), summary(want)) || got.Extent != want.Extent {
			t.Errorf("ranges %v, want %v in\n%s", summary(got), summary(want), oracle.Describe(m))
		}
	}
	for m := range randomOptima(t, 200) {
		check(m)
	}
	for seed := range uint64(60) {
		m, _ := disguisedProduct(rand.New(rand.NewPCG(seed, 5)), 2+int(seed%5))
		check(m)
	}
}
