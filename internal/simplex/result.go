package simplex

import (
	"context"
	"math/big"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex/padic"
)

// The methods in this file describe the basis at which Solve found the problem
// Optimal or Unbounded. They are valid until the solver is next changed, and
// safe for concurrent use.

// State returns the place of variable v in the basis.
func (s *Solver) State(v int) State { return s.state[v] }

// Work returns the effort spent so far.
func (s *Solver) Work() Work { return s.work }

// Objective returns the cost of the basis's point.
func (s *Solver) Objective() *big.Rat {
	var sum, t big.Int
	for k, v := range s.cost.Index {
		sum.Add(&sum, t.Mul(s.cost.Num[k], s.values.num[v]))
	}
	return new(big.Rat).SetFrac(&sum, t.Mul(s.cost.Den, s.values.den))
}

// Value returns the value of variable v.
func (s *Solver) Value(v int) *big.Rat {
	if s.state[v] != Basic && s.unit[v] == one {
		return s.restingValue(v)
	}
	return scaledQuotient(s.values.num[v], one, s.values.den, s.unit[v])
}

// AtBounds reports whether the value of v equals its lower and its upper bound,
// more cheaply than Value could.
func (s *Solver) AtBounds(v int) (lower, upper bool) {
	if state := s.state[v]; state != Basic {
		return state == AtLower, state == AtUpper || s.fixed[v]
	}
	var excess, scratch big.Int
	equals := func(bound *big.Rat) bool {
		switch {
		case bound == nil || bound.Sign() != s.values.num[v].Sign():
			return false
		case bound.Sign() == 0:
			return true
		}
		return s.values.excess(&excess, &scratch, v, bound).Sign() == 0
	}
	return equals(s.lower[v]), equals(s.upper[v])
}

// ReducedCost returns the rate of the cost in variable v, which is 0 if v is
// basic. For a row's variable, that is the row's dual value.
func (s *Solver) ReducedCost(v int) *big.Rat {
	return scaledQuotient(s.reduced.num[v], s.unit[v], s.reduced.den, one)
}

// HasValue reports whether Value(v) is x, without the gcd that Value needs.
func (s *Solver) HasValue(v int, x *big.Rat) bool {
	return isQuotient(x, s.values.num[v], one, s.values.den, s.unit[v])
}

// HasReducedCost is HasValue for ReducedCost.
func (s *Solver) HasReducedCost(v int, x *big.Rat) bool {
	return isQuotient(x, s.reduced.num[v], s.unit[v], s.reduced.den, one)
}

// isQuotient reports whether x is (num*up)/(den*down), where only num can be 0 or less.
func isQuotient(x *big.Rat, num, up, den, down *big.Int) bool {
	if x.Sign() == 0 || x.Sign() != num.Sign() {
		return x.Sign() == num.Sign()
	}
	var left, right big.Int
	left.Mul(left.Mul(num, up), denominator(x))
	right.Mul(right.Mul(den, down), x.Num())
	return left.Cmp(&right) == 0
}

// Result returns Value and ReducedCost for every variable. After an error, some
// are missing.
func (s *Solver) Result(ctx context.Context) (values, reducedCosts []*big.Rat, err error) {
	values, reducedCosts = make([]*big.Rat, len(s.state)), make([]*big.Rat, len(s.state))
	// Each fraction costs a gcd, and long ones are worth sharing out.
	const longBits = 256
	threads := 1
	if s.values.den.BitLen()+s.reduced.den.BitLen() > longBits {
		threads = s.threads
	}
	err = budget.ForEach(ctx, threads, len(s.state), func(v int) {
		values[v] = s.Value(v)
		reducedCosts[v] = s.ReducedCost(v)
	})
	return values, reducedCosts, err
}

// Ray returns, for an unbounded problem, a feasible direction of falling cost,
// over all variables and sorted.
func (s *Solver) Ray() []exact.Entry { return s.outerColumn(s.ray, one) }

// Column returns the nonzero rates of all variables, v included, as the
// nonbasic variable v rises. They are sorted.
func (s *Solver) Column(v int) []exact.Entry {
	column, _ := s.basis.column(context.Background(), v) // only cancellation fails
	return s.outerColumn(column, s.unit[v])
}

func (s *Solver) outerColumn(column padic.Vector, unit *big.Int) []exact.Entry {
	rates := make([]*big.Rat, len(column.Index))
	quotients(rates, column.Num, column.Den, func(k int) (up, down *big.Int) { return unit, s.unit[column.Index[k]] })
	entries := make([]exact.Entry, len(rates))
	for k, v := range column.Index {
		entries[k] = exact.Entry{Index: int(v), Value: rates[k]}
	}
	return entries
}

// Row returns the nonzero rates of variable v in the nonbasic variables, fixed
// ones included. They are sorted.
func (s *Solver) Row(v int) []exact.Entry {
	row, _ := s.basis.row(context.Background(), v) // only cancellation fails
	entries := make([]exact.Entry, len(row.Index))
	for k, w := range row.Index {
		entries[k] = exact.Entry{Index: int(w), Value: scaledQuotient(row.Num[k], s.unit[w], row.Den, s.unit[v])}
	}
	return entries
}

// scaledQuotient returns (num*up)/(den*down).
func scaledQuotient(num, up, den, down *big.Int) *big.Rat {
	if num.Sign() == 0 {
		return zeroRat
	}
	if up != one {
		num = new(big.Int).Mul(num, up)
	}
	if down != one {
		den = new(big.Int).Mul(den, down)
	}
	return quotient(num, den)
}
