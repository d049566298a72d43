package face

import (
	"context"
	"math/big"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
)

// goal asks how far a form can fall, or rise, from its value at the vertex.
type goal struct {
	form  form // a move, unless its id is -1
	rises bool

	// stop is the slack that is parallel to the form and bounds it this way, if
	// any. A point at which that slack is 0 settles the goal.
	stop *form

	taken  atomic.Bool           // by some thread
	result atomic.Pointer[Limit] // the form's change
}

func (g *goal) limit() Limit {
	if l := g.result.Load(); l != nil {
		return *l
	}
	return Limit{}
}

func (g *goal) settle(change *big.Rat) { g.result.Store(&Limit{true, change}) }

// atStop returns the form's change where its stop is 0.
func (g *goal) atStop() *big.Rat {
	change := new(big.Rat).Quo(g.form.terms[0].exact, g.stop.terms[0].exact)
	return change.Neg(change.Mul(change, g.stop.constant.exact))
}

func (g *goal) settleAtStop() { g.settle(g.atStop()) }

// favours reports whether the goal gains from a change of some sign in its form.
func (g *goal) favours(sign int) bool { return sign != 0 && g.rises == (sign > 0) }

// blockSurvey holds the goals of one block. Moves that are multiples of each
// other share theirs.
type blockSurvey struct {
	reduction *reduction
	block     *block
	goals     []*[2]goal // by move: to fall and to rise; nil for a variable on a line
	size      *goal      // the sum of the columns, which is bounded just if the block is

	open    []*goal // those that the dictionary alone does not settle
	program func() *program
}

func planSurvey(r *reduction, b *block, onLine []bool) *blockSurvey {
	s := &blockSurvey{reduction: r, block: b, goals: make([]*[2]goal, len(b.moves))}
	s.program = sync.OnceValue(func() *program { return r.newProgram(b) })

	zero, one := newNumber(new(big.Rat)), newNumber(unit(false))
	s.size = &goal{form: form{id: -1}, rises: true}
	stops := slices.Clone(b.rows)
	for _, slack := range b.columns {
		stops = append(stops, form{slack, zero, []entry{{slack, one}}})
		s.size.form.terms = append(s.size.form.terms, entry{slack, one})
	}
	s.open = []*goal{s.size}
	pairs := s.shareGoals(stops, onLine)
	for side := range 2 {
		for _, pair := range pairs {
			s.open = append(s.open, &pair[side])
		}
	}

	blocked := make([]bool, len(b.columns)) // from rising for ever
	for _, row := range b.rows {
		for _, t := range row.terms {
			if t.sign() < 0 {
				blocked[b.column(t.slack)] = true
			}
		}
	}
	s.open = slices.DeleteFunc(s.open, func(g *goal) bool {
		gains := func(t entry) bool { return g.favours(t.sign()) }
		switch {
		case !slices.ContainsFunc(g.form.terms, gains):
			g.settle(zero.exact)
		case g.stop != nil && (g.stop.constant.sign() == 0 || r.roles[g.stop.id] == facet):
			g.settleAtStop()
		case slices.ContainsFunc(g.form.terms, func(t entry) bool { return gains(t) && !blocked[b.column(t.slack)] }):
			g.settle(nil)
		}
		return g.limit().Known
	})
	return s
}

// shareGoals gives each direction among the moves one pair of goals, with their
// stops, and returns the pairs in the order of the moves.
func (s *blockSurvey) shareGoals(stops []form, onLine []bool) (pairs []*[2]goal) {
	moves := s.block.moves
	var order []int
	for k, move := range moves {
		if !onLine[move.id] {
			order = append(order, k)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return compareDirections(moves[a], moves[b], true) })
	for _, k := range order {
		if n := len(pairs); n == 0 || compareDirections(pairs[n-1][0].form, moves[k], true) != 0 {
			pairs = append(pairs, &[2]goal{{form: moves[k]}, {form: moves[k], rises: true}})
		}
		s.goals[k] = pairs[len(pairs)-1]
	}
	for i, stop := range stops {
		at, found := slices.BinarySearchFunc(pairs, stop, func(pair *[2]goal, x form) int {
			return compareDirections(pair[0].form, x, true)
		})
		if !found {
			continue
		}
		if pair := pairs[at]; pair[0].form.terms[0].sign() == stop.terms[0].sign() {
			pair[0].stop = &stops[i]
		} else {
			pair[1].stop = &stops[i]
		}
	}
	slices.SortFunc(pairs, func(a, b *[2]goal) int { return a[0].form.id - b[0].form.id })
	return pairs
}

// change returns the range of what the block adds to the variable of move k.
func (s *blockSurvey) change(k int) Range {
	pair := s.goals[k]
	if pair == nil {
		return Range{}
	}
	factor := new(big.Rat).Quo(s.block.moves[k].terms[0].exact, pair[0].form.terms[0].exact)
	low, high := pair[0].limit().times(factor), pair[1].limit().times(factor)
	if factor.Sign() < 0 {
		low, high = high, low
	}
	return Range{low, high}
}

// pursue solves for open goals until none is left. Several threads may share the
// task; each solves on from its own last basis.
func (s *blockSurvey) pursue(ctx context.Context, settled func()) {
	if s.program().isTall() {
		s.pursueTransposed(ctx, settled)
	}
	var solver *simplex.Solver
	for i, g := range s.open {
		if g.taken.Swap(true) {
			continue
		}
		if !g.limit().Known {
			if solver == nil {
				solver = s.program().solver.Clone()
			}
			if s.solve(ctx, solver, g) != nil {
				return
			}
			s.learn(solver, g, s.open[i+1:])
		}
		settled()
	}
}

func (s *blockSurvey) solve(ctx context.Context, solver *simplex.Solver, g *goal) error {
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	p := s.program()
	var cost []exact.Entry
	atVertex := new(big.Rat)
	if v, ok := p.variables[g.form.id]; ok {
		cost, atVertex = []exact.Entry{{Index: v, Value: unit(false)}}, s.reduction.vertex.X[g.form.id]
	} else {
		cost = p.inSlacks(g.form)
		for i, t := range g.form.terms {
			if bound := *p.bound(p.sides[t.slack]); bound.Sign() != 0 {
				atVertex.Add(atVertex, new(big.Rat).Mul(cost[i].Value, bound))
			}
		}
	}
	for i := range cost {
		cost[i].Value = signed(g.rises, cost[i].Value)
	}
	solver.SetCost(cost)
	switch status, err := solver.Solve(ctx); {
	case err != nil:
		return err
	case status == simplex.Unbounded:
		g.settle(nil)
	default:
		g.settle(simplex.Difference(signed(g.rises, solver.Objective()), atVertex))
	}
	return nil
}

// learn settles the goals whose stop is 0 at the solver's point, and those that
// gain along the ray that it found for the goal solved, if it found one.
func (s *blockSurvey) learn(solver *simplex.Solver, solved *goal, goals []*goal) {
	p := s.program()
	var ray []exact.Entry
	if solved.limit() == endless && p.variables != nil {
		ray = solver.Ray()
	}
	for _, g := range goals {
		if g.limit().Known {
			continue
		}
		if g.stop != nil {
			if isZero(solver, p.sides[g.stop.id]) {
				g.settleAtStop()
			}
			continue
		}
		v, isMove := p.variables[g.form.id]
		i, moves := slices.BinarySearchFunc(ray, v, func(e exact.Entry, v int) int { return e.Index - v })
		if isMove && moves && g.favours(ray[i].Value.Sign()) {
			g.settle(nil)
		}
	}
}

// markLoose gives their role to the stops that their goals fell short of.
func (s *blockSurvey) markLoose() {
	roles := s.reduction.roles
	for _, pair := range s.goals {
		if pair == nil {
			continue
		}
		for _, g := range []*goal{&pair[0], &pair[1]} {
			if g.stop != nil && !roles[g.stop.id].proven() && g.limit().Known && g.limit().Value.Cmp(g.atStop()) != 0 {
				roles[g.stop.id] = loose
			}
		}
	}
}
