package pivot

import (
	"context"
	"fmt"
	"slices"
)

// This file is the two-phase simplex method of the textbooks. The pivot rules
// are in rules.go, and the first tableau is built in tableau_start.go.

// method is a run in progress. Run.Last is the current tableau.
type method struct {
	*Run
	rule   Rule // This is Run.Rule until a cycle, and Bland from then on.
	limits limits
}

// solve runs both phases. Its error says what stopped it early.
func (m *method) solve(ctx context.Context) (Status, error) {
	if m.Last.Phase == 1 {
		feasible, err := m.firstPhase(ctx)
		if err != nil || !feasible {
			return Infeasible, err
		}
	}
	// A free variable that is still nonbasic moves along a line of feasible points.
	for j, column := range m.Last.Columns {
		if column.Free && m.Last.Row0[j].Sign() != 0 {
			m.Ray = j
			return Unbounded, nil
		}
	}
	return m.optimize(ctx)
}

// firstPhase looks for a feasible basis, by minimising the sum of the artificial variables.
func (m *method) firstPhase(ctx context.Context) (feasible bool, err error) {
	if err := m.enterFreeVariables(ctx); err != nil {
		return false, err
	}
	if m.Last.hasArtificials() {
		if _, err := m.optimize(ctx); err != nil {
			return false, err
		}
		if m.Last.Objective().Sign() > 0 {
			return false, nil
		}
		if err := m.driveOutArtificials(ctx); err != nil {
			return false, err
		}
		m.FirstPhase = m.Last
	}
	m.Last = m.Last.secondPhase()
	return true, nil
}

// optimize pivots until no column improves the objective, or one improves it without end.
func (m *method) optimize(ctx context.Context) (Status, error) {
	start := m.Last.Basic
	// A basis can only come back while the objective stands still, so seen holds
	// the bases of the current stall, each with the number of pivots before it.
	seen := map[string]int{}
	for {
		t := m.Last
		basis := fmt.Sprint(slices.Sorted(slices.Values(t.Basic)))
		first, cameBack := seen[basis]
		if cameBack && m.Cycle == nil {
			m.Cycle = &Cycle{Start: first, Length: len(m.Steps) - first}
			m.rule = Bland
		}
		seen[basis] = len(m.Steps)

		enter, improves := t.entering(m.rule)
		if !improves {
			return Optimal, nil
		}
		tied := leastRows(t.RatioTest(enter))
		if len(tied) == 0 {
			m.Ray = enter
			return Unbounded, nil
		}
		row, compared := t.leaving(m.rule, enter, tied, start)
		if err := m.pivot(ctx, Step{Rule: m.rule, Enter: enter, Row: row, Compared: compared}); err != nil {
			return Optimal, err
		}
		if t.value(row).Sign() != 0 {
			clear(seen)
		}
	}
}

// enterFreeVariables makes each free variable basic, for good. It moves the way
// that row 0 favours, or else the other way, until a basic variable reaches
// zero. One that nothing stops either way stays nonbasic.
func (m *method) enterFreeVariables(ctx context.Context) error {
	for j, column := range m.Columns {
		if !column.Free {
			continue
		}
		direction := 1
		if m.Last.Row0[j].Sign() > 0 {
			direction = -1
		}
		tied := leastRows(m.Last.ratioTest(j, direction))
		if len(tied) == 0 {
			tied = leastRows(m.Last.ratioTest(j, -direction))
		}
		if len(tied) == 0 {
			continue
		}
		if err := m.pivot(ctx, Step{Enter: j, Row: tied[0]}); err != nil {
			return err
		}
	}
	return nil
}

// driveOutArtificials exchanges each artificial variable that is still basic,
// at zero, for the leftmost other variable in its row. If there is none, the
// row repeats other equalities, and the second phase drops it.
func (m *method) driveOutArtificials(ctx context.Context) error {
	for i, basic := range m.Last.Basic {
		if !m.Columns[basic].Artificial {
			continue
		}
		for j, column := range m.Columns {
			if column.Artificial || m.Last.Rows[i][j].Sign() == 0 {
				continue
			}
			if err := m.pivot(ctx, Step{Enter: j, Row: i}); err != nil {
				return err
			}
			break
		}
	}
	return nil
}

// pivot takes a step whose column and row are chosen, and records it.
func (m *method) pivot(ctx context.Context, step Step) error {
	if err := m.limits.check(ctx, len(m.Steps)); err != nil {
		return err
	}
	before := m.Last
	m.Last = before.pivot(step.Row, step.Enter)
	step.Phase = before.Phase
	step.Leave = before.Basic[step.Row]
	step.Degenerate = before.value(step.Row).Sign() == 0
	step.Objective = m.Last.Objective()
	m.limits.spend(step.Rule, before, m.Last)
	if m.limits.keepsTableaux() {
		step.Tableau = before
	}
	m.Steps = append(m.Steps, step)
	return nil
}
