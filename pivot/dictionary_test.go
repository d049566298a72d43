package pivot_test

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/pivot"
)

// At every feasible basis of an optimal CPF, each number of the dictionary must
// be the one that the oracle finds from scratch.
func TestDictionaryAgainstOracle(t *testing.T) {
	for seed := range uint64(300) {
		m := oracle.Random(seed, oracle.Shape{})
		s, err := pivot.Solve(t.Context(), m, nil)
		if err != nil {
			t.Fatal(err)
		}
		d, err := pivot.NewDictionary(t.Context(), s, nil)
		if (err == nil) != (s.Status == pivot.Optimal) {
			t.Fatalf("status %v, error %v", s.Status, err)
		}
		want := oracle.Solve(m)
		for _, b := range want.Feasible {
			check := func(what string, got, want *big.Rat) {
				if got.Cmp(want) != 0 {
					t.Fatalf("nonbasic %v: %s is %v, want %v\n%s", b.Nonbasic, what, got, want, oracle.Describe(m))
				}
			}
			if err := d.MoveTo(b.Nonbasic); err != nil {
				t.Fatal(err)
			}
			check("the objective", d.Objective(), want.Objective)
			for j, x := range d.Point() {
				check("a variable", x, want.Vertices[b.Vertex][j])
			}
			rays := 0
			for _, k := range b.Nonbasic {
				check("a reduced cost", d.ReducedCost(k), b.Multipliers[k])
				for row, basic := range d.Basic() {
					check("a value", d.Value(row), b.Value(basic))
					check("an entry", new(big.Rat).Neg(d.Entry(row, k)), b.Rate(basic, k))
				}
				if d.ReducedCost(k).Sign() == 0 && d.RatioTest(k) == nil {
					rays++
				}
			}
			check("the number of rays", big.NewRat(int64(rays), 1), big.NewRat(int64(len(b.Rays)), 1))
		}
	}
}

func TestDictionaryRefusesWhatIsNoBasis(t *testing.T) {
	for seed := range uint64(50) {
		s, err := pivot.Solve(t.Context(), oracle.Random(seed, oracle.Shape{}), nil)
		if err != nil || len(s.Nonbasic) == 0 {
			continue
		}
		d, err := pivot.NewDictionary(t.Context(), s, nil)
		if err != nil {
			t.Fatal(err)
		}
		k := s.Nonbasic[0]
		for _, err := range []error{d.Pivot(k, k), d.Pivot(-1, len(s.Slacks)), d.MoveTo(s.Nonbasic[1:])} {
			if !errors.Is(err, pivot.ErrNoPivot) || !slices.Equal(d.Nonbasic(), s.Nonbasic) {
				t.Fatalf("seed %d: error %v, nonbasic %v; want ErrNoPivot and %v", seed, err, d.Nonbasic(), s.Nonbasic)
			}
		}
	}
}

func TestZeroDictionaryIsEmpty(t *testing.T) {
	var d pivot.Dictionary
	if d.Rows() != 0 || d.Clone().Rows() != 0 || d.Name(0) != "" {
		t.Error("it has a row")
	}
	if len(d.Basic())+len(d.Nonbasic())+len(d.Columns())+len(d.RatioTest(0))+len(d.Point())+len(d.Direction(0)) != 0 {
		t.Error("a list is not empty")
	}
	if d.Objective() != nil || d.Value(0) != nil || d.Entry(0, 0) != nil || d.ReducedCost(0) != nil {
		t.Error("a number is not nil")
	}
	if d.Pivot(0, 1) == nil || d.MoveTo([]int{0}) == nil {
		t.Error("it could pivot")
	}
}
