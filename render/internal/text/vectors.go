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
	Remarks     []string // for the first vectors
	Columns     []int    // the entries to show
	Names       []string // by entry

	// Total, if set, is the length of a longer list that begins with Vectors, for a summary.
	Total *big.Int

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
	if i >= len(l.Remarks) {
		return ""
	}
	return l.Remarks[i]
}

// A column of a table takes at least this many characters, with its gap.
const narrowestColumn = 3

// Vectors writes a list as a table with a row for each vector; if that is too
// wide, with a column for each; and failing that as wrapped lines.
func (r *Writer) Vectors(l VectorList) {
	if r.layout == summaryLayout {
		r.summaryVectors(l)
		return
	}
	n := r.Opts.Rows(len(l.Vectors))
	if !r.HasRoom(max(n, len(l.Columns))) {
		return
	}
	defer r.Omitted(len(l.Vectors)-n, l.Noun, l.Nouns)

	chosen := r.Opts.Show != nil && !l.OfRows && r.layout == fullLayout
	if chosen || narrowestColumn*len(l.Columns) <= TableWidth {
		if t := r.byVector(l, n); chosen || r.Fits(t) {
			r.Grid(t)
			return
		}
	}
	if narrowestColumn*n <= TableWidth {
		cut := l
		cut.Columns = l.Columns[:r.Opts.Rows(len(l.Columns))]
		mostlyZeros := l.Sparse && len(cut.Columns) > FewColumns
		if t := r.byEntry(cut, n); r.Fits(t) && !mostlyZeros {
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

// Fits reports whether a table is narrow enough for the report.
func (r *Writer) Fits(t *Table) bool {
	if r.layout == fullLayout {
		return t.width() <= TableWidth
	}
	return t.fullWidth() <= ProseWidth
}

// cells writes the first n vectors of a list, by vector and then by column.
func (r *Writer) cells(l VectorList, n int) [][]string {
	cells := make([][]string, n)
	if !r.Rounds() {
		// Footnotes are numbered in the order in which this writes the numbers.
		for i, v := range l.Vectors[:n] {
			cells[i] = lists.Map(exact.Pick(v, l.Columns), r.Number)
		}
		return cells
	}
	for _, j := range l.Columns {
		for i, cell := range r.entries(l, n, j) {
			cells[i] = append(cells[i], cell)
		}
	}
	return cells
}

// entries writes entry j of the first n vectors of a list.
func (r *Writer) entries(l VectorList, n, j int) []string {
	return r.Numbers(lists.Map(l.Vectors[:n], func(v []*big.Rat) *big.Rat { return v[j] })...)
}

// byVector returns a table with a row for each of the first n vectors.
func (r *Writer) byVector(l VectorList, n int) *Table {
	t := NewTable(slices.Concat([]string{l.Noun}, exact.Pick(l.Names, l.Columns))...).AlignLeft(1 + len(l.Columns))
	for i, cells := range r.cells(l, n) {
		t.Add(slices.Concat([]string{fmt.Sprint(i + 1)}, cells, []string{l.remark(i)})...)
	}
	return t
}

// byEntry returns a table with a column for each of the first n vectors.
func (r *Writer) byEntry(l VectorList, n int) *Table {
	headings, remarks := []string{l.Noun}, []string{""}
	for i := range n {
		headings = append(headings, fmt.Sprint(i+1))
		remarks = append(remarks, l.remark(i))
	}
	t := NewTable(headings...).AlignLeft(0)
	for _, j := range l.Columns {
		t.Add(slices.Insert(r.entries(l, n, j), 0, l.Names[j])...)
	}
	if strings.Join(remarks, "") != "" {
		t.Add(remarks...)
	}
	return t
}

// Assignments returns "name = value" for the given entries of v.
func (r *Writer) Assignments(names []string, v []*big.Rat, columns []int) []string {
	return lists.Map(columns, func(j int) string { return r.assignment(names, v, j) })
}

func (r *Writer) assignment(names []string, v []*big.Rat, j int) string {
	return r.Name(names[j]) + " = " + r.Number(v[j])
}

// A summary sorts a list of more values than this by size, since it may have to cut it.
const fewValues = 6

// Constants writes the given entries of v after a head, summing up the zeros.
func (r *Writer) Constants(head string, names []string, v []*big.Rat, columns []int) {
	nonzero := lists.Filter(columns, func(j int) bool { return v[j].Sign() != 0 })
	switch zeros := len(columns) - len(nonzero); {
	case len(columns) == 0:
	case r.layout == summaryLayout && len(nonzero) > fewValues:
		largest := Largest(nonzero, func(j int) *big.Rat { return v[j] })
		r.wrapSummary(fmt.Sprintf("%s (%d not 0, the largest first):", head, len(nonzero)), len(largest), func(i int) string {
			return r.assignment(names, v, largest[i])
		})
	case len(nonzero) == 0:
		r.Printf("%s: all are 0.\n", head)
	case zeros > 0:
		r.Wrap(fmt.Sprintf("%s (%d not named here %s 0):", head, zeros, words.Plural(zeros, "is", "are")), r.Assignments(names, v, nonzero))
	default:
		r.Wrap(head+":", r.Assignments(names, v, nonzero))
	}
}

// Values is Constants, except that variables that the user chose are all named, in order.
func (r *Writer) Values(head string, names []string, v []*big.Rat, columns []int) {
	if r.Opts.Show == nil || len(columns) == 0 {
		r.Constants(head, names, v, columns)
		return
	}
	r.Wrap(head+":", r.Assignments(names, v, columns))
}
