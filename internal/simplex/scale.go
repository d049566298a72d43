package simplex

import (
	"math"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex/lu"
	"github.com/alloptima/alloptima/internal/simplex/rational"
	"github.com/alloptima/alloptima/internal/simplex/revised"
)

// wideFloat is frac * 2^exp: a float64 whose exponent cannot overflow.
type wideFloat struct {
	frac float64 // 0, or of magnitude in [0.5, 1)
	exp  int
}

func approximate(x rational.Number) wideFloat {
	frac, exp := x.Frexp()
	return wideFloat{frac, exp}
}

func approximateRat(x *big.Rat) wideFloat {
	frac, exp := exact.Frexp(x)
	return wideFloat{frac, exp}
}

// log2 is within 0.09 of the logarithm of the magnitude, and exact at powers of 2.
func (a wideFloat) log2() float64 { return float64(a.exp) + 2*math.Abs(a.frac) - 2 }

// scaled returns a * 2^shift, with its magnitude kept within 2^-200 and 2^most.
func (a wideFloat) scaled(shift, most int) float64 {
	return a.frac * math.Float64frombits(uint64(1023+max(-200, min(a.exp+shift, most)))<<52)
}

// scaling is the float64 image of the matrix. Each variable is divided by a
// power of two, chosen on the exact numbers' exponents, so the problem itself
// may lie far outside float64's range. It never changes, so clones share it.
type scaling struct {
	matrix *revised.Matrix
	exp    []int // by variable: value = float value * 2^exp
}

func newScaling(a *matrix, lower, upper []*big.Rat) *scaling {
	entries := make([]wideFloat, len(a.byRow.Value))
	logs := lu.Sparse[float64]{Start: a.byRow.Start, Index: a.byRow.Index, Value: make([]float64, len(entries))}
	for k, value := range a.byRow.Value {
		entries[k] = approximateRat(value)
		logs.Value[k] = entries[k].log2()
	}
	exp := balance(&logs, a.n)

	// Scaling all variables alike leaves the matrix alone and moves the bounds.
	var sizes []int
	for v := range exp {
		for _, bound := range [...]*big.Rat{lower[v], upper[v]} {
			if bound != nil && bound.Sign() != 0 {
				sizes = append(sizes, bound.Num().BitLen()-denominator(bound).BitLen()-exp[v])
			}
		}
	}
	if len(sizes) > 0 {
		slices.Sort(sizes)
		// Refinement recovers small bounds, but large ones would drown the rest.
		median, largest := sizes[len(sizes)/2], sizes[len(sizes)-1]
		shift := max(median-6, min(0, max(median, largest-12)))
		for v := range exp {
			exp[v] += shift
		}
	}

	rows := logs // The logarithms have served, so their memory takes the values.
	for i := range a.m {
		for k := rows.Start[i]; k < rows.Start[i+1]; k++ {
			rows.Value[k] = entries[k].scaled(exp[rows.Index[k]]-exp[a.n+i], 60)
		}
	}
	return &scaling{revised.NewMatrix(&rows, a.n), exp}
}

// balance returns the exponents that bring a matrix's entries near 1, given
// their logarithms: a few passes centre each row's and each column's range, and
// a last one makes each column's largest entry about 1.
func balance(logs *lu.Sparse[float64], n int) []int {
	const passes = 4
	shift := make([]float64, n+logs.Len())
	least, most := make([]float64, n), make([]float64, n)
	for pass := 1; pass <= passes; pass++ {
		for j := range n {
			least[j], most[j] = math.Inf(1), math.Inf(-1)
		}
		for i := range logs.Len() {
			index, value := logs.At(i)
			if len(index) == 0 {
				continue
			}
			low, high := math.Inf(1), math.Inf(-1)
			for k, j := range index {
				low, high = widened(low, high, value[k]+shift[j])
			}
			shift[n+i] = math.Round((low + high) / 2)
			for k, j := range index {
				least[j], most[j] = widened(least[j], most[j], value[k]-shift[n+i])
			}
		}
		for j := range n {
			switch {
			case least[j] > most[j]:
			case pass < passes:
				shift[j] = -(least[j] + most[j]) / 2
			default:
				shift[j] = -most[j]
			}
		}
	}
	exp := make([]int, len(shift))
	for v := range exp {
		exp[v] = int(math.Round(shift[v]))
	}
	return exp
}

// widened is the range from low to high, grown to hold x. It is quicker than
// min and max, which must look out for NaN.
func widened(low, high, x float64) (float64, float64) {
	if x < low {
		low = x
	}
	if x > high {
		high = x
	}
	return low, high
}
