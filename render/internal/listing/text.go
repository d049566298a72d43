package listing

import (
	"fmt"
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
	if !t.report.Status(t.Solution) {
		return
	}
	t.report.Uniqueness(t.Dimension)
	if t.Shards > 0 {
		t.report.Printf("This is shard %d of %d: only a part of the answer.\n", t.Shard, t.Shards)
	}
	if t.listsRows() {
		t.held = []byte("\n")
		for _, name := range t.Options.ShownNames(t.Solution.Model) {
			t.held = append(append(t.held, '\t'), display.Printable(name)...)
		}
		t.held = append(t.held, '\n')
		if t.Durable {
			t.stream()
		}
	}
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
		return nil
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
	factors := 0
	if t.Face != nil && t.Shards == 0 {
		factors = len(t.Face.Factors)
	}
	t.report.Corners(counts.Vertices, counts.Rays, counts.Complete, len(t.Lines), factors)
	if !counts.Complete {
		t.report.Printf("Incomplete: the run ended before all were found.\n")
	}
	if len(counts.Factors) > 1 {
		t.factors(counts.Factors)
	}
	return t.report.Finish()
}

func (t *textList) factors(counts []face.FactorCounts) {
	const named = 6 // Text names so many variables of a factor; JSON has all.
	rows, names := text.NewTable("Factor", "Dimension", "CPFs", "Rays", "Variables that move").AlignLeft(4), output.VariableNames(t.Solution)
	n := t.Options.Rows(len(counts))
	for i, count := range counts[:n] {
		f, mark := t.Face.Factors[i], ""
		if !count.Complete {
			mark = ">="
		}
		moving := strings.Join(exact.Pick(names, f.Variables[:min(named, len(f.Variables))]), ", ")
		if more := len(f.Variables) - named; more > 0 {
			moving += fmt.Sprintf(" and %d more", more)
		}
		rows.Add(fmt.Sprint(i+1), fmt.Sprint(f.Dimension), fmt.Sprint(mark, count.Vertices), fmt.Sprint(mark, count.Rays), moving)
	}
	t.report.Printf("\n")
	rows.Indent = ""
	t.report.Table(rows, len(counts), "factor", "factors")
}
