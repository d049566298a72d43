//go:build playground

package main

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync/atomic"
	"time"

	"github.com/alloptima/alloptima/cmd/alloptima/internal/cli"
	"github.com/alloptima/alloptima/cmd/alloptima/internal/drawing"
	"github.com/alloptima/alloptima/cmd/alloptima/internal/memory"
	"github.com/alloptima/alloptima/lp"
)

// These limits hold for each request.
const (
	timeLimit               = 30 * time.Second
	memoryLimit memory.Size = 1 << 30
)

// A request asks for the result of a command line in one format.
type request struct {
	// Edition numbers the states of the playground. Requests of one edition have the
	// same model, and those with the same arguments share one search.
	Edition int      `json:"edition"`
	Args    []string `json:"args"`
	Format  string   `json:"format"` // This is an extension, or empty for the command's standard output.
	View    string   `json:"view"`

	model []byte
}

// A reply has either an error or content.
type reply struct {
	Error string `json:"error"`
	Line  int    `json:"line"` // This is the model's line that has the error, or 0.

	Notes     []string `json:"notes,omitempty"`
	Complete  bool     `json:"complete"`
	Variables []string `json:"variables,omitempty"`

	content []byte
}

func failure(err error) reply {
	r := reply{Error: err.Error()}
	if inModel, ok := errors.AsType[*lp.Error](err); ok {
		r.Line = inModel.Line
	}
	return r
}

// A commandRunner runs command lines, and keeps the results of the latest edition.
type commandRunner struct {
	edition  int
	finished map[string]finishedRun // The key is the command line.
	current  atomic.Pointer[cli.Embedded]
}

type finishedRun struct {
	*cli.Embedded
	stdout cli.Output
}

func (c *commandRunner) answer(ctx context.Context, r request) reply {
	ctx, release := withLimits(ctx)
	defer release()
	defer c.current.Store(nil)
	run, err := c.run(ctx, r)
	if err != nil {
		return failure(err)
	}
	out := run.stdout
	if r.Format != "" {
		c.current.Store(run.Embedded)
		out, err = run.Write(ctx, r.Format, r.View)
	}
	if err != nil {
		return failure(err)
	}
	return reply{Notes: out.Notes, Complete: out.Complete, Variables: run.Variables(), content: out.Content}
}

// run runs the request's command line, unless this edition already has.
func (c *commandRunner) run(ctx context.Context, r request) (finishedRun, error) {
	if c.finished == nil || c.edition != r.Edition {
		c.edition = r.Edition
		c.finished = map[string]finishedRun{}
	}
	line := strings.Join(r.Args, "\x00")
	if run, ok := c.finished[line]; ok {
		return run, nil
	}
	embedded, err := cli.Embed(r.Args, r.model, drawing.Draw)
	if err != nil {
		return finishedRun{}, err
	}
	c.current.Store(embedded)
	stdout, err := embedded.Run(ctx)
	if err != nil {
		return finishedRun{}, err
	}
	c.finished[line] = finishedRun{embedded, stdout}
	return c.finished[line], nil
}

func (c *commandRunner) progress() string {
	if run := c.current.Load(); run != nil {
		return run.Progress()
	}
	return ""
}

// withLimits returns a context that ends at the limits on time and memory.
func withLimits(ctx context.Context) (context.Context, func()) {
	ctx, stop := context.WithCancelCause(ctx)
	go memory.Watch(ctx, func() memory.Size { return memoryLimit }, func(limit memory.Size) {
		stop(fmt.Errorf("stopped to stay within the playground's memory limit of %v", limit))
	})
	ctx, cancel := context.WithTimeoutCause(ctx, timeLimit, fmt.Errorf("stopped at the playground's time limit of %v", timeLimit))
	return ctx, func() {
		cancel()
		stop(nil)
	}
}
