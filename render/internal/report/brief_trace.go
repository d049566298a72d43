package report

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
	"github.com/alloptima/alloptima/render/internal/text"
)

// traceSummary gives the pivots that the walk takes, a line for each, and the CPFs that it meets.
func traceSummary(r *text.Writer, n *narrator) {
	n.summary()
	m := n.Solution.Model
	if !n.showsFirstTableau(r) {
		r.LeaveOut("the tableaux")
	} else {
		n.findPivots()
		n.visit(0)
		if len(n.Visits) > 1 {
			r.LeaveOut("the other tableaux")
		}
	}
	r.LeaveOut("the ratio tests")
	n.pivotTable(r)

	l := text.VectorList{Noun: "CPF", Nouns: "CPFs", Vectors: n.Vertices, Columns: r.Opts.Shown(m), Names: output.VariableNames(n.Solution)}
	if len(l.Vectors) == 1 {
		r.Printf("\n")
		r.Values("The CPF", l.Names, l.Vectors[0], l.Columns)
		return
	}
	heading := "The CPFs, in the order met"
	if len(l.Columns) > text.FewColumns && r.Opts.Show == nil {
		l.Narrow()
		heading += ", where they differ"
	}
	r.Printf("\n%s\n", heading)
	r.Vectors(l)
}

// showsFirstTableau reports whether the first tableau is small, and not the one that was typed.
func (n *narrator) showsFirstTableau(r *text.Writer) bool {
	m, first := n.Solution.Model, n.Visits[0].Tableau
	echoed := m.Typed && m.Basic != nil
	if echoed || first == nil || first.Rows() > r.Opts.MaxRows || len(n.Solution.Slacks) > text.FewColumns {
		return false
	}
	t := walkTableau(n.Walk, first)
	grid := text.NewTable(slices.Concat([]string{"Basic"}, t.Columns, []string{"RHS"})...)
	for i, name := range t.Rows {
		// Any entry may turn out to stand in brackets.
		cells := lists.Map(t.Row(i), func(x *big.Rat) string { return "[" + r.Opts.Number(x) + "]" })
		grid.Add(slices.Insert(cells, 0, name)...)
	}
	return r.Fits(grid)
}

// pivotTable lists the steps that reach a new tableau or a ray.
func (n *narrator) pivotTable(r *text.Writer) {
	steps := lists.Filter(n.Steps, func(s basisgraph.Step) bool {
		return s.Action == basisgraph.PivotStep || s.Action == basisgraph.RayStep
	})
	if len(steps) == 0 {
		return
	}
	t := text.NewTable("From", "Enters", "Leaves", "Result").AlignLeft(0, 1, 2, 3)
	met := 1
	for _, s := range steps[:r.Opts.Rows(len(steps))] {
		leaves, result := "", fmt.Sprintf("ray %d", s.To+1)
		if s.Action == basisgraph.PivotStep {
			leaves = n.Solution.Slacks[s.Leave].Name
			vertex := n.Visits[s.To].Vertex
			result = fmt.Sprintf("tableau %d, with CPF %d again", s.To+1, vertex+1)
			if vertex == met {
				met++
				result = fmt.Sprintf("tableau %d, with the new CPF %d", s.To+1, vertex+1)
			}
		}
		t.Add(fmt.Sprint("tableau ", s.From+1), n.Solution.Slacks[s.Enter].Name, leaves, result)
	}
	r.Printf("\nThe pivots taken\n")
	r.Table(t, len(steps), "pivot", "pivots")
}
