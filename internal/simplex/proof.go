package simplex

import (
	"context"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
)

// violation names a basic variable that cannot be brought within its bounds,
// and the direction in which it would have to move.
type violation struct{ variable, direction int }

// Contradiction returns, for an infeasible problem, a weighted sum of variables
// that is 0 at every point, although the bounds keep it above 0. A positive
// weight draws on a lower bound, and a negative one on an upper bound. The
// entries are sorted, and a variable whose bounds cross appears twice.
//
// No smaller set of those variables is contradictory. The sum is one row of the
// dictionary, and the nonbasic variables are independent, so once any variable
// is left out the others can take whatever values they like.
func (s *Solver) Contradiction(ctx context.Context) ([]exact.Entry, error) {
	for v := range s.state {
		if s.crossed > 0 && compareBounds(s.lower[v], s.upper[v]) > 0 {
			return []exact.Entry{{Index: v, Value: exact.Unit(false)}, {Index: v, Value: exact.Unit(true)}}, nil
		}
	}
	v, tooLow := s.stuck.variable, s.stuck.direction > 0
	row, err := s.basis.row(ctx, v)
	if err != nil {
		return nil, err
	}
	weights := []exact.Entry{{Index: v, Value: exact.Unit(!tooLow)}}
	for _, e := range row.Entries() {
		weights = append(weights, exact.Entry{Index: e.Index, Value: exact.NegatedIf(tooLow, e.Value)})
	}
	slices.SortFunc(weights, func(a, b exact.Entry) int { return a.Index - b.Index })
	return weights, nil
}
