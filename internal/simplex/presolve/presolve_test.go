package presolve

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/alloptima/alloptima/internal/simplex/lu"
	"github.com/alloptima/alloptima/internal/simplex/revised"
)

// randomMatrix returns a sparse matrix in which some rows, and some columns, are
// multiples of others.
func randomMatrix(r *rand.Rand, m, n int) [][]float64 {
	number := func() float64 { return []float64{1, 1, -1, -1, 2, -3, 0.5}[r.IntN(7)] }
	matrix := make([][]float64, m)
	for i := range matrix {
		matrix[i] = make([]float64, n)
		for range r.IntN(7) {
			matrix[i][r.IntN(n)] = number()
		}
	}
	for range r.IntN(4) {
		from, to, factor := r.IntN(m), r.IntN(m), number()
		for j := range n {
			matrix[to][j] = factor * matrix[from][j]
		}
	}
	for range r.IntN(4) {
		from, to, factor := r.IntN(n), r.IntN(n), number()
		for _, row := range matrix {
			row[to] = factor * row[from]
		}
	}
	return matrix
}

// randomSolver returns a sparse, degenerate problem. It is feasible unless
// misses is set, since its bounds are then laid around one point.
func randomSolver(seed uint64, misses bool) *revised.Solver {
	r := rand.New(rand.NewPCG(seed, 16))
	n, m := 1+r.IntN(14), 1+r.IntN(12)
	point := make([]float64, n+m)
	for j := range n {
		point[j] = float64(r.IntN(4) - 1)
	}
	matrix, rows := randomMatrix(r, m, n), lu.NewSparse[float64](m, 0)
	for i := range m {
		for j, value := range matrix[i] {
			if value != 0 {
				rows.Push(int32(j), value)
				point[n+i] += value * point[j]
			}
		}
		rows.End()
	}
	s := revised.New(revised.NewMatrix(rows, n))
	room := []float64{0, 0, 1, 3, math.Inf(1), math.Inf(1)}
	for v, x := range point {
		if misses && r.IntN(8) == 0 {
			x += 2
		}
		s.Lower[v], s.Upper[v] = x-room[r.IntN(len(room))], x+room[r.IntN(len(room))]
		if v < n && r.IntN(3) > 0 || r.IntN(10) == 0 {
			s.Cost[v] = float64(r.IntN(5) - 2)
		}
	}
	return s
}

func objective(s *revised.Solver) (total float64) {
	for v, c := range s.Cost {
		total += c * s.X[v]
	}
	return total
}

func TestStartIsAnOptimalBasis(t *testing.T) {
	optima := 0
	for seed := range uint64(5000) {
		plain, s := randomSolver(seed, seed%4 == 0), randomSolver(seed, seed%4 == 0)
		want := plain.Solve(t.Context())
		Start(t.Context(), s)
		start := slices.Clone(s.State)
		if got := s.Solve(t.Context()); got != want {
			t.Fatalf("seed %d: status %d, but %d without the presolve", seed, got, want)
		}
		if want != revised.Optimal {
			continue
		}
		optima++
		if math.Abs(objective(s)-objective(plain)) > 1e-7 {
			t.Fatalf("seed %d: objective %g, but %g without the presolve", seed, objective(s), objective(plain))
		}
		if !slices.Equal(s.State, start) {
			t.Fatalf("seed %d: the solver moved from %v to %v", seed, start, s.State)
		}
	}
	if optima < 1500 {
		t.Errorf("only %d problems had an optimum", optima)
	}
}

func TestRandomProblemsNeedEveryReduction(t *testing.T) {
	uses := map[string]int{}
	for seed := range uint64(500) {
		p := newProblem(randomSolver(seed, false))
		p.reduce(t.Context())
		for _, r := range p.reductions {
			uses[fmt.Sprintf("%T", r)]++
		}
	}
	for _, r := range []reduction{fixing(0), forcing{}, transfer{}, substitution{}, releasing{}} {
		if name := fmt.Sprintf("%T", r); uses[name] < 10 {
			t.Errorf("%s was used %d times", name, uses[name])
		}
	}
}

func TestCancelledStartLeavesTheBasis(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for seed := range uint64(20) {
		s := randomSolver(seed, false)
		before := slices.Clone(s.State)
		Start(ctx, s)
		if !slices.Equal(s.State, before) {
			t.Fatalf("seed %d: the basis moved from %v to %v", seed, before, s.State)
		}
	}
}
