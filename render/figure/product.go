package figure

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/internal/diagram"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/scene"
	"github.com/alloptima/alloptima/render/internal/typeset"
)

const (
	mostPanels = 30
	panelWidth = 66 // the least; three fit in a column
	timesWidth = 16

	// The most summaries in a default figure, and in one whose view was asked for.
	fewSummaries  = 3
	mostSummaries = 12
)

// term is one shape of factor or of block, in a figure of their product.
type term struct {
	members []int    // the factors or blocks that have the shape
	facts   []string // the lines of its caption
	summary string   // what stands for its graph and its caption, if the graph is not drawn
	size    int64    // its dimension, or its count of bases
	sized   string   // the size in words
	names   []label.Line
	tooltip string
	mixed   bool // It stands for shapes with different summaries.

	// graph draws the shape around the origin. It returns nil if that cannot be read.
	graph func() (*sheet, error)
}

// group returns the term's group of a class, without any marks.
func (t *term) group(class string) scene.Group {
	numbers := lists.Map(t.members, strconv.Itoa)
	return scene.Group{Class: class, Title: t.tooltip, Data: map[string]string{class: numbers[0], class + "s": strings.Join(numbers, " ")}}
}

// panel is a term that is drawn, with its caption.
type panel struct {
	*term
	picture *sheet
	bounds  geom.Rect
	caption *block
}

func (p *panel) width() float64 { return max(p.bounds.W(), p.caption.size.X) }

// product is a figure of terms with times signs between them.
type product struct {
	*artist
	class  string // "factor" or "block"
	terms  []*term
	panels []*panel
	blank  sheet // what every sheet of the product starts from
}

// draw draws the terms that can be read, and sums up the others. A default figure
// also sums up the largest of those that can, until it is short enough.
func (p *product) draw() (*sheet, error) {
	byDefault := p.options.View == render.ViewAuto
	for _, t := range p.terms {
		full := byDefault && scene.Bounds(p.rows(p.room())...).H() > p.mostHeight()
		if full || len(p.panels) == mostPanels {
			p.blank.cramped = true
			break
		}
		picture, err := t.graph()
		if err != nil {
			return nil, err
		}
		if picture != nil {
			p.panels = append(p.panels, p.panel(t, picture))
		}
	}
	if !byDefault {
		s := p.sheet(p.room(), mostSummaries)
		if p.options.Width == 0 && s.bounds().H() > 2.2*column { // taller than a page allows
			s = p.sheet(2*column, mostSummaries)
		}
		return s, nil
	}
	for {
		for summaries := fewSummaries; summaries > 0; summaries-- {
			if s := p.sheet(p.room(), summaries); p.short(s) || len(p.panels) == 0 {
				return s, nil
			}
		}
		p.panels = p.panels[:len(p.panels)-1]
		p.blank.cramped = true
	}
}

// sheet sets the panels within a width, and below them at most so many summaries.
func (p *product) sheet(width float64, summaries int) *sheet {
	s := p.blank
	stack := page{groups: p.rows(width)}
	stack.y = max(scene.Bounds(stack.groups...).Max.Y, 0)
	for _, panel := range p.panels {
		for _, k := range panel.picture.keys {
			s.explain(k.rank, k.text.String(), k.sample.Shapes...)
		}
		for _, remark := range panel.picture.remarks {
			if !slices.ContainsFunc(s.remarks, func(r label.Line) bool { return slices.Equal(r, remark) }) {
				s.remarks = append(s.remarks, remark)
			}
		}
	}
	if len(p.panels) == len(p.terms) {
		s.groups = stack.groups
		return &s
	}
	rest := lists.Filter(p.terms, func(t *term) bool {
		return !slices.ContainsFunc(p.panels, func(drawn *panel) bool { return drawn.term == t })
	})
	slices.SortStableFunc(rest, func(a, b *term) int { return cmp.Compare(a.size, b.size) })
	for _, t := range rest {
		s.summarized += len(t.members)
	}
	rest = alike(rest)
	if merged := len(rest) - summaries + 1; merged > 1 {
		rest = append([]*term{p.merge(rest[:merged])}, rest[merged:]...)
	}
	gap := 7.0
	for _, t := range rest {
		stack.put(gap, 1, p.summary(t, len(stack.groups) > 0, min(width, 1.3*column))...)
		gap = 3
	}
	s.groups = stack.groups
	return &s
}

// alike makes one term of neighbours that have the same summary.
func alike(terms []*term) []*term {
	var joined []*term
	for len(terms) > 0 {
		n := 1
		for n < len(terms) && terms[n].summary == terms[0].summary {
			n++
		}
		joined = append(joined, union(terms[:n]))
		terms = terms[n:]
	}
	return joined
}

// union returns a term like the first, with the members and the names of all.
func union(terms []*term) *term {
	first := terms[0]
	all := &term{summary: first.summary, size: first.size, sized: first.sized}
	all.tooltip = strings.Join(lists.Map(terms, func(t *term) string { return t.tooltip }), ". ")
	for _, t := range terms {
		all.members = append(all.members, t.members...)
		all.names = append(all.names, t.names...)
	}
	seen := make(map[string]bool)
	all.names = slices.DeleteFunc(all.names, func(name label.Line) bool {
		known := seen[name.String()]
		seen[name.String()] = true
		return known
	})
	return all
}

// merge returns one term that stands for several, which are sorted by size.
func (p *product) merge(terms []*term) *term {
	all := union(terms)
	all.mixed = true
	least, most := terms[0].sized, terms[len(terms)-1].sized
	all.summary = fmt.Sprintf("%d %ss, from %s to %s", len(all.members), p.class, least, most)
	if least == most {
		all.summary = fmt.Sprintf("%d %ss, each of %s", len(all.members), p.class, least)
	}
	all.tooltip = all.summary
	return all
}

// summary returns a box that says in words what a term is, after a times sign if it follows another.
func (p *product) summary(t *term, follows bool, width float64) []scene.Group {
	const padding = 4
	box := geom.Rect{Min: geom.Pt(timesWidth, 0), Max: geom.Pt(width-1, 0)}
	inside := max(box.W()-2*padding, 20)
	text := new(block)
	heading := t.summary
	if len(t.members) > 1 && !t.mixed {
		heading = fmt.Sprintf("%d %ss, each: %s", len(t.members), p.class, heading)
	}
	for _, line := range typeset.Wrap(label.Words(heading), textSize, inside) {
		text.add(line, p.theme.ink)
	}
	for _, line := range someNames(t.names, inside, 1) {
		text.add(line, p.theme.soft)
	}
	box.Max.Y = text.size.Y + 1.5*padding
	g := t.group(p.class)
	g.Data["summary"] = "true"
	g.Shapes = []scene.Shape{{Path: geom.Rounded(box, 4), Fill: p.theme.cluster, Pen: scene.Pen{Color: p.theme.rule, Width: 0.35}}}
	g.Texts = text.at(box.Center())
	if !follows {
		return []scene.Group{g}
	}
	return []scene.Group{p.times(geom.Pt(timesWidth/2, box.Center().Y)), g}
}

func (p *product) times(at geom.Point) scene.Group {
	return scene.Group{Class: "times", Texts: new(block).addSized(label.Words("×"), p.theme.ink, 12).at(at)}
}

// rows sets the panels in rows, with a times sign before each but the first.
func (p *product) rows(width float64) []scene.Group {
	var stack page
	panels := p.panels
	for first := true; len(panels) > 0; {
		var row []scene.Group
		x, count, foot := 0.0, 0, 0.0
		for used := 0.0; count < len(panels); count++ {
			if !first || count > 0 {
				used += timesWidth
			}
			if used += panels[count].width(); count > 0 && used > width {
				break
			}
			foot = max(foot, panels[count].bounds.H()/2)
		}
		for _, panel := range panels[:count] {
			if !first {
				row = append(row, p.times(geom.Pt(x+timesWidth/2, 0.5)))
				x += timesWidth
			}
			centre := geom.Pt(x+panel.width()/2, 0)
			g := panel.group(p.class)
			g.Texts = panel.caption.at(centre.Add(geom.Pt(0, foot+4+panel.caption.size.Y/2)))
			row = append(append(row, scene.Map(panel.picture.groups, 1, centre.Sub(panel.bounds.Center()))...), g)
			x, first = x+panel.width(), false
		}
		stack.put(10, 1, row...)
		panels = panels[count:]
	}
	return stack.groups
}

// panel gives a term's picture its power and its caption.
func (p *product) panel(t *term, picture *sheet) *panel {
	if len(t.members) > 1 {
		picture.add(p.theme.power(picture.bounds(), len(t.members)))
		picture.remarks = append(picture.remarks, label.Words("A power counts "+p.class+"s with the same graph."))
	}
	drawn := &panel{term: t, picture: picture, bounds: picture.bounds(), caption: new(block)}
	width := max(drawn.bounds.W(), panelWidth-2)
	// Long names widen the caption: for one name always, and for two if the row has room.
	room := func(names int) float64 {
		return typeset.Set(label.Join(", ", t.names[:min(len(t.names), names)]...), textSize).Room + 8
	}
	width = max(width, min(room(1), p.room()-timesWidth))
	if share := p.room()/float64(len(p.terms)) - timesWidth; room(2) <= share {
		width = max(width, room(2))
	}
	for _, fact := range t.facts {
		for _, line := range typeset.Wrap(label.Words(fact), textSize, width) {
			drawn.caption.add(line, p.theme.ink)
		}
	}
	for _, line := range someNames(t.names, width, 2) {
		drawn.caption.add(line, p.theme.soft)
	}
	return drawn
}

// someNames lists as many names as some lines hold, and counts the rest.
func someNames(names []label.Line, width float64, mostLines int) []label.Line {
	tooWide := func(name label.Line) bool { return typeset.Set(name, textSize).Room > width-4 }
	for shown := min(len(names), 12); shown > 0; shown-- {
		line := label.Join(", ", names[:shown]...)
		if shown < len(names) {
			line = diagram.Phrase(line, " ", label.Tied(fmt.Sprintf("+%d more", len(names)-shown)))
		}
		lines := typeset.Wrap(line, textSize, width)
		if len(lines) <= mostLines && !slices.ContainsFunc(names[:shown], tooWide) {
			return lines
		}
	}
	if len(names) <= 1 {
		return names
	}
	return []label.Line{label.Words(fmt.Sprint(len(names), " variables"))}
}

// power puts brackets round a picture, and an exponent after them.
func (t *theme) power(r geom.Rect, exponent int) scene.Group {
	r = r.Union(geom.Around(r.Center(), geom.Pt(0, 14))).Grow(1.5)
	bulge := min(r.H()/5, 7)
	var brackets geom.Path
	for _, side := range [][2]float64{{r.Min.X, -bulge}, {r.Max.X, bulge}} {
		brackets = append(brackets, geom.Polyline(geom.Pt(side[0], r.Min.Y)).QuadTo(geom.Pt(side[0]+side[1], r.Center().Y), geom.Pt(side[0], r.Max.Y))...)
	}
	return scene.Group{Class: "power", Shapes: []scene.Shape{{Path: brackets, Pen: scene.Pen{Color: t.ink, Width: 0.55}}},
		Texts: []scene.Text{{Line: label.Strong(strconv.Itoa(exponent)), Size: textSize, Color: t.ink, At: geom.Pt(r.Max.X+bulge/2+1, r.Min.Y+4)}}}
}
