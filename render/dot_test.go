package render_test

import (
	"bytes"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render"
)

// throughGraphviz returns the SVG that the installed dot makes of an example's DOT.
func throughGraphviz(t *testing.T, file string, names []string, opts *render.FigureOptions) string {
	t.Helper()
	if _, err := exec.LookPath("dot"); err != nil && os.Getenv("CI") == "" {
		t.Skip("dot is not installed")
	}
	m, err := lp.ReadFile(filepath.Join("..", file), nil)
	if err != nil {
		t.Fatal(err)
	}
	for j, name := range names {
		m.Variables[j].Name = name
	}
	s, err := pivot.Solve(t.Context(), m, nil)
	if err != nil {
		t.Fatal(err)
	}
	g, err := basisgraph.Explore(t.Context(), s, nil)
	if err != nil {
		t.Fatal(err)
	}
	var dot, complaints bytes.Buffer
	if err := render.DOT(t.Context(), &dot, g, opts); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), "dot", "-Tsvg")
	cmd.Stdin, cmd.Stderr = &dot, &complaints
	svg, err := cmd.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("dot: %v\n%s", err, &complaints)
	}
	return html.UnescapeString(string(svg))
}

func TestDOTHasEveryNodeAndEdge(t *testing.T) {
	for _, c := range []struct {
		file                   string
		opts                   *render.FigureOptions
		nodes, edges, clusters int
	}{
		{"examples/example1.txt", nil, 6, 9, 4},
		{"examples/example2.txt", &render.FigureOptions{SearchTree: true, ColorByDual: true, Path: []int{0}, Width: 240}, 7, 14, 3},
		{"examples/example2.txt", &render.FigureOptions{View: render.ViewCPFs, Theme: render.ThemePrint}, 3, 3, 0},
		{"examples/example1.txt", &render.FigureOptions{View: render.ViewBlocks}, 3 + 2, 3 + 1, 2},
		{"examples/dispatch.lp", &render.FigureOptions{View: render.ViewDuals}, 2, 1, 0},
		{"examples/ray.lp", nil, 2, 1, 1},
		{"examples/product.lp", nil, 2 + 3 + 6 + 12, 1 + 3 + 6 + 18, 4},
		{"testdata/small/infeasible.lp", &render.FigureOptions{Title: strings.Repeat("long ", 5000)}, 0, 0, 0},
	} {
		svg := throughGraphviz(t, c.file, nil, c.opts)
		got := [3]int{strings.Count(svg, `class="node`), strings.Count(svg, `class="edge`), strings.Count(svg, `class="cluster`)}
		if want := [3]int{c.nodes, c.edges, c.clusters}; got != want {
			t.Errorf("%s has %v nodes, edges and clusters, want %v", c.file, got, want)
		}
	}
}

func TestDOTKeepsNamesAsText(t *testing.T) {
	names := []string{`a"];b[`, `c\N\`, `&lt;d>`, `{e|ж}`, `f\n`}
	svg := throughGraphviz(t, "examples/example3.txt", names, &render.FigureOptions{Labels: render.LabelsBasic})
	for _, name := range names {
		if !strings.Contains(svg, name) {
			t.Errorf("%q is not in the drawing", name)
		}
	}
}
