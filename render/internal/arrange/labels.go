package arrange

import (
	"math"
	"slices"

	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/lists"
)

// placeLabels puts each label on its edge, clear of nodes, titles and other
// labels, and of other edges if it can.
func (s *state) placeLabels(l *Layout) {
	l.Labels = make([]geom.Rect, len(s.Edges))
	if len(s.labeled) == 0 {
		return
	}
	lines := lists.Map(l.Paths, func(path geom.Path) []geom.Point { return path.Flatten()[0] })
	taken := slices.Clone(s.boxes[:s.firstLabel])
	for _, k := range s.labeled {
		least := math.Inf(1)
		for step := 0.0; step <= 40; step++ {
			shift := 0.02 * math.Ceil(step/2) * (1 - 2*math.Mod(step, 2))
			box := geom.Around(geom.Along(lines[k], min(max(s.along[k]+shift, 0), 1)), s.Edges[k].Label)
			cost := 2 * math.Abs(shift)
			if cost >= least || slices.ContainsFunc(taken, box.Grow(2).Overlaps) {
				continue
			}
			for j := 0; j < len(lines) && len(lines) <= 4*smallGraph; j++ {
				if j != k && box.Grow(1).HitsLine(lines[j]) {
					cost += 3
				}
			}
			for c := range s.Titles {
				cost += s.straddle(box, c) / 2
			}
			for _, later := range s.boxes[s.labelBox[k]+1:] {
				if box.Overlaps(later) {
					cost += 2
				}
			}
			if cost < least {
				l.Labels[k], least = box, cost
			}
		}
		if math.IsInf(least, 1) {
			l.Unplaced++
			l.flaws += 20
			continue
		}
		l.flaws += least
		taken = append(taken, l.Labels[k])
	}
}

// Board places labels beside the points of a drawing whose shape is fixed.
type Board struct {
	Boxes []geom.Rect    // to keep clear of; placed labels join them
	Lines [][]geom.Point // to keep clear of
	Faint [][]geom.Point // better not covered
	Shade []geom.Point   // a convex hull that labels had better stay out of
	Frame geom.Rect      // labels had better stay between its sides, unless it is zero
}

// Place finds room for a label of a size, at least a distance from a point and
// if possible in a direction from it. Further than reach from the point, it gives up.
func (b *Board) Place(size, at, direction geom.Point, distance, reach float64) (geom.Rect, bool) {
	const directions = 32
	var best geom.Rect
	least := math.Inf(1)
	for d := distance; d <= reach && (d-distance)/5 < least; d += 1.5 + (d-distance)/6 {
		for k := range directions {
			u := geom.Polar(2 * math.Pi * float64(k) / directions)
			// The label's nearest point is at distance d, and it is centred on the axes.
			lean := geom.Pt(min(max(2.5*u.X, -1), 1)*size.X/2, min(max(2.5*u.Y, -1), 1)*size.Y/2)
			box := geom.Around(at.Add(u.Mul(d)).Add(lean), size)
			cost := (d-distance)/5 + 0.8*(1-u.Dot(direction))
			if k%4 != 0 {
				cost += 0.3
			}
			if cost >= least || slices.ContainsFunc(b.Boxes, box.Grow(1.5).Overlaps) || slices.ContainsFunc(b.Lines, box.Grow(1.5).HitsLine) {
				continue
			}
			if cost += b.penalty(box); cost < least {
				best, least = box, cost
			}
		}
	}
	if math.IsInf(least, 1) {
		return best, false
	}
	b.Boxes = append(b.Boxes, best)
	return best, true
}

func (b *Board) penalty(box geom.Rect) float64 {
	cost := 0.0
	for _, line := range b.Faint {
		if box.Grow(0.5).HitsLine(line) {
			cost += 2.5
		}
	}
	if geom.Inside(b.Shade, box.Center()) {
		cost += 0.7
	}
	if b.Frame != (geom.Rect{}) {
		cost += max(b.Frame.Min.X-box.Min.X, box.Max.X-b.Frame.Max.X, 0) / 6
	}
	return cost
}
