package cli

import (
	"bytes"
	"context"
	"fmt"
	"slices"

	"github.com/alloptima/alloptima/lp"
)

// An Embedded is a run of the command inside another program, the playground. It
// touches no file, stream or signal, and it keeps its result, so that any of the
// command's formats can be written later without a second search.
type Embedded struct {
	session  *session
	complete bool
}

// An Output is what an embedded run has written in one format.
type Output struct {
	Content  []byte
	Notes    []string // The command would have printed these while it wrote the content.
	Complete bool     // The command would have exited with 0, and not with 3.
}

// Embed prepares a run of a command line whose one file has the given content.
func Embed(args []string, model []byte, draw DrawFunc) (*Embedded, error) {
	c, err := parse(args)
	if err != nil {
		return nil, err
	}
	if c.help || c.version || c.command.operands != "" || c.start != "" || len(c.paths) > 0 {
		return nil, usageErrorf("an embedded run reads one model and writes no file")
	}
	s := &session{call: c, console: &console{embedded: true}, drawFigure: draw, model: bytes.NewReader(model)}
	return &Embedded{session: s}, nil
}

// readEmbeddedModel takes every model for a typed one, so that each report opens with it.
func (s *session) readEmbeddedModel() (*lp.Model, error) {
	m, err := lp.Read(s.model, s.operands[0], &s.reading)
	if err != nil {
		return nil, err
	}
	m.Typed = true
	return m, nil
}

// Run does the work, and returns what the command would write to standard output.
// The context takes the place of the command's limits: if it ends, the result is partial.
func (e *Embedded) Run(ctx context.Context) (Output, error) {
	s := e.session
	return e.capture(ctx, s.targets[0], func() (err error) {
		e.complete, err = s.runWithin(ctx)
		return err
	})
}

// Write writes the result of Run in the format that has the given extension.
// A figure shows the given view, or the default one if that is empty.
func (e *Embedded) Write(ctx context.Context, extension, view string) (Output, error) {
	s := e.session
	f := formatNamed(extension)
	t := target{path: "the ." + string(f) + " file", format: f}
	switch {
	case !slices.Contains(s.command.allFormats(), f):
		return Output{}, s.unknownFormat(t.path, f)
	case s.command.draws(f) && s.subject != nil:
		return e.capture(ctx, t, func() error { return e.draw(ctx, view) })
	case s.writers[f] != nil:
		return e.capture(ctx, t, func() error { return s.report(e.complete, s.writers) })
	}
	return Output{}, fmt.Errorf("%s is not written: the run ended before it had a result", t.path)
}

func (e *Embedded) draw(ctx context.Context, view string) error {
	s := e.session
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	if view != "" {
		defaults := s.figure
		defer func() { s.figure = defaults }()
		if err := s.flags.Set("view", view); err != nil {
			return err
		}
	}
	if err := s.draw(ctx, *s.subject); err != nil {
		return err
	}
	return context.Cause(ctx)
}

// capture runs a step of the session with one output, which is in memory.
func (e *Embedded) capture(ctx context.Context, t target, step func() error) (Output, error) {
	s := e.session
	var content bytes.Buffer
	s.outputs = []*output{{target: t, w: &content, session: s}}
	s.interrupted = ctx
	s.kept = nil
	if err := step(); err != nil {
		return Output{}, err
	}
	return Output{Content: content.Bytes(), Notes: s.kept, Complete: e.complete}, nil
}

// Progress says what Run or Write is doing. It may be called while they run.
func (e *Embedded) Progress() string {
	c := e.session.console
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.status
}

// Variables returns the names of the model's variables, or nil if Run has not solved it.
func (e *Embedded) Variables() []string {
	if e.session.solution == nil {
		return nil
	}
	var names []string
	for _, v := range e.session.solution.Model.Variables {
		names = append(names, v.Name)
	}
	return names
}
