package face

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"runtime"
	"runtime/metrics"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

func errorOf[T any](_ T, err error) error { return err }

// crossPolytope is |x1| + ... + |xn| <= 1, whose vertices are very degenerate.
func crossPolytope(n int) *lp.Model {
	m := &lp.Model{}
	for j := range n {
		m.Variables = append(m.Variables, lp.Variable{Name: fmt.Sprint("x", j)})
	}
	for signs := range 1 << n {
		row := lp.Row{Name: fmt.Sprint("r", signs), Upper: big.NewRat(1, 1)}
		for j := range n {
			row.Terms = append(row.Terms, lp.Term{Variable: j, Coefficient: big.NewRat(int64(signs>>j&1*2-1), 1)})
		}
		m.Rows = append(m.Rows, row)
	}
	return m
}

// cycleModel has one optimum, with a large basis and long numbers.
func cycleModel(n int) *lp.Model {
	m := &lp.Model{}
	for j := range n {
		m.Variables = append(m.Variables, lp.Variable{Name: fmt.Sprint("x", j), Cost: big.NewRat(1, 1)})
		side := big.NewRat(int64(j%7), 1)
		terms := []lp.Term{{Variable: j, Coefficient: big.NewRat(5, 1)}, {Variable: (j + 1) % n, Coefficient: big.NewRat(2, 1)}}
		if j == n-1 {
			terms[0], terms[1] = terms[1], terms[0]
		}
		m.Rows = append(m.Rows, lp.Row{Name: fmt.Sprint("r", j), Terms: terms, Lower: side, Upper: side})
	}
	return m
}

func TestBadOptionsAreNamed(t *testing.T) {
	ctx := t.Context()
	f := faceOf(t, crossPolytope(3))
	count := func(opts Options) error { return errorOf(f.Count(ctx, &opts)) }
	stream := func(sink Sink) error { return errorOf(f.Stream(ctx, nil, []Sink{sink}, nil)) }
	discard := func([]byte) error { return nil }
	listed := func(f *Face, opts *Options) (err error) {
		for _, err = range f.Vertices(ctx, opts) {
		}
		return err
	}
	byHand := &Face{Solution: f.Solution, Factors: f.Factors}
	for i, c := range []struct {
		err  error
		want string
	}{
		{errorOf(New(ctx, nil)), "Solution"},
		{errorOf(New(ctx, &pivot.Solution{Model: f.Solution.Model})), "Solution"},
		{count(Options{Method: 3}), "Options.Method"},
		{listed(f, &Options{Method: -1}), "Options.Method"},
		{count(Options{Shard: 1}), "Options.Shard"},
		{count(Options{Shard: -1}), "Options.Shard"},
		{count(Options{Shards: 2}), "Options.Shard"},
		{count(Options{Shard: 3, Shards: 2}), "Options.Shard"},
		{count(Options{Shard: -2, Shards: -1}), "Options.Shard"},
		{count(Options{Resume: []byte("{")}), "checkpoint"},
		{stream(Sink{}), "Sink.Write"},
		{stream(Sink{Variables: []int{3}, Write: discard}), "Sink.Variables"},
		{stream(Sink{Variables: []int{-1}, Write: discard}), "Sink.Variables"},
		{errorOf(f.FactorSkeleton(ctx, 1, 0)), "factor 1"},
		{errorOf(f.FactorSkeleton(ctx, -1, 0)), "factor -1"},
		{listed(byHand, nil), "Face"},
		{errorOf(byHand.Count(ctx, nil)), "Face"},
		{errorOf(byHand.Stream(ctx, nil, nil, nil)), "Face"},
		{errorOf(byHand.Skeleton(ctx, 0)), "Face"},
		{errorOf(byHand.FactorSkeleton(ctx, 0, 0)), "Face"},
		{errorOf(byHand.Analyze(ctx, nil)), "Face"},
		{errorOf((*Face)(nil).Integer(ctx, nil)), "Face"},
	} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.want) {
			t.Errorf("case %d: error %v, want one that names %s", i, c.err, c.want)
		}
	}
}

func TestExtremeOptionsStillWork(t *testing.T) {
	f := faceOf(t, crossPolytope(3))
	for _, n := range []int{-1, math.MinInt, math.MaxInt} {
		counts, err := f.Count(t.Context(), &Options{Threads: n, MaxWork: int64(n), CheckpointEvery: -1})
		if err != nil || !counts.Complete || counts.Vertices.Int64() != 6 {
			t.Errorf("%d: counts %v, error %v", n, counts, err)
		}
		graph, err := f.Skeleton(t.Context(), n)
		if err != nil || len(graph.Edges) != 12 {
			t.Errorf("%d: skeleton %v, error %v", n, graph, err)
		}
		a, err := f.Analyze(t.Context(), &AnalysisOptions{Threads: n})
		if err != nil || !a.Complete {
			t.Errorf("%d: analysis %v, error %v", n, a, err)
		}
		points, err := f.Integer(t.Context(), &IntegerOptions{All: true, MaxPoints: n, MaxNodes: n})
		if err != nil || len(points.Points) != 7 {
			t.Errorf("%d: integer points %v, error %v", n, points, err)
		}
	}
}

// goroutinesOfAllStages returns how many goroutines start from solving a model
// under a limit on threads to the end of every search of its face.
func goroutinesOfAllStages(t *testing.T, m *lp.Model, threads int) uint64 {
	ctx := t.Context()
	created := []metrics.Sample{{Name: "/sched/goroutines-created:goroutines"}}
	runtime.GC() // The collector starts its own workers on first use.
	metrics.Read(created)
	before := created[0].Value.Uint64()

	s, err := pivot.Solve(ctx, m, &pivot.Options{Threads: threads})
	if err != nil {
		t.Fatal(err)
	}
	f, err := New(ctx, s)
	if err != nil {
		t.Fatal(err)
	}
	sinks := []Sink{{Write: func([]byte) error { return nil }}}
	for _, err := range []error{
		errorOf(f.Count(ctx, &Options{Method: DoubleDescription})),
		errorOf(f.Count(ctx, nil)),
		errorOf(f.Stream(ctx, sinks, sinks, nil)),
		errorOf(f.Skeleton(ctx, 100)),
		errorOf(f.Analyze(ctx, nil)),
		errorOf(f.Integer(ctx, nil)),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	metrics.Read(created)
	return created[0].Value.Uint64() - before
}

func TestOneThreadStartsNoWorker(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	product, _ := disguisedProduct(rand.New(rand.NewPCG(1, 1)), 5)
	for name, m := range map[string]*lp.Model{"product": product, "degenerate": crossPolytope(6), "large basis": cycleModel(250)} {
		if n := goroutinesOfAllStages(t, m, 2); n == 0 {
			t.Errorf("%s: two threads started no goroutine, so the test shows nothing", name)
		}
		if n := goroutinesOfAllStages(t, m, 1); n != 0 {
			t.Errorf("%s: one thread started %d goroutines", name, n)
		}
	}
}
