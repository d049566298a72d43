package lp_test

import (
	"encoding/csv"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"text/tabwriter"

	"github.com/alloptima/alloptima/lp"
)

// spellSheet writes rows as CSV, TSV, semicolons, Markdown or aligned text.
func spellSheet(r *rand.Rand, rows [][]string) string {
	var b strings.Builder
	switch style := r.IntN(5); style {
	case 3:
		for i, cells := range rows {
			b.WriteString("| " + strings.Join(cells, " | ") + " |\n")
			if i == 0 {
				b.WriteString(strings.Repeat("|---", len(cells)) + "|\n")
			}
		}
	case 4:
		w := tabwriter.NewWriter(&b, 0, 0, 3, ' ', 0)
		for _, cells := range rows {
			fmt.Fprintln(w, strings.Join(cells, "\t")+"\t")
		}
		w.Flush()
	default:
		b.WriteString([]string{"", "Homework 3\n\n"}[r.IntN(2)])
		w := csv.NewWriter(&b)
		w.Comma = []rune(",\t;")[style]
		_ = w.WriteAll(rows) // A strings.Builder does not fail.
	}
	return b.String()
}

func spellMoney(r *rand.Rand, v int) string {
	if v < 0 {
		return fmt.Sprintf([]string{"%[2]d", "-$%[1]d", "($%[1]d.00)"}[r.IntN(3)], -v, v)
	}
	return fmt.Sprintf([]string{"%d", "$%d", "$%d.00"}[r.IntN(3)], v)
}

func whole(v int) *big.Rat { return big.NewRat(int64(v), 1) }

func TestRandomModelSheets(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 3))
	for range 500 {
		names := []string{"Tables", "x2", "Oak chairs", "w"}[:2+r.IntN(3)]
		isSolver := r.IntN(2) == 0
		want := &lp.Model{Sense: lp.Sense(r.IntN(2)), Constant: whole(0)}
		line := func(label string, values []string, total, relation, side string) []string {
			cells := append([]string{label}, values...)
			if isSolver {
				cells = append(cells, total)
			}
			return append(cells, relation, side)
		}
		var plan []int
		var values, costs []string
		value := 0
		for _, name := range names {
			x, cost := r.IntN(4), r.IntN(19)-9
			plan = append(plan, x)
			values = append(values, strconv.Itoa(x))
			costs = append(costs, spellMoney(r, cost))
			value += x * cost
			want.Variables = append(want.Variables, lp.Variable{Name: name, Cost: whole(cost), Lower: whole(0)})
		}
		var body [][]string
		for i := range 1 + r.IntN(4) {
			row := lp.Row{Name: fmt.Sprint("Shop ", i+1)}
			var cells []string
			total, side, kind := 0, r.IntN(40)-5, r.IntN(3)
			for j := range names {
				a := r.IntN(7) - 2
				total += a * plan[j]
				cells = append(cells, strconv.Itoa(a))
				if a != 0 {
					row.Terms = append(row.Terms, lp.Term{Variable: j, Coefficient: whole(a)})
				} else if i > 0 && j > 0 {
					cells[j] = []string{"0", "", "-"}[r.IntN(3)]
				}
			}
			if kind != 0 {
				row.Lower = whole(side)
			}
			if kind != 1 {
				row.Upper = whole(side)
			}
			relation := [][]string{{"<=", "≤"}, {">=", "≥"}, {"=", "="}}[kind][r.IntN(2)]
			body = append(body, line(row.Name, cells, strconv.Itoa(total), relation, strconv.Itoa(side)))
			want.Rows = append(want.Rows, row)
		}
		label := [][]string{{"Min", "Minimize", "Unit cost"}, {"Max z", "Maximise", "Profit"}}[want.Sense][r.IntN(3)]
		body = slices.Insert(body, r.IntN(2)*len(body), line(label, costs, strconv.Itoa(value), "", ""))
		if isSolver {
			body = slices.Insert(body, r.IntN(2)*len(body), line("Units made", values, "", "", ""))
		}
		text := spellSheet(r, slices.Insert(body, 0, line("", names, []string{"Used", "LHS", "Total"}[r.IntN(3)], "", "RHS")))
		if got := describe(mustRead(t, text, nil)); got != describe(want) {
			t.Fatalf("got  %s\nwant %s\nfrom:\n%s", got, describe(want), text)
		}
	}
}

// cheapest tries every way to ship units one by one, until the supplies or the demands run out.
func cheapest(costs [][]int, supply, demand []int) int {
	if slices.Max(supply) == 0 || slices.Max(demand) == 0 {
		return 0
	}
	best := 1 << 30
	for i := range supply {
		for k := range demand {
			if supply[i] > 0 && demand[k] > 0 {
				supply[i]--
				demand[k]--
				best = min(best, costs[i][k]+cheapest(costs, supply, demand))
				supply[i]++
				demand[k]++
			}
		}
	}
	return best
}

func TestRandomNetworkSheets(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 4))
	for range 200 {
		most := 1 + r.IntN(2) // With amounts of 1 and no margins, it is an assignment table.
		supply, demand := make([]int, 2+r.IntN(2)), make([]int, 2+r.IntN(2))
		rows, bottom := [][]string{{""}}, []string{"Demand"}
		for k := range demand {
			demand[k] = 1 + r.IntN(most)
			rows[0] = append(rows[0], fmt.Sprint("Town ", k+1))
			bottom = append(bottom, strconv.Itoa(demand[k]))
		}
		costs := make([][]int, len(supply))
		for i := range supply {
			supply[i] = 1 + r.IntN(most)
			rows = append(rows, []string{fmt.Sprint("Mill ", i+1)})
			for k := range demand {
				costs[i] = append(costs[i], 2+r.IntN(20))
				rows[i+1] = append(rows[i+1], spellMoney(r, costs[i][k]))
			}
		}
		if most > 1 {
			rows[0] = append(rows[0], "Supply")
			for i, amount := range supply {
				rows[i+1] = append(rows[i+1], strconv.Itoa(amount))
			}
			rows = append(rows, append(bottom, ""))
		}
		text := spellSheet(r, rows)
		_, got := optimum(t, mustRead(t, text, nil))
		if want := whole(cheapest(costs, supply, demand)); got == nil || got.Cmp(want) != 0 {
			t.Fatalf("got %v, want %v, from:\n%s", got, want, text)
		}
	}
}

func FuzzSheet(f *testing.F) {
	f.Add(",x,y,Used,,\nMax,3,2,7,,\na,1,1,3,<=,4\nUnits,1,2,,,\n,<=,<=\nMost,4,5")
	f.Add(",x,y,Left\na,1,2,9\nProfit,3,2\nMade,1,1\na,3,<=,9")
	f.Add("Cost,A,B,Supply\nN,1,M,10\nS,3,2,20\nDemand,15,15,\nN,0,0\nS,0,0")
	f.Add("      A   B\nAnn   1   5\nBob   3   2")
	f.Fuzz(func(t *testing.T, text string) {
		m, err := lp.Read(strings.NewReader(text), "m", &lp.ReadOptions{Format: lp.FormatSheet})
		if err == nil && m.Validate() != nil {
			t.Fatal(m.Validate())
		}
	})
}
