package blocks

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/alloptima/alloptima/internal/simplex/lu"
	"github.com/alloptima/alloptima/internal/simplex/rational"
)

// randomColumns returns a shuffled block triangular matrix, with nil for 0. Each
// block has small integers or long fractions.
func randomColumns(r *rand.Rand, n int) [][]*big.Rat {
	columns := make([][]*big.Rat, n)
	rowOrder, columnOrder := r.Perm(n), r.Perm(n)
	for first := 0; first < n; {
		end := min(n, first+1+r.IntN(2)*r.IntN(7))
		limit := []int64{2, 50, 1 << 40}[r.IntN(3)]
		for j := first; j < end; j++ {
			column := make([]*big.Rat, n)
			for _, i := range []int{j, first + r.IntN(end-first), first + r.IntN(end-first), first + r.IntN(n-first)} {
				column[rowOrder[i]] = big.NewRat((1+r.Int64N(limit))*(2*r.Int64N(2)-1), 1+r.Int64N(limit/2))
			}
			columns[columnOrder[j]] = column
		}
		first = end
	}
	return columns
}

func matrixOf(columns [][]*big.Rat) *Matrix {
	a := lu.NewSparse[*big.Rat](0, 0)
	for _, column := range columns {
		for i, x := range column {
			if x != nil {
				a.Push(int32(i), x)
			}
		}
		a.End()
	}
	return a
}

// checkSolve solves for a random right-hand side and multiplies back.
func checkSolve(t *testing.T, r *rand.Rand, e Equations, n int, entry func(i, j int) *big.Rat) {
	t.Helper()
	rest := make([]big.Rat, n)
	for range 1 + r.IntN(4) {
		i, value := r.IntN(n), big.NewRat(r.Int64N(99)-49, 1+r.Int64N(9))
		e.Add(int32(i), rational.One, rational.FromRat(value))
		rest[i].Add(&rest[i], value)
	}
	err := e.Solve(t.Context(), func(j int32, x rational.Number) {
		for i := range rest {
			if a := entry(i, int(j)); a != nil {
				rest[i].Sub(&rest[i], new(big.Rat).Mul(a, x.Rat()))
			}
		}
	})
	for i := range rest {
		if err != nil || rest[i].Sign() != 0 {
			t.Fatalf("equation %d is off by %v, with error %v", i, &rest[i], err)
		}
	}
}

func TestRandomSystems(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var singular, lifted, factored int
	for range 300 {
		n := 1 + r.IntN(40)
		columns := randomColumns(r, n)
		a := matrixOf(columns)
		s := Factor(t.Context(), a, n)
		if fullRank := len(Independent(t.Context(), a, n).Rows) == n; fullRank != (s != nil) {
			t.Fatalf("full rank is %v, but the system is %v", fullRank, s)
		}
		if s == nil {
			singular++
			continue
		}
		lifted += len(s.direct.lifted)
		factored += len(s.direct.unknown) - n
		checkSolve(t, r, s.Equations(), n, func(i, j int) *big.Rat { return columns[j][i] })
		checkSolve(t, r, s.TransposedEquations(), n, func(i, j int) *big.Rat { return columns[i][j] })
	}
	if singular == 0 || lifted < 50 || factored < 50 {
		t.Errorf("%d singular matrices, %d lifted blocks and %d factored columns: want all kinds", singular, lifted, factored)
	}
}

func TestPatternCanMakeAMatrixSingular(t *testing.T) {
	x := big.NewRat(1, 1)
	if s := Factor(t.Context(), matrixOf([][]*big.Rat{{x, nil, nil}, {x, nil, nil}, {x, x, x}}), 3); s != nil {
		t.Error("two columns with one row between them were factored")
	}
}

func TestCancelledFactorGivesNoSystem(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	one, two := big.NewRat(1, 1), big.NewRat(2, 1)
	if s := FactorNonsingular(ctx, matrixOf([][]*big.Rat{{one, two}, {two, one}})); s != nil {
		t.Error("the factors were finished")
	}
}
