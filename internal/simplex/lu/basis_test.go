package lu

import (
	"math"
	"math/rand/v2"
	"sync"
	"testing"
)

func sparseOf(columns [][]float64) *Sparse[float64] {
	s := new(Sparse[float64])
	s.Reset()
	for _, column := range columns {
		for i, a := range column {
			if a != 0 {
				s.Push(int32(i), a)
			}
		}
		s.End()
	}
	return s
}

// dominantColumn has its largest entry, by far, in row i.
func dominantColumn(r *rand.Rand, m, i, others int) []float64 {
	column := make([]float64, m)
	for range r.IntN(others + 1) {
		column[r.IntN(m)] = 2*r.Float64() - 1
	}
	column[i] = float64(others + 1)
	return column
}

func permuted[T any](s []T, order []int32) []T {
	result := make([]T, len(s))
	for k, from := range order {
		result[k] = s[from]
	}
	return result
}

func expanded(v *Vector, m int) []float64 {
	x := make([]float64, m)
	for e, i := range v.Index {
		x[i] += v.Value[e]
	}
	return x
}

func TestSolvesStayRightThroughUpdates(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, shape := range []struct{ m, others int }{{1, 1}, {8, 4}, {60, 6}, {100, 30}, {300, 2}} { // the last stays sparse
		m, b := shape.m, &Basis{Threshold: 0.1}
		rows, columns := r.Perm(m), make([][]float64, m)
		for j, i := range rows {
			columns[j] = dominantColumn(r, m, i, shape.others)
		}
		var column, row, some Vector
		updates := 0
		for step := range 300 {
			if step == 0 || b.Stale() {
				order, missing, err := b.Factor(t.Context(), sparseOf(columns))
				if err != nil || missing.Rows != nil {
					t.Fatalf("size %d: rows %v got no pivot; error %v", m, missing.Rows, err)
				}
				rows, columns = permuted(rows, order), permuted(columns, order)
			}
			j := r.IntN(m)
			entering := dominantColumn(r, m, rows[j], shape.others)
			index, value := sparseOf([][]float64{entering}).At(0)
			var aside sync.WaitGroup
			aside.Go(func() { b.SolveAside(&some, index, value) })
			b.SolveTransposed(&row, []int32{int32(j)}, []float64{1}, true)
			b.Solve(&column, index, value, true)
			aside.Wait()
			b.ReadAside(&some, []int32{int32(j)})
			x, y := expanded(&column, m), expanded(&row, m)
			if math.Abs(some.Value[0]-x[j]) > 1e-9 {
				t.Fatalf("size %d, step %d: SolveAside gives %g, and Solve %g", m, step, some.Value[0], x[j])
			}
			for k := range m {
				direct, transposed := -entering[k], 0.0
				if k == j {
					transposed = -1
				}
				for l := range m {
					direct, transposed = direct+columns[l][k]*x[l], transposed+columns[k][l]*y[l]
				}
				if !(math.Abs(direct) < 1e-9 && math.Abs(transposed) < 1e-9) {
					t.Fatalf("size %d, step %d: residuals %g and %g", m, step, direct, transposed)
				}
			}
			columns[j] = entering
			if !b.Update(int32(j), x[j]) {
				t.Fatalf("size %d, step %d: the update was refused", m, step)
			}
			updates = max(updates, b.Updates())
		}
		if updates < 5 {
			t.Errorf("size %d: never more than %d updates", m, updates)
		}
	}
}

func TestSingularMatrixNamesWhatIsLeft(t *testing.T) {
	b := &Basis{Threshold: 0.1}
	_, missing, _ := b.Factor(t.Context(), sparseOf([][]float64{{1, 2, 0}, {0, 0, 5}, {2, 4, 0}}))
	rows, cols := missing.Rows, missing.Columns
	if len(rows) != 1 || len(cols) != 1 || rows[0] == 2 || cols[0] == 1 {
		t.Errorf("rows %v and columns %v got no pivot; want one of the two dependent ones of each", rows, cols)
	}
}
