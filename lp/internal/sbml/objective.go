package sbml

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/network"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// An objective is an <objective> of fbc. Only the active one is checked.
type objective struct {
	id    string
	sense value
	terms []fluxObjective
}

// A fluxObjective is one term of an objective.
type fluxObjective struct {
	line                      int
	id, reaction, coefficient string
	quadratic                 bool
}

func (r *reader) readObjective(e *element) error {
	o := objective{id: e.Attribute("id"), sense: attribute(e, "type")}
	readTerm := func(term *element) error {
		o.terms = append(o.terms, fluxObjective{
			line:        term.Line,
			id:          term.Attribute("id"),
			reaction:    term.Attribute("reaction"),
			coefficient: term.Attribute("coefficient"),
			quadratic:   term.Attribute("variableType") == "quadratic",
		})
		return nil
	}
	err := e.Children(func(list *element) error {
		// Early writers of fbc named the list listOfFluxes.
		if list.Name == "listOfFluxObjectives" || list.Name == "listOfFluxes" {
			return r.each(list, "fluxObjective", readTerm)
		}
		return r.pass(e, list)
	})
	r.objectives = append(r.objectives, o)
	return err
}

// setObjective sets the sense, and the costs of the reactions, whose positions index gives by id.
func (r *reader) setObjective(reactions []network.Reaction, index map[string]int) error {
	r.model.Maximize = true
	if len(r.objectives) == 0 {
		return r.setLawCosts(reactions)
	}
	o, err := r.chooseObjective()
	if err != nil {
		return err
	}
	if o.sense.text != "maximize" && o.sense.text != "minimize" {
		return fault.Invalid(o.sense.line, "the objective's type is %s", fault.Quote(o.sense.text)).Advise("use maximize or minimize")
	}
	r.model.Maximize = o.sense.text == "maximize"
	for _, term := range o.terms {
		j, known := index[term.reaction]
		if !known {
			return unknownReaction(value{term.reaction, term.line})
		}
		cost, err := r.cost(term)
		if err != nil {
			return err
		}
		if earlier := reactions[j].Cost; earlier != nil {
			r.model.Notes.Add(term.line, "the objective names %s again, and the coefficients were added; cobrapy would keep the last", fault.Quote(term.reaction))
			cost, err = numeral.Sum(earlier, cost, term.line)
			if err != nil {
				return err
			}
		}
		reactions[j].Cost = cost
	}
	return nil
}

func (r *reader) chooseObjective() (objective, error) {
	active := r.activeObjective
	if active.text == "" && len(r.objectives) == 1 {
		r.model.Notes.Add(active.line, "no objective is marked as active, so the only one was used")
		return r.objectives[0], nil
	}
	if active.text == "" {
		return objective{}, fault.Invalid(active.line, "none of the %d objectives is marked as active", len(r.objectives)).Advise("name one in the attribute activeObjective")
	}
	isActive := func(o objective) bool { return o.id == active.text }
	if count := scan.Count(r.objectives, isActive); count != 1 {
		return objective{}, fault.Invalid(active.line, "the active objective is %s, but %d objectives have that id", fault.Quote(active.text), count)
	}
	if len(r.objectives) > 1 {
		r.model.Notes.Add(active.line, "of the %d objectives, only the active one, %s, was used", len(r.objectives), fault.Quote(active.text))
	}
	return r.objectives[slices.IndexFunc(r.objectives, isActive)], nil
}

func (r *reader) cost(term fluxObjective) (*big.Rat, error) {
	if term.quadratic {
		return nil, fault.Unsupported(term.line, "quadratic objectives")
	}
	if err := r.checkStated(term.id); err != nil {
		return nil, err
	}
	if term.coefficient == "" {
		return nil, fault.Invalid(term.line, "<fluxObjective> lacks the attribute coefficient")
	}
	return network.Number(r.model, term.coefficient, term.line)
}

// setLawCosts takes the costs from the kinetic laws, where the older COBRA form has them.
func (r *reader) setLawCosts(reactions []network.Reaction) error {
	const id = "OBJECTIVE_COEFFICIENT"
	for j, x := range r.reactions {
		parameter, ok := x.law[id]
		if !ok {
			continue
		}
		if parameter.text == "" {
			return noValue(id, parameter)
		}
		cost, err := network.Number(r.model, parameter.text, parameter.line)
		if err != nil {
			return err
		}
		reactions[j].Cost = cost
	}
	return nil
}
