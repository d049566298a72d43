package face

import (
	"context"
	"errors"
	"fmt"

	"github.com/alloptima/alloptima/internal/factor"
	"github.com/alloptima/alloptima/pivot"
)

// AffineHull says whether an optimum is unique, and in how many dimensions the
// optima vary. It takes a few linear programs, so on a large model it is known
// long before the [Face]. It is safe for concurrent use.
type AffineHull struct {
	// Solution is the optimum from which the hull was found.
	Solution *pivot.Solution

	// Dimension includes the lines. The optimum is unique just if it is 0.
	Dimension int

	// Tight lists, in order, the slacks that are zero at every optimum.
	Tight []int

	found *factor.Hull
}

// NewAffineHull is the first step of [New], and has the same errors.
func NewAffineHull(ctx context.Context, s *pivot.Solution) (*AffineHull, error) {
	if s != nil && s.Status != pivot.Optimal {
		return nil, fmt.Errorf("%w: it is %v", ErrNotOptimal, s.Status)
	}
	if s.Basis() == nil {
		return nil, errors.New("face: the Solution did not come from pivot.Solve")
	}
	found, err := factor.FindHull(ctx, s)
	if err != nil {
		return nil, err
	}
	h := &AffineHull{Solution: s, Dimension: found.Dimension, found: found}
	for k, tight := range found.Tight {
		if tight {
			h.Tight = append(h.Tight, k)
		}
	}
	return h, nil
}

// Face is the second step of [New]: it splits the optima into factors. The error is
// the cause of a cancelled context, or says that h did not come from [NewAffineHull].
func (h *AffineHull) Face(ctx context.Context) (*Face, error) {
	if h == nil || h.found == nil {
		return nil, errors.New("face: the AffineHull did not come from NewAffineHull")
	}
	found, err := h.found.Factor(ctx)
	if err != nil {
		return nil, err
	}
	f := &Face{Solution: h.Solution, Dimension: h.Dimension, Tight: h.Tight, Loose: found.Loose, found: found}
	for _, b := range found.Reduction.Blocks {
		f.Factors = append(f.Factors, &Factor{Variables: b.Variables(), Dimension: len(b.Columns)})
	}
	return f, nil
}
