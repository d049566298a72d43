package report

import (
	"fmt"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
	"github.com/alloptima/alloptima/render/internal/text"
)

const rangingPurpose = "how far RHS and costs can move"

// analysisCommand returns the command that gives the analysis.
func analysisCommand(a *face.Analysis) string {
	if a.CostRanges != nil {
		return "analyze --ranging"
	}
	return text.WithGap("analyze", a.Solution)
}

// summary follows the verdict where the whole analysis does not fit on the screen.
func (r *analysisReport) summary() {
	if r.Face == nil || r.Prices == nil {
		r.rangesSummary()
		r.omission()
		r.suggestSheet()
		return
	}
	if r.CostRanges != nil {
		r.rangingSummary()
		return
	}
	r.rangesSummary()
	if r.choseMany() {
		r.LeaveOut("the prices")
		r.LeaveOut("the causes")
	} else {
		r.pricesSummary()
		r.causeSummary()
		r.LeaveOut("the tight constraints")
		r.LeaveOut("the partition")
	}
	r.Suggest("analyze --ranging", rangingPurpose)
	r.suggestSheet()
}

func (r *analysisReport) suggestSheet() {
	if r.hull.Dimension > 0 {
		r.Suggest(text.WithGap("analyze", r.Solution)+" --decimal -o ranges.csv", "all ranges, as a sheet")
	}
}

// choseMany reports whether the user chose so many variables that they need the whole screen.
func (r *analysisReport) choseMany() bool { return len(r.Opts.Show) > text.FewColumns }

func (r *analysisReport) rangesSummary() {
	names, shown := output.VariableNames(r.Solution), r.Opts.Shown(r.model)
	if r.hull.Dimension == 0 {
		onePoint(r.Writer, "The optimum", names, r.Solution.X, shown, share(r.Writer, 2, 3))
		return
	}
	var spans []span
	var fixed, unknown []int
	for _, j := range shown {
		switch v := r.Ranges[j]; {
		case !v.Min.Known || !v.Max.Known:
			unknown = append(unknown, j)
		case isPoint(v.Min, v.Max):
			fixed = append(fixed, j)
		default:
			spans = append(spans, span{j, v.Min.Value, v.Max.Value})
		}
	}
	// Only the factors tell whether a variable moves before its range is known.
	if r.Face == nil && len(unknown) > 0 {
		r.Printf("\nVariables known to move: %d of %d, the widest range first\n", len(spans), len(shown))
	} else {
		r.Printf("\n%s", movingHeading(len(shown)-len(fixed), len(shown)))
	}
	writeRanges(r.Writer, names, widestFirst(spans), r.Face, output.Factors(r.Analysis))
	r.counted("? The run did not reach", unknown, "range", "ranges", names)
	if r.choseMany() {
		onePoint(r.Writer, "The same "+r.everywhere(), names, r.Solution.X, fixed, r.Opts.MaxRows)
		return
	}
	if len(fixed) <= text.FewColumns {
		r.fixed(fixed)
	}
	if r.Face != nil && len(r.Face.Factors) > 1 {
		r.LargestFactors(r.Face, nil, share(r.Writer, 1, 2))
	}
}

// counted writes a line with the number of some variables or rows, and as many of their names as fit.
func (r *analysisReport) counted(lead string, indexes []int, one, many string, names []string) {
	if len(indexes) > 0 {
		r.NameLine(fmt.Sprintf("  %s %s:", lead, words.Quantity(len(indexes), one, many)), exact.Pick(names, indexes))
	}
}

// pricesSummary gives the rows whose two prices differ most. Those with no price on one
// side follow by name, since an infinite gap says little about a row's weight.
func (r *analysisReport) pricesSummary() {
	if len(r.Prices) == 0 {
		return
	}
	if r.Dual == nil {
		r.Printf("\nThe run was stopped before it reached the shadow prices.\n")
		return
	}
	names := output.RowNames(r.model)
	var spans []span
	var oneSided, unknown, agree []int
	for i, p := range r.Prices {
		switch {
		case !p.Left.Known || !p.Right.Known:
			unknown = append(unknown, i)
		case isPoint(p.Left, p.Right):
			agree = append(agree, i)
		case p.Left.Value == nil || p.Right.Value == nil:
			oneSided = append(oneSided, i)
		default:
			spans = append(spans, span{i, p.Left.Value, p.Right.Value})
		}
	}
	if len(agree) == len(names) {
		r.Printf("\n")
		r.Constants("Shadow prices, the same both ways", names, r.Solution.Prices, agree)
		return
	}
	r.Printf("\nRows with no single shadow price: %s of %d, the widest gap first\n", text.AtLeast(int64(len(spans)+len(oneSided)), len(unknown) == 0), len(names))
	t := spanTable{headings: []string{"row", "left (RHS falls)", "right (RHS rises)"}, names: names, spans: widestFirst(spans), endless: "infeasible"}
	rows := share(r.Writer, 3, 4)
	if len(spans)+len(oneSided) <= rows || len(spans) == 0 {
		for _, i := range oneSided {
			t.spans = append(t.spans, span{i, r.Prices[i].Left.Value, r.Prices[i].Right.Value})
		}
		oneSided = nil
	}
	if len(t.spans) > 0 {
		t.write(r.Writer, rows)
	}
	r.counted("One side is infeasible for", oneSided, "row", "rows", names)
	r.counted("? The run did not reach", unknown, "row", "rows", names)
	if len(agree) <= text.FewColumns {
		r.values("  One price both ways", names, r.Solution.Prices, agree)
	}
}

// causeSummary says what a modeller can do about optima or prices that are not unique.
func (r *analysisReport) causeSummary() {
	tooMany := r.Dual != nil && len(r.Dual.Dependencies) > 0
	if r.Face.Dimension == 0 && !tooMany && len(r.Redundant) == 0 {
		return
	}
	r.Printf("\nWhat to do about it\n")
	if r.Face.Dimension > 0 {
		r.Printf("  If the moves above matter to you, the model lacks a cost or a constraint on those variables.\n")
	}
	if tooMany {
		r.Printf("  Prices vary because %s too many %s tight. Quote both, not a solver's one price.\n",
			words.Quantity(r.Dual.Dimension, "constraint", "constraints"), words.Plural(r.Dual.Dimension, "is", "are"))
	}
	if len(r.Redundant) > 0 {
		// Those that are always tight come first, since removing one of them lessens the dual face.
		always := func(k int) bool { return lists.Has(r.Face.Tight, k) }
		sometimes := func(k int) bool { return !always(k) }
		redundant := slices.Concat(r.constraints(lists.Filter(r.Redundant, always)), r.constraints(lists.Filter(r.Redundant, sometimes)))
		r.Wrap(fmt.Sprintf("  Any one of %s can go, with no change to the optima:", words.Quantity(len(redundant), "constraint", "constraints")), redundant)
	}
	if n := len(r.Undecided); n > 0 {
		r.Printf("  The search for redundant constraints is partial: it ended with %s untested.\n", words.Quantity(n, "constraint", "constraints"))
	}
}
