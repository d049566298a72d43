package text

import (
	"bytes"
	"io"
	"slices"
	"sort"
	"strings"

	"github.com/alloptima/alloptima/internal/display"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/output"
)

// The sizes of a brief report, in lines.
const (
	screenHeight = 50
	mostMargin   = 20 // Options.Margin takes no more of the screen than this.
	summaryRows  = 20 // No list in a summary is longer.
)

// A Report is a text report. Every command writes its text through one, which is
// what keeps a brief report within the screen whatever the functions below write.
// They may be called many times.
type Report struct {
	// Solution, if set, has the model with which the report opens if it was typed.
	Solution *pivot.Solution

	// Command is what follows "alloptima" to get this report, without the file.
	Command string

	// Whole writes everything.
	Whole func(*Writer)

	// Summary writes what matters most, for a screen on which Whole does not fit.
	// Its lists are as long as Opts.MaxRows, which is lowered until the summary
	// fits. If it is nil, Whole is cut in that way.
	Summary func(*Writer)
}

// A layout is a way to set a report. All but the first are brief.
type layout int

const (
	fullLayout    layout = iota
	wholeLayout          // everything, with long numbers rounded
	foldedLayout         // the same, with narrow tables cut into parts that stand side by side
	summaryLayout        // what matters most
)

// Write writes the report, and returns the first error.
func (rep Report) Write(w io.Writer, opts output.Options) error {
	return rep.write(w, opts, frame{height: height(opts), closes: true})
}

// WriteFirst writes a report that another will follow on the same screen.
func (rep Report) WriteFirst(w io.Writer, opts output.Options) error {
	return rep.write(w, opts, firstFrame(opts))
}

// WriteAfter writes a report under one that WriteFirst wrote, and closes both.
func (rep Report) WriteAfter(first Report, w io.Writer, opts output.Options) error {
	above := firstFrame(opts)
	below := frame{height: height(opts) - above.height, closes: true}
	if opts.Brief {
		below.above = first.fit(opts, above).closing
	}
	return rep.write(w, opts, below)
}

// A frame is the part of the screen that a brief report has.
type frame struct {
	height int
	closes bool    // The report ends the screen.
	above  closing // This is what the report above has left to say.
}

func height(opts output.Options) int { return screenHeight - min(max(opts.Margin, 0), mostMargin) }

func firstFrame(opts output.Options) frame { return frame{height: height(opts) * 3 / 5} }

func (rep Report) write(w io.Writer, opts output.Options, f frame) error {
	r := NewWriter(w, opts)
	if !opts.Brief {
		r.Echo(rep.Solution)
		rep.Whole(r)
		return r.Finish()
	}
	p := rep.fit(opts, f)
	for _, line := range slices.Concat(p.body, p.end) {
		r.Printf("%s\n", line)
	}
	return r.Finish()
}

// A page is a brief report in one layout, as lines that fit the screen's width.
type page struct {
	body, end []string
	closing   closing
	abandoned bool
}

func (p page) height() int { return len(p.body) + len(p.end) }

// fit returns the fullest page that fits in the frame.
func (rep Report) fit(opts output.Options, f frame) page {
	fits := func(p page) bool { return !p.abandoned && p.height() <= f.height }
	p := rep.set(opts, f, wholeLayout)
	if fits(p) {
		return p
	}
	if !p.abandoned {
		p = rep.set(opts, f, foldedLayout)
		if !fits(p) {
			p.body = slices.DeleteFunc(p.body, func(line string) bool { return line == "" })
		}
		if fits(p) {
			return p
		}
	}

	summary := func(rows int) page {
		cut := opts
		cut.MaxRows = rows
		return rep.set(cut, f, summaryLayout)
	}
	// A summary grows with its rows, so the first count that is too many follows the best.
	rows := sort.Search(opts.Rows(summaryRows), func(n int) bool { return !fits(summary(n + 1)) })
	p = summary(max(rows, 1))
	p.body = clip(p.body, f.height-len(p.end))
	return p
}

// set writes the report in one layout.
func (rep Report) set(opts output.Options, f frame, l layout) page {
	var text bytes.Buffer
	r := NewWriter(&text, opts)
	r.layout = l
	r.closing = f.above.clone()
	write := rep.Whole
	if l == summaryLayout && rep.Summary != nil {
		write = rep.Summary
	}
	r.Echo(rep.Solution)
	write(r)
	r.out.Flush()
	if r.abandoned {
		return page{abandoned: true}
	}
	p := page{closing: r.closing}
	p.closing.summarized = p.closing.summarized || l == summaryLayout
	for line := range strings.Lines(text.String()) {
		p.body = append(p.body, display.Wrap(strings.TrimSuffix(line, "\n"), ProseWidth)...)
	}
	if f.closes {
		p.end = p.closing.lines(rep.Command, opts)
	}
	return p
}

// clip is the last resort, for a summary that is too long even with one entry to a
// list. It keeps the start, where the verdict is, and the marks of a partial answer.
func clip(lines []string, height int) []string {
	if len(lines) <= height {
		return lines
	}
	room := height - 1
	isMark := func(line string) bool { return strings.HasPrefix(line, "Incomplete") }
	for i := len(lines) - 1; i >= 0 && len(lines) > room; i-- {
		if !isMark(lines[i]) {
			lines = slices.Delete(lines, i, i+1)
		}
	}
	return append(lines[:room], "...")
}
