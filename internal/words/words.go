// Package words puts counts and lists into English, and groups indexed names.
package words

import (
	"fmt"
	"strings"
)

// Plural returns the form of a word that goes with a count.
func Plural(n int, one, many string) string {
	if n == 1 {
		return one
	}
	return many
}

// Quantity puts a count before the right form of its noun: "1 basis",
// "6 bases". The count is an integer of any type, or its digits.
func Quantity(n any, one, many string) string {
	digits := fmt.Sprint(n)
	if digits == "1" {
		return "1 " + one
	}
	return digits + " " + many
}

// Bound is Quantity for a count that may be only a lower bound.
func Bound(n any, exact bool, one, many string) string {
	if exact {
		return Quantity(n, one, many)
	}
	return "at least " + Quantity(n, one, many)
}

// Join lists words as prose does: "a", "a and b", "a, b and c".
func Join(words []string) string {
	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:last], ", ") + " and " + words[last]
}
