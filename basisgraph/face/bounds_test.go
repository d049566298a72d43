package face

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/alloptima/alloptima/internal/estimate"
	"github.com/alloptima/alloptima/lp"
)

func TestLowerBoundsAgainstBruteForce(t *testing.T) {
	for m, want := range randomOptima(t, 300) {
		f := faceOf(t, m)
		vertices, rays := int64(len(want.Vertices)), int64(len(want.Rays))
		whole := f.found.Hull.Minimum(t.Context())
		if whole.Vertices > vertices || whole.Rays > rays || (whole.Rays == 0) != (rays == 0) {
			t.Errorf("bounds %v on %d vertices and %d rays", whole, vertices, rays)
		}
		counts, err := f.Count(t.Context(), &Options{MaxWork: 1, Estimate: true})
		if err != nil || counts.Vertices.Int64() > vertices || counts.Rays.Int64() > rays {
			t.Errorf("a stopped count gave %v, %v; there are %d vertices and %d rays", counts, err, vertices, rays)
		} else if counts.Vertices.Int64() < whole.Vertices {
			t.Errorf("a stopped count gave %v, less than the bounds %v", counts, whole)
		}
	}
}

// cutBox returns a model without objective: variables from 0 to 3, and some rows of the given density.
func cutBox(rng *rand.Rand, variables, rows int, density float64, slack int64) *lp.Model {
	m := &lp.Model{}
	for j := range variables {
		m.Variables = append(m.Variables, lp.Variable{Name: "x" + strconv.Itoa(j), Lower: new(big.Rat), Upper: big.NewRat(3, 1)})
	}
	for i := range rows {
		row := lp.Row{Name: "r" + strconv.Itoa(i), Upper: big.NewRat(slack+rng.Int64N(slack), 1)}
		for j := range variables {
			if rng.Float64() < density {
				row.Terms = append(row.Terms, lp.Term{Variable: j, Coefficient: big.NewRat(rng.Int64N(9)-2, 1)})
			}
		}
		m.Rows = append(m.Rows, row)
	}
	return m
}

func TestVertexBoundHoldsForEachFactor(t *testing.T) {
	beyondSimplex := 0
	for seed := range uint64(200) {
		f := faceOf(t, cutBox(rand.New(rand.NewPCG(seed, 0)), 8, 4, 0.4, 1+int64(seed%12)))
		counts, err := f.Count(t.Context(), nil)
		if err != nil {
			t.Fatal(err)
		}
		for i, b := range f.found.Reduction.Blocks {
			bound := b.VertexBound().Int64()
			if bound > counts.Factors[i].Vertices {
				t.Fatalf("seed %d: a bound of %d on %d vertices", seed, bound, counts.Factors[i].Vertices)
			}
			if bound > int64(1+len(b.Columns)) {
				beyondSimplex++
			}
		}
	}
	if beyondSimplex < 20 {
		t.Errorf("only %d bounds exceed the dimension plus one", beyondSimplex)
	}
}

// knapsack returns the unit cube less the points whose coordinates add up to more than ones.
func knapsack(variables int, ones int64) (m *lp.Model, vertices *big.Int) {
	m = &lp.Model{Rows: []lp.Row{{Name: "sum", Upper: big.NewRat(ones, 1)}}}
	for j := range variables {
		m.Variables = append(m.Variables, lp.Variable{Name: "x" + strconv.Itoa(j), Lower: new(big.Rat), Upper: big.NewRat(1, 1)})
		m.Rows[0].Terms = append(m.Rows[0].Terms, lp.Term{Variable: j, Coefficient: big.NewRat(1, 1)})
	}
	vertices = new(big.Int)
	for k := range ones + 1 {
		vertices.Add(vertices, new(big.Int).Binomial(int64(variables), k))
	}
	return m, vertices
}

func TestCountTakesAShortcut(t *testing.T) {
	m, want := knapsack(40, 15)
	f := faceOf(t, m)
	var state []byte
	save := func(data []byte) error {
		state = data
		return nil
	}
	counts, err := f.Count(t.Context(), &Options{Checkpoint: save})
	if err != nil || !counts.Complete || counts.Vertices.Cmp(want) != 0 {
		t.Fatalf("counts %v, %v; want %v", counts, err, want)
	}
	counts, err = f.Count(t.Context(), &Options{Resume: state})
	if err != nil || !counts.Complete || counts.Vertices.Cmp(want) != 0 {
		t.Errorf("resumed counts %v, %v; want %v", counts, err, want)
	}
}

func TestHopelessCountIsBoundedAndEstimated(t *testing.T) {
	m, vertices := knapsack(70, 60)
	counts, err := faceOf(t, m).Count(t.Context(), &Options{MaxWork: 2e9, Estimate: true})
	if err != nil {
		t.Fatal(err)
	}
	if counts.Complete || counts.Vertices.BitLen() < 55 || counts.Vertices.Cmp(vertices) > 0 {
		t.Errorf("counts %v, of %v vertices", counts, vertices)
	}
	want := new(big.Float).SetInt(vertices)
	if e := counts.Estimate; e == nil || e.Low.Cmp(want) > 0 || e.High.Cmp(want) < 0 {
		t.Errorf("estimate %v, of %v vertices", e, want)
	}
}

func TestCancelledCountKeepsItsBound(t *testing.T) {
	m, vertices := knapsack(20, 10)
	f := faceOf(t, m)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	counts, err := f.Count(ctx, nil)
	if err != nil || counts.Complete || counts.Estimate != nil || counts.Vertices.Int64() < 1<<9 || counts.Vertices.Cmp(vertices) > 0 {
		t.Errorf("counts %v, %v, of %v vertices", counts, err, vertices)
	}
}

func TestEstimatesCoverKnownCounts(t *testing.T) {
	const faces = 16
	covered := 0
	for seed := range uint64(faces) {
		f := faceOf(t, cutBox(rand.New(rand.NewPCG(seed, 1)), 14, 8, 0.7, 10+int64(seed)))
		counts, err := f.Count(t.Context(), nil)
		if err != nil {
			t.Fatal(err)
		}
		e := estimateOf(t, f)
		want := float64(counts.Vertices.Int64())
		if ratio := math.Exp(e.Log) / want; ratio < 0.5 || ratio > 2 {
			t.Errorf("seed %d: an estimate of %.0f for %.0f vertices", seed, math.Exp(e.Log), want)
		}
		if e.Low <= math.Log(want) && math.Log(want) <= e.High {
			covered++
		}
	}
	if covered < faces-2 {
		t.Errorf("only %d of %d counts are in their likely range", covered, faces)
	}
}

func estimateOf(t *testing.T, f *Face) *estimate.Estimate {
	var polyhedra []estimate.Polyhedron
	for _, factor := range denseFactors(t, f) {
		polyhedra = append(polyhedra, estimate.Polyhedron{Dimension: factor.Dimension, Rows: factor.Rows})
	}
	e := estimate.Vertices(t.Context(), polyhedra, 3e7, 1, 0)
	if shared := estimate.Vertices(t.Context(), polyhedra, 3e7, 3, 0); e == nil || shared == nil || *e != *shared {
		t.Fatalf("estimates %v on one thread and %v on three", e, shared)
	}
	return e
}
