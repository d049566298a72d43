package render

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math/big"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/testenv"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// textReports binds every text report to its result for a model, within small limits.
func textReports(ctx context.Context, t *testing.T, s *pivot.Solution) map[string]entryPoint {
	t.Helper()
	g := graphFrom(t, s, &basisgraph.Options{MaxBases: 60})
	a, r := &face.Analysis{Solution: s, Complete: true}, &face.Integers{Solution: s, Complete: true}
	if s.Status == pivot.Optimal {
		var errA, errR error
		a, errA = g.Face.Analyze(ctx, &face.AnalysisOptions{Ranging: true})
		r, errR = g.Face.Integer(ctx, &face.IntegerOptions{All: true, MaxPoints: 60, MaxNodes: 100})
		if errA != nil || errR != nil {
			t.Fatal(errA, errR)
		}
	}
	plain := *a
	plain.RHSRanges, plain.CostRanges = nil, nil
	return map[string]entryPoint{
		"graph": bound(GraphText, g), "analyze": bound(AnalysisText, &plain), "ranging": bound(AnalysisText, a),
		"integer": bound(IntegerText, r), "stopped": bound(StoppedText, s),
		"trace": bound(TraceText, walkFrom(t, s, &basisgraph.TraceOptions{MaxBases: 20})),
		"graph in two parts": func(w io.Writer, opts *Options) error {
			return errors.Join(GraphFaceText(w, g, opts), GraphBasesText(w, g, opts))
		},
		"path": func(w io.Writer, opts *Options) error {
			withPath := *opts
			withPath.Path, _ = g.Path([]int{g.Start}, []int{len(g.Bases) - 1})
			return GraphText(w, g, &withPath)
		},
		"vertices": func(w io.Writer, opts *Options) error {
			_, err := Vertices(ctx, s, []List{{Writer: w, Options: opts}}, &face.Options{MaxWork: 5e6})
			return err
		},
	}
}

func written(t *testing.T, write entryPoint, opts Options) string {
	t.Helper()
	var out strings.Builder
	if err := write(&out, &opts); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// extremeModel returns a model of so many small blocks, whose names and numbers may be
// of any length, and which may have rays, lines or no optimum.
func extremeModel(random *rand.Rand, blocks int) *lp.Model {
	stem := []string{"x", strings.Repeat("long_name", 30), strings.Repeat("流量", 40), "a b"}[random.IntN(4)]
	scale, _ := new(big.Rat).SetString([]string{"1", "1", "1e400", "1e-400", strings.Repeat("7", 150) + "/" + strings.Repeat("31", 70)}[random.IntN(5)])
	m := &lp.Model{Sense: lp.Maximize, Typed: random.IntN(2) == 0}
	for b := range blocks {
		row := lp.Row{Name: fmt.Sprintf("%s(%d)", stem, b), Upper: new(big.Rat).Mul(scale, big.NewRat(1+random.Int64N(9), 1))}
		for k := range 1 + random.IntN(3) {
			row.Terms = append(row.Terms, lp.Term{Variable: len(m.Variables), Coefficient: big.NewRat(1, 1)})
			m.Variables = append(m.Variables, lp.Variable{Name: fmt.Sprintf("%s[%d,%d]", stem, b, k), Cost: scale, Lower: new(big.Rat)})
		}
		m.Rows = append(m.Rows, row)
		if random.IntN(3) == 0 {
			row.Name += "'"
			m.Rows = append(m.Rows, row)
		}
	}
	extra := lp.Variable{Name: stem}
	switch random.IntN(7) {
	case 0:
		extra.Lower = scale // It makes a ray; without a bound it makes a line.
	case 1:
		extra.Cost = scale
	case 2:
		total := lp.Row{Name: "total", Lower: new(big.Rat).Mul(scale, big.NewRat(1e6, 1))}
		for j := range m.Variables {
			total.Terms = append(total.Terms, lp.Term{Variable: j, Coefficient: big.NewRat(1, 1)})
		}
		m.Rows = append(m.Rows, total)
	case 3, 4, 5:
		return m
	}
	m.Variables = append(m.Variables, extra)
	return m
}

func TestBriefReportsOfExtremeModelsFitTheScreen(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	stopped, stop := context.WithCancel(t.Context())
	stop()
	for trial := range 24 {
		s := graphSolve(t, extremeModel(random, []int{1, 2, 5, 14, 3, 60}[trial%6]))
		diagnosis := diagnosisOf(t, s)
		ctx := t.Context()
		if trial%7 == 6 {
			ctx = stopped
		}
		for name, write := range textReports(ctx, t, s) {
			if name == "vertices" && ctx == stopped {
				continue // A search that never starts is an error.
			}
			opts := Options{Brief: true, Diagnosis: diagnosis, CountOnly: random.IntN(8) == 0, Margin: random.IntN(2) * 99}
			opts.Decimal = []int{0, 0, 3, 300}[random.IntN(4)]
			opts.File = strings.Repeat("模型/", random.IntN(30))
			if random.IntN(5) == 0 {
				opts.Show = random.Perm(len(s.Model.Variables))
			}
			got := written(t, write, opts)
			testenv.WantOneScreen(t, fmt.Sprintf("%s of model %d", name, trial), got)
			full := written(t, write, Options{CountOnly: true, MaxRows: 1})
			if strings.Contains(full, "Incomplete") != strings.Contains(got, "Incomplete") {
				t.Errorf("%s of model %d is marked otherwise than in full:\n%s", name, trial, got)
			}
		}
	}
}

func TestBriefReportOfATextbookModelIsWhole(t *testing.T) {
	for _, source := range []string{"paper/example1.txt", "paper/example2.txt", "paper/example3.txt", "small/ray.lp", "small/line.lp", "small/two-prices.lp"} {
		s := graphSolution(t, source)
		reports := textReports(t.Context(), t, s)
		for _, name := range []string{"graph", "analyze", "vertices"} {
			brief, full := strings.Fields(written(t, reports[name], Options{Brief: true})), strings.Fields(written(t, reports[name], Options{}))
			for _, word := range full {
				i := slices.Index(brief, word)
				if i < 0 {
					t.Fatalf("the brief %s of %s lacks %q", name, source, word)
				}
				brief = slices.Delete(brief, i, i+1)
			}
		}
	}
}

func TestSummaryPutsTheWidestFirstAndGroupsTheRest(t *testing.T) {
	model := "max\n 0 y\nst\n y <= 1\n"
	for i := range 312 {
		model += fmt.Sprintf(" 1009 flow[%d,%d] <= %d\n", i/10, i%10, 1+i)
	}
	reports := textReports(t.Context(), t, graphSolution(t, model+"end\n"))
	for _, name := range []string{"graph", "analyze"} {
		got := written(t, reports[name], Options{Brief: true, File: "net.lp"})
		wantPhrases(t, got, "313 of 313", "flow[31,1]", "0.309217", "flow[*,*] (", "--full")
		if strings.Count(got, "rounded") != 1 || strings.Contains(got, "~") || !strings.Contains(got[strings.LastIndex(got, "  alloptima"):], " net.lp") {
			t.Errorf("%s is marked or closed wrongly:\n%s", name, got)
		}
	}
	wantPhrases(t, written(t, reports["vertices"], Options{Brief: true}), "1.66873e+94 optimal CPFs")
}

func TestCloseValuesNeverLookTheSame(t *testing.T) {
	for _, gap := range []string{"1e-3", "1e-9", "1e-17", "1e-60", "1e-400"} {
		low := big.NewRat(100000, 7919)
		high, _ := new(big.Rat).SetString(gap)
		high.Add(high, low)
		// The variable x ranges from low to high, and those are also the prices of the row.
		s := graphSolve(t, &lp.Model{
			Variables: []lp.Variable{{Name: "x", Lower: low, Upper: high}, {Name: "a", Cost: low, Upper: new(big.Rat)}, {Name: "b", Cost: high, Lower: new(big.Rat)}},
			Rows: []lp.Row{{Name: "need", Lower: new(big.Rat), Upper: new(big.Rat),
				Terms: []lp.Term{{Variable: 1, Coefficient: big.NewRat(1, 1)}, {Variable: 2, Coefficient: big.NewRat(1, 1)}}}},
		})
		f, _ := face.New(t.Context(), s)
		a, _ := f.Analyze(t.Context(), nil)
		for _, opts := range []Options{{Brief: true}, {Decimal: 2}, {Decimal: 2, Brief: true}} {
			got, pairs := graphOutput(t, AnalysisText, a, &opts), 0
			for _, match := range regexp.MustCompile(`(?m)  (?:x|need) +(1\S+) +(1\S+)$`).FindAllStringSubmatch(got, -1) {
				if match[1] != match[2] {
					pairs++
				}
			}
			if pairs != 2 {
				t.Errorf("with a gap of %s and %+v, the pairs do not differ:\n%s", gap, opts, got)
			}
		}
		rows, _ := csv.NewReader(strings.NewReader(graphOutput(t, AnalysisCSV, a, &Options{Decimal: 2}))).ReadAll()
		if x := rows[1]; x[1] == x[2] || strings.Contains(x[1]+x[2], "/") {
			t.Errorf("with a gap of %s the CSV has %q", gap, x)
		}
	}
}

func TestDecimalLeavesNoFractionInTextOrCSV(t *testing.T) {
	s := graphSolution(t, "max\n 7 x + 3 y\nst\n 7 x + 3 y <= 1\n 3 z <= 1e-30\nend\n")
	g := graphFrom(t, s, nil)
	a, _ := g.Face.Analyze(t.Context(), nil)
	for name, write := range entryPoints(t, s, g, walkFrom(t, s, nil), a, &face.Integers{Solution: s}) {
		got := written(t, write, Options{Decimal: 4})
		rounds := strings.HasSuffix(name, "Text") || strings.HasSuffix(name, "CSV") || name == "Vertices"
		if rounds && strings.Contains(got, "/") || !rounds && got != written(t, write, Options{}) {
			t.Errorf("%s with decimals:\n%s", name, got)
		}
	}
	wantPhrases(t, graphOutput(t, GraphCSV, g, &Options{Decimal: 4}), "vertex,0.1429,0,3.333e-31\n")
}

func TestTypedModelOpensEveryReport(t *testing.T) {
	s := graphSolution(t, "max\n 3 x + 0.25 y - z + 2\nst\n a: x - y <= 4\n b: x + z = 1.5\nbounds\n z free\n -1 <= y <= 6\ngeneral\n x\nend\n")
	s.Model.Typed = true
	const want = `Model as read
  maximize  3 x + 0.25 y - z + 2
  a:        x - y <= 4
  b:        x + z = 1.5
  with      x >= 0;  -1 <= y <= 6;  z free;  x integer

`
	for name, write := range textReports(t.Context(), t, s) {
		for _, brief := range []bool{false, true} {
			if got := written(t, write, Options{Brief: brief}); !strings.HasPrefix(got, want) || strings.Count(got, "as read") != 1 {
				t.Errorf("%s opens otherwise:\n%s", name, got)
			}
		}
	}
	tableau := graphSolution(t, "paper/example1.txt")
	tableau.Model.Typed = true
	wantPhrases(t, graphOutput(t, StoppedText, tableau, nil), "Tableau as read (maximize Z)\n", "  Z       0   0   0   0   0   0   1   10\n")

	large := graphSolve(t, extremeModel(rand.New(rand.NewPCG(1, 2)), 50))
	large.Model.Typed = true
	wantPhrases(t, graphOutput(t, StoppedText, large, nil), "Model as read: maximize, ", "alloptima convert FILE")
}

func diagnosisOf(t *testing.T, s *pivot.Solution) *pivot.Diagnosis {
	t.Helper()
	if s.Status == pivot.Optimal {
		return nil
	}
	d, err := s.Diagnose(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestEqualRangesOfAFamilyShareARow(t *testing.T) {
	model := "max\n 0 y\nst\n y <= 7\n"
	for i := range 80 {
		model += fmt.Sprintf(" x_%d_%d <= %d\n", i/10, i%10, 2+i%2)
	}
	got := written(t, textReports(t.Context(), t, graphSolution(t, model+"end\n"))["analyze"], Options{Brief: true})
	rows := regexp.MustCompile(`  y +0 +7 .*\n  x_\*_\* \(40 of them\) +0 +3 .*\n  x_\*_\* \(40 of them\) +0 +2 `)
	if !rows.MatchString(got) {
		t.Errorf("the ranges are not grouped:\n%s", got)
	}
}
