package analysis

import (
	"context"
	"math/big"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/factor"
	"github.com/alloptima/alloptima/internal/simplex"
	"github.com/alloptima/alloptima/internal/variability"
)

// goal asks how far a form can fall, or rise, from its value at the vertex.
type goal struct {
	form  factor.Form // It is a move, unless its ID is -1.
	rises bool

	// stop is the slack that is parallel to the form and bounds it this way, if
	// any. A point at which that slack is 0 settles the goal.
	stop *factor.Form

	taken  atomic.Bool           // Some thread has begun on it.
	result atomic.Pointer[Limit] // This is the form's change.
}

func (g *goal) limit() Limit {
	if l := g.result.Load(); l != nil {
		return *l
	}
	return Limit{}
}

func (g *goal) settle(change *big.Rat) { g.result.Store(new(variability.At(change))) }

// atStop returns the form's change where its stop is 0.
func (g *goal) atStop() *big.Rat {
	change := new(big.Rat).Quo(g.form.Terms[0].Exact, g.stop.Terms[0].Exact)
	return change.Neg(change.Mul(change, g.stop.Constant.Exact))
}

func (g *goal) settleAtStop() { g.settle(g.atStop()) }

// favours reports whether the goal gains from a change of some sign in its form.
func (g *goal) favours(sign int) bool { return sign != 0 && g.rises == (sign > 0) }

// blockSurvey holds the goals of one block. Moves that are multiples of each
// other share theirs.
type blockSurvey struct {
	reduction *factor.Reduction
	block     *factor.Block
	goals     []*[2]goal // Each move has one to fall and one to rise, unless its variable is skipped.
	size      *goal      // The sum of the columns is bounded just if the block is.

	open    []*goal // The dictionary alone does not settle these.
	program func() *factor.Program
	threads int // Each of the program's solvers may use so many.
}

// planSurvey settles the goals that the dictionary shows. It returns nil if the context ends.
func planSurvey(ctx context.Context, r *factor.Reduction, b *factor.Block, skipped []bool) *blockSurvey {
	s := &blockSurvey{reduction: r, block: b, goals: make([]*[2]goal, len(b.Moves))}
	s.program = sync.OnceValue(func() *factor.Program { return r.NewProgram(b, s.threads) })

	zero, one := factor.NewNumber(new(big.Rat)), factor.NewNumber(exact.Unit(false))
	s.size = &goal{form: factor.Form{ID: -1}, rises: true}
	stops := slices.Clone(b.Rows)
	for _, slack := range b.Columns {
		term := factor.Term{Slack: slack, Number: one}
		stops = append(stops, factor.Form{ID: slack, Constant: zero, Terms: []factor.Term{term}})
		s.size.form.Terms = append(s.size.form.Terms, term)
	}
	s.open = []*goal{s.size}
	pairs := s.shareGoals(ctx, stops, skipped)
	if ctx.Err() != nil {
		return nil
	}
	for side := range 2 {
		for _, pair := range pairs {
			s.open = append(s.open, &pair[side])
		}
	}

	blocked := make([]bool, len(b.Columns)) // A row keeps these from rising for ever.
	for _, row := range b.Rows {
		for _, t := range row.Terms {
			if t.Sign() < 0 {
				blocked[b.Column(t.Slack)] = true
			}
		}
	}
	s.open = slices.DeleteFunc(s.open, func(g *goal) bool {
		gains := func(t factor.Term) bool { return g.favours(t.Sign()) }
		switch {
		case !slices.ContainsFunc(g.form.Terms, gains):
			g.settle(zero.Exact)
		case g.stop != nil && (g.stop.Constant.Sign() == 0 || r.Roles[g.stop.ID] == factor.Facet):
			g.settleAtStop()
		case slices.ContainsFunc(g.form.Terms, func(t factor.Term) bool { return gains(t) && !blocked[b.Column(t.Slack)] }):
			g.settle(nil)
		}
		return g.limit().Known
	})
	return s
}

// shareGoals gives each direction among the moves one pair of goals, with their
// stops, and returns the pairs in the order of the moves.
func (s *blockSurvey) shareGoals(ctx context.Context, stops []factor.Form, skipped []bool) (pairs []*[2]goal) {
	compare := func(x, y factor.Form) int {
		if ctx.Err() != nil {
			return 0 // Ties between long forms are slow, and the result will be thrown away.
		}
		return factor.CompareDirections(x, y, true)
	}
	moves := s.block.Moves
	var order []int
	for k, move := range moves {
		if !skipped[move.ID] {
			order = append(order, k)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return compare(moves[a], moves[b]) })
	for _, k := range order {
		if n := len(pairs); n == 0 || compare(pairs[n-1][0].form, moves[k]) != 0 {
			pairs = append(pairs, &[2]goal{{form: moves[k]}, {form: moves[k], rises: true}})
		}
		s.goals[k] = pairs[len(pairs)-1]
	}
	for i, stop := range stops {
		at, found := slices.BinarySearchFunc(pairs, stop, func(pair *[2]goal, x factor.Form) int { return compare(pair[0].form, x) })
		if !found {
			continue
		}
		pair := pairs[at]
		if pair[0].form.Terms[0].Sign() == stop.Terms[0].Sign() {
			pair[0].stop = &stops[i]
		} else {
			pair[1].stop = &stops[i]
		}
	}
	slices.SortFunc(pairs, func(a, b *[2]goal) int { return a[0].form.ID - b[0].form.ID })
	return pairs
}

// change returns the range of what the block adds to the variable of move k.
func (s *blockSurvey) change(k int) Range {
	pair := s.goals[k]
	if pair == nil {
		return Range{}
	}
	scale := new(big.Rat).Quo(s.block.Moves[k].Terms[0].Exact, pair[0].form.Terms[0].Exact)
	low, high := pair[0].limit().Times(scale), pair[1].limit().Times(scale)
	if scale.Sign() < 0 {
		low, high = high, low
	}
	return Range{low, high}
}

// pursue solves for open goals until none is left. Several threads may share the
// task; each solves on from its own last basis.
func (s *blockSurvey) pursue(ctx context.Context, settled func()) {
	if s.program().IsTall() {
		s.pursueTransposed(ctx, settled)
	}
	var solver *simplex.Solver
	for i, g := range s.open {
		if g.taken.Swap(true) {
			continue
		}
		if !g.limit().Known {
			if solver == nil {
				solver = s.program().Solver.Clone()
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
	if v, ok := p.Variables[g.form.ID]; ok {
		cost = []exact.Entry{{Index: v, Value: exact.Unit(false)}}
		atVertex = s.reduction.Vertex.X[g.form.ID]
	} else {
		cost = p.InSlacks(g.form)
		for i, t := range g.form.Terms {
			atVertex = exact.PlusProduct(atVertex, cost[i].Value, p.Bound(p.Sides[t.Slack]))
		}
	}
	for i := range cost {
		cost[i].Value = exact.NegatedIf(g.rises, cost[i].Value)
	}
	solver.SetCost(cost)
	switch status, err := solver.Solve(ctx); {
	case err != nil:
		return err
	case status == simplex.Unbounded:
		g.settle(nil)
	default:
		g.settle(simplex.Difference(exact.NegatedIf(g.rises, solver.Objective()), atVertex))
	}
	return nil
}

// learn settles the goals whose stop is 0 at the solver's point, and those that
// gain along the ray that it found for the goal solved, if it found one.
func (s *blockSurvey) learn(solver *simplex.Solver, solved *goal, goals []*goal) {
	p := s.program()
	var ray []exact.Entry
	if solved.limit() == variability.Endless && p.Variables != nil {
		ray = solver.Ray()
	}
	for _, g := range goals {
		if g.limit().Known {
			continue
		}
		if g.stop != nil {
			if factor.IsZero(solver, p.Sides[g.stop.ID]) {
				g.settleAtStop()
			}
			continue
		}
		v, isMove := p.Variables[g.form.ID]
		i, moves := exact.Find(ray, v)
		if isMove && moves && g.favours(ray[i].Value.Sign()) {
			g.settle(nil)
		}
	}
}

// markLoose gives their role to the stops that their goals fell short of.
func (s *blockSurvey) markLoose() {
	roles := s.reduction.Roles
	for _, pair := range s.goals {
		if pair == nil {
			continue
		}
		for _, g := range []*goal{&pair[0], &pair[1]} {
			unproven := g.stop != nil && !roles[g.stop.ID].Proven()
			if unproven && g.limit().Known && g.limit().Value.Cmp(g.atStop()) != 0 {
				roles[g.stop.ID] = factor.Loose
			}
		}
	}
}
