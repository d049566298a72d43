package scene

import (
	"bytes"
	"fmt"
	"html"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/render/internal/geom"
	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/typeset"
)

// glyphUnits is the size at which SVG defines glyphs.
const glyphUnits = 100

// SVG writes the scene as SVG. Glyphs are outlines, so that no viewer needs the
// font; transparent text on top of them serves searching and copying.
func (s *Scene) SVG(w io.Writer) error {
	v := svgWriter{ids: make(map[*typeset.Glyph]int)}
	for _, g := range s.Groups {
		v.group(g)
	}
	width, height := decimal(s.Size.X, 1000), number(s.Size.Y)
	_, err := fmt.Fprintf(w, `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="%[1]spt" height="%[2]spt" viewBox="0 0 %[1]s %[2]s" stroke-linecap="round" stroke-linejoin="round" font-family="'Liberation Serif', 'Times New Roman', Times, serif">
<title>%[3]s</title>
<desc>%[4]s</desc>
<defs>
%[5]s</defs>
<rect width="%[1]s" height="%[2]s" fill="#ffffff"/>
%[6]s</svg>
`, width, height, escapeXML(s.Title), escapeXML(s.Description), v.defs.Bytes(), v.body.Bytes())
	return err
}

type svgWriter struct {
	defs, body bytes.Buffer
	ids        map[*typeset.Glyph]int
}

func escapeXML(text string) string { return html.EscapeString(label.Clean(text)) }

func (v *svgWriter) group(g Group) {
	fmt.Fprintf(&v.body, `<g class="%s"`, g.Class)
	for _, key := range slices.Sorted(maps.Keys(g.Data)) {
		fmt.Fprintf(&v.body, ` data-%s="%s"`, key, escapeXML(g.Data[key]))
	}
	v.body.WriteString(">")
	if g.Title != "" {
		fmt.Fprintf(&v.body, "<title>%s</title>", escapeXML(g.Title))
	}
	v.body.WriteString("\n")
	for _, s := range g.Shapes {
		v.shape(s)
	}
	for _, t := range g.Texts {
		v.text(t)
	}
	v.body.WriteString("</g>\n")
}

func (v *svgWriter) shape(s Shape) {
	fill := "none"
	if s.Fill != None {
		fill = s.Fill.Hex()
	}
	fmt.Fprintf(&v.body, `<path d="%s" fill="%s"`, pathData(s.Path), fill)
	if s.Pen.Color != None {
		fmt.Fprintf(&v.body, ` stroke="%s" stroke-width="%s"`, s.Pen.Color.Hex(), number(s.Pen.Width))
	}
	if len(s.Pen.Dash) > 0 {
		fmt.Fprintf(&v.body, ` stroke-dasharray="%s"`, strings.Join(lists.Map(s.Pen.Dash, number), " "))
	}
	v.body.WriteString("/>\n")
}

func (v *svgWriter) text(t Text) {
	box, origin := t.set()
	fmt.Fprintf(&v.body, `<g fill="%s" aria-hidden="true">`, t.Color.Hex())
	for _, run := range box.Runs {
		run.Glyphs(func(char rune, g *typeset.Glyph, at geom.Point) {
			at = at.Add(origin)
			switch {
			case g.Missing: // the viewer may have a font with it
				fmt.Fprintf(&v.body, `<text x="%s" y="%s" font-size="%s">%s</text>`,
					number(at.X), number(at.Y), number(run.Size), escapeXML(string(char)))
			case len(g.Outline) > 0:
				fmt.Fprintf(&v.body, `<use xlink:href="#g%d" transform="translate(%s %s) scale(%s)"/>`,
					v.define(g), number(at.X), number(at.Y), decimal(run.Size/glyphUnits, 1e5))
			}
		})
	}
	for _, rule := range box.Rules {
		fmt.Fprintf(&v.body, `<rect x="%s" y="%s" width="%s" height="%s"/>`,
			number(origin.X+rule.Min.X), number(origin.Y+rule.Min.Y), number(rule.W()), number(rule.H()))
	}
	fmt.Fprintf(&v.body, "</g>\n"+`<text x="%s" y="%s" font-size="%s" textLength="%s" lengthAdjust="spacingAndGlyphs" fill-opacity="0">%s</text>`+"\n",
		number(origin.X), number(origin.Y), number(t.Size), number(box.Width), escapeXML(t.Line.String()))
}

func (v *svgWriter) define(g *typeset.Glyph) int {
	id, known := v.ids[g]
	if !known {
		id = len(v.ids)
		v.ids[g] = id
		fmt.Fprintf(&v.defs, `<path id="g%d" d="%s"/>`+"\n", id, pathData(g.Outline.Map(glyphUnits, geom.Point{})))
	}
	return id
}

func pathData(path geom.Path) string {
	var b strings.Builder
	pair := func(p geom.Point) string { return number(p.X) + " " + number(p.Y) }
	for _, s := range path {
		b.WriteByte(byte(s.Op))
		if s.Op == geom.Curve {
			b.WriteString(pair(s.C1) + " " + pair(s.C2) + " ")
		}
		if s.Op != geom.Close {
			b.WriteString(pair(s.To))
		}
	}
	return b.String()
}
