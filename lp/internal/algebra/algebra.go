// Package algebra reads a model typed as in a book.
//
// The text is cut into lines of tokens, wrapped lines are joined, and each line
// is read as statements or skipped as prose. Only then are names resolved, since
// "xj >= 0" may come before the variables that it speaks of.
package algebra

import (
	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// Format describes textbook algebra.
var Format = format.Format{
	Name:       "algebra",
	Title:      "textbook algebra",
	Extensions: []string{".tex"},
	Signs:      format.Signs{format.Declaration: isOnlyModel, format.Structure: statesModel, format.Keyword: hasInequalities},
	Read:       read,
}

func read(in *format.Input) (*draft.Model, error) {
	d, err := readDocument(in)
	if err != nil {
		return nil, err
	}
	return build(d)
}

func readDocument(in *format.Input) (*document, error) {
	var notes draft.Notes
	lines := cutLines(in.Text, &notes)
	v := vocabulary{}
	for i := range lines {
		lines[i] = joinIndexLists(joinSubscripts(lines[i], &notes))
		v.learn(lines[i])
	}
	for i := range lines {
		lines[i] = splitExponents(lines[i], v)
	}
	lines = joinWrapped(lines, v, &notes)
	for _, line := range lines {
		respellListSemicolons(line)
	}

	// Which commas are in numbers shows only once the statements are read.
	p, err := parse(lines, v, numeral.Style{})
	if err != nil {
		return nil, err
	}
	style, err := p.expressions.Marks.Style(false, notes.Add)
	if err != nil {
		return nil, err
	}
	if style != (numeral.Style{}) {
		p, err = parse(lines, v, style)
		if err != nil {
			return nil, err
		}
	}
	p.notes = append(notes, p.notes...)
	if err := p.findObjective(in.Maximize); err != nil {
		return nil, err
	}
	if len(p.statements) == 0 {
		return nil, fault.Invalid(scan.LastLine(in.Text), "the text has no constraint, so it may be truncated")
	}
	if hasToolShape(in) && !p.ended && !hasStrongSign(in) {
		p.notes.Add(0, "the text has no End; if a program wrote it, it was cut short")
	}
	return &p.document, nil
}
