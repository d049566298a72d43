package render_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"io"
	"math/big"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render"
)

func TestSolutionJSONMeetsTheDefinitions(t *testing.T) {
	for seed := range uint64(300) {
		m := oracle.Random(seed, oracle.Shape{})
		s, err := pivot.Solve(t.Context(), m, nil)
		if err != nil {
			t.Fatal(err)
		}
		if s.Status != pivot.Optimal {
			continue
		}
		var out bytes.Buffer
		if err := render.SolutionJSON(&out, s, nil); err != nil {
			t.Fatal(err)
		}
		var got struct {
			X, Prices    []*big.Rat
			ReducedCosts []*big.Rat `json:"reduced_costs"`
			RowValues    []*big.Rat `json:"row_values"`
		}
		if err := json.Unmarshal(out.Bytes(), &got); err != nil {
			t.Fatal(err)
		}
		var costs, values []*big.Rat
		for _, v := range m.Variables {
			costs = append(costs, new(big.Rat).Set(cmp.Or(v.Cost, new(big.Rat))))
		}
		for i, row := range m.Rows {
			value := new(big.Rat)
			for _, term := range row.Terms {
				j := term.Variable
				value.Add(value, new(big.Rat).Mul(term.Coefficient, got.X[j]))
				costs[j].Sub(costs[j], new(big.Rat).Mul(term.Coefficient, got.Prices[i]))
			}
			values = append(values, value)
		}
		if want := oracle.Text(costs, values); oracle.Text(got.ReducedCosts, got.RowValues) != want {
			t.Fatalf("seed %d: want the reduced costs and row values %s in\n%s", seed, want, &out)
		}
	}
}

func TestEveryPivotIsToldInEveryFormat(t *testing.T) {
	rules := []pivot.Rule{pivot.Dantzig, pivot.Bland, pivot.Lexicographic, pivot.SteepestEdge, pivot.GreatestImprovement}
	formats := []struct {
		write func(io.Writer, *pivot.Run, *render.Options) error
		pivot string
	}{{render.SimplexText, " enters and "}, {render.SimplexLaTeX, " enters and "}, {render.SimplexJSON, `"phase"`}}
	for seed := range 300 {
		m := oracle.Random(uint64(seed), oracle.Shape{})
		run, err := pivot.Simplex(t.Context(), m, rules[seed%len(rules)], &pivot.SimplexOptions{MaxPivots: seed % 7})
		if err != nil {
			t.Fatal(err)
		}
		for _, f := range formats {
			var out strings.Builder
			if err := f.write(&out, run, nil); err != nil {
				t.Fatal(err)
			}
			marked := strings.Contains(out.String(), "Incomplete") || strings.Contains(out.String(), `"complete": false`)
			if strings.Count(out.String(), f.pivot) != len(run.Steps) || marked != (run.Stopped != nil) {
				t.Fatalf("seed %d: %d pivots, stopped by %v, are told as\n%s", seed, len(run.Steps), run.Stopped, &out)
			}
		}
	}
}

func TestSolveReportsRefuseNoResult(t *testing.T) {
	if render.SolutionText(io.Discard, nil, nil) == nil || render.SimplexJSON(io.Discard, new(pivot.Run), nil) == nil {
		t.Error("a missing result was written")
	}
}
