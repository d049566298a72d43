package report

import (
	"cmp"
	"fmt"
	"math/big"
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

// write gives the spans that have no room by name only.
func (st spanTable) write(r *text.Writer, rows int) {
	rows = min(rows, len(st.spans))
	if len(st.spans) == rows+1 {
		rows++ // The last one takes no more room than the line that would name it.
	}
	t := text.NewTable(st.headings...).AlignLeft(0, 3)
	for _, s := range st.spans[:rows] {
		cells := append([]string{r.Name(st.names[s.index])}, r.Ends(s.low, s.high, cmp.Or(st.endless, "-inf"), cmp.Or(st.endless, "inf"))...)
		if st.remark != nil {
			cells = append(cells, st.remark(s.index))
		}
		t.Add(cells...)
	}
	r.Grid(t)
	r.OmittedNames(lists.Map(st.spans[rows:], func(s span) string { return st.names[s.index] }))
}

// share returns a part of the rows that a list of a summary may have, for a lesser list.
func share(r *text.Writer, part, whole int) int { return max(1, r.Opts.MaxRows*part/whole) }

// fixedValues writes the variables that cannot move. Of many it gives the largest.
func fixedValues(r *text.Writer, head string, names []string, x []*big.Rat, variables []int) {
	if r.Opts.Show != nil && len(variables) > 0 {
		r.Wrap(head+":", r.Assignments(names, x, variables))
		return
	}
	r.Constants(head, names, x, variables)
}

// valueTable writes the nonzero entries of a vector, the largest first if not all have room.
func valueTable(r *text.Writer, noun, heading string, names []string, x []*big.Rat, entries []int, rows int) {
	if len(entries) > rows && r.Opts.Show == nil {
		entries = text.Largest(entries, func(j int) *big.Rat { return x[j] })
	}
	t := text.NewTable(noun, heading).AlignLeft(0)
	rows = min(rows, len(entries))
	for _, j := range entries[:rows] {
		t.Add(r.Name(names[j]), r.Number(x[j]))
	}
	r.Folded(t)
	r.OmittedNames(exact.Pick(names, entries[rows:]))
}

// A table of values is narrow, so about this many of its pieces stand side by side.
const valueColumns = 3

// onePoint writes the values of a point under a title.
func onePoint(r *text.Writer, title string, names []string, x []*big.Rat, shown []int, rows int) {
	switch nonzero := lists.Filter(shown, func(j int) bool { return x[j].Sign() != 0 }); {
	case len(shown) == 0:
		return
	case r.Opts.Show != nil || len(shown) <= text.FewColumns:
		r.Printf("\n%s\n", title)
	case len(nonzero) == 0:
		r.Printf("\n%s: all %d variables are 0.\n", title, len(shown))
		return
	default:
		r.Printf("\n%s: %d of %d variables are not 0%s\n", title, len(nonzero), len(shown), order(len(nonzero), rows*valueColumns, "largest"))
		shown = nonzero
	}
	valueTable(r, "variable", "value", names, x, shown, rows*valueColumns)
}

// order says how a list was sorted for being cut.
func order(entries, rows int, first string) string {
	if entries <= rows {
		return ""
	}
	return "; the " + first + " first"
}

func movingHeading(moving, of int) string {
	return fmt.Sprintf("Variables that can move: %d of %d, the widest range first\n", moving, of)
}

// rangeTable returns the table of the variables' ranges, with their factors if the face has several.
func rangeTable(names []string, ranges []span, f *face.Face, factors [][]int) spanTable {
	t := spanTable{headings: []string{"variable", "least", "greatest"}, names: names, spans: ranges}
	if len(f.Factors) > 1 {
		t.headings = append(t.headings, "factor")
		t.remark = func(j int) string {
			const few = 4
			if len(factors[j]) > few {
				return fmt.Sprintf("follows %d factors", len(factors[j]))
			}
			return strings.Join(factorNumbers(factors[j]), ", ")
		}
	}
	return t
}
