package arrange

import (
	"cmp"
	"math"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/symmetry"
)

// openings returns up to count states to anneal: the starts turned in several
// ways, and bent to the graph's symmetries.
func (p *problem) openings(starts [][]geom.Point, count int) []*state {
	const mostOpenings = 24
	count = min(count, mostOpenings)
	var mirrors []*mirror
	if count > 1 {
		mirrors = p.mirrors()
	}
	mirrors = append([]*mirror{nil}, mirrors...)
	var states []*state
	for i := range max(count, min(len(starts), 3)) {
		m, round := mirrors[i%len(mirrors)], i/len(mirrors)
		at := p.fit(starts[(round+i%len(mirrors))%len(starts)])
		if m != nil {
			at = m.bend(at)
		} else {
			at = upright(at, round/len(starts))
		}
		s := p.newState(at, m)
		s.gather()
		states = append(states, s)
	}
	return states
}

// mirrors returns a few symmetries that map clusters to clusters, each about both axes.
func (p *problem) mirrors() []*mirror {
	// A cluster is a node too, joined to its members.
	kinds := slices.Repeat([]int{-1}, p.firstLabel)
	for v, n := range p.Nodes {
		kinds[v] = n.Kind
	}
	g := symmetry.New(kinds)
	for _, e := range p.Edges {
		g.Join(e.From, e.To, e.Kind+1)
	}
	for v, n := range p.Nodes {
		if n.Cluster >= 0 {
			g.Join(v, len(p.Nodes)+n.Cluster, 0)
		}
	}
	images := symmetry.Mirrors(g)
	var mirrors []*mirror
	for _, flip := range []geom.Point{{X: -1, Y: 1}, {X: 1, Y: -1}} {
		for _, image := range images[:min(len(images), 4)] {
			mirrors = append(mirrors, &mirror{image[:len(p.Nodes)], flip})
		}
	}
	return mirrors
}

// fit centres a start and scales it to the room that the nodes need.
func (p *problem) fit(start []geom.Point) []geom.Point {
	centre := geom.Mean(start)
	at := make([]geom.Point, len(start))
	spread := 0.0
	for v := range at {
		// The small offset parts nodes that start at one point.
		at[v] = start[v].Sub(centre).Add(geom.Polar(2.4 * float64(v)).Mul(1e-3))
		spread += at[v].Dot(at[v]) / float64(len(at))
	}
	want := 0.55 * p.unit * math.Sqrt(float64(p.firstLabel+len(p.labeled)/2))
	if len(p.Titles) == 0 && len(p.Edges) > 2*len(p.Nodes) {
		want = 0.36 * p.Width // a dense graph needs all the room there is
	}
	for v := range at {
		at[v] = at[v].Mul(want / math.Sqrt(spread))
	}
	return at
}

func turned(at []geom.Point, step int) []geom.Point {
	return lists.Map(at, func(p geom.Point) geom.Point { return p.Turn(geom.Polar(float64(step) * math.Pi / 12)) })
}

// upright turns a layout so that its bounding box is least, and then by some right angles.
func upright(at []geom.Point, quarters int) []geom.Point {
	area := func(step int) float64 {
		r := geom.Bounds(turned(at, step)...)
		return (r.W() + 1) * (r.H() + 2)
	}
	best := slices.MinFunc([]int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}, func(a, b int) int { return cmp.Compare(area(a), area(b)) })
	return turned(at, best+6*quarters)
}

// bend returns the symmetric layout that is closest to some rotation of at.
func (m *mirror) bend(at []geom.Point) []geom.Point {
	var best []geom.Point
	least := math.Inf(1)
	for step := range 12 {
		points := turned(at, step)
		strain := 0.0
		for v, w := range m.image {
			strain += points[v].Dist(m.reflect(points[w]))
		}
		if strain < least {
			best, least = points, strain
		}
	}
	return m.impose(best)
}

func (m *mirror) impose(at []geom.Point) []geom.Point {
	out := make([]geom.Point, len(at))
	for v, w := range m.image {
		out[v] = at[v].Add(m.reflect(at[w])).Mul(0.5)
	}
	return out
}

// gather draws each cluster's nodes together, and then parts what overlaps.
func (s *state) gather() {
	for _, members := range s.members[:len(s.Titles)] {
		points := exact.Pick(s.at, members)
		centre, size := geom.Mean(points), geom.Bounds(points...).Size().Len()
		shrink := min(1.5*s.unit*math.Sqrt(float64(len(members)-1))/(size+1e-9), 1)
		for _, v := range members {
			s.at[v] = centre.Lerp(s.at[v], shrink)
		}
	}
	s.refresh()
	s.separate()
	if s.mirror != nil {
		s.at = s.mirror.impose(s.at)
		s.refresh()
	}
}
