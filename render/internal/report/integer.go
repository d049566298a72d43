package report

import (
	"io"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/encode"
	"github.com/alloptima/alloptima/render/internal/output"
)

// IntegerJSON implements render.IntegerJSON.
func IntegerJSON(w io.Writer, r *face.Integers, opts output.Options) error {
	s := r.Solution
	j := encode.NewJSON(w, s, opts)
	if s.Status != pivot.Optimal {
		return j.Finish(true)
	}
	names, shown := output.VariableNames(s), opts.Shown(s.Model)
	j.Key("integer_variables").Strings(exact.Pick(names, r.Variables))
	if len(r.Points) > 0 || r.Complete {
		j.Key("exists").Bool(len(r.Points) > 0)
	}
	if r.Infinite {
		j.Key("count").String("inf")
	} else if r.Count != nil {
		j.Key("count").Count(r.Count)
	}
	if r.Proof != face.NoProof {
		j.Key("proof").Object().Key("kind").String(r.Proof.String()).Key("variables").Strings(exact.Pick(names, r.Conflict)).Close()
	}
	j.Key("points").List()
	for _, p := range r.Points {
		j.Object().Key("x").Vector(p.X, shown)
		if s.Near != nil {
			j.Key("objective").Rat(s.Near.Objective(p.X))
		}
		if p.Vertices != nil {
			weightsJSON(j.Key("vertices"), p.Vertices)
			weightsJSON(j.Key("rays"), p.Rays)
			weightsJSON(j.Key("lines"), p.Lines)
		}
		j.Close()
	}
	j.Close()
	j.Key("vertices").Points(r.Vertices, shown)
	j.Key("rays").Vectors(r.Rays, shown).Key("lines").Vectors(s.Lines, shown)
	if r.PointLimit > 0 {
		j.Key("point_limit").Count(r.PointLimit)
	}
	if r.NodeLimit > 0 {
		j.Key("node_limit").Count(r.NodeLimit)
	}
	return j.Finish(r.Complete)
}

func weightsJSON(j *encode.JSON, weights []pivot.Entry) {
	j.Array()
	for _, w := range weights {
		j.Object().Key("index").Int(w.Index).Key("weight").Rat(w.Value).Close()
	}
	j.Close()
}

// IntegerCSV implements render.IntegerCSV.
func IntegerCSV(w io.Writer, r *face.Integers, opts output.Options) error {
	m, near := r.Solution.Model, r.Solution.Near
	headings, shown := opts.ShownNames(m), opts.Shown(m)
	if near != nil {
		headings = append(slices.Clip(headings), "objective")
	}
	c := encode.NewCSV(w, opts, headings...)
	for _, p := range r.Points {
		c.Vector(p.X, shown)
		if near != nil {
			c.Vector([]*big.Rat{near.Objective(p.X)}, []int{0})
		}
		c.EndRow()
	}
	return c.Finish(r.Complete)
}
