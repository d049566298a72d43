package factor

import (
	"context"
	"math/big"
	"strconv"

	"github.com/alloptima/alloptima/internal/simplex"
	"github.com/alloptima/alloptima/internal/standard"
	"github.com/alloptima/alloptima/lp"
)

// Minimum holds proven lower bounds on the numbers of vertices and extreme rays.
type Minimum struct{ Vertices, Rays int64 }

// Minimum returns what the dimensions alone prove of a block.
func (r *Reduction) Minimum(ctx context.Context, b *Block, threads int) Minimum {
	return minimum(ctx, r.NewProgram(b, threads).Problem, len(b.Columns))
}

// Minimum returns what the dimensions alone prove of the whole face.
func (h *Hull) Minimum(ctx context.Context) Minimum {
	p := standard.Problem(h.Solution.Model, h.Solution.Threads)
	for v, w := range h.motions {
		if w == still {
			p.Lower[v], p.Upper[v] = zero, zero
		}
	}
	return minimum(ctx, p, len(h.columns))
}

// minimum bounds a polyhedron of the given dimension, lines apart. It is the sum of the hull
// of its vertices and the cone of its rays, so their dimensions add up to at least its own.
// Of the bounds in p, it matters only which exist. If ctx ends, one vertex is all that is known.
func minimum(ctx context.Context, p *simplex.Problem, dimension int) Minimum {
	cone, err := recessionDimension(ctx, p)
	if err != nil {
		return Minimum{Vertices: 1}
	}
	return Minimum{Vertices: int64(1 + dimension - cone), Rays: int64(cone)}
}

// recessionDimension returns the dimension, lines apart, of the cone of directions in
// which a problem's feasible set has no end.
func recessionDimension(ctx context.Context, p *simplex.Problem) (int, error) {
	m := recessionModel(p)
	if len(m.Variables) == 0 {
		return 0, nil
	}
	apex, err := SolveFeasible(ctx, m, nil, p.Threads)
	if err != nil {
		return 0, err
	}
	cone, err := FindHull(ctx, apex)
	if err != nil {
		return 0, err
	}
	return len(cone.columns), nil
}

// recessionModel states that cone, in only the variables that the rows' signs let move.
func recessionModel(p *simplex.Problem) *lp.Model {
	whole := &lp.Model{Variables: make([]lp.Variable, p.Columns), Rows: make([]lp.Row, len(p.Rows))}
	for i, row := range p.Rows {
		for _, e := range row {
			whole.Rows[i].Terms = append(whole.Rows[i].Terms, lp.Term{Variable: e.Index, Coefficient: e.Value})
		}
	}
	motions := make([]motion, len(p.Lower))
	for v := range motions {
		if p.Upper[v] == nil {
			motions[v] |= rises
		}
		if p.Lower[v] == nil {
			motions[v] |= falls
		}
	}
	propagate(whole, motions)
	bounds := func(v int) (lower, upper *big.Rat) {
		if motions[v]&falls == 0 {
			lower = zero
		}
		if motions[v]&rises == 0 {
			upper = zero
		}
		return lower, upper
	}

	m, index := new(lp.Model), make([]int, p.Columns)
	for j := range index {
		if motions[j] != still {
			index[j] = len(m.Variables)
			lower, upper := bounds(j)
			m.Variables = append(m.Variables, lp.Variable{Name: strconv.Itoa(j), Lower: lower, Upper: upper})
		}
	}
	for i, entries := range p.Rows {
		row := lp.Row{Name: strconv.Itoa(i)}
		row.Lower, row.Upper = bounds(p.Columns + i)
		for _, e := range entries {
			if motions[e.Index] != still {
				row.Terms = append(row.Terms, lp.Term{Variable: index[e.Index], Coefficient: e.Value})
			}
		}
		if row.Terms != nil {
			m.Rows = append(m.Rows, row)
		}
	}
	return m
}
