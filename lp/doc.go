// Package lp holds a linear program with exact rational coefficients, and reads
// one from a file.
//
// [Read] and [ReadFile] accept CPLEX LP, fixed and free MPS, the .ine files of
// lrs and cdd, and simplex tableaux. Numbers are exact: 0.1 is 1/10. Wherever a
// file can be read in several ways, [Model.Notes] says which was taken; a file
// that cannot be read gives an [*Error] with its line and cause. The dialects
// and the limits on size are in docs/formats.md.
//
// A [Model] can also be stated in code with a [Builder], or written as a
// literal and checked with [Model.Validate].
// [Model.Slacks] lists the nonnegative variables of its standard form, in which
// the other packages of this module name bases.
package lp
