package text

import (
	"slices"
	"strings"

	"github.com/alloptima/alloptima/internal/display"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/render/internal/output"
)

// A closing is what the last lines of a brief report have to say.
type closing struct {
	rounded, summarized bool
	leftOut             []string
	next                []step
}

// A step is a command that goes further, without "alloptima" and the file.
type step struct{ command, purpose string }

func (c closing) clone() closing {
	c.leftOut = slices.Clone(c.leftOut)
	c.next = slices.Clone(c.next)
	return c
}

// LeaveOut names a part of the whole report that a summary lacks, such as "the bases".
func (r *Writer) LeaveOut(part string) { r.closing.leftOut = append(r.closing.leftOut, part) }

// Suggest names a command that goes further, without "alloptima" and the file. A
// summary ends with the first two; the command for the whole report comes last.
func (r *Writer) Suggest(command, purpose string) {
	r.closing.next = append(r.closing.next, step{command, purpose})
}

// Command returns a command line to print. Only a brief report names the user's file.
func (r *Writer) Command(command string) string {
	if r.layout == fullLayout {
		return commandLine(command, "")
	}
	return commandLine(command, r.Opts.File)
}

// commandLine falls back on a placeholder where the file's name would break the line.
func commandLine(command, file string) string {
	line := "alloptima " + command + " " + display.Printable(file)
	if file != "" && display.Width(line) <= ProseWidth-len("  ") {
		return line
	}
	if strings.HasPrefix(command, "merge") {
		return "alloptima " + command + " PART..."
	}
	if strings.HasPrefix(command, "project") {
		return "alloptima " + command + " FILE --onto ..."
	}
	return "alloptima " + command + " FILE"
}

// lines returns the end of the report that a command gives.
func (c closing) lines(command string, opts output.Options) []string {
	if !c.summarized && !c.rounded {
		return nil
	}
	if !c.summarized && opts.Decimal > 0 {
		return []string{decimalNote(opts)}
	}
	if !c.summarized {
		return []string{"Long numbers are rounded; --full gives them exactly."}
	}
	note := "This is a summary; --full gives all of it."
	if len(c.leftOut) > 0 {
		note = "Left out: " + words.Join(c.leftOut) + " (see --full)."
	}
	if c.rounded {
		note = "Long numbers are rounded. " + note
	}
	if lead := note + " To go further:"; len(lead) <= ProseWidth {
		note = lead
	}
	lines := append([]string{""}, display.Wrap(note, ProseWidth)...)
	const mostSteps = 2
	steps := slices.Concat(c.next, []step{{command + " --full", "the whole report"}})
	return append(lines, stepLines(steps[:min(len(steps), mostSteps)], opts.File)...)
}

// stepLines puts each purpose in a comment: beside the commands if there is room, and else above.
func stepLines(steps []step, file string) []string {
	beside := NewTable().AlignLeft(0, 1)
	var above []string
	for _, s := range steps {
		line := commandLine(s.command, file)
		beside.Add(line, "# "+s.purpose)
		above = append(above, "  # "+s.purpose)
		above = append(above, display.Wrap("  "+line, ProseWidth)...)
	}
	if beside.fullWidth() > ProseWidth {
		return above
	}
	return beside.lines()
}
