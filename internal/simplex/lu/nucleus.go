package lu

import (
	"math"
	"slices"
)

// nucleus is the active part of the matrix once the singletons are gone.
type nucleus[T any] struct {
	rowIndex   [][]int32
	rowValue   [][]T
	colIndex   [][]int32
	threshold  []float64 // by row; negative when not yet computed
	rows, cols buckets
	slot       []int32 // by column: 1 + its place in the pivot row, or 0
	target     []int32 // by place in the pivot row: the place in the row being updated
}

// buckets keeps lines in doubly linked lists by their number of entries.
type buckets struct{ first, next, prev, count []int32 }

func (b *buckets) reset(lines, longest int) {
	b.first = resized(b.first, longest+1)
	for c := range b.first {
		b.first[c] = -1
	}
	b.next, b.prev, b.count = resized(b.next, lines), resized(b.prev, lines), resized(b.count, lines)
}

func (b *buckets) insert(k int32, count int) {
	head := b.first[count]
	b.next[k], b.prev[k], b.count[k], b.first[count] = head, -1, int32(count), k
	if head >= 0 {
		b.prev[head] = k
	}
}

func (b *buckets) remove(k int32) {
	next, prev := b.next[k], b.prev[k]
	if prev >= 0 {
		b.next[prev] = next
	} else {
		b.first[b.count[k]] = next
	}
	if next >= 0 {
		b.prev[next] = prev
	}
}

func (b *buckets) move(k int32, count int) {
	if int(b.count[k]) != count {
		b.remove(k)
		b.insert(k, count)
	}
}

// emptied returns s with no entries and room for count of them and some fill.
// New room is cut from a shared slab, to spare an allocation for each line.
func emptied[T any](s []T, count int32, slab *[]T) []T {
	if cap(s) >= int(count) {
		return s[:0]
	}
	room := 2*int(count) + 2
	if len(*slab) < room {
		*slab = make([]T, max(room, 512))
	}
	s, *slab = (*slab)[:0:room], (*slab)[room:]
	return s
}

func (e *Eliminator[T]) loadNucleus() {
	rows, cols := len(e.rowCount), len(e.colCount)
	e.rowIndex, e.rowValue = resized(e.rowIndex, rows), resized(e.rowValue, rows)
	e.colIndex, e.threshold = resized(e.colIndex, cols), resized(e.threshold, rows)
	e.slot = zeroed(e.slot, cols)
	longest := max(rows, cols) - len(e.Pivot)
	e.rows.reset(rows, longest)
	e.cols.reset(cols, longest)
	var indexSlab []int32
	var valueSlab []T
	for j, count := range e.colCount {
		if count != done {
			e.colIndex[j] = emptied(e.colIndex[j], count, &indexSlab)
			e.cols.insert(int32(j), int(count))
		}
	}
	for i, count := range e.rowCount {
		if count == done {
			continue
		}
		rowIndex, rowValue := emptied(e.rowIndex[i], count, &indexSlab), emptied(e.rowValue[i], count, &valueSlab)
		index, value := e.byRow.At(i)
		for at, j := range index {
			if e.colCount[j] != done {
				rowIndex, rowValue = append(rowIndex, j), append(rowValue, value[at])
				e.colIndex[j] = append(e.colIndex[j], int32(i))
			}
		}
		e.rowIndex[i], e.rowValue[i], e.threshold[i] = rowIndex, rowValue, -1
		e.rows.insert(int32(i), int(count))
	}
}

// stable reports whether the entry at a place of row i may be a pivot.
func (e *Eliminator[T]) stable(i int32, at int) bool {
	if e.threshold[i] < 0 {
		e.threshold[i] = e.field.Threshold(e.rowValue[i])
	}
	size := e.field.Size(e.rowValue[i][at])
	return size > 0 && size >= e.threshold[i]
}

// choosePivot looks through a few of the shortest columns and rows for the
// stable entry that can cause least fill. It returns -1 when there is none.
func (e *Eliminator[T]) choosePivot() (row, col int32) {
	const patience = 4
	row, col = -1, -1
	best, seen := math.MaxInt, 0
	for count := 1; count < len(e.cols.first); count++ {
		for j := e.cols.first[count]; j >= 0; j = e.cols.next[j] {
			for _, i := range e.colIndex[j] {
				fill := (count - 1) * (len(e.rowIndex[i]) - 1)
				if fill < best && e.stable(i, slices.Index(e.rowIndex[i], j)) {
					best, row, col = fill, i, j
				}
			}
			seen++
			if row >= 0 && (seen >= patience || best <= (count-1)*(count-1)) {
				return row, col
			}
		}
		for i := e.rows.first[count]; i >= 0; i = e.rows.next[i] {
			for at, j := range e.rowIndex[i] {
				fill := (count - 1) * (len(e.colIndex[j]) - 1)
				if fill < best && e.stable(i, at) {
					best, row, col = fill, i, j
				}
			}
			seen++
			if row >= 0 && (seen >= patience || best <= count*(count-1)) {
				return row, col
			}
		}
	}
	return row, col
}

// take removes and returns the entry at a place of row i.
func (e *Eliminator[T]) take(i int32, at int) T {
	index, value := e.rowIndex[i], e.rowValue[i]
	taken, last := value[at], len(index)-1
	index[at], value[at] = index[last], value[last]
	e.rowIndex[i], e.rowValue[i] = index[:last], value[:last]
	return taken
}

// unlink removes row i from the pattern of column j.
func (e *Eliminator[T]) unlink(i, j int32) {
	index := e.colIndex[j]
	last := len(index) - 1
	index[slices.Index(index, i)] = index[last]
	e.colIndex[j] = index[:last]
}

func (e *Eliminator[T]) eliminate(row, col int32) {
	pivot := e.take(row, slices.Index(e.rowIndex[row], col))
	e.unlink(row, col)
	e.rows.remove(row)
	e.cols.remove(col)
	e.Row, e.Col, e.Pivot = append(e.Row, row), append(e.Col, col), append(e.Pivot, pivot)
	index, value := e.rowIndex[row], e.rowValue[row]
	e.U.Append(index, value)
	for at, j := range index {
		e.unlink(row, j)
		e.slot[j] = int32(at + 1)
	}
	var inverse T
	if len(index) > 0 && len(e.colIndex[col]) > 0 {
		inverse = e.field.Inverse(pivot)
	}
	e.target = resized(e.target, len(index)+1)
	for _, i := range e.colIndex[col] {
		entry := e.take(i, slices.Index(e.rowIndex[i], col))
		e.L.Push(i, entry)
		if e.field.Subtract(e.align(i, index), e.target[1:], value, entry, inverse) {
			e.dropZeros(i)
		}
		e.threshold[i] = -1
		e.rows.move(i, len(e.rowIndex[i]))
	}
	e.L.End()
	for _, j := range index {
		e.slot[j] = 0
		e.cols.move(j, len(e.colIndex[j]))
	}
}

// align gives row i an entry in each column of the pivot row, records their
// places in target, and returns the row's values. Entries in other columns all
// land on target[0], which spares a branch.
func (e *Eliminator[T]) align(i int32, pivotRow []int32) []T {
	var zero T
	index, value, target, slot := e.rowIndex[i], e.rowValue[i], e.target, e.slot
	for at := range target {
		target[at] = -1
	}
	for at, j := range index {
		target[slot[j]] = int32(at)
	}
	for at, j := range pivotRow {
		if target[at+1] < 0 {
			target[at+1] = int32(len(index))
			index, value = append(index, j), append(value, zero)
			e.colIndex[j] = append(e.colIndex[j], i)
		}
	}
	e.rowIndex[i], e.rowValue[i] = index, value
	return value
}

func (e *Eliminator[T]) dropZeros(i int32) {
	var zero T
	for at := len(e.rowIndex[i]) - 1; at >= 0; at-- {
		if e.rowValue[i][at] == zero {
			e.unlink(i, e.rowIndex[i][at])
			e.take(i, at)
		}
	}
}
