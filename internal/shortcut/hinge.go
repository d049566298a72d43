package shortcut

import (
	"context"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/enum"
	"github.com/alloptima/alloptima/internal/exact"
)

// hinge is a polyhedron whose rows fall into parts that share just one column.
//
// Take the constant as column 0, so that the polyhedron becomes a cone whose extreme rays
// are its vertices and rays. Where the shared column is 0, each of those lies in one part.
// Where it is 1, the cone is a product, and each combines one from every part.
type hinge struct {
	polyhedron *enum.Polyhedron
	shared     int
	parts      [][]int // These list each part's columns. The first has the constant.
}

// findHinge returns the hinge whose largest part is least, or nil if none is much
// smaller than the polyhedron.
func findHinge(p *enum.Polyhedron) *hinge {
	patterns := make([][]exact.Entry, len(p.Rows))
	for i, row := range p.Rows {
		patterns[i] = exact.Sparse(row)
	}
	var best *hinge
	limit := p.Dimension * 3 / 4
	for shared := 1; shared <= p.Dimension; shared++ {
		parts := partsWithout(shared, p.Dimension, patterns, limit)
		if parts != nil {
			best = &hinge{p, shared, parts}
			limit = len(slices.MaxFunc(parts, func(a, b []int) int { return len(a) - len(b) })) - 1
		}
	}
	return best
}

// partsWithout groups the columns that rows link when one column is left out. It
// returns nil if a group has more than limit columns.
func partsWithout(shared, dimension int, rows [][]exact.Entry, limit int) [][]int {
	links := exact.NewComponents(1 + dimension)
	for _, row := range rows {
		if len(row) > limit+1 {
			return nil
		}
		first := -1
		for _, e := range row {
			switch {
			case e.Index == shared:
			case first < 0:
				first = e.Index
			default:
				links.Join(e.Index, first)
			}
		}
	}
	var parts [][]int
	place := make(map[int]int)
	for j := range 1 + dimension {
		if j == shared {
			continue
		}
		root := links.Find(j)
		if _, known := place[root]; !known {
			place[root] = len(parts)
			parts = append(parts, nil)
		}
		k := place[root]
		parts[k] = append(parts[k], j)
		if len(parts[k]) > limit {
			return nil
		}
	}
	return parts
}

// count searches each part twice, without the shared column and with it.
func (h *hinge) count(ctx context.Context, c *Counter) Counts {
	unknown := Counts{Unknown, Unknown}
	var first, firstWithout Counts
	var raysWithout int64
	combinations := big.NewInt(1)
	for k, columns := range h.parts {
		without, complete := c.search(ctx, h.restrict(columns), c.Work/2)
		if !complete {
			return unknown
		}
		with, complete := c.search(ctx, h.restrict(append(columns, h.shared)), c.Work/2)
		if !complete {
			return unknown
		}
		raysWithout += without.Rays
		if k == 0 {
			first, firstWithout = with, without
		} else {
			combinations.Mul(combinations, big.NewInt(with.Rays-without.Rays))
		}
	}
	total := func(without, combined int64) int64 {
		n := new(big.Int).Mul(big.NewInt(combined), combinations)
		return small(n.Add(n, big.NewInt(without)))
	}
	return Counts{
		Vertices: total(firstWithout.Vertices, first.Vertices-firstWithout.Vertices),
		Rays:     total(raysWithout, first.Rays-firstWithout.Rays),
	}
}

// restrict returns the polyhedron in some of the columns, from the rows that lie within
// those and the shared one. It is a cone unless the constant is among them.
func (h *hinge) restrict(columns []int) *enum.Polyhedron {
	if columns[0] == 0 {
		return h.within(columns, columns)
	}
	return h.within(columns, append([]int{0}, columns...))
}

// within picks some entries from each row that is zero outside a part's own columns.
func (h *hinge) within(own, picked []int) *enum.Polyhedron {
	p := &enum.Polyhedron{Dimension: len(picked) - 1}
	foreign := func(e exact.Entry) bool { return e.Index != h.shared && !slices.Contains(own, e.Index) }
	for _, row := range h.polyhedron.Rows {
		if !slices.ContainsFunc(exact.Sparse(row), foreign) {
			p.Rows = append(p.Rows, exact.Pick(row, picked))
		}
	}
	return p
}
