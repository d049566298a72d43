// Command alloptima finds all optima of a linear program, exactly: whether the
// optimum is unique, every optimal corner point, and the graph of optimal bases.
//
// Usage:
//
//	alloptima [COMMAND] FILE [flags]
//
// Run "alloptima --help" for the commands, flags and examples.
package main

import (
	"context"
	"errors"
	"io"
	"os"

	"github.com/alloptima/alloptima/cmd/alloptima/internal/cli"
	"github.com/alloptima/alloptima/cmd/alloptima/internal/early" // runs whatever needs no figure, before main
	_ "github.com/alloptima/alloptima/lp/xlsx"
	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/figure"
)

func main() {
	early.Resume()
	figure.Isolate()
	os.Exit(cli.Main(os.Args[1:], draw))
}

func draw(ctx context.Context, subject cli.Subject, opts *render.FigureOptions) (cli.Figure, error) {
	var f *figure.Figure
	var err error
	if subject.Analysis != nil {
		f, err = figure.NewRanges(ctx, subject.Analysis, opts)
	} else {
		f, err = figure.New(ctx, subject.Graph, opts)
	}
	if errors.Is(err, figure.ErrView) {
		return nil, cli.UsageError(err)
	} else if err != nil {
		return nil, err
	}
	return drawing{f}, nil
}

// A drawing is a figure whose formats are named by their extensions.
type drawing struct{ *figure.Figure }

func (d drawing) Write(w io.Writer, extension string) error {
	formats := map[string]figure.Format{"svg": figure.SVG, "pdf": figure.PDF, "png": figure.PNG, "tex": figure.TikZ, "html": figure.HTML}
	return d.Figure.Write(w, formats[extension])
}
