// Package network turns a metabolic network into the linear program of flux
// balance analysis: a variable for each reaction's flux, and for each species a
// row that says that as much is made as is used.
package network

import (
	"math/big"
	"strings"
	"unicode"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
)

// Network is a metabolic network, as a file states it.
type Network struct {
	Species   []Species
	Reactions []Reaction
}

// Species is a metabolite.
type Species struct {
	ID   string // Reactions refer to the species by this.
	Name string // Its row gets this name.
	Line int

	// Boundary tells that the species has no balance, because it stands for the outside world.
	Boundary bool
}

// Reaction is a reaction with the bounds on its flux.
type Reaction struct {
	Name         string
	Line         int
	Lower, Upper draft.Bound
	Cost         *big.Rat // nil means 0
	Parts        []Part
}

// Part is a reactant or a product. A reaction may have several parts of one species.
type Part struct {
	Species string   // This is the ID of the species.
	Amount  *big.Rat // It is negative for a reactant.
	Line    int
}

// AddTo adds the network's variables and rows to an empty model.
func (n *Network) AddTo(m *draft.Model) error {
	balances, err := n.balances()
	if err != nil {
		return err
	}
	hasObjective := false
	for _, r := range n.Reactions {
		if err := addFlux(m, r); err != nil {
			return err
		}
		hasObjective = hasObjective || r.Cost != nil && r.Cost.Sign() != 0
	}
	for i, s := range n.Species {
		if err := addBalance(m, s, balances[i]); err != nil {
			return err
		}
	}
	if !hasObjective {
		m.Notes.Add(0, "the model has no objective, so every steady state is optimal")
	}
	return nil
}

// balances returns the terms of each species' row.
func (n *Network) balances() ([][]draft.Term, error) {
	index := make(map[string]int, len(n.Species))
	for i, s := range n.Species {
		if _, repeated := index[s.ID]; repeated {
			return nil, fault.Invalid(s.Line, "a second species has the id %s", fault.Quote(s.ID)).Advise("give each species its own id")
		}
		index[s.ID] = i
	}
	balances := make([][]draft.Term, len(n.Species))
	for j, r := range n.Reactions {
		for _, part := range r.Parts {
			i, known := index[part.Species]
			if !known {
				return nil, fault.Invalid(part.Line, "the species %s of the reaction %s is not declared", fault.Quote(part.Species), fault.Quote(r.Name))
			}
			balances[i] = append(balances[i], draft.Term{Variable: j, Coefficient: part.Amount})
		}
	}
	return balances, nil
}

func addFlux(m *draft.Model, r Reaction) error {
	if err := checkName(r.Name, r.Line); err != nil {
		return err
	}
	j, isNew, err := m.Declare(r.Name, r.Line)
	if err != nil {
		return err
	}
	if !isNew {
		return fault.Invalid(r.Line, "a second reaction has the id %s", fault.Quote(r.Name)).Advise("give each reaction its own id")
	}
	flux := &m.Variables[j]
	if r.Cost != nil {
		flux.Cost = r.Cost
	}
	flux.Lower, err = m.SolverSide(r.Lower, -1, r.Name, r.Line)
	if err != nil {
		return err
	}
	flux.Upper, err = m.SolverSide(r.Upper, +1, r.Name, r.Line)
	return err
}

func addBalance(m *draft.Model, s Species, terms []draft.Term) error {
	if s.Boundary {
		if len(terms) > 0 {
			m.Notes.Add(s.Line, "%s is a boundary species, so it has no balance", fault.Quote(s.ID))
		}
		return nil
	}
	if err := checkName(s.Name, s.Line); err != nil {
		return err
	}
	terms, err := draft.Combine(terms, s.Line)
	if err != nil {
		return err
	}
	return m.AddRow(draft.Row{Name: s.Name, Terms: terms, Lower: m.Zero, Upper: m.Zero}, s.Line)
}

func checkName(name string, line int) error {
	if name == "" || strings.ContainsFunc(name, unicode.IsControl) {
		return fault.Invalid(line, "the id %s is empty or has a control character", fault.Quote(name))
	}
	return nil
}

// Number reads a number that must be finite, such as a stoichiometry.
func Number(m *draft.Model, text string, line int) (*big.Rat, error) {
	if numeral.Infinity(text) != 0 {
		return nil, fault.Invalid(line, "%s is infinite, which only a bound may be", fault.Quote(text))
	}
	return m.Parse(text, line)
}
