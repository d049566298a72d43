package text

import (
	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/render/internal/output"
)

// Estimate writes the estimate of a count of corners, which may be nil.
func (r *Writer) Estimate(e *face.Estimate) {
	if e != nil {
		r.Printf("Estimate (not proven): about %s, likely between %s and %s.\n", output.Roughly(e.Vertices), output.Roughly(e.Low), output.Roughly(e.High))
	}
}
