// Package drawing gives package cli the figures of render/figure, which it may not import itself.
package drawing

import (
	"context"
	"errors"
	"io"

	"github.com/alloptima/alloptima/cmd/alloptima/internal/cli"
	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/figure"
)

// Draw is the command's [cli.DrawFunc].
func Draw(ctx context.Context, subject cli.Subject, opts *render.FigureOptions) (cli.Figure, error) {
	var f *figure.Figure
	var err error
	switch {
	case subject.Projection != nil:
		f, err = figure.NewProjection(subject.Projection, opts)
	case subject.Analysis != nil:
		f, err = figure.NewRanges(ctx, subject.Analysis, opts)
	default:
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

func (d drawing) Write(ctx context.Context, w io.Writer, extension string) error {
	formats := map[string]figure.Format{"svg": figure.SVG, "pdf": figure.PDF, "png": figure.PNG, "tex": figure.TikZ, "html": figure.HTML}
	return d.WriteContext(ctx, w, formats[extension])
}
