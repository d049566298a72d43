// Package solid projects convex polyhedra of up to three dimensions onto the
// page. It works in floating point: it only decides how a figure looks.
package solid

import (
	"math"
	"slices"

	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/lists"
)

// Vec is a point or a direction in space.
type Vec [3]float64

// Add returns v + k w.
func (v Vec) Add(k float64, w Vec) Vec { return Vec{v[0] + k*w[0], v[1] + k*w[1], v[2] + k*w[2]} }

// Dot returns the inner product.
func (v Vec) Dot(w Vec) float64 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

// Cross returns the vector product.
func (v Vec) Cross(w Vec) Vec {
	return Vec{v[1]*w[2] - v[2]*w[1], v[2]*w[0] - v[0]*w[2], v[0]*w[1] - v[1]*w[0]}
}

// Len returns the length.
func (v Vec) Len() float64 { return math.Sqrt(v.Dot(v)) }

// Unit returns the direction of v; zero for zero.
func (v Vec) Unit() Vec {
	if l := v.Len(); l > 0 {
		return Vec{}.Add(1/l, v)
	}
	return v
}

// Solid is a convex polyhedron about one unit across. An unbounded edge ends at
// a point of its own.
type Solid struct {
	Points []Vec
	Edges  [][2]int
	Facets []Facet // none if the solid is flat
}

// Facet is a side of a solid.
type Facet struct {
	Points []int // sorted
	Normal Vec   // the outward unit vector
}

// New returns the solid with the given points and edges.
func New(points []Vec, edges [][2]int) *Solid {
	s := &Solid{Points: points, Edges: edges}
	spokes := make([][]Vec, len(points))
	for _, e := range edges {
		u := points[e[1]].Add(-1, points[e[0]]).Unit()
		spokes[e[0]], spokes[e[1]] = append(spokes[e[0]], u), append(spokes[e[1]], u)
	}
	// Each facet has a corner, where two of its edges span it.
	for v, list := range spokes {
		for i, a := range list {
			for _, b := range list[:i] {
				f, ok := s.support(points[v], a.Cross(b))
				if ok && !slices.ContainsFunc(s.Facets, func(g Facet) bool { return slices.Equal(f.Points, g.Points) }) {
					s.Facets = append(s.Facets, f)
				}
			}
		}
	}
	return s
}

// support returns the facet in a plane, if the solid is on just one side of it.
func (s *Solid) support(through, normal Vec) (Facet, bool) {
	const onPlane = 1e-7
	f := Facet{Normal: normal.Unit()}
	above, below := false, false
	for v, p := range s.Points {
		switch height := p.Add(-1, through).Dot(f.Normal); {
		case height > onPlane:
			above = true
		case height < -onPlane:
			below = true
		default:
			f.Points = append(f.Points, v)
		}
		if above && below {
			return f, false
		}
	}
	if above {
		f.Normal = Vec{}.Add(-1, f.Normal)
	}
	return f, above != below
}

// Camera is a parallel projection.
type Camera struct{ Right, Up, Toward Vec }

// Plan looks at the first two coordinates.
func Plan() Camera { return Camera{Vec{1, 0, 0}, Vec{0, 1, 0}, Vec{0, 0, 1}} }

// Orbit looks from an azimuth and an elevation, in degrees, with the third axis up.
func Orbit(azimuth, elevation float64) Camera {
	a, e := geom.Polar(azimuth*math.Pi/180), geom.Polar(elevation*math.Pi/180)
	toward, right := Vec{a.X * e.X, a.Y * e.X, e.Y}, Vec{-a.Y, a.X, 0}
	return Camera{right, toward.Cross(right), toward}
}

// Project returns where a point falls on the page.
func (c Camera) Project(v Vec) geom.Point { return geom.Pt(v.Dot(c.Right), -v.Dot(c.Up)) }

// Sees reports whether a facet faces the camera.
func (c Camera) Sees(f Facet) bool { return f.Normal.Dot(c.Toward) > 0 }

// Light returns how dark a facet is, from 0 to 1, lit from the upper left.
func (c Camera) Light(f Facet) float64 {
	return (1 - f.Normal.Dot(c.Toward.Add(0.9, c.Up).Add(-0.7, c.Right).Unit())) / 2
}

// Project returns where the solid's points fall on the page.
func (s *Solid) Project(c Camera) []geom.Point { return lists.Map(s.Points, c.Project) }

// Hidden reports whether the face with the given corners is behind the solid:
// whether every facet that holds it looks away.
func (s *Solid) Hidden(c Camera, corners ...int) bool {
	hidden := false
	for _, f := range s.Facets {
		if slices.ContainsFunc(corners, func(v int) bool { return !slices.Contains(f.Points, v) }) {
			continue
		}
		if c.Sees(f) {
			return false
		}
		hidden = true
	}
	return hidden
}

// Clearance returns the least distance on the page between two points, and
// between a point and an edge that it is not on.
func Clearance(points []geom.Point, edges [][2]int) (apart, aside float64) {
	apart, aside = math.Inf(1), math.Inf(1)
	for v, p := range points {
		for _, q := range points[:v] {
			apart = min(apart, p.Dist(q))
		}
		for _, e := range edges {
			if v != e[0] && v != e[1] {
				aside = min(aside, p.DistToSegment(points[e[0]], points[e[1]]))
			}
		}
	}
	return apart, aside
}

// Clarity rates a view: it is higher where points and edges keep apart and no
// facet is seen edge on. Good views of simple solids have about 1.
func (s *Solid) Clarity(c Camera) float64 {
	points := s.Project(c)
	size := geom.Bounds(points...).Size()
	apart, aside := Clearance(points, s.Edges)
	edgeOn := 0.25
	for _, f := range s.Facets {
		edgeOn = min(edgeOn, math.Abs(f.Normal.Dot(c.Toward)))
	}
	return 7*min(min(apart/2, aside)/(max(size.X, size.Y)+1e-12), 0.13) + 0.4*edgeOn
}

// Portrait returns a clear view of the solid, a little from above.
func (s *Solid) Portrait() Camera {
	best, most := Plan(), math.Inf(-1)
	for elevation := 12.0; elevation <= 44; elevation += 4 {
		for azimuth := 1.0; azimuth < 360; azimuth += 4 {
			c := Orbit(azimuth, elevation)
			score := s.Clarity(c) - math.Abs(elevation-22)/400
			for _, f := range s.Facets {
				if c.Sees(f) {
					score += 0.15 / float64(len(s.Facets))
				}
			}
			if score > most+1e-9 {
				best, most = c, score
			}
		}
	}
	return best
}
