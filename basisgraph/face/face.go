package face

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/factor"
	"github.com/alloptima/alloptima/pivot"
)

// ErrNotOptimal is returned by [New] for an infeasible or unbounded model.
var ErrNotOptimal = errors.New("the model has no optimum")

// Face is the set of all optimal points of a linear program: the product of
// its Factors, plus the lines of its Solution. It is safe for concurrent use.
type Face struct {
	// Solution is the optimum from which the face was found.
	Solution *pivot.Solution

	// Dimension is that of the face's affine hull, lines included.
	Dimension int

	// Factors vary independently of each other. There are none when the face
	// is one point, plus lines. They are ordered by their Variables.
	Factors []*Factor

	// Tight lists, in order, the slacks that are zero on the whole face.
	Tight []int

	// Loose lists, in order, slacks that are positive on the whole face. On a
	// very large factor it may miss some.
	Loose []int

	found *factor.Face
}

// Factor is a part of a face that varies independently of the rest.
type Factor struct {
	// Variables lists, in order, the model's variables that move in the factor.
	// A variable that merely follows others may move in several factors.
	Variables []int

	// Dimension is that of the factor alone.
	Dimension int
}

// New finds the optimal face of a solved model. Its dimension and its Tight
// slacks are always exact. The split into factors is the finest there is,
// unless a factor is so large that a fixed budget of work runs out first.
//
// New keeps to the solution's limit on threads. The error is [ErrNotOptimal], the
// cause of a cancelled context, or says that s did not come from [pivot.Solve].
func New(ctx context.Context, s *pivot.Solution) (*Face, error) {
	h, err := NewAffineHull(ctx, s)
	if err != nil {
		return nil, err
	}
	return h.Face(ctx)
}

// Origin returns the CPF from which the factors' moves are measured, or nil if f
// did not come from New. Its numbers are shared and must not be changed.
func (f *Face) Origin() []*big.Rat {
	if f.check() != nil {
		return nil
	}
	return slices.Clone(f.found.Origin)
}

func (f *Face) check() error {
	if f == nil || f.found == nil || f.Solution == nil {
		return errors.New("face: the Face did not come from New")
	}
	return nil
}

// threads returns the limit that an option's Threads stands for.
func (f *Face) threads(option int) int { return cmp.Or(option, f.Solution.Threads) }
