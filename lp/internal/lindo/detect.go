package lindo

import (
	"strings"

	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/scan"
	"github.com/alloptima/alloptima/lp/internal/syntax"
)

var extensions = []string{".ltx", ".lindo"}

// Format describes LINDO.
var Format = format.Format{
	Name:       "lindo",
	Title:      "LINDO",
	Extensions: extensions,
	Signs:      format.Signs{format.Structure: isLINDO},
	Read:       read,
}

// isLINDO tells LINDO from CPLEX LP and from a textbook's algebra, which all
// begin alike. It takes something that only LINDO has.
func isLINDO(in *format.Input) bool {
	at := syntax.NewLexer(in.Text, dialect)
	hasTitle := at.Is("title")
	if hasTitle {
		readLine(&at)
	}
	at.Skip("bat")
	_, hasSense := at.Sense()
	next := at.Next()
	isOtherFormat := next.Kind == syntax.Relation || next.Kind == syntax.Name && next.Next().Text == ":" // "MAX =", "max obj:"
	if !hasSense || isOtherFormat {
		return false
	}
	marks := findMarks(in.Text)
	if marks.command {
		return true
	}
	named := in.HasExtension(extensions...)
	hasOwnMark := marks.comment || marks.end && (hasTitle || marks.label || variesCase(in))
	if !named && !hasOwnMark {
		return false
	}
	// Text that only resembles LINDO is left to the readers of typed algebra.
	_, err := read(in)
	return err == nil || named && !marks.end || marks.end && marks.comment
}

// variesCase reports whether a short text without CPLEX's marks spells a name
// in two letter cases, though never in one line. It then means one variable.
func variesCase(in *format.Input) bool {
	const longest = 1 << 16
	if len(in.Text) > longest || in.Typeset || in.HasExtension(".lp") || strings.ContainsAny(in.Text, `:\`) {
		return false
	}
	type use struct {
		spelling string
		line     int
	}
	lastUses := map[string]use{}
	varies := false
	for at := syntax.NewLexer(in.Text, dialect); at.Kind != syntax.EOF; at.Advance() {
		if at.Kind != syntax.Name {
			continue
		}
		key := strings.ToUpper(at.Text)
		last, isKnown := lastUses[key]
		differs := isKnown && last.spelling != at.Text
		if differs && last.line == at.Line {
			return false
		}
		varies = varies || differs
		lastUses[key] = use{at.Text, at.Line}
	}
	return varies
}

// marks tells which of LINDO's habits a text has.
type marks struct {
	comment bool // a ! that begins a line or follows a blank
	label   bool // a line that begins like "2)"
	end     bool
	command bool // after END
}

func findMarks(text string) (m marks) {
	for _, line := range scan.Lines(text) {
		line, _, _ = strings.Cut(line, `\`) // CPLEX's comments may hold anything.
		code, comment, hasComment := strings.Cut(line, "!")
		code = strings.TrimLeft(code, " \t")
		standsApart := code == "" || scan.IsBlank(code[len(code)-1])
		m.comment = m.comment || hasComment && standsApart && !strings.HasPrefix(comment, "=")

		word, rest := scan.CutField(code)
		m.label = m.label || strings.Contains(word, ")") && !strings.Contains(word, "(")
		if m.end && isCommand(word) && strings.TrimSpace(rest) != "" {
			m.command = true
		}
		// In CPLEX LP, a variable may be called end, so only the last one counts.
		if scan.OneOf(word, "end") {
			m.end = true
			next, _ := scan.CutField(rest)
			m.command = isCommand(next)
		}
	}
	return m
}

func isCommand(word string) bool {
	return scan.OneOf(word, "free", "gin", "int", "inte", "integer", "slb", "sub", "qcp")
}
