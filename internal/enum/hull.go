package enum

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/fraction"
)

// hull is the double description method (Motzkin and others) on the cone
// {y >= 0 : Rows . y >= 0}, whose extreme rays with y[0] > 0 are the vertices.
// It starts from the orthant and cuts it with one row after another. A cut
// drops the rays below the row, and adds one on each edge that crosses it.
//
// Constraints are numbered: first the coordinates, then the rows.
type hull struct {
	polyhedron *Polyhedron
	rows       []form
	dimension  int // of the cone
	words      int // in a set of constraints

	rays  []integers
	signs []uint64 // by ray: the constraints that are zero, then those that are negative
	done  []uint64 // the constraints applied so far
	cut   *cut     // the last of them, until it is through
	work  budget.Work

	outputs []form // once finished: the denominator, then the outputs
}

func newHull(p *Polyhedron) *hull {
	h := &hull{polyhedron: p, dimension: p.Dimension + 1}
	for _, row := range p.Rows {
		row, _ = exact.Primitive(row)
		h.rows = append(h.rows, newForm(row))
	}
	h.words = (h.dimension + len(h.rows) + 63) / 64
	h.done = make([]uint64, h.words)
	for j := range h.dimension {
		setBit(h.done, j)
	}
	var w arithmetic
	zeros := make([]uint64, h.words)
	for j := range h.dimension {
		y := integers{small: make([]int64, h.dimension), length: 1}
		y.small[j] = 1
		copy(zeros, h.done)
		zeros[j/64] &^= 1 << (j % 64)
		h.rays, h.signs = append(h.rays, y), h.appendSigns(h.signs, &w, &y, zeros)
	}
	return h
}

func setBit(set []uint64, i int)      { set[i>>6] |= 1 << (i & 63) }
func hasBit(set []uint64, i int) bool { return set[i>>6]>>(i&63)&1 != 0 }

func (h *hull) zeros(ray int) []uint64     { return h.signs[2*ray*h.words:][:h.words] }
func (h *hull) negatives(ray int) []uint64 { return h.signs[(2*ray+1)*h.words:][:h.words] }

// appendSigns appends the two sets of a new ray, given its zeros among the
// constraints that are done.
func (h *hull) appendSigns(signs []uint64, w *arithmetic, y *integers, zeros []uint64) []uint64 {
	start := len(signs)
	signs = append(append(signs, zeros...), make([]uint64, h.words)...)
	for i := range h.rows {
		if k := h.dimension + i; !hasBit(h.done, k) {
			if sign := w.sign(&h.rows[i], y); sign <= 0 {
				setBit(signs[start-sign*h.words:], k)
			}
		}
	}
	return signs
}

// nextCut returns the broken row with the fewest rays above it, or -1 when no
// ray breaks any row. That choice keeps the cones on the way small.
func (h *hull) nextCut() int {
	notAbove, broken := make([]int, 64*h.words), make([]uint64, h.words)
	for ray := range h.rays {
		for w, done := range h.done {
			broken[w] |= h.negatives(ray)[w]
			for set := (h.zeros(ray)[w] | h.negatives(ray)[w]) &^ done; set != 0; set &= set - 1 {
				notAbove[64*w+bits.TrailingZeros64(set)]++
			}
		}
	}
	best := -1
	for k, n := range notAbove {
		if hasBit(broken, k) && (best < 0 || n > notAbove[best]) {
			best = k
		}
	}
	return best
}

// cut is a constraint that is being applied.
type cut struct {
	constraint        int
	above             []int32
	targets, blockers *patterns // the rays below, and all
	queue             Queue     // a job is the start of a chunk of above
	fresh             []chunk
	made              int // rays in fresh
}

// chunk is new rays with their signs.
type chunk struct {
	rays  []integers
	signs []uint64
}

const chunkSize = 64

func (h *hull) beginCut(k, threads int) {
	c := &cut{constraint: k}
	below, all := make([]int32, 0, len(h.rays)), make([]int32, 0, len(h.rays))
	for ray := range h.rays {
		all = append(all, int32(ray))
		if hasBit(h.negatives(ray), k) {
			below = append(below, int32(ray))
		} else if !hasBit(h.zeros(ray), k) {
			c.above = append(c.above, int32(ray))
		}
	}
	spare := budget.NewSpare(threads)
	spare.Both(
		func() { c.targets = h.newPatterns(below, spare) },
		func() { c.blockers = h.newPatterns(all, spare) },
	)
	for start := 0; start < len(c.above); start += chunkSize {
		c.queue.Stack = append(c.queue.Stack, Job{int64(start)})
	}
	setBit(h.done, k)
	h.cut = c
	h.work += int64(len(all)) * int64(patternWork*h.words)
}

// advance cuts on for as long as more allows, and reports whether the hull is
// finished. more is told the work done since its last call.
func (h *hull) advance(ctx context.Context, threads int, more func(work budget.Work) (bool, error)) (bool, error) {
	going, told := true, h.work
	for going {
		if h.cut == nil {
			k := h.nextCut()
			if k < 0 {
				h.finish()
				return true, nil
			}
			h.beginCut(k, threads)
		}
		c := h.cut
		err := c.queue.drain(ctx, threads, func(ctx context.Context, _ int, job Job) (outcome, error) {
			return h.cross(ctx, c.above[job[0]:min(int(job[0])+chunkSize, len(c.above))])
		}, func(o outcome) (_ bool, err error) {
			c.fresh, c.made = append(c.fresh, o.chunk), c.made+len(o.chunk.rays)
			h.work += o.work
			going, err = more(h.work - told)
			told = h.work
			return going, err
		})
		if err != nil {
			return false, err
		}
		if c.queue.empty() {
			h.keep(func(ray int) bool { return !hasBit(h.negatives(ray), c.constraint) })
			h.rays, h.signs, h.cut = slices.Grow(h.rays, c.made), slices.Grow(h.signs, 2*h.words*c.made), nil
			for _, fresh := range c.fresh {
				h.rays, h.signs = append(h.rays, fresh.rays...), append(h.signs, fresh.signs...)
			}
		}
	}
	return false, nil
}

// held returns the number of rays in memory.
func (h *hull) held() int {
	if h.cut == nil {
		return len(h.rays)
	}
	return len(h.rays) + h.cut.made
}

// cross returns the new rays on the edges that run from the given rays through
// the cut.
func (h *hull) cross(ctx context.Context, above []int32) (outcome, error) {
	k, search := h.cut.constraint, newEdgeSearch(h.cut.targets, h.cut.blockers, h.dimension-2)
	var o outcome
	var w arithmetic
	zeros := make([]uint64, h.words)
	for _, p := range above {
		if ctx.Err() != nil {
			return o, context.Cause(ctx)
		}
		neighbours, work := search.neighbours(p, h.zeros(int(p)))
		o.work += work
		for _, n := range neighbours {
			y := w.crossing(&h.rows[k-h.dimension], &h.rays[p], &h.rays[n])
			for i, done := range h.done {
				zeros[i] = h.zeros(int(p))[i] & h.zeros(int(n))[i] & done
			}
			setBit(zeros, k)
			o.chunk.rays, o.chunk.signs = append(o.chunk.rays, y), h.appendSigns(o.chunk.signs, &w, &y, zeros)
			o.work += h.rayWork(&y)
		}
	}
	return o, nil
}

// rayWork is the work of making a ray and finding its signs.
func (h *hull) rayWork(y *integers) budget.Work {
	work := int64(h.dimension * (len(h.rows) + 16) / 2)
	if y.length > 28 {
		work *= int64(30 + y.length/8)
	}
	return work
}

func (h *hull) keep(wanted func(ray int) bool) {
	kept := 0
	for ray := range h.rays {
		if wanted(ray) {
			h.rays[kept] = h.rays[ray]
			copy(h.signs[2*kept*h.words:], h.signs[2*ray*h.words:][:2*h.words])
			kept++
		}
	}
	clear(h.rays[kept:])
	h.rays, h.signs = h.rays[:kept], h.signs[:2*kept*h.words]
}

func (h *hull) finish() {
	h.keep(func(ray int) bool { return !hasBit(h.zeros(ray), 0) })
	// All get one factor, which the denominator undoes.
	scaled, _ := exact.Primitive(append([]*big.Rat{big.NewRat(1, 1)}, slices.Concat(h.polyhedron.Outputs...)...))
	h.outputs = []form{newForm(scaled[:1])}
	for row := range slices.Chunk(scaled[1:], h.dimension) {
		h.outputs = append(h.outputs, newForm(row))
	}
}

// proven returns how many rays are sure to be vertices in the end.
func (h *hull) proven() (n int64) {
	for ray := range h.rays {
		if !hasBit(h.zeros(ray), 0) && countBits(h.negatives(ray)) == 0 {
			n++
		}
	}
	return n
}

func (h *hull) len() int64 { return int64(len(h.rays)) }

func (h *hull) at(i int64, scratch *pointScratch) *fraction.Vector {
	scratch.project(&scratch.point, h.outputs, &h.rays[i])
	return &scratch.point
}
