package lattice

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func rationals(vectors [][]big.Int) [][]*big.Rat {
	rows := make([][]*big.Rat, len(vectors))
	for i, v := range vectors {
		for j := range v {
			rows[i] = append(rows[i], new(big.Rat).SetInt(&v[j]))
		}
	}
	return rows
}

func TestHermiteForm(t *testing.T) {
	q := big.NewRat
	rows := [][]*big.Rat{{q(4, 1), q(1, 2), q(0, 1)}, {q(6, 1), q(0, 1), q(0, 1)}, {q(-10, 1), q(-1, 2), q(0, 1)}}
	basis, pivots, _ := hermite(t.Context(), rows, 3)
	if got, want := fmt.Sprint(basis, pivots), "[[2/1 1/1 0/1] [0/1 3/2 0/1]] [0 1]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// A scrambled basis of a lattice with short vectors must come back short, and
// the Hermite form, which depends on the lattice alone, must not change.
func TestReductionUndoesScrambling(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 50 {
		n := 2 + r.IntN(6)
		vectors := make([][]big.Int, n)
		for i := range vectors {
			vectors[i] = make([]big.Int, n+1)
			vectors[i][i].SetInt64(1 + r.Int64N(3))
			vectors[i][n].SetInt64(r.Int64N(3))
		}
		want, _, _ := hermite(t.Context(), rationals(vectors), n+1)
		for range 20 * n {
			pair, multiple := r.Perm(n), big.NewInt(r.Int64N(19)-9)
			for j := range n + 1 {
				x := &vectors[pair[0]][j]
				x.Add(x, new(big.Int).Mul(multiple, &vectors[pair[1]][j]))
			}
		}
		scrambled, _, _ := hermite(t.Context(), rationals(vectors), n+1)
		reduceBasis(t.Context(), vectors)
		got, _, _ := hermite(t.Context(), rationals(vectors), n+1)
		if fmt.Sprint(got) != fmt.Sprint(want) || fmt.Sprint(scrambled) != fmt.Sprint(want) {
			t.Fatalf("the lattice changed from %v to %v and %v", want, scrambled, got)
		}
		for _, v := range vectors {
			for j := range v {
				if v[j].BitLen() > 3 {
					t.Fatalf("%v is still long", rationals(vectors))
				}
			}
		}
	}
}

// An odd cycle too long for reduction: halves cover its edges at a cost of n/2,
// but integers need (n+1)/2.
func TestFindWithoutReduction(t *testing.T) {
	const n = maxReduced + 3
	for quarters, exists := range map[int64]bool{2*n + 1: false, 2*n + 3: true} {
		minusOne := big.NewRat(-1, 1)
		p := &Polyhedron{Signed: n, Rows: []Affine{append(slices.Repeat(Affine{minusOne}, n), big.NewRat(quarters, 4))}}
		var functions []Affine
		for j := range n {
			f, edge := slices.Repeat(Affine{zero}, n+1), slices.Repeat(Affine{zero}, n+1)
			f[j], edge[j], edge[(j+1)%n], edge[n] = one, one, one, minusOne
			functions, p.Rows = append(functions, f), append(p.Rows, edge)
		}
		nodes := 10_000
		s, _ := NewSearch(t.Context(), p, functions, &nodes)
		point, err := s.Find(t.Context())
		if err != nil || (point != nil) != exists || slices.ContainsFunc(point, func(x *big.Rat) bool { return !x.IsInt() }) {
			t.Errorf("at a cost of %d/4: %v, %v", quarters, point, err)
		}
	}
}
