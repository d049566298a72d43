package revised

import (
	"context"
	"math"
)

// refresh factors the basis, and derives the point and the reduced costs from
// it, as far as these are out of date. It reports false if the context was
// cancelled first.
func (s *Solver) refresh(ctx context.Context) bool {
	if !s.factor(ctx) {
		return false
	}
	s.computePoint()
	s.computeReducedCosts()
	return true
}

// factor factors the basis, if need be, which changes the positions. Rows'
// variables replace dependent columns. It reports false if the context was
// cancelled first.
func (s *Solver) factor(ctx context.Context) bool {
	for !s.factored {
		s.freshPoint, s.freshCosts = false, false
		s.gatherColumns()
		order, missing, err := s.factors.Factor(ctx, &s.columns)
		if err != nil {
			return false
		}
		for _, p := range missing.Columns {
			s.rest(s.head[p], s.basics[p].nearerBound())
		}
		for k, p := range missing.Columns {
			s.makeBasic(p, int32(s.n)+missing.Rows[k])
			s.basics[p].weight = 1
		}
		s.factored = len(missing.Rows) == 0
		if s.factored {
			s.reorder(order)
		}
	}
	return true
}

func (s *Solver) gatherColumns() {
	entries := 0
	for _, v := range s.head {
		entries += int(s.byCol.Start[v+1] - s.byCol.Start[v])
	}
	s.columns.Reserve(s.m, entries)
	for _, v := range s.head {
		for at := s.byCol.Start[v]; at < s.byCol.Start[v+1]; at++ {
			s.columns.Push(s.byCol.Index[at], s.byCol.Value[at])
		}
		s.columns.End()
	}
}

// reorder moves the variable in position order[p] to position p.
func (s *Solver) reorder(order []int32) {
	s.oldHead = append(s.oldHead[:0], s.head...)
	s.oldBasics = append(s.oldBasics[:0], s.basics...)
	for p, old := range order {
		s.head[p], s.basics[p] = s.oldHead[old], s.oldBasics[old]
	}
}

func (b *basic) nearerBound() State {
	if b.upper-b.x < b.x-b.lower {
		return AtUpper
	}
	return AtLower
}

// computePoint derives the values of the basic variables, unless they are fresh.
func (s *Solver) computePoint() {
	if s.freshPoint {
		return
	}
	for v, x := range s.X {
		if x != 0 && s.State[v] != Basic {
			index, value := s.byCol.At(v)
			addMultiple(s.rowSums, index, value, -x)
		}
	}
	x := &s.point
	x.Resize(s.m)
	x.Clear()
	for i, sum := range s.rowSums {
		if sum != 0 {
			x.Push(int32(i), sum)
		}
		s.rowSums[i], s.basics[i].x = 0, 0
	}
	s.factors.Solve(x, x.Index, x.Value, false)
	for e, p := range x.Index {
		s.basics[p].x = x.Value[e]
	}
	s.freshPoint = true
}

// computeReducedCosts derives the reduced costs, unless they are fresh.
func (s *Solver) computeReducedCosts() {
	if s.freshCosts {
		return
	}
	y := &s.duals
	y.Resize(s.m)
	y.Clear()
	for p, v := range s.head {
		if c := s.cost[v]; c != 0 {
			y.Push(int32(p), c)
		}
	}
	s.factors.SolveTransposed(y, y.Index, y.Value, false)
	copy(s.d, s.cost)
	for e, i := range y.Index {
		index, value := s.byRow.At(int(i))
		addMultiple(s.d, index, value, -y.Value[e])
	}
	for _, v := range s.head {
		s.d[v] = 0
	}
	s.freshCosts = true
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
	index, value := s.byCol.At(int(v))
	s.factors.Solve(&s.column, index, value, true)
}

// computeRow sets inverseRow to row p of the basis's inverse, and row to the
// rates at which the basic variable there falls as each nonbasic one rises. The
// row leaves out fixed variables.
func (s *Solver) computeRow(p int32) {
	s.computeInverseRow(p)
	s.movable.multiply(&s.row, &s.inverseRow)
}

func (s *Solver) computeInverseRow(p int32) {
	s.factors.SolveTransposed(&s.inverseRow, []int32{p}, []float64{1}, true)
}

// pivot is an exchange whose row and column are at hand.
type pivot struct {
	position, enter int32
	byColumn, byRow float64 // the entry that the two share, as each has it
}

func (s *Solver) pivotAt(position, enter int32) pivot {
	return pivot{position, enter, s.column.At(position), s.row.At(enter)}
}

// consistent reports whether the row and the column agree on their pivot.
func (p pivot) consistent() bool {
	return math.Abs(p.byColumn-p.byRow) < 1e-7*math.Abs(p.byColumn)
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

// advance moves the basic variables as the one whose column is at hand rises by step.
func (s *Solver) advance(step float64) {
	if step == 0 {
		return
	}
	value := s.column.Value
	for e, p := range s.column.Index {
		s.basics[p].x -= step * value[e]
	}
}

// exchange completes a pivot whose other basic variables have moved. The
// entering variable rises by step, and the leaving one rests at a bound.
func (s *Solver) exchange(p pivot, step float64, bound State) {
	leave, d := s.head[p.position], s.d
	dualStep := d[p.enter] / p.byRow
	if dualStep != 0 {
		addMultiple(d, s.row.Index, s.row.Value, -dualStep)
	}
	d[p.enter], d[leave] = 0, -dualStep
	s.basics[p.position].x = s.X[p.enter] + step
	s.makeBasic(p.position, p.enter)
	s.rest(leave, bound)
	s.factored = s.factors.Update(p.position, p.byColumn) && !s.factors.Stale()
	s.freshPoint, s.freshCosts = false, false
	s.Pivots++
}

func squaredLength(x []float64) (sum float64) {
	for _, a := range x {
		sum += a * a
	}
	return sum
}
