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
	aside      work   // for a solve that runs beside the others
	spike, row Vector // what the next update needs from the last solves, by step

	// These costs are in units of one multiplication in a dense solve.
	factorCost int
	denseCost  int // of a dense solve, just after Factor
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
	b.aside.reset(room)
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
	const overhead, entryCost, multiplicationCost = 3000, 60, 4
	b.factorCost = overhead + entryCost*(b.m+entries) + multiplicationCost*multiplications
}

// maxUpdates bounds the rounding errors that updates can pile up.
func (b *Basis) maxUpdates() int { return min(150+b.m/8, 8000) }

// Updates is the number of updates since Factor.
func (b *Basis) Updates() int { return b.size - b.m }

// Stale reports whether Factor must come before the next update: the updates
// have slowed the solves by about as much as it costs.
func (b *Basis) Stale() bool {
	return b.Updates() == b.maxUpdates() || b.updateCost+b.aside.updateCost > b.factorCost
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
