package product

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/basisgraph/internal/walk"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/lp"
)

// Signs tells which slacks are positive at a point of the face. It looks
// only at the variables that move and at the slacks that are in doubt.
type Signs struct {
	loose  walk.SlackSet
	moving []int
	forms  []slackForm

	x            []*big.Rat
	ints         []big.Int // the moving variables and then 1, over one denominator
	sum, product big.Int
}

// A slackForm is a positive multiple of a slack, in terms of Signs.ints.
type slackForm struct {
	slack        int
	places       []int
	coefficients []big.Int
}

// NewSigns prepares the slacks of a face.
func NewSigns(f *face.Face) *Signs {
	s := f.Solution
	signs := &Signs{loose: walk.NewSlackSet(len(s.Slacks), f.Loose)}
	moves := make([]bool, len(s.X))
	for _, factor := range f.Factors {
		for _, j := range factor.Variables {
			moves[j] = true
		}
	}
	place := make([]int, len(s.X))
	for j := range moves {
		if moves[j] {
			place[j] = len(signs.moving)
			signs.moving = append(signs.moving, j)
		}
	}
	signs.x, signs.ints = make([]*big.Rat, len(signs.moving)), make([]big.Int, len(signs.moving)+1)

	tight := walk.NewSlackSet(len(s.Slacks), f.Tight)
	for k, slack := range s.Slacks {
		if walk.Has(tight, k) || walk.Has(signs.loose, k) {
			continue
		}
		terms := []lp.Term{{Variable: slack.Index, Coefficient: big.NewRat(1, 1)}}
		if slack.Row {
			terms = s.Model.Rows[slack.Index].Terms
		}
		form, constant := slackForm{slack: k}, new(big.Rat).Set(s.Values[k])
		var coefficients []*big.Rat
		for _, t := range terms {
			if moves[t.Variable] {
				a := exact.NegatedIf(slack.Upper, t.Coefficient)
				form.places = append(form.places, place[t.Variable])
				coefficients = append(coefficients, a)
				constant.Sub(constant, new(big.Rat).Mul(a, s.X[t.Variable]))
			}
		}
		form.places = append(form.places, len(signs.moving))
		form.coefficients = make([]big.Int, len(form.places))
		scaleToIntegers(form.coefficients, append(coefficients, constant))
		signs.forms = append(signs.forms, form)
	}
	return signs
}

// AtPoint returns the slacks that are positive at a point of the face.
func (s *Signs) AtPoint(x []*big.Rat) walk.SlackSet { return s.positive(x, 1, slices.Clone(s.loose)) }

// alongRay returns the slacks, other than loose ones, that rise along a ray.
func (s *Signs) alongRay(ray []*big.Rat) walk.SlackSet {
	return s.positive(ray, 0, make(walk.SlackSet, len(s.loose)))
}

func (s *Signs) positive(x []*big.Rat, constant int64, set walk.SlackSet) walk.SlackSet {
	for i, j := range s.moving {
		s.x[i] = x[j]
	}
	scale := scaleToIntegers(s.ints, s.x)
	s.ints[len(s.moving)].Mul(scale, big.NewInt(constant))
	for _, form := range s.forms {
		s.sum.SetInt64(0)
		for i, place := range form.places {
			if s.ints[place].Sign() != 0 {
				s.sum.Add(&s.sum, s.product.Mul(&form.coefficients[i], &s.ints[place]))
			}
		}
		if s.sum.Sign() > 0 {
			set.Flip(form.slack)
		}
	}
	return set
}

// scaleToIntegers sets ints to v times its common denominator, and returns that.
func scaleToIntegers(ints []big.Int, v []*big.Rat) *big.Int {
	scale := exact.CommonDenominator(v)
	var quotient big.Int
	for i, x := range v {
		if x.IsInt() {
			ints[i].Mul(x.Num(), scale)
		} else {
			ints[i].Mul(x.Num(), quotient.Quo(scale, x.Denom()))
		}
	}
	return scale
}
