package face

import (
	"context"
	"math"
	"math/big"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/estimate"
	"github.com/alloptima/alloptima/internal/factor"
)

// estimateWork is the most work for an estimate.
const estimateWork budget.Work = 4e9

// LowerBounds returns proven lower bounds on the numbers of CPFs and rays, from the
// dimensions alone. They are far weaker than those of [Face.Count], but need no factors.
// It goes on for up to half a second after ctx has ended.
func (h *AffineHull) LowerBounds(ctx context.Context) *Counts {
	least := factor.Minimum{Vertices: 1}
	if h != nil && h.found != nil {
		ctx, cancel := budget.Grace(ctx)
		defer cancel()
		least = h.found.Minimum(ctx)
	}
	return &Counts{Vertices: big.NewInt(least.Vertices), Rays: big.NewInt(least.Rays)}
}

// openFactor is a factor whose count is incomplete.
type openFactor struct {
	block    *factor.Block
	counts   *FactorCounts
	vertices *big.Int // This is the best lower bound so far.
}

func (o *openFactor) raise(vertices *big.Int, rays int64) {
	if vertices.Cmp(o.vertices) > 0 {
		o.vertices = vertices
	}
	o.counts.Vertices = math.MaxInt64
	if o.vertices.IsInt64() {
		o.counts.Vertices = o.vertices.Int64()
	}
	o.counts.Rays = max(o.counts.Rays, rays)
}

// raiseBounds adds to a search's counts what else is known of its incomplete factors.
func (r *run) raiseBounds(ctx context.Context, counts *Counts) {
	var open []*openFactor
	finished := big.NewInt(1)
	for i, b := range r.face.found.Reduction.Blocks {
		c := &counts.Factors[i]
		c.Complete = c.Complete && r.blocks[i] != nil
		if c.Complete {
			finished.Mul(finished, big.NewInt(c.Vertices))
			continue
		}
		o := &openFactor{b, c, big.NewInt(c.Vertices)}
		o.raise(b.VertexBound(), 0)
		open = append(open, o)
	}
	if len(open) == 0 {
		return
	}
	var guess *estimate.Estimate
	if r.opts.Estimate {
		guess = r.lookFurther(ctx, open)
	}

	counts.Complete = false
	counts.Vertices, counts.Rays = new(big.Int).Set(finished), new(big.Int)
	for _, o := range open {
		counts.Vertices.Mul(counts.Vertices, o.vertices)
	}
	for _, c := range counts.Factors {
		counts.Rays.Add(counts.Rays, big.NewInt(c.Rays))
	}
	if guess != nil {
		counts.Estimate = newEstimate(guess, finished, counts.Vertices)
	}
}

// lookFurther raises the factors' bounds by their dimensions, and estimates their product.
func (r *run) lookFurther(ctx context.Context, open []*openFactor) *estimate.Estimate {
	ctx, cancel := budget.Grace(ctx)
	defer cancel()
	threads := r.face.threads(r.opts.Threads)
	for _, o := range open {
		if ctx.Err() == nil {
			least := r.face.found.Reduction.Minimum(ctx, o.block, threads)
			o.raise(big.NewInt(least.Vertices), least.Rays)
		}
	}

	var polyhedra []estimate.Polyhedron
	for _, o := range open {
		b := o.block
		if len(b.Rows)*len(b.Columns) > estimate.MaxCells {
			return nil
		}
		rows, err := b.Dense(ctx, b.Rows)
		if err != nil {
			return nil
		}
		polyhedra = append(polyhedra, estimate.Polyhedron{Dimension: len(b.Columns), Rows: rows})
	}
	return estimate.Vertices(ctx, polyhedra, min(estimateWork, r.opts.work()/4), threads, 0)
}

// newEstimate multiplies a guess by the count of the finished factors. None of its numbers
// is below the proven bound, and a guess that lies wholly below it is worthless.
func newEstimate(guess *estimate.Estimate, finished, bound *big.Int) *Estimate {
	least := new(big.Float).SetInt(bound)
	scale := func(log float64) *big.Float {
		exp, fraction := math.Modf(log / math.Ln2)
		x := big.NewFloat(math.Exp2(fraction))
		x.SetMantExp(x, int(exp))
		x.Mul(x, new(big.Float).SetInt(finished))
		if x.Cmp(least) < 0 {
			return least
		}
		return x
	}
	e := &Estimate{Vertices: scale(guess.Log), Low: scale(guess.Low), High: scale(guess.High)}
	if e.High == least {
		return nil
	}
	return e
}
