package words

import (
	"cmp"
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

// pattern puts a star for each index of a name: whatever stands in brackets, or else
// each part after an underscore and each run of digits.
func pattern(name string) string {
	if bracketed.MatchString(name) {
		return bracketed.ReplaceAllStringFunc(name, func(indexes string) string { return index.ReplaceAllString(indexes, "*") })
	}
	return digits.ReplaceAllString(part.ReplaceAllString(name, "_*"), "*")
}

// Families groups names, the largest family first and otherwise in the order given.
// A name with no letter outside its indexes is a family of its own.
func Families(names []string) []Family {
	var families []Family
	place := map[string]int{}
	for _, name := range names {
		key := pattern(name)
		if !strings.ContainsFunc(key, unicode.IsLetter) {
			key = name
		}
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
