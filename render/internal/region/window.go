package region

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/render/internal/solid"
)

// Window is the part of space that is drawn. Its own coordinates are 0 at the
// low end of each axis, and 1 at the high end of the longest.
type Window struct{ Axes []Axis }

// Axis is the range of one variable.
type Axis struct {
	Variable  int
	Low, High *big.Rat

	unit *big.Rat    // the difference in the variable that has length 1
	cuts [2]*big.Rat // Low and High, where the region goes on past them
}

// NewAxis returns an axis on which a variable runs from 0 at low to 1 at high.
func NewAxis(variable int, low, high *big.Rat) Axis {
	return Axis{Variable: variable, Low: low, High: high, unit: new(big.Rat).Sub(high, low)}
}

// newWindow holds the points, the origin if it is near, and some of each direction.
func newWindow(variables []int, points, directions [][]*big.Rat) Window {
	var w Window
	longest := new(big.Rat)
	for _, j := range variables {
		byValue := func(a, b []*big.Rat) int { return a[j].Cmp(b[j]) }
		axis := Axis{Variable: j, Low: slices.MinFunc(points, byValue)[j], High: slices.MaxFunc(points, byValue)[j]}
		near := times(axis.span(), 4, 1)
		if axis.Low.Sign() > 0 && (near.Sign() == 0 || axis.Low.Cmp(near) <= 0) {
			axis.Low = new(big.Rat)
		}
		if axis.High.Sign() < 0 && (near.Sign() == 0 || axis.High.Cmp(times(near, -1, 1)) >= 0) {
			axis.High = new(big.Rat)
		}
		longest = slices.MaxFunc([]*big.Rat{longest, axis.span()}, (*big.Rat).Cmp)
		w.Axes = append(w.Axes, axis)
	}
	if longest.Sign() == 0 {
		longest.SetInt64(2)
	}
	for k := range w.Axes {
		axis := &w.Axes[k]
		step := axis.span()
		if step.Sign() == 0 || times(step, 4, 1).Cmp(longest) >= 0 {
			step = longest
		}
		for _, d := range directions {
			switch sign := d[axis.Variable].Sign(); {
			case sign < 0 && axis.cuts[0] == nil:
				axis.Low = new(big.Rat).Sub(axis.Low, step)
				axis.cuts[0] = axis.Low
			case sign > 0 && axis.cuts[1] == nil:
				axis.High = new(big.Rat).Add(axis.High, step)
				axis.cuts[1] = axis.High
			}
		}
		if axis.span().Sign() == 0 {
			axis.High = new(big.Rat).Add(axis.High, times(step, 1, 2))
		}
	}
	// Axes of like length share a scale, so that angles are true.
	longest = slices.MaxFunc(w.Axes, func(a, b Axis) int { return a.span().Cmp(b.span()) }).span()
	for k, axis := range w.Axes {
		if w.Axes[k].unit = longest; times(axis.span(), 9, 4).Cmp(longest) < 0 {
			w.Axes[k].unit = times(axis.span(), 4, 3)
		}
	}
	return w
}

func times(x *big.Rat, over, under int64) *big.Rat {
	return new(big.Rat).Mul(x, big.NewRat(over, under))
}

func (a Axis) span() *big.Rat { return new(big.Rat).Sub(a.High, a.Low) }

// row returns the constraint that cuts the region at the ends of the axis.
func (a Axis) row(m *lp.Model) lp.Row {
	name := "window"
	for slices.ContainsFunc(m.Rows, func(r lp.Row) bool { return r.Name == name }) {
		name += "'"
	}
	return lp.Row{Name: name, Terms: []lp.Term{{Variable: a.Variable, Coefficient: big.NewRat(1, 1)}}, Lower: a.cuts[0], Upper: a.cuts[1]}
}

// At returns the window's coordinate for a value of the variable.
func (a Axis) At(x *big.Rat) float64 {
	offset := new(big.Rat).Sub(x, a.Low)
	at, _ := offset.Quo(offset, a.unit).Float64()
	return at
}

// Ticks returns round values along the axis, at most about count of them.
func (a Axis) Ticks(count int) []*big.Rat {
	least := times(a.span(), 1, int64(count))
	if one := big.NewRat(1, 1); least.Cmp(one) < 0 && a.span().Cmp(big.NewRat(2, 1)) >= 0 {
		least = one // whole numbers read best
	}
	exponent := int64(len(least.Num().String())-len(least.Denom().String())) - 1
	step := new(big.Rat).SetInt(exact.PowerOfTen(int(max(exponent, -exponent))))
	if exponent < 0 {
		step.Inv(step)
	}
	for i := 0; step.Cmp(least) < 0; i++ { // 1, 2, 5, 10
		step = times(step, [...]int64{4, 5, 4}[i%3], 2)
	}
	steps := new(big.Rat).Quo(a.Low, step)
	tick := new(big.Rat).SetInt(new(big.Int).Div(steps.Num(), steps.Denom()))
	var ticks []*big.Rat
	for tick.Mul(tick, step); tick.Cmp(a.High) <= 0; tick = new(big.Rat).Add(tick, step) {
		if tick.Cmp(a.Low) >= 0 {
			ticks = append(ticks, tick)
		}
	}
	return ticks
}

// At returns a point of the model in the window's coordinates.
func (w Window) At(x []*big.Rat) solid.Vec {
	var v solid.Vec
	for k, axis := range w.Axes {
		v[k] = axis.At(x[axis.Variable])
	}
	return v
}

// Direction returns a direction of the model as a unit vector of the window.
func (w Window) Direction(d []*big.Rat) solid.Vec {
	var exact []*big.Rat
	for _, axis := range w.Axes {
		exact = append(exact, new(big.Rat).Quo(d[axis.Variable], axis.unit))
	}
	v, _ := normalise(exact, new(big.Rat))
	return v
}

// Size returns the coordinates of the window's high corner.
func (w Window) Size() solid.Vec {
	var v solid.Vec
	for k, axis := range w.Axes {
		v[k] = axis.At(axis.High)
	}
	return v
}

// Plane returns the plane where terms sum to a value, as normal · v = offset
// with a unit normal; zero if there are no terms. The axes must be all the
// model's variables.
func (w Window) Plane(terms []lp.Term, value *big.Rat) (normal solid.Vec, offset float64) {
	exact := []*big.Rat{new(big.Rat), new(big.Rat), new(big.Rat)}
	rest := new(big.Rat).Set(value)
	for _, t := range terms {
		axis := w.Axes[t.Variable]
		exact[t.Variable].Mul(t.Coefficient, axis.unit)
		rest.Sub(rest, new(big.Rat).Mul(t.Coefficient, axis.Low))
	}
	return normalise(exact, rest)
}

// normalise divides a vector, and a number with it, by the vector's length.
func normalise(exact []*big.Rat, with *big.Rat) (solid.Vec, float64) {
	var v solid.Vec
	scale := solid.Largest(exact)
	if scale.Sign() == 0 {
		return v, 0
	}
	for k, x := range exact {
		v[k], _ = new(big.Rat).Quo(x, scale).Float64()
	}
	number, _ := new(big.Rat).Quo(with, scale).Float64()
	return v.Unit(), number / v.Len()
}

// Around returns a window for a model of two variables that has no feasible
// region: one that holds the points where its constraints meet the axes.
func Around(m *lp.Model) Window {
	zero := new(big.Rat)
	points := [][]*big.Rat{{zero, zero}}
	mark := func(j int, coefficient *big.Rat, sides ...*big.Rat) {
		for _, side := range sides {
			if side != nil && coefficient.Sign() != 0 {
				point := []*big.Rat{zero, zero}
				point[j] = new(big.Rat).Quo(side, coefficient)
				points = append(points, point)
			}
		}
	}
	for j, v := range m.Variables {
		mark(j, big.NewRat(1, 1), v.Lower, v.Upper)
	}
	for _, r := range m.Rows {
		for _, t := range r.Terms {
			mark(t.Variable, t.Coefficient, r.Lower, r.Upper)
		}
	}
	return newWindow([]int{0, 1}, points, nil)
}
