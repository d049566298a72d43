package lingo

import (
	"strings"

	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/syntax"
)

var extensions = []string{".lng", ".lingo"}

// Format describes LINGO without sets.
var Format = format.Format{
	Name:       "lingo",
	Title:      "LINGO",
	Extensions: extensions,
	Signs:      format.Signs{format.Structure: isLINGO},
	Read:       read,
}

// isLINGO looks among the first statements for "MAX =" or "MIN =", and for
// something that only LINGO has. Without the latter, the text is LINGO only if
// it keeps all of LINGO's rules; otherwise it is a textbook's algebra.
func isLINGO(in *format.Input) bool {
	if !strings.Contains(in.Text, ";") {
		return false
	}
	const mostTokens = 100 * format.HeadLines
	hasObjective, hasFunction, hasSets := false, false, false
	at := syntax.NewLexer(in.Text, dialect)
	opensModel := at.Is("model") && at.Next().Text == ":"
	for n := 0; n < mostTokens && at.Kind != syntax.EOF; n++ {
		next := at.Next()
		_, isSense := at.Sense()
		hasObjective = hasObjective || isSense && next.Text == "="
		hasFunction = hasFunction || at.Text == "@" && next.Is("free", "gin", "bin", "bnd", "sum", "for") && next.Next().Text == "("
		hasSets = hasSets || at.Is("endsets")
		at = next
	}
	hasComment := strings.HasPrefix(strings.TrimSpace(in.Text), "!") || strings.Contains(in.Text, "; !")
	switch {
	case hasFunction || hasSets:
		return true
	case !hasObjective:
		return opensModel && at.Kind != syntax.EOF // Long data may come first.
	case opensModel || hasComment || in.HasExtension(extensions...):
		return true
	}
	p := newParser(in)
	return p.readModel() == nil && !p.impliedProduct
}
