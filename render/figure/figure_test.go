package figure

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/render"
)

func TestWhatFiguresSay(t *testing.T) {
	small := func(name string) *lp.Model {
		m, err := lp.ReadFile(oracle.Testdata(t, "small", name+".lp"), nil)
		if err != nil {
			t.Fatal(err)
		}
		return m
	}
	type options = render.FigureOptions
	for _, c := range []struct {
		name     string
		model    *lp.Model
		search   basisgraph.Options
		options  options
		view     render.View
		has, not []string
	}{
		{name: "paper", model: example(t, "example1.txt"), view: render.ViewBases,
			has: []string{"x1\u2009x3\u2009x4\u2009x5", "+x2 −x5", "CPF 4 (5, 5, 5, 0, 0, 5, 0)", "degenerate pivot", "4 CPFs, 6 bases"}, not: []string{"dual pivot", "ncomplete"}},
		{name: "nonbasic", model: example(t, "example1.txt"), options: options{Labels: render.LabelsNonbasic}, view: render.ViewBases, has: []string{"x2\u2009x6\u2009x7"}},
		{name: "bare", model: example(t, "example1.txt"), view: render.ViewBases, not: []string{"x", "pivot", "bases"},
			options: options{Labels: render.LabelsNumbers, EdgeLabels: render.Off, Legend: render.Off, Caption: render.Off}},
		{name: "shown", model: example(t, "example1.txt"), options: options{Show: []int{1, 2}, Title: "Ties"}, view: render.ViewBases, has: []string{"Ties", "(0, 10)", "(x2, x3)"}},
		{name: "tree", model: example(t, "example1.txt"), options: options{SearchTree: true}, view: render.ViewBases, has: []string{"1st", "6th", "search tree"}},
		{name: "duals", model: example(t, "pyramid.lp"), options: options{ColorByDual: true}, view: render.ViewBases, has: []string{"· D2", "unique", "dual pivot"}},
		{name: "feasible", model: small("redundant-bounds"), search: basisgraph.Options{Bases: basisgraph.Feasible}, view: render.ViewBases, has: []string{"not optimal", "4 of them optimal"}},
		{name: "merged", model: example(t, "transport-ties.lp"), options: options{View: render.ViewCPFs}, view: render.ViewCPFs, has: []string{"merges the bases", "44 CPFs, 358 bases"}},
		{name: "cut short", model: example(t, "transport-ties.lp"), search: basisgraph.Options{MaxBases: 9}, options: options{View: render.ViewBases, Legend: render.Off, Caption: render.Off},
			view: render.ViewBases, has: []string{"Incomplete: 9 of at least"}},
		{name: "product", model: simplices(t, 2, 3, 2, 3, 2, 6), view: render.ViewFactors, has: []string{"2^3 × 3^2 × 6 CPFs", "432 CPFs", "segment", "triangle", "5-simplex"}},
		{name: "counted", model: simplices(t, 2, 3), search: basisgraph.Options{CountOnly: true}, view: render.ViewFactors, has: []string{"2 × 3 CPFs"}},
		{name: "large factor", model: simplices(t, 2, 3, 70), view: render.ViewFactors, has: []string{"69-simplex, 70 CPFs x6, x7", "420 CPFs"}, not: []string{"Incomplete"}},
		{name: "dual solutions", model: example(t, "shifts.lp"), options: options{View: render.ViewDuals}, view: render.ViewDuals, has: []string{"early 2 2 2 2 3 5 5 6 6", "no other differs", "11 bases"}},
		{name: "some dual solutions", model: example(t, "shifts.lp"), search: basisgraph.Options{MaxBases: 4}, options: options{View: render.ViewDuals}, view: render.ViewDuals, has: []string{"Incomplete", "not with all their pivots"}},
		{name: "blocks", model: example(t, "plants.lp"), options: options{View: render.ViewBlocks}, view: render.ViewBlocks, has: []string{"4 blocks: 2^2 × 3^2 bases", "x1, x2, y1, y2", "dual pivot"}},
		{name: "large block", model: simplices(t, 2, 70), options: options{View: render.ViewBlocks}, view: render.ViewBlocks, has: []string{"70 bases, alternate pivots x3, x4"}},
		{name: "ranges of a partial graph", model: example(t, "transport-ties.lp"), search: basisgraph.Options{MaxBases: 9}, view: render.ViewRanges, has: []string{"the graph is incomplete"}},
		{name: "no block", model: parseModel(t, "max\n x\nst\n x <= 1\nend"), options: options{View: render.ViewBlocks}, view: render.ViewBlocks, has: []string{"one basis"}},
		{name: "hidden edges", model: simplices(t, 2, 2, 2), options: options{View: render.ViewCPFs}, view: render.ViewCPFs, has: []string{"hidden edge"}},
		{name: "infeasible", model: small("infeasible"), view: render.ViewRegion, has: []string{"Infeasible", "c1", "c2"}},
		{name: "unbounded", model: small("unbounded"), view: render.ViewRegion, has: []string{"Unbounded", "goes on for ever"}},
		{name: "nothing to draw", model: parseModel(t, "max\n a + b + c + d\nst\n a - b <= 1\nend"), options: options{Caption: render.Off}, view: render.ViewBases, has: []string{"Unbounded"}},
		{name: "tableau", model: example(t, "example1.txt"), options: options{View: render.ViewRegion}, view: render.ViewRegion, has: []string{"CPF 1 (0, 0, 10)", "(x1, x2, x3)"}},
		{name: "nearly parallel rays", model: oracle.Random(251, oracle.Shape{Variables: 3, Bits: 70}), options: options{View: render.ViewRegion}, view: render.ViewRegion},
		{name: "narrow", model: example(t, "product.lp"), options: options{Width: 20 * render.Millimeter, View: render.ViewFactors, Title: strings.Repeat("w", 40)}, view: render.ViewFactors},
		{name: "beyond floats", model: parseModel(t, "max\n x + y\nst\n x + y <= 3e400\n x <= 1e400\nend"), options: options{View: render.ViewRegion}, view: render.ViewRegion, has: []string{"(10^400, 2×10^400)"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			f := sketch(t, explored(t, c.model, &c.search), c.options)
			if f.View() != c.view {
				t.Errorf("the view is %v, want %v", f.View(), c.view)
			}
			checkFigure(t, f)
			text := wording(f.scene.Groups...)
			for _, want := range c.has {
				if !strings.Contains(text, want) {
					t.Errorf("%q is not in %q", want, text)
				}
			}
			for _, unwanted := range c.not {
				if strings.Contains(text, unwanted) {
					t.Errorf("%q is in %q", unwanted, text)
				}
			}
		})
	}
}

func TestPathThroughALargeGraph(t *testing.T) {
	g := explored(t, example(t, "transport-ties.lp"), nil)
	path, err := g.Path([]int{len(g.Bases) - 1}, []int{0})
	if err != nil {
		t.Fatal(err)
	}
	f := sketch(t, g, render.FigureOptions{Path: path})
	checkFigure(t, f)
	next := make(map[string]string)
	for _, group := range withClass(f, "on-path") {
		if from, isEdge := group.Data["from"]; isEdge {
			next[from] = group.Data["to"]
		}
	}
	for i := 1; i < len(path); i++ {
		if got := next[strconv.Itoa(path[i-1])]; got != strconv.Itoa(path[i]) {
			t.Errorf("the highlight goes from basis %d to %q, want %d", path[i-1], got, path[i])
		}
	}
	if len(next) != len(path)-1 {
		t.Errorf("%d edges are highlighted, want %d", len(next), len(path)-1)
	}
}

func TestWidthThatCannotBeMet(t *testing.T) {
	f := sketch(t, explored(t, example(t, "cut-cube.lp"), nil), render.FigureOptions{View: render.ViewBases, Width: 25 * render.Millimeter})
	checkFigure(t, f)
	if notes := strings.Join(f.Notes(), "\n"); !strings.Contains(notes, "cannot be 25mm wide with text of 7 pt") {
		t.Errorf("the notes are %q", notes)
	}
}

func TestErrors(t *testing.T) {
	g := explored(t, example(t, "example1.txt"), nil)
	for _, opts := range []render.FigureOptions{{Path: []int{6}}, {Path: []int{0, 5}}, {Show: []int{7}}, {View: 99}, {DPI: -1}, {Width: 1}} {
		if _, err := New(t.Context(), g, &opts); err == nil {
			t.Errorf("%+v is accepted", opts)
		}
	}
	if _, err := New(t.Context(), nil, nil); err == nil {
		t.Error("no graph is accepted")
	}
	if _, err := New(t.Context(), explored(t, simplices(t, 6), nil), &render.FigureOptions{View: render.ViewRegion}); !errors.Is(err, ErrView) {
		t.Errorf("the region of six variables gives %v", err)
	}
	ctx, cancel := context.WithCancelCause(t.Context())
	cancel(io.ErrClosedPipe)
	if _, err := New(ctx, g, nil); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("an ended context gives %v", err)
	}
	if err := sketch(t, g, render.FigureOptions{}).Write(io.Discard, Format(99)); err == nil {
		t.Error("format 99 is accepted")
	}
}

func TestRealModels(t *testing.T) {
	dir := os.Getenv("ALLOPTIMA_DATA")
	if dir == "" {
		t.Skip("ALLOPTIMA_DATA is not set")
	}
	for name, want := range map[string]string{"afiro": "−406659/875: 4 CPFs", "sc50a": "25 bases, 9 dual solutions", "scagr25": "3^22 bases", "scrs8": "768 CPFs, 16 rays"} {
		t.Run(name, func(t *testing.T) {
			m, err := lp.ReadFile(filepath.Join(dir, "netlib", name+".mps.gz"), nil)
			if err != nil {
				t.Fatal(err)
			}
			f := sketch(t, explored(t, m, nil), render.FigureOptions{Width: columnWidth})
			checkFigure(t, f)
			if text := wording(f.scene.Groups...); !strings.Contains(text, want) || len(text) > 700 {
				t.Errorf("the figure says %q, want %q and little else", text, want)
			}
		})
	}
}

// BenchmarkFiftyBases lays out and writes 50 bases with 150 edges, and the view that is chosen for them.
func BenchmarkFiftyBases(b *testing.B) {
	m := parseModel(b, `max
 0 x
st
 a1 + a2 + a3 + a4 + a5 = 1
 2 x - y <= 1
 4 x - y <= 4
 6 x - y <= 9
 8 x - y <= 16
 10 x - y <= 25
 12 x - y <= 36
 14 x - y <= 49
 y <= 99
end`)
	g := explored(b, m, nil)
	if len(g.Bases) != 50 {
		b.Fatalf("the model has %d bases", len(g.Bases))
	}
	for _, view := range []render.View{render.ViewBases, render.ViewAuto} {
		b.Run(view.String(), func(b *testing.B) {
			for b.Loop() {
				f, err := New(b.Context(), g, &render.FigureOptions{View: view})
				if err != nil {
					b.Fatal(err)
				}
				written(b, f, SVG)
			}
		})
	}
}
