package lift

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/enum"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/factor"
)

// Graph returns the sorted graph of a product, with at most limit vertices and
// limit rays if limit is positive.
func Graph(ctx context.Context, product *factor.Product, limit, threads int) (*enum.Graph, error) {
	s := &enum.Graph{Vertices: [][]*big.Rat{slices.Clone(product.Origin)}, Complete: true}
	for _, f := range product.Factors {
		if ctx.Err() != nil {
			s.Complete = false
			break
		}
		p := &enum.Polyhedron{Dimension: f.Dimension, Rows: f.Rows}
		for _, move := range f.Moves {
			p.Outputs = append(p.Outputs, append([]*big.Rat{new(big.Rat)}, move...))
		}
		// Once the product is full, a further factor only adds one CPF.
		room := 0
		if limit > 0 {
			room = (limit-1)/len(s.Vertices) + 1
		}
		g, err := p.Graph(ctx, room, limit, threads)
		if err != nil {
			return nil, err
		}
		multiply(s, f.Variables, g, limit)
	}
	sortGraph(s)
	return s, nil
}

// multiply makes s the product of itself and a factor's graph, cut at limit.
func multiply(s *enum.Graph, variables []int, g *enum.Graph, limit int) {
	old, n := *s, len(s.Vertices)
	*s = enum.Graph{Rays: old.Rays, Complete: old.Complete && g.Complete}
	add := func(x, offset []*big.Rat) []*big.Rat {
		if !slices.ContainsFunc(offset, func(a *big.Rat) bool { return a.Sign() != 0 }) {
			return x
		}
		x = slices.Clone(x)
		for k, v := range variables {
			if offset[k].Sign() != 0 {
				x[v] = new(big.Rat).Add(x[v], offset[k])
			}
		}
		return x
	}
	fits := func(i int) bool {
		s.Complete = s.Complete && (limit <= 0 || i < limit)
		return limit <= 0 || i < limit
	}
	// Old vertex i with the factor's vertex k is k*n + i.
	for k, offset := range g.Vertices {
		for i, x := range old.Vertices {
			if fits(k*n + i) {
				s.Vertices = append(s.Vertices, add(x, offset))
			}
		}
		for _, e := range old.Edges {
			s.Edges = append(s.Edges, [2]int{k*n + e[0], k*n + e[1]})
		}
		for _, e := range old.RayEdges {
			s.RayEdges = append(s.RayEdges, [2]int{k*n + e[0], e[1]})
		}
	}
	for _, ray := range g.Rays {
		if fits(len(s.Rays)) {
			s.Rays = append(s.Rays, add(exact.Zeros(len(old.Vertices[0])), ray))
		}
	}
	for i := range n {
		for _, e := range g.Edges {
			s.Edges = append(s.Edges, [2]int{e[0]*n + i, e[1]*n + i})
		}
		for _, e := range g.RayEdges {
			s.RayEdges = append(s.RayEdges, [2]int{e[0]*n + i, len(old.Rays) + e[1]})
		}
	}
	s.Edges = slices.DeleteFunc(s.Edges, func(e [2]int) bool { return max(e[0], e[1]) >= len(s.Vertices) })
	s.RayEdges = slices.DeleteFunc(s.RayEdges, func(e [2]int) bool { return e[0] >= len(s.Vertices) || e[1] >= len(s.Rays) })
}

func sortGraph(s *enum.Graph) {
	vertex, ray := exact.Sort(s.Vertices), exact.Sort(s.Rays)
	for i, e := range s.Edges {
		s.Edges[i] = [2]int{min(vertex[e[0]], vertex[e[1]]), max(vertex[e[0]], vertex[e[1]])}
	}
	for i, e := range s.RayEdges {
		s.RayEdges[i] = [2]int{vertex[e[0]], ray[e[1]]}
	}
	byEnds := func(a, b [2]int) int { return cmp.Or(a[0]-b[0], a[1]-b[1]) }
	slices.SortFunc(s.Edges, byEnds)
	slices.SortFunc(s.RayEdges, byEnds)
}
