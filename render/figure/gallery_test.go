package figure

import (
	"bytes"
	"flag"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render"
)

var updateGallery = flag.Bool("gallery", false, "redraw the figures in examples/")

type galleryEntry struct {
	name, model string
	options     render.FigureOptions
}

var gallery = []galleryEntry{
	{"example1", "example1.txt", render.FigureOptions{}},
	{"example2", "example2.txt", render.FigureOptions{}},
	{"example3", "example3.txt", render.FigureOptions{}},
	{"cut-cube", "cut-cube.lp", render.FigureOptions{}},
	{"pyramid", "pyramid.lp", render.FigureOptions{ColorByDual: true}},
	{"ray", "ray.lp", render.FigureOptions{}},
	{"transport-ties", "transport-ties.lp", render.FigureOptions{}},
	{"shifts-duals", "shifts.lp", render.FigureOptions{View: render.ViewDuals}},
	{"example1-blocks", "example1.txt", render.FigureOptions{View: render.ViewBlocks}},
	{"plants-blocks", "plants.lp", render.FigureOptions{View: render.ViewBlocks}},
	{"dispatch-ranges", "dispatch.lp", render.FigureOptions{View: render.ViewRanges}},
	{"product", "product.lp", render.FigureOptions{}},
	{"example1-print", "example1.txt", render.FigureOptions{Theme: render.ThemePrint, SearchTree: true}},
	{"example1-cpfs", "example1.txt", render.FigureOptions{View: render.ViewCPFs}},
	{"homework-region", "homework.txt", render.FigureOptions{View: render.ViewRegion}},
	{"cut-cube-region", "cut-cube.lp", render.FigureOptions{View: render.ViewRegion}},
	{"pyramid-region", "pyramid.lp", render.FigureOptions{View: render.ViewRegion}},
	{"ray-region", "ray.lp", render.FigureOptions{View: render.ViewRegion}},
	{"ridge-region", "ridge.lp", render.FigureOptions{View: render.ViewRegion}},
}

// climbGallery holds the figures of all feasible bases, each with the path of Dantzig's rule.
var climbGallery = []galleryEntry{
	{"beale-cycle", "beale.lp", render.FigureOptions{Theme: render.ThemePrint}},
	{"klee-minty-3", "klee-minty-3.lp", render.FigureOptions{Theme: render.ThemePrint}},
	{"klee-minty-3-region", "klee-minty-3.lp", render.FigureOptions{Theme: render.ThemePrint, View: render.ViewRegion}},
	{"stall", "stall.lp", render.FigureOptions{Theme: render.ThemePrint}},
	{"stall-region", "stall.lp", render.FigureOptions{Theme: render.ThemePrint, View: render.ViewRegion}},
}

func TestGallery(t *testing.T) {
	manual, err := os.ReadFile(filepath.Join("..", "..", "docs", "figures.md"))
	if err != nil {
		t.Fatal(err)
	}
	for i, entry := range slices.Concat(gallery, climbGallery) {
		t.Run(entry.name, func(t *testing.T) {
			t.Parallel()
			entry.options.Width = columnWidth
			g, check := explored(t, example(t, entry.model), nil), checkFigure
			if i >= len(gallery) {
				g, check = climbed(t, example(t, entry.model), pivot.Dantzig, 0), checkClimb
			}
			f, err := New(t.Context(), g, &entry.options)
			if err != nil {
				t.Fatal(err)
			}
			check(t, f)
			if len(f.Notes()) > 1 {
				t.Errorf("the figure has more to say than its view: %q", f.Notes())
			}
			if !strings.Contains(string(manual), "../examples/"+entry.name+".svg") {
				t.Error("docs/figures.md does not show it")
			}
			checkCurrent(t, entry.name, f)
		})
	}
}

// checkCurrent compares a figure with its file among the examples.
func checkCurrent(t *testing.T, name string, f *Figure) {
	path, got := filepath.Join("..", "..", "examples", name+".svg"), written(t, f, SVG)
	if *updateGallery {
		if err := os.WriteFile(path, got, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if runtime.GOARCH != "amd64" {
		t.Skip("fused multiply-add rounds differently, which can lead to another layout")
	}
	if want, err := os.ReadFile(path); err != nil || !bytes.Equal(got, want) {
		t.Errorf("%s is not current: run go test ./render/figure -run TestGallery -gallery", path)
	}
}
