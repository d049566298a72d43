package simplex

import (
	"context"
	"math/big"

	"github.com/alloptima/alloptima/internal/simplex/blocks"
	"github.com/alloptima/alloptima/internal/simplex/lu"
	"github.com/alloptima/alloptima/internal/simplex/rational"
)

// basis is an exactly factored basis. Only its core is factored: the basic
// columns, in the rows whose variables are nonbasic. The other rows follow by
// multiplication. It never changes and is safe for concurrent use.
type basis struct {
	*matrix
	columns, rows []int32 // the core's, as variables
	place         []int32 // by variable: its index in columns or rows, or -1
	system        *blocks.System
}

// newBasis lays out the core of a basis and returns its matrix, to be factored.
func newBasis(a *matrix, state []State) (*basis, *blocks.Matrix) {
	size := min(a.n, a.m)
	b := &basis{matrix: a, columns: make([]int32, 0, size), rows: make([]int32, 0, size), place: make([]int32, len(state))}
	entries := 0
	for v, s := range state {
		switch {
		case v < a.n && s == Basic:
			b.place[v] = int32(len(b.columns))
			b.columns = append(b.columns, int32(v))
			entries += int(a.byCol.Start[v+1] - a.byCol.Start[v])
		case v >= a.n && s != Basic:
			b.place[v] = int32(len(b.rows))
			b.rows = append(b.rows, int32(v))
		default:
			b.place[v] = -1
		}
	}
	core := lu.NewSparse[*big.Rat](len(b.columns), entries)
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

func (b *basis) newSums() *rational.Sums { return rational.NewSums(b.n + b.m) }

// extend adds to sums the values of all variables, given those of the nonbasic ones.
func (b *basis) extend(ctx context.Context, sums *rational.Sums, nonbasic rational.Vector) error {
	equations := b.system.Equations()
	for k, v := range nonbasic.Index {
		x := nonbasic.Value[k]
		sums.Add(v, rational.One, x)
		if int(v) >= b.n {
			equations.Add(b.place[v], rational.One, x)
			continue
		}
		index, value := b.byCol.At(int(v))
		for e, i := range index {
			row := int32(b.n) + i
			if place := b.place[row]; place >= 0 {
				equations.Add(place, rational.FromRat(value[e]), x.Neg())
			} else {
				sums.Add(row, rational.FromRat(value[e]), x)
			}
		}
	}
	return equations.Solve(ctx, func(place int32, x rational.Number) {
		j := b.columns[place]
		sums.Add(j, rational.One, x)
		index, value := b.byCol.At(int(j))
		for e, i := range index {
			if row := int32(b.n) + i; b.place[row] < 0 {
				sums.Add(row, rational.FromRat(value[e]), x)
			}
		}
	})
}

// reduce adds to sums a linear function of all variables, rewritten in the nonbasic ones.
func (b *basis) reduce(ctx context.Context, sums *rational.Sums, f rational.Vector) error {
	equations := b.system.TransposedEquations()
	addToColumn := func(j int32, a, x rational.Number) {
		if place := b.place[j]; place >= 0 {
			equations.Add(place, a, x)
		} else {
			sums.Add(j, a, x)
		}
	}
	for k, v := range f.Index {
		switch {
		case int(v) < b.n:
			addToColumn(v, rational.One, f.Value[k])
		case b.place[v] >= 0:
			sums.Add(v, rational.One, f.Value[k])
		default:
			index, value := b.byRow.At(int(v) - b.n)
			for e, j := range index {
				addToColumn(j, rational.FromRat(value[e]), f.Value[k])
			}
		}
	}
	return equations.Solve(ctx, func(place int32, y rational.Number) {
		row := b.rows[place]
		sums.Add(row, rational.One, y)
		index, value := b.byRow.At(int(row) - b.n)
		for e, j := range index {
			if b.place[j] < 0 {
				sums.Add(j, rational.FromRat(value[e]), y.Neg())
			}
		}
	})
}

// linearMap is the method extend or reduce of a basis.
type linearMap func(context.Context, *rational.Sums, rational.Vector) error

// denseImage applies a map to x, and returns the result by variable.
func (b *basis) denseImage(ctx context.Context, apply linearMap, x rational.Vector) ([]rational.Number, error) {
	sums := b.newSums()
	defer sums.Release()
	if err := apply(ctx, sums, x); err != nil {
		return nil, err
	}
	return sums.DrainDense(b.n + b.m), nil
}

// unitImage applies a map to the unit vector of v, and returns the result sorted.
func (b *basis) unitImage(ctx context.Context, apply linearMap, v int) (rational.Vector, error) {
	sums := b.newSums()
	defer sums.Release()
	unit := rational.Vector{Index: []int32{int32(v)}, Value: []rational.Number{rational.One}}
	if err := apply(ctx, sums, unit); err != nil {
		return rational.Vector{}, err
	}
	return sums.Drain(), nil
}

// column gives the rate of every variable as the nonbasic variable v rises.
func (b *basis) column(ctx context.Context, v int) (rational.Vector, error) {
	return b.unitImage(ctx, b.extend, v)
}

// row gives the rate of variable v in each nonbasic variable.
func (b *basis) row(ctx context.Context, v int) (rational.Vector, error) {
	return b.unitImage(ctx, b.reduce, v)
}
