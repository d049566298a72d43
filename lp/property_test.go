package lp_test

import (
	"cmp"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/lp"
)

func TestNumbersAgreeWithBigRat(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	digits := func(n int) string {
		b := make([]byte, n)
		for i := range b {
			b[i] = "0000123455678999"[r.IntN(16)]
		}
		return string(b)
	}
	for range 5000 {
		s := []string{"", "-", "+"}[r.IntN(3)] + digits(1+r.IntN(21)>>r.IntN(3)) + "." + digits(r.IntN(21)>>r.IntN(3))
		if r.IntN(2) == 0 {
			s += fmt.Sprintf("e%d", r.IntN(50)-25)
		}
		want, _ := new(big.Rat).SetString(s)
		got := mustRead(t, "begin\n0 2 real\nend\nminimize 0 "+s, nil).Variables[0].Cost
		if got.String() != want.String() { // strings, so that lowest terms count
			t.Fatalf("%s read as %v, want %v", s, got, want)
		}
	}
}

// TestTablesInEveryStyle writes random tableaux in random styles. Each must read as itself.
func TestTablesInEveryStyle(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 1500 {
		m := randomTableau(r)
		text := writeTable(r, m)
		if got, want := describe(mustRead(t, text, &lp.ReadOptions{Sense: &m.Sense})), describe(m); got != want {
			t.Fatalf("got  %s\nwant %s\nfrom:\n%s", got, want, text)
		}
	}
}

// randomTableau has entries that are never 1 outside the basis, so that the unit columns determine it.
func randomTableau(r *rand.Rand) *lp.Model {
	entry := func() *big.Rat { return big.NewRat([]int64{0, 0, 1, -2, 4, 5, -30, 200}[r.IntN(8)], 2) }
	height := 1 + r.IntN(4)
	width := height + 1 + r.IntN(3)
	m := &lp.Model{Sense: lp.Maximize, Constant: entry(), Basic: r.Perm(width)[:height]}
	for j := range width {
		v := lp.Variable{Name: fmt.Sprint("x", j+1), Cost: new(big.Rat), Lower: new(big.Rat)}
		if !slices.Contains(m.Basic, j) {
			v.Cost = entry()
		}
		m.Variables = append(m.Variables, v)
	}
	for i, basic := range m.Basic {
		rhs := entry()
		row := lp.Row{Name: fmt.Sprint("c", i+1), Lower: rhs, Upper: rhs}
		for j := range width {
			v := entry()
			if i == 0 && v.Sign() == 0 {
				v.SetInt64(3)
			}
			if j == basic {
				row.Terms = append(row.Terms, lp.Term{Variable: j, Coefficient: big.NewRat(1, 1)})
			} else if v.Sign() != 0 && !slices.Contains(m.Basic, j) {
				row.Terms = append(row.Terms, lp.Term{Variable: j, Coefficient: v})
			}
		}
		m.Rows = append(m.Rows, row)
	}
	return m
}

func writeTable(r *rand.Rand, m *lp.Model) string {
	coin := func() bool { return r.IntN(2) == 0 }
	separator := []string{",", ";", "\t", "|", "  ", " "}[r.IntN(6)]
	labels, zColumn, gaps, decimals := coin(), coin(), separator != " " && coin(), coin()
	cell := func(v *big.Rat) string {
		switch {
		case v.Sign() == 0 && gaps:
			return ""
		case v.IsInt() || !decimals:
			return v.RatString()
		case separator == ";":
			return strings.Replace(v.FloatString(1), ".", ",", 1)
		}
		return v.FloatString(1)
	}
	zero, n := cell(new(big.Rat)), len(m.Variables)
	header := []string{[]string{"", "Basis", "BV", "Var"}[r.IntN(4)], "Z"}
	objective := []string{[]string{"Z", "z", "obj"}[r.IntN(3)], "1"}
	for _, v := range m.Variables {
		header, objective = append(header, v.Name), append(objective, cell(new(big.Rat).Neg(v.Cost)))
	}
	table := [][]string{append(header, "RHS")}
	for i, row := range m.Rows {
		cells := append([]string{m.Variables[m.Basic[i]].Name}, slices.Repeat([]string{zero}, n+1)...)
		for _, t := range row.Terms {
			cells[2+t.Variable] = cell(t.Coefficient)
		}
		table = append(table, append(cells, cell(row.Lower)))
	}
	// The objective's value is always written, so that its row is never blank.
	table = slices.Insert(table, []int{1, len(table)}[r.IntN(2)], append(objective, m.Constant.RatString()))
	text := []string{"", "Final tableau\n", "Problem 4, part 2\n\n"}[r.IntN(3)]
	padding := []string{"%6s", "%-6s"}[r.IntN(2)]
	bars, numbered := strings.TrimSpace(separator) == "" && separator != "\t" && coin(), labels && coin()
	for i, cells := range table {
		if !zColumn {
			cells = slices.Delete(cells, 1, 2)
		}
		if !labels {
			cells = cells[1:]
		}
		if numbered && i == 0 {
			cells = append([]string{"Row", cmp.Or(cells[0], "Basic")}, cells[1:]...)
		} else if numbered {
			cells = append([]string{fmt.Sprint(i)}, cells...)
		}
		for k := range cells {
			if separator == "  " {
				cells[k] = fmt.Sprintf(padding, cells[k])
			}
			if bars && (k == 0 || k == len(cells)-2) {
				cells[k] += " |"
			}
		}
		if text += strings.Join(cells, separator) + "\n"; i == 0 && coin() {
			text += "--------\n"
		}
	}
	return text
}
