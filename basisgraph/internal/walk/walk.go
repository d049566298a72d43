package walk

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/alloptima/alloptima/basisgraph/internal/keytable"
)

// A tally counts what a walk of one block found.
type tally struct {
	bases, optimal, duals int64
	edges                 [3]int64 // by kind
	visits, work          int64
	complete              bool
}

func (t *tally) edgeCount() int64 { return t.edges[0] + t.edges[1] + t.edges[2] }

// A walk visits the bases of one block. A basis enters the table when it is
// first seen, and is visited once, by one walker.
//
// With one thread the walk is repeatable. With several, only a whole walk is,
// unless it is ordered: one walker then fills the table alone, and the others
// only help to visit what is in it.
type walk struct {
	block        *Block
	set          Set
	breadthFirst bool
	threads      int
	ordered      bool
	maxBases     int
	maxWork      int64       // for one thread only
	maxEdges     int64       // for one thread only
	record       *Record     // for one thread only; nil to count
	progress     func(int64) // may be nil

	table   *keytable.Table
	duals   *keytable.Index // one basis for each dual solution
	stopped atomic.Bool

	// A walker with nothing to do waits here until another leaves it some bases.
	lock    sync.Mutex
	wake    sync.Cond
	spare   []keytable.ID
	waiting atomic.Int32
}

func (w *walk) run(ctx context.Context) tally {
	b := w.block
	root := keytable.NewKey(len(b.Slacks))
	for c := 1; c < b.start.Cols(); c++ {
		root.Flip(b.start.Nonbasic(c))
	}
	large := w.maxBases > probeBases
	w.table, w.duals = keytable.New(root, w.maxBases, large), keytable.NewIndex(large)
	w.spare = []keytable.ID{0}
	w.wake.L = &w.lock
	w.stopped.Store(ctx.Err() != nil)
	defer context.AfterFunc(ctx, w.stop)()

	tallies := make([]tally, w.threads)
	var group sync.WaitGroup
	for i := range tallies {
		group.Go(func() { tallies[i] = (&walker{walk: w}).run() })
	}
	group.Wait()

	sum := tally{bases: int64(w.table.Len())}
	for _, t := range tallies {
		sum.optimal += t.optimal
		sum.duals += t.duals
		sum.visits += t.visits
		sum.work += t.work
		for kind, n := range t.edges {
			sum.edges[kind] += n
		}
	}
	sum.complete = sum.visits == sum.bases && !w.table.Full()
	sum.optimal, sum.duals = max(sum.optimal, 1), max(sum.duals, 1)
	if w.set != Feasible {
		sum.optimal = sum.bases
	}
	if w.record != nil {
		w.record.table = w.table
		w.record.Complete = sum.complete
	}
	return sum
}

func (w *walk) stop() {
	w.lock.Lock()
	defer w.lock.Unlock()
	w.stopped.Store(true)
	w.wake.Broadcast()
}

// A walker is one thread of a walk.
type walker struct {
	*walk
	scanner
	tally   tally
	cursor  *keytable.Cursor
	pending []keytable.ID // seen, and still to be visited
	other   keytable.Key

	dualNeighbours []keytable.ID // of the basis that is being visited, for the record
}

func (w *walker) run() tally {
	for !w.stopped.Load() && (len(w.pending) > 0 || w.await()) {
		var id keytable.ID
		if last := len(w.pending) - 1; w.breadthFirst {
			id, w.pending = w.pending[0], w.pending[1:]
		} else {
			id, w.pending = w.pending[last], w.pending[:last]
		}
		w.visit(id)

		overBudget := w.tally.work > w.maxWork || w.tally.edgeCount() > w.maxEdges
		switch {
		case w.threads == 1 && overBudget:
			w.stop()
		case w.threads > 1 && !w.ordered && w.table.Full():
			w.stop() // Which bases got in is chance, so the walk will be redone.
		case len(w.pending) > 1 && w.waiting.Load() > 0 && (!w.ordered || w.table.Full()):
			w.share()
		}
		if runtime.GOARCH == "wasm" && w.tally.visits%64 == 0 {
			runtime.Gosched() // WebAssembly preempts no goroutine, so nothing else could stop the walk.
		}
		if w.progress != nil && w.tally.visits%1024 == 0 {
			w.lock.Lock()
			w.progress(int64(w.table.Len()))
			w.lock.Unlock()
		}
	}
	return w.tally
}

// await takes the spare bases. It reports false when all walkers have run out.
func (w *walker) await() bool {
	w.lock.Lock()
	defer w.lock.Unlock()
	w.waiting.Add(1)
	for len(w.spare) == 0 {
		if int(w.waiting.Load()) == w.threads || w.stopped.Load() {
			w.wake.Broadcast()
			return false
		}
		w.wake.Wait()
	}
	w.waiting.Add(-1)
	w.pending, w.spare = w.spare, nil
	return true
}

// share gives up the older half of the pending bases.
func (w *walker) share() {
	w.lock.Lock()
	defer w.lock.Unlock()
	if half := len(w.pending) / 2; len(w.spare) == 0 {
		w.spare, w.pending = w.pending[:half:half], w.pending[half:]
		w.wake.Signal()
	}
}

// visit pivots to a basis, and looks up its neighbours without pivoting.
func (w *walker) visit(id keytable.ID) {
	if w.d == nil {
		w.d, w.cursor, w.other = w.block.start.Clone(), w.table.NewCursor(), keytable.NewKey(len(w.block.Slacks))
	}
	w.cursor.Move(id)
	pivots := w.moveTo(w.cursor.Key)
	w.scan(w.set)
	w.tally.visits++
	w.tally.work += int64(pivots)*pivotWork(w.block.cells(), w.d.Words()) + w.scanner.work()

	for _, m := range w.moves {
		w.cursor.Prefetch(int(m.enter), int(m.leave))
	}
	w.dualNeighbours = w.dualNeighbours[:0]
	for _, m := range w.moves {
		next, added := w.cursor.Neighbour(int(m.enter), int(m.leave), m.paper || w.set != Reached)
		if w.record != nil && m.kind == Dual {
			w.dualNeighbours = append(w.dualNeighbours, next)
		}
		if added {
			w.pending = append(w.pending, next)
		} else if next < id { // Each edge is counted once, at its later end.
			w.tally.edges[m.kind]++
			if w.record != nil {
				w.record.addEdge(id, next, m)
			}
		}
	}
	dual := keytable.None
	if w.optimal {
		w.tally.optimal++
		dual = w.findDual(id)
	}
	if w.record != nil {
		w.record.addNode(id, dual, &w.scanner)
		for _, next := range w.dualNeighbours {
			w.record.DualGraph.addPivot(id, next)
		}
	}
}

// findDual returns the first visited basis with the current dual solution.
// Multipliers on an independent set are unique, so an optimal basis has the same
// ones exactly if all slacks with a positive multiplier are nonbasic in it.
func (w *walker) findDual(id keytable.ID) keytable.ID {
	if !w.block.priced {
		return 0
	}
	d, hash := w.d, uint64(0)
	for c := 1; c < d.Cols(); c++ {
		if d.Sign(0, c) != 0 {
			hash ^= keytable.Hash(d.Nonbasic(c))
		}
	}
	same := func(other keytable.ID) bool {
		w.table.Load(w.other, other)
		for c := 1; c < d.Cols(); c++ {
			if d.Sign(0, c) != 0 && !w.other.Has(d.Nonbasic(c)) {
				return false
			}
		}
		return true
	}
	first, created := w.duals.Intern(hash, same, func() keytable.ID { return id })
	if created {
		w.tally.duals++
	}
	return first
}
