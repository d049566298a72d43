package algebra

import (
	"errors"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/plain"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

var (
	senseWord  = scan.NewPattern(`(?i)(?:\b|_)(?:max|min)(?:imi[sz]\w+|imum|_?z)?\b|\bz(?:max|min)\b|subject to|\bs\.t\.`)
	subjectTo  = scan.NewPattern(`(?i)subject to|such that|\bs\.t\b`)
	inequality = scan.NewPattern(`[\pL\d)] *(?:[<>]=?|=[<>]) *[-+$\d.]`)

	// No tool writes "max z =", a list of variables, or "urs".
	strongSign = scan.NewPattern(`(?im)\A(?:max|min)\w*[.:]?\s+\pL[\w']*(?:\([\w, ]*\))? *=|^(?:\pL\w*, *)+\pL\w* *[<>]=? *0[.,]?$|\w (?:urs|unrestricted)\b`)

	// These could be parts of names in CPLEX LP: a sentence's punctuation, a
	// division, a product with parentheses, a label after a row, and xij >= 0.
	weakSign     = scan.NewPattern(`(?m)[\pL\d][.,;]$|[\w)]/\d|\d +\(\pL[^()]*\)$|^\pL_?(?:i|j|ij) *>= *0|[+-] *\d+e\d+ *[-+<>=]`)
	abbreviation = scan.NewPattern(`(?i)\b(?:s\.t|st|max|min)\.`)

	semicolonLine = scan.NewPattern(`(?m);\s*(?:$|//|/\*|!)`)

	toolComment = scan.NewPattern(`\A\s*\\(?:[ *\\\n]|Problem|ENCODING)`)
	toolOpening = scan.NewPattern(`(?i)\A(?:max|min)\w*\n(?:[^\s:]+ ?:|(?s:.*)\n(?:subject to|st|s\.t\.)\n[^\s:]+ ?:)`)
)

// headOf returns the first lines, each cut to a length that bounds the cost of a test.
func headOf(in *format.Input) string {
	const longest = 300
	var head strings.Builder
	for _, line := range in.Head {
		if len(line) > longest {
			line = line[:longest] + " +"
		}
		head.WriteString(line + "\n")
	}
	return head.String()
}

func hasStrongSign(in *format.Input) bool { return strongSign().MatchString(headOf(in)) }

func hasWeakSign(in *format.Input) bool {
	return in.Typeset || weakSign().MatchString(abbreviation().ReplaceAllString(headOf(in), ""))
}

// hasToolShape reports whether the text is laid out as programs write CPLEX LP:
// after a comment, or with its keywords on lines of their own and its rows named.
func hasToolShape(in *format.Input) bool {
	return toolComment().MatchString(in.Text) || toolOpening().MatchString(headOf(in))
}

// mayBeCutShort reports whether a text without End could be the start of a CPLEX LP file.
func mayBeCutShort(in *format.Input) bool {
	switch {
	case hasStrongSign(in), in.Typeset && !in.HasLine("bounds"):
		return false
	case toolComment().MatchString(in.Text):
		return true
	case hasToolShape(in):
		return !in.HasExtension(".txt", ".md", ".tex")
	}
	return in.HasExtension(".lp") && !hasWeakSign(in)
}

// statesModel reports whether the text has an objective or "subject to", and a constraint.
func statesModel(in *format.Input) bool {
	head := plain.Head(in.Text)
	hasRelation := func(line plain.Line) bool { return strings.ContainsAny(line.Text, "<>=") }
	hasSense := func(line plain.Line) bool { return senseWord().MatchString(line.Text) }
	if !slices.ContainsFunc(head, hasRelation) || !slices.ContainsFunc(head, hasSense) {
		return false
	}
	isMarkup := strings.HasPrefix(strings.TrimSpace(in.Text), "<?xml")
	return !isMarkup && (in.HasLine("end") || !mayBeCutShort(in))
}

// isOnlyModel reports whether the whole of a short text reads as an objective and
// constraints, which no table does. Texts that end as a solver's do are left to weaker signs.
func isOnlyModel(in *format.Input) bool {
	const longest = 1 << 16
	if len(in.Text) > longest || scan.EndsInLine(in.Text, "end", "endata") || !statesModel(in) {
		return false
	}
	if strings.Contains(in.Text, ";") && semicolonLine().MatchString(in.Text) {
		return false
	}
	d, err := readDocument(in)
	hasKeyword := subjectTo().MatchString(in.Text) // Without it, equations are a tableau's.
	isRow := func(s statement) bool { return (hasKeyword || s.hasInequality()) && s.subject() == nil }
	return err == nil && d.objective != nil && !d.ended && slices.ContainsFunc(d.statements, isRow)
}

func hasInequalities(in *format.Input) bool {
	isRow := func(line plain.Line) bool { return inequality().MatchString(line.Text) }
	return slices.ContainsFunc(plain.Head(in.Text), isRow) && !mayBeCutShort(in)
}

// IsTyped decides on a text that begins and ends as CPLEX LP does. It is typed if
// it holds something that CPLEX would refuse. The function isLP tells whether
// the reader of CPLEX LP, which is more lenient, accepts it.
func IsTyped(in *format.Input, isLP func() bool) bool {
	const longestTried = 1 << 20 // A longer text is read only once.
	isTool := hasToolShape(in) || in.HasLine("bounds", "general", "generals", "binary", "binaries")
	hasSign := hasStrongSign(in) || hasWeakSign(in)
	if len(in.Text) > longestTried {
		return hasStrongSign(in) && !isTool
	}
	if !hasSign && (isTool || in.HasExtension(".lp")) || !statesModel(in) {
		return false
	}
	if !isLP() {
		_, err := read(in)
		return err == nil || hasStrongSign(in) || hasSign && !isTool && !in.HasExtension(".lp")
	}
	if !hasSign || in.HasLine("bounds") || isTool && !hasStrongSign(in) {
		return false
	}
	_, err := read(in)
	return err == nil || errors.Is(err, fault.ErrUnsupported)
}
