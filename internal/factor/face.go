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

// Face is an optimal face: a product, plus the lines of its solution.
type Face struct {
	Product
	Solution *pivot.Solution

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
	f := &Face{Product: Product{Origin: h.vertex.X}, Solution: h.Solution, Hull: h, Reduction: r}
	for _, b := range r.Blocks {
		f.Factors = append(f.Factors, b.factor())
	}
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

// factor writes a block out in full.
func (b *Block) factor() Factor {
	f := Factor{Dimension: len(b.Columns)}
	dense := func(x Form) []*big.Rat {
		row := exact.Zeros(1 + len(b.Columns))
		row[0] = x.Constant.Exact
		for _, t := range x.Terms {
			row[1+b.Column(t.Slack)] = t.Exact
		}
		return row
	}
	for _, row := range b.Rows {
		f.Rows = append(f.Rows, dense(row))
	}
	for _, move := range b.Moves {
		f.Variables = append(f.Variables, move.ID)
		f.Moves = append(f.Moves, dense(move)[1:])
	}
	return f
}
