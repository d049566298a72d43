package listing

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/stream"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
	"github.com/alloptima/alloptima/render/internal/text"
)

// A briefList is the text of a listing on one screen. It takes no stream of rows, and
// is written at the end from the counts and the header's sample.
type briefList struct {
	*listWriter
	counts *face.Counts
}

// brief reports whether the list is a briefList.
func (l List) brief() bool { return l.Format == Text && l.Options.Brief }

func (b *briefList) begin() {}

func (b *briefList) layout(stream.Kind) (prefix, separator, suffix string) { return "", "", "" }

func (b *briefList) end(counts *face.Counts) error {
	b.counts = counts
	report := text.Report{Solution: b.Solution, Command: b.command(), Whole: b.whole, Summary: b.summary}
	if b.Options.CountOnly {
		report.Command += " --count"
	}
	return report.Write(b.out, b.Options)
}

func (b *briefList) command() string {
	switch {
	case b.Merged:
		return "merge"
	case b.Shards > 0:
		return fmt.Sprintf("vertices --shard %d/%d", b.Shard, b.Shards)
	}
	return "vertices"
}

// sampleIsAll reports whether the sample has every row that was counted.
func (b *briefList) sampleIsAll() bool {
	has := func(kind stream.Kind, n *big.Int) bool { return big.NewInt(int64(len(b.Sample[kind]))).Cmp(n) == 0 }
	return has(stream.Vertex, b.counts.Vertices) && has(stream.Ray, b.counts.Rays)
}

// whole is the text of a full listing, from the sample.
func (b *briefList) whole(r *text.Writer) {
	if !b.opening(r) {
		return
	}
	if b.Options.CountOnly {
		b.totals(r, b.counts)
		b.factors(r, b.counts.Factors)
		return
	}
	if !b.sampleIsAll() || !r.HasRoom(max(len(b.shown), len(b.Lines))) {
		r.Abandon()
		return
	}
	t := text.NewTable(slices.Insert(b.Options.ShownNames(b.Solution.Model), 0, "")...).AlignLeft(0)
	t.Indent = ""
	vectors := slices.Concat(b.Sample[stream.Vertex], b.Sample[stream.Ray], b.Lines)
	columns := lists.Map(b.shown, func(j int) []string {
		return r.Numbers(lists.Map(vectors, func(v []*big.Rat) *big.Rat { return v[j] })...)
	})
	labels := slices.Concat(slices.Repeat([]string{"CPF"}, len(b.Sample[stream.Vertex])),
		slices.Repeat([]string{"ray"}, len(b.Sample[stream.Ray])), slices.Repeat([]string{"line"}, len(b.Lines)))
	for i, label := range labels {
		t.Add(slices.Insert(lists.Map(columns, func(column []string) string { return column[i] }), 0, label)...)
	}
	r.Printf("\n")
	r.Grid(t)
	r.Printf("\n")
	b.totals(r, b.counts)
}

func (b *briefList) summary(r *text.Writer) {
	if !b.opening(r) {
		return
	}
	b.totals(r, b.counts)
	if len(b.counts.Factors) > 1 {
		r.LargestFactors(b.Face, b.counts.Factors, r.Opts.MaxRows)
	}
	if !b.Options.CountOnly {
		b.sample(r, text.VectorList{Noun: "CPF", Nouns: "CPFs", Vectors: b.Sample[stream.Vertex]}, b.counts.Vertices)
		b.sample(r, text.VectorList{Noun: "Ray", Nouns: "rays", Vectors: b.Sample[stream.Ray], Sparse: true}, b.counts.Rays)
		b.sample(r, text.VectorList{Noun: "Line", Nouns: "lines", Vectors: b.Lines, Sparse: true}, big.NewInt(int64(len(b.Lines))))
		r.LeaveOut("the rest of the list")
	}

	const listable = 10_000_000
	if b.counts.Complete && b.counts.Vertices.Cmp(big.NewInt(listable)) <= 0 && !b.Header.CountOnly {
		r.Suggest(b.command()+" -o cpfs.csv", "the whole list, in a file")
	}
	if !b.Merged && b.Dimension > 0 {
		r.Suggest("analyze", "how far each variable can move, and why")
	}
}

// sample writes the first of so many vectors, in the variables that tell them apart.
func (b *briefList) sample(r *text.Writer, l text.VectorList, total *big.Int) {
	if len(l.Vectors) == 0 {
		return
	}
	l.Names, l.Columns = output.VariableNames(b.Solution), b.shown
	l.Total = total
	heading := "The " + l.Nouns
	if total.Cmp(big.NewInt(int64(len(l.Vectors)))) > 0 || !b.counts.Complete {
		heading = "The first " + l.Nouns
	}
	var same []int
	if len(l.Columns) > text.FewColumns && r.Opts.Show == nil {
		same = l.Narrow()
		heading += ", where they differ"
		if l.Sparse {
			heading = strings.Replace(heading, "differ", "are not 0", 1)
		}
	}
	if len(l.Vectors) == 1 && len(same) > 0 {
		r.Printf("\n")
		r.Constants(l.Noun+" 1", l.Names, l.Vectors[0], b.shown)
		return
	}
	r.Printf("\n%s\n", heading)
	r.Vectors(l)
	if b.sampleIsAll() && !l.Sparse {
		r.Constants("  The same in all", l.Names, l.Vectors[0], same)
	}
}
