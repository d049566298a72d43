package simplex

import (
	"context"
	"math/big"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex/rational"
)

// The methods in this file describe the basis at which Solve found the problem
// Optimal or Unbounded. They are valid until the solver is next changed, and
// safe for concurrent use.

// State returns the place of variable v in the basis.
func (s *Solver) State(v int) State { return s.state[v] }

// Work returns the effort spent so far.
func (s *Solver) Work() Work { return s.work }

// Objective returns the cost of the basis's point.
func (s *Solver) Objective() *big.Rat { return rational.Dot(s.cost, s.values).Rat() }

// Value returns the value of variable v.
func (s *Solver) Value(v int) *big.Rat {
	if s.state[v] != Basic {
		return s.restingValue(v)
	}
	return s.values[v].Rat()
}

// AtBounds reports whether the value of v equals its lower and its upper bound,
// more cheaply than Value could.
func (s *Solver) AtBounds(v int) (lower, upper bool) {
	if state := s.state[v]; state != Basic {
		return state == AtLower, state == AtUpper || s.fixed[v]
	}
	equals := func(bound *big.Rat) bool { return bound != nil && s.HasValue(v, bound) }
	return equals(s.lower[v]), equals(s.upper[v])
}

// ReducedCost returns the rate of the cost in variable v, which is 0 if v is
// basic. For a row's variable, that is the row's dual value.
func (s *Solver) ReducedCost(v int) *big.Rat { return s.reduced[v].Rat() }

// HasValue reports whether Value(v) is x, without the gcd that Value needs.
func (s *Solver) HasValue(v int, x *big.Rat) bool { return s.compareValue(v, x) == 0 }

// HasReducedCost is HasValue for ReducedCost.
func (s *Solver) HasReducedCost(v int, x *big.Rat) bool {
	return s.reduced[v].Cmp(rational.FromRat(x)) == 0
}

// Result returns Value and ReducedCost for every variable. After an error, some
// are missing.
func (s *Solver) Result(ctx context.Context) (values, reducedCosts []*big.Rat, err error) {
	const chunk = 128 // variables
	total := len(s.state)
	values, reducedCosts = make([]*big.Rat, total), make([]*big.Rat, total)
	err = budget.ForEach(ctx, s.threads, (total+chunk-1)/chunk, func(k int) {
		from, to := k*chunk, min((k+1)*chunk, total)
		rational.Rats(values[from:to], s.values[from:to])
		rational.Rats(reducedCosts[from:to], s.reduced[from:to])
	})
	return values, reducedCosts, err
}

// Ray returns, for an unbounded problem, a feasible direction of falling cost,
// over all variables and sorted.
func (s *Solver) Ray() []exact.Entry { return s.ray.Entries() }

// Column returns the nonzero rates of all variables, v included, as the
// nonbasic variable v rises. They are sorted.
func (s *Solver) Column(v int) []exact.Entry {
	column, _ := s.basis.column(context.Background(), v) // Only cancellation fails.
	return column.Entries()
}

// Row returns the nonzero rates of variable v in the nonbasic variables, fixed
// ones included. They are sorted.
func (s *Solver) Row(v int) []exact.Entry {
	row, _ := s.basis.row(context.Background(), v) // Only cancellation fails.
	return row.Entries()
}
