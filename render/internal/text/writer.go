// Package text lays out reports for a terminal: tables, wrapped lists, long
// numbers with their footnotes, and the sentences that every report has.
package text

import (
	"bufio"
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/alloptima/alloptima/internal/display"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/render/internal/output"
)

// The sizes of text, in characters unless they say otherwise.
const (
	ProseWidth = 100 // Sentences and lists of names wrap here.
	TableWidth = 120 // A wider table is turned, or written as lines.
	FewColumns = 16  // Up to this many variables are all shown, moving or not.
	LongNumber = 24  // A longer number is rounded, and given exactly in a footnote.
)

// A Writer writes the parts that text reports share. It is buffered, and
// keeps the first error for Finish.
type Writer struct {
	out  *bufio.Writer
	Opts output.Options

	// The exact values of the numbers that were shown rounded, and the footnote
	// of each.
	exact []string
	index map[string]int
}

// NewWriter starts a report. Given a *bufio.Writer of the default size or more,
// it writes through that.
func NewWriter(w io.Writer, opts output.Options) *Writer {
	return &Writer{out: bufio.NewWriter(w), Opts: opts, index: map[string]int{}}
}

// Printf writes text as it is, so names must have been made printable.
func (r *Writer) Printf(format string, args ...any) { fmt.Fprintf(r.out, format, args...) }

// Write adds bytes to the report.
func (r *Writer) Write(p []byte) (int, error) { return r.out.Write(p) }

// Finish explains any rounded numbers, flushes, and returns the first error.
func (r *Writer) Finish() error {
	r.ExplainRounding()
	return r.out.Flush()
}

// Table writes a table that holds as many of total entries as MaxRows allows,
// and says how many are left out.
func (r *Writer) Table(t *Table, total int, one, many string) {
	t.Write(r.out)
	r.Omitted(total-r.Opts.Rows(total), one, many)
}

// Omitted ends a list that has been cut. It writes nothing if n is 0.
func (r *Writer) Omitted(n int, one, many string) {
	if n > 0 {
		r.Printf("... and %s (for all, send the output to a file or a pipe)\n", words.Quantity(n, "more "+one, "more "+many))
	}
}

// Number writes x exactly if that is short, and else rounded, with a footnote.
func (r *Writer) Number(x *big.Rat) string {
	exact := r.Opts.Number(x)
	if len(exact) <= LongNumber {
		return exact
	}
	note, known := r.index[exact]
	if !known {
		r.exact = append(r.exact, exact)
		note = len(r.exact)
		r.index[exact] = note
	}
	if r.Opts.Cuts() {
		return "~" + output.Rounded(x)
	}
	return fmt.Sprintf("~%s[%d]", output.Rounded(x), note)
}

// Glossed writes x within a sentence: exactly, with a decimal if it is long.
func (r *Writer) Glossed(x *big.Rat) string {
	if exact := r.Opts.Number(x); len(exact) > LongNumber && !r.Opts.Cuts() {
		return exact + " (about " + output.Rounded(x) + ")"
	}
	return r.Number(x)
}

// ExplainRounding explains the numbers that were rounded since its last call.
func (r *Writer) ExplainRounding() {
	switch {
	case len(r.exact) == 0:
	case r.Opts.Cuts():
		r.Printf("\nNumbers after ~ are rounded (for the exact ones, send the output to a file or a pipe).\n")
	default:
		r.Printf("\nExact values of the rounded numbers above\n")
		for i, exact := range r.exact {
			r.Printf("  [%d] %s\n", i+1, exact)
		}
	}
	r.exact = nil
	clear(r.index)
}

// Wrap writes a head and a list of items, on as many lines as it takes. The
// items are joined by commas, and cut like any other list.
func (r *Writer) Wrap(head string, items []string) {
	if n := r.Opts.Rows(len(items)); n < len(items) {
		items = append(items[:n:n], fmt.Sprintf("... and %d more", len(items)-n))
	}
	pieces := make([]string, len(items))
	for i, item := range items {
		pieces[i] = display.Printable(item)
		if i < len(items)-1 {
			pieces[i] += ","
		}
	}
	indent := strings.Repeat(" ", len(head)-len(strings.TrimLeft(head, " "))+3)
	r.fill(display.Printable(head), indent, pieces)
}

// Paragraph writes sentences that hold no names, wrapped and indented.
func (r *Writer) Paragraph(format string, args ...any) {
	r.fill(" ", " ", strings.Fields(fmt.Sprintf(format, args...)))
}

// fill adds items to a line, each after a space. Further lines begin with indent.
func (r *Writer) fill(line, indent string, items []string) {
	for i, item := range items {
		if i > 0 && display.Width(line)+1+display.Width(item) > ProseWidth {
			r.Printf("%s\n", line)
			line = indent
		}
		line += " " + item
	}
	r.Printf("%s\n", line)
}
