package factor

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
	"github.com/alloptima/alloptima/internal/standard"
	"github.com/alloptima/alloptima/lp"
)

// Program is a block as a linear program, to be solved for many objectives. It
// is stated in the block's columns or, where the dictionary has grown dense and
// long, in the model's own variables.
type Program struct {
	Problem      *simplex.Problem
	Solver       *simplex.Solver
	Lower, Upper []*big.Rat   // by the solver's variable
	Sides        map[int]Side // by slack
	Variables    map[int]int  // the solver's variable of each model variable; nil if stated in columns

	// For the estimate of work.
	size, entries int // variables, and the length of the whole matrix
	length        int // of a typical number in the dictionary
	counted       simplex.Work
	spent         budget.Work
}

// Side is the bound of a solver variable from which a slack is measured.
type Side struct {
	Variable int
	Upper    bool
}

// Bound returns the value of a side, or nil if its slack has been dropped.
func (p *Program) Bound(s Side) *big.Rat {
	if s.Upper {
		return p.Upper[s.Variable]
	}
	return p.Lower[s.Variable]
}

// NewProgram states a block in whichever way is shorter.
func (r *Reduction) NewProgram(b *Block, threads int) *Program {
	const small = 2000 // a dictionary too short for the other way to be worth a look
	terms, entries := 1, 1
	for _, row := range b.Rows {
		for _, t := range row.Terms {
			terms++
			entries += budget.Words(t.Exact)
		}
	}
	p := &Program{Sides: make(map[int]Side), length: entries / terms}
	var problem *simplex.Problem
	if entries > small || r.AlwaysInVariables {
		problem = p.inVariables(r, b)
	}
	columnsShorter := problem == nil || entries < p.entries
	if columnsShorter && !r.AlwaysInVariables {
		p.Variables = nil
		p.entries = entries
		problem = p.inColumns(b)
	}
	problem.Lower, problem.Upper = p.Lower, p.Upper
	problem.Threads = threads
	p.size = len(p.Lower)
	p.Problem = problem
	p.Solver = simplex.New(problem)
	if p.Variables != nil {
		p.startAtVertex(b)
	}
	p.spent = budget.Work(200 * p.entries)
	return p
}

// IsTall reports whether a program is better solved transposed.
func (p *Program) IsTall() bool {
	const rowsPerColumn = 4
	return p.Variables != nil && len(p.Problem.Rows) > rowsPerColumn*p.Problem.Columns
}

// inColumns states the dictionary as it stands.
func (p *Program) inColumns(b *Block) *simplex.Problem {
	problem := &simplex.Problem{Columns: len(b.Columns)}
	p.Lower, p.Upper = exact.Zeros(len(b.Columns)), make([]*big.Rat, len(b.Columns))
	for j, slack := range b.Columns {
		p.Sides[slack] = Side{j, false}
	}
	for _, row := range b.Rows {
		if t := row.Terms[0]; len(row.Terms) == 1 && t.Sign() < 0 {
			j := b.Column(t.Slack)
			p.Sides[row.ID] = Side{j, true}
			p.Upper[j] = new(big.Rat).Quo(row.Constant.Exact, exact.NegatedIf(true, t.Exact))
			continue
		}
		p.Sides[row.ID] = Side{len(p.Lower), false}
		p.Lower, p.Upper = append(p.Lower, exact.NegatedIf(true, row.Constant.Exact)), append(p.Upper, nil)
		problem.Rows = append(problem.Rows, p.InSlacks(row))
	}
	return problem
}

// InSlacks returns the terms of a form in the solver's variables, give or take a
// constant if the program is not stated in columns.
func (p *Program) InSlacks(x Form) []exact.Entry {
	entries := make([]exact.Entry, len(x.Terms))
	for i, t := range x.Terms {
		s := p.Sides[t.Slack]
		entries[i] = exact.Entry{Index: s.Variable, Value: exact.NegatedIf(s.Upper, t.Exact)}
	}
	return entries
}

// inVariables states the model in the variables that move in the block. The
// other variables and the other blocks' columns stay as they are at the vertex.
func (p *Program) inVariables(r *Reduction, b *Block) *simplex.Problem {
	m, n := r.Vertex.Model, len(r.Vertex.Model.Variables)
	lower, upper := r.boundsInBlock(b)
	problem := &simplex.Problem{Columns: len(b.Moves)}
	index := slices.Repeat([]int{-1}, len(lower))
	p.Variables = make(map[int]int, len(b.Moves))
	for j, move := range b.Moves {
		index[move.ID], p.Variables[move.ID] = j, j
		p.Lower, p.Upper = append(p.Lower, lower[move.ID]), append(p.Upper, upper[move.ID])
	}
	for i, row := range m.Rows {
		moving := func(t lp.Term) bool { return index[t.Variable] >= 0 }
		if lower[n+i] == nil && upper[n+i] == nil || !slices.ContainsFunc(row.Terms, moving) {
			continue
		}
		var entries []exact.Entry
		var still, product big.Rat
		for _, t := range row.Terms {
			if x := r.Vertex.X[t.Variable]; moving(t) {
				entries = append(entries, exact.Entry{Index: index[t.Variable], Value: t.Coefficient})
				p.entries += budget.Words(t.Coefficient)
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
		index[n+i] = len(p.Lower)
		p.Lower, p.Upper = append(p.Lower, less(lower[n+i])), append(p.Upper, less(upper[n+i]))
		problem.Rows = append(problem.Rows, entries)
	}
	p.entries += 4 * len(p.Lower)
	for _, k := range b.Constraints() {
		slack := r.Vertex.Slacks[k]
		p.Sides[k] = Side{index[standard.Variable(m, slack)], slack.Upper}
	}
	return problem
}

// boundsInBlock returns the bounds of the model's variables and rows that
// confine a point to one block.
func (r *Reduction) boundsInBlock(b *Block) (lower, upper []*big.Rat) {
	m := r.Vertex.Model
	total := len(m.Variables) + len(m.Rows)
	lower, upper = make([]*big.Rat, total), make([]*big.Rat, total)
	for v := range total {
		if l, u := standard.Bounds(m, v); standard.IsFixed(l, u) {
			lower[v], upper[v] = l, u
		}
	}
	for _, k := range slices.Concat(r.pinned, b.outside.others()) {
		slack := r.Vertex.Slacks[k]
		v := standard.Variable(m, slack)
		lower[v], upper[v] = standard.SlackBound(m, slack), standard.SlackBound(m, slack)
	}
	for _, k := range b.Constraints() {
		if slack := r.Vertex.Slacks[k]; slack.Upper {
			upper[standard.Variable(m, slack)] = standard.SlackBound(m, slack)
		} else {
			lower[standard.Variable(m, slack)] = standard.SlackBound(m, slack)
		}
	}
	return lower, upper
}

// startAtVertex makes the equalities and the block's columns nonbasic. The
// solver sorts out those that depend on others.
func (p *Program) startAtVertex(b *Block) {
	states := slices.Repeat([]simplex.State{simplex.Basic}, p.size)
	for v := range states {
		if standard.IsFixed(p.Lower[v], p.Upper[v]) {
			states[v] = simplex.AtLower
		}
	}
	for _, slack := range b.Columns {
		s := p.Sides[slack]
		states[s.Variable] = standard.RestingState(s.Upper)
	}
	p.Solver.SetBasis(states)
}

// test finds a slack's role by letting it fall a little below zero. A redundant
// slack is taken out of the program. If cancelled, test returns Untested.
func (p *Program) test(ctx context.Context, slack int, certain bool) Role {
	s := p.Sides[slack]
	bound := p.Bound(s)
	at := NewNumber(bound).Approx
	room := 1.0 / 256
	if math.Abs(at) > 1 {
		room = math.Ldexp(room, math.Ilogb(at))
	}
	p.setBound(s, simplex.Difference(bound, exact.NegatedIf(s.Upper, new(big.Rat).SetFloat64(room))))
	p.Solver.SetCost([]exact.Entry{{Index: s.Variable, Value: exact.Unit(s.Upper)}})
	result := Untested
	const tiny = 128 // a matrix for which a proof costs hardly more than a guess
	if !certain && p.entries > tiny {
		status, x := p.Solver.Guess(ctx)
		p.spent += p.passWork()
		if status == simplex.Optimal && below(s, x[s.Variable], at) > room/16 {
			result = LikelyFacet
		}
	}
	if result == Untested {
		if _, err := p.solve(ctx); err == nil {
			// The slack is bounded below, so the program has an optimum.
			result = [...]Role{Facet, WeaklyRedundant, Loose}[1+p.Solver.Objective().Cmp(exact.NegatedIf(s.Upper, bound))]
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
func (p *Program) simpleVertex(ctx context.Context, slacks []int, dimension int) (zeros []int) {
	var cost []exact.Entry
	priced := make(map[int]bool)
	for _, slack := range slacks {
		if s := p.Sides[slack]; !priced[s.Variable] {
			cost = append(cost, exact.Entry{Index: s.Variable, Value: exact.Unit(s.Upper)})
			priced[s.Variable] = true
		}
	}
	p.Solver.SetCost(cost)
	if status, _ := p.solve(ctx); status != simplex.Optimal {
		return nil
	}
	for slack, s := range p.Sides {
		if IsZero(p.Solver, s) {
			zeros = append(zeros, slack)
		}
	}
	if len(zeros) != dimension {
		return nil
	}
	return zeros
}

// IsZero reports whether a slack is zero at the solver's point.
func IsZero(solver *simplex.Solver, s Side) bool {
	lower, upper := solver.AtBounds(s.Variable)
	return s.Upper && upper || !s.Upper && lower
}

// below returns how far a slack is below zero, given its variable and bound.
func below(s Side, x, bound float64) float64 {
	if s.Upper {
		return x - bound
	}
	return bound - x
}

func (p *Program) setBound(s Side, bound *big.Rat) {
	if s.Upper {
		p.Upper[s.Variable] = bound
	} else {
		p.Lower[s.Variable] = bound
	}
	p.Solver.SetBounds(s.Variable, p.Lower[s.Variable], p.Upper[s.Variable])
}

func (p *Program) solve(ctx context.Context) (simplex.Status, error) {
	p.spent += p.exactWork()
	return p.Solver.Solve(ctx)
}

// passWork is the cost of a float solve that needs no pivot, and exactWork that
// of proving a basis optimal.
func (p *Program) passWork() budget.Work { return budget.Work(5000 + 50*p.size + 5*p.entries) }
func (p *Program) exactWork() budget.Work {
	return budget.Work(20000 + (500*p.size+60*p.entries)*(2+p.length)/2)
}

// takeWork returns the work done since it was last called.
func (p *Program) takeWork() budget.Work {
	now := p.Solver.Work()
	floatPivots := budget.Work(now.FloatPivots - p.counted.FloatPivots)
	exactSteps := budget.Work(now.Refinements - p.counted.Refinements + now.ExactPivots - p.counted.ExactPivots)
	spent := p.spent + floatPivots*budget.Work(1000+10*p.size+p.entries) + exactSteps*p.exactWork()
	p.spent = 0
	p.counted = now
	return spent
}
