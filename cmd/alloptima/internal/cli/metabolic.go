package cli

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// standInBound is the magnitude that metabolic models write where they mean no bound.
const standInBound = 1000

// noteStandInsOfFace tells if stand-in bounds shape a face. The face may be nil.
func (s *session) noteStandInsOfFace(f *face.Face) {
	if f == nil {
		return
	}
	s.noteStandIns(f.Solution, func(slack int, _ *big.Rat) bool {
		_, isLoose := slices.BinarySearch(f.Loose, slack)
		return !isLoose
	})
}

// noteStandInsOfRanges tells if the range of some variable ends at a stand-in bound.
func (s *session) noteStandInsOfRanges(solution *pivot.Solution, ranges []face.Range) {
	if ranges == nil {
		return
	}
	s.noteStandIns(solution, func(slack int, bound *big.Rat) bool {
		side := solution.Slacks[slack]
		end := ranges[side.Index].Min
		if side.Upper {
			end = ranges[side.Index].Max
		}
		return end.Value != nil && end.Value.Cmp(bound) == 0
	})
}

// noteStandIns writes the note if, by the given test, some solution lies on a stand-in
// bound. It writes none once the user has said where infinity begins.
func (s *session) noteStandIns(solution *pivot.Solution, isReached func(slack int, bound *big.Rat) bool) {
	model, set := solution.Model, "optimal face"
	if solution.Near != nil {
		model, set = solution.Near.Optimum.Model, "set of solutions"
	}
	if !model.Metabolic || s.reading.Infinity != nil {
		return
	}
	for k, slack := range solution.Slacks {
		bound := standIn(model, slack)
		if bound != nil && isReached(k, bound) {
			s.note("bounds of %s shape the %s; if they mean no bound, --infinity %d drops them, and internal loops become rays and lines",
				new(big.Rat).Abs(bound).RatString(), set, standInBound)
			return
		}
	}
}

// standIn returns the bound that a slack measures, if that is a stand-in bound, and otherwise nil.
func standIn(m *lp.Model, slack lp.Slack) *big.Rat {
	if slack.Row {
		return nil
	}
	v := m.Variables[slack.Index]
	switch {
	case slack.Upper && v.Upper.Cmp(big.NewRat(standInBound, 1)) >= 0:
		return v.Upper
	case !slack.Upper && v.Lower.Cmp(big.NewRat(-standInBound, 1)) <= 0:
		return v.Lower
	}
	return nil
}
