package pivot_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// Each group of three free variables has one unused, and two that one equation ties.
func TestLinesThatShareMemoryAreEachRight(t *testing.T) {
	const groups = 1000
	m := &lp.Model{}
	for g := range groups {
		for _, name := range []string{"unused", "x", "y"} {
			m.Variables = append(m.Variables, lp.Variable{Name: fmt.Sprint(name, g)})
		}
		side := big.NewRat(int64(g), 1)
		terms := []lp.Term{{Variable: 3*g + 1, Coefficient: big.NewRat(1, 1)}, {Variable: 3*g + 2, Coefficient: big.NewRat(int64(1+g%3), 1)}}
		m.Rows = append(m.Rows, lp.Row{Name: fmt.Sprint("tie", g), Terms: terms, Lower: side, Upper: side})
	}
	s, err := pivot.Solve(t.Context(), m, nil)
	if err != nil || len(s.Lines) != 2*groups {
		t.Fatalf("error %v, or not %d lines", err, 2*groups)
	}
	firsts := map[int]bool{}
	for _, dense := range s.Lines {
		line := exact.Sparse(dense)
		first := line[0].Index
		want := fmt.Sprint([]exact.Entry{{Index: first, Value: big.NewRat(1, 1)}})
		if first%3 != 0 {
			want = fmt.Sprint([]exact.Entry{{Index: first, Value: big.NewRat(int64(1+first/3%3), 1)}, {Index: first + 1, Value: big.NewRat(-1, 1)}})
		}
		if len(dense) != 3*groups || firsts[first] || fmt.Sprint(line) != want {
			t.Fatalf("a line is %v; want %s, once", line, want)
		}
		firsts[first] = true
		along := new(big.Rat)
		for _, e := range line {
			along.Add(along, new(big.Rat).Mul(e.Value, s.X[e.Index]))
		}
		if along.Sign() != 0 {
			t.Fatalf("X is not orthogonal to %v", line)
		}
	}
}
