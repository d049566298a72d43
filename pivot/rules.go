package pivot

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/internal/exact"
)

// Rule chooses the pivots of [Simplex]. Unless a rule says otherwise, the
// leftmost of tied columns enters, and the topmost of tied rows leaves.
type Rule string

// The pivot rules. Bland's and the lexicographic rule cannot cycle.
const (
	// Dantzig takes the most negative entry of row 0.
	Dantzig Rule = "dantzig"
	// Bland takes the leftmost negative entry of row 0, and of tied rows the
	// one whose basic variable has the leftmost column.
	Bland Rule = "bland"
	// Lexicographic takes Dantzig's column. It breaks a tie in the ratio test by
	// repeating the test on the columns of the phase's starting basis.
	Lexicographic Rule = "lexicographic"
	// SteepestEdge takes the greatest gain per unit of length along the edge,
	// measured in all the variables of the tableau.
	SteepestEdge Rule = "steepest-edge"
	// GreatestImprovement takes the pivot that gains most.
	GreatestImprovement Rule = "greatest-improvement"
)

// MarshalText returns the rule's name.
func (r Rule) MarshalText() ([]byte, error) { return []byte(r), nil }

// UnmarshalText accepts a rule's name in any letter case.
func (r *Rule) UnmarshalText(text []byte) error {
	rule := Rule(strings.ToLower(string(text)))
	if !slices.Contains([]Rule{Dantzig, Bland, Lexicographic, SteepestEdge, GreatestImprovement}, rule) {
		return fmt.Errorf("there is no pivot rule %q; use dantzig, bland, lexicographic, steepest-edge or greatest-improvement", text)
	}
	*r = rule
	return nil
}

// Candidate is a column with a negative entry in row 0, and a rule's score for it.
type Candidate struct {
	Column int

	// Score is the size of the entry, the square of the edge's slope, or the
	// pivot's gain, which is nil if it has no end. Bland's rule scores all alike.
	Score *big.Rat
}

// Candidates lists the columns that could enter, from left to right. The first
// of those with the highest score does.
func (t *Tableau) Candidates(rule Rule) []Candidate {
	var candidates []Candidate
	for j := range t.Columns {
		if t.Row0[j].Sign() < 0 {
			candidates = append(candidates, Candidate{Column: j, Score: t.score(rule, j)})
		}
	}
	return candidates
}

func (t *Tableau) score(rule Rule, column int) *big.Rat {
	rate := new(big.Rat).Neg(t.Row0[column])
	switch rule {
	case Bland:
		return big.NewRat(1, 1)
	case SteepestEdge:
		// The entering variable rises by 1, and each basic variable falls by its entry.
		squaredLength := big.NewRat(1, 1)
		for _, row := range t.Rows {
			squaredLength = exact.PlusProduct(squaredLength, row[column], row[column])
		}
		squaredRate := new(big.Rat).Mul(rate, rate)
		return squaredRate.Quo(squaredRate, squaredLength)
	case GreatestImprovement:
		for _, ratio := range t.RatioTest(column) {
			if ratio.Least {
				return rate.Mul(rate, ratio.Value)
			}
		}
		return nil
	}
	return rate
}

// entering chooses the entering column. There is none if the tableau is optimal.
func (t *Tableau) entering(rule Rule) (column int, found bool) {
	var best Candidate
	for _, c := range t.Candidates(rule) {
		if c.Score == nil {
			return c.Column, true
		}
		if best.Score == nil || c.Score.Cmp(best.Score) > 0 {
			best = c
		}
	}
	return best.Column, best.Score != nil
}

// leaving chooses among the rows that tie in the ratio test. Start is the
// phase's starting basis, and compared is as much of it as the choice took.
func (t *Tableau) leaving(rule Rule, enter int, tied, start []int) (row int, compared []int) {
	switch rule {
	case Bland:
		return slices.MinFunc(tied, func(a, b int) int { return t.Basic[a] - t.Basic[b] }), nil
	case Lexicographic:
		// These columns form an invertible matrix, so no two rows tie in all of them.
		used := 0
		for ; len(tied) > 1; used++ {
			var ratios []Ratio
			for _, i := range tied {
				ratios = append(ratios, Ratio{Row: i, Value: new(big.Rat).Quo(t.Rows[i][start[used]], t.Rows[i][enter])})
			}
			tied = leastRows(markLeast(ratios))
		}
		return tied[0], start[:used:used]
	}
	return tied[0], nil
}
