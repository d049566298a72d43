// Package report says what a result holds: in words, as JSON, as CSV or in LaTeX.
// Package render has checked the result and the options.
package report

import (
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
	"github.com/alloptima/alloptima/render/internal/text"
)

// briefLength is the number of entries that are shown of a list that is not whole anyway.
const briefLength = 10

// GraphText implements render.GraphText.
func GraphText(w io.Writer, g *basisgraph.Graph, opts output.Options) error {
	if g.Set == basisgraph.All {
		return allBasesText(w, g, opts)
	}
	return graphPart(g, opts, func(r *graphReport) {
		if r.faceVerdict() {
			r.basesVerdict()
			r.faceLists()
			r.basesLists()
		}
	}).Write(w, opts)
}

// GraphFaceText implements render.GraphFaceText.
func GraphFaceText(w io.Writer, g *basisgraph.Graph, opts output.Options) error {
	if g.Set == basisgraph.All {
		return nil // Its report has no part that comes before the bases.
	}
	return facePart(g, opts).WriteFirst(w, opts)
}

func facePart(g *basisgraph.Graph, opts output.Options) text.Report {
	return graphPart(g, opts, func(r *graphReport) {
		if r.faceVerdict() {
			r.faceLists()
			if !r.countOnly() {
				r.Printf("\n")
			}
		}
	})
}

// GraphBasesText implements render.GraphBasesText.
func GraphBasesText(w io.Writer, g *basisgraph.Graph, opts output.Options) error {
	if g.Set == basisgraph.All {
		return allBasesText(w, g, opts)
	}
	part := graphPart(g, opts, func(r *graphReport) {
		if g.Solution.Status == pivot.Optimal {
			r.basesVerdict()
			r.basesLists()
		}
	})
	part.Solution = nil // The first part opened with the model.
	return part.WriteAfter(facePart(g, opts), w, opts)
}

type graphReport struct {
	*text.Writer
	*basisgraph.Graph
	variables, slacks []string
	digest            *graphDigest
}

// graphPart returns a report whose lists, in a summary, give way to their summaries.
func graphPart(g *basisgraph.Graph, opts output.Options, write func(*graphReport)) text.Report {
	variables, slacks, digest := output.VariableNames(g.Solution), output.SlackNames(g.Solution), new(graphDigest)
	command := graphCommand(g)
	if len(opts.Path) > 0 {
		command += fmt.Sprintf(" --path %s,%s", basisName(opts.Path[0]), basisName(opts.Path[len(opts.Path)-1]))
	}
	return text.Report{
		Solution: g.Solution,
		Command:  command,
		Whole:    func(w *text.Writer) { write(&graphReport{w, g, variables, slacks, digest}) },
	}
}

// graphCommand returns the command that finds the same set of bases.
func graphCommand(g *basisgraph.Graph) string {
	if g.Set == basisgraph.Optimal {
		return "graph"
	}
	return "graph --bases " + g.Set.String()
}

func (r *graphReport) countOnly() bool { return r.CountOnly || r.Opts.CountOnly }

// numbersVertices is false for a product that is described by its factors alone.
func (r *graphReport) numbersVertices() bool { return r.AllVertices || len(r.Factors) < 2 }

// faceVerdict writes the status and the counts of the face, and reports whether there is an optimum.
func (r *graphReport) faceVerdict() bool {
	if !r.Status(r.Solution) {
		return false
	}
	if r.Face == nil && r.Hull != nil {
		hullVerdict(r.Writer, r.Hull, &face.Counts{Vertices: r.Counts.Vertices, Rays: r.Counts.Rays})
		return true
	}
	if r.Face == nil {
		r.Printf("Incomplete: stopped before it was known whether the optimum is unique.\n")
		return true
	}
	c := r.Counts
	r.Uniqueness(r.Face.Dimension)
	r.Corners(c.Vertices, c.Rays, c.VerticesExact, len(r.Lines), len(r.Face.Factors))
	if !c.VerticesExact {
		r.Estimate(r.FaceCounts.Estimate)
	}
	if !c.VerticesExact && r.Summarizes() {
		r.Printf("Incomplete: not all CPFs were counted.\n")
		r.Suggest("vertices --count", "count them all, however long it takes")
	} else if !c.VerticesExact {
		r.Printf("Incomplete: not all CPFs were counted. To go further: %s\n", r.Command("vertices --count"))
	} else if !r.countOnly() && !r.AllVertices && !r.Summarizes() {
		r.Printf("The CPFs are too many to list here. To list them all: %s\n", r.Command("vertices"))
	}
	return true
}

func (r *graphReport) faceLists() {
	if r.countOnly() || !r.HasRoom(len(r.Factors)) {
		return
	}
	if r.Summarizes() && !r.isSmall() {
		r.faceSummary()
		return
	}
	r.Subnetworks(r.Face)
	if len(r.Factors) > 1 {
		r.factors()
	}
	if r.numbersVertices() {
		r.vertices()
		title, n := "Rays", r.brief(len(r.Rays), r.AllVertices)
		if !r.AllVertices {
			title = fmt.Sprintf("%d of the rays", n)
		}
		r.directions("Ray", "rays", title+" (add any nonnegative multiple of one, and stay optimal)", r.Rays[:n])
	}
	r.directions("Line", "lines", "Lines (add any multiple of one, and stay optimal)", r.Lines)
	r.generalSolution()
	r.ExplainRounding()
}

// variableList returns a list of vectors over the shown variables, and whether
// they are too many for all to be columns.
func (r *graphReport) variableList(noun, nouns string, vectors [][]*big.Rat) (l text.VectorList, crowded bool) {
	l = text.VectorList{Noun: noun, Nouns: nouns, Vectors: vectors, Columns: r.Opts.Shown(r.Solution.Model), Names: r.variables}
	return l, len(l.Columns) > text.FewColumns && r.Opts.Show == nil
}

// brief returns how many entries to show of a list of n.
func (r *graphReport) brief(n int, whole bool) int {
	if whole {
		return n
	}
	return min(n, briefLength)
}

func (r *graphReport) vertices() {
	l, crowded := r.variableList("CPF", "CPFs", nil)
	for _, v := range r.Vertices[:r.brief(len(r.Vertices), r.AllVertices)] {
		remark := ""
		if v.Degeneracy > 0 {
			remark = "degenerate"
		}
		l.Vectors = append(l.Vectors, v.X)
		l.Remarks = append(l.Remarks, remark)
	}
	if r.AllVertices {
		r.Printf("\nOptimal %s\n", words.Plural(len(l.Vectors), "CPF", "CPFs"))
	} else {
		r.Printf("\n%d of the optimal CPFs\n", len(l.Vectors))
	}
	if !crowded {
		r.Vectors(l)
		return
	}
	same, head := l.Narrow(), "  The same in all of these"
	if len(l.Vectors) > 1 {
		r.Vectors(l)
	} else {
		head = strings.TrimSuffix("  CPF 1, "+l.Remarks[0], ", ")
	}
	r.Constants(head, l.Names, l.Vectors[0], same)
}

func (r *graphReport) directions(noun, nouns, title string, vectors [][]*big.Rat) {
	if len(vectors) == 0 {
		return
	}
	l, crowded := r.variableList(noun, nouns, vectors)
	l.Sparse = true
	if crowded {
		l.Narrow()
	}
	r.Printf("\n%s\n", title)
	r.Vectors(l)
}

// factors describes a product by its factors, each around the starting CPF.
func (r *graphReport) factors() {
	m, base := r.Solution.Model, r.Face.Origin()
	shown, factors := r.Opts.Shown(m), output.FactorsByVariable(r.Face)
	r.Printf("\nFactors (choose one corner of each, freely, to get a CPF)\n")
	n := r.Opts.Rows(len(r.Factors))
	for i, k := range r.Factors[:n] {
		f, count := r.Face.Factors[i], r.FaceCounts.Factors[i]
		counted := count.Complete || k.Complete
		corners := max(count.Vertices, int64(len(k.Vertices)), 1)
		title := fmt.Sprintf("Factor %d: dimension %d, %s", i+1, f.Dimension, words.Bound(corners, counted, "corner", "corners"))
		if rays := max(count.Rays, int64(len(k.Rays))); rays > 0 {
			title += ", " + words.Bound(rays, counted, "ray", "rays")
		}
		r.Printf("\n")
		r.Wrap(title+"; moves", exact.Pick(r.variables, f.Variables))

		l := text.VectorList{Noun: "Corner", Nouns: "corners", Names: slices.Clone(r.variables)}
		for _, j := range shown {
			if lists.Has(f.Variables, j) {
				l.Columns = append(l.Columns, j)
				if len(factors[j]) > 1 {
					l.Names[j] += "*"
				}
			}
		}
		if len(l.Columns) == 0 || len(k.Vertices) == 0 {
			continue
		}
		l.Vectors = k.Vertices[:r.brief(len(k.Vertices), k.Complete)]
		r.Vectors(l)
		if !k.Complete {
			r.Printf("  ... and perhaps more corners or rays\n")
		}
		if len(k.Rays) > 0 {
			l = text.VectorList{Noun: "Ray", Nouns: "rays", Names: l.Names, Columns: l.Columns, Sparse: true}
			l.Vectors = k.Rays[:r.brief(len(k.Rays), k.Complete)]
			r.Vectors(l)
			r.leftToJSON(len(k.Rays)-len(l.Vectors), "ray", "rays")
		}
	}
	r.Omitted(len(r.Factors)-n, "factor", "factors")

	those := func(wanted func(factors int) bool) []int {
		return lists.Filter(shown, func(j int) bool { return wanted(len(factors[j])) })
	}
	if shared := those(func(n int) bool { return n > 1 }); len(shared) > 0 {
		r.Printf("\nA variable with * moves in several factors, and its changes from these values add up.\n")
		r.Constants("Base values", r.variables, base, shared)
	}
	if fixed := those(func(n int) bool { return n == 0 }); len(fixed) > 0 && !r.AllVertices {
		r.Printf("\n")
		r.Constants("The same in every CPF", r.variables, base, fixed)
	}
}
