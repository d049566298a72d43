package webpage

import (
	"encoding/json"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/internal/figuresearch"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// packingGraph explores a degenerate model in which the first n variables are
// free to move, and some further ones are priced out.
func packingGraph(t *testing.T, seed uint64, n, pricedOut int) *basisgraph.Graph {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 0))
	text := "min\n 0 x0"
	for j := range pricedOut {
		text += fmt.Sprintf(" + y%d", j)
	}
	text += "\nst\n"
	for range n {
		for j := range n {
			text += fmt.Sprintf(" + %d x%d", 1+random.IntN(3), j)
		}
		text += " <= 6\n"
	}
	m, err := lp.Read(strings.NewReader(text+"end\n"), "m.lp", nil)
	if err != nil {
		t.Fatal(err)
	}
	s, err := pivot.Solve(t.Context(), m, nil)
	if err != nil {
		t.Fatal(err)
	}
	g, err := basisgraph.Explore(t.Context(), s, nil)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestDataKeepsToItsBudgetAndRefersOnlyToItself(t *testing.T) {
	g := packingGraph(t, 1, 7, 0)
	whole, _ := json.Marshal(gather(g, walked(g), 1<<30))
	for _, budget := range []int{1, 500, 3000, 10000} {
		d := gather(g, walked(g), budget)
		text, _ := json.Marshal(d)
		if limit := 6*budget + 2000; len(text) > limit || len(whole) <= limit {
			t.Errorf("budget %d: %d bytes, and %d without it", budget, len(text), len(whole))
		}
		if !strings.Contains(strings.Join(d.Notes, " "), "left out") {
			t.Errorf("budget %d: nothing says that details are missing", budget)
		}
		var referred []int
		for _, c := range d.CPFs {
			referred = append(referred, c.Bases...)
		}
		for _, e := range d.Edges {
			referred = append(referred, e.From, e.To)
		}
		if d.Walk != nil {
			for _, s := range d.Walk.Steps {
				referred = append(referred, s.From, s.To)
			}
		}
		for _, i := range referred {
			if b := d.Bases[i]; b == nil || b.CPF >= len(d.CPFs) || d.Duals[b.Dual] == nil {
				t.Fatalf("budget %d: basis %d is referred to, but is %+v", budget, i, b)
			}
		}
	}
}

// Each row of a tableau is an equation that holds at every optimal CPF, and its
// right-hand side is its variable's value at the basis's own.
func TestTableauxHoldAtEveryCPF(t *testing.T) {
	for seed := range uint64(6) {
		pricedOut := int(seed%2) * mostNames
		g := packingGraph(t, seed, 4, pricedOut)
		d := gather(g, walked(g), defaultBudget)
		if d.Abridged != (pricedOut > 0) || len(d.Bases) != len(g.Bases) || len(d.Edges) != len(g.Edges) {
			t.Fatalf("seed %d: abridged %v, %d bases, %d edges", seed, d.Abridged, len(d.Bases), len(d.Edges))
		}
		for i, b := range d.Bases {
			for v := range g.Vertices {
				value := slackValues(g.Solution.Model, g.Vertices[v].X)
				for r, name := range b.Tableau.Rows[1:] {
					cells, sum := b.Tableau.Cells[r+1], new(big.Rat)
					if !slices.Contains(b.Tableau.Columns, name) {
						sum.Set(value[name])
					}
					for c, column := range b.Tableau.Columns {
						entry, _ := new(big.Rat).SetString(cells[c])
						sum.Add(sum, entry.Mul(entry, value[column]))
					}
					if rhs := cells[len(cells)-1]; sum.RatString() != rhs || v == b.CPF && value[name].RatString() != rhs {
						t.Fatalf("seed %d: row %s of basis %d fails at CPF %d: %q", seed, name, i, v, cells)
					}
				}
			}
		}
	}
}

func slackValues(m *lp.Model, x []*big.Rat) map[string]*big.Rat {
	values := map[string]*big.Rat{}
	for j, v := range m.Variables {
		values[v.Name] = x[j]
	}
	for _, row := range m.Rows {
		slack := new(big.Rat).Set(row.Upper)
		for _, term := range row.Terms {
			slack.Sub(slack, new(big.Rat).Mul(term.Coefficient, x[term.Variable]))
		}
		values[row.Name] = slack
	}
	return values
}

// walked returns a figure that has the walk of g.
func walked(g *basisgraph.Graph) (f Figure) {
	f.Walk, f.Visited = figuresearch.Walk(g)
	return f
}
