package tableau

import (
	"strings"

	"github.com/alloptima/alloptima/lp/internal/tableau/raw"
)

var equations = map[string]string{zMinusC: "Z + r*x = RHS", cMinusZ: "-Z + r*x = RHS", dictionary: "Z = RHS + r*x"}

// otherConventions names the flags for all conventions but one.
func otherConventions(taken string) string {
	var flags []string
	for _, convention := range []string{zMinusC, cMinusZ, dictionary} {
		if convention != taken {
			flags = append(flags, "--row0 "+convention+" (for "+equations[convention]+")")
		}
	}
	return strings.Join(flags, " or ")
}

// goal names the sense, and the flag for the other one.
func (r reading) goal() (name, otherFlag string) {
	if r.isMaximum() {
		return "maximum", "--min"
	}
	return "minimum", "--max"
}

// explainReversal says which reading was taken in place of the usual one, and how to get the others.
func (t *tableau) explainReversal(c choice, why string) {
	goal, otherGoal := c.goal()
	line := t.objective.Line
	switch {
	case t.penalty != 0 && c.given.convention != "":
	case t.speaksForItself():
		t.model.Notes.Add(line, "the objective was read as a %s, because %s; otherwise pass %s", goal, why, otherGoal)
	case c.given.convention != "":
		t.model.Notes.Add(line, "row 0 was read as %s, for a %s, because %s; otherwise pass %s, or pass %s",
			equations[c.convention], goal, why, otherGoal, otherConventions(c.convention))
	case c.convention == zMinusC && c.given.sense == 0:
		t.model.Notes.Add(line, "row 0 was read as %s, for a %s, because %s; to pivot on from here, pass %s, and for a final tableau of the other sense, add %s",
			equations[c.convention], goal, why, otherGoal, otherConventions(c.convention))
	default:
		t.model.Notes.Add(line, "row 0 was read as %s, for a %s, because %s; otherwise pass %s",
			equations[c.convention], goal, why, otherConventions(c.convention))
	}
}

// explain says how row 0 was read, wherever another reading is plausible.
func (t *tableau) explain(c choice) {
	gains, losses, _ := t.signs(c.reading)
	goal, otherGoal := c.goal()
	line := t.objective.Line
	isAtOrigin := gains == 0 && losses > 0 && t.Style != raw.Paper && t.isFirst() && t.objective.Value().Sign() == 0
	isSettled := c.given.sense != 0 && c.given.convention != "" && (losses > 0 || gains == 0 || t.isFirst())
	if t.penalty != 0 && t.Style != raw.ValueFirst || isSettled {
		return
	}
	if t.speaksForItself() {
		if c.given.sense == 0 && (gains > 0 || isAtOrigin) {
			t.model.Notes.Add(line, "nothing states the sense, so the objective was read as a %s; otherwise pass %s", goal, otherGoal)
		}
		return
	}
	reading := equations[c.convention]
	if t.stated.by != "" {
		reading += ", as its " + t.stated.by + " says"
	}
	switch {
	case gains > 0 && losses == 0:
		t.model.Notes.Add(line, "row 0 was read as %s, so this is not the final tableau of a %s, though with the opposite signs it would be; if it is meant to be final, pass %s, or pass %s",
			reading, goal, otherConventions(c.convention), otherGoal)
	case c.convention != zMinusC, gains > 0 && t.Style != raw.Paper, isAtOrigin:
		t.model.Notes.Add(line, "row 0 was read as %s, for a %s; to change that, pass %s, or pass %s", reading, goal, otherConventions(c.convention), otherGoal)
	}
}
