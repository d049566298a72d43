package lu

import (
	"context"
	"math"
)

// Basis is a float64 factorisation of a square matrix, with Forrest and
// Tomlin's update. The matrix is L times U times a diagonal, where L and U are
// unit triangular.
//
// Inside, rows and columns are numbered by their step in the elimination. An
// update retires the step of the old column and adds a new last step, which
// gives L one more row and U one more column. A solve costs about as much as
// the nonzeros that it meets.
type Basis struct {
	// Threshold is the least ratio of a pivot to the largest entry in its row.
	Threshold float64

	eliminator       Eliminator[float64]
	m, size          int
	rowStep, colStep []int32
	col              []int32   // by step
	scale            []float64 // by step: the inverse of the diagonal, or 0 once the step is retired

	lowerCols, lowerRows, upperCols, upperRows triangle
	lowerBorder, upperBorder                   border
	inRows                                     []int32 // by entry of upperCols: its place in upperRows

	work
	spike, row Vector // what the next update needs from the last solves, by step

	// These costs are in units of one multiplication in a dense solve.
	factorCost int
	denseCost  int // of a dense solve, just after Factor
	updateCost int // what the updates have added to all the solves since Factor
}

// Factor factors the matrix with the given columns, and renumbers them: column
// k is from now on the one that was given as order[k].
//
// If the matrix looks singular, missing lists what got no pivot, and b cannot be
// used. The only error is that of a cancelled context.
func (b *Basis) Factor(ctx context.Context, columns *Sparse[float64]) (order []int32, missing Missing, err error) {
	m, e := columns.Len(), &b.eliminator
	e.Done = ctx.Done()
	e.Factor(floats(b.Threshold), columns, m)
	if len(e.Pivot) < m && ctx.Err() != nil {
		return nil, Missing{}, ctx.Err()
	}
	b.rowStep, missing.Rows = steps(b.rowStep, e.Row, m)
	b.colStep, missing.Columns = steps(b.colStep, e.Col, m)
	if len(missing.Rows) > 0 {
		return nil, missing, nil
	}
	b.m, b.size = m, m
	b.loadTriangles()
	b.col = resized(b.col, m)
	for k := range int32(m) {
		b.col[k], b.colStep[k] = k, k
	}
	room := m + b.maxUpdates()
	b.lowerBorder.reset(m, room)
	b.upperBorder.reset(m, room)
	b.work.reset(room)
	b.estimateCosts()
	return e.Col, Missing{}, nil
}

// Missing lists the rows and the columns, as many of each, that got no pivot.
type Missing struct{ Rows, Columns []int32 }

// steps inverts a pivot order, and lists what is missing from it.
func steps(step, order []int32, m int) (_, missing []int32) {
	step = resized(step, m)
	for i := range step {
		step[i] = -1
	}
	for k, i := range order {
		step[i] = int32(k)
	}
	for i, k := range step {
		if k < 0 {
			missing = append(missing, int32(i))
		}
	}
	return step, missing
}

func (b *Basis) loadTriangles() {
	e := &b.eliminator
	b.scale = resized(b.scale, b.m)
	for k, pivot := range e.Pivot {
		b.scale[k] = 1 / pivot
	}
	b.lowerCols.load(&e.L, b.rowStep)
	for at, entry := range b.lowerCols.entries {
		b.lowerCols.entries[at].value *= b.scale[entry.from]
	}
	b.upperRows.load(&e.U, b.colStep)
	for at, entry := range b.upperRows.entries {
		b.upperRows.entries[at].value *= b.scale[entry.to]
	}
	b.inRows = b.lowerRows.transpose(&b.lowerCols, b.inRows)
	b.inRows = b.upperCols.transpose(&b.upperRows, b.inRows)
}

func (b *Basis) estimateCosts() {
	multiplications := 0
	for k := range b.m {
		multiplications += len(b.lowerCols.line(k)) * len(b.upperRows.line(k))
	}
	entries := len(b.lowerCols.entries) + len(b.upperRows.entries)
	b.denseCost = 2*b.m + entries
	b.factorCost = 60*(50+b.m+entries) + 4*multiplications
	b.updateCost = 0
}

// maxUpdates bounds the rounding errors that updates can pile up.
func (b *Basis) maxUpdates() int { return min(150+b.m/16, 4000) }

// Updates is the number of updates since Factor.
func (b *Basis) Updates() int { return b.size - b.m }

// Stale reports whether Factor must come before the next update: the updates
// have slowed the solves by about as much as it costs.
func (b *Basis) Stale() bool { return b.Updates() == b.maxUpdates() || b.updateCost > b.factorCost }

// Solve sets x, indexed by column, to the solution for a right-hand side that is
// indexed by row. They may share memory. Set entering if the right-hand side is
// the column that the next Update brings in.
func (b *Basis) Solve(x *Vector, index []int32, value []float64, entering bool) {
	b.solveLower(x, index, value)
	if entering {
		b.collect(&b.spike, b.size)
	}
	b.solveUpper()
	b.collect(x, b.size)
	count := 0
	for e, k := range x.Index {
		scale := b.scale[k]
		x.Index[count], x.Value[count] = b.col[k], x.Value[e]*scale
		count += isNonzero(scale)
	}
	x.Resize(count)
	b.end(x, count)
}

// SolveAt is Solve for a caller who needs only the entries in some columns. It
// sets x.Value to those, in the order given.
func (b *Basis) SolveAt(x *Vector, index []int32, value []float64, columns []int32) {
	b.solveLower(x, index, value)
	b.solveUpper()
	x.Value = resized(x.Value, len(columns))
	for e, j := range columns {
		k := b.colStep[j]
		x.Value[e] = b.x[k] * b.scale[k]
	}
	b.end(x, max(len(index), len(columns)))
}

func (b *Basis) solveLower(x *Vector, index []int32, value []float64) {
	b.begin(x, len(index))
	if b.dense() {
		for e, i := range index {
			b.x[b.rowStep[i]] += value[e]
		}
	} else {
		for e, i := range index {
			b.add(b.rowStep[i], value[e])
		}
	}
	b.forward(&b.lowerCols)
	b.updateCost += b.gather(&b.lowerBorder)
}

func (b *Basis) solveUpper() {
	b.updateCost += b.scatter(&b.upperBorder)
	b.backward(&b.upperCols)
}

// SolveTransposed sets y, indexed by row, to the solution for a right-hand side
// that is indexed by column. They may share memory. Set leaving if the
// right-hand side is the unit vector of the column that the next Update replaces.
func (b *Basis) SolveTransposed(y *Vector, index []int32, value []float64, leaving bool) {
	b.begin(y, len(index))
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
	clear(b.x[b.m:b.size])
	b.collectRows(y)
	b.end(y, len(y.Index))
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

// begin gives a solve its credit: none if its like have come out dense.
func (b *Basis) begin(result *Vector, nonzeros int) {
	b.credit = b.denseCost/4 - nonzeros*visitCost/4
	if result.density > 0.25 {
		b.credit = -1
	}
}

func (b *Basis) end(result *Vector, nonzeros int) {
	result.density += 0.1 * (float64(nonzeros)/float64(b.m+1) - result.density)
	b.clear()
}

// isNonzero is 1 unless a is a positive zero. It takes no branch.
func isNonzero(a float64) int {
	pattern := math.Float64bits(a)
	return int((pattern | -pattern) >> 63)
}

// Update replaces column j. The last leaving and entering solves must have been
// for this exchange, and pivot is entry j of the entering one's solution. If it
// returns false, accuracy is lost and Factor must come next.
func (b *Basis) Update(j int32, pivot float64) bool {
	old := b.colStep[j]
	for e, k := range b.spike.Index {
		b.x[k] = b.spike.Value[e]
	}
	// The leaving row's multipliers clear the old step's row of U.
	b.lowerBorder.reserve(len(b.row.Index))
	diagonal, unit := 0.0, 1/b.scale[old]
	for e, k := range b.row.Index {
		multiplier := b.row.Value[e] * unit
		b.lowerBorder.push(k, -multiplier)
		diagonal += multiplier * b.x[k]
	}
	b.lowerBorder.end()
	for _, k := range b.spike.Index {
		b.x[k] = 0
	}
	if !(math.Abs(diagonal-pivot*unit) < 1e-7*math.Abs(diagonal)) {
		return false
	}
	b.retire(int(old))
	scale := 1 / diagonal
	b.upperBorder.reserve(len(b.spike.Index))
	for e, k := range b.spike.Index {
		if b.scale[k] != 0 {
			b.upperBorder.push(k, b.spike.Value[e]*scale)
		}
	}
	b.upperBorder.end()
	b.col, b.scale = append(b.col, j), append(b.scale, scale)
	b.colStep[j] = int32(b.size)
	b.size++
	return true
}

// retire makes a step's column of U zero. Its row stays: a transposed solve
// finds a zero in that step, and a direct solve discards what it finds there.
func (b *Basis) retire(step int) {
	b.scale[step] = 0
	if step >= b.m {
		line := b.upperBorder.line(step - b.m)
		for at := range line {
			line[at].value = 0
		}
		return
	}
	for at := b.upperCols.start[step]; at < b.upperCols.start[step+1]; at++ {
		b.upperCols.entries[at].value = 0
		b.upperRows.entries[b.inRows[at]].value = 0
	}
}
