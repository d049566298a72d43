package render

import (
	"io"
	"math"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/pivot"
)

type entryPoint func(io.Writer, *Options) error

func bound[R any](write func(io.Writer, R, *Options) error, result R) entryPoint {
	return func(w io.Writer, opts *Options) error { return write(w, result, opts) }
}

// entryPoints binds each function that takes Options to its result.
func entryPoints(t *testing.T, s *pivot.Solution, g *basisgraph.Graph, walk *basisgraph.Walk, a *face.Analysis, r *face.Integers) map[string]entryPoint {
	return map[string]entryPoint{
		"GraphText": bound(GraphText, g), "GraphFaceText": bound(GraphFaceText, g), "GraphBasesText": bound(GraphBasesText, g),
		"GraphJSON": bound(GraphJSON, g), "GraphCSV": bound(GraphCSV, g), "GraphExt": bound(GraphExt, g),
		"TraceText": bound(TraceText, walk), "TraceJSON": bound(TraceJSON, walk), "TraceLaTeX": bound(TraceLaTeX, walk),
		"AnalysisText": bound(AnalysisText, a), "AnalysisJSON": bound(AnalysisJSON, a), "AnalysisCSV": bound(AnalysisCSV, a),
		"IntegerText": bound(IntegerText, r), "IntegerJSON": bound(IntegerJSON, r), "IntegerCSV": bound(IntegerCSV, r),
		"StoppedText": bound(StoppedText, s), "StoppedJSON": bound(StoppedJSON, s), "StoppedCSV": bound(StoppedCSV, s),
		"Vertices": func(w io.Writer, opts *Options) error {
			_, err := Vertices(t.Context(), s, []List{{Writer: w, Options: opts}}, nil)
			return err
		},
	}
}

// wantRefusal checks that a call writes nothing, and fails with an error that has the word.
func wantRefusal(t *testing.T, name, word string, call func(io.Writer) error) {
	t.Helper()
	var out strings.Builder
	if err := call(&out); err == nil || !strings.Contains(err.Error(), word) || out.Len() > 0 {
		t.Errorf("%s: wrote %d bytes and returned %v, want an error about %s", name, out.Len(), err, word)
	}
}

func TestEveryEntryPointChecksItsOptions(t *testing.T) {
	const model = "small/cut-cube.lp"
	s := graphSolution(t, model)
	g := graphFrom(t, s, nil)
	all := entryPoints(t, s, g, walkFrom(t, s, nil), analysisFrom(t.Context(), t, model), &face.Integers{Solution: s})
	all["Merge"] = func(w io.Writer, opts *Options) error {
		_, err := Merge(t.Context(), storedShards, []List{{Writer: w, Options: opts}})
		return err
	}
	for name, write := range all {
		for _, show := range [][]int{{99}, {0, -1}, {len(s.Model.Variables)}} {
			wantRefusal(t, name, "Show", func(w io.Writer) error { return write(w, &Options{Show: show}) })
		}
		wantRefusal(t, name, "Writer", func(io.Writer) error { return write(nil, nil) })
		for _, opts := range []*Options{nil, {MaxRows: -1}, {MaxRows: 1}, {Show: []int{}}, {Show: []int{1, 1}}, {Path: []int{0}}} {
			if err := write(io.Discard, opts); err != nil {
				t.Errorf("%s with %+v: %v", name, opts, err)
			}
		}
	}
	for _, name := range []string{"GraphText", "GraphBasesText", "GraphJSON"} {
		for _, path := range [][]int{{-1}, {0, len(g.Bases)}, {0, 0}} {
			wantRefusal(t, name, "Path", func(w io.Writer) error { return all[name](w, &Options{Path: path}) })
		}
	}
}

func TestMissingResultsAreErrors(t *testing.T) {
	s := graphSolution(t, "small/cut-cube.lp")
	for _, all := range []map[string]entryPoint{
		entryPoints(t, nil, nil, nil, nil, nil),
		entryPoints(t, nil, new(basisgraph.Graph), new(basisgraph.Walk), new(face.Analysis), new(face.Integers)),
		entryPoints(t, nil, &basisgraph.Graph{Solution: s}, &basisgraph.Walk{Solution: s}, &face.Analysis{Solution: s}, nil),
	} {
		for name, write := range all {
			if !strings.HasPrefix(name, "Stopped") {
				wantRefusal(t, name, "result", func(w io.Writer) error { return write(w, nil) })
			} else if err := write(io.Discard, nil); err != nil {
				t.Errorf("%s without a solution: %v", name, err)
			}
		}
	}
}

func TestVerticesChecksFormatsAndShards(t *testing.T) {
	for _, model := range []string{"small/cut-cube.lp", "small/infeasible.lp"} {
		s := graphSolution(t, model)
		for _, c := range []struct {
			word   string
			format ListFormat
			search face.Options
		}{
			{word: "Format", format: -1},
			{word: "Format", format: ListExt + 1},
			{word: "Shard", search: face.Options{Shard: 3, Shards: 2}},
		} {
			wantRefusal(t, model, c.word, func(w io.Writer) error {
				_, err := Vertices(t.Context(), s, []List{{Writer: w}, {Writer: w, Format: c.format}}, &c.search)
				return err
			})
		}
	}
}

func TestDOTChecksItsArguments(t *testing.T) {
	g := graphFrom(t, graphSolution(t, "small/cut-cube.lp"), nil)
	for word, opts := range map[string]*FigureOptions{
		"view": {View: 9}, "theme": {Theme: -1}, "labels": {Labels: 4}, "edge labels": {EdgeLabels: 3},
		"legend": {Legend: 3}, "caption": {Caption: -1}, "width": {Width: Length(math.NaN())}, "dpi": {DPI: -1},
		"threads": {Threads: -1}, "Show": {Show: []int{99}}, "Path": {Path: []int{0, 0}},
	} {
		wantRefusal(t, "DOT", word, func(w io.Writer) error { return DOT(t.Context(), w, g, opts) })
	}
	wantRefusal(t, "DOT", "result", func(w io.Writer) error { return DOT(t.Context(), w, nil, nil) })
	wantRefusal(t, "DOT", "Writer", func(io.Writer) error { return DOT(t.Context(), nil, g, nil) })
}
