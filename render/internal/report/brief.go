package report

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/text"
)

// A span is the two ends of what a variable or a price can be. A nil end is endless.
type span struct {
	index     int
	low, high *big.Rat
}

// width is nil for an endless span.
func (s span) width() *big.Rat {
	if s.low == nil || s.high == nil {
		return nil
	}
	return new(big.Rat).Sub(s.high, s.low)
}

func (s span) isPoint() bool { return s.low != nil && s.high != nil && s.low.Cmp(s.high) == 0 }

func (s span) equals(t span) bool {
	return text.SameBound(s.low, t.low) && text.SameBound(s.high, t.high)
}

// spanOf returns the span of one entry of some vectors, of which there is at least one.
func spanOf(vectors [][]*big.Rat, j int) span {
	s := span{j, vectors[0][j], vectors[0][j]}
	for _, v := range vectors[1:] {
		switch x := v[j]; {
		case x == s.low || x == s.high:
		case x.Cmp(s.low) < 0:
			s.low = x
		case x.Cmp(s.high) > 0:
			s.high = x
		}
	}
	return s
}

// widestFirst sorts the spans that are more than a point, and drops the others.
func widestFirst(spans []span) []span {
	spans = lists.Filter(spans, func(s span) bool { return !s.isPoint() })
	return exact.Pick(spans, text.Largest(lists.Indexes(len(spans)), func(i int) *big.Rat { return spans[i].width() }))
}

// A spanTable is a table of a summary, with a row for each of the first spans.
type spanTable struct {
	headings []string // These are for the name, the two ends and any remark.
	names    []string // by index
	spans    []span
	endless  string                 // This is the word for a nil end, if that is not inf.
	remark   func(index int) string // It may be nil.
}

// write fills so many lines, and gives the spans that have no room by name only.
func (st spanTable) write(r *text.Writer, lines int) {
	const pieces = 2
	groups, rest := st.groups(pieces*lines, len(st.spans) > lines && r.Opts.Show == nil)
	t := text.NewTable(st.headings...).AlignLeft(0, 3)
	for _, g := range groups {
		first := g.spans[0]
		ends := r.Ends(first.low, first.high, cmp.Or(st.endless, "-inf"), cmp.Or(st.endless, "inf"))
		cells := []string{g.label, ends[0], ends[1]}
		if st.remark != nil {
			cells = append(cells, st.remarkOn(g.spans))
		}
		t.Add(cells...)
	}
	written := r.Folded(t, lines, pieces)
	var omitted []span
	for _, g := range groups[written:] {
		omitted = append(omitted, g.spans...)
	}
	r.OmittedNames(st.namesOf(append(omitted, rest...)))
}

// A spanGroup is a row of a spanTable: one span, or equal spans of one family of names.
type spanGroup struct {
	label string
	spans []span
}

// groups returns the first n rows of the table, and the spans that they leave over.
func (st spanTable) groups(n int, byFamily bool) (groups []spanGroup, rest []span) {
	for rest = st.spans; len(rest) > 0 && len(groups) < n; {
		first := rest[0]
		pattern := words.Pattern(st.names[first.index])
		isAlike := func(s span) bool { return s.equals(first) && words.Pattern(st.names[s.index]) == pattern }
		alike := lists.Filter(rest, isAlike)
		if byFamily && len(alike) >= words.LeastFamily {
			groups = append(groups, spanGroup{words.Several(pattern, len(alike)), alike})
			rest = lists.Filter(rest, func(s span) bool { return !isAlike(s) })
		} else {
			groups = append(groups, spanGroup{st.names[first.index], rest[:1]})
			rest = rest[1:]
		}
	}
	return groups, rest
}

func (st spanTable) remarkOn(spans []span) string {
	remark := st.remark(spans[0].index)
	if slices.ContainsFunc(spans, func(s span) bool { return st.remark(s.index) != remark }) {
		return "several"
	}
	return remark
}

func (st spanTable) namesOf(spans []span) []string {
	return lists.Map(spans, func(s span) string { return st.names[s.index] })
}

// share returns a part of the rows that a list of a summary may have, for a lesser list.
func share(r *text.Writer, part, whole int) int { return max(1, r.Opts.MaxRows*part/whole) }

// onePoint writes the values of a point under a title, in so many lines. Of many
// variables it gives the largest.
func onePoint(r *text.Writer, title string, names []string, x []*big.Rat, shown []int, lines int) {
	const pieces = 4
	switch nonzero := lists.Filter(shown, func(j int) bool { return x[j].Sign() != 0 }); {
	case len(shown) == 0:
		return
	case r.Opts.Show != nil || len(shown) <= text.FewColumns:
		r.Printf("\n%s\n", title)
	case len(nonzero) == 0:
		r.Printf("\n%s: all %d variables are 0.\n", title, len(shown))
		return
	default:
		r.Printf("\n%s: %d of %d variables not 0, the largest first\n", title, len(nonzero), len(shown))
		shown = text.Largest(nonzero, func(j int) *big.Rat { return x[j] })
	}
	t := text.NewTable("variable", "value").AlignLeft(0)
	for _, j := range shown[:min(len(shown), pieces*lines)] {
		t.Add(names[j], r.Number(x[j]))
	}
	written := r.Folded(t, lines, pieces)
	r.OmittedNames(exact.Pick(names, shown[written:]))
}

// writeRanges writes the table of the variables' ranges, which are sorted widest first,
// with their factors if there is a face and it has several.
func writeRanges(r *text.Writer, names []string, ranges []span, f *face.Face, factors [][]int) {
	t := spanTable{headings: []string{"variable", "least", "greatest"}, names: names, spans: ranges}
	if f != nil && len(f.Factors) > 1 {
		t.headings = append(t.headings, "factor")
		t.remark = func(j int) string {
			const few = 2
			if len(factors[j]) > few {
				return "several"
			}
			return strings.Join(factorNumbers(factors[j]), ", ")
		}
	}
	// Endless ranges must not crowd out all the others.
	endless := slices.IndexFunc(ranges, func(s span) bool { return s.width() != nil })
	if endless > r.Opts.MaxRows/2 && len(ranges) > r.Opts.MaxRows {
		r.NameLine(fmt.Sprintf("  %d without end:", endless), t.namesOf(ranges[:endless]))
		t.spans = ranges[endless:]
	}
	if len(t.spans) > 0 {
		t.write(r, r.Opts.MaxRows)
	}
}

func movingHeading(moving, of int) string {
	return fmt.Sprintf("Variables that can move: %d of %d, the widest range first\n", moving, of)
}
