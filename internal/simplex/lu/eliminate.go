// Package lu factors sparse matrices. Eliminator is Gaussian elimination with
// Markowitz's pivot order over any field; Basis builds on it a float64
// factorisation that can be updated as the simplex method exchanges columns.
package lu

// Field is the arithmetic of an elimination. Its methods work on whole rows, so
// that the inner loops are free of indirect calls.
type Field[T comparable] interface {
	Inverse(a T) T
	// Subtract takes a*b*src[k] from dst[at[k]] for each k, and reports
	// whether it left a zero.
	Subtract(dst []T, at []int32, src []T, a, b T) bool
	// Size tells how good a pivot a is; 0 rules it out.
	Size(a T) float64
	// Threshold is the least Size of a stable pivot in row.
	Threshold(row []T) float64
}

// Factors writes a matrix as the sum over steps k of l*u/Pivot[k], where the
// column l is vector k of L with Pivot[k] in Row[k], and the row u is vector k
// of U with Pivot[k] in Col[k]. There are as many steps as the matrix's rank.
type Factors[T any] struct {
	Row, Col []int32
	Pivot    []T
	L, U     Sparse[T]
}

// Eliminator factors matrices, reusing its memory from one to the next.
type Eliminator[T comparable] struct {
	Factors[T]

	// Done may be a context's channel. Once it is closed, Factor stops early,
	// as if the matrix had a lower rank.
	Done <-chan struct{}

	field Field[T]

	byRow              Sparse[T]
	rowCount, colCount []int32 // active entries; done once pivoted on
	stack              []int32
	nucleus[T]
}

const done = -1

// Factor eliminates the matrix with the given columns, which hold no zeros.
func (e *Eliminator[T]) Factor(field Field[T], columns *Sparse[T], rows int) {
	e.field = field
	e.Row, e.Col, e.Pivot = resized(e.Row, rows)[:0], resized(e.Col, rows)[:0], resized(e.Pivot, rows)[:0]
	offDiagonal := max(0, len(columns.Index)-columns.Len())
	e.L.Reserve(rows, offDiagonal/2)
	e.U.Reserve(rows, offDiagonal)
	e.byRow.Transpose(columns, rows)
	e.rowCount, e.colCount = counts(e.rowCount, &e.byRow), counts(e.colCount, columns)

	e.peel(columns, &e.byRow, e.colCount, e.rowCount, &e.Col, &e.Row, &e.L, &e.U)
	e.peel(&e.byRow, columns, e.rowCount, e.colCount, &e.Row, &e.Col, &e.U, &e.L)
	if len(e.Pivot) == min(rows, columns.Len()) {
		return
	}
	e.loadNucleus()
	for !e.cancelled() {
		row, col := e.choosePivot()
		if row < 0 {
			return
		}
		e.eliminate(row, col)
	}
}

// cancelled looks at Done once in a few steps.
func (e *Eliminator[T]) cancelled() bool {
	if len(e.Pivot)%16 != 0 {
		return false
	}
	select {
	case <-e.Done:
		return true
	default:
		return false
	}
}

func counts[T any](count []int32, s *Sparse[T]) []int32 {
	count = resized(count, s.Len())
	for k := range count {
		count[k] = s.Start[k+1] - s.Start[k]
	}
	return count
}

// peel pivots on lines (columns, or rows) with one active entry, until none is
// left. Such pivots change no other entry, so they need no arithmetic.
func (e *Eliminator[T]) peel(lines, crossing *Sparse[T], count, crossCount []int32,
	order, crossOrder *[]int32, empty, factor *Sparse[T]) {
	queue := resized(e.stack, len(count))[:0]
	for k, c := range count {
		if c == 1 {
			queue = append(queue, int32(k))
		}
	}
	for head := 0; head < len(queue); head++ {
		k := queue[head]
		if count[k] != 1 {
			continue
		}
		index, value := lines.At(int(k))
		at := 0
		for crossCount[index[at]] == done {
			at++
		}
		if e.field.Size(value[at]) == 0 {
			continue
		}
		cross := index[at]
		*order, *crossOrder = append(*order, k), append(*crossOrder, cross)
		e.Pivot = append(e.Pivot, value[at])
		count[k], crossCount[cross] = done, done
		index, value = crossing.At(int(cross))
		for at, other := range index {
			if count[other] == done {
				continue
			}
			factor.Push(other, value[at])
			count[other]--
			if count[other] == 1 {
				queue = append(queue, other)
			}
		}
		factor.End()
		empty.End()
	}
	e.stack = queue
}
