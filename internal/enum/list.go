package enum

import (
	"cmp"
	"context"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/fraction"
)

// Batch collects the points of one job.
type Batch interface {
	// Add is called on the job's thread. A vertex has a part from each factor. A
	// ray, a primitive integer vector, has one part and the others nil. The
	// parts are only valid during the call.
	Add(parts []*fraction.Vector)

	// Flush is called on the lister's goroutine, in the order of the listing.
	Flush() error
}

// Sink takes a listing.
type Sink struct {
	NewBatch  func() Batch // Any thread may call it.
	PointWork budget.Work  // This is the work of one Add.
}

// ListVertices lists the vertices of the product.
func (s *Search) ListVertices(ctx context.Context, sink *Sink) error {
	s.listing = true
	if err := s.plan(ctx); err != nil {
		return err
	}
	return s.runStage(ctx, 0, sink)
}

// ListRays lists the extreme rays of the product.
func (s *Search) ListRays(ctx context.Context, sink *Sink) error {
	s.listing = true
	s.beginStages()
	for f := range s.factors {
		if err := s.runStage(ctx, 1+f, sink); err != nil {
			return err
		}
	}
	return nil
}

func (s *Search) beginStages() {
	if s.state.Stages == nil {
		s.state.Stages = make([]Tally, s.factors+1)
		s.state.Layouts = make([]Layout, len(s.sets))
		s.state.Outer = make([]int64, s.factors)
	}
}

// settle gives a set a layout, unless it has one from an earlier run, and
// makes it ready.
func (s *Search) settle(ctx context.Context, i int) error {
	set, layout := s.sets[i], &s.state.Layouts[i]
	if *layout == "" {
		// The race starts afresh, so that it ends as in a run never interrupted.
		set.tally = &Tally{}
		inProduct := !set.rays && s.factors > 1
		chosen, err := set.chooseLayout(ctx, inProduct || s.opts.Shards > 1)
		if err != nil {
			return err
		}
		*layout = chosen
		if set.tally.done() {
			s.state.Tallies[i] = *set.tally
		}
		set.tally = &s.state.Tallies[i]
	}
	return set.realise(ctx, *layout)
}

// leadSize is the most vertices in a product of tables that leads.
const leadSize = 1 << 52

// plan lays out the factors' vertices and picks the lead: the largest factor
// that is not a table or, if all are, as many as a job can number.
func (s *Search) plan(ctx context.Context) error {
	s.beginStages()
	var trees []int
	for f := range s.factors {
		if err := s.settle(ctx, f); err != nil {
			return err
		}
		if s.sets[f].table == nil {
			trees = append(trees, f)
		}
	}
	switch {
	case s.state.Lead != nil:
		if len(s.state.Lead) > 1 && len(trees) > 0 {
			return ErrBadState
		}
	case len(trees) > 0:
		largest, err := s.largestTree(ctx, trees)
		if err != nil {
			return err
		}
		s.state.Lead = []int{largest}
	default:
		s.state.Lead = s.lastTables()
	}
	return nil
}

// largestTree returns the listed factor whose tree looks the largest on a few random descents.
func (s *Search) largestTree(ctx context.Context, factors []int) (int, error) {
	descents := uint64(2 * min(4, len(factors)-1))
	sizes := make([]float64, s.factors)
	for _, f := range factors {
		tree, err := s.sets[f].tree(ctx, false)
		if err != nil {
			return 0, err
		}
		for seed := range descents {
			sizes[f] += descend(tree.root, seed)
		}
	}
	return slices.MaxFunc(factors, func(f, g int) int { return cmp.Compare(sizes[f], sizes[g]) }), nil
}

// lastTables returns factors from the last one back, while their product is at most leadSize.
func (s *Search) lastTables() (factors []int) {
	size := int64(1)
	for f, set := range slices.Backward(s.sets[:s.factors]) {
		if size > leadSize/set.table.len() {
			break
		}
		size *= set.table.len()
		factors = append(factors, f)
	}
	return factors
}

// outer returns the vertex sets that do not lead.
func (s *Search) outer() (sets []*set) {
	for f, set := range s.sets[:s.factors] {
		if !slices.Contains(s.state.Lead, f) {
			sets = append(sets, set)
		}
	}
	return sets
}

// runStage lists the product's vertices (stage 0) or a factor's rays. Without a
// sink it counts them, and then for the lead alone.
func (s *Search) runStage(ctx context.Context, stage int, sink *Sink) error {
	t := &s.state.Stages[stage]
	if t.done() {
		return nil
	}
	b, err := s.stageBlock(ctx, stage, sink)
	if err != nil {
		return err
	}
	defer b.release()
	var outer odometer
	if stage == 0 && sink != nil {
		outer = s.newOdometer(b.parts)
	}
	if err := outer.load(ctx); err != nil {
		return err
	}
	if !t.Started {
		if err := s.beginPass(ctx, t, b); err != nil {
			return err
		}
	}

	// The block is passed through once for each position of the odometer.
	for !t.empty() {
		unbooked, err := s.runPass(ctx, t, b)
		if err != nil {
			return err
		}
		more, err := outer.turn(ctx)
		if !more {
			break
		}
		t.Started = false
		if err := cmp.Or(err, s.beginPass(ctx, t, b), s.spend(unbooked)); err != nil {
			return err
		}
	}
	return nil
}

// stageBlock returns the block of a stage: the lead, or one factor's rays.
func (s *Search) stageBlock(ctx context.Context, stage int, sink *Sink) (*block, error) {
	b := &block{sink: sink, parts: make([]*fraction.Vector, s.factors)}
	if stage == 0 {
		b.factors = s.state.Lead
		b.sets = exact.Pick(s.sets, b.factors)
	} else {
		f := stage - 1
		if err := s.settle(ctx, s.factors+f); err != nil {
			return nil, err
		}
		b.factors = []int{f}
		b.sets = []*set{s.sets[s.factors+f]}
	}
	var err error
	if b.isTree() {
		b.tree, err = b.sets[0].tree(ctx, sink != nil)
	}
	return b, err
}

// beginPass queues this shard's jobs of a block.
func (s *Search) beginPass(ctx context.Context, t *Tally, b *block) error {
	if b.firstJobs == nil {
		jobs, err := b.jobs(ctx, s.opts.Shard, max(1, s.opts.Shards))
		if err != nil {
			return err
		}
		b.firstJobs = jobs
	}
	t.Started = true
	t.Stack = slices.Clone(b.firstJobs)
	slices.Reverse(t.Stack)
	return nil
}

// runPass empties the queue. It leaves the work of the last job to its caller to book:
// booking may save the state, in which an empty queue would mean that the stage is done.
func (s *Search) runPass(ctx context.Context, t *Tally, b *block) (unbooked budget.Work, err error) {
	err = t.drain(ctx, s.threads, b.run, func(o outcome) (bool, error) {
		if o.batch != nil {
			if err := o.batch.Flush(); err != nil {
				return false, &SinkError{err}
			}
		}
		t.add(o)
		if t.empty() {
			unbooked = o.work
			return false, nil
		}
		return true, s.spend(o.work)
	})
	return unbooked, err
}

// SinkError is an error of Batch.Flush. The state of the search is then ahead of
// what the sink has, and must not be saved.
type SinkError struct{ Err error }

func (e *SinkError) Error() string { return e.Err.Error() }
func (e *SinkError) Unwrap() error { return e.Err }
