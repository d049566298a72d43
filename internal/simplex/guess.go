package simplex

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/simplex/presolve"
	"github.com/alloptima/alloptima/internal/simplex/revised"
)

// Limits on the exponents of what the float solver is given.
const (
	maxBoundExp = 100
	maxCostExp  = 30
)

// Guess solves in floating point only, from the last basis, and returns the
// value of each variable. Nothing about its answer is certain, and it may be
// Unknown. The slice lasts until the next call. A Solve that follows starts
// where the guess ended.
func (s *Solver) Guess(ctx context.Context) (Status, []float64) {
	s.loadFloat()
	status := Infeasible
	if s.crossed == 0 {
		status = s.solveFloat(ctx, false)
	}
	if s.guess == nil {
		s.guess = make([]float64, len(s.state))
	}
	for v, x := range s.float.X {
		s.guess[v] = x * min(math.Ldexp(1, s.scaling.exp[v]), math.MaxFloat64)
	}
	return status, s.guess
}

// scale chooses the scaling, unless that is done.
func (s *Solver) scale() {
	if s.scaling == nil {
		s.scaling = newScaling(s.matrix, s.lower, s.upper)
	}
}

// loadFloat gives the float solver the problem, as far as it does not have it.
func (s *Solver) loadFloat() {
	s.scale()
	if s.float == nil {
		s.float = revised.New(s.scaling.matrix)
	}
	if !s.floatHasBounds {
		for v := range s.state {
			s.loadBounds(v)
		}
	}
	if !s.floatHasCost {
		s.loadCost()
	}
	s.floatHasBounds, s.floatHasCost = true, true
}

func (s *Solver) loadBounds(v int) {
	s.loadMappedBounds(v, -s.scaling.exp[v], approximateRat)
}

// loadMappedBounds gives the float solver image(bound) * 2^shift for v's bounds.
func (s *Solver) loadMappedBounds(v, shift int, image func(*big.Rat) wideFloat) {
	lower, upper := math.Inf(-1), math.Inf(1)
	if s.lower[v] != nil {
		lower = image(s.lower[v]).scaled(shift, maxBoundExp)
	}
	if s.upper[v] != nil {
		upper = image(s.upper[v]).scaled(shift, maxBoundExp)
	}
	// Rounding must neither cross the bounds nor fix the variable.
	if !s.fixed[v] && lower >= upper {
		upper = math.Nextafter(lower, math.Inf(1))
	}
	s.float.Lower[v], s.float.Upper[v] = lower, upper
}

// loadCost scales the cost so that its typical entry is about 1.
func (s *Solver) loadCost() {
	clear(s.float.Cost)
	if len(s.cost.Index) == 0 {
		return
	}
	sum, most := 0, math.MinInt
	for k, v := range s.cost.Index {
		size := approximate(s.cost.Value[k]).exp + s.scaling.exp[v]
		sum, most = sum+size, max(most, size)
	}
	shift := -max(sum/len(s.cost.Index), most-20)
	for k, v := range s.cost.Index {
		s.float.Cost[v] = approximate(s.cost.Value[k]).scaled(s.scaling.exp[v]+shift, maxCostExp)
	}
	s.costShift = shift
}

// solveFloat runs the float solver from the basis and adopts its last one.
func (s *Solver) solveFloat(ctx context.Context, vertex bool) Status {
	s.float.SetBasis(s.state)
	s.float.Threads = s.threads
	before := s.float.Pivots
	if s.presolvePays() {
		presolve.Start(ctx, s.float)
	}
	status := s.float.Solve(ctx)
	if status == Optimal && vertex && s.float.Settle(ctx) {
		status = s.float.Solve(ctx)
	}
	s.work.FloatPivots += s.float.Pivots - before
	s.adopt(s.float.State)
	return status
}

// presolvePays reports whether the problem is large, and the float solver is
// about to start on it from nothing.
func (s *Solver) presolvePays() bool {
	const leastRows = 100
	return s.m >= leastRows && !s.float.Started() && !slices.Contains(s.state[:s.n], Basic)
}

// magnification is the power of two by which the float solver sees the errors
// in the values and in the reduced costs enlarged.
type magnification struct{ primal, dual int }

// loadErrors is iterative refinement. It gives the float solver the same
// problem with its origin at the exact point and the exact reduced costs as its
// cost, both magnified until the worst violation is about 1. What was lost in
// rounding is then plain to see. A side without violations keeps its scale.
func (s *Solver) loadErrors(zoom *magnification) {
	exp := s.scaling.exp
	distance := func(v int, bound *big.Rat) wideFloat { return approximate(s.excess(v, bound).Neg()) }
	primal, dual := math.MinInt, math.MinInt
	for v := range s.state {
		if _, bound := s.violated(v); bound != nil {
			primal = max(primal, distance(v, bound).exp-exp[v])
		}
		if s.improves(v) {
			dual = max(dual, approximate(s.reduced[v]).exp+exp[v])
		}
	}
	if primal > math.MinInt {
		zoom.primal = -primal
	}
	if dual > math.MinInt {
		zoom.dual = -dual
	}
	for v := range s.state {
		s.loadMappedBounds(v, zoom.primal-exp[v], func(bound *big.Rat) wideFloat { return distance(v, bound) })
		s.float.Cost[v] = approximate(s.reduced[v]).scaled(zoom.dual+exp[v], maxCostExp)
	}
	s.floatHasBounds, s.floatHasCost = false, false
}
