package figure

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/scene"
)

// repeated returns a model that maximizes the sum of z1 to zn, with some rows for each.
// In the rows, # stands for the number.
func repeated(t testing.TB, n int, rows string) *lp.Model {
	objective, body := "max\n", "\nst\n"
	for i := 1; i <= n; i++ {
		objective += fmt.Sprint(" + z", i)
		body += strings.ReplaceAll(rows, "#", strconv.Itoa(i))
	}
	return parseModel(t, objective+body+"end\n")
}

func TestDefaultView(t *testing.T) {
	const twoLimits = " z# <= 1\n 2 z# <= 2\n"
	idle := " a# + b# + c# + d# + e# + f# + g# = 0\n"
	for name, c := range map[string]struct {
		model *lp.Model
		view  render.View
	}{
		"one basis with its whole point": {repeated(t, 2, " z# <= 1\n"), render.ViewBases},
		"one basis of a large model":     {repeated(t, 40, " z# <= #\n"), render.ViewRanges},
		"few dual solutions":             {repeated(t, 2, twoLimits+idle), render.ViewDuals},
		"many dual solutions":            {repeated(t, 9, twoLimits), render.ViewBlocks},
		"rays of a large model":          {repeated(t, 12, " z# <= 1\n u# - v# = 0\n"), render.ViewFactors},
		"a square":                       {repeated(t, 2, " z# + y# <= 1\n z# <= 1\n u# + v# = 1\n"+idle), render.ViewCPFs},
		"bases that must shrink":         {example(t, "workshops.lp"), render.ViewBases},
		"a hairball":                     {example(t, "transport-ties.lp"), render.ViewRanges},
		"a complete graph":               {simplices(t, 9), render.ViewRanges},
		"many shapes":                    {simplices(t, 2, 2, 2, 2, 2, 2, 2, 3, 3, 4, 5, 6, 7, 8, 9, 10, 11), render.ViewFactors},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f, err := newFigure(t.Context(), explored(t, c.model, nil), nil, 0.1)
			if err != nil {
				t.Fatal(err)
			}
			checkFigure(t, f)
			if f.View() != c.view {
				t.Errorf("the view is %v, want %v", f.View(), c.view)
			}
			if size := f.scene.Size; size.X > column+1e-6 || size.Y > defaultHeight {
				t.Errorf("the figure has %v points", size)
			}
		})
	}
}

func TestAllBasesHaveNoViewOfTheOptima(t *testing.T) {
	g := explored(t, example(t, "pyramid.lp"), &basisgraph.Options{Bases: basisgraph.All})
	for _, view := range []render.View{render.ViewDuals, render.ViewBlocks, render.ViewRanges} {
		if _, err := New(t.Context(), g, &render.FigureOptions{View: view}); !errors.Is(err, ErrView) {
			t.Errorf("the %v view gives %v", view, err)
		}
	}
}

func TestLegible(t *testing.T) {
	edge := func(from, to geom.Point) scene.Group {
		return scene.Group{Class: "edge", Shapes: []scene.Shape{{Path: geom.Polyline(from, to), Pen: scene.Pen{Color: scene.Black}}}}
	}
	grid := func(lines int) *sheet {
		s := new(sheet)
		for i := range lines {
			at := float64(10 + 10*i)
			s.add(edge(geom.Pt(at, 0), geom.Pt(at, 100)), edge(geom.Pt(0, at), geom.Pt(100, at)))
		}
		return s
	}
	if !grid(2).legible() || grid(3).legible() {
		t.Error("4 crossings of 4 edges must pass, and 9 of 6 must not")
	}
	for gap, want := range map[float64]bool{0.5: false, 2: true} {
		s := grid(1)
		s.add(scene.Group{Class: "corner", Shapes: []scene.Shape{{Path: geom.Circle(geom.Pt(50, 12+gap), 2)}}})
		if s.legible() != want {
			t.Errorf("with a gap of %g, legible is not %v", gap, want)
		}
	}
}

func TestBlocksOfThePaper(t *testing.T) {
	f := sketch(t, explored(t, example(t, "example1.txt"), nil), render.FigureOptions{View: render.ViewBlocks})
	got := fmt.Sprint(len(withClass(f, "block")), len(withClass(f, "block-basis")), len(withClass(f, "alternate")), len(withClass(f, "degenerate")))
	if want := "2 5 3 1"; got != want {
		t.Errorf("the blocks, their bases, and their alternate and degenerate pivots are %s, want %s", got, want)
	}
}

// The bases of afiro are too many to list, but each is counted at its dual solution.
func TestDualsOfRealModels(t *testing.T) {
	dir := os.Getenv("ALLOPTIMA_DATA")
	if dir == "" {
		t.Skip("ALLOPTIMA_DATA is not set")
	}
	for name, want := range map[string]string{"sc50a": "9 25", "afiro": "65 111321"} {
		m, err := lp.ReadFile(filepath.Join(dir, "netlib", name+".mps.gz"), nil)
		if err != nil {
			t.Fatal(err)
		}
		f := sketch(t, explored(t, m, nil), render.FigureOptions{View: render.ViewDuals})
		checkFigure(t, f)
		nodes, bases := withClass(f, "dual-solution"), 0
		for _, node := range nodes {
			n, _ := strconv.Atoi(strings.ReplaceAll(node.Texts[1].Line.String(), ",", ""))
			bases += n
		}
		if got := fmt.Sprint(len(nodes), bases); got != want {
			t.Errorf("%s has %s dual solutions and bases, want %s", name, got, want)
		}
	}
}
