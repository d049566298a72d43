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
	return analysisWith(ctx, t, source, nil)
}

func analysisWith(ctx context.Context, t *testing.T, source string, opts *face.AnalysisOptions) *face.Analysis {
	t.Helper()
	s := graphSolution(t, source)
	if s.Status != pivot.Optimal {
		return &face.Analysis{Solution: s, Complete: true}
	}
	f, err := face.New(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	a, err := f.Analyze(ctx, opts)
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

// This model has a ranged row, a repeated equality, a line, a ray and a fixed variable.
const oddRangingModel = `Minimize
 z: x + 3 fixed
Subject To
 band: 2 <= x <= 5
 tie: u - v = 0
 again: 2 u - 2 v = 0
 floor: ray >= 1
Bounds
 fixed = 4
 u free
 v free
End
`

func TestRangingOfOddRowsAndVariables(t *testing.T) {
	a := analysisWith(t.Context(), t, oddRangingModel, &face.AnalysisOptions{Ranging: true})
	want := `kind,name,current,decrease,increase,left,right
rhs,band,,2,inf,1,1
rhs,tie,0,0,0,infeasible,infeasible
rhs,again,0,0,0,infeasible,infeasible
rhs,floor,1,inf,inf,0,0
cost,x,1,1,inf,2,2
cost,fixed,3,inf,inf,4,4
cost,u,0,0,0,unbounded,unbounded
cost,v,0,0,0,unbounded,unbounded
cost,ray,0,0,inf,unbounded,1
`
	if got := graphOutput(t, AnalysisCSV, a, nil); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	wantPhrases(t, graphOutput(t, AnalysisText, a, nil), "2 to 5", "move together", "unbounded  unbounded")
}

func TestStoppedRangingSaysSo(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	a := analysisWith(ctx, t, "small/cut-cube.lp", &face.AnalysisOptions{Ranging: true})
	wantPhrases(t, graphOutput(t, AnalysisText, a, nil), "Incomplete", "allowable", "?          ?\n")
	wantPhrases(t, graphOutput(t, AnalysisCSV, a, nil), ",,,,\n", encode.CSVIncomplete)
	wantPhrases(t, graphOutput(t, AnalysisJSON, a, nil), `"complete": false`, `"decrease": null, "increase": null`)
}

// A long reason is cut in every report but the full analysis.
func TestLongReasons(t *testing.T) {
	var chain strings.Builder
	for i := range 60 {
		fmt.Fprintf(&chain, " r%d: 2 x%d - 3 x%d >= 0\n", i, i+1, i)
	}
	for source, phrases := range map[string][]string{
		"Minimize\n z: x0\nSubject To\n" + chain.String() + "Bounds\n x0 >= 1\n x60 <= 1\nEnd\n": {"60 rows and 2 bounds", "r59\n", "x0 >= 1, x60 <= 1"},
		"Maximize\n z: x0\nSubject To\n" + chain.String() + "End\n":                              {"Growing: x60 by 1, x59 by 2/3,", "x0 by "},
	} {
		a := analysisFrom(t.Context(), t, source)
		d, err := a.Solution.Diagnose(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		wantPhrases(t, graphOutput(t, AnalysisText, a, &Options{Diagnosis: d}), phrases...)
		short := graphOutput(t, IntegerText, &face.Integers{Solution: a.Solution}, &Options{Diagnosis: d})
		wantPhrases(t, short, " more\n", "alloptima analyze --full")
		if strings.Count(short, "\n") > 12 {
			t.Errorf("the short form is long:\n%s", short)
		}
	}
}
