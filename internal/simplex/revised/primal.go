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
	stalled := 0
	for prepared := false; !s.exhausted(ctx); prepared = s.factored {
		if !prepared && !s.preparePrimal(ctx) {
			break
		}
		enter := s.entering.best()
		if enter < 0 {
			return Optimal
		}
		s.computeColumn(enter)
		direction := -math.Copysign(1, s.d[enter])
		p, step := s.ratioTest(direction)
		if width := s.upper[enter] - s.lower[enter]; width < step {
			s.advance(direction * width)
			s.flip(enter)
			s.entering.set(enter, 0)
			s.Pivots++
			continue
		}
		var pivot pivot
		if p >= 0 {
			s.computeRow(p)
			pivot = s.pivotAt(p, enter)
		}
		if !pivot.consistent() {
			switch {
			case s.distrust():
			case p < 0 && s.gain(enter) > looseTolerance:
				s.Witness = int(enter)
				return Unbounded
			default: // Rounding may be all that is wrong with this column, so let it be.
				s.shiftCost(enter, 0)
				s.entering.set(enter, 0)
			}
			continue
		}
		s.pricedPivot(pivot, direction, step)
		stalled++
		if step > s.tolerance {
			stalled = 0
		} else if stalled > patience {
			s.perturbBounds()
			stalled = 0
		}
	}
	return Unknown
}

// preparePrimal brings everything up to date, and makes the point feasible. It
// reports false if the context was cancelled first.
func (s *Solver) preparePrimal(ctx context.Context) bool {
	if !s.refresh(ctx) {
		return false
	}
	for p := range s.basics {
		if s.basics[p].violation(s.tolerance) != 0 {
			s.tolerate(int32(p))
		}
	}
	for p, v := range s.head {
		s.basicReference[p] = s.reference[v]
	}
	s.priceAll()
	return true
}

func (s *Solver) priceAll() {
	for v := range s.d {
		s.entering.merit[v] = s.primalMerit(int32(v))
	}
	s.entering.rebuild()
}

// primalMerit is the measure of Devex pricing.
func (s *Solver) primalMerit(v int32) float64 {
	gain := ifAbove(s.gain(v), s.tolerance)
	return gain * gain / s.primalWeight[v]
}

// perturbBounds gives some room to each basic variable that is at a bound.
// Fixed ones get none: they leave the basis once and for all.
func (s *Solver) perturbBounds() {
	for p, b := range s.basics {
		atLower, atUpper := b.x-b.lower < 10*s.tolerance, b.upper-b.x < 10*s.tolerance
		if b.lower == b.upper || !atLower && !atUpper {
			continue
		}
		room := 100 * s.tolerance * (1 + math.Abs(b.x)) * s.jitter()
		if atLower {
			b.lower -= room
		}
		if atUpper {
			b.upper += room
		}
		s.setBasicBounds(int32(p), b.lower, b.upper)
	}
}

func (s *Solver) resetDevex() {
	for v, state := range s.State {
		s.primalWeight[v], s.reference[v] = 1, 1
		if state == Basic {
			s.reference[v] = 0
		}
	}
	clear(s.basicReference)
}

// pricedPivot makes a primal pivot, and updates Devex's weights and the merits.
func (s *Solver) pricedPivot(p pivot, direction, step float64) {
	leave, weight := s.head[p.position], s.referenceWeight(p.enter)
	drifted := s.primalWeight[p.enter] > 9*max(weight, 1)
	s.primalPivot(p, direction, step)
	if drifted {
		s.resetDevex()
		s.priceAll()
		return
	}
	s.basicReference[p.position] = s.reference[p.enter]
	weight /= p.byColumn * p.byColumn
	for e, v := range s.row.Index {
		a := s.row.Value[e]
		s.primalWeight[v] = larger(s.primalWeight[v], weight*a*a)
		s.entering.set(v, s.primalMerit(v))
	}
	s.primalWeight[leave] = max(weight, 1)
	s.entering.set(leave, s.primalMerit(leave))
}

// referenceWeight is the squared length, within the reference framework, of the
// edge of the variable whose column is at hand.
func (s *Solver) referenceWeight(enter int32) float64 {
	weight := float64(s.reference[enter])
	column := s.column.Value[:len(s.column.Index)]
	for e, p := range s.column.Index {
		weight += float64(s.basicReference[p]) * column[e] * column[e]
	}
	return weight
}

// ratioTest is Harris's rule for the column at hand: of the basic variables
// that meet a bound before any is beyond the tolerance, it takes the one with
// the largest pivot. It returns that position and the step, or -1 and infinity.
func (s *Solver) ratioTest(direction float64) (position int32, step float64) {
	const least = 1e-9
	points, reach := s.breakpoints[:0], math.Inf(1)
	for e, p := range s.column.Index {
		b, rate := &s.basics[p], direction*s.column.Value[e]
		// Indexing by the sign spares a branch that would be wrong half the time.
		rooms := [2]float64{b.x - b.lower, b.upper - b.x}
		room := rooms[math.Float64bits(rate)>>63]
		rate = math.Abs(rate)
		if room < reach*rate && rate > least {
			points = append(points, breakpoint{p, room, rate})
			// The margin keeps equal ratios from a division each.
			if room+1.01*s.tolerance < reach*rate {
				reach = max(room+s.tolerance, s.tolerance/2) / rate
			}
		}
	}
	s.breakpoints = points
	position, step = -1, math.Inf(1)
	largest := 0.0
	for _, b := range points {
		if b.rate > largest && b.room <= reach*b.rate {
			position, step, largest = b.v, max(b.room, 0)/b.rate, b.rate
		}
	}
	return position, step
}

func (s *Solver) primalPivot(p pivot, direction, step float64) {
	leave, b := s.head[p.position], &s.basics[p.position]
	s.advance(direction * step)
	bound, fixed := AtUpper, b.lower == b.upper
	if direction*p.byColumn > 0 {
		bound = AtLower
	}
	// Moving the bound to the value keeps the point exact for the working problem.
	if step == 0 && (fixed || bound == AtLower) {
		s.lower[leave] = b.x
	}
	if step == 0 && (fixed || bound == AtUpper) {
		s.upper[leave] = b.x
	}
	b.weight = 1
	s.exchange(p, direction*step, bound)
}

// larger is max for numbers that are not negative. It is quicker, since max must
// look out for NaN.
func larger(a, b float64) float64 {
	return math.Float64frombits(max(math.Float64bits(a), math.Float64bits(b)))
}
