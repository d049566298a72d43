// Package blocks solves sparse linear systems exactly, at a cost that follows the
// nonzeros of the solution.
//
// The matrix is permuted to block triangular form. In a basis of a large model
// nearly all blocks are single entries, and need only substitution. A larger block
// is factored into two triangles if those have short entries. Only the remaining
// blocks need p-adic lifting, and each has a denominator of its own.
package blocks

import (
	"context"
	"math/big"
	"slices"
	"sync"

	"github.com/alloptima/alloptima/internal/simplex/lu"
	"github.com/alloptima/alloptima/internal/simplex/rational"
)

// Matrix holds the columns of a matrix, without zeros.
type Matrix = lu.Sparse[*big.Rat]

// System is a factored nonsingular matrix. It is safe for concurrent use.
type System struct {
	direct     *triangle
	transposed func() *triangle
}

// triangle is a lower triangular system, solved step by step. A step takes what
// is left of its equation's right-hand side, finds one unknown from it, and
// corrects the later equations.
type triangle struct {
	stepOf  []int32                    // by row of the matrix
	unknown []int32                    // by step: a column of the matrix, or -1 for an auxiliary unknown
	inverse []rational.Number          // by step: 1 over the diagonal entry, or 0 within a lifted block
	below   lu.Sparse[rational.Number] // by step: the rest of the unknown's column

	lifted       []placedBlock // sorted by step
	isTransposed bool
}

// placedBlock is a lifted block, which does the steps from first to end-1 at once.
type placedBlock struct {
	*liftedBlock
	first, end int32
}

// transpose returns the system of the transposed matrix, whose steps are those of t in reverse.
func (t *triangle) transpose() *triangle {
	steps := int32(len(t.unknown))
	mirror := func(step int32) int32 { return steps - 1 - step }
	r := &triangle{
		stepOf:       make([]int32, len(t.stepOf)),
		unknown:      slices.Repeat([]int32{-1}, int(steps)),
		inverse:      slices.Clone(t.inverse),
		isTransposed: true,
	}
	slices.Reverse(r.inverse)
	for row, step := range t.stepOf {
		r.unknown[mirror(step)] = int32(row)
	}
	for step, column := range t.unknown {
		if column >= 0 {
			r.stepOf[column] = mirror(int32(step))
		}
	}
	for _, block := range slices.Backward(t.lifted) {
		r.lifted = append(r.lifted, placedBlock{block.liftedBlock, steps - block.end, steps - block.first})
	}
	r.below.Transpose(&t.below, int(steps))
	slices.Reverse(r.below.Start)
	slices.Reverse(r.below.Index)
	slices.Reverse(r.below.Value)
	for k, start := range r.below.Start {
		r.below.Start[k] = int32(len(r.below.Index)) - start
	}
	for k, step := range r.below.Index {
		r.below.Index[k] = mirror(step)
	}
	return r
}

func newSystem(t *triangle) *System { return &System{t, sync.OnceValue(t.transpose)} }

// Equations is a system with a right-hand side, to be solved once.
type Equations struct {
	*triangle
	rest *rational.Sums // by step
}

// Equations returns the equations Ax = 0.
func (s *System) Equations() Equations { return s.direct.equations() }

// TransposedEquations is Equations for the transposed matrix.
func (s *System) TransposedEquations() Equations { return s.transposed().equations() }

func (t *triangle) equations() Equations { return Equations{t, rational.NewSums(len(t.unknown))} }

// Add adds a*x to the right-hand side of a row.
func (e Equations) Add(row int32, a, x rational.Number) { e.rest.Add(e.stepOf[row], a, x) }

// Solve calls found for each nonzero unknown, in no set order. Its only error is
// the cause of a cancelled context.
func (e Equations) Solve(ctx context.Context, found func(column int32, x rational.Number)) error {
	defer e.rest.Release()
	for step := e.rest.Next(0); step >= 0; step = e.rest.Next(step) {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		if !e.inverse[step].IsZero() {
			e.substitute(step, e.rest.TakeTimes(step, e.inverse[step]), found)
		} else if err := e.lift(ctx, step, found); err != nil {
			return err
		}
	}
	return nil
}

// substitute takes x as the unknown of a step.
func (e Equations) substitute(step int32, x rational.Number, found func(int32, rational.Number)) {
	if x.IsZero() {
		return
	}
	if column := e.unknown[step]; column >= 0 {
		found(column, x)
	}
	later, entries := e.below.At(int(step))
	negated := x.Neg()
	for k, equation := range later {
		e.rest.Add(equation, entries[k], negated)
	}
}

// lift solves the lifted block whose first nonzero equation is at the given step.
func (e Equations) lift(ctx context.Context, step int32, found func(int32, rational.Number)) error {
	at, _ := slices.BinarySearchFunc(e.lifted, step, func(b placedBlock, step int32) int { return int(b.end - 1 - step) })
	block := e.lifted[at]
	// The block has its own numbering, which the transposed system runs through backwards.
	origin, direction := block.first, int32(1)
	if e.isTransposed {
		origin, direction = block.end-1, -1
	}
	var side rational.Vector
	for ; step >= 0 && step < block.end; step = e.rest.Next(step) {
		side.Push((step-origin)*direction, e.rest.Take(step))
	}
	x, err := block.solve(ctx, side, e.isTransposed)
	if err != nil {
		return err
	}
	for k, index := range x.Index {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		e.substitute(origin+index*direction, x.Value[k], found)
	}
	return nil
}
