package blocks

import (
	"context"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex/padic"
	"github.com/alloptima/alloptima/internal/simplex/rational"
)

// liftedBlock is a block that is solved by p-adic lifting, which needs integers.
type liftedBlock struct {
	system      *padic.System
	multipliers []rational.Number // by row: what made its entries integers
}

// solve solves the block or its transpose. It spoils the right-hand side.
func (b *liftedBlock) solve(ctx context.Context, side rational.Vector, transposed bool) (rational.Vector, error) {
	solve := b.system.SolveTransposed
	if !transposed {
		solve = b.system.Solve
		b.multiply(side)
	}
	nums, den := rational.OverOneDenominator(side.Value)
	solution, err := solve(ctx, padic.Vector{Index: side.Index, Num: nums, Den: den})
	x := rational.Vector{Index: solution.Index, Value: make([]rational.Number, len(solution.Index))}
	for k, num := range solution.Num {
		x.Value[k] = rational.OverShared(num, solution.Den)
	}
	if transposed {
		b.multiply(x)
	}
	return x, err
}

// multiply applies the rows' multipliers to x.
func (b *liftedBlock) multiply(x rational.Vector) {
	for k, i := range x.Index {
		x.Value[k] = x.Value[k].Mul(b.multipliers[i])
	}
}

// integerRows multiplies each row of a by the least common multiple of its
// denominators. It returns the result and those multipliers.
func integerRows(a *Matrix, rows int) (*padic.Matrix, []rational.Number) {
	one := big.NewInt(1)
	multiples := slices.Repeat([]*big.Int{one}, rows)
	var quotient, rest big.Int
	for k, i := range a.Index {
		if a.Value[k].IsInt() {
			continue
		}
		den := a.Value[k].Denom()
		if multiples[i] == one {
			multiples[i] = new(big.Int).Set(den)
		} else if quotient.QuoRem(multiples[i], den, &rest); rest.Sign() != 0 {
			exact.LCM(multiples[i], den)
		}
	}
	integers := &padic.Matrix{Start: a.Start, Index: a.Index, Value: make([]*big.Int, len(a.Value))}
	for k, i := range a.Index {
		entry := a.Value[k]
		switch {
		case multiples[i] == one:
			integers.Value[k] = entry.Num()
		case entry.IsInt():
			integers.Value[k] = new(big.Int).Mul(entry.Num(), multiples[i])
		default:
			quotient.QuoRem(multiples[i], entry.Denom(), &rest)
			integers.Value[k] = new(big.Int).Mul(entry.Num(), &quotient)
		}
	}
	multipliers := make([]rational.Number, rows)
	for i, multiple := range multiples {
		multipliers[i] = rational.FromInt(multiple)
	}
	return integers, multipliers
}
