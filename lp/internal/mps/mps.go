// Package mps reads fixed and free MPS, and MPS basis files.
package mps

import (
	"math/big"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// Format describes fixed and free MPS.
var Format = format.Format{
	Name:       "mps",
	Title:      "MPS",
	Extensions: []string{".mps", ".fmps", ".freemps"},
	Signs:      format.Signs{format.Structure: hasSections, format.Keyword: hasKeyword},
	Read:       read,
}

func hasSections(in *format.Input) bool {
	return in.HasLine("ROWS") && (scan.OneOf(in.FirstWord(), "NAME", "ROWS", "OBJSENSE") || in.HasLine("COLUMNS"))
}

// hasKeyword yields to a line "begin", before which any word may be a polyhedron's name.
func hasKeyword(in *format.Input) bool {
	return (in.FirstWord() == "NAME" || in.HasLine("ROWS", "COLUMNS")) && !in.HasLine("begin")
}

// Rows of type N are not rows of the model.
const (
	objectiveRow = -1
	droppedRow   = -2
)

// parser reads MPS in one of its two layouts.
type parser struct {
	*draft.Model
	fixed    bool
	line     int
	section  string
	seen     map[string]bool // sections
	pastRows bool            // It is seen["ROWS"], which every line asks for.
	firstSet string          // It is the one set of this section that is read, once that is known.

	byLPSolve     bool // lp_solve wrote the file
	senseGiven    bool
	objectiveName string
	freeRows      map[string]int // objectiveRow or droppedRow
	rows          []rowState
	columns       []columnState
	entries       []entry
	column        int // the one being read or last bounded, or -1
	scattered     bool
	integer       bool // between the markers
}

type rowState struct {
	kind       byte        // 'L', 'G' or 'E'
	rhs, width draft.Bound // The zero value means that the file gives none.
	line       int         // of the right-hand side or the range
}

type columnState struct {
	hasCost, hasLower bool
	upperLine         int // 0 if the file gives no upper bound
}

type entry struct {
	row, column, line int32
	value             *big.Rat
}

// read tries the free layout, which also fits every fixed file whose names
// have no blanks, and then the fixed one. If both fail, the layout that got
// further knows best what is wrong.
func read(in *format.Input) (*draft.Model, error) {
	b, err := readLayout(in, false)
	if err == nil {
		return b, nil
	}
	b, fixedErr := readLayout(in, true)
	if fixedErr == nil || fault.Line(fixedErr) > fault.Line(err) {
		return b, fixedErr
	}
	return nil, err
}

func readLayout(in *format.Input, fixed bool) (*draft.Model, error) {
	text := in.Text
	p := &parser{Model: draft.New(), fixed: fixed, column: -1,
		seen: map[string]bool{}, freeRows: map[string]int{}}
	p.InfinityStated = in.Infinity != nil
	p.byLPSolve = strings.HasPrefix(text, "*<meta creator='lp_solve")
	const bytesPerEntry = 30 // of a fixed file with two entries on each line
	p.entries = make([]entry, 0, min(len(text)/bytesPerEntry, 2*strings.Count(text, "\n")))
	negatedLine := 0
	var buffer [maxFields]string
	for number, line := range scan.Lines(text) {
		p.line = number
		comment := line[scan.SkipBlanks(line, 0):]
		indentedComment := comment[0] == '*' && (!p.pastRows || strings.HasPrefix(comment, "* "))
		if line[0] == '*' || indentedComment {
			if scan.OneOf(strings.TrimSpace(comment), "*SENSE:Maximize") && !p.senseGiven { // PuLP
				p.Maximize = true
			} else if strings.HasPrefix(comment, "*<meta origsense='MAX'>") { // lp_solve
				negatedLine = number
			}
			continue
		}
		fields := scan.AppendFields(buffer[:0], line, maxFields)
		if p.isHeaderWithComment(line, fields) {
			fields = fields[:1]
		}
		var err error
		if p.isHeader(line, fields) {
			err = p.readHeader(line, fields)
		} else {
			err = p.readRecord(line, fields)
		}
		if err != nil {
			if number == scan.LastLine(text) && !strings.HasSuffix(text, "\n") && !p.seen["ENDATA"] {
				return nil, fault.Truncated(number, "ENDATA")
			}
			return nil, err
		}
	}
	if !p.seen["ENDATA"] {
		return nil, fault.Truncated(scan.LastLine(text), "ENDATA")
	}
	if negatedLine > 0 && !p.Maximize {
		p.Notes.Add(negatedLine, "lp_solve wrote this maximum as the minimum of the negated costs, and so it was read; -wfmps keeps the sense")
	}
	return p.Model, p.assemble()
}

// unsupportedFeature names what a section that is not linear programming holds.
func unsupportedFeature(section string) string {
	switch section {
	case "QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX":
		return "quadratic terms"
	case "CSECTION":
		return "conic constraints"
	case "SOS", "SETS":
		return "SOS constraints"
	case "INDICATORS":
		return "indicator constraints"
	case "GENCONS":
		return "general constraints"
	case "PWLOBJ", "PWLNAM", "PWLCON":
		return "piecewise-linear functions"
	case "USERCUTS":
		return "user cuts"
	case "SCENARIOS":
		return "scenarios"
	}
	return ""
}

// isHeader tells a section's first line from a record. Indentation alone does
// not, because free files and pasted ones do not keep to it.
func (p *parser) isHeader(line string, fields []string) bool {
	if len(fields) > 1 && scan.IsBlank(line[0]) && p.pastRows {
		return false
	}
	switch word := strings.ToUpper(fields[0]); word {
	case "NAME":
		return p.section == "" || !p.pastRows && !p.seen[word]
	case "ROWS", "LAZYCONS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA", "OBJSENSE", "OBJSENS", "OBJNAME":
		return len(fields) == 1 || len(fields) == 2 && word != p.section
	case "CSECTION":
		return true
	default:
		if unsupportedFeature(word) != "" {
			return len(fields) <= 2
		}
		amongRecords := p.pastRows && p.section != "OBJSENSE" && p.section != "ENDATA"
		return amongRecords && len(fields) == 1 && !scan.IsBlank(line[0])
	}
}

// isHeaderWithComment reports whether the line is a section's name and then a comment.
func (p *parser) isHeaderWithComment(line string, fields []string) bool {
	if len(fields) == 1 || fields[1][0] != '*' || scan.IsBlank(line[0]) || p.isName(fields[1]) {
		return false
	}
	return isSection(fields[0])
}

func isSection(word string) bool {
	return scan.OneOf(word, "NAME", "OBJSENSE", "OBJNAME", "ROWS", "LAZYCONS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA")
}

func (p *parser) readHeader(line string, fields []string) error {
	word := strings.ToUpper(fields[0])
	if word == "OBJSENS" {
		word = "OBJSENSE"
	}
	switch {
	case unsupportedFeature(word) != "":
		p.section = word
		return nil
	case p.seen["ENDATA"]:
		p.section = "ENDATA"
		return p.readRecord(line, fields)
	case !isSection(word):
		return fault.Invalid(p.line, "unknown section %s", fault.Quote(fields[0])).Advise("the sections are NAME, OBJSENSE, ROWS, COLUMNS, RHS, RANGES, BOUNDS and ENDATA")
	case p.seen[word]:
		return fault.Invalid(p.line, "a second %s section begins here", word).Advise("join the two")
	case word == "COLUMNS" && !p.pastRows, word == "OBJNAME" && p.pastRows:
		return fault.Invalid(p.line, "%s is on the wrong side of ROWS", word)
	case scan.OneOf(word, "RHS", "RANGES", "BOUNDS", "ENDATA") && !p.seen["COLUMNS"]:
		return fault.Invalid(p.line, "%s comes before any COLUMNS section", word)
	}
	p.section = word
	p.firstSet = ""
	p.seen[word] = true
	p.pastRows = p.seen["ROWS"]
	switch {
	case len(fields) == 1:
	case word == "NAME":
		p.Name = fields[1]
	case word == "OBJSENSE", word == "OBJNAME":
		return p.readRecord(line, fields[1:])
	}
	return nil
}

func (p *parser) readRecord(line string, fields []string) (err error) {
	switch p.section {
	case "", "NAME":
		return fault.Invalid(p.line, "expected NAME or ROWS, but found %s", fault.Quote(fields[0])).Advise("comments begin with *")
	case "OBJSENSE":
		return p.readSense(fields[0])
	case "OBJNAME":
		p.objectiveName = fields[0]
		return nil
	case "ENDATA":
		p.Notes.Add(p.line, "the text after ENDATA was ignored")
		return nil
	}
	if feature := unsupportedFeature(p.section); feature != "" {
		return fault.Unsupported(p.line, feature)
	}
	if p.fixed {
		if fields, err = p.fixedFields(fields[:0], line); err != nil {
			return err
		}
	}
	fields = p.withoutComment(fields)
	if len(fields) == 0 {
		return nil
	}
	switch p.section {
	case "ROWS", "LAZYCONS":
		return p.readRow(fields)
	case "COLUMNS":
		return p.readColumn(fields)
	case "BOUNDS":
		return p.readBound(fields)
	}
	return p.readSides(fields)
}

func (p *parser) readSense(word string) error {
	switch {
	case scan.OneOf(word, "MAX", "MAXIMIZE", "MAXIMISE"):
		p.Maximize = true
	case scan.OneOf(word, "MIN", "MINIMIZE", "MINIMISE"):
		p.Maximize = false
	default:
		return fault.Invalid(p.line, "OBJSENSE is %s", fault.Quote(word)).Advise("write MAX or MIN")
	}
	p.senseGiven = true
	return nil
}

// assemble turns the columns into rows, and settles what depends on several sections.
func (p *parser) assemble() error {
	if _, ok := p.freeRows[p.objectiveName]; !ok && p.objectiveName != "" {
		return fault.Invalid(p.line, "OBJNAME is %s, but no N row has that name", fault.Quote(p.objectiveName))
	}
	if err := p.transpose(); err != nil {
		return err
	}
	for i, r := range p.rows {
		if err := p.setSides(&p.Rows[i], r); err != nil {
			return err
		}
	}
	for j, c := range p.columns {
		v := &p.Variables[j]
		if numeral.IsNegative(v.Upper) && !c.hasLower {
			v.Lower = nil
			p.Notes.Add(c.upperLine, "%s has a negative upper bound and no lower bound, so its lower bound is -inf; some solvers keep 0, so state it with LO or MI", fault.Quote(v.Name))
		}
		if v.Integer && c.upperLine == 0 && !p.byLPSolve {
			p.boundInteger(v, c.hasLower)
		}
	}
	return nil
}

// boundInteger settles the upper bound of an integer variable for which the file gives none.
func (p *parser) boundInteger(v *draft.Variable, hasLower bool) {
	if hasLower {
		p.Notes.Add(0, "the integer variable %s has only a lower bound, so it has no upper one, as in Clp; glpsol takes 1", fault.Quote(v.Name))
		return
	}
	v.Upper = p.One
	p.Notes.Add(0, "the integer variable %s has no bounds, so it ranges over [0, 1], as in glpsol and Clp; a bound PL lifts that", fault.Quote(v.Name))
}
