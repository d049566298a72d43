package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"github.com/alloptima/alloptima/cmd/alloptima/internal/memory"
	"github.com/alloptima/alloptima/internal/budget"
)

// echoTime is how long a repeated signal counts as the same one: "timeout" and
// job schedulers signal both a process and its group.
const echoTime = 500 * time.Millisecond

// applyLimits returns a context that ends on a signal and at the limits on time
// and memory, with a cause that reads well in a note.
func (s *session) applyLimits() (context.Context, func()) {
	if budget.Threads(s.threads) < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(s.threads) // Every stage heeds the option, but Go's collector heeds only this.
	}
	interrupted, interrupt := context.WithCancelCause(context.Background())
	s.interrupted = interrupted
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go s.handleSignals(signals, interrupt)

	// A closed pipe then gives an error instead of killing the process.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)

	ctx, stop := context.WithCancelCause(interrupted)
	go memory.Watch(ctx, s.memoryLimit, func(limit memory.Size) {
		stop(fmt.Errorf("stopped to stay within the memory limit of %v (--max-memory)", limit))
	})
	cancel := func() {}
	if limit := time.Duration(s.timeout); limit > 0 {
		ctx, cancel = context.WithTimeoutCause(ctx, limit, fmt.Errorf("stopped at the time limit of %v (--timeout)", limit))
	}
	return ctx, func() { cancel(); stop(nil) }
}

func (s *session) memoryLimit() memory.Size {
	if s.flags.Changed("max-memory") {
		return s.maxMemory
	}
	return memory.Default()
}

// handleSignals lets the first signal end the search, and the second the
// process.
func (s *session) handleSignals(signals <-chan os.Signal, interrupt context.CancelCauseFunc) {
	<-signals
	first := time.Now()
	interrupt(errors.New("interrupted"))
	for range signals {
		if time.Since(first) > echoTime {
			break
		}
	}
	s.endProgress()
	s.discardOutputs()
	s.note("interrupted again; unfinished files are left as they were")
	os.Exit(exitIncomplete)
}

// isClosedPipe reports whether err says that the reader of a pipe has gone.
func isClosedPipe(err error) bool {
	const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232) // Windows
	return errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, brokenPipe) || errors.Is(err, noData))
}

// await returns the result of a step that cannot be interrupted, such as
// reading from a pipe, or abandons it when ctx ends. The process exits soon
// after, which ends the step too.
func await[T any](ctx context.Context, step func() (T, error)) (T, error) {
	var value, none T
	if ctx.Err() != nil {
		return none, context.Cause(ctx)
	}
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = step()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-ctx.Done():
		return none, context.Cause(ctx)
	}
}
