// Package cplex reads the CPLEX LP format.
package cplex

import (
	"errors"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// parser reads the CPLEX LP format.
type parser struct {
	*draft.Model
	at      lexer
	section section
	sides   [3]expression // scratch for one statement
	binary  []int
	// upperLine and hasLower tell where Bounds gave a variable a negative upper
	// bound (in a file of Xpress, any), and whether it gave it a lower one.
	upperLine map[int]int
	hasLower  map[int]bool

	signRows      draft.SignRows
	sosRows       []sosRow
	xpressDefault []int // the variables of an Integers section that Xpress wrote
	hyphenLine    int   // of the first minus that has letters on both sides
	hasSpacedSign bool
}

// read follows the rules of the file's writer. If those fail, a person may
// have added to the file, as with (1/3) x, so it tries the plain rules too.
func read(in *format.Input) (*draft.Model, error) {
	w := findWriter(in.Text)
	m, err := readAs(in, w)
	if !errors.Is(err, fault.ErrInvalid) || w == unknownWriter || w == gurobi {
		return m, err
	}
	if edited, editedErr := readAs(in, unknownWriter); editedErr == nil {
		return edited, nil
	}
	return nil, err
}

func readAs(in *format.Input, w writer) (*draft.Model, error) {
	text := in.Text
	p := &parser{Model: draft.New(), at: newWriterLexer(text, w), upperLine: map[int]int{}, hasLower: map[int]bool{}}
	p.InfinityStated = in.Infinity != nil
	p.readComments(text)
	if !p.at.opensModel() {
		return nil, p.unexpected("Minimize or Maximize").Advise(`a CPLEX LP file begins with its objective, and its comments begin with \`)
	}
	for p.section != sectionEnd {
		if p.at.kind == tokenEOF {
			return nil, fault.Truncated(scan.LastLine(text), "End")
		}
		if err := p.readSection(); err != nil {
			return nil, err
		}
	}
	if p.at.kind != tokenEOF {
		p.Notes.Add(p.at.line, "the text after End was ignored")
	}
	p.settleBounds()
	p.noteHyphens()
	p.noteLetterCase()
	p.signRows.Note(p.Model, "declare it free under Bounds")
	return p.Model, p.refuseSOS()
}

// readComments heeds what writers put in comments for want of syntax.
func (p *parser) readComments(text string) {
	for _, line := range scan.Lines(text[:p.at.end]) {
		for _, prefix := range [...]string{`\Problem name:`, `\ Problem name:`, `\* Problem:`} {
			if name, ok := strings.CutPrefix(line, prefix); ok {
				p.Name = strings.TrimSpace(strings.TrimSuffix(name, `*\`))
			}
		}
	}
	if i := strings.Index(text, `\* constant term = `); i >= 0 {
		p.Notes.Add(scan.LineAt(text, i), "the objective's constant is only in a comment, so it was left out; add it to the objective to count it")
	}
}

// readSection reads a keyword and all that follows, up to the next one.
func (p *parser) readSection() error {
	previous := p.section
	keyword := p.at
	p.section, p.at = p.at.keyword()
	if p.at.kind == tokenColon && !p.at.first {
		p.at.advance()
	}
	var statement func() error
	switch p.section {
	case sectionEnd:
		return nil
	case sectionMinimize, sectionMaximize:
		if previous != noSection {
			return fault.Invalid(keyword.line, "a second objective begins here").Advise("multiple objectives are not supported, so keep one, at the start of the file")
		}
		return p.readObjective()
	case sectionRows:
		statement = p.readRow
	case sectionBounds:
		statement = p.readBound
	case sectionIntegers, sectionBinaries:
		isZeroOne := p.at.writer == xpress && scan.OneOf(keyword.text, "int", "ints", "integer", "integers")
		statement = func() error { return p.readInteger(isZeroOne) }
	default: // HiGHS writes some of these sections empty
		statement = func() error { return fault.Unsupported(keyword.line, p.section.feature()) }
	}
	for p.at.kind != tokenEOF && !p.atSection() {
		if err := statement(); err != nil {
			return err
		}
	}
	return nil
}

func (s section) feature() string {
	switch s {
	case sectionSemi:
		return "semi-continuous variables"
	case sectionSOS:
		return "SOS constraints"
	case sectionCuts:
		return "user cuts"
	case sectionGeneralRows:
		return "general constraints"
	case sectionPiecewise:
		return "piecewise-linear functions"
	}
	return "scenarios"
}

// atSection reports whether a section begins here. A keyword is a name instead
// where it is used like one: before a colon or an operator, or in a list of
// variables of which it is one.
func (p *parser) atSection() bool {
	s, after := p.at.keyword()
	if s == noSection {
		return false
	}
	isVariable := p.VariableIndex.Has(p.at.text)
	inObjective := p.section == sectionMinimize || p.section == sectionMaximize
	switch {
	case after.kind == tokenEOF, after.end != p.at.next().end: // no name has two words
		return true
	case after.kind == tokenRelation, after.kind == tokenTimes:
		return false
	case after.kind == tokenColon:
		return inObjective && s == sectionRows || after.next().first && s != p.section && s > sectionRows
	case after.kind == tokenSign && (!after.first || s == sectionEnd):
		lower := after.next() // as in "Bounds -5 <= x"
		isBound := lower.kind == tokenNumber || numeral.Infinity(lower.text) != 0
		return s == sectionBounds && !isVariable && isBound && lower.next().kind == tokenRelation
	case p.section == sectionBounds && !after.first && scan.OneOf(after.text, "free"):
		return false
	case p.section == sectionIntegers || p.section == sectionBinaries:
		return !isVariable || p.at.first && !p.at.indented && after.indented
	}
	return true
}

func (p *parser) readObjective() error {
	if p.section == sectionMaximize {
		p.Maximize = true
	}
	ahead := p.at.source[p.at.end-len(p.at.text) : min(p.at.end+len("-obj"), len(p.at.source))]
	if strings.HasPrefix(strings.ToLower(ahead), "multi-obj") {
		return fault.Unsupported(p.at.line, "multiple objectives")
	}
	if p.at.first && p.atSection() {
		return nil
	}
	if _, after, ok := p.at.label(); ok {
		p.at = after
	}
	if n := p.at.next(); p.at.kind == tokenName && n.text == "=" { // max z = ...
		p.at = n.next()
	}
	e := &p.sides[0]
	if err := p.readExpression(e, true); err != nil {
		return err
	}
	if err := p.asVariable(e); err != nil {
		return err
	}
	terms, err := draft.Combine(e.terms, p.at.line)
	if err != nil {
		return err
	}
	for _, t := range terms {
		p.Variables[t.Variable].Cost = t.Coefficient
	}
	p.Constant = e.constant
	if p.at.text == ";" {
		p.at.advance()
	}
	// After a whole term, no name can follow: st begins the rows even before a sign.
	if s, _ := p.at.keyword(); s != noSection || p.at.kind == tokenEOF {
		return nil
	}
	if p.atSecondObjective() {
		return p.at.place(fault.Unsupported(p.at.line, "multiple objectives").Advise("keep one"))
	}
	return p.unexpected("+, - or Subject To")
}

// atSecondObjective reports whether a label here is followed by no relation before the next section.
func (p *parser) atSecondObjective() bool {
	_, ahead, ok := p.at.label()
	for ; ok && ahead.kind != tokenRelation && ahead.kind != tokenEOF; ahead.advance() {
		if s, _ := ahead.keyword(); s != noSection && ahead.first {
			return true
		}
	}
	return false
}

// readInteger reads a name in a list of integers. If isZeroOne, its default upper bound is 1.
func (p *parser) readInteger(isZeroOne bool) error {
	if p.at.kind != tokenName {
		return p.unexpected("a variable's name")
	}
	j, err := p.variableHere()
	if err != nil {
		return err
	}
	p.Variables[j].Integer = true
	if p.section == sectionBinaries {
		p.binary = append(p.binary, j)
	}
	if isZeroOne {
		p.xpressDefault = append(p.xpressDefault, j)
	}
	p.at.advance()
	if p.at.kind == tokenSeparator {
		p.at.advance()
	}
	return nil
}

// variableHere returns the variable that the current token names.
func (p *parser) variableHere() (int, error) { return p.useVariable(p.at.text, p.at.line) }

func (p *parser) useVariable(name string, line int) (int, error) {
	j, isNew, err := p.Declare(name, line)
	if !isNew {
		return j, err
	}
	if p.section > sectionRows {
		p.Notes.Add(line, "%s is in neither the objective nor a constraint; check its spelling", fault.Quote(name))
	}
	if p.at.writer == gurobi && strings.ContainsAny(name, "+*^") {
		p.Notes.Add(line, "%s was read as one name, because in Gurobi's files only blanks separate names", fault.Quote(name))
	}
	if i := strings.LastIndexByte(name, '/'); i >= 0 && numeral.Valid(name[i+1:]) {
		p.Notes.Add(line, "%s was read as one name; to divide, put blanks around the slash", fault.Quote(name))
	}
	return j, nil
}

// settleBounds applies what depends on all the sections together.
func (p *parser) settleBounds() {
	for _, j := range p.binary {
		v := &p.Variables[j]
		if v.Lower == nil || v.Lower.Sign() < 0 {
			v.Lower = p.Zero
		}
		if v.Upper == nil || v.Upper.Cmp(p.One) > 0 {
			v.Upper = p.One
		}
	}
	for _, j := range p.xpressDefault {
		if _, hasUpper := p.upperLine[j]; !hasUpper {
			p.Variables[j].Upper = p.One
			p.Notes.Add(0, "%s is under Integers and has no upper bound, so that is 1, as in Xpress", fault.Quote(p.Variables[j].Name))
		}
	}
	for j, v := range p.Variables {
		if numeral.IsNegative(v.Upper) && !p.hasLower[j] {
			p.Notes.Add(p.upperLine[j], "%s has a negative upper bound and keeps its lower bound 0, so the model is infeasible; to lift that, write -inf <= before it", fault.Quote(v.Name))
		}
	}
}

// unexpected reports the current token, where the grammar wants something else.
func (p *parser) unexpected(want string) *fault.Error {
	t := p.at
	switch t.text {
	case "":
		return fault.Invalid(scan.LastLine(t.source), "the file ends where %s should follow, so it may be truncated", want)
	case "[", "^", "²", "³":
		return t.place(fault.Unsupported(t.line, "quadratic terms"))
	case "->", "<->":
		return t.place(fault.Unsupported(t.line, "indicator constraints"))
	}
	e := t.place(fault.Invalid(t.line, "expected %s, but found %s", want, fault.Quote(t.text)))
	switch {
	case t.text == "(" || t.text == ")":
		e.Advise("multiply the parentheses out")
	case t.text == ",":
		e.Advise("write numbers with a decimal point and without thousands separators")
	case strings.HasPrefix(t.text, "#"), t.text == "/" && t.first:
		e.Advise(`comments begin with \`)
	case t.kind == tokenName || t.kind == tokenNumber:
		e.Advise("check for a missing sign or relation, a blank inside a name or number, or a misspelled keyword")
	}
	return e
}
