package diagram

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/alloptima/alloptima/render/internal/label"
	"github.com/alloptima/alloptima/render/internal/lists"
)

// Bounds on the list of variables in a node.
const (
	shortList  = 28 // characters, in a list that is shown unasked
	fewBases   = 8  // may have lists twice as long
	wholeList  = 12 // names, before an asked-for list is cut to those that differ
	longestCut = 24 // names, before even that ends in an ellipsis
)

// basisNames returns the variables that label each basis, and a remark that
// says which they are.
func (s *Source) basisNames(bases []int, style BasisStyle) ([][]label.Line, label.Line) {
	labels := make([][]label.Line, len(bases))
	if style.Numbers || len(bases) == 0 {
		return labels, nil
	}
	basic, nonbasic := make([][]string, len(bases)), make([][]string, len(bases))
	for i, b := range bases {
		basic[i] = s.BasicNames(b)
		for _, k := range s.Nonbasic(b) {
			nonbasic[i] = append(nonbasic[i], s.Solution.Slacks[k].Name)
		}
	}
	kind, names := "basic", basic
	if style.Nonbasic {
		kind, names = "nonbasic", nonbasic
	}
	asked := style.Basic || style.Nonbasic
	var common []string
	limit := shortList
	if len(bases) <= fewBases {
		limit = 2 * shortList
	}
	if asked && len(names[0]) > wholeList || !asked && (len(names[0]) > wholeList/2+1 || !s.short(names, shortList)) {
		if rest, shared := differing(names); len(bases) > 1 || !s.short(names, limit) {
			names, common = rest, shared
		}
	}
	if !asked && !s.short(names, limit) {
		kind = "nonbasic"
		if names, common = differing(nonbasic); !s.short(names, limit) {
			return labels, nil
		}
	}
	for i, list := range names {
		labels[i] = lists.Map(list[:min(len(list), longestCut)], s.Name)
		if len(list) > longestCut {
			labels[i] = append(labels[i], label.Words("…"))
		}
	}
	switch {
	case len(names[0]) == 0:
		return labels, nil
	case len(common) == 0:
		return labels, label.Words("Boxes: " + kind + " variables.")
	case s.short([][]string{common}, shortList):
		return labels, Phrase("Boxes: "+kind+" variables besides ", label.Join(", ", lists.Map(common, s.Name)...), ".")
	}
	return labels, label.Words(fmt.Sprintf("Boxes: %s variables besides the %d that all share.", kind, len(common)))
}

// short reports whether each list has at most so many characters, or very few names.
func (s *Source) short(groups [][]string, limit int) bool {
	return !slices.ContainsFunc(groups, func(list []string) bool {
		length := 0
		for _, name := range list {
			span := s.Name(name)[0]
			length += 1 + utf8.RuneCountInString(span.Text) + max(len(span.Sub), len(span.Sup))
		}
		return length > limit && len(list) > 3
	})
}

// differing takes out of the lists the names that all of them have.
func differing(names [][]string) (rest [][]string, common []string) {
	count := make(map[string]int)
	for _, list := range names {
		for _, name := range list {
			count[name]++
		}
	}
	shared := func(name string) bool { return count[name] == len(names) }
	for _, list := range names {
		rest = append(rest, slices.DeleteFunc(slices.Clone(list), shared))
	}
	return rest, lists.Filter(names[0], shared)
}
