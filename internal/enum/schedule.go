package enum

import (
	"context"
	"sync"

	"github.com/alloptima/alloptima/internal/budget"
)

// Job names a part of a search, in a form that can be saved.
type Job []int64

// outcome is what a worker made of a job.
type outcome struct {
	vertices, bases, work budget.Work
	rest                  []Job // This is what is left of the job, in order.
	batch                 Batch // It has the points that a listing job found.
}

// Queue holds the jobs that are not done yet.
//
// Any idle thread takes the next job of Window, but results count strictly in
// Window's order, and only then do a job's leftovers go on Stack and refill
// Window. So the order of results does not depend on the threads, and at each
// moment the results so far and the queue add up to the whole search.
type Queue struct {
	Window []Job `json:"window,omitempty"`
	Stack  []Job `json:"stack,omitempty"`
}

// windowSize bounds the results that wait for an earlier one.
const windowSize = 256

func (q *Queue) empty() bool { return len(q.Window)+len(q.Stack) == 0 }

func (q *Queue) refill() {
	for len(q.Window) < windowSize && len(q.Stack) > 0 {
		last := len(q.Stack) - 1
		q.Window = append(q.Window, q.Stack[last])
		q.Stack = q.Stack[:last]
	}
}

// retire replaces the first job by its leftovers.
func (q *Queue) retire(rest []Job) {
	q.Window = q.Window[1:]
	for i := len(rest) - 1; i >= 0; i-- {
		q.Stack = append(q.Stack, rest[i])
	}
	q.refill()
}

// drain works on the queue until it is empty, accept returns false or an error,
// or ctx ends. work gets the number of its thread. accept runs on the caller's
// goroutine, when the queue already reflects the outcome.
func (q *Queue) drain(ctx context.Context, threads int, work func(ctx context.Context, thread int, job Job) (outcome, error), accept func(outcome) (bool, error)) error {
	q.refill()
	ctx, cancel := context.WithCancel(ctx)
	s := &scheduler{queue: q, ctx: ctx, work: work}
	s.changed.L = &s.mutex
	var helpers sync.WaitGroup
	defer func() {
		cancel()
		s.mutex.Lock()
		s.changed.Broadcast()
		s.mutex.Unlock()
		helpers.Wait()
	}()

	for helping := false; !q.empty(); {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		if !helping && len(q.Window) > 1 {
			helping = true
			for thread := 1; thread < threads; thread++ {
				helpers.Go(func() { s.help(thread) })
			}
		}
		o, err := s.first()
		if err != nil {
			return err
		}
		more, err := accept(o)
		if err != nil || !more {
			return err
		}
	}
	return nil
}

// scheduler is the state that the threads of one drain share.
type scheduler struct {
	ctx  context.Context
	work func(context.Context, int, Job) (outcome, error)

	mutex   sync.Mutex
	changed sync.Cond
	queue   *Queue
	retired int // So many jobs are retired, and Window[i] has the slot retired+i.
	taken   int // Threads have taken so many jobs of Window.
	slots   [windowSize]slot
}

type slot struct {
	done    bool
	outcome outcome
	err     error
}

// first returns the outcome of the first job, and retires it. While it waits
// for that, it works.
func (s *scheduler) first() (outcome, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	head := &s.slots[s.retired%windowSize]
	for !head.done {
		s.workOrWait(0)
	}
	result := *head
	if result.err == nil {
		*head = slot{}
		s.retired++
		s.taken--
		s.queue.retire(result.outcome.rest)
		s.changed.Broadcast()
	}
	return result.outcome, result.err
}

func (s *scheduler) help(thread int) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for s.ctx.Err() == nil {
		s.workOrWait(thread)
	}
}

// workOrWait is called with the mutex held.
func (s *scheduler) workOrWait(thread int) {
	if s.taken == min(len(s.queue.Window), windowSize) {
		s.changed.Wait()
		return
	}
	job := s.queue.Window[s.taken]
	place := &s.slots[(s.retired+s.taken)%windowSize]
	s.taken++
	s.mutex.Unlock()
	o, err := s.work(s.ctx, thread, job)
	s.mutex.Lock()
	*place = slot{true, o, err}
	s.changed.Broadcast()
}
