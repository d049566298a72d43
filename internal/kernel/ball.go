package kernel

import (
	"math"
	"slices"

	"github.com/alloptima/alloptima/internal/cacheline"
)

// Balls is a dictionary in floating point with a proven bound on the error of each
// entry, and so far cheaper to pivot than one of long integers. The bounds grow with
// each pivot, and a method says so when they leave its answer open.
//
// Its rows and columns are positive multiples of those of the Dictionary, which changes
// neither a sign nor the winner of a ratio test.
type Balls struct {
	rows            int
	cells           []ball // These lie column by column.
	basic, nonbasic []int32
	order           []int32 // These are the columns from 1, least variable first.

	// These bound one over each row's constant, once IsSimple has found them positive.
	inverses []struct{ least, most float64 }
}

// A ball holds a number that is within radius of centre.
type ball struct{ centre, radius float64 }

const (
	// roundoff exceeds the relative error of one operation.
	roundoff = 0x1p-52

	// The radii are rounded too. This factor on them covers a million pivots.
	safety = 1 + 0x1p-28

	// No product of two magnitudes in this range can overflow or underflow.
	leastMagnitude, mostMagnitude = 0x1p-400, 0x1p400
)

func (x ball) magnitude() float64 { return math.Abs(x.centre) + x.radius }

// inRange reports whether x is exactly zero or safe to multiply.
func (x ball) inRange() bool {
	m := x.magnitude()
	return m == 0 || leastMagnitude < m && m < mostMagnitude
}

// sign returns 0 unless the sign of x is certain.
func (x ball) sign() int {
	doubt := x.radius * safety
	return count(x.centre > doubt) - count(x.centre < -doubt)
}

func (x ball) times(y ball) ball {
	product := x.centre * y.centre
	return ball{product, x.radius*y.magnitude() + math.Abs(x.centre)*y.radius + roundoff*math.Abs(product)}
}

func (x ball) minus(y ball) ball {
	difference := x.centre - y.centre
	return ball{difference, x.radius + y.radius + roundoff*math.Abs(difference)}
}

func (b *Balls) column(c int) []ball { return b.cells[c*b.rows:][:b.rows] }

// label sizes b, and gives it the variables of another dictionary.
func (b *Balls) label(basic, nonbasic, order []int32) {
	if b.cells == nil {
		b.rows = len(basic)
		b.cells = cacheline.Make[ball](len(basic) * len(nonbasic))
		b.basic, b.nonbasic = cacheline.Make[int32](len(basic)), cacheline.Make[int32](len(nonbasic))
		b.order = cacheline.Make[int32](len(order))
		b.inverses = cacheline.Make[struct{ least, most float64 }](len(basic))
	}
	copy(b.basic, basic)
	copy(b.nonbasic, nonbasic)
	copy(b.order, order)
}

// Load makes b a copy of a dictionary without passive rows, and reports whether floats can hold it.
func (b *Balls) Load(d *Dictionary) bool {
	b.label(d.basic, d.nonbasic, d.order)
	for c := range d.cols {
		entries, largest := d.Signs(c), 0.0
		for _, x := range entries {
			largest = max(largest, math.Abs(x))
		}
		_, exp := math.Frexp(largest)
		scale, column := math.Ldexp(1, -exp), b.column(c)
		for r, x := range entries {
			column[r] = ball{x * scale, math.Abs(x*scale) * approxError}
		}
	}
	return !d.rough
}

// PivotFrom makes b the result of a pivot in src, and reports whether the bounds allowed it.
func (b *Balls) PivotFrom(src *Balls, r, c int) bool {
	entering := src.column(c)
	pivot := entering[r]
	size := math.Abs(pivot.centre)
	if pivot.radius >= size/2 || slices.ContainsFunc(entering, func(x ball) bool { return !x.inRange() }) {
		return false
	}
	inverse := ball{1 / pivot.centre, (pivot.radius/(size-pivot.radius) + roundoff) / size}

	b.label(src.basic, src.nonbasic, src.order)
	copy(b.cells, src.cells)
	for k := range b.nonbasic {
		column := b.column(k)
		if k == c || column[r] == (ball{}) {
			continue
		}
		factor := column[r].times(inverse)
		if !column[r].inRange() || !factor.inRange() {
			return false
		}
		subtractMultiple(column, entering, factor)
		column[r] = ball{-factor.centre, factor.radius}
	}
	column := b.column(c)
	for i, x := range entering {
		column[i] = x.times(inverse)
	}
	column[r] = inverse
	b.exchange(r, c)
	return true
}

// subtractMultiple is minus and times on whole columns.
func subtractMultiple(column, entering []ball, factor ball) {
	perRadius, perCentre := factor.magnitude(), factor.radius+roundoff*math.Abs(factor.centre)
	for i, e := range entering[:len(column)] {
		x := &column[i]
		x.centre -= e.centre * factor.centre
		x.radius += e.radius*perRadius + math.Abs(e.centre)*perCentre + roundoff*math.Abs(x.centre)
	}
}

// exchange swaps the variables of a row and a column, and keeps the columns in order.
func (b *Balls) exchange(r, c int) {
	b.basic[r], b.nonbasic[c] = b.nonbasic[c], b.basic[r]
	at := slices.Index(b.order, int32(c))
	others := slices.Delete(b.order, at, at+1)
	to := 0
	for to < len(others) && b.nonbasic[others[to]] < b.nonbasic[c] {
		to++
	}
	b.order = slices.Insert(others, to, int32(c))
}

// Order is as for a Dictionary.
func (b *Balls) Order() []int32 { return b.order }

// Nonbasic returns the variable of column c >= 1.
func (b *Balls) Nonbasic(c int) int { return int(b.nonbasic[c]) }

// CostSign returns the sign of a column's cost, or 0 if that is zero or open.
func (b *Balls) CostSign(c int) int { return b.cells[c*b.rows].sign() }

// IsSimple reports whether every basic variable is certainly positive. RatioTest needs that.
func (b *Balls) IsSimple() bool {
	constants := b.column(0)
	for r := 1; r < b.rows; r++ {
		x := constants[r]
		if x.radius >= x.centre/2 || !x.inRange() {
			return false
		}
		doubt := x.radius * safety
		b.inverses[r].least = (1 - 8*roundoff) / (x.centre + doubt)
		b.inverses[r].most = (1 + 8*roundoff) / (x.centre - doubt)
	}
	return true
}

// RatioTest returns the one row that reaches zero first as column c rises, or 0 if none does.
func (b *Balls) RatioTest(c int) (row int, certain bool) {
	column := b.column(c)
	var first, second float64 // These are the greatest rates that any two rows may have.
	inverses := b.inverses[:len(column)]
	for r := 1; r < len(column); r++ {
		rate := (column[r].radius*safety - column[r].centre) * inverses[r].most
		if rate <= second {
			continue
		}
		second = rate
		if rate > first {
			row, first, second = r, rate, first
		}
	}
	if row == 0 {
		// A rate may have underflowed.
		return 0, !slices.ContainsFunc(column[1:], func(x ball) bool { return x.centre < x.radius*safety })
	}
	winner := column[row]
	return row, winner.inRange() && (-winner.centre-winner.radius*safety)*b.inverses[row].least > second
}

// WouldReturn is as for a Dictionary.
func (b *Balls) WouldReturn(r, c int) (would, certain bool) {
	cost, pivot := b.column(c)[0], b.column(c)[r]
	certain = true
	for _, k := range b.order {
		if b.nonbasic[k] > b.basic[r] {
			break
		}
		if int(k) == c {
			continue
		}
		column := b.column(int(k))
		if column[r] == (ball{}) && column[0].sign() != 0 {
			if column[0].centre < 0 {
				return false, true
			}
			continue
		}
		newCost := cost.times(column[r]).minus(pivot.times(column[0]))
		sign := newCost.sign()
		if sign == 0 || math.Abs(newCost.centre) < leastMagnitude*leastMagnitude {
			certain = false
		} else if sign < 0 {
			return false, true
		}
	}
	return true, certain
}
