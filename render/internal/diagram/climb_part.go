package diagram

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/alloptima/alloptima/render/internal/lists"
)

// chooseVertices returns the vertices to draw, sorted, and says what they leave out.
func (c *climber) chooseVertices() []int {
	total := Quantity(c.Counts.Vertices, c.Counts.VerticesExact, "CPF", "CPFs")
	most := c.style.MaxVertices
	if most == 0 || len(c.Vertices) <= most && len(c.VertexEdges) <= c.style.MaxEdges {
		if !c.AllVertices {
			c.Part = fmt.Sprintf("%d of %s drawn", len(c.Vertices), total)
		}
		return lists.Indexes(len(c.Vertices))
	}
	if len(c.Path) == 0 {
		centre, name := c.summit()
		vertices := nearest(len(c.Vertices), c.VertexEdges, []int{centre}, most*3/4, c.style.MaxEdges*3/4)
		c.Part = fmt.Sprintf("only %s and its surroundings are drawn, %d of %s", name, len(vertices), total)
		return vertices
	}
	path := slices.Compact(lists.Map(c.Path, c.vertexOf))
	what := "the path is"
	if longest := max(most, longestClimb); len(path) > longest {
		path, what = path[:longest], "the start of the path is"
	}
	vertices := c.withNeighbours(path)
	if len(vertices) > len(path) {
		what = "the path and some of its neighbours are"
	}
	if len(vertices) < len(c.Vertices) || !c.AllVertices {
		c.Part = fmt.Sprintf("only %s drawn, %d of %s", what, len(vertices), total)
	}
	return vertices
}

// summit returns the best vertex that has a listed basis, or the best from which a
// ray improves, and a name for it.
func (c *climber) summit() (vertex int, name string) {
	improves := func(ray int) bool { return c.Gain(c.Rays[ray]).Sign() > 0 }
	for i, v := range slices.Backward(c.Vertices) {
		if slices.ContainsFunc(v.Rays, improves) {
			return i, "the start of an improving ray"
		}
	}
	vertex = len(c.Vertices) - 1
	if len(c.Bases) > 0 {
		vertex = c.vertexOf(len(c.Bases) - 1)
	}
	if c.Vertices[vertex].Suboptimal {
		return vertex, "the best CPF found"
	}
	return vertex, "an optimum"
}

// withNeighbours adds to the vertices of a path one neighbour of each in turn, while
// there is room. The better neighbours come first, as those are what a rule passed over.
func (c *climber) withNeighbours(path []int) []int {
	neighbours := make(map[int][]int)
	for _, e := range c.VertexEdges {
		neighbours[e[0]] = append(neighbours[e[0]], e[1])
		neighbours[e[1]] = append(neighbours[e[1]], e[0])
	}
	vertices := slices.Compact(slices.Sorted(slices.Values(path)))
	drawn := func(v int) bool { return slices.Contains(vertices, v) }
	edges := len(path)
	for grew := true; grew; {
		grew = false
		for _, v := range path {
			others := slices.DeleteFunc(slices.Clone(neighbours[v]), drawn)
			if len(others) == 0 || len(vertices) >= c.style.MaxVertices || edges >= c.style.MaxEdges*3/4 {
				continue
			}
			next := slices.Max(others)
			edges += len(lists.Filter(neighbours[next], drawn))
			vertices = append(vertices, next)
			grew = true
		}
	}
	slices.Sort(vertices)
	return vertices
}

// thinOut leaves only the edges of the path, if a long path has too many others between its vertices.
func (c *climber) thinOut() {
	all := len(c.Climb.Edges)
	if len(c.Path) == 0 || c.style.MaxVertices == 0 || c.style.Open == OpenAll || all <= c.style.MaxEdges*5/4 {
		return
	}
	c.Climb.Edges = lists.Filter(c.Climb.Edges, func(e ClimbEdge) bool { return e.OnPath || e.Ray })
	if len(c.Climb.Edges) < all {
		c.Part = cmp.Or(c.Part, "only the path is drawn") + ", without the other " + quantity(all-len(c.Climb.Edges), "edge", "edges") + " between its CPFs"
	}
}
