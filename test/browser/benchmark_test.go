package browser

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/page"
)

func megabytes(t testing.TB, module string) float64 {
	return float64(len(readFile(t, filepath.Join(siteFolder(t), module+".wasm.gz")))) / 1e6
}

func TestPlaygroundEngineIsAtMostSixMegabytes(t *testing.T) {
	if size := megabytes(t, "engine"); size > 6 {
		t.Errorf("the engine has %.2f MB", size)
	}
}

// stopwatch notes in the page when the last edit, answer and figure came, in milliseconds since the load began.
const stopwatch = `
	const times = {edit: 0};
	addEventListener("input", () => { times.edit = performance.now(); }, true);
	new MutationObserver((changes) => {
		for (const {attributeName, target} of changes) {
			if (attributeName === "data-answer") times.answer = performance.now();
			if (target.dataset.figure === "drawn") times.figure = performance.now();
		}
	}).observe(document, {subtree: true, attributeFilter: ["data-answer", "data-figure"]});`

// BenchmarkPlayground opens a link to the paper's example 1 with an empty cache, and
// then changes a right-hand side five times. It reports medians, in seconds from the
// start of the load or from the edit. An answer is the verdict, the CPFs and the report.
func BenchmarkPlayground(b *testing.B) {
	model := string(readFile(b, filepath.Join(root, "examples/example1.txt")))
	siteFolder(b)
	samples := map[string][]float64{}
	for b.Loop() {
		p := newPlayground(b)
		measure := func(which string) {
			p.awaitFigure()
			p.wantText("#verdict", "4 optimal CPFs")
			for _, event := range []string{"answer", "figure"} {
				unit := "s/" + which + "-" + event
				samples[unit] = append(samples[unit], eval[float64](p.tab, `(times.%s - times.edit) / 1000`, event))
			}
		}
		call(p.tab, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: stopwatch})
		p.visit(linkTo("example1.txt", []byte(model)))
		measure("first")
		for _, side := range []string{"2", "3", "4", "6", "7"} {
			p.paste(strings.Replace(model, "1 0 0 5\n", "1 0 0 "+side+"\n", 1))
			measure("later")
		}
	}
	b.ReportMetric(0, "ns/op")
	for unit, values := range samples {
		slices.Sort(values)
		b.ReportMetric(values[len(values)/2], unit)
	}
	for _, module := range []string{"engine", "graphviz", "workbook"} {
		b.ReportMetric(megabytes(b, module), "MB/"+module)
	}
}
