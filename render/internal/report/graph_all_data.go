package report

import (
	"io"
	"slices"
	"strconv"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/render/internal/encode"
	"github.com/alloptima/alloptima/render/internal/output"
)

// allBasesJSON adds what only the graph of all feasible bases has, besides the fields of its lists.
func allBasesJSON(j *encode.JSON, g *basisgraph.Graph) {
	j.Key("optimal_vertices").Count(g.Counts.OptimalVertices)
	if g.Run == nil {
		return
	}
	stepsJSON(j, g.Run)
	if g.Route != nil {
		j.Key("route").Object().Key("first_step").Int(g.Route.First).Key("bases").Ints(g.Route.Bases).Key("ray")
		if g.Route.Ray < 0 {
			j.Raw("null")
		} else {
			j.Int(g.Route.Ray)
		}
		j.Close()
	}
}

// AllBasesCSV writes the vertices, rays and lines of the graph of all feasible bases.
// After the variables, a vertex has its objective value and whether that is optimal.
func AllBasesCSV(w io.Writer, g *basisgraph.Graph, opts output.Options) error {
	m := g.Solution.Model
	shown := opts.Shown(m)
	c := encode.NewCSV(w, opts, slices.Concat([]string{"kind"}, opts.ShownNames(m), []string{"objective", "optimal"})...)
	for _, v := range g.Vertices {
		c.Text("vertex").Vector(v.X, shown).Number(opts.Number(v.Objective)).Text(strconv.FormatBool(!v.Suboptimal)).EndRow()
	}
	for _, ray := range g.Rays {
		c.Text("ray").Vector(ray, shown).EndRow()
	}
	for _, line := range g.Lines {
		c.Text("line").Vector(line, shown).EndRow()
	}
	return c.Finish(g.AllVertices)
}
