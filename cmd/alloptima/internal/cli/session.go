package cli

import (
	"context"
	"errors"
	"io"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/cmd/alloptima/internal/memory"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render"
)

// A session is one run of a subcommand. A runFunc usually needs only solve and
// report; one that streams writes to the outputs itself and then calls finish.
// It may also use note and progress, and read threads and operands.
type session struct {
	*call
	*console
	drawFigure DrawFunc

	// outputs are standard output and then each -o, in order.
	outputs []*output

	// countOnly is passed on to every output; set it before report.
	countOnly bool

	shown       []int            // the variables of --show, once the model is read
	solution    *pivot.Solution  // once the model is solved
	hull        *face.AffineHull // once the verdict is known
	bounds      *face.Counts     // if the run was stopped before it could count
	diagnosis   *pivot.Diagnosis // once it is known to have no optimum
	interrupted context.Context  // ends on a signal only
	finished    bool
	incomplete  bool

	// An embedded run has its model in memory, and writes its result again when asked.
	model   io.Reader
	writers writers
	subject *Subject
}

func newSession(c *call, draw DrawFunc) *session {
	return &session{call: c, console: newConsole(), drawFigure: draw}
}

// run does the work within the limits, and reports whether the answer is whole.
func (s *session) run() (complete bool, err error) {
	defer s.endProgress()
	defer s.discardOutputs()
	if err := s.openOutputs(); err != nil {
		return false, err
	}
	if !s.flags.Changed("max-memory") {
		memory.ExpectModel(s.operands[0])
	}
	ctx, release := s.applyLimits()
	defer release()
	return s.runWithin(ctx)
}

// runWithin is run, once the outputs are open and the limits are in the context.
func (s *session) runWithin(ctx context.Context) (complete bool, err error) {
	err = s.work(ctx, s)
	if stoppedBy(ctx, err) && !s.finished {
		err = s.reportStopped()
	}
	switch {
	case errors.Is(err, errNoReader):
		return true, nil
	case err != nil:
		return false, err
	case s.incomplete && ctx.Err() != nil:
		s.note("%v; the result is incomplete", context.Cause(ctx))
	}
	return !s.incomplete, nil
}

// stoppedBy reports whether err only says that ctx has ended.
func stoppedBy(ctx context.Context, err error) bool {
	return err != nil && ctx.Err() != nil && (errors.Is(err, context.Cause(ctx)) || errors.Is(err, ctx.Err()))
}

// writers says how to write a result in each of a command's formats.
type writers map[format]writeFunc

type writeFunc func(w io.Writer, opts *render.Options) error

// bind fixes the result of one of package render's functions.
func bind[R any](write func(io.Writer, R, *render.Options) error, result R) writeFunc {
	return func(w io.Writer, opts *render.Options) error { return write(w, result, opts) }
}

// report writes a result to every output but the figures, and finishes them.
func (s *session) report(complete bool, write writers) error {
	s.progress("writing")
	s.writers = write
	for _, out := range s.outputs {
		if s.command.draws(out.format) {
			continue
		}
		if err := write[out.format](out, s.options(out)); err != nil {
			return err
		}
	}
	return s.finish(complete)
}

// finish puts every output but the figures in its place, and settles the exit
// code. Without it the files stay as they were.
func (s *session) finish(complete bool) error {
	s.finished, s.incomplete = true, !complete
	for _, out := range s.outputs {
		if !s.command.draws(out.format) {
			if err := out.commit(complete); err != nil {
				return err
			}
		}
	}
	return nil
}

// laterNotes is the number of lines that a brief report leaves for notes after it.
const laterNotes = 2

// options returns how much of a result to write to out.
func (s *session) options(out *output) *render.Options {
	opts := &render.Options{Show: s.shown, CountOnly: s.countOnly, Decimal: s.decimal, Diagnosis: s.diagnosis}
	opts.Hull, opts.Bounds = s.hull, s.bounds
	if out.format == formatText && (s.brief || out.terminal && !s.full) {
		opts.Brief = true
		opts.File = s.fileArguments()
		opts.Margin = s.noteLines() + laterNotes
	}
	return opts
}

// reportStopped marks the outputs of a run that ended with nothing to list.
// Formats that would hold no more than a picture of nothing are not written.
func (s *session) reportStopped() error {
	s.finished, s.incomplete = true, true
	write := writers{
		formatText: bind(render.StoppedText, s.solution),
		formatJSON: bind(render.StoppedJSON, s.solution),
		formatCSV:  bind(render.StoppedCSV, s.solution),
	}
	s.writers = write
	for _, out := range s.outputs {
		if write[out.format] == nil || out.written {
			s.note("%s is not written: the run ended before it had a result", out.name())
			continue
		}
		if err := write[out.format](out, s.options(out)); err != nil {
			return err
		}
		if err := out.commit(false); err != nil {
			return err
		}
	}
	return nil
}
