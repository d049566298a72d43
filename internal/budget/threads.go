package budget

import (
	"context"
	"runtime"
	"sync/atomic"
)

// MaxThreads is far above any machine, and keeps a slip from exhausting memory.
const MaxThreads = 4096

// Threads returns the number of threads to use when the caller asked for n.
// The default, which 0 asks for, is all cores.
func Threads(n int) int {
	if n > 0 {
		return min(n, MaxThreads)
	}
	return runtime.GOMAXPROCS(0)
}

// ForEach runs jobs 0 to n-1 on [Threads] threads, and starts them in order. If
// the context ends meanwhile, it skips the remaining jobs and returns the cause.
func ForEach(ctx context.Context, threads, n int, job func(i int)) error {
	var started atomic.Int64
	run := func() {
		for ctx.Err() == nil {
			i := int(started.Add(1)) - 1
			if i >= n {
				return
			}
			job(i)
		}
	}
	var helpers []*task
	for range min(Threads(threads), n) - 1 {
		helpers = append(helpers, offer(run))
	}
	run()
	for _, helper := range helpers {
		helper.finish()
	}
	return context.Cause(ctx)
}

// Share returns the limit for each of several jobs that run at once under one
// limit on threads. Where the caller set no limit, the jobs have none.
func Share(threads, jobs int) int {
	if threads <= 0 {
		return threads
	}
	return max(1, threads/max(1, jobs))
}

// Spare holds a place for each thread that may be started beside the caller's.
type Spare chan struct{}

// NewSpare returns the spare threads under a limit.
func NewSpare(threads int) Spare { return make(Spare, Threads(threads)-1) }

// Both runs two jobs: at once if a thread is spare, and otherwise in turn.
func (s Spare) Both(first, second func()) {
	select {
	case s <- struct{}{}:
		helper := offer(func() {
			first()
			<-s
		})
		second()
		helper.finish()
	default:
		first()
		second()
	}
}
