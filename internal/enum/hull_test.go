package enum

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/enum/cone"
)

// finders makes each method of package cone, whether or not it suits the polyhedron.
var finders = map[string]func(context.Context, *Polyhedron, *cone.System, int) finder{
	"plain": func(_ context.Context, _ *Polyhedron, s *cone.System, threads int) finder {
		return cone.New(s, threads)
	},
	"original": func(_ context.Context, _ *Polyhedron, s *cone.System, threads int) finder {
		return cone.NewOriginal(s, threads)
	},
	"polar": func(_ context.Context, p *Polyhedron, s *cone.System, threads int) finder {
		return cone.NewPolar(s, (&simplexOracle{polyhedron: p}).step, threads)
	},
	"orbits": func(ctx context.Context, _ *Polyhedron, s *cone.System, threads int) finder {
		orbits, _, _ := cone.NewOrbits(ctx, s, threads)
		return orbits
	},
}

func newFinder(t *testing.T, name string, p *Polyhedron, threads int) finder {
	t.Helper()
	system, err := cone.NewSystem(t.Context(), p.Rows, p.Dimension+1)
	if err != nil {
		t.Fatal(err)
	}
	return finders[name](t.Context(), p, system, threads)
}

// finish runs a method to its end, and returns its rays and its work.
func finish(t *testing.T, f finder) (rays []cone.Ray, work budget.Work) {
	t.Helper()
	for !f.Done() {
		spent, err := f.Step(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		work += spent
	}
	if found := f.Proven(); found.Vertices+found.Directions != int64(len(f.Rays())) {
		t.Fatalf("%+v are proven, but there are %d rays", found, len(f.Rays()))
	}
	return f.Rays(), work
}

// points returns the sorted texts of the vertices and of the directions among some rays.
func points(p *Polyhedron, rays []cone.Ray) (vertices, directions []string) {
	table := rayTable{rays, cone.NewMap(p.Outputs, p.Dimension+1)}
	var scratch pointScratch
	for i, r := range rays {
		point := table.at(int64(i), &scratch)
		into := &vertices
		if !r.IsVertex() {
			point.MakePrimitive()
			into = &directions
		}
		var values []*big.Rat
		for j := range point.Len() {
			values = append(values, point.Rat(j))
		}
		*into = append(*into, texts([][]*big.Rat{values})...)
	}
	return sorted(vertices), sorted(directions)
}

// withRotations adds the cyclic shifts of each row, which makes a polyhedron symmetric.
func withRotations(p *Polyhedron) *Polyhedron {
	for _, row := range p.Rows {
		for shift := 2; shift < len(row); shift++ {
			p.Rows = append(p.Rows, slices.Concat(row[:1], row[shift:], row[1:shift]))
		}
	}
	return p
}

func TestEachFinderAgreesWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for trial := range 80 {
		length := []int{0, 0, 0, 20, 70}[trial%5]
		p := degenerate(rng, 1+rng.IntN(4), rng.IntN(6), length)
		if trial%2 == 0 {
			p = withRotations(degenerate(rng, 2+rng.IntN(3), 1+rng.IntN(2), length))
		}
		want := bruteForce(p)
		for name := range finders {
			rays, _ := finish(t, newFinder(t, name, p, 1))
			vertices, directions := points(p, rays)
			if !slices.Equal(vertices, sorted(texts(want.Vertices))) || !slices.Equal(directions, sorted(texts(want.Rays))) {
				t.Fatalf("%s on %v:\n got %v and %v\nwant %v and %v", name, p.Rows, vertices, directions, texts(want.Vertices), texts(want.Rays))
			}
		}
	}
}

// Cones of this size have several trees, several words in a set, and many blockers.
func TestEachFinderAgreesWithReverseSearch(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for i, p := range []*Polyhedron{packing(1, 4, 90), withRotations(packing(2, 5, 15)), withRotations(degenerate(rng, 7, 1, 0)), matchings(3, 3)} {
		wantVertices, wantRays, _ := list(t, []*Polyhedron{p}, Options{Method: ReverseSearch})
		for name := range finders {
			rays, _ := finish(t, newFinder(t, name, p, 2))
			vertices, directions := points(p, rays)
			if !slices.Equal(vertices, sorted(wantVertices)) || !slices.Equal(directions, sorted(wantRays)) {
				t.Errorf("%s on polyhedron %d: got %d and %d, want %d and %d", name, i, len(vertices), len(directions), len(wantVertices), len(wantRays))
			}
		}
	}
}

// matchings has a vertex for each matching of a complete bipartite graph.
func matchings(left, right int) *Polyhedron {
	return polyhedron(left*right, left+right, func(i, j int) *big.Rat {
		switch {
		case j == 0:
			return big.NewRat(1, 1)
		case (j-1)/right == i, left+(j-1)%right == i:
			return big.NewRat(-1, 1)
		}
		return new(big.Rat)
	})
}

// crossPolytope has 2n vertices and 2^n facets. The slacks of n facets at the vertex
// (1, 0, ..., 0) are its coordinates.
func crossPolytope(n int) *Polyhedron {
	// Slack 1 is 1 - sum x, and slack j > 1 is that plus 2 x[j]. A row negates the
	// entries of x that the bits of its number name.
	return polyhedron(n, 1<<n, func(i, j int) *big.Rat {
		first, others := int64(i&1), int64(bits.OnesCount(uint(i>>1)))
		switch j {
		case 0:
			return big.NewRat(2*first, 1)
		case 1:
			return big.NewRat(1-others+first*int64(n-3), 1)
		}
		return big.NewRat(int64(i>>(j-1)&1)-first, 1)
	})
}

func shuffled(p *Polyhedron, seed uint64) *Polyhedron {
	q := *p
	q.Rows = slices.Clone(p.Rows)
	rand.New(rand.NewPCG(seed, 0)).Shuffle(len(q.Rows), func(i, j int) { q.Rows[i], q.Rows[j] = q.Rows[j], q.Rows[i] })
	return &q
}

func TestCutsDependOnNeitherRowOrderNorThreads(t *testing.T) {
	p := matchings(5, 6)
	want, wantWork := finish(t, newFinder(t, "plain", p, 1))
	if len(want) != 4051 {
		t.Fatalf("got %d vertices", len(want))
	}
	for threads := 2; threads <= 3; threads++ {
		got, work := finish(t, newFinder(t, "plain", shuffled(p, uint64(threads)), threads))
		if work != wantWork || !slices.Equal(got, want) {
			t.Errorf("%d threads take %d work for %d rays, and one %d for %d", threads, work, len(got), wantWork, len(want))
		}
	}
}

// Reverse search needs far more work than this limit, and so does the plain method
// on the cross-polytope.
func TestRaceFindsTheMethodThatSuits(t *testing.T) {
	for _, c := range []struct {
		p    *Polyhedron
		want int64
	}{{crossPolytope(9), 18}, {matchings(6, 6), 13327}} {
		s, _ := NewSearch([]*Polyhedron{shuffled(c.p, 1)}, Options{MaxWork: 1e8})
		if err := s.Count(t.Context()); err != nil || s.Counts().Vertices.Int64() != c.want {
			t.Errorf("got %+v and %v, want %d vertices", s.Counts(), err, c.want)
		}
	}
}

func TestFindersStopWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for name := range finders {
		f := newFinder(t, name, matchings(4, 4), 2)
		if _, err := f.Step(ctx); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

// Checkpoints and shards refer to places in these orders. The digest of the original
// one is from the first release.
func TestStoredOrdersStay(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	factors := [][]*Polyhedron{{matchings(5, 5)}, {degenerate(rng, 8, 8, 70)}, {packing(1, 5, 80)}}
	for original, want := range map[bool]string{true: "3a264ffc9ba78677", false: "42e23ce5df10b1f0"} {
		var lines []string
		for _, f := range factors {
			state := &State{Tallies: make([]Tally, 2), OriginalOrder: original}
			vertices, rays, _ := list(t, f, Options{Method: DoubleDescription, State: state})
			lines = slices.Concat(lines, vertices, rays)
		}
		if got := fmt.Sprintf("%.8x", sha256.Sum256([]byte(strings.Join(lines, "")))); got != want {
			t.Errorf("original %v: the %d points have the digest %s, want %s", original, len(lines), got, want)
		}
	}
}

func TestUnknownLayoutIsRefused(t *testing.T) {
	state := &State{Tallies: make([]Tally, 2), Stages: make([]Tally, 2), Outer: make([]int64, 1), Layouts: []Layout{"spiral", ""}}
	if _, err := NewSearch([]*Polyhedron{packing(1, 3, 3)}, Options{State: state}); !errors.Is(err, ErrBadState) {
		t.Errorf("got %v", err)
	}
}
