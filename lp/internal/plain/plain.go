// Package plain is the one pass that turns LaTeX, Markdown and the symbols of
// typeset mathematics into lines of plain text.
package plain

import (
	"strings"

	"github.com/alloptima/alloptima/lp/internal/scan"
)

// Line is a line as its reader would see it on the page. A row of a LaTeX
// table is one Line, however many lines of the source it takes.
type Line struct {
	Number  int      // of the source line on which it begins
	Text    string   // with blanks between cells; a line without markup keeps its columns
	Cells   []string // trimmed; nil unless LaTeX or a Markdown table marks cells
	Heading bool     // a heading or a caption, or a comment that begins with #

	BelowRule bool // LaTeX draws a rule above it.
}

// Lines returns the lines of decoded text that are not blank. The rules of
// LaTeX and Markdown tables are left out, and those of plain text are kept.
func Lines(text string) []Line {
	c := converter{
		isLaTeX:  latexSign().MatchString(text),
		hasTable: strings.Contains(text, "|") && tableRule().MatchString(text),
	}
	firstLine := 1
	if start := strings.Index(text, `\begin{document}`); start >= 0 {
		firstLine = scan.LineAt(text, start)
		c.isDocument = true
	}
	for number, source := range scan.Lines(text) {
		if number >= firstLine {
			c.convert(number, source)
		}
	}
	c.endLine()
	return c.lines
}

// Head is [Lines] for the start of the text, which is enough to tell its layout.
func Head(text string) []Line {
	const most = 32 << 10
	if len(text) > most {
		text = strings.ToValidUTF8(text[:most], "")
	}
	return Lines(text)
}

// converter holds the state that markup carries from one source line to the next.
type converter struct {
	isLaTeX, isDocument bool
	hasTable            bool // The text has a Markdown table.
	tables              int  // This many LaTeX environments with rows are open.
	depth               int  // This many arguments of commands are open.
	number              int  // This source line is being read.

	lines []Line
	line  Line   // the line in the making
	cell  []byte // its last cell so far
}

func (c *converter) convert(number int, source string) {
	c.number = number
	if c.tables == 0 {
		if c.isMarkdownOnly(source) {
			return
		}
		source, c.line.Heading = cutBlockMarks(source)
	}
	source = symbols.Replace(withoutDollars(withoutInlineMarks(source)))
	cells := c.markdownCells(source)
	if cells == nil {
		c.expand(source)
	}
	for i, cell := range cells {
		if i > 0 {
			c.endCell()
		}
		c.expand(cell)
	}
	if c.tables == 0 {
		c.endLine()
	} else {
		c.write(" ")
	}
}

func (c *converter) write(s string) {
	if c.line.Number == 0 && strings.TrimSpace(s) != "" {
		c.line.Number = c.number
	}
	c.cell = append(c.cell, s...)
}

// lastByte returns the byte that was written last in this cell, or a blank.
func (c *converter) lastByte() byte {
	if len(c.cell) == 0 {
		return ' '
	}
	return c.cell[len(c.cell)-1]
}

func (c *converter) endCell() {
	c.line.Cells = append(c.line.Cells, strings.Join(strings.Fields(string(c.cell)), " "))
	c.cell = c.cell[:0]
}

func (c *converter) endLine() {
	if c.line.Cells == nil {
		c.line.Text = strings.TrimRight(string(c.cell), " \t")
	} else {
		c.endCell()
		c.line.Text = strings.TrimSpace(strings.Join(c.line.Cells, "  "))
	}
	if c.line.Number > 0 {
		c.lines = append(c.lines, c.line)
	}
	c.line = Line{}
	c.cell = c.cell[:0]
}

// symbols respells what package decode leaves alone, because a tool's file may
// have it in a name.
var symbols = strings.NewReplacer(
	"×", "*", "·", "*", "⋅", "*", "∗", "*", "∙", "*", "÷", "/",
	"…", "...", "⋯", "...", "⋮", "...", "→", "->", "⟶", "->", "≠", "!=",
	"ᵢ", "i", "ⱼ", "j", "ₖ", "k", "ₙ", "n", "ₘ", "m", "ₜ", "t", "ₐ", "a", "ₛ", "s", "ₚ", "p",
	"ℝ", "R", "ℤ", "Z", "ℕ", "N", "″", "''", "∊", "∈",
	"⎧", "{", "⎨", "{", "⎩", "{", "⎪", "{", "≷", " free ", "≶", " free ",
	"①", "(1)", "②", "(2)", "③", "(3)", "④", "(4)", "⑤", "(5)", "⑥", "(6)", "⑦", "(7)", "⑧", "(8)", "⑨", "(9)",
)
