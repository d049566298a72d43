package simplex

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex/padic"
	"github.com/alloptima/alloptima/internal/simplex/revised"
)

// Solver holds a problem and a basis. Methods that only read the last result
// are safe for concurrent use; the others are not.
type Solver struct {
	*matrix
	lower, upper []*big.Rat // in inner units, as is all else here
	fixed        []bool
	crossed      int // variables whose lower bound is above their upper
	cost         padic.Vector
	state        []State
	threads      int

	// These follow from the above. Each is nil until it is needed.
	basis   *basis
	values  *dense
	reduced *dense

	// The float solver, made when it is first needed.
	scaling                      *scaling
	float                        *revised.Solver
	floatHasBounds, floatHasCost bool
	costShift                    int // float cost = inner cost * 2^(costShift + the variable's exponent), roughly
	guess, outerScale            []float64

	ray   padic.Vector // the proof of an unbounded problem
	stuck violation    // the proof of an infeasible one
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
	s.cost, s.reduced, s.floatHasCost = s.innerCost(cost), nil, false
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
	s.lower[v], s.upper[v], s.fixed[v] = s.innerBound(v, lower), s.innerBound(v, upper), order == 0
	s.state[v] = s.possibleState(v, s.state[v])
	if s.floatHasBounds {
		s.loadBounds(v)
	}
	if s.values != nil && before.Cmp(s.restingValue(v)) != 0 {
		s.values = nil
	}
}

func compareBounds(lower, upper *big.Rat) int {
	switch {
	case lower == nil || upper == nil:
		return -1
	case lower.IsInt() && upper.IsInt():
		return lower.Num().Cmp(upper.Num())
	case lower.Sign() == 0:
		return -upper.Sign()
	}
	return lower.Cmp(upper)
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
	s.adopt(state)
	return s.factor()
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
func (s *Solver) factor() (repairs int) {
	if s.basis != nil {
		return 0
	}
	b, core := newBasis(s.matrix, s.state)
	var part padic.Independent
	if b.system, part = padic.Factor(core, len(b.rows)); b.system != nil {
		s.basis = b
		return 0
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
		if repairs++; v < s.n {
			s.setState(v, AtLower)
		} else {
			s.setState(v, Basic)
		}
	}
	s.factorNonsingular()
	return repairs
}

func (s *Solver) factorNonsingular() {
	b, core := newBasis(s.matrix, s.state)
	b.system = padic.FactorNonsingular(core)
	s.basis = b
}

// evaluate computes the values and the reduced costs at the basis.
func (s *Solver) evaluate(ctx context.Context) error {
	const worthAThread = 200 // columns in the core
	s.factor()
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

func (s *Solver) computeValues(ctx context.Context) error {
	if s.values != nil {
		return nil
	}
	var nonbasic []exact.Entry
	for v := range s.state {
		if value := s.restingValue(v); value.Sign() != 0 {
			nonbasic = append(nonbasic, exact.Entry{Index: v, Value: value})
		}
	}
	x, err := s.basis.extend(ctx, overOneDenominator(nonbasic))
	if err == nil {
		s.values = expand(x, len(s.state))
	}
	return err
}

func (s *Solver) computeReduced(ctx context.Context) error {
	if s.reduced != nil {
		return nil
	}
	d, err := s.basis.reduce(ctx, s.cost)
	if err == nil {
		s.reduced = expand(d, len(s.state))
	}
	return err
}
