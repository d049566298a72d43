package simplex

import (
	"context"
	"math/big"

	"github.com/alloptima/alloptima/internal/simplex/rational"
)

// patience is how many pivots in a row may leave the objective unchanged before
// Bland's rule, which cannot cycle, takes over until the objective moves.
const patience = 20

// pivotExactly is the simplex method in exact arithmetic: dual pivots until the
// basis is feasible, then primal pivots until it is optimal.
func (s *Solver) pivotExactly(ctx context.Context) (Status, error) {
	if err := s.evaluate(ctx); err != nil {
		return Unknown, err
	}
	if !s.feasible() {
		if feasible, err := s.dualPhase(ctx); err != nil {
			return Unknown, err
		} else if !feasible {
			return Infeasible, nil
		}
	}
	return s.primalPhase(ctx)
}

// dualPhase makes the basis feasible, or proves that nothing is. It works with
// a cost for which the first basis is dual feasible: the reduced costs, less
// those of the wrong sign.
func (s *Solver) dualPhase(ctx context.Context) (feasible bool, err error) {
	cost := s.cost
	defer func() { s.cost, s.reduced = cost, nil }()
	s.cost = rational.Vector{}
	reduced := make([]rational.Number, len(s.reduced))
	for v, d := range s.reduced {
		if !s.improves(v) {
			s.cost.Push(int32(v), d)
			reduced[v] = d
		}
	}
	s.reduced = reduced
	for stalled := 0; ; stalled++ {
		if err := s.evaluate(ctx); err != nil {
			return false, err
		}
		leave, bound := s.chooseLeaving(stalled > patience)
		if leave < 0 {
			return true, nil
		}
		row, err := s.basis.row(ctx, leave)
		if err != nil {
			return false, err
		}
		enter := s.dualRatioTest(row, towards(bound))
		if enter < 0 {
			s.stuck = violation{leave, towards(bound)}
			return false, nil
		}
		if !s.reduced[enter].IsZero() {
			stalled = 0
		}
		if err := s.exchange(ctx, enter, leave, bound); err != nil {
			return false, err
		}
	}
}

// towards is the direction in which a variable beyond a bound must move.
func towards(bound State) int {
	if bound == AtLower {
		return 1
	}
	return -1
}

func (s *Solver) primalPhase(ctx context.Context) (Status, error) {
	for stalled := 0; ; stalled++ {
		if err := s.evaluate(ctx); err != nil {
			return Unknown, err
		}
		enter := s.chooseEntering(stalled > patience)
		if enter < 0 {
			return Optimal, nil
		}
		column, err := s.basis.column(ctx, enter)
		if err != nil {
			return Unknown, err
		}
		direction := -s.reduced[enter].Sign()
		leave, bound, moves := s.ratioTest(column, direction)
		if leave < 0 {
			s.setRay(column, direction)
			return Unbounded, nil
		}
		if moves {
			stalled = 0
		}
		if err := s.exchange(ctx, enter, leave, bound); err != nil {
			return Unknown, err
		}
	}
}

func (s *Solver) setRay(column rational.Vector, direction int) {
	s.ray = column
	if direction > 0 {
		return
	}
	for k, rate := range column.Value {
		s.ray.Value[k] = rate.Neg()
	}
}

// exchange makes enter basic and rests leave at a bound. If they are the same
// variable, it only crosses to its other bound.
func (s *Solver) exchange(ctx context.Context, enter, leave int, bound State) error {
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	s.work.ExactPivots++
	if enter == leave {
		s.setState(leave, bound)
		return nil
	}
	values, reduced := s.values, s.reduced
	s.setState(enter, Basic)
	s.setState(leave, bound)
	if err := s.factorNonsingular(ctx); err != nil {
		return err
	}
	// A step of length zero, in the primal or in the dual, changes nothing there.
	if values[leave].Cmp(rational.FromRat(s.restingValue(leave))) == 0 {
		s.values = values
	}
	if reduced[enter].IsZero() {
		s.reduced = reduced
	}
	return nil
}

// mayMove reports whether v is nonbasic and has room in a direction.
func (s *Solver) mayMove(v, direction int) bool {
	state := s.state[v]
	return !s.fixed[v] && direction != 0 &&
		(state == AtZero || state == AtLower && direction > 0 || state == AtUpper && direction < 0)
}

// improves reports whether the reduced cost of v has the wrong sign.
func (s *Solver) improves(v int) bool { return s.mayMove(v, -s.reduced[v].Sign()) }

// chooseEntering returns the variable with the largest reduced cost of the
// wrong sign, or the first such variable, or -1.
func (s *Solver) chooseEntering(first bool) int {
	enter := -1
	for v, d := range s.reduced {
		if d.IsZero() || !s.improves(v) {
			continue
		}
		if first {
			return v
		}
		if enter < 0 || d.Abs().Cmp(s.reduced[enter].Abs()) > 0 {
			enter = v
		}
	}
	return enter
}

// chooseLeaving returns the variable that is about farthest beyond a bound, or
// the first that is beyond one, and that bound; or -1.
func (s *Solver) chooseLeaving(first bool) (leave int, bound State) {
	leave = -1
	worst := 0
	for v := range s.state {
		side, limit := s.violated(v)
		if limit == nil {
			continue
		}
		if first {
			return v, side
		}
		if _, size := s.excess(v, limit).Frexp(); leave < 0 || size > worst {
			leave, bound, worst = v, side, size
		}
	}
	return leave, bound
}

// violated returns the bound that v is beyond, or nil.
func (s *Solver) violated(v int) (State, *big.Rat) {
	if s.state[v] != Basic {
		return Basic, nil
	}
	if lower := s.lower[v]; lower != nil && s.compareValue(v, lower) < 0 {
		return AtLower, lower
	}
	if upper := s.upper[v]; upper != nil && s.compareValue(v, upper) > 0 {
		return AtUpper, upper
	}
	return Basic, nil
}

// boundAhead returns the bound that v meets in a direction, or nil.
func (s *Solver) boundAhead(v, direction int) *big.Rat {
	if direction > 0 {
		return s.upper[v]
	}
	return s.lower[v]
}

// leastRatio keeps the first of the smallest |num/den| that it is offered.
type leastRatio struct {
	found    bool
	num, den rational.Number
}

func (r *leastRatio) offer(num, den rational.Number) bool {
	if r.found && rational.CompareRatios(num, den, r.num, r.den) >= 0 {
		return false
	}
	*r = leastRatio{true, num, den}
	return true
}

// ratio returns the least ratio, once one is found.
func (r *leastRatio) ratio() *big.Rat { return r.num.Quo(r.den).Abs().Rat() }

// ratioTest returns the first variable to meet a bound as the point moves along
// direction*column, that bound, and whether the step is above zero; or -1.
func (s *Solver) ratioTest(column rational.Vector, direction int) (leave int, bound State, moves bool) {
	var least leastRatio
	leave = -1
	for k, v := range column.Index {
		rate := column.Value[k]
		side, limit := AtLower, s.lower[v]
		if rate.Sign() == direction {
			side, limit = AtUpper, s.upper[v]
		}
		if limit != nil && least.offer(s.excess(int(v), limit), rate) {
			leave, bound = int(v), side
		}
	}
	return leave, bound, !least.num.IsZero()
}

// dualRatioTest returns the variable that can move the row's basic variable in
// a direction and keep the reduced costs' signs, or -1.
func (s *Solver) dualRatioTest(row rational.Vector, direction int) int {
	var least leastRatio
	enter := -1
	for k, v := range row.Index {
		if s.mayMove(int(v), direction*row.Value[k].Sign()) && least.offer(s.reduced[v], row.Value[k]) {
			enter = int(v)
		}
	}
	return enter
}

// settle pivots free variables into an optimal basis and fixed ones out of it.
// The ratio tests keep it optimal.
func (s *Solver) settle(ctx context.Context) error {
	for v := range s.state {
		if s.state[v] != AtZero {
			continue
		}
		column, err := s.basis.column(ctx, v)
		if err != nil {
			return err
		}
		leave, bound, _ := s.ratioTest(column, 1)
		if leave < 0 {
			leave, bound, _ = s.ratioTest(column, -1)
		}
		if err := s.settleBy(ctx, v, leave, bound); err != nil {
			return err
		}
	}
	for v := range s.state {
		if s.state[v] != Basic || !s.fixed[v] {
			continue
		}
		row, err := s.basis.row(ctx, v)
		if err != nil {
			return err
		}
		enter := s.dualRatioTest(row, 1)
		if enter < 0 {
			enter = s.dualRatioTest(row, -1)
		}
		if err := s.settleBy(ctx, enter, v, AtLower); err != nil {
			return err
		}
	}
	return nil
}

// settleBy makes the pivot that a ratio test found, if it found one.
func (s *Solver) settleBy(ctx context.Context, enter, leave int, bound State) error {
	if enter < 0 || leave < 0 {
		return nil
	}
	if err := s.exchange(ctx, enter, leave, bound); err != nil {
		return err
	}
	return s.evaluate(ctx)
}
