package render

import (
	"io"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/render/internal/output"
	"github.com/alloptima/alloptima/render/internal/report"
)

// ProjectionText writes each image of a projection: how well it is known, the range of
// each axis, and its vertices and facets. No format of a projection heeds Options.Show.
func ProjectionText(w io.Writer, p *face.Projection, opts *Options) error {
	return writeProjection(w, p, opts, report.ProjectionText)
}

// ProjectionJSON writes a projection as one JSON object. Under several gaps its own
// fields are those of the largest set, and "sets" holds all of them.
func ProjectionJSON(w io.Writer, p *face.Projection, opts *Options) error {
	return writeProjection(w, p, opts, report.ProjectionJSON)
}

// ProjectionCSV writes the vertices, rays and lines of each image, one to a row.
// An image that is not exact has those of both its bounds.
func ProjectionCSV(w io.Writer, p *face.Projection, opts *Options) error {
	return writeProjection(w, p, opts, report.ProjectionCSV)
}

// ProjectionExt writes a V-representation for lrs and cdd. That holds one polyhedron,
// which is the inner bound of the largest set.
func ProjectionExt(w io.Writer, p *face.Projection, opts *Options) error {
	return writeProjection(w, p, opts, report.ProjectionExt)
}

func writeProjection(w io.Writer, p *face.Projection, opts *Options, format func(io.Writer, *face.Projection, output.Options) error) error {
	if err := output.CheckProjection(p); err != nil {
		return err
	}
	values := opts.values()
	values.Show = nil
	if err := values.Check(p.Solution); err != nil {
		return err
	}
	if w == nil {
		return output.ErrNoWriter
	}
	return format(w, p, values)
}
