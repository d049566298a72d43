package revised

import (
	"context"
	"math"
	"slices"
)

// Settle pivots free variables into an optimal basis and fixed ones out of it,
// where a sound pivot keeps it optimal. It reports whether it made any.
func (s *Solver) Settle(ctx context.Context) bool {
	const sound = 1e-7
	before, prepared := s.Pivots, false
	for v := range int32(len(s.State)) {
		free := s.State[v] == AtZero
		if !free && (s.State[v] != Basic || s.Lower[v] != s.Upper[v]) {
			continue
		}
		if ctx.Err() != nil {
			break
		}
		if !prepared {
			s.tolerance, prepared = strictTolerance, true
			s.restore()
		} else if !s.factored {
			s.recompute()
		}
		if free {
			s.settleFree(v, sound)
		} else if s.State[v] == Basic {
			s.settleFixed(v, sound)
		}
	}
	return s.Pivots > before
}

func (s *Solver) settleFree(v int32, sound float64) {
	s.computeColumn(v)
	for _, direction := range [...]float64{1, -1} {
		p, step := s.ratioTest(direction)
		if p < 0 || math.Abs(s.column.Value[p]) < sound {
			continue
		}
		if s.computeRow(p); s.consistent(p, v) {
			s.primalPivot(p, v, direction, step)
			return
		}
	}
}

func (s *Solver) settleFixed(v int32, sound float64) {
	p := int32(slices.Index(s.head, v))
	s.computeRow(p)
	enter, largest := int32(-1), sound
	for _, sign := range [...]float64{1, -1} {
		points, reach := s.collectBreakpoints(sign)
		for _, b := range points {
			if b.rate > largest && b.room <= reach*b.rate {
				enter, largest = b.v, b.rate
			}
		}
	}
	if enter < 0 {
		return
	}
	if s.computeColumn(enter); s.consistent(p, enter) {
		s.exchange(p, enter, AtLower)
	}
}
