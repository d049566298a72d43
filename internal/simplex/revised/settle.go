package revised

import (
	"context"
	"math"
)

// soundPivot is the least entry that Settle pivots on.
const soundPivot = 1e-7

// Settle pivots free variables into an optimal basis and fixed ones out of it,
// where a sound pivot keeps it optimal. It reports whether it made any.
func (s *Solver) Settle(ctx context.Context) bool {
	var unsettled []int32
	for v, state := range s.State {
		if state == AtZero || state == Basic && s.Lower[v] == s.Upper[v] {
			unsettled = append(unsettled, int32(v))
		}
	}
	s.tolerance = strictTolerance
	if len(unsettled) == 0 || !s.restore(ctx) {
		return false
	}
	defer s.publishPoint()
	before := s.Pivots
	position := make([]int32, len(s.State))
	for k, v := range unsettled {
		if ctx.Err() != nil {
			break
		}
		if k == 0 || !s.factored {
			if !s.refresh(ctx) {
				break
			}
			for p, basic := range s.head {
				position[basic] = int32(p)
			}
		}
		switch s.State[v] {
		case AtZero:
			s.settleFree(v)
		case Basic:
			s.settleFixed(position[v])
		}
	}
	return s.Pivots > before
}

func (s *Solver) settleFree(v int32) {
	s.computeColumn(v)
	for _, direction := range [...]float64{1, -1} {
		p, step := s.ratioTest(direction)
		if p < 0 || math.Abs(s.column.At(p)) < soundPivot {
			continue
		}
		s.computeRow(p)
		if pivot := s.pivotAt(p, v); pivot.consistent() {
			s.primalPivot(pivot, direction, step)
			return
		}
	}
}

// settleFixed replaces the fixed variable in position p.
func (s *Solver) settleFixed(p int32) {
	s.computeRow(p)
	enter, largest := int32(-1), soundPivot
	for _, sign := range [...]float64{1, -1} {
		points, reach := s.collectBreakpoints(sign * strictTolerance)
		for _, b := range points {
			if b.rate > largest && b.room <= reach*b.rate {
				enter, largest = b.v, b.rate
			}
		}
	}
	if enter < 0 {
		return
	}
	s.computeColumn(enter)
	if pivot := s.pivotAt(p, enter); pivot.consistent() {
		s.exchange(pivot, 0, AtLower)
	}
}
