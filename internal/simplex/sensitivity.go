package simplex

import (
	"context"
	"math/big"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/simplex/rational"
)

// Sensitivity gives the textbook ranges of an optimal basis, and tells which of
// them hold for the problem itself. A range ends with a pivot. If the step of that
// pivot is not 0, the slope of the optimal value changes there, and no other basis
// reaches further. It is safe for concurrent use.
//
// A direction is 1 for a rise and -1 for a fall.
type Sensitivity struct {
	s *Solver

	// stalls tells, by nonbasic variable, whether moving it would push a basic
	// variable over a bound at once.
	stalls []atomic.Bool

	ways  [][2]way  // These are by basic variable, to fall and to rise.
	stops [][2]stop // These are by nonbasic row, as it falls and rises.
}

// way is the outcome of a dual ratio test: the cheapest nonbasic variable that
// moves a basic one in some direction.
type way struct {
	enter int      // It is -1 if there is none.
	cost  *big.Rat // It is the cost for each unit of the basic variable.
}

// stop is the outcome of a primal ratio test: the first basic variable to meet a
// bound as a nonbasic one moves in some direction.
type stop struct {
	mu    sync.Mutex
	step  leastRatio
	leave int
	moves int // It is the direction in which the basic variable meets its bound.
}

func (t *Sensitivity) wayOf(v, direction int) *way   { return &t.ways[v][(direction+1)/2] }
func (t *Sensitivity) stopOf(v, direction int) *stop { return &t.stops[v-t.s.n][(direction+1)/2] }

// NewSensitivity does all the ratio tests in one pass over the rows of the optimal
// dictionary. The solver must not change afterwards.
func NewSensitivity(ctx context.Context, s *Solver) (*Sensitivity, error) {
	total := len(s.state)
	t := &Sensitivity{s: s, stalls: make([]atomic.Bool, total), ways: make([][2]way, total), stops: make([][2]stop, s.m)}
	err := budget.ForEach(ctx, s.threads, total, func(v int) {
		if s.state[v] != Basic {
			return
		}
		row, err := s.basis.row(ctx, v)
		if err != nil {
			return // Only cancellation fails, and ForEach reports that.
		}
		for _, direction := range []int{-1, 1} {
			t.findWay(v, direction, row)
			t.offerStops(v, direction, row)
		}
	})
	return t, err
}

func (t *Sensitivity) findWay(v, direction int, row rational.Vector) {
	s, w := t.s, t.wayOf(v, direction)
	w.enter = s.dualRatioTest(row, direction)
	if k, found := slices.BinarySearch(row.Index, int32(w.enter)); found {
		w.cost = s.reduced[w.enter].Quo(row.Value[k]).Abs().Rat()
	}
}

// offerStops notes what the bound that a basic variable meets in a direction means
// for each nonbasic variable in its row.
func (t *Sensitivity) offerStops(v, direction int, row rational.Vector) {
	s := t.s
	bound := s.boundAhead(v, direction)
	if bound == nil {
		return
	}
	room := s.excess(v, bound)
	for k, index := range row.Index {
		w, push := int(index), direction*row.Value[k].Sign()
		if room.IsZero() && s.mayMove(w, push) {
			t.stalls[w].Store(true)
		}
		if w < s.n {
			continue
		}
		first := t.stopOf(w, push)
		first.mu.Lock()
		if first.step.offer(room, row.Value[k]) {
			first.leave = v
			first.moves = direction
		}
		first.mu.Unlock()
	}
}

// CostRange returns how far the cost of v can change in favour of a move of v in
// a direction, or nil for no end. Unless the range is proven, the basis does not
// settle it, and the amount means nothing.
func (t *Sensitivity) CostRange(v, direction int) (amount *big.Rat, proven bool) {
	w := way{enter: -1}
	if t.s.state[v] == Basic {
		w = *t.wayOf(v, direction)
	} else if t.s.mayMove(v, direction) {
		w = way{v, new(big.Rat).Abs(t.s.ReducedCost(v))}
	}
	if w.enter < 0 {
		return nil, true
	}
	return w.cost, w.cost.Sign() > 0 && !t.stalls[w.enter].Load()
}

// BoundRange is CostRange for a move of both bounds of a row's variable.
func (t *Sensitivity) BoundRange(v, direction int) (amount *big.Rat, proven bool) {
	s := t.s
	behind, priced := s.boundAhead(v, -direction), !s.reduced[v].IsZero()
	switch {
	case behind == nil && !priced:
		return nil, true
	case s.state[v] == Basic:
		room := s.excess(v, behind)
		return room.Abs().Rat(), !room.IsZero() && !t.isFreeToMove(v, direction)
	case !priced && behind.Cmp(s.restingValue(v)) != 0:
		return nil, false // The row may stay where it is, which no ratio test allows for.
	}
	first := t.stopOf(v, direction)
	if !first.step.found {
		return nil, true
	}
	if first.step.num.IsZero() || t.isFreeToMove(first.leave, -first.moves) {
		return nil, false
	}
	return first.step.ratio(), true
}

// isFreeToMove reports whether a basic variable can move in a direction at no cost.
func (t *Sensitivity) isFreeToMove(v, direction int) bool {
	w := t.wayOf(v, direction)
	return w.enter >= 0 && w.cost.Sign() == 0
}
