package basisgraph

import (
	"math/big"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/pivot"
)

// ErrLimit is the cause of a partial result when a limit of the options, or a
// default budget of work or memory, ended the search. It is the same error as
// face.ErrWorkLimit and alloptima.ErrLimit.
var ErrLimit = budget.ErrLimit

// Graph is the optimal-basis graph of a model, with its CPFs and its dual
// solutions. Only Solution is set unless the model has an optimum.
//
// Slacks are named by their index in Solution.Slacks. Indexes into the lists
// count from 0; reports and figures show them from 1, as CPF 1 and B1. Numbers
// are shared: do not change them.
//
// The lists that the default options give are sorted, and if they are whole they do
// not depend on the start. Other options never renumber a CPF or a ray: if they list
// more, the rest follow, sorted in turn. A higher MaxBases that lists all optimal
// bases extends their list in the same way.
//
// With the set All, the graph is that of the whole feasible region, and so are its
// vertices, rays and counts; only Face, FaceCounts and Duals are those of the optima.
// An unbounded model has such a graph too, and an infeasible one has an empty one.
// The vertices are then sorted from the worst objective value to the best, so that an
// edge that improves it does so from From to To.
type Graph struct {
	Solution   *pivot.Solution
	Hull       *face.AffineHull // This has the verdict, even if the context ended before the Face was known.
	Face       *face.Face       // nil also if the context ended before the face was known
	FaceCounts *face.Counts     // nil when Face is

	Set       Set    // which bases the graph holds
	Search    Search // the order of Basis.Visit
	CountOnly bool   // the lists below were not asked for
	Counts    Counts

	// Vertices are the optimal CPFs, sorted lexicographically. VertexEdges are
	// edges of the optimal face between them, sorted. With over a thousand CPFs,
	// they and Vertex.Rays may hold only what the listed bases reveal.
	Vertices    []Vertex
	VertexEdges [][2]int
	Rays        [][]*big.Rat // extreme rays, as primitive integer vectors
	Lines       [][]*big.Rat // with lines, each CPF stands for a minimal face

	// Factors holds the CPFs and rays of each factor of Face, the other factors
	// held still. It is set when the CPFs are too many to list, and for any
	// product of more than a few.
	Factors []*face.Skeleton

	// Bases are sorted by CPF, then by their basic slacks. A list that is not
	// whole is a connected part around the starting basis, and
	// Edges has every edge within that part.
	Bases []Basis
	Edges []Edge // sorted by From, then To
	Duals []Dual // sorted by prices; at least those of Solution and the listed bases
	Start int    // the basis of Solution, if any is listed

	// DualEdges are the pairs of Duals that a dual pivot joins, sorted. They include
	// the pivots between bases that are not listed if the Duals have their BasisCount
	// and are at most a thousand. The set All has none.
	DualEdges [][2]int

	// Blocks are the parts that Counts.Blocks counts, sorted by their slacks. They
	// are set if any basis is listed, except for the set All.
	Blocks []Block

	// Run is that of Options, and Route its path. Route is nil if the run met no
	// feasible basis, or only counts were asked for. If the bases are too many to
	// list, the list holds the path and some of its neighbours.
	Run   *pivot.Run
	Route *Route

	AllVertices bool // Vertices and Rays are whole
	AllBases    bool // Bases and Edges are whole
	AllDuals    bool // Duals is whole

	// Stopped is nil if the graph is complete for Everything. Otherwise it is
	// ErrLimit, or the cause of the context's end.
	Stopped error

	keys     keyList
	maxBases int // as in Options
}

// Counts are the sizes of the whole answer, whether or not it is listed. Counts
// that are not exact are proven lower bounds.
type Counts struct {
	Vertices, Rays *big.Int
	VerticesExact  bool // Vertices and Rays are exact

	// OptimalVertices is set for the set All only. It is exact if Vertices is.
	OptimalVertices *big.Int

	Bases, Duals, Edges *big.Int
	OptimalBases        *big.Int    // the same as Bases, unless the set is Feasible or All
	EdgesByKind         [3]*big.Int // indexed by Kind
	BasesExact          bool        // Bases, Duals and the edges are exact

	// Blocks is the number of independent parts, each with several bases, of
	// which the graph is the Cartesian product.
	Blocks int
}

// Vertex is a CPF. It is optimal unless the set is All.
type Vertex struct {
	X     []*big.Rat // by model variable
	Tight []int      // the slacks that are zero here, sorted
	Rays  []int      // the rays along which an edge of the face leaves it
	Bases []int      // its listed bases

	// These are set for the set All only. Level is the number of worse objective
	// values among the listed vertices.
	Objective  *big.Rat
	Level      int
	Suboptimal bool

	// Degeneracy is the degree of degeneracy: how many more slacks are zero than
	// a basis sets to zero.
	Degeneracy int

	// BasisCount is the number of its bases, listed or not, and TransitionCount
	// that of the transition nodes among them. Both are nil when unknown.
	BasisCount, TransitionCount *big.Int
}

// Basis is a node of the graph. Graph.Basic and Graph.Nonbasic give its slacks.
type Basis struct {
	Vertex int
	Dual   int   // -1 for a basis that is feasible but not optimal
	Rays   []int // the rays along which one nonbasic slack can rise for ever

	// Transition is set if one pivot leads to another CPF of the graph. Otherwise the
	// basis is an internal node of its CPF.
	Transition bool

	// Visit and Parent give the search tree. The start has visit 0 and parent -1.
	// At each basis the search tries the paper's pivots first, in the paper's
	// order, and then, unless the set is Reached, the other edges. The set All
	// has every edge in that order.
	Visit, Parent int
}

// Optimal reports whether the basis is dual feasible too.
func (b Basis) Optimal() bool { return b.Dual >= 0 }

// Edge joins two bases that differ in one exchange. It has no direction: From
// is the smaller index, and going back swaps Enter and Leave.
type Edge struct {
	From, To     int
	Enter, Leave int // slacks
	Kind         Kind
}

// Leaving returns the edge turned so that From is the given one of its ends.
func (e Edge) Leaving(basis int) Edge {
	if basis == e.From {
		return e
	}
	return Edge{From: e.To, To: e.From, Enter: e.Leave, Leave: e.Enter, Kind: e.Kind}
}

// Kind tells what a pivot changes.
type Kind int

// The kinds of edge. No pivot between optimal bases changes both the CPF and
// the dual solution.
const (
	AlternateEdge  Kind = iota // changes the CPF, and in the set All perhaps the objective value
	DegenerateEdge             // changes neither, or keeps the CPF and has an end that is not optimal
	DualEdge                   // changes the dual solution
)

// String returns "alternate", "degenerate" or "dual".
func (k Kind) String() string { return name([]string{"alternate", "degenerate", "dual"}, int(k)) }

// Dual is an optimal dual solution.
type Dual struct {
	Prices       []*big.Rat // shadow prices, by row: d objective / d right-hand side
	ReducedCosts []*big.Rat // the multipliers, by slack; never negative
	Bases        []int      // its listed bases
	BasisCount   *big.Int   // the number of its bases, listed or not; nil when unknown
}
