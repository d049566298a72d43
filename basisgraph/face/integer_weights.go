package face

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
	"github.com/alloptima/alloptima/pivot"
)

// A share is a multiple of a vertex or of an extreme ray of a factor.
type share struct {
	factor *wholeFactor
	t      []*big.Rat
	weight *big.Rat
}

// A mixture writes a point of a factor as a sum of shares.
type mixture struct{ vertices, rays []share }

// weigh writes the first points, which the choices describe, as combinations of
// CPFs, rays and lines.
func (s *integerSearch) weigh(ctx context.Context, choices [][]int) error {
	type key struct {
		factor *wholeFactor
		choice int
	}
	mixtures := map[key]mixture{}
	var vertices, rays vectorSet
	defer func() { s.result.sortWeights(vertices.list, rays.list) }()
	for i, choice := range choices {
		var all []mixture
		var lines []pivot.Entry
		for k, p := range s.parts {
			point := p.points[choice[k]]
			for _, factor := range p.factors {
				m, known := mixtures[key{factor, choice[k]}]
				if !known {
					var err error
					if m, err = factor.decompose(ctx, point[:factor.Dimension]); err != nil {
						return err
					}
					mixtures[key{factor, choice[k]}] = m
				}
				all, point = append(all, m), point[factor.Dimension:]
			}
			for l, line := range p.lines {
				if point[l].Sign() != 0 {
					lines = append(lines, pivot.Entry{Index: line, Value: point[l]})
				}
			}
		}
		point := &s.result.Points[i]
		point.Vertices, point.Rays, point.Lines = s.mergeVertices(all, &vertices), s.mergeRays(all, &rays), lines
	}
	return context.Cause(ctx)
}

// mergeVertices turns a convex combination in each factor into one of CPFs. It
// lays each factor's weights along the unit interval, and takes one CPF for each
// stretch on which no factor changes vertex. So the CPFs number at most one more
// than the face's dimension.
func (f *Face) mergeVertices(mixtures []mixture, set *vectorSet) []pivot.Entry {
	var weights []pivot.Entry
	current, ends := make([]int, len(mixtures)), make([]*big.Rat, len(mixtures))
	for k, m := range mixtures {
		ends[k] = m.vertices[0].weight
	}
	for from, whole := new(big.Rat), big.NewRat(1, 1); from.Cmp(whole) < 0; {
		x, to := slices.Clone(f.origin), whole
		for k, m := range mixtures {
			if ends[k].Cmp(from) == 0 {
				current[k]++
				ends[k] = new(big.Rat).Add(from, m.vertices[current[k]].weight)
			}
			vertex := m.vertices[current[k]]
			if vertex.factor.displace(x, vertex.t); ends[k].Cmp(to) < 0 {
				to = ends[k]
			}
		}
		weights, from = append(weights, pivot.Entry{Index: set.add(x), Value: new(big.Rat).Sub(to, from)}), to
	}
	return weights
}

func (f *Face) mergeRays(mixtures []mixture, set *vectorSet) []pivot.Entry {
	var weights []pivot.Entry
	for _, m := range mixtures {
		for _, ray := range m.rays {
			x := slices.Repeat([]*big.Rat{new(big.Rat)}, len(f.origin))
			ray.factor.displace(x, ray.t)
			x, multiple := exact.Primitive(x)
			weights = append(weights, pivot.Entry{Index: set.add(x), Value: multiple.Mul(multiple, ray.weight)})
		}
	}
	return weights
}

// decompose is Carathéodory's construction, on the cone of all (h, h*t) over the
// factor. Each step takes away as much as it can of an extreme ray of the
// smallest face that holds what is left, so at least one more constraint becomes
// tight. Extreme rays with h > 0 are vertices of the factor; the others are rays.
func (factor *wholeFactor) decompose(ctx context.Context, t []*big.Rat) (m mixture, err error) {
	nothing, whole := new(big.Rat), big.NewRat(1, 1)
	rest := append([]*big.Rat{whole}, t...) // then each row's value
	n := len(rest)
	cone, sum := &simplex.Problem{Columns: n}, make([]exact.Entry, n)
	for _, row := range factor.rows {
		var entries []exact.Entry
		value := nothing
		for j, a := range row {
			entries, value = append(entries, exact.Entry{Index: j, Value: a}), plusProduct(value, a, rest[j])
		}
		cone.Rows, rest = append(cone.Rows, entries), append(rest, value)
	}
	// The vertices of the cone's section h + sum(t) = 1 are its extreme rays.
	for j := range sum {
		sum[j] = exact.Entry{Index: j, Value: whole}
	}
	cone.Rows = append(cone.Rows, sum)
	cone.Lower, cone.Upper = append(slices.Repeat([]*big.Rat{nothing}, len(rest)), whole), append(make([]*big.Rat, len(rest)), whole)
	solver := simplex.New(cone)

	for slices.ContainsFunc(rest[:n], func(x *big.Rat) bool { return x.Sign() != 0 }) {
		for v, x := range rest {
			if x.Sign() == 0 {
				solver.SetBounds(v, nothing, nothing)
			}
		}
		if _, err := solver.Solve(ctx); err != nil {
			return m, err
		}
		extreme := make([]*big.Rat, len(rest))
		var amount *big.Rat
		for v := range extreme {
			if extreme[v] = solver.Value(v); extreme[v].Sign() > 0 {
				if ratio := new(big.Rat).Quo(rest[v], extreme[v]); amount == nil || ratio.Cmp(amount) < 0 {
					amount = ratio
				}
			}
		}
		taken := new(big.Rat).Neg(amount)
		for v := range rest {
			rest[v] = plusProduct(rest[v], extreme[v], taken)
		}
		m.add(factor, extreme[0], extreme[1:n], amount)
	}
	return m, nil
}

// add records amount times the extreme ray (h, t) of the cone.
func (m *mixture) add(factor *wholeFactor, h *big.Rat, t []*big.Rat, amount *big.Rat) {
	if h.Sign() == 0 {
		m.rays = append(m.rays, share{factor, t, amount})
		return
	}
	for j := range t {
		t[j] = new(big.Rat).Quo(t[j], h)
	}
	m.vertices = append(m.vertices, share{factor, t, new(big.Rat).Mul(amount, h)})
}

// vectorSet numbers distinct vectors in order of arrival.
type vectorSet struct {
	list  [][]*big.Rat
	index map[string]int
}

func (s *vectorSet) add(x []*big.Rat) int {
	key := fmt.Sprint(x)
	if k, ok := s.index[key]; ok {
		return k
	}
	if s.index == nil {
		s.index = map[string]int{}
	}
	s.index[key], s.list = len(s.list), append(s.list, x)
	return len(s.list) - 1
}

// sortWeights sets Vertices and Rays, sorted, and renumbers the weights to match.
func (r *Integers) sortWeights(vertices, rays [][]*big.Rat) {
	vertex, ray := sortVectors(vertices), sortVectors(rays)
	r.Vertices, r.Rays = vertices, rays
	byIndex := func(a, b pivot.Entry) int { return a.Index - b.Index }
	for _, p := range r.Points {
		for k, e := range p.Vertices {
			p.Vertices[k].Index = vertex[e.Index]
		}
		for k, e := range p.Rays {
			p.Rays[k].Index = ray[e.Index]
		}
		slices.SortFunc(p.Vertices, byIndex)
		slices.SortFunc(p.Rays, byIndex)
		slices.SortFunc(p.Lines, byIndex)
	}
}
