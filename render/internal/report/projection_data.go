package report

import (
	"bufio"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/encode"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
)

func axisNames(p *face.Projection) []string {
	return lists.Map(p.Axes, func(axis face.Axis) string { return axis.Name })
}

func largestImage(p *face.Projection) *face.Image { return p.Images[len(p.Images)-1] }

// axisRange returns the least and the greatest value of an axis on a polyhedron. Nil is no end.
func axisRange(p face.Polyhedron, axis int) (least, greatest *big.Rat) {
	values := lists.Map(p.Vertices, func(x []*big.Rat) *big.Rat { return x[axis] })
	hasEnd := func(sign int) bool {
		return !slices.ContainsFunc(p.Rays, func(ray []*big.Rat) bool { return ray[axis].Sign() == sign }) &&
			!slices.ContainsFunc(p.Lines, func(line []*big.Rat) bool { return line[axis].Sign() != 0 })
	}
	if hasEnd(-1) {
		least = slices.MinFunc(values, (*big.Rat).Cmp)
	}
	if hasEnd(1) {
		greatest = slices.MaxFunc(values, (*big.Rat).Cmp)
	}
	return least, greatest
}

// ProjectionJSON implements render.ProjectionJSON.
func ProjectionJSON(w io.Writer, p *face.Projection, opts output.Options) error {
	if len(p.Images) == 0 {
		return encode.NewJSON(w, p.Solution, opts).Finish(true)
	}
	// The opening fields are those of a solution whose variables are the axes.
	axes := &lp.Model{Variables: lists.Map(p.Axes, func(axis face.Axis) lp.Variable { return lp.Variable{Name: axis.Name} })}
	j := encode.NewJSON(w, &pivot.Solution{Model: axes, Objective: p.Solution.Objective, Near: largestImage(p).Near}, opts)
	j.Key("axes").List()
	for _, axis := range p.Axes {
		j.Object().Key("name").String(axis.Name).Key("terms").Array()
		for _, term := range axis.Terms {
			j.Object().Key("variable").String(p.Solution.Model.Variables[term.Variable].Name)
			j.Key("coefficient").Rat(term.Coefficient).Close()
		}
		j.Close().Close()
	}
	j.Close()
	if p.Tolerance != nil {
		j.Key("tolerance").Rat(p.Tolerance)
	}
	imageJSON(j, p, largestImage(p))
	if p.Optimum != nil && p.Optimum != p.Images[0] {
		j.Key("optimum").Begin('{', '}', true)
		imageJSON(j, p, p.Optimum)
		j.Close()
	}
	if len(p.Images) > 1 {
		j.Key("sets").List()
		for _, image := range p.Images {
			j.Begin('{', '}', true).Key("gap").Gap(image.Near)
			imageJSON(j, p, image)
			j.Close()
		}
	}
	return j.Finish(p.Complete)
}

func imageJSON(j *encode.JSON, p *face.Projection, image *face.Image) {
	j.Key("exact").Bool(image.Exact).Key("distance").String(exactOr(image.Distance, "inf"))
	polyhedronJSON(j, p, image.Inner)
	if !image.Exact {
		j.Key("outer").Begin('{', '}', true)
		polyhedronJSON(j, p, image.Outer)
		j.Close()
	}
}

func polyhedronJSON(j *encode.JSON, p *face.Projection, set face.Polyhedron) {
	all := lists.Indexes(len(p.Axes))
	j.Key("dimension").Int(len(p.Axes) - len(set.Equations))
	j.Key("ranges").List()
	for i, axis := range p.Axes {
		least, greatest := axisRange(set, i)
		j.Object().Key("name").String(axis.Name)
		j.Key("min").String(exactOr(least, "-inf")).Key("max").String(exactOr(greatest, "inf")).Close()
	}
	j.Close()
	j.Key("vertices").Points(set.Vertices, all)
	j.Key("rays").Vectors(set.Rays, all)
	j.Key("lines").Vectors(set.Lines, all)
	constraintsJSON(j.Key("facets"), set.Facets, all)
	constraintsJSON(j.Key("equations"), set.Equations, all)
}

func constraintsJSON(j *encode.JSON, constraints []face.Constraint, axes []int) {
	j.List()
	for _, c := range constraints {
		j.Object().Key("normal").Vector(c.Normal, axes).Key("bound").Rat(c.Bound).Close()
	}
	j.Close()
}

// exactOr writes x exactly, or a word if it is nil.
func exactOr(x *big.Rat, word string) string {
	if x == nil {
		return word
	}
	return output.Exact(x)
}

// ProjectionCSV implements render.ProjectionCSV.
func ProjectionCSV(w io.Writer, p *face.Projection, opts output.Options) error {
	headings := append([]string{"kind"}, axisNames(p)...)
	if len(p.Images) > 0 && p.Images[0].Near != nil {
		headings = append(headings, "gap")
	}
	c := encode.NewCSV(w, opts, headings...)
	for _, image := range p.Images {
		if image.Exact {
			generatorsCSV(c, "", image.Inner, image.Near)
		} else {
			generatorsCSV(c, "inner_", image.Inner, image.Near)
			generatorsCSV(c, "outer_", image.Outer, image.Near)
		}
	}
	return c.Finish(p.Complete)
}

func generatorsCSV(c *encode.CSV, prefix string, set face.Polyhedron, near *pivot.Near) {
	write := func(kind string, vectors [][]*big.Rat) {
		for _, x := range vectors {
			c.Text(prefix+kind).Vector(x, lists.Indexes(len(x)))
			if near != nil {
				c.Text(string(near.Gap))
			}
			c.EndRow()
		}
	}
	write("vertex", set.Vertices)
	write("ray", set.Rays)
	write("line", set.Lines)
}

// ProjectionExt implements render.ProjectionExt.
func ProjectionExt(w io.Writer, p *face.Projection, _ output.Options) error {
	out := bufio.NewWriter(w)
	var set face.Polyhedron
	if len(p.Images) == 0 {
		fmt.Fprintf(out, "* the model is %s\n", p.Solution.Status)
	} else {
		image := largestImage(p)
		set = image.Inner
		if image.Near != nil {
			fmt.Fprintf(out, "* gap %s\n", image.Near.Gap)
		}
		if !image.Exact {
			fmt.Fprintf(out, "* an inner bound, at a distance of %s from the outer bound\n", exactOr(image.Distance, "inf"))
		}
	}
	out.WriteString("V-representation\n")
	if len(set.Lines) > 0 {
		fmt.Fprint(out, "linearity ", len(set.Lines))
		for k := range set.Lines {
			fmt.Fprint(out, " ", k+1)
		}
		out.WriteString("\n")
	}
	fmt.Fprintf(out, "begin\n%d %d rational\n", len(set.Lines)+len(set.Vertices)+len(set.Rays), 1+len(p.Axes))
	write := func(first int, vectors [][]*big.Rat) {
		for _, x := range vectors {
			fmt.Fprintln(out, first, strings.Join(lists.Map(x, output.Exact), " "))
		}
	}
	write(0, set.Lines)
	write(1, set.Vertices)
	write(0, set.Rays)
	out.WriteString("end\n")
	if !p.Complete {
		out.WriteString("* incomplete: the run ended before all rows were found\n")
	}
	return out.Flush()
}
