package report

import (
	"bufio"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
	"github.com/alloptima/alloptima/render/internal/tableau"
	"github.com/alloptima/alloptima/render/internal/text"
)

// A commentary writes sentences about a model between its tableaux.
type commentary struct {
	tableau.Printer
	model *lp.Model
	opts  output.Options
}

// A narrator tells a walk, step by step.
type narrator struct {
	*basisgraph.Walk
	commentary
	pivots map[int][]basisgraph.Step // those taken, by visit
	cpfs   int                       // how many were met so far
	rays   int
}

func (n *narrator) slack(k int) string { return n.Name(n.Solution.Slacks[k].Name) }

func (n commentary) sayf(depth int, format string, args ...any) {
	n.Say(depth, fmt.Sprintf(format, args...))
}

// tell writes the whole story, and returns how many steps MaxRows left out.
func (n *narrator) tell() (omitted int) {
	n.summary()
	n.findPivots()
	n.visit(0)
	// The ratio test is told once for each column of each basis.
	tested := make([]int, len(n.Visits))
	at, most := 0, n.opts.Rows(len(n.Visits))
	for i, step := range n.Steps {
		if step.Action == basisgraph.PivotStep && step.To == most {
			return len(n.Steps) - i
		}
		if step.From != at {
			n.Heading(fmt.Sprintf("Pivots from tableau %d", step.From+1))
			at = step.From
		}
		if step.Action != basisgraph.BackStep && tested[at] != step.Enter+1 {
			tested[at] = step.Enter + 1
			n.ratioTest(at, step.Enter)
		}
		at = n.step(step)
	}
	if n.Complete() {
		n.Heading("End")
		n.Say(0, "No pivot is left to try: the walk has met every optimal CPF.")
	}
	return 0
}

func (n *narrator) findPivots() {
	n.pivots = map[int][]basisgraph.Step{}
	for _, step := range n.Steps {
		if step.Action == basisgraph.PivotStep {
			n.pivots[step.From] = append(n.pivots[step.From], step)
		}
	}
}

func (n *narrator) summary() {
	found := words.Join([]string{
		words.Quantity(len(n.Visits), "basis", "bases"), words.Quantity(len(n.Vertices), "CPF", "CPFs"), words.Quantity(len(n.Rays), "ray", "rays"),
	})
	order := "depth-first"
	if n.Search == basisgraph.BreadthFirst {
		order = "breadth-first"
	}
	n.sayf(0, "The %s walk meets %s in %s.", order, found, words.Quantity(len(n.Steps), "step", "steps"))
	if !n.Complete() {
		n.Say(0, "Incomplete: the walk was stopped before its end. A higher max-bases limit lets it go further.")
	}
	if len(n.Solution.Lines) > 0 {
		n.Say(0, "The optima contain a line, so each CPF stands for a minimal face.")
	}
	if n.Narrow {
		n.Say(0, "The model is large, so the tableaux show only the nonbasic columns whose reduced cost is zero.")
	}
}

// visit shows a basis when the walk first enters it.
func (n *narrator) visit(i int) {
	v := n.Visits[i]
	n.Heading(fmt.Sprintf("Tableau %d", i+1))
	if v.Tableau == nil {
		n.Say(0, "The tableau is left out, to stay within memory.")
	} else {
		t := walkTableau(n.Walk, v.Tableau)
		for _, step := range n.pivots[i] {
			t.Mark(step.Enter, step.Leave)
		}
		n.Tableau(t)
	}
	if v.Vertex < n.cpfs {
		n.sayf(0, "Its solution is that of tableau %d again: the CPF is degenerate.", n.firstVisit(v.Vertex)+1)
	} else {
		n.cpfs++
		n.sayf(0, "Its solution is a new CPF: %s.", n.point(n.Vertices[v.Vertex]))
	}
	if v.Tableau == nil {
		return
	}
	var zero []string
	for _, k := range v.Tableau.Columns() {
		if v.Tableau.ReducedCost(k).Sign() == 0 {
			zero = append(zero, n.slack(k))
		}
	}
	if len(zero) == 0 {
		n.Say(0, "No nonbasic variable has a zero reduced cost.")
	} else {
		n.sayf(0, "Nonbasic with a zero reduced cost: %s.", words.Join(zero))
	}
}

func (n *narrator) firstVisit(vertex int) int {
	return slices.IndexFunc(n.Visits, func(v basisgraph.Visit) bool { return v.Vertex == vertex })
}

// point writes a vector; of a long one, the entries that are not zero.
func (n commentary) point(x []*big.Rat) string {
	m := n.model
	shown := n.opts.Shown(m)
	var items []string
	for _, j := range shown {
		if len(shown) <= text.FewColumns || x[j].Sign() != 0 {
			items = append(items, n.Name(m.Variables[j].Name)+" = "+n.Number(x[j]))
		}
	}
	switch {
	case len(items) == 0:
		return "all zero"
	case len(items) < len(shown):
		items = append(items, "and the rest zero")
	}
	return strings.Join(items, ", ")
}

func (n *narrator) ratioTest(visit, enter int) {
	d := n.Visits[visit].Tableau
	if d == nil {
		return
	}
	var ratios, least []string
	for _, r := range d.RatioTest(enter) {
		ratios = append(ratios, n.Number(r.Value)+" for "+n.slack(r.Leave))
		if r.Least {
			least = append(least, n.slack(r.Leave))
		}
	}
	switch {
	case len(ratios) == 0:
		n.sayf(0, "Try %s. Its column has no positive entry in a row that could leave.", n.slack(enter))
	case len(least) == 1:
		n.sayf(0, "Try %s. Ratios: %s. The least is that of %s.", n.slack(enter), strings.Join(ratios, ", "), least[0])
	default:
		n.sayf(0, "Try %s. Ratios: %s. %s tie for the least.", n.slack(enter), strings.Join(ratios, ", "), words.Join(least))
	}
}

// step tells a step, and returns the visit whose tableau the story is at.
func (n *narrator) step(s basisgraph.Step) int {
	if s.Action == basisgraph.RayStep {
		if s.To < n.rays {
			n.sayf(1, "Ray: %s can rise for ever, along ray %d again.", n.slack(s.Enter), s.To+1)
		} else {
			n.rays++
			n.sayf(1, "Ray: %s can rise for ever, along ray %d: %s.", n.slack(s.Enter), s.To+1, n.point(n.Rays[s.To]))
		}
		return s.From
	}
	exchange := fmt.Sprintf("%s enters and %s leaves", n.slack(s.Enter), n.slack(s.Leave))
	switch s.Action {
	case basisgraph.SeenStep:
		n.sayf(1, "Seen: if %s, the basis is that of tableau %d. No pivot.", exchange, s.To+1)
		return s.From
	case basisgraph.BackStep:
		n.sayf(0, "Back: nothing is left to try here, so %s.", exchange)
		n.Heading(fmt.Sprintf("Back at tableau %d", s.To+1))
	default:
		n.sayf(1, "Pivot: %s, which gives tableau %d.", exchange, s.To+1)
		n.visit(s.To)
	}
	return s.To
}

// TraceText implements render.TraceText.
func TraceText(w io.Writer, walk *basisgraph.Walk, opts output.Options) error {
	write := func(r *text.Writer) {
		if !r.Status(walk.Solution) || !r.HasRoom(max(len(walk.Steps), len(walk.Solution.Slacks))) {
			return
		}
		n := &narrator{Walk: walk, commentary: commentary{tableau.Text{Writer: r}, walk.Solution.Model, r.Opts}}
		if r.Summarizes() {
			traceSummary(r, n)
		} else {
			r.Omitted(n.tell(), "step", "steps")
		}
	}
	command := "trace"
	if walk.Search == basisgraph.BreadthFirst {
		command += " --search bfs"
	}
	return text.Report{Solution: walk.Solution, Command: command, Whole: write}.Write(w, opts)
}

// TraceLaTeX implements render.TraceLaTeX, which is never cut.
func TraceLaTeX(w io.Writer, walk *basisgraph.Walk, opts output.Options) error {
	page := tableau.LaTeX{Writer: bufio.NewWriter(w)}
	if s := walk.Solution; s.Status != pivot.Optimal {
		page.Say(0, fmt.Sprintf("The model is %s, so there is no optimal tableau.", s.Status))
	} else {
		page.Say(0, "The optimal value is "+page.Number(s.Objective)+".")
		n := narrator{Walk: walk, commentary: commentary{page, s.Model, output.Options{Show: opts.Show}}}
		n.tell()
	}
	return page.Flush()
}

// walkTableau returns the columns of a dictionary that the walk shows.
func walkTableau(walk *basisgraph.Walk, d *pivot.Dictionary) *tableau.Tableau {
	if walk.Narrow {
		return tableau.New(walk.Solution, d, d.Columns())
	}
	return tableau.New(walk.Solution, d, lists.Indexes(len(walk.Solution.Slacks)))
}
