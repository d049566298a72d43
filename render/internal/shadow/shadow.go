package shadow

import (
	"cmp"
	"math"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/region"
	"github.com/alloptima/alloptima/render/internal/solid"
)

// far is the length of a ray, in widths of the window. What lies beyond it changes no visible point.
const far = 1e4

// points returns the vertices, and for each direction a far point from each vertex.
func points(p *face.Polyhedron, w region.Window) []solid.Vec {
	vertices := lists.Map(p.Vertices, w.At)
	all := slices.Clone(vertices)
	for _, d := range directions(p) {
		unit := w.Direction(d)
		for _, v := range vertices {
			all = append(all, v.Add(far, unit))
		}
	}
	return all
}

// A Shadow is a polyhedron as seen in two axes, within a frame on the page.
type Shadow struct {
	// Corners are those of the part within the frame: one for a point, and two for a segment.
	Corners []geom.Point

	// Border is the polyhedron's own boundary. It is open where the polyhedron leaves the frame.
	Border geom.Path
}

// Place returns where a point of a window of two axes lies in a frame.
func Place(v solid.Vec, frame geom.Rect) geom.Point {
	return geom.Pt(frame.Min.X+v[0]*frame.W(), frame.Max.Y-v[1]*frame.H())
}

// New returns the shadow of p in a window of two axes, which fills a frame.
func New(p *face.Polyhedron, w region.Window, frame geom.Rect) Shadow {
	hull := hullOf(lists.Map(points(p, w), func(v solid.Vec) geom.Point { return Place(v, frame) }))
	if len(hull) == 1 {
		return Shadow{Corners: hull}
	}
	// A sliver is drawn as the segment that it seems to be.
	if ends := farthest(hull); geom.Area(hull) < 1e-2*ends[0].Dist(ends[1]) {
		hull = ends[:]
	}
	edges := len(hull)
	if edges == 2 {
		edges = 1
	}
	var s Shadow
	window := geom.Hull(frame.Corners())
	for i := range edges {
		from, to, visible := geom.Clip(window, hull[i], hull[(i+1)%len(hull)])
		if !visible {
			continue
		}
		if len(s.Border) == 0 || s.Border[len(s.Border)-1].To.Dist(from) > 1e-6 {
			s.Border = append(s.Border, geom.Step{Op: geom.Move, To: from})
		}
		s.Border = append(s.Border, geom.Step{Op: geom.Line, To: to})
		s.Corners = append(s.Corners, from, to)
	}
	covered := lists.Filter(window, func(corner geom.Point) bool { return geom.Inside(hull, corner) })
	s.Corners = hullOf(append(s.Corners, covered...))
	return s
}

// farthest returns two points that are about as far apart as any, and exactly so if all are in line.
func farthest(points []geom.Point) [2]geom.Point {
	from := func(p geom.Point) geom.Point {
		return slices.MaxFunc(points, func(a, b geom.Point) int { return cmp.Compare(p.Dist(a), p.Dist(b)) })
	}
	end := from(points[0])
	return [2]geom.Point{from(end), end}
}

// hullOf returns the hull of points on the page. It first moves them onto a fine grid, where
// those that differ only by rounding errors coincide and cannot mislead the search.
func hullOf(points []geom.Point) []geom.Point {
	const steps = 1024
	return geom.Hull(lists.Map(points, func(p geom.Point) geom.Point {
		return geom.Pt(math.Round(p.X*steps)/steps, math.Round(p.Y*steps)/steps)
	}))
}
