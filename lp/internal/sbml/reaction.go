package sbml

import (
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/network"
)

// A reaction is a <reaction>, before its references are followed.
type reaction struct {
	id         string
	line       int
	reversible bool
	parts      []network.Part

	// These are the ids of the parameters that hold its bounds, in fbc version 2.
	lowerID, upperID string

	// law holds the parameters of its kinetic law, if it has one.
	law map[string]value
}

func (r *reader) readReaction(e *element) error {
	id, err := e.Required("id")
	if err != nil {
		return err
	}
	if len(r.reactions) == fault.MaxColumns {
		return fault.TooMany(e.Line, "reactions", fault.MaxColumns)
	}
	x := reaction{id: id, line: e.Line, lowerID: e.Attribute("lowerFluxBound"), upperID: e.Attribute("upperFluxBound")}
	x.reversible, err = boolean(e, "reversible", true)
	if err != nil {
		return err
	}
	err = e.Children(func(child *element) error {
		switch child.Name {
		case "listOfReactants":
			return r.each(child, "speciesReference", func(part *element) error { return r.readPart(part, -1, &x) })
		case "listOfProducts":
			return r.each(child, "speciesReference", func(part *element) error { return r.readPart(part, +1, &x) })
		case "kineticLaw":
			return r.readKineticLaw(child, &x)
		}
		return r.pass(e, child, "listOfModifiers", "geneProductAssociation", "geneProteinAssociation")
	})
	r.reactions = append(r.reactions, x)
	return err
}

// readPart adds a reactant (sign -1) or a product (+1) to a reaction.
func (r *reader) readPart(e *element, sign int, x *reaction) error {
	species, err := e.Required("species")
	if err != nil {
		return err
	}
	amount := r.model.One
	if text := e.Attribute("stoichiometry"); text != "" {
		amount, err = network.Number(r.model, text, e.Line)
		if err != nil {
			return err
		}
	} else if r.level == "3" {
		// Only level 2 has a default.
		r.model.Notes.Add(e.Line, "the stoichiometry of %s is missing, and was read as 1", fault.Quote(species))
	}
	x.parts = append(x.parts, network.Part{Species: species, Amount: r.model.Signed(amount, sign), Line: e.Line})
	if id := e.Attribute("id"); id != "" {
		r.numberIDs = append(r.numberIDs, id)
	}
	return e.Children(func(child *element) error {
		if child.Name == "stoichiometryMath" {
			return fault.Unsupported(child.Line, "formulas for a stoichiometry").Advise("write its value in the attribute stoichiometry")
		}
		return r.pass(e, child)
	})
}

func (r *reader) readKineticLaw(law *element, x *reaction) error {
	x.law = map[string]value{}
	return law.Children(func(list *element) error {
		if list.Name != "listOfParameters" && list.Name != "listOfLocalParameters" {
			return r.pass(law, list, "math")
		}
		return list.Children(func(e *element) error {
			if e.Name != "parameter" && e.Name != "localParameter" {
				return r.pass(list, e)
			}
			return readParameter(e, x.law)
		})
	})
}
