package revised

import (
	"context"
	"math"
)

// wideRange is the distance between bounds beyond which crossing from one to
// the other would drown the other values.
const wideRange = 1e8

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

// perturbCosts pushes each cost a little in the direction that its bounds favour.
func (s *Solver) perturbCosts(first bool) {
	size := 5e-7
	if !first {
		size = 10 * s.tolerance
	}
	for v, c := range s.cost {
		direction := float64(s.move[v])
		if direction != 0 {
			change := direction * size * (1 + math.Abs(c)) * s.jitter()
			s.cost[v] += change
			s.d[v] += change
		}
	}
	s.freshCosts = false
}

// flipToDualFeasible moves boxed variables to the bound that their reduced cost
// favours, and reports whether any other has a reduced cost of the wrong sign.
func (s *Solver) flipToDualFeasible() (wrong bool) {
	for v := range int32(len(s.d)) {
		switch {
		case s.gain(v) <= s.tolerance:
		case s.upper[v]-s.lower[v] < wideRange:
			s.flip(v)
		default:
			wrong = true
		}
	}
	return wrong
}

// flipsPay reports whether the dual method is the better one even from a
// feasible point: many variables are at the wrong bound, which the primal method
// would move one by one, and flipping them all makes the basis dual feasible.
func (s *Solver) flipsPay() bool {
	wrong := 0
	for v := range int32(len(s.d)) {
		if s.gain(v) > s.tolerance {
			if s.upper[v]-s.lower[v] >= wideRange {
				return false
			}
			wrong++
		}
	}
	return wrong > s.m
}

func (s *Solver) flip(v int32) {
	if s.State[v] == AtLower {
		s.rest(v, AtUpper)
	} else {
		s.rest(v, AtLower)
	}
}

// dualPhaseOne looks for a dual feasible basis. It solves the problem with each
// finite bound moved to 0 and each infinite one made finite, where every basis
// can be made dual feasible and the optimum minimises the true problem's wrong
// reduced costs.
func (s *Solver) dualPhaseOne(ctx context.Context) Status {
	for v := range s.State {
		lower, upper := s.lower[v], s.upper[v]
		switch {
		case upper-lower < wideRange:
			lower, upper = 0, 0
		case math.IsInf(lower, 0) && math.IsInf(upper, 0):
			lower, upper = -1000, 1000
		case math.Abs(lower) <= math.Abs(upper):
			lower, upper = 0, 1
		default:
			lower, upper = -1, 0
		}
		s.lower[v], s.upper[v] = lower, upper
	}
	s.applyBounds()
	status := s.dualPivots(ctx)
	for v, state := range s.State {
		if state != Basic && s.Upper[v]-s.Lower[v] >= wideRange {
			s.State[v] = AtLower
			if math.Abs(s.Lower[v]) > math.Abs(s.Upper[v]) {
				s.State[v] = AtUpper
			}
		}
	}
	copy(s.lower, s.Lower)
	copy(s.upper, s.Upper)
	s.applyBounds()
	return status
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
		s.computeRow(p)
		enter, flips := s.dualRatioTest(violation)
		if enter >= 0 {
			s.computeColumn(enter)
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
	s.factors.SolveAt(&s.tau, s.inverseRow.Index, s.inverseRow.Value, s.column.Index)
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
