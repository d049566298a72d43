package lattice

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
)

// hermite returns the Hermite form of some rational rows: the basis of their
// integer combinations that is in echelon form, with positive pivots and with
// the entries above each pivot reduced. It also returns each pivot's column.
func hermite(ctx context.Context, rows [][]*big.Rat, width int) (basis [][]*big.Rat, pivots []int, err error) {
	// Scaling a column commutes with every row operation.
	scale := make([]*big.Int, width)
	column := make([]*big.Rat, len(rows))
	for j := range scale {
		for i, row := range rows {
			column[i] = row[j]
		}
		scale[j] = exact.CommonDenominator(column)
	}
	// Sparse rows go first: the pivots that they give keep the others short.
	order, count := make([]int, len(rows)), make([]int, len(rows))
	for i, row := range rows {
		order[i] = i
		for _, x := range row {
			count[i] += x.Sign() * x.Sign()
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(count[a], count[b]) })

	var t big.Int
	e := echelon{byPivot: make([][]big.Int, width)}
	for _, i := range order {
		row := make([]big.Int, width)
		for j, x := range rows[i] {
			if x.Sign() != 0 {
				row[j].Mul(x.Num(), t.Quo(scale[j], x.Denom()))
			}
		}
		if err := e.insert(ctx, row); err != nil {
			return nil, nil, err
		}
	}
	for j := width - 1; j >= 0; j-- {
		if ctx.Err() != nil {
			return nil, nil, context.Cause(ctx)
		}
		if e.byPivot[j] == nil {
			continue
		}
		e.shorten(e.byPivot[j], j+1)
		row := exact.Zeros(width)
		for k := j; k < width; k++ {
			if x := &e.byPivot[j][k]; x.Sign() != 0 {
				row[k] = new(big.Rat).SetFrac(x, scale[k])
			}
		}
		basis, pivots = append(basis, row), append(pivots, j)
	}
	slices.Reverse(basis)
	slices.Reverse(pivots)
	return basis, pivots, nil
}

// echelon is an integer basis in echelon form.
type echelon struct {
	byPivot [][]big.Int // by column: the row that starts there, or nil
	q, t, u big.Int
}

// insert makes the basis span row too, and uses row up.
func (e *echelon) insert(ctx context.Context, row []big.Int) error {
	for j := range row {
		if row[j].Sign() == 0 {
			continue
		}
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		pivot := e.byPivot[j]
		if pivot == nil {
			if row[j].Sign() < 0 {
				for k := range row {
					row[k].Neg(&row[k])
				}
			}
			e.byPivot[j] = row
			e.shorten(row, j+1)
			return nil
		}
		if e.reduce(row, j); row[j].Sign() != 0 {
			e.combine(pivot[j:], row[j:])
			e.shorten(pivot, j+1)
			e.shorten(row, j+1)
		}
	}
	return nil
}

// reduce brings row[j] into [0, pivot) with the basis's row for column j.
func (e *echelon) reduce(row []big.Int, j int) {
	pivot := e.byPivot[j]
	if e.q.DivMod(&row[j], &pivot[j], &e.t); e.q.Sign() == 0 {
		return
	}
	for k := j; k < len(row); k++ {
		if pivot[k].Sign() != 0 {
			row[k].Sub(&row[k], e.t.Mul(&e.q, &pivot[k]))
		}
	}
}

// shorten reduces row in every pivot column from the given one on.
func (e *echelon) shorten(row []big.Int, from int) {
	for j := from; j < len(row); j++ {
		if e.byPivot[j] != nil && row[j].Sign() != 0 {
			e.reduce(row, j)
		}
	}
}

// combine is the unimodular step that leaves the gcd of a[0] and b[0] in a, and 0 in b.
func (e *echelon) combine(a, b []big.Int) {
	var g, x, y, aPart, bPart big.Int
	g.GCD(&x, &y, &a[0], &b[0])
	aPart.Quo(&a[0], &g)
	bPart.Quo(&b[0], &g)
	for k := range a {
		e.q.Add(e.t.Mul(&x, &a[k]), e.u.Mul(&y, &b[k]))
		b[k].Sub(e.t.Mul(&aPart, &b[k]), e.u.Mul(&bPart, &a[k]))
		a[k].Set(&e.q)
	}
}
