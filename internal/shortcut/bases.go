package shortcut

import (
	"context"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
)

// dictionary says that det times the variable basic[r] is rows[r][0] plus the sum of
// rows[r][c] times nonbasic[c]. All its numbers are integers, and det is positive.
type dictionary struct {
	rows            [][]big.Int
	det             *big.Int
	basic, nonbasic []int
}

func newDictionary(rows, columns int) dictionary {
	d := dictionary{det: new(big.Int), basic: make([]int, rows), nonbasic: make([]int, columns)}
	d.nonbasic[0] = -1
	for range rows {
		d.rows = append(d.rows, make([]big.Int, columns))
	}
	return d
}

// pivotFrom sets d to another dictionary after a pivot. Every division in it is exact.
func (d *dictionary) pivotFrom(old *dictionary, r, c int) {
	pivot := &old.rows[r][c]
	var sum, product, rest big.Int
	for i, row := range old.rows {
		for k := range row {
			x := &d.rows[i][k]
			switch {
			case i == r && k == c:
				x.Set(old.det)
			case i == r:
				x.Neg(&row[k])
			case k == c:
				x.Set(&row[k])
			default:
				sum.Mul(&row[k], pivot)
				sum.Sub(&sum, product.Mul(&row[c], &old.rows[r][k]))
				x.QuoRem(&sum, old.det, &rest)
			}
			if pivot.Sign() < 0 {
				x.Neg(x)
			}
		}
	}
	d.det.Abs(pivot)
	copy(d.basic, old.basic)
	copy(d.nonbasic, old.nonbasic)
	d.basic[r], d.nonbasic[c] = old.nonbasic[c], old.basic[r]
}

// basisSearch visits every basis of a box, feasible or not.
type basisSearch struct {
	corners
	levels  []dictionary // These hold the dictionaries after each number of choices.
	settled []bool
	total   big.Int
}

// count returns the number of vertices, or Unknown, and the work that it spent.
func (b *box) count(ctx context.Context, work budget.Work) (vertices int64, spent budget.Work) {
	s := &basisSearch{corners: corners{ctx: ctx, widths: b.widths, workLeft: work}}
	s.allocate(len(b.rows), len(b.nonbasic))
	s.settled = make([]bool, len(b.rows))
	for range b.rows {
		s.levels = append(s.levels, newDictionary(len(b.rows), len(b.nonbasic)))
	}
	s.choose(&b.dictionary, 0, 0)
	if s.stopped() {
		return Unknown, work - s.workLeft
	}
	return small(&s.total), work - s.workLeft
}

// choose extends a part of a basis by variables from next on, in rising order. So many
// variables are chosen already, and they are basic in the rows that are settled.
func (s *basisSearch) choose(d *dictionary, chosen, next int) {
	if chosen == len(d.rows) {
		s.total.Add(&s.total, big.NewInt(s.corners.count(d)))
		return
	}
	last := len(s.widths) - (len(d.rows) - chosen)
	for v := next; v <= last && !s.stopped(); v++ {
		extended, r := d, slices.Index(d.basic, v)
		if r < 0 {
			c := slices.Index(d.nonbasic, v)
			r = s.openRow(d, c)
			if r < 0 {
				continue // The column depends on those already chosen.
			}
			extended = &s.levels[chosen]
			extended.pivotFrom(d, r, c)
			s.workLeft -= 5 * d.passWork()
		}
		s.settled[r] = true
		s.choose(extended, chosen+1, v+1)
		s.settled[r] = false
	}
}

// openRow returns a row that is not settled and has an entry in column c, or -1.
func (s *basisSearch) openRow(d *dictionary, c int) int {
	for r, row := range d.rows {
		if !s.settled[r] && row[c].Sign() != 0 {
			return r
		}
	}
	return -1
}

// passWork is the work of one sum for each entry.
func (d *dictionary) passWork() budget.Work {
	return budget.Work(len(d.rows) * len(d.nonbasic) * (12 + d.det.BitLen()/64))
}
