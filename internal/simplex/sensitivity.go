package simplex

import (
	"context"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/simplex/padic"
)

// Sensitivity gives the textbook ranges of an optimal basis, and tells which of
// them hold for the problem itself. A range ends with a pivot. If the step of that
// pivot is not 0, the slope of the optimal value changes there, and no other basis
// reaches further. It is safe for concurrent use.
type Sensitivity struct {
	s *Solver

	// stalls tells, by nonbasic variable, whether moving it would push a basic
	// variable over a bound at once.
	stalls []atomic.Bool

	// ways holds, by basic variable, its ways to fall and to rise.
	ways [][2]way
}

// way is the cheapest nonbasic variable that moves a basic one in some direction.
type way struct {
	enter int      // It is -1 if there is none.
	cost  *big.Rat // It is the cost for each unit of the basic variable.
}

// wayOf returns the way of a basic variable in a direction.
func (t *Sensitivity) wayOf(v, direction int) *way { return &t.ways[v][(direction+1)/2] }

// NewSensitivity reads each row of the optimal dictionary once. The solver must
// not change afterwards.
func NewSensitivity(ctx context.Context, s *Solver) (*Sensitivity, error) {
	t := &Sensitivity{s: s, stalls: make([]atomic.Bool, len(s.state)), ways: make([][2]way, len(s.state))}
	err := budget.ForEach(ctx, s.threads, len(s.state), func(v int) {
		if s.state[v] != Basic {
			return
		}
		// Only cancellation fails, and that is reported below.
		if row, err := s.basis.row(ctx, v); err == nil {
			t.readRow(v, row)
		}
	})
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	return t, err
}

func (t *Sensitivity) readRow(v int, row padic.Vector) {
	s := t.s
	atLower, atUpper := s.AtBounds(v)
	for k, w := range row.Index {
		sign := row.Num[k].Sign()
		if atLower && s.mayMove(int(w), -sign) || atUpper && s.mayMove(int(w), sign) {
			t.stalls[w].Store(true)
		}
	}
	for _, direction := range []int{-1, 1} {
		w := t.wayOf(v, direction)
		w.enter = s.dualRatioTest(row, direction)
		if k, found := slices.BinarySearch(row.Index, int32(w.enter)); found {
			cost := new(big.Int).Mul(s.reduced.num[w.enter], s.unit[v])
			w.cost = scaledQuotient(cost.Abs(cost), row.Den, s.reduced.den, new(big.Int).Abs(row.Num[k]))
		}
	}
}

// CostRange returns how far the cost of v can change in favour of a move of v in
// a direction, 1 or -1, or nil for no end. Unless the range is proven, the basis
// does not settle it, and the amount means nothing.
func (t *Sensitivity) CostRange(v, direction int) (amount *big.Rat, proven bool) {
	w := *t.wayOf(v, direction)
	if t.s.state[v] != Basic {
		w = way{enter: -1}
	}
	if t.s.mayMove(v, direction) {
		w = way{v, new(big.Rat).Abs(t.s.ReducedCost(v))}
	}
	if w.enter < 0 {
		return nil, true
	}
	return w.cost, w.cost.Sign() > 0 && !t.stalls[w.enter].Load()
}

// BoundRange returns how far both bounds of v can move in a direction, as
// CostRange does for a cost.
func (t *Sensitivity) BoundRange(ctx context.Context, v, direction int) (amount *big.Rat, proven bool) {
	s := t.s
	pushing := s.lower[v]
	if direction < 0 {
		pushing = s.upper[v]
	}
	priced := s.reduced.num[v].Sign() != 0
	switch {
	case pushing == nil && !priced:
		return nil, true
	case s.state[v] == Basic:
		amount = t.stepToBound(v, pushing, one, one, v)
		return amount, amount.Sign() > 0 && !t.isFreeToMove(v, direction)
	case !priced && pushing.Cmp(s.restingValue(v)) != 0:
		return nil, false
	}
	column, err := s.basis.column(ctx, v)
	if err != nil {
		return nil, false
	}
	// The bounds of v move with it, so they take no part in the ratio test.
	own, _ := slices.BinarySearch(column.Index, int32(v))
	column.Index = slices.Delete(column.Index, own, own+1)
	column.Num = slices.Delete(column.Num, own, own+1)
	leave, side, moves := s.ratioTest(column, direction)
	if leave < 0 {
		return nil, true
	}
	if !moves || t.isFreeToMove(leave, towards(side)) {
		return nil, false
	}
	bound := s.lower[leave]
	if side == AtUpper {
		bound = s.upper[leave]
	}
	k, _ := slices.BinarySearch(column.Index, int32(leave))
	return t.stepToBound(leave, bound, column.Num[k], column.Den, v), true
}

// isFreeToMove reports whether a basic variable can move in a direction at no cost.
func (t *Sensitivity) isFreeToMove(v, direction int) bool {
	w := t.wayOf(v, direction)
	return w.enter >= 0 && w.cost.Sign() == 0
}

// stepToBound returns how far the variable driver moves until the basic variable
// v, which follows it at the rate num/den, meets a bound.
func (t *Sensitivity) stepToBound(v int, bound *big.Rat, num, den *big.Int, driver int) *big.Rat {
	var room, divisor big.Int
	t.s.values.excess(&room, &divisor, v, bound)
	divisor.Mul(t.s.values.den, denominator(bound))
	divisor.Mul(&divisor, num)
	return scaledQuotient(room.Abs(&room), den, divisor.Abs(&divisor), t.s.unit[driver])
}
