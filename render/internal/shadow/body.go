package shadow

import (
	"cmp"
	"math"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/region"
	"github.com/alloptima/alloptima/render/internal/solid"
)

// A Body is the part of a polyhedron in three axes that lies in the unit cube.
type Body struct {
	// Sides are the facets of a solid. A flat body has one: a polygon, a segment or a point.
	Sides []Side
	Flat  bool
}

// A Side is a convex polygon in space.
type Side struct {
	Corners []solid.Vec // in order
	Normal  solid.Vec   // the outward unit vector
	Open    bool        // The side is a wall of the cube, through which the polyhedron goes on.
}

// A halfSpace holds the points with normal · v <= offset.
type halfSpace struct {
	normal solid.Vec
	offset float64
}

func newHalfSpace(c face.Constraint, w region.Window) halfSpace {
	var terms []lp.Term
	for k, coefficient := range c.Normal {
		terms = append(terms, lp.Term{Variable: k, Coefficient: coefficient})
	}
	normal, offset := w.Plane(terms, c.Bound)
	return halfSpace{normal, offset}
}

// cube returns the walls of the unit cube.
func cube() []halfSpace {
	var walls []halfSpace
	for k := range 3 {
		var low, high solid.Vec
		low[k], high[k] = -1, 1
		walls = append(walls, halfSpace{low, 0}, halfSpace{high, 1})
	}
	return walls
}

// NewBody cuts p to a window of its three axes.
func NewBody(p *face.Polyhedron, w region.Window) Body {
	bounds := cube()
	walls := len(bounds)
	if len(p.Equations) > 1 {
		return Body{Sides: []Side{{Corners: clip(ends(points(p, w)), bounds)}}, Flat: true}
	}
	for _, facet := range p.Facets {
		bounds = append(bounds, newHalfSpace(facet, w))
	}
	if len(p.Equations) == 1 {
		plane := newHalfSpace(p.Equations[0], w)
		return Body{Sides: []Side{{Corners: clip(plane.square(), bounds), Normal: plane.normal}}, Flat: true}
	}
	var b Body
	for i, h := range bounds {
		corners := clip(clip(h.square(), bounds[:i]), bounds[i+1:])
		if len(corners) > 2 {
			b.Sides = append(b.Sides, Side{Corners: corners, Normal: h.normal, Open: i < walls})
		}
	}
	return b
}

// ends returns the first and the last of points that are in line, or the one point.
func ends(points []solid.Vec) []solid.Vec {
	if len(points) == 1 {
		return points
	}
	along := points[1].Add(-1, points[0])
	byPlace := func(a, b solid.Vec) int { return cmp.Compare(a.Dot(along), b.Dot(along)) }
	return []solid.Vec{slices.MinFunc(points, byPlace), slices.MaxFunc(points, byPlace)}
}

// square returns a square in the boundary of h that holds all of it that is in the unit cube.
func (h halfSpace) square() []solid.Vec {
	foot := solid.Vec{}.Add(h.offset, h.normal)
	other := solid.Vec{1, 0, 0}
	if math.Abs(h.normal[0]) > 0.7 {
		other = solid.Vec{0, 1, 0}
	}
	u := h.normal.Cross(other).Unit()
	v := h.normal.Cross(u)
	const reach = 3
	return []solid.Vec{foot.Add(reach, u), foot.Add(reach, v), foot.Add(-reach, u), foot.Add(-reach, v)}
}

// clip returns the part of a convex polygon that is in all the half-spaces.
func clip(polygon []solid.Vec, bounds []halfSpace) []solid.Vec {
	for _, h := range bounds {
		excess := func(v solid.Vec) float64 { return v.Dot(h.normal) - h.offset }
		if !slices.ContainsFunc(polygon, func(v solid.Vec) bool { return excess(v) > 0 }) {
			continue
		}
		var kept []solid.Vec
		for i, a := range polygon {
			b := polygon[(i+1)%len(polygon)]
			if excess(a) <= 0 {
				kept = append(kept, a)
			}
			if (excess(a) <= 0) != (excess(b) <= 0) {
				kept = append(kept, a.Add(excess(a)/(excess(a)-excess(b)), b.Add(-1, a)))
			}
		}
		polygon = kept
	}
	return polygon
}

// Outline returns the corners of the body's silhouette, given where points fall on the page.
func (b Body) Outline(project func(solid.Vec) geom.Point) []geom.Point {
	var points []geom.Point
	for _, side := range b.Sides {
		points = append(points, lists.Map(side.Corners, project)...)
	}
	return hullOf(points)
}

// An Edge is an edge of the polyhedron itself, and not one that the cube makes.
type Edge struct {
	From, To solid.Vec
	Facing   int // So many of its two sides face the viewer.
}

// Edges returns each edge once. An edge of a flat body counts as having one side that faces the viewer.
func (b Body) Edges(toward solid.Vec) []Edge {
	var edges []Edge
	index := map[[3]int64]int{} // by the rounded midpoint
	for _, side := range b.Sides {
		for i, from := range side.Corners {
			to := side.Corners[(i+1)%len(side.Corners)]
			if to.Add(-1, from).Len() < 1e-6 || inOneWall(from, to) {
				continue
			}
			key := rounded(from.Add(1, to))
			if _, met := index[key]; !met {
				index[key] = len(edges)
				edges = append(edges, Edge{From: from, To: to})
			}
			edge := &edges[index[key]]
			if b.Flat {
				edge.Facing = 1
			} else if side.Normal.Dot(toward) > 0 {
				edge.Facing++
			}
		}
	}
	return edges
}

// rounded maps points that differ only by rounding errors to one key. The grid is
// shifted, so that round coordinates are not on its lines.
func rounded(v solid.Vec) (key [3]int64) {
	for k, x := range v {
		key[k] = int64(math.Floor(x*1e6 + 0.318))
	}
	return key
}

func inOneWall(a, b solid.Vec) bool {
	const near = 1e-9
	for k := range a {
		if max(a[k], b[k]) < near || min(a[k], b[k]) > 1-near {
			return true
		}
	}
	return false
}
