package gv

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/alloptima/alloptima/render/internal/geom"
)

// userVariable makes the test binary act as a program that uses the library once.
const userVariable = "ALLOPTIMA_TEST_USER"

func TestMain(m *testing.M) {
	if os.Getenv(childVariable) != "" {
		Isolate()
	}
	if os.Getenv(userVariable) != "" {
		points, err := run(ring(Stress))
		fmt.Println(len(points), err, os.Getenv("TMPDIR"))
		return
	}
	m.Run()
}

// run lays a graph out in this process.
func run(job Job) ([]geom.Point, error) {
	plain, err := serve(job.request())
	if err != nil {
		return nil, err
	}
	return parsePlain(string(plain), job.Nodes)
}

func ring(engine Engine) Job {
	job := Job{Engine: engine, Nodes: 9}
	for v := range job.Nodes {
		job.Edges = append(job.Edges, Edge{v, (v + 1) % job.Nodes, 50})
	}
	return job
}

func isolatedSession(t *testing.T, limit time.Duration) *Session {
	isolated.Store(true)
	s := &Session{Limit: limit}
	t.Cleanup(func() {
		s.Close()
		isolated.Store(false)
	})
	return s
}

func TestSamePositionsHereAndInAChild(t *testing.T) {
	s := isolatedSession(t, time.Hour)
	for _, engine := range []Engine{Stress, Layered, Radial} {
		want, err := s.Layout(t.Context(), ring(engine))
		if err != nil || s.child == nil || s.Failure != nil {
			t.Fatalf("%s did not run in a child: %v, %v", engine, err, s.Failure)
		}
		var callers sync.WaitGroup
		for range 4 {
			callers.Go(func() {
				if got, err := run(ring(engine)); err != nil || !slices.Equal(got, want) {
					t.Errorf("%s gives %v, %v here and %v in a child", engine, got, err, want)
				}
			})
		}
		callers.Wait()
	}
}

func TestTimeLimitFallsBack(t *testing.T) {
	s := isolatedSession(t, 0)
	got, err := s.Layout(t.Context(), ring(Stress))
	want, _ := run(ring(Radial))
	if err != nil || !errors.Is(s.Failure, errTimeLimit) || !slices.Equal(got, want) {
		t.Errorf("got %v, %v after %v; want %v", got, err, s.Failure, want)
	}
}

func TestEndedContextIsNoFailure(t *testing.T) {
	s := isolatedSession(t, time.Hour)
	ctx, cancel := context.WithCancelCause(t.Context())
	cancel(io.ErrClosedPipe)
	if _, err := s.attempt(ctx, ring(Stress), time.Hour); !errors.Is(err, io.ErrClosedPipe) || s.child != nil {
		t.Errorf("the error is %v, and the child is %v", err, s.child)
	}
	if _, err := s.Layout(ctx, ring(Stress)); !errors.Is(err, io.ErrClosedPipe) || s.Failure != nil {
		t.Errorf("the error is %v, and the failure is %v", err, s.Failure)
	}
}
