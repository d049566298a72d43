package linear

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// Kind is the kind of a token.
type Kind uint8

// These are the kinds.
const (
	End Kind = iota // There are no more tokens.
	Name
	Number
	Sign
	Relation
	Mark // This is any other character, or one of "...", "->", "!=" and "**".
)

// Token is a word, a number or a symbol.
type Token struct {
	Text   string
	Line   int
	Kind   Kind
	Spaced bool // A blank or the start of the line comes before it.
	First  bool // It is the first of its line.
}

// Direction returns -1, 0 or +1 for the relations <=, = and >=.
func (t Token) Direction() int { return strings.Count(t.Text, ">") - strings.Count(t.Text, "<") }

// At returns tokens[i], or an End token if there is none.
func At(tokens []Token, i int) Token {
	if i < 0 || i >= len(tokens) {
		return Token{}
	}
	return tokens[i]
}

// Spell writes tokens as they were typed, but for the width of blanks.
func Spell(tokens []Token) string {
	var s strings.Builder
	for i, t := range tokens {
		if t.Spaced && i > 0 {
			s.WriteByte(' ')
		}
		s.WriteString(t.Text)
	}
	return s.String()
}

var (
	relation  = scan.NewPattern(`^(?:[<>] ?=|=[<>=]|[<>=])`)
	longMark  = scan.NewPattern(`^(?:\.(?: ?\.)+|-{1,9}>|!=|<>|\*\*)`)
	rupees    = scan.NewPattern(`^Rs(?:\. ?| )\d`)
	subscript = scan.NewPattern(`^(?:\[[\pL\d_, +-]{1,40}\]|\((?:\d{1,9}|\pL)(?:, ?(?:\d{1,9}|\pL)){0,5}\))`)
	// A number may go on after a blank with a fraction, or with groups of three digits.
	numberTail = scan.NewPattern(`^(?: \d{1,9}/\d{1,9}|(?: \d{3})+(?:[.,]\d+)?)`)
	// In x<=4,2y<=12 the comma ends a row.
	nextRow = scan.NewPattern(`^[\d.]+,\d+\pL[^,;<>= ]{0,200}[<>=]`)
)

// Tokens cuts a line of plain text into tokens, leaving out signs of currency.
// The 2e2 that may be a number or a term is one Number, on which a [Parser] decides.
func Tokens(text string, line int) []Token {
	var tokens []Token
	spaced := true
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == ' ' || r == '\t':
			spaced = true
		case unicode.Is(unicode.Sc, r):
		case r == 'R' && rupees().MatchString(text):
			size = len("Rs.")
		default:
			t := Token{Line: line, Spaced: spaced, First: tokens == nil}
			t.Kind, size = measure(text, tokens)
			t.Text = text[:size]
			tokens = append(tokens, t)
			spaced = false
		}
		text = text[size:]
	}
	return tokens
}

// measure returns the kind and the length of the token that s begins with.
func measure(s string, before []Token) (Kind, int) {
	r, size := utf8.DecodeRuneInString(s)
	last := At(before, len(before)-1)
	endsWord := r == '.' && (last.Kind == Name || last.Kind == Number) && len(last.Text) == 1 && At(before, len(before)-2).Text == "."
	switch {
	case unicode.IsLetter(r):
		return Name, nameLength(s)
	case numeral.DecimalLength(s, "") > 0 && !endsWord: // The point in s.t.2x is no decimal point.
		mayEndRow := last.Kind == Relation && At(before, len(before)-2).Kind == Name
		if mayEndRow && nextRow().MatchString(s) {
			return Number, strings.IndexByte(s, ',')
		}
		return Number, numberLength(s)
	case strings.ContainsRune(".-!<*", r) && longMark().MatchString(s):
		return Mark, len(longMark().FindString(s))
	case r == '+' || r == '-':
		return Sign, 1
	case r == '<' || r == '>' || r == '=':
		return Relation, len(relation().FindString(s))
	}
	return Mark, size
}

func nameLength(s string) int {
	end := 0
	for end < len(s) {
		r, size := utf8.DecodeRuneInString(s[end:])
		isSuffix := strings.ContainsRune("_'⁺⁻", r)
		if r == '[' || r == '(' {
			size = len(subscript().FindString(s[end:]))
		} else if !isSuffix && !unicode.In(r, unicode.L, unicode.Nd, unicode.M) {
			size = 0
		}
		if size == 0 {
			break
		}
		end += size
	}
	return end
}

func numberLength(s string) int {
	end := scan.SkipDigits(s, 0)
	for end+1 < len(s) && strings.IndexByte(".,'", s[end]) >= 0 && scan.IsDigit(s[end+1]) {
		end = scan.SkipDigits(s, end+1)
	}
	isWhole := end == scan.SkipDigits(s, 0)
	r, size := utf8.DecodeRuneInString(s[end:])
	switch {
	case numeral.IsVulgarFraction(r):
		end += size
	case r == 'e' || r == 'E':
		end += numeral.DecimalLength(s[end-1:], "eE") - 1
	case r == ' ' && isWhole && end+1 < len(s) && scan.IsDigit(s[end+1]):
		longer := end + len(numberTail().FindString(s[end:]))
		if scan.SkipDigits(s, longer) == longer && numeral.IsTyped(s[:longer]) {
			end = longer
		}
	}
	if strings.HasPrefix(s[end:], "%") {
		end++
	}
	return end
}
