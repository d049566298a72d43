// Package simplex solves linear programs exactly, and solves them again
// cheaply after a change of cost or bounds.
//
// A problem with n columns and m rows has n+m variables: the columns, then the
// value of each row. Any of them may have bounds and a cost. A basis makes m of
// them basic and holds the others at a bound, or at 0 if they have none.
//
// Numbers passed in or handed out are shared and must not be changed.
package simplex

import (
	"math/big"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/simplex/revised"
)

// Problem asks to minimise Cost within the bounds.
type Problem struct {
	Columns      int
	Rows         [][]exact.Entry // at most one entry for each column; zeros are ignored
	Lower, Upper []*big.Rat      // by variable: Columns + len(Rows) of them; nil means no bound
	Cost         []exact.Entry   // at most one entry for each variable
	Threads      int             // the most that the solver uses; 0 means all cores
}

// Status is the outcome of a solve.
type Status = revised.Status

// The outcomes. Only Guess, or a Solve that returns an error, gives Unknown.
const (
	Unknown    = revised.Unknown
	Optimal    = revised.Optimal
	Infeasible = revised.Infeasible
	Unbounded  = revised.Unbounded
)

// State is the place of a variable in a basis.
type State = revised.State

// The places of a variable.
const (
	Basic   = revised.Basic
	AtLower = revised.AtLower
	AtUpper = revised.AtUpper
	AtZero  = revised.AtZero // nonbasic, without bounds
)

// Work counts what the solves so far have needed.
type Work struct {
	FloatPivots int
	Refinements int // float solves of a magnified error
	ExactPivots int
}
