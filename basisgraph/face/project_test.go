package face_test

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// randomAxes returns so many axes over the variables of m: some single variables, some sums.
func randomAxes(seed uint64, m *lp.Model, count int) []face.Axis {
	random := rand.New(rand.NewPCG(seed, 15))
	axes := make([]face.Axis, count)
	for i := range axes {
		order := random.Perm(len(m.Variables))
		for _, j := range order[:1+random.IntN(len(order))] {
			axes[i].Terms = append(axes[i].Terms, lp.Term{Variable: j, Coefficient: big.NewRat(random.Int64N(7)-3, 1+random.Int64N(2))})
		}
	}
	return axes
}

func solveOnThreads(t *testing.T, m *lp.Model, threads int) *pivot.Solution {
	t.Helper()
	s, err := pivot.Solve(t.Context(), m, &pivot.Options{Threads: threads})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func trueImageOf(p *face.Projection, image *face.Image) trueImage {
	loss := new(big.Rat)
	if image.Near != nil {
		loss = image.Near.Amount
	}
	return newTrueImage(p.Solution.Model, p.Axes, loss)
}

func TestProjectionsEqualTheBruteForce(t *testing.T) {
	seen := map[string]int{}
	for seed := range uint64(150) {
		shape := oracle.Shape{Rows: 4}
		if seed%10 == 0 {
			shape.Bits = 70
		}
		m := oracle.Random(seed, shape)
		s := solveOnThreads(t, m, 1)
		axes := randomAxes(seed, m, 1+int(seed/3%5))
		gaps := [][]pivot.Gap{nil, {"all"}, {"3", "1/2"}}[seed%3]
		p, err := face.Project(t.Context(), s, axes, &face.ProjectOptions{Gaps: gaps})
		hasSet := s.Status == pivot.Optimal || s.Status == pivot.Unbounded && len(gaps) == 1
		if !hasSet && err == nil && len(p.Images) == 0 {
			continue
		}
		if err != nil || !p.Complete || len(p.Images) != max(1, len(gaps)) {
			t.Fatalf("seed %d: %+v, %v", seed, p, err)
		}
		for _, image := range p.Images {
			truth := trueImageOf(p, image)
			if !image.Exact || !truth.contains(image.Inner) || !truth.liesIn(image.Inner) {
				t.Fatalf("seed %d: the image is not %v\n%s", seed, image.Inner, oracle.Describe(m))
			}
			checkDescriptions(t, image.Inner)
			seen["rays"] += min(1, len(image.Inner.Rays))
			seen["lines"] += min(1, len(image.Inner.Lines))
			seen["equations"] += min(1, len(image.Inner.Equations))
			seen["many facets"] += min(1, len(image.Inner.Facets)/6)
		}
	}
	for kind, count := range seen {
		if count < 5 {
			t.Errorf("only %d images have %s", count, kind)
		}
	}
}

// roundModel returns a polytope with many vertices, or a set with rays if it is open.
// Its numbers have so many bits.
func roundModel(seed uint64, variables, rows, bits int, isOpen bool) *lp.Model {
	random := rand.New(rand.NewPCG(seed, 16))
	m := &lp.Model{Sense: lp.Maximize}
	for j := range variables {
		m.Variables = append(m.Variables, lp.Variable{Name: fmt.Sprint("x", j), Lower: new(big.Rat), Cost: big.NewRat(1, 1)})
	}
	for i := range rows {
		row := lp.Row{Name: fmt.Sprint("c", i)}
		for j := range variables {
			row.Terms = append(row.Terms, lp.Term{Variable: j, Coefficient: big.NewRat(1+random.Int64N(1<<bits), 1<<bits)})
		}
		length := new(big.Rat).SetFloat64(1 + random.Float64()/16)
		for _, term := range row.Terms {
			length.Add(length, new(big.Rat).Mul(term.Coefficient, term.Coefficient))
		}
		if isOpen {
			row.Lower = new(big.Rat).Sub(big.NewRat(int64(2+variables), 1), length)
		} else {
			row.Upper = length
		}
		m.Rows = append(m.Rows, row)
	}
	return m
}

func TestStoppedProjectionsEncloseTheImage(t *testing.T) {
	finite := 0
	for seed := range uint64(24) {
		m := roundModel(seed, 3, 4, []int{4, 40}[seed%2], seed%3 == 0)
		axes := randomAxes(seed, m, 2+int(seed/2%2))
		ctx, stop := context.WithCancel(t.Context())
		rounds := seed / 4
		p, err := face.Project(ctx, solveOnThreads(t, m, 1), axes, &face.ProjectOptions{
			Gaps: []pivot.Gap{"all"},
			Progress: func(int, *big.Rat) {
				if rounds == 0 {
					stop()
				}
				rounds--
			},
		})
		stop()
		if err != nil {
			t.Fatal(err)
		}
		image := p.Images[0]
		truth := trueImageOf(p, image)
		if !truth.contains(image.Inner) || !truth.liesIn(image.Outer) {
			t.Fatalf("seed %d: the bounds do not enclose the image", seed)
		}
		if p.Complete != image.Exact || image.Exact && !truth.liesIn(image.Inner) {
			t.Fatalf("seed %d: complete %v, exact %v", seed, p.Complete, image.Exact)
		}
		checkDescriptions(t, image.Outer)
		if image.Exact || image.Distance == nil {
			continue
		}
		finite++
		less := new(big.Rat).Mul(image.Distance, big.NewRat(98, 100))
		if !isWithin(image, image.Distance) || isWithin(image, less) {
			t.Fatalf("seed %d: the distance is not %s", seed, image.Distance)
		}
	}
	if finite < 4 {
		t.Errorf("only %d searches stopped at a finite distance", finite)
	}
}

func TestToleranceGivesNestedBoundsOnAnyThreads(t *testing.T) {
	m := roundModel(1, 6, 20, 30, false)
	axes := randomAxes(1, m, 2)
	opts := &face.ProjectOptions{Gaps: []pivot.Gap{"10%", "all", "9%"}, Optimum: true, Tolerance: big.NewRat(1, 20)}
	var first string
	for _, threads := range []int{1, 2, 5} {
		p, err := face.Project(t.Context(), solveOnThreads(t, m, threads), axes, opts)
		if err != nil || !p.Complete {
			t.Fatal(p, err)
		}
		var text string
		for _, image := range p.Images {
			text += fmt.Sprint(image.Near.Gap, image.Inner, image.Outer, image.Distance, image.Programs)
		}
		if first != "" {
			if text != first {
				t.Errorf("%d threads change the result", threads)
			}
			continue
		}
		first = text
		smaller := p.Optimum
		for _, image := range p.Images {
			if image.Exact || image.Distance.Cmp(opts.Tolerance) > 0 || !isWithin(image, image.Distance) {
				t.Errorf("gap %s: exact %v, distance %s", image.Near.Gap, image.Exact, image.Distance)
			}
			if !asImage(smaller.Inner).liesIn(image.Inner) || !asImage(smaller.Outer).liesIn(image.Outer) {
				t.Errorf("gap %s does not contain the one before it", image.Near.Gap)
			}
			smaller = image
		}
	}
}

// The image must be right even where its numbers are beyond the range of floats.
func TestProjectionsOfHugeAndTinyAxes(t *testing.T) {
	m := roundModel(2, 3, 5, 4, false)
	s := solveOnThreads(t, m, 1)
	huge, _ := new(big.Rat).SetString("1e400")
	tiny := new(big.Rat).Inv(huge)
	for _, scales := range [][]*big.Rat{{huge, tiny}, {tiny, tiny, big.NewRat(1, 1)}, {huge, huge}} {
		axes := make([]face.Axis, len(scales))
		for i, scale := range scales {
			axes[i].Terms = []lp.Term{{Variable: i, Coefficient: scale}}
		}
		p, err := face.Project(t.Context(), s, axes, &face.ProjectOptions{Gaps: []pivot.Gap{"20%"}})
		if err != nil {
			t.Fatal(err)
		}
		image := p.Images[0]
		truth := trueImageOf(p, image)
		if !image.Exact || !truth.contains(image.Inner) || !truth.liesIn(image.Inner) {
			t.Errorf("in %d axes the image is wrong", len(axes))
		}
	}
}
