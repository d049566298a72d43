package sbml

import (
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/network"
)

// network follows the references among the parts of the file.
func (r *reader) network() (*network.Network, error) {
	for _, id := range r.numberIDs {
		if err := r.checkStated(id); err != nil {
			return nil, err
		}
	}
	index := make(map[string]int, len(r.reactions))
	for j, x := range r.reactions {
		if _, repeated := index[x.id]; repeated {
			return nil, fault.Invalid(x.line, "a second reaction has the id %s", fault.Quote(x.id)).Advise("give each reaction its own id")
		}
		index[x.id] = j
	}
	fluxBounds := make([][]fluxBound, len(r.reactions))
	for _, b := range r.fluxBounds {
		j, known := index[b.reaction.text]
		if !known {
			return nil, unknownReaction(b.reaction)
		}
		fluxBounds[j] = append(fluxBounds[j], b)
	}
	n := &network.Network{Species: r.species, Reactions: make([]network.Reaction, len(r.reactions))}
	for j := range r.reactions {
		x := &r.reactions[j]
		lower, upper, err := r.bounds(x, fluxBounds[j])
		if err != nil {
			return nil, err
		}
		n.Reactions[j] = network.Reaction{Line: x.line, Lower: lower, Upper: upper, Parts: x.parts}
	}
	r.setNames(n)
	return n, r.setObjective(n.Reactions, index)
}

func unknownReaction(id value) error {
	return fault.Invalid(id.line, "the reaction %s is not declared", fault.Quote(id.text))
}

// checkStated refuses a number of the linear program if a formula replaces the value that the file states for it.
func (r *reader) checkStated(id string) error {
	line, isComputed := r.computed[id]
	if !isComputed {
		return nil
	}
	return fault.Unsupported(line, "formulas for bounds, stoichiometries and costs").
		Advise("give " + fault.Quote(id) + " a plain value, and remove what sets it here")
}
