package simplex

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/alloptima/alloptima/internal/exact"
)

// Solve seldom gets as far as exact pivots, so this test starts with them.
func TestExactPivotsLeaveAContradiction(t *testing.T) {
	const columns, rows = 3, 5
	rng, checked := rand.New(rand.NewPCG(1, 2)), 0
	number := func() *big.Rat { return big.NewRat(rng.Int64N(9)-4, 1+rng.Int64N(3)) }
	for range 200 {
		p := &Problem{Columns: columns, Rows: make([][]exact.Entry, rows)}
		for range columns + rows {
			lower := number()
			p.Lower = append(p.Lower, lower)
			p.Upper = append(p.Upper, new(big.Rat).Add(lower, big.NewRat(rng.Int64N(9), 1)))
		}
		for i := range p.Rows {
			for j := range columns {
				p.Rows[i] = append(p.Rows[i], exact.Entry{Index: j, Value: number()})
			}
		}
		s := New(p)
		if status, _ := s.pivotExactly(t.Context()); status != Infeasible {
			continue
		}
		weights, err := s.Contradiction(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		sum, excess := exact.Zeros(columns), new(big.Rat)
		for _, w := range weights {
			normal := []exact.Entry{{Index: w.Index, Value: exact.Unit(false)}}
			if w.Index >= columns {
				normal = p.Rows[w.Index-columns]
			}
			exact.AddMultiple(sum, w.Value, exact.Dense(normal, columns))
			bound := p.Lower[w.Index]
			if w.Value.Sign() < 0 {
				bound = p.Upper[w.Index]
			}
			excess = exact.PlusProduct(excess, w.Value, bound)
		}
		if len(exact.Sparse(sum)) > 0 || excess.Sign() <= 0 {
			t.Fatalf("the weights %v add up to %v >= %v", weights, sum, excess)
		}
		checked++
	}
	if checked < 50 {
		t.Errorf("only %d problems are infeasible", checked)
	}
}
