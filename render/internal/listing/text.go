package listing

import (
	"fmt"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/display"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/stream"
	"github.com/alloptima/alloptima/render/internal/output"
	"github.com/alloptima/alloptima/render/internal/text"
)

// alignedBytes is the most text that is held back to be aligned in columns.
// Longer lists stream out with tabs.
const alignedBytes = 32 << 10

type textList struct {
	*listWriter
	report    *text.Writer
	held      []byte
	streaming bool
}

func (t *textList) begin() {
	t.report = text.NewWriter(t.out, t.Options)
	t.report.Echo(t.Solution)
	if !t.opening(t.report) {
		return
	}
	if t.listsRows() {
		if t.Options.Decimal > 0 {
			t.report.MarkRounded()
		}
		t.held = []byte("\n")
		for _, name := range t.headings() {
			t.held = append(append(t.held, '\t'), display.Printable(name)...)
		}
		t.held = append(t.held, '\n')
		if t.Durable {
			t.stream()
		}
	}
}

// headings names the columns of a table of rows.
func (w *listWriter) headings() []string {
	names := w.Options.ShownNames(w.Solution.Model)
	if w.Solution.Near != nil {
		return append(slices.Clip(names), "objective")
	}
	return names
}

func (t *textList) stream() {
	t.out.Write(t.held)
	t.held = nil
	t.streaming = true
}

func (t *textList) layout(kind stream.Kind) (prefix, separator, suffix string) {
	return [...]string{"CPF\t", "ray\t", "line\t"}[kind], "\t", "\n"
}

func (t *textList) rows(kind stream.Kind, rows []byte) error {
	if !t.streaming && len(t.held)+len(rows) <= alignedBytes {
		t.held = append(t.held, rows...)
		return nil
	}
	t.stream()
	return t.listWriter.rows(kind, rows)
}

func (t *textList) end(counts *face.Counts) error {
	if !t.optimal() {
		return t.report.Finish()
	}
	if t.listsRows() {
		t.vector(stream.Line, t.Lines...)
		aligned := text.NewTable().AlignLeft(0)
		aligned.Indent = ""
		for line := range strings.Lines(string(t.held)) {
			aligned.Add(strings.Split(strings.TrimSuffix(line, "\n"), "\t")...)
		}
		aligned.Write(t.out)
		t.report.Printf("\n")
	}
	t.totals(t.report, counts)
	t.factors(t.report, counts.Factors)
	if t.Face != nil && t.Shards == 0 {
		t.report.Subnetworks(t.Face)
	}
	return t.report.Finish()
}

// opening writes what is known before the search, and reports whether there is an optimum.
func (w *listWriter) opening(r *text.Writer) bool {
	if !r.Status(w.Solution) {
		return false
	}
	r.Dimension(w.Solution, w.Dimension)
	if w.Shards > 0 {
		r.Printf("This is shard %d of %d: only a part of the answer.\n", w.Shard, w.Shards)
	}
	return true
}

// hasCut reports whether a gap may make vertices that the model lacks.
func (w *listWriter) hasCut() bool {
	near := w.Solution.Near
	return near != nil && near.Amount != nil && near.Amount.Sign() > 0
}

func (w *listWriter) totals(r *text.Writer, counts *face.Counts) {
	factors := 0
	if w.Face != nil && w.Shards == 0 {
		factors = len(w.Face.Factors)
	}
	r.CornersOf(w.Solution, counts.Vertices, counts.Rays, counts.Complete, len(w.Lines), factors)
	r.Estimate(counts.Estimate)
	if w.hasCut() && !w.Options.CountOnly {
		r.Printf("A vertex marked \"cut\" is no CPF of the model: the gap's bound crosses an edge there.\n")
	}
	if !counts.Complete {
		r.Printf("Incomplete: the run ended before all were found.\n")
	}
}

// factors writes the counts of the factors, if there are several.
func (w *listWriter) factors(r *text.Writer, counts []face.FactorCounts) {
	const named = 6 // Text names so many variables of a factor; JSON has all.
	if len(counts) < 2 {
		return
	}
	rows, names := text.NewTable("Factor", "Dimension", "CPFs", "Rays", "Variables that move").AlignLeft(4), output.VariableNames(w.Solution)
	for i, count := range counts[:r.Opts.Rows(len(counts))] {
		f := w.Face.Factors[i]
		moving := strings.Join(exact.Pick(names, f.Variables[:min(named, len(f.Variables))]), ", ")
		if more := len(f.Variables) - named; more > 0 {
			moving += fmt.Sprintf(" and %d more", more)
		}
		rows.Add(fmt.Sprint(i+1), fmt.Sprint(f.Dimension), text.AtLeast(count.Vertices, count.Complete), text.AtLeast(count.Rays, count.Complete), moving)
	}
	r.Printf("\n")
	rows.Indent = ""
	r.Table(rows, len(counts), "factor", "factors")
}
