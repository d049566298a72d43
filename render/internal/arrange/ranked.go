package arrange

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/lists"
)

// Ranked is a graph whose nodes have fixed ranks, the highest at the top of the page.
type Ranked struct {
	Nodes []RankedNode
	Edges []RankedEdge

	Width  float64 // Only a node that is wider than this makes the layout so.
	RowGap float64
	Effort float64 // It scales the work; 1 takes a fraction of a second.
}

// RankedNode is a box, or a frame around a title and a ring of members.
type RankedNode struct {
	Rank int        // Every rank from 0 to the highest has a node.
	Size geom.Point // It is that of the title, in a frame.

	Members    int
	MemberSize geom.Point
	InOrder    bool // The members follow each other round the ring.
}

// End is a node, and one of its members or -1.
type End struct{ Node, Member int }

// RankedEdge joins two ends.
type RankedEdge struct {
	From, To End
	Label    geom.Point // This is its size, or zero.
	Stressed bool       // It matters more that this edge is straight and not crossed.
}

// RankedLayout is a Ranked graph on the page, from x = 0. Nodes do not overlap.
type RankedLayout struct {
	Nodes, Titles []geom.Rect
	Members       [][]geom.Rect
	Ranks         [][2]float64 // These are the y of the centres of each rank's top and bottom rows.
	Paths         []geom.Path  // They run from within one end to within the other.
	Labels        []geom.Rect
}

// Box returns the place of an end.
func (l *RankedLayout) Box(e End) geom.Rect {
	if e.Member < 0 {
		return l.Nodes[e.Node]
	}
	return l.Members[e.Node][e.Member]
}

// Sizes in a ranked layout.
const (
	rankedGap = 12 // Nodes in a row are at least so far apart.
	bareSpan  = 14 // An edge without a label should show so much of its length.
	labelSpan = 18 // A labelled edge should show so much besides its label.
)

// span returns how much of an edge should be visible, if it runs in a direction.
func (e RankedEdge) span(direction geom.Point) float64 {
	if e.Label == (geom.Point{}) {
		return bareSpan
	}
	return labelSpan + 2*geom.Around(geom.Point{}, e.Label).Reach(direction)
}

// A ladder is a ranked layout in the making. The rows are fixed; the search moves
// nodes within them, and members round their rings.
type ladder struct {
	*Ranked
	RankedLayout
	width  float64
	rows   [][]int
	rowOf  []int
	rings  [][]geom.Point // These are the slots for each node's members, around the origin.
	places []place
}

// A place is all that the search can change about a node.
type place struct {
	x      float64
	slots  []int // by member
	corner int   // The title is at the right if bit 0 is set, and at the bottom if bit 1 is.
}

// ArrangeRanked lays out a ranked graph. The same graph gives the same layout.
func ArrangeRanked(ctx context.Context, g *Ranked) (*RankedLayout, error) {
	l := newLadder(g)
	if err := l.search(ctx); err != nil {
		return nil, err
	}
	if err := l.routeEdges(ctx); err != nil {
		return nil, err
	}
	l.placeEdgeLabels()
	return &l.RankedLayout, nil
}

// Size returns the width that the graph's layout may take and its height, without the work of finding it.
func (g *Ranked) Size() geom.Point {
	l, all := newLadder(g), geom.Nowhere()
	for _, box := range l.RankedLayout.Nodes {
		all = all.Union(box)
	}
	return geom.Pt(l.width, all.H())
}

func newLadder(g *Ranked) *ladder {
	l := &ladder{Ranked: g, width: g.Width, rowOf: make([]int, len(g.Nodes))}
	l.measure()
	l.fillRows()
	return l
}

// measure gives each node its size, around the origin.
func (l *ladder) measure() {
	for v, n := range l.Ranked.Nodes {
		size := n.Size
		var ring []geom.Point
		if n.Members > 0 {
			inner := lists.Filter(l.Edges, func(e RankedEdge) bool { return e.From.Node == v && e.To.Node == v })
			longest := slices.MaxFunc(append(inner, RankedEdge{}), func(a, b RankedEdge) int { return cmp.Compare(a.Label.X, b.Label.X) })
			ring = newRing(n, longest, len(inner) > n.Members, l.Width-2*clusterPad)
			body := geom.Bounds(ring...).Size().Add(n.MemberSize)
			size = geom.Pt(max(body.X, n.Size.X)+2*clusterPad, body.Y+titleGap+n.Size.Y+2*clusterPad-1)
		}
		l.width = max(l.width, size.X)
		l.rings = append(l.rings, ring)
		l.RankedLayout.Nodes = append(l.RankedLayout.Nodes, geom.Around(geom.Point{}, size))
		l.Titles = append(l.Titles, geom.Rect{})
		l.Members = append(l.Members, make([]geom.Rect, n.Members))
		slots := make([]int, n.Members)
		for i := range slots {
			slots[i] = i
		}
		l.places = append(l.places, place{slots: slots})
	}
}

// fillRows gives each rank as many rows as its nodes need, and spreads them evenly.
func (l *ladder) fillRows() {
	var ranks [][]int
	for v, n := range l.Ranked.Nodes {
		for len(ranks) <= n.Rank {
			ranks = append(ranks, nil)
		}
		ranks[n.Rank] = append(ranks[n.Rank], v)
	}
	l.Ranks = make([][2]float64, len(ranks))
	top := 0.0
	for rank, nodes := range slices.Backward(ranks) {
		for i, row := range l.wrap(nodes) {
			height, spare := 0.0, l.width
			for _, v := range row {
				height = max(height, l.box(v).H())
				spare -= l.box(v).W()
			}
			gap := max(spare/float64(len(row)+1), rankedGap)
			left := (spare - gap*float64(len(row)-1)) / 2
			for _, v := range row {
				l.rowOf[v] = len(l.rows)
				l.RankedLayout.Nodes[v] = l.box(v).Add(geom.Pt(0, top+height/2))
				l.put(v, place{x: left + l.box(v).W()/2, slots: l.places[v].slots})
				left += l.box(v).W() + gap
			}
			if i == 0 {
				l.Ranks[rank][0] = top + height/2
			}
			l.Ranks[rank][1] = top + height/2
			l.rows = append(l.rows, row)
			top += height + l.RowGap
		}
	}
}

// wrap cuts the nodes of a rank into rows that leave room for edges, and are about equally full.
func (l *ladder) wrap(nodes []int) [][]int {
	const roomyGap = 2 * rankedGap
	cut := func(width float64) (rows [][]int) {
		used := math.Inf(1)
		for _, v := range nodes {
			used += roomyGap + l.box(v).W()
			if used > width {
				rows, used = append(rows, nil), l.box(v).W()
			}
			rows[len(rows)-1] = append(rows[len(rows)-1], v)
		}
		return rows
	}
	rows := cut(l.width)
	for width := l.width; width > 0 && len(cut(width)) == len(rows); width -= 10 {
		rows = cut(width)
	}
	return rows
}

func (l *ladder) box(v int) geom.Rect { return l.RankedLayout.Nodes[v] }

// put moves a node to a place, with its title and members.
func (l *ladder) put(v int, p place) {
	n := l.Ranked.Nodes[v]
	frame := geom.Around(geom.Pt(p.x, l.box(v).Center().Y), l.box(v).Size())
	l.places[v], l.RankedLayout.Nodes[v] = p, frame
	if n.Members == 0 {
		return
	}
	side := geom.Pt(float64(p.corner&1*2-1), float64(p.corner&2-1))
	reach := frame.Size().Sub(n.Size).Mul(0.5).Sub(geom.Pt(clusterPad, clusterPad-1))
	l.Titles[v] = geom.Around(frame.Center().Add(geom.Pt(side.X*reach.X, side.Y*reach.Y)), n.Size)
	centre := frame.Center().Sub(geom.Pt(0, side.Y*(n.Size.Y+titleGap-1)/2))
	for i, slot := range p.slots {
		l.Members[v][i] = geom.Around(centre.Add(l.rings[v][slot]), n.MemberSize)
	}
}

// anchors returns the points at which an edge aims. They are the centres of its ends,
// except that an edge to a whole frame meets it as squarely as it can.
func (l *ladder) anchors(e RankedEdge) (a, b geom.Point) {
	const inset = 12
	aim := func(end End, from geom.Point) geom.Point {
		box := l.Box(end)
		at := box.Center()
		if end.Member < 0 && len(l.Members[end.Node]) > 0 {
			at = geom.Pt(min(max(from.X, box.Min.X+inset), box.Max.X-inset), min(max(from.Y, box.Min.Y+inset), box.Max.Y-inset))
		}
		return at
	}
	a = aim(e.From, l.Box(e.To).Center())
	return a, aim(e.To, a)
}

// barriers calls visit with each box of a node that an edge must keep out of.
func (l *ladder) barriers(e RankedEdge, v int, visit func(geom.Rect)) {
	isEnd := e.From.Node == v || e.To.Node == v
	if !isEnd {
		visit(l.box(v))
		return
	}
	if e.From == (End{v, -1}) || e.To == (End{v, -1}) {
		return
	}
	visit(l.Titles[v])
	for i, box := range l.Members[v] {
		if member := (End{v, i}); member != e.From && member != e.To {
			visit(box)
		}
	}
}

// routeEdges gives each edge a path: straight if that is free, else an arc, else a detour.
func (l *ladder) routeEdges(ctx context.Context) error {
	for k, e := range l.Edges {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		var obstacles []obstacle
		for v := range l.places {
			l.barriers(e, v, func(box geom.Rect) { obstacles = append(obstacles, obstacle{Rect: box}) })
		}
		a, b := l.anchors(e)
		hasTwin := slices.ContainsFunc(l.Edges[:k], func(other RankedEdge) bool { return other.From == e.To && other.To == e.From })
		path := geom.Polyline(a, b)
		if hasTwin || !free([]geom.Point{a, b}, obstacles, 2) {
			path = l.arc(a, b, obstacles)
		}
		if path == nil {
			path = detour(a, b, obstacles, min(l.RowGap, rankedGap)*(0.25+0.07*float64(k%4)))
		}
		l.Paths = append(l.Paths, path)
	}
	return nil
}

// arc returns the flattest free curve between two points that stays within the width, or nil.
func (l *ladder) arc(a, b geom.Point, obstacles []obstacle) geom.Path {
	normal := b.Sub(a).Unit().Perp()
	for offset := 14.0; offset < max(0.7*a.Dist(b), 40); offset *= 1.15 {
		for _, shape := range [][2]float64{{1, 1}, {-1, -1}, {1, 0.2}, {0.2, 1}, {-1, -0.2}, {-0.2, -1}} {
			path := append(geom.Polyline(a), geom.Step{Op: geom.Curve, To: b,
				C1: a.Lerp(b, 0.25).Add(normal.Mul(offset * shape[0])), C2: a.Lerp(b, 0.75).Add(normal.Mul(offset * shape[1]))})
			line := path.Flatten()[0]
			if r := geom.Bounds(line...); r.Min.X >= 0 && r.Max.X <= l.width && free(line, obstacles, 3) {
				return path
			}
		}
	}
	return nil
}

// placeEdgeLabels puts each label on the visible part of its edge, where it covers least.
func (l *ladder) placeEdgeLabels() {
	const arrowhead = 6
	lines := make([][]geom.Point, len(l.Edges))
	for k, e := range l.Edges {
		lines[k] = l.Paths[k].Until(l.Box(e.To).Grow(arrowhead).Has).Reverse().Until(l.Box(e.From).Has).Flatten()[0]
	}
	l.Labels = make([]geom.Rect, len(l.Edges))
	for k, e := range l.Edges {
		if e.Label == (geom.Point{}) {
			continue
		}
		least := math.Inf(1)
		for step := range 41 {
			along := 0.1 + 0.02*float64(step)
			box := geom.Around(geom.Along(lines[k], along), e.Label)
			if cost := math.Abs(along-0.5) + l.covered(k, box, lines); cost < least {
				least, l.Labels[k] = cost, box
			}
		}
	}
}

// covered returns the cost of what the label of edge k would hide in a box.
func (l *ladder) covered(k int, box geom.Rect, lines [][]geom.Point) float64 {
	cost := 0.0
	hide := func(other geom.Rect) {
		if other != (geom.Rect{}) && box.Grow(1).Overlaps(other) {
			cost += 10 + box.Grow(1).Depth(other)
		}
	}
	for v, frame := range l.RankedLayout.Nodes {
		if len(l.Members[v]) == 0 {
			hide(frame)
		} else if box.Grow(1).Overlaps(frame) && !frame.Holds(box.Grow(1)) {
			cost++
		}
		hide(l.Titles[v])
		for _, member := range l.Members[v] {
			hide(member)
		}
	}
	for j, line := range lines {
		if j != k {
			hide(l.Labels[j])
		}
		if j != k && box.Grow(1).HitsLine(line) {
			cost += 2
		}
	}
	return cost
}
