package revised

import (
	"context"
	"math"

	"github.com/alloptima/alloptima/internal/budget"
)

// dual makes the point feasible by the dual simplex method, on costs that are
// perturbed against stalling and shifted wherever their sign is wrong.
func (s *Solver) dual(ctx context.Context, first bool) Status {
	s.perturbCosts(first)
	if first && s.flipToDualFeasible() {
		if s.dualPhaseOne(ctx) == Unknown {
			return Unknown
		}
	}
	return s.dualPivots(ctx)
}

// prepareDual recomputes everything, and makes the basis dual feasible. It
// reports false if the context was cancelled first.
func (s *Solver) prepareDual(ctx context.Context) bool {
	if !s.factor(ctx) {
		return false
	}
	s.computeReducedCosts()
	if s.flipToDualFeasible() {
		for v := range int32(len(s.d)) {
			if s.gain(v) > s.tolerance {
				s.shiftCost(v, float64(s.move[v])*s.tolerance*s.jitter())
			}
		}
	}
	s.computePoint()
	for p := range s.basics {
		s.leaving.merit[p] = s.basics[p].merit(s.tolerance)
	}
	s.leaving.rebuild()
	return true
}

// merit is the measure of dual steepest-edge pricing.
func (b *basic) merit(tolerance float64) float64 {
	violation := b.violation(tolerance)
	return violation * violation / b.weight
}

// shiftCost changes the cost of the nonbasic variable v to make its reduced cost d.
func (s *Solver) shiftCost(v int32, d float64) {
	s.cost[v] += d - s.d[v]
	s.d[v] = d
}

func (s *Solver) dualPivots(ctx context.Context) Status {
	for prepared := false; !s.exhausted(ctx); prepared = s.factored {
		if !prepared && !s.prepareDual(ctx) {
			break
		}
		p := s.leaving.best()
		if p < 0 {
			return Optimal
		}
		violation := s.basics[p].violation(s.tolerance)
		enter, flips := s.prepareDualPivot(p, violation)
		if enter >= 0 {
			if pivot := s.pivotAt(p, enter); pivot.consistent() {
				s.dualPivot(pivot, flips, violation)
				continue
			}
		}
		switch {
		case s.distrust():
		case enter < 0 && math.Abs(violation) > looseTolerance:
			s.Witness = int(s.head[p])
			return Infeasible
		default: // Rounding may be all that is wrong with this row, so let it be.
			s.tolerate(p)
			s.leaving.set(p, 0)
		}
	}
	return Unknown
}

// prepareDualPivot computes what a pivot in position p needs, and returns the
// result of the ratio test. The solve for the weights depends on no choice, so
// a long one runs beside the rest. That changes no result.
func (s *Solver) prepareDualPivot(p int32, violation float64) (int32, []breakpoint) {
	s.computeInverseRow(p)
	if !s.factors.WorthAThread(len(s.inverseRow.Index)) {
		s.solveForWeights()
		return s.chooseEntering(violation)
	}
	var enter int32
	var flips []breakpoint
	budget.NewSpare(s.Threads).Both(s.solveForWeights, func() { enter, flips = s.chooseEntering(violation) })
	return enter, flips
}

func (s *Solver) solveForWeights() {
	s.factors.SolveAside(&s.tau, s.inverseRow.Index, s.inverseRow.Value)
}

// chooseEntering is the ratio test for the inverse's row at hand. It also
// computes the pivot's row and its column.
func (s *Solver) chooseEntering(violation float64) (enter int32, flips []breakpoint) {
	s.movable.multiply(&s.row, &s.inverseRow)
	enter, flips = s.dualRatioTest(violation)
	if enter >= 0 {
		s.computeColumn(enter)
	}
	return enter, flips
}

func (s *Solver) dualPivot(p pivot, flips []breakpoint, violation float64) {
	if len(flips) > 0 {
		s.applyFlips(flips)
	}
	if s.d[p.enter]*p.byColumn*violation < 0 {
		s.shiftCost(p.enter, 0) // A step backwards could cycle.
	}
	b := &s.basics[p.position]
	bound, target := AtLower, b.lower
	if violation > 0 {
		bound, target = AtUpper, b.upper
	}
	step := (b.x - target) / p.byColumn
	s.advanceWithWeights(p, step)
	s.exchange(p, step, bound)
	s.leaving.set(p.position, b.merit(s.tolerance))
}

// applyFlips moves some nonbasic variables to their other bounds.
func (s *Solver) applyFlips(flips []breakpoint) {
	change := &s.flips
	change.Clear()
	for _, b := range flips {
		before := s.X[b.v]
		s.flip(b.v)
		index, value := s.byCol.At(int(b.v))
		for e, i := range index {
			change.Push(i, (s.X[b.v]-before)*value[e])
		}
	}
	s.factors.Solve(change, change.Index, change.Value, false)
	for e, p := range change.Index {
		b := &s.basics[p]
		b.x -= change.Value[e]
		s.leaving.set(p, b.merit(s.tolerance))
	}
}

// advanceWithWeights is advance for a dual pivot. In the same pass it updates the
// weights, by Forrest and Goldfarb's recurrence, and the merits.
func (s *Solver) advanceWithWeights(p pivot, step float64) {
	const least = 1e-4
	rowWeight := squaredLength(s.inverseRow.Value)
	s.factors.ReadAside(&s.tau, s.column.Index)
	index, inverse, tolerance := s.column.Index, 1/p.byColumn, s.tolerance
	column, tau := s.column.Value[:len(index)], s.tau.Value[:len(index)]
	for e, q := range index {
		b := &s.basics[q]
		b.x -= step * column[e]
		ratio := column[e] * inverse
		b.weight += ratio * (ratio*rowWeight - 2*tau[e])
		if !(b.weight > least) {
			b.weight = least
		}
		s.leaving.set(q, b.merit(tolerance))
	}
	s.basics[p.position].weight = max(rowWeight*inverse*inverse, least)
}
