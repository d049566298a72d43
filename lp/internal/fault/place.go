package fault

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/alloptima/alloptima/internal/display"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// At names the text on the fault's line that is wrong. A fault whose cause
// quotes that text needs no such call.
func (e *Error) At(text string) *Error { return e.AtOffset(text, -1) }

// AtOffset is [Error.At] for text that begins at a known offset in the file.
// The offset counts only if the text is found there, so a reader that works on
// a rewritten copy of the file may pass its own.
func (e *Error) AtOffset(text string, offset int) *Error {
	e.text = text
	e.offset = offset
	return e
}

// Locate sets the excerpt from the text of the file: the fault's line, and
// under it carets that mark the place, if that is known.
func (e *Error) Locate(file string) {
	start, ok := lineStart(file, e.Line)
	if !ok || e.Excerpt != "" {
		return
	}
	line, _, _ := strings.Cut(file[start:], "\n")
	from, to := e.place(line, e.offset-start)
	e.Excerpt = excerpt(line[:from], line[from:to], line[to:])
}

func lineStart(file string, number int) (offset int, ok bool) {
	for ; number > 1; number-- {
		length := strings.IndexByte(file[offset:], '\n')
		if length < 0 {
			return 0, false
		}
		offset += length + 1
	}
	return offset, number == 1
}

// place returns the part of the line that is wrong, which is empty if nothing singles it out.
func (e *Error) place(line string, offset int) (from, to int) {
	inLine := 0 <= offset && offset < len(line)
	if e.text != "" && inLine && strings.HasPrefix(line[offset:], e.text) {
		return offset, offset + len(e.text)
	}
	text := e.text
	if text == "" {
		text = firstQuote(e.Cause)
	}
	from = onlyIndex(line, text)
	if from < 0 {
		return 0, 0
	}
	return from, from + len(text)
}

// firstQuote returns the first piece of input that a message shows with [Quote].
func firstQuote(message string) string {
	quoted, _ := strconv.QuotedPrefix(message[max(0, strings.IndexByte(message, '"')):])
	text, _ := strconv.Unquote(quoted)
	return text
}

// onlyIndex finds text where the line holds it just once, or just once as a
// whole field. Otherwise it returns -1, because a wrong mark is worse than none.
func onlyIndex(line, text string) int {
	if text == "" {
		return -1
	}
	if strings.Count(line, text) == 1 {
		return strings.Index(line, text)
	}
	padded := " " + strings.NewReplacer("\t", " ", ",", " ", ";", " ").Replace(line) + " "
	field := " " + text + " "
	if first := strings.Index(padded, field); first == strings.LastIndex(padded, field) {
		return first
	}
	return -1
}

// excerpt shows a line in about the width of a terminal, with carets under its wrong part.
func excerpt(before, wrong, after string) string {
	const mostBefore, mostWrong, mostInAll = 36, 24, 72
	before = before[scan.SkipBlanks(before, 0):]
	if wrong == "" {
		return head(strings.TrimSpace(after), mostInAll)
	}
	room := max(mostBefore, mostInAll-len(wrong)-len(after))
	before = tail(before, room)
	indent := display.Width(before)
	carets := max(1, display.Width(head(wrong, mostWrong)))
	shown := before + head(strings.TrimRight(wrong+after, " \t"), mostInAll-indent)
	return shown + "\n" + strings.Repeat(" ", indent) + strings.Repeat("^", carets)
}

// head returns the start of s, printable and cut to about the width.
func head(s string, width int) string {
	for i, r := range s {
		width -= max(1, display.Width(printable(string(r))))
		if width < 0 {
			return printable(s[:i]) + "..."
		}
	}
	return printable(s)
}

// tail returns the end of s, printable and cut to about the width.
func tail(s string, width int) string {
	for i := len(s); i > 0; {
		r, size := utf8.DecodeLastRuneInString(s[:i])
		width -= max(1, display.Width(printable(string(r))))
		if width < 0 {
			return "..." + printable(s[i:])
		}
		i -= size
	}
	return printable(s)
}

func printable(s string) string { return display.Printable(strings.ReplaceAll(s, "\t", " ")) }
