package listing

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/stream"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
	"github.com/alloptima/alloptima/render/internal/text"
)

// A briefList is the text of a listing on one screen. It takes no stream of rows, and
// is written at the end from the counts and a sample of the rows.
type briefList struct {
	*listWriter
	counts *face.Counts
	sample [stream.Kinds][][]*big.Rat
}

// brief reports whether the list is a briefList.
func (l List) brief() bool { return l.Format == Text && l.Options.Brief }

func (b *briefList) begin() {}

func (b *briefList) layout(stream.Kind) (prefix, separator, suffix string) { return "", "", "" }

func (b *briefList) end(counts *face.Counts) error {
	b.counts = counts
	if !b.Options.CountOnly {
		if err := errors.Join(b.take(stream.Vertex, counts.Vertices), b.take(stream.Ray, counts.Rays)); err != nil {
			return err
		}
	}
	report := text.Report{Solution: b.Solution, Command: b.command(), Whole: b.whole, Summary: b.summary}
	if b.Options.CountOnly {
		report.Command += " --count"
	}
	return report.Write(b.out, b.Options)
}

// take fills the sample of one kind, of which there are so many.
func (b *briefList) take(kind stream.Kind, total *big.Int) (err error) {
	const screenful, examples = 100, 20
	switch {
	case total.Sign() == 0:
	case total.Cmp(big.NewInt(screenful)) <= 0:
		b.sample[kind], err = b.Sample(kind, int(total.Int64()), true)
	default:
		b.sample[kind], err = b.Sample(kind, examples, false)
	}
	return err
}

func (b *briefList) command() string {
	switch {
	case b.Merged:
		return "merge"
	case b.Shards > 0:
		return text.WithGap(fmt.Sprintf("vertices --shard %d/%d", b.Shard, b.Shards), b.Solution)
	}
	return text.WithGap("vertices", b.Solution)
}

// sampleIsAll reports whether the sample has every row that was counted.
func (b *briefList) sampleIsAll() bool {
	has := func(kind stream.Kind, n *big.Int) bool { return big.NewInt(int64(len(b.sample[kind]))).Cmp(n) == 0 }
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
	t := text.NewTable(slices.Concat([]string{""}, b.headings())...).AlignLeft(0)
	t.Indent = ""
	vectors := slices.Concat(b.sample[stream.Vertex], b.sample[stream.Ray], b.Lines)
	columns := lists.Map(b.shown, func(j int) []string {
		return r.Numbers(lists.Map(vectors, func(v []*big.Rat) *big.Rat { return v[j] })...)
	})
	if b.Solution.Near != nil {
		objectives := r.Numbers(lists.Map(b.sample[stream.Vertex], objectiveOf)...)
		columns = append(columns, append(objectives, make([]string, len(vectors)-len(objectives))...))
	}
	labels := slices.Concat(lists.Map(b.sample[stream.Vertex], b.label),
		slices.Repeat([]string{"ray"}, len(b.sample[stream.Ray])), slices.Repeat([]string{"line"}, len(b.Lines)))
	for i, label := range labels {
		t.Add(slices.Insert(lists.Map(columns, func(column []string) string { return column[i] }), 0, label)...)
	}
	r.Printf("\n")
	r.Grid(t)
	r.Printf("\n")
	b.totals(r, b.counts)
}

// label names the kind of one of the sample's vertices.
func (b *briefList) label(vertex []*big.Rat) string {
	return vertexLabel(b.Solution.Near == nil || vertex[len(vertex)-1].Sign() != 0)
}

// objectiveOf returns the objective value of an annotated vertex.
func objectiveOf(vertex []*big.Rat) *big.Rat { return vertex[len(vertex)-2] }

func (b *briefList) summary(r *text.Writer) {
	if !b.opening(r) {
		return
	}
	b.totals(r, b.counts)
	if len(b.counts.Factors) > 1 {
		r.LargestFactors(b.Face, b.counts.Factors, r.Opts.MaxRows)
	}
	if !b.Options.CountOnly {
		b.vertices(r)
		b.directions(r, "Ray", "rays", b.sample[stream.Ray], b.counts.Rays)
		b.directions(r, "Line", "lines", b.Lines, big.NewInt(int64(len(b.Lines))))
	}

	const listable = 10_000_000
	canList := b.counts.Complete && b.counts.Vertices.Cmp(big.NewInt(listable)) <= 0 && !b.Header.CountOnly
	if canList {
		r.Suggest(b.command()+" -o cpfs.csv", "the whole list, in a file")
	}
	if !b.Merged && b.Dimension > 0 {
		r.Suggest(text.WithGap("analyze", b.Solution), "how far each variable can move")
	}
	if !canList && len(b.counts.Factors) > 1 && b.Solution.Near == nil {
		r.Suggest("graph --full", "the corners of each factor")
	}
}

// vertices writes the sample's vertices, in the variables that tell them apart.
func (b *briefList) vertices(r *text.Writer) {
	l := text.VectorList{Noun: "CPF", Nouns: "CPFs", Vectors: b.sample[stream.Vertex], Total: b.counts.Vertices}
	l.Names, l.Columns = output.VariableNames(b.Solution), b.shown
	if b.Solution.Near != nil {
		l.Noun, l.Nouns = "Vertex", "vertices"
	}
	all := b.sampleIsAll() && b.counts.Complete
	if !all {
		r.LeaveOut("the rest of the list")
	}
	switch len(l.Vectors) {
	case 0:
		return
	case 1:
		r.Printf("\n")
		r.Values(l.Noun+" 1"+b.annotation(r, l.Vectors[0]), l.Names, l.Vectors[0], l.Columns)
		return
	}
	heading := "The first " + l.Nouns
	if all {
		// They get the numbers that graph gives them.
		heading = "The " + l.Nouns
		l.Vectors = slices.SortedFunc(slices.Values(l.Vectors), exact.Compare)
	} else if len(l.Columns) > text.FewColumns {
		const mostExamples = 5
		l.Vectors = l.Vectors[:min(len(l.Vectors), mostExamples)]
	}
	var same []int
	if len(l.Columns) > text.FewColumns && r.Opts.Show == nil {
		same = l.Narrow()
		heading += ", where they differ"
	}
	if b.Solution.Near != nil {
		l.Remarks = lists.Map(l.Vectors, func(v []*big.Rat) string { return b.label(v) + " at " + r.Number(objectiveOf(v)) })
	}
	r.Printf("\n%s\n", heading)
	r.Vectors(l)
	r.Constants("  The same in these", l.Names, l.Vectors[0], same)
}

// annotation gives the kind and the objective value of a vertex under a gap, for a heading.
func (b *briefList) annotation(r *text.Writer, vertex []*big.Rat) string {
	if b.Solution.Near == nil {
		return ""
	}
	return fmt.Sprintf(" (%s, objective %s)", b.label(vertex), r.Number(objectiveOf(vertex)))
}

// directions writes the first of so many rays or lines.
func (b *briefList) directions(r *text.Writer, noun, nouns string, vectors [][]*big.Rat, total *big.Int) {
	if len(vectors) == 0 {
		return
	}
	l := text.VectorList{Noun: noun, Nouns: nouns, Vectors: vectors, Total: total, Sparse: true}
	l.Names, l.Columns = output.VariableNames(b.Solution), b.shown
	if len(l.Columns) > text.FewColumns {
		l.Narrow()
	}
	r.Printf("\nThe %s\n", nouns)
	r.Vectors(l)
}
