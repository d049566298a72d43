package report

import (
	"io"
	"math/big"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/encode"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
)

// GraphJSON implements render.GraphJSON.
func GraphJSON(w io.Writer, g *basisgraph.Graph, opts output.Options) error {
	s := g.Solution
	j := encode.NewJSON(w, s, opts)
	all := g.Set == basisgraph.All
	if s.Status != pivot.Optimal && !all {
		return j.Finish(true)
	}
	if s.Status != pivot.Optimal {
		j.Key("variables").Strings(opts.ShownNames(s.Model))
	}
	c := g.Counts
	if g.Face != nil {
		j.Key("dimension").Int(g.Face.Dimension)
	} else if g.Hull != nil {
		j.Key("dimension").Int(g.Hull.Dimension)
	}
	j.Key("basis_set").String(g.Set.String())
	j.Key("counts").Object().Key("vertices").Count(c.Vertices).Key("rays").Count(c.Rays).Key("lines").Count(len(g.Lines))
	j.Key("bases").Count(c.Bases).Key("duals").Count(c.Duals).Key("edges").Count(c.Edges).Close()
	if g.FaceCounts != nil && !all && !c.VerticesExact {
		j.Estimate(g.FaceCounts.Estimate)
	}
	j.Key("edge_counts").Object()
	for kind, n := range c.EdgesByKind {
		j.Key(basisgraph.Kind(kind).String()).Count(n)
	}
	j.Close()
	j.Key("optimal_bases").Count(c.OptimalBases)
	if all {
		allBasesJSON(j, g)
	}
	j.Key("counted").Object().Key("vertices").Bool(c.VerticesExact).Key("bases").Bool(c.BasesExact).Close()
	if g.CountOnly || opts.CountOnly {
		return j.Finish(c.VerticesExact && c.BasesExact && (g.Run == nil || g.Run.Stopped == nil))
	}
	j.Key("listed").Object().Key("vertices").Bool(g.AllVertices).Key("bases").Bool(g.AllBases).Key("duals").Bool(g.AllDuals).Close()

	shown, slacks := opts.Shown(s.Model), output.SlackNames(s)
	j.Key("vertices").List()
	for _, v := range g.Vertices {
		j.Object().Key("x").Vector(v.X, shown).Key("bases").Ints(v.Bases).Key("rays").Ints(v.Rays)
		j.Key("tight").Strings(exact.Pick(slacks, v.Tight)).Key("degeneracy").Int(v.Degeneracy)
		if all {
			j.Key("objective").Rat(v.Objective).Key("optimal").Bool(!v.Suboptimal)
		}
		if v.BasisCount != nil {
			j.Key("counts").Object().Key("bases").Count(v.BasisCount).Key("transition").Count(v.TransitionCount)
			j.Key("internal").Count(new(big.Int).Sub(v.BasisCount, v.TransitionCount)).Close()
		}
		j.Close()
	}
	j.Close()
	j.Key("rays").Vectors(g.Rays, shown).Key("lines").Vectors(g.Lines, shown)
	if len(g.Factors) > 1 {
		factorsJSON(j, g, shown)
	}
	basesJSON(j, g, slacks)
	if len(opts.Path) > 0 {
		j.Key("path").Object().Key("bases").Ints(opts.Path).Key("edges")
		edgesJSON(j, g, pathEdges(g, opts.Path), slacks)
		j.Close()
	}
	return j.Finish(g.Complete())
}

func factorsJSON(j *encode.JSON, g *basisgraph.Graph, shown []int) {
	variables := output.VariableNames(g.Solution)
	j.Key("base").Vector(g.Face.Origin(), shown).Key("factors").List()
	for i, k := range g.Factors {
		f, count := g.Face.Factors[i], g.FaceCounts.Factors[i]
		own := lists.Filter(shown, func(v int) bool { return lists.Has(f.Variables, v) })
		j.Object().Key("variables").Strings(exact.Pick(variables, own)).Key("dimension").Int(f.Dimension)
		j.Key("counts").Object().Key("vertices").Count(max(count.Vertices, int64(len(k.Vertices))))
		j.Key("rays").Count(max(count.Rays, int64(len(k.Rays)))).Close()
		j.Key("counted").Bool(count.Complete || k.Complete).Key("listed").Bool(k.Complete)
		j.Key("vertices").Vectors(k.Vertices, own).Key("rays").Vectors(k.Rays, own).Close()
	}
	j.Close()
}

func basesJSON(j *encode.JSON, g *basisgraph.Graph, slacks []string) {
	index := func(i int) {
		if i < 0 {
			j.Raw("null")
		} else {
			j.Int(i)
		}
	}
	j.Key("bases").List()
	for i, b := range g.Bases {
		j.Object().Key("basic").Strings(g.BasicNames(i)).Key("vertex").Int(b.Vertex).Key("dual")
		index(b.Dual)
		j.Key("optimal").Bool(b.Optimal()).Key("transition").Bool(b.Transition).Key("rays").Ints(b.Rays)
		j.Key("visit").Int(b.Visit).Key("parent")
		index(b.Parent)
		j.Close()
	}
	j.Close().Key("edges")
	edgesJSON(j, g, g.Edges, slacks)

	rows := output.RowNames(g.Solution.Model)
	allRows := lists.Indexes(len(rows))
	j.Key("rows").Strings(rows).Key("duals").List()
	for _, d := range g.Duals {
		j.Object().Key("prices").Vector(d.Prices, allRows).Key("reduced_costs").Object()
		for k, y := range d.ReducedCosts {
			if y.Sign() != 0 {
				j.Key(slacks[k]).Rat(y)
			}
		}
		j.Close().Key("bases").Ints(d.Bases).Close()
	}
	j.Close()
}

func edgesJSON(j *encode.JSON, g *basisgraph.Graph, edges []basisgraph.Edge, slacks []string) {
	j.List()
	for _, e := range edges {
		j.Object().Key("from").Int(e.From).Key("to").Int(e.To)
		j.Key("enter").String(slacks[e.Enter]).Key("leave").String(slacks[e.Leave]).Key("kind").String(e.Kind.String())
		if g.Set == basisgraph.All {
			j.Key("improving").Bool(g.Improves(e))
		}
		j.Close()
	}
	j.Close()
}
