package report

import (
	"cmp"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/render/internal/encode"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
	"github.com/alloptima/alloptima/render/internal/text"
)

// A sensitivity is one line of a sensitivity table: a right-hand side or a cost.
type sensitivity struct {
	name string

	// current holds the number as it is. A ranged row has two, and a free row none.
	current []*big.Rat

	face.Allowance

	// slopes holds the rates of the optimal value as the number falls and rises.
	slopes face.Price

	// failure is what the model becomes on a side without a slope.
	failure string
}

func rhsSensitivities(a *face.Analysis, rows []int) []sensitivity {
	return lists.Map(rows, func(i int) sensitivity {
		row := a.Solution.Model.Rows[i]
		sides := lists.Filter([]*big.Rat{row.Lower, row.Upper}, func(side *big.Rat) bool { return side != nil })
		sides = slices.CompactFunc(sides, func(x, y *big.Rat) bool { return x.Cmp(y) == 0 })
		return sensitivity{row.Name, sides, a.RHSRanges[i], a.Prices[i], "infeasible"}
	})
}

// costSensitivities takes the slopes from the variables' ranges. A higher cost
// picks the optima with least of its variable, and a higher profit those with most.
func costSensitivities(a *face.Analysis, variables []int) []sensitivity {
	m := a.Solution.Model
	return lists.Map(variables, func(j int) sensitivity {
		slopes := face.Price{Left: a.Ranges[j].Max, Right: a.Ranges[j].Min}
		if m.Sense == lp.Maximize {
			slopes.Left, slopes.Right = slopes.Right, slopes.Left
		}
		v := m.Variables[j]
		return sensitivity{v.Name, []*big.Rat{cmp.Or(v.Cost, new(big.Rat))}, a.CostRanges[j], slopes, "unbounded"}
	})
}

func rangingJSON(j *encode.JSON, a *face.Analysis, shown []int) {
	write := func(key string, names []string, allowances []face.Allowance) {
		j.Key(key).List()
		for k, allowance := range allowances {
			j.Object().Key("name").String(names[k])
			limitJSON(j.Key("decrease"), allowance.Decrease, "inf")
			limitJSON(j.Key("increase"), allowance.Increase, "inf")
			j.Close()
		}
		j.Close()
	}
	write("rhs_ranges", output.RowNames(a.Solution.Model), a.RHSRanges)
	write("cost_ranges", exact.Pick(output.VariableNames(a.Solution), shown), exact.Pick(a.CostRanges, shown))
}

// rangingCSV writes both sensitivity tables as one. Where a row has no single
// right-hand side, its current value is left empty.
func rangingCSV(w io.Writer, a *face.Analysis, opts output.Options) error {
	c := encode.NewCSV(w, opts, "kind", "name", "current", "decrease", "increase", "left", "right")
	write := func(kind string, lines []sensitivity) {
		for _, s := range lines {
			current := ""
			if len(s.current) == 1 {
				current = opts.Number(s.current[0])
			}
			c.Text(kind, s.name).Number(current)
			c.Number(limitWord(s.Decrease, "inf", opts.Number), limitWord(s.Increase, "inf", opts.Number))
			slope := opts.Distinguishing(s.slopes.Left.Value, s.slopes.Right.Value).Number
			c.Number(limitWord(s.slopes.Left, s.failure, slope), limitWord(s.slopes.Right, s.failure, slope)).EndRow()
		}
	}
	write("rhs", rhsSensitivities(a, lists.Indexes(len(a.RHSRanges))))
	write("cost", costSensitivities(a, opts.Shown(a.Solution.Model)))
	return c.Finish(a.Complete)
}

// ranging writes the two sensitivity tables, if they were asked for.
func (r *analysisReport) ranging() {
	if len(r.CostRanges) > 0 {
		r.Printf("\nHow far can each objective coefficient move?\n")
		r.Paragraph("Move one at a time. Over the allowable decrease the variable's optimal value is the left one, and " +
			"over the allowable increase the right one. No choice of basis changes these ranges.")
		r.costTable(r.Opts.Shown(r.model))
	}
	if len(r.RHSRanges) > 0 {
		r.Printf("\nHow far can each right-hand side move?\n")
		r.Paragraph("Move one at a time. The left price holds over the allowable decrease, and the right price over the " +
			"allowable increase.")
		if slices.ContainsFunc(r.model.Rows, isRanged) {
			r.Paragraph("Both sides of a ranged row move together.")
		}
		r.rhsTable(lists.Indexes(len(r.RHSRanges)))
	}
}

func isRanged(row lp.Row) bool {
	return row.Lower != nil && row.Upper != nil && row.Lower.Cmp(row.Upper) != 0
}

func (r *analysisReport) costTable(variables []int) {
	shown := variables[:r.Opts.Rows(len(variables))]
	t := text.NewTable("", "left", "right", "objective", "allowable", "allowable")
	t.Add("variable", "value", "value", "coefficient", "increase", "decrease")
	r.addSensitivities(t, costSensitivities(r.Analysis, shown))
	r.Table(t, len(variables), "variable", "variables")
}

func (r *analysisReport) rhsTable(rows []int) {
	shown := rows[:r.Opts.Rows(len(rows))]
	t := text.NewTable("", "left", "right", "right-hand", "allowable", "allowable")
	t.Add("row", "price", "price", "side", "increase", "decrease")
	r.addSensitivities(t, rhsSensitivities(r.Analysis, shown))
	r.Table(t, len(rows), "row", "rows")
}

// addSensitivities fills a table in the order of Excel's Solver and LINDO, which
// give the increase first.
func (r *analysisReport) addSensitivities(t *text.Table, lines []sensitivity) {
	t.AlignLeft(0)
	for _, s := range lines {
		slopes := r.limits(s.slopes.Left, s.slopes.Right, s.failure, s.failure)
		current := "none"
		switch len(s.current) {
		case 1:
			current = r.tableNumber(s.current[0])
		case 2:
			current = strings.Join(r.Numbers(s.current...), " to ")
		}
		t.Add(s.name, slopes[0], slopes[1], current, r.limit(s.Increase, "inf"), r.limit(s.Decrease, "inf"))
	}
}
