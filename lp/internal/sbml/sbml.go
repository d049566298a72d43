// Package sbml reads a metabolic model in SBML: level 3 with the package fbc
// (flux balance constraints), or the older COBRA form, which keeps bounds and
// costs as parameters of kinetic laws.
package sbml

import (
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/network"
	"github.com/alloptima/alloptima/lp/internal/xmltree"
)

// Format is SBML.
var Format = format.Format{Name: "sbml", Title: "SBML", Extensions: []string{".xml", ".sbml"}, Read: read}

// Recognises reports whether text is SBML, or at least declares itself to be XML.
func Recognises(text string) bool {
	return strings.HasPrefix(text, "<?xml") || xmltree.RootName(text) == "sbml"
}

type element = xmltree.Element

// A reader gathers the parts of a model. They may refer to each other in any order,
// so references are followed only when the whole file has been read.
type reader struct {
	model     *draft.Model
	namespace string // This is the namespace of SBML's core.
	level     string
	hasModel  bool

	species    []network.Species
	reactions  []reaction
	parameters map[string]value
	fluxBounds []fluxBound
	objectives []objective

	// activeObjective is the id of the objective that counts.
	activeObjective value

	// computed holds the ids that a rule, an initial assignment or an event sets, with the line that does it.
	computed map[string]int

	// numberIDs holds the ids of reactants, products and flux bounds, by which a rule could set them.
	numberIDs []string
}

// A value is the text of an attribute, with its line. The text is empty if the attribute is missing.
type value struct {
	text string
	line int
}

func attribute(e *element, name string) value { return value{e.Attribute(name), e.Line} }

func read(in *format.Input) (*draft.Model, error) {
	r := &reader{model: draft.New(), parameters: map[string]value{}, computed: map[string]int{}}
	r.model.InfinityStated = in.Infinity != nil
	if err := xmltree.Walk(in.Text, r.readRoot); err != nil {
		return nil, err
	}
	n, err := r.network()
	if err != nil {
		return nil, err
	}
	return r.model, n.AddTo(r.model)
}

func (r *reader) readRoot(e *element) error {
	if e.Name != "sbml" {
		return fault.Invalid(e.Line, "the file is XML but not SBML: its root is %s", fault.Quote(e.Name))
	}
	r.level = e.Attribute("level")
	if r.level == "1" {
		return fault.Unsupported(e.Line, "models in SBML level 1").Advise("convert the file to level 3")
	}
	for _, namespace := range e.NamespacesWith("required", "true", "1") {
		if !isPackage(namespace, "fbc") && !isPackage(namespace, "comp") {
			return fault.Unsupported(e.Line, "models that need the SBML package "+fault.Quote(namespace))
		}
	}
	r.namespace = e.Namespace
	return r.each(e, "model", r.readModel)
}

// isPackage reports whether a namespace is that of any version of a level 3 package.
func isPackage(namespace, name string) bool {
	return strings.HasPrefix(namespace, "http://www.sbml.org/sbml/level3/") && strings.Contains(namespace, "/"+name+"/")
}

func (r *reader) readModel(model *element) error {
	if r.hasModel {
		return fault.Invalid(model.Line, "the file has a second <model>")
	}
	r.hasModel = true
	r.model.Name = model.Attribute("id")
	return model.Children(func(e *element) error {
		switch e.Name {
		case "listOfSpecies":
			return r.each(e, "species", r.readSpecies)
		case "listOfParameters":
			return r.each(e, "parameter", func(p *element) error { return readParameter(p, r.parameters) })
		case "listOfReactions":
			return r.each(e, "reaction", r.readReaction)
		case "listOfFluxBounds":
			return r.each(e, "fluxBound", r.readFluxBound)
		case "listOfObjectives":
			r.activeObjective = attribute(e, "activeObjective")
			return r.each(e, "objective", r.readObjective)
		case "listOfInitialAssignments", "listOfRules", "listOfEvents":
			return e.Children(r.readAssignments)
		case "listOfConstraints":
			return r.each(e, "constraint", r.noteConstraint)
		case "listOfSubmodels":
			return r.each(e, "submodel", refuse("models that are made of submodels", "flatten the model first, as libSBML can"))
		case "listOfUserDefinedConstraints":
			return r.each(e, "userDefinedConstraint", refuse("the user-defined constraints of fbc version 3", "export the linear program as an LP or MPS file"))
		}
		return r.pass(model, e, "listOfCompartments", "listOfUnitDefinitions", "listOfFunctionDefinitions", "listOfGeneProducts",
			"listOfGeneAssociations", "listOfCompartmentTypes", "listOfSpeciesTypes")
	})
}

// each visits the children of a list, which all have one name.
func (r *reader) each(list *element, name string, visit func(*element) error) error {
	return list.Children(func(e *element) error {
		if e.Name == name {
			return visit(e)
		}
		return r.pass(list, e)
	})
}

// pass accepts a child that has no bearing on fluxes: a remark, a part of another
// package, or one with a harmless name. Any other may be a misspelling, and is a fault.
func (r *reader) pass(parent, child *element, harmless ...string) error {
	isRemark := child.Name == "notes" || child.Name == "annotation"
	isForeign := child.Namespace != r.namespace && !isPackage(child.Namespace, "fbc")
	if isRemark || isForeign || slices.Contains(harmless, child.Name) {
		return nil
	}
	return fault.Invalid(child.Line, "the element %s does not belong in <%s>", fault.Quote(child.Name), parent.Name)
}

func refuse(feature, advice string) func(*element) error {
	return func(e *element) error { return fault.Unsupported(e.Line, feature).Advise(advice) }
}

func (r *reader) noteConstraint(e *element) error {
	r.model.Notes.Add(e.Line, "a <constraint> only checks a simulation, so it was left out")
	return nil
}

func (r *reader) readSpecies(e *element) error {
	id, err := e.Required("id")
	if err != nil {
		return err
	}
	if len(r.species) == fault.MaxRows {
		return fault.TooMany(e.Line, "species", fault.MaxRows)
	}
	boundary, err := boolean(e, "boundaryCondition", false)
	r.species = append(r.species, network.Species{ID: id, Line: e.Line, Boundary: boundary})
	return err
}

// readParameter adds the value of a parameter to those of its scope.
func readParameter(e *element, scope map[string]value) error {
	id, err := e.Required("id")
	if err != nil {
		return err
	}
	if _, repeated := scope[id]; repeated {
		return fault.Invalid(e.Line, "a second parameter has the id %s", fault.Quote(id))
	}
	scope[id] = attribute(e, "value")
	return nil
}

// readAssignments records what a rule, an initial assignment or an event sets.
// One without a formula sets nothing.
func (r *reader) readAssignments(e *element) error {
	target := e.Attribute("symbol") + e.Attribute("variable")
	switch {
	case e.Name == "event" || e.Name == "listOfEventAssignments":
		return e.Children(r.readAssignments)
	case target == "":
		return nil
	}
	return e.Children(func(child *element) error {
		if child.Name == "math" {
			r.computed[target] = e.Line
		}
		return nil
	})
}

// boolean reads an attribute of that type.
func boolean(e *element, name string, ifMissing bool) (bool, error) {
	text := e.Attribute(name)
	switch strings.ToLower(text) {
	case "":
		return ifMissing, nil
	case "true", "1":
		return true, nil
	case "false", "0":
		return false, nil
	}
	return false, fault.Invalid(e.Line, "%s is %s, which is neither true nor false", name, fault.Quote(text))
}
