package gv

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"os/exec"
	"sync/atomic"
	"time"

	"github.com/alloptima/alloptima/render/internal/geom"
)

// childVariable marks the environment of a layout child.
const childVariable = "ALLOPTIMA_LAYOUT_CHILD"

var isolated atomic.Bool

// Isolate makes layouts run in a copy of this program. In that copy it serves
// them and exits.
func Isolate() {
	if os.Getenv(childVariable) == "" {
		isolated.Store(true)
		return
	}
	in, out := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	for {
		var r request
		if in.Decode(&r) != nil {
			os.Exit(0)
		}
		answer, err := serve(r)
		if err != nil || out.Encode(answer) != nil {
			os.Exit(1) // Graphviz may not survive an error, so the parent starts another child
		}
	}
}

// Session runs the layouts of one figure, one at a time. Close it after use.
type Session struct {
	// Limit is the time that a child gets for one layout. Once one has failed,
	// the rest use the Radial engine.
	Limit time.Duration

	// Failure is why the session fell back on the Radial engine, if it has.
	Failure error

	child *child
}

// Layout returns a position for each node.
func (s *Session) Layout(ctx context.Context, job Job) ([]geom.Point, error) {
	limit := s.Limit
	for {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		if s.Failure != nil {
			job.Engine = Radial
			limit = max(limit, fallbackLimit)
		}
		points, err := s.attempt(ctx, job, limit)
		if err == nil || s.Failure != nil {
			return points, err
		}
		if ctx.Err() == nil {
			s.Failure = err
		}
	}
}

// fallbackLimit allows for a child that must first compile Graphviz on a busy machine.
const fallbackLimit = 30 * time.Second

var errTimeLimit = errors.New("the layout passed its time limit")

func (s *Session) attempt(ctx context.Context, job Job, limit time.Duration) ([]geom.Point, error) {
	plain, err := s.ask(ctx, job.request(), limit)
	if err != nil {
		return nil, err
	}
	return parsePlain(string(plain), job.Nodes)
}

// SVG has an engine lay out and render some DOT. It has no fallback.
func (s *Session) SVG(ctx context.Context, engine Engine, dot []byte) ([]byte, error) {
	return s.ask(ctx, request{engine, "svg", dot}, s.Limit)
}

// ask has the child answer a request, or this process if there can be none.
func (s *Session) ask(ctx context.Context, r request, limit time.Duration) ([]byte, error) {
	if s.child == nil && isolated.Load() {
		s.child, _ = startChild() // where no process can be started, the layout runs here
	}
	if s.child == nil {
		return serve(r)
	}
	ctx, cancel := context.WithTimeoutCause(ctx, limit, errTimeLimit)
	defer cancel()
	process := s.child.cmd.Process
	stop := context.AfterFunc(ctx, func() { process.Kill() })
	var answer []byte
	err := json.NewEncoder(s.child.in).Encode(r)
	if err == nil {
		err = s.child.out.Decode(&answer)
	}
	switch {
	case !stop():
		err = context.Cause(ctx)
	case err != nil:
		err = errors.New("the layout process failed")
	default:
		return answer, nil
	}
	s.Close()
	return nil, err
}

// Close ends the session's child, if it has one.
func (s *Session) Close() {
	if s.child != nil {
		s.child.cmd.Process.Kill()
		s.child.cmd.Wait()
		s.child = nil
	}
}

type child struct {
	cmd *exec.Cmd
	in  io.Writer
	out *json.Decoder
}

func startChild() (*child, error) {
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	cmd := exec.Command(program)
	cmd.Env = append(os.Environ(), childVariable+"=1")
	in, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	out, err := cmd.StdoutPipe()
	if err != nil {
		in.Close()
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	return &child{cmd, in, json.NewDecoder(out)}, nil
}
