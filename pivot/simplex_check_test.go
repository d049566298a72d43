package pivot_test

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// This file checks a run against the model and the definitions of the rules.
// It reads the fields of the tableaux, and calls no code of the engine.

func plus(a, b *big.Rat) *big.Rat  { return new(big.Rat).Add(a, b) }
func minus(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }
func times(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
func over(a, b *big.Rat) *big.Rat  { return new(big.Rat).Quo(a, b) }
func rhs(row []*big.Rat) *big.Rat  { return row[len(row)-1] }

func isArtificial(c pivot.Column) bool { return c.Artificial }

// solutionWith returns the value of every column when the given nonbasic one
// is 1, or when all are zero if it is -1.
func solutionWith(t *pivot.Tableau, raised int) []*big.Rat {
	values := slices.Repeat([]*big.Rat{new(big.Rat)}, len(t.Columns))
	for i, j := range t.Basic {
		values[j] = rhs(t.Rows[i])
		if raised >= 0 {
			values[j] = minus(values[j], t.Rows[i][raised])
		}
	}
	if raised >= 0 {
		values[raised] = big.NewRat(1, 1)
	}
	return values
}

// modelPoint turns the values of the columns into those of the model's variables.
func modelPoint(m *lp.Model, t *pivot.Tableau, values []*big.Rat) []*big.Rat {
	x := make([]*big.Rat, len(m.Variables))
	for j, v := range m.Variables {
		x[j] = v.Lower
	}
	slacks := m.Slacks()
	for j, c := range slices.Backward(t.Columns) {
		switch {
		case c.Free:
			x[c.Of] = values[j]
		case c.Artificial || slacks[c.Slack].Row:
		case slacks[c.Slack].Upper:
			x[slacks[c.Slack].Index] = minus(m.Variables[slacks[c.Slack].Index].Upper, values[j])
		default:
			x[slacks[c.Slack].Index] = plus(m.Variables[slacks[c.Slack].Index].Lower, values[j])
		}
	}
	return x
}

func activity(row lp.Row, x []*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for _, term := range row.Terms {
		sum = plus(sum, times(term.Coefficient, x[term.Variable]))
	}
	return sum
}

// checkSolution checks that a solution of the tableau's rows meets the model's
// equations, but for their artificial variables. It returns the objective there.
func checkSolution(m *lp.Model, t *pivot.Tableau, values []*big.Rat) (*big.Rat, error) {
	x, slacks := modelPoint(m, t, values), m.Slacks()
	excused := func(row int, gap *big.Rat) bool {
		for j, c := range t.Columns {
			if c.Artificial && c.Of == row && new(big.Rat).Abs(gap).Cmp(new(big.Rat).Abs(values[j])) == 0 {
				return true
			}
		}
		return gap.Sign() == 0
	}
	for i, row := range m.Rows {
		isEquality := row.Lower != nil && row.Upper != nil && row.Lower.Cmp(row.Upper) == 0
		if isEquality && !excused(i, minus(activity(row, x), row.Lower)) {
			return nil, fmt.Errorf("the equality %s is not met", row.Name)
		}
	}
	artificials := new(big.Rat)
	for j, c := range t.Columns {
		if c.Artificial {
			artificials = plus(artificials, values[j])
		}
		if c.Slack < 0 {
			continue
		}
		slack, row := slacks[c.Slack], -1
		var value, lower, upper *big.Rat
		if i := slack.Index; slack.Row {
			row = i
			value, lower, upper = activity(m.Rows[i], x), m.Rows[i].Lower, m.Rows[i].Upper
		} else {
			value, lower, upper = x[i], m.Variables[i].Lower, m.Variables[i].Upper
		}
		if slack.Upper {
			value = minus(upper, value)
		} else {
			value = minus(value, lower)
		}
		if !excused(row, minus(value, values[j])) {
			return nil, fmt.Errorf("%s is %v in the model and %v in the tableau", c.Name, value, values[j])
		}
	}
	if slices.ContainsFunc(t.Columns, isArtificial) {
		return artificials, nil
	}
	objective := cmp.Or(m.Constant, new(big.Rat))
	for j, v := range m.Variables {
		objective = plus(objective, times(cmp.Or(v.Cost, new(big.Rat)), x[j]))
	}
	return objective, nil
}

// checkTableau checks every entry of a tableau, by following each edge of its basis in the model.
func checkTableau(m *lp.Model, t *pivot.Tableau) (objective *big.Rat, err error) {
	for i, j := range t.Basic {
		if rhs(t.Rows[i]).Sign() < 0 && !t.Columns[j].Free {
			return nil, fmt.Errorf("%s is negative", t.Columns[j].Name)
		}
	}
	sign := big.NewRat(1, 1)
	if m.Sense == lp.Minimize || slices.ContainsFunc(t.Columns, isArtificial) {
		sign = big.NewRat(-1, 1)
	}
	objective, err = checkSolution(m, t, solutionWith(t, -1))
	if err != nil {
		return nil, err
	}
	if times(sign, objective).Cmp(rhs(t.Row0)) != 0 {
		return nil, fmt.Errorf("row 0 ends in %v, but the objective is %v", rhs(t.Row0), objective)
	}
	for j, c := range t.Columns {
		if slices.Contains(t.Basic, j) {
			continue
		}
		raised, err := checkSolution(m, t, solutionWith(t, j))
		if err != nil {
			return nil, fmt.Errorf("as %s rises: %w", c.Name, err)
		}
		if times(sign, minus(objective, raised)).Cmp(t.Row0[j]) != 0 {
			return nil, fmt.Errorf("row 0 is wrong under %s", c.Name)
		}
	}
	return objective, nil
}

// blockingRow returns the row whose key, over its entry in the column, is least: the first such, or -1.
func blockingRow(t *pivot.Tableau, column int, key func(row int) []*big.Rat) int {
	best := -1
	var least []*big.Rat
	for i, row := range t.Rows {
		if row[column].Sign() <= 0 || t.Columns[t.Basic[i]].Free {
			continue
		}
		var scaled []*big.Rat
		for _, x := range key(i) {
			scaled = append(scaled, over(x, row[column]))
		}
		if best < 0 || slices.CompareFunc(scaled, least, (*big.Rat).Cmp) < 0 {
			best, least = i, scaled
		}
	}
	return best
}

// legalPivot returns the pivot that a rule prescribes. The column is -1 at an
// optimum, and the row is -1 on a ray.
func legalPivot(t *pivot.Tableau, rule pivot.Rule, start []int) (column, row int) {
	key := func(i int) []*big.Rat {
		key := []*big.Rat{rhs(t.Rows[i])}
		switch rule {
		case pivot.Bland:
			key = append(key, times(big.NewRat(int64(t.Basic[i]), 1), t.Rows[i][column]))
		case pivot.Lexicographic:
			for _, j := range start {
				key = append(key, t.Rows[i][j])
			}
		}
		return key
	}
	column = -1
	var best *big.Rat
	for j := range t.Columns {
		cost := t.Row0[j]
		if cost.Sign() >= 0 {
			continue
		}
		merit := minus(new(big.Rat), cost)
		switch rule {
		case pivot.Bland:
			merit = big.NewRat(int64(-j), 1)
		case pivot.SteepestEdge:
			length := new(big.Rat)
			here := solutionWith(t, -1)
			for k, there := range solutionWith(t, j) {
				length = plus(length, times(minus(there, here[k]), minus(there, here[k])))
			}
			merit = over(times(cost, cost), length)
		case pivot.GreatestImprovement:
			i := blockingRow(t, j, key)
			if i < 0 {
				return j, -1
			}
			merit = times(merit, over(rhs(t.Rows[i]), t.Rows[i][j]))
		}
		if column < 0 || merit.Cmp(best) > 0 {
			column, best = j, merit
		}
	}
	if column < 0 {
		return -1, -1
	}
	return column, blockingRow(t, column, key)
}

// checkRun checks that each tableau of a complete run is right, and each pivot legal.
func checkRun(m *lp.Model, run *pivot.Run) error {
	rule := run.Rule
	var start []int
	seen := map[string]int{}
	var cycle *pivot.Cycle
	for i, step := range run.Steps {
		t, next := step.Tableau, run.Last
		if i+1 < len(run.Steps) {
			next = run.Steps[i+1].Tableau
		}
		if len(next.Columns) < len(t.Columns) {
			next = run.FirstPhase
		}
		if i > 0 && run.Steps[i-1].Phase != step.Phase {
			start = nil
			clear(seen)
		}
		if err := checkExchange(m, step, next); err != nil {
			return fmt.Errorf("pivot %d: %w", i+1, err)
		}
		if step.Rule == "" {
			drivenOut := t.Columns[step.Leave].Artificial && step.Degenerate
			if step.Phase != 1 || !drivenOut && !t.Columns[step.Enter].Free {
				return fmt.Errorf("pivot %d follows no rule", i+1)
			}
			continue
		}
		if start == nil {
			start = t.Basic
		}
		basis := fmt.Sprint(slices.Sorted(slices.Values(t.Basic)))
		if first, again := seen[basis]; again && cycle == nil {
			cycle = &pivot.Cycle{Start: first, Length: i - first}
			rule = pivot.Bland
		}
		seen[basis] = i
		column, row := legalPivot(t, rule, start)
		if step.Rule != rule || step.Enter != column || step.Row != row {
			return fmt.Errorf("pivot %d is in column %d and row %d, but %s takes %d and %d", i+1, step.Enter, step.Row, rule, column, row)
		}
	}
	if fmt.Sprint(cycle) != fmt.Sprint(run.Cycle) {
		return fmt.Errorf("the cycle is %v, not %v", cycle, run.Cycle)
	}
	return checkEnd(m, run, rule)
}

func checkExchange(m *lp.Model, step pivot.Step, next *pivot.Tableau) error {
	t := step.Tableau
	if _, err := checkTableau(m, t); err != nil {
		return err
	}
	objective, err := checkTableau(m, next)
	if err != nil {
		return err
	}
	basic := slices.Clone(t.Basic)
	basic[step.Row] = step.Enter
	switch {
	case t.Basic[step.Row] != step.Leave || !slices.Equal(basic, next.Basic):
		return fmt.Errorf("the basis %v is followed by %v", t.Basic, next.Basic)
	case objective.Cmp(step.Objective) != 0:
		return fmt.Errorf("the objective is %v, not %v", objective, step.Objective)
	case step.Degenerate != (rhs(next.Rows[step.Row]).Sign() == 0):
		return fmt.Errorf("it is wrong that degenerate is %v", step.Degenerate)
	}
	return nil
}

// checkEnd checks that the last tableau proves the status.
func checkEnd(m *lp.Model, run *pivot.Run, rule pivot.Rule) error {
	t := run.Last
	objective, err := checkTableau(m, t)
	if err != nil {
		return fmt.Errorf("the last tableau: %w", err)
	}
	column, row := legalPivot(t, rule, nil)
	var proven bool
	switch run.Solution.Status {
	case pivot.Optimal:
		proven = t.Phase == 2 && column < 0 && objective.Cmp(run.Solution.Objective) == 0
	case pivot.Infeasible:
		proven = t.Phase == 1 && column < 0 && objective.Sign() > 0
	case pivot.Unbounded:
		alongLine := t.Columns[run.Ray].Free && t.Row0[run.Ray].Sign() != 0
		proven = t.Phase == 2 && (alongLine || column == run.Ray && row < 0)
	}
	if !proven {
		return fmt.Errorf("the last tableau does not show that the model is %v", run.Solution.Status)
	}
	return nil
}
