package sheet

import (
	"strings"
	"unicode"

	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// A kind is what a cell holds.
type kind uint8

const (
	blank kind = iota
	words
	number
	dash     // It stands for 0 among coefficients, and for no route among costs.
	formula  // It is a formula without its value, or an error such as #REF!.
	relation // A number may follow in the same cell.
)

type cell struct {
	text string
	line int
	kind kind
}

func newCell(text string, line int) cell {
	text = strings.TrimSpace(text)
	if isAccountingZero(text) {
		text = "0"
	}
	return cell{text, line, kindOf(text)}
}

func kindOf(text string) kind {
	_, side, isRelation := cutRelation(text)
	switch {
	case text == "":
		return blank
	case isRelation && (side == "" || numeral.IsTyped(side)):
		return relation
	case strings.Trim(text, "-") == "":
		return dash
	case text[0] == '=', text[0] == '#' && strings.ContainsAny(text, "!?/"):
		return formula
	case numeral.IsTyped(text):
		return number
	}
	return words
}

// isAccountingZero recognises "$ -", which is how the accounting format shows 0.
func isAccountingZero(text string) bool {
	bare := strings.TrimFunc(text, func(r rune) bool { return r == ' ' || unicode.Is(unicode.Sc, r) })
	return bare == "-" && text != bare
}

// isEntry reports whether the cell stands where a number belongs.
func (c cell) isEntry() bool { return c.kind == number || c.kind == dash || c.kind == formula }

// The directions of a relation.
const (
	atMost  = -1
	exactly = 0
	atLeast = +1
)

var relationSigns = [...]struct {
	sign      string
	direction int
}{{"<=", atMost}, {"=<", atMost}, {"<", atMost}, {">=", atLeast}, {"=>", atLeast}, {">", atLeast}, {"==", exactly}, {"=", exactly}}

// cutRelation returns the direction of the relation that text begins with, and what follows it.
func cutRelation(text string) (direction int, side string, ok bool) {
	switch text {
	case "£": // Older sheets set ≤ and ≥ in the Symbol font, where these are their codes.
		return atMost, "", true
	case "³":
		return atLeast, "", true
	}
	text = strings.TrimPrefix(text, "'")
	for _, r := range relationSigns {
		if side, ok := strings.CutPrefix(text, r.sign); ok {
			return r.direction, strings.TrimSpace(side), true
		}
	}
	return 0, "", false
}

// spelledRelation returns the sign for a relation in letters, or "".
func spelledRelation(text string) string {
	switch {
	case scan.OneOf(text, "l", "le", "leq", "at most"):
		return "<="
	case scan.OneOf(text, "g", "ge", "geq", "at least"):
		return ">="
	case scan.OneOf(text, "e", "eq", "equals", "exactly"):
		return "="
	}
	return ""
}
