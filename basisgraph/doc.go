// Package basisgraph finds all optimal bases of a linear program, the graph of
// pivots between them, and the corner point feasible solutions (CPFs) and dual
// solutions into which they merge.
//
// A basis is a maximal set of slacks with independent normals, set to zero. It
// is optimal when it is primal and dual feasible. Two bases are adjacent when
// they differ in one exchange. The graph of the optimal bases is connected, and
// depends neither on the start nor on the order of the search.
//
// [Explore] takes the CPFs from package face first, so they never depend on the
// bases, which can be far more numerous. It then drops the rows that can never
// leave and the columns that can never enter, and walks each independent block
// of what remains. The graph is the Cartesian product of the blocks' graphs, so
// its counts can be exact long after it is too large to list.
//
// The set [All] gives the graph of every feasible basis instead, on which
// [Route] is the path of the simplex method.
//
// [Trace] records the walk of Cooley's 1999 paper step by step, with tableaux.
package basisgraph
