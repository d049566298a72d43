package basisgraph

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/basisgraph/internal/product"
	"github.com/alloptima/alloptima/basisgraph/internal/walk"
	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/pivot"
)

// Explore finds the optimal CPFs of a solved model, and then its optimal-basis
// graph. The model may be infeasible or unbounded.
//
// When a limit or the context ends the search, Explore returns what it has, with
// Graph.Stopped set and a nil error. A result that no context stopped depends on
// neither the machine nor the number of threads.
func Explore(ctx context.Context, s *pivot.Solution, opts *Options) (*Graph, error) {
	if opts == nil {
		opts = &Options{}
	}
	if opts.Bases < Optimal || opts.Bases > All {
		return nil, fmt.Errorf("basisgraph: option Bases: unknown set of bases: %v", opts.Bases)
	}
	if err := checkWalk(s, opts.Search); err != nil {
		return nil, err
	}
	if opts.Run != nil && (opts.Bases != All || opts.Run.Solution == nil || opts.Run.Solution.Model != s.Model) {
		return nil, errors.New("basisgraph: option Run: it needs the set All, and a run of pivot.Simplex on the solution's model")
	}
	if opts.Bases == All {
		return exploreAll(ctx, s, *opts)
	}
	g := &Graph{Solution: s, Set: opts.Bases, Search: opts.Search, CountOnly: opts.CountOnly, maxBases: opts.MaxBases}
	if s.Status != pivot.Optimal {
		return g, nil
	}
	e := &explorer{Graph: g, opts: *opts}
	e.opts.Threads = cmp.Or(opts.Threads, s.Threads)
	if err := e.explore(ctx); err != nil {
		return nil, err
	}

	if len(g.Duals) == 0 && !g.CountOnly {
		g.Duals = []Dual{{Prices: s.Prices, ReducedCosts: s.ReducedCosts}}
	}
	if c := &g.Counts; !c.BasesExact && opts.MaxBases == 0 {
		// Each pair of a CPF and a dual solution has an optimal basis.
		pairs := new(big.Int).Mul(c.Vertices, c.Duals)
		c.Bases, c.OptimalBases = larger(c.Bases, pairs), larger(c.OptimalBases, pairs)
	}
	if !g.CompleteFor(Everything) {
		g.Stopped = cmp.Or(context.Cause(ctx), ErrLimit)
	}
	return g, nil
}

// An explorer fills in a graph.
type explorer struct {
	*Graph
	opts Options

	signs    *product.Signs
	vertices []product.Vertex // in the order of Graph.Vertices

	// numbered holds the numbers that the default options give, if these are others.
	numbered struct {
		vertices int              // So many are in their places.
		bases    map[string]int32 // by the nonbasic set
	}
}

func (e *explorer) explore(ctx context.Context) (err error) {
	e.Lines = e.Solution.Lines
	e.Counts = Counts{Vertices: big.NewInt(1), Rays: new(big.Int)}
	e.forgetBases()
	solution := e.Solution
	if e.opts.Threads != solution.Threads {
		limited := *solution // The face takes its limit on threads from its solution.
		limited.Threads = e.opts.Threads
		solution = &limited
	}
	err = e.findFace(ctx, solution)
	switch {
	case err != nil && ctx.Err() != nil:
		e.listStart()
		if e.Hull != nil {
			bounds := e.Hull.LowerBounds(ctx)
			e.Counts.Vertices, e.Counts.Rays = bounds.Vertices, bounds.Rays
		}
		return nil
	case err != nil:
		return err
	case e.CountOnly:
		err = e.countVertices(ctx, &e.opts)
	default:
		err = e.listVertices(ctx)
	}
	if err != nil {
		return err
	}
	if e.needsDefaultNumbers() {
		return e.extendDefault(ctx)
	}
	e.findBases(ctx, &e.opts, e.announce)
	return nil
}

// findFace finds the verdict, tells it, and then splits the face into factors.
func (e *explorer) findFace(ctx context.Context, s *pivot.Solution) (err error) {
	e.Hull, err = face.NewAffineHull(ctx, s)
	if err != nil {
		return err
	}
	if e.opts.Verdict != nil {
		e.opts.Verdict(e.Hull)
	}
	e.Face, err = e.Hull.Face(ctx)
	return err
}

// needsDefaultNumbers reports whether the options could list other CPFs or more bases
// than the defaults do, and so number them otherwise.
func (e *explorer) needsDefaultNumbers() bool {
	o := &e.opts
	isDefault := o.Bases == Optimal && o.Search == DepthFirst && o.MaxBases == 0
	return !o.CountOnly && !isDefault && (!e.AllVertices || e.listsMoreBases())
}

func (e *explorer) listsMoreBases() bool {
	return e.Set == Optimal && (e.opts.MaxBases < 0 || e.opts.MaxBases > sampleLength)
}

// extendDefault lists what the default options would, and then what the caller's do.
func (e *explorer) extendDefault(ctx context.Context) error {
	var slow func()
	if e.AllVertices {
		slow = e.announce
	}
	e.findBases(ctx, &Options{Progress: e.opts.Progress}, slow)
	if e.listsMoreBases() {
		withinLimit := e.opts.MaxBases < 0 || len(e.Bases) <= e.opts.MaxBases
		if withinLimit && (e.has(Everything) || ctx.Err() != nil) {
			return nil
		}
		e.numbered.bases = e.keys.index
	}
	e.forgetBases()
	if e.opts.lifted() && !e.AllVertices {
		if err := e.listOtherVertices(ctx); err != nil {
			return err
		}
	}
	e.numbered.vertices = len(e.Vertices)
	e.findBases(ctx, &e.opts, e.announce)
	return nil
}

// announce calls BeforeLongWalk, the first time.
func (e *explorer) announce() {
	if before := e.opts.BeforeLongWalk; before != nil {
		e.opts.BeforeLongWalk = nil
		before(e.Graph)
	}
}

// forgetBases leaves the graph as it is before any basis is walked.
func (e *explorer) forgetBases() {
	e.Bases, e.Edges, e.Duals, e.keys = nil, nil, nil, keyList{}
	e.DualEdges, e.Blocks = nil, nil
	e.Start, e.AllBases, e.AllDuals = 0, false, false
	e.Counts.setBases(walk.Multiply(nil), false)
	for i := range e.Vertices {
		e.Vertices[i].Bases = nil
	}
}

func (c *Counts) setBases(t walk.Totals, exact bool) {
	c.Bases, c.OptimalBases, c.Duals, c.Blocks = t.Bases, t.Optimal, t.Duals, t.Blocks
	c.Edges, c.EdgesByKind = t.Edges, t.EdgesByKind
	c.BasesExact = exact
}

// findBases counts the bases and, unless only counts are wanted, lists them.
func (e *explorer) findBases(ctx context.Context, o *Options, slow func()) {
	limits := o.limits()
	r, err := walk.Count(ctx, e.Face, walk.Options{
		Set: walk.Set(o.Bases), BreadthFirst: o.Search == BreadthFirst, Threads: budget.Threads(e.opts.Threads), Record: !o.CountOnly,
		MaxBases: limits.walkBases, ReduceWork: limits.reduceWork, WalkWork: limits.walkWork,
		Slow: slow, Progress: o.Progress,
	})
	if err != nil {
		return // A limit or the context ended it, as Stopped will say.
	}
	e.Counts.setBases(walk.Multiply(r.Blocks), r.Complete())
	notBegun := func(b *walk.Block) bool { return len(b.Record.Nodes) == 0 }
	if !o.CountOnly && !slices.ContainsFunc(r.Blocks, notBegun) {
		e.listBases(ctx, r, o)
	}
}
