package report

import (
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
	"github.com/alloptima/alloptima/render/internal/text"
)

// A graphDigest holds what the attempts at a summary of a graph share, once it is worked out.
type graphDigest struct {
	ranges, prices []span
	allCorners     bool // The ranges are over all CPFs and rays.
}

// isSmall reports whether the face is described in full even in a summary.
func (r *graphReport) isSmall() bool {
	const fewCorners = 8
	corners := len(r.Vertices) + len(r.Rays) + len(r.Lines)
	return r.AllVertices && corners <= fewCorners && len(r.variables) <= text.FewColumns
}

// faceSummary says what can differ between the optima.
func (r *graphReport) faceSummary() {
	if r.Face == nil || len(r.Vertices) == 0 {
		return
	}
	shown := r.Opts.Shown(r.Solution.Model)
	if r.Face.Dimension == 0 {
		onePoint(r.Writer, "The optimum", r.variables, r.Vertices[0].X, shown, share(r.Writer, 2, 3))
		return
	}
	factors := output.FactorsByVariable(r.Face)
	isFixed := func(j int) bool {
		return len(factors[j]) == 0 && !slices.ContainsFunc(r.Lines, func(line []*big.Rat) bool { return line[j].Sign() != 0 })
	}
	fixed := lists.Filter(shown, isFixed)
	moving := lists.Filter(shown, func(j int) bool { return !isFixed(j) })
	if r.hasFewCorners(len(moving)) {
		r.cornersSummary(moving)
	} else {
		r.rangesSummary(moving, factors)
		r.LeaveOut("the list of CPFs")
	}
	if len(r.Opts.Show) > text.FewColumns {
		onePoint(r.Writer, "The same in every optimum", r.variables, r.Vertices[0].X, fixed, r.Opts.MaxRows)
		return
	}
	head := "  " + words.Quantity(len(fixed), "variable is", "variables are") + " the same in every optimum"
	r.Values(head, r.variables, r.Vertices[0].X, fixed)
	if len(r.Face.Factors) > 1 {
		r.LargestFactors(r.Face, r.FaceCounts.Factors, share(r.Writer, 1, 2))
	}
}

// hasFewCorners reports whether the CPFs themselves say more than the variables' ranges would.
func (r *graphReport) hasFewCorners(moving int) bool {
	const asColumns, fewVariables = 6, 10
	corners := len(r.Vertices) + len(r.Rays) + len(r.Lines)
	asRows := moving <= fewVariables && corners <= text.FewColumns
	return r.AllVertices && moving > 0 && (corners <= asColumns || asRows)
}

func (r *graphReport) cornersSummary(moving []int) {
	l := text.VectorList{Noun: "CPF", Nouns: "CPFs", Vectors: r.points(), Columns: moving, Names: r.variables}
	r.Printf("\nOptimal %s, in the %s\n", words.Plural(len(l.Vectors), "CPF", "CPFs"),
		words.Quantity(len(moving), "variable that moves", "variables that move"))
	r.Vectors(l)
	for _, d := range []struct {
		noun, nouns string
		vectors     [][]*big.Rat
	}{{"Ray", "rays", r.Rays}, {"Line", "lines", r.Lines}} {
		if len(d.vectors) > 0 {
			l = text.VectorList{Noun: d.noun, Nouns: d.nouns, Vectors: d.vectors, Columns: moving, Names: r.variables, Sparse: true}
			l.Narrow()
			r.Vectors(l)
		}
	}
}

func (r *graphReport) points() [][]*big.Rat {
	return lists.Map(r.Vertices, func(v basisgraph.Vertex) []*big.Rat { return v.X })
}

func (r *graphReport) rangesSummary(moving []int, factors [][]int) {
	if r.digest.ranges == nil {
		r.digest.ranges, r.digest.allCorners = r.ranges(moving, factors)
	}
	if len(moving) == 0 {
		r.Printf("\n")
		return
	}
	r.Printf("\n%s", movingHeading(len(moving), len(r.Opts.Shown(r.Solution.Model))))
	if !r.digest.allCorners {
		r.Printf("  These are over the CPFs that were listed. The true ranges may be wider.\n")
	}
	writeRanges(r.Writer, r.variables, r.digest.ranges, r.Face, factors)
}

// ranges returns the variables' spans over the listed CPFs, rays and lines, widest first,
// and whether those are all there are.
func (r *graphReport) ranges(variables []int, factors [][]int) (spans []span, all bool) {
	byFactors := !r.AllVertices && len(r.Factors) > 1
	all = r.AllVertices || byFactors
	points, origin := r.points(), r.Face.Origin()
	for _, j := range variables {
		if !byFactors {
			spans = append(spans, spanOf(points, j).along(r.Rays, r.Lines))
			continue
		}
		// The changes that the factors make to the origin add up.
		s := span{j, origin[j], origin[j]}
		var rays [][]*big.Rat
		for _, i := range factors[j] {
			k := r.Factors[i]
			own := spanOf(append([][]*big.Rat{origin}, k.Vertices...), j)
			s.low = new(big.Rat).Add(s.low, new(big.Rat).Sub(own.low, origin[j]))
			s.high = new(big.Rat).Add(s.high, new(big.Rat).Sub(own.high, origin[j]))
			rays = append(rays, k.Rays...)
			all = all && k.Complete
		}
		spans = append(spans, s.along(rays, r.Lines))
	}
	return widestFirst(spans), all
}

// along returns a variable's span once rays and lines may be added.
func (s span) along(rays, lines [][]*big.Rat) span {
	for _, ray := range rays {
		switch ray[s.index].Sign() {
		case 1:
			s.high = nil
		case -1:
			s.low = nil
		}
	}
	if slices.ContainsFunc(lines, func(line []*big.Rat) bool { return line[s.index].Sign() != 0 }) {
		return span{index: s.index}
	}
	return s
}

// basesSummary gives the path and the prices, and the commands that go further.
func (r *graphReport) basesSummary() {
	r.path()
	if r.isSmall() && len(r.Vertices) <= r.Opts.MaxRows/2 {
		r.degeneracy()
	}
	if len(r.Opts.Path) == 0 || r.Opts.MaxRows > text.FewColumns/2 {
		r.dualsSummary()
	} else {
		r.LeaveOut("the prices")
	}
	r.LeaveOut("the bases")

	const listable = 10_000_000
	c := r.Counts
	if r.Face != nil && r.Face.Dimension == 0 && c.BasesExact && len(r.Duals) == 1 {
		r.Suggest("analyze --ranging", rangingPurpose)
	} else {
		r.Suggest("analyze", "what varies, and why")
	}
	if c.VerticesExact && c.Vertices.Cmp(big.NewInt(1)) > 0 && c.Vertices.Cmp(big.NewInt(listable)) <= 0 {
		r.Suggest("vertices -o cpfs.csv", "all CPFs, in a file")
	}
}

// dualsSummary gives the prices that differ most between the listed dual solutions. The
// rows of a tableau are not the original constraints, so there it gives row 0.
func (r *graphReport) dualsSummary() {
	s := r.Solution
	title, noun, names := "Shadow prices", "row", output.RowNames(s.Model)
	vectors := lists.Map(r.Duals, func(d basisgraph.Dual) []*big.Rat { return d.Prices })
	if s.Model.Basic != nil {
		title, noun, names = "Entries of row 0", "column", r.slacks
		vectors = lists.Map(r.Duals, func(d basisgraph.Dual) []*big.Rat { return d.ReducedCosts })
	}
	if len(vectors) == 0 || len(names) == 0 {
		return
	}
	all := lists.Indexes(len(names))
	if r.digest.prices == nil {
		r.digest.prices = widestFirst(lists.Map(all, func(i int) span { return spanOf(vectors, i) }))
	}
	among := words.Quantity(len(vectors), "dual solution", "dual solutions")
	if !r.AllDuals {
		among += " listed"
	}
	r.Printf("\n")
	if len(r.digest.prices) == 0 {
		if !r.AllDuals {
			title += ", perhaps not the only ones"
		}
		r.Constants(title, names, vectors[0], all)
		return
	}
	r.Printf("%s that differ between the %s: %d of %d, the widest gap first\n", title, among, len(r.digest.prices), len(names))
	spanTable{headings: []string{noun, "least", "greatest"}, names: names, spans: r.digest.prices}.write(r.Writer, share(r.Writer, 2, 3))
}
