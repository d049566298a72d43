package figure

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/alloptima/alloptima/render/internal/arrange"
	"github.com/alloptima/alloptima/render/internal/diagram"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/gv"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/scene"
)

// largeGraph is the number of nodes past which a graph is drawn only on request.
const largeGraph = 64

// network is a diagram whose shape is free, with its parts measured.
type network struct {
	painter
	graph  arrange.Graph
	titles []*block
	labels []*block
}

// newNetwork measures a diagram. Gap is the least space between its nodes.
func (a *artist) newNetwork(s *sheet, d *diagram.Diagram, stamps []stamp, gap float64) *network {
	n := &network{painter: painter{artist: a, sheet: s, diagram: d, stamps: stamps},
		graph: arrange.Graph{Gap: gap, Span: 2.2 * gap, Effort: a.effort, Threads: a.options.Threads}}
	for v, node := range d.Nodes {
		kind := 2 * int(node.Role)
		if node.Dual < 0 {
			kind++
		}
		n.graph.Nodes = append(n.graph.Nodes, arrange.Node{Size: stamps[v].size, Round: stamps[v].round(), Cluster: node.Cluster, Kind: kind})
	}
	for _, e := range d.Edges {
		text := a.theme.edgeLabel(e)
		edge := arrange.Edge{From: e.From, To: e.To, Kind: int(e.Kind)}
		if len(text.texts) > 0 {
			edge.Label = text.size.Add(geom.Pt(2, 2))
		}
		n.labels, n.graph.Edges = append(n.labels, text), append(n.graph.Edges, edge)
	}
	for _, c := range d.Clusters {
		text := new(block).add(c.Head, a.theme.ink).add(c.Point, a.theme.soft)
		n.titles, n.graph.Titles = append(n.titles, text), append(n.graph.Titles, text.size)
	}
	for i := range n.graph.Titles { // titles of one height let clusters line up
		n.graph.Titles[i].Y = slices.MaxFunc(n.titles, func(a, b *block) int { return cmp.Compare(a.size.Y, b.size.Y) }).size.Y
	}
	// Only the figures of large graphs may take more than a second.
	if len(d.Nodes) > largeGraph {
		n.graph.Effort *= 6
	} else if len(a.Bases) > largeGraph && len(d.Nodes) > 24 && gap > dotGap {
		n.graph.Effort *= 3
	}
	need, room := n.need(), a.room()-1 // outlines stick out
	n.graph.Width = max(room, need)
	if gap > dotGap { // a small graph can afford more air
		air := min(max(0.95*min(a.room(), 1.4*column)/need, 1), 1.5)
		n.graph.Gap, n.graph.Span = air*gap, air*air*2*gap
	}
	if a.options.Width > 0 {
		least := textSize
		for _, st := range stamps {
			least = min(least, leastSize(st.text.texts))
		}
		n.graph.Width = min(n.graph.Width, max(room*least/leastText, need/1.3))
	}
	return n
}

// need estimates the width at which the network is neither crowded nor much taller than wide.
func (n *network) need() float64 {
	g := &n.graph
	area, widest := 0.0, 0.0
	count := func(size geom.Point, air float64) {
		area, widest = area+air*(size.X+g.Gap)*(size.Y+g.Gap), max(widest, size.X+2*g.Gap)
	}
	air := 1.3 + 0.35*min(float64(len(g.Edges))/float64(len(g.Nodes)), 8)
	if len(g.Titles) == 0 {
		air *= 0.75
	}
	for _, node := range g.Nodes {
		count(node.Size, air)
	}
	for _, size := range g.Titles {
		count(size, 2.6)
	}
	for _, e := range g.Edges {
		if e.Label.X > 0 {
			count(e.Label, 1.5)
		}
	}
	return max(math.Sqrt(area/1.1), widest)
}

// starts asks Graphviz for layouts to begin from.
func (n *network) starts(ctx context.Context) ([][]geom.Point, error) {
	nodes := n.diagram.Nodes
	job := gv.Job{Engine: gv.Stress, Nodes: len(nodes)}
	for _, e := range n.diagram.Edges {
		length := 100.0
		if c := nodes[e.From].Cluster; c >= 0 && c == nodes[e.To].Cluster {
			length = 45
		}
		job.Edges = append(job.Edges, gv.Edge{From: e.From, To: e.To, Length: length})
	}
	jobs := []gv.Job{job}
	if len(nodes) <= largeGraph && len(job.Edges) <= 250 && len(nodes) > 3 {
		jobs = append(jobs, job, job)
		jobs[1].Seed, jobs[2].Seed = 1, 2
		if len(job.Edges) <= 30 {
			jobs[2].Engine = gv.Layered
		}
	}
	var starts [][]geom.Point
	for _, job := range jobs {
		points, err := n.graphviz.Layout(ctx, job)
		if err != nil {
			return nil, err
		}
		starts = append(starts, points)
	}
	return starts, nil
}

// draw lays the network out, from Graphviz's positions and any others, and adds it to its sheet.
func (n *network) draw(ctx context.Context, others ...[]geom.Point) (*arrange.Layout, error) {
	starts, err := n.starts(ctx)
	if err != nil {
		return nil, err
	}
	l, err := arrange.Arrange(ctx, &n.graph, append(others, starts...))
	if err != nil {
		return nil, err
	}
	n.at = lists.Map(l.Nodes, geom.Rect.Center)
	t := n.theme
	for i, c := range n.diagram.Clusters {
		frame := scene.Shape{Path: geom.Rounded(l.Clusters[i], 5), Fill: t.cluster, Pen: scene.Pen{Color: t.rule, Width: 0.35}}
		n.sheet.add(scene.Group{Class: "cpf", Data: indexData("cpf", c.CPF), Title: c.Tooltip,
			Shapes: []scene.Shape{frame}, Texts: n.titles[i].at(l.Titles[i].Center())})
	}
	gaps := slices.DeleteFunc(slices.Clone(l.Labels), func(r geom.Rect) bool { return r == geom.Rect{} })
	for _, stressed := range []bool{false, true} {
		for k, e := range n.diagram.Edges {
			if e.Arrow() != stressed {
				continue
			}
			reach := l.Paths[k].Bounds().Grow(1)
			g := n.edge(k, l.Paths[k], false, lists.Filter(gaps, func(r geom.Rect) bool { return r.Overlaps(reach) }))
			if l.Labels[k] != (geom.Rect{}) {
				g.Texts = n.labels[k].at(l.Labels[k].Center())
			}
			n.sheet.add(g)
		}
	}
	n.nodes()
	if l.Unplaced > 0 {
		n.sheet.notes = append(n.sheet.notes, fmt.Sprintf("the figure has no room for the labels of %d edges", l.Unplaced))
	}
	return l, nil
}
