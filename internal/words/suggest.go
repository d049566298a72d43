package words

import (
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Suggestion returns "; did you mean X?" for the candidate nearest to a
// mistyped word, or "" if none is near. Case and leading dashes do not count.
func Suggestion(word string, candidates []string) string {
	plain := func(s string) string { return strings.ToLower(strings.TrimLeft(s, "-.")) }
	word = plain(word)
	best, least := "", min(len(word)/3, 2)+1
	for _, candidate := range candidates {
		name := plain(candidate)
		distance := levenshtein.ComputeDistance(word, name)
		if len(word) >= 3 && strings.HasPrefix(name, word) || distance == 2 && sameLetters(word, name) {
			distance = min(distance, 1)
		}
		if distance < least {
			best, least = candidate, distance
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + best + "?"
}

// sameLetters lets two swapped letters count as one slip.
func sameLetters(a, b string) bool {
	return slices.Equal(slices.Sorted(slices.Values([]rune(a))), slices.Sorted(slices.Values([]rune(b))))
}
