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
		direction := s.move[v]
		if direction != 0 {
			change := direction * size * (1 + math.Abs(c)) * s.jitter()
			s.cost[v] += change
			s.d[v] += change
		}
	}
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
			if wrong++; !(s.upper[v]-s.lower[v] < wideRange) {
				return false
			}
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
		if s.lower[v], s.upper[v] = lower, upper; state != Basic {
			s.rest(int32(v), state)
		}
	}
	status := s.dualPivots(ctx)
	for v, state := range s.State {
		if state != Basic && s.Upper[v]-s.Lower[v] >= wideRange {
			s.State[v] = AtLower
			if math.Abs(s.Lower[v]) > math.Abs(s.Upper[v]) {
				s.State[v] = AtUpper
			}
		}
	}
	s.restoreBounds()
	return status
}

// prepareDual recomputes everything, and makes the basis dual feasible.
func (s *Solver) prepareDual() {
	s.factor()
	s.computeReducedCosts()
	if s.flipToDualFeasible() {
		for v := range int32(len(s.d)) {
			if s.gain(v) > s.tolerance {
				s.shiftCost(v, s.move[v]*s.tolerance*s.jitter())
			}
		}
	}
	s.computePoint()
	s.candidates.reset()
	for p, v := range s.head {
		if s.violation(v) != 0 {
			s.candidates.add(int32(p))
		}
	}
}

// shiftCost changes the cost of the nonbasic variable v to make its reduced cost d.
func (s *Solver) shiftCost(v int32, d float64) {
	s.cost[v] += d - s.d[v]
	s.d[v] = d
}

func (s *Solver) dualPivots(ctx context.Context) Status {
	s.prepareDual()
	for !s.exhausted(ctx) {
		if !s.factored {
			s.prepareDual()
		}
		p := s.chooseLeaving()
		if p < 0 {
			return Optimal
		}
		leave := s.head[p]
		violation := s.violation(leave)
		s.computeRow(p)
		enter, flips := s.dualRatioTest(violation)
		if enter >= 0 {
			s.computeColumn(enter)
			if s.consistent(p, enter) {
				s.dualPivot(p, enter, flips, violation)
				continue
			}
		}
		switch {
		case s.distrust():
		case enter < 0 && math.Abs(violation) > looseTolerance:
			s.Witness = int(leave)
			return Infeasible
		default: // rounding may be all that is wrong with this row, so let it be
			s.lower[leave], s.upper[leave] = min(s.lower[leave], s.X[leave]), max(s.upper[leave], s.X[leave])
		}
	}
	return Unknown
}

// chooseLeaving is dual steepest-edge pricing. It returns a position, or -1.
func (s *Solver) chooseLeaving() int32 {
	c := &s.candidates
	leave, best, kept := int32(-1), 0.0, c.list[:0]
	for _, p := range c.list {
		violation := s.violation(s.head[p])
		if violation == 0 {
			c.listed[p] = false
			continue
		}
		kept = append(kept, p)
		if square := violation * violation; square > best*s.dualWeight[p] || leave < 0 {
			leave, best = p, square/s.dualWeight[p]
		}
	}
	c.list = kept
	return leave
}

// breakpoint is a variable whose reduced cost, room, falls to 0 at some rate as
// the dual step grows.
type breakpoint struct {
	v          int32
	room, rate float64
}

// dualRatioTest picks the entering variable, or -1, for the row at hand. It
// passes the breakpoints of boxed variables, which are to flip, for as long as
// the leaving variable stays infeasible. Breakpoints within the tolerance of
// each other form a group, whose largest pivot stands for it (Harris's rule).
func (s *Solver) dualRatioTest(violation float64) (enter int32, flips []breakpoint) {
	points, reach := s.collectBreakpoints(math.Copysign(1, violation))
	type group struct{ start, best int }
	var store [16]group
	groups, slope, largest := store[:0], math.Abs(violation), 0.0
	for passed := 0; passed < len(points) && slope > 0; {
		g, next := group{passed, passed}, math.Inf(1)
		for k := passed; k < len(points); k++ {
			b := points[k]
			if b.room > reach*b.rate {
				if b.room+s.tolerance < next*b.rate {
					next = (b.room + s.tolerance) / b.rate
				}
				continue
			}
			points[k], points[passed] = points[passed], b
			if b.rate > points[g.best].rate {
				g.best = passed
			}
			slope -= b.rate * (s.upper[b.v] - s.lower[b.v])
			passed++
		}
		if passed == g.start {
			break // only a NaN can do this
		}
		groups, reach, largest = append(groups, g), next, max(largest, points[g.best].rate)
		if len(groups) == 4 {
			points = points[:passed+s.withinReach(points[passed:], reach, slope)]
		}
	}
	for k := len(groups) - 1; k >= 0; k-- {
		if b := points[groups[k].best]; b.rate >= min(0.1*largest, 1) {
			return b.v, points[:groups[k].start]
		}
	}
	return -1, nil
}

// collectBreakpoints also returns the longest dual step that leaves every
// reduced cost within the tolerance.
func (s *Solver) collectBreakpoints(sign float64) (points []breakpoint, reach float64) {
	least := 1e-9
	if s.factors.Updates() > 10 {
		least = 1e-7
	}
	points, reach = s.breakpoints[:len(s.row.Index)], math.Inf(1)
	count := 0
	for _, v := range s.row.Index {
		rate, move := sign*s.row.Value[v], s.move[v]
		if move == 0 {
			move = math.Copysign(1, rate)
		}
		points[count] = breakpoint{v, move * s.d[v], move * rate}
		count += int(math.Float64bits(least-move*rate) >> 63) // a branch would be wrong half the time
	}
	points = points[:count]
	for _, b := range points {
		if b.room+s.tolerance < reach*b.rate {
			reach = (b.room + s.tolerance) / b.rate
		}
	}
	return points, reach
}

// withinReach moves to the front enough of the nearest breakpoints to use up
// the slope, and counts them. That spares a long step a scan of all for each group.
func (s *Solver) withinReach(points []breakpoint, reach, slope float64) (count int) {
	for reach = max(reach, 1e-12); count < len(points) && slope > 0 && reach < 1e100; reach *= 4 {
		for k := count; k < len(points); k++ {
			if b := points[k]; b.room <= reach*b.rate {
				points[k], points[count] = points[count], b
				slope -= b.rate * (s.upper[b.v] - s.lower[b.v])
				count++
			}
		}
	}
	return count
}

func (s *Solver) dualPivot(p, enter int32, flips []breakpoint, violation float64) {
	leave, pivot := s.head[p], s.column.Value[p]
	s.updateDualWeights(p)
	if len(flips) > 0 {
		s.applyFlips(flips)
	}
	if s.d[enter]*pivot*violation < 0 {
		s.shiftCost(enter, 0) // a step backwards could cycle
	}
	bound, target := AtLower, s.lower[leave]
	if violation > 0 {
		bound, target = AtUpper, s.upper[leave]
	}
	s.advance(enter, (s.X[leave]-target)/pivot)
	s.exchange(p, enter, bound)
	s.listViolations(s.column.Index)
}

func (s *Solver) listViolations(positions []int32) {
	for _, p := range positions {
		if !s.candidates.listed[p] && s.violation(s.head[p]) != 0 {
			s.candidates.add(p)
		}
	}
}

func (s *Solver) applyFlips(flips []breakpoint) {
	change := s.flips
	change.Clear()
	for _, b := range flips {
		before := s.X[b.v]
		s.flip(b.v)
		index, value := s.byCol.At(int(b.v))
		for e, i := range index {
			change.Add(i, (s.X[b.v]-before)*value[e])
		}
	}
	s.factors.Solve(change, false)
	for _, p := range change.Index {
		s.X[s.head[p]] -= change.Value[p]
	}
	s.listViolations(change.Index)
}

// updateDualWeights is Forrest and Goldfarb's recurrence, for a pivot in position p.
func (s *Solver) updateDualWeights(p int32) {
	const least = 1e-4
	tau, weight := s.tau, 0.0
	tau.Clear()
	tau.Index = append(tau.Index, s.inverseRow.Index...)
	for _, i := range tau.Index {
		a := s.inverseRow.Value[i]
		tau.Value[i] = a
		weight += a * a
	}
	s.factors.Solve(tau, false)
	column, inverse := s.column.Value, 1/s.column.Value[p]
	for _, q := range s.column.Index {
		ratio := column[q] * inverse
		w := s.dualWeight[q] + ratio*(ratio*weight-2*tau.Value[q])
		if !(w > least) {
			w = least
		}
		s.dualWeight[q] = w
	}
	s.dualWeight[p] = max(weight*inverse*inverse, least)
}
