package text

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/internal/display"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/render/internal/lists"
)

// longestName is the most columns that a name takes within a line of a summary.
const longestName = 64

// Name makes a name printable, and in a summary short.
func (r *Writer) Name(name string) string {
	if r.layout == summaryLayout {
		return display.Shorten(display.Printable(name), longestName)
	}
	return display.Printable(name)
}

// listLines is the most lines that a wrapped list takes in a summary.
func (r *Writer) listLines() int { return 1 + (r.Opts.MaxRows+4)/10 }

// Names is Wrap for names. In a summary, indexed names are grouped if they do not all fit.
func (r *Writer) Names(head string, names []string) {
	if r.layout != summaryLayout {
		r.Wrap(head, names)
		return
	}
	join := func(items []string) string { return filled(head, items) }
	fits := func(text string) bool { return strings.Count(text, "\n") <= min(r.listLines(), 2) }
	r.Printf("%s", r.longestStart(names, join, fits))
}

// OmittedNames ends a table that has been cut with the names that are missing, if any are.
func (r *Writer) OmittedNames(names []string) {
	if len(names) > 0 {
		r.NameLine(fmt.Sprintf("  ... and %d more:", len(names)), names)
	}
}

// NameLine writes a head, and as many names or families of names as fit on its line.
func (r *Writer) NameLine(head string, names []string) {
	r.Printf("%s %s\n", head, r.NamesWithin(names, ProseWidth-len(head)-1))
}

// NamesWithin returns the start of a list of names that fits in so many columns,
// grouped if they do not all fit.
func (r *Writer) NamesWithin(names []string, width int) string {
	join := func(items []string) string { return strings.Join(items, " ") }
	return r.longestStart(names, join, func(text string) bool { return display.Width(text) <= width })
}

// longestStart joins all the names if that fits, and otherwise as many of their families as do.
func (r *Writer) longestStart(names []string, join func([]string) string, fits func(string) bool) string {
	if len(names) <= mostItems {
		text := join(withCommas(lists.Map(names, r.Name), 0))
		if fits(text) {
			return text
		}
	}
	var items []item
	for _, family := range words.Families(names) {
		if n := len(family.Names); n >= words.LeastFamily {
			items = append(items, item{words.Several(r.Name(family.Pattern), n), n})
			continue
		}
		for _, name := range family.Names {
			items = append(items, item{r.Name(name), 1})
		}
	}
	return cutToFit(items, len(names), join, fits)
}

// An item is an entry of a list that stands for one or more things.
type item struct {
	text  string
	count int
}

// cutToFit joins as many items as fit, at least one, and says how many of all the things
// they leave out.
func cutToFit(items []item, total int, join func([]string) string, fits func(string) bool) string {
	var best string
	var texts []string
	for i, it := range items {
		texts = append(texts, it.text)
		total -= it.count
		text := join(withCommas(texts, total))
		if i > 0 && !fits(text) {
			break
		}
		best = text
	}
	return best
}

// wrapSummary is Wrap in a summary, for n items of which it asks only for the first.
func (r *Writer) wrapSummary(head string, n int, text func(i int) string) {
	const longestItem, perLine = 90, ProseWidth / 3
	items := make([]item, min(n, perLine*r.listLines()))
	for i := range items {
		items[i] = item{display.Shorten(display.Printable(text(i)), longestItem), 1}
	}
	join := func(items []string) string { return filled(head, items) }
	r.Printf("%s", cutToFit(items, n, join, func(text string) bool { return strings.Count(text, "\n") <= r.listLines() }))
}

// summaryVectors is Vectors in a summary. It writes a row for each vector if all
// entries fit beside each other, and otherwise a row for each entry that differs most.
func (r *Writer) summaryVectors(l VectorList) {
	if l.Sparse && len(l.Columns) > fewValues {
		r.sparseLines(l)
		return
	}
	if len(l.Columns) <= ProseWidth/narrowestColumn {
		t := r.byVector(l, r.Opts.Rows(len(l.Vectors)))
		if t.fullWidth() <= ProseWidth {
			r.Grid(t)
			r.omittedVectors(l, r.Opts.Rows(len(l.Vectors)), 0)
			return
		}
	}
	const mostVectors = 8
	shown := l
	shown.Vectors = l.Vectors[:min(len(l.Vectors), mostVectors)]
	shown.Names = lists.Map(l.Names, r.Name)
	for {
		shown.Columns = l.Columns
		if r.Opts.Show == nil && len(l.Columns) > r.Opts.MaxRows {
			shown.Columns = Largest(l.Columns, shown.spread)
		}
		shown.Columns = shown.Columns[:r.Opts.Rows(len(l.Columns))]
		n := len(shown.Vectors)
		t := r.byEntry(shown, n)
		if n <= 1 || t.fullWidth() <= ProseWidth {
			r.Grid(t)
			r.omittedVectors(l, n, len(l.Columns)-len(shown.Columns))
			return
		}
		shown.Vectors = shown.Vectors[:n-1]
	}
}

// sparseLines writes a line for each of the first vectors, with its entries that are not zero.
func (r *Writer) sparseLines(l VectorList) {
	rows := r.Opts.MaxRows
	defer func() { r.Opts.MaxRows = rows }()
	r.Opts.MaxRows = 1 // Each list gets one line.
	n := min(len(l.Vectors), (rows+1)/2)
	for i, v := range l.Vectors[:n] {
		nonzero := lists.Filter(l.Columns, func(j int) bool { return l.notable(v, j) })
		head := fmt.Sprintf("  %s %d:", l.Noun, i+1)
		if len(nonzero) == 0 {
			r.Printf("%s 0 in these variables\n", head)
		}
		r.wrapSummary(head, len(nonzero), func(k int) string { return r.assignment(l.Names, v, nonzero[k]) })
	}
	r.omittedVectors(l, n, 0)
}

// omittedVectors ends a table that shows n vectors of a list, and lacks some variables.
func (r *Writer) omittedVectors(l VectorList, n, variables int) {
	total := cmp.Or(l.Total, big.NewInt(int64(len(l.Vectors))))
	var more []string
	if rest := new(big.Int).Sub(total, big.NewInt(int64(n))); rest.Sign() > 0 {
		more = append(more, words.Quantity(r.Count(rest), "more "+l.Noun, "more "+l.Nouns))
	}
	if variables > 0 {
		more = append(more, words.Quantity(variables, "more variable", "more variables"))
	}
	if len(more) > 0 {
		r.Printf("  ... and %s\n", words.Join(more))
	}
}

// spread returns how far apart the vectors are in one entry. Zero counts too in a sparse list.
func (l *VectorList) spread(j int) *big.Rat {
	values := lists.Map(l.Vectors, func(v []*big.Rat) *big.Rat { return v[j] })
	if l.Sparse || len(values) == 1 {
		values = append(values, new(big.Rat))
	}
	return new(big.Rat).Sub(slices.MaxFunc(values, (*big.Rat).Cmp), slices.MinFunc(values, (*big.Rat).Cmp))
}

// Largest sorts indexes by the magnitude of a size, the largest first and otherwise in
// the order given. A nil size is infinite.
func Largest(indexes []int, size func(int) *big.Rat) []int {
	// Comparing long fractions exactly would cost more than the order of near ties is worth.
	type magnitude struct {
		exp  int
		frac float64
	}
	sizes := lists.Map(indexes, func(j int) magnitude {
		switch x := size(j); {
		case x == nil:
			return magnitude{exp: math.MaxInt}
		case x.Sign() == 0:
			return magnitude{exp: math.MinInt}
		default:
			frac, exp := exact.Frexp(x)
			return magnitude{exp, math.Abs(frac)}
		}
	})
	order, _ := exact.Order(len(indexes), func(a, b int) int {
		return cmp.Or(cmp.Compare(sizes[b].exp, sizes[a].exp), cmp.Compare(sizes[b].frac, sizes[a].frac), a-b)
	})
	return exact.Pick(indexes, order)
}
