package pivot

import (
	"context"
	"fmt"
	"math/big"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
	"github.com/alloptima/alloptima/lp"
)

// Options adjusts Solve. A nil *Options means the defaults.
type Options struct {
	// Start is a basis to start from. One that is singular or not optimal is
	// repaired, and Solution.Notes says so.
	Start *lp.Basis
}

// Solve finds an optimal basis of m, or proves that m is infeasible or
// unbounded. Integer declarations are ignored. A model read from a tableau
// starts from the tableau's basis, and keeps that basis if it is optimal.
//
// The error is that of m.Validate, a Start of the wrong size, or the cause of a
// cancelled context.
func Solve(ctx context.Context, m *lp.Model, opts *Options) (*Solution, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	s := &Solution{Model: m, Slacks: m.Slacks(), solver: simplex.New(problem(m))}
	var err error
	switch {
	case opts != nil && opts.Start != nil:
		err = s.start(ctx, opts.Start, "the starting basis is not optimal in exact arithmetic; solved on from there")
	case m.Basic != nil:
		err = s.start(ctx, tableauBasis(m), "the tableau is not final; solved on from there")
	}
	if err != nil {
		return nil, err
	}
	status, err := s.solver.SolveToVertex(ctx)
	switch {
	case err != nil:
		return nil, err
	case status == simplex.Infeasible:
		s.Status = Infeasible
	case status == simplex.Unbounded:
		s.Status = Unbounded
	default:
		if err := s.describe(ctx); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// problem states m as a minimisation.
func problem(m *lp.Model) *simplex.Problem {
	total := len(m.Variables) + len(m.Rows)
	p := &simplex.Problem{
		Columns: len(m.Variables),
		Rows:    make([][]exact.Entry, len(m.Rows)),
		Lower:   make([]*big.Rat, 0, total),
		Upper:   make([]*big.Rat, 0, total),
	}
	for j, v := range m.Variables {
		p.Lower, p.Upper = append(p.Lower, v.Lower), append(p.Upper, v.Upper)
		if v.Cost != nil && v.Cost.Sign() != 0 {
			p.Cost = append(p.Cost, exact.Entry{Index: j, Value: negatedIf(m.Sense == lp.Maximize, v.Cost)})
		}
	}
	for i, r := range m.Rows {
		p.Lower, p.Upper = append(p.Lower, r.Lower), append(p.Upper, r.Upper)
		p.Rows[i] = make([]exact.Entry, len(r.Terms))
		for k, t := range r.Terms {
			p.Rows[i][k] = exact.Entry{Index: t.Variable, Value: t.Coefficient}
		}
	}
	return p
}

func tableauBasis(m *lp.Model) *lp.Basis {
	b := &lp.Basis{Variables: make([]lp.BasisStatus, len(m.Variables)), Rows: make([]lp.BasisStatus, len(m.Rows))}
	for j := range b.Variables {
		b.Variables[j] = lp.AtLower
	}
	for i, j := range m.Basic {
		b.Variables[j], b.Rows[i] = lp.Basic, lp.AtLower
	}
	return b
}

// start hands the solver a basis, and notes what is wrong with it.
func (s *Solution) start(ctx context.Context, b *lp.Basis, notOptimal string) error {
	if m := s.Model; len(b.Variables) != len(m.Variables) || len(b.Rows) != len(m.Rows) {
		return fmt.Errorf("the starting basis has %d variables and %d rows, but the model has %d and %d",
			len(b.Variables), len(b.Rows), len(m.Variables), len(m.Rows))
	}
	state := make([]simplex.State, 0, len(b.Variables)+len(b.Rows))
	for _, statuses := range [][]lp.BasisStatus{b.Variables, b.Rows} {
		for _, status := range statuses {
			switch status {
			case lp.Basic:
				state = append(state, simplex.Basic)
			case lp.AtUpper:
				state = append(state, simplex.AtUpper)
			default:
				state = append(state, simplex.AtLower)
			}
		}
	}
	if repairs := s.solver.SetBasis(state); repairs > 0 {
		s.Notes = append(s.Notes, fmt.Sprintf(
			"the starting basis is singular or has the wrong number of basic variables; repaired %d of its entries", repairs))
	}
	optimal, err := s.solver.IsOptimal(ctx)
	if !optimal {
		s.Notes = append(s.Notes, notOptimal)
	}
	return err
}

// Basis returns the optimal basis in the form that Options.Start takes, or nil
// if the model has no optimum.
func (s *Solution) Basis() *lp.Basis {
	if s.Status != Optimal {
		return nil
	}
	n := len(s.Model.Variables)
	statuses := make([]lp.BasisStatus, n+len(s.Model.Rows))
	for v := range statuses {
		switch s.solver.State(v) {
		case simplex.Basic:
			statuses[v] = lp.Basic
		case simplex.AtUpper:
			statuses[v] = lp.AtUpper
		default:
			statuses[v] = lp.AtLower
		}
	}
	return &lp.Basis{Variables: statuses[:n:n], Rows: statuses[n:]}
}
