package report

import (
	"fmt"
	"io"

	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/encode"
	"github.com/alloptima/alloptima/render/internal/output"
)

// StoppedText implements render.StoppedText.
func StoppedText(w io.Writer, s *pivot.Solution, opts output.Options) error {
	message := "Incomplete: stopped before the model was solved."
	if s != nil && s.Status == pivot.Optimal {
		message = fmt.Sprintf("Optimal value: %s\nIncomplete: stopped before anything more was found.", opts.Number(s.Objective))
	} else if s != nil {
		message = fmt.Sprintf("The model is %s.\nIncomplete: stopped before anything more was found.", s.Status)
	}
	_, err := fmt.Fprintln(w, message)
	return err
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
