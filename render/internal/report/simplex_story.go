package report

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/standard"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
	"github.com/alloptima/alloptima/render/internal/tableau"
)

// A simplexNarrator tells a run of the textbook simplex. Tableau k is the one before pivot k.
type simplexNarrator struct {
	commentary
	run *pivot.Run
}

func newSimplexNarrator(run *pivot.Run, p tableau.Printer, opts output.Options) *simplexNarrator {
	return &simplexNarrator{commentary{p, run.Solution.Model, opts}, run}
}

func (n *simplexNarrator) column(j int) string { return n.Name(n.run.Columns[j].Name) }

func (n *simplexNarrator) columns(keep func(pivot.Column) bool) []string {
	return lists.Map(lists.Filter(n.run.Columns, keep), func(c pivot.Column) string { return n.Name(c.Name) })
}

func isArtificial(c pivot.Column) bool { return c.Artificial }

// minimizesW reports whether the objective of a phase is the sum of artificial variables.
func (n *simplexNarrator) minimizesW(phase int) bool {
	return phase == 1 && slices.ContainsFunc(n.run.Columns, isArtificial)
}

// tell writes the whole story. It calls list for the steps whose tableaux are left out.
func (n *simplexNarrator) tell(list func(from int)) {
	run := n.run
	n.sayf(0, "The simplex method follows %s.", output.RuleTitle(run.Rule))
	n.incomplete()
	if hasSmallTableaux(run) {
		n.opening()
	}
	shown := n.opts.Rows(stepsWithTableaux(run))
	firstPhase := countPivots(run).firstPhase
	for i := range shown {
		if i == firstPhase {
			n.changeOfPhase(i)
		}
		n.step(i)
	}
	switch {
	case !hasSmallTableaux(run):
		n.Heading("The pivots")
		n.sayf(0, "The tableaux are left out: each has more than %d entries.", mostTableauEntries)
		list(0)
	case shown < len(run.Steps):
		n.Heading("The further pivots")
		n.Say(0, "Their tableaux are left out: there are too many.")
		list(shown)
	case shown == firstPhase:
		n.changeOfPhase(shown)
	}
	if hasSmallTableaux(run) {
		n.show(len(run.Steps), run.Last, nil)
	}
	n.verdict()
	n.Heading("Summary")
	n.sumUp()
}

// opening explains the columns that are neither the model's variables nor the slacks of its rows.
func (n *simplexNarrator) opening() {
	for _, slack := range n.run.Solution.Slacks {
		if slack.Row {
			break
		}
		v := n.model.Variables[slack.Index]
		if slack.Upper {
			n.sayf(0, "%s is how far %s is below its upper bound, %s.", n.Name(slack.Name), n.Name(v.Name), n.Number(v.Upper))
		} else if slack.Name != v.Name {
			n.sayf(0, "%s is how far %s is above its lower bound, %s.", n.Name(slack.Name), n.Name(v.Name), n.Number(v.Lower))
		}
	}
	for _, v := range n.model.Variables {
		if standard.IsFixed(v.Lower, v.Upper) {
			n.sayf(0, "%s is fixed at %s, so it has no column.", n.Name(v.Name), n.Number(v.Lower))
		}
	}
	if free := n.columns(func(c pivot.Column) bool { return c.Free }); len(free) > 0 {
		n.sayf(0, "Free variables enter in phase 1, and never leave: %s.", words.Join(free))
	}
	if artificial := n.columns(isArtificial); len(artificial) > 0 {
		n.Say(0, "The slacks give no feasible basis to start from.")
		n.sayf(0, "Phase 1 minimises %s, the sum of the artificial variables: %s.", n.Name("W"), words.Join(artificial))
	}
}

// changeOfPhase shows the last tableau with artificial variables, which so many pivots reached.
func (n *simplexNarrator) changeOfPhase(pivots int) {
	if n.run.FirstPhase == nil {
		return
	}
	n.show(pivots, n.run.FirstPhase, nil)
	n.sayf(0, "%s is zero, so this solution is feasible.", n.Name("W"))
	n.Say(0, "Phase 2 drops the artificial variables, and puts the model's objective in row 0.")
	if rows := exact.Pick(output.RowNames(n.model), n.run.Redundant); len(rows) > 0 {
		n.sayf(0, "It also drops the equalities that follow from the others: %s.", words.Join(lists.Map(rows, n.Name)))
	}
}

// show writes the tableau after so many pivots, and marks the next step if there is one.
func (n *simplexNarrator) show(pivots int, t *pivot.Tableau, next *pivot.Step) {
	title := fmt.Sprintf("Tableau %d", pivots+1)
	hasFirstPhase := slices.ContainsFunc(n.run.Columns, func(c pivot.Column) bool { return c.Free || c.Artificial })
	if hasFirstPhase {
		title += fmt.Sprintf(", phase %d", t.Phase)
	}
	n.Heading(title)
	laidOut := tableau.OfRun(n.model, t)
	if next != nil {
		laidOut.Mark(next.Enter, next.Leave)
	}
	n.Tableau(laidOut)
	if t.Phase == 2 {
		n.sayf(0, "Its solution: %s.", n.point(t.Point()))
	}
}

func (n *simplexNarrator) step(i int) {
	step := n.run.Steps[i]
	n.show(i, step.Tableau, &step)
	if c := n.run.Cycle; c != nil && i == c.Start+c.Length {
		n.sayf(0, "Cycle: this is the basis of tableau %d again. Bland's rule takes over.", c.Start+1)
	}
	switch {
	case step.Rule != "":
		n.entering(step.Tableau, step.Rule, step.Enter)
		n.leaving(step)
	case n.run.Columns[step.Enter].Free:
		moves := "rises"
		if step.Tableau.Rows[step.Row][step.Enter].Sign() < 0 {
			moves = "falls"
		}
		n.sayf(0, "%s is free. As it %s, nothing reaches zero before %s.", n.column(step.Enter), moves, n.column(step.Leave))
	default:
		n.sayf(0, "The artificial variable %s is still basic, at zero.", n.column(step.Leave))
		n.sayf(0, "%s has the first nonzero entry in its row.", n.column(step.Enter))
	}
	n.outcome(i)
}

// entering says why a rule chooses a column.
func (n *simplexNarrator) entering(t *pivot.Tableau, rule pivot.Rule, enter int) {
	candidates := t.Candidates(rule)
	name := n.column(enter)
	scores := func() string {
		return strings.Join(lists.Map(candidates, func(c pivot.Candidate) string {
			return n.Number(c.Score) + " for " + n.column(c.Column)
		}), ", ")
	}
	switch {
	case len(candidates) == 1:
		n.sayf(0, "%s enters: it has the only negative entry in row 0.", name)
		return
	case rule == pivot.Bland:
		n.sayf(0, "%s enters: it has the leftmost negative entry in row 0.", name)
		return
	case rule == pivot.SteepestEdge:
		n.sayf(0, "Squared slopes of the edges: %s.", scores())
		n.sayf(0, "%s enters: its edge is the steepest.", name)
	case rule == pivot.GreatestImprovement:
		n.sayf(0, "Gains of the pivots: %s.", scores())
		n.sayf(0, "%s enters: it gains most.", name)
	default:
		n.sayf(0, "%s enters: it has the most negative entry in row 0, %s.", name, n.Number(t.Row0[enter]))
	}
	best := slices.MaxFunc(candidates, func(a, b pivot.Candidate) int { return a.Score.Cmp(b.Score) })
	tied := lists.Filter(candidates, func(c pivot.Candidate) bool { return c.Column != enter && c.Score.Cmp(best.Score) == 0 })
	if len(tied) > 0 {
		n.sayf(0, "It ties with %s, and is the leftmost.", words.Join(lists.Map(tied, func(c pivot.Candidate) string { return n.column(c.Column) })))
	}
}

// leaving tells the ratio test, and how its tie is broken.
func (n *simplexNarrator) leaving(step pivot.Step) {
	ratios := step.Tableau.RatioTest(step.Enter)
	tied := lists.Filter(ratios, func(r pivot.Ratio) bool { return r.Least })
	if len(ratios) == 1 {
		n.sayf(0, "The only ratio is %s.", n.ratios(ratios))
		return
	}
	if len(tied) == 1 {
		n.sayf(0, "Ratios: %s. The least is that of %s.", n.ratios(ratios), n.column(step.Leave))
		return
	}
	n.sayf(0, "Ratios: %s.", n.ratios(ratios))
	tie := words.Join(lists.Map(tied, func(r pivot.Ratio) string { return n.column(r.Leave) })) + " tie for the least"
	switch step.Rule {
	case pivot.Bland:
		n.sayf(0, "%s, and %s has the leftmost column.", tie, n.column(step.Leave))
	case pivot.Lexicographic:
		n.sayf(0, "%s, so the test goes on in the columns of the starting basis.", tie)
		n.lexicographicTests(step, tied)
	default:
		n.sayf(0, "%s, and %s is the topmost.", tie, n.column(step.Leave))
	}
}

func (n *simplexNarrator) lexicographicTests(step pivot.Step, tied []pivot.Ratio) {
	rows := step.Tableau.Rows
	for _, j := range step.Compared {
		ratio := func(row int) *big.Rat { return new(big.Rat).Quo(rows[row][j], rows[row][step.Enter]) }
		for k := range tied {
			tied[k].Value = ratio(tied[k].Row)
		}
		n.sayf(1, "In the column of %s: %s.", n.column(j), n.ratios(tied))
		tied = lists.Filter(tied, func(r pivot.Ratio) bool { return r.Value.Cmp(ratio(step.Row)) == 0 })
	}
}

func (n *simplexNarrator) ratios(ratios []pivot.Ratio) string {
	return strings.Join(lists.Map(ratios, func(r pivot.Ratio) string { return n.Number(r.Value) + " for " + n.column(r.Leave) }), ", ")
}

// outcome tells a step in one line.
func (n *simplexNarrator) outcome(i int) {
	step := n.run.Steps[i]
	objective := n.Name("Z")
	if n.minimizesW(step.Phase) {
		objective = n.Name("W")
	}
	exchange := fmt.Sprintf("Pivot %d: %s enters and %s leaves", i+1, n.column(step.Enter), n.column(step.Leave))
	if step.Degenerate {
		n.sayf(1, "%s. It is degenerate, so %s stays %s.", exchange, objective, n.Number(step.Objective))
	} else {
		n.sayf(1, "%s, which gives %s = %s.", exchange, objective, n.Number(step.Objective))
	}
}

// verdict says why the last tableau is the last.
func (n *simplexNarrator) verdict() {
	run := n.run
	switch {
	case run.Stopped != nil:
		n.Say(0, "The run was stopped here.")
	case run.Solution.Status == pivot.Optimal:
		n.Say(0, "No entry in row 0 is negative, so the last tableau is optimal.")
	case run.Solution.Status == pivot.Infeasible:
		n.sayf(0, "No entry in row 0 is negative, so %s cannot fall below %s.", n.Name("W"), n.Number(run.Last.Objective()))
		n.Say(0, "The artificial variables cannot all be zero: the model is infeasible.")
	case run.Columns[run.Ray].Free:
		n.sayf(0, "%s is free and changes the objective, and nothing limits it: the model is unbounded.", n.column(run.Ray))
	default:
		n.sayf(0, "%s has a negative entry in row 0, and no positive entry in a row that could leave.", n.column(run.Ray))
		n.Say(0, "It can rise for ever: the model is unbounded.")
	}
}

func (n *simplexNarrator) incomplete() {
	if n.run.Stopped == nil {
		return
	}
	n.sayf(0, "Incomplete: the run was stopped after %s.", words.Quantity(len(n.run.Steps), "pivot", "pivots"))
	n.Say(0, "The answer is exact, but another method found it.")
}

// sumUp counts the pivots, and tells of a cycle.
func (n *simplexNarrator) sumUp() {
	run, counts := n.run, countPivots(n.run)
	total := words.Quantity(len(run.Steps), "pivot", "pivots")
	if counts.firstPhase > 0 {
		total += fmt.Sprintf(" (%d in phase 1)", counts.firstPhase)
	}
	if counts.degenerate == 0 {
		n.sayf(0, "Under %s: %s, none degenerate.", output.RuleTitle(run.Rule), total)
	} else {
		n.sayf(0, "Under %s: %s, %d degenerate, and a longest stall of %d.", output.RuleTitle(run.Rule), total, counts.degenerate, counts.longestStall)
	}
	if c := run.Cycle; c != nil {
		n.sayf(0, "Pivots %d to %d form a cycle of length %d.", c.Start+1, c.Start+c.Length, c.Length)
		n.Say(0, "From there on Bland's rule chooses, which cannot cycle.")
	}
	n.incomplete()
}
