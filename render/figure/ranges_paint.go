package figure

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/ranges"
	"github.com/alloptima/alloptima/render/internal/scene"
	"github.com/alloptima/alloptima/render/internal/typeset"
)

// Sizes in a chart of ranges, in points.
const (
	chartText  = 7.5 // Text with scripts has textSize, so that they can be read.
	chartGap   = 5.0 // This parts the columns.
	barHeight  = 4.6
	arrowRoom  = 9.0  // An unbounded bar goes so far beyond the axis.
	leastChart = 80.0 // Names get lines of their own before the bars get less.
)

// A chart is a table with the columns factor, name, bar, least and greatest, which
// all panels share. It is drawn from the top down.
type chart struct {
	*artist
	sheet *sheet

	grouped            bool    // There is a column of factors.
	name, left, right  float64 // The names start at the first, and the bars lie between the others.
	leastEnd, width, y float64
}

func chartSize(line label.Line) float64 {
	if slices.ContainsFunc(line, func(s label.Span) bool { return s.Sub != "" || s.Sup != "" }) {
		return textSize
	}
	return chartText
}

func chartRoom(line label.Line) float64 { return typeset.Set(line, chartSize(line)).Room }

// paintPanels sets the columns to what the panels hold, and draws them.
func (a *artist) paintPanels(s *sheet, panels []*barPanel) {
	c := &chart{artist: a, sheet: s, width: min(a.room(), 1.5*column) - 0.5}
	least, greatest := chartRoom(label.Words("least")), chartRoom(label.Words("greatest"))
	names := []float64{chartRoom(label.Words("Variable"))}
	for _, p := range panels {
		for _, b := range p.bars[:p.kept] {
			low, high := b.Numbers()
			least = max(least, chartRoom(label.Words(low)))
			greatest = max(greatest, chartRoom(label.Words(high)))
			names = append(names, chartRoom(c.wholeName(b)))
			c.grouped = c.grouped || len(b.Factors) > 0 && len(a.Face.Factors) > 1
		}
	}
	if c.grouped {
		c.name = chartRoom(label.Words("Factor")) + chartGap
	}
	numbers := least + greatest + 2*chartGap
	c.width = max(c.width, c.name+names[0]+chartGap+leastChart+numbers)
	c.leastEnd = c.width - greatest - chartGap
	c.right = c.width - numbers
	beside := lists.Filter(names, func(w float64) bool { return c.name+w+chartGap+leastChart <= c.right })
	c.left = c.name + slices.Max(append(beside, names[0])) + chartGap
	for _, p := range panels {
		c.panel(p)
		c.y += 7
	}
}

// wholeName is the name as the other views set it, but never shortened.
func (c *chart) wholeName(b ranges.Bar) label.Line {
	line := c.Name(b.Name)
	if len(line) == 0 || strings.Contains(line[0].Text, "…") {
		return label.Tied(b.Name)
	}
	return line
}

// text sets a line on the row whose middle is at y.
func (c *chart) text(line label.Line, x, y, align float64, color scene.Color) scene.Text {
	return scene.Text{Line: line, Size: chartSize(line), Color: color, At: geom.Pt(x, y+0.32*chartText), Align: align}
}

func (c *chart) rule(y, width float64, color scene.Color) scene.Shape {
	return scene.Shape{Path: geom.Polyline(geom.Pt(0.25, y), geom.Pt(c.width-0.25, y)), Pen: scene.Pen{Color: color, Width: width}}
}

// A barScale places values between the columns.
type barScale struct {
	ranges.Axis
	from, to float64
}

func (s barScale) at(place float64) float64 { return s.from + place*(s.to-s.from) }

func (c *chart) panel(p *barPanel) {
	bars := ranges.ByFactor(p.bars[:p.kept])
	scale := barScale{ranges.NewAxis(bars), c.left + 2, c.right - 2}
	if slices.ContainsFunc(bars, func(b ranges.Bar) bool { return b.Min == nil }) {
		scale.from += arrowRoom
	}
	if slices.ContainsFunc(bars, func(b ranges.Bar) bool { return b.Max == nil }) {
		scale.to -= arrowRoom
	}
	grouped := c.grouped && !p.prices
	c.heading(p, grouped, scale.Logarithmic)
	grid := scene.Group{Class: "grid"}
	var rows []scene.Group
	for i, b := range bars {
		if grouped && (i == 0 || factorLabel(b) != factorLabel(bars[i-1])) {
			if i > 0 {
				grid.Shapes = append(grid.Shapes, c.rule(c.y+0.5, 0.25, c.theme.rule))
				c.y++
			}
			grid.Texts = append(grid.Texts, c.text(label.Words(factorLabel(b)), 0, c.y+rowHeight(c.wholeName(b))/2, 0, c.theme.soft))
		}
		row, top := c.row(p, b, scale)
		rows = append(rows, row)
		grid.Shapes = append(grid.Shapes, c.gridLines(scale, top)...)
	}
	c.sheet.add(grid)
	c.sheet.add(rows...)
	c.axis(scale)
}

// factorLabel says where a variable moves.
func factorLabel(b ranges.Bar) string {
	switch {
	case b.Fixed():
		return "fixed"
	case len(b.Factors) == 0:
		return "line"
	case len(b.Factors) == 1:
		return fmt.Sprint(b.Factors[0] + 1)
	case len(b.Factors) == 2 && b.Factors[1] < 99:
		return fmt.Sprintf("%d,%d", b.Factors[0]+1, b.Factors[1]+1)
	}
	return "many"
}

// heading draws a panel's title, what it leaves out, and the heads of the columns.
func (c *chart) heading(p *barPanel, grouped, logarithmic bool) {
	t := c.theme
	g := scene.Group{Class: "heading"}
	title := label.Strong(p.title)
	if selection := p.selection(); selection != "" {
		title = label.Join(" ", title, label.Tied("("+selection+")"))
	}
	for _, line := range typeset.Wrap(title, chartText, c.width) {
		g.Texts = append(g.Texts, c.text(line, 0, c.y+4, 0, t.ink))
		c.y += 9
	}
	head := func(text string, x, align float64) {
		g.Texts = append(g.Texts, c.text(label.Words(text), x, c.y+5.5, align, t.soft))
	}
	if grouped {
		head("Factor", 0, 0)
	}
	head(p.noun, c.name, 0)
	if logarithmic {
		head("logarithmic scale", (c.left+c.right)/2, 0.5)
	}
	if slices.ContainsFunc(p.bars[:p.kept], isMoving) {
		head("least", c.leastEnd, 1)
		head("greatest", c.width, 1)
	} else {
		head("value", c.width, 1)
	}
	g.Shapes = []scene.Shape{c.rule(c.y+0.5, 0.5, t.ink), c.rule(c.y+10.5, 0.3, t.ink)}
	c.y += 11
	c.sheet.add(g)
}

func rowHeight(name label.Line) float64 {
	box := typeset.Set(name, chartSize(name))
	return 2*max(box.Ascent-0.32*chartText, box.Descent+0.32*chartText) + 0.9
}

// row draws a bar with its name and numbers, and returns where the bar's own line begins.
func (c *chart) row(p *barPanel, b ranges.Bar, scale barScale) (g scene.Group, top float64) {
	t := c.theme
	low, high := b.Numbers()
	g = scene.Group{Class: "range", Data: indexData("variable", b.Index), Title: b.Name + ": " + low + " to " + high}
	color := t.kinds[basisgraph.AlternateEdge]
	if p.prices {
		g.Class, g.Data, color = "price", indexData("row", b.Index), t.kinds[basisgraph.DualEdge]
	} else if b.Fixed() {
		g.Class = "value"
	}
	name := c.wholeName(b)
	if c.name+chartRoom(name)+chartGap > c.left+0.01 {
		for _, line := range typeset.Wrap(name, chartSize(name), c.width-c.name) {
			g.Texts = append(g.Texts, c.text(line, c.name, c.y+rowHeight(line)/2, 0, t.ink))
			c.y += rowHeight(line)
		}
		name = nil
	}
	top = c.y
	c.y += rowHeight(name)
	middle := (top + c.y) / 2
	if name != nil {
		g.Texts = append(g.Texts, c.text(name, c.name, middle, 0, t.ink))
	}
	if b.Fixed() {
		g.Title = b.Name + ": " + high
	} else {
		g.Texts = append(g.Texts, c.text(label.Words(low), c.leastEnd, middle, 1, t.ink))
	}
	g.Texts = append(g.Texts, c.text(label.Words(high), c.width, middle, 1, t.ink))
	g.Shapes = []scene.Shape{{Path: barPath(b, scale, middle), Fill: color}}
	return g, top
}

// barPath is a dot for one value, and else a bar with an arrowhead for each end that it lacks.
func barPath(b ranges.Bar, scale barScale, y float64) geom.Path {
	if b.Fixed() {
		return geom.Circle(geom.Pt(scale.at(scale.Place(b.Min)), y), barHeight/2-0.3)
	}
	// An end is listed from top to bottom. Outwards is -1 on the left, and 1 on the right.
	end := func(value *big.Rat, outwards float64) []geom.Point {
		const half, wing, head, leastWidth = barHeight / 2, 3.7, 5.5, 0.8
		if value != nil {
			x := scale.at(scale.Place(value))
			if b.Bounded() {
				width := scale.at(scale.Place(b.Max)) - scale.at(scale.Place(b.Min))
				x += outwards * max(leastWidth-width, 0) / 2
			}
			return []geom.Point{geom.Pt(x, y-half), geom.Pt(x, y+half)}
		}
		tip := scale.at((1+outwards)/2) + outwards*arrowRoom
		neck := tip - outwards*head
		return []geom.Point{geom.Pt(neck, y-half), geom.Pt(neck, y-wing), geom.Pt(tip, y), geom.Pt(neck, y+wing), geom.Pt(neck, y+half)}
	}
	right := end(b.Max, 1)
	slices.Reverse(right)
	return geom.Polygon(append(end(b.Min, -1), right...)...)
}

// gridLines carry the ticks through the last row, which begins at top.
func (c *chart) gridLines(scale barScale, top float64) []scene.Shape {
	return lists.Map(scale.Ticks, func(tick ranges.Tick) scene.Shape {
		pen := scene.Pen{Color: c.theme.pale(c.theme.rule, 0.3), Width: 0.3}
		if tick.Zero {
			pen.Color = c.theme.soft
		} else if c.theme.print {
			pen.Dash = []float64{0.01, 1.5}
		}
		x := scale.at(tick.Place)
		return scene.Shape{Path: geom.Polyline(geom.Pt(x, top), geom.Pt(x, c.y)), Pen: pen}
	})
}

// axis closes a panel. It labels every tick, or every second or third, counted from 0, as room allows.
func (c *chart) axis(scale barScale) {
	t := c.theme
	c.y += 0.5
	g := scene.Group{Class: "axis", Shapes: []scene.Shape{c.rule(c.y, 0.5, t.ink)}}
	size := chartText
	for _, tick := range scale.Ticks {
		x := scale.at(tick.Place)
		g.Shapes = append(g.Shapes, scene.Shape{Path: geom.Polyline(geom.Pt(x, c.y), geom.Pt(x, c.y+2.2)), Pen: scene.Pen{Color: t.ink, Width: 0.4}})
		size = max(size, chartSize(tick.Label))
	}
	c.y += 3 + size
	origin := max(slices.IndexFunc(scale.Ticks, func(tick ranges.Tick) bool { return tick.Zero }), 0)
	for stride, crowded := 1, true; crowded; stride++ {
		g.Texts, crowded = nil, false
		for i := origin % stride; i < len(scale.Ticks); i += stride {
			tick := scale.Ticks[i]
			text := scene.Text{Line: tick.Label, Size: size, Color: t.ink, At: geom.Pt(scale.at(tick.Place), c.y), Align: 0.5}
			if n := len(g.Texts); n > 0 && g.Texts[n-1].Bounds().Max.X+2 > text.Bounds().Min.X {
				crowded = true
			}
			g.Texts = append(g.Texts, text)
		}
	}
	c.sheet.add(g)
}
