package figure

import (
	"bytes"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/render"
)

func TestBadArgumentsAreNamed(t *testing.T) {
	g := explored(t, example(t, "example1.txt"), nil)
	f := sketch(t, g, render.FigureOptions{})
	draw := func(g *basisgraph.Graph, opts render.FigureOptions) error {
		_, err := New(t.Context(), g, &opts)
		return err
	}
	for _, c := range []struct {
		word string
		err  error
	}{
		{"Show", draw(g, render.FigureOptions{Show: []int{99}})},
		{"Path", draw(g, render.FigureOptions{Path: []int{-1}})},
		{"Path", draw(g, render.FigureOptions{Path: []int{0, 0}})},
		{"width", draw(g, render.FigureOptions{Width: render.Length(math.NaN())})},
		{"view", draw(g, render.FigureOptions{View: -1})},
		{"threads", draw(g, render.FigureOptions{Threads: -1})},
		{"result", draw(nil, render.FigureOptions{})},
		{"result", draw(new(basisgraph.Graph), render.FigureOptions{})},
		{"format", f.Write(io.Discard, -1)},
		{"format", f.Write(io.Discard, HTML+1)},
		{"Writer", f.Write(nil, SVG)},
		{"New", new(Figure).Write(io.Discard, SVG)},
	} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.word) {
			t.Errorf("got %v, want an error about %s", c.err, c.word)
		}
	}
}

func TestThreadsDoNotChangeTheFigure(t *testing.T) {
	g := explored(t, example(t, "example1.txt"), nil)
	one := written(t, sketch(t, g, render.FigureOptions{Threads: 1}), SVG)
	many := written(t, sketch(t, g, render.FigureOptions{Threads: 4}), SVG)
	if !bytes.Equal(one, many) {
		t.Error("the figures differ")
	}
}
