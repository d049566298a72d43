package tableau

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/scan"
	"github.com/alloptima/alloptima/lp/internal/tableau/label"
	"github.com/alloptima/alloptima/lp/internal/tableau/raw"
)

// These conventions for row 0 have the values of lp.ObjectiveRow.
const (
	zMinusC    = "z-c"
	cMinusZ    = "c-z"
	dictionary = "dictionary"
)

// statement is what the tableau itself says about row 0.
type statement struct {
	convention string
	by         string // the label or column that gives the convention
	sense      label.Sense
	value      *big.Rat // of the objective, if it is given outside row 0

	isBelow      bool // Row 0 is below the other rows.
	isLabelledZ  bool // Its label is the name of the objective.
	wasPricedOut bool // It had entries under basic variables.
}

// reading is one way to take row 0.
type reading struct {
	convention string
	sense      label.Sense
}

func (r reading) isMaximum() bool { return r.sense == label.Maximum }

// costSign is the factor that turns an entry of row 0 into a cost.
func (r reading) costSign() int {
	if r.convention == zMinusC {
		return -1
	}
	return +1
}

// gainSign is the sign of an entry whose variable would improve the objective.
func (r reading) gainSign() int { return r.costSign() * int(r.sense) }

// choice is a reading, with what is known about it.
type choice struct {
	reading
	given        reading // holds what a flag, a label or a title states, and is empty elsewhere
	hasRowFlag   bool
	hasSenseFlag bool
}

// settleSigns chooses the convention of row 0 and the sense. What is stated
// holds. Of the rest, the default is z-c and a maximum, unless the tableau
// makes sense only with the opposite signs.
func (t *tableau) settleSigns(in *format.Input) reading {
	c := t.statedChoice(in)
	usual := reading{zMinusC, label.Maximum}
	if t.Style == raw.ValueFirst {
		usual = reading{cMinusZ, label.Minimum}
	}
	c.reading = reading{cmp.Or(c.given.convention, usual.convention), cmp.Or(c.given.sense, usual.sense)}
	isOpen := c.given.convention == "" || c.given.sense == 0
	if why := t.reasonToReverse(c); isOpen && why != "" {
		c.reading = t.reversed(c)
		t.explainReversal(c, why)
	} else if !c.hasRowFlag {
		t.explain(c)
	}
	if value := t.stated.value; value != nil {
		t.objective.RHS = value
		if c.convention == cMinusZ {
			t.objective.RHS = t.model.Negate(value)
		}
	}
	return c.reading
}

// speaksForItself reports whether row 0 follows from equations or costs, so that it has no convention to choose.
func (t *tableau) speaksForItself() bool { return t.Style == raw.Equations || t.Costs != nil }

func (t *tableau) statedChoice(in *format.Input) choice {
	c := choice{given: reading{t.stated.convention, t.stated.sense}}
	switch {
	case in.ObjectiveRow == "":
	case t.speaksForItself():
		t.model.Notes.Add(0, "--row0 has no effect, because the file says what row 0 means")
	default:
		c.given.convention = in.ObjectiveRow
		c.hasRowFlag = true
	}
	if in.Maximize != nil {
		c.hasSenseFlag = true
		c.given.sense = label.Minimum
		if *in.Maximize {
			c.given.sense = label.Maximum
		}
	}
	if c.given.sense == 0 && t.Style != raw.Paper {
		c.given.sense = t.titleSense(c.given.convention)
	}
	return c
}

// titleSense returns the sense that a title states. Some books turn a minimum
// into the maximum of its negative, and then the title is not about the tableau.
func (t *tableau) titleSense(convention string) label.Sense {
	sense, k := label.TitleSense(t.titleTexts())
	if sense == 0 || convention == "" {
		return sense
	}
	r := reading{convention, sense}
	hasNegatedCosts := t.Costs != nil && sense == label.Minimum && scan.Count(t.Costs.Terms, isNegative) == len(t.Costs.Terms)
	if t.penalty == r.gainSign() || hasNegatedCosts && t.isFinalIfReversed(r) {
		t.model.Notes.Add(t.Titles[k].Number, "the tableau has the opposite sense to this title, so its objective is probably the negative of the title's")
		return -sense
	}
	return sense
}

// signs counts the entries of row 0 that are gains and losses, and the other nonbasic variables.
func (t *tableau) signs(r reading) (gains, losses, zeros int) {
	for _, term := range t.objective.Terms {
		switch {
		case t.isArtificial[term.Variable]:
		case term.Coefficient.Sign() == r.gainSign():
			gains++
		default:
			losses++
		}
	}
	nonbasic := scan.Count(t.isArtificial, func(b bool) bool { return !b }) - len(t.Rows) + len(t.rowsOf(t.isArtificial))
	return gains, losses, nonbasic - gains - losses
}

// reasonToReverse says why row 0 must mean the opposite of what the choice says, if it must.
func (t *tableau) reasonToReverse(c choice) string {
	if t.penalty != 0 {
		if t.penalty == c.gainSign() {
			return "the artificial variables must be a loss"
		}
		return ""
	}
	if t.Style == raw.Paper || c.hasSenseFlag || t.stated.wasPricedOut {
		return ""
	}
	gains, losses, zeros := t.signs(c.reading)
	titles := t.titleTexts()
	mayHoldCosts := c.given.convention == "" && (t.stated.isBelow && losses > 1 && zeros == 0 || label.Mentions(titles, "initial", "starting"))
	switch {
	case t.isFinalIfReversed(c.reading):
		return "pivots have been made, and only that reading makes the tableau final"
	case !t.isFirst():
	case gains > 0 && losses == 0 && !t.isFeasible() && t.hasOpenGain(c.reading):
		return "this looks like the first tableau of the dual simplex method"
	case gains == 0 && losses > 0 && t.isFeasible() && t.objective.Value().Sign() == 0 && mayHoldCosts && !label.Mentions(titles, "final", "optimal", "optimum"):
		return "this looks like a first tableau, which would otherwise be final already"
	}
	return ""
}

// isFinalIfReversed reports whether every nonzero entry of row 0 is a gain,
// although pivots have been made. After a pivot, the leaving variable is a loss.
func (t *tableau) isFinalIfReversed(r reading) bool {
	gains, losses, _ := t.signs(r)
	return gains > 0 && losses == 0 && !t.isFirst()
}

// isFirst reports whether the basis may be the one of slacks with which the simplex method begins.
func (t *tableau) isFirst() bool {
	if slices.Contains(t.basic, -1) || t.rowsOf(t.isArtificial) != nil && !t.hasArtificialsAtZero() {
		return true
	}
	isBasic := make([]bool, len(t.Names))
	for _, j := range t.basic {
		isBasic[j] = true
	}
	var basic []bool // of the variables that are not artificial
	slacks, basicSlacks, basics := 0, 0, 0
	for j, name := range t.Names {
		if t.isArtificial[j] {
			continue
		}
		basic = append(basic, isBasic[j])
		if label.IsSlack(name) {
			slacks++
		}
		if isBasic[j] {
			basics++
		}
		if isBasic[j] && label.IsSlack(name) {
			basicSlacks++
		}
	}
	switch {
	case 0 < slacks && slacks < len(basic) && basicSlacks == basics:
		return true
	case !slices.Contains(basic[len(basic)-basics:], false):
		return true
	case t.objective.Value().Sign() != 0 || t.stated.value != nil && t.stated.value.Sign() != 0:
		return false
	}
	// With the value 0, only a slack that has left the basis shows that there was a pivot.
	hasSlacksFirst := !slices.Contains(basic[:basics], false)
	return slacks == basicSlacks && (slacks > 0 || hasSlacksFirst)
}

func (t *tableau) hasArtificialsAtZero() bool {
	return !slices.ContainsFunc(t.rowsOf(t.isArtificial), func(i int) bool { return t.Rows[i].Value().Sign() != 0 })
}

func (t *tableau) isFeasible() bool {
	return !slices.ContainsFunc(t.Rows, func(r raw.Row) bool { return r.Value().Sign() < 0 })
}

// hasOpenGain reports whether a variable gains and no row bounds it, so that the model has no optimum.
func (t *tableau) hasOpenGain(r reading) bool {
	isBounded := make([]bool, len(t.Names))
	for _, row := range t.Rows {
		for _, term := range row.Terms {
			isBounded[term.Variable] = isBounded[term.Variable] || term.Coefficient.Sign() > 0
		}
	}
	for _, term := range t.objective.Terms {
		if term.Coefficient.Sign() == r.gainSign() && !isBounded[term.Variable] {
			return true
		}
	}
	return false
}

// reversed returns the likeliest reading in which gains and losses change
// places. All such readings have the same optima, and differ in the value's sign.
func (t *tableau) reversed(c choice) reading {
	value := t.objective.Value().Sign()
	holdsCosts := value == 0 && t.isFirst() && t.isFeasible()
	hasNegatedValue := value < 0 && t.stated.isBelow && !t.stated.isLabelledZ
	mayChangeConvention := c.given.convention == "" && c.convention == zMinusC
	switch {
	case c.given.sense == 0 && !(mayChangeConvention && t.penalty == 0 && (holdsCosts || hasNegatedValue)):
		return reading{c.convention, -c.sense}
	case c.convention != zMinusC:
		return reading{zMinusC, c.sense}
	case value > 0 && (c.isMaximum() || t.stated.isLabelledZ):
		return reading{dictionary, c.sense}
	}
	return reading{cMinusZ, c.sense}
}
