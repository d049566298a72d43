package figure

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/internal/dot"
	"github.com/alloptima/alloptima/render/internal/gv"
)

// byGraphviz finishes a figure by having Graphviz lay out and render its DOT.
func byGraphviz(ctx context.Context, f *Figure) (*Figure, error) {
	o := f.options
	if o.View == render.ViewRegion || o.View == render.ViewRanges {
		return nil, fmt.Errorf("%w: Graphviz lays out graphs, and the %v view is none", ErrView, o.View)
	}
	var source bytes.Buffer
	if err := render.DOT(ctx, &source, f.graph, &o); err != nil {
		return nil, err
	}
	session := &gv.Session{Limit: layoutLimit}
	defer session.Close()
	svg, err := session.SVG(ctx, gv.Engine(o.Layout.String()), source.Bytes())
	if err == nil {
		err = dot.CheckSVG(source.Bytes(), svg)
	}
	switch {
	case ctx.Err() != nil:
		return nil, context.Cause(ctx)
	case err != nil:
		return nil, fmt.Errorf("no figure from Graphviz's %v: %w; try another layout or view, or write the DOT", o.Layout, err)
	}
	f.rendered = svg
	return f, nil
}

func (f *Figure) writeRendered(w io.Writer, format Format) error {
	if format != SVG {
		return errors.New("a figure that Graphviz has rendered can only be written as SVG")
	}
	_, err := w.Write(f.rendered)
	return err
}
