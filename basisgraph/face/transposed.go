package face

import (
	"context"
	"math"
	"math/big"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
)

// transposed solves for a program's goals through its dual, in which a new goal
// is a new right-hand side. With many rows on few variables, as a dual face often
// has, that makes the basis small and lets the dual simplex method do the work.
type transposed struct {
	solver *simplex.Solver
	first  int            // the variable of the row that stands for the program's column 0
	column map[side]int   // the multiplier on each bound
	seen   []distribution // by the program's column
}

// isTall reports whether a program is better solved transposed.
func (p *program) isTall() bool {
	const rowsPerColumn = 4
	return p.variables != nil && len(p.problem.Rows) > rowsPerColumn*p.problem.Columns
}

// newTransposed asks for the multipliers on p's bounds that add up to a cost and
// prove the best bound on it.
func newTransposed(p *program) *transposed {
	n, zero := p.problem.Columns, big.NewRat(0, 1)
	t := &transposed{column: make(map[side]int), seen: make([]distribution, n)}
	d := &simplex.Problem{Rows: make([][]exact.Entry, n)}
	add := func(v int, bound, lower, upper *big.Rat) int {
		normal := []exact.Entry{{Index: v, Value: unit(false)}}
		if v >= n {
			normal = p.problem.Rows[v-n]
		}
		for _, e := range normal {
			d.Rows[e.Index] = append(d.Rows[e.Index], exact.Entry{Index: d.Columns, Value: e.Value})
		}
		d.Cost = append(d.Cost, exact.Entry{Index: d.Columns, Value: signed(true, bound)})
		d.Lower, d.Upper = append(d.Lower, lower), append(d.Upper, upper)
		d.Columns++
		return d.Columns - 1
	}
	for v, lower := range p.lower {
		if isFixed(lower, p.upper[v]) {
			add(v, lower, nil, nil)
			continue
		}
		if lower != nil {
			t.column[side{v, false}] = add(v, lower, zero, nil)
		}
		if p.upper[v] != nil {
			t.column[side{v, true}] = add(v, p.upper[v], nil, zero)
		}
	}
	for range n {
		d.Lower, d.Upper = append(d.Lower, zero), append(d.Upper, zero)
	}
	t.first, t.solver = d.Columns, simplex.New(d)
	return t
}

// extreme returns the least or the greatest value of a column, or nil if it has
// none.
func (t *transposed) extreme(ctx context.Context, v int, greatest bool) (*big.Rat, error) {
	t.solver.SetBounds(t.first+v, unit(greatest), unit(greatest))
	defer t.solver.SetBounds(t.first+v, new(big.Rat), new(big.Rat))
	if status, err := t.solver.Solve(ctx); status != simplex.Optimal {
		return nil, err
	}
	for j := range t.seen {
		t.seen[j].add(-newNumber(t.solver.ReducedCost(t.first + j)).approx)
	}
	return signed(!greatest, t.solver.Objective()), nil
}

// reaches reports whether the last optimum is known to lie on a bound.
func (t *transposed) reaches(s side) bool { return t.solver.State(t.column[s]) == simplex.Basic }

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
			v, isMove := p.variables[g.form.id]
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
	value, err := t.extreme(ctx, p.variables[g.form.id], g.rises)
	if err != nil {
		return err
	}
	if value == nil {
		g.settle(nil)
		return nil
	}
	g.settle(simplex.Difference(value, s.reduction.vertex.X[g.form.id]))
	for _, other := range s.open {
		if other.stop != nil && !other.limit().Known && t.reaches(p.sides[other.stop.id]) {
			other.settleAtStop()
		}
	}
	return nil
}
