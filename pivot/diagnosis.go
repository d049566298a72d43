package pivot

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/standard"
	"github.com/alloptima/alloptima/lp"
)

// Diagnosis says why a model has no optimum. Its numbers may be shared and must
// not be changed.
type Diagnosis struct {
	// Conflict is set for an infeasible model. No point meets all of these rows
	// and bounds, but some point meets every proper subset of them, even with both
	// sides of each row. Rows come first, in the model's order. A row or a variable
	// appears twice only if its lower bound is above its upper.
	Conflict []Inequality

	// Excess is the sum of Multiplier times Bound over the conflict, and is
	// positive. The variables cancel, so the conflict adds up to 0 >= Excess.
	Excess *big.Rat

	// Direction is set for an unbounded model. From any feasible point, the
	// variables can move along it for ever. Its entries are coprime integers.
	Direction []Entry

	// Rate is the change in the objective for each step along Direction.
	Rate *big.Rat
}

// Inequality is one side of a row, or one bound of a variable, in a conflict.
type Inequality struct {
	Row   bool // Index counts rows, not variables.
	Index int
	Upper bool // It says "at most Bound", not "at least Bound".
	Bound *big.Rat

	// Multiplier is negative just if Upper is set, so every product reads ">=".
	// The multipliers of a conflict are coprime integers.
	Multiplier *big.Rat
}

// Diagnose says why the model has no optimum, and returns nil if it has one.
// It reads the reason off the basis at which Solve ended, so it takes about as
// long as one exact pivot. A model may have other conflicts and directions too.
//
// The error is the cause of a cancelled context, or says that s did not come
// from [Solve].
func (s *Solution) Diagnose(ctx context.Context) (*Diagnosis, error) {
	if s == nil || s.solver == nil {
		return nil, errors.New("pivot: the Solution did not come from Solve")
	}
	switch s.Status {
	case Infeasible:
		weights, err := s.solver.Contradiction(ctx)
		if err != nil {
			return nil, err
		}
		return conflictOf(s.Model, weights), nil
	case Unbounded:
		return directionOf(s.Model, s.solver.Ray()), nil
	}
	return nil, nil
}

// conflictOf restates a contradiction among the solver's variables.
func conflictOf(m *lp.Model, weights []exact.Entry) *Diagnosis {
	n := len(m.Variables)
	d := &Diagnosis{Excess: new(big.Rat)}
	var rows, bounds []Inequality
	for _, e := range primitive(weights) {
		lower, upper := standard.Bounds(m, e.Index)
		q := Inequality{Index: e.Index, Bound: lower, Multiplier: e.Value}
		if e.Value.Sign() < 0 {
			q.Upper = true
			q.Bound = upper
		}
		d.Excess = exact.PlusProduct(d.Excess, q.Multiplier, q.Bound)
		if e.Index < n {
			bounds = append(bounds, q)
			continue
		}
		q.Row = true
		q.Index -= n
		rows = append(rows, q)
	}
	d.Conflict = slices.Concat(rows, bounds)
	return d
}

// directionOf restates a ray of the solver's variables.
func directionOf(m *lp.Model, ray []exact.Entry) *Diagnosis {
	firstRow, _ := exact.Find(ray, len(m.Variables))
	d := &Diagnosis{Direction: exact.Convert[Entry](primitive(ray[:firstRow])), Rate: new(big.Rat)}
	for _, e := range d.Direction {
		if cost := m.Variables[e.Index].Cost; cost != nil {
			d.Rate = exact.PlusProduct(d.Rate, cost, e.Value)
		}
	}
	return d
}
