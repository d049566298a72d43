<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented cell that respires, ferments glucose to lactate, and grows. See docs/metabolism.md. -->
<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" level="3" version="1"
      xmlns:fbc="http://www.sbml.org/sbml/level3/version1/fbc/version2" fbc:required="false">
  <model id="cell" fbc:strict="true">
    <listOfCompartments> <compartment id="c" constant="true"/> </listOfCompartments>
    <listOfSpecies>
      <species id="M_glucose" compartment="c" boundaryCondition="false" constant="false" hasOnlySubstanceUnits="false"/>
      <species id="M_oxygen" compartment="c" boundaryCondition="false" constant="false" hasOnlySubstanceUnits="false"/>
      <species id="M_lactate" compartment="c" boundaryCondition="false" constant="false" hasOnlySubstanceUnits="false"/>
      <species id="M_gluconate" compartment="c" boundaryCondition="false" constant="false" hasOnlySubstanceUnits="false"/>
      <species id="M_pyruvate" compartment="c" boundaryCondition="false" constant="false" hasOnlySubstanceUnits="false"/>
      <species id="M_succinate" compartment="c" boundaryCondition="false" constant="false" hasOnlySubstanceUnits="false"/>
      <species id="M_fumarate" compartment="c" boundaryCondition="false" constant="false" hasOnlySubstanceUnits="false"/>
      <species id="M_atp" compartment="c" boundaryCondition="false" constant="false" hasOnlySubstanceUnits="false"/>
      <species id="M_nadh" compartment="c" boundaryCondition="false" constant="false" hasOnlySubstanceUnits="false"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="glucose_supply" value="-10" constant="true"/>
      <parameter id="oxygen_supply" value="-12" constant="true"/>
      <parameter id="zero" value="0" constant="true"/>
      <parameter id="maintenance" value="8" constant="true"/>
      <parameter id="large" value="1000" constant="true"/>
    </listOfParameters>
    <listOfReactions>
      <reaction id="R_EX_glucose" name="Glucose exchange" reversible="true" fast="false"
                fbc:lowerFluxBound="glucose_supply" fbc:upperFluxBound="large">
        <listOfReactants>
          <speciesReference species="M_glucose" stoichiometry="1" constant="true"/>
        </listOfReactants>
      </reaction>
      <reaction id="R_EX_oxygen" name="Oxygen exchange" reversible="true" fast="false"
                fbc:lowerFluxBound="oxygen_supply" fbc:upperFluxBound="large">
        <listOfReactants>
          <speciesReference species="M_oxygen" stoichiometry="1" constant="true"/>
        </listOfReactants>
      </reaction>
      <reaction id="R_EX_lactate" name="Lactate exchange" reversible="false" fast="false"
                fbc:lowerFluxBound="zero" fbc:upperFluxBound="large">
        <listOfReactants>
          <speciesReference species="M_lactate" stoichiometry="1" constant="true"/>
        </listOfReactants>
      </reaction>
      <reaction id="R_GLYC" name="Glycolysis" reversible="false" fast="false"
                fbc:lowerFluxBound="zero" fbc:upperFluxBound="large">
        <listOfReactants>
          <speciesReference species="M_glucose" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="M_pyruvate" stoichiometry="2" constant="true"/>
          <speciesReference species="M_atp" stoichiometry="2" constant="true"/>
          <speciesReference species="M_nadh" stoichiometry="2" constant="true"/>
        </listOfProducts>
      </reaction>
      <reaction id="R_ALT1" name="Another route to pyruvate, first half" reversible="false" fast="false"
                fbc:lowerFluxBound="zero" fbc:upperFluxBound="large">
        <listOfReactants>
          <speciesReference species="M_glucose" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="M_gluconate" stoichiometry="1" constant="true"/>
          <speciesReference species="M_nadh" stoichiometry="1" constant="true"/>
        </listOfProducts>
      </reaction>
      <reaction id="R_ALT2" name="Another route to pyruvate, second half" reversible="false" fast="false"
                fbc:lowerFluxBound="zero" fbc:upperFluxBound="large">
        <listOfReactants>
          <speciesReference species="M_gluconate" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="M_pyruvate" stoichiometry="2" constant="true"/>
          <speciesReference species="M_atp" stoichiometry="2" constant="true"/>
          <speciesReference species="M_nadh" stoichiometry="1" constant="true"/>
        </listOfProducts>
      </reaction>
      <reaction id="R_TCA" name="Citric acid cycle" reversible="false" fast="false"
                fbc:lowerFluxBound="zero" fbc:upperFluxBound="large">
        <listOfReactants>
          <speciesReference species="M_pyruvate" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="M_atp" stoichiometry="1" constant="true"/>
          <speciesReference species="M_nadh" stoichiometry="5" constant="true"/>
        </listOfProducts>
      </reaction>
      <reaction id="R_RESP" name="Respiration" reversible="false" fast="false"
                fbc:lowerFluxBound="zero" fbc:upperFluxBound="large">
        <listOfReactants>
          <speciesReference species="M_nadh" stoichiometry="1" constant="true"/>
          <speciesReference species="M_oxygen" stoichiometry="0.5" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="M_atp" stoichiometry="2" constant="true"/>
        </listOfProducts>
      </reaction>
      <reaction id="R_LDH" name="Lactate dehydrogenase" reversible="false" fast="false"
                fbc:lowerFluxBound="zero" fbc:upperFluxBound="large">
        <listOfReactants>
          <speciesReference species="M_pyruvate" stoichiometry="1" constant="true"/>
          <speciesReference species="M_nadh" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="M_lactate" stoichiometry="1" constant="true"/>
        </listOfProducts>
      </reaction>
      <reaction id="R_SDH" name="Succinate dehydrogenase" reversible="false" fast="false"
                fbc:lowerFluxBound="zero" fbc:upperFluxBound="large">
        <listOfReactants>
          <speciesReference species="M_succinate" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="M_fumarate" stoichiometry="1" constant="true"/>
          <speciesReference species="M_nadh" stoichiometry="1" constant="true"/>
        </listOfProducts>
      </reaction>
      <reaction id="R_FRD" name="Fumarate reductase" reversible="false" fast="false"
                fbc:lowerFluxBound="zero" fbc:upperFluxBound="large">
        <listOfReactants>
          <speciesReference species="M_fumarate" stoichiometry="1" constant="true"/>
          <speciesReference species="M_nadh" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="M_succinate" stoichiometry="1" constant="true"/>
        </listOfProducts>
      </reaction>
      <reaction id="R_ATPM" name="Maintenance" reversible="false" fast="false"
                fbc:lowerFluxBound="maintenance" fbc:upperFluxBound="large">
        <listOfReactants>
          <speciesReference species="M_atp" stoichiometry="1" constant="true"/>
        </listOfReactants>
      </reaction>
      <reaction id="R_GROWTH" name="Growth" reversible="false" fast="false"
                fbc:lowerFluxBound="zero" fbc:upperFluxBound="large">
        <listOfReactants>
          <speciesReference species="M_pyruvate" stoichiometry="10" constant="true"/>
          <speciesReference species="M_atp" stoichiometry="40" constant="true"/>
          <speciesReference species="M_nadh" stoichiometry="4" constant="true"/>
        </listOfReactants>
      </reaction>
    </listOfReactions>
    <fbc:listOfObjectives fbc:activeObjective="growth">
      <fbc:objective fbc:id="growth" fbc:type="maximize">
        <fbc:listOfFluxObjectives> <fbc:fluxObjective fbc:reaction="R_GROWTH" fbc:coefficient="1"/> </fbc:listOfFluxObjectives>
      </fbc:objective>
    </fbc:listOfObjectives>
  </model>
</sbml>
