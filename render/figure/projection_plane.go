package figure

import (
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/region"
	"github.com/alloptima/alloptima/render/internal/scene"
	"github.com/alloptima/alloptima/render/internal/shadow"
	"github.com/alloptima/alloptima/render/internal/solid"
	"github.com/alloptima/alloptima/render/internal/typeset"
)

const (
	markLength = 2.5
	tickGap    = 2 // between a tick and its label
	tickSize   = 8.0
	titleGap   = 4
)

// A ruler is the ticks and the title of an axis.
type ruler struct {
	places []float64
	labels []*block
	title  *block
	size   geom.Point // This holds any one of the labels.
}

// ruler returns as many ticks as are clear of each other along an axis on the page.
func (c *projectionChart) ruler(k int, along geom.Point) ruler {
	var fewest ruler
	for count := 7; count > 1; count-- {
		ticks, title := shadow.Ticks(c.scales[k], c.names[k], count)
		r := ruler{title: new(block).add(title, c.theme.ink)}
		for _, tick := range ticks {
			text := new(block).addSized(tick.Label, c.theme.soft, tickSize)
			r.places = append(r.places, tick.At)
			r.labels = append(r.labels, text)
			r.size = geom.Pt(max(r.size.X, text.size.X), max(r.size.Y, text.size.Y))
		}
		if len(ticks) < 2 && fewest.title != nil {
			break
		}
		fewest = r
		if len(ticks) < 2 {
			break
		}
		step := along.Mul(r.places[1] - r.places[0])
		if math.Abs(step.X) > r.size.X+6 || math.Abs(step.Y) > r.size.Y+4 {
			break
		}
	}
	return fewest
}

// labelled sets a ruler's ticks on the axis from one point to another, and the labels
// beyond them in a unit direction. It leaves out a label that would touch other text.
func (c *projectionChart) labelled(r ruler, from, to, outward geom.Point) scene.Group {
	g := r.marks(from, to, outward, c.axisPen())
	for i, text := range r.labels {
		at := from.Lerp(to, r.places[i]).Add(outward.Mul(markLength + tickGap))
		placed := text.beside(at, outward)[0]
		if !touchesText(placed.Bounds().Grow(0.5), append(slices.Clip(c.sheet.groups), g)) {
			g.Texts = append(g.Texts, placed)
		}
	}
	return g
}

func touchesText(box geom.Rect, groups []scene.Group) bool {
	return slices.ContainsFunc(groups, func(g scene.Group) bool {
		return slices.ContainsFunc(g.Texts, func(t scene.Text) bool { return box.Overlaps(t.Bounds()) })
	})
}

// marks draws an axis and its ticks, without the labels.
func (r ruler) marks(from, to, outward geom.Point, pen scene.Pen) scene.Group {
	path := geom.Polyline(from, to)
	for _, place := range r.places {
		at := from.Lerp(to, place)
		path = append(path, geom.Polyline(at, at.Add(outward.Mul(markLength)))...)
	}
	return scene.Group{Class: "axis", Shapes: []scene.Shape{{Path: path, Pen: pen}}}
}

// depth returns how far the ticks and their labels reach from the axis in a unit direction.
func (r ruler) depth(outward geom.Point) float64 {
	return markLength + tickGap + 2*geom.Around(geom.Point{}, r.size).Reach(outward)
}

// beside returns the lines of a block that touches a point, on the side of a unit vector.
func (b *block) beside(p, side geom.Point) []scene.Text {
	return b.at(p.Add(side.Mul(geom.Around(geom.Point{}, b.size).Reach(side))))
}

func (c *projectionChart) axisPen() scene.Pen { return scene.Pen{Color: c.theme.soft, Width: 0.45} }

func (c *projectionChart) gridPen() scene.Pen {
	if c.theme.print {
		return scene.Pen{Color: scene.Black, Width: 0.25, Dash: []float64{0.01, 2}}
	}
	return scene.Pen{Color: c.theme.pale(c.theme.rule, 0.55), Width: 0.3}
}

var (
	leftward = geom.Pt(-1, 0)
	downward = geom.Pt(0, 1)
	upward   = geom.Pt(0, -1)
)

// width returns the width of a drawing that would like so many columns of a page.
func (c *projectionChart) width(columns float64) float64 {
	if c.options.Width == 0 {
		return columns * c.room()
	}
	// Only at the widths of a slide or a poster does the text grow.
	return min(c.room(), max(columns, 1.5)*column)
}

// bottomAxis draws a ruler with its title beneath a frame.
func (c *projectionChart) bottomAxis(r ruler, frame geom.Rect) {
	g := c.labelled(r, geom.Pt(frame.Min.X, frame.Max.Y), frame.Max, downward)
	g.Texts = append(g.Texts, r.title.beside(geom.Pt(frame.Center().X, frame.Max.Y+r.depth(downward)+titleGap), downward)...)
	c.sheet.add(g)
}

// leftAxis draws a ruler at the left of a frame.
func (c *projectionChart) leftAxis(r ruler, frame geom.Rect) {
	c.sheet.add(c.labelled(r, geom.Pt(frame.Min.X, frame.Max.Y), frame.Min, leftward))
}

// grid draws the lines of two rulers' ticks, and the frame.
func (c *projectionChart) grid(across, up ruler, frame geom.Rect) {
	path := geom.Polygon(frame.Corners()...)
	line := func(from, to solid.Vec) {
		path = append(path, geom.Polyline(shadow.Place(from, frame), shadow.Place(to, frame))...)
	}
	for _, x := range across.places {
		line(solid.Vec{x, 0}, solid.Vec{x, 1})
	}
	for _, y := range up.places {
		line(solid.Vec{0, y}, solid.Vec{1, y})
	}
	c.sheet.add(scene.Group{Class: "grid", Shapes: []scene.Shape{{Path: path, Pen: c.gridPen()}}})
}

// shadows draws the layers as seen in two axes.
func (c *projectionChart) shadows(across, up int, frame geom.Rect) {
	window := region.Window{Axes: []region.Axis{c.scales[across], c.scales[up]}}
	for _, l := range c.layers {
		cast := shadow.New(l.Polyhedron, window, frame)
		c.sheet.add(scene.Group{Class: l.class, Title: l.name, Shapes: c.area(l, cast.Corners, cast.Border)})
	}
}

// plane draws two axes. The title of the upright one stands above it.
func (c *projectionChart) plane() {
	width := c.width(1)
	height := 0.72 * width
	up := c.ruler(1, upward.Mul(height))
	const overhang = 6 // The last label may reach past the frame.
	frame := geom.Rect{Max: geom.Pt(max(width-up.depth(leftward)-overhang, width/2), height)}
	across := c.ruler(0, geom.Pt(frame.W(), 0))
	c.grid(across, up, frame)
	c.shadows(0, 1, frame)
	c.bottomAxis(across, frame)
	c.leftAxis(up, frame)
	corner := geom.Pt(up.title.size.X/2-up.depth(leftward), -titleGap)
	c.sheet.add(scene.Group{Class: "axis", Texts: up.title.beside(corner, upward)})
	window := region.Window{Axes: c.scales}
	dots := c.vertices(func(x []*big.Rat) geom.Point { return shadow.Place(window.At(x), frame) })
	optimum := slices.IndexFunc(c.sheet.groups, func(g scene.Group) bool { return g.Class == "optimum" })
	if optimum < 0 {
		optimum = len(c.sheet.groups)
	}
	c.sheet.groups = slices.Insert(c.sheet.groups, optimum, dots...)
}

// mostDots is the most vertices of one image that each get a dot.
const mostDots = 24

// vertices returns dots for the vertices of each exact image that has few, with their coordinates as a tooltip.
func (c *projectionChart) vertices(place func([]*big.Rat) geom.Point) (dots []scene.Group) {
	for _, image := range c.projection.Images {
		vertices := image.Inner.Vertices
		isPoint := len(image.Inner.Equations) == len(c.scales)
		if !image.Exact || len(vertices) > mostDots || len(image.Inner.Lines) > 0 || isPoint {
			continue
		}
		for _, x := range vertices {
			values := lists.Map(x, func(value *big.Rat) string {
				text, _ := label.InLine(value)
				return text.String()
			})
			dot := scene.Shape{Path: geom.Circle(place(x), 1.1), Fill: c.theme.shade(c.theme.kinds[0], scene.Black, 0.3)}
			dots = append(dots, scene.Group{Class: "vertex", Title: "(" + strings.Join(values, ", ") + ")", Shapes: []scene.Shape{dot}})
		}
	}
	return dots
}

// matrix draws each pair of axes. A column shares its first axis, and a row its second.
func (c *projectionChart) matrix() {
	const between = 7
	n := len(c.scales) - 1
	width := c.width(0.45 * float64(n))
	sideFor := func(left float64) float64 { return max((width-left-float64(n)*between)/float64(n), 24) }
	ups := make([]ruler, n)
	left, titles := 0.0, 0.0
	for row := range ups {
		ups[row] = c.ruler(row+1, upward.Mul(0.7*sideFor(0)))
		left = max(left, ups[row].depth(leftward))
	}
	side := sideFor(left)
	for _, up := range ups {
		titles = max(titles, up.title.size.Y+titleGap)
	}
	for column := range n {
		across := c.ruler(column, geom.Pt(side, 0))
		across.title = c.wrapped(across.title, side+between)
		for row := column; row < n; row++ {
			corner := geom.Pt(float64(column)*(side+between), float64(row)*(side+between+titles))
			frame := geom.Rect{Min: corner, Max: corner.Add(geom.Pt(side, side))}
			origin := geom.Pt(frame.Min.X, frame.Max.Y)
			c.grid(across, ups[row], frame)
			c.shadows(column, row+1, frame)
			if row == n-1 {
				c.bottomAxis(across, frame)
			} else {
				c.sheet.add(across.marks(origin, frame.Max, downward, c.axisPen()))
			}
			if column > 0 {
				c.sheet.add(ups[row].marks(origin, frame.Min, leftward, c.axisPen()))
				continue
			}
			c.leftAxis(ups[row], frame)
			title := ups[row].title
			c.sheet.add(scene.Group{Class: "axis", Texts: title.beside(corner.Add(geom.Pt(title.size.X/2-left, -titleGap)), upward)})
		}
	}
}

// wrapped breaks a title of one line to a width.
func (c *projectionChart) wrapped(title *block, width float64) *block {
	lines := new(block)
	for _, text := range title.texts {
		for _, line := range typeset.Wrap(text.Line, text.Size, width) {
			lines.add(line, text.Color)
		}
	}
	return lines
}

// intervals draws one axis, with a row for each image.
func (c *projectionChart) intervals() {
	const rowHeight, barHeight = 15, 7
	var names []*block
	left := 0.0
	for _, l := range c.layers {
		if !l.isOuter {
			name := new(block).add(label.Words(l.name), c.theme.ink)
			names = append(names, name)
			left = max(left, name.size.X+titleGap)
		}
	}
	width := c.width(1)
	frame := geom.Rect{Max: geom.Pt(max(width-left-6, width/2), rowHeight*float64(len(names)))}
	across := c.ruler(0, geom.Pt(frame.W(), 0))
	c.grid(across, ruler{}, frame)
	// Seen twice, the axis makes a segment on the diagonal, whose ends are those of the interval.
	window := region.Window{Axes: []region.Axis{c.scales[0], c.scales[0]}}
	row := 0
	for _, l := range c.layers {
		y := frame.Max.Y - rowHeight*(float64(row)+0.5)
		span := geom.Bounds(shadow.New(l.Polyhedron, window, frame).Corners...)
		bar := geom.Around(geom.Pt(span.Center().X, y), geom.Pt(span.W(), barHeight))
		shapes := c.area(l, geom.Hull(bar.Corners()), geom.Polygon(bar.Corners()...))
		if len(l.Equations) > 0 {
			shapes = []scene.Shape{l.dot(bar.Center())}
		}
		g := scene.Group{Class: l.class, Title: l.name, Shapes: shapes}
		if !l.isOuter {
			g.Texts = names[row].beside(geom.Pt(-titleGap, y), leftward)
			row++
		}
		c.sheet.add(g)
	}
	c.bottomAxis(across, frame)
	// The rows are named, so only the band needs a key.
	c.sheet.keys = lists.Filter(c.sheet.keys, func(k key) bool { return k.rank == markKeys })
}
