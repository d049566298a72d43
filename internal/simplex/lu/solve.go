package lu

import "math/bits"

// Solve sets x, indexed by column, to the solution for a right-hand side that is
// indexed by row. They may share memory. Set entering if the right-hand side is
// the column that the next Update brings in.
func (b *Basis) Solve(x *Vector, index []int32, value []float64, entering bool) {
	b.credit = b.creditFor(x, len(index))
	b.solveLower(&b.work, index, value)
	if entering {
		b.collect(&b.spike, b.size)
	}
	b.solveUpper(&b.work)
	b.collectColumns(x)
	x.noteDensity(len(x.Index), b.m)
	b.clear()
}

// SolveAside starts a Solve whose result ReadAside gives. It may run at the same
// time as Solve and SolveTransposed.
func (b *Basis) SolveAside(x *Vector, index []int32, value []float64) {
	b.aside.clear()
	b.aside.credit = b.creditFor(x, len(index))
	b.solveLower(&b.aside, index, value)
	b.solveUpper(&b.aside)
}

// ReadAside sets x.Value to some entries of the solution of the last SolveAside.
// No Update may come between them.
func (b *Basis) ReadAside(x *Vector, columns []int32) {
	x.Value = resized(x.Value, len(columns))
	for e, j := range columns {
		k := b.colStep[j]
		x.Value[e] = b.aside.x[k] * b.scale[k]
	}
	x.noteDensity(len(columns), b.m)
}

// WorthAThread reports whether a solve with so many nonzeros on its right-hand
// side takes much longer than the start of a goroutine.
func (b *Basis) WorthAThread(nonzeros int) bool {
	const leastCost = 50000
	return b.denseCost > leastCost && nonzeros*visitCost > b.denseCost/4
}

func (b *Basis) solveLower(w *work, index []int32, value []float64) {
	if w.dense() {
		for e, i := range index {
			w.x[b.rowStep[i]] += value[e]
		}
	} else {
		for e, i := range index {
			w.add(b.rowStep[i], value[e])
		}
	}
	w.forward(&b.lowerCols)
	w.updateCost += w.gather(&b.lowerBorder)
}

func (b *Basis) solveUpper(w *work) {
	w.updateCost += w.scatter(&b.upperBorder)
	w.backward(&b.upperCols)
}

// collectColumns is collect by column, with the diagonal divided out.
func (b *Basis) collectColumns(v *Vector) {
	v.Resize(len(b.x) + 1)
	index, value, count := v.Index, v.Value[:len(v.Index)], 0
	x, col, scale := b.x[:b.size], b.col[:b.size], b.scale[:b.size]
	if b.dense() {
		for k := range x {
			a := x[k] * scale[k]
			index[count], value[count] = col[k], a
			count += Significance(a)
		}
	} else {
		for word := b.marks.Next(0); word < len(b.marks); word = b.marks.Next(word + 1) {
			for todo := b.marks[word]; todo != 0; todo &= todo - 1 {
				k := word<<6 + bits.TrailingZeros64(todo)
				a := x[k] * scale[k]
				index[count], value[count] = col[k], a
				count += Significance(a)
			}
		}
	}
	v.Resize(count)
}

// SolveTransposed sets y, indexed by row, to the solution for a right-hand side
// that is indexed by column. They may share memory. Set leaving if the
// right-hand side is the unit vector of the column that the next Update replaces.
func (b *Basis) SolveTransposed(y *Vector, index []int32, value []float64, leaving bool) {
	b.credit = b.creditFor(y, len(index))
	for e, j := range index {
		k := b.colStep[j]
		b.add(k, value[e]*b.scale[k])
	}
	b.forward(&b.upperRows)
	b.updateCost += b.gather(&b.upperBorder)
	if leaving {
		b.collect(&b.row, b.size)
	}
	b.updateCost += b.scatter(&b.lowerBorder)
	b.backward(&b.lowerRows)
	b.collectRows(y)
	y.noteDensity(len(y.Index), b.m)
	b.clear()
}

// collectRows is collect by row. A dense result comes in the order of the rows,
// so that its product with a matrix reads memory in order.
func (b *Basis) collectRows(y *Vector) {
	if !b.dense() {
		b.collect(y, b.m)
		for e, k := range y.Index {
			y.Index[e] = b.eliminator.Row[k]
		}
		return
	}
	y.Resize(len(b.x) + 1)
	x, index, value, count := b.x, y.Index, y.Value[:len(y.Index)], 0
	for i, k := range b.rowStep {
		a := x[k]
		index[count], value[count] = int32(i), a
		count += Significance(a)
	}
	y.Resize(count)
}

// creditFor returns the credit of a solve: none if its like have come out dense.
func (b *Basis) creditFor(result *Vector, nonzeros int) int {
	if result.density > 0.25 {
		return -1
	}
	return (b.denseCost - nonzeros*visitCost) / 4
}
