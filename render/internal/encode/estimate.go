package encode

import (
	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/render/internal/output"
)

// Estimate writes the field "estimate", unless e is nil.
func (j *JSON) Estimate(e *face.Estimate) {
	if e == nil {
		return
	}
	j.Key("estimate").Object().Key("vertices").String(output.Roughly(e.Vertices))
	j.Key("low").String(output.Roughly(e.Low)).Key("high").String(output.Roughly(e.High)).Close()
}
