package lp

import (
	"io"
	"math/big"

	"github.com/alloptima/alloptima/lp/internal/decode"
	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/mps"
)

// BasisStatus tells where a variable, or the value of a row's terms, lies in a basis.
type BasisStatus int

// The statuses. A nonbasic variable without bounds is AtLower.
const (
	Basic BasisStatus = iota
	AtLower
	AtUpper
)

// Basis gives the status of each variable and each row of a model.
type Basis struct {
	Variables, Rows []BasisStatus
}

// ReadBasis reads an MPS basis file for m, as Clp, CPLEX and Gurobi write it.
//
// Rows start basic, and variables at their lower bound. "XU x r" makes x basic
// and puts the value of row r at its upper bound, and XL at its lower bound;
// UL and LL put a variable at a bound. Writers disagree on the side of a row
// that has only one, so whatever has one finite bound is put at that bound.
//
// The basis may be singular or infeasible. A fault in the input is an [*Error]
// that cites name.
func ReadBasis(r io.Reader, name string, m *Model) (*Basis, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	text, err := decode.Text(r, new(draft.Notes))
	if err != nil {
		return nil, inFile(name, err)
	}
	var variables, rows []string
	for _, v := range m.Variables {
		variables = append(variables, v.Name)
	}
	for _, row := range m.Rows {
		rows = append(rows, row.Name)
	}
	stated, err := mps.ReadBasis(text, variables, rows)
	if err != nil {
		return nil, inFile(name, withExcerpt(err, text))
	}
	b := &Basis{Variables: make([]BasisStatus, len(variables)), Rows: make([]BasisStatus, len(rows))}
	for j, v := range m.Variables {
		b.Variables[j] = finiteSide(stated.Variables[j], v.Lower, v.Upper)
	}
	for i, row := range m.Rows {
		b.Rows[i] = finiteSide(stated.Rows[i], row.Lower, row.Upper)
	}
	return b, nil
}

// finiteSide returns the stated status, unless that is a side and the bounds leave no choice.
func finiteSide(stated mps.Status, lower, upper *big.Rat) BasisStatus {
	switch {
	case stated == mps.Basic:
		return Basic
	case upper == nil:
		return AtLower
	case lower == nil:
		return AtUpper
	}
	return BasisStatus(stated)
}
