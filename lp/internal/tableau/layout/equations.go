package layout

import (
	"slices"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/linear"
	"github.com/alloptima/alloptima/lp/internal/names"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/tableau/cell"
	"github.com/alloptima/alloptima/lp/internal/tableau/label"
	"github.com/alloptima/alloptima/lp/internal/tableau/raw"
)

// read moves the variables of each equation to the left, and its constant to the right.
func (s *system) read(m *draft.Model) (*raw.Tableau, error) {
	t := &raw.Tableau{Line: s.equations[0].line, Titles: s.titles}
	if s.hasEarlier {
		noteLast(t.Line, &m.Notes)
	}
	if err := s.checkNeighbours(); err != nil {
		return nil, err
	}
	if s.strayLine > 0 {
		m.Notes.Add(s.strayLine, "this equation was ignored, because text sets it apart from those that begin on line %d", t.Line)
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
		if isNext && hasSign && !hasWord && !senseWord().MatchString(title.Text) {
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
