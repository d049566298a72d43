package figure

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/internal/scene"
)

// climbed returns the graph of all feasible bases, with a rule's path unless that is empty.
func climbed(t testing.TB, m *lp.Model, rule pivot.Rule, maxBases int) *basisgraph.Graph {
	t.Helper()
	opts := &basisgraph.Options{Bases: basisgraph.All, MaxBases: maxBases}
	if rule != "" {
		var err error
		if opts.Run, err = pivot.Simplex(t.Context(), m, rule, nil); err != nil {
			t.Fatal(err)
		}
	}
	return explored(t, m, opts)
}

func TestClimbsOfRandomModels(t *testing.T) {
	for seed := range uint64(90) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			m := oracle.Random(seed, oracle.Shape{Variables: 3 + int(seed%2)})
			m.Sense = lp.Sense(seed / 2 % 2)
			g := climbed(t, m, []pivot.Rule{pivot.Dantzig, pivot.Bland, ""}[seed%3], []int{30, 30, 30, 30, 3}[seed%5])
			for _, view := range []render.View{render.ViewAuto, render.ViewBases, render.ViewCPFs, render.ViewRegion} {
				opts := render.FigureOptions{View: view, Theme: render.ThemePrint, Width: columnWidth}
				f, err := newFigure(t.Context(), g, &opts, hasty)
				if view == render.ViewRegion && errors.Is(err, ErrView) {
					continue
				}
				if err != nil {
					t.Fatalf("%v: %v", view, err)
				}
				checkClimb(t, f)
				written(t, f, HTML)
			}
		})
	}
}

// checkClimb checks what a figure of all feasible bases guarantees.
func checkClimb(t *testing.T, f *Figure) {
	t.Helper()
	c := checker{t, f}
	c.page()
	c.texts()
	g := f.graph
	index := func(group scene.Group, key string) int {
		i, _ := strconv.Atoi(group.Data[key])
		return i
	}
	vertices := withClass(f, "cpf")
	if partial := len(withClass(f, "warning")) > 0; !partial && len(vertices) != len(g.Vertices) {
		c.fail("%d of %d CPFs are drawn, without a warning", len(vertices), len(g.Vertices))
	}
	for i, v := range vertices {
		vertex := g.Vertices[index(v, "cpf")]
		if strings.Contains(v.Class, "optimal") == vertex.Suboptimal {
			c.fail("%q has the class %q", v.Title, v.Class)
		}
		for _, w := range vertices[:i] {
			box, other := v.Shapes[0].Path.Bounds(), w.Shapes[0].Path.Bounds()
			rise := vertex.Level - g.Vertices[index(w, "cpf")].Level
			misplaced := box.Overlaps(other) || rise > 0 && box.Max.Y > other.Min.Y || rise < 0 && other.Max.Y > box.Min.Y
			if misplaced && f.View() != render.ViewRegion {
				c.fail("%q is misplaced against %q", v.Title, w.Title)
			}
		}
	}
	if g.Route == nil || f.View() == render.ViewCPFs {
		return
	}
	var numbers []string
	for _, e := range withClass(f, "on-path") {
		numbers = append(numbers, strings.Fields(e.Data["steps"])...)
	}
	for step := g.Route.First + 1; step <= len(g.Run.Steps); step++ {
		if !slices.Contains(numbers, strconv.Itoa(step)) {
			c.fail("pivot %d is not among %q", step, numbers)
		}
	}
}

func TestCycleIsALoop(t *testing.T) {
	for _, name := range []string{"beale.lp", "chvatal.lp"} {
		f := sketch(t, climbed(t, example(t, name), pivot.Dantzig, 0), render.FigureOptions{Width: columnWidth})
		checkClimb(t, f)
		pivots := slices.DeleteFunc(withClass(f, "cycle"), func(g scene.Group) bool { return g.Data["steps"] == "" })
		if caption := wording(withClass(f, "caption")...); len(pivots) != 6 || !strings.Contains(caption, "cycles in pivots 1–6") {
			t.Errorf("%s: %d pivots are in the cycle, and the caption is %q", name, len(pivots), caption)
		}
	}
}

func TestLargeClimbShowsThePath(t *testing.T) {
	f := sketch(t, climbed(t, example(t, "transport-ties.lp"), pivot.Dantzig, 0), render.FigureOptions{})
	checkClimb(t, f)
	if warning := wording(withClass(f, "warning")...); !strings.Contains(warning, "the path and some of its neighbours") {
		t.Errorf("the warning is %q", warning)
	}
}

func TestGraphvizReadsAClimb(t *testing.T) {
	dir := t.TempDir()
	for _, view := range []render.View{render.ViewAuto, render.ViewBases, render.ViewCPFs} {
		var source bytes.Buffer
		g := climbed(t, example(t, "stall.lp"), pivot.Dantzig, 0)
		if err := render.DOT(t.Context(), &source, g, &render.FigureOptions{View: view}); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(filepath.Join(dir, "g.dot"), source.Bytes(), 0o644); err != nil {
			t.Fatal(err)
		}
		svg := runTool(t, dir, "dot", "-Tsvg", "g.dot")
		if strings.Count(svg, "optimal\"") != 1 || !strings.Contains(svg, "z = 18") || !strings.Contains(svg, "pivot improving") {
			t.Errorf("%v: Graphviz draws\n%s", view, svg)
		}
	}
}
