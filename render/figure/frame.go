package figure

import (
	"cmp"
	"slices"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/render"
	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/scene"
	"github.com/alloptima/alloptima/render/internal/typeset"
)

// scale returns the factor that brings a drawing to the width. A small drawing
// is centred rather than enlarged, so that the figures of one paper have one
// size of text; only at widths for a full page, a slide or a poster does it grow.
func (a *artist) scale(s *sheet) float64 {
	if a.options.Width == 0 || len(s.groups) == 0 {
		return 1
	}
	return min(a.room()/s.bounds().W(), max(a.room()/(1.5*column), 1))
}

// page stacks the parts of a figure from the top down.
type page struct {
	width, y float64
	groups   []scene.Group
}

// put centres groups below what is there, after a gap.
func (p *page) put(gap, scale float64, groups ...scene.Group) {
	r := scene.Bounds(groups...)
	if !(r.W() >= 0) {
		return
	}
	if len(p.groups) > 0 {
		p.y += gap
	}
	p.groups = append(p.groups, scene.Map(groups, scale, geom.Pt(p.width/2-scale*r.Center().X, p.y-scale*r.Min.Y))...)
	p.y += scale * r.H()
}

// paragraph wraps lines to the page.
func (p *page) paragraph(class string, color scene.Color, size float64, lines ...label.Line) scene.Group {
	var b block
	for _, line := range lines {
		for _, part := range typeset.Wrap(line, size, p.width) {
			b.addSized(part, color, size)
			b.size.Y += 0.1 * size
		}
	}
	return scene.Group{Class: class, Texts: b.texts}
}

// pack joins sentences that fit on one line.
func (p *page) pack(sentences []label.Line) []label.Line {
	var lines []label.Line
	for _, s := range sentences {
		if last := len(lines) - 1; last >= 0 && typeset.Set(label.Join(" ", lines[last], s), textSize).Room <= p.width {
			lines[last] = label.Join(" ", lines[last], s)
		} else {
			lines = append(lines, s)
		}
	}
	return lines
}

// table sets entries down as many columns as fit.
func (p *page) table(entries []label.Line, t *theme) scene.Group {
	const between = 10
	var cell geom.Point
	var lines []label.Line
	for _, entry := range entries {
		for _, line := range typeset.Wrap(entry, textSize, p.width) {
			box := typeset.Set(line, textSize)
			cell, lines = geom.Pt(max(cell.X, box.Room+between), max(cell.Y, box.Ascent+box.Descent+2)), append(lines, line)
		}
	}
	g := scene.Group{Class: "legend"}
	for i, line := range lines {
		columns := max(int((p.width+between)/cell.X), 1)
		rows := (len(lines) + columns - 1) / columns
		g.Texts = append(g.Texts, scene.Text{Line: line, Size: textSize, Color: t.ink, At: geom.Pt(float64(i/rows)*cell.X, float64(i%rows)*cell.Y)})
	}
	return g
}

// A subtext is what a figure says besides the words of its drawing.
type subtext struct {
	subject      string // This names a figure without a title.
	caption, run label.Line
	warning      string
	mild         bool // Nothing is missing from the drawing itself.
}

// frame is mount for a view of the graph.
func (a *artist) frame(s *sheet) *scene.Scene {
	w := subtext{subject: "Optimal solutions", run: a.RunCaption()}
	if a.Set == basisgraph.All {
		w.subject = "Feasible bases"
	}
	w.caption, w.warning = a.closing(s)
	w.mild = s.part == "" && (a.Counts.VerticesExact || s.standalone)
	return a.mount(s, w)
}

// mount sets the title above a drawing, and the legend, caption and warning below it.
func (a *artist) mount(s *sheet, w subtext) *scene.Scene {
	o, t := a.options, a.theme
	caption, warning := w.caption, w.warning
	zoom := max(a.scale(s), 1) // the words grow with the drawing, but do not shrink with it
	p := &page{width: a.room() / zoom}
	if o.Width == 0 {
		if o.Legend == render.Off && o.Caption == render.Off && o.Title == "" && warning == "" && len(s.groups) > 0 {
			p.width = 0
		}
		p.width = max(p.width, s.bounds().W())
	}
	p.put(0, 1, p.paragraph("title", t.ink, 10.5, label.Strong(o.Title)))
	p.put(7, a.scale(s)/zoom, s.groups...)
	gap := 9.0
	if o.Legend != render.Off && len(s.keys)+len(s.remarks) > 0 {
		for _, g := range []scene.Group{p.legend(s.keys, t), p.table(s.table, t), p.paragraph("legend", t.soft, textSize, p.pack(s.remarks)...)} {
			if len(g.Texts) > 0 {
				p.put(gap, 1, g)
				gap = 3.5
			}
		}
		gap = 4
	}
	if o.Caption != render.Off || len(s.groups) == 0 {
		p.put(gap, 1, p.paragraph("caption", t.ink, textSize, s.caption, caption, w.run))
		gap = 3
	}
	if w.mild {
		p.put(gap, 1, p.paragraph("warning", t.soft, textSize, label.Words(warning)))
	} else {
		p.put(gap, 1, p.paragraph("warning", t.warning, textSize, label.Strong(warning)))
	}

	// A figure without a given width is cropped to its ink.
	box := geom.Rect{Max: geom.Pt(p.width, p.y).Mul(zoom)}
	if o.Width == 0 {
		box = scene.Bounds(p.groups...)
	}
	box = box.Grow(margin)
	description := caption.String()
	if warning != "" {
		description += " " + warning
	}
	return &scene.Scene{Size: box.Size(), Groups: scene.Map(p.groups, zoom, box.Min.Mul(-1)),
		Title: cmp.Or(o.Title, w.subject), Description: description}
}

// legend flows the keys into centred rows that are about equally full.
func (p *page) legend(keys []key, t *theme) scene.Group {
	const between, lead = 9, 3.5
	slices.SortStableFunc(keys, func(a, b key) int { return a.rank - b.rank })
	var entries []scene.Group
	for _, k := range keys {
		entry, left := k.sample, 0.0
		if len(entry.Shapes) > 0 {
			left = scene.Bounds(entry).Max.X + lead
		}
		for i, line := range typeset.Wrap(k.text, textSize, p.width-2*left) {
			entry.Texts = append(entry.Texts, scene.Text{Line: line, Size: textSize, Color: t.ink, At: geom.Pt(left, 2.5+14*float64(i))})
		}
		entries = append(entries, entry)
	}
	flow := func(width float64) (rows [][]scene.Group) {
		x := 0.0
		for _, entry := range entries {
			r := scene.Bounds(entry)
			if len(rows) == 0 || x+r.W() > width {
				rows, x = append(rows, nil), 0
			}
			rows[len(rows)-1] = append(rows[len(rows)-1], scene.Map([]scene.Group{entry}, 1, geom.Pt(x-r.Min.X, 0))...)
			x += r.W() + between
		}
		return rows
	}
	rows := flow(p.width)
	for width := p.width - 8; width > p.width/2 && len(flow(width)) == len(rows); width -= 8 {
		rows = flow(width)
	}
	var stack page
	for _, row := range rows {
		stack.put(2.5, 1, row...)
	}
	legend := scene.Group{Class: "legend"}
	for _, g := range stack.groups {
		legend.Shapes, legend.Texts = append(legend.Shapes, g.Shapes...), append(legend.Texts, g.Texts...)
	}
	return legend
}

// verdict is the figure of a model with nothing to draw: only the caption.
func (a *artist) verdict() *sheet {
	s := &sheet{view: cmp.Or(a.options.View, render.ViewBases)}
	if a.Complete() {
		s.caption = label.Strong("No optimal solution")
	}
	return s
}
