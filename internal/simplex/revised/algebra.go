package revised

import (
	"math"

	"github.com/alloptima/alloptima/internal/simplex/lu"
)

// recompute derives the point and the reduced costs afresh from the basis.
func (s *Solver) recompute() {
	if !s.factored {
		s.factor()
	}
	s.computePoint()
	s.computeReducedCosts()
}

// factor factors the basis. Rows' variables replace dependent columns.
func (s *Solver) factor() {
	for !s.factored {
		s.columns.Reset()
		for _, v := range s.head {
			s.columns.Append(s.byCol.At(int(v)))
		}
		rows, positions := s.factors.Factor(&s.columns)
		s.factored = len(rows) == 0
		for _, p := range positions {
			v := s.head[p]
			s.rest(v, s.nearerBound(v))
		}
		for k, p := range positions {
			v := int32(s.n) + rows[k]
			s.head[p], s.dualWeight[p] = v, 1
			s.makeBasic(v)
		}
	}
}

func (s *Solver) nearerBound(v int32) State {
	if s.upper[v]-s.X[v] < s.X[v]-s.lower[v] {
		return AtUpper
	}
	return AtLower
}

func (s *Solver) computePoint() {
	b := s.full
	b.Clear()
	for v, x := range s.X {
		if x != 0 && s.State[v] != Basic {
			index, value := s.byCol.At(v)
			for e, i := range index {
				b.Add(i, -x*value[e])
			}
		}
	}
	s.factors.Solve(b, false)
	for p, v := range s.head {
		s.X[v] = b.Value[p]
	}
}

func (s *Solver) computeReducedCosts() {
	y := s.full
	y.Clear()
	for p, v := range s.head {
		if c := s.cost[v]; c != 0 {
			y.Add(int32(p), c)
		}
	}
	s.factors.SolveTransposed(y, false)
	d := s.d
	copy(d, s.cost)
	for _, i := range y.Index {
		index, value := s.byRow.At(int(i))
		addMultiple(d, index, value, -y.Value[i])
	}
	for _, v := range s.head {
		d[v] = 0
	}
}

func addMultiple(x []float64, index []int32, value []float64, a float64) {
	value = value[:len(index)]
	for e, i := range index {
		x[i] += a * value[e]
	}
}

// computeColumn sets column to the rates at which the basic variables fall as
// the nonbasic variable v rises.
func (s *Solver) computeColumn(v int32) {
	s.column.Clear()
	index, value := s.byCol.At(int(v))
	for e, i := range index {
		s.column.Add(i, value[e])
	}
	s.factors.Solve(s.column, true)
}

// computeRow sets inverseRow to row p of the basis's inverse, and row to the
// rates at which the basic variable there falls as each nonbasic one rises. The
// row's list leaves out fixed variables.
func (s *Solver) computeRow(p int32) {
	inverse := s.inverseRow
	inverse.Clear()
	inverse.Add(p, 1)
	s.factors.SolveTransposed(inverse, true)

	s.row.Clear()
	row, entries := s.row.Value, 0
	for _, i := range inverse.Index {
		index, value := s.byRow.At(int(i))
		addMultiple(row, index, value, inverse.Value[i])
		entries += len(index)
	}
	// Collecting an entry zeroes it for the time being, so it is collected once.
	list, values, count := s.row.Index[:len(row)], s.rowValues, 0
	if entries < len(row)/2 {
		for _, i := range inverse.Index {
			index, _ := s.byRow.At(int(i))
			for _, v := range index {
				list[count], values[count], row[v] = v, row[v], 0
				count += lu.Significance(values[count]) & int(s.movable[v])
			}
		}
	} else {
		for v, movable := range s.movable {
			list[count], values[count] = int32(v), row[v]
			count += lu.Significance(row[v]) & int(movable)
		}
		clear(row)
	}
	s.row.Index = list[:count]
	for e, v := range s.row.Index {
		row[v] = values[e]
	}
}

// consistent reports whether the row and the column agree on their pivot.
func (s *Solver) consistent(p, enter int32) bool {
	byColumn, byRow := s.column.Value[p], s.row.Value[enter]
	return math.Abs(byColumn-byRow) < 1e-7*math.Abs(byColumn)
}

// distrust asks for new factors and a stricter pivot threshold if even few
// updates went wrong. It reports false if the factors are new already.
func (s *Solver) distrust() bool {
	updates := s.factors.Updates()
	if updates > 0 && updates < 10 {
		s.factors.Threshold = min(2*s.factors.Threshold, 0.8)
	}
	s.factored = updates == 0
	return updates > 0
}

// advance moves the entering variable, whose column is at hand, by step.
func (s *Solver) advance(enter int32, step float64) {
	if step == 0 {
		return
	}
	x, column := s.X, s.column.Value
	for _, p := range s.column.Index {
		x[s.head[p]] -= step * column[p]
	}
	x[enter] += step
}

// exchange completes a pivot whose row and column are at hand and whose primal
// step is made: enter takes position p, whose variable rests at a bound.
func (s *Solver) exchange(p, enter int32, bound State) {
	leave, d, row := s.head[p], s.d, s.row.Value
	step := d[enter] / row[enter]
	if step != 0 {
		for _, v := range s.row.Index {
			d[v] -= step * row[v]
		}
	}
	d[enter], d[leave] = 0, -step
	s.head[p] = enter
	s.makeBasic(enter)
	s.rest(leave, bound)
	s.factored = s.factors.Update(p, s.column.Value[p]) && !s.factors.Stale()
	s.Pivots++
}
