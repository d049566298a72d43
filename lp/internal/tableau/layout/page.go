package layout

import (
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/grid"
	"github.com/alloptima/alloptima/lp/internal/plain"
	"github.com/alloptima/alloptima/lp/internal/scan"
	"github.com/alloptima/alloptima/lp/internal/tableau/cell"
	"github.com/alloptima/alloptima/lp/internal/tableau/label"
)

// page is a text that may hold tables, with its lines sorted into rows, headers and remarks.
type page struct {
	separator byte
	lines     []line
	sections  []section
	matrices  int // This many arrays in brackets were found, and only the last is among the lines.
}

// section is a header with the rows below it. Its numbers are indices of lines.
type section struct {
	header   int // the line that names the variables
	from, to int // [from, to) are the lines without numbers around it

	description header
}

// headingLines is the most lines that the headings of a table may take.
const headingLines = 4

func newPage(source []plain.Line) *page {
	p := &page{}
	var lines []grid.Line
	lines, p.matrices = unfoldMatrix(grid.Collect(withBars(source), len(source)))
	p.cut(lines, chooseSeparator(lines))
	if p.onlyGroups() {
		p.cut(lines, grid.Blanks)
	}
	return p
}

func (p *page) cut(lines []grid.Line, separator byte) {
	p.separator = separator
	p.lines = make([]line, len(lines))
	p.sections = nil
	from := 0
	for i, l := range lines {
		p.lines[i] = cutLine(l, separator)
		if p.lines[i].isRow {
			p.findHeader(max(from, i-headingLines), i)
			from = i + 1
		}
	}
}

// onlyGroups reports whether the separator merely groups the columns of aligned
// text, as the bars of "Basis | x1 x2 | RHS" do.
func (p *page) onlyGroups() bool {
	if p.separator != '|' && p.separator != '\t' {
		return false
	}
	isGroup := func(w word) bool {
		names := strings.Fields(w.Text)
		return scan.Count(names, label.IsSymbol) > 1 && label.Heading(w.Text) == label.Unknown
	}
	first := slices.IndexFunc(p.lines, func(l line) bool { return l.isRow })
	return slices.ContainsFunc(p.lines[max(0, first-headingLines):max(0, first)], func(l line) bool {
		return len(l.words) > 1 && slices.ContainsFunc(l.words, isGroup)
	})
}

// header is what a line has of a header.
type header struct {
	cells, symbols int
	namesRHS       bool
	isProse        bool
}

func describeHeader(l line) (h header) {
	numbers := 0
	for _, w := range l.words {
		switch {
		case w.kind == cell.Blank:
			continue
		case w.isNumber():
			numbers++
		case label.IsSymbol(w.Text):
			h.symbols++
		}
		h.cells++
		h.namesRHS = h.namesRHS || label.Heading(w.Text) == label.RHS || h.cells > 2 && label.MayBeRHS(w.Text)
		h.isProse = h.isProse || label.IsOfProse(w.Text) || strings.HasSuffix(w.Text, ",")
	}
	isStatement := hasInequality(l.Text) || numbers > 1 || strings.Contains(l.Text, " + ") || l.isEquation()
	h.isProse = isStatement || h.isProse && (!h.namesRHS || h.symbols < 2)
	return h
}

// findHeader opens a section if one of the lines [from, to) names the columns of the row that follows them.
func (p *page) findHeader(from, to int) {
	width := p.lines[to].width()
	var first header
	if p.sections != nil {
		first = p.sections[0].description
	}
	var best header
	found := -1
	for i := from; i < to; i++ {
		h := describeHeader(p.lines[i])
		const unheaded = 3 // Numbered labels, the RHS and a ratio may lack headings on this line.
		isWide := h.cells >= 2 && (h.cells >= width-1 || h.cells >= width-unheaded && (h.symbols >= 2 || h.namesRHS))
		isLikeFirst := 3*h.symbols >= 2*first.symbols && 2*h.cells > first.cells
		isBetter := h.symbols > best.symbols || h.symbols == best.symbols && h.cells >= best.cells
		if isWide && isLikeFirst && isBetter && !h.isProse {
			best = h
			found = i
		}
	}
	if found >= 0 {
		p.sections = append(p.sections, section{found, from, to, best})
	}
}

// hasTable reports whether the page surely holds a tableau under a header.
func (p *page) hasTable() bool {
	if p.sections == nil {
		return false
	}
	s := p.sections[len(p.sections)-1]
	rows := p.rowsFrom(s.to)
	if slices.ContainsFunc(rows, func(l line) bool { return hasInequality(l.Text) }) {
		return false
	}
	h := describeHeader(p.lines[s.header])
	isWide := func(l line) bool { return l.width() >= 3 }
	if h.namesRHS && (h.cells >= 3 && !strings.Contains(rows[0].Text, " + ") || scan.Count(rows, isWide) >= 2) {
		return true
	}
	return h.symbols >= 2 && slices.ContainsFunc(rows, isWide)
}

// isPlainlyTable reports whether the table is too plain to be a part of a model:
// it has several full rows and no relations, and the text is not a program's.
func (p *page) isPlainlyTable() bool {
	below := p.lines[p.sections[len(p.sections)-1].header:]
	isFull := func(l line) bool {
		return l.isRow && scan.Count(l.words, word.isNumber) >= 3 && !strings.Contains(l.Text, " + ")
	}
	hasRelation := func(l line) bool { return l.isRow && strings.ContainsAny(l.Text, "<>") && l.width() < 3 }
	endsStatement := func(l line) bool { return senseWord().MatchString(l.Text) && strings.HasSuffix(l.Text, ";") }
	return scan.Count(below, isFull) >= 2 && !slices.ContainsFunc(below, hasRelation) && !slices.ContainsFunc(p.lines, endsStatement)
}

// rowsFrom returns the rows among the lines from the given one on.
func (p *page) rowsFrom(start int) []line {
	return slices.DeleteFunc(slices.Clone(p.lines[start:]), func(l line) bool { return !l.isRow })
}

// titles returns the lines that are neither rows nor headers.
func (p *page) titles() []grid.Line {
	isHeader := map[int]bool{}
	for _, s := range p.sections {
		isHeader[s.header] = true
	}
	var titles []grid.Line
	for i, l := range p.lines {
		if !l.isRow && !isHeader[i] {
			titles = append(titles, l.Line)
		}
	}
	return titles
}

// noTableau is the fault of a text without rows.
func noTableau() error {
	return fault.Invalid(1, "no tableau was found").
		Advise("give it a header of variable names that ends in RHS, or begin with its numbers of rows and columns")
}
