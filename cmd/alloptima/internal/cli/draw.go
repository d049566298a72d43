package cli

import (
	"context"
	"errors"
	"io"
	"time"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/render"
)

// A Subject is what a figure shows. Just one of its fields is set.
type Subject struct {
	Graph      *basisgraph.Graph
	Analysis   *face.Analysis
	Projection *face.Projection
}

// A DrawFunc lays out a figure.
type DrawFunc func(ctx context.Context, subject Subject, opts *render.FigureOptions) (Figure, error)

// A Figure is a finished layout.
type Figure interface {
	// Write writes the figure in the format with the given extension, such as "svg".
	Write(ctx context.Context, w io.Writer, extension string) error
	Notes() []string
}

// drawingTime is the least that layout gets under --timeout, however much of
// the limit the search has used.
const drawingTime = 30 * time.Second

// draw writes the figure outputs, if any, as s.figure says. Call it after
// report, so that the answer does not wait for the picture.
func (s *session) draw(ctx context.Context, subject Subject) error {
	ctx, cancel := s.drawingContext(ctx)
	defer cancel()
	s.progress("drawing")
	s.subject = &subject
	s.figure.Show = s.shown
	var figure Figure
	for _, out := range s.outputs {
		var err error
		switch {
		case !s.command.draws(out.format):
			continue
		case out.format == formatDOT:
			err = render.DOT(ctx, out, subject.Graph, &s.figure)
		case figure == nil:
			if figure, err = s.drawFigure(ctx, subject, &s.figure); err != nil {
				break
			}
			fallthrough
		default:
			err = figure.Write(ctx, out, string(out.format))
		}
		if stoppedBy(ctx, err) {
			s.incomplete = true
			s.note("%s is not written: %v", out.name(), context.Cause(ctx))
			continue
		}
		if err == nil {
			err = out.commit(true)
		}
		if err != nil {
			return err
		}
	}
	if figure != nil {
		s.notes(figure.Notes())
	}
	return nil
}

// drawingContext outlives whatever ended the search, since a partial result is
// drawn too.
func (s *session) drawingContext(search context.Context) (context.Context, context.CancelFunc) {
	ctx := s.interrupted
	if ctx.Err() != nil {
		ctx = context.Background()
	}
	if deadline, limited := search.Deadline(); limited {
		return context.WithTimeoutCause(ctx, max(time.Until(deadline), drawingTime), errors.New("the layout ran out of time"))
	}
	return context.WithCancel(ctx)
}
