package report

import (
	"io"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/encode"
	"github.com/alloptima/alloptima/render/internal/output"
)

// TraceJSON implements render.TraceJSON.
func TraceJSON(w io.Writer, walk *basisgraph.Walk, opts output.Options) error {
	s := walk.Solution
	j := encode.NewJSON(w, s, opts)
	if s.Status != pivot.Optimal {
		return j.Finish(true)
	}
	shown, slacks := opts.Shown(s.Model), output.SlackNames(s)
	j.Key("search").String(walk.Search.String())
	j.Key("steps").List()
	for _, step := range walk.Steps {
		j.Object().Key("action").String(step.Action.String()).Key("enter").String(slacks[step.Enter])
		if step.Action == basisgraph.RayStep {
			j.Key("from").Int(step.From).Key("ray").Int(step.To)
		} else {
			j.Key("leave").String(slacks[step.Leave]).Key("from").Int(step.From).Key("to").Int(step.To)
		}
		j.Close()
	}
	j.Close().Key("vertices").Points(walk.Vertices, shown)
	j.Key("rays").Vectors(walk.Rays, shown).Key("lines").Vectors(s.Lines, shown)
	j.Key("bases").List()
	for _, v := range walk.Visits {
		j.Object().Key("vertex").Int(v.Vertex)
		if v.Tableau != nil {
			walkTableau(walk, v.Tableau).JSON(j)
			ratioTestsJSON(j, v.Tableau, slacks)
		}
		j.Close()
	}
	return j.Finish(walk.Complete())
}

// ratioTestsJSON writes the ratio test of each column whose reduced cost is zero.
func ratioTestsJSON(j *encode.JSON, t *pivot.Dictionary, slacks []string) {
	j.Key("tests").Array()
	for _, k := range t.Columns() {
		if t.ReducedCost(k).Sign() != 0 {
			continue
		}
		j.Object().Key("enter").String(slacks[k]).Key("ratios").Array()
		for _, r := range t.RatioTest(k) {
			j.Object().Key("leave").String(slacks[r.Leave]).Key("ratio").Rat(r.Value).Key("least").Bool(r.Least).Close()
		}
		j.Close().Close()
	}
	j.Close()
}
