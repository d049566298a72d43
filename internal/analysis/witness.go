package analysis

import (
	"context"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/factor"
	"github.com/alloptima/alloptima/internal/standard"
	"github.com/alloptima/alloptima/lp"
)

// Witness is a strictly complementary pair of optima, as in face.Witness.
type Witness struct{ X, Prices, Values, Multipliers []*big.Rat }

// findWitness moves the solution a little way into the face, and its dual a little
// way into the dual face.
func findWitness(ctx context.Context, h *factor.Hull, threads int) (*Witness, error) {
	s := h.Solution
	if !h.Searched {
		var err error
		h, err = factor.SearchHull(ctx, s, threads)
		if err != nil {
			return nil, err
		}
	}
	n := len(s.Model.Variables)
	w := &Witness{slices.Clone(s.X), slices.Clone(s.Prices), slices.Clone(s.Values), slices.Clone(s.ReducedCosts)}
	for _, inward := range h.Inward {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		rates := exact.Dense(inward, n+len(s.Model.Rows))
		step := stepInside(w.Values, slackRates(h, rates, false))
		exact.AddMultiple(w.X, step, rates)
	}
	if h.Proof == nil {
		return w, nil
	}
	// The proof writes its cost, minus the sum of the tight slacks in doubt, in the
	// nonbasic variables. The difference of the two is zero at every point, so it
	// can be added to the reduced costs, and it prices each of those slacks.
	rates := make([]*big.Rat, n+len(s.Model.Rows))
	for v := range rates {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		rates[v] = h.Proof.ReducedCost(v)
	}
	for k, slack := range s.Slacks {
		if v := standard.Variable(s.Model, slack); h.Tight[k] && factor.InDoubt(s, k) {
			rates[v] = new(big.Rat).Add(rates[v], exact.Unit(slack.Upper))
		}
	}
	step := stepInside(w.Multipliers, slackRates(h, rates, true))
	exact.AddMultiple(w.Prices, exact.NegatedIf(s.Model.Sense == lp.Maximize, step), rates[n:])
	return w, nil
}

// slackRates turns rates by solver variable into rates by slack, for the slacks
// that are tight or for those that are not. The others are 0.
func slackRates(h *factor.Hull, rates []*big.Rat, tight bool) []*big.Rat {
	result := exact.Zeros(len(h.Tight))
	for k, slack := range h.Solution.Slacks {
		if h.Tight[k] == tight {
			result[k] = exact.NegatedIf(slack.Upper, rates[standard.Variable(h.Solution.Model, slack)])
		}
	}
	return result
}

// stepInside advances x by the longest of the steps 1, 1/2, 1/4, ... that leaves
// its falling entries positive, and returns that step.
func stepInside(x, rates []*big.Rat) *big.Rat {
	var halvings uint
	var fall, room big.Int
	for k, rate := range rates {
		if rate.Sign() >= 0 {
			continue
		}
		fall.Mul(rate.Num(), x[k].Denom())
		room.Mul(x[k].Num(), rate.Denom())
		halvings = max(halvings, uint(fall.Quo(&fall, &room).BitLen()))
	}
	step := new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), halvings))
	exact.AddMultiple(x, step, rates)
	return step
}
