// Package integer finds the points of an optimal face whose integer variables
// have integer values. It groups the factors that share such a variable, hands
// each group to package lattice, and combines the groups' points.
package integer

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/factor"
	"github.com/alloptima/alloptima/internal/integer/lattice"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// Options are those of face.IntegerOptions.
type Options struct {
	All                 bool
	MaxPoints, MaxNodes int
}

// Result is what Search found. The fields are those of face.Integers.
type Result struct {
	Variables, Conflict   []int
	Points                []Point
	Vertices, Rays        [][]*big.Rat
	Count                 *big.Int
	Proof                 Proof
	Infinite, Complete    bool
	PointLimit, NodeLimit int
}

// Point is an integer optimum with its weights, as in face.IntegerPoint.
type Point struct {
	X                     []*big.Rat
	Vertices, Rays, Lines []exact.Entry
}

// Proof is a reason why there is no point. The values are those of face.Proof.
type Proof int

const (
	noProof Proof = iota
	proofFixed
	proofHull
	proofSearch
)

// Default limits. The budgets keep time and memory about level as models grow.
const (
	defaultPoints         = 100_000
	defaultInfinitePoints = 1_000
	valueBudget           = 10_000_000 // points times variables
	defaultNodes          = 1_000_000
	nodeBudget            = 2_000_000_000 // nodes times the entries of the largest part
	leastDefault          = 1_000
	pointsOnceStopped     = 20_000 // there is no time to put more together
	weightedPoints        = 200
)

// Search finds one integer optimum or all, or proves that there is none. If a
// limit or the context stops it, it returns what it has, and no error.
func Search(ctx context.Context, face *factor.Face, opts Options) (*Result, error) {
	r := &Result{Variables: integerVariables(face.Solution.Model)}
	product, err := face.Product(ctx, face.Reduction.Blocks)
	if err != nil {
		return r, nil // The context has ended.
	}
	f := &optima{product, face.Solution}
	parts, fixed := findParts(f, r.Variables)
	s := &search{optima: f, parts: parts, result: r}
	if k := slices.IndexFunc(fixed, func(j int) bool { return !f.Origin[j].IsInt() }); k >= 0 {
		s.refute(proofFixed, fixed[k:k+1])
		r.Complete = true
		return r, nil
	}
	size := 1
	for _, p := range s.parts {
		size = max(size, p.size())
	}
	maxNodes := limitOr(opts.MaxNodes, defaultNodes, nodeBudget/size)
	s.nodes = maxNodes

	err = s.findOne(ctx)
	if err == nil && r.Proof == noProof {
		limit := 1
		if opts.All {
			limit, err = s.findAll(ctx, opts.MaxPoints)
		}
		err = cmp.Or(s.assemble(ctx, limit), err)
	}
	r.Complete = err == nil && r.PointLimit == 0
	switch {
	case errors.Is(err, budget.ErrLimit) && s.nodes == 0:
		r.NodeLimit = maxNodes
	case err != nil && ctx.Err() == nil:
		return nil, err
	}
	return r, nil
}

// limitOr returns the chosen limit, or a default cut down to what is affordable.
func limitOr(chosen, usual, affordable int) int {
	switch {
	case chosen < 0:
		return math.MaxInt - 1
	case chosen > 0:
		return min(chosen, math.MaxInt-1) // one more must fit, to see that a list is cut
	}
	return min(usual, max(affordable/leastDefault, 1)*leastDefault)
}

func integerVariables(m *lp.Model) []int {
	declared := slices.ContainsFunc(m.Variables, func(v lp.Variable) bool { return v.Integer })
	var variables []int
	for j, v := range m.Variables {
		if v.Integer || !declared {
			variables = append(variables, j)
		}
	}
	return variables
}

// optima is a face with its factors written in full.
type optima struct {
	*factor.Product
	Solution *pivot.Solution
}

type search struct {
	*optima
	parts  []*part
	nodes  int // left to spend
	result *Result
}

func (s *search) refute(proof Proof, variables []int) {
	s.result.Proof = proof
	s.result.Conflict = variables
	s.result.Count = new(big.Int)
}

// findOne gives each part a point, or refutes. Any one part can refute, so each
// method is tried on all of them before a dearer one starts.
func (s *search) findOne(ctx context.Context) (err error) {
	for _, p := range s.parts {
		polyhedron, functions := p.describe(s.optima)
		p.search, err = lattice.NewSearch(ctx, polyhedron, functions, &s.nodes)
		if err != nil {
			return err
		}
		if p.search == nil {
			s.refute(proofHull, p.integers)
			return nil
		}
	}
	for _, find := range []func(*lattice.Search, context.Context) (lattice.Point, error){(*lattice.Search).Try, (*lattice.Search).Find} {
		err = nil
		for _, p := range s.parts {
			if len(p.points) > 0 {
				continue
			}
			switch point, stop := find(p.search, ctx); {
			case stop != nil:
				err = stop
			case point == nil:
				s.refute(proofSearch, p.integers)
				return nil
			default:
				p.points = []lattice.Point{point}
			}
		}
	}
	if err == nil {
		s.result.Infinite = slices.ContainsFunc(s.parts, func(p *part) bool { return p.search.Unbounded() })
		if len(s.parts) == 0 {
			s.result.Count = big.NewInt(1)
		}
	}
	return err
}

// findAll lists each part's points, and returns how many of their combinations
// to list. The count is their product, for as long as each list is whole.
func (s *search) findAll(ctx context.Context, chosen int) (limit int, err error) {
	r := s.result
	usual := defaultPoints
	if r.Infinite {
		usual = defaultInfinitePoints
	}
	limit = limitOr(chosen, usual, valueBudget/(len(s.Origin)+1))
	count := big.NewInt(1)
	whole := !r.Infinite
	tooMany := func() bool { return count.Cmp(big.NewInt(int64(limit))) > 0 }
	for _, p := range s.parts {
		if err != nil || !whole && tooMany() {
			break
		}
		// A short list should not keep a modest part from being counted.
		most := limit + 1
		if whole {
			most = max(most, leastDefault)
		}
		p.points, err = p.search.List(ctx, p.points[0], most)
		count.Mul(count, big.NewInt(int64(len(p.points))))
		whole = whole && err == nil && len(p.points) < most
	}
	if whole {
		r.Count = count
	}
	if tooMany() {
		r.PointLimit = limit
	}
	return limit, err
}

// assemble combines the parts' points into at most limit optima.
func (s *search) assemble(ctx context.Context, limit int) error {
	var xs [][]*big.Rat
	var choices [][]int
	choice := make([]int, len(s.parts))
	for more := true; more && len(xs) < limit; more = s.advance(choice) {
		if len(xs) >= pointsOnceStopped && ctx.Err() != nil {
			s.result.PointLimit = 0
			break
		}
		x := slices.Clone(s.Origin)
		for k, p := range s.parts {
			p.move(s.optima, x, choice[k])
		}
		xs = append(xs, x)
		choices = append(choices, slices.Clone(choice))
	}
	var weighted [weightedPoints][]int
	for k, place := range exact.Sort(xs) {
		if place < weightedPoints {
			weighted[place] = choices[k]
		}
	}
	s.result.Points = make([]Point, len(xs))
	for k, x := range xs {
		s.result.Points[k].X = x
	}
	return s.weigh(ctx, weighted[:min(len(xs), weightedPoints)])
}

// advance steps to the next choice of one point from each part, if there is one.
func (s *search) advance(choice []int) bool {
	for k := len(choice) - 1; k >= 0; k-- {
		choice[k]++
		if choice[k] < len(s.parts[k].points) {
			return true
		}
		choice[k] = 0
	}
	return false
}
