package figure

import (
	"math"
	"slices"
	"strconv"

	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/scene"
	"github.com/alloptima/alloptima/render/internal/typeset"
)

// sheet is the drawing of one view, before it gets its title, legend and caption.
type sheet struct {
	view   render.View
	groups []scene.Group

	keys    []key        // the legend
	table   []label.Line // in columns, below the keys
	remarks []label.Line // below the table
	caption label.Line   // follows the verdict
	part    string       // what the drawing leaves out
	notes   []string

	summarized int  // the number of factors or blocks that are summed up in words
	cramped    bool // Some of those could be read, but found no room.

	// A standalone drawing does not rest on the graph's counts, so its caption and its part say all.
	standalone bool
}

// key is an entry of the legend: a sample around the origin, and its meaning.
type key struct {
	rank   int // keys are sorted by it
	sample scene.Group
	text   label.Line
}

// explain adds an entry to the legend, once.
func (s *sheet) explain(rank int, text string, sample ...scene.Shape) {
	if !slices.ContainsFunc(s.keys, func(k key) bool { return k.text.String() == text }) {
		s.keys = append(s.keys, key{rank, scene.Group{Shapes: sample}, label.Words(text)})
	}
}

// The ranks of the legend's entries.
const (
	nodeKeys = iota * 10
	edgeKeys
	markKeys
)

// sampleLine and sampleBox are the paths of the legend's samples.
func sampleLine() geom.Path { return geom.Polyline(geom.Pt(-7.5, 0), geom.Pt(7.5, 0)) }
func sampleBox() geom.Path  { return geom.Rounded(geom.Around(geom.Point{}, geom.Pt(11, 7)), 1.5) }

func (s *sheet) add(groups ...scene.Group) { s.groups = append(s.groups, groups...) }

func (s *sheet) bounds() geom.Rect {
	if len(s.groups) == 0 {
		return geom.Rect{}
	}
	return scene.Bounds(s.groups...)
}

// leastText returns the size of the smallest text, scripts apart.
func (s *sheet) leastText() float64 {
	least := textSize
	for _, g := range s.groups {
		least = min(least, leastSize(g.Texts))
	}
	return least
}

func leastSize(texts []scene.Text) float64 {
	least := textSize
	for _, t := range texts {
		least = min(least, t.Size)
	}
	return least
}

// indexData returns data attributes from alternating names and indexes.
func indexData(pairs ...any) map[string]string {
	data := make(map[string]string)
	for pair := range slices.Chunk(pairs, 2) {
		data[pair[0].(string)] = strconv.Itoa(pair[1].(int))
	}
	return data
}

// block is centred lines of text, one below the other, with its top centre at the origin.
type block struct {
	texts []scene.Text
	size  geom.Point
}

// add appends a line of the usual size, unless it is empty.
func (b *block) add(line label.Line, color scene.Color) *block {
	return b.addSized(line, color, textSize)
}

func (b *block) addSized(line label.Line, color scene.Color, size float64) *block {
	if len(line) == 0 {
		return b
	}
	box := typeset.Set(line, size)
	if len(b.texts) > 0 {
		b.size.Y += 0.14 * size
	}
	b.texts = append(b.texts, scene.Text{Line: line, Size: size, Color: color, At: geom.Pt(0, b.size.Y+box.Ascent), Align: 0.5})
	b.size = geom.Pt(max(b.size.X, box.Room), b.size.Y+box.Ascent+box.Descent)
	return b
}

// at returns the lines with the block's centre at c.
func (b *block) at(c geom.Point) []scene.Text {
	texts := slices.Clone(b.texts)
	for i := range texts {
		texts[i].At = texts[i].At.Add(c).Sub(geom.Pt(0, b.size.Y/2))
	}
	return texts
}

// arrow returns a path drawn with a head at its end.
func arrow(path geom.Path, pen scene.Pen) []scene.Shape {
	tip := path[len(path)-1].To
	line := path.Flatten()[0]
	length := min(3.6+1.8*pen.Width, 0.7*geom.Length(line))
	shaft := path.Until(func(p geom.Point) bool { return p.Dist(tip) < 0.7*length })
	back := shaft[len(shaft)-1].To.Sub(tip).Unit().Mul(length)
	wing := back.Perp().Mul(0.36)
	head := geom.Polygon(tip, tip.Add(back).Add(wing), tip.Add(back.Mul(0.78)), tip.Add(back).Sub(wing))
	return []scene.Shape{{Path: shaft, Pen: pen}, {Path: head, Fill: pen.Color}}
}

// hatch fills a convex hull with thin diagonal lines, in place of a tint.
func hatch(hull []geom.Point, spacing float64) scene.Shape {
	var path geom.Path
	r := geom.Bounds(hull...)
	for x := r.Min.X - r.H()*0.8; x < r.Max.X && len(hull) > 2; x += spacing * math.Sqrt2 {
		if from, to, ok := geom.Clip(hull, geom.Pt(x, r.Max.Y), geom.Pt(x+r.H()*0.8, r.Min.Y)); ok {
			path = append(path, geom.Polyline(from, to)...)
		}
	}
	return scene.Shape{Path: path, Pen: scene.Pen{Color: scene.Black, Width: 0.3}}
}
