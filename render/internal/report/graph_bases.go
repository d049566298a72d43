package report

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/internal/display"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
	"github.com/alloptima/alloptima/render/internal/text"
)

// Text lists at most this many bases, and half as many edges. JSON has the rest.
const textBases = 400

func (r *graphReport) basesVerdict() {
	c := r.Counts
	bases := words.Bound(r.Count(c.Bases), c.BasesExact, "optimal basis", "optimal bases")
	switch r.Set {
	case basisgraph.Reached:
		bases += " reached by the paper's rule"
	case basisgraph.Feasible:
		bases = fmt.Sprintf("%s (%s)", words.Bound(r.Count(c.Bases), c.BasesExact, "feasible basis", "feasible bases"),
			words.Bound(r.Count(c.OptimalBases), c.BasesExact, "optimal", "optimal"))
	}
	r.Printf("Bases: %s, %s", bases, words.Bound(r.Count(c.Duals), c.BasesExact, "dual solution", "dual solutions"))
	if c.Blocks > 1 && c.BasesExact {
		r.Printf("; a product of %d independent blocks", c.Blocks)
	}
	r.Printf(".\n")
	if k := c.EdgesByKind; c.Edges.Sign() > 0 && c.BasesExact && !r.Summarizes() {
		r.Printf("Pivots between them: %s (%v alternate, %v degenerate, %v dual).\n", words.Quantity(r.Count(c.Edges), "edge", "edges"),
			r.Count(k[basisgraph.AlternateEdge]), r.Count(k[basisgraph.DegenerateEdge]), r.Count(k[basisgraph.DualEdge]))
	}

	switch {
	case !c.BasesExact && c.VerticesExact:
		r.Printf("Incomplete: not all bases were counted, though all CPFs were.\n")
	case !c.BasesExact:
		r.Printf("Incomplete: not all bases were counted.\n")
	case !r.countOnly() && !r.AllBases:
		r.Printf("These counts are exact, but the list of bases is incomplete: it holds %d.\n", len(r.Bases))
	}
	switch {
	case r.Summarizes():
	case !c.BasesExact:
		r.Printf("To go further: %s\n", r.Command(graphCommand(r.Graph)+" --count --max-bases 0"))
	case !r.countOnly() && !r.AllBases:
		r.Printf("For a longer one: %s\n", r.Command(graphCommand(r.Graph)+" --json --max-bases N"))
	}
}

func (r *graphReport) basesLists() {
	if r.countOnly() || !r.HasRoom(len(r.Bases)) {
		return
	}
	if r.Summarizes() {
		r.basesSummary()
		return
	}
	r.path()
	r.degeneracy()
	r.duals()
	r.bases()
	if r.AllBases && len(r.Edges) > 0 && len(r.Edges) <= textBases/2 {
		r.Printf("\nEdges\n")
		r.pivots(r.Edges)
	}
}

func basisName(i int) string { return fmt.Sprint("B", i+1) }

// pathEdges returns the edges of a checked path, each turned the way it is taken.
func pathEdges(g *basisgraph.Graph, path []int) (edges []basisgraph.Edge) {
	for i, to := range path[1:] {
		e, _ := g.EdgeBetween(path[i], to)
		edges = append(edges, g.Edges[e].Leaving(path[i]))
	}
	return edges
}

func (r *graphReport) path() {
	if len(r.Opts.Path) == 0 {
		return
	}
	edges := pathEdges(r.Graph, r.Opts.Path)
	end := func(b int) string { return fmt.Sprintf("%s (CPF %d)", basisName(b), r.Bases[b].Vertex+1) }
	among := ""
	if !r.AllBases {
		among = ", among the listed bases"
	}
	r.Printf("\nShortest path from %s to %s%s: %s\n", end(r.Opts.Path[0]), end(r.Opts.Path[len(edges)]), among, words.Quantity(len(edges), "pivot", "pivots"))
	if len(edges) > 0 {
		r.pivots(edges)
	}
}

func (r *graphReport) pivots(edges []basisgraph.Edge) {
	t := text.NewTable("From", "To", "Enters", "Leaves", "Kind").AlignLeft(0, 1, 2, 3, 4)
	for _, e := range edges[:r.Opts.Rows(len(edges))] {
		t.Add(basisName(e.From), basisName(e.To), r.slacks[e.Enter], r.slacks[e.Leave], kindOf(r.Graph, e))
	}
	r.Table(t, len(edges), "edge", "edges")
}

// clipped joins names for a table's last column. Where output is cut, it keeps
// as many as fit on a line.
func (r *graphReport) clipped(names []string) string {
	width := 0
	for i, name := range names {
		width += 1 + display.Width(name)
		if width > text.ProseWidth/2 && i > 0 && r.Opts.Cuts() {
			return fmt.Sprintf("%s ... and %d more", strings.Join(names[:i], " "), len(names)-i)
		}
	}
	return strings.Join(names, " ")
}

// degeneracy gives each CPF's tight constraints and its bases.
func (r *graphReport) degeneracy() {
	if !r.numbersVertices() {
		return
	}
	vertices := r.Vertices[:r.brief(len(r.Vertices), r.AllVertices && len(r.Vertices) <= textBases)]
	everywhere := make([]int, len(r.slacks))
	for _, v := range vertices {
		for _, k := range v.Tight {
			everywhere[k]++
		}
	}
	crowded, tight := len(vertices[0].Tight) > text.FewColumns, "Tight constraints"
	if crowded {
		tight = "Tight, but not in all of these"
	}
	known := vertices[0].BasisCount != nil
	t := text.NewTable("CPF", "Degree", tight).AlignLeft(2)
	if known {
		t = text.NewTable("CPF", "Degree", "Bases", "Transition", "Internal", tight).AlignLeft(5)
	}
	for i, v := range vertices[:r.Opts.Rows(len(vertices))] {
		cells := []string{fmt.Sprint(i + 1), fmt.Sprint(v.Degeneracy)}
		if known {
			cells = append(cells, r.Count(v.BasisCount), r.Count(v.TransitionCount), r.Count(new(big.Int).Sub(v.BasisCount, v.TransitionCount)))
		}
		own := slices.DeleteFunc(slices.Clone(v.Tight), func(k int) bool { return crowded && everywhere[k] == len(vertices) })
		t.Add(append(cells, r.clipped(exact.Pick(r.slacks, own)))...)
	}
	r.Printf("\nDegeneracy (the degree counts the tight constraints beyond the %d that fix a point)\n", len(r.Solution.Nonbasic))
	r.Table(t, len(vertices), "CPF", "CPFs")
	r.leftToJSON(len(r.Vertices)-len(vertices), "CPF", "CPFs")
	if crowded {
		common := lists.Filter(vertices[0].Tight, func(k int) bool { return everywhere[k] == len(vertices) })
		r.Wrap("  Tight in all of these:", exact.Pick(r.slacks, common))
	}
}

func (r *graphReport) leftToJSON(omitted int, one, many string) {
	if omitted > 0 {
		r.Printf("  ... and %s with --json\n", words.Quantity(omitted, "more "+one, "more "+many))
	}
}

// duals gives the shadow prices, and those reduced costs that tell the dual
// solutions apart. The rows of a tableau are not the original constraints, so
// there it gives row 0.
func (r *graphReport) duals() {
	s := r.Solution
	duals := r.Duals[:r.brief(len(r.Duals), r.AllDuals && len(r.Duals) <= textBases)]
	l := text.VectorList{Noun: "Dual", Nouns: "dual solutions", OfRows: true}
	l.Vectors = lists.Map(duals, func(d basisgraph.Dual) []*big.Rat { return slices.Concat(d.ReducedCosts, d.Prices) })
	l.Names = slices.Concat(r.slacks, output.RowNames(s.Model))
	title := "row 0 of the tableau"
	l.Columns = lists.Indexes(len(s.Slacks))
	if s.Model.Basic == nil {
		title = "each row's shadow price"
		l.Columns = slices.DeleteFunc(l.Columns, func(k int) bool { return s.Slacks[k].Row })
		l.Narrow()
		if len(l.Columns) > 0 {
			title += "; in brackets, the reduced costs that differ"
		}
		for _, k := range l.Columns {
			l.Names[k] = "[" + l.Names[k] + "]"
		}
		l.Columns = slices.Concat(lists.Indexes(len(l.Names))[len(s.Slacks):], l.Columns)
	}
	if len(l.Columns) == 0 {
		return
	}
	if r.AllDuals {
		r.Printf("\nDual %s (%s)\n", words.Plural(len(duals), "solution", "solutions"), title)
	} else {
		r.Printf("\n%d of the dual solutions (%s)\n", len(duals), title)
	}

	var same []int
	head := "  The same in all of these"
	if len(duals) == 1 {
		head = "  Dual 1"
	}
	if len(l.Columns) > text.FewColumns {
		same = l.Narrow()
	}
	if len(l.Columns) > 0 {
		r.Vectors(l)
	}
	r.leftToJSON(len(r.Duals)-len(duals), "dual solution", "dual solutions")
	r.Constants(head, l.Names, l.Vectors[0], same)
	r.ExplainRounding()
}

func (r *graphReport) bases() {
	if len(r.Bases) == 0 || !r.numbersVertices() {
		return
	}
	n := r.brief(len(r.Bases), r.AllBases && len(r.Bases) <= textBases)
	heading, names := "Basic variables", r.BasicNames
	if len(r.BasicNames(0)) > text.FewColumns {
		heading, names = "Basic variables, against B1", func(i int) []string { return r.changes(0, i) }
	}
	t := text.NewTable("Basis", "CPF", "Dual", "Node", heading).AlignLeft(0, 3, 4)
	for i, b := range r.Bases[:r.Opts.Rows(n)] {
		dual, node := "not optimal", "internal"
		if b.Optimal() {
			dual = fmt.Sprint(b.Dual + 1)
		}
		if b.Transition {
			node = "transition"
		}
		t.Add(basisName(i), fmt.Sprint(b.Vertex+1), dual, node, r.clipped(names(i)))
	}
	r.Printf("\nBases (from a transition node, one pivot leaves the CPF; the search starts at %s)\n", basisName(r.Start))
	r.Table(t, n, "basis", "bases")
	r.leftToJSON(len(r.Bases)-n, "basis", "bases")
	if first := r.BasicNames(0); len(first) > text.FewColumns {
		r.Wrap("  Basic in B1:", first)
	}
}

// changes lists the slacks that enter, with +, and leave, with -, between two bases.
func (r *graphReport) changes(from, to int) []string {
	var names []string
	only := func(sign string, these, others []int) {
		for _, k := range these {
			if !lists.Has(others, k) {
				names = append(names, sign+r.slacks[k])
			}
		}
	}
	before, after := r.Basic(from), r.Basic(to)
	only("+", after, before)
	only("-", before, after)
	return names
}
