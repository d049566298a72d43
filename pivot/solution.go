package pivot

import (
	"context"
	"math/big"
	"slices"
	"strconv"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
	"github.com/alloptima/alloptima/internal/standard"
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
// Model, Slacks, Status, Notes and Threads are set. Its numbers, and those that
// its methods return, may be shared and must not be changed.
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
	// which the variables can move without changing any slack. The vectors
	// may overlap in memory, so copy one before changing it.
	Lines [][]*big.Rat

	// Notes say what was wrong with the basis that Solve was given, if anything.
	Notes []string

	// Threads is Options.Threads. It limits all that is computed from the
	// solution, except where a later call is given a limit of its own.
	Threads int

	// Near is set only by Within. The optimal face is then a near-optimal set.
	Near *Near

	solver *simplex.Solver
	sides  []sides // by the solver's variable
	lines  lineality
}

// sides holds the slacks of a variable's or a row's two bounds, or -1.
type sides struct{ lower, upper int }

// Entry is one entry of a sparse vector. Vectors are sorted by Index.
type Entry struct {
	Index int
	Value *big.Rat
}

// hasBasis reports whether s is an optimum that Solve found.
func (s *Solution) hasBasis() bool { return s != nil && s.Status == Optimal && s.sides != nil }

// hasSlack reports whether s has a basis, and k is the index of one of its slacks.
func (s *Solution) hasSlack(k int) bool { return s.hasBasis() && 0 <= k && k < len(s.Slacks) }

// variable returns the solver's variable that a slack measures.
func (s *Solution) variable(slack int) int { return standard.Variable(s.Model, s.Slacks[slack]) }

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
	s.Objective = exact.NegatedIf(maximize, s.solver.Objective())
	if m.Constant != nil {
		s.Objective = new(big.Rat).Add(s.Objective, m.Constant)
	}
	s.Prices = make([]*big.Rat, len(m.Rows))
	for i := range s.Prices {
		s.Prices[i] = exact.NegatedIf(maximize, reduced[n+i])
	}
	s.Values = exact.Zeros(len(s.Slacks))
	s.ReducedCosts = exact.Zeros(len(s.Slacks))
	for k, slack := range s.Slacks {
		v := s.variable(k)
		if s.resting(v) == k {
			s.Nonbasic = append(s.Nonbasic, k)
			s.ReducedCosts[k] = exact.NegatedIf(slack.Upper, reduced[v])
		} else {
			s.Values[k] = exact.NegatedIf(slack.Upper, simplex.Difference(values[v], standard.SlackBound(m, slack)))
		}
	}
	s.X = values[:n:n]
	return s.findLines(ctx)
}

// Column returns the nonzero rates at which the basic slacks and the model's
// variables change as a nonbasic slack rises. The variables' rates are
// orthogonal to Lines. Both are nil for any other index, or if there is no optimum.
// Each call is an exact sparse solve on one thread; calls may be concurrent.
func (s *Solution) Column(slack int) (slacks, variables []Entry) {
	if !s.hasSlack(slack) || s.resting(s.variable(slack)) != slack {
		return nil, nil
	}
	falls := s.Slacks[slack].Upper
	for _, e := range s.solver.Column(s.variable(slack)) {
		rate := exact.NegatedIf(falls, e.Value)
		if e.Index < len(s.Model.Variables) {
			variables = append(variables, Entry{Index: e.Index, Value: rate})
		}
		if k := s.sides[e.Index].lower; k >= 0 && k != slack {
			slacks = append(slacks, Entry{Index: k, Value: rate})
		}
		if k := s.sides[e.Index].upper; k >= 0 && k != slack {
			slacks = append(slacks, Entry{Index: k, Value: exact.NegatedIf(!falls, e.Value)})
		}
	}
	if len(s.Lines) > 0 {
		variables = exact.Convert[Entry](s.lines.project(exact.Convert[exact.Entry](variables)))
	}
	return slacks, variables
}

// Row returns the nonzero rates of a basic slack in the nonbasic slacks. Giving
// that slack a multiplier t takes t times those rates from ReducedCosts, and adds
// t times prices to Prices. Both are nil for any other index, or if there is no
// optimum. Each call is an exact sparse solve; calls may be concurrent.
func (s *Solution) Row(slack int) (nonbasic, prices []Entry) {
	if !s.hasSlack(slack) || s.resting(s.variable(slack)) == slack {
		return nil, nil
	}
	v, n := s.variable(slack), len(s.Model.Variables)
	if opposite := s.resting(v); opposite >= 0 {
		return []Entry{{Index: opposite, Value: big.NewRat(-1, 1)}}, nil
	}
	upper := s.Slacks[slack].Upper
	flip := upper != (s.Model.Sense == lp.Maximize)
	for _, e := range s.solver.Row(v) {
		if k := s.resting(e.Index); k >= 0 {
			nonbasic = append(nonbasic, Entry{Index: k, Value: exact.NegatedIf(upper != s.Slacks[k].Upper, e.Value)})
		}
		if e.Index >= n {
			prices = append(prices, Entry{Index: e.Index - n, Value: exact.NegatedIf(!flip, e.Value)})
		}
	}
	if v >= n {
		// A row's slack prices its own row too.
		prices = append(prices, Entry{Index: v - n, Value: exact.Unit(flip)})
		slices.SortFunc(prices, func(a, b Entry) int { return a.Index - b.Index })
	}
	return nonbasic, prices
}
