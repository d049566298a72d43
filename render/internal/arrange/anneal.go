package arrange

import (
	"context"

	"github.com/alloptima/alloptima/render/internal/geom"
)

// move is a change to a state. Applying it twice undoes it.
type move struct {
	nodes  []int
	points []geom.Point

	clusters []int
	anchors  []anchor

	edge  int // -1 for none
	along float64
}

func (s *state) apply(m *move) {
	for i, v := range m.nodes {
		s.at[v], m.points[i] = m.points[i], s.at[v]
	}
	for i, c := range m.clusters {
		s.anchor[c], m.anchors[i] = m.anchors[i], s.anchor[c]
	}
	if m.edge >= 0 {
		s.along[m.edge], m.along = m.along, s.along[m.edge]
	}
	s.update()
}

// anneal makes random moves, keeps those that cost less than a threshold that
// falls from heat to nothing, and sets the score.
func (s *state) anneal(ctx context.Context, moves int, heat float64) error {
	var m move
	for i := range moves {
		if i%64 == 0 && ctx.Err() != nil {
			return context.Cause(ctx)
		}
		left := 1 - float64(i)/float64(moves)
		s.begin(&m)
		s.propose(&m, s.unit*(0.06+0.7*left*left))
		s.try(&m, 2*heat*left*left*s.random.Float64())
	}
	s.score = s.measure()
	return nil
}

// begin empties a move, and clears the marks.
func (s *state) begin(m *move) {
	*m = move{nodes: m.nodes[:0], points: m.points[:0], clusters: m.clusters[:0], anchors: m.anchors[:0], edge: -1}
	s.clean()
}

// try makes a move unless it costs more than a threshold.
func (s *state) try(m *move, threshold float64) {
	before := s.cost()
	s.apply(m)
	if s.cost()-before > threshold {
		s.apply(m)
	}
}

// settleTitles puts each title in its best place, which random moves may have missed.
func (s *state) settleTitles() {
	var m move
	for c := range s.Titles {
		for side := top; side <= right; side++ {
			for _, align := range []float64{0, 1, 0.5} {
				s.begin(&m)
				s.putTitle(&m, c, anchor{side, align})
				s.try(&m, 0)
			}
		}
	}
}

// propose fills in a random move of about a given size, and marks what it touches.
func (s *state) propose(m *move, size float64) {
	r := s.random
	v, w := r.IntN(len(s.Nodes)), r.IntN(len(s.Nodes))
	shift := geom.Pt(r.Float64()-r.Float64(), r.Float64()-r.Float64()).Mul(size)
	switch r.IntN(4) { // moves along an axis keep what is aligned
	case 0:
		shift.X = 0
	case 1:
		shift.Y = 0
	}
	members := s.members[s.block[v]]
	switch dice := r.IntN(100); {
	case dice < 8 && len(s.Titles) > 0:
		s.putTitle(m, r.IntN(len(s.Titles)), anchor{[...]side{top, top, bottom, bottom, left, right}[r.IntN(6)], float64(r.IntN(3)) / 2})
	case dice >= 8 && dice < 20 && len(s.labeled) > 0:
		m.edge, m.along = s.labeled[r.IntN(len(s.labeled))], 0.5+0.04*float64(r.IntN(15)-7)
		s.dirtyBoxes.add(s.labelBox[m.edge])
	case dice >= 20 && dice < 32 && len(members) > 1 && len(members) < len(s.Nodes):
		for _, u := range members {
			s.put(m, u, s.at[u].Add(shift))
		}
	case dice >= 32 && dice < 39:
		if len(members) > 1 {
			w = members[r.IntN(len(members))]
		}
		s.put(m, v, s.at[w])
		s.put(m, w, s.at[v])
	case dice >= 39 && dice < 52:
		if edges := s.incident[v]; len(edges) > 0 && dice < 47 {
			e := s.Edges[edges[r.IntN(len(edges))]]
			w = e.From + e.To - v
		}
		if d := s.at[w].Sub(s.at[v]); d.X*d.X < d.Y*d.Y {
			s.put(m, v, geom.Pt(s.at[w].X, s.at[v].Y))
		} else {
			s.put(m, v, geom.Pt(s.at[v].X, s.at[w].Y))
		}
	case dice >= 52 && dice < 58 && len(s.Nodes) <= 24:
		s.proposeCut(m, v, shift)
	case dice >= 58 && dice < 62:
		s.put(m, v, s.at[w].Add(shift.Unit().Mul(s.unit*1.2)))
	default:
		s.put(m, v, s.at[v].Add(shift))
	}
}

// proposeCut moves v with all that lies beyond it, which tightens or loosens
// the layout and keeps its rows and columns.
func (s *state) proposeCut(m *move, v int, shift geom.Point) {
	axis := geom.Pt(1, 0)
	if shift.X*shift.X < shift.Y*shift.Y {
		axis = geom.Pt(0, 1)
	}
	if s.at[v].Dot(axis) < 0 {
		axis = axis.Mul(-1)
	}
	for u, p := range s.at {
		if p.Dot(axis) >= s.at[v].Dot(axis) {
			s.put(m, u, p.Add(axis.Mul(shift.Dot(axis))))
		}
	}
}

// putTitle adds to a move that a cluster's title goes to an anchor, and its mirror image likewise.
func (s *state) putTitle(m *move, c int, p anchor) {
	m.clusters, m.anchors = append(m.clusters, c), append(m.anchors, p)
	s.touchBlock(c)
	if s.mirror == nil {
		return
	}
	twin := s.block[s.mirror.image[s.members[c][0]]]
	if twin == c {
		return
	}
	m.clusters, m.anchors = append(m.clusters, twin), append(m.anchors, s.mirror.reflectAnchor(p))
	s.touchBlock(twin)
}

// put adds to a move that v goes to p, and its mirror image likewise. A node
// that the move has already stays as it is.
func (s *state) put(m *move, v int, p geom.Point) {
	if s.dirtyBoxes.has[v] {
		return
	}
	if s.mirror != nil {
		if w := s.mirror.image[v]; w == v {
			p = p.Lerp(s.mirror.reflect(p), 0.5)
		} else {
			m.nodes, m.points = append(m.nodes, w), append(m.points, s.mirror.reflect(p))
			s.touchNode(w)
		}
	}
	m.nodes, m.points = append(m.nodes, v), append(m.points, p)
	s.touchNode(v)
}
