package simplex

import (
	"math/big"
	"slices"
	"sync"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex/lu"
	"github.com/alloptima/alloptima/internal/simplex/padic"
)

var (
	zero    = new(big.Int)
	one     = big.NewInt(1)
	zeroRat = big.NewRat(0, 1)
)

// matrix is the constraint matrix with each row multiplied up to integers.
// Inside the solver a row's variable is the value of that integer row. It never
// changes, so clones share it.
type matrix struct {
	n, m         int
	byRow, byCol padic.Matrix
	unit         []*big.Int // by variable: inner value = unit * outer value
	sums         sync.Pool  // of *accumulator
}

func newMatrix(p *Problem) *matrix {
	a := &matrix{n: p.Columns, m: len(p.Rows), unit: make([]*big.Int, p.Columns, p.Columns+len(p.Rows))}
	for j := range a.unit {
		a.unit[j] = one
	}
	entries := 0
	for _, row := range p.Rows {
		entries += len(row)
	}
	a.byRow = *lu.NewSparse[*big.Int](a.m, entries)
	var integers slab
	for _, row := range p.Rows {
		unit := one
		for _, e := range row {
			unit = withDenominator(unit, e.Value)
		}
		for _, e := range row {
			if e.Value.Sign() != 0 {
				a.byRow.Push(int32(e.Index), integers.times(e.Value, unit))
			}
		}
		a.byRow.End()
		a.unit = append(a.unit, unit)
	}
	a.byCol.Transpose(&a.byRow, a.n)
	a.sums.New = func() any { return &accumulator{sum: make([]big.Int, a.n+a.m), used: make([]bool, a.n+a.m)} }
	return a
}

// innerBound converts a bound of variable v, which may be nil, to inner units.
func (a *matrix) innerBound(v int, bound *big.Rat) *big.Rat {
	if bound == nil || bound.Sign() == 0 || a.unit[v] == one {
		return bound
	}
	return quotient(new(big.Int).Mul(bound.Num(), a.unit[v]), denominator(bound))
}

// innerCost converts a linear function of the variables to inner units.
func (a *matrix) innerCost(cost []exact.Entry) padic.Vector {
	inner := make([]exact.Entry, 0, len(cost))
	for _, e := range cost {
		if e.Value == nil || e.Value.Sign() == 0 {
			continue
		}
		if unit := a.unit[e.Index]; unit != one {
			e.Value = quotient(e.Value.Num(), new(big.Int).Mul(denominator(e.Value), unit))
		}
		inner = append(inner, e)
	}
	return overOneDenominator(inner)
}

// accumulator sums sparse integer vectors over the variables.
type accumulator struct {
	sum     []big.Int
	used    []bool
	touched []int32
	product big.Int
}

// add adds a*b to entry v.
func (c *accumulator) add(v int32, a, b *big.Int) {
	if c.used[v] {
		c.sum[v].Add(&c.sum[v], c.product.Mul(a, b))
		return
	}
	c.used[v], c.touched = true, append(c.touched, v)
	c.sum[v].Mul(a, b)
}

// drain returns the sum over den, sorted and without zeros, and starts afresh.
func (c *accumulator) drain(den *big.Int) padic.Vector {
	slices.Sort(c.touched)
	x := padic.Vector{Index: make([]int32, 0, len(c.touched)), Num: make([]*big.Int, 0, len(c.touched)), Den: den}
	var integers slab
	for _, v := range c.touched {
		c.used[v] = false
		if c.sum[v].Sign() != 0 {
			x.Index, x.Num = append(x.Index, v), append(x.Num, integers.copy(&c.sum[v]))
		}
	}
	c.touched = c.touched[:0]
	return x
}
