package lp_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/alloptima/alloptima/lp"
)

// finalTableau is an LP in two or three variables, with its final tableau.
type finalTableau struct {
	model *lp.Model
	names []string
	costs []*big.Rat
	basic []int
	rows  [][]*big.Rat // each with its right-hand side last
}

// TestFinalTableauxInEveryLayout writes the final tableaux of random LPs with
// random habits. Each must have the optima that a brute force finds for its LP.
func TestFinalTableauxInEveryLayout(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for round := 0; round < 800; {
		first := randomFirstTableau(r)
		final, ok := first.solved()
		if !ok {
			continue
		}
		round++
		w := writer{Rand: r, finalTableau: final, first: first}
		text := w.write()
		names := final.names[:len(final.model.Variables)]
		m := mustRead(t, text, nil)
		if got, want := optimaIn(m, names), optimaIn(final.model, names); got != want {
			t.Fatalf("got  %s\nwant %s\nwith notes %q from:\n%s", got, want, m.Notes, text)
		}
	}
}

func randomFirstTableau(r *rand.Rand) finalTableau {
	width, height := 2+r.IntN(2), 2+r.IntN(2)
	number := func(from, to int) *big.Rat { return big.NewRat(int64(from+r.IntN(to-from+1)), 1) }
	f := finalTableau{model: &lp.Model{Sense: lp.Sense(r.IntN(2))}}
	slack := []string{"s", "w", "x"}[r.IntN(3)]
	for j := range width {
		v := lp.Variable{Name: fmt.Sprint("x", j+1), Cost: number(-3, 3), Lower: new(big.Rat)}
		f.model.Variables = append(f.model.Variables, v)
		f.names = append(f.names, v.Name)
		f.costs = append(f.costs, v.Cost)
	}
	for i := range height {
		row := lp.Row{Name: fmt.Sprint("c", i+1), Upper: number(0, 9)}
		entries := slices.Repeat([]*big.Rat{new(big.Rat)}, width+height)
		for j := range width {
			entries[j] = number(-1, 3)
			if i == 0 {
				entries[j] = number(1, 3) // This row bounds the LP.
			}
			row.Terms = append(row.Terms, lp.Term{Variable: j, Coefficient: entries[j]})
		}
		entries[width+i] = big.NewRat(1, 1)
		index := i + 1
		if slack == "x" {
			index += width
		}
		f.model.Rows = append(f.model.Rows, row)
		f.names = append(f.names, fmt.Sprint(slack, index))
		f.costs = append(f.costs, new(big.Rat))
		f.basic = append(f.basic, width+i)
		f.rows = append(f.rows, append(entries, row.Upper))
	}
	return f
}

// zj returns the row Zj, with the objective's value last.
func (f finalTableau) zj() []*big.Rat {
	sums := make([]*big.Rat, len(f.names)+1)
	for j := range sums {
		sums[j] = new(big.Rat)
		for i, row := range f.rows {
			sums[j].Add(sums[j], new(big.Rat).Mul(f.costs[f.basic[i]], row[j]))
		}
	}
	return sums
}

// rowZero returns Zj - Cj, with the objective's value last.
func (f finalTableau) rowZero() []*big.Rat {
	row := f.zj()
	for j, cost := range f.costs {
		row[j].Sub(row[j], cost)
	}
	return row
}

// solved pivots by Bland's rule. It is not ok if the value stays 0, because the
// sense of such a tableau may be open.
func (f finalTableau) solved() (final finalTableau, ok bool) {
	f.basic = slices.Clone(f.basic)
	f.rows = slices.Clone(f.rows)
	gain := map[lp.Sense]int{lp.Maximize: -1, lp.Minimize: +1}[f.model.Sense]
	rhs := len(f.names)
	for {
		rowZero := f.rowZero()
		entering := slices.IndexFunc(rowZero[:rhs], func(v *big.Rat) bool { return v.Sign() == gain })
		if entering < 0 {
			return f, rowZero[rhs].Sign() != 0
		}
		leaving := -1
		var least *big.Rat
		for i, row := range f.rows {
			if row[entering].Sign() <= 0 {
				continue
			}
			ratio := new(big.Rat).Quo(row[rhs], row[entering])
			if leaving < 0 || ratio.Cmp(least) < 0 || ratio.Cmp(least) == 0 && f.basic[i] < f.basic[leaving] {
				leaving, least = i, ratio
			}
		}
		f.pivot(leaving, entering)
	}
}

func (f finalTableau) pivot(leaving, entering int) {
	pivotRow := scaled(f.rows[leaving], new(big.Rat).Inv(f.rows[leaving][entering]))
	for i, row := range f.rows {
		f.rows[i] = scaled(pivotRow, row[entering])
		for j, v := range f.rows[i] {
			v.Sub(row[j], v)
		}
	}
	f.rows[leaving] = pivotRow
	f.basic[leaving] = entering
}

func scaled(row []*big.Rat, factor *big.Rat) []*big.Rat {
	product := make([]*big.Rat, len(row))
	for j, v := range row {
		product[j] = new(big.Rat).Mul(v, factor)
	}
	return product
}
