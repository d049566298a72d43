package budget

import (
	"sync"
	"sync/atomic"
	"time"
)

// Waking a thread can take longer than a short job. So a helper that has finished
// spins for a moment in case another job comes, and so does a caller that waits for one.
const spinTime = 200 * time.Microsecond

var (
	spinning atomic.Int32 // So many helpers spin, and have not been promised a task.
	promised = make(chan *task, MaxThreads)
)

// A task is a job that is offered to a helper. Whoever claims it first runs it.
type task struct {
	job           func()
	claimed, done atomic.Bool
	running       sync.WaitGroup
}

// offer hands a job to a spinning helper, or to a new one. Call finish on the result.
func offer(job func()) *task {
	t := &task{job: job}
	t.running.Add(1)
	if takeSpinning() {
		promised <- t
	} else {
		go help(t)
	}
	return t
}

// takeSpinning lowers the count of spinning helpers, and reports whether there was one.
func takeSpinning() bool {
	for count := spinning.Load(); count > 0; count = spinning.Load() {
		if spinning.CompareAndSwap(count, count-1) {
			return true
		}
	}
	return false
}

// help runs a task, and those that follow it closely.
func help(t *task) {
	for {
		t.runIfUnclaimed()
		spinning.Add(1)
		spinUntil(func() bool { return len(promised) > 0 })
		if len(promised) == 0 && takeSpinning() {
			return
		}
		t = <-promised
	}
}

func (t *task) runIfUnclaimed() {
	if t.claimed.CompareAndSwap(false, true) {
		t.job()
		t.done.Store(true)
		t.running.Done()
	}
}

// finish returns once the job is done. It runs the job itself if no helper has begun.
func (t *task) finish() {
	t.runIfUnclaimed()
	spinUntil(t.done.Load)
	t.running.Wait()
}

// spinUntil returns when a condition holds, or after the spinTime.
func spinUntil(holds func() bool) {
	for start := time.Now(); !holds() && time.Since(start) < spinTime; {
	}
}
