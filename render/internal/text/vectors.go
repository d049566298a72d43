package text

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/render/internal/lists"
)

// A VectorList is a numbered list of vectors, such as CPFs, to be shown in
// whichever layout fits.
type VectorList struct {
	Noun, Nouns string // as in "CPF 1", and "3 more CPFs"
	Vectors     [][]*big.Rat
	Remarks     []string // by vector, or nil
	Columns     []int    // the entries to show
	Names       []string // by entry

	// Sparse is set to show what is not zero, instead of what differs from the first vector.
	Sparse bool

	// OfRows is set if the entries are not variables, so Options.Show is not about them.
	OfRows bool
}

// Narrow drops the columns that are the same in all vectors, or for a sparse
// list zero in all, and returns them.
func (l *VectorList) Narrow() (dropped []int) {
	var kept []int
	for _, j := range l.Columns {
		if slices.ContainsFunc(l.Vectors, func(v []*big.Rat) bool { return l.notable(v, j) }) {
			kept = append(kept, j)
		} else {
			dropped = append(dropped, j)
		}
	}
	l.Columns = kept
	return dropped
}

func (l *VectorList) notable(v []*big.Rat, j int) bool {
	if l.Sparse {
		return v[j].Sign() != 0
	}
	return v[j] != l.Vectors[0][j] && v[j].Cmp(l.Vectors[0][j]) != 0
}

func (l *VectorList) remark(i int) string {
	if l.Remarks == nil {
		return ""
	}
	return l.Remarks[i]
}

// Vectors writes a list as a table with a row for each vector; if that is too
// wide, with a column for each; and failing that as wrapped lines.
func (r *Writer) Vectors(l VectorList) {
	n := r.Opts.Rows(len(l.Vectors))
	defer r.Omitted(len(l.Vectors)-n, l.Noun, l.Nouns)

	// Any table is at least three characters wide for each column.
	chosen := r.Opts.Show != nil && !l.OfRows
	if chosen || 3*len(l.Columns) <= TableWidth {
		t := NewTable(slices.Concat([]string{l.Noun}, exact.Pick(l.Names, l.Columns))...).AlignLeft(1 + len(l.Columns))
		for i, v := range l.Vectors[:n] {
			t.Add(slices.Concat([]string{fmt.Sprint(i + 1)}, lists.Map(exact.Pick(v, l.Columns), r.Number), []string{l.remark(i)})...)
		}
		if chosen || t.width() <= TableWidth {
			t.Write(r.out)
			return
		}
	}
	if 3*n <= TableWidth {
		headings, remarks := []string{l.Noun}, []string{""}
		for i := range n {
			headings = append(headings, fmt.Sprint(i+1))
			remarks = append(remarks, l.remark(i))
		}
		t, rows := NewTable(headings...).AlignLeft(0), r.Opts.Rows(len(l.Columns))
		for _, j := range l.Columns[:rows] {
			cells := []string{l.Names[j]}
			for _, v := range l.Vectors[:n] {
				cells = append(cells, r.Number(v[j]))
			}
			t.Add(cells...)
		}
		if strings.Join(remarks, "") != "" {
			t.Add(remarks...)
		}
		if t.width() <= TableWidth && !(l.Sparse && rows > FewColumns) {
			r.Table(t, len(l.Columns), "line", "lines")
			return
		}
	}
	for i, v := range l.Vectors[:n] {
		head, columns := fmt.Sprintf("  %s %d", l.Noun, i+1), l.Columns
		if l.remark(i) != "" {
			head += " (" + l.remark(i) + ")"
		}
		if l.Sparse || i > 0 {
			columns = lists.Filter(columns, func(j int) bool { return l.notable(v, j) })
		}
		if !l.Sparse && i > 0 {
			head += ", where it differs from " + l.Noun + " 1"
		}
		r.Wrap(head+":", r.Assignments(l.Names, v, columns))
	}
}

// Assignments returns "name = value" for the given entries of v.
func (r *Writer) Assignments(names []string, v []*big.Rat, columns []int) []string {
	return lists.Map(columns, func(j int) string { return names[j] + " = " + r.Number(v[j]) })
}

// Constants writes the given entries of v after a head, summing up the zeros.
func (r *Writer) Constants(head string, names []string, v []*big.Rat, columns []int) {
	nonzero := lists.Filter(columns, func(j int) bool { return v[j].Sign() != 0 })
	switch zeros := len(columns) - len(nonzero); {
	case len(columns) == 0:
	case len(nonzero) == 0:
		r.Printf("%s: all are 0.\n", head)
	case zeros > 0:
		r.Wrap(fmt.Sprintf("%s (%d not named here %s 0):", head, zeros, words.Plural(zeros, "is", "are")), r.Assignments(names, v, nonzero))
	default:
		r.Wrap(head+":", r.Assignments(names, v, nonzero))
	}
}
