package analysis

import (
	"context"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/factor"
	"github.com/alloptima/alloptima/internal/variability"
	"github.com/alloptima/alloptima/pivot"
)

// survey finds the range of every variable over a reduction. Ranges add up over
// the blocks, so each block is surveyed by itself.
type survey struct {
	*factor.Reduction
	onLine []bool         // These variables have no end either way.
	blocks []*blockSurvey // An entry is nil if the context ended before it was planned.
}

// newSurvey plans the ranges of the wanted variables, where nil means all.
func newSurvey(ctx context.Context, r *factor.Reduction, onLine, wanted []bool) *survey {
	s := &survey{Reduction: r, onLine: onLine, blocks: make([]*blockSurvey, len(r.Blocks))}
	skipped := slices.Clone(onLine)
	for v, isWanted := range wanted {
		skipped[v] = skipped[v] || !isWanted
	}
	budget.ForEach(ctx, 1, len(r.Blocks), func(i int) { s.blocks[i] = planSurvey(ctx, r, r.Blocks[i], skipped) })
	return s
}

// onLines marks the variables that change along some line of a solution.
func onLines(s *pivot.Solution) []bool {
	marks := make([]bool, len(s.X))
	for j, v := range s.Model.Variables {
		isFree := v.Lower == nil && v.Upper == nil
		marks[j] = isFree && slices.ContainsFunc(s.Lines, func(line []*big.Rat) bool { return line[j].Sign() != 0 })
	}
	return marks
}

// runSurveys settles the surveys' goals, and then proves their slacks' roles if asked to.
// Small blocks come first, so that a run that is stopped has most to show.
//
// Which solve settles a goal depends on timing, but its exact value does not. The
// proofs have a budget, so they start afresh and learn nothing from those solves.
func runSurveys(ctx context.Context, surveys []*survey, threads int, count *progress, prove bool) error {
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	var blocks []*blockSurvey
	for _, s := range surveys {
		blocks = append(blocks, s.blocks...)
	}
	slices.SortStableFunc(blocks, func(a, b *blockSurvey) int { return len(a.block.Columns) - len(b.block.Columns) })

	const goalsPerThread = 8
	var jobs []func()
	for _, b := range blocks {
		count.total += len(b.open)
		for range min(budget.Threads(threads), (len(b.open)+goalsPerThread-1)/goalsPerThread) {
			jobs = append(jobs, func() { b.pursue(ctx, count.settled) })
		}
	}
	if prove {
		// A proof has one thread, whereas goals are shared. So the longest proof goes before
		// the last helper of the largest block, and no thread idles at the end.
		firstProof := len(jobs)
		for _, b := range slices.Backward(blocks) {
			jobs = append(jobs, func() { b.reduction.Prove(ctx, b.block, b.threads) })
		}
		if budget.Threads(threads) > 1 && firstProof > 1 {
			jobs[firstProof-1], jobs[firstProof] = jobs[firstProof], jobs[firstProof-1]
		}
	}
	for _, b := range blocks {
		b.threads = budget.Share(threads, len(jobs))
	}
	err := budget.ForEach(ctx, threads, len(jobs), func(i int) { jobs[i]() })
	for _, b := range blocks {
		b.markLoose()
	}
	return err
}

// ranges returns the range of each variable, as far as it is known.
func (s *survey) ranges() []Range {
	ranges := make([]Range, len(s.Vertex.X))
	for v, x := range s.Vertex.X {
		ranges[v] = Range{variability.At(x), variability.At(x)}
	}
	for i, b := range s.Blocks {
		for k, move := range b.Moves {
			var change Range
			if s.blocks[i] != nil {
				change = s.blocks[i].change(k)
			}
			r := &ranges[move.ID]
			r.Min, r.Max = r.Min.Plus(change.Min), r.Max.Plus(change.Max)
		}
	}
	for v, on := range s.onLine {
		if on {
			ranges[v] = Range{variability.Endless, variability.Endless}
		}
	}
	return ranges
}

// size adds up the blocks' sizes, and so has an end just if all are bounded.
func (s *survey) size() Limit {
	sum := variability.At(new(big.Rat))
	for _, b := range s.blocks {
		var size Limit
		if b != nil {
			size = b.size.limit()
		}
		sum = sum.Plus(size)
	}
	return sum
}

// Limit is one end of an interval.
type Limit = variability.Limit

// Range is an interval.
type Range struct{ Min, Max Limit }
