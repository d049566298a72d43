package presolve

import (
	"math"

	"github.com/alloptima/alloptima/internal/simplex/revised"
)

// reduceVariable removes v if it is fixed, or if moving it one way never costs.
func (p *problem) reduceVariable(v int32) {
	x := &p.variables[v]
	if x.fixed() {
		p.fixAtBound(v, false)
		return
	}
	if x.length == 1 {
		if !finite(x.lower) && !finite(x.upper) {
			p.substitute(p.entries[x.first])
			return
		}
		p.offerDualBounds(v)
	}
	fall, rise := p.costOfMoving(v, -1), p.costOfMoving(v, 1)
	switch {
	case fall <= 0 && finite(x.lower):
		p.fixAtBound(v, false)
	case rise <= 0 && finite(x.upper):
		p.fixAtBound(v, true)
	case fall == 0:
		p.release(v, -1)
	case rise == 0:
		p.release(v, 1)
	}
}

// fixing is the removal of a variable at one value.
type fixing int32

func (p *problem) fixAtBound(v int32, upper bool) {
	p.fix(v, p.variables[v].bound(upper), atBound(upper))
}

func (p *problem) fix(v int32, value float64, state revised.State) {
	p.reductions = append(p.reductions, fixing(v))
	p.state[v], p.x[v] = state, value
	p.removeVariable(v)
	if value == 0 {
		return
	}
	for e := range p.column(v) {
		p.equations[e.row].rhs = sum(p.equations[e.row].rhs, -e.value*value)
	}
}

func (f fixing) undo(p *problem) { p.d[f] = p.reducedCost(int32(f)) }

// side is the index in dualBounds of the singleton column that can add to an
// equation without limit, or take from it.
func side(adds bool) int {
	if adds {
		return 1
	}
	return 0
}

// unlimited reports whether an entry is that of a singleton column which can add
// to its equation without limit, or take from it.
func (p *problem) unlimited(at int32, adds bool) bool {
	if at == none {
		return false
	}
	e := &p.entries[at]
	x := &p.variables[e.col]
	return x.first == at && x.length == 1 && !x.removed && !finite(x.bound(adds == (e.value > 0)))
}

// unitCost is the cost of adding 1 to an equation by the variable of an entry.
func (p *problem) unitCost(at int32) float64 {
	e := &p.entries[at]
	return p.variables[e.col].cost / e.value
}

// offerDualBounds notes the singleton column v in its equation if it is the
// cheapest unlimited way to add to that, or to take from it.
func (p *problem) offerDualBounds(v int32) {
	at := p.variables[v].first
	q := &p.equations[p.entries[at].row]
	for _, adds := range [...]bool{false, true} {
		best := &q.dualBounds[side(adds)]
		if *best == at || !p.unlimited(at, adds) {
			continue
		}
		if !p.unlimited(*best, adds) || p.cheaper(at, *best, adds) {
			*best = at
		}
	}
}

func (p *problem) cheaper(a, b int32, adds bool) bool {
	if adds {
		return p.unitCost(a) < p.unitCost(b)
	}
	return p.unitCost(a) > p.unitCost(b)
}

// compensator returns the entry of another variable, a singleton column, that
// can keep e's equation true however far e's variable moves in a direction. If
// no such entry is known it returns none.
func (p *problem) compensator(e *entry, direction float64) int32 {
	adds := direction*e.value < 0
	at := p.equations[e.row].dualBounds[side(adds)]
	if !p.unlimited(at, adds) || p.entries[at].col == e.col {
		return none
	}
	return at
}

// costOfMoving is the cost of moving v by 1 or -1, with its compensators. It is
// infinite if one of its equations has none.
func (p *problem) costOfMoving(v int32, direction float64) float64 {
	cost := p.variables[v].cost
	for e := range p.column(v) {
		at := p.compensator(e, direction)
		if at == none {
			return math.Inf(1)
		}
		cost = sum(cost, -e.value*p.unitCost(at))
	}
	return direction * cost
}

// releasing is the removal of a variable that can go to infinity at no cost. On
// the way its compensators leave their bounds behind, so its equations go too.
type releasing struct {
	v            int32
	direction    float64
	compensators []compensation
}

// compensation says how a variable follows the released one, and which bound it had.
type compensation struct {
	v           int32
	rate, bound float64
}

func (p *problem) release(v int32, direction float64) {
	r := releasing{v: v, direction: direction}
	var pivots []entry
	for e := range p.column(v) {
		pivot := p.entries[p.compensator(e, direction)]
		rate := -direction * e.value / pivot.value
		pivots = append(pivots, pivot)
		r.compensators = append(r.compensators, compensation{pivot.col, rate, p.variables[pivot.col].bound(rate < 0)})
	}
	p.reductions = append(p.reductions, r)
	for _, pivot := range pivots {
		p.substitute(pivot)
	}
	startsAtUpper := direction < 0
	if finite(p.variables[v].bound(startsAtUpper)) {
		p.fixAtBound(v, startsAtUpper)
	} else {
		p.fix(v, 0, revised.AtZero)
	}
}

// undo moves the variable until the last compensator is within its bound, and
// exchanges the two.
func (r releasing) undo(p *problem) {
	var last *compensation
	step := 0.0
	if p.state[r.v] == revised.AtZero {
		step = math.Inf(-1)
	}
	for k, c := range r.compensators {
		if needed := (c.bound - p.x[c.v]) / c.rate; needed > step {
			last, step = &r.compensators[k], needed
		}
	}
	if last == nil {
		return
	}
	p.x[r.v] += r.direction * step
	for _, c := range r.compensators {
		p.x[c.v] += c.rate * step
	}
	p.state[r.v], p.state[last.v] = revised.Basic, atBound(last.rate < 0)
}
