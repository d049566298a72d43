package lu

import "math"

// Vector is a float64 vector with a list of its nonzeros. It remembers how
// dense its past solves came out, so keep one for each kind of solve.
type Vector struct {
	Value   []float64
	Index   []int32
	density float64
}

// NewVector returns a zero vector.
func NewVector(length int) *Vector {
	return &Vector{Value: make([]float64, length), Index: make([]int32, 0, length)}
}

// Clear makes v zero.
func (v *Vector) Clear() {
	if 4*len(v.Index) > len(v.Value) {
		clear(v.Value)
	} else {
		for _, i := range v.Index {
			v.Value[i] = 0
		}
	}
	v.Index = v.Index[:0]
}

// Add adds a to entry i. An entry that cancels is left just off zero, so that
// it is not listed twice.
func (v *Vector) Add(i int32, a float64) {
	old := v.Value[i]
	if old == 0 {
		v.Index = append(v.Index, i)
	}
	if v.Value[i] = old + a; v.Value[i] == 0 {
		v.Value[i] = 1e-100
	}
}

// Basis is a float64 factorisation of a square matrix, with Forrest and
// Tomlin's update. The matrix is L, times the inverse of some row operations,
// times U, times a diagonal; L and U are unit triangular.
//
// Inside, rows and columns are numbered by their step in the elimination. An
// update retires the step of the old column and adds a new last step.
type Basis struct {
	// Threshold is the least ratio of a pivot to the largest entry in its row.
	Threshold float64

	eliminator       Eliminator[float64]
	m, size          int
	rowStep, colStep []int32
	col              []int32   // by step; -1 once retired
	scale            []float64 // by step: the inverse of the diagonal

	// Entries of U in retired steps stay, and their products are discarded.
	lowerCols, lowerRows, upperCols, upperRows triangle
	operations                                 Sparse[float64] // step m+k is this combination of earlier steps
	retired                                    []int32         // by operation

	work
	list       []int32
	spike, row saved // what the next update needs from the last solves
	transposed Sparse[float64]

	factorCost, baseEntries, updateCost int
}

type saved struct {
	index []int32
	value []float64
}

func (s *saved) keep(w *work, size int) {
	s.index = w.nonzeros(s.index, size)
	s.value = resized(s.value, len(s.index))
	for e, k := range s.index {
		s.value[e] = w.x[k]
	}
}

const maxUpdates = 192

// floats is the Field of float64, with its pivot threshold.
type floats float64

func (floats) Inverse(a float64) float64 { return 1 / a }

func (floats) Subtract(dst []float64, at []int32, src []float64, a, b float64) (cancelled bool) {
	a *= b
	src = src[:len(at)]
	for k, i := range at {
		v := dst[i] - a*src[k]
		if !significant(v) {
			v, cancelled = 0, true
		}
		dst[i] = v
	}
	return cancelled
}

func (floats) Size(a float64) float64 {
	if a = math.Abs(a); a > 1e-11 {
		return a
	}
	return 0
}

func (f floats) Threshold(row []float64) float64 {
	largest := 0.0
	for _, v := range row {
		if v = math.Abs(v); v > largest {
			largest = v
		}
	}
	return float64(f) * largest
}

// Factor factors the matrix with the given columns. If it looks singular, the
// result lists the rows and the columns, as many of each, that got no pivot, and
// b cannot be used.
func (b *Basis) Factor(columns *Sparse[float64]) (rows, cols []int32) {
	m, e := columns.Len(), &b.eliminator
	e.Factor(floats(b.Threshold), columns, m)
	b.rowStep, rows = steps(b.rowStep, e.Row, m)
	b.colStep, cols = steps(b.colStep, e.Col, m)
	if len(rows) > 0 {
		return rows, cols
	}
	room := m + maxUpdates
	b.m, b.size, b.col, b.scale = m, m, append(b.col[:0], e.Col...), resized(b.scale, m)
	flops := 0
	for k, pivot := range e.Pivot {
		b.scale[k] = 1 / pivot
		index, value := e.L.At(k)
		for at, i := range index {
			index[at], value[at] = b.rowStep[i], value[at]*b.scale[k]
		}
		flops += len(index) * int(e.U.Start[k+1]-e.U.Start[k])
	}
	for at, j := range e.U.Index {
		e.U.Index[at] = b.colStep[j]
		e.U.Value[at] *= b.scale[b.colStep[j]]
	}
	b.lowerCols.load(&e.L, room)
	b.upperRows.load(&e.U, room)
	b.transposed.Transpose(&e.L, m)
	b.lowerRows.load(&b.transposed, room)
	b.transposed.Transpose(&e.U, m)
	b.upperCols.load(&b.transposed, room)
	b.operations.Reset()
	b.retired = b.retired[:0]
	b.x, b.marks = zeroed(b.x, room), zeroed(b.marks, (room+63)/64)
	b.baseEntries, b.updateCost = len(e.U.Index), 0
	b.factorCost = 30*(m+len(e.L.Index)+len(e.U.Index)) + 2*flops
	return nil, nil
}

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

// Updates is the number of updates since Factor.
func (b *Basis) Updates() int { return b.size - b.m }

// Stale reports whether Factor must come before the next update: the updates
// have slowed the solves by about as much as it costs.
func (b *Basis) Stale() bool { return b.Updates() == maxUpdates || b.updateCost > b.factorCost }

// Solve overwrites v, indexed by row, with the solution, indexed by column. Set
// entering if v is the column that the next Update brings in.
func (b *Basis) Solve(v *Vector, entering bool) {
	b.begin(v)
	for _, i := range v.Index {
		b.set(b.rowStep[i], v.Value[i])
	}
	b.up(&b.lowerCols, b.m)
	x := b.x
	for k, old := range b.retired {
		index, value := b.operations.At(k)
		sum := x[old]
		for e, i := range index {
			sum += value[e] * x[i]
		}
		if x[old] = 0; sum != 0 {
			b.set(int32(b.m+k), sum)
		}
	}
	if entering {
		b.spike.keep(&b.work, b.size)
	}
	b.down(&b.upperCols, b.size)
	b.clearRetired()
	v.Clear()
	b.list = b.nonzeros(b.list, b.size)
	v.Index = v.Index[:len(b.list)]
	for e, k := range b.list {
		v.Index[e], v.Value[b.col[k]] = b.col[k], x[k]*b.scale[k]
	}
	b.end(v)
}

// SolveTransposed overwrites v, indexed by column, with the solution, indexed
// by row. Set leaving if v is the unit vector of the column that the next Update
// replaces.
func (b *Basis) SolveTransposed(v *Vector, leaving bool) {
	b.begin(v)
	for _, j := range v.Index {
		k := b.colStep[j]
		b.set(k, v.Value[j]*b.scale[k])
	}
	b.up(&b.upperRows, b.size)
	b.clearRetired()
	if leaving {
		b.row.keep(&b.work, b.size)
	}
	x := b.x
	for k := len(b.retired) - 1; k >= 0; k-- {
		a := x[b.m+k]
		if x[b.m+k] = 0; !significant(a) {
			continue
		}
		b.set(b.retired[k], a)
		if index, value := b.operations.At(k); b.sparse {
			b.subtract(index, value, -a)
		} else {
			subtract(x, index, value, -a)
		}
	}
	b.down(&b.lowerRows, b.m)
	v.Clear()
	b.list = b.nonzeros(b.list, b.m)
	v.Index = v.Index[:len(b.list)]
	row := b.eliminator.Row
	for e, k := range b.list {
		v.Index[e], v.Value[row[k]] = row[k], x[k]
	}
	b.end(v)
}

func (b *Basis) begin(v *Vector) { b.sparse = v.density < 0.1 && 10*len(v.Index) < b.m }

func (b *Basis) end(v *Vector) {
	v.density += 0.1 * (float64(len(v.Index))/float64(b.m+1) - v.density)
	b.clear()
}

func (b *Basis) clearRetired() {
	for _, k := range b.retired {
		b.x[k] = 0
	}
}

// Update replaces column j. The last leaving and entering solves must have been
// for this exchange, and pivot is entry j of the entering one's solution. If it
// returns false, accuracy is lost and Factor must come next.
func (b *Basis) Update(j int32, pivot float64) bool {
	old, step := b.colStep[j], int32(b.size)
	for e, k := range b.spike.index {
		b.x[k] = b.spike.value[e]
	}
	// The leaving row's multipliers clear the old step's row of U.
	diagonal, unit := b.x[old], 1/b.scale[old]
	for e, k := range b.row.index {
		if k != old {
			multiplier := b.row.value[e] * unit
			b.operations.Push(k, multiplier)
			diagonal += multiplier * b.x[k]
		}
	}
	b.operations.End()
	for _, k := range b.spike.index {
		b.x[k] = 0
	}
	if !(math.Abs(diagonal-pivot*unit) < 1e-7*math.Abs(diagonal)) {
		return false
	}
	u, from, scale := &b.upperCols, int32(len(b.upperCols.index)), 1/diagonal
	for e, k := range b.spike.index {
		if k != old {
			u.index, u.value = append(u.index, k), append(u.value, b.spike.value[e]*scale)
			b.upperRows.push(k, step, b.spike.value[e]*scale)
		}
	}
	u.lines[step] = span{from, int32(len(u.index)), int32(len(u.index))}
	u.lines[old], b.upperRows.lines[old] = span{}, span{}
	b.retired, b.col, b.scale = append(b.retired, old), append(b.col, j), append(b.scale, scale)
	b.col[old], b.colStep[j] = -1, step
	b.size++
	b.updateCost += 2*len(b.operations.Index) + len(u.index) - b.baseEntries
	return true
}
