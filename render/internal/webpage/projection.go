package webpage

import (
	"html"
	"io"
	"strings"

	"github.com/alloptima/alloptima/internal/display"
)

// Projection is what the page of a projection shows.
type Projection struct {
	Title  string
	SVG    []byte
	Report string // It has the exact vertices and facets, as plain text.
}

// Write writes a page with the figure beside its report. It has no script.
func (p Projection) Write(w io.Writer) error {
	_, err := strings.NewReplacer(
		"{{title}}", html.EscapeString(display.Printable(p.Title)),
		"{{svg}}", inline(p.SVG),
		"{{report}}", html.EscapeString(p.Report),
	).WriteString(w, asset("projection.html"))
	return err
}
