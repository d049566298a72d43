package dot

import (
	"bytes"
	"fmt"
	"regexp"
)

// CheckSVG reports edges that Graphviz has left out of its rendering of what Write
// wrote. It can do so without any error.
func CheckSVG(source, svg []byte) error {
	if !bytes.Contains(svg, []byte("</svg>")) {
		return fmt.Errorf("it wrote %d bytes that are no SVG", len(svg))
	}

	// These match the start of a pivot's or a ray's statement, and of its group in
	// Graphviz's SVG. No name can pass for either: its line breaks and its < are escaped.
	writtenEdge := regexp.MustCompile(`(?m)^\t\w+ -- \w+ \[class=`)
	drawnEdge := regexp.MustCompile(`<g id="\w+" class="edge \w[^>]*>\s*<title>[^<]*</title>\s*(<g[^>]*><a[^>]*>\s*)?<path`)
	written := len(writtenEdge.FindAllIndex(source, -1))
	drawn := len(drawnEdge.FindAllIndex(svg, -1))
	if drawn < written {
		return fmt.Errorf("it drew only %d of the %d edges", drawn, written)
	}
	return nil
}
