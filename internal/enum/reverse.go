package enum

import (
	"slices"

	"github.com/alloptima/alloptima/internal/kernel"
)

// This file is lexicographic reverse search (Avis and Fukuda), plainly.
//
// Adding ε^(v+1) to the constant of each variable v that is basic at the start
// makes the polyhedron simple. On it the simplex method, entering the least
// improving variable, leads from every basis to the starting one. Those paths
// form a tree, which the search walks from the root by undoing pivots.

// step is a pivot, and the variable that enters.
type step struct{ row, col, variable int32 }

// entering returns the column of the least variable that lowers the objective,
// or 0 at an optimum.
func entering(d *kernel.Dictionary) int {
	for _, c := range d.Order() {
		if d.Sign(0, int(c)) < 0 {
			return int(c)
		}
	}
	return 0
}

// leaving breaks a tie in the ratio test of column c by the powers of ε. It
// overwrites rows.
//
// A nonbasic variable's ε shows in its column. A basic variable's ε shows in
// its own row alone, which therefore loses to every other.
func leaving(d *kernel.Dictionary, c int, rows []int) int {
	for _, k := range d.Order() {
		if len(rows) == 1 {
			break
		}
		kept := rows[:0]
		for _, r := range rows {
			if d.Basic(r) > d.Nonbasic(int(k)) {
				kept = append(kept, r)
			}
		}
		if len(kept) == 0 || d.Nonbasic(int(k)) >= d.Bounded() {
			break
		}
		rows = d.KeepExtreme(kept, int(k), c, -1)
	}
	return slices.MaxFunc(rows, func(r, s int) int { return d.Basic(r) - d.Basic(s) })
}

// children appends the pivots that lead to the children of d's basis: those
// that go uphill, and that the simplex method would undo at once. The least
// entering variable comes first.
func children(d *kernel.Dictionary, steps []step) []step {
	var space [64]int
	columns, screened := d.ScreenUphill()
	for i, c := range columns {
		rows := d.ScreenedRatioTest(int(screened[i]), int(c), space[:0])
		if len(rows) == 0 {
			continue
		}
		r := leaving(d, int(c), rows)
		if d.WouldReturn(r, int(c)) {
			steps = append(steps, step{row: int32(r), col: c, variable: int32(d.Nonbasic(int(c)))})
		}
	}
	return steps
}

// reportsVertex reports whether d's basis is the one that stands for its
// vertex: no zero row can be exchanged for a lesser variable. Each vertex has
// one such basis, and it is in the tree, since each zero row's own ε leads.
func reportsVertex(d *kernel.Dictionary) bool {
	for i, value := range d.Signs(0)[1 : d.Bounded()+1] {
		if value != 0 {
			continue
		}
		for _, c := range d.Order() {
			if d.Nonbasic(int(c)) > d.Basic(i+1) {
				break
			}
			if d.Sign(i+1, int(c)) != 0 {
				return false
			}
		}
	}
	return true
}
