// Package region cuts the feasible region of a model with two or three degrees
// of freedom to a window for drawing, exactly.
package region

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/figuresearch"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/render/internal/solid"
)

// Region is a feasible region in the coordinates of a few variables.
type Region struct {
	Window
	Corners    []Corner
	Edges      [][2]int
	Directions []solid.Vec // in which it is unbounded
}

// Corner is a vertex of the part of the region that is in the window.
type Corner struct {
	X   []*big.Rat // all the model's variables
	Cut uint8      // a bit for each side of the window that it is on; 0 for a true vertex
}

// A Search returns the skeleton and the lines of a model without costs.
type Search func(*lp.Model) (*face.Skeleton, [][]*big.Rat, error)

// New returns the feasible region of a model.
func New(m *lp.Model, skeleton Search) (*Region, error) {
	free := 0
	for _, v := range m.Variables {
		if !equal(v.Lower, v.Upper) {
			free++
		}
	}
	for _, r := range m.Rows {
		if equal(r.Lower, r.Upper) {
			free--
		}
	}
	if len(m.Variables) < 2 || free > 3 || len(m.Variables) > 200 {
		return nil, figuresearch.ErrDimension
	}
	flat := &lp.Model{Variables: slices.Clone(m.Variables), Rows: slices.Clone(m.Rows)}
	for j := range flat.Variables {
		flat.Variables[j].Cost = nil
	}
	whole, lines, err := skeleton(flat)
	if err != nil {
		return nil, err
	}
	directions := slices.Concat(whole.Rays, lines)
	for _, line := range lines {
		directions = append(directions, combine(line, big.NewRat(-2, 1), line))
	}
	axes := chooseAxes(whole.Vertices, directions)
	if len(axes) > 3 {
		return nil, figuresearch.ErrDimension
	}
	r := &Region{Window: newWindow(axes, whole.Vertices, directions)}
	for _, d := range directions {
		r.Directions = append(r.Directions, r.Direction(d))
	}
	if len(directions) > 0 {
		for _, axis := range r.Axes {
			flat.Rows = append(flat.Rows, axis.row(flat))
		}
		if whole, _, err = skeleton(flat); err != nil {
			return nil, err
		}
	}
	r.Edges = whole.Edges
	for _, x := range whole.Vertices {
		c := Corner{X: x}
		for k, axis := range r.Axes {
			for side, end := range axis.cuts {
				if equal(end, x[axis.Variable]) {
					c.Cut |= 1 << (2*k + side)
				}
			}
		}
		r.Corners = append(r.Corners, c)
	}
	return r, nil
}

func equal(a, b *big.Rat) bool { return a != nil && b != nil && a.Cmp(b) == 0 }

// combine returns a + k b.
func combine(a []*big.Rat, k *big.Rat, b []*big.Rat) []*big.Rat {
	sum := make([]*big.Rat, len(a))
	for j := range a {
		sum[j] = new(big.Rat).Mul(k, b[j])
		sum[j].Add(sum[j], a[j])
	}
	return sum
}

// Leads reports whether the ray from a point in a direction passes through another point.
func Leads(from, direction, to []*big.Rat) bool {
	j := slices.IndexFunc(direction, func(x *big.Rat) bool { return x.Sign() != 0 })
	step := new(big.Rat).Sub(to[j], from[j])
	return step.Quo(step, direction[j]).Sign() > 0 && exact.Compare(combine(from, step, direction), to) == 0
}

// chooseAxes returns all of up to three variables. Of more, it returns the first
// that determine the rest on the region, and at least two.
func chooseAxes(vertices, directions [][]*big.Rat) []int {
	if n := len(vertices[0]); n <= 3 {
		return []int{0, 1, 2}[:n]
	}
	rows := slices.Clone(directions)
	for _, v := range vertices[1:] {
		rows = append(rows, combine(v, big.NewRat(-1, 1), vertices[0]))
	}
	var axes []int
	for j := range vertices[0] {
		i := slices.IndexFunc(rows, func(row []*big.Rat) bool { return row[j].Sign() != 0 })
		if i < 0 {
			continue
		}
		axes = append(axes, j)
		pivotRow := rows[i]
		for i, row := range rows {
			ratio := new(big.Rat).Quo(row[j], pivotRow[j])
			rows[i] = combine(row, ratio.Neg(ratio), pivotRow)
		}
	}
	for j := 0; len(axes) < 2; j++ {
		if !slices.Contains(axes, j) {
			axes = append(axes, j)
		}
	}
	slices.Sort(axes)
	return axes
}
