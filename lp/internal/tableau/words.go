package tableau

import (
	"strings"
	"unicode"

	"github.com/alloptima/alloptima/lp/internal/scan"
)

// key reduces a heading or a label to what tells it from others: x_1, X1 and
// "x 1" have the same key.
func key(s string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(" ._(){}$:'", r) {
			return -1
		}
		return unicode.ToLower(r)
	}, s)
}

func keyIn(s string, words ...string) bool {
	const longest = 40
	return len(s) < longest && scan.OneOf(strings.ReplaceAll(key(s), "-", ""), words...)
}

// isRHSHeading reports whether s names the right-hand side and could not name a variable.
func isRHSHeading(s string) bool {
	return keyIn(s, "rhs", "righthandside", "rightside", "solution", "sol", "value", "values", "quantity", "constant", "const", "xb")
}

func isRatioHeading(s string) bool {
	return keyIn(s, "ratio", "ratios", "minratio", "ratiotest", "theta") || key(s) == "θ"
}

// isLabelHeading reports whether s heads row labels, even if they are numbers.
func isLabelHeading(s string) bool {
	return keyIn(s, "basis", "bv", "basicvariable", "basicvariables", "basicvar", "row", "eq", "eqn", "equation",
		"cb", "cj", "iteration", "no", "#")
}

// objectiveName is how a heading or a label may stand for the objective.
type objectiveName struct {
	// sure is set for names that nothing else has; likely for those that a
	// variable may have too.
	sure, likely bool
	negated      bool // -Z, or cj-zj
	minimize     bool
	difference   bool // zj-cj or cj-zj
}

func parseObjectiveName(s string) (n objectiveName) {
	k := key(s)
	switch k {
	case "zj-cj", "z-c":
		return objectiveName{sure: true, difference: true}
	case "cj-zj", "c-z":
		return objectiveName{sure: true, difference: true, negated: true}
	case "row0", "r0", "eq0":
		return objectiveName{sure: true}
	}
	for _, sense := range [...]string{"maximize", "maximise", "max", "minimize", "minimise", "min"} {
		if rest, ok := strings.CutPrefix(k, sense); ok {
			k = rest
			n.sure = true
			n.minimize = sense[1] == 'i'
			break
		}
	}
	k, n.negated = strings.CutPrefix(k, "-")
	switch strings.TrimSuffix(strings.TrimSuffix(k, "row"), "-") {
	case "obj", "objective":
		n.sure = true
	case "z", "p", "f", "w", "c", "profit", "cost", "x0":
		n.sure = n.sure || n.negated || strings.HasSuffix(k, "row")
		n.likely = true
	case "":
	default:
		return objectiveName{}
	}
	return n
}

// mentionsMinimum reports whether a title speaks of minimising.
func mentionsMinimum(title string) bool {
	for word := range strings.FieldsFuncSeq(title, func(r rune) bool { return !unicode.IsLetter(r) }) {
		if scan.OneOf(word, "min") || strings.HasPrefix(strings.ToLower(word), "minim") {
			return true
		}
	}
	return false
}
