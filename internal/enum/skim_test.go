package enum

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// nearlyDegenerate has small entries, some of them nudged by a relative 2^-bits or so.
func nearlyDegenerate(rng *rand.Rand, dimension, rows, bits int) *Polyhedron {
	long := func() *big.Rat {
		n := new(big.Int).Lsh(big.NewInt(1), uint(bits))
		return new(big.Rat).SetInt(n.Add(n, big.NewInt(rng.Int64N(99))))
	}
	return polyhedron(dimension, rows, func(_, j int) *big.Rat {
		x := big.NewRat(rng.Int64N(6)-4, 1)
		if j == 0 {
			x.SetInt64(1 + rng.Int64N(6))
		}
		if rng.IntN(3) > 0 {
			x.Quo(x.Mul(x, long()), long())
		}
		return x
	})
}

func TestSkimmingWalksTheSameTree(t *testing.T) {
	skimmed := 0
	for seed := range uint64(120) {
		bits := []int{8, 25, 45, 52, 60, 300}[seed%6]
		p := nearlyDegenerate(rand.New(rand.NewPCG(seed, 2)), 6, 6, bits)
		root, err := p.dictionary(t.Context(), nil, false)
		if err != nil {
			t.Fatal(err)
		}
		plain, quick := newCursor(root), newCursor(root)
		quick.skimming = true
		for more := true; more; {
			more, _ = plain.next(t.Context(), treeEnd)
			quickMore, _ := quick.next(t.Context(), treeEnd)
			if more != quickMore || !slices.Equal(plain.path, quick.path) {
				t.Fatalf("seed %d: skimming reached %v, and exact pivots %v", seed, quick.path, plain.path)
			}
			if quick.newest == len(quick.path) {
				continue
			}
			skimmed++
			if hasTie(plain.here()) {
				t.Fatalf("seed %d: the node %v has a tie, and was skimmed", seed, quick.path)
			}
		}
	}
	if skimmed < 1000 {
		t.Errorf("only %d nodes were skimmed", skimmed)
	}
}

func TestAnyTreeGivesTheSameCounts(t *testing.T) {
	for seed := range uint64(30) {
		p := nearlyDegenerate(rand.New(rand.NewPCG(seed, 3)), 4, 4, []int{25, 52, 90}[seed%3])
		search, err := NewSearch([]*Polyhedron{p}, Options{Method: ReverseSearch, AnyTree: true})
		if err == nil {
			err = search.Count(t.Context())
		}
		if err != nil {
			t.Fatal(err)
		}
		answer := bruteForce(p)
		want := FactorCounts{int64(len(answer.Vertices)), int64(len(answer.Rays)), true}
		if got := search.Counts().Factors[0]; got != want {
			t.Errorf("seed %d: counts %v, want %v", seed, got, want)
		}
	}
}
