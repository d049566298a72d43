package arrange

import (
	"math"
	"slices"

	"github.com/alloptima/alloptima/render/internal/geom"
)

// laneWidth is the room that a frame should leave for the edges that pass it.
const laneWidth = 45

// A ringMaker finds slots for the members of a frame, in a closed row.
type ringMaker struct {
	members int
	box     geom.Rect  // This is a member, around the origin.
	edge    RankedEdge // Neighbours leave room for this edge between them.
	width   float64

	best []geom.Point
	cost float64
}

// newRing returns the most compact slots for the members of a node, around the origin.
// Where there are chords between them, no three slots are in line.
func newRing(n RankedNode, edge RankedEdge, chords bool, width float64) []geom.Point {
	r := &ringMaker{members: n.Members, box: geom.Around(geom.Point{}, n.MemberSize), edge: edge, width: width, cost: math.Inf(1)}
	r.tryEllipses()
	if !chords && n.Members >= 5 {
		r.tryColumns()
	}
	centre := geom.Bounds(r.best...).Center()
	for i := range r.best {
		r.best[i] = r.best[i].Sub(centre)
	}
	return r.best
}

func (r *ringMaker) tryEllipses() {
	for _, turn := range []float64{0, 0.5} {
		for _, aspect := range []float64{0.25, 0.35, 0.45, 0.55, 0.7, 0.85, 1, 1.25, 1.6, 1.9, 2.2, 2.6, 3} {
			unit, ring := ellipse(r.members, turn, aspect), make([]geom.Point, r.members)
			for radius := 8.0; !r.try(ring); radius *= 1.02 {
				for i := range ring {
					ring[i] = unit[i].Mul(radius)
				}
			}
		}
	}
}

// ellipse returns n points on an ellipse of half-width 1, the first a part of a step from
// its top. Many points are evenly spaced along it, and a few are at even angles.
func ellipse(n int, turn, aspect float64) []geom.Point {
	const few, samples = 8, 120
	at := func(share float64) geom.Point {
		u := geom.Polar(2*math.Pi*share - math.Pi/2)
		return geom.Pt(u.X, u.Y*aspect)
	}
	var outline, points []geom.Point
	for i := range samples + 1 {
		outline = append(outline, at(float64(i)/samples))
	}
	for i := range n {
		share := (float64(i) + turn) / float64(n)
		if n <= few {
			points = append(points, at(share))
		} else {
			points = append(points, geom.Along(outline, share))
		}
	}
	return points
}

// tryColumns tries two columns, with one slot above them and, if one is left, one below.
func (r *ringMaker) tryColumns() {
	const middle = 36 // The columns leave so much room for a mark between them.
	rows := (r.members - 1) / 2
	pitch := r.box.H() + r.edge.span(geom.Pt(0, 1)) + 3
	foot := float64(rows-1) * pitch
	for x := (r.box.W() + middle) / 2; x < r.box.W()+middle; x += 2 {
		for rise := r.box.H(); rise <= pitch; rise += 2 {
			ring := []geom.Point{geom.Pt(0, -rise)}
			for row := range rows {
				ring = append(ring, geom.Pt(x, float64(row)*pitch))
			}
			if r.members%2 == 0 {
				ring = append(ring, geom.Pt(0, foot+rise))
			}
			for row := range rows {
				ring = append(ring, geom.Pt(-x, foot-float64(row)*pitch))
			}
			r.try(ring)
		}
	}
}

// try reports whether a ring has room enough, and keeps it if it is the best so far.
func (r *ringMaker) try(ring []geom.Point) bool {
	for i, p := range ring {
		step := ring[(i+1)%len(ring)].Sub(p)
		if step.Len() < 1 || step.Len()-2*r.box.Reach(step.Unit()) < r.edge.span(step.Unit())+2 {
			return false
		}
		if slices.ContainsFunc(ring[:i], func(q geom.Point) bool { return r.box.Add(p).Grow(7).Overlaps(r.box.Add(q)) }) {
			return false
		}
	}
	// Height is dearer than width, until the width runs out.
	size := geom.Bounds(ring...).Size().Add(r.box.Size())
	cost := size.X + 2*size.Y + 6*max(size.X+laneWidth-r.width, 0) + 100*max(size.X-r.width, 0)
	if cost < r.cost {
		r.best, r.cost = slices.Clone(ring), cost
	}
	return true
}
