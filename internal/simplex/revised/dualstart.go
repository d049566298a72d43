package revised

import (
	"context"
	"math"
)

// wideRange is the distance between bounds beyond which crossing from one to
// the other would drown the other values.
const wideRange = 1e8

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
	for v, state := range s.State {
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
		if state != Basic {
			s.rest(int32(v), state)
		}
	}
	s.applyBasicBounds()
	status := s.dualPivots(ctx)
	for v, state := range s.State {
		if state != Basic && s.Upper[v]-s.Lower[v] >= wideRange {
			s.State[v] = AtLower
			if math.Abs(s.Lower[v]) > math.Abs(s.Upper[v]) {
				s.State[v] = AtUpper
			}
			s.forgetBounds(v)
		}
	}
	s.restoreBounds()
	return status
}
