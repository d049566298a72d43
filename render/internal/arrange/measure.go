package arrange

import (
	"math"

	"github.com/alloptima/alloptima/render/internal/geom"
)

// What each flaw costs, in crossings.
const (
	overlapCost    = 8.0
	throughCost    = 3.0 // an edge that must bend round a box
	trespassCost   = 1.5 // an edge across a cluster that it has no end in
	straddleCost   = 0.8 // a label on the border of a cluster
	sharpCost      = 2.5 // two edges that leave a node in the same direction
	straightReward = 0.25
	inLineReward   = 0.35 // shared among a node's pairs
	symmetryReward = 0.45 // for each node and cluster
)

// measure returns the cost of the whole layout.
func (s *state) measure() float64 {
	s.refresh()
	cost := s.cost()
	if s.mirror != nil {
		cost -= symmetryReward * float64(s.firstLabel) * (1 - 0.2*(1+s.mirror.flip.X)/2)
	}
	return cost
}

// cost returns the sum of the terms that depend on something marked, each once.
func (s *state) cost() float64 {
	cost := s.extentCost()
	for _, e := range s.dirtyEdges.list {
		cost += s.edgeCost(e)
	}
	for _, i := range s.dirtyBoxes.list {
		cost += s.boxCost(i)
	}
	for _, b := range s.dirtyBlocks.list {
		if len(s.Titles) > 0 {
			cost += s.blockCost(b)
		}
	}
	return cost
}

func (s *state) extent() geom.Rect {
	r := geom.Nowhere()
	for _, frame := range s.frames {
		r = r.Union(frame)
	}
	return r
}

// extentCost favours a small drawing that keeps within the width and is not tall.
func (s *state) extentCost() float64 {
	r := s.extent()
	w, h := r.W(), r.H()
	weight := 1 + float64(len(s.Edges))/25
	cost := w*h/(s.unit*s.unit)*0.12 + h/s.unit*0.25
	if w > s.Width {
		cost += weight * (1 + (w-s.Width)*0.2)
	}
	if tall := h - 1.25*s.Width; tall > 0 {
		cost += weight * tall * 0.05
	}
	return cost
}

func (s *state) edgeCost(k int) float64 {
	e := s.Edges[k]
	a, b := s.at[e.From], s.at[e.To]
	u := b.Sub(a)
	length := u.Len()
	dir := u.Unit()

	cost := 0.0
	need := s.Span
	if box := s.labelBox[k]; box >= 0 {
		need += 2 * s.boxes[box].Reach(dir)
	}
	visible := length - s.reach(e.From, dir) - s.reach(e.To, dir)
	if visible < need {
		cost += 6 * (need - visible) / s.Span
	}
	cost += 0.12 * length * length / (s.unit * s.unit)
	if math.Abs(u.X) < 1e-6 || math.Abs(u.Y) < 1e-6 {
		cost -= straightReward
	}

	for j := range s.Edges {
		f := &s.Edges[j]
		if j >= k && s.dirtyEdges.has[j] {
			continue
		}
		c, d := s.at[f.From], s.at[f.To]
		switch {
		case f.From == e.From || f.To == e.To:
			cost += sharpness(dir, d.Sub(c))
		case f.From == e.To || f.To == e.From:
			cost += sharpness(dir, c.Sub(d))
		case geom.Cross(a, b, c, d):
			v := d.Sub(c)
			cos := dir.Dot(v)
			cos2 := cos * cos / v.Dot(v)
			cost += 0.8 + 0.8*cos2*cos2
		}
	}
	for i := range s.boxes {
		if s.boxes[i].Grow(s.clearance).Hits(a, b) {
			cost += s.passCost(k, i)
		}
	}
	for c := range s.Titles {
		cost += s.trespass(e, c)
	}
	return cost
}

func (s *state) reach(v int, dir geom.Point) float64 {
	if s.Nodes[v].Round {
		return s.Nodes[v].Size.X / 2
	}
	return s.boxes[v].Reach(dir)
}

// sharpness is the cost of the angle between the unit vector u and v.
func sharpness(u, v geom.Point) float64 {
	const wide = 0.85 // the squared cosine of 23 degrees
	cos := u.Dot(v)
	if cos <= 0 || cos*cos <= wide*v.Dot(v) {
		return 0
	}
	x := (cos*cos/v.Dot(v) - wide) / (1 - wide)
	return sharpCost * x * x * x
}

// passCost is the cost of an edge that comes near a box, or through it.
func (s *state) passCost(k, i int) float64 {
	e := s.Edges[k]
	if i == e.From || i == e.To || i == s.labelBox[k] {
		return 0
	}
	a, b, box := s.at[e.From], s.at[e.To], s.boxes[i]
	dir := b.Sub(a).Unit()
	half := (math.Abs(dir.X)*box.H() + math.Abs(dir.Y)*box.W()) / 2
	if i < len(s.Nodes) && s.Nodes[i].Round {
		half = box.W() / 2
	}
	depth := half + s.clearance - math.Abs(dir.Cross(box.Center().Sub(a)))
	switch {
	case depth <= 0:
		return 0
	case depth < s.clearance/2:
		return throughCost * depth / s.clearance
	case i >= s.firstLabel:
		return throughCost * (1.5 + depth/half) // an edge does not bend round labels
	}
	return throughCost * (1 + depth/half)
}

func (s *state) trespass(e Edge, cluster int) float64 {
	if s.block[e.From] != cluster && s.block[e.To] != cluster && s.frames[cluster].Grow(2).Hits(s.at[e.From], s.at[e.To]) {
		return trespassCost
	}
	return 0
}

func (s *state) boxCost(i int) float64 {
	cost := 0.0
	box, isNode := s.boxes[i], i < len(s.Nodes)
	padded := box.Grow(s.Gap)
	for j := range s.boxes {
		if j >= i && s.dirtyBoxes.has[j] {
			continue
		}
		if padded.Overlaps(s.boxes[j]) {
			cost += s.crowding(i, j)
		}
		if isNode && j < len(s.Nodes) && (s.at[i].X == s.at[j].X || s.at[i].Y == s.at[j].Y) {
			cost -= inLineReward * 2 / float64(len(s.Nodes))
		}
	}
	near := box.Grow(s.clearance)
	for k := range s.Edges {
		if e := &s.Edges[k]; !s.dirtyEdges.has[k] && near.Hits(s.at[e.From], s.at[e.To]) {
			cost += s.passCost(k, i)
		}
	}
	if i >= s.firstLabel {
		off := s.along[s.labeled[i-s.firstLabel]] - 0.5
		cost += 3 * off * off
		for c := range s.Titles {
			cost += s.straddle(box, c)
		}
	}
	return cost
}

// crowding is the cost of two boxes that are close.
func (s *state) crowding(i, j int) float64 {
	gap := s.Gap
	switch hi := max(i, j); {
	case hi >= s.firstLabel:
		gap /= 2
	case hi >= len(s.Nodes):
		return 0 // a title is apart from its own nodes, and its cluster keeps the rest away
	}
	depth := s.boxes[i].Grow(gap).Depth(s.boxes[j])
	if depth == 0 {
		return 0
	}
	return overlapCost * (0.3 + depth/gap) * (1 + float64(len(s.Edges))/100)
}

func (s *state) straddle(label geom.Rect, cluster int) float64 {
	if frame := s.frames[cluster]; frame.Grow(1).Overlaps(label) && !frame.Grow(-1).Holds(label) {
		return straddleCost
	}
	return 0
}

func (s *state) blockCost(b int) float64 {
	cost := 0.0
	frame := s.frames[b]
	for c, other := range s.frames {
		if c >= b && s.dirtyBlocks.has[c] {
			continue
		}
		if depth := frame.Grow(s.Gap).Depth(other); depth > 0 {
			cost += overlapCost * (0.5 + depth/s.Gap) * (1 + float64(len(s.Edges))/50)
		}
	}
	if b >= len(s.Titles) {
		return cost
	}
	p := s.anchor[b]
	cost += [...]float64{top: 0, bottom: 0.15, left: 0.9, right: 1}[p.side] + 0.1*math.Abs(p.align-0.45)
	cost += 0.25 * frame.W() * frame.H() / (s.unit * s.unit)
	for k, e := range s.Edges {
		if !s.dirtyEdges.has[k] {
			cost += s.trespass(e, b)
		}
	}
	for i := s.firstLabel; i < len(s.boxes); i++ {
		if !s.dirtyBoxes.has[i] {
			cost += s.straddle(s.boxes[i], b)
		}
	}
	return cost
}
