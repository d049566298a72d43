package enum

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/fraction"
	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/lp"
)

// polyhedron has the given rows, and t itself as outputs.
func polyhedron(dimension, rows int, entry func(i, j int) *big.Rat) *Polyhedron {
	p := &Polyhedron{Dimension: dimension}
	for i := range rows {
		var row []*big.Rat
		for j := range dimension + 1 {
			row = append(row, entry(i, j))
		}
		p.Rows = append(p.Rows, row)
	}
	for j := range dimension {
		row := slices.Repeat([]*big.Rat{new(big.Rat)}, dimension+1)
		row[1+j] = big.NewRat(1, 1)
		p.Outputs = append(p.Outputs, row)
	}
	return p
}

// degenerate has small entries, many ties, and often rays. A positive length
// rescales rows and columns and nudges some entries, to need that many bits.
func degenerate(rng *rand.Rand, dimension, rows, length int) *Polyhedron {
	long := func() *big.Rat {
		return new(big.Rat).SetInt(new(big.Int).Add(new(big.Int).Lsh(big.NewInt(1), uint(length)), big.NewInt(rng.Int64N(9))))
	}
	return polyhedron(dimension, rows, func(_, j int) *big.Rat {
		x := big.NewRat(rng.Int64N(4)-2, 1)
		if j == 0 {
			x.Abs(x)
		}
		if length > 0 && rng.IntN(3) == 0 {
			x.Quo(x.Mul(x, long()), long())
		}
		return x
	})
}

// packing is bounded and nearly simple.
func packing(seed uint64, dimension, rows int) *Polyhedron {
	rng := rand.New(rand.NewPCG(seed, 0))
	return polyhedron(dimension, rows, func(i, j int) *big.Rat {
		if j == 0 {
			return big.NewRat(int64(4*dimension)+rng.Int64N(int64(3*dimension)), 1)
		}
		return big.NewRat(-max(rng.Int64N(4), int64(1-i)), 1)
	})
}

func bruteForce(p *Polyhedron) *oracle.Answer {
	m := &lp.Model{}
	for j := range p.Dimension {
		m.Variables = append(m.Variables, lp.Variable{Name: fmt.Sprint("t", j), Lower: new(big.Rat)})
	}
	for i, row := range p.Rows {
		r := lp.Row{Name: fmt.Sprint("r", i), Lower: new(big.Rat).Neg(row[0])}
		for j, a := range row[1:] {
			r.Terms = append(r.Terms, lp.Term{Variable: j, Coefficient: a})
		}
		m.Rows = append(m.Rows, r)
	}
	return oracle.Solve(m)
}

type lineBatch struct {
	lines []string
	into  *[]string
}

func (b *lineBatch) Add(parts []*fraction.Vector) {
	var cells []string
	for _, part := range parts {
		if part == nil {
			cells = append(cells, "-")
			continue
		}
		part.Format()
		for i := range part.Len() {
			cells = append(cells, string(part.Text(i)))
		}
	}
	b.lines = append(b.lines, "("+strings.Join(cells, " ")+")")
}

func (b *lineBatch) Flush() error { *b.into = append(*b.into, b.lines...); return nil }

func collector(into *[]string) *Sink {
	return &Sink{PointWork: 5000, NewBatch: func() Batch { return &lineBatch{into: into} }}
}

// resuming runs a task to its end. If opts.MaxWork stops it, it starts again
// from the saved state with a little more.
func resuming(t *testing.T, factors []*Polyhedron, opts Options, task func(*Search) error) (c Counts, runs int) {
	t.Helper()
	for runs = 1; ; runs++ {
		s, err := NewSearch(factors, opts)
		if err == nil {
			err = task(s)
		}
		if err == nil {
			if !s.Counts().Complete {
				t.Fatal("the search ended, but is not complete")
			}
			return s.Counts(), runs
		}
		if !errors.Is(err, budget.ErrLimit) {
			t.Fatal(err)
		}
		saved, _ := json.Marshal(s.State())
		opts.State, opts.MaxWork = &State{}, opts.MaxWork*5/4
		if err := json.Unmarshal(saved, opts.State); err != nil {
			t.Fatal(err)
		}
	}
}

func list(t *testing.T, factors []*Polyhedron, opts Options) (vertices, rays []string, runs int) {
	t.Helper()
	c, runs := resuming(t, factors, opts, func(s *Search) error {
		if err := s.ListVertices(t.Context(), collector(&vertices)); err != nil {
			return err
		}
		return s.ListRays(t.Context(), collector(&rays))
	})
	if c.Vertices.Int64() != int64(len(vertices)) || c.Rays.Int64() != int64(len(rays)) {
		t.Fatalf("listed %d vertices and %d rays, but reported %v", len(vertices), len(rays), c)
	}
	return vertices, rays, runs
}

func count(t *testing.T, factors []*Polyhedron, opts Options) (vertices, rays int) {
	t.Helper()
	c, _ := resuming(t, factors, opts, func(s *Search) error { return s.Count(t.Context()) })
	return int(c.Vertices.Int64()), int(c.Rays.Int64())
}

func sorted(lines []string) []string { return slices.Sorted(slices.Values(lines)) }

func texts(vectors [][]*big.Rat) (lines []string) {
	for _, v := range vectors {
		lines = append(lines, oracle.Text(v))
	}
	return lines
}

var methods = []Method{Automatic, ReverseSearch, DoubleDescription}

func TestMethodsAgreeWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 250 {
		p := degenerate(rng, 1+rng.IntN(4), rng.IntN(6), []int{0, 0, 0, 20, 70, 300}[trial%6])
		want := bruteForce(p)
		for _, method := range methods {
			opts := Options{Method: method}
			vertices, rays, _ := list(t, []*Polyhedron{p}, opts)
			if !slices.Equal(sorted(vertices), sorted(texts(want.Vertices))) || !slices.Equal(sorted(rays), sorted(texts(want.Rays))) {
				t.Fatalf("method %d on %v:\n got %v and %v\nwant %v and %v", method, p.Rows, vertices, rays, texts(want.Vertices), texts(want.Rays))
			}
			if v, r := count(t, []*Polyhedron{p}, opts); v != len(vertices) || r != len(rays) {
				t.Fatalf("method %d on %v counts %d and %d, but lists %d and %d", method, p.Rows, v, r, len(vertices), len(rays))
			}
		}
	}
}

func edgeTexts(from, to [][]*big.Rat, edges [][2]int) (lines []string) {
	for _, e := range edges {
		lines = append(lines, fmt.Sprint(sorted(texts([][]*big.Rat{from[e[0]], to[e[1]]}))))
	}
	return sorted(lines)
}

func TestGraphHasTheTrueEdges(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 150 {
		p := degenerate(rng, 2+rng.IntN(4), 1+rng.IntN(6), 0)
		want := bruteForce(p)
		for _, limit := range []int{0, 4} {
			g, err := p.Graph(t.Context(), limit, limit, 0)
			if err != nil {
				t.Fatal(err)
			}
			if whole := limit == 0 || max(len(want.Vertices), len(want.Rays)) <= limit; g.Complete != whole {
				t.Fatalf("%v, limit %d: complete is %v", p.Rows, limit, g.Complete)
			}
			check := func(got, wantEdges [][2]int, ends, wantEnds [][]*big.Rat) {
				wantEdges = slices.DeleteFunc(slices.Clone(wantEdges), func(e [2]int) bool {
					return !slices.Contains(texts(g.Vertices), oracle.Text(want.Vertices[e[0]])) || !slices.Contains(texts(ends), oracle.Text(wantEnds[e[1]]))
				})
				if a, b := edgeTexts(g.Vertices, ends, got), edgeTexts(want.Vertices, wantEnds, wantEdges); !slices.Equal(a, b) {
					t.Fatalf("%v, limit %d:\n got %v\nwant %v", p.Rows, limit, a, b)
				}
			}
			check(g.Edges, want.VertexEdges, g.Vertices, want.Vertices)
			check(g.RayEdges, want.RayEdges, g.Rays, want.Rays)
		}
	}
}

// products are large enough to be cut into many jobs.
func products() map[string][]*Polyhedron {
	rng := rand.New(rand.NewPCG(3, 3))
	ray := polyhedron(1, 0, nil)
	return map[string][]*Polyhedron{
		"simple":     {packing(1, 11, 10)},
		"degenerate": {degenerate(rng, 11, 11, 0)},
		"tall":       {degenerate(rng, 5, 70, 0), packing(4, 4, 80)},
		"tables":     {packing(2, 4, 4), ray, packing(3, 5, 3), degenerate(rng, 4, 3, 70)},
		"none":       {},
	}
}

func TestEveryWayOfRunningGivesTheSamePoints(t *testing.T) {
	for name, factors := range products() {
		t.Run(name, func(t *testing.T) {
			var want []string
			for _, method := range methods {
				vertices, rays, _ := list(t, factors, Options{Method: method, Threads: 1})
				whole := slices.Concat(vertices, rays)
				if want == nil {
					want = slices.Concat(sorted(vertices), sorted(rays))
				}
				if got := slices.Concat(sorted(vertices), sorted(rays)); !slices.Equal(got, want) {
					t.Fatalf("method %d gives %d points, not the same as the %d of the first", method, len(got), len(want))
				}
				v, r, runs := list(t, factors, Options{Method: method, Threads: 4, MaxWork: 3e6})
				if !slices.Equal(slices.Concat(v, r), whole) {
					t.Errorf("method %d: four threads and %d runs change the listing", method, runs)
				}
				if v, r := count(t, factors, Options{Method: method, Threads: 3, MaxWork: 1e6}); v != len(vertices) || r != len(rays) {
					t.Errorf("method %d counts %d and %d, but lists %d and %d", method, v, r, len(vertices), len(rays))
				}

				vertices, rays = nil, nil
				for shard := range 3 {
					opts := Options{Method: method, Shard: shard, Shards: 3, MaxWork: 5e6}
					v, r, _ := list(t, factors, opts)
					if nv, nr := count(t, factors, opts); nv != len(v) || nr != len(r) {
						t.Errorf("method %d: shard %d counts %d and %d, but lists %d and %d", method, shard, nv, nr, len(v), len(r))
					}
					vertices, rays = append(vertices, v...), append(rays, r...)
				}
				if !slices.Equal(slices.Concat(sorted(vertices), sorted(rays)), want) {
					t.Errorf("method %d: the shards are not a partition", method)
				}
			}
		})
	}
}

func TestProductOfTreesIsListedWhole(t *testing.T) {
	factors := []*Polyhedron{packing(5, 3, 3), packing(6, 4, 3), packing(7, 2, 2), packing(8, 5, 5)}
	want, _, _ := list(t, factors, Options{})
	asTrees := func() *State {
		return &State{
			Tallies: make([]Tally, 8), Stages: make([]Tally, 5), Outer: make([]int64, 4),
			Layouts: []Layout{inTree, inTree, inTable, inTree, "", "", "", ""},
		}
	}
	got, _, runs := list(t, factors, Options{State: asTrees(), MaxWork: 1e6})
	if runs < 3 || !slices.Equal(sorted(got), sorted(want)) {
		t.Errorf("%d runs list %d vertices, not the same as the %d of tables", runs, len(got), len(want))
	}
}

func TestShortRingUndoesPivots(t *testing.T) {
	root, _ := packing(9, 7, 7).dictionary(t.Context(), nil, false)
	long, short := newCursor(root), newCursor(root)
	short.ring = short.ring[:2]
	for more := true; more; {
		more, _ = long.next(t.Context(), treeEnd)
		if also, _ := short.next(t.Context(), treeEnd); also != more || !slices.Equal(long.path, short.path) {
			t.Fatalf("paths %v and %v differ", long.path, short.path)
		}
	}
}

// shortLived ends after it has been asked so many times.
type shortLived struct {
	context.Context
	cancel func()
	checks int
}

func (c *shortLived) Err() error {
	if c.checks--; c.checks < 0 {
		c.cancel()
	}
	return c.Context.Err()
}

func TestCancelledPivotSpoilsNoLaterJob(t *testing.T) {
	p := packing(9, 5, 5)
	for _, row := range p.Rows {
		row[0] = new(big.Rat).Add(row[0], new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), 900)))
	}
	root, _ := p.dictionary(t.Context(), nil, false)
	whole := treeJob(nil, treeEnd)
	want, _ := newCursor(root).walk(t.Context(), whole, nil, 0)
	for checks := 1; checks < 150; checks += 7 {
		f := &forest{root: root, cursors: make([]*cursor, 1)}
		f.cursor(0).ring = f.cursor(0).ring[:2]
		ctx, cancel := context.WithCancel(t.Context())
		if _, err := f.walk(&shortLived{ctx, cancel, checks}, 0, whole, nil, 0); !errors.Is(err, context.Canceled) {
			t.Fatalf("after %d checks: %v", checks, err)
		}
		if got, err := f.walk(t.Context(), 0, whole, nil, 0); err != nil || got.bases != want.bases || got.vertices != want.vertices {
			t.Fatalf("after %d checks: %d bases and %v, want %d", checks, got.bases, err, want.bases)
		}
	}
}

func TestHugeFactorLeavesTheOthersCounted(t *testing.T) {
	small := packing(1, 6, 6)
	want, _ := count(t, []*Polyhedron{small}, Options{})
	s, _ := NewSearch([]*Polyhedron{packing(2, 40, 40), small}, Options{MaxWork: 5e7})
	if err := s.Count(t.Context()); !errors.Is(err, budget.ErrLimit) {
		t.Fatalf("got %v", err)
	}
	c := s.Counts()
	if c.Complete || c.Factors[0].Complete || c.Factors[0].Vertices < 100 || c.Factors[1] != (FactorCounts{int64(want), 0, true}) {
		t.Errorf("got %+v", c)
	}
	if s.Estimate() < 1e6 {
		t.Errorf("the estimate is only %g", s.Estimate())
	}

	ctx, cancel := context.WithCancel(t.Context())
	s, _ = NewSearch([]*Polyhedron{packing(2, 40, 40)}, Options{Tick: func() error { cancel(); return nil }})
	if err := s.Count(ctx); !errors.Is(err, context.Canceled) || s.Counts().Complete {
		t.Errorf("a cancelled count gives %v and %+v", err, s.Counts())
	}
}

func TestForeignPositionIsRefused(t *testing.T) {
	for _, job := range []Job{{}, {1, 99, 100}, {5, 0}, {0}, {1, -1, 7}} {
		state := &State{Tallies: []Tally{{Started: true, Queue: Queue{Stack: []Job{job}}}, {}}}
		s, _ := NewSearch([]*Polyhedron{packing(1, 3, 3)}, Options{State: state})
		if err := s.Count(t.Context()); !errors.Is(err, ErrBadState) {
			t.Errorf("job %v gives %v", job, err)
		}
	}
}

func TestShardsAreBalanced(t *testing.T) {
	const shards = 16
	p := packing(3, 15, 15)
	var most, total int
	for shard := range shards {
		n, _ := count(t, []*Polyhedron{p}, Options{Shard: shard, Shards: shards})
		most, total = max(most, n), total+n
	}
	if want, _ := count(t, []*Polyhedron{p}, Options{}); total != want || most*shards > total*3/2 {
		t.Errorf("the largest of %d shards has %d of %d vertices; the whole has %d", shards, most, total, want)
	}
}

func TestEstimateIsCloseHalfway(t *testing.T) {
	factors := []*Polyhedron{packing(3, 15, 15)}
	want, _ := count(t, factors, Options{})
	s, _ := NewSearch(factors, Options{MaxWork: int64(want) * 180})
	if err := s.Count(t.Context()); !errors.Is(err, budget.ErrLimit) {
		t.Fatalf("got %v", err)
	}
	if got := s.Estimate() / float64(want); got < 0.75 || got > 1.33 {
		t.Errorf("the estimate is %.2f times the truth", got)
	}
}

func TestTooManyShardsAreRefused(t *testing.T) {
	if _, err := shardBorders(t.Context(), nil, mostShards+1); err == nil {
		t.Error("no error")
	}
}
