package cplex

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

type tokenKind uint8

const (
	tokenEOF tokenKind = iota
	tokenName
	tokenNumber
	tokenSign
	tokenRelation
	tokenTimes
	tokenSlash
	tokenColon
	tokenSeparator // comma or semicolon
	tokenOther
)

// lexer is a position in CPLEX LP text, with the token that starts there. It
// is a value: a copy looks ahead.
type lexer struct {
	source   string
	text     string // the token
	end      int    // the offset after it
	line     int
	kind     tokenKind
	first    bool // no token precedes it on its line
	indented bool // a blank precedes it
	writer   writer
}

func newLexer(source string) lexer { return newWriterLexer(source, findWriter(source)) }

func newWriterLexer(source string, w writer) lexer {
	l := lexer{source: source, line: 1, writer: w}
	l.advance()
	l.first = true
	return l
}

func (l lexer) next() lexer {
	l.advance()
	return l
}

func (l *lexer) advance() {
	s, i, line := l.source, l.end, l.line
	for ; i < len(s); i++ {
		if s[i] == '\\' {
			for i+1 < len(s) && s[i+1] != '\n' {
				i++
			}
		} else if s[i] == '\n' {
			line++
		} else if !scan.IsBlank(s[i]) {
			break
		}
	}
	if i == len(s) {
		l.kind = tokenEOF
		l.text = ""
		l.end = i
		l.first = true
		return
	}
	kind, size := scanToken(s[i:])
	if l.writer != unknownWriter {
		if n := l.writer.nameLength(s[i:], kind, i > l.end); n > 0 {
			kind, size = tokenName, n
		}
	}
	l.kind = kind
	l.text = s[i : i+size]
	l.end = i + size
	l.first = line > l.line
	l.indented = i > 0 && scan.IsBlank(s[i-1])
	l.line = line
}

func scanToken(s string) (tokenKind, int) {
	if n := numeral.DecimalLength(s, "eE"); n > 0 {
		return tokenNumber, n
	}
	r, size := utf8.DecodeRuneInString(s)
	switch r {
	case '+', '-':
		if strings.HasPrefix(s, "->") {
			return tokenOther, 2
		}
		return tokenSign, 1
	case '<', '>', '=':
		if strings.HasPrefix(s, "<->") {
			return tokenOther, 3
		}
		if len(s) > 1 && (s[1] == '=' || r == '=' && (s[1] == '<' || s[1] == '>')) {
			return tokenRelation, 2
		}
		return tokenRelation, 1
	case '*', '×', '·', '⋅', '∗':
		return tokenTimes, size
	case '/':
		return tokenSlash, 1
	case ':':
		return tokenColon, 1
	case ',', ';':
		return tokenSeparator, 1
	}
	if strings.HasPrefix(s, "!=") {
		return tokenOther, 2
	}
	if strings.ContainsRune("()[].", r) || !isNameRune(r) {
		return tokenOther, size
	}
	return tokenName, nameLength(s)
}

func isNameRune(r rune) bool {
	if r >= utf8.RuneSelf {
		return r != '·' && !unicode.In(r, unicode.Sm, unicode.No, unicode.Pd)
	}
	switch r {
	case ' ', '\t', '\n', '\\', '+', '-', '*', '^', '<', '>', '=', ':':
		return false
	}
	return true
}

// nameLength measures the name that s begins with.
func nameLength(s string) int {
	i := 0
	for i < len(s) {
		r, size := utf8.DecodeRuneInString(s[i:])
		if r == '[' || r == '(' {
			size = max(1, subscriptLength(s[i:]))
		} else if !isNameRune(r) || r == '!' && strings.HasPrefix(s[i:], "!=") {
			break
		}
		i += size
	}
	return len(strings.TrimRight(s[:i], ",;"))
}

// subscriptLength measures a bracketed subscript such as [New York,-1], which
// may hold characters that would otherwise end a name. It is 0 if there is none.
func subscriptLength(s string) int {
	const longest = 255
	for i := 1; i < min(len(s), longest); i++ {
		switch s[i] {
		case ']', ')':
			return i + 1
		case '\n', '\t', '\\', '<', '>', '=', '^', '*', '[', '(':
			return 0
		case '+', '-':
			if scan.IsBlank(s[i-1]) && s[i-2] != ',' { // arithmetic, as in a(x + y)
				return 0
			}
		}
	}
	return 0
}

// place puts a fault at the token.
func (l lexer) place(e *fault.Error) *fault.Error { return e.AtOffset(l.text, l.end-len(l.text)) }

// direction returns -1, 0 or +1 for the relations <=, = and >=.
func (l lexer) direction() int {
	return strings.Count(l.text, ">") - strings.Count(l.text, "<")
}

// label returns the row name that starts here, if any, and the position after
// its colon. A row name may be spelled more freely than a variable's: 1, max-load.
func (l lexer) label() (name string, after lexer, ok bool) {
	if l.kind != tokenName && l.kind != tokenNumber && l.kind != tokenOther {
		return "", l, false
	}
	const longest = 255
	s, end := l.source, l.end
	for end < len(s) && end < l.end+longest && strings.IndexByte(" \t\n\\:<>=+", s[end]) < 0 {
		end++
	}
	if start := l.end - len(l.text); l.writer == gurobi && l.first {
		end = max(end, start+gurobiLabel(s[start:]))
	}
	colon := scan.SkipBlanks(s, end)
	if colon == len(s) || s[colon] != ':' {
		return "", l, false
	}
	after = l
	after.end = colon + 1
	return s[l.end-len(l.text) : end], after.next(), true
}

type section uint8

const (
	noSection section = iota
	sectionMinimize
	sectionMaximize
	sectionRows
	sectionBounds
	sectionIntegers
	sectionBinaries
	sectionEnd
	sectionSemi
	sectionSOS
	sectionCuts
	sectionGeneralRows
	sectionPiecewise
	sectionScenarios
)

// keyword returns the section that the words here would open, and the position
// after them. Whether they are a name instead is for the parser to judge.
func (l lexer) keyword() (section, lexer) {
	const longest = len("semi-continuous")
	if l.kind != tokenName || len(l.text) > longest {
		return noSection, l
	}
	word := strings.ToLower(l.text)
	pair := func(second ...string) bool {
		if n := l.next(); !n.first && scan.OneOf(n.text, second...) {
			l = n
			return true
		}
		return false
	}
	s := noSection
	switch word {
	case "min", "minimize", "minimise", "minimum", "min.":
		s = sectionMinimize
	case "max", "maximize", "maximise", "maximum", "max.":
		s = sectionMaximize
	case "st", "s.t.", "st.", "s.t", "subjectto", "suchthat":
		s = sectionRows
	case "subject", "such", "lazy":
		if pair("to", "that", "constraints") {
			s = sectionRows
		}
		if word == "lazy" && l.next().next().first { // Gurobi adds how lazy they are.
			pair("1", "2", "3")
		}
	case "bound", "bounds":
		s = sectionBounds
	case "gen", "gens", "general", "generals", "int", "ints", "integer", "integers":
		s = sectionIntegers
		if word == "general" && pair("constraints", "constraint") {
			s = sectionGeneralRows
		}
	case "bin", "bins", "binary", "binaries":
		s = sectionBinaries
	case "end":
		s = sectionEnd
	case "semi", "semis":
		s = sectionSemi
		if pair("-") && !pair("continuous", "integer") {
			s = noSection
		}
	case "semi-continuous", "semi-integer", "semicontinuous", "s.c.", "s.i.":
		s = sectionSemi
	case "sos", "sos1", "sos2":
		s = sectionSOS
	case "user":
		if pair("cuts") {
			s = sectionCuts
		}
	case "gencons":
		s = sectionGeneralRows
	case "pwl", "pwlobj":
		s = sectionPiecewise
	case "scenario":
		s = sectionScenarios
	}
	if s == noSection {
		return s, l
	}
	return s, l.next()
}

// opensModel reports whether the words here can begin a CPLEX LP file.
func (l lexer) opensModel() bool {
	s, _ := l.keyword()
	return s == sectionMinimize || s == sectionMaximize || s == sectionRows
}
