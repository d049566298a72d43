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

// Matrix holds the equations Ax - r = 0. Solvers can share it.
type Matrix struct {
	n, m         int
	byRow, byCol lu.Sparse[float64]
}

// NewMatrix returns the equations for the rows of A, which has n columns.
func NewMatrix(rows *lu.Sparse[float64], n int) *Matrix {
	a := &Matrix{n: n, m: rows.Len()}
	entries := len(rows.Index) + a.m
	a.byRow = *lu.NewSparse[float64](a.m, entries)
	for i := range a.m {
		a.byRow.Push(int32(n+i), -1)
		a.byRow.Append(rows.At(i))
	}
	a.byCol.Transpose(&a.byRow, n+a.m)
	return a
}

// Solver is a problem with a basis.
type Solver struct {
	// The caller sets these, by variable, at any time. Bounds may be infinite.
	Lower, Upper, Cost []float64

	// After a solve: the basis and its point; the basic variable whose row
	// shows the problem Infeasible, or the nonbasic one whose column shows it
	// Unbounded; and the number of pivots so far.
	State   []State
	X       []float64
	Witness int
	Pivots  int

	*Matrix
	lower, upper, cost []float64 // the working problem: shifted and perturbed
	d                  []float64 // reduced costs; not kept up for fixed variables
	move               []float64 // +1 if a nonbasic variable can rise, -1 if it can fall, else 0
	movable            []uint8   // 1 if a variable is nonbasic and not fixed
	head               []int32   // by position: the basic variable

	factors  lu.Basis
	factored bool
	columns  lu.Sparse[float64]

	dualWeight   []float64 // by position: squared length of that row of the inverse
	primalWeight []float64 // by variable: Devex's estimate of its edge's squared length
	reference    []bool    // Devex's reference framework
	candidates   candidates
	breakpoints  []breakpoint
	rowValues    []float64

	column, inverseRow, row, tau, flips, full *lu.Vector

	tolerance float64
	limit     int // on Pivots
	random    uint64
}

// New returns a solver at the basis of the rows' variables, with all bounds and
// costs zero.
func New(a *Matrix) *Solver {
	total := a.n + a.m
	s := &Solver{Matrix: a, State: make([]State, total), head: make([]int32, a.m), reference: make([]bool, total)}
	for _, v := range []*[]float64{&s.Lower, &s.Upper, &s.Cost, &s.X, &s.lower, &s.upper, &s.cost, &s.d, &s.move, &s.primalWeight, &s.rowValues} {
		*v = make([]float64, total)
	}
	for _, v := range []**lu.Vector{&s.column, &s.inverseRow, &s.tau, &s.flips, &s.full} {
		*v = lu.NewVector(a.m)
	}
	s.row, s.dualWeight = lu.NewVector(total), slices.Repeat([]float64{1}, a.m)
	s.candidates.listed, s.movable = make([]bool, total), make([]uint8, total)
	s.breakpoints = make([]breakpoint, total)
	for j := range a.n {
		s.State[j] = AtLower
	}
	for i := range s.head {
		s.head[i] = int32(a.n + i)
	}
	s.factors.Threshold = 0.1
	return s
}

// SetBasis moves to a basis, which must have m basic variables. The factors
// stay if the basic variables do.
func (s *Solver) SetBasis(state []State) {
	vacant := 0
	for v, wanted := range state {
		if wanted != Basic || s.State[v] == Basic {
			continue
		}
		for state[s.head[vacant]] == Basic {
			vacant++
		}
		s.head[vacant], s.dualWeight[vacant], s.factored = int32(v), 1, false
	}
	copy(s.State, state)
}

// Solve pivots from the current basis: by the dual method until the point is
// feasible, then by the primal. Each may bend the problem a little to get on,
// so they take turns until the true problem needs neither.
func (s *Solver) Solve(ctx context.Context) Status {
	const rounds = 12
	s.tolerance, s.limit = strictTolerance, s.Pivots+1000+5*(s.n+s.m)
	for round := range rounds {
		if round >= 4 {
			s.tolerance = min(10*s.tolerance, looseTolerance)
		}
		s.restore()
		status := Optimal
		switch {
		case !s.primalFeasible() || round == 0 && s.flipsPay():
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

// restore makes the working problem the true one.
func (s *Solver) restore() {
	copy(s.cost, s.Cost)
	s.restoreBounds()
	s.recompute()
}

func (s *Solver) restoreBounds() {
	copy(s.lower, s.Lower)
	copy(s.upper, s.Upper)
	for v, state := range s.State {
		if state != Basic {
			s.rest(int32(v), state)
		} else {
			s.makeBasic(int32(v))
		}
	}
}

func (s *Solver) makeBasic(v int32) { s.State[v], s.move[v], s.movable[v] = Basic, 0, 0 }

// rest makes v nonbasic at the wanted bound, or at one that it has.
func (s *Solver) rest(v int32, wanted State) {
	lower, upper := s.lower[v], s.upper[v]
	hasLower, hasUpper := lower >= -math.MaxFloat64, upper <= math.MaxFloat64
	switch {
	case hasUpper && (wanted == AtUpper || !hasLower):
		s.State[v], s.X[v], s.move[v] = AtUpper, upper, -1
	case hasLower:
		s.State[v], s.X[v], s.move[v] = AtLower, lower, 1
	default:
		s.State[v], s.X[v], s.move[v] = AtZero, 0, 0
	}
	if s.movable[v] = 1; lower == upper {
		s.move[v], s.movable[v] = 0, 0
	}
}

// violation is how far v is above its upper bound or, negative, below its lower.
func (s *Solver) violation(v int32) float64 {
	switch x := s.X[v]; {
	case x < s.lower[v]-s.tolerance:
		return x - s.lower[v]
	case x > s.upper[v]+s.tolerance:
		return x - s.upper[v]
	}
	return 0
}

// gain is the rate at which moving the nonbasic variable v lowers the cost.
func (s *Solver) gain(v int32) float64 {
	if s.State[v] == AtZero {
		return math.Abs(s.d[v])
	}
	return -s.move[v] * s.d[v]
}

func (s *Solver) primalFeasible() bool {
	return !slices.ContainsFunc(s.head, func(v int32) bool { return s.violation(v) != 0 })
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

// candidates lists what may be worth pivoting on, so that pricing need not scan
// everything. It may hold more than that; pricing weeds it.
type candidates struct {
	list   []int32
	listed []bool
}

func (c *candidates) add(k int32) {
	if !c.listed[k] {
		c.listed[k], c.list = true, append(c.list, k)
	}
}

func (c *candidates) reset() {
	clear(c.listed)
	c.list = c.list[:0]
}
