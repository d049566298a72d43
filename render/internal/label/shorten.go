package label

import (
	"slices"
	"unicode"
)

const (
	longestName = 24 // A name with more characters loses its middle.

	// A name that would then look like another keeps so much of its ends, and the
	// part in which they differ. That part is extended to whole words if they are short.
	keptHead    = 8
	keptTail    = 6
	keptContext = 3
	longestPart = 40
)

// shortNames returns a function that cuts the long ones of some names. Names that
// look the same without their middles keep the part that tells them apart, unless that is very long.
func shortNames(names []string) func(string) string {
	alike := make(map[string][]string)
	for _, name := range names {
		name = Clean(name)
		if cut := withoutMiddle(name); cut != name {
			alike[cut] = append(alike[cut], name)
		}
	}
	telling := make(map[string]string)
	for _, group := range alike {
		slices.Sort(group)
		if group = slices.Compact(group); len(group) < 2 {
			continue
		}
		head, tail := sharedEnds(group)
		for _, name := range group {
			if runes := []rune(name); len(runes)-head-tail <= longestPart {
				telling[name] = around(runes, head, max(len(runes)-tail, head))
			}
		}
	}
	return func(name string) string {
		if cut, ok := telling[name]; ok {
			return cut
		}
		return withoutMiddle(name)
	}
}

func withoutMiddle(name string) string {
	runes := []rune(name)
	if len(runes) <= longestName {
		return name
	}
	return string(runes[:longestName/2]) + "…" + string(runes[len(runes)-longestName/2+1:])
}

// sharedEnds returns the numbers of characters that all names begin and end with.
// The two never overlap in any name.
func sharedEnds(names []string) (head, tail int) {
	first := []rune(names[0])
	head, tail = len(first), len(first)
	shortest := len(first)
	for _, name := range names[1:] {
		other := []rune(name)
		shortest = min(shortest, len(other))
		var h, t int
		for h < min(head, len(other)) && other[h] == first[h] {
			h++
		}
		for t < min(tail, len(other)) && other[len(other)-1-t] == first[len(first)-1-t] {
			t++
		}
		head, tail = h, t
	}
	return head, min(tail, shortest-head)
}

// around keeps the ends of a name, and its characters between two places with the rest of their words.
func around(name []rune, from, to int) string {
	inWord := func(i int) bool { return unicode.IsLetter(name[i]) || unicode.IsDigit(name[i]) }
	for n := 0; n < keptContext && from > 0 && inWord(from-1); n++ {
		from--
	}
	for n := 0; n < keptContext && to < len(name) && inWord(to); n++ {
		to++
	}
	before, after := string(name[:from]), string(name[to:])
	if from > keptHead+1 {
		before = string(name[:keptHead]) + "…"
	}
	if len(name)-to > keptTail+1 {
		after = "…" + string(name[len(name)-keptTail:])
	}
	return before + string(name[from:to]) + after
}
