package report

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
	"github.com/alloptima/alloptima/render/internal/text"
)

// rangingSummary gives the lines of the sensitivity tables that a modeller reads first:
// the dearest constraints, and the costs that are closest to changing the plan.
func (r *analysisReport) rangingSummary() {
	r.rhsSummary()
	r.costSummary()
	if max(len(r.RHSRanges), len(r.Opts.Shown(r.model))) <= r.Opts.MaxRows {
		r.causeSummary()
		r.LeaveOut("the tight constraints")
		r.LeaveOut("the partition")
	} else {
		r.LeaveOut("the other ranges")
		r.LeaveOut("the causes")
	}
	r.Suggest("analyze --ranging --decimal -o ranging.csv", "both tables, whole")
	if r.Face.Dimension > 0 || r.Dual != nil && r.Dual.Dimension > 0 {
		r.Suggest("analyze", "what varies, and why")
	}
}

func (r *analysisReport) rhsSummary() {
	if len(r.RHSRanges) == 0 {
		return
	}
	all := lists.Indexes(len(r.RHSRanges))
	isFree := func(i int) bool { return isZero(r.Prices[i].Left) && isZero(r.Prices[i].Right) }
	rows := lists.Filter(all, func(i int) bool { return !isFree(i) })
	if len(all) <= r.Opts.MaxRows {
		rows = all
	}
	rows = text.Largest(rows, func(i int) *big.Rat { return largerMagnitude(r.Prices[i].Left.Value, r.Prices[i].Right.Value) })
	r.Printf("\nRight-hand sides, the largest price first (left holds over the decrease, right over the increase)\n")
	names := output.RowNames(r.model)
	if n := r.Opts.Rows(len(rows)); n > 0 {
		r.rhsTable(rows[:n])
		r.OmittedNames(exact.Pick(names, rows[n:]))
	}
	if len(rows) < len(all) {
		r.Printf("  The price is 0 both ways for %s.\n", words.Quantity(len(all)-len(rows), "row", "rows"))
	}
	r.counted("? The run did not reach", unreached(all, r.RHSRanges), "row", "rows", names)
}

func isZero(l face.Limit) bool { return l.Value != nil && l.Value.Sign() == 0 }

// largerMagnitude takes nil as 0.
func largerMagnitude(a, b *big.Rat) *big.Rat {
	sizes := lists.Map([]*big.Rat{a, b}, func(x *big.Rat) *big.Rat { return new(big.Rat).Abs(cmp.Or(x, new(big.Rat))) })
	return slices.MaxFunc(sizes, (*big.Rat).Cmp)
}

func (r *analysisReport) costSummary() {
	variables, names := r.Opts.Shown(r.model), output.VariableNames(r.Solution)
	if len(variables) == 0 {
		return
	}
	var moving []int
	heading := "Objective coefficients (the variable has its left value over the decrease, right over the increase)"
	if r.Opts.Show == nil && len(variables) > r.Opts.MaxRows {
		heading = "Objective coefficients, the nearest to changing the plan first, in proportion to their size"
		moves := func(j int) bool {
			v := r.Ranges[j]
			return v.Min.Known && v.Max.Known && !isPoint(v.Min, v.Max)
		}
		moving = lists.Filter(variables, moves)
		if len(moving) < len(variables) {
			variables = lists.Filter(variables, func(j int) bool { return !moves(j) })
		}
		variables = text.Largest(variables, r.nearness)
	}
	r.Printf("\n%s\n", heading)
	n := r.Opts.Rows(len(variables))
	r.costTable(variables[:n])
	r.OmittedNames(exact.Pick(names, variables[n:]))
	r.counted("Any change of cost breaks a tie for", moving, "variable", "variables", names)
	r.counted("? The run did not reach", unreached(r.Opts.Shown(r.model), r.CostRanges), "variable", "variables", names)
}

// unreached returns those of some rows or variables whose ranges are not known in full.
func unreached(indexes []int, ranges []face.Allowance) []int {
	return lists.Filter(indexes, func(i int) bool { return !ranges[i].Decrease.Known || !ranges[i].Increase.Known })
}

// nearness returns a cost divided by the least change that alters its variable's value.
// It is 0 where no change does, or none is known.
func (r *analysisReport) nearness(j int) *big.Rat {
	cost, nearest := r.model.Variables[j].Cost, new(big.Rat)
	for _, room := range []*big.Rat{r.CostRanges[j].Decrease.Value, r.CostRanges[j].Increase.Value} {
		if cost != nil && room != nil && room.Sign() > 0 {
			nearest = largerMagnitude(nearest, new(big.Rat).Quo(cost, room))
		}
	}
	return nearest
}
