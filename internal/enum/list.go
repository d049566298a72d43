package enum

import (
	"cmp"
	"context"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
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
	NewBatch  func() Batch // called from any thread
	PointWork budget.Work  // of one Add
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
	if st := s.state; st.Stages == nil {
		st.Stages, st.Layouts, st.Outer = make([]Tally, s.factors+1), make([]Layout, len(s.sets)), make([]int64, s.factors)
	}
}

// settle gives a set a layout, unless it has one from an earlier run, and
// makes it ready.
func (s *Search) settle(ctx context.Context, i int) error {
	set, layout := s.sets[i], &s.state.Layouts[i]
	if *layout == "" {
		// The race starts afresh, so that it ends as in a run never interrupted.
		set.tally = &Tally{}
		chosen, err := set.chooseLayout(ctx, s.opts.Shards > 1 || !set.rays && s.factors > 1)
		if err != nil {
			return err
		}
		if *layout = chosen; set.tally.done() {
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
	st := s.state
	switch {
	case st.Lead != nil:
		if len(st.Lead) > 1 && len(trees) > 0 {
			return ErrBadState
		}
	case len(trees) > 0:
		sizes := make([]float64, s.factors)
		for _, f := range trees {
			tree, err := s.sets[f].tree(ctx, false)
			if err != nil {
				return err
			}
			for seed := range uint64(2 * min(4, len(trees)-1)) {
				sizes[f] += descend(tree.root, seed)
			}
		}
		st.Lead = []int{slices.MaxFunc(trees, func(f, g int) int { return cmp.Compare(sizes[f], sizes[g]) })}
	default:
		for f, size := s.factors-1, int64(1); f >= 0 && size <= leadSize/s.sets[f].table.len(); f-- {
			st.Lead, size = append(st.Lead, f), size*s.sets[f].table.len()
		}
	}
	return nil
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
	b := &block{sink: sink, parts: make([]*fraction.Vector, s.factors)}
	var outer odometer
	if stage > 0 {
		if err := s.settle(ctx, s.factors+stage-1); err != nil {
			return err
		}
		b.factors, b.sets = []int{stage - 1}, []*set{s.sets[s.factors+stage-1]}
	} else {
		b.factors = s.state.Lead
		for _, f := range b.factors {
			b.sets = append(b.sets, s.sets[f])
		}
		if sink != nil {
			outer = s.newOdometer(b.parts)
		}
	}
	if b.isTree() {
		var err error
		if b.tree, err = b.sets[0].tree(ctx, sink != nil); err != nil {
			return err
		}
	}
	defer b.release()
	if err := outer.load(ctx); err != nil {
		return err
	}

	// The first jobs of a pass are only needed when one starts.
	var first []Job
	begin := func() (err error) {
		if first == nil {
			first, err = b.jobs(ctx, s.opts.Shard, max(1, s.opts.Shards))
		}
		if err == nil {
			t.Started, t.Stack = true, slices.Clone(first)
			slices.Reverse(t.Stack)
		}
		return err
	}
	if !t.Started {
		if err := begin(); err != nil {
			return err
		}
	}
	for !t.empty() {
		var work budget.Work
		err := t.drain(ctx, s.threads, b.run, func(o outcome) (bool, error) {
			if o.batch != nil {
				if err := o.batch.Flush(); err != nil {
					return false, &SinkError{err}
				}
			}
			t.add(o)
			// An empty queue means that the stage is done, so nothing may be
			// saved between two passes.
			if work = o.work; t.empty() {
				return false, nil
			}
			return true, s.spend(work)
		})
		if err != nil {
			return err
		}
		if more, err := outer.turn(ctx); more {
			t.Started = false
			if err := cmp.Or(err, begin(), s.spend(work)); err != nil {
				return err
			}
		}
	}
	return nil
}

// SinkError is an error of Batch.Flush. The state of the search is then ahead of
// what the sink has, and must not be saved.
type SinkError struct{ Err error }

func (e *SinkError) Error() string { return e.Err.Error() }
func (e *SinkError) Unwrap() error { return e.Err }

// odometer runs through the vertices of the factors that do not lead, the last
// factor fastest, and keeps the current ones in parts.
type odometer struct {
	factors []int
	wheels  []sequence
	numbers []int64 // by factor
	parts   []*fraction.Vector
}

func (s *Search) newOdometer(parts []*fraction.Vector) odometer {
	o := odometer{numbers: s.state.Outer, parts: parts}
	for f := s.factors - 1; f >= 0; f-- {
		if !slices.Contains(s.state.Lead, f) {
			o.factors, o.wheels = append(o.factors, f), append(o.wheels, sequence{set: s.sets[f]})
		}
	}
	return o
}

func (o *odometer) load(ctx context.Context) error {
	for i, f := range o.factors {
		point, err := o.wheels[i].at(ctx, o.numbers[f])
		if point == nil {
			return cmp.Or(err, ErrBadState)
		}
		point.Format()
		o.parts[f] = point
	}
	return nil
}

// turn moves to the next combination, and reports whether there is one.
// Finding that out is one step of a tree, and is never cut short.
func (o *odometer) turn(ctx context.Context) (bool, error) {
	for i, f := range o.factors {
		if point, _ := o.wheels[i].at(context.WithoutCancel(ctx), o.numbers[f]+1); point != nil {
			o.numbers[f]++
			for _, faster := range o.factors[:i] {
				o.numbers[faster] = 0
			}
			return true, o.load(ctx)
		}
	}
	return false, nil
}
