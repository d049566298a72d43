package solid

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/lists"
)

// Face is a polyhedron without lines, of dimension 1, 2 or 3, in a space of any dimension.
type Face struct {
	Dimension int
	Vertices  [][]*big.Rat
	Edges     [][2]int
	Rays      []Ray
}

// Ray is an unbounded edge.
type Ray struct {
	From      int
	Direction []*big.Rat
}

// Likeness is how faithful a solid is to a face.
type Likeness int

// The degrees of likeness.
const (
	Similar Likeness = iota // lengths and angles are true
	Affine                  // stretched to be equally wide in all directions
	Regular                 // a bounded polygon with equal sides
)

// Solid returns the face in its own coordinates, standing on its largest side.
// Its points are the vertices and then the ends of the rays. It reports false
// if that likeness does not apply, or floating point cannot resolve the face.
func (f *Face) Solid(likeness Likeness) (*Solid, bool) {
	if likeness == Regular && (f.Dimension != 2 || len(f.Rays) > 0) {
		return nil, false
	}
	vectors, ok := coordinates(f.floats(likeness != Similar), f.Dimension)
	if !ok {
		return nil, false
	}
	points, directions := vectors[:len(f.Vertices)], vectors[len(f.Vertices):]
	reach := 0.0
	for _, p := range points {
		reach = max(reach, p.Len())
	}
	edges := slices.Clone(f.Edges)
	points = slices.Clone(points)
	for i, r := range f.Rays {
		edges = append(edges, [2]int{r.From, len(points)})
		points = append(points, points[r.From].Add(0.8*cmp.Or(reach, 1), directions[i].Unit()))
	}
	centre(points)
	if likeness != Similar {
		whiten(points, f.Dimension)
	}
	if likeness == Regular {
		regular(points)
	}
	centre(points)
	s := New(points, edges)
	s.stand(len(f.Edges))
	return s, f.Dimension < 3 || len(s.Facets) > 0
}

// floats returns the vertices less the first, then the rays. Exact division by
// the largest entry, of each variable or of all, keeps them within float64.
func (f *Face) floats(eachVariable bool) [][]float64 {
	rows := make([][]float64, len(f.Vertices)+len(f.Rays))
	var columns [][]*big.Rat
	for j, origin := range f.Vertices[0] {
		var column []*big.Rat
		for _, v := range f.Vertices {
			column = append(column, new(big.Rat).Sub(v[j], origin))
		}
		for _, r := range f.Rays {
			column = append(column, r.Direction[j])
		}
		if Largest(column).Sign() != 0 {
			columns = append(columns, column)
		}
	}
	scale := Largest(slices.Concat(columns...))
	for _, column := range columns {
		if eachVariable {
			scale = Largest(column)
		}
		for i, x := range column {
			value, _ := new(big.Rat).Quo(x, scale).Float64()
			rows[i] = append(rows[i], value)
		}
	}
	return rows
}

// Largest returns the greatest absolute value.
func Largest(values []*big.Rat) *big.Rat {
	most := new(big.Rat)
	for _, x := range values {
		if size := new(big.Rat).Abs(x); size.Cmp(most) > 0 {
			most = size
		}
	}
	return most
}

// coordinates expresses rows in an orthonormal basis of their span, which it
// finds by Gram-Schmidt with pivoting. It overwrites rows.
func coordinates(rows [][]float64, dimension int) ([]Vec, bool) {
	dot := func(a, b []float64) (sum float64) {
		for j := range a {
			sum += a[j] * b[j]
		}
		return sum
	}
	vectors := make([]Vec, len(rows))
	for k := range dimension {
		axis := slices.Clone(slices.MaxFunc(rows, func(a, b []float64) int { return cmp.Compare(dot(a, a), dot(b, b)) }))
		length := math.Sqrt(dot(axis, axis))
		if length < 1e-7 {
			return nil, false
		}
		for i, row := range rows {
			vectors[i][k] = dot(row, axis) / length
			for j := range row {
				row[j] -= vectors[i][k] * axis[j] / length
			}
		}
	}
	return vectors, true
}

// centre moves the points' centroid to the origin, and the furthest point to distance 1.
func centre(points []Vec) {
	var mean Vec
	for _, p := range points {
		mean = mean.Add(1/float64(len(points)), p)
	}
	radius := 1e-300
	for _, p := range points {
		radius = max(radius, p.Add(-1, mean).Len())
	}
	for i, p := range points {
		points[i] = Vec{}.Add(1/radius, p.Add(-1, mean))
	}
}

// whiten maps centred points linearly so that their covariance is the identity.
func whiten(points []Vec, dimension int) {
	for k := range dimension {
		for j := 0; j <= k; j++ {
			sum := 0.0
			for _, p := range points {
				sum += p[j] * p[k]
			}
			for i := range points {
				if j < k {
					points[i][k] -= sum * points[i][j]
				} else if sum > 0 {
					points[i][k] /= math.Sqrt(sum)
				}
			}
		}
	}
}

// regular spaces the corners of a centred polygon evenly on a circle.
func regular(points []Vec) {
	angles := lists.Map(points, func(p Vec) float64 { return math.Atan2(p[1], p[0]) })
	for i, angle := range angles {
		rank := 0
		for j, other := range angles {
			if other < angle || other == angle && j < i {
				rank++
			}
		}
		p := geom.Polar(2 * math.Pi * float64(rank) / float64(len(points)))
		points[i] = Vec{p.X, p.Y}
	}
}

// stand turns a solid onto the facet with most corners, and a flat one onto its
// longest edge. The first bounded edges are the ones that are not rays.
func (s *Solid) stand(bounded int) {
	along := func(e [2]int) Vec { return s.Points[e[1]].Add(-1, s.Points[e[0]]) }
	var x, y, z Vec
	if len(s.Facets) > 0 {
		base := slices.MaxFunc(s.Facets, func(a, b Facet) int { return len(a.Points) - len(b.Points) })
		x, z = along([2]int(base.Points)).Unit(), Vec{}.Add(-1, base.Normal)
		y = z.Cross(x)
	} else {
		base := s.Edges[0]
		for _, e := range s.Edges[:bounded] {
			if along(e).Len() > along(base).Len()+1e-9 {
				base = e
			}
		}
		x, z = along(base).Unit(), Vec{0, 0, 1}
		if y = z.Cross(x); y.Dot(s.Points[base[0]]) > 0 {
			y = Vec{}.Add(-1, y)
		}
	}
	for i, p := range s.Points {
		s.Points[i] = Vec{p.Dot(x), p.Dot(y), p.Dot(z)}
	}
	for i, f := range s.Facets {
		s.Facets[i].Normal = Vec{f.Normal.Dot(x), f.Normal.Dot(y), f.Normal.Dot(z)}
	}
}
