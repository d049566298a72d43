package padic

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func randomInt(r *rand.Rand, bits int) *big.Int {
	x := big.NewInt(1)
	for x.BitLen() <= bits {
		x.Lsh(x, 1).SetBit(x, 0, r.UintN(2))
	}
	if r.IntN(2) == 0 {
		x.Neg(x)
	}
	return x
}

func matrixOf(columns [][]*big.Int) *Matrix {
	a := new(Matrix)
	a.Reset()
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

// checkSolves solves both systems for b and multiplies back.
func checkSolves(t *testing.T, s *System, columns [][]*big.Int, b Vector) {
	t.Helper()
	direct, _ := s.Solve(t.Context(), b)
	transposed, _ := s.SolveTransposed(t.Context(), b)
	for side, x := range []Vector{direct, transposed} {
		for i := range columns {
			var sum big.Int
			for k, j := range x.Index {
				if a := [2]*big.Int{columns[j][i], columns[i][j]}[side]; a != nil {
					sum.Add(&sum, new(big.Int).Mul(a, x.Num[k]))
				}
			}
			sum.Mul(&sum, b.Den)
			for k, at := range b.Index {
				if int(at) == i {
					sum.Sub(&sum, new(big.Int).Mul(b.Num[k], x.Den))
				}
			}
			if sum.Sign() != 0 || x.Den.Sign() <= 0 {
				t.Fatalf("side %d: equation %d is off by %v over %v", side, i, &sum, x.Den)
			}
		}
	}
}

func TestRandomSystems(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	sizes := []int{0, 1, 3, 30, 59, 60, 61, 62, 63, 200} // around the limits of a word
	solved := 0
	for range 400 {
		n, most := 1+r.IntN(25), 1+r.IntN(len(sizes))
		columns, b := make([][]*big.Int, n), Vector{Den: big.NewInt(1 + r.Int64N(5))}
		for j, diagonal := range r.Perm(n) {
			columns[j] = make([]*big.Int, n)
			for _, i := range append(r.Perm(n)[:min(n, r.IntN(6))], diagonal) {
				columns[j][i] = randomInt(r, sizes[r.IntN(most)])
			}
			if r.IntN(3) == 0 {
				b.Index, b.Num = append(b.Index, int32(j)), append(b.Num, randomInt(r, sizes[r.IntN(len(sizes))]))
			}
		}
		if s, _ := Factor(t.Context(), matrixOf(columns), n); s != nil {
			checkSolves(t, s, columns, b)
			solved++
		}
	}
	if solved < 350 {
		t.Errorf("only %d of 400 matrices were taken as nonsingular", solved)
	}
}

func TestMultiplesOfThePrimes(t *testing.T) {
	first := newField(firstPrime)
	if !first.big.ProbablyPrime(0) {
		t.Fatal("the first prime is none")
	}
	one, power := big.NewInt(1), new(big.Int).Exp(first.big, big.NewInt(9), nil)

	// The low digits of this solution look like a short one's.
	columns := [][]*big.Int{{big.NewInt(3), nil}, {one, one}}
	s, _ := Factor(t.Context(), matrixOf(columns), 2)
	checkSolves(t, s, columns, Vector{[]int32{0, 1}, []*big.Int{new(big.Int).Add(power, one), power}, one})

	b := Vector{[]int32{0}, []*big.Int{one}, one}
	columns[0][0] = first.big
	if s, _ = Factor(t.Context(), matrixOf(columns), 2); s == nil {
		t.Fatal("one unlucky prime made the matrix singular")
	}
	checkSolves(t, s, columns, b)
	columns[1][1] = first.next().big
	checkSolves(t, FactorNonsingular(t.Context(), matrixOf(columns)), columns, b)
}

func TestSingularMatrixGivesItsRank(t *testing.T) {
	n := big.NewInt
	s, part := Factor(t.Context(), matrixOf([][]*big.Int{{n(1), n(2), n(3)}, {n(4), n(5), n(6)}, {n(7), n(8), n(9)}}), 3)
	if s != nil || len(part.Rows) != 2 || len(part.Columns) != 2 {
		t.Errorf("got %v, %v; want a part of rank 2", s, part)
	}
}

func TestFractionIsRecovered(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		half := 1 + r.IntN(900)
		want := new(big.Rat).SetFrac(randomInt(r, r.IntN(half)), randomInt(r, r.IntN(half)))
		m := new(big.Int).Exp(big.NewInt(firstPrime), big.NewInt(int64((2*half+margin)/60+1)), nil)
		a := new(big.Int).ModInverse(want.Denom(), m)
		num, den := fraction(a.Mod(a.Mul(a, want.Num()), m), m)
		if den == nil || num.Cmp(want.Num()) != 0 || den.Cmp(want.Denom()) != 0 {
			t.Fatalf("got %v/%v, want %v", num, den, want)
		}
	}
}
