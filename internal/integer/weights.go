package integer

import (
	"context"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
)

// A share is a multiple of a vertex or of an extreme ray of a factor.
type share struct {
	factor *scaledFactor
	t      []*big.Rat
	weight *big.Rat
}

// A mixture writes a point of a factor as a sum of shares.
type mixture struct{ vertices, rays []share }

// weigh writes the first points, which the choices describe, as combinations of
// CPFs, rays and lines.
func (s *search) weigh(ctx context.Context, choices [][]int) error {
	type key struct {
		factor *scaledFactor
		choice int
	}
	mixtures := map[key]mixture{}
	var vertices, rays exact.VectorSet
	defer func() { s.result.sortWeights(vertices.Vectors, rays.Vectors) }()
	for i, choice := range choices {
		var all []mixture
		var lines []exact.Entry
		for k, p := range s.parts {
			point := p.points[choice[k]]
			for _, factor := range p.factors {
				m, known := mixtures[key{factor, choice[k]}]
				if !known {
					var err error
					m, err = factor.decompose(ctx, point[:factor.Dimension], s.Solution.Threads)
					if err != nil {
						return err
					}
					mixtures[key{factor, choice[k]}] = m
				}
				all = append(all, m)
				point = point[factor.Dimension:]
			}
			for l, line := range p.lines {
				if point[l].Sign() != 0 {
					lines = append(lines, exact.Entry{Index: line, Value: point[l]})
				}
			}
		}
		point := &s.result.Points[i]
		point.Vertices = s.mergeVertices(all, &vertices)
		point.Rays = s.mergeRays(all, &rays)
		point.Lines = lines
	}
	return context.Cause(ctx)
}

// mergeVertices turns a convex combination in each factor into one of CPFs. It
// lays each factor's weights along the unit interval, and takes one CPF for each
// stretch on which no factor changes vertex. So the CPFs number at most one more
// than the face's dimension.
func (s *search) mergeVertices(mixtures []mixture, set *exact.VectorSet) []exact.Entry {
	var weights []exact.Entry
	current, ends := make([]int, len(mixtures)), make([]*big.Rat, len(mixtures))
	for k, m := range mixtures {
		ends[k] = m.vertices[0].weight
	}
	for from, whole := new(big.Rat), big.NewRat(1, 1); from.Cmp(whole) < 0; {
		x, to := slices.Clone(s.Origin), whole
		for k, m := range mixtures {
			if ends[k].Cmp(from) == 0 {
				current[k]++
				ends[k] = new(big.Rat).Add(from, m.vertices[current[k]].weight)
			}
			vertex := m.vertices[current[k]]
			vertex.factor.displace(x, vertex.t)
			if ends[k].Cmp(to) < 0 {
				to = ends[k]
			}
		}
		weights = append(weights, exact.Entry{Index: set.Add(x), Value: new(big.Rat).Sub(to, from)})
		from = to
	}
	return weights
}

func (s *search) mergeRays(mixtures []mixture, set *exact.VectorSet) []exact.Entry {
	var weights []exact.Entry
	for _, m := range mixtures {
		for _, ray := range m.rays {
			x := exact.Zeros(len(s.Origin))
			ray.factor.displace(x, ray.t)
			x, multiple := exact.Primitive(x)
			weights = append(weights, exact.Entry{Index: set.Add(x), Value: multiple.Mul(multiple, ray.weight)})
		}
	}
	return weights
}

// decompose is Carathéodory's construction, on the cone of all (h, h*t) over the
// factor. Each step takes away as much as it can of an extreme ray of the
// smallest face that holds what is left, so at least one more constraint becomes
// tight. Extreme rays with h > 0 are vertices of the factor; the others are rays.
func (factor *scaledFactor) decompose(ctx context.Context, t []*big.Rat, threads int) (m mixture, err error) {
	nothing, whole := new(big.Rat), big.NewRat(1, 1)
	rest := append([]*big.Rat{whole}, t...) // then each row's value
	n := len(rest)
	cone := &simplex.Problem{Columns: n, Threads: threads}
	for _, row := range factor.Rows {
		cone.Rows = append(cone.Rows, exact.Sparse(row))
		rest = append(rest, exact.Dot(row, rest))
	}
	// The vertices of the cone's section h + sum(t) = 1 are its extreme rays.
	cone.Rows = append(cone.Rows, exact.Sparse(slices.Repeat([]*big.Rat{whole}, n)))
	cone.Lower = append(exact.Zeros(len(rest)), whole)
	cone.Upper = append(make([]*big.Rat, len(rest)), whole)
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
			extreme[v] = solver.Value(v)
			if extreme[v].Sign() > 0 {
				if ratio := new(big.Rat).Quo(rest[v], extreme[v]); amount == nil || ratio.Cmp(amount) < 0 {
					amount = ratio
				}
			}
		}
		exact.AddMultiple(rest, new(big.Rat).Neg(amount), extreme)
		m.add(factor, extreme[0], extreme[1:n], amount)
	}
	return m, nil
}

// add records amount times the extreme ray (h, t) of the cone.
func (m *mixture) add(factor *scaledFactor, h *big.Rat, t []*big.Rat, amount *big.Rat) {
	if h.Sign() == 0 {
		m.rays = append(m.rays, share{factor, t, amount})
		return
	}
	for j := range t {
		t[j] = new(big.Rat).Quo(t[j], h)
	}
	m.vertices = append(m.vertices, share{factor, t, new(big.Rat).Mul(amount, h)})
}

// sortWeights sets Vertices and Rays, sorted, and renumbers the weights to match.
func (r *Result) sortWeights(vertices, rays [][]*big.Rat) {
	vertex, ray := exact.Sort(vertices), exact.Sort(rays)
	r.Vertices, r.Rays = vertices, rays
	byIndex := func(a, b exact.Entry) int { return a.Index - b.Index }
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
