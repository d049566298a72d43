package render

import (
	"io"

	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/output"
	"github.com/alloptima/alloptima/render/internal/report"
)

// SolutionText writes one optimum, with the reduced costs and the shadow prices of its basis.
func SolutionText(w io.Writer, s *pivot.Solution, opts *Options) error {
	return writeSolution(w, s, opts, report.SolutionText)
}

// SolutionJSON is [SolutionText] as one JSON object.
func SolutionJSON(w io.Writer, s *pivot.Solution, opts *Options) error {
	return writeSolution(w, s, opts, report.SolutionJSON)
}

// SolutionCSV is [SolutionText] with a line for the objective, each variable and each row.
func SolutionCSV(w io.Writer, s *pivot.Solution, opts *Options) error {
	return writeSolution(w, s, opts, report.SolutionCSV)
}

// SimplexText writes a run of the textbook simplex: each tableau with the choice
// of its pivot, which stands in brackets, then the counts and the optimum. Where
// the tableaux are too large or too many, it only lists the pivots.
func SimplexText(w io.Writer, run *pivot.Run, opts *Options) error {
	return writeRun(w, run, opts, report.SimplexText)
}

// SimplexJSON is [SimplexText] as one JSON object, with the fields of [SolutionJSON].
func SimplexJSON(w io.Writer, run *pivot.Run, opts *Options) error {
	return writeRun(w, run, opts, report.SimplexJSON)
}

// SimplexLaTeX is [SimplexText] as a fragment for \input that needs no package.
func SimplexLaTeX(w io.Writer, run *pivot.Run, opts *Options) error {
	return writeRun(w, run, opts, report.SimplexLaTeX)
}

func writeSolution(w io.Writer, s *pivot.Solution, opts *Options, format func(io.Writer, *pivot.Solution, output.Options) error) error {
	if s == nil {
		return output.ErrNoResult
	}
	return write(w, s, opts.values(), format)
}

func writeRun(w io.Writer, run *pivot.Run, opts *Options, format func(io.Writer, *pivot.Run, output.Options) error) error {
	if run == nil || run.Last == nil {
		return output.ErrNoResult
	}
	return writeSolution(w, run.Solution, opts, func(w io.Writer, _ *pivot.Solution, opts output.Options) error {
		return format(w, run, opts)
	})
}
