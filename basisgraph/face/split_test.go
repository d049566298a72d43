package face

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/alloptima/alloptima/internal/factor"
	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/lp"
)

// primes are polyhedra that are not products, as their facets b + a.t >= 0.
var primes = [][][]int64{
	{{0, 1}},                            // a ray
	{{0, 1}, {3, -1}},                   // a segment
	{{0, 1, 0}, {0, 0, 1}, {2, -1, -1}}, // a triangle
	{{0, 1, 0}, {0, 0, 1}, {2, -1, 0}, {2, 0, -1}, {3, -1, -1}},                  // a pentagon
	{{0, 0, 0, 1}, {1, 1, 0, -1}, {1, -1, 0, -1}, {1, 0, 1, -1}, {1, 0, -1, -1}}, // a pyramid
	{{0, 1, 0, 1}, {0, -1, 0, 1}, {0, 0, 1, 1}, {0, 0, -1, 1}},                   // a cone on a square
}

// disguisedProduct returns a product of primes in skew coordinates, with sums
// and multiples of its facets as redundant rows and with hidden equalities. It
// also returns the dimension and the number of facets of each factor.
func disguisedProduct(rng *rand.Rand, factors int) (m *lp.Model, shapes []string) {
	const width = 64
	var rows [][]int64
	n := 0
	for range factors {
		prime := primes[rng.IntN(len(primes))]
		for _, facet := range prime {
			row := make([]int64, width)
			row[0] = facet[0]
			copy(row[1+n:], facet[1:])
			rows = append(rows, row)
		}
		n += len(prime[0]) - 1
		shapes = append(shapes, fmt.Sprint(len(prime[0])-1, len(prime)))
	}
	if rng.IntN(2) == 0 { // u >= 0, v >= 0, u + v <= 0
		for _, a := range [][]int64{{1, 0}, {0, 1}, {-1, -1}} {
			rows = append(rows, make([]int64, width))
			copy(rows[len(rows)-1][1+n:], a)
		}
		n += 2
	}
	for range rng.IntN(6 * factors) {
		sum := make([]int64, width)
		sum[0] = int64(rng.IntN(3) / 2)
		for range 1 + rng.IntN(3) {
			weight := 1 + rng.Int64N(2)
			for j, a := range rows[rng.IntN(len(rows))] {
				sum[j] += weight * a
			}
		}
		rows = append(rows, sum)
	}
	for range 2 * n {
		to, from, times := 1+rng.IntN(n), 1+rng.IntN(n), rng.Int64N(3)-1
		for _, row := range rows {
			if to != from {
				row[to] += times * row[from]
			}
		}
	}
	rng.Shuffle(len(rows), func(i, k int) { rows[i], rows[k] = rows[k], rows[i] })
	m = &lp.Model{}
	for j := range n {
		m.Variables = append(m.Variables, lp.Variable{Name: fmt.Sprint("x", j)})
	}
	for i, row := range rows {
		r := lp.Row{Name: fmt.Sprint("r", i), Lower: big.NewRat(-row[0], 1)}
		for j, a := range row[1 : 1+n] {
			if a != 0 {
				r.Terms = append(r.Terms, lp.Term{Variable: j, Coefficient: big.NewRat(a, 1)})
			}
		}
		m.Rows = append(m.Rows, r)
	}
	slices.Sort(shapes)
	return m, shapes
}

func denseFactors(t *testing.T, f *Face) []factor.Factor {
	t.Helper()
	product, err := f.found.Product(t.Context(), f.found.Reduction.Blocks)
	if err != nil {
		t.Fatal(err)
	}
	return product.Factors
}

func TestSplitIsFinest(t *testing.T) {
	for seed := range uint64(400) {
		m, want := disguisedProduct(rand.New(rand.NewPCG(seed, 1)), 1+int(seed%12))
		var got []string
		for _, factor := range denseFactors(t, faceOf(t, m)) {
			got = append(got, fmt.Sprint(factor.Dimension, factor.Dimension+len(factor.Rows)))
		}
		if slices.Sort(got); !slices.Equal(got, want) {
			t.Fatalf("seed %d: dimensions and facets %q, want %q in\n%s", seed, got, want, oracle.Describe(m))
		}
	}
}
