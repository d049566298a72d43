package basisgraph

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/pivot"
)

// Content is what an output of a graph should hold.
type Content int

// The contents of an output.
const (
	// Everything is every count and, unless only counts were asked for, every list.
	// JSON holds it.
	Everything Content = iota

	// Summary is every count, and the CPFs and rays of the face or else those of each
	// of its factors. Text and figures hold it. They show only some of many bases, so
	// they miss none unless Options.MaxBases is below their number.
	Summary

	// VertexList is the CPFs, rays and lines. CSV and .ext files hold it.
	VertexList
)

// Complete reports whether every count is exact and, unless only counts were
// asked for, every list is whole.
func (g *Graph) Complete() bool { return g.Stopped == nil }

// CompleteFor reports whether an output of the given content misses nothing that it
// should hold. If it does miss something, Stopped says why.
func (g *Graph) CompleteFor(c Content) bool {
	if g.Set == All {
		wholePath := g.Run == nil || g.Run.Stopped == nil || c == VertexList
		return wholePath && g.has(c)
	}
	return g.Solution.Status != pivot.Optimal || g.has(c)
}

// has is the one rule for what is complete.
func (g *Graph) has(c Content) bool {
	counted := g.Counts.VerticesExact && g.Counts.BasesExact
	switch {
	case c == VertexList:
		return g.AllVertices
	case g.CountOnly:
		return counted
	case c == Summary:
		partial := func(factor *face.Skeleton) bool { return !factor.Complete }
		byFactors := len(g.Factors) > 1 && !slices.ContainsFunc(g.Factors, partial)
		withinLimit := g.maxBases <= 0 || atMost(g.Counts.Bases, int64(g.maxBases))
		return counted && withinLimit && (g.AllVertices || byFactors)
	}
	return counted && g.AllVertices && g.AllBases
}

// markWholeLists compares each list with its count, whichever search filled it.
func (g *Graph) markWholeLists() {
	c := &g.Counts
	whole := func(count *big.Int, listed int) bool { return atMost(count, int64(listed)) }
	g.AllVertices = c.VerticesExact && whole(c.Vertices, len(g.Vertices)) && whole(c.Rays, len(g.Rays))
	g.AllBases = c.BasesExact && whole(c.Bases, len(g.Bases))
	g.AllDuals = c.BasesExact && whole(c.Duals, len(g.Duals))
}
