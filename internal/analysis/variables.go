package analysis

import (
	"context"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/factor"
	"github.com/alloptima/alloptima/internal/standard"
	"github.com/alloptima/alloptima/internal/variability"
)

// Variables finds only the ranges of the variables and the size of the face. It needs
// neither a dictionary nor the factors. If the context ends it returns what it has.
func Variables(ctx context.Context, h *factor.Hull, opts Options) *Result {
	s := h.Solution
	r := &Result{Ranges: make([]Range, len(s.X))}
	program := h.Restrict(opts.Threads)
	vertex := make([]*big.Rat, program.Problem.Columns)
	wanted := opts.wanted(len(s.X))
	var goals []variability.Goal
	var ends []*Limit // They are by goal.
	for v, x := range s.X {
		column := program.Index[v]
		if column < 0 {
			r.Ranges[v] = Range{variability.At(x), variability.At(x)}
			continue
		}
		vertex[column] = x
		if wanted[v] {
			goals = append(goals, variability.Goal{Column: column}, variability.Goal{Column: column, Greatest: true})
			ends = append(ends, &r.Ranges[v].Min, &r.Ranges[v].Max)
		}
	}
	face, err := variability.New(ctx, program.Problem, vertex)
	if err != nil {
		return r
	}

	count := &progress{total: len(goals), tell: opts.Progress}
	limits := face.Extremes(ctx, goals, variability.Options{Threads: opts.Threads, Settled: count.add})
	for k, limit := range limits {
		*ends[k] = limit
	}
	hasAllRanges := !slices.Contains(limits, Limit{})
	switch {
	case len(s.Lines) > 0 || slices.Contains(limits, variability.Endless):
		r.Size = variability.Endless
	case hasAllRanges && len(goals) == 2*len(vertex):
		r.Size = variability.At(new(big.Rat))
	case hasAllRanges:
		r.Size = face.Size(ctx, opts.Threads)
	}
	r.Complete = hasAllRanges && r.Size.Known
	return r
}

// HasLargeDictionaries reports whether the dictionaries of the face and of its dual,
// from which the factors and the prices come, may hold over 20 million entries.
func HasLargeDictionaries(h *factor.Hull) bool {
	m := h.Solution.Model
	length := len(m.Variables) + len(m.Rows)
	equations := 0
	for v := range length {
		if standard.IsFixed(standard.Bounds(m, v)) {
			equations++
		}
	}
	for _, tight := range h.Tight {
		if tight {
			equations++
		}
	}
	// The dual face has a dimension for each equation that the face could do without.
	dualDimension := equations - (len(m.Variables) - h.Dimension)
	return int64(h.Dimension+dualDimension)*int64(length) > 2e7
}
