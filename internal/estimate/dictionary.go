package estimate

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
)

// cancellation is the relative size below which a difference counts as zero. No
// tolerance here is absolute, so the units of the rows and columns do not matter.
const cancellation = 1e-9

// The first two columns of a dictionary hold the constants, and their multiples of a
// tiny number that makes the polyhedron simple.
const (
	constants = iota
	perturbations
	firstSlack
)

// dictionary is a simplex dictionary in floating point.
type dictionary struct {
	columns         [][]float64
	basic, nonbasic []int // These are the slacks, by row and by column.

	// These list by column the rows with a negative entry, which alone can block it.
	blockers [][]int32
	nonzero  []int32 // This is working space for a pivot.

	work budget.Work // This grows with each pivot and ratio test.

	// These follow from the constants, and are set by weigh.
	zeroRows []int
	weights  []float64 // This holds minus one over each constant.
}

// newDictionary returns the dictionary at t = 0, with a random perturbation.
func newDictionary(matrix [][]float64, dimension int, rng *rand.Rand) *dictionary {
	rows := len(matrix)
	d := &dictionary{columns: make([][]float64, firstSlack+dimension)}
	for c := range d.columns {
		d.columns[c] = make([]float64, rows)
		d.nonbasic = append(d.nonbasic, rows+c)
	}
	for r, row := range matrix {
		d.basic = append(d.basic, r)
		d.columns[constants][r] = row[0]
		size := 0.0
		for j, a := range row[1:] {
			d.columns[firstSlack+j][r] = a
			size += math.Abs(a)
		}
		d.columns[perturbations][r] = size * (0.1 + rng.Float64())
	}
	return d.clone()
}

// slacks returns a number above that of every slack.
func (d *dictionary) slacks() int { return len(d.basic) + len(d.nonbasic) }

func (d *dictionary) clone() *dictionary {
	c := &dictionary{basic: slices.Clone(d.basic), nonbasic: slices.Clone(d.nonbasic)}
	c.weights = make([]float64, len(d.basic))
	c.blockers = make([][]int32, len(d.columns))
	for k, column := range d.columns {
		c.columns = append(c.columns, slices.Clone(column))
		c.findBlockers(k)
	}
	c.weigh()
	return c
}

// findBlockers lists the rows that can block column c. The loop has no branch to mispredict.
func (d *dictionary) findBlockers(c int) {
	column := d.columns[c]
	rows := slices.Grow(d.blockers[c][:0], len(column))[:len(column)]
	n := 0
	for r, a := range column {
		rows[n] = int32(r)
		if a < 0 {
			n++
		}
	}
	d.blockers[c] = rows[:n]
	d.work += budget.Work(len(column))
}

// weigh prepares the ratio tests.
func (d *dictionary) weigh() {
	d.zeroRows = d.zeroRows[:0]
	for r, value := range d.columns[constants] {
		if value > 0 {
			d.weights[r] = -1 / value
		} else {
			d.weights[r] = math.Inf(-1)
			d.zeroRows = append(d.zeroRows, r)
		}
	}
}

// ratioTest returns the row that reaches zero first as column c rises, or -1.
func (d *dictionary) ratioTest(c int) int {
	column, shift := d.columns[c], d.columns[perturbations]
	best := -1
	earlier := func(r int) bool { return best < 0 || shift[r]*column[best] > shift[best]*column[r] }
	tieFrom, tieTo := 0.0, 0.0
	for _, r := range d.blockers[c] {
		rate := column[r] * d.weights[r]
		if rate >= tieFrom && (rate > tieTo || earlier(int(r))) {
			best = int(r)
			tieFrom, tieTo = rate*(1-cancellation), rate*(1+cancellation)
		}
	}
	d.work += budget.Work(40 + 3*len(d.blockers[c]))
	return best
}

// pivot exchanges the slacks of row r and column c.
func (d *dictionary) pivot(r, c int) {
	entering := d.columns[c]
	inverse := 1 / entering[r]
	d.nonzero = d.nonzero[:0]
	for i, a := range entering {
		if a != 0 {
			d.nonzero = append(d.nonzero, int32(i))
			entering[i] = a * inverse
		}
	}
	for k, column := range d.columns {
		factor := column[r]
		if k == c || factor == 0 {
			continue
		}
		for _, i := range d.nonzero {
			change := entering[i] * factor
			x := column[i] - change
			if x*x < change*change*(cancellation*cancellation) {
				x = 0
			}
			column[i] = x
		}
		column[r] = -factor * inverse
		d.findBlockers(k)
		d.work += budget.Work(2 * len(d.nonzero))
	}
	entering[r] = inverse
	d.basic[r], d.nonbasic[c] = d.nonbasic[c], d.basic[r]
	d.findBlockers(c)
	d.weigh()
	d.work += budget.Work(200 + 8*len(entering))
}

// atBasisOf returns a copy of d that is pivoted to the basis of another, and so is
// free of the rounding errors of a long walk. It is nil if that basis is not feasible.
func (d *dictionary) atBasisOf(other *dictionary) *dictionary {
	isBasic := make([]bool, d.slacks())
	for _, slack := range other.basic {
		isBasic[slack] = true
	}
	fresh := d.clone()
	for c := firstSlack; c < len(d.columns); c++ {
		if !isBasic[fresh.nonbasic[c]] {
			continue
		}
		best, largest := -1, 0.0
		for r, a := range fresh.columns[c] {
			if !isBasic[fresh.basic[r]] && math.Abs(a) > largest {
				best, largest = r, math.Abs(a)
			}
		}
		if best < 0 {
			return nil
		}
		fresh.pivot(best, c)
	}
	if !fresh.feasible() {
		return nil
	}
	return fresh
}

// feasible reports whether every slack is positive once it is perturbed.
func (d *dictionary) feasible() bool {
	for _, r := range d.zeroRows {
		if d.columns[constants][r] != 0 || d.columns[perturbations][r] <= 0 {
			return false
		}
	}
	return true
}

// standsForVertex reports whether this is the one basis of its vertex that minimises
// the cost of the slacks that are zero there. The costs are positive and random.
func (d *dictionary) standsForVertex(costs []float64) bool {
	for c := firstSlack; c < len(d.columns); c++ {
		reduced := costs[d.nonbasic[c]]
		for _, r := range d.zeroRows {
			reduced += costs[d.basic[r]] * d.columns[c][r]
		}
		if reduced < 0 {
			return false
		}
	}
	return true
}
