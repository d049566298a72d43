package diagram

import (
	"fmt"
	"slices"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
)

// endOf returns what stands for a basis, if its vertex is drawn.
func (c *climber) endOf(basis int) (end End, drawn bool) {
	node, drawn := c.nodeOf[c.vertexOf(basis)]
	if !drawn {
		return end, false
	}
	return End{node, slices.IndexFunc(c.Nodes[node].Members, func(m Member) bool { return m.Basis == basis })}, true
}

// addEdges adds each pivot if all vertices are open, and else each edge between two vertices.
func (c *climber) addEdges() {
	if c.style.Open == OpenAll && len(c.Bases) > 0 {
		for i, e := range c.Graph.Edges {
			if edge, drawn := c.pivot(i, e, c.style.Exchanges && len(c.Path) == 0); drawn {
				c.Climb.Edges = append(c.Climb.Edges, edge)
			}
		}
		return
	}
	for _, e := range c.VertexEdges {
		from, hasFrom := c.nodeOf[e[0]]
		to, hasTo := c.nodeOf[e[1]]
		if hasFrom && hasTo {
			c.Climb.Edges = append(c.Climb.Edges, ClimbEdge{From: End{from, -1}, To: End{to, -1}, Index: -1,
				Improving: c.Nodes[from].Level < c.Nodes[to].Level, Tooltip: CPFName(e[0]) + " to " + CPFName(e[1])})
		}
	}
}

// pivot returns the edge with an index, turned as e is, unless it is not drawn.
func (c *climber) pivot(index int, e basisgraph.Edge, labeled bool) (edge ClimbEdge, drawn bool) {
	from, hasFrom := c.endOf(e.From)
	to, hasTo := c.endOf(e.To)
	enter, leave := c.Solution.Slacks[e.Enter].Name, c.Solution.Slacks[e.Leave].Name
	edge = ClimbEdge{From: from, To: to, Index: index, Bases: [2]int{e.From, e.To},
		Improving: c.Improves(e), Degenerate: e.Kind != basisgraph.AlternateEdge,
		Tooltip: fmt.Sprintf("B%d to B%d: %s enters, %s leaves", e.From+1, e.To+1, enter, leave)}
	if labeled {
		edge.Exchange = Phrase("+", c.Name(enter), " "+label.Minus, c.Name(leave))
	}
	return edge, hasFrom && hasTo && from != to
}

// addRays adds the rays that improve the objective, and those that keep it optimal.
func (c *climber) addRays() {
	const mostRays = 4
	tips, hidden, top := map[int]int{}, false, len(c.Levels)
	// The vertices are taken from the best down, after the end of the path.
	order := lists.Indexes(len(c.Nodes))
	last, pathRay := c.PathRay()
	if end, drawn := c.nodeOf[last]; drawn {
		order = append(slices.Delete(order, end, end+1), end)
	}
	for _, node := range slices.Backward(order) {
		n := c.Nodes[node]
		rays := c.Vertices[n.Index].Rays
		if n.Index == last {
			rays = slices.Concat([]int{pathRay}, lists.Filter(rays, func(ray int) bool { return ray != pathRay }))
		}
		for _, ray := range rays {
			gain := c.Gain(c.Rays[ray]).Sign()
			_, hasTip := tips[ray]
			if wanted := gain > 0 || gain == 0 && n.Optimal; !wanted || !hasTip && len(tips) == mostRays {
				hidden = true
				continue
			}
			if !hasTip {
				tips[ray] = c.addTip(n, ray, gain > 0, top)
			}
			e := ClimbEdge{From: End{node, -1}, To: End{tips[ray], -1}, Index: -1, Ray: true, Improving: gain > 0, Tooltip: c.Nodes[tips[ray]].Tooltip}
			if n.Index == last && ray == pathRay {
				e.From, _ = c.endOf(c.Path[len(c.Path)-1])
				e.OnPath = true
			}
			c.Climb.Edges = append(c.Climb.Edges, e)
		}
	}
	switch {
	case hidden && len(tips) > 0:
		c.Remarks = append(c.Remarks, label.Words("Other rays are not drawn."))
	case hidden:
		c.Remarks = append(c.Remarks, label.Words("Rays are not drawn."))
	}
}

// addTip adds the tip of a ray from a node, at the level of infinity if it improves.
func (c *climber) addTip(from ClimbNode, ray int, improves bool, infinity int) (node int) {
	tip := c.coordinates.rayTip(from.Index, ray)
	n := ClimbNode{Ray: true, Index: ray, Level: from.Level, Head: tip.Head, Tooltip: tip.Tooltip, Basis: -1}
	if tip.Point != nil {
		n.Notes = []label.Line{tip.Point}
	}
	if improves {
		n.Level = infinity
	}
	if n.Level == len(c.Levels) {
		sign := "+"
		if c.Solution.Model.Sense == lp.Minimize {
			sign = label.Minus
		}
		c.Levels = append(c.Levels, label.Words(sign+"∞"))
	}
	c.Nodes = append(c.Nodes, n)
	return len(c.Nodes) - 1
}

// addPath replaces the edges that the path takes by numbered ones.
func (c *climber) addPath() {
	var taken []ClimbEdge
	for _, step := range c.PathSteps() {
		index, _ := c.EdgeBetween(step.From, step.To)
		e, drawn := c.pivot(index, c.Graph.Edges[index].Leaving(step.From), c.style.Exchanges)
		if !drawn {
			continue
		}
		i := slices.IndexFunc(taken, func(other ClimbEdge) bool { return other.From == e.From && other.To == e.To })
		if i < 0 {
			i, taken = len(taken), append(taken, e)
		}
		t := &taken[i]
		t.OnPath, t.InCycle, t.Steps = true, t.InCycle || step.InCycle, append(t.Steps, step.Number)
	}
	replaced := func(e ClimbEdge) bool {
		return slices.ContainsFunc(taken, func(t ClimbEdge) bool {
			sameNodes := min(t.From.Node, t.To.Node) == e.From.Node && max(t.From.Node, t.To.Node) == e.To.Node
			return e.Index == t.Index || e.Index < 0 && sameNodes
		})
	}
	c.Climb.Edges = append(slices.DeleteFunc(c.Climb.Edges, replaced), taken...)
}
