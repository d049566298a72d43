// Package text lays out reports for a terminal: tables, wrapped lists, long
// numbers, the sentences that every report has, and the fit to one screen.
package text

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/internal/display"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
)

// The sizes of text, in characters unless they say otherwise.
const (
	ProseWidth = 100 // Sentences and lists of names wrap here.
	TableWidth = 120 // A wider table is turned, or written as lines.
	FewColumns = 16  // Up to this many variables are all shown, moving or not.
)

// No more than this many entries of a list could fit on a screen.
const mostItems = 400

// A Writer writes the parts that text reports share. It is buffered, and
// keeps the first error for Finish.
type Writer struct {
	out  *bufio.Writer
	Opts output.Options

	// The exact values of the numbers that were shown rounded, and the footnote
	// of each.
	exact []string
	index map[string]int

	expected map[*big.Rat]string // It holds the fractions that Expect wrote out.

	layout  layout
	closing closing

	// A brief report is abandoned once it is clear that it cannot be whole.
	// Nothing more is written then.
	abandoned bool
	lines     int
}

// NewWriter starts a report. Given a *bufio.Writer of the default size or more,
// it writes through that.
func NewWriter(w io.Writer, opts output.Options) *Writer {
	return &Writer{out: bufio.NewWriter(w), Opts: opts, index: map[string]int{}}
}

// Printf writes text as it is, so names must have been made printable.
func (r *Writer) Printf(format string, args ...any) { fmt.Fprintf(r, format, args...) }

// Write adds bytes to the report.
func (r *Writer) Write(p []byte) (int, error) {
	r.lines += bytes.Count(p, []byte("\n"))
	if !r.HasRoom(r.lines) {
		return len(p), nil
	}
	return r.out.Write(p)
}

// Summarizes reports whether the report is a summary for one screen.
func (r *Writer) Summarizes() bool { return r.layout == summaryLayout }

// Abandon gives up an attempt to fit the whole report on one screen, so that the
// summary is written instead. In any other report it does nothing.
func (r *Writer) Abandon() { r.abandoned = r.layout == wholeLayout || r.layout == foldedLayout }

// HasRoom reports whether a list of n entries is worth working out. If it is not, the
// report is abandoned.
func (r *Writer) HasRoom(n int) bool {
	if n > mostItems {
		r.Abandon()
	}
	return !r.abandoned
}

// Finish explains any rounded numbers, flushes, and returns the first error.
func (r *Writer) Finish() error {
	r.ExplainRounding()
	if r.closing.rounded {
		r.Printf("\n%s\n", decimalNote(r.Opts))
	}
	return r.out.Flush()
}

// Table writes a table that holds as many of total entries as MaxRows allows,
// and says how many are left out.
func (r *Writer) Table(t *Table, total int, one, many string) {
	r.Grid(t)
	r.Omitted(total-r.Opts.Rows(total), one, many)
}

// Omitted ends a list that has been cut. It writes nothing if n is 0.
func (r *Writer) Omitted(n int, one, many string) {
	more := words.Quantity(n, "more "+one, "more "+many)
	switch {
	case n <= 0:
	case r.layout == fullLayout:
		r.Printf("... and %s (for all, send the output to a file or a pipe)\n", more)
	default:
		r.Printf("  ... and %s\n", more)
	}
}

// Wrap writes a head and a list of items, on as many lines as it takes. The
// items are joined by commas, and cut like any other list.
func (r *Writer) Wrap(head string, items []string) {
	switch n := r.Opts.Rows(len(items)); {
	case r.layout == summaryLayout && n > 0:
		r.wrapSummary(head, len(items), func(i int) string { return items[i] })
	case r.HasRoom(n):
		r.Printf("%s", filled(head, withCommas(lists.Map(items[:n], display.Printable), len(items)-n)))
	}
}

// withCommas returns the items with a comma after all but the last, and then the
// number of those that were left out, if any were.
func withCommas(items []string, omitted int) []string {
	pieces := slices.Clone(items)
	if omitted > 0 {
		pieces = append(pieces, fmt.Sprintf("... and %d more", omitted))
	}
	for i := range len(pieces) - 1 {
		pieces[i] += ","
	}
	return pieces
}

// filled returns the lines of a head and its items.
func filled(head string, items []string) string {
	indent := strings.Repeat(" ", len(head)-len(strings.TrimLeft(head, " "))+3)
	return fill(display.Printable(head), indent, items)
}

// Paragraph writes sentences that hold no names, wrapped and indented.
func (r *Writer) Paragraph(format string, args ...any) {
	r.Printf("%s", fill(" ", " ", strings.Fields(fmt.Sprintf(format, args...))))
}

// fill adds items to a line, each after a space. Further lines begin with indent.
func fill(line, indent string, items []string) string {
	var text strings.Builder
	for i, item := range items {
		if i > 0 && display.Width(line)+1+display.Width(item) > ProseWidth {
			text.WriteString(line + "\n")
			line = indent
		}
		line += " " + item
	}
	return text.String() + line + "\n"
}
