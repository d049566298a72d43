package shortcut

import (
	"math/big"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/enum"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/lp"
)

func bruteForce(p *enum.Polyhedron) Counts {
	m := &lp.Model{}
	for j := range p.Dimension {
		m.Variables = append(m.Variables, lp.Variable{Name: "t" + strconv.Itoa(j), Lower: new(big.Rat)})
	}
	for i, row := range p.Rows {
		r := lp.Row{Name: "r" + strconv.Itoa(i), Lower: new(big.Rat).Neg(row[0])}
		for j, a := range row[1:] {
			r.Terms = append(r.Terms, lp.Term{Variable: j, Coefficient: a})
		}
		m.Rows = append(m.Rows, r)
	}
	answer := oracle.Solve(m)
	return Counts{int64(len(answer.Vertices)), int64(len(answer.Rays))}
}

// randomRow has small entries in the given columns, and a constant that is not negative.
func randomRow(rng *rand.Rand, dimension int, columns ...int) []*big.Rat {
	row := exact.Zeros(1 + dimension)
	for _, j := range columns {
		row[j] = big.NewRat(rng.Int64N(6)-3, 1+rng.Int64N(2))
	}
	row[0] = new(big.Rat).Abs(row[0])
	return row
}

// upperBound is the row of t[j] <= bound.
func upperBound(dimension, j int, bound int64) []*big.Rat {
	row := exact.Zeros(1 + dimension)
	row[0], row[j] = big.NewRat(bound, 1), big.NewRat(-1, 1)
	return row
}

func TestBoxAgainstBruteForce(t *testing.T) {
	const dimension = 4
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 0))
		p := &enum.Polyhedron{Dimension: dimension}
		for j := 1; j <= dimension; j++ {
			if rng.IntN(4) > 0 {
				p.Rows = append(p.Rows, upperBound(dimension, j, 1+rng.Int64N(2)))
			}
		}
		for range 1 + rng.IntN(2) {
			row := randomRow(rng, dimension, 0, 1, 2, 3, 4)
			p.Rows = append(p.Rows, row)
			if rng.IntN(2) == 0 {
				otherSide := exact.Zeros(1 + dimension)
				exact.AddMultiple(otherSide, big.NewRat(-2, 1), row)
				otherSide[0] = big.NewRat(rng.Int64N(3), 1)
				p.Rows = append(p.Rows, otherSide)
			}
		}
		got, _ := newBox(splitBounds(p)).count(t.Context(), budget.Unlimited)
		if want := bruteForce(p).Vertices; got != want {
			t.Fatalf("seed %d: %d vertices, want %d, in %v", seed, got, want, p.Rows)
		}
	}
}

// cutCube is the unit cube cut by a bound on the sum of its coordinates.
func cutCube(dimension int, sum *big.Rat) *enum.Polyhedron {
	p := &enum.Polyhedron{Dimension: dimension}
	cut := []*big.Rat{sum}
	for j := 1; j <= dimension; j++ {
		p.Rows = append(p.Rows, upperBound(dimension, j, 1))
		cut = append(cut, big.NewRat(-1, 1))
	}
	p.Rows = append(p.Rows, cut)
	return p
}

func TestBoxCountsALargeCutCube(t *testing.T) {
	const dimension, ones = 40, 17
	var corners int64
	for k := range int64(ones + 1) {
		corners += new(big.Int).Binomial(dimension, k).Int64()
	}
	cutEdges := new(big.Int).Binomial(dimension, ones).Int64() * (dimension - ones)
	for sum, want := range map[*big.Rat]int64{big.NewRat(ones, 1): corners, big.NewRat(2*ones+1, 2): corners + cutEdges} {
		b := findBox(cutCube(dimension, sum))
		if got, _ := b.count(t.Context(), 1e9); got != want {
			t.Errorf("with a sum of at most %v: %d vertices, want %d", sum, got, want)
		}
		if got, _ := b.count(t.Context(), 1e3); got != Unknown {
			t.Errorf("without enough work: %d vertices", got)
		}
	}
}

func TestHingeAgainstBruteForce(t *testing.T) {
	const dimension = 5
	for seed := range uint64(150) {
		rng := rand.New(rand.NewPCG(seed, 1))
		p := &enum.Polyhedron{Dimension: dimension}
		for range 2 {
			p.Rows = append(p.Rows, randomRow(rng, dimension, 0, 1, 3), randomRow(rng, dimension, 2, 3, 4, 5))
		}
		h := findHinge(p)
		if h == nil {
			t.Fatalf("seed %d: no hinge in %v", seed, p.Rows)
		}
		got := h.count(t.Context(), &Counter{Work: budget.Unlimited})
		if want := bruteForce(p); got != want {
			t.Fatalf("seed %d: counts %v, want %v, in %v", seed, got, want, p.Rows)
		}
	}
}
