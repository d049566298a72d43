package simplex

import (
	"context"
	"math/big"

	"github.com/alloptima/alloptima/internal/simplex/rational"
)

// maxRefinements is how often the float solver may try again before exact
// pivots take over.
const maxRefinements = 40

// Solve finds the exact outcome, starting from the last basis. Its only error
// is the cause of a cancelled context.
func (s *Solver) Solve(ctx context.Context) (Status, error) { return s.solve(ctx, false) }

// SolveToVertex is Solve, but an optimal basis also has every free variable
// basic and every fixed variable nonbasic, as far as that is possible. A free
// variable stays nonbasic only if its column is a line of the feasible set, and
// a fixed one stays basic only if the other fixed variables determine it.
func (s *Solver) SolveToVertex(ctx context.Context) (Status, error) {
	if s.knownOptimal() && s.unsettled() {
		s.loadFloat()
		s.float.SetBasis(s.state)
		if s.float.Settle(ctx) {
			s.adopt(s.float.State)
			if err := s.evaluate(ctx); err != nil {
				return Unknown, err
			}
		}
	}
	status, err := s.solve(ctx, true)
	if status != Optimal {
		return status, err
	}
	if err := s.settle(ctx); err != nil {
		return Unknown, err
	}
	return Optimal, nil
}

// IsOptimal reports whether the basis is optimal as it stands. If it is, Solve
// keeps it.
func (s *Solver) IsOptimal(ctx context.Context) (bool, error) {
	err := s.evaluate(ctx)
	return s.knownOptimal(), err
}

func (s *Solver) knownOptimal() bool {
	return s.crossed == 0 && s.values != nil && s.reduced != nil && s.chooseEntering(true) < 0 && s.feasible()
}

func (s *Solver) feasible() bool {
	leave, _ := s.chooseLeaving(true)
	return leave < 0
}

func (s *Solver) unsettled() bool {
	for v, state := range s.state {
		if state == AtZero || state == Basic && s.fixed[v] {
			return true
		}
	}
	return false
}

// solve lets the float solver propose, and proves or refutes each proposal.
func (s *Solver) solve(ctx context.Context, vertex bool) (Status, error) {
	if s.crossed > 0 {
		return Infeasible, nil
	}
	if s.knownOptimal() {
		return Optimal, nil
	}
	s.loadFloat()
	zoom := magnification{dual: s.costShift}
	var last []rational.Number
	for round := 0; ; round++ {
		claim := s.solveFloat(ctx, vertex)
		if ctx.Err() != nil {
			return Unknown, context.Cause(ctx)
		}
		if status, err := s.prove(ctx, claim, s.float.Witness); status != Unknown || err != nil {
			return status, err
		}
		stuck := len(last) > 0 && &s.values[0] == &last[0] // The basis has not changed.
		if stuck || round == maxRefinements {
			return s.pivotExactly(ctx)
		}
		last = s.values
		s.work.Refinements++
		s.loadErrors(&zoom)
	}
}

// prove returns the outcome that the basis proves, with the help of the float
// solver's claim and witness. If that is Unknown, the basis has been evaluated.
func (s *Solver) prove(ctx context.Context, claim Status, witness int) (Status, error) {
	if claim == Infeasible {
		if _, err := s.factor(ctx); err != nil {
			return Unknown, err
		}
		if proven, err := s.outOfReach(ctx, witness); err != nil {
			return Unknown, err
		} else if proven {
			return Infeasible, nil
		}
	}
	if optimal, err := s.IsOptimal(ctx); err != nil {
		return Unknown, err
	} else if optimal {
		return Optimal, nil
	}
	if claim == Unbounded && s.improves(witness) && s.feasible() {
		column, err := s.basis.column(ctx, witness)
		if err != nil {
			return Unknown, err
		}
		direction := -s.reduced[witness].Sign()
		if leave, _, _ := s.ratioTest(column, direction); leave < 0 {
			s.setRay(column, direction)
			return Unbounded, nil
		}
	}
	return Unknown, nil
}

// outOfReach reports whether v's row keeps it beyond one of its bounds wherever
// the nonbasic variables lie within theirs. If so, it records that proof.
func (s *Solver) outOfReach(ctx context.Context, v int) (bool, error) {
	row, err := s.basis.row(ctx, v)
	if err != nil {
		return false, err
	}
	misses := func(target *big.Rat, direction int) bool {
		if target == nil {
			return false
		}
		gap := rational.NewSums(1)
		defer gap.Release()
		gap.Add(0, rational.One, rational.FromRat(target))
		for k, w := range row.Index {
			best := s.boundAhead(int(w), direction*row.Value[k].Sign())
			if best == nil {
				return false
			}
			gap.Add(0, row.Value[k].Neg(), rational.FromRat(best))
		}
		return gap.Take(0).Sign() == direction
	}
	switch {
	case misses(s.lower[v], 1):
		s.stuck = violation{v, 1}
	case misses(s.upper[v], -1):
		s.stuck = violation{v, -1}
	default:
		return false, nil
	}
	return true, nil
}
