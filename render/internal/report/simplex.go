package report

import (
	"bufio"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/encode"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
	"github.com/alloptima/alloptima/render/internal/tableau"
	"github.com/alloptima/alloptima/render/internal/text"
)

// The most entries that a report shows in one tableau, and in all of them.
const (
	mostTableauEntries = 2_500
	mostRunEntries     = 250_000
)

func tableauEntries(run *pivot.Run) int {
	return (len(run.Last.Rows) + len(run.Redundant) + 1) * (len(run.Columns) + 1)
}

func hasSmallTableaux(run *pivot.Run) bool { return tableauEntries(run) <= mostTableauEntries }

// stepsWithTableaux returns how many of the first steps are shown with their tableaux.
func stepsWithTableaux(run *pivot.Run) int {
	if !hasSmallTableaux(run) {
		return 0
	}
	steps := run.Steps[:min(len(run.Steps), mostRunEntries/tableauEntries(run))]
	if i := slices.IndexFunc(steps, func(s pivot.Step) bool { return s.Tableau == nil }); i >= 0 {
		return i
	}
	return len(steps)
}

// pivotCounts sums up a run. A stall is a sequence of degenerate pivots.
type pivotCounts struct{ firstPhase, degenerate, longestStall int }

func countPivots(run *pivot.Run) pivotCounts {
	var c pivotCounts
	stall := 0
	for _, step := range run.Steps {
		if step.Phase == 1 {
			c.firstPhase++
		}
		if step.Degenerate {
			c.degenerate++
			stall++
		} else {
			stall = 0
		}
		c.longestStall = max(c.longestStall, stall)
	}
	return c
}

// SimplexText implements render.SimplexText.
func SimplexText(w io.Writer, run *pivot.Run, opts output.Options) error {
	s := run.Solution
	whole := func(r *text.Writer) {
		optimal := r.Status(s)
		if !r.HasRoom(len(run.Steps)) {
			return
		}
		n := newSimplexNarrator(run, tableau.Text{Writer: r}, r.Opts)
		n.tell(func(from int) { pivotList(r, run, from) })
		if optimal {
			optimumText(r, s, r.Opts.MaxRows)
		}
	}
	summary := func(r *text.Writer) {
		optimal := r.Status(s)
		newSimplexNarrator(run, tableau.Text{Writer: r}, r.Opts).sumUp()
		if hasSmallTableaux(run) {
			r.LeaveOut("the tableaux")
			r.LeaveOut("the ratio tests")
		}
		if len(run.Steps) > 0 {
			r.Printf("\nThe pivots\n")
			pivotList(r, run, 0)
		}
		if optimal {
			optimumText(r, s, share(r, 1, 2))
		}
	}
	return text.Report{Solution: s, Command: "solve --rule " + string(run.Rule), Whole: whole, Summary: summary}.Write(w, opts)
}

// pivotList writes a line for each step from the given one on.
func pivotList(r *text.Writer, run *pivot.Run, from int) {
	steps := run.Steps[from:]
	t := text.NewTable("pivot", "phase", "enters", "leaves", "objective").AlignLeft(2, 3, 5)
	for i, step := range steps[:r.Opts.Rows(len(steps))] {
		enter, leave := run.Columns[step.Enter].Name, run.Columns[step.Leave].Name
		t.Add(strconv.Itoa(from+i+1), strconv.Itoa(step.Phase), r.Name(enter), r.Name(leave), r.Number(step.Objective), pivotRemark(run, from+i))
	}
	r.Table(t, len(steps), "pivot", "pivots")
}

func pivotRemark(run *pivot.Run, i int) string {
	var remarks []string
	if run.Steps[i].Degenerate {
		remarks = append(remarks, "degenerate")
	}
	if c := run.Cycle; c != nil && i == c.Start+c.Length-1 {
		remarks = append(remarks, "closes the cycle")
	}
	return strings.Join(remarks, ", ")
}

// SimplexLaTeX implements render.SimplexLaTeX.
func SimplexLaTeX(w io.Writer, run *pivot.Run, opts output.Options) error {
	page := tableau.LaTeX{Writer: bufio.NewWriter(w)}
	s := run.Solution
	if s.Status == pivot.Optimal {
		page.Say(0, "The optimal value is "+page.Number(s.Objective)+".")
	} else {
		page.Say(0, fmt.Sprintf("The model is %s.", s.Status))
	}
	n := newSimplexNarrator(run, page, output.Options{Show: opts.Show})
	n.tell(func(from int) {
		for i := from; i < len(run.Steps); i++ {
			n.outcome(i)
		}
	})
	if s.Status == pivot.Optimal {
		n.Heading("The optimum")
		n.sayf(0, "Values: %s.", n.point(s.X))
		n.sayf(0, "Reduced costs: %s.", n.point(reducedCosts(s)))
		n.prices(s.Prices)
	}
	return page.Flush()
}

func (n *simplexNarrator) prices(prices []*big.Rat) {
	var items []string
	for i, row := range n.model.Rows {
		items = append(items, n.Number(prices[i])+" for "+n.Name(row.Name))
	}
	if len(items) > 0 {
		n.sayf(0, "Shadow prices: %s.", words.Join(items))
	}
}

// SimplexJSON implements render.SimplexJSON.
func SimplexJSON(w io.Writer, run *pivot.Run, opts output.Options) error {
	j := solutionJSON(w, run.Solution, opts)
	stepsJSON(j, run)
	counts := countPivots(run)
	j.Key("counts").Object().Key("pivots").Count(len(run.Steps))
	j.Key("degenerate").Count(counts.degenerate).Key("longest_stall").Count(counts.longestStall).Close()

	j.Key("tableaux").List()
	for _, step := range run.Steps[:stepsWithTableaux(run)] {
		tableau.OfRun(run.Solution.Model, step.Tableau).JSON(j.Object())
		if step.Rule != "" {
			choiceJSON(j, step)
		}
		j.Close()
	}
	j.Close().Key("last_tableau")
	if hasSmallTableaux(run) {
		tableau.OfRun(run.Solution.Model, run.Last).JSON(j.Object())
		j.Close()
	} else {
		j.Raw("null")
	}
	return j.Finish(run.Stopped == nil)
}

// choiceJSON writes what a rule chose a pivot from.
func choiceJSON(j *encode.JSON, step pivot.Step) {
	t := step.Tableau
	names := lists.Map(t.Columns, func(c pivot.Column) string { return c.Name })
	j.Key("rule").String(string(step.Rule)).Key("candidates").Array()
	for _, c := range t.Candidates(step.Rule) {
		j.Object().Key("enter").String(names[c.Column]).Key("score").Rat(c.Score).Close()
	}
	j.Close().Key("ratios").Array()
	for _, r := range t.RatioTest(step.Enter) {
		j.Object().Key("leave").String(names[r.Leave]).Key("ratio").Rat(r.Value).Key("least").Bool(r.Least).Close()
	}
	j.Close()
}

// stepsJSON adds the fields "rule", "steps" and "cycle" to the open object.
func stepsJSON(j *encode.JSON, run *pivot.Run) {
	j.Key("rule").String(string(run.Rule))
	j.Key("steps").List()
	for _, step := range run.Steps {
		j.Object().Key("enter").String(run.Columns[step.Enter].Name).Key("leave").String(run.Columns[step.Leave].Name)
		j.Key("objective").Rat(step.Objective).Key("degenerate").Bool(step.Degenerate).Key("phase").Int(step.Phase).Close()
	}
	j.Close().Key("cycle")
	if run.Cycle == nil {
		j.Raw("null")
	} else {
		j.Object().Key("start").Int(run.Cycle.Start).Key("length").Int(run.Cycle.Length).Close()
	}
}
