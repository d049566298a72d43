package report

import (
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
	"github.com/alloptima/alloptima/render/internal/tableau"
	"github.com/alloptima/alloptima/render/internal/text"
)

// allBasesText is GraphText for the graph of all feasible bases.
func allBasesText(w io.Writer, g *basisgraph.Graph, opts output.Options) error {
	part := graphPart(g, opts, func(r *graphReport) {
		r.allVerdict()
		if r.countOnly() || !r.HasRoom(len(r.Bases)) {
			return
		}
		r.route()
		r.path()
		r.rankedVertices()
		if r.Summarizes() {
			r.LeaveOut("the bases")
			r.LeaveOut("the edges")
			return
		}
		r.regionDirections()
		r.allBases()
		r.allEdges()
	})
	if g.Run != nil {
		part.Command += " --rule " + string(g.Run.Rule)
	}
	return part.Write(w, opts)
}

func (r *graphReport) allVerdict() {
	c := r.Counts
	optimal := r.Status(r.Solution)
	if r.Solution.Status == pivot.Infeasible {
		r.Printf("It has no feasible basis, so the graph is empty.\n")
	} else {
		count := func(n *big.Int, exact bool, one, many string) string {
			return words.Bound(r.Count(n), exact, one, many)
		}
		corners, bases := count(c.Vertices, c.VerticesExact, "CPF", "CPFs"), count(c.Bases, c.BasesExact, "feasible basis", "feasible bases")
		if optimal {
			corners += " (" + count(c.OptimalVertices, c.VerticesExact, "optimal", "optimal") + ")"
			bases += " (" + count(c.OptimalBases, c.BasesExact, "optimal", "optimal") + ")"
		}
		if c.Rays.Sign() > 0 {
			corners += ", " + count(c.Rays, c.VerticesExact, "ray", "rays")
		}
		if len(r.Lines) > 0 {
			corners += ", " + words.Quantity(len(r.Lines), "line", "lines")
		}
		r.Printf("Feasible region: %s.\n", corners)
		r.Printf("Bases: %s, %s.\n", bases, count(c.Edges, c.BasesExact, "edge", "edges"))
	}
	if len(r.Lines) > 0 {
		r.Printf("With a line there is no true corner: each CPF stands for a minimal face, itself plus the lines.\n")
	}
	switch {
	case !c.BasesExact || !c.VerticesExact:
		r.Printf("Incomplete: not all were counted. To go further: %s\n", r.Command(graphCommand(r.Graph)+" --count --max-bases 0"))
	case !r.countOnly() && !(r.AllBases && r.AllVertices):
		r.Printf("These counts are exact, but the lists are incomplete: they hold %s and %s.\n",
			words.Quantity(len(r.Vertices), "CPF", "CPFs"), words.Quantity(len(r.Bases), "basis", "bases"))
	}
	if r.Run != nil {
		newSimplexNarrator(r.Run, tableau.Text{Writer: r.Writer}, r.Opts).sumUp()
		r.Suggest("solve --rule "+string(r.Run.Rule), "each tableau of the path")
	}
}

// route lists the pivots of the simplex method, with the bases to which they lead.
func (r *graphReport) route() {
	if r.Route == nil {
		if r.Run != nil {
			r.Printf("It met no feasible basis, so it has no path on the graph.\n")
		}
		return
	}
	run, first, bases := r.Run, r.Route.First, r.Route.Bases
	if !r.HasRoom(len(bases)) {
		return
	}
	r.Printf("\nThe path")
	if first > 0 {
		r.Printf(" (the first phase, of %s, is not on the graph)", words.Quantity(first, "pivot", "pivots"))
	}
	r.Printf("\n")
	t := text.NewTable("Pivot", "Enters", "Leaves", "Basis", "CPF", "Objective").AlignLeft(1, 2, 3, 6)
	for i, b := range bases[:r.Opts.Rows(len(bases))] {
		vertex := r.Bases[b].Vertex
		row := []string{"start", "", "", basisName(b), strconv.Itoa(vertex + 1), r.Number(r.Vertices[vertex].Objective), ""}
		if i > 0 {
			step := run.Steps[first+i-1]
			copy(row, []string{strconv.Itoa(first + i), r.Name(run.Columns[step.Enter].Name), r.Name(run.Columns[step.Leave].Name)})
			row[6] = pivotRemark(run, first+i-1)
		}
		t.Add(row...)
	}
	r.Table(t, len(bases), "pivot", "pivots")
	if r.Route.Ray >= 0 {
		r.Printf("  From %s, %s rises for ever along ray %d.\n", basisName(bases[len(bases)-1]), r.Name(run.Columns[run.Ray].Name), r.Route.Ray+1)
	}
}

// rankedVertices lists the CPFs from the best down, with their coordinates if those fit in a table.
func (r *graphReport) rankedVertices() {
	n := r.Opts.Rows(r.brief(len(r.Vertices), r.AllVertices))
	if n == 0 {
		return
	}
	shown := r.Opts.Shown(r.Solution.Model)
	const summaryColumns = 6
	crowded := r.Opts.Show == nil && (len(shown) > text.FewColumns || r.Summarizes() && len(shown) > summaryColumns)
	if crowded {
		shown = nil
	}
	names := lists.Map(shown, func(j int) string { return r.Name(r.variables[j]) })
	t := text.NewTable(slices.Concat([]string{"CPF", "Objective"}, names, []string{"Bases"})...).AlignLeft(len(shown) + 3)
	for i := len(r.Vertices) - 1; i >= len(r.Vertices)-n; i-- {
		v := r.Vertices[i]
		bases, remark := "not counted", ""
		if v.BasisCount != nil {
			bases = r.Count(v.BasisCount)
		} else if v.Degeneracy == 0 {
			bases = "1"
		}
		if !v.Suboptimal {
			remark = "optimal"
		}
		values := lists.Map(shown, func(j int) string { return r.Number(v.X[j]) })
		t.Add(slices.Concat([]string{strconv.Itoa(i + 1), r.Number(v.Objective)}, values, []string{bases, remark})...)
	}
	if r.AllVertices {
		r.Printf("\nCPFs, the best first\n")
	} else {
		r.Printf("\nListed CPFs, the best first\n")
	}
	r.Grid(t)
	if r.AllVertices {
		r.Omitted(len(r.Vertices)-n, "CPF", "CPFs")
	} else {
		r.leftToJSON(len(r.Vertices)-n, "CPF", "CPFs")
	}
	if crowded {
		r.Printf("  The variables are many: --show picks some, and CSV and JSON have all.\n")
	}
	r.ExplainRounding()
}

func (r *graphReport) regionDirections() {
	rays := r.Rays[:r.brief(len(r.Rays), r.AllVertices)]
	if len(rays) > 0 {
		l, crowded := r.variableList("Ray", "rays", rays)
		l.Sparse = true
		l.Remarks = lists.Map(rays, func(ray []*big.Rat) string { return [...]string{"worsens", "", "improves"}[1+r.Gain(ray).Sign()] })
		if crowded {
			l.Narrow()
		}
		r.Printf("\nRays (add any nonnegative multiple of one, and stay feasible)\n")
		r.Vectors(l)
		r.leftToJSON(len(r.Rays)-len(rays), "ray", "rays")
	}
	r.directions("Line", "lines", "Lines (add any multiple of one, and stay feasible)", r.Lines)
}

func (r *graphReport) allBases() {
	if len(r.Bases) == 0 {
		return
	}
	n := r.brief(len(r.Bases), r.AllBases && len(r.Bases) <= textBases)
	best := len(r.Bases) - 1
	heading, names := "Basic variables", r.BasicNames
	long := len(r.BasicNames(best)) > text.FewColumns
	if long {
		heading, names = "Basic variables, against "+basisName(best), func(i int) []string { return r.changes(best, i) }
	}
	t := text.NewTable("Basis", "CPF", "Optimal", heading).AlignLeft(0, 2, 3)
	for i := best; i > best-r.Opts.Rows(n); i-- {
		optimal := "no"
		if r.Bases[i].Optimal() {
			optimal = "yes"
		}
		t.Add(basisName(i), strconv.Itoa(r.Bases[i].Vertex+1), optimal, r.clipped(names(i)))
	}
	r.Printf("\nBases (one is optimal if it is dual feasible too)\n")
	r.Table(t, n, "basis", "bases")
	r.leftToJSON(len(r.Bases)-n, "basis", "bases")
	if long {
		r.Wrap(fmt.Sprintf("  Basic in %s:", basisName(best)), r.BasicNames(best))
	}
}

func (r *graphReport) allEdges() {
	if r.AllBases && len(r.Edges) > 0 && len(r.Edges) <= textBases/2 {
		r.Printf("\nEdges (an improving one goes from the worse basis to the better)\n")
		r.pivots(r.Edges)
	}
}

// kindOf names what an edge changes, in the direction in which it is turned.
func kindOf(g *basisgraph.Graph, e basisgraph.Edge) string {
	switch {
	case g.Improves(e):
		return "improving"
	case g.Improves(e.Leaving(e.To)):
		return "worsening"
	}
	return e.Kind.String()
}
