// Package revised is the sparse bounded-variable revised simplex method in
// float64. It only proposes bases: nothing that it reports is certain.
//
// The problem is to minimise a cost over n+m variables within bounds, where
// variable n+i is row i of a matrix times the first n. The caller scales it so
// that the numbers that matter are near 1.
package revised

import (
	"context"
	"math"
	"slices"

	"github.com/alloptima/alloptima/internal/simplex/lu"
)

// Status is the outcome of a solve.
type Status int

// The outcomes. Unknown means cancelled, or lost in rounding errors.
const (
	Unknown Status = iota
	Optimal
	Infeasible
	Unbounded
)

// State is the place of a variable in a basis.
type State int8

// The places of a variable.
const (
	Basic State = iota
	AtLower
	AtUpper
	AtZero // nonbasic, without bounds
)

const (
	strictTolerance = 1e-9 // on bounds and on reduced costs
	looseTolerance  = 1e-6 // what a solve in trouble falls back to
)

// Solver is a problem with a basis.
type Solver struct {
	// The caller sets these, by variable, at any time. Bounds may be infinite.
	Lower, Upper, Cost []float64

	// Threads is the most that a solve uses; 0 means all cores. It changes no result.
	Threads int

	// After a solve: the basis and its point; the basic variable whose row
	// shows the problem Infeasible, or the nonbasic one whose column shows it
	// Unbounded; and the number of pivots so far.
	State   []State
	X       []float64
	Witness int
	Pivots  int

	*Matrix
	movable            movableRows
	lower, upper, cost []float64 // the working problem: shifted and perturbed
	d                  []float64 // reduced costs; not kept up for fixed variables
	move               []int8    // +1 if a nonbasic variable can rise, -1 if it can fall, else 0
	head               []int32   // by position: the basic variable
	basics             []basic   // by position; X lags behind these during a solve

	factors  lu.Basis
	factored bool
	columns  lu.Sparse[float64]

	// These say that the point and the reduced costs were derived from the
	// factors, and that nothing has changed them since.
	freshPoint, freshCosts bool

	leaving        pricing   // by position
	entering       pricing   // by variable
	primalWeight   []float64 // by variable: Devex's estimate of its edge's squared length
	reference      []uint8   // by variable: 1 if it is in Devex's reference framework
	basicReference []uint8   // the same by position
	breakpoints    []breakpoint

	column, inverseRow, row, tau, flips, point, duals lu.Vector
	rowSums                                           []float64 // by row; all zero between uses
	oldHead                                           []int32
	oldBasics                                         []basic

	tolerance float64
	limit     int // on Pivots
	random    uint64
}

// basic is what a pivot needs to know of a basic variable, side by side in memory.
type basic struct {
	x, lower, upper float64
	weight          float64 // the squared length of its row of the basis's inverse
}

// New returns a solver at the basis of the rows' variables, with all bounds and
// costs zero.
func New(a *Matrix) *Solver {
	total := a.n + a.m
	s := &Solver{
		Matrix:         a,
		State:          make([]State, total),
		movable:        newMovableRows(a),
		move:           make([]int8, total),
		head:           make([]int32, a.m),
		basics:         make([]basic, a.m),
		leaving:        newPricing(a.m),
		entering:       newPricing(total),
		reference:      make([]uint8, total),
		basicReference: make([]uint8, a.m),
		rowSums:        make([]float64, a.m),
	}
	for _, v := range []*[]float64{&s.Lower, &s.Upper, &s.Cost, &s.X, &s.lower, &s.upper, &s.cost, &s.d, &s.primalWeight} {
		*v = make([]float64, total)
	}
	for v := range total {
		s.forgetBounds(v)
	}
	for j := range a.n {
		s.State[j] = AtLower
	}
	for i := range s.head {
		s.head[i] = int32(a.n + i)
		s.basics[i].weight = 1
	}
	s.factors.Threshold = 0.1
	return s
}

// SetBasis moves to a basis, which must have m basic variables. The factors
// stay if the basic variables do.
func (s *Solver) SetBasis(state []State) {
	vacant := 0
	for v, wanted := range state {
		if wanted == s.State[v] {
			continue
		}
		s.forgetBounds(v)
		if wanted != Basic {
			continue
		}
		for state[s.head[vacant]] == Basic {
			vacant++
		}
		s.head[vacant] = int32(v)
		s.basics[vacant] = basic{x: s.X[v], weight: 1}
		s.factored = false
	}
	copy(s.State, state)
}

// Solve pivots from the current basis: by the dual method until the point is
// feasible, then by the primal. Each may bend the problem a little to get on,
// so they take turns until the true problem needs neither.
func (s *Solver) Solve(ctx context.Context) Status { return s.solve(ctx, false) }

// SolveCold is Solve for a new solver, whose basis says nothing yet. It starts
// from a crash basis, and with the dual method even if the point is feasible.
func (s *Solver) SolveCold(ctx context.Context) Status {
	s.crash(ctx)
	return s.solve(ctx, true)
}

func (s *Solver) solve(ctx context.Context, cold bool) Status {
	const rounds = 12
	defer s.publishPoint()
	s.tolerance = strictTolerance
	s.limit = s.Pivots + 1000 + 5*(s.n+s.m)
	for round := range rounds {
		if round >= 4 {
			s.tolerance = min(10*s.tolerance, looseTolerance)
		}
		if !s.restore(ctx) {
			return Unknown
		}
		// After a change of cost, rounding errors in the point are no reason for the dual
		// method, which would begin by giving up that point.
		allowed := s.tolerance
		if round == 0 && !s.dualFeasible() {
			allowed = looseTolerance
		}
		status := Optimal
		switch {
		case !s.primalFeasible(allowed) || round == 0 && (cold || s.flipsPay()):
			status = s.dual(ctx, round == 0)
		case !s.dualFeasible():
			status = s.primal(ctx)
		default:
			return Optimal
		}
		if status != Optimal {
			return status
		}
	}
	return Unknown
}

// Started reports whether Solve has ever been called.
func (s *Solver) Started() bool { return s.limit > 0 }

// ReducedCosts returns the reduced cost of each variable, after a solve that
// ended Optimal. The slice lasts until the next solve.
func (s *Solver) ReducedCosts() []float64 { return s.d }

// publishPoint copies the values of the basic variables to X.
func (s *Solver) publishPoint() {
	for p, v := range s.head {
		s.X[v] = s.basics[p].x
	}
}

// restore makes the working problem the true one. It reports false if the
// context was cancelled before the basis was factored.
func (s *Solver) restore(ctx context.Context) bool {
	if ctx.Err() != nil {
		return false
	}
	if !slices.Equal(s.cost, s.Cost) {
		copy(s.cost, s.Cost)
		s.freshCosts = false
	}
	s.restoreBounds()
	return s.refresh(ctx)
}

// restoreBounds applies the true bounds wherever the working ones differ.
func (s *Solver) restoreBounds() {
	lower, upper, basicChanged := s.lower[:len(s.Lower)], s.upper[:len(s.Lower)], false
	for v, trueLower := range s.Lower {
		if lower[v] == trueLower && upper[v] == s.Upper[v] {
			continue
		}
		lower[v], upper[v] = trueLower, s.Upper[v]
		if s.State[v] == Basic {
			basicChanged = true
		} else {
			s.rest(int32(v), s.State[v])
		}
	}
	if basicChanged {
		s.applyBasicBounds()
	}
}

// forgetBounds makes the next restoreBounds apply the bounds and the state of v.
func (s *Solver) forgetBounds(v int) { s.lower[v] = math.NaN() }

func (s *Solver) applyBasicBounds() {
	for p, v := range s.head {
		s.makeBasic(int32(p), v)
	}
}

// makeBasic puts v in position p. It leaves the value there to the caller.
func (s *Solver) makeBasic(p, v int32) {
	s.head[p] = v
	s.basics[p].lower, s.basics[p].upper = s.lower[v], s.upper[v]
	s.State[v], s.move[v] = Basic, 0
	s.movable.set(v, false)
}

// setBasicBounds changes the working bounds of the variable in position p.
func (s *Solver) setBasicBounds(p int32, lower, upper float64) {
	v := s.head[p]
	s.lower[v], s.upper[v] = lower, upper
	s.basics[p].lower, s.basics[p].upper = lower, upper
}

// tolerate widens the bounds of the variable in position p to hold its value.
func (s *Solver) tolerate(p int32) {
	b := s.basics[p]
	s.setBasicBounds(p, min(b.lower, b.x), max(b.upper, b.x))
}

// rest makes v nonbasic at the wanted bound, or at one that it has.
func (s *Solver) rest(v int32, wanted State) {
	lower, upper := s.lower[v], s.upper[v]
	hasLower, hasUpper := lower >= -math.MaxFloat64, upper <= math.MaxFloat64
	state, x, move := AtZero, 0.0, int8(0)
	switch {
	case hasUpper && (wanted == AtUpper || !hasLower):
		state, x, move = AtUpper, upper, -1
	case hasLower:
		state, x, move = AtLower, lower, 1
	}
	if lower == upper {
		move = 0
	}
	if x != s.X[v] {
		s.freshPoint = false
	}
	s.State[v], s.X[v], s.move[v] = state, x, move
	s.movable.set(v, lower != upper)
}

// violation is how far a variable is above its upper bound or, negative, below
// its lower. It is 0 within the tolerance.
func (b *basic) violation(tolerance float64) float64 {
	return ifAbove(b.x-b.upper, tolerance) - ifAbove(b.lower-b.x, tolerance)
}

// gain is the rate at which moving the nonbasic variable v lowers the cost.
func (s *Solver) gain(v int32) float64 {
	if s.State[v] == AtZero {
		return math.Abs(s.d[v])
	}
	return -float64(s.move[v]) * s.d[v]
}

func (s *Solver) primalFeasible(tolerance float64) bool {
	for p := range s.basics {
		if s.basics[p].violation(tolerance) != 0 {
			return false
		}
	}
	return true
}

func (s *Solver) dualFeasible() bool {
	for v := range s.d {
		if s.gain(int32(v)) > s.tolerance {
			return false
		}
	}
	return true
}

// exhausted reports whether the solve must give up.
func (s *Solver) exhausted(ctx context.Context) bool {
	return s.Pivots >= s.limit || ctx.Err() != nil
}

// jitter returns a repeatable pseudo-random number in [1, 2).
func (s *Solver) jitter() float64 {
	s.random = s.random*6364136223846793005 + 1442695040888963407
	return 1 + float64(s.random>>11)/(1<<53)
}
