package words

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// A Family is a set of names that differ only in their indexes.
type Family struct {
	Pattern string // such as flow[*,*]
	Names   []string
}

var (
	bracketed = regexp.MustCompile(`[\[({].*[\])}]`)
	index     = regexp.MustCompile(`[^\[\](){},]+`)
	part      = regexp.MustCompile(`_[^_]+`)
	digits    = regexp.MustCompile(`[0-9]+`)
)

// Pattern puts a star for each index of a name: whatever stands in brackets, or else
// each part after an underscore and each run of digits. A name with no letter outside
// its indexes is its own pattern.
func Pattern(name string) string {
	var pattern string
	if bracketed.MatchString(name) {
		pattern = bracketed.ReplaceAllStringFunc(name, func(indexes string) string { return index.ReplaceAllString(indexes, "*") })
	} else {
		pattern = digits.ReplaceAllString(part.ReplaceAllString(name, "_*"), "*")
	}
	if !strings.ContainsFunc(pattern, unicode.IsLetter) {
		return name
	}
	return pattern
}

// LeastFamily is the fewest names that are better given by their pattern.
const LeastFamily = 3

// Several stands for n names of one pattern.
func Several(pattern string, n int) string { return fmt.Sprintf("%s (%d of them)", pattern, n) }

// Families groups names, the largest family first and otherwise in the order given.
func Families(names []string) []Family {
	var families []Family
	place := map[string]int{}
	for _, name := range names {
		key := Pattern(name)
		if _, known := place[key]; !known {
			place[key] = len(families)
			families = append(families, Family{Pattern: key})
		}
		family := &families[place[key]]
		family.Names = append(family.Names, name)
	}
	slices.SortStableFunc(families, func(a, b Family) int { return cmp.Compare(len(b.Names), len(a.Names)) })
	return families
}
