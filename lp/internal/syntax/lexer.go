// Package syntax holds what the readers of lp_solve, LINDO and LINGO share:
// tokens, sums of terms, and names that ignore letter case.
package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// Dialect tells how a format spells comments and names.
type Dialect struct {
	Comments  []Comment
	NameMarks string // what a name may hold after its first letter, beside letters and digits
}

// Comment is a kind of comment. One that a line break closes may also end with the file.
type Comment struct{ Open, Close string }

// Kind is the kind of a token.
type Kind uint8

// These are the kinds of token.
const (
	EOF Kind = iota
	Name
	Number
	Sign
	Relation
	Mark // any other character, or the opening of a comment that is never closed
)

// Lexer is a position in a text, with the token that starts there. It is a
// value: a copy looks ahead.
type Lexer struct {
	Text  string
	Kind  Kind
	Line  int
	First bool // no token precedes it on its line

	dialect *Dialect
	source  string
	end     int // the offset after the token
}

// NewLexer returns the first token of source.
func NewLexer(source string, dialect *Dialect) Lexer {
	l := Lexer{source: source, dialect: dialect, Line: 1}
	l.Advance()
	l.First = true
	return l
}

// Next returns the token after this one.
func (l Lexer) Next() Lexer {
	l.Advance()
	return l
}

// Advance moves to the next token.
func (l *Lexer) Advance() {
	start, unclosed := l.skipGap()
	breaks := strings.Count(l.source[l.end:start], "\n")
	size := len(unclosed)
	switch {
	case start == len(l.source):
		l.Kind = EOF
		breaks = 0 // A fault at the end belongs to the last line that has a token.
	case unclosed != "":
		l.Kind = Mark
	default:
		l.Kind, size = l.dialect.scanToken(l.source[start:])
	}
	l.First = breaks > 0 || l.Kind == EOF
	l.Line += breaks
	l.Text = l.source[start : start+size]
	l.end = start + size
	if unclosed != "" {
		l.end = len(l.source)
	}
}

// skipGap returns the offset after the blanks and comments that follow the
// token. It stops at a comment that is never closed, and returns its opening.
func (l *Lexer) skipGap() (offset int, unclosed string) {
	s, i := l.source, l.end
	for i < len(s) {
		if s[i] <= ' ' {
			i++
			continue
		}
		comment, ok := l.dialect.commentAt(s[i:])
		if !ok {
			break
		}
		_, rest, closed := strings.Cut(s[i+len(comment.Open):], comment.Close)
		if !closed && comment.Close != "\n" {
			return i, comment.Open
		}
		i = len(s) - len(rest)
	}
	return i, ""
}

func (d *Dialect) commentAt(s string) (Comment, bool) {
	for _, c := range d.Comments {
		if s[0] == c.Open[0] && strings.HasPrefix(s, c.Open) {
			return c, true
		}
	}
	return Comment{}, false
}

func (d *Dialect) scanToken(s string) (Kind, int) {
	if n := numeral.DecimalLength(s, "eE"); n > 0 {
		return Number, n
	}
	r, size := utf8.DecodeRuneInString(s)
	switch {
	case r == '+', r == '-':
		return Sign, 1
	case r == '<', r == '>', r == '=':
		if scan.OneOf(s[:min(2, len(s))], "<=", ">=", "=<", "=>", "==") {
			return Relation, 2
		}
		return Relation, 1
	case unicode.IsLetter(r), r == '_':
		return Name, d.nameLength(s)
	}
	return Mark, size
}

func (d *Dialect) nameLength(s string) int {
	for i, r := range s {
		inName := unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) || strings.ContainsRune(d.NameMarks, r)
		if !inName {
			return i
		}
		if _, opensComment := d.commentAt(s[i:]); opensComment {
			return i
		}
	}
	return len(s)
}

// Is reports whether the token is one of the words, in any letter case.
func (l *Lexer) Is(words ...string) bool { return scan.OneOf(l.Text, words...) }

// Skip moves past the token if it is one of the words, and reports whether it was.
func (l *Lexer) Skip(words ...string) bool {
	found := l.Is(words...)
	if found {
		l.Advance()
	}
	return found
}

// Rest returns the text after the token.
func (l *Lexer) Rest() string { return l.source[l.end:] }

// SkipBytes moves to the first token that follows n bytes of [Lexer.Rest].
func (l *Lexer) SkipBytes(n int) {
	l.Line += strings.Count(l.Rest()[:n], "\n")
	l.end += n
	l.Advance()
}

// Shorten makes the token end after its first n bytes.
func (l *Lexer) Shorten(n int) {
	l.end -= len(l.Text) - n
	l.Text = l.Text[:n]
}

// Signs moves past any pluses and minuses, and returns their product.
func (l *Lexer) Signs() int {
	sign := 1
	for ; l.Kind == Sign; l.Advance() {
		if l.Text == "-" {
			sign = -sign
		}
	}
	return sign
}

// Direction returns -1, 0 or +1 for the relations <=, = and >=.
func (l *Lexer) Direction() int { return strings.Count(l.Text, ">") - strings.Count(l.Text, "<") }

// Sense reports whether the token is a word for minimising or maximising, and which.
func (l *Lexer) Sense() (maximize, ok bool) {
	maximize = l.Is("max", "maximize", "maximise")
	return maximize, maximize || l.Is("min", "minimize", "minimise")
}

// Place puts a fault at the token.
func (l *Lexer) Place(e *fault.Error) *fault.Error { return e.AtOffset(l.Text, l.end-len(l.Text)) }

// Invalid reports malformed input at the token.
func (l *Lexer) Invalid(format string, args ...any) *fault.Error {
	return l.Place(fault.Invalid(l.Line, format, args...))
}

// Unsupported refuses a feature that begins at the token.
func (l *Lexer) Unsupported(feature string) *fault.Error {
	return l.Place(fault.Unsupported(l.Line, feature))
}

// Unexpected reports the token, where the grammar wants something else.
func (l *Lexer) Unexpected(want string) *fault.Error {
	if l.Kind == EOF {
		return l.Invalid("the file ends where %s should follow, so it may be truncated", want)
	}
	if comment, ok := l.dialect.commentAt(l.Text); ok {
		return l.Invalid("the comment never ends, so the file may be truncated").Advise("end it with " + comment.Close)
	}
	return l.Invalid("expected %s, but found %s", want, fault.Quote(l.Text))
}
