package report

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/exact"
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
	t := text.NewTable(st.headings...).AlignLeft(0, 3)
	for _, s := range st.spans[:min(len(st.spans), pieces*lines)] {
		ends := r.Ends(s.low, s.high, cmp.Or(st.endless, "-inf"), cmp.Or(st.endless, "inf"))
		cells := []string{st.names[s.index], ends[0], ends[1]}
		if st.remark != nil {
			cells = append(cells, st.remark(s.index))
		}
		t.Add(cells...)
	}
	written := r.Folded(t, lines, pieces)
	r.OmittedNames(st.namesOf(st.spans[written:]))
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
// with their factors if the face has several.
func writeRanges(r *text.Writer, names []string, ranges []span, f *face.Face, factors [][]int) {
	t := spanTable{headings: []string{"variable", "least", "greatest"}, names: names, spans: ranges}
	if len(f.Factors) > 1 {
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
