package product

import (
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/internal/keytable"
	"github.com/alloptima/alloptima/basisgraph/internal/walk"
	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/kernel"
	"github.com/alloptima/alloptima/pivot"
)

// A reader writes out the numbers of listed bases, which the walks never need.
// A point or a dual solution is the starting one plus a shift from every block.
type reader struct {
	*walk.Reduction
	points, prices map[place]shift

	duals      []Dual
	index      map[string]int
	work, size int64
}

// A place is a basis of one block.
type place struct {
	block int
	id    keytable.ID
}

// A shift is a sparse vector. That of a dual solution has the rows' prices, and
// after them the slacks' reduced costs.
type shift map[int]*big.Rat

func newReader(r *walk.Reduction) *reader {
	return &reader{Reduction: r, points: map[place]shift{}, prices: map[place]shift{}, index: map[string]int{}}
}

// point returns the vertex of the basis that takes the given one in each block. The
// values of the slacks that were nonbasic at the start determine it.
func (r *reader) point(bases []keytable.ID) []*big.Rat {
	return r.shifted(r.Solution.X, bases, r.points, func(sum shift, b *walk.Block, d *kernel.Dictionary) {
		for row := 1; row < d.Rows(); row++ {
			if direction, ok := r.Directions[b.Slacks[d.Basic(row)]]; ok && d.Sign(row, 0) != 0 {
				r.add(sum, d.Rat(row, 0), direction, 0)
			}
		}
	})
}

// dual returns the index of such a basis's dual solution, or -1 if a part of it
// is not optimal. The multipliers of the slacks that were basic at the start
// determine it.
func (r *reader) dual(bases []keytable.ID) int {
	if slices.Contains(bases, keytable.None) {
		return -1
	}
	var name []byte
	for _, id := range bases {
		name = binary.LittleEndian.AppendUint32(name, uint32(id))
	}
	if i, ok := r.index[string(name)]; ok {
		return i
	}
	s, rows := r.Solution, len(r.Solution.Prices)
	y := r.shifted(slices.Concat(s.Prices, s.ReducedCosts), bases, r.prices, func(sum shift, b *walk.Block, d *kernel.Dictionary) {
		for c := 1; c < d.Cols(); c++ {
			slack := b.Slacks[d.Nonbasic(c)]
			if row, ok := r.TightRows[slack]; ok && d.Sign(0, c) != 0 {
				multiplier := d.Rat(0, c)
				sum[rows+slack] = multiplier
				r.add(sum, multiplier, row.Prices, 0)
				r.add(sum, new(big.Rat).Neg(multiplier), row.Rates, rows)
			}
		}
	})
	r.index[string(name)] = len(r.duals)
	r.duals = append(r.duals, Dual{Prices: y[:rows:rows], ReducedCosts: y[rows:], parts: slices.Clone(bases)})
	return len(r.duals) - 1
}

// shifted returns start plus each block's shift, which read finds in the block's
// dictionary unless it is known.
func (r *reader) shifted(start []*big.Rat, bases []keytable.ID, known map[place]shift, read func(shift, *walk.Block, *kernel.Dictionary)) []*big.Rat {
	v := slices.Clone(start)
	for i, id := range bases {
		if id == 0 {
			continue
		}
		at := place{i, id}
		if known[at] == nil {
			known[at] = shift{}
			d, work := r.Blocks[i].Dictionary(id)
			r.work += work
			read(known[at], r.Blocks[i], d)
		}
		for j, change := range known[at] {
			v[j] = new(big.Rat).Add(v[j], change)
			r.work += budget.RatWork(v[j])
		}
	}
	r.size += budget.Size(v...)
	return v
}

// add adds a multiple of some entries to sum, their indexes raised by offset.
func (r *reader) add(sum shift, times *big.Rat, entries []pivot.Entry, offset int) {
	for _, e := range entries {
		x := new(big.Rat).Mul(times, e.Value)
		if old := sum[offset+e.Index]; old != nil {
			x.Add(x, old)
		}
		sum[offset+e.Index] = x
		r.work += 2 * budget.RatWork(x)
	}
}
