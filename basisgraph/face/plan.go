package face

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/enum"
	"github.com/alloptima/alloptima/internal/factor"
	"github.com/alloptima/alloptima/internal/shortcut"
)

const (
	trialWork    budget.Work = 5e7 // The search gets this much before any shortcut is tried.
	shortcutWork budget.Work = 4e9
)

// count runs a count. It spares the search each factor that a shortcut counts or that no
// search could finish, by marking its tallies as done, as a checkpoint would.
func (r *run) count(ctx context.Context) error {
	var hopeless []int
	for i, b := range r.blocks {
		if !r.opts.isHopeless(b) {
			continue
		}
		hopeless = append(hopeless, i)
		if !shortcut.MayHelp(len(b.Rows), len(b.Columns)) {
			r.blocks[i] = nil // It need not even be written in full.
		}
	}
	err := r.start(ctx)
	if err == nil {
		err = r.takeShortcuts(ctx)
	}
	if err != nil {
		return err
	}
	tallies := r.search.State().Tallies
	for _, i := range hopeless {
		// A shortcut may have counted the vertices, and left the rays to the search.
		if t := tallies[i]; !t.Started || len(t.Window)+len(t.Stack) > 0 {
			r.blocks[i] = nil
			r.settle(i, shortcut.Counts{Vertices: 1})
		}
	}
	return r.search.Count(ctx)
}

// isHopeless reports whether a count with these options could never visit all the
// vertices of a block, and is free not to try.
func (o *Options) isHopeless(b *factor.Block) bool {
	const vertexWork = 100 // No method finds a vertex in less.
	if o.isStored() {
		return false
	}
	return b.TooLargeFor(o.work()) || b.VertexBound().Cmp(big.NewInt(o.work()/vertexWork)) > 0
}

// work returns the limit that MaxWork stands for.
func (o *Options) work() budget.Work {
	if o.MaxWork > 0 {
		return o.MaxWork
	}
	return budget.Unlimited
}

// takeShortcuts tries a shortcut on each factor that has one, unless a short trial of the
// search finishes it. The trial also shows the search's pace.
func (r *run) takeShortcuts(ctx context.Context) error {
	o := &r.opts
	if o.Method != Automatic || o.Shards > 0 || o.Resume != nil || o.work() < trialWork {
		return nil
	}
	plans := make([]*shortcut.Plan, len(r.polyhedra))
	for i, p := range r.polyhedra {
		plans[i] = shortcut.Find(p)
	}
	if !slices.ContainsFunc(plans, func(p *shortcut.Plan) bool { return p != nil }) {
		return nil
	}
	state, threads := r.search.State(), r.face.threads(o.Threads)
	trial, err := enum.NewSearch(r.polyhedra, enum.Options{Threads: threads, MaxWork: trialWork, State: state, AnyTree: !o.isStored()})
	if err == nil {
		err = trial.Count(ctx)
	}
	if !errors.Is(err, budget.ErrLimit) {
		return err
	}
	counter := shortcut.Counter{Work: min(shortcutWork, o.work()), Threads: threads}
	for i, found := range trial.Counts().Factors {
		if plans[i] != nil && !found.Complete {
			vertexWork := float64(state.Tallies[i].Work) / float64(found.Vertices)
			r.settle(i, counter.Count(ctx, plans[i], vertexWork))
		}
	}
	return nil
}

// settle gives the search those counts of a factor that are known.
func (r *run) settle(i int, counts shortcut.Counts) {
	tallies := r.search.State().Tallies
	if counts.Vertices != shortcut.Unknown {
		tallies[i] = enum.Tally{Started: true, Vertices: counts.Vertices}
	}
	if counts.Rays != shortcut.Unknown {
		tallies[len(r.polyhedra)+i] = enum.Tally{Started: true, Vertices: counts.Rays}
	}
}
