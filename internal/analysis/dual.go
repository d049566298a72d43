package analysis

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/factor"
	"github.com/alloptima/alloptima/internal/standard"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// Dual describes the set of dual optima, as face.DualFace does.
type Dual struct {
	Dimension, Lines int
	Equalities       []int
	Dependencies     []Dependency
}

// Dependency is a group of linearly dependent tight slacks, as in face.Dependency.
type Dependency struct {
	Slacks []int
	Excess int
	Rows   []int
}

// DualFace is the set of dual optima, reduced like any other polyhedron. Its
// variables are the rows' prices, and its slacks are the multipliers on the
// face's tight slacks.
type DualFace struct {
	*factor.Reduction
	Dual
	multiplier map[int]int // This is the dual's slack for each tight slack.
	onLine     []bool      // These prices shift along a line, which the reduction leaves out.
}

// NewDualFace reduces the dual face. It needs no search for its hull: by strict
// complementarity, the multiplier on every tight slack is positive somewhere.
func NewDualFace(ctx context.Context, f *factor.Face, threads int) (*DualFace, error) {
	m, start := dualModel(f)
	vertex, err := factor.SolveFeasible(ctx, m, start, threads)
	if err != nil {
		return nil, err
	}
	lines, onLine := len(vertex.Lines), onLines(vertex)
	vertex, err = withoutLines(ctx, vertex)
	if err != nil {
		return nil, err
	}
	r, err := factor.NewReduction(ctx, vertex, vertex.Nonbasic)
	if err != nil {
		return nil, err
	}
	d := &DualFace{Reduction: r, multiplier: make(map[int]int), onLine: onLine}
	d.Dual = Dual{Dimension: len(vertex.Nonbasic), Lines: lines}
	type owner struct {
		row   bool
		index int
	}
	tight := make(map[owner]int)
	priced := make([]int, len(vertex.Slacks))
	for _, k := range f.Tight {
		tight[owner{f.Solution.Slacks[k].Row, f.Solution.Slacks[k].Index}] = k
	}
	for k, slack := range vertex.Slacks {
		priced[k] = tight[owner{!slack.Row, slack.Index}]
		d.multiplier[priced[k]] = k
	}
	for i, on := range onLine {
		if on {
			d.Equalities = append(d.Equalities, i)
		}
	}
	for _, b := range r.Blocks {
		group := Dependency{Excess: len(b.Columns)}
		for _, k := range b.Constraints() {
			group.Slacks = append(group.Slacks, priced[k])
		}
		slices.Sort(group.Slacks)
		for _, move := range b.Moves {
			if !onLine[move.ID] {
				group.Rows = append(group.Rows, move.ID)
			}
		}
		d.Dependencies = append(d.Dependencies, group)
	}
	slices.SortFunc(d.Dependencies, func(a, b Dependency) int { return a.Slacks[0] - b.Slacks[0] })
	if err := r.Refine(ctx, factor.DualBudget); err != nil {
		return nil, err
	}
	return d, nil
}

// withoutLines returns a vertex of the same model with one variable of each line fixed
// at 0. The slacks and the other variables' ranges stay the same, and the dictionary
// is far sparser than one that is orthogonal to the lines.
func withoutLines(ctx context.Context, vertex *pivot.Solution) (*pivot.Solution, error) {
	if len(vertex.Lines) == 0 {
		return vertex, nil
	}
	basis := vertex.Basis()
	m := &lp.Model{Variables: slices.Clone(vertex.Model.Variables), Rows: vertex.Model.Rows}
	for j := range m.Variables {
		v := &m.Variables[j]
		isFree := v.Lower == nil && v.Upper == nil
		if isFree && basis.Variables[j] != lp.Basic {
			v.Lower, v.Upper = new(big.Rat), new(big.Rat)
		}
	}
	return factor.SolveFeasible(ctx, m, basis, vertex.Threads)
}

// dualModel states the dual optima as a model without an objective, with the
// basis that is complementary to the solution's. It has a variable for each row,
// the price, and a row for each variable, what its column is worth at those
// prices. A price may differ from 0, and a worth from the cost, only where that
// row or variable is fixed, or tight on the right side.
func dualModel(f *factor.Face) (*lp.Model, *lp.Basis) {
	s, zero := f.Solution, big.NewRat(0, 1)
	m := s.Model
	d := &lp.Model{Variables: make([]lp.Variable, len(m.Rows)), Rows: make([]lp.Row, len(m.Variables))}
	for j, v := range m.Variables {
		d.Rows[j].Name = v.Name
		if !standard.IsFixed(v.Lower, v.Upper) {
			cost := cmp.Or(v.Cost, zero)
			d.Rows[j].Lower, d.Rows[j].Upper = cost, cost
		}
	}
	for i, row := range m.Rows {
		d.Variables[i].Name = row.Name
		if !standard.IsFixed(row.Lower, row.Upper) {
			d.Variables[i].Lower, d.Variables[i].Upper = zero, zero
		}
		for _, t := range row.Terms {
			d.Rows[t.Variable].Terms = append(d.Rows[t.Variable].Terms, lp.Term{Variable: i, Coefficient: t.Coefficient})
		}
	}
	for _, k := range f.Tight {
		slack := s.Slacks[k]
		switch positive := slack.Upper == (m.Sense == lp.Maximize); {
		case slack.Row && positive:
			d.Variables[slack.Index].Upper = nil
		case slack.Row:
			d.Variables[slack.Index].Lower = nil
		case positive:
			d.Rows[slack.Index].Lower = nil
		default:
			d.Rows[slack.Index].Upper = nil
		}
	}
	// That the multipliers on the face's coordinates are 0 follows from the rest.
	// Leaving it unsaid spares the solver a proof for each.
	for _, b := range f.Reduction.Blocks {
		for _, k := range b.Columns {
			if slack := f.Reduction.Vertex.Slacks[k]; !slack.Row {
				d.Rows[slack.Index].Lower, d.Rows[slack.Index].Upper = nil, nil
			}
		}
	}
	// Nothing here has two different bounds, so AtLower can stand for either.
	complement := func(statuses []lp.BasisStatus) []lp.BasisStatus {
		result := slices.Repeat([]lp.BasisStatus{lp.Basic}, len(statuses))
		for i, status := range statuses {
			if status == lp.Basic {
				result[i] = lp.AtLower
			}
		}
		return result
	}
	basis := s.Basis()
	return d, &lp.Basis{Variables: complement(basis.Rows), Rows: complement(basis.Variables)}
}
