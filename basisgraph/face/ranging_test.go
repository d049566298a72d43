package face

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/lp"
)

// A claim is what an analysis says about one way of one number in a model.
type claim struct {
	name          string
	slope, amount Limit

	// moved returns the model with the number moved so far that way, and the signed move.
	moved func(distance *big.Rat) (*lp.Model, *big.Rat)
}

func claimsOf(a *Analysis) (claims []claim) {
	m := a.Solution.Model
	add := func(name string, allowance Allowance, left, right Limit, move func(*lp.Model, *big.Rat)) {
		way := func(falls bool) func(*big.Rat) (*lp.Model, *big.Rat) {
			return func(distance *big.Rat) (*lp.Model, *big.Rat) {
				moved := &lp.Model{Sense: m.Sense, Constant: m.Constant, Variables: slices.Clone(m.Variables), Rows: slices.Clone(m.Rows)}
				step := exact.NegatedIf(falls, distance)
				move(moved, step)
				return moved, step
			}
		}
		claims = append(claims,
			claim{name + " falls", left, allowance.Decrease, way(true)},
			claim{name + " rises", right, allowance.Increase, way(false)})
	}
	for i, row := range m.Rows {
		add("row "+row.Name, a.RHSRanges[i], a.Prices[i].Left, a.Prices[i].Right, func(m *lp.Model, step *big.Rat) {
			for _, side := range []**big.Rat{&m.Rows[i].Lower, &m.Rows[i].Upper} {
				if *side != nil {
					*side = new(big.Rat).Add(*side, step)
				}
			}
		})
	}
	for j, v := range m.Variables {
		left, right := a.Ranges[j].Max, a.Ranges[j].Min
		if m.Sense == lp.Maximize {
			left, right = right, left
		}
		add("the cost of "+v.Name, a.CostRanges[j], left, right, func(m *lp.Model, step *big.Rat) {
			m.Variables[j].Cost = new(big.Rat).Add(ratOrZero(v.Cost), step)
		})
	}
	return claims
}

// check solves again at the end of a range and a hair beyond it. The optimal value
// is convex or concave in the number, so it is on its line all the way to the end
// if it is so at the end and halfway. The solver returns nil for no optimum.
func (c claim) check(t *testing.T, a *Analysis, hairBits uint, solve func(*lp.Model) *big.Rat) {
	t.Helper()
	far := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), hairBits))
	hair := new(big.Rat).Inv(far)
	isOnLine := func(distance *big.Rat) bool {
		moved, step := c.moved(distance)
		value := solve(moved)
		return value != nil && value.Cmp(exact.PlusProduct(a.Solution.Objective, c.slope.Value, step)) == 0
	}
	var right bool
	switch end := c.amount.Value; {
	case !c.amount.Known:
	case c.slope.Value == nil:
		moved, _ := c.moved(hair)
		right = end != nil && end.Sign() == 0 && solve(moved) == nil
	case end == nil:
		right = isOnLine(far)
	default:
		half := new(big.Rat).Mul(end, big.NewRat(1, 2))
		right = end.Sign() > 0 && isOnLine(half) && isOnLine(end) && !isOnLine(new(big.Rat).Add(end, hair))
	}
	if !right {
		t.Errorf("as %s, the slope %s does not hold for just %s", c.name, limitText(c.slope, "none"), limitText(c.amount, "inf"))
	}
}

func TestRangingAgainstOracle(t *testing.T) {
	bruteForce := func(m *lp.Model) *big.Rat { return oracle.Solve(m).Objective }
	for m := range randomOptima(t, 60) {
		a := analysisOf(t, m, &AnalysisOptions{Ranging: true})
		for _, c := range claimsOf(a) {
			c.check(t, a, 600, bruteForce)
		}
	}
}

// tiedModel has small integers throughout, so that most vertices and most dual
// solutions are degenerate. It is feasible at a point of zeros and ones.
func tiedModel(rng *rand.Rand, rows, columns int) *lp.Model {
	number := func(n int) *big.Rat { return big.NewRat(int64(n), 1) }
	m := &lp.Model{Sense: lp.Sense(rng.IntN(2))}
	point := make([]int, columns)
	for j := range point {
		point[j] = rng.IntN(2)
		m.Variables = append(m.Variables, lp.Variable{Name: fmt.Sprint("x", j), Cost: number(rng.IntN(3) - 1), Lower: number(0), Upper: number(1 + rng.IntN(3))})
	}
	for i := range rows {
		row, value := lp.Row{Name: fmt.Sprint("r", i)}, 0
		for _, j := range rng.Perm(columns)[:3] {
			a := []int{-1, 1, 1, 2}[rng.IntN(4)]
			row.Terms = append(row.Terms, lp.Term{Variable: j, Coefficient: big.NewRat(int64(a), 3)})
			value += a * point[j]
		}
		at, above := big.NewRat(int64(value), 3), big.NewRat(int64(value+1), 3)
		sides := [][2]*big.Rat{{at, nil}, {nil, at}, {nil, above}, {at, at}, {at, above}}[rng.IntN(5)]
		row.Lower, row.Upper = sides[0], sides[1]
		m.Rows = append(m.Rows, row)
	}
	return m
}

// These models are beyond the brute force, so cold solves check them.
func TestRangingOfTiedModels(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 7))
	for range 60 {
		m := tiedModel(rng, 8, 10)
		a := analysisOf(t, m, &AnalysisOptions{Ranging: true})
		for _, c := range claimsOf(a) {
			c.check(t, a, 20, func(m *lp.Model) *big.Rat { return optimum(t, m) })
		}
		if t.Failed() {
			t.Fatal(oracle.Describe(m))
		}
	}
}

func TestRangingOfRealModels(t *testing.T) {
	for _, name := range []string{"afiro", "adlittle", "recipe", "boeing2", "bore3d"} {
		t.Run(name, func(t *testing.T) {
			a := analysisOf(t, netlibModel(t, name), &AnalysisOptions{Ranging: true})
			claims := claimsOf(a)
			for _, k := range rand.New(rand.NewPCG(3, 5)).Perm(len(claims))[:25] {
				claims[k].check(t, a, 80, func(m *lp.Model) *big.Rat { return optimum(t, m) })
			}
		})
	}
}

// Wherever a run is stopped, it is marked, and what it knows is right.
func TestStoppedRanging(t *testing.T) {
	m := tiedModel(rand.New(rand.NewPCG(4, 1)), 8, 10)
	steps := 0
	whole := claimsOf(analysisOf(t, m, &AnalysisOptions{Ranging: true, Progress: func(done, total int) { steps = total }}))
	for stop := 1; stop < steps; stop++ {
		ctx, cancel := context.WithCancel(t.Context())
		a, err := faceOf(t, m).Analyze(ctx, &AnalysisOptions{Ranging: true, Threads: 1, Progress: func(done, _ int) {
			if done == stop {
				cancel()
			}
		}})
		cancel()
		if err != nil || a.Complete {
			t.Fatalf("stopped after %d of %d steps: error %v, or complete", stop, steps, err)
		}
		for k, c := range claimsOf(a) {
			if got, want := limitText(c.amount, "inf"), limitText(whole[k].amount, "inf"); c.amount.Known && got != want {
				t.Errorf("stopped after %d steps: %s by %s, want %s", stop, c.name, got, want)
			}
		}
	}
}
