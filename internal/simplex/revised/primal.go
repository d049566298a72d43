package revised

import (
	"context"
	"math"
)

// primal lowers the cost from a feasible point by the primal simplex method.
// Bounds give way where rounding has crossed them, and are perturbed once many
// pivots in a row have gone nowhere.
func (s *Solver) primal(ctx context.Context) Status {
	const patience = 30
	s.resetDevex()
	s.preparePrimal()
	for stalled := 0; !s.exhausted(ctx); {
		if !s.factored {
			s.recompute()
			s.preparePrimal()
		}
		enter := s.chooseEntering()
		if enter < 0 {
			return Optimal
		}
		s.computeColumn(enter)
		direction := -math.Copysign(1, s.d[enter])
		p, step := s.ratioTest(direction)
		if width := s.upper[enter] - s.lower[enter]; width < step {
			s.advance(enter, direction*width)
			s.flip(enter)
			s.Pivots++
			continue
		}
		if p >= 0 {
			s.computeRow(p)
		}
		if p < 0 || !s.consistent(p, enter) {
			switch {
			case s.distrust():
			case p < 0 && s.gain(enter) > looseTolerance:
				s.Witness = int(enter)
				return Unbounded
			default: // rounding may be all that is wrong with this column, so let it be
				s.shiftCost(enter, 0)
			}
			continue
		}
		s.updateDevex(p, enter)
		s.primalPivot(p, enter, direction, step)
		s.listGains(s.row.Index)
		if stalled++; step > s.tolerance {
			stalled = 0
		} else if stalled > patience {
			s.perturbBounds()
			stalled = 0
		}
	}
	return Unknown
}

func (s *Solver) preparePrimal() {
	for _, v := range s.head {
		if s.violation(v) != 0 {
			s.lower[v], s.upper[v] = min(s.lower[v], s.X[v]), max(s.upper[v], s.X[v])
		}
	}
	s.candidates.reset()
	for v := range int32(len(s.d)) {
		if s.gain(v) > s.tolerance {
			s.candidates.add(v)
		}
	}
}

func (s *Solver) listGains(variables []int32) {
	for _, v := range variables {
		if s.gain(v) > s.tolerance {
			s.candidates.add(v)
		}
	}
}

// perturbBounds gives some room to each basic variable that is at a bound.
// Fixed ones get none: they leave the basis once and for all.
func (s *Solver) perturbBounds() {
	for _, v := range s.head {
		if s.lower[v] == s.upper[v] {
			continue
		}
		room := 100 * s.tolerance * (1 + math.Abs(s.X[v])) * s.jitter()
		if s.X[v]-s.lower[v] < 10*s.tolerance {
			s.lower[v] -= room
		}
		if s.upper[v]-s.X[v] < 10*s.tolerance {
			s.upper[v] += room
		}
	}
}

// chooseEntering is Devex pricing. It returns a variable, or -1.
func (s *Solver) chooseEntering() int32 {
	c := &s.candidates
	enter, best, kept := int32(-1), 0.0, c.list[:0]
	for _, v := range c.list {
		gain := s.gain(v)
		if !(gain > s.tolerance) {
			c.listed[v] = false
			continue
		}
		kept = append(kept, v)
		if square := gain * gain; square > best*s.primalWeight[v] || enter < 0 {
			enter, best = v, square/s.primalWeight[v]
		}
	}
	c.list = kept
	return enter
}

func (s *Solver) resetDevex() {
	for v, state := range s.State {
		s.primalWeight[v], s.reference[v] = 1, state != Basic
	}
}

func (s *Solver) updateDevex(p, enter int32) {
	weight := 0.0
	if s.reference[enter] {
		weight = 1
	}
	for _, q := range s.column.Index {
		if s.reference[s.head[q]] {
			weight += s.column.Value[q] * s.column.Value[q]
		}
	}
	if s.primalWeight[enter] > 9*max(weight, 1) {
		s.resetDevex()
		weight = 1
	}
	weight /= s.column.Value[p] * s.column.Value[p]
	for _, v := range s.row.Index {
		if w := weight * s.row.Value[v] * s.row.Value[v]; w > s.primalWeight[v] {
			s.primalWeight[v] = w
		}
	}
	s.primalWeight[s.head[p]] = max(weight, 1)
}

// ratioTest is Harris's rule for the column at hand: of the basic variables
// that meet a bound before any is beyond the tolerance, it takes the one with
// the largest pivot. It returns that position and the step, or -1 and infinity.
func (s *Solver) ratioTest(direction float64) (position int32, step float64) {
	const least = 1e-9
	points, reach := s.breakpoints[:0], math.Inf(1)
	for _, p := range s.column.Index {
		v, rate := s.head[p], direction*s.column.Value[p]
		room := s.X[v] - s.lower[v]
		if rate < 0 {
			room, rate = s.upper[v]-s.X[v], -rate
		}
		if rate > least && room < reach*rate {
			points = append(points, breakpoint{p, room, rate})
			if room+s.tolerance < reach*rate {
				reach = max(room+s.tolerance, s.tolerance/2) / rate
			}
		}
	}
	position, step = -1, math.Inf(1)
	largest := 0.0
	for _, b := range points {
		if b.rate > largest && b.room <= reach*b.rate {
			position, step, largest = b.v, max(b.room, 0)/b.rate, b.rate
		}
	}
	return position, step
}

func (s *Solver) primalPivot(p, enter int32, direction, step float64) {
	leave := s.head[p]
	s.advance(enter, direction*step)
	// Moving the bound to the value keeps the point exact for the working problem.
	bound, fixed := AtUpper, s.lower[leave] == s.upper[leave]
	if direction*s.column.Value[p] > 0 {
		bound = AtLower
	}
	if step == 0 && (fixed || bound == AtLower) {
		s.lower[leave] = s.X[leave]
	}
	if step == 0 && (fixed || bound == AtUpper) {
		s.upper[leave] = s.X[leave]
	}
	s.dualWeight[p] = 1
	s.exchange(p, enter, bound)
}
