package walk

import (
	"slices"

	"github.com/alloptima/alloptima/basisgraph/internal/keytable"
	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/kernel"
)

// Kind tells what a pivot changes, as basisgraph.Kind does.
type Kind uint8

// The kinds of pivot.
const (
	Alternate Kind = iota
	Degenerate
	Dual
)

// A move is a pivot to an adjacent basis, in the kernel's variables.
type move struct {
	enter, leave int32
	kind         Kind
	paper        bool // the paper's rule allows it: zero reduced cost, least ratio
}

// A scanner finds the moves out of a basis, by signs and ratio tests alone. It
// reuses its slices.
type scanner struct {
	d *kernel.Dictionary

	moves   []move
	rays    []int // columns that can rise for ever at no cost
	optimal bool

	zeroRows, ties []int
	unblocked      []int32
}

// moveTo pivots to the basis whose nonbasic variables are key. While a column
// is still to enter, some row that is still to leave has a nonzero entry in it,
// or else key would be no basis.
func (s *scanner) moveTo(key keytable.Key) (pivots int) {
	d := s.d
	for c := 1; c < d.Cols(); c++ {
		if key.Has(d.Nonbasic(c)) {
			continue
		}
		r, column := 1, d.Signs(c)
		for column[r] == 0 || !key.Has(d.Basic(r)) {
			r++
		}
		d.Pivot(r, c)
		pivots++
	}
	return pivots
}

// scan lists the moves to optimal bases or, for the set Feasible, to feasible
// bases of optimal CPFs. A pivot keeps the objective value only if its reduced
// cost or its row's value is zero.
func (s *scanner) scan(set Set) {
	d := s.d
	s.moves, s.rays, s.zeroRows, s.unblocked = s.moves[:0], s.rays[:0], s.zeroRows[:0], s.unblocked[:0]
	for r, value := range d.Signs(0)[1:] {
		if value == 0 {
			s.zeroRows = append(s.zeroRows, 1+r)
		}
	}

	// Zero reduced cost and zero value: any nonzero entry will do.
	s.optimal = true
	costly := false
	for c := 1; c < d.Cols(); c++ {
		column := d.Signs(c)
		if column[0] != 0 {
			costly = true
			s.optimal = s.optimal && column[0] > 0
			continue
		}
		blocked := false
		for _, r := range s.zeroRows {
			if column[r] != 0 {
				s.add(r, c, Degenerate, column[r] < 0)
				blocked = blocked || column[r] < 0
			}
		}
		if !blocked {
			s.unblocked = append(s.unblocked, int32(c))
		}
	}

	// Zero reduced cost and a real step: the ratio test keeps it feasible.
	d.Screen(s.unblocked)
	for k, c := range s.unblocked {
		s.ties = d.ScreenedRatioTest(k, int(c), s.ties[:0])
		if len(s.ties) == 0 {
			s.rays = append(s.rays, int(c))
		}
		for _, r := range s.ties {
			s.add(r, int(c), Alternate, true)
		}
	}
	if costly {
		for _, r := range s.zeroRows {
			s.scanCostly(r, set)
		}
	}
}

// scanCostly lists the moves in a zero row whose reduced cost is not zero. Those
// that win the dual ratio test keep the basis optimal.
func (s *scanner) scanCostly(r int, set Set) {
	d := s.d
	s.ties = s.ties[:0]
	if s.optimal {
		s.ties = d.DualRatioTest(r, s.ties)
	}
	for _, c := range s.ties {
		if d.Sign(0, c) != 0 {
			s.add(r, c, Dual, false)
		}
	}
	if set != Feasible {
		return
	}
	for c := 1; c < d.Cols(); c++ {
		if d.Sign(0, c) != 0 && d.Sign(r, c) != 0 && !slices.Contains(s.ties, c) {
			s.add(r, c, Degenerate, false)
		}
	}
}

// work returns the work of the last scan, and of looking up its moves.
func (s *scanner) work() budget.Work {
	return int64((s.d.Rows()+4*len(s.zeroRows))*s.d.Cols() + 60*len(s.moves))
}

func (s *scanner) add(r, c int, kind Kind, paper bool) {
	s.moves = append(s.moves, move{int32(s.d.Nonbasic(c)), int32(s.d.Basic(r)), kind, paper})
}
