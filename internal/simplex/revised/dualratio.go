package revised

import "math"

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
	points, reach := s.collectBreakpoints(violation)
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
			break // Only a NaN can do this.
		}
		groups = append(groups, g)
		reach = next
		largest = max(largest, points[g.best].rate)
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

// collectBreakpoints lists the breakpoints of the row at hand, for a leaving
// variable with some violation. It leaves out those beyond one whose flip alone
// would remove the violation. It also returns the longest dual step that leaves
// every reduced cost within the tolerance.
func (s *Solver) collectBreakpoints(violation float64) (points []breakpoint, reach float64) {
	least := 1e-9
	if s.factors.Updates() > 10 {
		least = 1e-7
	}
	sign, slope, tolerance := math.Copysign(1, violation), math.Abs(violation), s.tolerance
	row, d, moves := s.row.Value[:len(s.row.Index)], s.d, s.move[:len(s.d)]
	points, reach = s.breakpoints[:0], math.Inf(1)
	farthest := math.Inf(1)
	for e, v := range s.row.Index {
		move := float64(moves[v])
		if moves[v] == 0 {
			move = math.Copysign(1, sign*row[e])
		}
		room, rate := move*d[v], move*sign*row[e]
		if room > farthest*rate || rate <= least {
			continue
		}
		points = append(points, breakpoint{v, room, rate})
		step := (room + tolerance) / rate
		if step < reach {
			reach = step
		}
		if step < farthest && rate*(s.upper[v]-s.lower[v]) >= slope {
			farthest = step
		}
	}
	s.breakpoints = points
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
