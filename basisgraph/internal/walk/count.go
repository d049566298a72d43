// Package walk counts the bases of an optimal face, and records some of them.
//
// It drops the rows that can never leave the basis and the columns that can
// never enter, and walks each independent block of what remains. The graph of
// all bases is the Cartesian product of the blocks' graphs.
package walk

import (
	"context"
	"math"
	"math/big"
	"runtime"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/budget"
)

// Set selects the bases of a walk, as basisgraph.Set does.
type Set int

// The sets of bases.
const (
	Optimal Set = iota
	Reached
	Feasible
)

// Options control Count. Every field must be set, except the callbacks.
type Options struct {
	Set          Set
	BreadthFirst bool
	Threads      int
	Record       bool // Give every block a Record.

	MaxBases   int64       // over all blocks
	ReduceWork budget.Work // to build the blocks
	WalkWork   budget.Work // to walk them

	Slow     func() // It is called, perhaps repeatedly, once the count takes more than a moment.
	Progress func(bases int64)
}

// The probe is a first short walk of each block. It is the whole walk of a small
// graph, and tells what a basis costs in a large one.
const (
	probeBases = 2_000
	probeEdges = 400_000
	probeWork  = 3e8
)

// Count reduces the dictionary of the face's solution to blocks, and walks them
// as far as the limits allow. It fails only if a limit or the context ends the
// reduction.
func Count(ctx context.Context, f *face.Face, opts Options) (*Reduction, error) {
	r, err := reduce(ctx, f, opts)
	if err != nil {
		return nil, err
	}
	r.probe(ctx)
	if !r.Complete() {
		r.reportSlow()
		r.finish(ctx)
	}
	return r, nil
}

// Complete reports whether every block was walked to its end.
func (r *Reduction) Complete() bool {
	return !slices.ContainsFunc(r.Blocks, func(b *Block) bool { return !b.tally.complete })
}

func (r *Reduction) reportSlow() {
	if r.opts.Slow != nil {
		r.opts.Slow()
	}
}

// spareBases returns how many more bases the limit allows. The blocks' walks all
// share the starting basis.
func (r *Reduction) spareBases() int64 {
	spare := r.opts.MaxBases - 1
	for _, b := range r.Blocks {
		spare -= max(0, b.tally.bases-1)
	}
	return min(spare, math.MaxInt32-probeBases)
}

func (r *Reduction) newWalk(b *Block, maxBases int64) *walk {
	return &walk{
		block: b, set: r.opts.Set, breadthFirst: r.opts.BreadthFirst, threads: 1,
		maxBases: int(maxBases), maxWork: budget.Unlimited, maxEdges: budget.Unlimited,
	}
}

// probe walks a little of every block.
func (r *Reduction) probe(ctx context.Context) {
	work, spare := budget.Work(probeWork), r.spareBases()
	for i, b := range r.Blocks {
		w := r.newWalk(b, min(probeBases, 1+spare))
		w.maxWork = max(0, work) / int64(len(r.Blocks)-i)
		w.maxEdges = probeEdges
		if r.opts.Record {
			b.Record = newRecord(b, probeBases)
			w.record = b.Record
		}
		b.tally = w.run(ctx)
		work -= b.tally.work
		spare -= b.tally.bases - 1
	}
}

// finish walks the blocks that the probe did not finish, until one of them passes
// a limit.
func (r *Reduction) finish(ctx context.Context) {
	work := r.opts.WalkWork
	var walked int64
	for _, b := range r.Blocks {
		if b.tally.complete {
			continue
		}
		basisWork := 1 + b.tally.work/max(1, b.tally.visits)
		limit := min(b.tally.bases+r.spareBases(), work/basisWork)
		if ctx.Err() != nil || limit <= b.tally.visits {
			return
		}
		t := r.walkInParallel(ctx, b, limit, walked)
		if t.complete || t.bases >= b.tally.bases {
			b.tally = t
		}
		if !t.complete {
			return
		}
		work -= t.bases * basisWork
		walked += t.bases
	}
}

// walkInParallel walks a block on all threads. Which bases a cut walk has met is
// chance, so it is then done again in the slower way that is repeatable.
func (r *Reduction) walkInParallel(ctx context.Context, b *Block, maxBases, walked int64) tally {
	run := func(ordered bool) tally {
		w := r.newWalk(b, maxBases)
		w.threads, w.ordered = r.opts.Threads, ordered
		if r.opts.Progress != nil {
			w.progress = func(n int64) { r.opts.Progress(walked + n) }
		}
		return w.run(ctx)
	}
	first := run(false)
	if first.complete || r.opts.Threads == 1 || ctx.Err() != nil {
		return first
	}
	runtime.GC() // This frees the first table before the second grows.
	if again := run(true); again.bases >= first.bases {
		return again
	}
	return first
}

// ExtendRecords walks again the blocks that the probe did not finish, so that their
// records hold enough for a list of the given length. With toEnd it goes on to the
// end of each block, which gives the number of bases of every vertex.
func (r *Reduction) ExtendRecords(ctx context.Context, length int, maxEdges int64, toEnd bool) {
	if !toEnd && length <= probeBases {
		return
	}
	for _, b := range r.Blocks {
		if b.Record.Complete {
			continue
		}
		w := r.newWalk(b, b.tally.bases)
		if !toEnd {
			w.maxBases = min(w.maxBases, length)
		}
		if length > probeBases {
			w.maxEdges = maxEdges
		}
		w.record = newRecord(b, max(length, probeBases))
		w.progress = r.opts.Progress
		w.run(ctx)
		if ctx.Err() == nil { // What an interrupted walk leaves would be slow to list.
			b.Record = w.record
		}
	}
}

// Totals are the counts of the product of some blocks.
type Totals struct {
	Bases, Optimal, Duals, Edges *big.Int
	EdgesByKind                  [3]*big.Int
	Blocks                       int // those with several bases
}

// Multiply returns the counts of the blocks' product. An edge of a product is an edge
// of one side and a node of the other. It joins optimal bases only if that node is optimal.
func Multiply(blocks []*Block) Totals {
	times := func(z *big.Int, n int64) *big.Int { return new(big.Int).Mul(z, big.NewInt(n)) }
	c := Totals{Bases: big.NewInt(1), Optimal: big.NewInt(1), Duals: big.NewInt(1), Edges: new(big.Int)}
	alternate, dual := new(big.Int), new(big.Int)
	for _, b := range blocks {
		t := b.tally
		c.Edges.Add(times(c.Edges, t.bases), times(c.Bases, t.edgeCount()))
		alternate.Add(times(alternate, t.bases), times(c.Bases, t.edges[Alternate]))
		dual.Add(times(dual, t.optimal), times(c.Optimal, t.edges[Dual]))
		c.Bases = times(c.Bases, t.bases)
		c.Optimal = times(c.Optimal, t.optimal)
		c.Duals = times(c.Duals, t.duals)
		if t.bases > 1 {
			c.Blocks++
		}
	}
	degenerate := new(big.Int).Sub(c.Edges, alternate)
	degenerate.Sub(degenerate, dual)
	c.EdgesByKind = [3]*big.Int{Alternate: alternate, Degenerate: degenerate, Dual: dual}
	return c
}
