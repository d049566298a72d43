package render

import (
	"cmp"
	"io"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/output"
)

// Options choose how much of a result is written. Nil means all of it.
// An option that does not fit the result is an error, and nothing is written.
type Options struct {
	// Show lists the variables to write, in order, as indexes into the
	// model's Variables. Nil means all.
	Show []int

	// MaxRows cuts each long list in text after so many entries, with a line
	// that says how many are left out. 0 or less means no cut. Other formats
	// are never cut.
	MaxRows int

	// CountOnly leaves out the lists and keeps the verdict and the counts.
	CountOnly bool

	// Path lists bases of a graph, by index, each adjacent to the next. The
	// graph's text and JSON give its pivots; other outputs ignore it.
	Path []int

	// Brief makes a text report fit in 50 lines of 100 columns: whole if it can,
	// and otherwise as a summary. Long numbers are rounded. Other formats ignore it.
	Brief bool

	// File is the model's file as a shell takes it, for the commands with which a
	// brief report ends. If it is empty they say FILE.
	File string

	// Margin is the number of its 50 lines, up to 20, that a brief report leaves to
	// other text on the same screen.
	Margin int

	// Decimal, if positive, writes the numbers of text and CSV as decimals of so
	// many significant digits, up to 1000. More are written before the point, and
	// where the ends of a range would look the same. Other formats stay exact.
	Decimal int

	// Diagnosis, if set, adds the reason why the model has no optimum.
	Diagnosis *pivot.Diagnosis

	// Hull, if set, adds the verdict to [StoppedText] and [StoppedJSON], and Bounds
	// adds lower bounds on the counts beside it. Other outputs ignore them.
	Hull   *face.AffineHull
	Bounds *face.Counts
}

func (o *Options) values() output.Options { return output.Options(*cmp.Or(o, new(Options))) }

// withoutPath is values for an output of a graph that has no bases in it.
func (o *Options) withoutPath() output.Options {
	values := o.values()
	values.Path = nil
	return values
}

// write checks the arguments of an entry point, and then calls its format.
func write[R any](w io.Writer, result *R, opts output.Options, format func(io.Writer, *R, output.Options) error) error {
	if w == nil {
		return output.ErrNoWriter
	}
	if err := check(result, opts); err != nil {
		return err
	}
	return format(w, result, opts)
}

// check reports a result that is missing, or options that do not fit it.
func check[R any](result *R, opts output.Options) error {
	emptyHull := opts.Hull != nil && opts.Hull.Solution.Basis() == nil
	emptyBounds := opts.Bounds != nil && (opts.Bounds.Vertices == nil || opts.Bounds.Rays == nil)
	if emptyHull || emptyBounds {
		return output.ErrNoResult
	}
	if s, stopped := any(result).(*pivot.Solution); stopped && s == nil {
		return nil // A run can be stopped before it has a solution.
	}
	if result == nil {
		return output.ErrNoResult
	}
	var s *pivot.Solution
	var unfinished bool
	switch r := any(result).(type) {
	case *basisgraph.Graph:
		if err := opts.CheckGraph(r); err != nil {
			return err
		}
		s, unfinished = r.Solution, r.Counts.Vertices == nil
	case *basisgraph.Walk:
		s, unfinished = r.Solution, len(r.Visits) == 0
	case *face.Analysis:
		s, unfinished = r.Solution, output.Hull(r) == nil
	case *face.Integers:
		s = r.Solution
	case *pivot.Solution:
		s = r
	}
	if s != nil && s.Status == pivot.Optimal && unfinished {
		return output.ErrNoResult
	}
	return opts.Check(s)
}
