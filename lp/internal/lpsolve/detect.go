package lpsolve

import (
	"strings"

	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/scan"
	"github.com/alloptima/alloptima/lp/internal/syntax"
)

// Format describes lp_solve's LP format.
var Format = format.Format{
	Name:  "lp_solve",
	Title: "lp_solve's LP format",
	Signs: format.Signs{format.Structure: isLPSolve, format.Opening: opensWithBlockComment, format.Keyword: opensWithComment},
	Read:  read,
}

func opensWithBlockComment(in *format.Input) bool {
	return strings.HasPrefix(strings.TrimSpace(in.Text), "/*")
}

func opensWithComment(in *format.Input) bool {
	return opensWithBlockComment(in) || strings.HasPrefix(strings.TrimSpace(in.Text), "//")
}

// isLPSolve looks for an objective that ends in a semicolon, and for none of
// the habits of a textbook after it.
func isLPSolve(in *format.Input) bool {
	if !strings.Contains(in.Text, ";") || endsAsCPLEX(in.Text) {
		return false
	}
	at := syntax.NewLexer(in.Text, dialect)
	_, hasSense := at.Sense()
	if hasSense {
		at.Advance()
		if !at.Skip(":") {
			return false
		}
	}
	for at.Kind == syntax.Name || at.Kind == syntax.Number || at.Kind == syntax.Sign || at.Is("*", "/") {
		at.Advance()
	}
	if !at.Is(";") || isTyped(at) {
		return false
	}
	if hasSense || opensWithComment(in) {
		return true
	}
	// A bare sum could also be the first cell of a table.
	_, err := read(in)
	return err == nil && strings.ContainsAny(in.Text, "<=>")
}

// endsAsCPLEX reports whether the last line is End.
func endsAsCPLEX(text string) bool {
	body := strings.TrimSpace(text)
	lastLine := body[strings.LastIndexAny(body, ";\n")+1:]
	return scan.OneOf(strings.TrimSpace(lastLine), "end")
}

// isTyped reports whether the first statements after the semicolon at have
// what lp_solve lacks: a heading, End, parentheses, or a list before a relation.
func isTyped(at syntax.Lexer) bool {
	for range format.HeadLines {
		at.Advance()
		if opensSection(at) {
			return false
		}
		if isHeading(at) {
			return true
		}
		hasRelation := false
		for ; !at.Is(";"); at.Advance() {
			switch {
			case at.Kind == syntax.EOF:
				return false
			case at.Kind == syntax.Relation:
				hasRelation = true
			case at.Is(",", "("), at.First && !at.Is("st") && isHeading(at):
				return true
			}
		}
		if !hasRelation {
			return true
		}
	}
	return false
}

// isHeading reports whether the word here is one of a textbook or of CPLEX LP,
// and is not used as the name of a variable or a row.
func isHeading(at syntax.Lexer) bool {
	if !at.Is("subject", "such", "st", "s.t.", "s.t", "st.", "constraints", "bounds", "where", "with", "and", "end") {
		return false
	}
	next := at.Next()
	if next.Is(":") {
		return next.Next().First || at.Is("s.t.", "s.t", "st.")
	}
	if at.Is("st", "s.t.", "s.t", "st.") {
		return next.Kind != syntax.Relation
	}
	return next.First || next.Kind == syntax.Name || next.Kind == syntax.Number || next.Is(";")
}
