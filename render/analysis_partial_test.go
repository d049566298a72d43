package render

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// simplexHull returns the hull of n nonnegative variables that add up to 7, all of it optimal.
func simplexHull(t *testing.T, n int) *face.AffineHull {
	t.Helper()
	total := lp.Row{Name: "total", Lower: big.NewRat(7, 1), Upper: big.NewRat(7, 1)}
	m := new(lp.Model)
	for j := range n {
		m.Variables = append(m.Variables, lp.Variable{Name: fmt.Sprint("x", j), Lower: new(big.Rat)})
		total.Terms = append(total.Terms, lp.Term{Variable: j, Coefficient: big.NewRat(1, 1)})
	}
	m.Rows = []lp.Row{total}
	s, err := pivot.Solve(t.Context(), m, nil)
	if err != nil {
		t.Fatal(err)
	}
	h, err := face.NewAffineHull(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	return h
}

type analysisWriter func(io.Writer, *face.Analysis, *Options) error

// checkHolds checks that an output holds each of some phrases, whatever the blanks between words.
func checkHolds(t *testing.T, write analysisWriter, a *face.Analysis, opts *Options, phrases ...string) string {
	t.Helper()
	var out strings.Builder
	if err := write(&out, a, opts); err != nil {
		t.Fatal(err)
	}
	flat := strings.Join(strings.Fields(out.String()), " ")
	for _, phrase := range phrases {
		if !strings.Contains(flat, phrase) {
			t.Errorf("no %q in\n%s", phrase, out.String())
		}
	}
	return out.String()
}

func TestChosenRangesOfALargeFace(t *testing.T) {
	chosen := []int{900, 3}
	a, err := simplexHull(t, 4500).Analyze(t.Context(), &face.AnalysisOptions{Variables: chosen})
	if err != nil {
		t.Fatal(err)
	}
	for _, brief := range []bool{false, true} {
		checkHolds(t, AnalysisText, a, &Options{Show: chosen, Brief: brief}, "dimension 4499 and is bounded", "x900 0 7 x3 0 7", "leaves out the factors")
	}
	checkHolds(t, AnalysisCSV, a, &Options{Show: chosen}, "x900,0,7, x3,0,7,")
	checkHolds(t, AnalysisJSON, a, &Options{Show: chosen}, `"max": "7", "factors": null`, `"prices": null`, `"complete": true`)
}

func TestAnalysisStoppedBeforeTheFactors(t *testing.T) {
	h := simplexHull(t, 80)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, ranging := range []bool{false, true} {
		a, err := h.Analyze(ctx, &face.AnalysisOptions{Ranging: ranging})
		if err != nil {
			t.Fatal(err)
		}
		for _, brief := range []bool{false, true} {
			checkHolds(t, AnalysisText, a, &Options{Brief: brief}, "has dimension 79.", "Incomplete", "before it reached the factors")
		}
		checkHolds(t, AnalysisCSV, a, nil, "x79,")
		text := checkHolds(t, AnalysisJSON, a, nil, `"dimension": 79`, `"unique": false`, `"factors": null`, `"complete": false`)
		if !json.Valid([]byte(text)) {
			t.Errorf("malformed JSON:\n%s", text)
		}
	}
}
