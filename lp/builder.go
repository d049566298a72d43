package lp

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/lp/internal/draft"
)

// Builder states a model in code. The zero value is ready to use, and must not
// be copied afterwards.
//
// Wherever a method takes a number, it accepts any Go integer, a *big.Int or a
// *big.Rat (which it copies), text such as "1/3" or "2.5e3", or a float. A float
// is taken at the shortest decimal that names it, so 0.1 is 1/10. An infinity is
// accepted only as a bound.
//
// The methods return no errors. [Builder.Model] reports the first mistake.
type Builder struct {
	model         Model
	objective     []Term
	variableNames nameSet
	rowNames      nameSet
	hasRelation   []bool // by row
	err           error
}

// Var adds a variable, which is nonnegative until its methods say otherwise.
// The model keeps its variables in the order in which they were added.
func (b *Builder) Var(name string) Var {
	b.record(b.variableNames.add("variable", name))
	b.model.Variables = append(b.model.Variables, Variable{Name: name, Cost: new(big.Rat), Lower: new(big.Rat)})
	return Var{b, len(b.model.Variables) - 1}
}

// Maximize makes the sum the objective, in place of any earlier one.
func (b *Builder) Maximize(sum ...Addend) {
	b.model.Sense = Maximize
	b.objective = b.terms("the objective", sum)
}

// Minimize makes the sum the objective, in place of any earlier one.
func (b *Builder) Minimize(sum ...Addend) {
	b.model.Sense = Minimize
	b.objective = b.terms("the objective", sum)
}

// Constant sets the number that is added to the objective.
func (b *Builder) Constant(number any) {
	value, err := finite(number)
	if err != nil {
		b.record(modelError("the objective's constant: %v", err))
	}
	b.model.Constant = value
}

// Row adds a row on the sum, in which a repeated variable adds up. A method of
// the result must give the row its relation.
func (b *Builder) Row(name string, sum ...Addend) Constraint {
	b.record(b.rowNames.add("row", name))
	b.model.Rows = append(b.model.Rows, Row{Name: name, Terms: b.terms(fmt.Sprintf("row %q", name), sum)})
	b.hasRelation = append(b.hasRelation, false)
	return Constraint{b, len(b.model.Rows) - 1}
}

// Model returns the model as stated so far, which later calls do not change.
// The error names the first mistake and its place, and wraps [ErrInvalid].
func (b *Builder) Model() (*Model, error) {
	if b.err != nil {
		return nil, b.err
	}
	if i := slices.Index(b.hasRelation, false); i >= 0 {
		return nil, modelError("row %q has no relation; call AtMost, AtLeast, Equal or Between on it", b.model.Rows[i].Name)
	}
	m := b.model
	m.Constant = cmp.Or(m.Constant, new(big.Rat))
	m.Variables = slices.Clone(m.Variables)
	for _, t := range b.objective {
		m.Variables[t.Variable].Cost = t.Coefficient
	}
	m.Rows = slices.Clone(m.Rows)
	for i, row := range m.Rows {
		m.Rows[i].Terms = slices.Clone(row.Terms)
	}
	return &m, nil
}

// record keeps err if it is the first mistake.
func (b *Builder) record(err error) {
	if b.err == nil {
		b.err = err
	}
}

// terms adds up a sum. A mistake in it is recorded as one in the named place.
func (b *Builder) terms(place string, sum []Addend) []Term {
	var terms []draft.Term
	for k, addend := range sum {
		var p product
		if addend != nil {
			p = addend.product()
		}
		switch {
		case p.builder == nil:
			b.record(modelError("%s: term %d has no variable; make one with Builder.Var", place, k+1))
		case p.builder != b:
			b.record(modelError("%s: variable %q belongs to another Builder", place, p.name()))
		case p.err != nil:
			b.record(modelError("%s: the coefficient of %q: %v", place, p.name(), p.err))
		default:
			terms = append(terms, draft.Term{Variable: p.index, Coefficient: p.coefficient})
		}
	}
	terms, err := draft.Combine(terms, 0)
	if err != nil {
		b.record(modelError("%s: %v", place, err))
	}
	return fromDraftTerms(terms)
}

// bound returns a number as the lower (-1) or upper (+1) side of the named
// variable or row, where nil means that there is none.
func (b *Builder) bound(kind, name string, direction int, number any) *big.Rat {
	var side *big.Rat
	v, err := exactValue(number)
	if err == nil {
		side, err = v.Side(direction, name, 0)
	}
	if err != nil {
		b.record(modelError("a bound of %s %q: %v", kind, name, err))
	}
	return side
}
