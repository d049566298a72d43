package revised

import (
	"context"
	"math"
)

// crash is a triangular basis in the making. It starts as that of the rows'
// variables, and columns replace fixed ones, which would have to leave anyway.
type crash struct {
	*Solver
	used []bool // by row: whether a column that came in has an entry there
	fill []int  // by row: at most how many nonzeros its column of the inverse has gained
}

// crash moves to such a basis. It takes only columns without a cost, so the
// reduced costs stay as they are, and it prefers those with fewer bounds.
func (s *Solver) crash(ctx context.Context) {
	c := crash{s, make([]bool, s.m), make([]int, s.m)}
	for bounds := range 3 {
		for j := range s.n {
			if s.Cost[j] == 0 && s.finiteBounds(j) == bounds && s.Lower[j] != s.Upper[j] {
				c.try(j)
			}
		}
	}
	if !s.restore(ctx) {
		return
	}
	for p := range s.basics {
		if ctx.Err() != nil {
			return
		}
		s.computeInverseRow(int32(p))
		s.basics[p].weight = squaredLength(s.inverseRow.Value)
	}
}

func (s *Solver) finiteBounds(v int) (count int) {
	for _, bound := range [...]float64{s.Lower[v], s.Upper[v]} {
		if !math.IsInf(bound, 0) {
			count++
		}
	}
	return count
}

// try makes column j basic if one of its largest entries is in an equality row
// that is not used yet, and if the basis's inverse stays sparse.
func (c *crash) try(j int) {
	const maxFill = 12
	index, value := c.byCol.At(j)
	row, pivot, largest, fill := -1, 0.0, 0.0, len(index)
	for e, i := range index {
		size, v := math.Abs(value[e]), c.n+int(i)
		largest = max(largest, size)
		fill += c.fill[i]
		if !c.used[i] && c.Lower[v] == c.Upper[v] && size > pivot {
			row, pivot = int(i), size
		}
	}
	if row < 0 || pivot < 0.5*largest || fill > maxFill {
		return
	}
	for _, i := range index {
		c.used[i] = true
	}
	c.fill[row], c.head[row] = fill, int32(j)
	c.State[j], c.State[c.n+row] = Basic, AtLower
}
