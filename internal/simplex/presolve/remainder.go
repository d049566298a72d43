package presolve

import (
	"cmp"
	"math"

	"github.com/alloptima/alloptima/internal/simplex/lu"
	"github.com/alloptima/alloptima/internal/simplex/revised"
)

// remainder is what the reductions leave of a problem, in the solver's form.
type remainder struct {
	solver  *revised.Solver
	columns []int32 // by column of the solver: the problem's variable
	rows    []remainingRow
	unit    []float64 // by variable of the solver: what its 1 is in the problem
}

// remainingRow is an equation. If it has a singleton column without a cost, the
// solver's variable for the row stands for that slack. Otherwise it is artificial.
type remainingRow struct {
	equation int32
	slack    *entry
}

func (p *problem) remainder() *remainder {
	r := new(remainder)
	isSlack, entries := make([]bool, len(p.variables)), 0
	for i := range int32(len(p.equations)) {
		if p.equations[i].removed {
			continue
		}
		slack := p.widestSlack(i)
		if slack != nil {
			isSlack[slack.col] = true
		}
		r.rows = append(r.rows, remainingRow{i, slack})
		entries += int(p.equations[i].length)
	}
	number := make([]int32, len(p.variables))
	for v := range int32(len(p.variables)) {
		if !p.variables[v].removed && !isSlack[v] {
			number[v] = int32(len(r.columns))
			r.columns = append(r.columns, v)
		}
	}
	rows := lu.NewSparse[float64](len(r.rows), entries)
	for _, row := range r.rows {
		for e := range p.row(row.equation) {
			if e != row.slack {
				rows.Push(number[e.col], e.value)
			}
		}
		rows.End()
	}
	r.unit = equilibrate(rows, len(r.columns))
	r.solver = revised.New(revised.NewMatrix(rows, len(r.columns)))
	r.loadBoundsAndCost(p)
	return r
}

// equilibrate scales the rows of a matrix, and then its n columns, to length 1.
// That suits steepest-edge pricing, which measures Euclidean lengths. It returns
// the unit of each variable: the columns, and then the rows.
func equilibrate(rows *lu.Sparse[float64], n int) []float64 {
	unit, squares := make([]float64, n+rows.Len()), make([]float64, n)
	for i := range rows.Len() {
		index, value := rows.At(i)
		square := 0.0
		for _, a := range value {
			square += a * a
		}
		unit[n+i] = cmp.Or(math.Sqrt(square), 1)
		for k, j := range index {
			value[k] /= unit[n+i]
			squares[j] += value[k] * value[k]
		}
	}
	for j, square := range squares {
		unit[j] = 1 / cmp.Or(math.Sqrt(square), 1)
	}
	for k, j := range rows.Index {
		rows.Value[k] *= unit[j]
	}
	return unit
}

// widestSlack returns the entry of the singleton column without a cost that
// gives equation i most room, or nil.
func (p *problem) widestSlack(i int32) *entry {
	var slack *entry
	widest := 0.0
	for e := range p.row(i) {
		if x := &p.variables[e.col]; x.length != 1 || x.cost != 0 {
			continue
		}
		if least, most := p.terms(e); most-least >= widest {
			slack, widest = e, most-least
		}
	}
	return slack
}

func (r *remainder) loadBoundsAndCost(p *problem) {
	s := r.solver
	for j, v := range r.columns {
		x := &p.variables[v]
		s.Lower[j], s.Upper[j], s.Cost[j] = x.lower, x.upper, x.cost
	}
	for i, row := range r.rows {
		least, most := 0.0, 0.0
		if row.slack != nil {
			least, most = p.terms(row.slack)
		}
		v, rhs := len(r.columns)+i, p.equations[row.equation].rhs
		s.Lower[v], s.Upper[v] = rhs-most, rhs-least
	}
	for v, unit := range r.unit {
		s.Lower[v] /= unit
		s.Upper[v] /= unit
		s.Cost[v] *= unit
	}
}

// copySolution gives the problem the solver's basis, values and prices.
func (r *remainder) copySolution(p *problem) {
	s, d := r.solver, r.solver.ReducedCosts()
	for j, v := range r.columns {
		p.state[v], p.x[v], p.d[v] = s.State[j], s.X[j]*r.unit[j], d[j]/r.unit[j]
	}
	for i, row := range r.rows {
		v := len(r.columns) + i
		state, activity, y := s.State[v], s.X[v]*r.unit[v], d[v]/r.unit[v]
		p.y[row.equation] = y
		if row.slack == nil {
			p.artificial[row.equation] = state == revised.Basic
			continue
		}
		if state == revised.AtLower || state == revised.AtUpper {
			state = atBound((state == revised.AtLower) == (row.slack.value > 0))
		}
		slack := row.slack.col
		p.state[slack] = state
		p.x[slack] = (p.equations[row.equation].rhs - activity) / row.slack.value
		p.d[slack] = -row.slack.value * y
	}
}
