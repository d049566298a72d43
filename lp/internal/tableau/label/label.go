// Package label knows the words of a tableau: its headings, the names of its
// objective and variables, and what its title says of the sense.
package label

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alloptima/alloptima/lp/internal/names"
)

// Key reduces a heading or a label to what tells it from others: x_1, X1 and
// "x 1 =" have the same key.
func Key(s string) string {
	s = strings.TrimSuffix(strings.TrimPrefix(s, "<-"), "->")
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(" ._(){}$:'=*^?\\", r) || IsArrow(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, strings.TrimPrefix(s, "->"))
}

// IsArrow reports whether r is an arrow, such as marks a pivot's row or column.
func IsArrow(r rune) bool { return '←' <= r && r <= '⇿' || '⟵' <= r && r <= '⟿' }

// Is reports whether the key of s, hyphens aside, is one of the words.
func Is(s string, words ...string) bool {
	return slices.Contains(words, shortKey(s))
}

// shortKey is the key without hyphens, or nothing if s is too long to be a known word.
func shortKey(s string) string {
	const longest = 60
	if len(s) > longest {
		return ""
	}
	return strings.ReplaceAll(Key(s), "-", "")
}

// Stem splits the key of a name such as x12 into its letters and its index.
func Stem(name string) (stem, index string) {
	key := Key(name)
	stem = strings.TrimRight(key, "0123456789")
	return stem, key[len(stem):]
}

// IsIndexed reports whether s is a name with an index, such as x1 or slack2.
func IsIndexed(s string) bool {
	stem, index := Stem(strings.TrimPrefix(s, "-"))
	return stem != "" && index != "" && !strings.Contains(s, " ") && !strings.ContainsFunc(stem, isNotLetter)
}

// IsSymbol reports whether s has the look of a variable: one letter, or a name with an index.
func IsSymbol(s string) bool {
	key := strings.TrimPrefix(Key(s), "-")
	return IsIndexed(s) || utf8.RuneCountInString(key) == 1 && !strings.ContainsFunc(key, isNotLetter)
}

func isNotLetter(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) }

// IsSlack reports whether a name is one that books give to slack and surplus variables.
func IsSlack(name string) bool {
	stem, index := Stem(name)
	switch stem {
	case "s", "t", "u", "v", "w", "sx", "sl", "slk", "slack", "surplus":
		return true
	case "e", "h":
		return index != ""
	}
	return false
}

// Finder returns a function that finds a label among the columns: by its exact
// spelling, or else by its key.
func Finder(columns []string) func(label string) (int, bool) {
	exact, loose := map[string]int{}, map[string]int{}
	for j, name := range columns {
		exact[name] = j
		key := names.Key(Key(name))
		if _, clash := loose[key]; clash {
			j = -1
		}
		loose[key] = j
	}
	return func(label string) (int, bool) {
		if j, ok := exact[label]; ok {
			return j, true
		}
		j, ok := loose[names.Key(Key(label))]
		return j, ok && j >= 0 && label != ""
	}
}
