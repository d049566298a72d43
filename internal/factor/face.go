// Package factor reduces the optimal face of a linear program to a product of
// independent factors.
//
// It finds the face's affine hull (hull.go, motion.go, restricted.go), writes the
// dictionary in coordinates on that hull (form.go, block.go), drops the redundant
// slacks (plain.go, tester.go, program.go), and splits what is left (reduction.go).
package factor

import (
	"context"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/pivot"
)

// Product is a polyhedron less its lines: Origin plus one move from each factor.
type Product struct {
	Origin  []*big.Rat // the vertex at which every factor's t is 0
	Factors []Factor
}

// Factor is {t >= 0 : Rows[i][0] + sum_j Rows[i][1+j] t_j >= 0}. It is
// full-dimensional and Rows[i][0] >= 0, so t = 0 is a vertex. It adds
// sum_j Moves[v][j] t_j to variable Variables[v].
type Factor struct {
	Variables []int
	Dimension int
	Rows      [][]*big.Rat
	Moves     [][]*big.Rat
}

// Face is an optimal face: the product of its reduction's blocks, plus the lines of its solution.
type Face struct {
	Solution *pivot.Solution
	Origin   []*big.Rat // This is the vertex at which every block's columns are 0.

	// Tight slacks are zero on the whole face, and Loose ones are proven positive.
	Tight, Loose []int

	Hull      *Hull
	Reduction *Reduction
}

// Factor splits the face into its factors, within the solution's limit on threads.
func (h *Hull) Factor(ctx context.Context) (*Face, error) {
	r, err := NewReduction(ctx, h.vertex, h.columns)
	if err != nil {
		return nil, err
	}
	if err := r.Refine(ctx, faceBudget); err != nil {
		return nil, err
	}
	f := &Face{Origin: h.vertex.X, Solution: h.Solution, Hull: h, Reduction: r}
	for k, inner := range f.InnerSlacks() {
		if h.Tight[k] {
			f.Tight = append(f.Tight, k)
		} else if inner < 0 || r.Role(inner) == Loose {
			f.Loose = append(f.Loose, k)
		}
	}
	return f, nil
}

// InnerSlacks returns the index that each of the solution's slacks has in the
// reduction, or -1. The reduction's slacks are a subsequence, names apart.
func (f *Face) InnerSlacks() []int {
	inner := f.Reduction.Vertex.Slacks
	index := slices.Repeat([]int{-1}, len(f.Solution.Slacks))
	next := 0
	for k, slack := range f.Solution.Slacks {
		if next == len(inner) {
			break
		}
		slack.Name = inner[next].Name
		if slack == inner[next] {
			index[k] = next
			next++
		}
	}
	return index
}

// Product writes some of the face's blocks out in full, which for a large block takes
// far more memory than the block does. A nil block becomes a factor of dimension 0.
func (f *Face) Product(ctx context.Context, blocks []*Block) (*Product, error) {
	p := &Product{Origin: f.Origin, Factors: make([]Factor, len(blocks))}
	for i, b := range blocks {
		if b == nil {
			continue
		}
		rows, err := b.Dense(ctx, b.Rows)
		if err != nil {
			return nil, err
		}
		moves, err := b.Dense(ctx, b.Moves)
		if err != nil {
			return nil, err
		}
		for k, move := range moves {
			moves[k] = move[1:]
		}
		p.Factors[i] = Factor{Variables: b.Variables(), Dimension: len(b.Columns), Rows: rows, Moves: moves}
	}
	return p, nil
}

// largeCells is the size from which a block takes noticeable time and memory in full.
const largeCells = 1 << 20

// cells returns how many numbers a block has in full.
func (b *Block) cells() int64 { return int64(len(b.Rows)+len(b.Moves)) * int64(len(b.Columns)) }

// TooLargeFor reports whether the work would be used up in making a dense dictionary of the block.
func (b *Block) TooLargeFor(work budget.Work) bool {
	const cellWork = 500
	return b.cells() > max(largeCells, work/cellWork)
}

// Dense writes some of the block's forms in full, constants first. Only a large block heeds ctx.
func (b *Block) Dense(ctx context.Context, forms []Form) ([][]*big.Rat, error) {
	var rows [][]*big.Rat
	for _, x := range forms {
		if b.cells() > largeCells && ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		row := exact.Zeros(1 + len(b.Columns))
		row[0] = x.Constant.Exact
		for _, t := range x.Terms {
			row[1+b.Column(t.Slack)] = t.Exact
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// Variables lists, in order, the model's variables that move in the block.
func (b *Block) Variables() []int {
	variables := make([]int, len(b.Moves))
	for k, move := range b.Moves {
		variables[k] = move.ID
	}
	return variables
}
