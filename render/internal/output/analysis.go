package output

import "github.com/alloptima/alloptima/basisgraph/face"

// Hull returns the affine hull of an analysis, or nil if the model has no optimum.
// An analysis that a caller put together may have only a Face.
func Hull(a *face.Analysis) *face.AffineHull {
	if a.Hull == nil && a.Face != nil {
		return &face.AffineHull{Solution: a.Solution, Dimension: a.Face.Dimension, Tight: a.Face.Tight}
	}
	return a.Hull
}

// Factors lists, by variable of an analysis, the factors in which it moves. The lists
// are empty if the factors were not found.
func Factors(a *face.Analysis) [][]int {
	if a.Face == nil {
		return make([][]int, len(a.Ranges))
	}
	return FactorsByVariable(a.Face)
}

// FactorsByVariable lists, by variable, the factors in which it moves.
func FactorsByVariable(f *face.Face) [][]int {
	factors := make([][]int, len(f.Solution.X))
	for i, factor := range f.Factors {
		for _, v := range factor.Variables {
			factors[v] = append(factors[v], i)
		}
	}
	return factors
}
