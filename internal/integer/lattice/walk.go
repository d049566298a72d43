package lattice

import (
	"context"
	"errors"
	"math/big"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/simplex"
)

// sample is a point of the polyhedron, with the values of the coordinates.
type sample struct {
	point  Point
	values []*big.Rat
}

// variable is the solver's variable for the linear part of coordinate k.
func (s *Search) variable(k int) int { return s.polyhedron.dimension() + len(s.polyhedron.Rows) + k }

func (s *Search) confine(k int, r interval) {
	bound := func(x *big.Int) *big.Rat {
		if x == nil {
			return nil
		}
		return simplex.Difference(new(big.Rat).SetInt(x), s.coordinates[k].constant())
	}
	s.solver.SetBounds(s.variable(k), bound(r.low), bound(r.high))
}

func (s *Search) fix(k int, value *big.Int) {
	s.confine(k, interval{value, value})
	s.fixed[k] = true
}

func (s *Search) release(k int) {
	s.confine(k, s.ranges[k])
	s.fixed[k] = false
}

// probe is one node: it returns an optimum of the solver's problem, or nil if
// that is infeasible. The cost must be bounded.
func (s *Search) probe(ctx context.Context) (*sample, error) {
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	if *s.nodes <= 0 {
		return nil, budget.ErrLimit
	}
	*s.nodes--
	if status, err := s.solver.Solve(ctx); status != simplex.Optimal {
		return nil, err
	}
	at := &sample{make(Point, s.polyhedron.dimension()), make([]*big.Rat, len(s.coordinates))}
	for j := range at.point {
		at.point[j] = s.solver.Value(j)
	}
	for k, f := range s.coordinates {
		at.values[k] = s.solver.Value(s.variable(k))
		if f.constant().Sign() != 0 {
			at.values[k] = new(big.Rat).Add(at.values[k], f.constant())
		}
	}
	return at, nil
}

// walker is a depth-first search that fixes one coordinate at each level.
type walker struct {
	*Search
	count int  // only the first count coordinates must be integers
	every bool // visit each assignment, not just some one
	visit func(*sample) error
}

// walk visits samples whose first count coordinates are integers, until visit
// returns budget.ErrEnough.
func (s *Search) walk(ctx context.Context, count int, every bool, visit func(*sample) error) error {
	at, err := s.probe(ctx)
	if at != nil {
		err = walker{s, count, every, visit}.descend(ctx, at)
	}
	if errors.Is(err, budget.ErrEnough) {
		return nil
	}
	return err
}

// descend tries the values of one more coordinate, outwards from the sample's.
// By convexity, the first infeasible value on each side is the last to try.
func (w walker) descend(ctx context.Context, at *sample) error {
	k := w.branch(at)
	if k < 0 {
		return w.visit(at)
	}
	defer w.release(k)
	value := at.values[k]
	next := [2]*big.Int{ceiling(value)}
	step := [2]*big.Int{big.NewInt(1), big.NewInt(-1)}
	next[1] = new(big.Int).Add(next[0], step[1])
	for turn := 0; next[0] != nil || next[1] != nil; turn++ {
		side := turn % 2
		x := next[side]
		next[side] = nil
		if x == nil || !w.ranges[k].holds(x) {
			continue
		}
		w.fix(k, x)
		inside := at
		if turn > 0 || !value.IsInt() {
			var err error
			inside, err = w.probe(ctx)
			if err != nil {
				return err
			}
			if inside == nil {
				continue
			}
		}
		if err := w.descend(ctx, inside); err != nil {
			return err
		}
		next[side] = new(big.Int).Add(x, step[side])
	}
	return nil
}

// branch chooses the coordinate to fix next, or -1 if the sample is a result.
// A fractional one makes most progress. Until they are sorted by width, it is the
// one nearest to rounding up, which in a choice among many picks the likeliest.
// Once they are, one with many values waits for the thinner ones before it, which
// may leave it few.
func (w walker) branch(at *sample) int {
	first, best, bestPart := -1, -1, zero
	for k, value := range at.values[:w.count] {
		if w.fixed[k] {
			continue
		}
		if first < 0 {
			first = k
		}
		switch r := w.ranges[k]; {
		case value.IsInt():
		case !w.shaped:
			if part := simplex.Difference(value, new(big.Rat).SetInt(floor(value))); part.Cmp(bestPart) > 0 {
				best = k
				bestPart = part
			}
		case r.low != nil && new(big.Int).Sub(r.high, r.low).BitLen() > 2:
			return first
		default:
			return k
		}
	}
	if best < 0 && w.every {
		return first
	}
	return best
}

func floor(x *big.Rat) *big.Int { return new(big.Int).Div(x.Num(), x.Denom()) }

func ceiling(x *big.Rat) *big.Int {
	z := floor(x)
	if !x.IsInt() {
		z.Add(z, big.NewInt(1))
	}
	return z
}

func nearest(x *big.Rat) *big.Int {
	if x.IsInt() {
		return x.Num()
	}
	return floor(new(big.Rat).Add(x, big.NewRat(1, 2)))
}
