package tableau

import (
	"slices"
	"strings"

	"github.com/alloptima/alloptima/internal/display"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/text"
)

// Text is the Printer for plain text. Marked entries stand in brackets.
type Text struct{ *text.Writer }

func (p Text) Name(name string) string { return p.Writer.Name(name) }
func (p Text) Heading(title string)    { p.Printf("\n%s\n", title) }

func (p Text) Say(depth int, sentence string) {
	indent := strings.Repeat("  ", depth)
	// Lines break after commas only, so that "x1 = 5" stays together.
	line := indent
	for i, phrase := range strings.SplitAfter(sentence, ", ") {
		if i > 0 && display.Width(line)+display.Width(phrase) > text.ProseWidth {
			p.Printf("%s\n", strings.TrimRight(line, " "))
			line = indent + "    "
		}
		line += phrase
	}
	p.Printf("%s\n", line)
}

func (p Text) Tableau(t *Tableau) {
	grid := text.NewTable(slices.Concat([]string{"Basic"}, t.Columns, []string{"RHS"})...).AlignLeft(0)
	basic := len(t.Rows) - 1
	for i, name := range t.Rows[:1+p.Opts.Rows(basic)] {
		cells := lists.Map(t.Row(i), p.Number)
		for c := range cells {
			if t.marks[[2]int{i, c}] {
				cells[c] = "[" + cells[c] + "]"
			}
		}
		grid.Add(slices.Insert(cells, 0, name)...)
		if i == 0 {
			grid.AddRule()
		}
	}
	p.Table(grid, basic, "row", "rows")
}
