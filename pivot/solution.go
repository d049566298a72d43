package pivot

import (
	"context"
	"math/big"
	"strconv"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
	"github.com/alloptima/alloptima/lp"
)

// Status is the outcome of Solve.
type Status int

// A model has an optimum, has no feasible point, or improves without end.
const (
	Optimal Status = iota
	Infeasible
	Unbounded
)

// String returns "optimal", "infeasible" or "unbounded".
func (s Status) String() string {
	switch s {
	case Optimal:
		return "optimal"
	case Infeasible:
		return "infeasible"
	case Unbounded:
		return "unbounded"
	}
	return "Status(" + strconv.Itoa(int(s)) + ")"
}

// Solution is one optimal basis of a model. Unless Status is Optimal, only
// Model, Slacks, Status and Notes are set. Its numbers, and those that its
// methods return, may be shared and must not be changed.
type Solution struct {
	Model  *lp.Model
	Slacks []lp.Slack
	Status Status

	Objective *big.Rat
	X         []*big.Rat // the basis's CPF, by variable; orthogonal to Lines
	Nonbasic  []int      // the slacks held at zero, sorted

	// Values and ReducedCosts are by slack. Neither is negative, whatever the
	// sense: a reduced cost is what the objective loses per unit of the slack.
	Values, ReducedCosts []*big.Rat

	// Prices gives, by row, the objective's rate of change in the right-hand
	// side for as long as this basis stays optimal.
	Prices []*big.Rat

	// Lines is a basis, in primitive integer vectors, of the directions in
	// which the variables can move without changing any slack.
	Lines [][]*big.Rat

	// Notes say what was wrong with the basis that Solve was given, if anything.
	Notes []string

	solver *simplex.Solver
	sides  []sides // by the solver's variable
	lines  lineality
}

// sides holds the slacks of a variable's or a row's two bounds, or -1.
type sides struct{ lower, upper int }

// Entry is one entry of a sparse vector: an int Index and a *big.Rat Value.
// Vectors are sorted by Index.
type Entry = exact.Entry

// variable returns the solver's variable that a slack measures.
func (s *Solution) variable(slack int) int {
	if s.Slacks[slack].Row {
		return len(s.Model.Variables) + s.Slacks[slack].Index
	}
	return s.Slacks[slack].Index
}

// resting returns the nonbasic slack of the solver's variable v, or -1.
func (s *Solution) resting(v int) int {
	switch s.solver.State(v) {
	case simplex.AtLower:
		return s.sides[v].lower
	case simplex.AtUpper:
		return s.sides[v].upper
	}
	return -1
}

// describe fills in the solution from the solver's optimal basis.
func (s *Solution) describe(ctx context.Context) error {
	m, n := s.Model, len(s.Model.Variables)
	maximize := m.Sense == lp.Maximize
	s.sides = make([]sides, n+len(m.Rows))
	for v := range s.sides {
		s.sides[v] = sides{-1, -1}
	}
	for k, slack := range s.Slacks {
		if slack.Upper {
			s.sides[s.variable(k)].upper = k
		} else {
			s.sides[s.variable(k)].lower = k
		}
	}
	values, reduced, err := s.solver.Result(ctx)
	if err != nil {
		return err
	}
	s.Objective = negatedIf(maximize, s.solver.Objective())
	if m.Constant != nil {
		s.Objective = new(big.Rat).Add(s.Objective, m.Constant)
	}
	s.Prices = make([]*big.Rat, len(m.Rows))
	for i := range s.Prices {
		s.Prices[i] = negatedIf(maximize, reduced[n+i])
	}
	s.Values, s.ReducedCosts = make([]*big.Rat, len(s.Slacks)), make([]*big.Rat, len(s.Slacks))
	zero := big.NewRat(0, 1)
	for k, slack := range s.Slacks {
		v := s.variable(k)
		if s.resting(v) == k {
			s.Nonbasic = append(s.Nonbasic, k)
			s.Values[k], s.ReducedCosts[k] = zero, negatedIf(slack.Upper, reduced[v])
		} else {
			s.Values[k], s.ReducedCosts[k] = negatedIf(slack.Upper, simplex.Difference(values[v], bound(m, slack))), zero
		}
	}
	s.X = values[:n:n]
	return s.findLines(ctx)
}

func bound(m *lp.Model, slack lp.Slack) *big.Rat {
	switch {
	case slack.Row && slack.Upper:
		return m.Rows[slack.Index].Upper
	case slack.Row:
		return m.Rows[slack.Index].Lower
	case slack.Upper:
		return m.Variables[slack.Index].Upper
	}
	return m.Variables[slack.Index].Lower
}

func negatedIf(negate bool, x *big.Rat) *big.Rat {
	if negate && x.Sign() != 0 {
		return new(big.Rat).Neg(x)
	}
	return x
}

// Column returns the nonzero rates at which the basic slacks and the model's
// variables change as a nonbasic slack rises. The variables' rates are
// orthogonal to Lines. Both are nil for a basic slack, or if there is no optimum.
// Each call is an exact sparse solve; calls may be concurrent.
func (s *Solution) Column(slack int) (slacks, variables []Entry) {
	if s.Status != Optimal || s.resting(s.variable(slack)) != slack {
		return nil, nil
	}
	falls := s.Slacks[slack].Upper
	for _, e := range s.solver.Column(s.variable(slack)) {
		rate := negatedIf(falls, e.Value)
		if e.Index < len(s.Model.Variables) {
			variables = append(variables, Entry{Index: e.Index, Value: rate})
		}
		if k := s.sides[e.Index].lower; k >= 0 && k != slack {
			slacks = append(slacks, Entry{Index: k, Value: rate})
		}
		if k := s.sides[e.Index].upper; k >= 0 && k != slack {
			slacks = append(slacks, Entry{Index: k, Value: negatedIf(!falls, e.Value)})
		}
	}
	return slacks, s.lines.project(variables)
}

// Row returns the nonzero rates of a basic slack in the nonbasic slacks. Giving
// that slack a multiplier t takes t times those rates from ReducedCosts, and adds
// t times prices to Prices. Both are nil for a nonbasic slack, or if there is no
// optimum. Each call is an exact sparse solve; calls may be concurrent.
func (s *Solution) Row(slack int) (nonbasic, prices []Entry) {
	if s.Status != Optimal || s.resting(s.variable(slack)) == slack {
		return nil, nil
	}
	v, n := s.variable(slack), len(s.Model.Variables)
	if opposite := s.resting(v); opposite >= 0 {
		return []Entry{{Index: opposite, Value: big.NewRat(-1, 1)}}, nil
	}
	upper := s.Slacks[slack].Upper
	flip := upper != (s.Model.Sense == lp.Maximize)
	own := v >= n // a row's slack prices its own row too
	for _, e := range s.solver.Row(v) {
		if k := s.resting(e.Index); k >= 0 {
			nonbasic = append(nonbasic, Entry{Index: k, Value: negatedIf(upper != s.Slacks[k].Upper, e.Value)})
		}
		if own && e.Index > v {
			prices, own = append(prices, Entry{Index: v - n, Value: negatedIf(flip, big.NewRat(1, 1))}), false
		}
		if e.Index >= n {
			prices = append(prices, Entry{Index: e.Index - n, Value: negatedIf(!flip, e.Value)})
		}
	}
	if own {
		prices = append(prices, Entry{Index: v - n, Value: negatedIf(flip, big.NewRat(1, 1))})
	}
	return nonbasic, prices
}
