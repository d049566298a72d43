// Package webpage wraps the SVG of a figure in a web page on which to explore the
// graph. The page is one file, and loads nothing.
package webpage

import (
	"bytes"
	"embed"
	"encoding/json"
	"html"
	"io"
	"strings"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/display"
)

//go:embed assets
var assets embed.FS

// scripts share one scope, and each may use those before it when it loads.
var scripts = []string{"data.js", "viewport.js", "drawing.js", "fold.js", "widgets.js", "panel.js", "route.js", "views.js", "find.js", "main.js"}

// Figure is what the page shows of a graph.
type Figure struct {
	Drawings []Drawing
	View     string // The page opens on this one of them.

	Title string
	Show  []int // the variables to list; nil chooses them

	Walk    *basisgraph.Walk // It is nil if the model is too large.
	Visited []int            // These are the bases of the walk's visits, up to the first that is not listed.

	Analysis  *face.Analysis // It has the ranges, and is nil without an optimum.
	Graphless bool           // No CPFs or bases were searched for.
}

// Drawing is the SVG of one view.
type Drawing struct {
	View string
	SVG  []byte
}

// svgs returns the drawing that the page opens on, and the others as inert
// templates, in which the ids of their glyphs cannot clash.
func (f Figure) svgs() (first, others string) {
	for _, d := range f.Drawings {
		svg := inline(d.SVG)
		if d.View == f.View {
			first, svg = svg, ""
		}
		others += `<template data-view="` + d.View + `">` + svg + "</template>\n"
	}
	return first, others
}

// inline returns an SVG file without its XML declaration.
func inline(svg []byte) string { return string(svg[max(0, bytes.Index(svg, []byte("<svg"))):]) }

// Write writes the page. It is the same for the same graph and figure.
func Write(w io.Writer, g *basisgraph.Graph, f Figure) error {
	// Marshal escapes < and >, so no name can end the script element.
	data, err := json.Marshal(gather(g, f, defaultBudget))
	if err != nil {
		return err
	}
	title := f.Title
	if title == "" {
		title = "All optima"
		if g.Set == basisgraph.All {
			title = "All feasible bases"
		}
		if name := g.Solution.Model.Name; name != "" {
			title += " of " + name
		}
	}
	first, others := f.svgs()
	// One pass, so that a name like {{data}} is never looked at again.
	_, err = strings.NewReplacer(
		"{{title}}", html.EscapeString(display.Printable(title)),
		"{{summary}}", html.EscapeString(summary(g)),
		"{{style}}", asset("page.css"),
		"{{svg}}", first,
		"{{views}}", others,
		"{{data}}", string(data),
		"{{script}}", asset(scripts...),
	).WriteString(w, asset("page.html"))
	return err
}

// asset returns embedded files, joined.
func asset(names ...string) string {
	var all []byte
	for _, name := range names {
		text, err := assets.ReadFile("assets/" + name)
		if err != nil {
			panic(err) // the names are constants
		}
		all = append(all, text...)
	}
	return string(all)
}
