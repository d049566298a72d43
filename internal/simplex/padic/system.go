// Package padic solves sparse integer linear systems exactly, by Dixon's
// lifting: the matrix is factored once modulo a word-sized prime p, each solve
// with those factors gives one more base-p digit of the solution, and rational
// reconstruction turns the digits into fractions over one denominator. Every
// solution is checked by multiplication before it is returned.
package padic

import (
	"context"
	"math/big"
	"sync"

	"github.com/alloptima/alloptima/internal/simplex/lu"
)

// Matrix holds the columns of an integer matrix.
type Matrix = lu.Sparse[*big.Int]

// Vector is a sparse rational vector: entry Index[k] is Num[k]/Den, with
// Den > 0. The fractions need not be in lowest terms.
type Vector struct {
	Index []int32
	Num   []*big.Int
	Den   *big.Int
}

// System is a factored nonsingular matrix. It is safe for concurrent use.
type System struct {
	direct, transposed func() *operator
}

// Independent names the rows and columns of a nonsingular submatrix.
type Independent struct{ Rows, Columns []int32 }

var eliminators = sync.Pool{New: func() any { return new(lu.Eliminator[uint64]) }}

// Factor factors the matrix a, which has the given number of rows and must not
// change afterwards. It also returns a large nonsingular part of a. The System is
// nil if a is not square, or is singular modulo two primes, or the context ends.
func Factor(ctx context.Context, a *Matrix, rows int) (*System, Independent) {
	f := newField(firstPrime)
	if s, part := factorModulo(ctx, f, a, rows); s != nil {
		return s, part
	}
	return factorModulo(ctx, f.next(), a, rows)
}

// FactorNonsingular factors a matrix that is known to be nonsingular, or returns
// nil if the context ends. Only finitely many primes divide its determinant.
func FactorNonsingular(ctx context.Context, a *Matrix) *System {
	for f := newField(firstPrime); ctx.Err() == nil; f = f.next() {
		if s, _ := factorModulo(ctx, f, a, a.Len()); s != nil {
			return s
		}
	}
	return nil
}

// cancellable is a field in which nothing is a pivot once a context has ended.
type cancellable struct {
	*field
	ctx context.Context
}

func (f cancellable) Size(uint64) float64 {
	if f.ctx.Err() != nil {
		return 0
	}
	return 1
}

func factorModulo(ctx context.Context, f *field, a *Matrix, rows int) (*System, Independent) {
	residues := lu.NewSparse[uint64](a.Len(), len(a.Index))
	for j := range a.Len() {
		index, value := a.At(j)
		for k, i := range index {
			if r := f.entry(value[k]); r != 0 {
				residues.Push(i, r)
			}
		}
		residues.End()
	}
	e := eliminators.Get().(*lu.Eliminator[uint64])
	defer eliminators.Put(e)
	e.Factor(cancellable{f, ctx}, residues, rows)
	row, col := append([]int32(nil), e.Row...), append([]int32(nil), e.Col...)
	if len(row) < max(rows, a.Len()) {
		return nil, Independent{row, col}
	}
	rowStep, colStep := inversePermutation(row), inversePermutation(col)
	lower, upper, inverse := renumbered(&e.L, rowStep), renumbered(&e.U, colStep), f.inverses(e.Pivot)
	return &System{
		direct: sync.OnceValue(func() *operator {
			return newOperator(f, a, rowStep, colStep, lower, upper, inverse)
		}),
		transposed: sync.OnceValue(func() *operator {
			byRow := new(Matrix)
			byRow.Transpose(a, rows)
			return newOperator(f, byRow, colStep, rowStep, upper, lower, inverse)
		}),
	}, Independent{row, col}
}

func inversePermutation(p []int32) []int32 {
	inverse := make([]int32, len(p))
	for k, i := range p {
		inverse[i] = int32(k)
	}
	return inverse
}

func renumbered(s *lu.Sparse[uint64], number []int32) *lu.Sparse[uint64] {
	r := lu.NewSparse[uint64](s.Len(), len(s.Index))
	r.Start, r.Value = append(r.Start[:0], s.Start...), append(r.Value, s.Value...)
	for _, i := range s.Index {
		r.Index = append(r.Index, number[i])
	}
	return r
}

// operator is the matrix or its transpose, with rows and columns renumbered by
// their step in the elimination.
type operator struct {
	*field
	rowStep, colStep []int32
	exact            Matrix            // by column
	lower, upper     lu.Sparse[uint64] // by column, without the diagonal
	inverse          []uint64          // of the diagonal

	// In a narrow row the entries' magnitudes sum to under 2^62. So does the
	// row's residual, which can then be computed modulo 2^64.
	narrow   []uint64 // beside exact.Value, modulo 2^64
	wide     []bool
	wideRows Matrix // the matrix by row, if any row is wide
}

func newOperator(f *field, a *Matrix, rowStep, colStep []int32, lower, upperByRow *lu.Sparse[uint64], inverse []uint64) *operator {
	const limit = 1 << 62
	n, entries := a.Len(), len(a.Index)
	o := &operator{field: f, rowStep: rowStep, colStep: colStep, lower: *lower, inverse: inverse}
	o.upper.Transpose(upperByRow, n)
	o.exact = *lu.NewSparse[*big.Int](n, entries)
	o.narrow, o.wide = make([]uint64, 0, entries), make([]bool, n)
	sum, anyWide := make([]uint64, n), false
	for _, j := range inversePermutation(colStep) {
		index, value := a.At(int(j))
		for k, i := range index {
			i, v := rowStep[i], int64(limit)
			if value[k].BitLen() <= 62 {
				v = value[k].Int64()
			}
			o.exact.Push(i, value[k])
			o.narrow = append(o.narrow, uint64(v))
			if sum[i] = min(sum[i]+uint64(max(v, -v)), limit); sum[i] == limit {
				o.wide[i], anyWide = true, true
			}
		}
		o.exact.End()
	}
	if anyWide {
		o.wideRows.Transpose(&o.exact, n)
	}
	return o
}

// solveModular overwrites x with the solution, modulo p, for right-hand side x.
func (o *operator) solveModular(x []uint64) {
	for k, v := range x {
		if v == 0 {
			continue
		}
		if index, value := o.lower.At(k); len(index) > 0 {
			o.subtract(x, index, value, o.mul(v, o.inverse[k]))
		}
	}
	for k := len(x) - 1; k >= 0; k-- {
		if x[k] != 0 {
			x[k] = o.mul(x[k], o.inverse[k])
			index, value := o.upper.At(k)
			o.subtract(x, index, value, x[k])
		}
	}
}
