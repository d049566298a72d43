// Package presolve finds a starting basis for the float solver by solving a
// smaller problem and mapping its basis back. Its reductions hold only within
// rounding, and they discard optima, so nothing may rely on that basis.
//
// It treats the rows' variables like any other, so the problem is a system of
// equations over bounded variables. The classic reductions are then few: a
// singleton inequality is an equation in two variables, and a redundant row is
// one whose own variable has implied bounds.
package presolve

import (
	"context"

	"github.com/alloptima/alloptima/internal/simplex/revised"
)

// tolerance is how far a reduction may let a variable pass a bound.
const tolerance = 1e-10

// feasibleWithin is how far rounding may leave an equation from being met.
const feasibleWithin = 1e-8

// Start moves s to a basis that is optimal, or nearly so, if its problem has an
// optimum. If the context is cancelled it leaves s where it is.
func Start(ctx context.Context, s *revised.Solver) {
	if ctx.Err() != nil {
		return
	}
	p := newProblem(s)
	p.reduce(ctx)
	if ctx.Err() != nil {
		return
	}
	rest := p.remainder()
	rest.solver.Threads = s.Threads
	rest.solver.SolveCold(ctx)
	s.Pivots += rest.solver.Pivots
	if ctx.Err() != nil {
		return
	}
	rest.copySolution(p)
	// Dependent columns in the last basis of a failed solve could spoil the count.
	if state := p.postsolve(); countBasic(state) == len(p.equations) {
		s.SetBasis(state)
	}
}

func countBasic(states []revised.State) (count int) {
	for _, state := range states {
		if state == revised.Basic {
			count++
		}
	}
	return count
}

// reduce applies the reductions in passes, until a pass removes little.
// Substitutions that change other equations wait until the rest are done, since
// they can hide those.
func (p *problem) reduce(ctx context.Context) {
	const maxPasses = 30
	p.drain(ctx)
	for pass := 0; pass < maxPasses && ctx.Err() == nil; pass++ {
		before := p.size
		p.sweep(ctx)
		if before-p.size > before/50 {
			continue
		}
		if p.aggregating {
			return
		}
		p.aggregating = true
	}
}

// sweep tries every reduction on every equation and variable.
func (p *problem) sweep(ctx context.Context) {
	for i := range int32(len(p.equations)) {
		if !p.equations[i].removed {
			p.updateActivity(i)
			p.reduceEquation(i)
		}
	}
	p.drain(ctx)
	for v := range int32(len(p.variables)) {
		if p.variables[v].removed {
			continue
		}
		if ctx.Err() != nil {
			return
		}
		p.reduceVariable(v)
		if !p.variables[v].removed {
			p.substituteIfFree(v)
		}
		p.drain(ctx)
	}
}

// drain follows up the changes so far with the cheap reductions.
func (p *problem) drain(ctx context.Context) {
	for len(p.changedVariables)+len(p.changedEquations) > 0 && ctx.Err() == nil {
		for k := 0; k < len(p.changedVariables); k++ {
			v := p.changedVariables[k]
			p.variables[v].queued = false
			if !p.variables[v].removed {
				p.reduceVariable(v)
			}
		}
		p.changedVariables = p.changedVariables[:0]
		for k := 0; k < len(p.changedEquations) && ctx.Err() == nil; k++ {
			i := p.changedEquations[k]
			p.equations[i].queued = false
			if !p.equations[i].removed {
				p.reduceEquation(i)
			}
		}
		p.changedEquations = p.changedEquations[:0]
	}
}

// postsolve undoes the reductions, last first, and returns the basis.
func (p *problem) postsolve() []revised.State {
	for k := len(p.reductions) - 1; k >= 0; k-- {
		p.reductions[k].undo(p)
	}
	// A row's own variable has the same column as its artificial one.
	n := len(p.variables) - len(p.equations)
	for i, artificial := range p.artificial {
		if artificial {
			p.state[n+i] = revised.Basic
		}
	}
	return p.state
}
