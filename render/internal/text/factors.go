package text

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
)

// LargestFactors writes so many of the factors of a face, for a summary. The counts may be nil.
func (r *Writer) LargestFactors(f *face.Face, counts []face.FactorCounts, rows int) {
	// Lower bounds say little about which factor has most corners.
	counted := counts != nil && !slices.ContainsFunc(counts, func(c face.FactorCounts) bool { return !c.Complete })
	order := lists.Indexes(len(f.Factors))
	slices.SortStableFunc(order, func(i, j int) int {
		a, b := f.Factors[i], f.Factors[j]
		byCorners := 0
		if counted {
			byCorners = cmp.Compare(counts[j].Vertices, counts[i].Vertices)
		}
		return cmp.Or(byCorners, b.Dimension-a.Dimension, len(b.Variables)-len(a.Variables))
	})
	rows = min(rows, len(order))
	one, many, members := "factor", "factors", "variables that move"
	title := "Factors"
	if f.Solution.Model.Metabolic {
		one, many, members = "subnetwork", "subnetworks", "reactions that vary"
		title = "Subnetworks"
	}
	headings := []string{one, "dimension"}
	hasRays := slices.ContainsFunc(counts, func(c face.FactorCounts) bool { return c.Rays > 0 })
	if counts != nil {
		headings = append(headings, "corners")
	}
	if hasRays {
		headings = append(headings, "rays")
	}
	t := NewTable(append(headings, members)...).AlignLeft(len(headings))
	room := ProseWidth - t.fullWidth() + len(members) - len(">=1e9")
	names := output.VariableNames(f.Solution)
	for _, i := range order[:rows] {
		cells := []string{fmt.Sprint(i + 1), fmt.Sprint(f.Factors[i].Dimension)}
		if counts != nil {
			cells = append(cells, AtLeast(counts[i].Vertices, counts[i].Complete))
		}
		if hasRays {
			cells = append(cells, AtLeast(counts[i].Rays, counts[i].Complete))
		}
		t.Add(append(cells, r.NamesWithin(exact.Pick(names, f.Factors[i].Variables), room))...)
	}
	r.Printf("\n%s, the largest first (what is chosen in one does not limit another)\n", title)
	r.Grid(t)
	r.Omitted(len(order)-rows, one, many)
}

// AtLeast writes a count for a table, marked if it is only a lower bound.
func AtLeast(n int64, exact bool) string {
	if exact {
		return fmt.Sprint(n)
	}
	return fmt.Sprint(">=", n)
}
