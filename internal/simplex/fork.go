package simplex

// Fork returns a clone of s that starts from a basis which a solver of the same
// matrix has ended at. It is cheaper than Clone and SetBasis: all forks share one
// scaling, and the start is never factored exactly. Forking may change s.
func (s *Solver) Fork(state []State) *Solver {
	s.scale()
	fork := s.Clone()
	fork.adopt(state)
	return fork
}
