package presolve

import (
	"iter"
	"math"

	"github.com/alloptima/alloptima/internal/simplex/revised"
)

// none ends a list of entries.
const none = -1

// longLine is the number of entries above which an equation or a variable is
// looked at once in a sweep, and not after each change.
const longLine = 32

// problem is a system of equations over bounded variables, with a cost.
//
// A removed equation or variable keeps the entries and the numbers that it had
// at that time, and the postsolve reads them there.
type problem struct {
	entries   []entry
	equations []equation
	variables []variable
	size      int // the number of equations and variables that remain

	changedEquations, changedVariables []int32
	aggregating                        bool // whether substitutions may change other equations
	reductions                         []reduction

	solution
}

// solution is a basis with its values and prices. The postsolve extends it from
// the remaining problem to the whole.
type solution struct {
	state      []revised.State
	x, d       []float64 // by variable: its value and its reduced cost
	y          []float64 // by equation: its multiplier
	artificial []bool    // by equation: whether an artificial variable, fixed at 0, is basic for it
}

// reduction is a step of the presolve.
type reduction interface {
	// undo turns an optimal solution after the step into one before it.
	undo(p *problem)
}

// entry is a coefficient, linked into its row and its column.
type entry struct {
	row, col             int32
	value                float64
	nextInRow, prevInRow int32
	nextInCol, prevInCol int32
}

type equation struct {
	rhs             float64
	first, length   int32
	removed, queued bool

	measured    bool // whether least and most are up to date
	least, most activity

	// These entries, of singleton columns, may bound the multiplier from below
	// and from above. They are checked before each use.
	dualBounds [2]int32
}

type variable struct {
	lower, upper, cost float64
	first, length      int32
	removed, queued    bool
}

func (x *variable) fixed() bool { return x.lower == x.upper }

// bound returns the upper or the lower bound.
func (x *variable) bound(upper bool) float64 {
	if upper {
		return x.upper
	}
	return x.lower
}

func atBound(upper bool) revised.State {
	if upper {
		return revised.AtUpper
	}
	return revised.AtLower
}

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// newProblem copies the problem of s. It leaves out the fixed variables, and
// moves the costs of the rows' variables onto the columns.
func newProblem(s *revised.Solver) *problem {
	rows := s.Equations()
	m, total := rows.Len(), len(s.Cost)
	p := &problem{
		entries:    make([]entry, 0, 2*len(rows.Index)),
		equations:  make([]equation, m),
		variables:  make([]variable, total),
		size:       m,
		reductions: make([]reduction, 0, total+m),
		solution: solution{
			state:      make([]revised.State, total),
			x:          make([]float64, total),
			d:          make([]float64, total),
			y:          make([]float64, m),
			artificial: make([]bool, m),
		},
	}
	for v := range p.variables {
		x := variable{lower: s.Lower[v], upper: s.Upper[v], cost: s.Cost[v], first: none}
		if x.fixed() {
			x.removed = true
			p.state[v], p.x[v] = revised.AtLower, x.lower
		} else {
			p.size++
		}
		p.variables[v] = x
	}
	for i := range int32(m) {
		p.equations[i] = equation{first: none, dualBounds: [2]int32{none, none}}
		index, value := rows.At(int(i))
		rowCost := s.Cost[total-m+int(i)]
		for k, v := range index {
			x := &p.variables[v]
			x.cost += rowCost * value[k]
			if x.removed {
				p.equations[i].rhs -= value[k] * x.lower
			} else {
				p.link(i, v, value[k])
			}
		}
	}
	return p
}

// row yields the entries of equation i. The loop may unlink the entry at hand.
func (p *problem) row(i int32) iter.Seq[*entry] {
	return func(yield func(*entry) bool) {
		for at := p.equations[i].first; at != none; at = p.entries[at].nextInRow {
			if !yield(&p.entries[at]) {
				return
			}
		}
	}
}

// column yields the entries of variable v. The loop may unlink the entry at hand.
func (p *problem) column(v int32) iter.Seq[*entry] {
	return func(yield func(*entry) bool) {
		for at := p.variables[v].first; at != none; at = p.entries[at].nextInCol {
			if !yield(&p.entries[at]) {
				return
			}
		}
	}
}

// link adds an entry. That may move the others, so pointers to them go stale.
func (p *problem) link(i, v int32, value float64) {
	at, q, x := int32(len(p.entries)), &p.equations[i], &p.variables[v]
	p.entries = append(p.entries, entry{i, v, value, q.first, none, x.first, none})
	if q.first != none {
		p.entries[q.first].prevInRow = at
	}
	if x.first != none {
		p.entries[x.first].prevInCol = at
	}
	q.first, x.first = at, at
	q.length++
	x.length++
}

func (p *problem) unlinkFromRow(e *entry) {
	q := &p.equations[e.row]
	if e.prevInRow == none {
		q.first = e.nextInRow
	} else {
		p.entries[e.prevInRow].nextInRow = e.nextInRow
	}
	if e.nextInRow != none {
		p.entries[e.nextInRow].prevInRow = e.prevInRow
	}
	q.length--
	p.equationChanged(e.row)
}

func (p *problem) unlinkFromColumn(e *entry) {
	x := &p.variables[e.col]
	if e.prevInCol == none {
		x.first = e.nextInCol
	} else {
		p.entries[e.prevInCol].nextInCol = e.nextInCol
	}
	if e.nextInCol != none {
		p.entries[e.nextInCol].prevInCol = e.prevInCol
	}
	x.length--
	p.variableChanged(e.col)
}

// find returns the entry of variable v in equation i, or nil.
func (p *problem) find(i, v int32) *entry {
	if p.equations[i].length < p.variables[v].length {
		for e := range p.row(i) {
			if e.col == v {
				return e
			}
		}
		return nil
	}
	for e := range p.column(v) {
		if e.row == i {
			return e
		}
	}
	return nil
}

// add adds to a coefficient, and drops it if it cancels.
func (p *problem) add(i, v int32, change float64) {
	e := p.find(i, v)
	if e == nil {
		p.link(i, v, change)
		return
	}
	e.value = sum(e.value, change)
	if e.value == 0 {
		p.unlinkFromRow(e)
		p.unlinkFromColumn(e)
	}
}

// sum is a+b, or 0 if no more than rounding errors remain.
func sum(a, b float64) float64 {
	if math.Abs(a+b) <= 1e-13*math.Abs(a) {
		return 0
	}
	return a + b
}

func (p *problem) removeEquation(i int32) {
	p.equations[i].removed = true
	p.size--
	for e := range p.row(i) {
		p.unlinkFromColumn(e)
	}
}

func (p *problem) removeVariable(v int32) {
	p.variables[v].removed = true
	p.size--
	for e := range p.column(v) {
		p.unlinkFromRow(e)
	}
}

func (p *problem) setBounds(v int32, lower, upper float64) {
	x := &p.variables[v]
	if x.lower == lower && x.upper == upper {
		return
	}
	x.lower, x.upper = lower, upper
	p.variableChanged(v)
	for e := range p.column(v) {
		p.equationChanged(e.row)
	}
}

func (p *problem) equationChanged(i int32) {
	q := &p.equations[i]
	q.measured = false
	if !q.queued && q.length <= longLine {
		q.queued = true
		p.changedEquations = append(p.changedEquations, i)
	}
}

func (p *problem) variableChanged(v int32) {
	x := &p.variables[v]
	if !x.queued && (x.length <= longLine || x.fixed()) {
		x.queued = true
		p.changedVariables = append(p.changedVariables, v)
	}
}

// reducedCost prices the entries that v has, or had when it was removed.
func (p *problem) reducedCost(v int32) float64 {
	d := p.variables[v].cost
	for e := range p.column(v) {
		d -= p.y[e.row] * e.value
	}
	return d
}
