package presolve

import (
	"math"

	"github.com/alloptima/alloptima/internal/simplex/revised"
)

// stablePivot is the least ratio of a pivot to the largest entry in its row.
const stablePivot = 0.01

// maxFill is the most entries that a substitution may add to the matrix.
const maxFill = 8

// substitution is the elimination of a variable whose bounds do not matter, by
// one of its equations.
type substitution struct {
	row, col int32
	pivot    float64
}

// substitute eliminates the pivot's variable and equation.
func (p *problem) substitute(pivot entry) {
	i, v := pivot.row, pivot.col
	p.reductions = append(p.reductions, substitution{i, v, pivot.value})
	p.removeEquation(i)
	p.removeVariable(v)
	for target := range p.column(v) {
		row, factor := target.row, -target.value/pivot.value
		p.equations[row].rhs = sum(p.equations[row].rhs, factor*p.equations[i].rhs)
		for e := range p.row(i) {
			if e.col != v {
				p.add(row, e.col, factor*e.value)
			}
		}
	}
	factor := -p.variables[v].cost / pivot.value
	if factor == 0 {
		return
	}
	for e := range p.row(i) {
		if e.col != v {
			p.variables[e.col].cost = sum(p.variables[e.col].cost, factor*e.value)
		}
	}
}

// undo makes the variable basic.
func (s substitution) undo(p *problem) {
	rest := p.equations[s.row].rhs
	for e := range p.row(s.row) {
		if e.col != s.col {
			rest -= e.value * p.x[e.col]
		}
	}
	p.y[s.row] = p.reducedCost(s.col) / s.pivot
	p.state[s.col], p.x[s.col] = revised.Basic, rest/s.pivot
}

// substituteIfFree eliminates v if the equations imply its bounds, and if that
// leaves the matrix about as sparse.
func (p *problem) substituteIfFree(v int32) {
	length := p.variables[v].length
	if length > 1 && !p.aggregating || !p.impliedFree(v) {
		return
	}
	var pivot *entry
	shortest := int32(math.MaxInt32)
	for e := range p.column(v) {
		rowLength := p.equations[e.row].length
		if rowLength < shortest && (length == 1 || p.goodPivot(e)) {
			pivot, shortest = e, rowLength
		}
	}
	if pivot != nil {
		p.substitute(*pivot)
	}
}

// goodPivot reports whether adding the pivot's equation to the others of its
// variable is cheap, stable, and keeps the matrix sparse.
func (p *problem) goodPivot(pivot *entry) bool {
	rowLength, columnLength := int(p.equations[pivot.row].length), int(p.variables[pivot.col].length)
	fill := (rowLength-1)*(columnLength-1) - (rowLength + columnLength - 1)
	if fill > maxFill || rowLength > 8*longLine {
		return false
	}
	for e := range p.row(pivot.row) {
		if math.Abs(pivot.value) < stablePivot*math.Abs(e.value) {
			return false
		}
	}
	return true
}

// impliedFree reports whether each bound of v follows from one of its equations
// and the bounds of the other variables there.
func (p *problem) impliedFree(v int32) bool {
	x := &p.variables[v]
	needsLower, needsUpper := finite(x.lower), finite(x.upper)
	for e := range p.column(v) {
		if !needsLower && !needsUpper {
			break
		}
		if !p.hasActivity(e.row) {
			continue
		}
		q := &p.equations[e.row]
		least, most := p.terms(e)
		othersMost, hasMost := q.most.without(most)
		othersLeast, hasLeast := q.least.without(least)
		margin := tolerance * math.Abs(e.value)
		keepsLower := hasMost && q.rhs-othersMost >= least-margin
		keepsUpper := hasLeast && q.rhs-othersLeast <= most+margin
		if e.value < 0 {
			keepsLower, keepsUpper = keepsUpper, keepsLower
		}
		needsLower = needsLower && !keepsLower
		needsUpper = needsUpper && !keepsUpper
	}
	return !needsLower && !needsUpper
}
