package face

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
	"github.com/alloptima/alloptima/lp"
)

// program is a block as a linear program, to be solved for many objectives. It
// is stated in the block's columns or, where the dictionary has grown dense and
// long, in the model's own variables.
type program struct {
	problem      *simplex.Problem
	solver       *simplex.Solver
	lower, upper []*big.Rat   // by the solver's variable
	sides        map[int]side // by slack
	variables    map[int]int  // the solver's variable of each model variable; nil if stated in columns

	// For the estimate of work.
	size, entries int // variables, and the length of the whole matrix
	length        int // of a typical number in the dictionary
	counted       simplex.Work
	spent         work
}

// side is the bound of a solver variable from which a slack is measured.
type side struct {
	variable int
	upper    bool
}

func (p *program) bound(s side) **big.Rat {
	if s.upper {
		return &p.upper[s.variable]
	}
	return &p.lower[s.variable]
}

// newProgram states a block in whichever way is shorter.
func (r *reduction) newProgram(b *block) *program {
	const small = 2000 // a dictionary too short for the other way to be worth a look
	terms, entries := 1, 1
	for _, row := range b.rows {
		for _, t := range row.terms {
			terms, entries = terms+1, entries+lengthOf(t.exact)
		}
	}
	p := &program{sides: make(map[int]side), length: entries / terms}
	var problem *simplex.Problem
	if entries > small {
		problem = p.inVariables(r, b)
	}
	if problem == nil || entries < p.entries {
		p.variables, p.entries = nil, entries
		problem = p.inColumns(b)
	}
	return p.load(problem, b)
}

// load hands a statement of the block to a new solver.
func (p *program) load(problem *simplex.Problem, b *block) *program {
	problem.Lower, problem.Upper, p.size = p.lower, p.upper, len(p.lower)
	p.problem, p.solver = problem, simplex.New(problem)
	if p.variables != nil {
		p.startAtVertex(b)
	}
	p.spent = work(200 * p.entries)
	return p
}

// inColumns states the dictionary as it stands.
func (p *program) inColumns(b *block) *simplex.Problem {
	problem := &simplex.Problem{Columns: len(b.columns)}
	p.lower, p.upper = slices.Repeat([]*big.Rat{big.NewRat(0, 1)}, len(b.columns)), make([]*big.Rat, len(b.columns))
	for j, slack := range b.columns {
		p.sides[slack] = side{j, false}
	}
	for _, row := range b.rows {
		if t := row.terms[0]; len(row.terms) == 1 && t.sign() < 0 {
			j := b.column(t.slack)
			p.sides[row.id], p.upper[j] = side{j, true}, new(big.Rat).Quo(row.constant.exact, signed(true, t.exact))
			continue
		}
		p.sides[row.id] = side{len(p.lower), false}
		p.lower, p.upper = append(p.lower, signed(true, row.constant.exact)), append(p.upper, nil)
		problem.Rows = append(problem.Rows, p.inSlacks(row))
	}
	return problem
}

// inSlacks returns the terms of a form in the solver's variables, give or take a
// constant if the program is not stated in columns.
func (p *program) inSlacks(x form) []exact.Entry {
	entries := make([]exact.Entry, len(x.terms))
	for i, t := range x.terms {
		s := p.sides[t.slack]
		entries[i] = exact.Entry{Index: s.variable, Value: signed(s.upper, t.exact)}
	}
	return entries
}

// inVariables states the model in the variables that move in the block. The
// other variables and the other blocks' columns stay as they are at the vertex.
func (p *program) inVariables(r *reduction, b *block) *simplex.Problem {
	m, n := r.vertex.Model, len(r.vertex.Model.Variables)
	lower, upper := r.boundsInBlock(b)
	problem := &simplex.Problem{Columns: len(b.moves)}
	index := slices.Repeat([]int{-1}, len(lower))
	p.variables = make(map[int]int, len(b.moves))
	for j, move := range b.moves {
		index[move.id], p.variables[move.id] = j, j
		p.lower, p.upper = append(p.lower, lower[move.id]), append(p.upper, upper[move.id])
	}
	for i, row := range m.Rows {
		moving := func(t lp.Term) bool { return index[t.Variable] >= 0 }
		if lower[n+i] == nil && upper[n+i] == nil || !slices.ContainsFunc(row.Terms, moving) {
			continue
		}
		var entries []exact.Entry
		var still, product big.Rat
		for _, t := range row.Terms {
			if x := r.vertex.X[t.Variable]; moving(t) {
				entries = append(entries, exact.Entry{Index: index[t.Variable], Value: t.Coefficient})
				p.entries += lengthOf(t.Coefficient)
			} else if x.Sign() != 0 {
				still.Add(&still, product.Mul(t.Coefficient, x))
			}
		}
		less := func(bound *big.Rat) *big.Rat {
			if bound == nil {
				return nil
			}
			return simplex.Difference(bound, &still)
		}
		index[n+i] = len(p.lower)
		p.lower, p.upper = append(p.lower, less(lower[n+i])), append(p.upper, less(upper[n+i]))
		problem.Rows = append(problem.Rows, entries)
	}
	p.entries += 4 * len(p.lower)
	for _, k := range b.constraints() {
		slack := r.vertex.Slacks[k]
		p.sides[k] = side{index[solverVariable(m, slack)], slack.Upper}
	}
	return problem
}

// boundsInBlock returns the bounds of the model's variables and rows that
// confine a point to one block.
func (r *reduction) boundsInBlock(b *block) (lower, upper []*big.Rat) {
	m := r.vertex.Model
	total := len(m.Variables) + len(m.Rows)
	lower, upper = make([]*big.Rat, total), make([]*big.Rat, total)
	for v := range total {
		if l, u := boundsOf(m, v); isFixed(l, u) {
			lower[v], upper[v] = l, u
		}
	}
	for _, k := range slices.Concat(r.pinned, b.outside.others()) {
		slack := r.vertex.Slacks[k]
		v := solverVariable(m, slack)
		lower[v], upper[v] = slackBound(m, slack), slackBound(m, slack)
	}
	for _, k := range b.constraints() {
		if slack := r.vertex.Slacks[k]; slack.Upper {
			upper[solverVariable(m, slack)] = slackBound(m, slack)
		} else {
			lower[solverVariable(m, slack)] = slackBound(m, slack)
		}
	}
	return lower, upper
}

// startAtVertex makes the equalities and the block's columns nonbasic. The
// solver sorts out those that depend on others.
func (p *program) startAtVertex(b *block) {
	states := slices.Repeat([]simplex.State{simplex.Basic}, p.size)
	for v := range states {
		if isFixed(p.lower[v], p.upper[v]) {
			states[v] = simplex.AtLower
		}
	}
	for _, slack := range b.columns {
		s := p.sides[slack]
		states[s.variable] = restingState(s.upper)
	}
	p.solver.SetBasis(states)
}

// test finds a slack's role by letting it fall a little below zero. A redundant
// slack is taken out of the program. If cancelled, test returns untested.
func (p *program) test(ctx context.Context, slack int, certain bool) role {
	s := p.sides[slack]
	bound := *p.bound(s)
	at := newNumber(bound).approx
	room := 1.0 / 256
	if math.Abs(at) > 1 {
		room = math.Ldexp(room, math.Ilogb(at))
	}
	p.setBound(s, simplex.Difference(bound, signed(s.upper, new(big.Rat).SetFloat64(room))))
	p.solver.SetCost([]exact.Entry{{Index: s.variable, Value: unit(s.upper)}})
	result := untested
	const tiny = 128 // a matrix for which a proof costs hardly more than a guess
	if !certain && p.entries > tiny {
		status, x := p.solver.Guess(ctx)
		if p.spent += p.passWork(); status == simplex.Optimal && below(s, x[s.variable], at) > room/16 {
			result = likelyFacet
		}
	}
	if result == untested {
		if _, err := p.solve(ctx); err == nil {
			// The slack is bounded below, so the program has an optimum.
			result = [...]role{facet, touching, loose}[1+p.solver.Objective().Cmp(signed(s.upper, bound))]
		}
	}
	if result.redundant() {
		bound = nil
	}
	p.setBound(s, bound)
	return result
}

// simpleVertex minimises the sum of some slacks. It returns all the slacks that are
// zero at that vertex if there are no more of them than its dimension needs, for
// then each is a facet.
func (p *program) simpleVertex(ctx context.Context, slacks []int, dimension int) (zeros []int) {
	var cost []exact.Entry
	priced := make(map[int]bool)
	for _, slack := range slacks {
		if s := p.sides[slack]; !priced[s.variable] {
			cost, priced[s.variable] = append(cost, exact.Entry{Index: s.variable, Value: unit(s.upper)}), true
		}
	}
	p.solver.SetCost(cost)
	if status, _ := p.solve(ctx); status != simplex.Optimal {
		return nil
	}
	for slack, s := range p.sides {
		if isZero(p.solver, s) {
			zeros = append(zeros, slack)
		}
	}
	if len(zeros) != dimension {
		return nil
	}
	return zeros
}

// isZero reports whether a slack is zero at the solver's point.
func isZero(solver *simplex.Solver, s side) bool {
	lower, upper := solver.AtBounds(s.variable)
	return s.upper && upper || !s.upper && lower
}

// below returns how far a slack is below zero, given its variable and bound.
func below(s side, x, bound float64) float64 {
	if s.upper {
		return x - bound
	}
	return bound - x
}

func (p *program) setBound(s side, bound *big.Rat) {
	*p.bound(s) = bound
	p.solver.SetBounds(s.variable, p.lower[s.variable], p.upper[s.variable])
}

func (p *program) solve(ctx context.Context) (simplex.Status, error) {
	p.spent += p.exactWork()
	return p.solver.Solve(ctx)
}

// passWork is the cost of a float solve that needs no pivot, and exactWork that
// of proving a basis optimal.
func (p *program) passWork() work { return work(5000 + 50*p.size + 5*p.entries) }
func (p *program) exactWork() work {
	return work(20000 + (500*p.size+60*p.entries)*(2+p.length)/2)
}

// takeWork returns the work done since it was last called.
func (p *program) takeWork() work {
	now := p.solver.Work()
	spent := p.spent + work(now.FloatPivots-p.counted.FloatPivots)*work(1000+10*p.size+p.entries) +
		work(now.Refinements-p.counted.Refinements+now.ExactPivots-p.counted.ExactPivots)*p.exactWork()
	p.spent, p.counted = 0, now
	return spent
}
