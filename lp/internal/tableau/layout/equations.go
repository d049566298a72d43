package layout

import (
	"regexp"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/grid"
	"github.com/alloptima/alloptima/lp/internal/linear"
	"github.com/alloptima/alloptima/lp/internal/names"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/plain"
	"github.com/alloptima/alloptima/lp/internal/tableau/cell"
	"github.com/alloptima/alloptima/lp/internal/tableau/label"
	"github.com/alloptima/alloptima/lp/internal/tableau/raw"
)

// equation is a line of a dictionary, or of a system of equations.
type equation struct {
	line  int
	text  string   // without its number and its punctuation
	names []string // of its variables, and of its objective
	basic string   // the name that stands alone on the left, if one does
}

// system is the last dictionary or system of equations in a text.
type system struct {
	equations  []equation
	objective  int    // the equation that has the objective
	name       string // of the objective
	hasEarlier bool
	titles     []grid.Line
}

var (
	rowLabel    = regexp.MustCompile(`^\s*\{?\s*(?:(?i:row|eq\.?|equation) ?\(?\d+\)?[:.)]?\s|\(\w{0,2}\d+'?\)\s|\w{0,2}\d+[:)]|\d+\.\s\s)`)
	rowEnding   = regexp.MustCompile(`(?:\s+\((?i:row |eq\.? ?)?[\d.]+\))?[\s.,;]*$`)
	senseWord   = regexp.MustCompile(`^\s*(?i:m(?:ax|in)(?:imi[sz]e)?)\b[.:]?`)
	subjectTo   = regexp.MustCompile(`^\s*(?i:subject to|such that|s\.t\.|st\b|end\s*$)`)
	nonnegative = regexp.MustCompile(`^[^+<>=-]*>=\s*0\b[^<>=]*$`)
)

// parseEquation takes a line apart if it is an equation, whether or not it is a sound one.
func parseEquation(l plain.Line) (e equation, ok bool) {
	if l.Heading || strings.Count(l.Text, "=") != 1 || HasInequality(l.Text) {
		return e, false
	}
	e.line = l.Number
	e.text = rowEnding.ReplaceAllString(rowLabel.ReplaceAllString(l.Text, ""), "")
	tokens := linear.Tokens(e.text, e.line)
	for k, t := range tokens {
		if t.Kind != linear.Name || t.Text == "M" && k > 0 {
			continue
		}
		if next := linear.At(tokens, k+1); next.Kind == linear.Name && t.Text != "M" || next.Text == ":" {
			return e, false // Two words in a row are prose.
		}
		e.names = append(e.names, t.Text)
	}
	if len(tokens) > 1 && tokens[0].Kind == linear.Name && tokens[1].Kind == linear.Relation {
		e.basic = tokens[0].Text
	}
	return e, e.names != nil
}

// findSystem returns the last block of equations that has an objective. It
// returns nil for a model, which states its objective and goes on to constraints.
func findSystem(lines []plain.Line) *system {
	var last *system
	var titles []grid.Line
	var block []equation
	isModel, blocks := false, 0
	endBlock := func() {
		if s := lastOfBlock(block); s != nil {
			last = s
			isModel = false
			blocks++
		}
		block = nil
	}
	for _, l := range lines {
		e, isEquation := parseEquation(l)
		isRule := strings.Trim(l.Text, "-_=─━ \t") == ""
		switch {
		case isRule:
		case isEquation && !senseWord.MatchString(l.Text):
			block = append(block, e)
		default:
			endBlock()
			isModel = isModel || subjectTo.MatchString(l.Text) || strings.ContainsAny(l.Text, "<>") && isConstraint(l.Text)
			titles = append(titles, grid.Line{Number: l.Number, Text: l.Text})
		}
	}
	endBlock()
	if last == nil || isModel || last.isConstraintsOfModel(titles) {
		return nil
	}
	last.hasEarlier = last.hasEarlier || blocks > 1
	last.titles = titles
	return last
}

func isConstraint(text string) bool { return HasInequality(text) && !nonnegative.MatchString(text) }

// isConstraintsOfModel reports whether a title states an objective in which the
// system's own is only a variable, as in "max x + z".
func (s *system) isConstraintsOfModel(titles []grid.Line) bool {
	for _, title := range titles {
		stated := senseWord.FindString(title.Text)
		expression := title.Text[len(stated):]
		name, _, hasName := strings.Cut(expression, "=")
		isSum := strings.ContainsAny(expression, "+-") && len(linear.Tokens(expression, 0)) > 2
		if stated != "" && isSum && (!hasName || label.Key(name) != label.Key(s.name)) {
			return true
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

// read moves the variables of each equation to the left, and its constant to the right.
func (s *system) read(m *draft.Model) (*raw.Tableau, error) {
	t := &raw.Tableau{Line: s.equations[0].line, Titles: s.titles}
	if s.hasEarlier {
		noteLast(t.Line, &m.Notes)
	}
	if err := s.checkNeighbours(); err != nil {
		return nil, err
	}
	var folder names.Folder
	var marks numeral.Marks
	known := map[string]bool{}
	for _, e := range s.equations {
		folder.See(e.names)
		for _, name := range e.names {
			known[name] = true
		}
		for _, token := range linear.Tokens(e.text, e.line) {
			marks.See(token.Text, e.line)
		}
	}
	style, err := marks.Style(false, m.Notes.Add)
	if err != nil {
		return nil, err
	}
	parser := linear.Parser{Style: style, Note: m.Notes.Add, IsVariable: func(name string) bool { return known[name] }}
	columns := map[string]int{}
	column := func(spelling string, line int) int {
		name := folder.Name(spelling, line, &m.Notes)
		if _, ok := columns[name]; !ok {
			columns[name] = len(t.Names)
			t.Names = append(t.Names, name)
		}
		return columns[name]
	}
	var decimals cell.Decimals
	for i, e := range s.equations {
		parser.BigM = i == s.objective && s.name != "M"
		row, err := e.parse(&parser, column)
		if err != nil {
			return nil, err
		}
		decimals.AddAll(e.text, style, e.line)
		t.Rows = append(t.Rows, row)
	}
	t.Decimals = decimals.List
	objective := column(s.name, t.Line)
	if raw.OnlyRows(t.Rows, len(t.Names))[objective] != s.objective {
		return nil, fault.Invalid(s.equations[s.objective].line, "the objective %s must be in this equation, and in no other", fault.Quote(s.name))
	}
	makeEquations(t, s.objective, objective)
	return t, nil
}

// checkNeighbours refuses a line next to the system that looks like a damaged
// or continued equation, because to skip it would change the model.
func (s *system) checkNeighbours() error {
	first, last := s.equations[0], s.equations[len(s.equations)-1]
	for _, title := range s.titles {
		isNext := title.Number == first.line-1 || title.Number == last.line+1
		tokens := linear.Tokens(title.Text, title.Number)
		hasSign := slices.ContainsFunc(tokens, func(t linear.Token) bool { return t.Kind == linear.Sign })
		hasWord := slices.ContainsFunc(tokens, func(t linear.Token) bool { return t.Kind == linear.Name && len(t.Text) > 2 && !label.IsSymbol(t.Text) })
		if isNext && hasSign && !hasWord {
			return fault.Invalid(title.Number, "this line is beside the equations, but is not one").
				Advise("write each equation on one line, with one equals sign and a sign between its terms")
		}
	}
	return nil
}

func (e equation) parse(parser *linear.Parser, column func(name string, line int) int) (row raw.Row, err error) {
	sides, _, err := parser.Parse(e.text, e.line)
	if err != nil {
		return row, err
	}
	var plainParts, bigParts []raw.Form
	for k, side := range sides {
		for _, term := range side {
			part := raw.Form{RHS: term.Coefficient}
			if term.Name != "" {
				part = raw.Form{Terms: []draft.Term{{Variable: column(term.Name, e.line), Coefficient: term.Coefficient}}}
			}
			changesSide := (k == 0) == (term.Name == "")
			if changesSide {
				part = part.Negated()
			}
			if term.TimesM {
				bigParts = append(bigParts, part)
			} else {
				plainParts = append(plainParts, part)
			}
		}
	}
	row.Line = e.line
	if e.basic != "" {
		row.Labels = []string{e.basic}
	}
	row.Form, err = raw.Sum(plainParts, e.line)
	if err != nil {
		return row, err
	}
	row.BigM, err = raw.Sum(bigParts, e.line)
	return row, err
}
