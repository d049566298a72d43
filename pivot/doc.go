// Package pivot finds an optimal basis of a linear program, exactly.
//
// Solve is the sparse simplex method for models of any size: floating point
// proposes a basis, and exact arithmetic verifies it or pivots on. Dictionary is
// the dense textbook form, for following single pivots. Simplex is the textbook's
// two-phase method under a choice of pivot rules, with every step on record.
//
// All speak of the standard form that [lp.Model.Slacks] describes, and name a
// slack by its index in that list. A basis is a maximal set of slacks with
// independent normals, held at zero: the nonbasic slacks.
package pivot
