package analysis

import (
	"context"
	"math"
	"math/big"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/factor"
	"github.com/alloptima/alloptima/internal/simplex"
	"github.com/alloptima/alloptima/internal/standard"
)

// transposed solves for a program's goals through its dual, in which a new goal
// is a new right-hand side. With many rows on few variables, as a dual face often
// has, that makes the basis small and lets the dual simplex method do the work.
type transposed struct {
	solver *simplex.Solver
	first  int                 // This is the variable of the row that stands for the program's column 0.
	column map[factor.Side]int // This gives the multiplier on each bound.
	seen   []distribution      // It is by column of the program.
}

// newTransposed asks for the multipliers on p's bounds that add up to a cost and
// prove the best bound on it.
func newTransposed(p *factor.Program) *transposed {
	n, zero := p.Problem.Columns, big.NewRat(0, 1)
	t := &transposed{column: make(map[factor.Side]int), seen: make([]distribution, n)}
	d := &simplex.Problem{Rows: make([][]exact.Entry, n), Threads: p.Problem.Threads}
	add := func(v int, bound, lower, upper *big.Rat) int {
		normal := []exact.Entry{{Index: v, Value: exact.Unit(false)}}
		if v >= n {
			normal = p.Problem.Rows[v-n]
		}
		for _, e := range normal {
			d.Rows[e.Index] = append(d.Rows[e.Index], exact.Entry{Index: d.Columns, Value: e.Value})
		}
		d.Cost = append(d.Cost, exact.Entry{Index: d.Columns, Value: exact.NegatedIf(true, bound)})
		d.Lower, d.Upper = append(d.Lower, lower), append(d.Upper, upper)
		d.Columns++
		return d.Columns - 1
	}
	for v, lower := range p.Lower {
		if standard.IsFixed(lower, p.Upper[v]) {
			add(v, lower, nil, nil)
			continue
		}
		if lower != nil {
			t.column[factor.Side{Variable: v}] = add(v, lower, zero, nil)
		}
		if p.Upper[v] != nil {
			t.column[factor.Side{Variable: v, Upper: true}] = add(v, p.Upper[v], nil, zero)
		}
	}
	for range n {
		d.Lower, d.Upper = append(d.Lower, zero), append(d.Upper, zero)
	}
	t.first = d.Columns
	t.solver = simplex.New(d)
	return t
}

// extreme returns the least or the greatest value of a column, or nil if it has
// none.
func (t *transposed) extreme(ctx context.Context, v int, greatest bool) (*big.Rat, error) {
	t.solver.SetBounds(t.first+v, exact.Unit(greatest), exact.Unit(greatest))
	defer t.solver.SetBounds(t.first+v, new(big.Rat), new(big.Rat))
	status, err := t.solver.Solve(ctx)
	if status != simplex.Optimal {
		return nil, err
	}
	for j := range t.seen {
		t.seen[j].add(-factor.NewNumber(t.solver.ReducedCost(t.first + j)).Approx)
	}
	return exact.NegatedIf(!greatest, t.solver.Objective()), nil
}

// reaches reports whether the last optimum is known to lie on a bound.
func (t *transposed) reaches(s factor.Side) bool { return t.solver.State(t.column[s]) == simplex.Basic }

// distribution sums up the values that a variable has had at optima.
type distribution struct{ count, sum, squares, last float64 }

func (d *distribution) add(x float64) {
	*d = distribution{d.count + 1, d.sum + x, d.squares + x*x, x}
}

// height says by how many standard deviations the last value is above the mean.
// The higher it is, the fewer pivots the variable's maximum tends to be away.
func (d distribution) height() float64 {
	if spread := d.count*d.squares - d.sum*d.sum; spread > 0 {
		return (d.count*d.last - d.sum) / math.Sqrt(spread)
	}
	return 0
}

// pursueTransposed is pursue for the moves of a tall program. It always goes for
// the goal that seems nearest.
func (s *blockSurvey) pursueTransposed(ctx context.Context, settled func()) {
	p := s.program()
	t := newTransposed(p)
	for ctx.Err() == nil {
		var nearest *goal
		var best float64
		for _, g := range s.open {
			v, isMove := p.Variables[g.form.ID]
			if !isMove || g.taken.Load() {
				continue
			}
			height := t.seen[v].height()
			if !g.rises {
				height = -height
			}
			if nearest == nil || height > best {
				nearest, best = g, height
			}
		}
		if nearest == nil {
			return
		}
		if nearest.taken.Swap(true) {
			continue
		}
		if !nearest.limit().Known && s.solveTransposed(ctx, t, nearest) != nil {
			return
		}
		settled()
	}
}

func (s *blockSurvey) solveTransposed(ctx context.Context, t *transposed, g *goal) error {
	p := s.program()
	value, err := t.extreme(ctx, p.Variables[g.form.ID], g.rises)
	if err != nil {
		return err
	}
	if value == nil {
		g.settle(nil)
		return nil
	}
	g.settle(simplex.Difference(value, s.reduction.Vertex.X[g.form.ID]))
	for _, other := range s.open {
		if other.stop != nil && !other.limit().Known && t.reaches(p.Sides[other.stop.ID]) {
			other.settleAtStop()
		}
	}
	return nil
}
