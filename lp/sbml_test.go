package lp_test

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/lp"
)

// sbmlFBC2 has one part on each line, so that tests can name lines and replace parts.
const sbmlFBC2 = `<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" xmlns:fbc="http://www.sbml.org/sbml/level3/version1/fbc/version2" level="3" fbc:required="false">
<model id="m">
<listOfSpecies><species id="M_a" boundaryCondition="false"/><species id="M_b"/></listOfSpecies>
<listOfParameters><parameter id="lo" value="-2.5"/><parameter id="hi" value="1e3"/></listOfParameters>
<listOfReactions>
<reaction id="R_x" reversible="false" fbc:lowerFluxBound="lo" fbc:upperFluxBound="hi">
<listOfReactants><speciesReference species="M_a" stoichiometry="0.1"/></listOfReactants>
<listOfProducts><speciesReference species="M_b" stoichiometry="2"/></listOfProducts>
</reaction>
</listOfReactions>
<fbc:listOfObjectives fbc:activeObjective="o">
<fbc:objective fbc:id="o" fbc:type="maximize"><fbc:listOfFluxObjectives><fbc:fluxObjective fbc:reaction="R_x" fbc:coefficient="3"/></fbc:listOfFluxObjectives></fbc:objective>
</fbc:listOfObjectives>
</model>
</sbml>
`

const sbmlCOBRAForm = `<sbml xmlns="http://www.sbml.org/sbml/level2" level="2"><model>
<listOfSpecies><species id="M_a"/><species id="M_a_b" boundaryCondition="true"/></listOfSpecies>
<listOfReactions><reaction id="R_EX_a">
<listOfReactants><speciesReference species="M_a"/></listOfReactants>
<listOfProducts><speciesReference species="M_a_b"/></listOfProducts>
<kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><ci> FLUX_VALUE </ci></math><listOfParameters>
<parameter id="LOWER_BOUND" value="-10.000000"/><parameter id="UPPER_BOUND" value="INF"/>
<parameter id="OBJECTIVE_COEFFICIENT" value="1"/><parameter id="FLUX_VALUE"/>
</listOfParameters></kineticLaw></reaction></listOfReactions></model></sbml>`

const (
	balances     = " | a: -1/10x in [0,0] | b: 2x in [0,0]"
	fluxModel    = "max 3x" + balances + " | x in [-5/2,1000]"
	boundsOfFBC2 = ` fbc:lowerFluxBound="lo" fbc:upperFluxBound="hi"`
	formula      = `<math xmlns="http://www.w3.org/1998/Math/MathML"><cn>4</cn></math>`
)

// sbmlWith returns sbmlFBC2 with pairs of old and new text replaced.
func sbmlWith(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(sbmlFBC2) }

// sbmlAdding puts more parts on line 15 of sbmlFBC2.
func sbmlAdding(parts string) string { return sbmlWith("</model>", parts+"</model>") }

// sbmlFBC1 has the given pairs of operation and value as its flux bounds, on line 15.
func sbmlFBC1(pairs ...string) string {
	list := "<fbc:listOfFluxBounds>"
	for i := 0; i < len(pairs); i += 2 {
		list += fmt.Sprintf(`<fbc:fluxBound fbc:reaction="R_x" fbc:operation=%q fbc:value=%q/>`, pairs[i], pairs[i+1])
	}
	return sbmlWith("fbc/version2", "fbc/version1", boundsOfFBC2, "", "</model>", list+"</fbc:listOfFluxBounds></model>")
}

var sbmlCases = []goodCase{
	{"fbc 2", sbmlFBC2, fluxModel, ""},
	{"gzip", gzipped(sbmlFBC2), fluxModel, ""},
	{"byte-order mark", "\ufeff" + sbmlFBC2, fluxModel, ""},
	{"Latin-1", sbmlWith("UTF-8", "ISO-8859-1", `id="m"`, "name=\"\xe9\""), fluxModel, "Windows-1252"},
	{"curly quotes and relations", sbmlWith(`id="m"`, `name="“x” ≤ ‘y’"`), fluxModel, ""},
	{"other prefix", sbmlWith("fbc:", "f:", "xmlns:fbc", "xmlns:f"), fluxModel, ""},
	{"outside DTD", sbmlWith("<sbml ", `<!DOCTYPE sbml SYSTEM "no.dtd"><sbml `), fluxModel, ""},
	{"markup that hides tags", sbmlAdding(`<!-- <listOfSpecies> --><notes><notes a="/>"><![CDATA[</notes>]]><!-- </notes> --><?p </notes>?>&nbsp;<br/></notes></notes>`), fluxModel, ""},
	{"reactions in an annotation", sbmlAdding(`<annotation><listOfReactions><reaction id="R_y"/></listOfReactions></annotation>`), fluxModel, ""},
	{"optional package", sbmlAdding(`<g:listOfGroups xmlns:g="urn:groups"><g:group/></g:listOfGroups>`), fluxModel, ""},
	{"infinite bounds", sbmlWith("-2.5", "-INF", "1e3", " INF "), "max 3x" + balances + " | x in [,]", ""},
	{"largest double", sbmlWith("1e3", "1.7976931348623157E308"), "max 3x" + balances + " | x in [-5/2,]", "1e20"},
	{"more digits than a double has", sbmlWith("1e3", "1.00000000000000000001"), "max 3x" + balances + " | x in [-5/2,100000000000000000001/100000000000000000000]", ""},
	{"irreversible without bounds", sbmlWith(boundsOfFBC2, ""), "max 3x" + balances, "lacks a bound"},
	{"reversible without bounds", sbmlWith(boundsOfFBC2, "", `reversible="false"`, `reversible="1"`), "max 3x" + balances + " | x in [,]", "lacks a bound"},
	{"boundary species", sbmlWith(`boundaryCondition="false"`, `boundaryCondition="true"`), "max 3x | b: 2x in [0,0] | x in [-5/2,1000]", `"M_a" is a boundary species`},
	{"species on both sides", sbmlWith(`species="M_b"`, `species="M_a"`), "max 3x | a: 19/10x in [0,0] | b: in [0,0] | x in [-5/2,1000]", ""},
	{"species that cancels", sbmlWith(`species="M_b"`, `species="M_a"`, "0.1", "2"), "max 3x | a: in [0,0] | b: in [0,0] | x in [-5/2,1000]", ""},
	{"no stoichiometry", sbmlWith(` stoichiometry="2"`, ""), strings.Replace(fluxModel, "2x", "1x", 1), "read as 1"},
	{"escapes", sbmlWith("R_x", "R_x__40__e__41____D__7__"), "max 3x(e)__D__7__ | a: -1/10x(e)__D__7__ in [0,0] | b: 2x(e)__D__7__ in [0,0] | x(e)__D__7__ in [-5/2,1000]", ""},
	{"ids that would clash", sbmlWith("M_b", "a"), "max 3x | M_a: -1/10x in [0,0] | a: 2x in [0,0] | x in [-5/2,1000]", "would get one name"},
	{"second objective active", sbmlWith(`activeObjective="o"`, `activeObjective="p"`, "</fbc:listOfObjectives>",
		`<fbc:objective fbc:id="p" fbc:type="minimize"><fbc:listOfFluxObjectives><fbc:fluxObjective fbc:reaction="R_x" fbc:coefficient="7"/></fbc:listOfFluxObjectives></fbc:objective></fbc:listOfObjectives>`),
		"min 7x" + balances + " | x in [-5/2,1000]", `only the active one, "p"`},
	{"no objective active", sbmlWith(` fbc:activeObjective="o"`, ""), fluxModel, "the only one was used"},
	{"reaction twice in the objective", sbmlWith(`fbc:coefficient="3"/>`, `fbc:coefficient="1"/><fbc:fluxObjective fbc:reaction="R_x" fbc:coefficient="2"/>`), fluxModel, "were added"},
	{"rule for something else", sbmlAdding(`<listOfRules><assignmentRule variable="t">` + formula + `</assignmentRule></listOfRules>`), fluxModel, ""},
	{"assignment without a formula", sbmlAdding(`<listOfInitialAssignments><initialAssignment symbol="hi"/></listOfInitialAssignments>`), fluxModel, ""},
	{"fbc 1", sbmlFBC1("greaterEqual", "-2.5", "lessEqual", "1000"), fluxModel, ""},
	{"fbc 1, several on a side", sbmlFBC1("lessEqual", "INF", "greaterEqual", "-2.5", "lessEqual", "1000", "greaterEqual", "-9", "lessEqual", "2000"), fluxModel, ""},
	{"fbc 1, equal", sbmlFBC1("equal", "4"), "max 3x" + balances + " | x in [4,4]", ""},
	{"fbc 1, strict", sbmlFBC1("greaterEqual", "-2.5", "less", "1000"), fluxModel, `read as "lessEqual"`},
	{"COBRA form", sbmlCOBRAForm, "max 1EX_a | a: -1EX_a in [0,0] | EX_a in [-10,]", "boundary species"},
	{"COBRA form with local parameters", strings.NewReplacer("listOfParameters", "listOfLocalParameters", "<parameter", "<localParameter", `value="1"`, `value="0"`).Replace(sbmlCOBRAForm),
		"max 0EX_a | a: -1EX_a in [0,0] | EX_a in [-10,]", "no objective"},
}

func TestSBML(t *testing.T) { runGood(t, sbmlCases) }

func TestSBMLFaults(t *testing.T) {
	runBad(t, "m", lp.ErrInvalid, []badCase{
		{"other XML", "<?xml version='1.0'?>\n<html/>", 2, "not SBML"},
		{"unknown species", sbmlWith(`species="M_b"`, `species="M_c"`), 9, `"M_c"`},
		{"unknown parameter", sbmlWith(`Bound="hi"`, `Bound="top"`), 7, `"top"`},
		{"parameter without a value", sbmlWith(` value="1e3"`, ""), 5, "has no value"},
		{"NaN", sbmlWith("1e3", "NaN"), 5, "not a number"},
		{"decimal comma", sbmlWith("0.1", "0,1"), 8, "decimal point"},
		{"infinite stoichiometry", sbmlWith("0.1", "INF"), 8, "only a bound"},
		{"lower bound of INF", sbmlWith("-2.5", "INF"), 7, "infinite bound"},
		{"repeated species", sbmlWith(`id="M_b"`, `id="M_a"`), 4, "second species"},
		{"repeated parameter", sbmlWith(`id="hi"`, `id="lo"`), 5, "second parameter"},
		{"repeated reaction", sbmlWith("</listOfReactions>", `<reaction id="R_x"/></listOfReactions>`), 11, "second reaction"},
		{"repeated attribute", sbmlWith(`value="1e3"`, `value="1" value="2"`), 5, "twice"},
		{"no id", sbmlWith(`id="M_b"`, ""), 4, "lacks the attribute id"},
		{"control character", sbmlWith("R_x", "R_x&#10;y"), 7, "control character"},
		{"bad boolean", sbmlWith(`reversible="false"`, `reversible="no"`), 7, "neither true nor false"},
		{"unknown objective", sbmlWith(`activeObjective="o"`, `activeObjective="p"`), 12, "0 objectives"},
		{"unknown sense", sbmlWith("maximize", "max"), 13, "maximize or minimize"},
		{"unknown reaction", sbmlWith(`fbc:reaction="R_x"`, `fbc:reaction="x"`), 13, "not declared"},
		{"unknown operation", sbmlFBC1("atMost", "1"), 15, "lessEqual"},
		{"misspelt list", sbmlWith("listOfProducts", "listOfProduct"), 9, "does not belong"},
		{"lost bracket", sbmlWith(`<speciesReference species="M_b"`, `speciesReference species="M_b"`), 9, "where an XML tag belongs"},
		{"wrong end tag", sbmlWith("</reaction>", "</reactions>"), 10, "malformed"},
		{"undeclared entity", sbmlWith("1e3", "&x;"), 5, "entity"},
		{"two documents", sbmlFBC2 + sbmlFBC2, 18, "follows the end"},
	})
	runBad(t, "m", lp.ErrUnsupported, []badCase{
		{"entity", sbmlWith("<sbml ", `<!DOCTYPE sbml [<!ENTITY x SYSTEM "bound.txt">]><sbml `, "1e3", "&x;"), 2, "entities"},
		{"level 1", sbmlWith(`level="3"`, `level="1"`), 2, "level 1"},
		{"required package", sbmlWith(`level="3"`, `level="3" xmlns:a="urn:arrays" a:required="true"`), 2, "urn:arrays"},
		{"submodel", sbmlAdding(`<c:listOfSubmodels xmlns:c="urn:comp"><c:submodel/></c:listOfSubmodels>`), 15, "submodels"},
		{"assigned bound", sbmlAdding(`<listOfInitialAssignments><initialAssignment symbol="hi">` + formula + `</initialAssignment></listOfInitialAssignments>`), 15, `"hi"`},
		{"bound set by an event", sbmlAdding(`<listOfEvents><event><listOfEventAssignments><eventAssignment variable="lo">` + formula + `</eventAssignment></listOfEventAssignments></event></listOfEvents>`), 15, `"lo"`},
		{"stoichiometry set by a rule", sbmlWith(`stoichiometry="2"`, `id="s"`, "</model>", `<listOfRules><assignmentRule variable="s">`+formula+`</assignmentRule></listOfRules></model>`), 15, `"s"`},
		{"stoichiometryMath", sbmlWith(`stoichiometry="2"/>`, "><stoichiometryMath/></speciesReference>"), 9, "formulas"},
		{"quadratic", sbmlWith(`fbc:coefficient="3"`, `fbc:coefficient="3" fbc:variableType="quadratic"`), 13, "quadratic"},
		{"user-defined constraint", sbmlAdding("<fbc:listOfUserDefinedConstraints><fbc:userDefinedConstraint/></fbc:listOfUserDefinedConstraints>"), 15, "user-defined"},
	})
	runBad(t, "m", lp.ErrLimit, []badCase{
		{"deep notes", sbmlAdding("<notes>" + strings.Repeat("<p>", 2000)), 15, "nested deeper"},
		{"deep events", sbmlAdding("<listOfEvents>" + strings.Repeat("<event>", 2000)), 15, "nested deeper"},
		{"many attributes", sbmlWith(`id="m"`, strings.Repeat(`a="" `, 201)), 3, "attributes"},
		{"huge exponent", sbmlWith("1e3", "1e99999"), 5, "exponent"},
	})
}

func TestMetabolicFilesCutShort(t *testing.T) {
	annotated := sbmlAdding(`<!-- a --><notes><p class="a">b<![CDATA[c]]></p></notes>`)
	for _, whole := range []string{annotated, cobraJSON} {
		for length := len("<?xml"); length < len(strings.TrimSpace(whole)); length++ {
			_, err := lp.Read(strings.NewReader(whole[:length]), "m", nil)
			if !errors.Is(err, lp.ErrInvalid) || !strings.Contains(err.Error(), "truncated") {
				t.Fatalf("got %v for\n%s", err, whole[:length])
			}
		}
	}
}

func TestMetabolicModelsHeedOptions(t *testing.T) {
	for _, text := range []string{sbmlFBC2, cobraJSON} {
		m := mustRead(t, text, &lp.ReadOptions{Sense: new(lp.Minimize), Infinity: big.NewRat(1000, 1)})
		if got, want := describe(m), "min 3x"+balances+" | x in [-5/2,]"; got != want || !m.Metabolic {
			t.Errorf("got %s, Metabolic %v; want %s", got, m.Metabolic, want)
		}
	}
}
