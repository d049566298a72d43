package blocks

import (
	"context"
	"slices"
)

// ordering puts a square matrix in block lower triangular form. It looks only at
// the pattern of the nonzeros.
type ordering struct {
	a        *Matrix
	rowOf    []int32 // by column: the row that it is matched with, or -1
	columnOf []int32 // by row: the inverse of rowOf

	columns []int32 // block after block
	ends    []int32 // by block: where it ends in columns

	visit []int32 // by column: when a search last came to it
	clock int32
	stack []int32
}

// newOrdering returns the finest such form, or nil if the pattern makes the
// matrix singular or the context ends.
func newOrdering(ctx context.Context, a *Matrix) *ordering {
	n := a.Len()
	o := &ordering{
		a:        a,
		rowOf:    slices.Repeat([]int32{-1}, n),
		columnOf: slices.Repeat([]int32{-1}, n),
		columns:  make([]int32, 0, n),
		ends:     make([]int32, 0, n),
		visit:    make([]int32, n),
	}
	o.peel()
	var rest []int32
	for j, row := range o.rowOf {
		if row < 0 {
			rest = append(rest, int32(j))
		}
	}
	if !o.match(ctx, slices.Clone(rest)) {
		return nil
	}
	o.splitIntoBlocks(rest)
	return o
}

func (o *ordering) pair(row, column int32) {
	o.rowOf[column] = row
	o.columnOf[row] = column
}

func (o *ordering) rowsOf(column int32) []int32 {
	return o.a.Index[o.a.Start[column]:o.a.Start[column+1]]
}

// peel makes a block of each row that has one column left, until there is none.
func (o *ordering) peel() {
	// The columns of a row are folded by xor, which names the last one left.
	type remaining struct{ count, column int32 }
	rows := make([]remaining, o.a.Len())
	for j := range int32(len(rows)) {
		for _, i := range o.rowsOf(j) {
			rows[i] = remaining{rows[i].count + 1, rows[i].column ^ j}
		}
	}
	var ready []int32
	for i, row := range rows {
		if row.count == 1 {
			ready = append(ready, int32(i))
		}
	}
	for len(ready) > 0 {
		row := ready[len(ready)-1]
		ready = ready[:len(ready)-1]
		if rows[row].count != 1 {
			continue
		}
		j := rows[row].column
		o.pair(row, j)
		o.columns = append(o.columns, j)
		o.ends = append(o.ends, int32(len(o.columns)))
		for _, i := range o.rowsOf(j) {
			rows[i] = remaining{rows[i].count - 1, rows[i].column ^ j}
			if rows[i].count == 1 {
				ready = append(ready, i)
			}
		}
	}
}

// match gives each of the columns a row of its own, by Pothen and Fan's method: in
// one phase, the searches for augmenting paths avoid each other's columns.
func (o *ordering) match(ctx context.Context, unmatched []int32) bool {
	for len(unmatched) > 0 {
		o.clock++
		before := len(unmatched)
		unmatched = slices.DeleteFunc(unmatched, o.augment)
		if len(unmatched) == before || ctx.Err() != nil {
			return false
		}
	}
	return true
}

// augment looks for another row for column j, and moves other columns if it must.
func (o *ordering) augment(j int32) bool {
	o.visit[j] = o.clock
	rows := o.rowsOf(j)
	for _, i := range rows {
		if o.columnOf[i] < 0 {
			o.pair(i, j)
			return true
		}
	}
	for k := range rows {
		// Turning round in every other phase keeps the searches from repeating a long detour.
		if o.clock%2 == 0 {
			k = len(rows) - 1 - k
		}
		holder := o.columnOf[rows[k]]
		if o.visit[holder] != o.clock && o.augment(holder) {
			o.pair(rows[k], j)
			return true
		}
	}
	return false
}

// splitIntoBlocks appends the given columns, which are the last ones, by strongly
// connected components. A column leads to those that are matched with its rows.
func (o *ordering) splitIntoBlocks(columns []int32) {
	firstColumn, firstBlock := len(o.columns), len(o.ends)
	clear(o.visit)
	o.clock = 0
	for _, j := range columns {
		if o.visit[j] == 0 {
			o.connect(j)
		}
	}
	// Tarjan's method finds the last block first, and ends holds only the sizes so far.
	slices.Reverse(o.columns[firstColumn:])
	slices.Reverse(o.ends[firstBlock:])
	end := int32(firstColumn)
	for k := firstBlock; k < len(o.ends); k++ {
		end += o.ends[k]
		o.ends[k] = end
	}
}

// connect is Tarjan's search. It returns the earliest visit that j leads back to.
func (o *ordering) connect(j int32) int32 {
	const finished = 1<<31 - 1
	o.clock++
	o.visit[j] = o.clock
	earliest, depth := o.clock, len(o.stack)
	o.stack = append(o.stack, j)
	for _, i := range o.rowsOf(j) {
		if next := o.columnOf[i]; o.visit[next] == 0 {
			earliest = min(earliest, o.connect(next))
		} else {
			earliest = min(earliest, o.visit[next])
		}
	}
	if earliest == o.visit[j] {
		block := o.stack[depth:]
		for _, member := range block {
			o.visit[member] = finished
		}
		o.columns = append(o.columns, block...)
		o.ends = append(o.ends, int32(len(block)))
		o.stack = o.stack[:depth]
	}
	return earliest
}
