package enum

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"time"

	"github.com/alloptima/alloptima/internal/budget"
)

// Method is a way to find the vertices of one polyhedron.
type Method int

// The methods.
const (
	Automatic Method = iota
	ReverseSearch
	DoubleDescription
)

// Options adjust a search.
type Options struct {
	Threads int // 0 means all cores.
	Method  Method
	MaxWork budget.Work // It ends the search with budget.ErrLimit. 0 means no limit.

	// Shard, counted from 0, is which of Shards disjoint parts to search.
	// Shards is 0 for the whole.
	Shard, Shards int

	// State, if set, is where an earlier search of the same kind stopped.
	State *State

	// AnyTree lets a Count choose a tree that is quicker to walk. Its State is then
	// not fit to be stored, and it must not be a shard.
	AnyTree bool

	// Tick, if set, is called about every TickEvery on the caller's goroutine, at
	// a moment when State agrees with all that has been reported.
	Tick      func() error
	TickEvery time.Duration
}

// State is all that is needed to resume a search. Its JSON is part of the
// checkpoint format.
type State struct {
	// Tallies has the count of each set: the factors' vertices, then their rays.
	Tallies []Tally `json:"tallies"`

	// Layouts, by set, and Lead fix the order of a listing and its shards.
	// Lead is the factors whose vertices vary fastest.
	Layouts []Layout `json:"layouts,omitempty"`
	Lead    []int    `json:"lead,omitempty"`

	// Stages has what was listed: the product's vertices, then each factor's
	// rays. Outer is the current vertex of each factor that does not lead.
	Stages []Tally `json:"stages,omitempty"`
	Outer  []int64 `json:"outer,omitempty"`

	// OriginalOrder makes double description list as the first release did. The
	// state of a shard of that release needs it to fit the other shards.
	OriginalOrder bool `json:"-"`
}

// Search enumerates a product of polyhedra. It is for one Count or one listing.
type Search struct {
	opts    Options
	threads int
	state   *State
	sets    []*set // These follow State.Tallies.
	factors int
	spent   budget.Work
	ticked  time.Time
	listing bool
}

// ErrBadState means that a saved state does not belong to this product.
var ErrBadState = errors.New("the saved position is not in this search")

// NewSearch prepares a search of the product of the factors.
func NewSearch(factors []*Polyhedron, opts Options) (*Search, error) {
	n := len(factors)
	threads := min(budget.Threads(opts.Threads), windowSize)
	s := &Search{opts: opts, threads: threads, state: opts.State, factors: n, ticked: time.Now()}
	if s.state == nil {
		s.state = &State{Tallies: make([]Tally, 2*n)}
	}
	if !s.state.fits(n) {
		return nil, ErrBadState
	}
	for i := range 2 * n {
		s.sets = append(s.sets, &set{Search: s, polyhedron: factors[i%n], factor: factors[i%n], rays: i >= n, tally: &s.state.Tallies[i]})
	}
	return s, nil
}

// fits reports whether the state has the shape of one for so many factors.
func (st *State) fits(factors int) bool {
	if len(st.Tallies) != 2*factors {
		return false
	}
	if st.Stages == nil {
		return st.Layouts == nil
	}
	for _, layout := range st.Layouts {
		if !slices.Contains([]Layout{"", inTree, inTable, inSorted, inOriginal}, layout) {
			return false
		}
	}
	for _, f := range st.Lead {
		if f < 0 || f >= factors {
			return false
		}
	}
	for _, i := range st.Outer {
		if i < 0 {
			return false
		}
	}
	return len(st.Layouts) == 2*factors && len(st.Stages) == factors+1 && len(st.Outer) == factors
}

// State returns the live state of the search.
func (s *Search) State() *State { return s.state }

// spend books work, and is the one place where a search ticks.
func (s *Search) spend(work budget.Work) error {
	s.spent += work
	if s.opts.Tick != nil && time.Since(s.ticked) >= s.opts.TickEvery {
		if err := s.opts.Tick(); err != nil {
			return err
		}
		s.ticked = time.Now()
	}
	if s.workLeft() == 0 {
		return budget.ErrLimit
	}
	return nil
}

func (s *Search) workLeft() budget.Work {
	if s.opts.MaxWork == 0 {
		return budget.Unlimited
	}
	return max(0, s.opts.MaxWork-s.spent)
}

// Count counts the vertices and rays. Whatever the error, Counts then has what
// was found.
func (s *Search) Count(ctx context.Context) error {
	if s.opts.Shards == 0 {
		return s.countSets(ctx, s.sets)
	}
	if err := s.plan(ctx); err != nil {
		return err
	}
	if err := s.countSets(ctx, s.outer()); err != nil {
		return err
	}
	for stage := range s.state.Stages {
		if err := s.runStage(ctx, stage, nil); err != nil {
			return err
		}
	}
	return nil
}

// longestTurn keeps the lower bounds of several huge sets rising together.
const longestTurn = 1e9

// countSets shares the work evenly among the sets, in turns of growing length,
// so that a huge one does not keep the others from finishing.
func (s *Search) countSets(ctx context.Context, sets []*set) error {
	had := make([]budget.Work, len(sets))
	var due budget.Work // Each set is entitled to so much by now.
	for work := int64(firstWork); ; work = min(work+work/2, longestTurn) {
		due += work
		alone := unfinished(sets) == 1
		outOfReach := 0
		for i, set := range sets {
			switch {
			case set.tally.done():
			case !set.prepared && set.startWork() >= s.workLeft():
				outOfReach++
			case had[i] < due && (set.prepared || set.startWork() <= due):
				before := s.spent
				if err := set.advance(ctx, work, alone); err != nil {
					return err
				}
				had[i] += s.spent - before
				if set.tally.done() && s.opts.Shards == 0 {
					set.forget()
				}
			}
		}
		switch unfinished(sets) {
		case 0:
			return nil
		case outOfReach:
			return budget.ErrLimit
		}
	}
}

func unfinished(sets []*set) int {
	n := 0
	for _, set := range sets {
		if !set.tally.done() {
			n++
		}
	}
	return n
}

// Counts are what a search has found: exact if Complete, else lower bounds.
type Counts struct {
	Vertices, Rays *big.Int
	Complete       bool
	Factors        []FactorCounts // Only a count of the whole product has them.
}

// FactorCounts are the Counts of one factor.
type FactorCounts struct {
	Vertices, Rays int64
	Complete       bool
}

// Counts returns what has been counted or listed so far.
func (s *Search) Counts() Counts {
	if s.listing || s.opts.Shards > 0 {
		return s.stageCounts()
	}
	c := Counts{Vertices: big.NewInt(1), Rays: new(big.Int), Complete: true}
	for f, vertices := range s.sets[:s.factors] {
		rays := s.sets[s.factors+f]
		fc := FactorCounts{vertices.found(), rays.found(), vertices.tally.done() && rays.tally.done()}
		c.Vertices.Mul(c.Vertices, big.NewInt(fc.Vertices))
		c.Rays.Add(c.Rays, big.NewInt(fc.Rays))
		c.Complete = c.Complete && fc.Complete
		c.Factors = append(c.Factors, fc)
	}
	return c
}

// stageCounts is Counts for a listing or a shard.
func (s *Search) stageCounts() Counts {
	c := Counts{Vertices: new(big.Int), Rays: new(big.Int), Complete: s.state.Stages != nil}
	for stage, t := range s.state.Stages {
		c.Complete = c.Complete && t.done()
		if stage > 0 {
			c.Rays.Add(c.Rays, big.NewInt(t.Vertices))
			continue
		}
		c.Vertices.SetInt64(t.Vertices)
		if !s.listing {
			for _, set := range s.outer() {
				c.Vertices.Mul(c.Vertices, big.NewInt(set.found()))
			}
		}
	}
	return c
}
