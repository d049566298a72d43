package face

import (
	"cmp"
	"context"
	"math/big"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/integer"
	"github.com/alloptima/alloptima/pivot"
)

// IntegerOptions adjusts [Face.Integer]. A nil *IntegerOptions means the defaults.
type IntegerOptions struct {
	// All lists every integer optimum, not just one.
	All bool

	// MaxPoints limits the list. 0 means 100,000, or 1,000 of infinitely many,
	// and fewer for a model with very many variables. Negative means no limit.
	MaxPoints int

	// MaxNodes limits how many linear programs the search solves. 0 means
	// 1,000,000, and fewer on a large face. Negative means no limit.
	MaxNodes int
}

// Integers is what a search for integer optima found. It concerns the optimal
// face only: where that has no integer point, the integer program may still have
// solutions, with a worse objective.
type Integers struct {
	Solution *pivot.Solution

	// Variables lists, in order, those that must be integers: the ones that the
	// model declares integer or, if it declares none, all.
	Variables []int

	// Points are sorted lexicographically. No two agree on all of Variables.
	Points []IntegerPoint

	// Vertices and Rays are the CPFs and the primitive extreme rays that the
	// points' weights refer to, sorted lexicographically.
	Vertices, Rays [][]*big.Rat

	// Count is the number of integer optima, or nil if that is infinite or was
	// not established. It may be known although Points was cut short.
	Count    *big.Int
	Infinite bool

	// When there is none, no optimum makes all of the Conflict variables
	// integers, and Proof tells how that is known.
	Conflict []int
	Proof    Proof

	// Complete is false if a limit or the context ended the search. An empty
	// Points then proves nothing. PointLimit and NodeLimit are 0, or the limit
	// that was reached.
	Complete              bool
	PointLimit, NodeLimit int
}

// Proof is a reason why a face has no integer point.
type Proof int

// The reasons, cheapest first.
const (
	NoProof     Proof = iota
	ProofFixed        // one variable has the same fractional value in every optimum
	ProofHull         // the equations that all optima satisfy have no integer solution
	ProofSearch       // every candidate was tried
)

// String returns "fixed", "hull" or "search", and "none" for any other value.
func (p Proof) String() string {
	switch p {
	case ProofFixed:
		return "fixed"
	case ProofHull:
		return "hull"
	case ProofSearch:
		return "search"
	}
	return "none"
}

// IntegerPoint is an integer optimum.
type IntegerPoint struct {
	X []*big.Rat

	// X is the sum of these multiples of Integers.Vertices, Integers.Rays and
	// Solution.Lines. The vertices' weights are positive and sum to 1, and the
	// rays' are positive. Only the first 200 points of a list have weights.
	Vertices, Rays, Lines []pivot.Entry
}

// Integer finds an optimum whose integer variables have integer values, or all
// of them, or proves that there is none. Factors that share no such variable are
// searched one by one. Without limits the search for one point always ends, even
// on an unbounded face. It keeps to the Solution's limit on threads.
//
// A search that a limit or the context stops returns what it found, marked
// incomplete, and no error.
func (f *Face) Integer(ctx context.Context, opts *IntegerOptions) (*Integers, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	opts = cmp.Or(opts, &IntegerOptions{})
	r, err := integer.Search(ctx, f.found, integer.Options(*opts))
	if err != nil {
		return nil, err
	}
	result := &Integers{
		Solution: f.Solution, Variables: r.Variables, Vertices: r.Vertices, Rays: r.Rays,
		Count: r.Count, Infinite: r.Infinite, Conflict: r.Conflict, Proof: Proof(r.Proof),
		Complete: r.Complete, PointLimit: r.PointLimit, NodeLimit: r.NodeLimit,
	}
	for _, point := range r.Points {
		result.Points = append(result.Points, IntegerPoint{
			X:        point.X,
			Vertices: exact.Convert[pivot.Entry](point.Vertices),
			Rays:     exact.Convert[pivot.Entry](point.Rays),
			Lines:    exact.Convert[pivot.Entry](point.Lines),
		})
	}
	return result, nil
}
