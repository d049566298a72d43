package basisgraph

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/basisgraph/internal/product"
	"github.com/alloptima/alloptima/basisgraph/internal/walk"
	"github.com/alloptima/alloptima/internal/exact"
)

// listBases fills in the bases, edges and dual solutions: all of them if the limits
// allow, and otherwise those nearest the start.
func (e *explorer) listBases(ctx context.Context, r *walk.Reduction, o *Options) {
	c, limits := &e.Counts, o.limits()
	entrySize := int64(1 + len(e.Solution.Slacks))
	length := int(max(1, min(limits.lists.bases, limits.lists.size/entrySize)))
	if o.MaxBases > 0 {
		length = min(length, o.MaxBases)
	}
	allFit := c.BasesExact && atMost(c.Bases, int64(length)) && atMost(c.Edges, limits.lists.edges)
	if !allFit && o.MaxBases <= 0 {
		length = sampleOf(entrySize)
	}
	r.ExtendRecords(ctx, length, limits.lists.edges, c.BasesExact && e.AllVertices)
	list := product.New(ctx, r, e.signs, e.vertices, e.Rays, product.Options{
		MaxBases: length, MinBases: sampleLength, MaxEdges: limits.lists.edges,
		MaxSize: limits.lists.size, MaxWork: limits.readWork, PaperOnly: o.Bases == Reached,
		// The number of a further CPF is settled only when all of them are listed.
		FixedVertices: e.numbered.vertices > 0 && !allFit,
	})
	if atMost(c.Duals, sampleLength) {
		list.AddDuals(ctx, int(c.Duals.Int64()))
	}
	vertexPlace := e.numberVertices(list.Vertices)
	dualPlace := e.numberDuals(list)
	basisPlace := e.numberBases(list, vertexPlace, dualPlace)
	paper := e.numberEdges(list.Edges, basisPlace)
	e.addFaceEdges()
	e.joinDuals(list, dualPlace)
	e.listBlocks(r.Blocks)
	e.searchTree(paper)
	e.markWholeLists()
}

// numberVertices lists the vertices that the bases have added, sorts those whose
// numbers are not settled, and returns the place of each.
func (e *explorer) numberVertices(vertices []product.Vertex) (place []int) {
	settled := e.numbered.vertices
	if len(vertices) == len(e.vertices) {
		settled = len(vertices)
	}
	for i, v := range vertices {
		if i >= len(e.Vertices) {
			e.addVertex(v.X, v.Positive)
		}
		e.Vertices[i].BasisCount, e.Vertices[i].TransitionCount = v.Bases, v.Transitions
	}
	order, place := exact.Order(len(vertices), func(i, j int) int {
		if min(i, j) < settled {
			return i - j
		}
		return exact.Compare(vertices[i].X, vertices[j].X)
	})
	e.Vertices, e.vertices = exact.Pick(e.Vertices, order), exact.Pick(vertices, order)
	for i, edge := range e.VertexEdges {
		e.VertexEdges[i] = [2]int{place[edge[0]], place[edge[1]]}
	}
	e.Counts.Vertices = atLeast(e.Counts.Vertices, len(vertices))
	return place
}

// numberDuals lists the dual solutions, and returns the place of each.
func (e *explorer) numberDuals(list *product.List) (place []int) {
	duals := list.Duals()
	order, place := exact.Order(len(duals), func(i, j int) int {
		if c := exact.Compare(duals[i].Prices, duals[j].Prices); c != 0 {
			return c
		}
		return exact.Compare(duals[i].ReducedCosts, duals[j].ReducedCosts)
	})
	for _, i := range order {
		e.Duals = append(e.Duals, Dual{Prices: duals[i].Prices, ReducedCosts: duals[i].ReducedCosts, BasisCount: list.DualBases(i)})
	}
	return place
}

// joinDuals lists the dual edges that the listed bases reveal and, unless the dual
// solutions are many, those that the walk met elsewhere.
func (g *Graph) joinDuals(list *product.List, dualPlace []int) {
	join := func(a, b int) { g.DualEdges = append(g.DualEdges, [2]int{min(a, b), max(a, b)}) }
	for _, e := range g.Edges {
		if e.Kind == DualEdge {
			join(g.Bases[e.From].Dual, g.Bases[e.To].Dual)
		}
	}
	if len(g.Duals) <= sampleLength {
		for _, e := range list.DualEdges() {
			join(dualPlace[e[0]], dualPlace[e[1]])
		}
	}
	slices.SortFunc(g.DualEdges, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	g.DualEdges = slices.Clone(slices.Compact(g.DualEdges))
}

// numberBases lists the bases, and returns the place of each.
func (e *explorer) numberBases(list *product.List, vertexPlace, dualPlace []int) (place []int) {
	// The bases that the default options list come first.
	rank := make([]int, len(list.Bases))
	for i, b := range list.Bases {
		rank[i] = len(e.numbered.bases) + vertexPlace[b.Vertex]
		if number, settled := e.numbered.bases[b.Nonbasic]; settled {
			rank[i] = int(number)
		}
	}
	order, place := exact.Order(len(list.Bases), func(i, j int) int {
		return cmp.Or(rank[i]-rank[j], strings.Compare(list.Bases[i].Nonbasic, list.Bases[j].Nonbasic))
	})
	e.Start = place[0]
	e.Bases = make([]Basis, len(order))
	e.keys = keyList{make([]string, len(order)), list.Index}
	for k, i := range order {
		from := list.Bases[i]
		b := Basis{Vertex: vertexPlace[from.Vertex], Dual: from.Dual, Rays: from.Rays, Transition: from.Transition}
		e.Vertices[b.Vertex].Bases = append(e.Vertices[b.Vertex].Bases, k)
		if b.Optimal() {
			b.Dual = dualPlace[b.Dual]
			e.Duals[b.Dual].Bases = append(e.Duals[b.Dual].Bases, k)
		}
		e.Bases[k] = b
		e.keys.keys[k] = from.Nonbasic
		e.keys.index[from.Nonbasic] = int32(k)
	}
	return place
}

// numberEdges lists the edges, and tells for each whether the paper's rule allows it.
func (g *Graph) numberEdges(found []product.Edge, basisPlace []int) (paper []bool) {
	edges := make([]Edge, len(found))
	paper = make([]bool, len(found))
	for i, e := range found {
		edge := Edge{basisPlace[e.From], basisPlace[e.To], int(e.Enter), int(e.Leave), Kind(e.Kind)}
		edges[i] = edge.Leaving(min(edge.From, edge.To))
		paper[i] = e.Paper
	}
	order, _ := exact.Order(len(edges), func(i, j int) int { return compareEdges(edges[i], edges[j]) })
	g.Edges = exact.Pick(edges, order)
	return exact.Pick(paper, order)
}

// addFaceEdges adds the edges of the face that the listed bases reveal: an
// alternate pivot runs along one, and so does a ray.
func (g *Graph) addFaceEdges() {
	for _, e := range g.Edges {
		if e.Kind == AlternateEdge {
			g.VertexEdges = append(g.VertexEdges, [2]int{g.Bases[e.From].Vertex, g.Bases[e.To].Vertex})
		}
	}
	slices.SortFunc(g.VertexEdges, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	g.VertexEdges = slices.Compact(g.VertexEdges)
	for i := range g.Vertices {
		v := &g.Vertices[i]
		for _, b := range v.Bases {
			v.Rays = append(v.Rays, g.Bases[b].Rays...)
		}
		slices.Sort(v.Rays)
		v.Rays = slices.Compact(v.Rays)
	}
}
