package simplex

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex/blocks"
	"github.com/alloptima/alloptima/internal/simplex/rational"
	"github.com/alloptima/alloptima/internal/simplex/revised"
)

// Solver holds a problem and a basis. Methods that only read the last result
// are safe for concurrent use; the others are not.
type Solver struct {
	*matrix
	lower, upper []*big.Rat
	fixed        []bool
	crossed      int // variables whose lower bound is above their upper
	cost         rational.Vector
	state        []State
	threads      int

	// These follow from the above. Each is nil until it is needed.
	basis           *basis
	values, reduced []rational.Number // by variable; their entries never change

	// The float solver, made when it is first needed.
	scaling                      *scaling
	float                        *revised.Solver
	floatHasBounds, floatHasCost bool
	costShift                    int // float cost = cost * 2^(costShift + the variable's exponent), roughly
	guess                        []float64

	ray   rational.Vector // the proof of an unbounded problem
	stuck violation       // the proof of an infeasible one
	work  Work
}

// New returns a solver for p, at the basis of all the rows' variables.
func New(p *Problem) *Solver {
	a := newMatrix(p)
	total := a.n + a.m
	s := &Solver{
		matrix:  a,
		threads: p.Threads,
		lower:   make([]*big.Rat, total),
		upper:   make([]*big.Rat, total),
		fixed:   make([]bool, total),
		state:   make([]State, total),
	}
	for v := range total {
		if v < a.n {
			s.state[v] = AtLower
		}
		s.SetBounds(v, p.Lower[v], p.Upper[v])
	}
	s.SetCost(p.Cost)
	return s
}

// Clone returns an independent solver with the same problem, basis and result.
func (s *Solver) Clone() *Solver {
	c := *s
	c.lower, c.upper = slices.Clone(s.lower), slices.Clone(s.upper)
	c.fixed, c.state = slices.Clone(s.fixed), slices.Clone(s.state)
	c.float, c.floatHasBounds, c.floatHasCost, c.guess = nil, false, false, nil
	return &c
}

// SetThreads replaces the limit on threads.
func (s *Solver) SetThreads(threads int) { s.threads = threads }

// SetCost replaces the whole cost.
func (s *Solver) SetCost(cost []exact.Entry) {
	s.cost = toVector(cost)
	s.reduced = nil
	s.floatHasCost = false
}

// SetBounds replaces the bounds of variable v; nil means no bound.
func (s *Solver) SetBounds(v int, lower, upper *big.Rat) {
	before := s.restingValue(v)
	if compareBounds(s.lower[v], s.upper[v]) > 0 {
		s.crossed--
	}
	order := compareBounds(lower, upper)
	if order > 0 {
		s.crossed++
	}
	s.lower[v], s.upper[v] = lower, upper
	s.fixed[v] = order == 0
	s.state[v] = s.possibleState(v, s.state[v])
	if s.floatHasBounds {
		s.loadBounds(v)
	}
	if s.values != nil && compareBounds(before, s.restingValue(v)) != 0 {
		s.values = nil
	}
}

func compareBounds(lower, upper *big.Rat) int {
	switch {
	case lower == nil || upper == nil:
		return -1
	case lower == upper:
		return 0
	}
	return rational.FromRat(lower).Cmp(rational.FromRat(upper))
}

// possibleState returns the state nearest to wanted that v's bounds allow.
func (s *Solver) possibleState(v int, wanted State) State {
	switch {
	case wanted == Basic:
		return Basic
	case s.upper[v] != nil && (s.lower[v] == nil || wanted == AtUpper && !s.fixed[v]):
		return AtUpper
	case s.lower[v] != nil:
		return AtLower
	}
	return AtZero
}

// restingValue is the value of v if it is nonbasic, and otherwise 0.
func (s *Solver) restingValue(v int) *big.Rat {
	switch s.state[v] {
	case AtLower:
		if s.lower[v] != nil {
			return s.lower[v]
		}
	case AtUpper:
		return s.upper[v]
	}
	return zeroRat
}

// SetBasis makes the next solve start from the given state of each variable.
// If they do not form a basis it keeps as much as it can, and returns how many
// variables it had to move into or out of the basis.
func (s *Solver) SetBasis(state []State) (repairs int) {
	repairs, _ = s.StartFrom(context.Background(), state) // Only cancellation fails.
	return repairs
}

// StartFrom is SetBasis with a context, whose cause is its only error.
func (s *Solver) StartFrom(ctx context.Context, state []State) (repairs int, err error) {
	s.adopt(state)
	return s.factor(ctx)
}

// adopt moves to another basis and forgets only what that changes.
func (s *Solver) adopt(state []State) {
	for v, wanted := range state {
		if wanted != s.state[v] {
			s.setState(v, wanted)
		}
	}
}

func (s *Solver) setState(v int, wanted State) {
	wanted = s.possibleState(v, wanted)
	if (wanted == Basic) != (s.state[v] == Basic) {
		s.basis, s.reduced = nil, nil
	}
	if wanted != s.state[v] {
		s.state[v], s.values = wanted, nil
	}
}

// factor factors the basis, after replacing dependent columns by rows'
// variables. It returns how many variables that moved.
func (s *Solver) factor(ctx context.Context) (repairs int, err error) {
	if s.basis != nil {
		return 0, nil
	}
	b, core := newBasis(s.matrix, s.state)
	b.system = blocks.Factor(ctx, core, len(b.rows))
	if b.system != nil {
		s.basis = b
		return 0, nil
	}
	part := blocks.Independent(ctx, core, len(b.rows))
	if ctx.Err() != nil {
		return 0, context.Cause(ctx)
	}
	for _, place := range part.Columns {
		b.place[b.columns[place]] = -1
	}
	for _, place := range part.Rows {
		b.place[b.rows[place]] = -1
	}
	for v, place := range b.place {
		if place < 0 {
			continue
		}
		repairs++
		if v < s.n {
			s.setState(v, AtLower)
		} else {
			s.setState(v, Basic)
		}
	}
	return repairs, s.factorNonsingular(ctx)
}

func (s *Solver) factorNonsingular(ctx context.Context) error {
	b, core := newBasis(s.matrix, s.state)
	b.system = blocks.FactorNonsingular(ctx, core)
	if b.system == nil {
		return context.Cause(ctx)
	}
	s.basis = b
	return nil
}

// evaluate computes the values and the reduced costs at the basis.
func (s *Solver) evaluate(ctx context.Context) error {
	const worthAThread = 200 // columns in the core
	if _, err := s.factor(ctx); err != nil {
		return err
	}
	needsBoth := s.values == nil && s.reduced == nil
	if !needsBoth || len(s.basis.columns) < worthAThread {
		return cmp.Or(s.computeReduced(ctx), s.computeValues(ctx))
	}
	var reducedErr, valuesErr error
	budget.NewSpare(s.threads).Both(
		func() { reducedErr = s.computeReduced(ctx) },
		func() { valuesErr = s.computeValues(ctx) },
	)
	return cmp.Or(reducedErr, valuesErr)
}

func (s *Solver) computeValues(ctx context.Context) (err error) {
	if s.values != nil {
		return nil
	}
	var nonbasic rational.Vector
	for v := range s.state {
		if value := s.restingValue(v); value.Sign() != 0 {
			nonbasic.Push(int32(v), rational.FromRat(value))
		}
	}
	s.values, err = s.basis.denseImage(ctx, s.basis.extend, nonbasic)
	return err
}

func (s *Solver) computeReduced(ctx context.Context) (err error) {
	if s.reduced == nil {
		s.reduced, err = s.basis.denseImage(ctx, s.basis.reduce, s.cost)
	}
	return err
}

// excess returns the value of v less a bound.
func (s *Solver) excess(v int, bound *big.Rat) rational.Number {
	return s.values[v].Sub(rational.FromRat(bound))
}

// compareValue returns the sign of that excess, more cheaply.
func (s *Solver) compareValue(v int, bound *big.Rat) int {
	return s.values[v].Cmp(rational.FromRat(bound))
}
