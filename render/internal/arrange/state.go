package arrange

import (
	"math/rand/v2"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/render/internal/geom"
)

// problem is a graph with the tables that all its layouts share.
//
// A block is a cluster, or a node that is in none. Boxes are numbered: nodes,
// then the clusters' titles, then the edges' labels.
type problem struct {
	*Graph
	members    [][]int // of each block
	block      []int   // of each node
	incident   [][]int // the edges of each node
	labeled    []int   // the edge of each label
	labelBox   []int   // the box of each edge's label, or -1
	firstLabel int
	unit       float64 // a typical distance between neighbours
	clearance  float64 // between an edge and a box that it passes
}

func newProblem(g *Graph) *problem {
	p := &problem{Graph: g, members: make([][]int, len(g.Titles)), incident: make([][]int, len(g.Nodes)),
		firstLabel: len(g.Nodes) + len(g.Titles), clearance: min(g.Gap/2, 4)}
	for v, n := range g.Nodes {
		b := n.Cluster
		if b < 0 {
			b, p.members = len(p.members), append(p.members, nil)
		}
		p.block, p.members[b] = append(p.block, b), append(p.members[b], v)
		p.unit += (n.Size.X + n.Size.Y) / 2 / float64(len(g.Nodes))
	}
	p.unit += g.Span
	for i, e := range g.Edges {
		p.incident[e.From], p.incident[e.To] = append(p.incident[e.From], i), append(p.incident[e.To], i)
		p.labelBox = append(p.labelBox, -1)
		if e.Label != (geom.Point{}) {
			p.labelBox[i] = p.firstLabel + len(p.labeled)
			p.labeled = append(p.labeled, i)
		}
	}
	return p
}

// moveCost estimates the elementary tests that one move takes.
func (p *problem) moveCost() float64 {
	nodes, edges := float64(len(p.Nodes)), float64(len(p.Edges))
	boxes := float64(p.firstLabel + len(p.labeled))
	degree := 2 * edges / nodes
	moved := 2 + degree*float64(len(p.labeled))/max(edges, 1)
	return 150 + 1.5*(degree*(edges+boxes+float64(len(p.Titles)))+moved*(edges+boxes))
}

// An anchor is where a cluster's title sits.
type anchor struct {
	side  side
	align float64 // along that side: 0, 0.5 or 1
}

type side int

const (
	top side = iota
	bottom
	left
	right
)

// mirror is a symmetry that a layout keeps: the image of each node is its
// reflection in an axis through the origin.
type mirror struct {
	image []int
	flip  geom.Point // (-1, 1) or (1, -1)
}

func (m *mirror) reflect(p geom.Point) geom.Point { return geom.Pt(p.X*m.flip.X, p.Y*m.flip.Y) }

func (m *mirror) reflectAnchor(p anchor) anchor {
	if beside := p.side >= left; beside == (m.flip.X < 0) {
		return anchor{p.side ^ 1, p.align}
	}
	return anchor{p.side, 1 - p.align}
}

// state is a layout with straight edges.
type state struct {
	*problem
	mirror *mirror // nil for none
	at     []geom.Point
	anchor []anchor  // by cluster
	along  []float64 // by edge: where its label is

	// These follow from the above.
	boxes  []geom.Rect
	frames []geom.Rect // by block

	dirtyBoxes, dirtyEdges, dirtyBlocks set
	random                              *rand.Rand
	score                               float64
}

// set is a list of indexes with a quick test of membership.
type set struct {
	list []int
	has  []bool
}

func (s *set) add(i int) {
	if !s.has[i] {
		s.has[i] = true
		s.list = append(s.list, i)
	}
}

func (s *set) clear() {
	for _, i := range s.list {
		s.has[i] = false
	}
	s.list = s.list[:0]
}

func (p *problem) newState(at []geom.Point, m *mirror) *state {
	s := &state{problem: p, mirror: m, at: slices.Clone(at),
		anchor: slices.Repeat([]anchor{{top, 0.5}}, len(p.Titles)),
		along:  slices.Repeat([]float64{0.5}, len(p.Edges)),
		boxes:  make([]geom.Rect, p.firstLabel+len(p.labeled)),
		frames: make([]geom.Rect, len(p.members))}
	s.dirtyBoxes.has = make([]bool, len(s.boxes))
	s.dirtyEdges.has = make([]bool, len(p.Edges))
	s.dirtyBlocks.has = make([]bool, len(p.members))
	s.refresh()
	return s
}

func (s *state) seed(n int) { s.random = rand.New(rand.NewPCG(uint64(n), 1)) }

func (s *state) clean() {
	s.dirtyBoxes.clear()
	s.dirtyEdges.clear()
	s.dirtyBlocks.clear()
}

// touchNode marks all that moves with a node.
func (s *state) touchNode(v int) {
	s.dirtyBoxes.add(v)
	s.touchBlock(s.block[v])
	for _, e := range s.incident[v] {
		s.dirtyEdges.add(e)
		if box := s.labelBox[e]; box >= 0 {
			s.dirtyBoxes.add(box)
		}
	}
}

func (s *state) touchBlock(b int) {
	s.dirtyBlocks.add(b)
	if b < len(s.Titles) {
		s.dirtyBoxes.add(len(s.Nodes) + b)
	}
}

// refresh brings every box up to date, and leaves everything marked.
func (s *state) refresh() {
	for v := range s.Nodes {
		s.touchNode(v)
	}
	s.update()
}

// update brings the marked boxes and frames up to date.
func (s *state) update() {
	for _, i := range s.dirtyBoxes.list {
		if i < len(s.Nodes) {
			s.boxes[i] = geom.Around(s.at[i], s.Nodes[i].Size)
		} else if i >= s.firstLabel {
			k := s.labeled[i-s.firstLabel]
			e := s.Edges[k]
			s.boxes[i] = geom.Around(s.at[e.From].Lerp(s.at[e.To], s.along[k]), e.Label)
		}
	}
	for _, b := range s.dirtyBlocks.list {
		inner := geom.Nowhere()
		for _, v := range s.members[b] {
			inner = inner.Union(s.boxes[v])
		}
		if b < len(s.Titles) {
			title := s.anchor[b].place(inner, s.Titles[b])
			s.boxes[len(s.Nodes)+b] = title
			inner = inner.Union(title).Grow(clusterPad)
		}
		s.frames[b] = inner
	}
}

// place returns the box of a title beside the rectangle of its cluster's nodes.
func (p anchor) place(nodes geom.Rect, size geom.Point) geom.Rect {
	slack := nodes.Size().Sub(size)
	corner := nodes.Min.Add(slack.Mul(p.align))
	if slack.X < 0 {
		corner.X = nodes.Min.X + slack.X/2
	}
	switch p.side {
	case top:
		corner.Y = nodes.Min.Y - titleGap - size.Y
	case bottom:
		corner.Y = nodes.Max.Y + titleGap
	case left:
		corner.X = nodes.Min.X - titleGap - size.X
	case right:
		corner.X = nodes.Max.X + titleGap
	}
	return geom.Rect{Min: corner, Max: corner.Add(size)}
}

// separate moves nodes within their clusters, and then whole blocks, until none overlap.
func (s *state) separate() {
	for _, members := range s.members {
		boxes := exact.Pick(s.boxes, members)
		for i, shift := range pushApart(boxes, 0.7*s.Gap) {
			s.at[members[i]] = s.at[members[i]].Add(shift)
		}
	}
	s.refresh()
	gap := 0.7 * s.Gap
	if s.Nodes[0].Round {
		gap = 0.1 * s.Gap // the corners of their boxes are empty
	}
	for b, shift := range pushApart(s.frames, gap) {
		for _, v := range s.members[b] {
			s.at[v] = s.at[v].Add(shift)
		}
	}
	s.refresh()
}

// pushApart returns how far to move each box so that all are a gap apart.
// Pushing alone can jam, so the boxes also drift outwards, which must end it.
func pushApart(boxes []geom.Rect, gap float64) []geom.Point {
	shifts := make([]geom.Point, len(boxes))
	for round := 1; ; round++ {
		apart := true
		for i := range boxes {
			for j := range i {
				a, b := boxes[i].Add(shifts[i]).Grow(gap), boxes[j].Add(shifts[j])
				if !a.Overlaps(b) {
					continue
				}
				apart = false
				between := a.Center().Sub(b.Center())
				push := geom.Pt(a.Max.X-b.Min.X, 0).Mul(-1)
				for _, other := range []geom.Point{{X: b.Max.X - a.Min.X}, {Y: b.Min.Y - a.Max.Y}, {Y: b.Max.Y - a.Min.Y}} {
					if other.Len() < push.Len() {
						push = other
					}
				}
				push = push.Mul(0.5).Add(between.Unit().Mul(0.02)).Add(push.Unit().Mul(0.05))
				shifts[i], shifts[j] = shifts[i].Add(push), shifts[j].Sub(push)
			}
		}
		if apart {
			return shifts
		}
		for i := 0; round%8 == 0 && i < len(boxes); i++ {
			shifts[i] = shifts[i].Add(boxes[i].Center().Add(shifts[i]).Sub(boxes[0].Center()).Mul(0.04))
		}
	}
}
