package tableau

import (
	"math"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/scan"
	"github.com/alloptima/alloptima/lp/internal/tableau/label"
	"github.com/alloptima/alloptima/lp/internal/tableau/raw"
)

// objectiveFromCosts computes Cj - Zj, and checks the table's own working against it.
func (t *tableau) objectiveFromCosts() error {
	for i, r := range t.Rows {
		cost := t.Costs.Entry(t.basic[i])
		if r.BasicCost != nil && r.BasicCost.Cmp(cost) != 0 {
			return fault.Invalid(r.Line, "CB is %s here, but the cost of %s on line %d is %s", fault.Quote(r.BasicCost.RatString()),
				t.Names[t.basic[i]], t.Costs.Line, cost.RatString()).Advise("correct one of them")
		}
	}
	costs := raw.Form{Terms: t.Costs.Terms}
	reduced, err := t.reduce(costs, t.Costs.Line)
	if err != nil {
		return err
	}
	t.objective = raw.Row{Line: t.Costs.Line, Form: reduced, BigM: raw.Form{Terms: t.Costs.BigM.Terms}}
	t.stated.convention = cMinusZ
	tolerance := t.roundingTolerance()
	for _, r := range t.working {
		if err := t.checkWorkingRow(r, costs, reduced, tolerance); err != nil {
			return err
		}
	}
	return nil
}

// checkWorkingRow compares a row with Zj, Cj - Zj and Zj - Cj, beginning with the one that its label names.
func (t *tableau) checkWorkingRow(r raw.Row, costs, reduced raw.Form, tolerance float64) error {
	fromZj, err := raw.Sum([]raw.Form{costs, r.Negated()}, r.Line)
	if err != nil {
		return err
	}
	// Each candidate is Cj - Zj, as the row gives it if it is of that kind.
	candidates := []raw.Form{r.Negated(), r.Form, fromZj}
	name, text := label.FindObjective(r.Labels)
	own := 0
	if name.Negated {
		own = 1
	} else if name.Zj {
		own = 2
	}
	if name.Sense != 0 {
		t.stated.sense = name.Sense
	}
	for k := range candidates {
		candidate := candidates[(own+k)%len(candidates)]
		if t.firstDifference(candidate, reduced, tolerance) >= 0 {
			continue
		}
		if k > 0 && (name.Difference || name.Zj) {
			t.model.Notes.Add(r.Line, "row %s does not hold what its label says, so row 0 was computed from the costs", fault.Quote(text))
		}
		switch {
		case t.firstDifference(candidate, reduced, 0) < 0:
		case t.mayBeRounded:
			t.model.Notes.Add(r.Line, "this row agrees with the costs only up to rounding, and was taken as it stands; write fractions, because ties depend on it")
			t.objective.Terms = candidate.Terms
		default:
			t.model.Notes.Add(r.Line, "this row agrees with the costs only up to rounding, so row 0 was computed from them")
		}
		t.checkValue(r, reduced, tolerance)
		return nil
	}
	j := t.firstDifference(candidates[own], reduced, tolerance)
	expected := []*big.Rat{new(big.Rat).Neg(reduced.Entry(j)), reduced.Entry(j), new(big.Rat).Sub(costs.Entry(j), reduced.Entry(j))}[own]
	return fault.Invalid(r.Line, "this row has %s under %s, but the costs on line %d and the rows give %s",
		fault.Quote(r.Entry(j).RatString()), t.Names[j], t.Costs.Line, expected.RatString()).
		Advise("correct the entry or its column, or leave out the rows Zj and Cj - Zj to have them computed")
}

// checkValue takes the objective's value from a working row, which may include a constant.
func (t *tableau) checkValue(r raw.Row, reduced raw.Form, tolerance float64) {
	computed := new(big.Rat).Neg(reduced.Value())
	name, _ := label.FindObjective(r.Labels)
	gap, _ := new(big.Rat).Sub(new(big.Rat).Abs(r.Value()), new(big.Rat).Abs(computed)).Float64()
	isSame := gap == 0 || !t.mayBeRounded && math.Abs(gap) <= tolerance
	if r.LacksRHS || isSame || name.Reduced && r.Value().Sign() == 0 {
		return
	}
	t.objective.RHS = new(big.Rat).Neg(r.Value())
	if name.Negated && r.Value().Sign() != computed.Sign() {
		t.objective.RHS = r.Value()
	}
	t.model.Notes.Add(r.Line, "the objective's value was taken from this row, although the costs and the right-hand side give %s", computed.RatString())
}

// firstDifference returns the first column in which two forms differ by more than the tolerance, or -1.
// It passes over the columns that cost M, whose working some books leave out.
func (t *tableau) firstDifference(a, b raw.Form, tolerance float64) int {
	for j := range t.Names {
		difference := new(big.Rat).Sub(a.Entry(j), b.Entry(j))
		size, _ := difference.Float64()
		differs := difference.Sign() != 0 && (tolerance == 0 || math.Abs(size) > tolerance)
		if differs && t.Costs.BigM.Entry(j).Sign() == 0 {
			return j
		}
	}
	return -1
}

// roundingTolerance bounds how far rounded entries can move Zj.
func (t *tableau) roundingTolerance() float64 {
	places := 0
	for _, d := range t.Decimals {
		if !isEighths(d) && (places == 0 || d.Places < places) {
			places = d.Places
		}
	}
	if places == 0 {
		return 0
	}
	weight := 1.0
	for _, j := range t.basic {
		cost, _ := t.Costs.Entry(j).Float64()
		weight += math.Abs(cost)
	}
	return weight * math.Pow10(-places)
}

// valueFromWorkingRows takes the objective's value from the row Zj or the column CB, if a table without costs has one.
func (t *tableau) valueFromWorkingRows() {
	hasCost := func(r raw.Row) bool { return r.BasicCost != nil }
	switch {
	case t.working != nil && !t.working[0].LacksRHS:
		t.stated.value = t.working[0].Value()
	case !t.objective.LacksRHS:
	case len(t.Rows) > 0 && scan.Count(t.Rows, hasCost) == len(t.Rows):
		t.stated.value = new(big.Rat)
		for _, r := range t.Rows {
			t.stated.value.Add(t.stated.value, new(big.Rat).Mul(r.BasicCost, r.Value()))
		}
	case slices.ContainsFunc(t.objective.Labels, func(s string) bool { return label.ParseObjective(s).Reduced }):
		t.model.Notes.Add(t.objective.Line, "nothing gives the objective's value in this tableau, so it was taken as 0")
	}
}
