package tableau

import (
	"bufio"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/render/internal/latex"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
)

// LaTeX is the Printer for a fragment that needs no package. Marked entries are boxed.
type LaTeX struct{ *bufio.Writer }

func (LaTeX) Name(name string) string  { return "$" + latex.Name(name) + "$" }
func (LaTeX) Number(x *big.Rat) string { return "$" + latexNumber(x) + "$" }

// latexNumber rounds a number that no line would hold.
func latexNumber(x *big.Rat) string {
	const longest = 200 // bits
	if x.Num().BitLen() <= longest && x.Denom().BitLen() <= longest {
		return latex.Rat(x)
	}
	digits, exponent, scaled := strings.Cut(output.Rounded(x), "e")
	if scaled {
		digits += `\cdot10^{` + strings.TrimPrefix(exponent, "+") + `}`
	}
	return `{\approx}` + digits
}

func (l LaTeX) Heading(text string) {
	fmt.Fprintf(l, "\\medskip\\noindent\\textbf{%s}\\par\\nopagebreak\n", text)
}

// Say keeps its lines short: TeX reads a line into a buffer of fixed size.
func (l LaTeX) Say(depth int, sentence string) {
	fmt.Fprintf(l, "\\noindent%s %s\\par\n", strings.Repeat(`\quad`, depth), strings.ReplaceAll(sentence, "$, $", "$,\n$"))
}

// A tableau is set in panels that fit a page.
const (
	panelRows  = 32
	panelWidth = 56 // characters
)

// latexColumns returns the cells by column, each under its heading, and about
// how many characters wide each column is.
func (t *Tableau) latexColumns() (grid [][]string, widths []int) {
	grid = lists.Map(t.Columns, func(name string) []string { return []string{latex.Name(name)} })
	grid = append(grid, []string{`\mbox{RHS}`})
	widths = append(lists.Map(t.Columns, func(name string) int { return len(name) }), len("RHS"))
	for i := range t.Rows {
		for c, x := range t.Row(i) {
			cell := latexNumber(x)
			if t.marks[[2]int{i, c}] {
				cell = `\fbox{$` + cell + `$}`
			}
			grid[c] = append(grid[c], cell)
			digits := max(x.Num().BitLen(), x.Denom().BitLen())*3/10 + 2
			widths[c] = max(widths[c], min(digits, panelWidth))
		}
	}
	return grid, widths
}

func (l LaTeX) Tableau(t *Tableau) {
	labels := append([]string{`\mbox{Basic}`, t.Rows[0]}, lists.Map(t.Rows[1:], latex.Name)...)
	grid, widths := t.latexColumns()
	for left, right := 0, 0; left < len(grid); left = right {
		for width := 0; right < len(grid) && (right == left || width+widths[right]+2 <= panelWidth); right++ {
			width += widths[right] + 2
		}
		layout := strings.Repeat("r", right-left)
		if right == len(grid) && right-left > 1 {
			layout = layout[1:] + "|r"
		}
		for rows := range slices.Chunk(lists.Indexes(len(labels))[1:], panelRows) {
			fmt.Fprintf(l, "\\[\\renewcommand{\\arraystretch}{1.25}\\begin{array}{l|%s}\n", layout)
			for _, i := range slices.Concat([]int{0}, rows) {
				l.WriteString("{" + labels[i] + "}") // The braces keep \\ from reading a [ or *.
				for _, column := range grid[left:right] {
					l.WriteString(" & " + column[i])
				}
				l.WriteString(` \\`)
				if i <= 1 {
					l.WriteString(` \hline`)
				}
				l.WriteByte('\n')
			}
			l.WriteString("\\end{array}\\]\n")
		}
	}
}
