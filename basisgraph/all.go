package basisgraph

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// exploreAll returns the graph of every feasible basis. Those are the optimal bases
// of the same model without an objective, so the usual walk finds them. The
// objective then ranks the vertices, and marks what is optimal.
func exploreAll(ctx context.Context, s *pivot.Solution, opts Options) (*Graph, error) {
	run, verdict := opts.Run, opts.Verdict
	opts.Verdict = nil // It is for the optima alone.
	opts.Bases, opts.Run, opts.BeforeLongWalk = Optimal, nil, nil
	if s.Status == pivot.Infeasible {
		return emptyGraph(s, opts, run), nil
	}
	flat, err := withoutObjective(ctx, s, run)
	if err != nil && ctx.Err() != nil {
		g := emptyGraph(s, opts, run)
		g.Counts.VerticesExact, g.Counts.BasesExact = false, false
		g.markWholeLists()
		g.Stopped = context.Cause(ctx)
		return g, nil
	}
	if err != nil {
		return nil, err
	}
	optima := emptyGraph(s, opts, nil)
	if s.Status == pivot.Optimal {
		opts.Verdict = verdict
		if optima, err = exploreOptima(ctx, s, &opts, flat == s); err != nil {
			return nil, err
		}
		opts.Verdict = nil
	}
	g := new(Graph)
	if flat == s {
		*g = *optima
	} else if g, err = Explore(ctx, flat, &opts); err != nil {
		return nil, err
	}

	g.Set, g.Run = All, run
	g.Hull = optima.Hull
	g.Face, g.FaceCounts, g.Factors = optima.Face, optima.FaceCounts, nil
	if !g.CountOnly {
		if err := g.listClimb(ctx, s, optima); err != nil {
			return nil, err
		}
	}
	g.Solution = s
	g.Counts.addOptima(optima.Counts)
	if !g.CountOnly {
		g.markWholeLists()
	}
	switch {
	case g.CompleteFor(Everything):
		g.Stopped = nil
	case run != nil && run.Stopped != nil:
		g.Stopped = run.Stopped
	default:
		g.Stopped = cmp.Or(context.Cause(ctx), ErrLimit)
	}
	return g, nil
}

// exploreOptima is Explore, but leaves half of the time unless the optima are all there is.
func exploreOptima(ctx context.Context, s *pivot.Solution, opts *Options, everything bool) (*Graph, error) {
	if deadline, limited := ctx.Deadline(); limited && !everything {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Until(deadline)/2)
		defer cancel()
	}
	return Explore(ctx, s, opts)
}

// emptyGraph returns the complete graph of a model that has no bases to list.
func emptyGraph(s *pivot.Solution, opts Options, run *pivot.Run) *Graph {
	zero := new(big.Int)
	g := &Graph{Solution: s, Set: All, Search: opts.Search, CountOnly: opts.CountOnly, Run: run}
	g.Counts = Counts{
		Vertices: zero, Rays: zero, OptimalVertices: zero, VerticesExact: true,
		Bases: zero, OptimalBases: zero, Duals: zero, Edges: zero, EdgesByKind: [3]*big.Int{zero, zero, zero}, BasesExact: true,
	}
	g.markWholeLists()
	if run != nil {
		g.Stopped = run.Stopped
	}
	return g
}

// withoutObjective solves the model of s without its costs, at the basis of s if it
// has one. It returns s itself if the objective is constant anyway.
func withoutObjective(ctx context.Context, s *pivot.Solution, run *pivot.Run) (*pivot.Solution, error) {
	if s.Status == pivot.Optimal && len(exact.Sparse(s.ReducedCosts)) == 0 {
		return s, nil
	}
	if run != nil {
		// The path is listed even after the context has ended, and a model that has one is small.
		ctx = context.WithoutCancel(ctx)
	}
	m := *s.Model
	m.Variables = slices.Clone(m.Variables)
	for j := range m.Variables {
		m.Variables[j].Cost = nil
	}
	return pivot.Solve(ctx, &m, &pivot.Options{Start: s.Basis(), Threads: s.Threads})
}

// addOptima completes the counts of the model without an objective by those of the optima.
func (c *Counts) addOptima(optima Counts) {
	c.OptimalVertices, c.OptimalBases, c.Duals = optima.Vertices, optima.Bases, optima.Duals
	c.Vertices, c.Bases = larger(c.Vertices, optima.Vertices), larger(c.Bases, optima.Bases)
	c.VerticesExact = c.VerticesExact && optima.VerticesExact
	c.BasesExact = c.BasesExact && optima.BasesExact

	// Without an objective, a dual pivot was counted as a degenerate one.
	keepVertex := new(big.Int).Sub(c.Edges, c.EdgesByKind[AlternateEdge])
	dual := optima.EdgesByKind[DualEdge]
	c.EdgesByKind[DegenerateEdge] = atLeast(keepVertex.Sub(keepVertex, dual), 0)
	c.EdgesByKind[DualEdge] = dual
	c.Edges = larger(c.Edges, new(big.Int).Add(c.EdgesByKind[AlternateEdge], dual))
}

// A model with at most fewSlacks gets its lists even after the context has ended.
const fewSlacks = 200

// listClimb turns the lists of the model without an objective into those of s.
func (g *Graph) listClimb(ctx context.Context, s *pivot.Solution, optima *Graph) error {
	// The optimal graph may share its lists with g.
	g.Vertices, g.Bases, g.Edges = slices.Clone(g.Vertices), slices.Clone(g.Bases), slices.Clone(g.Edges)
	path := pathOf(g.Run)
	if len(path) > 0 && !g.AllBases {
		if err := g.listAround(ctx, path); err != nil {
			return err
		}
	}
	if len(path) > 0 || len(s.Slacks) <= fewSlacks {
		ctx = context.WithoutCancel(ctx)
	}
	g.rank(s)
	err := g.markOptimalBases(ctx, s, optima)
	if err != nil && ctx.Err() != nil {
		g.dropBases()
		return nil
	}
	if err != nil {
		return err
	}
	if len(g.Bases) > 0 {
		g.searchTree(make([]bool, len(g.Edges)))
	}
	return g.findRoute(ctx, path)
}

func (g *Graph) dropBases() {
	g.Bases, g.Edges, g.keys, g.Start = nil, nil, keyList{}, 0
	for i := range g.Vertices {
		g.Vertices[i].Bases = nil
	}
	for i := range g.Duals {
		g.Duals[i].Bases = nil
	}
}

// Gain returns how much the objective improves for each unit of a direction, such
// as one of Rays. It is negative if the objective gets worse.
func (g *Graph) Gain(direction []*big.Rat) *big.Rat { return gain(g.Solution.Model, direction) }

func gain(m *lp.Model, x []*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for j, v := range m.Variables {
		if v.Cost != nil {
			sum = exact.PlusProduct(sum, v.Cost, x[j])
		}
	}
	return exact.NegatedIf(m.Sense == lp.Minimize, sum)
}

// Improves reports whether an edge leads from From to a better objective value.
// Only the set All has such edges.
func (g *Graph) Improves(e Edge) bool {
	return g.Vertices[g.Bases[e.From].Vertex].Level < g.Vertices[g.Bases[e.To].Vertex].Level
}

// rank gives each vertex its objective value, and sorts the lists from the worst to the best.
func (g *Graph) rank(s *pivot.Solution) {
	m := s.Model
	gains := make([]*big.Rat, len(g.Vertices))
	for i, v := range g.Vertices {
		gains[i] = gain(m, v.X)
	}
	order, place := exact.Order(len(gains), func(i, j int) int {
		if c := gains[i].Cmp(gains[j]); c != 0 {
			return c
		}
		return exact.Compare(g.Vertices[i].X, g.Vertices[j].X)
	})
	g.Vertices, gains = exact.Pick(g.Vertices, order), exact.Pick(gains, order)
	level := 0
	for i := range g.Vertices {
		if i > 0 && gains[i].Cmp(gains[i-1]) != 0 {
			level++
		}
		v := &g.Vertices[i]
		v.Level, v.Bases = level, nil
		v.Objective = new(big.Rat).Add(exact.NegatedIf(m.Sense == lp.Minimize, gains[i]), cmp.Or(m.Constant, new(big.Rat)))
		v.Suboptimal = s.Status != pivot.Optimal || v.Objective.Cmp(s.Objective) != 0
	}
	edges := make([][2]int, len(g.VertexEdges))
	for i, e := range g.VertexEdges {
		edges[i] = [2]int{min(place[e[0]], place[e[1]]), max(place[e[0]], place[e[1]])}
	}
	g.VertexEdges = edges
	g.sortBases(place)
	g.addFaceEdges()
}

// sortBases renumbers the bases and edges after each vertex has moved to a new place.
func (g *Graph) sortBases(vertexPlace []int) {
	if len(g.Bases) == 0 {
		return
	}
	for i, b := range g.Bases {
		g.Bases[i].Vertex = vertexPlace[b.Vertex]
	}
	order, place := exact.Order(len(g.Bases), func(i, j int) int {
		return cmp.Or(g.Bases[i].Vertex-g.Bases[j].Vertex, strings.Compare(g.keys.keys[i], g.keys.keys[j]))
	})
	g.Bases, g.Start = exact.Pick(g.Bases, order), place[g.Start]
	g.keys = keyList{exact.Pick(g.keys.keys, order), make(map[string]int32, len(order))}
	for i, b := range g.Bases {
		g.keys.index[g.keys.keys[i]] = int32(i)
		g.Vertices[b.Vertex].Bases = append(g.Vertices[b.Vertex].Bases, i)
	}
	for i, e := range g.Edges {
		e.From, e.To = place[e.From], place[e.To]
		g.Edges[i] = e.Leaving(min(e.From, e.To))
	}
	slices.SortFunc(g.Edges, compareEdges)
}
