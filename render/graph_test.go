package render

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/internal/testenv"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/lists"
	"github.com/alloptima/alloptima/render/internal/output"
	"github.com/alloptima/alloptima/render/internal/text"
)

// graphSolution solves a file of testdata, or the text of a model.
func graphSolution(t *testing.T, source string) *pivot.Solution {
	t.Helper()
	m, err := lp.Read(strings.NewReader(source), "model.lp", nil)
	if !strings.Contains(source, "\n") {
		m, err = lp.ReadFile(oracle.Testdata(t, source), nil)
	}
	if err != nil {
		t.Fatal(err)
	}
	return graphSolve(t, m)
}

func graphSolve(t *testing.T, m *lp.Model) *pivot.Solution {
	t.Helper()
	s, err := pivot.Solve(t.Context(), m, nil)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func graphFrom(t *testing.T, s *pivot.Solution, opts *basisgraph.Options) *basisgraph.Graph {
	t.Helper()
	g, err := basisgraph.Explore(t.Context(), s, opts)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func graphOutput[R any](t *testing.T, write func(io.Writer, R, *Options) error, result R, opts *Options) string {
	t.Helper()
	var out strings.Builder
	if err := write(&out, result, opts); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func wantPhrases(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("%q is missing from\n%s", phrase, text)
		}
	}
}

type graphDocument struct {
	Status          string
	Complete        bool
	Objective       *big.Rat
	Dimension       int
	Counts          map[string]string
	Counted, Listed map[string]bool
	Vertices        []struct {
		X     []*big.Rat
		Bases []int
	}
	Rays, Lines [][]*big.Rat
	Bases       []struct {
		Basic  []string
		Vertex int
		Dual   *int
	}
	Edges []struct {
		From, To           int
		Enter, Leave, Kind string
	}
	Base    []*big.Rat
	Factors []struct {
		Variables []string
		Vertices  [][]*big.Rat
	}
}

func decodeGraph(t *testing.T, g *basisgraph.Graph) (d graphDocument, points [][]*big.Rat) {
	t.Helper()
	if err := json.Unmarshal([]byte(graphOutput(t, GraphJSON, g, nil)), &d); err != nil {
		t.Fatal(err)
	}
	for _, v := range d.Vertices {
		points = append(points, v.X)
	}
	return d, points
}

func TestGraphJSONKnownAnswers(t *testing.T) {
	for _, c := range oracle.Cases(t) {
		d, points := decodeGraph(t, graphFrom(t, graphSolution(t, "small/"+c.Name+".lp"), nil))
		if d.Status != c.Status || !d.Complete {
			t.Errorf("%s: status %s, complete %v", c.Name, d.Status, d.Complete)
		}
		if c.Status != "optimal" {
			continue
		}
		counts := map[string]int{
			"vertices": len(c.Vertices), "rays": len(c.Rays), "lines": c.Lines, "bases": c.Bases, "duals": c.Duals,
			"edges": c.Edges["alternate"] + c.Edges["degenerate"] + c.Edges["dual"],
		}
		got := fmt.Sprint(d.Objective, d.Dimension, d.Counts, points, d.Rays, len(d.Lines), len(d.Bases), len(d.Edges))
		if want := fmt.Sprint(c.Objective, c.Dimension, counts, c.Vertices, c.Rays, c.Lines, c.Bases, counts["edges"]); got != want {
			t.Errorf("%s:\ngot  %s\nwant %s", c.Name, got, want)
		}
		for _, e := range d.Edges {
			from, to := d.Bases[e.From], d.Bases[e.To]
			after := slices.Clone(from.Basic)
			after[slices.Index(after, e.Leave)] = e.Enter
			slices.Sort(after)
			if !slices.Equal(after, slices.Sorted(slices.Values(to.Basic))) ||
				(e.Kind == "alternate") != (from.Vertex != to.Vertex) || (e.Kind == "dual") != (*from.Dual != *to.Dual) {
				t.Errorf("%s: edge %+v does not lead from %+v to %+v", c.Name, e, from, to)
			}
		}
	}
}

// The factors must rebuild the CPFs, also where a variable moves in several.
func TestGraphFactorsRebuildTheCPFs(t *testing.T) {
	model, sum := "Minimize\n 0 total\nSubject To\n", "total"
	for i := range 3 {
		model += fmt.Sprintf("x%d + y%d <= %d\n x%d + 2 y%d >= 1\n", i, i, i+2, i, i)
		sum += fmt.Sprintf(" - x%d - 3 y%d", i, i)
	}
	s := graphSolution(t, model+sum+" = 0\nEnd\n")
	g := graphFrom(t, s, nil)
	d, want := decodeGraph(t, g)
	points := [][]*big.Rat{d.Base}
	for _, f := range d.Factors {
		var next [][]*big.Rat
		for _, x := range points {
			for _, corner := range f.Vertices {
				y := slices.Clone(x)
				for i, name := range f.Variables {
					j := slices.Index(output.VariableNames(s), name)
					y[j] = new(big.Rat).Add(y[j], new(big.Rat).Sub(corner[i], d.Base[j]))
				}
				next = append(next, y)
			}
		}
		points = next
	}
	if len(want) != 64 || fmt.Sprint(oracle.Sorted(points)) != fmt.Sprint(want) {
		t.Errorf("the factors give %s, the list %s", oracle.Text(points...), oracle.Text(want...))
	}
	wantPhrases(t, graphOutput(t, GraphText, g, nil), "Factor 3: dimension 2, 4 corners; moves total, x2, y2", "total*", "Base values")
}

func TestGraphPartialListsSaySo(t *testing.T) {
	model := "Minimize\n 0 x0\nSubject To\n"
	for i := range 40 {
		model += fmt.Sprintf("x%d <= 1\n", i)
	}
	g := graphFrom(t, graphSolution(t, model+"End\n"), nil)
	d, _ := decodeGraph(t, g)
	if got := fmt.Sprint(d.Complete, d.Counts["vertices"], d.Counted, d.Listed); got != "false1099511627776map[bases:true vertices:true] map[bases:false duals:true vertices:false]" {
		t.Errorf("JSON says %s", got)
	}
	wantPhrases(t, graphOutput(t, GraphText, g, nil), "1099511627776 optimal CPFs", "alloptima vertices FILE", "Factor 40: dimension 1, 2 corners; moves x39")
	wantPhrases(t, graphOutput(t, GraphText, g, &Options{MaxRows: 5}), "... and 35 more factors")
	wantPhrases(t, graphOutput(t, GraphCSV, g, nil), "incomplete")
	wantPhrases(t, graphOutput(t, GraphExt, g, nil), "incomplete")
}

func TestGraphStoppedAtOnce(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	g, err := basisgraph.Explore(ctx, graphSolution(t, "small/transport-ties.lp"), nil)
	if err != nil {
		t.Fatal(err)
	}
	wantPhrases(t, graphOutput(t, GraphText, g, nil), "Optimal value: 22", "Incomplete", "1 of the optimal CPFs", "1 of the dual solutions")
	if d, points := decodeGraph(t, g); d.Complete || d.Counted["vertices"] || len(points) != 1 {
		t.Errorf("JSON says %+v", d)
	}
}

func TestGraphLongNumbers(t *testing.T) {
	g := graphFrom(t, graphSolution(t, "small/overflow.lp"), nil)
	full, cut := graphOutput(t, GraphText, g, nil), graphOutput(t, GraphText, g, &Options{MaxRows: 40})
	for _, v := range g.Vertices {
		wantPhrases(t, full, lists.Map(v.X[:3], output.Exact)...)
	}
	wantPhrases(t, cut, "~3", "are rounded")
	for line := range strings.Lines(cut) {
		if len(line) > tableWidth {
			t.Errorf("too long for a screen: %s", line)
		}
	}
}

// Whatever the layout, each value that differs between CPFs must be in the text.
func TestGraphTextLayouts(t *testing.T) {
	for _, n := range []int{3, 20, 60} {
		var terms []string
		for j := range n {
			terms = append(terms, fmt.Sprintf("1/%d quantity%d", 1000+j, j))
		}
		g := graphFrom(t, graphSolution(t, "Minimize\n 0 quantity0\nSubject To\n"+strings.Join(terms, " + ")+" = 1\nEnd\n"), nil)
		text := graphOutput(t, GraphFaceText, g, nil)
		for j := range n {
			wantPhrases(t, text, fmt.Sprint(1000+j))
		}
		for line := range strings.Lines(text) {
			if len(line) > tableWidth+1 {
				t.Errorf("%d variables: too long: %s", n, line)
			}
		}
	}
}

func TestGraphTextInTwoParts(t *testing.T) {
	for seed := range uint64(150) {
		g := graphFrom(t, graphSolve(t, oracle.Random(seed, oracle.Shape{Bits: int(seed%2) * 60})), &basisgraph.Options{
			Bases: basisgraph.Set(seed % 3), MaxBases: int(seed % 5), CountOnly: seed%7 == 0,
		})
		opts := &Options{MaxRows: int(seed % 4)}
		words := func(text string) []string { return slices.Sorted(strings.FieldsSeq(text)) }
		whole := graphOutput(t, GraphText, g, opts)
		parts := graphOutput(t, GraphFaceText, g, opts) + graphOutput(t, GraphBasesText, g, opts)
		if !slices.Equal(words(whole), words(parts)) || strings.Contains(strings.ToLower(whole), "incomplete") == g.Complete() {
			t.Fatalf("seed %d, complete %v: whole\n%s\nin parts\n%s", seed, g.Complete(), whole, parts)
		}
	}
}

func TestGraphCSV(t *testing.T) {
	s := graphSolution(t, "small/two-rays.lp")
	s.Model.Variables[2].Name = `=A1,"x"`
	rows, err := csv.NewReader(strings.NewReader(graphOutput(t, GraphCSV, graphFrom(t, s, nil), &Options{Show: []int{2, 1}}))).ReadAll()
	if got := fmt.Sprint(rows, err); got != `[[kind '=A1,"x" x2] [vertex 2 1] [ray 1 0] [ray 2 1]] <nil>` {
		t.Errorf("got %s", got)
	}
}

func TestGraphExtIsReadByLrs(t *testing.T) {
	lrs := testenv.Tool(t, "lrs")
	// The triangle has one equation and three sides; the line has one equation.
	for name, want := range map[string]string{"cut-cube": "facets=3 ", "line": "linearity 1 "} {
		path := filepath.Join(t.TempDir(), "face.ext")
		text := graphOutput(t, GraphExt, graphFrom(t, graphSolution(t, "small/"+name+".lp"), nil), nil)
		err := os.WriteFile(path, []byte(text), 0o644)
		out, runErr := exec.Command(lrs, path).CombinedOutput()
		if err = errors.Join(err, runErr); err != nil {
			t.Fatal(err)
		}
		wantPhrases(t, string(out), want)
	}
}

const tableWidth = text.TableWidth
