package lp

import "math/big"

// Sense tells whether the objective is minimised or maximised.
type Sense int

// The two senses of an objective.
const (
	Minimize Sense = iota
	Maximize
)

// Model is a linear program with exact coefficients: optimise Constant plus
// the sum of Cost times value over the Variables, subject to the Rows and to
// the variables' bounds.
//
// No package of this module changes a model or the numbers in it, so numbers
// may be shared.
type Model struct {
	Name      string
	Sense     Sense
	Constant  *big.Rat // nil means 0
	Variables []Variable
	Rows      []Row

	// Basic is set for a model read from a tableau: Basic[i] is the variable
	// that is basic in Rows[i]. Every row is then an equality, every variable
	// is nonnegative, and the basic variables have unit columns and cost 0.
	// The basis need not be optimal, nor feasible.
	Basic []int

	// Typed is set for a model that was read as a person types one, by a textbook's
	// rules and not by a format's. A text report then opens with the model.
	Typed bool

	// Metabolic is set for a model that was read from SBML or COBRA JSON. Its variables
	// are the fluxes of reactions, and reports then speak of reactions and subnetworks.
	Metabolic bool

	// Notes say how the reader took whatever could be read in several ways.
	// A note about one place in the file begins with "line N: ".
	Notes []string
}

// Variable is one column of a model.
type Variable struct {
	Name         string
	Cost         *big.Rat // nil means 0
	Lower, Upper *big.Rat // nil means no bound on that side
	Integer      bool     // declared integer; only the search for integer optima heeds it
}

// Row is the constraint Lower <= sum of Terms <= Upper.
type Row struct {
	Name         string
	Terms        []Term   // at most one for each variable
	Lower, Upper *big.Rat // nil means no bound on that side
}

// Term is a coefficient times a variable.
type Term struct {
	Variable    int // index into Model.Variables
	Coefficient *big.Rat
}
