package figure

import (
	"bytes"
	"html"
	"slices"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/render"
)

func TestGraphvizRendersEveryNodeAndEdge(t *testing.T) {
	m := example(t, "example1.txt")
	names := awkwardNames[:6]
	for j, name := range names {
		m.Variables[j].Name = name
	}
	g := explored(t, m, nil)
	title := `&lt;i> \N <br/> "t"`
	for layout := render.LayoutDot; layout <= render.LayoutCirco; layout++ {
		f := sketch(t, g, render.FigureOptions{Layout: layout, View: render.ViewBases, Labels: render.LabelsBasic, Title: title})
		svg := string(written(t, f, SVG))
		if nodes, edges := strings.Count(svg, `class="node basis`), strings.Count(svg, `class="edge pivot`); nodes != 6 || edges != 9 {
			t.Errorf("%v draws %d bases and %d pivots", layout, nodes, edges)
		}
		for _, text := range append(slices.Clone(names), title, "CPF 4", "degenerate pivot") {
			if !strings.Contains(html.UnescapeString(svg), text) || strings.Contains(svg, "<b>") {
				t.Errorf("%v does not keep %q as text", layout, text)
			}
		}
		if f.Write(new(bytes.Buffer), PDF) == nil {
			t.Errorf("%v writes a PDF", layout)
		}
	}
}
