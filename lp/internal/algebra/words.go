package algebra

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alloptima/alloptima/lp/internal/linear"
	"github.com/alloptima/alloptima/lp/internal/names"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// tokens is a line, or the rest of one.
type tokens []linear.Token

func (ts tokens) at(i int) linear.Token { return linear.At(ts, i) }

// is reports whether token i is one of the ASCII words or marks, in any letter case.
func (ts tokens) is(i int, words ...string) bool { return scan.OneOf(ts.at(i).Text, words...) }

func (ts tokens) has(test func(linear.Token) bool) bool { return slices.ContainsFunc(ts, test) }

// near returns the tokens that a look ahead may examine. Its bound keeps reading linear.
func (ts tokens) near() tokens { return ts[:min(len(ts), 80)] }

// group returns the length of the bracketed group that ts begins with, or 0.
func (ts tokens) group() int {
	if !ts.is(0, "(", "[") {
		return 0
	}
	open := 0
	for i := range ts.near() {
		if ts.is(i, "(", "[") {
			open++
		} else if ts.is(i, ")", "]") {
			open--
		}
		if open == 0 {
			return i + 1
		}
	}
	return 0
}

// subjectTo returns the length of the "subject to" that ts begins with, or 0.
func (ts tokens) subjectTo() int {
	switch {
	case ts.is(0, "subject", "subjected", "such", "so") && ts.is(1, "to", "that"):
		return 2
	case ts.is(0, "s", "sub", "subj") && ts.is(1, ".", "/") && ts.is(2, "t", "to", "a", "c"): // Spanish has s.a., and French s.c.
		if ts.is(3, ".") && ts.is(4, "c") && ts.is(5, ".") && !ts[4].Spaced {
			return 5
		}
		return 3
	case ts.is(0, "st", "stc", "subjectto", "subject") && !isRelation(ts.at(1)):
		return 1
	}
	return 0
}

// clause returns the tokens before the first comma, semicolon, "and" or "subject to".
func (ts tokens) clause() tokens {
	for i := range ts {
		if ts.is(i, ",", ";", "and") || ts[i:].subjectTo() > 0 {
			return ts[:i]
		}
	}
	return ts
}

func isRelation(t linear.Token) bool   { return t.Kind == linear.Relation }
func isInequality(t linear.Token) bool { return isRelation(t) && t.Direction() != 0 }
func isNumber(t linear.Token) bool     { return t.Kind == linear.Number }
func isName(t linear.Token) bool       { return t.Kind == linear.Name }
func isSign(t linear.Token) bool       { return t.Kind == linear.Sign }

// isSense reports whether t asks for a maximum or a minimum.
func isSense(t linear.Token) bool {
	text := t.Text
	if len(text) < 3 || !scan.OneOf(text[:3], "max", "min") {
		return false
	}
	return scan.OneOf(text[3:], "", "imize", "imise", "imum", "imizes", "imises", "imized", "imised", "imizing", "imising", "imizar",
		"imiser", "imiere", "imieren", "imizzare")
}

func isMaximum(t linear.Token) bool { return scan.OneOf(t.Text[:3], "max") }

// isConnective reports whether t is a word that may stand between statements and adds nothing.
func isConnective(t linear.Token) bool {
	return scan.OneOf(t.Text, "and", "with", "where", "also", "the", "following", "given", "under", "satisfying",
		"constraint", "constraints", "restriction", "restrictions", "condition", "conditions", "bounds")
}

// isCondition reports whether t makes what follows something less than a constraint.
func isCondition(t linear.Token) bool {
	return scan.OneOf(t.Text, "if", "or", "either", "unless", "not", "when", "whether", "suppose", "what", "show", "prove",
		"add", "adding", "added", "drop", "remove", "replace", "change", "then", "except", "without", "instead", "otherwise",
		"hint", "check", "verify")
}

// isAnswerWord reports whether t tells that the model is over and its solution follows.
func isAnswerWord(t linear.Token) bool {
	return scan.OneOf(t.Text, "solution", "solutions", "sol", "answer", "answers", "ans", "optimal", "optimum", "result")
}

// isMagnitude reports whether t would change the number before it.
func isMagnitude(t linear.Token) bool {
	return scan.OneOf(strings.TrimSuffix(t.Text, "s"), "hundred", "thousand", "million", "billion", "lakh", "crore",
		"dozen", "percent", "time", "mn", "bn")
}

// signLabel matches the labels that books put on the signs of variables.
var signLabel = scan.NewPattern(`(?i)neg|posit|\bsigns?\b|\bbounds?\b|^nn|trivial`)

// vocabulary holds the keys of the names that the text uses as variables. It
// tells the "y" of "x <= 4 y" from the "hours" of "x <= 4 hours".
type vocabulary map[string]bool

// learn adds the names that stand in arithmetic or beside an inequality.
func (v vocabulary) learn(ts tokens) {
	if !ts.has(isRelation) && !ts.has(isSign) && !ts.has(isSense) {
		return // The 2b of "Problem 2b" is no term.
	}
	for i, t := range ts {
		if !isName(t) || isSense(t) {
			continue
		}
		before, after := ts.at(i-1), ts.at(i+1)
		inLaterTerm := isNumber(before) && isSign(ts.at(i-2)) && i > 2 && !isRelation(ts[i-3])
		hasCoefficient := isNumber(before) && !t.Spaced && !isRelation(ts.at(i-2)) || inLaterTerm || before.Text == "*"
		inSum := isSign(before) && !ts.isHyphen(i-1) || isSign(after) && !ts.isHyphen(i+1)
		inList := after.Text == "," && !isLetters(t)
		isCompared := isInequality(after) || isRelation(after) && isNumber(before)
		isKeyword := isConnective(t) || ts[i:].subjectTo() > 0 || ts.is(i, "to", "that", "variables", "all", "inf", "infinity")
		if (hasCoefficient || inSum || inList || isCompared) && !isKeyword {
			v[names.Key(t.Text)] = true
		}
	}
}

// isHyphen reports whether token i joins two words, as in "right-hand", or sets off a remark.
func (ts tokens) isHyphen(i int) bool {
	return ts.is(i, "-") && isLetters(ts.at(i-1)) && isLetters(ts.at(i+1)) && !ts[i].Spaced && !ts[i+1].Spaced
}

// isLetters reports whether t could be a word of a sentence.
func isLetters(t linear.Token) bool {
	isOther := func(r rune) bool { return !unicode.IsLetter(r) && r != '\'' }
	return isName(t) && utf8.RuneCountInString(strings.TrimRight(t.Text, "'")) > 1 && !strings.ContainsFunc(t.Text, isOther)
}

func (v vocabulary) isVariable(t linear.Token) bool { return isName(t) && v[names.Key(t.Text)] }

// isWord reports whether t is a word of a sentence and no variable.
func (v vocabulary) isWord(t linear.Token) bool { return isLetters(t) && !v.isVariable(t) }

// countWords counts the words outside brackets, apart from those of the grammar.
func (v vocabulary) countWords(ts tokens) (n int) {
	for i := 0; i < len(ts); i++ {
		skipped := max(ts[i:].group(), ts[i:].subjectTo())
		if skipped > 0 {
			i += skipped - 1
		} else if v.isWord(ts[i]) && !isSense(ts[i]) && !isConnective(ts[i]) {
			n++
		}
	}
	return n
}

// hasArithmetic reports whether a variable is added to something or has a coefficient.
func (v vocabulary) hasArithmetic(ts tokens) bool {
	for i, t := range ts {
		hasCoefficient := isNumber(ts.at(i-1)) && !t.Spaced
		inSum := ts.is(i-1, "+") || ts.is(i+1, "+") || !isLetters(t) && (ts.is(i-1, "-") || ts.is(i+1, "-"))
		if (hasCoefficient || inSum) && v.isVariable(t) {
			return true
		}
	}
	return false
}
