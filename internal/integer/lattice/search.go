package lattice

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
)

// Point is a point of the polyhedron at which the coordinates are integers.
type Point []*big.Rat

// Search looks for points. Two points count as the same if the functions agree
// on them. Its methods return the context's cause or budget.ErrLimit if they are
// stopped, and may be called again afterwards.
type Search struct {
	polyhedron  *Polyhedron
	coordinates []Affine // the bounded ones first; independent, unless they are the functions themselves
	bounded     int
	ray         []*big.Rat // in the relative interior of the recession cone
	nodes       *int       // how many more linear programs may be solved

	solver *simplex.Solver
	ranges []interval // by coordinate: its integer values, as far as they are known
	fixed  []bool
	shaped bool
}

// interval has nil for an end that is unknown or infinite.
type interval struct{ low, high *big.Int }

func (r interval) holds(x *big.Int) bool {
	return (r.low == nil || r.low.Cmp(x) <= 0) && (r.high == nil || x.Cmp(r.high) <= 0)
}

// NewSearch prepares a search of p, or returns nil if no point, in p or out of
// it, makes all the functions integers. Each node of the search, a linear
// program, is taken from *nodes, which several searches may share.
func NewSearch(ctx context.Context, p *Polyhedron, functions []Affine, nodes *int) (*Search, error) {
	ray, err := p.innerRay(ctx)
	if err != nil {
		return nil, err
	}
	span, err := p.recessionSpan(ctx, ray, functions)
	if err != nil {
		return nil, err
	}
	bounded, unbounded, ok, err := coordinates(ctx, functions, span, p.dimension())
	if !ok {
		return nil, err
	}
	s := &Search{polyhedron: p, bounded: len(bounded), ray: ray, nodes: nodes}
	if len(bounded) > maxReduced && len(unbounded) == 0 {
		// Without reduction, the model's own variables are the better ones to branch on.
		bounded = functions
		s.bounded = len(functions)
	}
	s.use(slices.Concat(bounded, unbounded))
	return s, nil
}

// use changes to another set of coordinates.
func (s *Search) use(coordinates []Affine) {
	s.coordinates = coordinates
	s.solver = s.polyhedron.solver(coordinates)
	s.ranges, s.fixed = make([]interval, len(coordinates)), make([]bool, len(coordinates))
}

// Unbounded reports whether one point implies infinitely many.
func (s *Search) Unbounded() bool { return s.bounded < len(s.coordinates) }

// Try is Find with little effort: it soon gives up, with budget.ErrLimit.
func (s *Search) Try(ctx context.Context) (Point, error) {
	at, err := s.first(ctx, len(s.coordinates), s.shortRun())
	if at == nil {
		return nil, err
	}
	return at.point, nil
}

// shortRun is enough nodes for a few descents.
func (s *Search) shortRun() int { return 100 + len(s.coordinates) }

// Find returns a point, or nil if there is none.
func (s *Search) Find(ctx context.Context) (Point, error) {
	at, err := s.findBounded(ctx)
	if at == nil {
		return nil, err
	}
	return s.recede(ctx, at)
}

// findBounded returns a sample whose bounded coordinates are integers, or nil.
func (s *Search) findBounded(ctx context.Context) (*sample, error) {
	if s.bounded <= maxReduced {
		if err := s.shape(ctx); err != nil {
			return nil, err
		}
		return s.first(ctx, s.bounded, *s.nodes)
	}
	// One early mistake can cost a deep search all its nodes, so it restarts from
	// other vertices. The runs grow, and so one of them ends by itself.
	defer s.solver.SetCost(nil)
	random, cost := rand.New(rand.NewPCG(1, 1)), make([]exact.Entry, s.bounded)
	for run := s.shortRun(); ; run += run / 4 {
		for k := range cost {
			cost[k] = exact.Entry{Index: s.variable(k), Value: big.NewRat(random.Int64N(201)-100, 1)}
		}
		s.solver.SetCost(cost)
		at, err := s.first(ctx, s.bounded, run)
		runUsedUp := errors.Is(err, budget.ErrLimit) && ctx.Err() == nil
		if !runUsedUp || *s.nodes == 0 {
			return at, err
		}
	}
}

// first returns a sample whose first count coordinates are integers, or nil. It
// spends at most the given number of nodes.
func (s *Search) first(ctx context.Context, count, nodes int) (found *sample, err error) {
	reserve := max(0, *s.nodes-nodes)
	*s.nodes -= reserve
	err = s.walk(ctx, count, false, func(at *sample) error {
		found = at
		return budget.ErrEnough
	})
	*s.nodes += reserve
	return found, err
}

// recede makes the unbounded coordinates integers too, by rounding them ever
// farther along the inner ray. That ends: the cross-section grows without limit.
func (s *Search) recede(ctx context.Context, from *sample) (Point, error) {
	if !s.Unbounded() {
		return from.point, nil
	}
	defer func() {
		for k := range s.coordinates {
			s.release(k)
		}
	}()
	rates, fastest := make([]*big.Rat, len(s.coordinates)), one
	for k, f := range s.coordinates {
		rates[k] = f.rate(s.ray)
		if new(big.Rat).Abs(rates[k]).Cmp(fastest) > 0 {
			fastest = new(big.Rat).Abs(rates[k])
		}
	}
	for distance := new(big.Rat).Inv(fastest); ; distance.Add(distance, distance) {
		for k, rate := range rates {
			value := new(big.Rat).Mul(rate, distance)
			s.fix(k, nearest(value.Add(value, from.values[k])))
		}
		if at, err := s.probe(ctx); err != nil {
			return nil, err
		} else if at != nil {
			return at.point, nil
		}
	}
}

// List returns up to limit points, given one of them. If it is stopped it
// returns at least that one. Of infinitely many, it prefers those near it.
func (s *Search) List(ctx context.Context, known Point, limit int) ([]Point, error) {
	var samples []*sample
	err := s.shape(ctx)
	if err == nil && s.Unbounded() {
		samples, err = s.around(ctx, known, limit)
	} else if err == nil {
		samples, err = s.collect(ctx, limit)
	}
	if len(samples) == 0 {
		return []Point{known}, err
	}
	points := make([]Point, min(limit, len(samples)))
	for k := range points {
		points[k] = samples[k].point
	}
	return points, err
}

func (s *Search) collect(ctx context.Context, limit int) ([]*sample, error) {
	var samples []*sample
	err := s.walk(ctx, len(s.coordinates), true, func(at *sample) error {
		samples = append(samples, at)
		if len(samples) == limit {
			return budget.ErrEnough
		}
		return nil
	})
	return samples, err
}

// around collects the points of ever larger boxes about a centre, until one
// holds enough, and sorts them by their distance from it.
func (s *Search) around(ctx context.Context, centre Point, limit int) (samples []*sample, err error) {
	middle := make([]*big.Rat, len(s.coordinates))
	for k, f := range s.coordinates {
		middle[k] = new(big.Rat).Add(f.rate(centre), f.constant())
	}
	setBox := func(radius *big.Int) {
		for k := s.bounded; k < len(middle); k++ {
			s.ranges[k] = interval{}
			if radius != nil {
				s.ranges[k] = interval{new(big.Int).Sub(middle[k].Num(), radius), new(big.Int).Add(middle[k].Num(), radius)}
			}
			s.release(k)
		}
	}
	defer setBox(nil)
	for radius := big.NewInt(1); len(samples) < limit && err == nil; radius.Lsh(radius, 1) {
		setBox(radius)
		var box []*sample
		// Room for thrice the limit lets the last box of a ray or a line be whole.
		box, err = s.collect(ctx, max(limit, 3*limit))
		if len(box) > len(samples) {
			samples = box
		}
	}
	distance := make(map[*sample]*big.Int, len(samples))
	for _, at := range samples {
		var sum, t big.Int
		for k, value := range at.values {
			sum.Add(&sum, t.Abs(t.Sub(value.Num(), middle[k].Num())))
		}
		distance[at] = &sum
	}
	slices.SortStableFunc(samples, func(a, b *sample) int { return distance[a].Cmp(distance[b]) })
	return samples, err
}
