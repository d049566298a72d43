package report

import (
	"fmt"
	"io"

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

// StoppedJSON implements render.StoppedJSON.
func StoppedJSON(w io.Writer, s *pivot.Solution, opts output.Options) error {
	return encode.NewJSON(w, s, opts).Finish(false)
}

// StoppedCSV implements render.StoppedCSV.
func StoppedCSV(w io.Writer, _ *pivot.Solution, _ output.Options) error {
	_, err := fmt.Fprintln(w, encode.CSVIncomplete)
	return err
}
