// Package product lists the bases of the Cartesian product of a walk's blocks, with
// their edges, vertices and dual solutions, in the order in which it meets them.
package product

import (
	"context"
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/internal/keytable"
	"github.com/alloptima/alloptima/basisgraph/internal/walk"
	"github.com/alloptima/alloptima/internal/budget"
)

// Options control New.
type Options struct {
	MaxBases int
	MaxEdges int64
	MaxSize  int64       // of the vertices and dual solutions that are written out
	MaxWork  budget.Work // to write them out

	// MinBases are listed even after the context has ended.
	MinBases int

	PaperOnly     bool // Follow only the pivots of the paper's rule.
	FixedVertices bool // List no basis whose vertex is not given.
}

// A List is a connected part of the product, with every edge within that part.
type List struct {
	Vertices []Vertex // those that were given, and then any that the bases add
	Bases    []Basis  // breadth first from the start
	Edges    []Edge
	Index    map[string]int32 // of each basis, by its Nonbasic set

	opts     Options
	blocks   []*walk.Block
	reader   *reader
	signs    *Signs
	vertexOf map[string]int  // by its vertex in each block
	rayOf    []map[int32]int // by block and its ray: the given ray
	tuples   []keytable.ID   // for each basis, its node in each block
}

// A Vertex is a vertex of the optimal face.
type Vertex struct {
	X        []*big.Rat
	Positive walk.SlackSet

	// Bases and Transitions count all its bases, and the transition nodes among
	// them. They are nil unless the blocks' records are complete.
	Bases, Transitions *big.Int
}

// A Basis is a node of the product.
type Basis struct {
	Nonbasic   string // a walk.SlackSet
	Vertex     int
	Dual       int // -1 if the basis is not optimal
	Rays       []int
	Transition bool
}

// An Edge joins a basis to an earlier one.
type Edge struct {
	From, To     int32
	Enter, Leave int32 // slacks
	Kind         walk.Kind
	Paper        bool // The paper's rule allows it.
}

// A Dual is a dual solution.
type Dual struct {
	Prices, ReducedCosts []*big.Rat

	parts []keytable.ID // for each block, the first basis with its part of the dual solution
}

// New lists bases from the blocks' records, and ties them to the given vertices and rays.
func New(ctx context.Context, r *walk.Reduction, signs *Signs, vertices []Vertex, rays [][]*big.Rat, opts Options) *List {
	l := &List{
		Vertices: vertices, Index: map[string]int32{},
		opts: opts, blocks: r.Blocks, reader: newReader(r), signs: signs, vertexOf: map[string]int{},
	}
	for i := range l.Vertices {
		l.matchVertex(i)
	}
	l.matchRays(rays)
	l.grow(ctx)
	return l
}

// matchVertex ties a vertex to its part in each block, and counts its bases if it
// can. A basis is internal when its part in every block is.
func (l *List) matchVertex(i int) {
	v := &l.Vertices[i]
	var name []byte
	bases, internal := big.NewInt(1), big.NewInt(1)
	countable := true
	for _, b := range l.blocks {
		part := b.FindVertex(v.Positive)
		name = binary.LittleEndian.AppendUint32(name, uint32(part))
		countable = countable && b.Record.Complete
		if countable {
			bases.Mul(bases, big.NewInt(b.Record.Vertices[part].Bases))
			internal.Mul(internal, big.NewInt(b.Record.Vertices[part].Internal))
		}
	}
	l.vertexOf[string(name)] = i
	v.Bases, v.Transitions = nil, nil
	if countable {
		v.Bases, v.Transitions = bases, internal.Sub(bases, internal)
	}
}

func (l *List) matchRays(rays [][]*big.Rat) {
	for range l.blocks {
		l.rayOf = append(l.rayOf, map[int32]int{})
	}
	for ray, direction := range rays {
		rising := l.signs.alongRay(direction)
		for i, b := range l.blocks {
			if part := b.FindRay(rising); part >= 0 {
				l.rayOf[i][part] = ray
			}
		}
	}
}

// grow lists bases breadth first. Past a limit no basis is added, but the edges of
// those that are listed still are.
func (l *List) grow(ctx context.Context) {
	s := l.reader.Solution
	key := walk.NewSlackSet(len(s.Slacks), s.Nonbasic)
	tuple := make([]keytable.ID, len(l.blocks))
	l.add(key, tuple)
	for from := 0; from < len(l.Bases); from++ {
		interrupted := ctx.Err() != nil && len(l.Bases) >= l.opts.MinBases
		if interrupted || int64(len(l.Edges)) > l.opts.MaxEdges {
			l.opts.MaxBases = 0
		}
		copy(key, l.Bases[from].Nonbasic)
		copy(tuple, l.tuples[from*len(tuple):])
		for i, b := range l.blocks {
			here := tuple[i]
			for _, a := range b.Record.Nodes[here].Arcs {
				enter, leave := b.Slacks[a.Enter], b.Slacks[a.Leave]
				tuple[i] = a.To
				key.Flip(enter, leave)
				to, listed := l.Index[string(key)]
				if listed && int(to) < from {
					l.addEdge(Edge{int32(from), to, int32(enter), int32(leave), a.Kind, a.Paper})
				} else if !listed && l.mayFollow(a) {
					l.add(key, tuple)
				}
				key.Flip(enter, leave)
			}
			tuple[i] = here
		}
	}
}

func (l *List) mayFollow(a walk.Arc) bool {
	hasRoom := len(l.Bases) < l.opts.MaxBases && !l.overBudget()
	return hasRoom && (a.Paper || !l.opts.PaperOnly)
}

func (l *List) overBudget() bool {
	return l.reader.work > l.opts.MaxWork || l.reader.size > l.opts.MaxSize
}

func (l *List) addEdge(e Edge) {
	if e.Kind == walk.Dual && l.Bases[e.From].Dual < 0 {
		e.Kind = walk.Degenerate // Another block keeps both ends from being optimal.
	}
	l.Edges = append(l.Edges, e)
}

// add lists a basis, and its vertex if that is new. It leaves out a basis that a
// block's walk did not visit.
func (l *List) add(key walk.SlackSet, tuple []keytable.ID) {
	var basis Basis
	vertexName := make([]byte, 0, 4*len(tuple))
	duals := make([]keytable.ID, len(tuple))
	for i, b := range l.blocks {
		n := &b.Record.Nodes[tuple[i]]
		if !n.Visited {
			return
		}
		vertexName = binary.LittleEndian.AppendUint32(vertexName, uint32(n.Vertex))
		duals[i] = n.Dual
		basis.Transition = basis.Transition || n.Transition
		for _, part := range n.Rays {
			if ray, given := l.rayOf[i][part]; given {
				basis.Rays = append(basis.Rays, ray)
			}
		}
	}
	vertex, listed := l.vertexOf[string(vertexName)]
	if !listed {
		if l.opts.FixedVertices && len(l.Bases) > 0 {
			return
		}
		x := l.reader.point(tuple)
		vertex = len(l.Vertices)
		l.Vertices = append(l.Vertices, Vertex{X: x, Positive: l.signs.AtPoint(x)})
		l.matchVertex(vertex)
	}
	slices.Sort(basis.Rays)
	basis.Nonbasic, basis.Vertex, basis.Dual = string(key), vertex, l.reader.dual(duals)
	l.Index[basis.Nonbasic] = int32(len(l.Bases))
	l.Bases = append(l.Bases, basis)
	l.tuples = append(l.tuples, tuple...)
}

// AddDuals lists the dual solutions of the unlisted bases too, if the records are
// complete. The product has count of them in all.
func (l *List) AddDuals(ctx context.Context, count int) {
	if !l.recordsComplete() {
		return
	}
	tuple := make([]keytable.ID, len(l.blocks))
	for n := 0; n < count && !l.overBudget() && ctx.Err() == nil; n++ {
		rest := n
		for i, b := range l.blocks {
			choices := b.Record.Duals
			tuple[i] = choices[rest%len(choices)]
			rest /= len(choices)
		}
		l.reader.dual(tuple)
	}
}

// Duals returns the dual solutions, as Basis.Dual counts them.
func (l *List) Duals() []Dual { return l.reader.duals }
