package pivot

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/simplex"
	"github.com/alloptima/alloptima/internal/standard"
	"github.com/alloptima/alloptima/lp"
)

// Options adjusts Solve. A nil *Options means the defaults.
type Options struct {
	// Start is a basis to start from. One that is singular or not optimal is
	// repaired, and Solution.Notes says so.
	Start *lp.Basis

	// Threads is the most cores to use; 0 or less means all. It changes no
	// result. Whatever is computed from the Solution inherits the limit.
	Threads int
}

// check returns an error that names the option which does not fit m, if any.
func (o *Options) check(m *lp.Model) error {
	b := o.Start
	if b == nil {
		return nil
	}
	if len(b.Variables) != len(m.Variables) || len(b.Rows) != len(m.Rows) {
		return fmt.Errorf("pivot: Options.Start: the starting basis has %d variables and %d rows, but the model has %d and %d",
			len(b.Variables), len(b.Rows), len(m.Variables), len(m.Rows))
	}
	for _, status := range slices.Concat(b.Variables, b.Rows) {
		if status < lp.Basic || status > lp.AtUpper {
			return fmt.Errorf("pivot: Options.Start: there is no BasisStatus %d", status)
		}
	}
	return nil
}

// Solve finds an optimal basis of m, or proves that m is infeasible or
// unbounded. Integer declarations are ignored. A model read from a tableau
// starts from the tableau's basis, and keeps that basis if it is optimal.
//
// The error is that of m.Validate, one that names a bad option, or the cause of
// a cancelled context.
func Solve(ctx context.Context, m *lp.Model, opts *Options) (*Solution, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	opts = cmp.Or(opts, &Options{})
	if err := opts.check(m); err != nil {
		return nil, err
	}
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	s := &Solution{Model: m, Threads: opts.Threads}
	var err error
	budget.NewSpare(opts.Threads).Both(
		func() { s.Slacks = m.Slacks() },
		func() { err = s.findBasis(ctx, opts) },
	)
	if err == nil && s.Status == Optimal {
		err = s.describe(ctx)
	}
	if err != nil {
		return nil, err
	}
	return s, nil
}

// findBasis runs the solver, and sets Status.
func (s *Solution) findBasis(ctx context.Context, opts *Options) (err error) {
	m := s.Model
	s.solver = simplex.New(standard.Problem(m, opts.Threads))
	switch {
	case opts.Start != nil:
		err = s.start(ctx, opts.Start, "the starting basis is not optimal in exact arithmetic; solved on from there")
	case m.Basic != nil:
		err = s.start(ctx, tableauBasis(m), "the tableau is not final; solved on from there")
	}
	if err != nil {
		return err
	}
	status, err := s.solver.SolveToVertex(ctx)
	switch status {
	case simplex.Infeasible:
		s.Status = Infeasible
	case simplex.Unbounded:
		s.Status = Unbounded
	}
	return err
}

func tableauBasis(m *lp.Model) *lp.Basis {
	b := &lp.Basis{Variables: make([]lp.BasisStatus, len(m.Variables)), Rows: make([]lp.BasisStatus, len(m.Rows))}
	for j := range b.Variables {
		b.Variables[j] = lp.AtLower
	}
	for i, j := range m.Basic {
		b.Variables[j] = lp.Basic
		b.Rows[i] = lp.AtLower
	}
	return b
}

// start hands the solver a basis, and notes what is wrong with it.
func (s *Solution) start(ctx context.Context, b *lp.Basis, notOptimal string) error {
	repairs, err := s.solver.StartFrom(ctx, standard.States(b))
	if err != nil {
		return err
	}
	if repairs > 0 {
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
// if the model has no optimum or s did not come from Solve.
func (s *Solution) Basis() *lp.Basis {
	if !s.hasBasis() {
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
