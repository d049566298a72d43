package revised

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/alloptima/alloptima/internal/simplex/lu"
)

// randomSolver returns a problem that has an optimum: 0 is feasible, and every
// column that lowers the cost has an upper bound.
func randomSolver(r *rand.Rand, m, n, perRow int) *Solver {
	rows := lu.NewSparse[float64](m, m*perRow)
	for range m {
		for _, j := range r.Perm(n)[:perRow] {
			rows.Push(int32(j), float64(1+r.IntN(4))*float64(1-2*r.IntN(2)))
		}
		rows.End()
	}
	s := New(NewMatrix(rows, n))
	for j := range n {
		s.Cost[j], s.Upper[j] = float64(r.IntN(7)-3), float64(1+r.IntN(9))
		if s.Cost[j] >= 0 && r.IntN(2) == 0 {
			s.Upper[j] = math.Inf(1)
		}
	}
	for v := n; v < n+m; v++ {
		if r.IntN(3) > 0 {
			s.Lower[v], s.Upper[v] = math.Inf(-1), float64(r.IntN(10))
		}
	}
	return s
}

// checkOptimal checks the conditions for an optimum, from the matrix alone.
func checkOptimal(t *testing.T, s *Solver) {
	t.Helper()
	const slack = 1e-7
	d := slices.Clone(s.Cost)
	for i := range s.m {
		index, value := s.byRow.At(i)
		y, residual := s.ReducedCosts()[s.n+i]-s.Cost[s.n+i], 0.0
		for e, v := range index {
			residual += value[e] * s.X[v]
			d[v] -= y * value[e]
		}
		if math.Abs(residual) > slack {
			t.Fatalf("row %d is missed by %g", i, residual)
		}
	}
	for v, x := range s.X {
		if x < s.Lower[v]-slack || x > s.Upper[v]+slack {
			t.Fatalf("variable %d is %g, outside [%g, %g]", v, x, s.Lower[v], s.Upper[v])
		}
		if d[v] > slack && x != s.Lower[v] || d[v] < -slack && x != s.Upper[v] {
			t.Fatalf("variable %d is %g in [%g, %g], with reduced cost %g", v, x, s.Lower[v], s.Upper[v], d[v])
		}
	}
}

func TestSolvesAgainAfterEveryKindOfChange(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 6))
	for _, shape := range []struct{ m, n, perRow int }{{3, 5, 3}, {30, 50, 10}, {400, 600, 3}} {
		s := randomSolver(r, shape.m, shape.n, shape.perRow)
		s.SolveCold(t.Context())
		first := slices.Clone(s.State)
		for range 60 {
			switch j := r.IntN(shape.n); r.IntN(5) {
			case 0:
				s.Upper[j] = float64(r.IntN(2)) * s.X[j] / 2
			case 1:
				s.Cost[j], s.Upper[j] = -10, 5
			case 2:
				s.Cost[j] = 10
			case 3:
				s.SetBasis(first)
			case 4:
				s.Settle(t.Context())
			}
			if status := s.Solve(t.Context()); status != Optimal {
				t.Fatalf("%d rows: status %d", shape.m, status)
			}
			checkOptimal(t, s)
		}
	}
}

func TestCancelledSolveCanBeResumed(t *testing.T) {
	s := randomSolver(rand.New(rand.NewPCG(2, 6)), 60, 90, 10)
	other := randomSolver(rand.New(rand.NewPCG(2, 6)), 60, 90, 10)
	other.Solve(t.Context())
	s.SetBasis(other.State)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s.Cost[0], s.Upper[0] = -100, 7
	if status := s.Solve(ctx); status != Unknown || s.Pivots > 0 {
		t.Fatalf("a cancelled solve gave status %d after %d pivots", status, s.Pivots)
	}
	if status := s.Solve(t.Context()); status != Optimal {
		t.Fatalf("status %d", status)
	}
	checkOptimal(t, s)
}

// storageSolver returns a long chain of periods, each of which buys, and stores
// for the next. Its bases have dense inverses.
func storageSolver(periods int) *Solver {
	r := rand.New(rand.NewPCG(3, 6))
	rows := lu.NewSparse[float64](periods, 3*periods)
	for i := range int32(periods) {
		rows.Push(2*i, 1)
		rows.Push(2*i+1, -1)
		if i > 0 {
			rows.Push(2*i-1, 1)
		}
		rows.End()
	}
	s := New(NewMatrix(rows, 2*periods))
	start := make([]State, 3*periods)
	for i := range periods {
		s.Cost[2*i], s.Upper[2*i] = 1+r.Float64(), 500
		s.Upper[2*i+1] = math.Inf(1)
		s.Lower[2*periods+i], s.Upper[2*periods+i] = 1, 1
		start[2*i], start[2*periods+i] = AtLower, AtLower
	}
	s.SetBasis(start)
	return s
}

func TestThreadsChangeNoResult(t *testing.T) {
	var points [2][]float64
	for k := range points {
		s := storageSolver(20000)
		s.Threads = 1 + k
		if status := s.Solve(t.Context()); status != Optimal {
			t.Fatalf("status %d", status)
		}
		if !s.factors.WorthAThread(s.m / 10) {
			t.Fatal("the problem is too small for a second thread")
		}
		checkOptimal(t, s)
		points[k] = s.X
	}
	if !slices.Equal(points[0], points[1]) {
		t.Error("the points on one thread and on two differ")
	}
}

func TestPricingFindsTheLargestMerit(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 6))
	for _, levels := range []int{2, 5, 1000} { // Few levels make many ties.
		p := newPricing(500)
		for step := range 3000 {
			// Merits change for a while, and then only run out.
			if step%1000 < 300 {
				for range r.IntN(60) {
					p.set(int32(r.IntN(500)), float64(r.IntN(levels)))
				}
			}
			best, largest := p.best(), slices.Max(p.merit)
			if best < 0 && largest == 0 {
				continue
			}
			if best < 0 || p.merit[best] != largest || largest == 0 {
				t.Fatalf("%d levels, step %d: got index %d, but the largest merit is %g", levels, step, best, largest)
			}
			p.set(best, 0)
		}
	}
}
