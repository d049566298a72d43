package render

import (
	"context"
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/encode"
)

// analysisFrom analyses a file of testdata, or the text of a model, until ctx ends.
func analysisFrom(ctx context.Context, t *testing.T, source string) *face.Analysis {
	t.Helper()
	s := graphSolution(t, source)
	if s.Status != pivot.Optimal {
		return &face.Analysis{Solution: s, Complete: true}
	}
	f, err := face.New(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	a, err := f.Analyze(ctx, nil)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func TestAnalysisJSONGivesTheKnownAnswers(t *testing.T) {
	for _, c := range oracle.Cases(t) {
		a := analysisFrom(t.Context(), t, filepath.Join("small", filepath.Base(c.Path)))
		var got struct {
			Status            string
			Complete, Bounded bool
			Dimension         int
			Dual              struct{ Unique bool }
			Prices            []struct{ Name, Left, Right string }
		}
		if err := json.Unmarshal([]byte(graphOutput(t, AnalysisJSON, a, nil)), &got); err != nil {
			t.Fatalf("%s: %v", c.Name, err)
		}
		optimal := c.Status == "optimal"
		if got.Status != c.Status || !got.Complete || got.Dimension != c.Dimension ||
			got.Bounded != (optimal && len(c.Rays)+c.Lines == 0) || c.Duals > 1 && got.Dual.Unique {
			t.Errorf("%s: got %+v", c.Name, got)
		}
		if c.Prices != nil && len(got.Prices) != len(c.Prices) {
			t.Errorf("%s: %d prices, want %d", c.Name, len(got.Prices), len(c.Prices))
		}
		for _, p := range got.Prices {
			if want, given := c.Prices[p.Name]; given && (p.Left != want.Left || p.Right != want.Right) {
				t.Errorf("%s: price %+v, want %+v", c.Name, p, want)
			}
		}
	}
}

// In this model total follows two factors, and u and v move along a line.
const followerModel = `Minimize
 z: w
Subject To
 sum: total - a - b = 0
 tie: u - v = 0
 floor: w >= 1234.5678
Bounds
 a <= 1
 total free
 u free
 v free
End
`

func TestAnalysisText(t *testing.T) {
	for source, phrases := range map[string][]string{
		"small/zero-cost-unique.lp": {"The optimum is unique.", "dual face has dimension 1 and is bounded",
			"1 too many among 3: c1, c2, x2 >= 0", "Redundant, and tight in every optimum: c1\n"},
		"small/redundant-equality.lp": {"leave 6 shadow prices arbitrary", "c1   infeasible  infeasible", "1 of these equalities follows"},
		"small/ray.lp":                {"is unbounded", "inf\n"},
		"small/infeasible.lp":         {"The model is infeasible"},
		"paper/example1.txt":          {"tableau's own rows"},
		followerModel:                 {"in 2 factors", "follows 1, 2     total", "along a line     u", "1 variable is the same in every optimum: w ="},
	} {
		wantPhrases(t, graphOutput(t, AnalysisText, analysisFrom(t.Context(), t, source), nil), phrases...)
	}
}

func TestAnalysisCSV(t *testing.T) {
	got := graphOutput(t, AnalysisCSV, analysisFrom(t.Context(), t, followerModel), &Options{Show: []int{1, 2, 4, 0}})
	if want := "variable,min,max,factors\ntotal,0,inf,1 2\na,0,1,1\nu,-inf,inf,\nw,6172839/5000,6172839/5000,\n"; got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestStoppedAnalysisSaysSo(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	a := analysisFrom(ctx, t, "small/cut-cube.lp")
	wantPhrases(t, graphOutput(t, AnalysisText, a, nil), "Incomplete", "?\n", "before it reached the shadow prices", "is partial")
	wantPhrases(t, graphOutput(t, AnalysisCSV, a, nil), ",,,1\n", encode.CSVIncomplete)
	text := graphOutput(t, AnalysisJSON, a, nil)
	wantPhrases(t, text, `"complete": false`, `"max": null`, `"left": null`, `"bounded": null`, `"dual": null`)
	if !json.Valid([]byte(text)) {
		t.Errorf("not JSON:\n%s", text)
	}
}

func TestAnalysisTextStaysNarrowAndShort(t *testing.T) {
	var model strings.Builder
	model.WriteString("Maximize\n z: 0 x0\nSubject To\n")
	for i := range 200 {
		fmt.Fprintf(&model, " r%d: %s x%d <= 1%s\n e%d: y%d <= 0\n", i, strings.Repeat("7", 500), i, strings.Repeat("0", 500), i, i)
	}
	model.WriteString("End\n")
	text := graphOutput(t, AnalysisText, analysisFrom(t.Context(), t, model.String()), &Options{MaxRows: 20})
	wantPhrases(t, text, "~1.285714286", "180 more variables", "180 more rows", "190 more groups")
	lines := strings.Split(text, "\n")
	for _, line := range lines {
		if len(line) > tableWidth {
			t.Errorf("too wide: %s", line)
		}
	}
	if len(lines) > 120 {
		t.Errorf("%d lines:\n%s", len(lines), text)
	}
}
