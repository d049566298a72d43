package report

import (
	"cmp"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
	"github.com/alloptima/alloptima/render/internal/text"
)

// AnalysisText implements render.AnalysisText.
func AnalysisText(w io.Writer, a *face.Analysis, opts output.Options) error {
	write := func(w *text.Writer) {
		r := &analysisReport{w, a, a.Solution.Model, output.Hull(a)}
		if !r.StatusInFull(a.Solution) {
			return
		}
		r.verdict()
		switch {
		case opts.CountOnly:
		case r.Summarizes():
			r.summary()
		case r.Face == nil || r.Prices == nil:
			r.ranges()
			r.omission()
		default:
			r.Subnetworks(r.Face)
			r.ranges()
			r.prices()
			r.ranging()
			r.cause()
			r.partition()
		}
	}
	return text.Report{Solution: a.Solution, Command: analysisCommand(a), Whole: write}.Write(w, opts)
}

type analysisReport struct {
	*text.Writer
	*face.Analysis
	model *lp.Model
	hull  *face.AffineHull
}

func (r *analysisReport) limit(l face.Limit, endless string) string {
	return cmp.Or(limitWord(l, endless, r.tableNumber), "?")
}

// limits writes two limits that the reader will compare, so that they look the same only if they are.
func (r *analysisReport) limits(a, b face.Limit, endlessA, endlessB string) []string {
	if r.Rounds() && a.Value != nil && b.Value != nil {
		return r.Numbers(a.Value, b.Value)
	}
	return []string{r.limit(a, endlessA), r.limit(b, endlessB)}
}

// tableNumber writes a number for a table in which it is compared with others: as a
// decimal, if that is exact and the fraction is too long to take in.
func (r *analysisReport) tableNumber(x *big.Rat) string {
	const shortFraction, mostPlaces = 7, 12
	if exact := output.Exact(x); !r.Rounds() && len(exact) > shortFraction && len(exact) <= text.LongNumber {
		if places, finite := x.FloatPrec(); finite && places <= mostPlaces {
			return x.FloatString(places)
		}
	}
	return r.Number(x)
}

// isPoint reports whether two limits are known to be one number.
func isPoint(a, b face.Limit) bool {
	return a.Value != nil && b.Value != nil && a.Value.Cmp(b.Value) == 0
}

func (r *analysisReport) verdict() {
	extents := [...]string{face.Bounded: " and is bounded", face.Unbounded: " and is unbounded"}
	switch dimension := r.hull.Dimension; {
	case dimension == 0:
		r.Dimension(r.Solution, 0)
	case r.Solution.Near != nil:
		r.Printf("%s has dimension %d%s.\n", text.SetName(r.Solution.Near), dimension, extents[r.Extent])
	default:
		r.Printf("The optimum is not unique: the optimal face has dimension %d%s.\n", dimension, extents[r.Extent])
	}
	switch d := r.Dual; {
	case d == nil:
	case d.Dimension > 0:
		r.Printf("The dual optimum is not unique: the dual face has dimension %d%s.\n", d.Dimension, extents[d.Extent])
	case d.Lines > 0:
		r.Printf("The dual optimum is unique in its multipliers on inequalities and bounds.\n")
	default:
		r.Printf("The dual optimum is unique: every solver should report the same shadow prices.\n")
	}
	if r.Dual != nil && r.Dual.Lines > 0 {
		r.Printf("Apart from that, redundant equalities leave %s arbitrary.\n",
			words.Quantity(len(r.Dual.Equalities), "shadow price", "shadow prices"))
	}
	if !r.Complete {
		r.Printf("Incomplete: the run was stopped. What is shown is exact; ? marks what was not reached.\n")
	}
}

// omission says why a report ends after the ranges.
func (r *analysisReport) omission() {
	switch near := r.Solution.Near; {
	case near != nil && near.Optimum.Status != pivot.Optimal:
	case near != nil:
		r.Printf("\nShadow prices belong to the optimum; analyze gives them without --gap.\n")
	case r.Prices == nil:
		r.Printf("\nOn a model of this size, --show leaves out the factors, the shadow prices and the causes.\n")
	default:
		r.Printf("\nThe run was stopped before it reached the factors and the shadow prices.\n")
	}
}

// everywhere names the points that the ranges are taken over.
func (r *analysisReport) everywhere() string {
	if r.Solution.Near != nil {
		return "throughout"
	}
	return "in every optimum"
}

// ranges writes a table of the variables that move, and sums up the others.
func (r *analysisReport) ranges() {
	r.Printf("\nWhich variables can move, and how far?\n")
	if r.Face != nil {
		r.rangesByFactor()
		return
	}
	shown := r.Opts.Shown(r.model)
	moving := lists.Filter(shown, func(v int) bool { return !r.isFixed(v) })
	t := text.NewTable("variable", "least", "greatest").AlignLeft(0)
	for _, v := range moving[:r.Opts.Rows(len(moving))] {
		ends := r.limits(r.Ranges[v].Min, r.Ranges[v].Max, "-inf", "inf")
		t.Add(r.model.Variables[v].Name, ends[0], ends[1])
	}
	if len(moving) > 0 {
		r.Table(t, len(moving), "variable", "variables")
	}
	r.fixed(lists.Filter(shown, r.isFixed))
}

// isFixed reports whether a variable is known to have one value.
func (r *analysisReport) isFixed(v int) bool { return isPoint(r.Ranges[v].Min, r.Ranges[v].Max) }

func (r *analysisReport) rangesByFactor() {
	factors := output.FactorsByVariable(r.Face)
	groups := make([][]int, len(r.Face.Factors))
	var shared, onLines, fixed []int
	for _, v := range r.Opts.Shown(r.model) {
		switch in := factors[v]; {
		case len(in) == 0 && r.isFixed(v):
			fixed = append(fixed, v)
		case len(in) == 0:
			onLines = append(onLines, v)
		case len(in) == 1:
			groups[in[0]] = append(groups[in[0]], v)
		default:
			shared = append(shared, v)
		}
	}
	moving := len(r.Opts.Shown(r.model)) - len(fixed)
	if moving > 0 && len(groups) > 1 {
		r.Paragraph("They move in %d factors: what is chosen in one factor does not limit another.", len(groups))
	}

	t := text.NewTable("factor", "variable", "least", "greatest").AlignLeft(0, 1)
	room := r.Opts.Rows(moving)
	add := func(label string, variables []int) {
		for _, v := range variables[:min(len(variables), room)] {
			ends := r.limits(r.Ranges[v].Min, r.Ranges[v].Max, "-inf", "inf")
			t.Add(label, r.model.Variables[v].Name, ends[0], ends[1])
			label = ""
			room--
		}
	}
	for i, variables := range groups {
		add(fmt.Sprintf("%d (dimension %d)", i+1, r.Face.Factors[i].Dimension), variables)
	}
	for k, v := range shared {
		const few = 4
		if numbers := factorNumbers(factors[v]); len(numbers) <= few {
			add("follows "+strings.Join(numbers, ", "), shared[k:k+1])
		} else {
			add(fmt.Sprintf("follows %d factors", len(numbers)), shared[k:k+1])
		}
	}
	add("along a line", onLines)
	if moving > 0 {
		r.Table(t, moving, "variable", "variables")
	}
	r.fixed(fixed)
}

// fixed sums up the variables that cannot move, with their values if they are few
// or were asked for.
func (r *analysisReport) fixed(variables []int) {
	x := r.Solution.X
	head := "  " + words.Quantity(len(variables), "variable is", "variables are") + " the same " + r.everywhere()
	nonzero := lists.Filter(variables, func(v int) bool { return x[v].Sign() != 0 })
	switch {
	case len(variables) <= text.FewColumns || r.Opts.Show != nil:
		r.values(head, output.VariableNames(r.Solution), x, variables)
	case len(nonzero) <= text.FewColumns:
		r.Constants(head, output.VariableNames(r.Solution), x, variables)
	default:
		r.Printf("%s, %d of them 0 (the CSV and JSON output give all values).\n", head, len(variables)-len(nonzero))
	}
}

// prices writes first the rows whose two prices differ.
func (r *analysisReport) prices() {
	if len(r.Prices) == 0 {
		return
	}
	r.Printf("\nWhat is a unit of each right-hand side worth?\n")
	if r.Dual == nil {
		r.Paragraph("The run was stopped before it reached the shadow prices.")
		return
	}
	var differ, unknown, agree []int
	for i, p := range r.Prices {
		switch {
		case !p.Left.Known || !p.Right.Known:
			unknown = append(unknown, i)
		case isPoint(p.Left, p.Right):
			agree = append(agree, i)
		default:
			differ = append(differ, i)
		}
	}
	if r.model.Basic != nil {
		r.Paragraph("These are the tableau's own rows, not the constraints that it came from.")
	}
	if len(differ) > 0 {
		r.Paragraph("%s no single shadow price, so solvers may report any value between two. The left one holds as the "+
			"right-hand side falls, and the right one as it rises.", words.Quantity(len(differ), "row has", "rows have"))
	}
	oneSided := func(i int) bool { return r.Prices[i].Left.Value == nil || r.Prices[i].Right.Value == nil }
	if slices.ContainsFunc(differ, oneSided) {
		r.Paragraph(`"infeasible" means that any move that way leaves the model without a feasible point.`)
	}
	if rows := slices.Concat(differ, unknown); len(rows) > 0 {
		t := text.NewTable("row", "left", "right").AlignLeft(0)
		for _, i := range rows[:r.Opts.Rows(len(rows))] {
			prices := r.limits(r.Prices[i].Left, r.Prices[i].Right, "infeasible", "infeasible")
			t.Add(r.model.Rows[i].Name, prices[0], prices[1])
		}
		r.Table(t, len(rows), "row", "rows")
	}
	head := "  " + words.Quantity(len(agree), "row has", "rows have") + " one price both ways"
	if len(agree) > text.FewColumns {
		r.Constants(head, output.RowNames(r.model), r.Solution.Prices, agree)
	} else {
		r.values(head, output.RowNames(r.model), r.Solution.Prices, agree)
	}
}

// values writes a head and the chosen entries of a vector, if there are any.
func (r *analysisReport) values(head string, names []string, x []*big.Rat, chosen []int) {
	if len(chosen) > 0 {
		r.Wrap(head+":", r.Assignments(names, x, chosen))
	}
}
