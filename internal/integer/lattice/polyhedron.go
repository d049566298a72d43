// Package lattice finds the points of a polyhedron at which given affine
// functions are all integers, or proves that there are none.
//
// Hermite's form replaces the functions by independent ones, the coordinates,
// that are integers exactly when the functions are. It also splits them: those
// that are bounded on the polyhedron decide whether a point exists, because the
// others range over a cone wide enough to hold integers wherever it starts. So
// the search is finite even on an unbounded polyhedron.
package lattice

import (
	"context"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
)

var zero, one = big.NewRat(0, 1), big.NewRat(1, 1)

// Affine is a function of a point: one coefficient for each entry, and then a
// constant. No entry is nil.
type Affine []*big.Rat

func (f Affine) constant() *big.Rat { return f[len(f)-1] }

// linear returns the coefficients as a sparse vector.
func (f Affine) linear() []exact.Entry { return exact.Sparse(f[:len(f)-1]) }

// rate is the change of f along a direction.
func (f Affine) rate(direction []*big.Rat) *big.Rat { return exact.Dot(f[:len(f)-1], direction) }

// Polyhedron is the set of points whose first Signed entries and whose Rows are
// nonnegative. The Lines entries after those are free and are in no row. It must
// be full-dimensional.
type Polyhedron struct {
	Signed, Lines int
	Rows          []Affine
	Threads       int // the most that its linear programs use; 0 means all cores
}

func (p *Polyhedron) dimension() int { return p.Signed + p.Lines }

// solver returns a linear program on p. Its variables are the point's entries,
// then the linear parts of the rows, then those of the extra functions.
func (p *Polyhedron) solver(extra []Affine) *simplex.Solver {
	total := p.dimension() + len(p.Rows) + len(extra)
	problem := &simplex.Problem{Columns: p.dimension(), Lower: make([]*big.Rat, total), Upper: make([]*big.Rat, total), Threads: p.Threads}
	for j := range p.Signed {
		problem.Lower[j] = zero
	}
	for i, f := range slices.Concat(p.Rows, extra) {
		problem.Rows = append(problem.Rows, f.linear())
		if i < len(p.Rows) {
			problem.Lower[p.dimension()+i] = new(big.Rat).Neg(f.constant())
		}
	}
	return simplex.New(problem)
}

// innerRay returns a direction in the relative interior of p's recession cone,
// over the solver's variables: it raises every constraint that any ray raises.
func (p *Polyhedron) innerRay(ctx context.Context) ([]*big.Rat, error) {
	solver, minusOne := p.solver(nil), big.NewRat(-1, 1)
	ray := exact.Zeros(p.dimension() + len(p.Rows))
	for {
		var cost []exact.Entry
		for v, rate := range ray {
			if isLine := p.Signed <= v && v < p.dimension(); !isLine && rate.Sign() == 0 {
				cost = append(cost, exact.Entry{Index: v, Value: minusOne})
			}
		}
		solver.SetCost(cost)
		if status, err := solver.Solve(ctx); status != simplex.Unbounded {
			return ray, err
		}
		for _, e := range solver.Ray() {
			ray[e.Index] = new(big.Rat).Add(ray[e.Index], e.Value)
		}
	}
}

// recessionSpan returns a basis of the changes of the functions along the span
// of the recession cone, which keeps level whatever the inner ray keeps level.
func (p *Polyhedron) recessionSpan(ctx context.Context, ray []*big.Rat, functions []Affine) ([][]*big.Rat, error) {
	var level []Affine
	for i, row := range p.Rows {
		if ray[p.dimension()+i].Sign() == 0 {
			level = append(level, row)
		}
	}
	all := slices.Concat(level, functions)
	var directions [][]*big.Rat
	for j := range p.dimension() {
		if j >= p.Signed || ray[j].Sign() != 0 {
			changes := make([]*big.Rat, len(all))
			for i, f := range all {
				changes[i] = f[j]
			}
			directions = append(directions, changes)
		}
	}
	basis, pivots, err := hermite(ctx, directions, len(all))
	var span [][]*big.Rat
	for k, changes := range basis {
		if pivots[k] >= len(level) {
			span = append(span, changes[len(level):])
		}
	}
	return span, err
}

// coordinates returns independent functions that are integers exactly where the
// given ones are, split by whether they change along the span. It reports false
// if no point of the whole space makes the given ones integers.
func coordinates(ctx context.Context, functions []Affine, span [][]*big.Rat, dimension int) (bounded, unbounded []Affine, ok bool, err error) {
	width := len(span) + dimension + 1
	whole := exact.Zeros(width)
	whole[width-1] = one
	rows := [][]*big.Rat{whole}
	for i, f := range functions {
		row := make([]*big.Rat, 0, width)
		for _, changes := range span {
			row = append(row, changes[i])
		}
		rows = append(rows, append(row, f...))
	}
	basis, pivots, err := hermite(ctx, rows, width)
	if err != nil {
		return nil, nil, false, err
	}
	last := len(basis) - 1 // the least positive constant that would have to be an integer
	for k := last - 1; k >= 0; k-- {
		if f := Affine(basis[k][len(span):]); pivots[k] < len(span) {
			unbounded = append(unbounded, f)
		} else {
			bounded = append(bounded, f)
		}
	}
	return bounded, unbounded, basis[last][width-1].IsInt(), nil
}
