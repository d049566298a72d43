package walk

import (
	"slices"

	"github.com/alloptima/alloptima/basisgraph/internal/keytable"
)

// A Record is the graph of a block's first bases, with the vertices and dual
// solutions of all the bases that a walk visited.
//
// A vertex is known by the set of slacks that are positive in it, and a ray by
// those that rise along it, so the record holds no numbers.
type Record struct {
	Nodes    []Node // by id; the start is 0
	Vertices []Vertex
	Duals    []keytable.ID // one basis for each
	Complete bool          // The walk visited every basis of the block.

	DualGraph DualGraph

	table    *keytable.Table
	maxNodes int
	vertexOf map[string]int32 // by the set of positive slacks
	rayOf    map[string]int32 // by the set of rising slacks
	support  SlackSet         // scratch space, over the block's variables
}

// A Node is a basis of one block. Only its Arcs are set until it is visited.
type Node struct {
	Visited    bool
	Transition bool
	Vertex     int32
	Dual       keytable.ID // a basis with the same dual solution; None if not optimal
	Rays       []int32
	Arcs       []Arc
}

// An Arc is one direction of an edge, in the block's variables.
type Arc struct {
	To           keytable.ID
	Enter, Leave int32
	Kind         Kind
	Paper        bool // The paper's rule allows it.
}

// A Vertex counts the bases of one vertex of a block, and the internal nodes among them.
type Vertex struct{ Bases, Internal int64 }

func newRecord(b *Block, maxNodes int) *Record {
	return &Record{
		maxNodes: maxNodes, vertexOf: map[string]int32{}, rayOf: map[string]int32{},
		support: NewSlackSet(len(b.Slacks), nil), DualGraph: DualGraph{pivots: map[[2]int32]bool{}},
	}
}

func (r *Record) node(id keytable.ID) *Node {
	if missing := int(id) + 1 - len(r.Nodes); missing > 0 {
		r.Nodes = append(r.Nodes, make([]Node, missing)...)
	}
	return &r.Nodes[id]
}

// addEdge records a move both ways. The paper's rule allows the way back
// whenever it allows the way there.
func (r *Record) addEdge(from, to keytable.ID, m move) {
	if int(max(from, to)) >= r.maxNodes {
		return
	}
	n := r.node(from)
	n.Arcs = append(n.Arcs, Arc{to, m.enter, m.leave, m.kind, m.paper})
	n = r.node(to)
	n.Arcs = append(n.Arcs, Arc{from, m.leave, m.enter, m.kind, m.paper})
}

// addNode records the basis that s has just scanned.
func (r *Record) addNode(id, dual keytable.ID, s *scanner) {
	n := Node{Visited: true, Dual: dual, Vertex: r.classify(r.vertexOf, s, 0)}
	n.Transition = slices.ContainsFunc(s.moves, func(m move) bool { return m.kind == Alternate })
	if dual == id {
		r.Duals = append(r.Duals, id)
	}
	if dual != keytable.None {
		r.DualGraph.addBasis(id, dual)
	}
	if int(n.Vertex) == len(r.Vertices) {
		r.Vertices = append(r.Vertices, Vertex{})
	}
	r.Vertices[n.Vertex].Bases++
	if !n.Transition {
		r.Vertices[n.Vertex].Internal++
	}
	if int(id) >= r.maxNodes {
		return
	}
	for _, c := range s.rays {
		n.Rays = append(n.Rays, r.classify(r.rayOf, s, c))
	}
	n.Arcs = r.node(id).Arcs
	r.Nodes[id] = n
}

// classify numbers the set of variables that are positive in a column.
func (r *Record) classify(classes map[string]int32, s *scanner, c int) int32 {
	clear(r.support)
	if c > 0 {
		r.support.Flip(s.d.Nonbasic(c))
	}
	for row, x := range s.d.Signs(c)[1:] {
		if x > 0 {
			r.support.Flip(s.d.Basic(1 + row))
		}
	}
	class, ok := classes[string(r.support)]
	if !ok {
		class = int32(len(classes))
		classes[string(r.support)] = class
	}
	return class
}

// BasicSlacks returns the block's basic slacks, sorted, for each node of its record.
func (b *Block) BasicSlacks() [][]int {
	basic := make([][]int, len(b.Record.Nodes))
	key := keytable.NewKey(len(b.Slacks))
	for id := range basic {
		b.Record.table.Load(key, keytable.ID(id))
		for v, k := range b.Slacks {
			if !key.Has(v) {
				basic[id] = append(basic[id], k)
			}
		}
		slices.Sort(basic[id])
	}
	return basic
}

// FindVertex returns the recorded vertex that agrees, within the block, with a set
// of the model's positive slacks. It returns -1 if the walk did not meet it.
func (b *Block) FindVertex(positive SlackSet) int32 { return b.find(b.Record.vertexOf, positive) }

// FindRay is FindVertex for the slacks that rise along a ray.
func (b *Block) FindRay(rising SlackSet) int32 { return b.find(b.Record.rayOf, rising) }

func (b *Block) find(classes map[string]int32, slacks SlackSet) int32 {
	support := b.Record.support
	clear(support)
	for v, k := range b.Slacks {
		if Has(slacks, k) {
			support.Flip(v)
		}
	}
	if class, ok := classes[string(support)]; ok {
		return class
	}
	return -1
}
