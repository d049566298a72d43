package simplex

import (
	"math/big"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex/lu"
	"github.com/alloptima/alloptima/internal/simplex/rational"
)

// matrix is the constraint matrix, without zeros. It never changes, so clones share it.
type matrix struct {
	n, m         int
	byRow, byCol lu.Sparse[*big.Rat]
}

func newMatrix(p *Problem) *matrix {
	a := &matrix{n: p.Columns, m: len(p.Rows)}
	entries := 0
	for _, row := range p.Rows {
		entries += len(row)
	}
	a.byRow = *lu.NewSparse[*big.Rat](a.m, entries)
	for _, row := range p.Rows {
		for _, e := range row {
			if e.Value.Sign() != 0 {
				a.byRow.Push(int32(e.Index), e.Value)
			}
		}
		a.byRow.End()
	}
	a.byCol.Transpose(&a.byRow, a.n)
	return a
}

// toVector converts entries to the solver's numbers. It skips those that are nil or 0.
func toVector(entries []exact.Entry) rational.Vector {
	x := rational.Vector{Index: make([]int32, 0, len(entries)), Value: make([]rational.Number, 0, len(entries))}
	for _, e := range entries {
		if e.Value != nil {
			x.Push(int32(e.Index), rational.FromRat(e.Value))
		}
	}
	return x
}
