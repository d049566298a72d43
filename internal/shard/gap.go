package shard

import (
	"cmp"
	"math/big"

	"github.com/alloptima/alloptima/internal/stream"
	"github.com/alloptima/alloptima/pivot"
)

// A shardGap is the field "gap" of a shard of a near-optimal set.
type shardGap struct {
	Given         pivot.Gap
	Amount, Bound string
}

// fits reports whether the gap is one that a model with the given status can have.
func (g *shardGap) fits(status pivot.Status) bool {
	parsed, err := pivot.ParseGap(string(g.Given))
	if err != nil || parsed != g.Given {
		return false
	}
	if g.Amount == "inf" {
		return status != pivot.Infeasible
	}
	return status == pivot.Optimal && isFraction(g.Amount) && isFraction(g.Bound)
}

// within returns as much of the result of Solution.Within as a list needs.
func (g *shardGap) within(optimum *pivot.Solution) *pivot.Solution {
	near := &pivot.Near{Gap: g.Given, Optimum: optimum}
	if g.Amount != "inf" {
		near.Amount, _ = new(big.Rat).SetString(g.Amount)
		near.Bound, _ = new(big.Rat).SetString(g.Bound)
	}
	return &pivot.Solution{Model: optimum.Model, Objective: cmp.Or(optimum.Objective, new(big.Rat)), Near: near}
}

// gap says which set the shard is a part of.
func (s *shardFile) gap() string {
	if s.Gap == nil {
		return "no --gap"
	}
	return "--gap " + string(s.Gap.Given)
}

// hasSet reports whether there was an optimal face or a near-optimal set to search.
func (s *shardFile) hasSet() bool { return s.status == pivot.Optimal || s.Gap != nil }

// width returns the number of cells in a row of some kind.
func (s *shardFile) width(kind stream.Kind) int {
	if kind == stream.Vertex && s.Gap != nil {
		return len(s.Variables) + 2
	}
	return len(s.Variables)
}

// annotated returns the cells of a vertex as stream.Annotate would give them.
func annotated(cells []string, objective string, isCPF bool) []string {
	if isCPF {
		return append(cells, objective, "1")
	}
	return append(cells, objective, "0")
}
