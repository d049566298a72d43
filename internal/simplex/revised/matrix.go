package revised

import (
	"math/bits"

	"github.com/alloptima/alloptima/internal/simplex/lu"
)

// Matrix holds the equations Ax - r = 0. Solvers can share it.
type Matrix struct {
	n, m         int
	byRow, byCol lu.Sparse[float64]
}

// NewMatrix returns the equations for the rows of A, which has n columns.
func NewMatrix(rows *lu.Sparse[float64], n int) *Matrix {
	a := &Matrix{n: n, m: rows.Len()}
	entries := len(rows.Index) + a.m
	a.byRow = *lu.NewSparse[float64](a.m, entries)
	for i := range a.m {
		a.byRow.Push(int32(n+i), -1)
		a.byRow.Append(rows.At(i))
	}
	a.byCol.Transpose(&a.byRow, n+a.m)
	return a
}

// Equations returns the matrix by rows, over all n+m variables. It is shared and
// must not be changed.
func (a *Matrix) Equations() *lu.Sparse[float64] { return &a.byRow }

// movableRows is the matrix by rows, with only the columns of the variables
// that can enter the basis: those that are nonbasic and not fixed.
type movableRows struct {
	*Matrix
	has     []bool // by variable
	rows    []span
	entries []rowEntry
	place   []int32 // by entry of byCol: where it is in entries

	// These are by variable, and all zero between products.
	sum   []float64
	marks lu.Bitmap // the sums that have been added to
}

type span struct{ from, to int32 }

type rowEntry struct {
	v      int32
	source int32 // where the entry is in byCol
	value  float64
}

// newMovableRows starts with no columns.
func newMovableRows(a *Matrix) movableRows {
	r := movableRows{
		Matrix:  a,
		has:     make([]bool, a.n+a.m),
		rows:    make([]span, a.m),
		entries: make([]rowEntry, len(a.byRow.Index)),
		place:   make([]int32, len(a.byRow.Index)),
		sum:     make([]float64, a.n+a.m),
		marks:   lu.NewBitmap(a.n + a.m),
	}
	for i := range r.rows {
		r.rows[i] = span{a.byRow.Start[i], a.byRow.Start[i]}
	}
	return r
}

// set adds or removes the column of v, if need be.
func (r *movableRows) set(v int32, movable bool) {
	if r.has[v] != movable {
		r.toggle(v)
	}
}

func (r *movableRows) toggle(v int32) {
	r.has[v] = !r.has[v]
	for source := r.byCol.Start[v]; source < r.byCol.Start[v+1]; source++ {
		row := &r.rows[r.byCol.Index[source]]
		if r.has[v] {
			r.entries[row.to] = rowEntry{v, source, r.byCol.Value[source]}
			r.place[source] = row.to
			row.to++
			continue
		}
		row.to--
		last := r.entries[row.to]
		r.entries[r.place[source]] = last
		r.place[last.source] = r.place[source]
	}
}

// multiply sets product to y times the matrix, in the order of the variables.
func (r *movableRows) multiply(product, y *lu.Vector) {
	product.Resize(len(r.sum) + 1)
	if r.isDense(y) {
		r.multiplyDense(product, y)
	} else {
		r.multiplySparse(product, y)
	}
}

// isDense estimates, from a sample of y, whether its product is better found by
// a look at every variable than by marking the nonzeros.
func (r *movableRows) isDense(y *lu.Vector) bool {
	stride, entries := 1+len(y.Index)/32, 0
	for k := 0; k < len(y.Index); k += stride {
		row := r.rows[y.Index[k]]
		entries += stride * int(row.to-row.from)
	}
	return 3*entries > len(r.sum)
}

func (r *movableRows) multiplySparse(product, y *lu.Vector) {
	sum, marks := r.sum, r.marks
	for k, i := range y.Index {
		a := y.Value[k]
		for _, e := range r.entries[r.rows[i].from:r.rows[i].to] {
			sum[e.v] += a * e.value
			marks.Add(e.v)
		}
	}
	index, value, count := product.Index, product.Value, 0
	for word := marks.Next(0); word < len(marks); word = marks.Next(word + 1) {
		for todo := marks[word]; todo != 0; todo &= todo - 1 {
			v := word<<6 + bits.TrailingZeros64(todo)
			a := sum[v]
			index[count], value[count] = int32(v), a
			count += lu.Significance(a)
			sum[v] = 0
		}
		marks[word] = 0
	}
	product.Resize(count)
}

func (r *movableRows) multiplyDense(product, y *lu.Vector) {
	sum, index, value := r.sum, product.Index, product.Value
	for k, i := range y.Index {
		a := y.Value[k]
		for _, e := range r.entries[r.rows[i].from:r.rows[i].to] {
			sum[e.v] += a * e.value
		}
	}
	count := 0
	for v, a := range sum {
		index[count], value[count] = int32(v), a
		count += lu.Significance(a)
	}
	clear(sum)
	product.Resize(count)
}
