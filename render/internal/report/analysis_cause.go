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

// constraints names slacks as the constraints that they stand for: rows first,
// by name, then the variables' bounds, written out.
func (r *analysisReport) constraints(slacks []int) []string {
	var rows, bounds []string
	for _, k := range slacks {
		slack := r.Solution.Slacks[k]
		if slack.Row {
			rows = append(rows, slack.Name)
		} else if v := r.model.Variables[slack.Index]; slack.Upper {
			bounds = append(bounds, v.Name+" <= "+r.Number(v.Upper))
		} else {
			bounds = append(bounds, v.Name+" >= "+r.Number(v.Lower))
		}
	}
	return append(rows, bounds...)
}

// list writes some constraints under a head, with their number if they are many.
func (r *analysisReport) list(head string, slacks []int) {
	if len(slacks) > text.FewColumns {
		head += fmt.Sprintf(" (%d)", len(slacks))
	}
	if len(slacks) > 0 {
		r.Wrap("  "+head+":", r.constraints(slacks))
	}
}

func (r *analysisReport) cause() {
	// Many lists follow, so each gets less of the screen.
	defer func(rows int) { r.Opts.MaxRows = rows }(r.Opts.MaxRows)
	r.Opts.MaxRows = min(r.Opts.MaxRows, text.FewColumns)
	dualIsUnique := r.Dual != nil && r.Dual.Dimension+r.Dual.Lines == 0
	if r.Face.Dimension == 0 && dualIsUnique {
		r.Printf("\nWhat holds the optimum in place?\n")
	} else {
		r.Printf("\nWhat is the cause?\n")
	}
	if r.Face.Dimension > 0 {
		r.Paragraph("The objective cannot tell apart the moves listed above. If they matter to you, the model lacks " +
			"a cost or a constraint on those variables.")
	}
	if len(r.Face.Tight) == 0 {
		r.Paragraph("No inequality or bound is tight in every optimum.")
	}
	r.list("Tight in every optimum", r.Face.Tight)
	if r.Dual != nil {
		r.dependencies()
	}

	always := lists.Filter(r.Redundant, func(k int) bool { return lists.Has(r.Face.Tight, k) })
	sometimes := lists.Filter(r.Redundant, func(k int) bool { return !lists.Has(r.Face.Tight, k) })
	if len(r.Redundant) > 0 {
		r.Paragraph("Any one of the following can be removed. That changes no optimum, and lessens the degeneracy. " +
			"Analyze again before you remove a second.")
		r.list("  Redundant, and tight in every optimum", always)
		r.list("  Redundant, and tight in some optima", sometimes)
	} else if len(r.Undecided) == 0 {
		r.Paragraph("No inequality or bound that is tight in some optimum can be removed without changing the optima.")
	}
	if n := len(r.Undecided); n > 0 {
		r.Paragraph("The search for redundant constraints is partial: it ended with %s untested.", words.Quantity(n, "constraint", "constraints"))
	}
}

// dependencies explains the dual face, largest group first.
func (r *analysisReport) dependencies() {
	groups := slices.Clone(r.Dual.Dependencies)
	slices.SortStableFunc(groups, func(a, b face.Dependency) int { return b.Excess - a.Excess })
	if len(groups) > 0 {
		r.Paragraph("That is %d more than it takes to pin down the optimal face, which is why the dual optimum is not unique. "+
			"The constraints in %s depend on each other, and can trade their prices.",
			r.Dual.Dimension, words.Plural(len(groups), "this group", "each of these groups"))
	}
	shown := len(groups)
	if r.Opts.Cuts() {
		shown = min(shown, briefLength)
	}
	for _, group := range groups[:shown] {
		if len(group.Slacks) == 1 {
			r.Wrap("    1 that the equalities alone make tight:", r.constraints(group.Slacks))
		} else {
			r.Wrap(fmt.Sprintf("    %d too many among %d:", group.Excess, len(group.Slacks)), r.constraints(group.Slacks))
		}
	}
	r.Omitted(len(groups)-shown, "group", "groups")
	if d := r.Dual; d.Lines > 0 {
		r.Wrap(fmt.Sprintf("  %d of these equalities %s from the rest and any fixed variables:", d.Lines, words.Plural(d.Lines, "follows", "follow")),
			exact.Pick(output.RowNames(r.model), d.Equalities))
	}
}

// partition writes the optimal partition with its witness, if that is short.
func (r *analysisReport) partition() {
	const mostSlacks = 40
	slacks, w := r.Solution.Slacks, r.Witness
	if len(slacks) == 0 {
		return
	}
	r.Printf("\nThe optimal partition\n")
	r.Paragraph("Each slack is either positive in some optimum (%d here) or priced in some dual optimum (%d here).",
		len(slacks)-len(r.Face.Tight), len(r.Face.Tight))
	switch {
	case w == nil:
		r.Paragraph("The run was stopped before it found a witness.")
	case len(slacks) > mostSlacks:
		r.Paragraph("The JSON output lists both sets, with a strictly complementary solution as their witness.")
	default:
		r.Paragraph("One strictly complementary solution shows which is which.")
		t := text.NewTable("slack", "value", "multiplier").AlignLeft(0)
		for k, slack := range slacks {
			t.Add(slack.Name, r.Number(w.Values[k]), r.Number(w.Multipliers[k]))
		}
		r.Grid(t)
		r.values("  Its variables", output.VariableNames(r.Solution), w.X, r.Opts.Shown(r.model))
		r.values("  Its shadow prices", output.RowNames(r.model), w.Prices, lists.Indexes(len(w.Prices)))
	}
}
