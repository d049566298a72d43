package figure

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/scene"
)

func TestGeometryOfRandomModels(t *testing.T) {
	for seed := range uint64(120) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			shape := []oracle.Shape{{Variables: 3}, {Variables: 4, Rows: 6}, {Variables: 5}, {Variables: 3, Bits: 70}}[seed%4]
			search := &basisgraph.Options{MaxBases: 45}
			if seed%5 == 0 {
				search.Bases = basisgraph.Feasible
			}
			g := explored(t, oracle.Random(seed, shape), search)
			opts := render.FigureOptions{Theme: render.Theme(seed % 2), Labels: render.Labels(seed / 2 % 4),
				EdgeLabels: render.Switch(seed % 7 % 3), SearchTree: seed%6 == 1, ColorByDual: seed%7 == 2}
			if seed%3 == 0 {
				opts.Width = columnWidth
			}
			if seed%5 == 1 && len(g.Bases) > 0 {
				opts.Path, _ = g.Path([]int{len(g.Bases) - 1}, []int{0})
			}
			n := len(g.Solution.Model.Variables)
			for opts.View = range render.ViewRanges + 1 {
				f, err := newFigure(t.Context(), g, &opts, hasty)
				if opts.View == render.ViewRegion && (n < 2 || n > 3) && errors.Is(err, ErrView) {
					continue
				}
				if err != nil {
					t.Fatalf("%v: %v", opts.View, err)
				}
				checkFigure(t, f)
			}
		})
	}
}

// checkFigure checks all that a figure guarantees, from its scene alone.
func checkFigure(t *testing.T, f *Figure) {
	t.Helper()
	c := checker{t, f}
	c.page()
	c.texts()
	if f.View() != render.ViewRegion {
		c.nodes()
		c.edges()
	}
	if f.graph.Face != nil {
		c.content()
	}
}

type checker struct {
	t *testing.T
	*Figure
}

func (c checker) fail(format string, args ...any) {
	c.t.Helper()
	c.t.Errorf("%v view: %s", c.View(), fmt.Sprintf(format, args...))
}

func (c checker) page() {
	if page := (geom.Rect{Max: c.scene.Size}); !page.Holds(scene.Bounds(c.scene.Groups...)) {
		c.fail("the drawing %v leaves the page %v", scene.Bounds(c.scene.Groups...), page)
	}
	if w := float64(c.options.Width); w > 0 && math.Abs(c.scene.Size.X-w) > 1e-6 {
		c.fail("the width is %g, not %g", c.scene.Size.X, w)
	}
	least := math.Inf(1)
	for _, g := range c.scene.Groups {
		var colors []scene.Color
		for _, s := range g.Shapes {
			colors = append(colors, s.Fill, s.Pen.Color)
		}
		for _, text := range g.Texts {
			colors, least = append(colors, text.Color), min(least, text.Size)
		}
		for _, color := range colors {
			if c.options.Theme == render.ThemePrint && color != scene.None && color != scene.Black && color != scene.White {
				c.fail("%s has the colour %s in print", g.Class, color.Hex())
			}
		}
	}
	if admitted := strings.Contains(strings.Join(c.notes, "\n"), "cannot be"); admitted != (least < 6.995) {
		c.fail("the least text has %.2f pt, and the notes are %q", least, c.notes)
	}
}

func (c checker) texts() {
	var seen []scene.Text
	var boxes []geom.Rect
	for _, g := range c.scene.Groups {
		for _, text := range g.Texts {
			// The lines of a node are set tight, as they have no descenders.
			box := text.Bounds()
			box.Max.Y -= 0.1 * text.Size
			if i := slices.IndexFunc(boxes, box.Overlaps); i >= 0 {
				c.fail("%q collides with %q", text.Line, seen[i].Line)
			}
			seen, boxes = append(seen, text), append(boxes, box)
		}
	}
}

// solids returns the groups that edges end at.
func (c checker) solids() []scene.Group {
	if c.View() == render.ViewBases {
		return withClass(c.Figure, "basis")
	}
	return slices.Concat(withClass(c.Figure, "cpf"), withClass(c.Figure, "corner"), withClass(c.Figure, "dual-solution"), withClass(c.Figure, "block-basis"))
}

func outlineOf(g scene.Group) []geom.Point { return geom.Hull(g.Shapes[0].Path.Flatten()[0]) }

// enters reports whether a polyline has more than a speck within a hull.
func enters(line, hull []geom.Point) bool {
	for i := 1; i < len(line); i++ {
		if from, to, ok := geom.Clip(hull, line[i-1], line[i]); ok && from.Dist(to) > 0.3 {
			return true
		}
	}
	return false
}

func (c checker) nodes() {
	nodes := c.solids()
	for i, n := range nodes {
		outline := outlineOf(n)
		for _, other := range nodes[:i] {
			if enters(outline, outlineOf(other)) {
				c.fail("%q overlaps %q", n.Title, other.Title)
			}
		}
		box := geom.Bounds(outline...)
		for _, text := range n.Texts {
			// The labels of a shape's corners lie wholly outside them.
			if r := text.Bounds(); !box.Grow(0.01).Holds(r) && (c.View() == render.ViewBases || box.Overlaps(r)) {
				c.fail("%q at %v overflows its node at %v", text.Line, r, box)
			}
		}
	}
	if c.View() != render.ViewBases {
		return
	}
	clusters := withClass(c.Figure, "cpf")
	for i, cluster := range clusters {
		frame := cluster.Shapes[0].Path.Bounds()
		for _, other := range clusters[:i] {
			if frame.Overlaps(other.Shapes[0].Path.Bounds()) {
				c.fail("the clusters %q and %q overlap", cluster.Title, other.Title)
			}
		}
		for _, n := range nodes {
			if box := n.Shapes[0].Path.Bounds(); n.Data["cpf"] == cluster.Data["cpf"] && !frame.Holds(box) {
				c.fail("%q is outside its cluster", n.Title)
			}
		}
		if !frame.Holds(scene.Bounds(scene.Group{Texts: cluster.Texts})) {
			c.fail("the title of %q overflows", cluster.Title)
		}
	}
}

// strokeOf returns the pieces of an edge's line.
func strokeOf(g scene.Group) (pieces [][]geom.Point) {
	for _, s := range g.Shapes {
		if s.Pen.Color != scene.None {
			pieces = s.Path.Flatten()
		}
	}
	return pieces
}

func (c checker) edges() {
	type barrier struct {
		name string
		hull []geom.Point
		box  geom.Rect
	}
	var barriers []barrier
	for _, n := range c.solids() {
		barriers = append(barriers, barrier{n.Title, outlineOf(n), n.Shapes[0].Path.Bounds()})
	}
	for _, g := range c.scene.Groups {
		for _, text := range g.Texts {
			barriers = append(barriers, barrier{text.Line.String(), geom.Hull(text.Bounds().Corners()), text.Bounds()})
		}
	}
	for _, e := range slices.Concat(withClass(c.Figure, "pivot"), withClass(c.Figure, "ray"), withClass(c.Figure, "edge")) {
		for _, line := range strokeOf(e) {
			for _, b := range barriers {
				if b.box.HitsLine(line) && enters(line, b.hull) {
					c.fail("the edge %q runs through %q", e.Title, b.name)
				}
			}
		}
	}
}

// joins checks that an edge runs from one node to another.
func (c checker) joins(e scene.Group, class, from, to string) {
	pieces := strokeOf(e)
	last := pieces[len(pieces)-1]
	ends := map[string]geom.Point{from: pieces[0][0], to: last[len(last)-1]}
	if head := e.Shapes[len(e.Shapes)-1]; head.Fill != scene.None {
		ends[to] = head.Path[0].To
	}
	index := strings.TrimSuffix(class, "-solution")
	for _, n := range withClass(c.Figure, class) {
		if end, ok := ends[n.Data[index]]; ok && n.Shapes[0].Path.Bounds().Dist(end) < 2.5 {
			delete(ends, n.Data[index])
		}
	}
	if len(ends) > 0 {
		c.fail("the edge %q does not reach its nodes", e.Title)
	}
}

// content checks that the figure has every node and edge once, or says that it has not.
func (c checker) content() {
	if c.View() == render.ViewRanges {
		return // It does not rest on the graph.
	}
	g := c.graph
	partial := strings.HasPrefix(wording(withClass(c.Figure, "warning")...), "Incomplete")
	if !g.Complete() && len(withClass(c.Figure, "warning")) == 0 {
		c.fail("a partial result is not marked")
	}
	var got, want []string
	drawn := make(map[int]bool)
	switch c.View() {
	case render.ViewBases:
		for _, n := range withClass(c.Figure, "basis") {
			b, _ := strconv.Atoi(n.Data["basis"])
			drawn[b] = true
			for _, ray := range g.Bases[b].Rays {
				want = append(want, fmt.Sprint("ray ", b, ray))
			}
		}
		if (len(drawn) < len(g.Bases) || !g.AllBases) != partial {
			c.fail("%d of %d bases are drawn, and partial is %v", len(drawn), len(g.Bases), partial)
		}
		for i, e := range g.Edges {
			if drawn[e.From] && drawn[e.To] {
				want = append(want, fmt.Sprint(i, " ", e.Kind))
			}
		}
		for _, e := range withClass(c.Figure, "pivot") {
			got = append(got, e.Data["edge"]+" "+strings.Fields(e.Class)[1])
			c.joins(e, "basis", e.Data["from"], e.Data["to"])
		}
		for _, e := range withClass(c.Figure, "ray") {
			got = append(got, "ray "+e.Data["basis"]+" "+e.Data["ray"])
		}
	case render.ViewCPFs, render.ViewRegion:
		if n := len(withClass(c.Figure, "cpf")); n != len(g.Vertices) && !partial {
			c.fail("%d of %d CPFs are drawn", n, len(g.Vertices))
		}
		if partial || len(g.Lines) > 0 && c.View() == render.ViewRegion {
			return
		}
		for _, e := range g.VertexEdges {
			want = append(want, fmt.Sprint(slices.Sorted(slices.Values([]string{strconv.Itoa(e[0]), strconv.Itoa(e[1])}))))
		}
		for v, vertex := range g.Vertices {
			for _, ray := range vertex.Rays {
				want = append(want, fmt.Sprint("ray ", v, ray))
			}
		}
		for _, e := range withClass(c.Figure, "pivot") {
			got = append(got, fmt.Sprint(slices.Sorted(slices.Values([]string{e.Data["from-cpf"], e.Data["to-cpf"]}))))
			c.joins(e, "cpf", e.Data["from-cpf"], e.Data["to-cpf"])
		}
		for _, e := range withClass(c.Figure, "ray") {
			got = append(got, "ray "+e.Data["cpf"]+" "+e.Data["ray"])
		}
	case render.ViewDuals:
		if n := len(withClass(c.Figure, "dual-solution")); (n != len(g.Duals) || !g.AllDuals) && !partial {
			c.fail("%d of %d dual solutions are drawn", n, len(g.Duals))
		}
		for _, e := range g.DualEdges {
			want = append(want, fmt.Sprint(e[0], e[1]))
		}
		for _, e := range withClass(c.Figure, "pivot") {
			got = append(got, e.Data["from-dual"]+" "+e.Data["to-dual"])
			c.joins(e, "dual-solution", e.Data["from-dual"], e.Data["to-dual"])
		}
	case render.ViewBlocks:
		for i := range g.Blocks {
			want = append(want, strconv.Itoa(i))
		}
		for _, panel := range withClass(c.Figure, "block") {
			got = append(got, strings.Fields(panel.Data["blocks"])...)
		}
	case render.ViewFactors:
		for i := range g.Face.Factors {
			want = append(want, strconv.Itoa(i))
		}
		for _, panel := range withClass(c.Figure, "factor") {
			got = append(got, strings.Fields(panel.Data["factors"])...)
		}
	}
	slices.Sort(got)
	if slices.Sort(want); !slices.Equal(got, want) {
		c.fail("drawn %q, want %q", got, want)
	}
}
