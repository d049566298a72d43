package presolve

import (
	"math"

	"github.com/alloptima/alloptima/internal/simplex/revised"
)

// hugeTerm is the size from which a term of an activity counts as infinite,
// because it would drown the others.
const hugeTerm = 1e9

// activity is the least or the most that the left side of an equation can be.
type activity struct {
	finite   float64 // the sum of the finite terms
	infinite int32   // the number of the others
}

func (a *activity) add(term float64) {
	if math.Abs(term) < hugeTerm {
		a.finite += term
	} else {
		a.infinite++
	}
}

// without returns the sum of all terms but one, and whether that is finite.
func (a activity) without(term float64) (float64, bool) {
	if math.Abs(term) < hugeTerm {
		return a.finite - term, a.infinite == 0
	}
	return a.finite, a.infinite == 1
}

func (a activity) equals(x float64) bool {
	return a.infinite == 0 && math.Abs(a.finite-x) <= tolerance
}

// terms returns the least and the most that an entry adds to its equation.
func (p *problem) terms(e *entry) (least, most float64) {
	x := &p.variables[e.col]
	if e.value > 0 {
		return e.value * x.lower, e.value * x.upper
	}
	return e.value * x.upper, e.value * x.lower
}

func (p *problem) updateActivity(i int32) {
	q := &p.equations[i]
	if q.measured {
		return
	}
	q.least, q.most, q.measured = activity{}, activity{}, true
	for e := range p.row(i) {
		least, most := p.terms(e)
		q.least.add(least)
		q.most.add(most)
		if p.variables[e.col].length == 1 {
			p.offerDualBounds(e.col)
		}
	}
}

// hasActivity brings the activity of a short equation up to date, and reports
// whether that of equation i now is.
func (p *problem) hasActivity(i int32) bool {
	if p.equations[i].length <= longLine {
		p.updateActivity(i)
	}
	return p.equations[i].measured
}

// reduceEquation removes equation i if it has at most two variables, or forces
// all of them to a bound. One that cannot be met stays, for the solver to find.
func (p *problem) reduceEquation(i int32) {
	q := &p.equations[i]
	switch {
	case q.length == 0:
		if math.Abs(q.rhs) <= feasibleWithin {
			p.removeEquation(i)
			p.artificial[i] = true
		}
	case q.length == 1:
		p.solveSingleton(p.entries[q.first])
	case q.length == 2:
		p.mergeDoubleton(i)
	case !p.hasActivity(i):
	case q.least.equals(q.rhs):
		p.force(i, false)
	case q.most.equals(q.rhs):
		p.force(i, true)
	}
}

func (p *problem) solveSingleton(e entry) {
	x := &p.variables[e.col]
	value := p.equations[e.row].rhs / e.value
	if x.lower-feasibleWithin <= value && value <= x.upper+feasibleWithin {
		p.substitute(e)
	}
}

// forcing is the removal of an equation that holds only with its left side at
// its most, or at its least.
type forcing struct {
	row  int32
	most bool
}

func (p *problem) force(i int32, most bool) {
	p.reductions = append(p.reductions, forcing{i, most})
	p.removeEquation(i)
	for e := range p.row(i) {
		p.fixAtBound(e.col, most == (e.value > 0))
	}
}

// undo moves the multiplier just so far that every reduced cost has the right
// sign. The variable that decides this becomes basic.
func (f forcing) undo(p *problem) {
	enter, y := int32(none), 0.0
	for e := range p.row(f.row) {
		ratio := p.d[e.col] / e.value
		goesFurther := enter == none || f.most == (ratio > y)
		if goesFurther && !p.variables[e.col].fixed() {
			enter, y = e.col, ratio
		}
	}
	if enter == none {
		p.artificial[f.row] = true
		return
	}
	p.y[f.row] = y
	for e := range p.row(f.row) {
		p.d[e.col] -= y * e.value
	}
	p.state[enter], p.d[enter] = revised.Basic, 0
}

// transfer is the move of one variable's bounds onto the other variable of a
// doubleton equation, which leaves the first one free.
type transfer struct {
	row, gone, kept int32
	keptValue       float64 // the coefficient of the kept variable
	slope           float64 // the rate of the one that goes in the kept one

	// These say which bounds of the kept variable are new, and whether they meet.
	newLower, newUpper, fixed bool
}

// mergeDoubleton eliminates one of the two variables of equation i: the one with
// the shorter column, unless its coefficient is much the smaller.
func (p *problem) mergeDoubleton(i int32) {
	q := &p.equations[i]
	gone := p.entries[q.first]
	kept := p.entries[gone.nextInRow]
	if p.variables[gone.col].length > p.variables[kept.col].length {
		gone, kept = kept, gone
	}
	if p.variables[gone.col].length > 1 && math.Abs(gone.value) < stablePivot*math.Abs(kept.value) {
		gone, kept = kept, gone
	}
	least, most := p.terms(&gone)
	lower, upper := (q.rhs-most)/kept.value, (q.rhs-least)/kept.value
	if kept.value < 0 {
		lower, upper = upper, lower
	}
	x := &p.variables[kept.col]
	t := transfer{row: i, gone: gone.col, kept: kept.col, keptValue: kept.value, slope: -kept.value / gone.value}
	t.newLower, t.newUpper = lower > x.lower, upper < x.upper
	lower, upper = max(lower, x.lower), min(upper, x.upper)
	if !(lower <= upper+feasibleWithin) {
		return
	}
	// Bounds that meet within rounding become one: the variable's own, if it is one of them.
	t.fixed = upper-lower <= 1e-13*math.Abs(lower) && finite(lower)
	if t.fixed && t.newLower {
		lower = upper
	} else if t.fixed {
		upper = lower
	}
	if t.newLower || t.newUpper {
		p.reductions = append(p.reductions, t)
		p.setBounds(kept.col, lower, upper)
	}
	p.substitute(gone)
}

// undo exchanges the two variables if the kept one rests on a bound of the other.
func (t transfer) undo(p *problem) {
	if p.state[t.kept] == revised.Basic {
		return
	}
	d := p.d[t.kept]
	atUpper := p.state[t.kept] == revised.AtUpper
	if t.fixed {
		atUpper = d < 0
	}
	onOwnBound := atUpper && !t.newUpper || !atUpper && !t.newLower
	if onOwnBound {
		p.state[t.kept] = atBound(atUpper)
		return
	}
	p.y[t.row] += d / t.keptValue
	p.state[t.kept], p.d[t.kept] = revised.Basic, 0
	p.state[t.gone], p.d[t.gone] = atBound(atUpper == (t.slope > 0)), d/t.slope
}
