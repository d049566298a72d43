package output

import (
	"errors"
	"fmt"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/pivot"
)

// ErrNoWriter and ErrNoResult mean that a caller passed nil.
var (
	ErrNoWriter = errors.New("the Writer is nil")
	ErrNoResult = errors.New("the result to write is nil or unfinished")
)

// MaxDecimal is the most digits that Options.Decimal may ask for.
const MaxDecimal = 1000

// Check reports a solution that cannot be written, or an index in Show that its model lacks.
func (o Options) Check(s *pivot.Solution) error {
	if o.Decimal > MaxDecimal {
		return fmt.Errorf("option Decimal: %d digits are more than %d", o.Decimal, MaxDecimal)
	}
	if s == nil || s.Model == nil || s.Status == pivot.Optimal && s.Objective == nil {
		return ErrNoResult
	}
	for _, j := range o.Show {
		if j < 0 || j >= len(s.Model.Variables) {
			return fmt.Errorf("option Show: the model has no variable with index %d", j)
		}
	}
	return nil
}

// CheckGraph is Check for a graph, in which Path must be a path.
func (o Options) CheckGraph(g *basisgraph.Graph) error {
	if g == nil {
		return ErrNoResult
	}
	for i, b := range o.Path {
		if b < 0 || b >= len(g.Bases) {
			return fmt.Errorf("option Path: no listed basis has index %d", b)
		}
		if i == 0 {
			continue
		}
		if _, adjacent := g.EdgeBetween(o.Path[i-1], b); !adjacent {
			return fmt.Errorf("option Path: no pivot leads from B%d to B%d", o.Path[i-1]+1, b+1)
		}
	}
	return o.Check(g.Solution)
}
