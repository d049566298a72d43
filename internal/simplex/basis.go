package simplex

import (
	"context"
	"math/big"

	"github.com/alloptima/alloptima/internal/simplex/lu"
	"github.com/alloptima/alloptima/internal/simplex/padic"
)

// basis is an exactly factored basis. Only its core is factored: the basic
// columns, in the rows whose variables are nonbasic. The other rows follow by
// multiplication. It never changes and is safe for concurrent use.
type basis struct {
	*matrix
	columns, rows []int32 // the core's, as variables
	place         []int32 // by variable: its index in columns or rows, or -1
	system        *padic.System
}

// newBasis lays out the core of a basis and returns its matrix, to be factored.
func newBasis(a *matrix, state []State) (*basis, *padic.Matrix) {
	b := &basis{matrix: a, place: make([]int32, len(state))}
	entries := 0
	for v, s := range state {
		switch b.place[v] = -1; {
		case v < a.n && s == Basic:
			b.place[v], b.columns = int32(len(b.columns)), append(b.columns, int32(v))
			entries += int(a.byCol.Start[v+1] - a.byCol.Start[v])
		case v >= a.n && s != Basic:
			b.place[v], b.rows = int32(len(b.rows)), append(b.rows, int32(v))
		}
	}
	core := lu.NewSparse[*big.Int](len(b.columns), entries)
	for _, j := range b.columns {
		index, value := a.byCol.At(int(j))
		for k, i := range index {
			if place := b.place[a.n+int(i)]; place >= 0 {
				core.Push(place, value[k])
			}
		}
		core.End()
	}
	return b, core
}

// extend returns the values of all variables, given those of the nonbasic ones.
func (b *basis) extend(ctx context.Context, nonbasic padic.Vector) (padic.Vector, error) {
	c := b.sums.Get().(*accumulator)
	defer b.sums.Put(c)
	var negated big.Int
	for k, v := range nonbasic.Index {
		if int(v) >= b.n {
			c.add(b.place[v], nonbasic.Num[k], one)
			continue
		}
		negated.Neg(nonbasic.Num[k])
		index, value := b.byCol.At(int(v))
		for e, i := range index {
			if place := b.place[b.n+int(i)]; place >= 0 {
				c.add(place, value[e], &negated)
			}
		}
	}
	x, err := b.system.Solve(ctx, c.drain(one))
	if err != nil {
		return padic.Vector{}, err
	}
	set := func(v int32, num *big.Int) {
		c.add(v, num, one)
		if int(v) >= b.n {
			return
		}
		index, value := b.byCol.At(int(v))
		for e, i := range index {
			if row := int32(b.n) + i; b.place[row] < 0 {
				c.add(row, value[e], num)
			}
		}
	}
	var scaled big.Int
	for k, v := range nonbasic.Index {
		set(v, scaled.Mul(nonbasic.Num[k], x.Den))
	}
	for k, place := range x.Index {
		set(b.columns[place], x.Num[k])
	}
	return c.drain(new(big.Int).Mul(x.Den, nonbasic.Den)), nil
}

// reduce rewrites a linear function of all variables in the nonbasic ones.
func (b *basis) reduce(ctx context.Context, f padic.Vector) (padic.Vector, error) {
	c := b.sums.Get().(*accumulator)
	defer b.sums.Put(c)
	for k, v := range f.Index {
		if int(v) < b.n || b.place[v] >= 0 {
			c.add(v, f.Num[k], one)
			continue
		}
		index, value := b.byRow.At(int(v) - b.n)
		for e, j := range index {
			c.add(j, value[e], f.Num[k])
		}
	}
	f = c.drain(f.Den)
	isCoreColumn := func(v int32) bool { return int(v) < b.n && b.place[v] >= 0 }
	onCore := padic.Vector{Den: one}
	for k, v := range f.Index {
		if isCoreColumn(v) {
			onCore.Index, onCore.Num = append(onCore.Index, b.place[v]), append(onCore.Num, f.Num[k])
		}
	}
	y, err := b.system.SolveTransposed(ctx, onCore)
	if err != nil {
		return padic.Vector{}, err
	}
	for k, v := range f.Index {
		if !isCoreColumn(v) {
			c.add(v, f.Num[k], y.Den)
		}
	}
	var negated big.Int
	for k, place := range y.Index {
		row := b.rows[place]
		c.add(row, y.Num[k], one)
		negated.Neg(y.Num[k])
		index, value := b.byRow.At(int(row) - b.n)
		for e, j := range index {
			if b.place[j] < 0 {
				c.add(j, value[e], &negated)
			}
		}
	}
	return c.drain(new(big.Int).Mul(y.Den, f.Den)), nil
}

func unitVector(v int) padic.Vector {
	return padic.Vector{Index: []int32{int32(v)}, Num: []*big.Int{one}, Den: one}
}

// column gives the rate of every variable as the nonbasic variable v rises.
func (b *basis) column(ctx context.Context, v int) (padic.Vector, error) {
	return b.extend(ctx, unitVector(v))
}

// row gives the rate of variable v in each nonbasic variable.
func (b *basis) row(ctx context.Context, v int) (padic.Vector, error) {
	return b.reduce(ctx, unitVector(v))
}
