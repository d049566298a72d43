package dot

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/render/internal/diagram"
	"github.com/alloptima/alloptima/render/internal/label"
)

// These give each kind of edge its style, and the legend a likeness of it. A legend
// of real edges would be laid out with the graph, and counted as part of it.
var (
	lineStyles  = [...]string{basisgraph.AlternateEdge: "solid", basisgraph.DegenerateEdge: "dashed", basisgraph.DualEdge: "dotted"}
	lineSamples = [...]string{basisgraph.AlternateEdge: "——", basisgraph.DegenerateEdge: "– – –", basisgraph.DualEdge: "· · · ·"}
)

// footer returns the graph's label, which is a table: the title, the kinds of pivot
// that are drawn, the remarks, and the closing lines.
func (d *writer) footer(remarks, closing []label.Line) string {
	rows := paragraphs("<b>%s</b>", label.Words(d.Title))
	if d.Legend {
		for kind, used := range d.kinds {
			if used {
				color := d.color(diagram.KindColors()[kind], `"black"`)
				rows = append(rows, fmt.Sprintf("<font color=%s>%s  %v pivot</font>", color, lineSamples[kind], basisgraph.Kind(kind)))
			}
		}
		rows = append(rows, paragraphs("<font color="+d.color(0x555C66, `"black"`)+">%s</font>", remarks...)...)
	}
	rows = append(rows, paragraphs("%s", closing...)...)
	if len(rows) == 0 {
		return `""`
	}
	var b strings.Builder
	b.WriteString(`<<table border="0" cellspacing="0" cellpadding="1"><tr><td height="8"></td></tr>`)
	for _, row := range rows {
		b.WriteString("\n\t\t<tr><td>" + row + "</td></tr>")
	}
	return b.String() + "</table>>"
}

// paragraphs wraps and escapes lines, and puts each part into a format.
func paragraphs(format string, lines ...label.Line) []string {
	escape := strings.NewReplacer(`\`, `\\`, "&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", label.Minus, "-")
	var rows []string
	for _, line := range lines {
		for _, part := range wrap(line.String()) {
			rows = append(rows, fmt.Sprintf(format, escape.Replace(part)))
		}
	}
	return rows
}

// wrap breaks text at spaces, and within a word only if that is longer than a line.
func wrap(text string) []string {
	const width = 72
	var lines []string
	for word := range strings.FieldsSeq(text) {
		for piece := range slices.Chunk([]rune(word), width) {
			last := len(lines) - 1
			if last >= 0 && utf8.RuneCountInString(lines[last])+1+len(piece) <= width {
				lines[last] += " " + string(piece)
			} else {
				lines = append(lines, string(piece))
			}
		}
	}
	return lines
}
