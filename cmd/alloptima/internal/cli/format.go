package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/render"
)

// A format is a kind of output, named by its extension.
type format string

const (
	formatText format = "txt"
	formatJSON format = "json"
	formatCSV  format = "csv"
	formatExt  format = "ext"
	formatBas  format = "bas"
	formatDOT  format = "dot"
	formatSVG  format = "svg"
	formatPDF  format = "pdf"
	formatPNG  format = "png"
	formatTeX  format = "tex" // TikZ from a command with figures, else LaTeX
	formatHTML format = "html"
	formatLP   format = "lp"
	formatMPS  format = "mps"
)

// formatNamed returns the format for an extension, with or without its dot.
func formatNamed(extension string) format {
	switch name := strings.ToLower(strings.TrimPrefix(extension, ".")); name {
	case "text":
		return formatText
	case "gv":
		return formatDOT
	case "tikz":
		return formatTeX
	case "htm":
		return formatHTML
	default:
		return format(name)
	}
}

// A target is a place for a result, as the command line names it.
type target struct {
	path   string // "" for standard output
	format format
}

// findTargets works out the format of standard output and of each -o.
func (c *call) findTargets() error {
	stdout := c.command.allFormats()[0]
	switch {
	case c.to != "":
		stdout = formatNamed(c.to)
		if c.json && stdout != formatJSON {
			return usageErrorf("--json and --to %s exclude each other", c.to)
		}
		if !slices.Contains(c.command.allFormats(), stdout) {
			return c.unknownFormat("--to "+c.to, stdout)
		}
	case c.json:
		stdout = formatJSON
	}
	c.targets = []target{{format: stdout}}
	for _, path := range c.paths {
		f := formatNamed(filepath.Ext(path))
		switch {
		case path == "-":
			return usageErrorf("-o takes the name of a file; to choose the format of standard output, use --to")
		case f == "" && isStream(path):
			f = stdout
		case !slices.Contains(c.command.allFormats(), f):
			return c.unknownFormat(path, f)
		}
		c.targets = append(c.targets, target{path, f})
	}
	return c.checkLayout()
}

// checkLayout refuses --layout unless there is a figure, and every figure but the DOT is an SVG.
func (c *call) checkLayout() error {
	if c.figure.Layout == render.LayoutAuto {
		return nil
	}
	drawn := false
	for _, t := range c.targets {
		if !c.command.draws(t.format) || t.format == formatDOT {
			continue
		}
		if t.format != formatSVG {
			return usageErrorf("--layout %v writes only .svg, not .%s", c.figure.Layout, t.format)
		}
		drawn = true
	}
	if !drawn {
		return usageErrorf("--layout %v needs an SVG to write, such as -o graph.svg", c.figure.Layout)
	}
	return nil
}

// isStream reports whether path is a device or a pipe, such as /dev/null.
func isStream(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular() && !info.IsDir()
}

func (c *call) unknownFormat(where string, f format) error {
	known := c.command.extensions()
	if f == "" {
		return usageErrorf("%q has no extension to tell its format; %s writes %s", where, c.command.name, strings.Join(known, " "))
	}
	hint := words.Suggestion("."+string(f), known)
	for _, other := range commands() {
		if slices.Contains(other.allFormats(), f) {
			hint = "; 'alloptima " + other.name + "' writes ." + string(f)
			break
		}
	}
	return usageErrorf("%s: %s cannot write .%s, only %s%s", where, c.command.name, f, strings.Join(known, " "), hint)
}

func (c *command) extensions() []string {
	var list []string
	for _, f := range c.allFormats() {
		list = append(list, "."+string(f))
	}
	return list
}
