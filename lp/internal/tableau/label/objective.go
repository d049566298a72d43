package label

import (
	"slices"
	"strings"
	"unicode"
)

// Sense is Maximum, Minimum, or 0 where nothing states it.
type Sense int

// A gain in the objective has the sign of its sense.
const (
	Maximum Sense = +1
	Minimum Sense = -1
)

// Objective is how a heading or a label may stand for the objective.
type Objective struct {
	Sure       bool  // Nothing else has such a name.
	Likely     bool  // A variable may have the name too.
	Negated    bool  // It is -Z, or Cj-Zj.
	Difference bool  // It is Zj-Cj or Cj-Zj.
	Reduced    bool  // It names the reduced costs, so that its row may lack a right-hand side.
	Zj         bool  // It is the row Zj, which is not row 0.
	Sense      Sense // It is the sense of Z, as in "min Z".
}

// IsAny reports whether the name has to do with the objective at all.
func (o Objective) IsAny() bool { return o.Sure || o.Likely || o.Zj }

// ParseObjective reads a heading or a label as a name of the objective.
func ParseObjective(s string) Objective {
	key := Key(s)
	switch {
	case key == "z-c", strings.Contains(key, "zj-cj"):
		return Objective{Sure: true, Reduced: true, Difference: true}
	case key == "c-z", strings.Contains(key, "cj-zj"), strings.Contains(key, "cj-ej"):
		return Objective{Sure: true, Reduced: true, Difference: true, Negated: true}
	case key == "zj", key == "ej", strings.HasPrefix(s, "Zj "), strings.HasPrefix(s, "zj "):
		return Objective{Zj: true}
	case Is(key, "δj", "∆j", "δ", "∆", "deltaj", "netevaluation", "netevaluationrow", "ner", "indexrow", "reducedcost",
		"reducedcosts", "rj", "rt", "cbar", "cjbar", "c̄", "c̄j", "c̄row"):
		return Objective{Sure: true, Reduced: true}
	case Is(key, "row0", "r0", "eq0"):
		return Objective{Sure: true}
	}
	var o Objective
	o.Sense, key = cutSense(key)
	key, o.Negated = strings.CutPrefix(key, "-")
	if o.Negated {
		o.Sense = -o.Sense // To maximise -Z is to minimise Z.
	}
	switch strings.TrimSuffix(strings.TrimSuffix(key, "row"), "-") {
	case "obj", "objective", "objectivefunction", "ζ", "zeta":
		o.Sure = true
	case "z", "p", "f", "w", "c", "r", "g", "m", "profit", "cost", "x0", "fx", "ξ":
		o.Sure = o.Sense != 0 || o.Negated || strings.HasSuffix(key, "row")
		o.Likely = true
	case "":
		o.Sure = o.Sense != 0
	default:
		return Objective{}
	}
	return o
}

func cutSense(key string) (Sense, string) {
	for _, word := range [...]string{"maximize", "maximise", "max", "minimize", "minimise", "min"} {
		if rest, ok := strings.CutPrefix(key, word); ok {
			return senseOf(word), rest
		}
	}
	return 0, key
}

func senseOf(word string) Sense {
	if strings.HasPrefix(word, "min") {
		return Minimum
	}
	return Maximum
}

// FindObjective returns the one of a row's labels that most surely names the objective.
func FindObjective(labels []string) (found Objective, text string) {
	if len(labels) > 1 {
		labels = append([]string{strings.TrimSpace(strings.Join(labels, " "))}, labels...)
	}
	for _, s := range labels {
		o := ParseObjective(s)
		switch {
		case o.Sure:
			return o, s
		case o.Zj, o.Likely && !found.Zj:
			found, text = o, s
		}
	}
	return found, text
}

// IsCosts reports whether a label names the row of costs, Cj.
func IsCosts(s string) bool {
	return Heading(s) == BasicCost || Is(s, "objectivecoefficients", "objectivefunctioncoefficients", "contributionperunit", "costs")
}

// IsPhaseOne reports whether a label is one that books give to the sum of the artificial variables.
func IsPhaseOne(s string) bool {
	return Is(s, "w", "r", "ξ", "minw", "minr", "maxw", "wrow", "phase1", "phasei")
}

// TitleSense returns the sense that the titles state, and the index of one that
// does. Titles that speak of both senses state none.
func TitleSense(titles []string) (sense Sense, index int) {
	for i, title := range titles {
		words := lowerWords(title)
		if slices.ContainsFunc(words, isOfPivoting) {
			continue
		}
		for k := range words {
			stated := statedSense(words[k:])
			if stated == 0 || stated == sense {
				continue
			}
			if sense != 0 {
				return 0, 0
			}
			sense, index = stated, i
		}
	}
	return sense, index
}

func lowerWords(text string) []string {
	return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) })
}

// isOfPivoting marks a remark whose minimum is that of a ratio test or a pivot rule.
func isOfPivoting(word string) bool {
	return Is(word, "ratio", "ratios", "θ", "theta", "zj", "enters", "entering", "leaves", "leaving", "column")
}

// statedSense reads the first of the words. A noun states a sense in "minimum
// cost", but not in "minimum order".
func statedSense(words []string) Sense {
	word := words[0]
	for _, verb := range [...]string{"maximiz", "maximis", "minimiz", "minimis"} {
		if strings.HasPrefix(word, verb) {
			return senseOf(word)
		}
	}
	if Is(word, "zmax", "zmin") {
		return senseOf(word[1:])
	}
	if !Is(word, "max", "min", "maximum", "minimum") {
		return 0
	}
	if len(words) == 1 || IsSymbol(words[1]) || Is(words[1], "cost", "profit", "value", "problem", "of", "total", "lp") {
		return senseOf(word)
	}
	return 0
}

// Mentions reports whether a title has one of the words.
func Mentions(titles []string, words ...string) bool {
	return slices.ContainsFunc(titles, func(title string) bool {
		return slices.ContainsFunc(lowerWords(title), func(word string) bool { return slices.Contains(words, word) })
	})
}
