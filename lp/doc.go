// Package lp holds a linear program with exact rational coefficients, and reads
// one from a file.
//
// [Read] and [ReadFile] accept algebra as in a book, simplex tableaux, sheets,
// and the files of solvers: CPLEX LP, MPS, lp_solve, LINDO, LINGO, lrs and cdd.
// It reads metabolic models in SBML and COBRA JSON.
// [Write] writes CPLEX LP and MPS. Numbers are exact: 0.1 is 1/10. Wherever a
// file can be read in several ways, [Model.Notes] says which was taken; a file
// that cannot be read gives an [*Error] with its line and cause. The dialects
// and the limits on size are in docs/formats.md.
//
// A [Model] can also be stated in code with a [Builder], or written as a
// literal and checked with [Model.Validate].
// [Model.Slacks] lists the nonnegative variables of its standard form, in which
// the other packages of this module name bases.
package lp
