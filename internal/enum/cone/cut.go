package cone

import (
	"context"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/enum/bitset"
)

// cut is a constraint that is being applied. The rays on its smaller side are the
// sources, and those on the other the targets.
type cut struct {
	*Cone
	constraint   int
	sourcesAbove bool
	removed      int    // So many rays are below it.
	sources      []*ray // These are still to be searched from.
	searched     int    // So many have been.
	made         []batch
}

// batch is the new rays on the edges of some sources.
type batch struct {
	rays  []ray
	edges []edge // By ray, it has the edge, if the order of the first release needs it.
	stock
	work budget.Work
}

// edge is two neighbours on opposite sides of a cut.
type edge struct{ above, below *ray }

// leavesPerPiece returns how many leaves a thread takes at a time in a pass over all.
func (c *Cone) leavesPerPiece() int { return max(16, 128/len(c.applied)) }

// beginCut sorts the rays by their side of a constraint.
func (c *Cone) beginCut(ctx context.Context, constraint int, sides sides) error {
	t := &cut{Cone: c, constraint: constraint, sourcesAbove: sides.above < sides.below, removed: sides.below}
	const worthwhile = 6
	searchWork := int64(min(sides.above, sides.below)) * c.sourceWork
	if searchWork > worthwhile*c.treeWork(c.size) {
		if err := t.separateTargets(ctx); err != nil {
			return err
		}
	}
	leaves := c.index.leaves()
	for _, leaf := range leaves {
		sources, _ := t.divide(leaf)
		for r := range leaf.pick(sources) {
			t.sources = append(t.sources, r)
		}
	}
	err := inPieces(ctx, c.threads, len(leaves), c.leavesPerPiece(), func(_, from, to int) {
		for _, leaf := range leaves[from:to] {
			_, targets := t.divide(leaf)
			leaf.setTargets(targets)
		}
	})
	for _, tree := range c.index {
		tree.root.summarise(ofTargets)
	}
	c.work += int64(c.size*(4+2*len(c.applied)) + 500*len(c.index)*len(c.applied))
	c.cut = t
	return err
}

// separateTargets builds the index anew, with a tree for the targets alone. They then
// fill fewer leaves, which pays if the search is long.
func (t *cut) separateTargets(ctx context.Context) error {
	var others, targets []*ray
	for _, leaf := range t.index.leaves() {
		_, marked := t.divide(leaf)
		others = slices.AppendSeq(others, leaf.pick(leaf.all.members&^marked))
		targets = slices.AppendSeq(targets, leaf.pick(marked))
	}
	t.index = nil
	if err := t.addTree(ctx, others); err != nil {
		return err
	}
	return t.addTree(ctx, targets)
}

// divide returns the members of a leaf that are sources, and those that are targets.
func (t *cut) divide(leaf *node) (sources, targets uint64) {
	below := leaf.all.members & leaf.negative[t.constraint]
	above := leaf.all.members &^ below &^ leaf.all.zero[t.constraint]
	if t.sourcesAbove {
		return above, below
	}
	return below, above
}

func (t *cut) isTarget(r *ray) bool {
	below := r.negatives().Has(t.constraint)
	if t.sourcesAbove {
		return below
	}
	return !below && !r.zeros().Has(t.constraint)
}

// A round is as many sources as should take an eighth of the work so far, within
// these bounds. Its size must not depend on the threads, since a limit on work ends
// a search between two rounds.
const (
	shortestRound = 1e6
	longestRound  = 1e8
	firstRound    = 256 // A cut begins with at most so many sources.
	pieceWork     = 1e5 // A thread takes about so much of a round at a time.
)

// searchRound makes the new rays on the edges of the next sources.
func (t *cut) searchRound(ctx context.Context) error {
	roundWork := min(max(shortestRound, t.work/8), longestRound)
	// The guess may be far too low at the start of a cut, so the rounds grow gradually.
	n := min(int(1+roundWork/t.sourceWork), firstRound+3*t.searched, len(t.sources))
	sources := t.sources[:n]
	size := int(1 + max(pieceWork, roundWork/256)/t.sourceWork)
	batches := make([]batch, pieces(n, size))
	err := inPieces(ctx, t.threads, n, size, func(piece, from, to int) {
		batches[piece] = t.cross(ctx, sources[from:to])
	})
	if err != nil {
		return err
	}
	var work budget.Work
	for _, b := range batches {
		work += b.work
		t.stock.add(b.stock)
	}
	t.work += work
	// The guess falls slowly, since a few cheap sources say little about the next.
	t.sourceWork = max(1, work/int64(n), t.sourceWork/2)
	t.sources = t.sources[n:]
	t.searched += n
	t.made = append(t.made, batches...)
	return nil
}

// cross returns the rays in which the edges of some sources cross the cut. It
// stops early if ctx ends.
func (t *cut) cross(ctx context.Context, sources []*ray) batch {
	var b batch
	search := newEdgeSearch(t)
	maker := rayMaker{cut: t}
	for _, source := range sources {
		if ctx.Err() != nil {
			break
		}
		neighbours := search.neighbours(ctx, source)
		b.rays = slices.Grow(b.rays, len(neighbours))
		for _, target := range neighbours {
			if ctx.Err() != nil {
				break
			}
			e := edge{above: target, below: source}
			if t.sourcesAbove {
				e = edge{above: source, below: target}
			}
			r := maker.crossing(e)
			b.rays = append(b.rays, r)
			b.count(&r)
			if t.original != nil {
				b.edges = append(b.edges, e)
			}
		}
	}
	b.work = search.work + maker.work
	return b
}

// rayMaker is the working space of one thread for making rays.
type rayMaker struct {
	*cut
	arithmetic
	last                 edge // Its ends are unpacked in above and below.
	above, below, result vector
	buffer               []byte
	signs                []uint64 // The next rays' signs are cut from it.
	doubtful             bitset.Set
	list                 []int32
	work                 budget.Work
}

// crossing returns the ray in which an edge crosses the cut.
func (m *rayMaker) crossing(e edge) ray {
	if e.above != m.last.above {
		m.above.unpack(e.above.packed, m.columns)
	}
	if e.below != m.last.below {
		m.below.unpack(e.below.packed, m.columns)
	}
	m.last = e
	m.eliminate(&m.result, &m.constraints[m.constraint], &m.above, &m.below)
	r := ray{packed: m.result.pack(&m.buffer), signs: m.newSigns()}

	// The new ray is a positive combination of the ends. Only where they have
	// opposite signs does it take arithmetic to find its own.
	zeros, negatives := r.zeros(), r.negatives()
	m.doubtful = resized(m.doubtful, len(zeros))
	for w := range zeros {
		zeroA, negativeA := e.above.zeros()[w], e.above.negatives()[w]
		zeroB, negativeB := e.below.zeros()[w], e.below.negatives()[w]
		m.doubtful[w] = (negativeA ^ negativeB) &^ (zeroA | zeroB)
		zeros[w] = zeroA & zeroB
		negatives[w] = (negativeA | negativeB) &^ m.doubtful[w]
	}
	m.list = m.doubtful.AppendTo(m.list[:0])
	for _, k := range m.list {
		r.setSign(int(k), m.sign(&m.constraints[k], &m.result))
	}
	const rayWork = 100
	m.work += rayWork + int64(m.columns*(8+len(m.list)))*m.result.productWork()
	return r
}

func (m *rayMaker) newSigns() []uint64 {
	const raysAtOnce = 32
	n := 2 * len(m.applied)
	if len(m.signs) == 0 {
		m.signs = make([]uint64, raysAtOnce*n)
	}
	signs := m.signs[:n]
	m.signs = m.signs[n:]
	return signs
}

// setSign records the sign of a constraint that so far counts as positive.
func (r *ray) setSign(constraint, sign int) {
	switch sign {
	case 0:
		r.zeros().Add(constraint)
	case -1:
		r.negatives().Add(constraint)
	}
}

// end removes the rays below the cut, and leaves the new ones for the index.
func (t *cut) end() {
	for _, leaf := range t.index.leaves() {
		leaf.all.members &^= leaf.negative[t.constraint]
	}
	if t.original != nil {
		t.original.record(t)
	}
	for _, b := range t.made {
		t.fresh = append(t.fresh, b.rays)
	}
	t.size -= t.removed
	t.applied.Add(t.constraint)
	t.cut = nil
}
