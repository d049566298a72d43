package enum

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/enum/bitset"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/fraction"
	"github.com/alloptima/alloptima/internal/kernel"
)

// Graph is the vertices, rays and edges of a polyhedron, or some of each.
type Graph struct {
	Vertices, Rays  [][]*big.Rat // These are outputs. A ray's are a primitive integer vector.
	Edges, RayEdges [][2]int     // An edge has two vertices, and a ray edge a vertex and a ray.
	Complete        bool
}

// Graph returns the graph of p, with at most the given numbers of vertices and
// rays; 0 means no limit. Constants in p's outputs must be zero. When ctx ends,
// the graph is incomplete, but has at least one vertex. So it is when limits are
// set and the work goes far beyond what so many vertices should take.
func (p *Polyhedron) Graph(ctx context.Context, vertices, rays, threads int) (*Graph, error) {
	// The slacks of all constraints ride along, to show which are zero.
	n := len(p.Outputs)
	coordinates := exact.Identity(p.Dimension + 1)[1:]
	traced := &Polyhedron{Dimension: p.Dimension, Rows: p.Rows, Outputs: slices.Concat(p.Outputs, p.Rows, coordinates)}
	opts := Options{Threads: threads}
	if vertices > 0 {
		opts.MaxWork = graphWork + vertexWork*int64(min(vertices, 1<<30))
	}
	search, err := NewSearch([]*Polyhedron{traced}, opts)
	if err != nil {
		return nil, err
	}
	g := &Graph{Complete: true}
	var zeros []bitset.Set // It has those of the vertices, then those of the rays.
	collect := func(list func(context.Context, *Sink) error, into *[][]*big.Rat, limit int, rays bool) error {
		keep := func(outputs []*big.Rat, set bitset.Set) error {
			if limit > 0 && len(*into) == limit {
				return budget.ErrEnough
			}
			*into = append(*into, outputs)
			zeros = append(zeros, set)
			return nil
		}
		err := list(ctx, &Sink{
			PointWork: int64(200 * len(traced.Outputs)),
			NewBatch:  func() Batch { return &graphBatch{outputs: n, rays: rays, keep: keep} },
		})
		atLimit := errors.Is(err, budget.ErrEnough) || errors.Is(err, budget.ErrLimit)
		cancelled := err != nil && ctx.Err() != nil
		if atLimit || cancelled {
			g.Complete = false
			return nil
		}
		return err
	}
	if err := collect(search.ListVertices, &g.Vertices, vertices, false); err != nil {
		return nil, err
	}
	if len(g.Vertices) == 0 {
		g.Vertices = [][]*big.Rat{exact.Zeros(n)}
		return g, nil
	}
	if search.workLeft() > 0 {
		if err := collect(search.ListRays, &g.Rays, rays, true); err != nil {
			return nil, err
		}
	} else {
		g.Complete = false
	}
	g.connect(ctx, traced.Outputs[n:], zeros, search.workLeft())
	return g, nil
}

// The work that a graph with limits may take, in all and for each vertex.
const (
	graphWork  = 2e8
	vertexWork = 2e5
)

// graphBatch splits each point into its outputs and the set of its zero slacks.
type graphBatch struct {
	outputs int
	rays    bool
	keep    func([]*big.Rat, bitset.Set) error
	points  [][]*big.Rat
	zeros   []bitset.Set
}

func (b *graphBatch) Add(parts []*fraction.Vector) {
	v := parts[0]
	zeros := make(bitset.Set, bitset.Words(v.Len()-b.outputs))
	for i := b.outputs; i < v.Len(); i++ {
		if v.IsZero(i) {
			zeros.Add(i - b.outputs)
		}
	}
	point := make([]*big.Rat, b.outputs)
	for i := range point {
		point[i] = v.Rat(i)
	}
	if b.rays {
		point, _ = exact.Primitive(point)
	}
	b.points = append(b.points, point)
	b.zeros = append(b.zeros, zeros)
}

func (b *graphBatch) Flush() error {
	for i, point := range b.points {
		if err := b.keep(point, b.zeros[i]); err != nil {
			return err
		}
	}
	return nil
}

// connect finds the edges. A vertex and a vertex or ray span one if the
// constraints that are zero at both leave one dimension free. With all vertices
// and rays known, that is so just if no third is zero on all of them.
// Otherwise it takes a rank, and an edge for which work is short is left out.
func (g *Graph) connect(ctx context.Context, constraints [][]*big.Rat, zeros []bitset.Set, work budget.Work) {
	need := len(constraints[0]) - 2
	shared := make(bitset.Set, len(zeros[0]))
	whole := g.Complete
	for a := range g.Vertices {
		var near []int
		for b := range zeros {
			if b != a && shared.Intersect(zeros[a], zeros[b]) >= need {
				near = append(near, b)
			}
		}
		for _, b := range near {
			if ctx.Err() != nil {
				g.Complete = false
				return
			}
			if b < a {
				continue
			}
			shared.Intersect(zeros[a], zeros[b])
			simple := zeros[a].Count() == need+1 || b < len(g.Vertices) && zeros[b].Count() == need+1
			blocks := func(c int) bool { return c != b && zeros[c].Contains(shared) }
			if !simple && slices.ContainsFunc(near, blocks) {
				continue
			}
			if !simple && !whole {
				work -= int64(100 * len(constraints[0]) * shared.Count())
				if work < 0 || rank(constraints, shared) < need {
					continue
				}
			}
			if b < len(g.Vertices) {
				g.Edges = append(g.Edges, [2]int{a, b})
			} else {
				g.RayEdges = append(g.RayEdges, [2]int{a, b - len(g.Vertices)})
			}
		}
	}
}

// rank returns the rank of the chosen rows, less their constants.
func rank(rows [][]*big.Rat, chosen bitset.Set) int {
	matrix := [][]*big.Rat{nil}
	for i, row := range rows {
		if chosen.Has(i) {
			matrix = append(matrix, row)
		}
	}
	d := kernel.New(matrix, len(rows[0]), kernel.Options{})
	rank := 0
	for r := 1; r < d.Rows(); r++ {
		for c := 1; c < d.Cols(); c++ {
			if d.Nonbasic(c) >= d.Bounded() && d.Sign(r, c) != 0 {
				d.Pivot(r, c)
				rank++
				break
			}
		}
	}
	return rank
}
