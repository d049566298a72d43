package simplex

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/alloptima/alloptima/internal/exact"
)

// numbers draws the coefficients of a random problem.
type numbers func(r *rand.Rand) *big.Rat

func smallIntegers(r *rand.Rand) *big.Rat { return big.NewRat(r.Int64N(7)-3, 1) }

func fractions(r *rand.Rand) *big.Rat { return big.NewRat(r.Int64N(2001)-1000, 1+r.Int64N(60)) }

func powerOfTen(k int64) *big.Rat {
	x := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(max(k, -k)), nil))
	if k < 0 {
		x.Inv(x)
	}
	return x
}

// nearTies differ from small integers by less than float64 can see.
func nearTies(r *rand.Rand) *big.Rat {
	x := smallIntegers(r)
	return x.Add(x, new(big.Rat).Mul(big.NewRat(r.Int64N(3)-1, 1), powerOfTen(-10-10*r.Int64N(3))))
}

func beyondFloat(r *rand.Rand) *big.Rat {
	x := smallIntegers(r)
	return x.Mul(x, powerOfTen(350*(r.Int64N(3)-1)))
}

var kinds = map[string]numbers{"small": smallIntegers, "fractions": fractions, "near ties": nearTies, "beyond float64": beyondFloat}

// randomBounds mostly surround value, so that most problems are feasible.
func randomBounds(r *rand.Rand, draw numbers, value *big.Rat) (lower, upper *big.Rat) {
	if r.IntN(25) == 0 {
		value = draw(r)
	}
	lower = new(big.Rat).Sub(value, new(big.Rat).Abs(draw(r)))
	upper = new(big.Rat).Add(value, new(big.Rat).Abs(draw(r)))
	switch r.IntN(9) {
	case 0:
		return nil, nil
	case 1:
		return value, value
	case 2, 3:
		return value, nil
	case 4:
		return nil, upper
	case 5:
		return lower, nil
	}
	return lower, upper
}

func randomVector(r *rand.Rand, draw numbers, length, about int) []exact.Entry {
	var x []exact.Entry
	for j := range length {
		if r.IntN(length) < about {
			x = append(x, exact.Entry{Index: j, Value: draw(r)})
		}
	}
	return x
}

func randomProblem(r *rand.Rand, draw numbers, size int) *Problem {
	p := &Problem{Columns: r.IntN(size + 1)}
	var point []*big.Rat
	for range p.Columns {
		point = append(point, smallIntegers(r))
	}
	for i := range r.IntN(size + 1) {
		row := randomVector(r, draw, p.Columns, 4)
		if i > 0 && r.IntN(8) == 0 {
			row = p.Rows[r.IntN(i)]
		}
		p.Rows, point = append(p.Rows, row), append(point, dot(row, point))
	}
	for _, value := range point {
		lower, upper := randomBounds(r, draw, value)
		p.Lower, p.Upper = append(p.Lower, lower), append(p.Upper, upper)
	}
	p.Cost = randomVector(r, draw, len(point), size/2+1)
	return p
}

func dot(a []exact.Entry, x []*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for _, e := range a {
		sum.Add(sum, new(big.Rat).Mul(e.Value, x[e.Index]))
	}
	return sum
}

func spread(a []exact.Entry, length int) []*big.Rat {
	x := slices.Repeat([]*big.Rat{new(big.Rat)}, length)
	for _, e := range a {
		x[e.Index] = e.Value
	}
	return x
}

func checkRows(t *testing.T, p *Problem, x []*big.Rat) {
	t.Helper()
	for i, row := range p.Rows {
		if got := dot(row, x); got.RatString() != x[p.Columns+i].RatString() {
			t.Fatalf("row %d is %v, but its variable is %v", i, got, x[p.Columns+i])
		}
	}
}

// checkSameFunction checks that f and g agree wherever the rows hold.
func checkSameFunction(t *testing.T, p *Problem, f, g []*big.Rat) {
	t.Helper()
	gap := make([]*big.Rat, len(f))
	for v := range f {
		gap[v] = new(big.Rat).Sub(f[v], g[v])
	}
	for i, row := range p.Rows {
		for _, e := range row {
			gap[e.Index].Add(gap[e.Index], new(big.Rat).Mul(e.Value, gap[p.Columns+i]))
		}
	}
	for j := range p.Columns {
		if gap[j].Sign() != 0 {
			t.Fatalf("the functions differ by %v in column %d", gap[j], j)
		}
	}
}

// certify checks an outcome by its certificate, in plain big.Rat arithmetic.
func certify(t *testing.T, p *Problem, s *Solver, status Status) {
	t.Helper()
	if status == Infeasible {
		certifyInfeasible(t, p)
		return
	}
	x, d, _ := s.Result(t.Context())
	checkRows(t, p, x)
	for v := range x {
		atLower, atUpper := s.AtBounds(v)
		lower, upper := p.Lower[v], p.Upper[v]
		if lower != nil && x[v].Cmp(lower) < 0 || upper != nil && x[v].Cmp(upper) > 0 {
			t.Fatalf("variable %d = %v is outside [%v, %v]", v, x[v], lower, upper)
		}
		if atLower != (lower != nil && x[v].Cmp(lower) == 0) || atUpper != (upper != nil && x[v].Cmp(upper) == 0) {
			t.Fatalf("AtBounds(%d) = %v, %v for %v in [%v, %v]", v, atLower, atUpper, x[v], lower, upper)
		}
		if status == Optimal && (d[v].Sign() > 0 && !atLower || d[v].Sign() < 0 && !atUpper) {
			t.Fatalf("variable %d has reduced cost %v away from that bound", v, d[v])
		}
	}
	switch status {
	case Optimal:
		checkSameFunction(t, p, spread(p.Cost, len(x)), d)
		if want := dot(p.Cost, x); s.Objective().Cmp(want) != 0 {
			t.Fatalf("objective %v, want %v", s.Objective(), want)
		}
	case Unbounded:
		ray := spread(s.Ray(), len(x))
		checkRows(t, p, ray)
		for v, rate := range ray {
			if rate.Sign() < 0 && p.Lower[v] != nil || rate.Sign() > 0 && p.Upper[v] != nil {
				t.Fatalf("the ray meets a bound of variable %d", v)
			}
		}
		if dot(p.Cost, ray).Sign() >= 0 {
			t.Fatal("the ray does not lower the cost")
		}
	default:
		t.Fatalf("status %d", status)
	}
}

// certifyInfeasible certifies that the least total violation of the rows is positive.
func certifyInfeasible(t *testing.T, p *Problem) {
	t.Helper()
	n, extra := p.Columns, 2*len(p.Rows)
	elastic := &Problem{
		Columns: n + extra,
		Lower:   slices.Concat(p.Lower[:n], spread(nil, extra), p.Lower[n:]),
		Upper:   slices.Concat(p.Upper[:n], make([]*big.Rat, extra), p.Upper[n:]),
	}
	for i, row := range p.Rows {
		up, down := exact.Entry{Index: n + 2*i, Value: big.NewRat(1, 1)}, exact.Entry{Index: n + 2*i + 1, Value: big.NewRat(-1, 1)}
		elastic.Rows = append(elastic.Rows, append(slices.Clone(row), up, down))
		elastic.Cost = append(elastic.Cost, up, exact.Entry{Index: down.Index, Value: up.Value})
	}
	s := New(elastic)
	if status, _ := s.Solve(t.Context()); status != Optimal || s.Objective().Sign() <= 0 {
		t.Fatalf("called infeasible, but the elastic problem has status %d and no violation", status)
	}
	certify(t, elastic, s, Optimal)
}

func TestRandomProblemsHaveCertificates(t *testing.T) {
	methods := map[string]func(*Solver, context.Context) (Status, error){
		"Solve": (*Solver).Solve, "SolveToVertex": (*Solver).SolveToVertex, "exact pivots alone": (*Solver).pivotExactly,
	}
	for kind, draw := range kinds {
		for name, method := range methods {
			t.Run(kind+"/"+name, func(t *testing.T) {
				r := rand.New(rand.NewPCG(1, 2))
				seen := map[Status]int{}
				for trial := range 200 {
					size := 3 + trial%7
					if trial%10 == 0 && kind != "beyond float64" {
						size = 30
					}
					p := randomProblem(r, draw, size)
					s := New(p)
					status, _ := method(s, t.Context())
					certify(t, p, s, status)
					seen[status]++
				}
				if len(seen) != 3 {
					t.Errorf("outcomes %v: want all three kinds", seen)
				}
			})
		}
	}
}

func TestWarmSolvesHaveCertificates(t *testing.T) {
	for kind, draw := range kinds {
		t.Run(kind, func(t *testing.T) {
			r := rand.New(rand.NewPCG(3, 4))
			for range 40 {
				p := randomProblem(r, draw, 8)
				s, total := New(p), len(p.Lower)
				for step := 0; step < 12 && total > 0; step++ {
					switch v := r.IntN(total); r.IntN(5) {
					case 0, 1:
						p.Cost = randomVector(r, draw, total, 2)
						s.SetCost(p.Cost)
					case 2:
						p.Lower[v], p.Upper[v] = randomBounds(r, draw, smallIntegers(r))
						s.SetBounds(v, p.Lower[v], p.Upper[v])
					case 3:
						old := s
						s = s.Clone()
						old.SetBounds(v, draw(r), draw(r))
						old.Solve(t.Context())
					case 4:
						state := make([]State, total)
						for v := range state {
							state[v] = State(r.IntN(3))
						}
						s.SetBasis(state)
					}
					if r.IntN(3) == 0 {
						s.Guess(t.Context())
					}
					if r.IntN(4) != 0 {
						status, _ := s.Solve(t.Context())
						certify(t, p, s, status)
					}
				}
			}
		})
	}
}

func TestVertexColumnsAndRows(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for trial := range 400 {
		p := randomProblem(r, []numbers{smallIntegers, fractions}[trial%2], 9)
		s, total := New(p), len(p.Lower)
		if status, _ := s.SolveToVertex(t.Context()); status != Optimal {
			continue
		}
		for v := range total {
			if s.State(v) == Basic {
				row := s.Row(v)
				checkSameFunction(t, p, spread(row, total), spread([]exact.Entry{{Index: v, Value: big.NewRat(1, 1)}}, total))
				for _, e := range row {
					if s.State(e.Index) == Basic || s.fixed[v] && !s.fixed[e.Index] {
						t.Fatalf("the row of %d holds variable %d", v, e.Index)
					}
				}
				continue
			}
			column := spread(s.Column(v), total)
			checkRows(t, p, column)
			for w, rate := range column {
				if s.State(w) != Basic && (w == v) != (rate.Sign() != 0) || column[v].RatString() != "1" {
					t.Fatalf("the column of %d moves nonbasic %d by %v", v, w, rate)
				}
				if s.State(v) == AtZero && rate.Sign() != 0 && (p.Lower[w] != nil || p.Upper[w] != nil) {
					t.Fatalf("free variable %d is nonbasic, but is no line", v)
				}
			}
		}
	}
}

func TestCrossedBoundsAreInfeasibleUntilMended(t *testing.T) {
	s := New(&Problem{Columns: 1, Lower: []*big.Rat{big.NewRat(2, 1)}, Upper: []*big.Rat{big.NewRat(1, 1)}})
	if status, _ := s.Solve(t.Context()); status != Infeasible {
		t.Errorf("status %d, want infeasible", status)
	}
	s.SetBounds(0, big.NewRat(2, 1), nil)
	if status, _ := s.Solve(t.Context()); status != Optimal {
		t.Errorf("status %d, want optimal", status)
	}
}

func TestCancelledSolveCanBeResumed(t *testing.T) {
	cause := errors.New("stop")
	ctx, cancel := context.WithCancelCause(t.Context())
	cancel(cause)
	p := randomProblem(rand.New(rand.NewPCG(7, 8)), fractions, 40)
	s := New(p)
	if _, err := s.Solve(ctx); !errors.Is(err, cause) {
		t.Fatalf("error %v, want the cause", err)
	}
	status, _ := s.Solve(t.Context())
	certify(t, p, s, status)
}

func TestDifferenceIsInLowestTerms(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 10))
	for range 2000 {
		a, b := fractions(r), fractions(r)
		if got, want := Difference(a, b), new(big.Rat).Sub(a, b); got.String() != want.String() {
			t.Fatalf("%v - %v = %v, want %v", a, b, got, want)
		}
	}
}
