package variability

import (
	"context"
	"math"
	"math/big"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex"
)

// A part is a linear program in columns that share no row with any others.
type part struct {
	problem simplex.Problem
	vertex  []*big.Rat // It is by column.
}

// A place is a column of a part.
type place struct {
	part   *part
	column int
}

// split returns the connected components of what remains of a reduction, and the
// place of each column that remains.
func (r *reduction) split(vertex []*big.Rat) (parts []*part, places []place) {
	links := exact.NewComponents(len(r.bounds))
	for _, row := range r.rows {
		for _, t := range row.terms[1:] {
			links.Join(t.Index, row.terms[0].Index)
		}
	}
	places = make([]place, len(r.bounds))
	byRoot := make([]*part, len(r.bounds))
	for j, bounds := range r.bounds {
		if r.substitutes[j] != nil {
			continue
		}
		root := links.Find(j)
		if byRoot[root] == nil {
			byRoot[root] = new(part)
			parts = append(parts, byRoot[root])
		}
		p := byRoot[root]
		places[j] = place{p, p.problem.Columns}
		p.problem.Columns++
		p.vertex = append(p.vertex, vertex[j])
		p.addBounds(bounds)
	}
	for _, row := range r.rows {
		terms := make([]exact.Entry, len(row.terms))
		for k, t := range row.terms {
			terms[k] = exact.Entry{Index: places[t.Index].column, Value: t.Value}
		}
		p := places[row.terms[0].Index].part
		p.problem.Rows = append(p.problem.Rows, terms)
		p.addBounds(row.interval)
	}
	return parts, places
}

func (p *part) addBounds(b interval) {
	p.problem.Lower = append(p.problem.Lower, b.lower)
	p.problem.Upper = append(p.problem.Upper, b.upper)
}

// newSolver returns a solver without a cost, at the part's vertex.
//
// Whatever seems to lie on a bound there is made nonbasic, and the solver picks a
// basis from that. Floats will do, since a solve is right from any start.
func (p *part) newSolver(ctx context.Context) (*simplex.Solver, error) {
	states := make([]simplex.State, len(p.problem.Lower))
	x := make([]float64, len(p.vertex))
	for j, value := range p.vertex {
		x[j] = approximate(value)
		states[j] = p.stateAt(j, x[j], math.Abs(x[j]))
	}
	for i, row := range p.problem.Rows {
		var sum, size float64
		for _, t := range row {
			term := approximate(t.Value) * x[t.Index]
			sum += term
			size += math.Abs(term)
		}
		states[len(x)+i] = p.stateAt(len(x)+i, sum, size)
	}
	solver := simplex.New(&p.problem)
	_, err := solver.StartFrom(ctx, states)
	return solver, err
}

// stateAt returns the state of a variable whose value is a sum of terms of some total size.
func (p *part) stateAt(v int, value, size float64) simplex.State {
	const tolerance = 1e-12
	isAt := func(bound *big.Rat) bool {
		return bound != nil && math.Abs(value-approximate(bound)) <= tolerance*size
	}
	switch {
	case isAt(p.problem.Lower[v]):
		return simplex.AtLower
	case isAt(p.problem.Upper[v]):
		return simplex.AtUpper
	}
	return simplex.Basic
}

func approximate(x *big.Rat) float64 { return math.Ldexp(exact.Frexp(x)) }
