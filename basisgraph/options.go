package basisgraph

import (
	"errors"
	"fmt"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/pivot"
)

// NoLimit lifts a limit in Options or TraceOptions.
const NoLimit = -1

// Options control Explore. The zero value, like nil, asks for all optimal bases
// within default budgets of work and memory.
type Options struct {
	Bases  Set
	Search Search

	// Run, if set, is a run of the simplex method on the model, and Bases must be All.
	// The bases of its path are listed whatever the limits: see Graph.Route.
	Run *pivot.Run

	// MaxBases is the most bases to walk, and to list. 0 means the default
	// budgets, which allow fewer bases on large models. With NoLimit the walk is
	// unbounded, but a graph that would fill several gigabytes is not listed.
	// A low limit never cuts the CPFs; one above 20,000 lifts their budgets too.
	// A list that is not whole holds only bases of the listed CPFs.
	MaxBases int

	CountOnly bool // count, and list nothing
	Threads   int  // 0 means the solution's limit, and a negative number all cores

	// Verdict, if set, is called as soon as it is known whether the optimum is unique.
	Verdict func(*face.AffineHull)

	// BeforeLongWalk, if set, is called once the CPFs are known and the bases
	// have proved too many for a moment's work. Whether it is called depends on
	// the model and the options alone. The graph has its CPFs, rays and lines but
	// no bases yet, and must not be kept. Unless AllVertices is set, the bases may
	// still add CPFs and so renumber them. It is never called for the set All.
	BeforeLongWalk func(*Graph)

	// Progress, if set, is called now and then with the number of bases walked.
	// Calls do not overlap.
	Progress func(bases int64)
}

// Set selects the bases of a graph.
type Set int

// The sets of bases.
const (
	Optimal  Set = iota // all that are primal and dual feasible
	Reached             // those that the paper's rule reaches from the starting basis
	Feasible            // all feasible bases of the optimal CPFs
	All                 // all feasible bases of the model, which may be unbounded
)

var setNames = []string{"optimal", "reached", "feasible", "all"}

// String returns "optimal", "reached", "feasible" or "all".
func (s Set) String() string { return name(setNames, int(s)) }

// Search is the order of a walk.
type Search int

// The orders of a walk.
const (
	DepthFirst Search = iota
	BreadthFirst
)

var searchNames = []string{"dfs", "bfs"}

// String returns "dfs" or "bfs".
func (s Search) String() string { return name(searchNames, int(s)) }

// checkWalk checks the arguments that Explore and Trace share.
func checkWalk(s *pivot.Solution, search Search) error {
	if s == nil || s.Status == pivot.Optimal && s.Basis() == nil {
		return errors.New("basisgraph: the solution is nil or empty; it must come from pivot.Solve")
	}
	if search != DepthFirst && search != BreadthFirst {
		return fmt.Errorf("basisgraph: option Search: unknown order of search: %v", search)
	}
	return nil
}

func name(names []string, i int) string {
	if i < 0 || i >= len(names) {
		return fmt.Sprintf("invalid(%d)", i)
	}
	return names[i]
}
