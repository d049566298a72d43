package blocks

import (
	"context"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/simplex/lu"
	"github.com/alloptima/alloptima/internal/simplex/padic"
	"github.com/alloptima/alloptima/internal/simplex/rational"
)

// Factor factors a matrix with the given number of rows. It returns nil if the
// matrix is not square, or is singular modulo two primes, or the context ends.
func Factor(ctx context.Context, a *Matrix, rows int) *System {
	if rows != a.Len() {
		return nil
	}
	return factor(ctx, a, func(ctx context.Context, block *padic.Matrix) *padic.System {
		s, _ := padic.Factor(ctx, block, block.Len())
		return s
	})
}

// FactorNonsingular factors a matrix that is known to be nonsingular. It returns
// nil only if the context ends.
func FactorNonsingular(ctx context.Context, a *Matrix) *System {
	return factor(ctx, a, padic.FactorNonsingular)
}

// Independent returns a large nonsingular part of a matrix, unless the context ends.
func Independent(ctx context.Context, a *Matrix, rows int) padic.Independent {
	integers, _ := integerRows(a, rows)
	_, part := padic.Factor(ctx, integers, rows)
	return part
}

// builder writes the steps of a triangle, block after block. Until it has them
// all, its entries name equations in place of steps: first the matrix's rows, and
// then the auxiliary equations.
type builder struct {
	*triangle
	*ordering
	place []int32 // by row: its index within the current block, or -1 if its block is later
}

func factor(ctx context.Context, a *Matrix, factorModulo func(context.Context, *padic.Matrix) *padic.System) *System {
	order := newOrdering(ctx, a)
	if order == nil {
		return nil
	}
	b := newBuilder(order)
	start := int32(0)
	for _, end := range order.ends {
		columns := order.columns[start:end]
		start = end
		if len(columns) == 1 {
			b.addSingle(columns[0])
			continue
		}
		block := b.extract(columns)
		if b.addShortFactors(ctx, block, columns) {
			continue
		}
		integers, multipliers := integerRows(block, len(columns))
		system := factorModulo(ctx, integers)
		if system == nil {
			return nil
		}
		b.addLifted(&liftedBlock{system, multipliers}, columns)
	}
	for k, equation := range b.below.Index {
		b.below.Index[k] = b.stepOf[equation]
	}
	b.stepOf = b.stepOf[:a.Len()]
	return newSystem(b.triangle)
}

func newBuilder(order *ordering) *builder {
	n := order.a.Len()
	// A column in a factored block takes two steps, and brings some fill.
	inBlocks := min(n, 2*(n-len(order.ends)))
	steps := n + inBlocks
	return &builder{
		ordering: order,
		place:    slices.Repeat([]int32{-1}, n),
		triangle: &triangle{
			stepOf:  make([]int32, n, steps),
			unknown: make([]int32, 0, steps),
			inverse: make([]rational.Number, 0, steps),
			below:   *lu.NewSparse[rational.Number](steps, len(order.a.Index)-n+2*inBlocks),
		},
	}
}

// endStep closes the step whose entries have been pushed.
func (b *builder) endStep(equation, unknown int32, inverse rational.Number) {
	b.stepOf[equation] = int32(len(b.unknown))
	b.unknown = append(b.unknown, unknown)
	b.inverse = append(b.inverse, inverse)
	b.below.End()
}

// pushLater pushes the entries that column j has in the rows of later blocks.
func (b *builder) pushLater(j int32) {
	rows, entries := b.a.At(int(j))
	for k, i := range rows {
		if b.place[i] < 0 {
			b.below.Push(i, rational.FromRat(entries[k]))
		}
	}
}

func (b *builder) addSingle(j int32) {
	row := b.rowOf[j]
	b.place[row] = 0
	b.pushLater(j)
	rows, entries := b.a.At(int(j))
	b.endStep(row, j, rational.FromRat(entries[slices.Index(rows, row)]).Inverse())
}

// extract makes the given columns the current block, and returns its matrix.
func (b *builder) extract(columns []int32) *Matrix {
	size := 0
	for k, j := range columns {
		b.place[b.rowOf[j]] = int32(k)
		size += len(b.rowsOf(j))
	}
	block := lu.NewSparse[*big.Rat](len(columns), size)
	for _, j := range columns {
		rows, entries := b.a.At(int(j))
		for k, i := range rows {
			if b.place[i] >= 0 {
				block.Push(b.place[i], entries[k])
			}
		}
		block.End()
	}
	return block
}

func (b *builder) addLifted(block *liftedBlock, columns []int32) {
	first := int32(len(b.unknown))
	for _, j := range columns {
		b.pushLater(j)
		b.endStep(b.rowOf[j], j, rational.Number{})
	}
	b.lifted = append(b.lifted, placedBlock{block, first, int32(len(b.unknown))})
}
