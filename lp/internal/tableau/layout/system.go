package layout

import (
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/grid"
	"github.com/alloptima/alloptima/lp/internal/linear"
	"github.com/alloptima/alloptima/lp/internal/plain"
	"github.com/alloptima/alloptima/lp/internal/scan"
	"github.com/alloptima/alloptima/lp/internal/tableau/label"
)

// equation is a line of a dictionary, or of a system of equations.
type equation struct {
	line     int
	text     string   // without its number, its sense and its punctuation
	names    []string // of its variables, and of its objective
	basic    string   // the name that stands alone on the left, if one does
	hasSense bool     // It begins with max or min.
}

// system is the last dictionary or system of equations in a text.
type system struct {
	equations  []equation
	objective  int    // the equation that has the objective
	name       string // of the objective
	hasEarlier bool
	titles     []grid.Line
	strayLine  int // An equation on this line belongs to no system.
}

var (
	rowLabel    = scan.NewPattern(`^\s*\{?\s*(?:(?i:row|eq\.?|equation) ?\(?\d+\)?'?[:.)]?\s|\(\w{0,2}\d+'?\)\s|\w{0,2}\d+[:)]|\d+\.\s\s)`)
	rowEnding   = scan.NewPattern(`(?:\s+\((?i:row |eq\.? ?)?[\d.]+\))?[\s.,]*$`)
	basicValue  = scan.NewPattern(`^(.*=[^=]*\d)\s+\pL\w*\s*=\s*-?[\d./]+\s*$`)
	senseWord   = scan.NewPattern(`^\s*(?i:m(?:ax|in)(?:imi[sz]e)?)\b\.?`)
	subjectTo   = scan.NewPattern(`(?i)subject to|such that|\bs\.t\b|^\s*(?:st|end)\b`)
	nonnegative = scan.NewPattern(`^[^+<>=-]*>=\s*0\b[^<>]*$`)
)

// parseEquation takes a line apart if it is an equation, whether or not it is a sound one.
func parseEquation(l plain.Line) (e equation, ok bool) {
	text := l.Text
	if strings.Count(text, "=") == 2 { // Winston repeats the basic variable's value at the end.
		text = basicValue().ReplaceAllString(text, "$1")
	}
	if l.Heading || strings.Count(text, "=") != 1 || hasInequality(text) {
		return e, false
	}
	text = rowEnding().ReplaceAllString(rowLabel().ReplaceAllString(text, ""), "")
	e.line = l.Number
	e.text = senseWord().ReplaceAllString(text, "")
	e.hasSense = e.text != text
	tokens := linear.Tokens(e.text, e.line)
	for k, t := range tokens {
		next := linear.At(tokens, k+1)
		isProse := t.Kind == linear.Name && t.Text != "M" && next.Kind == linear.Name
		if isProse || t.Text == ":" || t.Text == ";" {
			return e, false
		}
		if t.Kind == linear.Name && (t.Text != "M" || k == 0) {
			e.names = append(e.names, t.Text)
		}
	}
	if len(tokens) > 1 && tokens[0].Kind == linear.Name && tokens[1].Kind == linear.Relation {
		e.basic = tokens[0].Text
	}
	return e, e.names != nil && (e.basic != "" || !e.hasSense)
}

// findSystem returns the last block of equations that has an objective, unless
// they are the constraints of a model.
func findSystem(lines []plain.Line) *system {
	lines = slices.DeleteFunc(slices.Clone(lines), isRule)
	var last *system
	var above, below []plain.Line
	var block []equation
	var titles []grid.Line
	strayLine := 0
	endBlock := func(end int) {
		if s := lastOfBlock(block); s != nil {
			s.hasEarlier = s.hasEarlier || last != nil
			last, above, below = s, lines[:end-len(block)], lines[end:]
		} else if i := slices.IndexFunc(block, func(e equation) bool { return len(e.names) > 1 && !e.hasSense }); i >= 0 {
			strayLine = block[i].line
		}
		block = nil
	}
	for i, l := range lines {
		e, isEquation := parseEquation(l)
		if !isEquation || e.hasSense {
			titles = append(titles, grid.Line{Number: l.Number, Text: l.Text})
		}
		if isEquation {
			block = append(block, e)
		} else {
			endBlock(i)
		}
	}
	endBlock(len(lines))
	if last == nil || slices.ContainsFunc(below, isOfConstraints) || last.continuesModel(above) {
		return nil
	}
	last.titles = titles
	last.strayLine = strayLine
	return last
}

// isOfConstraints reports whether a line opens or states constraints other than x >= 0.
func isOfConstraints(l plain.Line) bool {
	return subjectTo().MatchString(l.Text) || hasInequality(l.Text) && !nonnegative().MatchString(l.Text)
}

// continuesModel reports whether the lines above begin a model, of which the equations are the rest.
func (s *system) continuesModel(above []plain.Line) bool {
	objective := s.equations[s.objective]
	isDictionary := !slices.ContainsFunc(s.equations, func(e equation) bool { return e.basic == "" })
	if objective.hasSense && !isDictionary {
		return true
	}
	statesSense := func(l plain.Line) bool { return senseWord().MatchString(l.Text) }
	start := slices.IndexFunc(above, statesSense)
	if start < 0 {
		start = slices.IndexFunc(above, isOfConstraints)
	}
	if start < 0 {
		return false
	}
	model := above[start:]
	if !slices.ContainsFunc(model, hasArithmetic) {
		// Only words such as "Maximize Z, subject to" come first. They must not name another variable.
		words := linear.Tokens(senseWord().ReplaceAllString(model[0].Text, ""), 0)
		named := linear.At(words, 0).Text
		return named != s.name && slices.ContainsFunc(s.equations, func(e equation) bool { return slices.Contains(e.names, named) })
	}
	// A whole model comes first. Words must set the system apart from it.
	previous := model[len(model)-1]
	isSetApart := !hasArithmetic(previous) && !isOfConstraints(previous) || nonnegative().MatchString(previous.Text) && previous.Number+1 < s.equations[0].line
	_, rank := objectiveOf(objective)
	return !isSetApart || rank < 2 || !isDictionary && !label.Is(s.name, "z") || s.isVariableOf(model)
}

var coefficient = scan.NewPattern(`\d ?\*? ?\pL\d*\b|[<>=+]| - `)

func hasArithmetic(l plain.Line) bool { return coefficient().MatchString(l.Text) }

// isVariableOf reports whether the system's objective is an ordinary variable of a model, as z is in "max x + z".
func (s *system) isVariableOf(model []plain.Line) bool {
	for _, l := range model {
		tokens := linear.Tokens(l.Text, l.Number)
		for k, t := range tokens {
			before := linear.At(tokens, k-1)
			if t.Text == s.name && (before.Kind == linear.Sign || before.Kind == linear.Number || before.Text == ",") {
				return true
			}
		}
	}
	return false
}

// lastOfBlock returns the last system among equations that follow one another.
// The objective is in the first or the last equation of each.
func lastOfBlock(block []equation) *system {
	// A solution such as "x1 = 2" on each line is no system.
	if len(block) < 2 || !slices.ContainsFunc(block, func(e equation) bool { return len(e.names) > 1 }) {
		return nil
	}
	top, topRank := objectiveOf(block[0])
	bottom, bottomRank := objectiveOf(block[len(block)-1])
	if topRank == 0 && bottomRank == 0 {
		return nil
	}
	isTop := topRank >= bottomRank
	s := &system{name: bottom}
	if isTop {
		s.name = top
	}
	start := 0
	for i, e := range block {
		switch {
		case !slices.Contains(e.names, s.name):
		case isTop:
			start = i
		case i+1 < len(block):
			start = i + 1
		}
	}
	s.equations = block[start:]
	s.hasEarlier = start > 0
	if !isTop {
		s.objective = len(s.equations) - 1
	}
	if len(s.equations) < 2 || start%len(s.equations) != 0 {
		return nil
	}
	return s
}

// objectiveOf returns the name in an equation that may be the objective, and ranks how surely it is.
func objectiveOf(e equation) (name string, rank int) {
	for _, candidate := range []string{e.names[0], e.names[len(e.names)-1]} {
		o := label.ParseObjective(candidate)
		r := 0
		switch {
		case o.Sure, candidate == "Z", candidate == "P":
			r = 3
		case label.Is(candidate, "z"):
			r = 2
		case o.Likely:
			r = 1
		}
		isNonbasic := e.basic != "" && candidate != e.basic
		if r > rank && !isNonbasic {
			name, rank = candidate, r
		}
	}
	return name, rank
}
