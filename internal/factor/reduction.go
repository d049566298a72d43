package factor

import (
	"cmp"
	"context"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/pivot"
)

// Role is what is known about a slack's part in shaping a polyhedron.
type Role int8

// The roles. Of those that keep a slack, the more certain comes later.
const (
	Untested        Role = iota
	LikelyFacet          // kept on the word of floating point
	Facet                // proven to be needed
	WeaklyRedundant      // proven redundant, though zero somewhere
	Loose                // proven positive throughout
	Held                 // zero throughout
)

func (r Role) redundant() bool { return r == WeaklyRedundant || r == Loose }

// Proven reports whether exact arithmetic has settled the role.
func (r Role) Proven() bool { return r != Untested && r != LikelyFacet }

// Reduction describes a polyhedron, an optimal face or its dual, as a product
// of blocks. Slacks and variables are those of the vertex's model, and the vertex's
// limit on threads applies.
type Reduction struct {
	Vertex *pivot.Solution
	Blocks []*Block

	// These are by slack. Each block touches only its own slacks' entries.
	Roles []Role
	twin  []int // the slack of which this one is a positive multiple, or itself

	pinned []int // the vertex's nonbasic slacks that are held

	// AlwaysInVariables states even a short block in the model's variables.
	// It changes no range; tests use it to check that statement.
	AlwaysInVariables bool
}

// NewReduction builds the dictionary in some nonbasic slacks of a vertex, with
// the others held at zero. The polyhedron must be full-dimensional in them.
func NewReduction(ctx context.Context, vertex *pivot.Solution, columns []int) (*Reduction, error) {
	type column struct{ slacks, variables []pivot.Entry }
	rates := make([]column, len(columns))
	if err := budget.ForEach(ctx, vertex.Threads, len(columns), func(j int) {
		rates[j].slacks, rates[j].variables = vertex.Column(columns[j])
	}); err != nil {
		return nil, err
	}
	rows := transpose(columns, len(vertex.Slacks), func(j int) []pivot.Entry { return rates[j].slacks })
	moves := transpose(columns, len(vertex.X), func(j int) []pivot.Entry { return rates[j].variables })

	r := &Reduction{Vertex: vertex, Roles: make([]Role, len(rows)), twin: make([]int, len(rows))}
	whole := &Block{Columns: slices.Clone(columns)}
	for k, terms := range rows {
		r.twin[k] = k
		switch {
		case len(terms) > 0:
			whole.Rows = append(whole.Rows, Form{k, NewNumber(vertex.Values[k]), terms})
		case vertex.Values[k].Sign() > 0:
			r.Roles[k] = Loose
		default:
			r.Roles[k] = Held
		}
	}
	for _, k := range columns {
		r.Roles[k] = Untested
	}
	r.pinned = slices.DeleteFunc(slices.Clone(vertex.Nonbasic), func(k int) bool { return r.Roles[k] != Held })
	for v, terms := range moves {
		if len(terms) > 0 {
			whole.Moves = append(whole.Moves, Form{v, Number{Exact: zero}, terms})
		}
	}
	r.Blocks = whole.split()
	return r, nil
}

// transpose turns sparse columns into the terms of n rows.
func transpose(columns []int, n int, column func(j int) []pivot.Entry) [][]Term {
	lengths := make([]int, n)
	for j := range columns {
		for _, e := range column(j) {
			lengths[e.Index]++
		}
	}
	rows := make([][]Term, n)
	for i := range rows {
		rows[i] = make([]Term, 0, lengths[i])
	}
	for j, slack := range columns {
		for _, e := range column(j) {
			rows[e.Index] = append(rows[e.Index], Term{slack, NewNumber(e.Value)})
		}
	}
	return rows
}

// Role returns a slack's role. Slacks that are multiples of each other have the
// role of the one that stands for them all.
func (r *Reduction) Role(slack int) Role { return r.Roles[r.twin[slack]] }

// Twinned marks the slacks that are a multiple of another.
func (r *Reduction) Twinned() []bool {
	marks := make([]bool, len(r.twin))
	for k, twin := range r.twin {
		if twin != k {
			marks[k], marks[twin] = true, true
		}
	}
	return marks
}

// Refine drops redundant slacks, and splits the blocks as far as that allows.
// The allowed work is for each block.
func (r *Reduction) Refine(ctx context.Context, allowed budget.Work) error {
	parts := make([][]*Block, len(r.Blocks))
	threads := budget.Share(r.Vertex.Threads, len(r.Blocks))
	if err := budget.ForEach(ctx, r.Vertex.Threads, len(r.Blocks), func(i int) {
		r.dropPlain(r.Blocks[i])
		parts[i] = r.refineBlock(ctx, r.Blocks[i], allowed, threads)
	}); err != nil {
		return err
	}
	r.Blocks = slices.Concat(parts...)
	slices.SortFunc(r.Blocks, func(a, b *Block) int {
		byVariable := func(x, y Form) int { return x.ID - y.ID }
		return cmp.Or(slices.CompareFunc(a.Moves, b.Moves, byVariable), a.Columns[0]-b.Columns[0])
	})
	return nil
}

// refineBlock returns the factors of b.
//
// A polyhedron is a product exactly where the nonzero pattern of its facets
// splits. So once the columns are facets, only a row that would link columns
// that no facet has linked yet can change the answer. The others wait for the
// smaller programs of the parts.
func (r *Reduction) refineBlock(ctx context.Context, b *Block, allowed budget.Work, threads int) []*Block {
	t := &tester{Reduction: r, block: b, workLeft: allowed, threads: threads}
	t.pivotOutPlain(ctx)
	parts := b.split()
	if len(parts) == 1 {
		t.centre = newCentre(ctx, b)
		t.testColumns(ctx)
		t.testLinks(ctx)
		parts = b.split()
	}
	if len(parts) == 1 {
		t.testRest(ctx)
		r.sweep(b)
		return parts
	}
	var factors []*Block
	for _, part := range parts {
		if t.workLeft <= 0 && 2*len(part.Columns) > len(b.Columns) {
			factors = append(factors, part) // a second budget would fare no better
		} else {
			factors = append(factors, r.refineBlock(ctx, part, allowed, threads)...)
		}
	}
	return factors
}

// sweep removes the rows that have been found redundant.
func (r *Reduction) sweep(b *Block) {
	b.Rows = slices.DeleteFunc(b.Rows, func(row Form) bool { return r.Roles[row.ID].redundant() })
}
