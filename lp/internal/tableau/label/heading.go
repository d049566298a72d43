package label

import (
	"strings"

	"github.com/alloptima/alloptima/lp/internal/scan"
)

// Role is what a heading says of its column.
type Role int

// These are the roles. In a heading of several words, the latest of them decides.
const (
	Unknown   Role = iota // The heading may name a variable.
	Filler                // It is a word of longer headings, and alone may name a variable.
	Basis                 // The column names the basic variables.
	Iteration             // It numbers the tableaux.
	Numbering             // It numbers the rows.
	RHS                   // It is the right-hand side.
	BasicCost             // It holds the costs of the basic variables.
	Remark                // It holds ratios or remarks.
)

var roles = scan.NewGlossary(map[string]Role{
	"basic variable variables var vars of in the per unit right hand min minimum test current": Filler,
	"product program programme coefficient coefficients coeff coef profit cost optimal":        Filler,
	"b xb yb bi number": Filler,

	"basis bv bvs basicvariable basicvariables basicvar mix solutionmix productmix": Basis,

	"iteration iter itr step":       Iteration,
	"row eq eqn equation no # eqno": Numbering,

	"rhs righthandside rightside side solution sol soln value values quantity qty": RHS,
	"constant constants const bbar b̄ rhsb bxb xbb":                                RHS,

	"cb cj cbi cbv ci profitperunit costperunit unitprofit unitcost": BasicCost,

	"ratio ratios minratio ratiotest theta θ θi quotient quotients replacement exchange": Remark,
	"operation operations rowoperation rowoperations":                                    Remark,
})

// Heading returns the role of a heading. One of several words has a role only
// if all of them belong in headings, so that "Side table" stays a variable.
func Heading(s string) Role {
	if role, ok := roles()[shortKey(s)]; ok {
		return role
	}
	role := Unknown
	for word := range strings.FieldsSeq(s) {
		part := roles()[shortKey(word)]
		if isQuotient(word) {
			part = Remark
		}
		if part == Unknown && shortKey(word) != "" {
			return Unknown
		}
		role = max(role, part)
	}
	return role
}

// isQuotient recognises the heading of a ratio column such as XB/x2.
func isQuotient(word string) bool {
	top, _, divides := strings.Cut(word, "/")
	return divides && Is(top, "b", "bi", "xb", "xbi", "rhs", "solution")
}

// MayBeRHS reports whether s heads the right-hand side in some books, and a
// variable or the basis in others.
func MayBeRHS(s string) bool {
	return s == "=" || s == "1" || s == "-1" || Is(s, "b", "bi", "xb", "p0", "a0")
}

// IsCounted reports whether a number after the word belongs to it, as in "Row 0" or "Table 2".
func IsCounted(word string) bool {
	return Is(word, "row", "eq", "eqn", "equation", "constraint") || IsSection(word)
}

// IsSection reports whether a word begins the title of one tableau among several.
func IsSection(word string) bool {
	return Is(word, "iteration", "iter", "step", "table", "tableau", "phase", "dictionary")
}

// IsOfProse reports whether a word belongs in a title or a remark, and not in a header.
func IsOfProse(word string) bool {
	return word == "+" || strings.ContainsAny(word, "<>") && Heading(word) == Unknown ||
		Is(word, "enter", "enters", "entering", "leave", "leaves", "leaving", "departing", "out", "pivot", "tableau",
			"simplex", "is", "and", "for", "with", "after", "final", "initial", "problem", "example")
}
