package budget

import (
	"sync/atomic"
	"testing"
	"time"
)

func TestNestedJobsKeepToTheLimit(t *testing.T) {
	for threads := 1; threads <= 4; threads++ {
		var running, finished atomic.Int64
		spare := NewSpare(threads)
		var branch func(depth int)
		branch = func(depth int) {
			if depth > 0 {
				spare.Both(func() { branch(depth - 1) }, func() { branch(depth - 1) })
				return
			}
			if n := running.Add(1); n > int64(threads) {
				t.Errorf("%d jobs run at once on %d threads", n, threads)
			}
			time.Sleep(100 * time.Microsecond) // This lets other jobs overlap.
			running.Add(-1)
			finished.Add(1)
		}
		branch(5)
		if finished.Load() != 32 {
			t.Errorf("%d of 32 jobs ran", finished.Load())
		}
	}
}
