package layout

import (
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/grid"
	"github.com/alloptima/alloptima/lp/internal/scan"
	"github.com/alloptima/alloptima/lp/internal/tableau/cell"
	"github.com/alloptima/alloptima/lp/internal/tableau/label"
	"github.com/alloptima/alloptima/lp/internal/tableau/raw"
)

// table is the last section of a page, ready to be cut into columns.
type table struct {
	header     line
	neighbours []line // These further lines may hold headings.
	rows       []line
	costs      *line
	isUnnamed  bool // The header is made up.
}

// columns is a table that has been cut.
type columns struct {
	names      []string
	rhsHeading string
	rhsFirst   bool
	rows       []textRow
	notes      draft.Notes

	// cutCosts cuts a line that has fewer costs than there are variables.
	cutCosts func(line) ([]string, bool)
}

// read reads the last tableau of a page.
func (p *page) read(text string, m *draft.Model) (*raw.Tableau, error) {
	tab, err := p.lastTable()
	if err != nil {
		return nil, err
	}
	c, err := p.cutColumns(tab)
	if err != nil {
		return nil, err
	}
	if len(c.names) > fault.MaxColumns {
		return nil, fault.TooMany(tab.header.Number, "variables", fault.MaxColumns)
	}
	if tab.isUnnamed {
		m.Notes.Add(tab.header.Number, "there is no header, so the columns were read as x1, x2, ... and the RHS")
	}
	m.Notes = append(m.Notes, c.notes...)
	rows, err := lastIteration(c)
	if err != nil {
		return nil, err
	}
	if len(rows) < len(c.rows) || p.matrices > 1 || p.hasEarlierTableau() {
		noteLast(rows[0].line, &m.Notes)
	}
	t := &raw.Tableau{Names: c.names, Line: tab.header.Number, Titles: p.titles(), IsUnnamed: tab.isUnnamed}
	noteRemarks(t, rows, &m.Notes)
	noteMissingRHS(text, t.Line, rows, &m.Notes)
	if err := p.parse(tab, c, rows, t, m); err != nil {
		return nil, err
	}
	if isCondensed(t) {
		return t, expandCondensed(t, c.rhsHeading, rows, &m.Notes)
	}
	hasValueFirst := c.rhsFirst && c.rhsHeading == "" && len(rows) > 1 && rows[1].isEquation && rows[0].labels == nil
	if hasValueFirst {
		t.Style = raw.ValueFirst
	}
	return t, nil
}

// parse fills in the rows and the costs of the tableau.
func (p *page) parse(tab *table, c *columns, rows []textRow, t *raw.Tableau, m *draft.Model) (err error) {
	if tab.costs != nil {
		costs, err := c.costRow(*tab.costs)
		if err != nil {
			return err
		}
		rows = append(slices.Clip(rows), costs)
	}
	t.Rows, err = parseRows(rows, p.separator == ';', t, m)
	if err == nil && tab.costs != nil {
		last := len(rows) - 1
		t.Costs = new(t.Rows[last])
		t.Rows = t.Rows[:last]
	}
	return err
}

// hasEarlierTableau reports whether an earlier header has rows of its own, and not just costs.
func (p *page) hasEarlierTableau() bool {
	n := len(p.sections)
	return n > 1 && scan.Count(p.lines[p.sections[0].to:p.sections[n-1].from], func(l line) bool { return l.isRow }) > 1
}

func (p *page) lastTable() (*table, error) {
	if p.sections == nil {
		return p.unnamedTable()
	}
	s := p.sections[len(p.sections)-1]
	t := &table{header: p.lines[s.header], rows: p.rowsFrom(s.to)}
	for i := max(0, s.header-headingLines); i < min(len(p.lines), s.to+2); i++ {
		if i != s.header && !p.lines[i].isRow {
			t.neighbours = append(t.neighbours, p.lines[i])
		}
	}
	t.settleLetterM()
	p.findCosts(t)
	if len(t.rows) == 0 {
		return nil, fault.Invalid(t.header.Number, "the header has no rows below it, so the file may be truncated")
	}
	return t, nil
}

// unnamedTable gives a bare matrix a header.
func (p *page) unnamedTable() (*table, error) {
	first := slices.IndexFunc(p.lines, func(l line) bool { return l.isRow && scan.Count(l.words, word.isNumber) >= 2 })
	if first < 0 {
		return nil, noTableau()
	}
	t := &table{rows: p.rowsFrom(first), isUnnamed: true}
	t.header.Number = t.rows[0].Number
	from, to := longestRun(t.rows[0].words)
	if p.separator == '|' { // Bars may frame the rows.
		words := t.rows[0].words
		for from < to && words[from].Text == "" {
			from++
		}
		for from < to && words[to-1].Text == "" {
			to--
		}
	}
	if to-from < 2 {
		return nil, noTableau()
	}
	names := append(numberedNames(to-from-1), "RHS")
	if p.separator != grid.Blanks {
		names = append(make([]string, from), names...)
	}
	for _, name := range names {
		t.header.words = append(t.header.words, word{grid.Word{Text: name}, cell.KindOf(name)})
	}
	return t, nil
}

// settleLetterM makes M a name if the header has it, as in books whose objective is M.
func (t *table) settleLetterM() {
	if !slices.ContainsFunc(t.header.words, func(w word) bool { return w.kind == cell.LoneM }) {
		return
	}
	for _, l := range append([]line{t.header}, t.rows...) {
		for k, w := range l.words {
			if w.kind == cell.LoneM {
				l.words[k].kind = cell.Text
			}
		}
	}
}

// cutColumns cuts a table by its separator. Tabs may only be there for alignment.
func (p *page) cutColumns(t *table) (*columns, error) {
	if p.separator == grid.Blanks {
		return cutAligned(t)
	}
	c, err := cutDelimited(t)
	if err == nil || p.separator != '\t' && p.separator != '|' {
		return c, err
	}
	lines := make([]grid.Line, len(p.lines))
	for i, l := range p.lines {
		lines[i] = l.Line
	}
	aligned := &page{}
	aligned.cut(lines, grid.Blanks)
	other, otherErr := aligned.lastTable()
	if otherErr != nil || other.isUnnamed != t.isUnnamed || len(other.rows) != len(t.rows) {
		return nil, err
	}
	other.ignorePlaces()
	if c, otherErr := cutAligned(other); otherErr == nil {
		*t = *other
		return c, nil
	}
	return nil, err
}

// ignorePlaces says that where a word stands tells nothing of its column.
func (t *table) ignorePlaces() { t.header.Text += "\t" }

// hasPlaces reports whether the words stand where their writer saw them. With tabs, that depends on the editor.
func (t *table) hasPlaces() bool {
	hasTab := func(l line) bool { return strings.Contains(l.Text, "\t") }
	return !t.isUnnamed && !hasTab(t.header) && !slices.ContainsFunc(t.rows, hasTab)
}

// noteRemarks tells of text among and below the rows.
func noteRemarks(t *raw.Tableau, rows []textRow, notes *draft.Notes) {
	for _, title := range t.Titles {
		switch {
		case title.Number <= rows[0].line, strings.HasPrefix(title.Text, commentMark):
		case title.Number < rows[len(rows)-1].line:
			notes.Add(title.Number, "this line among the rows was read as a remark, and ignored")
			t.HasRemark = true
		default:
			notes.Add(title.Number, "the text below the tableau was ignored")
			return
		}
	}
}

func noteMissingRHS(text string, headerLine int, rows []textRow, notes *draft.Notes) {
	hasRHS := func(r textRow) bool { return r.rhs != "" }
	last := rows[len(rows)-1]
	endsFile := last.line == scan.LineAt(text, len(text))
	switch {
	case !slices.ContainsFunc(rows, hasRHS):
		notes.Add(headerLine, "the whole RHS column is empty, and was read as 0")
	case !hasRHS(last) && endsFile && !mayLackRHS(last.labels):
		notes.Add(last.line, "the file ends without this row's RHS, which was read as 0; check that the file is not truncated")
	}
}

// mayLackRHS reports whether a row is one that books print without a right-hand side.
func mayLackRHS(labels []string) bool {
	o, _ := label.FindObjective(labels)
	return o.Reduced || o.Zj
}
