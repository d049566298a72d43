package figure

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/scene"
)

// checkChart checks what every figure of ranges guarantees.
func checkChart(t *testing.T, f *Figure) {
	t.Helper()
	c := checker{t, f}
	c.page()
	c.texts()
	if size := f.scene.Size; f.options.Show == nil && (size.X > column+0.01 || size.Y > defaultHeight) {
		t.Errorf("the figure measures %v", size)
	}
	for _, bar := range slices.Concat(withClass(f, "range"), withClass(f, "price"), withClass(f, "value")) {
		for _, g := range f.scene.Groups {
			if slices.ContainsFunc(g.Texts, func(text scene.Text) bool { return text.Bounds().Overlaps(bar.Shapes[0].Path.Bounds()) }) {
				t.Errorf("the bar %q runs through the text of %s", bar.Title, g.Class)
			}
		}
	}
}

func titles(f *Figure, class string) string {
	return strings.Join(lists.Map(withClass(f, class), func(g scene.Group) string { return g.Title }), "; ")
}

// movingVariables reads off the whole graph which variables differ between optima.
func movingVariables(g *basisgraph.Graph) []string {
	moving := lists.Where(len(g.Solution.Model.Variables), func(j int) bool {
		differs := func(v basisgraph.Vertex) bool { return v.X[j].Cmp(g.Vertices[0].X[j]) != 0 }
		rises := func(direction []*big.Rat) bool { return direction[j].Sign() != 0 }
		return slices.ContainsFunc(g.Vertices, differs) || slices.ContainsFunc(slices.Concat(g.Rays, g.Lines), rises)
	})
	return lists.Map(moving, func(j int) string { return fmt.Sprint(j) })
}

func TestRangesOfRandomModels(t *testing.T) {
	for seed := range uint64(150) {
		shape := []oracle.Shape{{Variables: 3}, {Variables: 4, Rows: 6}, {Variables: 5}, {Variables: 3, Bits: 70}}[seed%4]
		g := explored(t, oracle.Random(seed, shape), nil)
		opts := render.FigureOptions{View: render.ViewRanges, Theme: render.Theme(seed % 2)}
		if seed%3 == 0 {
			opts.Width = columnWidth
		}
		f := sketch(t, g, opts)
		checkChart(t, f)
		got := lists.Map(withClass(f, "range"), func(bar scene.Group) string { return bar.Data["variable"] })
		slices.Sort(got)
		if g.Face != nil && !slices.Equal(got, movingVariables(g)) {
			t.Errorf("seed %d: the variables %v have bars, want %v", seed, got, movingVariables(g))
		}
	}
}

func TestBarsEndAtTheirValuesOnTheAxis(t *testing.T) {
	f := sketch(t, explored(t, example(t, "dispatch.lp"), nil), render.FigureOptions{View: render.ViewRanges})
	want := "gas_north_day: 150 to 350; gas_south_day: 50 to 250; import_day: 120 to 200; wind_east_night: 160 to 300; wind_west_night: 120 to 260"
	if got := titles(f, "range"); got != want {
		t.Errorf("the bars are %q", got)
	}
	if got := titles(f, "price"); got != "demand_night: 5 to 45; wind_line: −40 to 0" {
		t.Errorf("the prices are %q", got)
	}
	ticks := make(map[string]float64)
	for _, text := range withClass(f, "axis")[0].Texts {
		ticks[text.Line.String()] = text.At.X
	}
	bars := withClass(f, "range")
	if math.Abs(bars[2].Shapes[0].Path.Bounds().Max.X-ticks["200"])+math.Abs(bars[3].Shapes[0].Path.Bounds().Max.X-ticks["300"]) > 0.01 {
		t.Errorf("the bars miss the ticks %v", ticks)
	}
}

func TestManyRangesKeepTheWidest(t *testing.T) {
	text := "max\n 0 x1\nst\n x1 >= 0\nbounds\n"
	for j := 1; j <= 80; j++ {
		text += fmt.Sprintf(" x%d <= %d\n", j, j*j*j)
	}
	g := explored(t, parseModel(t, text+"end\n"), &basisgraph.Options{CountOnly: true})
	f := sketch(t, g, render.FigureOptions{View: render.ViewRanges})
	checkChart(t, f)
	bars := withClass(f, "range")
	left := 80 - len(bars)
	if bars[0].Data["variable"] != fmt.Sprint(left) || !strings.Contains(wording(withClass(f, "heading")...), fmt.Sprint(left, " left out")) {
		t.Errorf("the bars %s are headed %q", titles(f, "range"), wording(withClass(f, "heading")...))
	}
	f = sketch(t, g, render.FigureOptions{View: render.ViewRanges, Show: []int{1, 0, 79}})
	checkChart(t, f)
	if got := titles(f, "range"); got != "x1: 0 to 1; x2: 0 to 8; x80: 0 to 512000" || !strings.Contains(wording(f.scene.Groups...), "logarithmic") {
		t.Errorf("the chosen bars are %q", got)
	}
}

func TestRangesKeepNamesWhole(t *testing.T) {
	m := simplices(t, 3, 3, 4)
	names := append(slices.Clone(awkwardNames), strings.Repeat("flow_from_a_far_place_", 5))
	for j, name := range names {
		m.Variables[j].Name = name
	}
	f := sketch(t, explored(t, m, nil), render.FigureOptions{View: render.ViewRanges, DPI: 50})
	checkChart(t, f)
	for j, bar := range withClass(f, "range") {
		if got := strings.ReplaceAll(wording(bar), " ", ""); got != names[j]+"01" {
			t.Errorf("the bar of %q says %q", names[j], got)
		}
	}
	for format := range HTML + 1 {
		if bytes.Contains(written(t, f, format), []byte("<b>")) && format != PDF && format != PNG && format != TikZ {
			t.Errorf("a name became an element in format %d", format)
		}
	}
	dir := t.TempDir()
	save(t, dir, "f.tex", written(t, f, TikZ))
	save(t, dir, "paper.tex", []byte(`\documentclass{article}\usepackage{tikz}\begin{document}\input{f}\end{document}`))
	runTool(t, dir, "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "paper.tex")
}

func TestRangesOfAUniqueOptimum(t *testing.T) {
	m := parseModel(t, "max\n 3 x + 5 y\nst\n a: x <= 4\n b: 2 y <= 12\n c: 3 x + 2 y <= 18\nend\n")
	f := sketch(t, explored(t, m, nil), render.FigureOptions{View: render.ViewRanges})
	if got := titles(f, "range") + titles(f, "value") + " | " + titles(f, "price"); got != "x: 2; y: 6 | b: 1.5; c: 1" {
		t.Errorf("the figure has %q", got)
	}
}

func TestStoppedAnalysisIsMarked(t *testing.T) {
	g := explored(t, example(t, "dispatch.lp"), nil)
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	a, err := g.Face.Analyze(ended, &face.AnalysisOptions{RangesOnly: true})
	if err != nil {
		t.Fatal(err)
	}
	f, err := NewRanges(t.Context(), a, nil)
	if err != nil {
		t.Fatal(err)
	}
	if got := wording(withClass(f, "warning")...); got != "Incomplete: the search stopped before it had the ranges of 5 variables and 5 rows." {
		t.Errorf("the warning is %q", got)
	}
	written(t, f, HTML)
	if _, err := NewRanges(t.Context(), a, &render.FigureOptions{View: render.ViewBases}); !errors.Is(err, ErrView) {
		t.Errorf("the bases of an analysis give the error %v", err)
	}
}
