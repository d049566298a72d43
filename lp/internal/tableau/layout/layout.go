// Package layout holds one grammar for each way of writing a tableau down. All
// of them give a [raw.Tableau].
package layout

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/grid"
	"github.com/alloptima/alloptima/lp/internal/plain"
	"github.com/alloptima/alloptima/lp/internal/scan"
	"github.com/alloptima/alloptima/lp/internal/tableau/cell"
	"github.com/alloptima/alloptima/lp/internal/tableau/raw"
)

// Read finds the layout of the text, and reads its last tableau. The model
// lends its table of numbers, and takes the notes.
func Read(text string, m *draft.Model) (*raw.Tableau, error) {
	if sizeLine := paperSizeLine(text); sizeLine > 0 {
		// A sparse row can pass for the paper's size line, and a title for a header.
		t, err := readPaper(text, sizeLine, m)
		if err == nil || !newPage(plain.Head(text)).hasTable() {
			return t, err
		}
		m.Notes = nil
	}
	lines := plain.Lines(text)
	const mostLines = fault.MaxRows + format.HeadLines
	if len(lines) >= mostLines {
		return nil, fault.TooMany(lines[fault.MaxRows].Number, "rows", fault.MaxRows)
	}
	restoreTabs(lines, text)
	p := newPage(lines)
	if !p.hasTable() {
		if s := findSystem(lines); s != nil {
			return s.read(m)
		}
	}
	t, err := p.read(text, m)
	if err == nil && t.IsUnnamed {
		markRuledOff(t.Rows, lines)
	}
	return t, err
}

// markRuledOff marks the first or the last row, if the only rule between rows is beside it.
func markRuledOff(rows []raw.Row, lines []plain.Line) {
	var rules []int // Each has this many rows above it.
	above := 0
	for _, l := range lines {
		if (l.BelowRule || isRule(l)) && 0 < above && above < len(rows) {
			rules = append(rules, above)
		}
		if HasNumbers(l.Text) {
			above++
		}
	}
	if len(rules) != 1 || above != len(rows) || len(rows) < 3 {
		return
	}
	rows[0].IsRuledOff = rules[0] == 1
	rows[len(rows)-1].IsRuledOff = rules[0] == len(rows)-1
}

func isRule(l plain.Line) bool { return strings.Trim(l.Text, "-_=─━+|┼ \t") == "" }

// Signs are what the start of a text shows of a tableau.
type Signs struct {
	HasTableau bool // It has a table under a header, an array, or equations with an objective.
	// ResemblesModel is set where a reader of models could mistake the text: the
	// tableau is one of equations, or stands below its model.
	ResemblesModel bool
}

// Look returns the signs at the start of a text.
func Look(text string) Signs {
	lines := plain.Head(text)
	p := newPage(lines)
	switch {
	case p.hasTable():
		above := p.lines[:p.sections[0].header]
		statesModel := func(l line) bool { return hasInequality(l.Text) || senseWord().MatchString(l.Text) }
		return Signs{HasTableau: true, ResemblesModel: p.isPlainlyTable() && slices.ContainsFunc(above, statesModel)}
	case findSystem(lines) != nil:
		return Signs{HasTableau: true, ResemblesModel: true}
	}
	hasRelations := slices.ContainsFunc(lines, func(l plain.Line) bool { return hasInequality(l.Text) })
	hasArray := p.matrices > 0 || scan.Count(lines, isMatrixRow) >= 2
	return Signs{HasTableau: hasArray && !hasRelations}
}

// isMatrixRow reports whether markup has cut a line into several cells, all of them numbers.
func isMatrixRow(l plain.Line) bool {
	isOther := func(text string) bool { return cell.KindOf(text) != cell.Number }
	return len(l.Cells) >= 3 && !slices.ContainsFunc(l.Cells, isOther)
}

// IsPaper reports whether a text begins as the paper's layout does.
func IsPaper(text string) bool { return paperSizeLine(text) > 0 }

// HasNumbers reports whether a line has several numbers, however they are separated.
func HasNumbers(line string) bool { return countNumbers(line) >= 2 }

func countNumbers(line string) (n int) {
	for text := range strings.FieldsFuncSeq(line, grid.IsBreak) {
		if cell.KindOf(text) == cell.Number {
			n++
		}
	}
	return n
}

// inequality matches a relation, and neither an arrow nor a pivot marked <2>.
var inequality = scan.NewPattern(`[<>] ?=|=[<>]|\pL\w* ?> ?-?\d|\pL\w* ?< ?(?: -)?\d[\d./]*(?:$|[ ,;])`)

func hasInequality(text string) bool {
	return strings.ContainsAny(text, "<>") && inequality().MatchString(text)
}

// restoreTabs puts back the tabs at the ends of lines, which stand for empty cells.
func restoreTabs(lines []plain.Line, text string) {
	for number, source := range scan.Lines(text) {
		for len(lines) > 0 && lines[0].Number < number {
			lines = lines[1:]
		}
		if len(lines) > 0 && lines[0].Number == number {
			end := source[len(strings.TrimRight(source, " \t")):]
			lines[0].Text += strings.ReplaceAll(end, " ", "")
		}
	}
}

// withBars yields the lines, with bars between the cells that LaTeX or Markdown marked.
func withBars(lines []plain.Line) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for _, l := range lines {
			text := l.Text
			switch {
			case l.Cells != nil:
				text = strings.Join(l.Cells, " | ")
			case l.Heading:
				text = commentMark + text
			}
			if !yield(l.Number, text) {
				return
			}
		}
	}
}

// commentMark begins a line that is a heading or a comment, and so no row.
const commentMark = "# "

// numberedNames stands in for the names of n columns.
func numberedNames(n int) []string {
	names := make([]string, n)
	for j := range names {
		names[j] = "x" + strconv.Itoa(j+1)
	}
	return names
}

// textRow is a row of a table, cut into its labels and its entries.
type textRow struct {
	line    int
	labels  []string
	entries []string // one for each variable
	rhs     string

	basicCost  string // under CB
	isEquation bool   // An equals sign ties a label to the entries.
}

// parseRows reads the entries as numbers, and tells the tableau of its decimals.
func parseRows(rows []textRow, semicolons bool, t *raw.Tableau, m *draft.Model) ([]raw.Row, error) {
	reader := cell.NewReader(m)
	for _, r := range rows {
		for _, text := range r.entries {
			reader.See(text, r.line)
		}
		reader.See(r.rhs, r.line)
	}
	if err := reader.Settle(semicolons); err != nil {
		return nil, err
	}
	parsed := make([]raw.Row, len(rows))
	for i, r := range rows {
		row, err := r.parse(reader)
		if err != nil {
			return nil, err
		}
		parsed[i] = row
	}
	t.Decimals = reader.List
	return parsed, nil
}

func (r textRow) parse(reader *cell.Reader) (row raw.Row, err error) {
	row = raw.Row{Line: r.line, Labels: r.labels, LacksRHS: cell.KindOf(r.rhs) == cell.Blank}
	for j, text := range r.entries {
		value, timesM, err := reader.Parse(text, r.line)
		if err != nil {
			return row, err
		}
		if value.Sign() != 0 {
			row.Terms = append(row.Terms, draft.Term{Variable: j, Coefficient: value})
		}
		if timesM != nil && timesM.Sign() != 0 {
			row.BigM.Terms = append(row.BigM.Terms, draft.Term{Variable: j, Coefficient: timesM})
		}
	}
	if r.basicCost != "" {
		row.BasicCost, _, err = reader.Parse(r.basicCost, r.line)
		if err != nil {
			return row, err
		}
	}
	row.RHS, row.BigM.RHS, err = reader.Parse(r.rhs, r.line)
	return row, err
}

// noteLast says that earlier tableaux were passed over.
func noteLast(line int, notes *draft.Notes) {
	notes.Add(line, "the file has several tableaux, and the last, which begins here, was read")
}
