package blocks

import (
	"context"
	"sync"

	"github.com/alloptima/alloptima/internal/simplex/lu"
	"github.com/alloptima/alloptima/internal/simplex/rational"
)

// shortBits bounds the numerators and denominators in a block's factors. Beyond
// it, lifting is the quicker way to solve.
const shortBits = 48

// shortField is exact arithmetic that gives up once a number grows long.
type shortField struct {
	ctx    context.Context
	gaveUp bool
}

func (*shortField) Inverse(a rational.Number) rational.Number { return a.Inverse() }

func (f *shortField) Subtract(dst []rational.Number, at []int32, src []rational.Number, a, b rational.Number) (leftZero bool) {
	if f.gaveUp || f.ctx.Err() != nil {
		f.gaveUp = true
		return false
	}
	factor := a.Mul(b)
	for k, i := range at {
		dst[i] = dst[i].Sub(factor.Mul(src[k]))
		leftZero = leftZero || dst[i].IsZero()
		f.gaveUp = f.gaveUp || !dst[i].FitsBits(shortBits)
	}
	return leftZero
}

// Size rules out every pivot once the field has given up, which ends the elimination.
func (f *shortField) Size(rational.Number) float64 {
	if f.gaveUp {
		return 0
	}
	return 1
}

func (*shortField) Threshold([]rational.Number) float64 { return 0 }

// shortFactors is the memory for factoring one block.
type shortFactors struct {
	lu.Eliminator[rational.Number]
	block, upperByColumn lu.Sparse[rational.Number]
}

var spareFactors = sync.Pool{New: func() any { return new(shortFactors) }}

// factor reports whether the block is nonsingular and has short factors.
func (f *shortFactors) factor(ctx context.Context, block *Matrix) bool {
	f.block.Start = block.Start
	f.block.Index = block.Index
	f.block.Value = f.block.Value[:0]
	for _, entry := range block.Value {
		x := rational.FromRat(entry)
		if !x.FitsBits(shortBits) {
			return false
		}
		f.block.Value = append(f.block.Value, x)
	}
	field := &shortField{ctx: ctx}
	f.Factor(field, &f.block, block.Len())
	return !field.gaveUp && len(f.Pivot) == block.Len()
}

// addShortFactors adds the steps of the current block if it has short factors, and
// reports whether it has.
//
// The block is the sum over k of l*u/pivot. With the auxiliary unknown y = u*x/pivot
// for each k, it falls into two triangles: the sum of l*y is the right-hand side,
// and u*x - pivot*y = 0.
func (b *builder) addShortFactors(ctx context.Context, block *Matrix, columns []int32) bool {
	f := spareFactors.Get().(*shortFactors)
	defer spareFactors.Put(f)
	if !f.factor(ctx, block) {
		return false
	}
	firstAuxiliary := int32(len(b.stepOf))
	b.stepOf = append(b.stepOf, make([]int32, len(columns))...)
	for k, pivot := range f.Pivot {
		rows, entries := f.L.At(k)
		for e, i := range rows {
			b.below.Push(b.rowOf[columns[i]], entries[e])
		}
		b.below.Push(firstAuxiliary+int32(k), pivot.Neg())
		b.endStep(b.rowOf[columns[f.Row[k]]], -1, pivot.Inverse())
	}
	f.upperByColumn.Transpose(&f.U, len(columns))
	for k := len(f.Pivot) - 1; k >= 0; k-- {
		earlier, entries := f.upperByColumn.At(int(f.Col[k]))
		for e, other := range earlier {
			b.below.Push(firstAuxiliary+other, entries[e])
		}
		j := columns[f.Col[k]]
		b.pushLater(j)
		b.endStep(firstAuxiliary+int32(k), j, f.Pivot[k].Inverse())
	}
	return true
}
