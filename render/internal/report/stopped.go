package report

import (
	"fmt"
	"io"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/encode"
	"github.com/alloptima/alloptima/render/internal/output"
	"github.com/alloptima/alloptima/render/internal/text"
)

// StoppedText implements render.StoppedText.
func StoppedText(w io.Writer, s *pivot.Solution, opts output.Options) error {
	write := func(r *text.Writer) {
		switch {
		case s == nil:
			r.Printf("Incomplete: stopped before the model was solved.\n")
			return
		case opts.Hull != nil:
			r.Status(opts.Hull.Solution)
			hullVerdict(r, opts.Hull, opts.Bounds)
			return
		case s.Status == pivot.Optimal:
			value, _ := r.OptimalValue(s.Objective)
			r.Printf("Optimal value: %s\n", value)
		default:
			r.Printf("The model is %s.\n", s.Status)
		}
		r.Printf("Incomplete: stopped before anything more was found.\n")
	}
	return text.Report{Solution: s, Command: "graph", Whole: write}.Write(w, opts)
}

// hullVerdict writes what is known of a face before its factors. The bounds may be nil.
func hullVerdict(r *text.Writer, h *face.AffineHull, bounds *face.Counts) {
	r.Dimension(h.Solution, h.Dimension)
	if bounds != nil {
		r.CornersOf(h.Solution, bounds.Vertices, bounds.Rays, false, len(h.Solution.Lines), 0)
	}
	r.Printf("Incomplete: stopped before anything more was found.\n")
}

// StoppedJSON implements render.StoppedJSON.
func StoppedJSON(w io.Writer, s *pivot.Solution, opts output.Options) error {
	if s == nil || opts.Hull == nil {
		return encode.NewJSON(w, s, opts).Finish(false)
	}
	s = opts.Hull.Solution
	j := encode.NewJSON(w, s, opts)
	j.Key("dimension").Int(opts.Hull.Dimension)
	if b := opts.Bounds; b != nil {
		j.Key("counts").Object().Key("vertices").Count(b.Vertices).Key("rays").Count(b.Rays).Key("lines").Count(len(s.Lines)).Close()
	}
	return j.Finish(false)
}

// StoppedCSV implements render.StoppedCSV.
func StoppedCSV(w io.Writer, _ *pivot.Solution, _ output.Options) error {
	_, err := fmt.Fprintln(w, encode.CSVIncomplete)
	return err
}
