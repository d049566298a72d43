package sbml

import (
	"cmp"
	"slices"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
)

// A fluxBound is a <fluxBound> of fbc version 1.
type fluxBound struct {
	reaction     value
	bound        draft.Bound
	lower, upper bool // These tell which sides it bounds.
}

func (r *reader) readFluxBound(e *element) error {
	for _, name := range []string{"reaction", "operation", "value"} {
		if _, err := e.Required(name); err != nil {
			return err
		}
	}
	bound, err := draft.ParseBound(e.Attribute("value"), e.Line, r.model.Parse)
	if err != nil {
		return err
	}
	if id := e.Attribute("id"); id != "" {
		r.numberIDs = append(r.numberIDs, id)
	}
	b := fluxBound{reaction: attribute(e, "reaction"), bound: bound}
	operation := e.Attribute("operation")
	b.lower = operation == "equal" || operation == "greaterEqual" || operation == "greater"
	b.upper = operation == "equal" || operation == "lessEqual" || operation == "less"
	if !b.lower && !b.upper {
		return fault.Invalid(e.Line, "the operation %s is unknown", fault.Quote(operation)).Advise("use lessEqual, greaterEqual or equal")
	}
	if operation == "less" || operation == "greater" {
		r.model.Notes.Add(e.Line, "the operation %s was read as %s", fault.Quote(operation), fault.Quote(operation+"Equal"))
	}
	r.fluxBounds = append(r.fluxBounds, b)
	return nil
}

// bounds returns the bounds on a reaction's flux, given its own fluxBounds. What fbc says of a side
// comes first, then what the kinetic law says, and last what follows from the attribute reversible.
func (r *reader) bounds(x *reaction, fluxBounds []fluxBound) (lower, upper draft.Bound, err error) {
	lowers, err := r.parameterBound(x, x.lowerID)
	if err != nil {
		return lower, upper, err
	}
	uppers, err := r.parameterBound(x, x.upperID)
	if err != nil {
		return lower, upper, err
	}
	for _, b := range fluxBounds {
		if b.lower {
			lowers = append(lowers, b.bound)
		}
		if b.upper {
			uppers = append(uppers, b.bound)
		}
	}
	lower = draft.Bound{Infinity: -1}
	if !x.reversible {
		lower = draft.Bound{Value: r.model.Zero}
	}
	if len(lowers) > 0 {
		lower = slices.MaxFunc(lowers, compareBounds)
	} else {
		lower, err = r.lawBound(x, "LOWER_BOUND", lower)
		if err != nil {
			return lower, upper, err
		}
	}
	if len(uppers) > 0 {
		return lower, slices.MinFunc(uppers, compareBounds), nil
	}
	upper, err = r.lawBound(x, "UPPER_BOUND", draft.Bound{Infinity: +1})
	return lower, upper, err
}

// parameterBound returns the value of the parameter with that id, or no bound at all if the id is empty.
func (r *reader) parameterBound(x *reaction, id string) ([]draft.Bound, error) {
	if id == "" {
		return nil, nil
	}
	parameter, known := r.parameters[id]
	if !known {
		return nil, fault.Invalid(x.line, "the bound %s of the reaction %s is not among the model's parameters", fault.Quote(id), fault.Quote(x.id))
	}
	if err := r.checkStated(id); err != nil {
		return nil, err
	}
	bound, err := r.parseBound(id, parameter)
	return []draft.Bound{bound}, err
}

// lawBound returns a parameter of the reaction's kinetic law, or else ifMissing with a note.
func (r *reader) lawBound(x *reaction, id string, ifMissing draft.Bound) (draft.Bound, error) {
	if parameter, ok := x.law[id]; ok {
		return r.parseBound(id, parameter)
	}
	r.model.Notes.Add(x.line, "the reaction %s lacks a bound, so only the attribute reversible limits it on that side; cobrapy would put -1000 or 1000", fault.Quote(x.id))
	return ifMissing, nil
}

func (r *reader) parseBound(id string, parameter value) (draft.Bound, error) {
	if parameter.text == "" {
		return draft.Bound{}, noValue(id, parameter)
	}
	return draft.ParseBound(parameter.text, parameter.line, r.model.Parse)
}

func noValue(id string, parameter value) error {
	return fault.Invalid(parameter.line, "the parameter %s has no value", fault.Quote(id))
}

func compareBounds(a, b draft.Bound) int {
	if a.Value == nil || b.Value == nil {
		return cmp.Compare(a.Infinity, b.Infinity)
	}
	return a.Value.Cmp(b.Value)
}
