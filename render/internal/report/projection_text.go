package report

import (
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/fraction"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
	"github.com/alloptima/alloptima/render/internal/text"
)

// ProjectionText implements render.ProjectionText.
func ProjectionText(w io.Writer, p *face.Projection, opts output.Options) error {
	return text.Report{
		Solution: p.Solution,
		Command:  "project",
		Whole:    func(r *text.Writer) { projectionReport{r, p}.whole() },
		Summary:  func(r *text.Writer) { projectionReport{r, p}.summary() },
	}.Write(w, opts)
}

type projectionReport struct {
	*text.Writer
	p *face.Projection
}

func (r projectionReport) whole() {
	r.opening()
	for _, image := range r.p.Images {
		r.verdict(image)
		r.ranges(image)
		if image.Exact {
			r.polyhedron(image.Inner, "")
		} else {
			r.polyhedron(image.Inner, " of the inner bound")
			r.polyhedron(image.Outer, " of the outer bound")
		}
	}
}

func (r projectionReport) summary() {
	r.opening()
	for _, image := range r.p.Images {
		r.verdict(image)
		r.ranges(image)
	}
	if len(r.p.Images) != 1 {
		r.LeaveOut("the vertices and facets")
		return
	}
	image := r.p.Images[0]
	r.LeaveOut("the facets")
	if image.Exact {
		r.generators(image.Inner, "")
	} else {
		r.generators(image.Inner, " of the inner bound")
		r.LeaveOut("the outer bound")
	}
}

// opening gives the status, says what each named sum stands for, and marks a partial answer.
// Under gaps it adds the ranges over the optima, to compare with.
func (r projectionReport) opening() {
	r.Status(r.p.Solution)
	if len(r.p.Images) == 0 {
		return
	}
	for _, axis := range r.p.Axes {
		r.definition(axis)
	}
	if !r.p.Complete {
		r.Printf("Incomplete: the search was stopped. The bounds below are proven all the same.\n")
	}
	if r.p.Optimum != nil && r.p.Optimum != r.p.Images[0] {
		r.verdict(r.p.Optimum)
		r.ranges(r.p.Optimum)
	}
}

// definition writes the sum that an axis stands for, unless its name already says it.
func (r projectionReport) definition(axis face.Axis) {
	const mostTerms = 8
	names := output.VariableNames(r.p.Solution)
	sum := text.Sum{Number: r.Number}
	for _, term := range axis.Terms[:min(len(axis.Terms), mostTerms)] {
		sum.Add(term.Coefficient, r.Name(names[term.Variable]))
	}
	squeezed := strings.NewReplacer(" ", "").Replace
	switch {
	case len(axis.Terms) > mostTerms:
		r.Printf("Axis: %s = %s + ... (%d terms)\n", r.Name(axis.Name), &sum, len(axis.Terms))
	case squeezed(sum.String()) != squeezed(r.Name(axis.Name)):
		r.Printf("Axis: %s = %s\n", r.Name(axis.Name), &sum)
	}
}

// verdict says which set an image is of, and how well it is known.
func (r projectionReport) verdict(image *face.Image) {
	r.Printf("\n")
	subject := "The optimal face's projection"
	if image.Near != nil {
		r.Gap(image.Near)
		subject = "The projection"
	}
	if image.Exact {
		r.Printf("%s is exact: %s.\n", subject, r.shape(image.Inner))
		return
	}
	if image.Distance == nil {
		r.Printf("%s has two bounds, which may still be far apart.\n", subject)
	} else {
		r.Printf("%s has two bounds, at most %s of each axis's extent apart.\n", subject, fraction.Percent(image.Distance))
	}
	r.Printf("Inner bound: %s.\n", r.shape(image.Inner))
	r.Printf("Outer bound: %s.\n", r.shape(image.Outer))
}

// shape gives the dimension and the counts of a polyhedron.
func (r projectionReport) shape(set face.Polyhedron) string {
	dimension := len(r.p.Axes) - len(set.Equations)
	if dimension == 0 {
		return "one point"
	}
	counts := []string{words.Quantity(len(set.Vertices), "vertex", "vertices")}
	if len(set.Rays) > 0 {
		counts = append(counts, words.Quantity(len(set.Rays), "ray", "rays"))
	}
	if len(set.Lines) > 0 {
		counts = append(counts, words.Quantity(len(set.Lines), "line", "lines"))
	}
	counts = append(counts, words.Quantity(len(set.Facets), "facet", "facets"))
	return words.Quantity(dimension, "dimension", "dimensions") + ", with " + words.Join(counts)
}

// ranges writes how far each axis can move. Until there is a distance, the two bounds may disagree.
func (r projectionReport) ranges(image *face.Image) {
	t := text.NewTable("", "min", "max").AlignLeft(0)
	sets := []face.Polyhedron{image.Inner}
	if image.Distance == nil {
		t = text.NewTable("", "inner min", "inner max", "outer min", "outer max").AlignLeft(0)
		sets = append(sets, image.Outer)
	}
	for i, axis := range r.p.Axes {
		row := []string{axis.Name}
		for _, set := range sets {
			least, greatest := axisRange(set, i)
			row = append(row, r.Ends(least, greatest, "-inf", "inf")...)
		}
		t.Add(row...)
	}
	r.Grid(t)
}

// polyhedron writes both descriptions of a set. The suffix ends each heading.
func (r projectionReport) polyhedron(set face.Polyhedron, suffix string) {
	if len(set.Equations) == len(r.p.Axes) {
		return // The ranges have given the point.
	}
	r.generators(set, suffix)
	r.constraints("Equations"+suffix, set.Equations, "=", "=")
	r.constraints("Facets"+suffix, set.Facets, "<=", ">=")
}

func (r projectionReport) generators(set face.Polyhedron, suffix string) {
	write := func(heading, noun, nouns string, vectors [][]*big.Rat) {
		if len(vectors) > 0 {
			r.Printf("\n%s%s\n", heading, suffix)
			r.Vectors(text.VectorList{Noun: noun, Nouns: nouns, Vectors: vectors, Names: axisNames(r.p), Columns: lists.Indexes(len(r.p.Axes)), OfRows: true})
		}
	}
	write("Vertices", "vertex", "vertices", set.Vertices)
	write("Rays", "ray", "rays", set.Rays)
	write("Lines", "line", "lines", set.Lines)
	if len(set.Lines) > 0 {
		r.Printf("With a line there is no true corner: each vertex stands for itself plus the lines.\n")
	}
}

// constraints writes each constraint with a positive first coefficient. Where that takes a
// change of sign, the relation is the reversed one.
func (r projectionReport) constraints(heading string, list []face.Constraint, relation, reversed string) {
	if len(list) == 0 || !r.HasRoom(len(list)) {
		return
	}
	r.Printf("\n%s\n", heading)
	shown := r.Opts.Rows(len(list))
	for _, c := range list[:shown] {
		divisor := readableDivisor(c.Normal)
		sum := text.Sum{Number: r.Number}
		for i, x := range c.Normal {
			sum.Add(new(big.Rat).Quo(x, divisor), r.symbol(r.p.Axes[i]))
		}
		sign := relation
		if divisor.Sign() < 0 {
			sign = reversed
		}
		r.Printf("  %s %s %s\n", &sum, sign, r.Number(new(big.Rat).Quo(c.Bound, divisor)))
	}
	r.Omitted(len(list)-shown, "constraint", "constraints")
}

// readableDivisor returns what to divide a normal by: the sign of its first nonzero entry,
// or that entry itself if the integers are long.
func readableDivisor(normal []*big.Rat) *big.Rat {
	const longBits = 14
	first := normal[slices.IndexFunc(normal, func(x *big.Rat) bool { return x.Sign() != 0 })]
	if slices.ContainsFunc(normal, func(x *big.Rat) bool { return x.Num().BitLen() > longBits }) {
		return first
	}
	return big.NewRat(int64(first.Sign()), 1)
}

// symbol returns an axis as it stands in a sum. One that is named by its own sum gets brackets.
func (r projectionReport) symbol(axis face.Axis) string {
	isVariable := len(axis.Terms) == 1 && axis.Name == r.p.Solution.Model.Variables[axis.Terms[0].Variable].Name
	startsWithNumber := strings.IndexAny(axis.Name, ".0123456789") == 0
	if !isVariable && (startsWithNumber || strings.ContainsAny(axis.Name, "+- ")) {
		return "(" + r.Name(axis.Name) + ")"
	}
	return r.Name(axis.Name)
}
