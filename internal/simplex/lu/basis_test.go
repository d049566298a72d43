package lu

import (
	"math"
	"math/rand/v2"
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

func TestSolvesStayRightThroughUpdates(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, shape := range []struct{ m, others int }{{1, 1}, {8, 4}, {60, 6}, {200, 2}} { // the last stays sparse
		m, b := shape.m, &Basis{Threshold: 0.1}
		rows, columns := r.Perm(m), make([][]float64, m)
		for j, i := range rows {
			columns[j] = dominantColumn(r, m, i, shape.others)
		}
		x, y, updates := NewVector(m), NewVector(m), 0
		for step := range 300 {
			if step == 0 || b.Stale() {
				if missing, _ := b.Factor(sparseOf(columns)); missing != nil {
					t.Fatalf("size %d: rows %v got no pivot", m, missing)
				}
			}
			j := r.IntN(m)
			entering := dominantColumn(r, m, rows[j], shape.others)
			x.Clear()
			y.Clear()
			for i, a := range entering {
				if a != 0 {
					x.Add(int32(i), a)
				}
			}
			y.Add(int32(j), 1)
			b.SolveTransposed(y, true)
			b.Solve(x, true)
			for k := range m {
				direct, transposed := -entering[k], 0.0
				if k == j {
					transposed = -1
				}
				for l := range m {
					direct, transposed = direct+columns[l][k]*x.Value[l], transposed+columns[k][l]*y.Value[l]
				}
				if !(math.Abs(direct) < 1e-9 && math.Abs(transposed) < 1e-9) {
					t.Fatalf("size %d, step %d: residuals %g and %g", m, step, direct, transposed)
				}
			}
			if columns[j] = entering; !b.Update(int32(j), x.Value[j]) {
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
	rows, cols := b.Factor(sparseOf([][]float64{{1, 2, 0}, {0, 0, 5}, {2, 4, 0}}))
	if len(rows) != 1 || len(cols) != 1 || rows[0] == 2 || cols[0] == 1 {
		t.Errorf("rows %v and columns %v got no pivot; want one of the two dependent ones of each", rows, cols)
	}
}
