package simplex

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex/rational"
)

// The methods in this file derive problems from an optimum, and move one solver
// between such problems. All of them share one matrix, and so its factors.

// Cone returns the problem of the feasible directions at the optimum of s: the
// bounds that the point lies on move to 0, and the others go. It has the same
// cost and the same optimal basis.
func (s *Solver) Cone() *Solver {
	c := s.Clone()
	clear(c.lower)
	clear(c.upper)
	for v := range s.state {
		atLower, atUpper := s.AtBounds(v)
		if atLower {
			c.lower[v] = zeroRat
		}
		if atUpper {
			c.upper[v] = zeroRat
		}
	}
	c.values = make([]rational.Number, len(s.state))
	return c
}

// Complement returns the problem of s with each variable fixed that has a reduced
// cost in dual, at the basis of dual. That solver must be optimal for the same
// cost, with bounds only on sides where s has them.
func (s *Solver) Complement(dual *Solver) *Solver {
	c := s.Clone()
	c.adopt(dual.state)
	if slices.Equal(c.state, dual.state) {
		c.basis = dual.basis
	}
	for v, d := range dual.reduced {
		switch d.Sign() {
		case 1:
			c.upper[v] = c.lower[v]
		case -1:
			c.lower[v] = c.upper[v]
		default:
			continue
		}
		c.fixed[v] = true
		c.state[v] = c.possibleState(v, c.state[v])
	}
	return c
}

// AtPointOf returns the problem of s at the basis of another solver, which has
// found a point of the optimal face of s.
func (s *Solver) AtPointOf(face *Solver) *Solver {
	c := s.Clone()
	for v, state := range face.state {
		// A variable that only the face fixes is at the side where s has it.
		keepsSide := face.fixed[v] && state != Basic
		if !keepsSide || s.state[v] == Basic {
			c.setState(v, state)
		}
	}
	c.basis, c.values = face.basis, face.values
	return c
}

// Reset gives s the bounds, the cost and the basis of another solver with the
// same matrix. It is cheaper than a Clone, since the float solver stays.
func (s *Solver) Reset(to *Solver) {
	s.ResetBounds(to)
	copy(s.state, to.state)
	s.cost = to.cost
	s.floatHasCost = false
	s.basis, s.values, s.reduced = to.basis, to.values, to.reduced
}

// ResetBounds is Reset for the bounds alone.
func (s *Solver) ResetBounds(to *Solver) {
	s.scale()
	s.crossed = to.crossed
	for v := range s.state {
		if s.lower[v] == to.lower[v] && s.upper[v] == to.upper[v] {
			continue
		}
		s.lower[v], s.upper[v], s.fixed[v] = to.lower[v], to.upper[v], to.fixed[v]
		s.state[v] = s.possibleState(v, s.state[v])
		s.values = nil
		if s.floatHasBounds {
			s.loadBounds(v)
		}
	}
}

// NaturalStep returns the amount of variable v that the float solver sees as 1.
// A move of that size in a cone is far from every tolerance.
func (s *Solver) NaturalStep(v int) *big.Rat {
	s.scale()
	exp := s.scaling.exp[v]
	num := new(big.Int).Lsh(one, uint(max(exp, 0)))
	den := new(big.Int).Lsh(one, uint(max(-exp, 0)))
	return exact.Fraction(num, den)
}
