package pivot

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/lp"
)

// A Gap says how much worse than the optimum a solution may be. It is a share of
// the optimum's magnitude, such as "5%"; an amount, such as "12.5" or "1/3"; or
// "all", for the whole feasible region.
type Gap string

const wholeRegion Gap = "all"

var errGap = errors.New("want a share such as 5%, an amount such as 12.5, or all")

// gapPattern matches a decimal, an optional divisor and an optional percent sign.
var gapPattern = regexp.MustCompile(`^((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d{1,3})?)(?:/(0*[1-9]\d*))?(%?)$`)

// ParseGap checks a gap as a user typed it, and returns it in lower case and
// without the blanks around its number.
func ParseGap(text string) (Gap, error) {
	text = strings.ToLower(strings.TrimSpace(text))
	if number, isShare := strings.CutSuffix(text, "%"); isShare {
		text = strings.TrimSpace(number) + "%"
	}
	if Gap(text) != wholeRegion && !gapPattern.MatchString(text) {
		return "", errGap
	}
	return Gap(text), nil
}

// amount returns what a parsed gap other than "all" comes to at an optimal value.
func (g Gap) amount(optimum *big.Rat) *big.Rat {
	parts := gapPattern.FindStringSubmatch(string(g))
	amount, _ := new(big.Rat).SetString(parts[1])
	if parts[2] != "" {
		divisor, _ := new(big.Rat).SetString(parts[2])
		amount.Quo(amount, divisor)
	}
	if parts[3] == "%" {
		amount.Mul(amount, new(big.Rat).Abs(optimum))
		amount.Quo(amount, big.NewRat(100, 1))
	}
	return amount
}

// Near describes a near-optimal set: the feasible points of a model whose
// objective is within a gap of the optimum.
type Near struct {
	Gap Gap

	// Optimum is the solution of the model itself. Under the gap "all" it may be Unbounded.
	Optimum *Solution

	// Amount is how much the objective may lose, and Bound is its worst allowed
	// value. Both are nil under the gap "all".
	Amount, Bound *big.Rat
}

// Within returns a solution whose optimal face is the near-optimal set of s, so
// that package face can list, analyse and project that set.
//
// The result's model has the same variables, no costs, and one more row: the
// cut, which bounds the objective. Its Objective is still the optimal value, but
// its prices and reduced costs are not the model's. Its Near leads back to s.
//
// An infeasible model has no such set, and an unbounded one has it only under
// the gap "all". Within then returns s.
func (s *Solution) Within(ctx context.Context, gap Gap) (*Solution, error) {
	parsed, err := ParseGap(string(gap))
	if err != nil {
		return nil, fmt.Errorf("pivot: the gap %q: %w", gap, err)
	}
	if s == nil || s.solver == nil {
		return nil, errors.New("pivot: the solution did not come from Solve")
	}
	if s.Near != nil {
		s = s.Near.Optimum
	}
	if s.Status == Infeasible || s.Status == Unbounded && parsed != wholeRegion {
		return s, nil
	}

	near := &Near{Gap: parsed, Optimum: s}
	if parsed != wholeRegion {
		near.Amount = parsed.amount(s.Objective)
		near.Bound = new(big.Rat).Add(s.Objective, exact.NegatedIf(s.Model.Sense == lp.Maximize, near.Amount))
	}
	opts := &Options{Start: s.Basis(), Threads: s.Threads}
	if opts.Start != nil {
		opts.Start.Rows = append(opts.Start.Rows, lp.Basic)
	}
	within, err := Solve(ctx, near.model(), opts)
	if err != nil {
		return nil, err
	}
	within.Near = near
	return within, nil
}

// model returns the model whose feasible region is the set.
func (n *Near) model() *lp.Model {
	m := n.Optimum.Model
	derived := &lp.Model{Name: m.Name, Metabolic: m.Metabolic, Sense: m.Sense, Constant: n.Optimum.Objective, Variables: slices.Clone(m.Variables)}
	cut := lp.Row{Name: "gap"}
	for slices.ContainsFunc(m.Rows, func(row lp.Row) bool { return row.Name == cut.Name }) {
		cut.Name += "_"
	}
	for j, v := range m.Variables {
		if v.Cost != nil && v.Cost.Sign() != 0 {
			cut.Terms = append(cut.Terms, lp.Term{Variable: j, Coefficient: v.Cost})
		}
		derived.Variables[j].Cost = nil
	}
	bound := n.Bound
	if bound != nil && m.Constant != nil {
		bound = new(big.Rat).Sub(bound, m.Constant)
	}
	if m.Sense == lp.Maximize {
		cut.Lower = bound
	} else {
		cut.Upper = bound
	}
	derived.Rows = append(slices.Clip(m.Rows), cut)
	return derived
}
