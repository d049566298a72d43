package layout

import (
	"slices"

	"github.com/alloptima/alloptima/lp/internal/scan"
	"github.com/alloptima/alloptima/lp/internal/tableau/label"
)

// shape is one way to read the header of aligned text.
type shape struct {
	variables  []word
	rhsHeading string // empty if the right-hand side has none
	rhsFirst   bool
	guessesRHS bool // Its heading is not a known one.

	roles     []label.Role // These head the labels before the entries.
	room      int          // So many of those labels may be numbers.
	labelsEnd int          // They end before this character column.

	hasBasicCosts bool
	hasRemarks    bool // Ratios or remarks follow the entries.
	remarkColumns int  // They take at most so many columns.
	hasBasisAfter bool // The basic variables follow them.
}

// shapes returns the ways to read a header, the likeliest first. Words that are
// not known may head labels on the left, and the right-hand side on the right.
func shapes(t *table) []shape {
	words := t.header.words
	end := endOfVariables(words)
	after := words[end:]
	rhs := slices.IndexFunc(after, func(w word) bool { return isRHS(w.Text) || label.MayBeRHS(w.Text) })
	start := startOfVariables(words[:end], rhs < 0)
	base := shape{
		hasBasicCosts: t.hasHeading(label.BasicCost),
		hasRemarks:    t.hasHeading(label.Remark) || slices.ContainsFunc(after, func(w word) bool { return label.Heading(w.Text) == label.Remark }),
		remarkColumns: max(1, len(after)-rhs-1),
		hasBasisAfter: slices.ContainsFunc(after, func(w word) bool {
			return label.Heading(w.Text) == label.Basis || label.Is(w.Text, "basic", "variable")
		}),
	}
	hasLabels := slices.ContainsFunc(t.rows, func(l line) bool { return l.labels() != nil })
	var found []shape
	const mostUnknown = 3
	for first := start; first < end && first <= start+mostUnknown; first++ {
		s := base
		s.variables = words[first:end]
		s.takeLabelHeadings(t, words[:first])
		if rhs >= 0 {
			s.rhsHeading = after[rhs].Text
			found = append(found, s)
		} else {
			found = append(found, s.placesOfRHS(t, words[:first])...)
		}
		if !hasLabels || label.IsIndexed(words[first].Text) {
			break
		}
	}
	return found
}

// placesOfRHS returns the shapes of a header that names no right-hand side after the variables.
func (s shape) placesOfRHS(t *table, before []word) []shape {
	last, first := s, s
	first.rhsFirst = true
	k := slices.IndexFunc(before, func(w word) bool { return isRHS(w.Text) || label.MayBeRHS(w.Text) })
	if k >= 0 {
		first.rhsHeading = before[k].Text
		return []shape{first, last}
	}
	found := []shape{last, first}
	n := len(s.variables) - 1
	if n > 0 && mayBeUnknownRHS(s.variables[n].Text, t.rows) {
		s.rhsHeading = s.variables[n].Text
		s.variables = s.variables[:n]
		s.guessesRHS = true
		found = append(found, s)
	}
	return found
}

// endOfVariables returns where the headings to the right of the variables begin.
func endOfVariables(words []word) int {
	isHeading := func(w word) bool { return label.Heading(w.Text) != label.Unknown || label.MayBeRHS(w.Text) }
	end, hasRHS := len(words), false
	for k := len(words) - 1; k > 0 && !hasRHS; k-- {
		w := words[k]
		if !isHeading(w) && label.IsSymbol(w.Text) {
			break
		}
		hasRHS = isRHS(w.Text) || label.MayBeRHS(w.Text) && (k == end-1 || label.Heading(words[k+1].Text) != label.Unknown)
		if hasRHS || label.Heading(w.Text) > label.Filler || label.Is(w.Text, "basic") && k+1 < len(words) && isHeading(words[k+1]) {
			end = k
		}
	}
	// The first words of a heading such as "Right hand side" are taken along.
	for end < len(words) && end > 1 && isHeading(words[end-1]) && !label.IsSymbol(words[end-1].Text) {
		isPart := label.Heading(words[end-1].Text) > label.Filler || label.Is(words[end-1].Text, "right", "hand", "min", "minimum", "basic", "variable")
		if !isPart {
			break
		}
		end--
	}
	if scan.Count(words[:end], isHeading) == end { // These headings are to the left of the variables.
		return len(words)
	}
	return end
}

// startOfVariables returns where the known headings on the left end.
func startOfVariables(words []word, mayHaveRHS bool) int {
	const mostHeadings = 20
	start := 0
	for k, w := range words[:max(0, min(len(words)-1, mostHeadings))] {
		role := label.Heading(w.Text)
		next := words[k+1].Text
		isB := label.MayBeRHS(w.Text) && (label.Heading(next) != label.Unknown || mayHaveRHS && (label.IsIndexed(next) || !label.IsSymbol(w.Text)))
		switch {
		case role == label.RHS && !mayHaveRHS:
		case role > label.Filler, isB:
			start = k + 1
		case label.IsSymbol(w.Text):
			return start
		}
	}
	return start
}

func (s *shape) takeLabelHeadings(t *table, headings []word) {
	for k, w := range headings {
		role := label.Heading(w.Text)
		continues := k > 0 && label.Is(w.Text, "no")
		if continues || role == label.RHS {
			continue
		}
		s.roles = append(s.roles, role)
		if role > label.Filler {
			s.room++
		}
	}
	s.labelsEnd = s.variables[0].From
	for _, role := range []label.Role{label.Numbering, label.Iteration, label.BasicCost} {
		if !slices.Contains(s.roles, role) && t.hasHeading(role) {
			s.room++
		}
	}
}

// leadingNumbers returns how many numbers must come between a row's words and its entries.
func (s shape) leadingNumbers(before []word) int {
	isSummary := isSummary(labelsAmong(before))
	roles := s.roles
	if len(before) > 0 {
		if equationNumber().MatchString(before[len(before)-1].Text) {
			return 0
		}
		names := slices.IndexFunc(roles, func(r label.Role) bool { return r <= label.Basis })
		if names < 0 {
			return 0
		}
		roles = roles[names:]
	}
	return scan.Count(roles, func(r label.Role) bool { return r == label.Numbering || r == label.BasicCost && !isSummary })
}
