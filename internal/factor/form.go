package factor

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/exact"
)

// Number is an exact number with a float beside it, for tests that need no more.
// The float is within a relative 1e-15, or NaN, which fails every test, if the
// Number is so large or small that products of a few could leave float64.
type Number struct {
	Exact  *big.Rat
	Approx float64
}

const (
	maxExponent = 300

	// margin exceeds the relative error of any sum of up to a million products
	// of such floats, if the products have one sign.
	margin = 1e-9
)

// NewNumber returns x with its float.
func NewNumber(x *big.Rat) Number {
	frac, exp := exact.Frexp(x)
	if max(exp, -exp) > maxExponent {
		return Number{x, math.NaN()}
	}
	return Number{x, math.Ldexp(frac, exp)}
}

// Sign returns -1, 0 or 1.
func (x Number) Sign() int { return x.Exact.Sign() }

// compareRatios compares |a/b| with |c/d|.
func compareRatios(a, b, c, d Number) int {
	switch left, right := math.Abs(a.Approx*d.Approx), math.Abs(c.Approx*b.Approx); {
	case left*(1+margin) < right:
		return -1
	case right*(1+margin) < left:
		return 1
	}
	if sameSize(a.Exact, c.Exact) && sameSize(b.Exact, d.Exact) {
		return 0
	}
	product := func(x, y, u, v Number) *big.Int { // the numerators of x and y, the denominators of u and v
		p := new(big.Int).Mul(x.Exact.Num(), y.Exact.Num())
		for _, r := range []*big.Rat{u.Exact, v.Exact} {
			if !r.IsInt() {
				p.Mul(p, r.Denom())
			}
		}
		return p
	}
	return product(a, d, c, b).CmpAbs(product(c, b, a, d))
}

func sameSize(x, y *big.Rat) bool {
	return x.Num().CmpAbs(y.Num()) == 0 && (x.IsInt() && y.IsInt() || x.Denom().Cmp(y.Denom()) == 0)
}

// Term is a nonzero multiple of a nonbasic slack.
type Term struct {
	Slack int
	Number
}

// Form is a slack or a variable as an affine function of the nonbasic slacks.
// Its terms are sorted, and never change.
type Form struct {
	ID       int
	Constant Number
	Terms    []Term
}

// signs counts the positive and the negative terms.
func (x Form) signs() (positive, negative int) {
	for _, t := range x.Terms {
		if t.Sign() > 0 {
			positive++
		}
	}
	return positive, len(x.Terms) - positive
}

// find returns the index of a slack's term.
func (x Form) find(slack int) (int, bool) {
	return slices.BinarySearchFunc(x.Terms, slack, func(t Term, slack int) int { return t.Slack - slack })
}

// CompareDirections is a total order in which two forms are equal if the terms
// of one are a positive multiple of the other's. With mirrored, a negative
// multiple will do too.
func CompareDirections(x, y Form, mirrored bool) int {
	if c := cmp.Compare(len(x.Terms), len(y.Terms)); c != 0 {
		return c
	}
	xSign, ySign := 1, 1
	if mirrored {
		xSign, ySign = x.Terms[0].Sign(), y.Terms[0].Sign()
	}
	for i, t := range x.Terms {
		if c := cmp.Or(t.Slack-y.Terms[i].Slack, xSign*t.Sign()-ySign*y.Terms[i].Sign()); c != 0 {
			return c
		}
	}
	xLead, yLead := x.Terms[0].Number, y.Terms[0].Number
	for i := 1; i < len(x.Terms); i++ {
		if c := compareRatios(x.Terms[i].Number, xLead, y.Terms[i].Number, yLead); c != 0 {
			return c
		}
		// After one tie more will follow, and only the leads' ratio matters, which
		// may be far shorter than they are.
		if i == 1 && budget.Words(xLead.Exact) > 1 {
			xLead, yLead = NewNumber(new(big.Rat).Quo(xLead.Exact, yLead.Exact)), NewNumber(exact.Unit(false))
		}
	}
	return 0
}

// solveFor rewrites the slack x, whose constant is 0, as a form for the slack
// of its term i.
func (x Form) solveFor(i int) Form {
	inverse := new(big.Rat).Inv(x.Terms[i].Exact)
	solved := Form{ID: x.Terms[i].Slack, Constant: x.Constant, Terms: []Term{{x.ID, NewNumber(inverse)}}}
	factor := new(big.Rat).Neg(inverse)
	for k, t := range x.Terms {
		if k != i {
			solved.Terms = append(solved.Terms, Term{t.Slack, NewNumber(new(big.Rat).Mul(t.Exact, factor))})
		}
	}
	slices.SortFunc(solved.Terms, func(a, b Term) int { return a.Slack - b.Slack })
	return solved
}

// substitute replaces the slack y, whose constant is 0, by its terms. It also
// returns the work that this took.
func (x Form) substitute(y Form) (Form, budget.Work) {
	i, ok := x.find(y.ID)
	if !ok {
		return x, 0
	}
	const copyWork = 40
	spent := budget.Work(copyWork * len(x.Terms))
	factor, old := x.Terms[i].Exact, x.Terms
	x.Terms = make([]Term, 0, len(old)+len(y.Terms))
	keepBelow := func(slack int) {
		for ; len(old) > 0 && old[0].Slack < slack; old = old[1:] {
			if old[0].Slack != y.ID {
				x.Terms = append(x.Terms, old[0])
			}
		}
	}
	for _, t := range y.Terms {
		keepBelow(t.Slack)
		sum := new(big.Rat).Mul(factor, t.Exact)
		if len(old) > 0 && old[0].Slack == t.Slack {
			sum.Add(sum, old[0].Exact)
			old = old[1:]
		}
		spent += fractionWork(budget.Words(factor) + budget.Words(t.Exact))
		if sum.Sign() != 0 {
			x.Terms = append(x.Terms, Term{t.Slack, NewNumber(sum)})
		}
	}
	keepBelow(math.MaxInt)
	return x, spent
}

// fractionWork is the cost of a product and a sum of fractions of some length.
func fractionWork(length int) budget.Work { return budget.Work(300*length + 6*length*length) }
