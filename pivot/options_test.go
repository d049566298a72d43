package pivot_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

func errorOf[T any](_ T, err error) error { return err }

// segment has two slacks, and one row in its dictionary.
func segment() *lp.Model {
	return &lp.Model{Variables: []lp.Variable{{Name: "x", Lower: big.NewRat(0, 1), Upper: big.NewRat(1, 1)}}}
}

func TestBadOptionsAreNamed(t *testing.T) {
	ctx := t.Context()
	s := mustSolve(t, segment(), nil)
	start := func(statuses ...lp.BasisStatus) error {
		return errorOf(pivot.Solve(ctx, segment(), &pivot.Options{Start: &lp.Basis{Variables: statuses}}))
	}
	for i, c := range []struct {
		err  error
		want string
	}{
		{errorOf(pivot.Solve(ctx, nil, nil)), "model"},
		{start(), "Options.Start"},
		{start(3), "BasisStatus 3"},
		{start(-1), "BasisStatus -1"},
		{errorOf(pivot.NewDictionary(ctx, nil, nil)), "solution"},
		{errorOf(pivot.NewDictionary(ctx, &pivot.Solution{Model: s.Model}, nil)), "solution"},
		{errorOf(pivot.NewDictionary(ctx, s, []int{2})), "columns"},
		{errorOf(pivot.NewDictionary(ctx, s, []int{-1})), "columns"},
	} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.want) {
			t.Errorf("case %d: error %v, want one that names %s", i, c.err, c.want)
		}
	}
}

func TestBadIndexesGiveNothing(t *testing.T) {
	s := mustSolve(t, segment(), nil)
	byHand := &pivot.Solution{Model: s.Model, Slacks: s.Slacks}
	if byHand.Basis() != nil {
		t.Error("a solution that did not come from Solve has a basis")
	}
	for _, c := range []struct {
		s     *pivot.Solution
		slack int
	}{{s, -1}, {s, 2}, {byHand, 0}, {byHand, 1}, {nil, 0}} {
		slacks, variables := c.s.Column(c.slack)
		nonbasic, prices := c.s.Row(c.slack)
		if slacks != nil || variables != nil || nonbasic != nil || prices != nil {
			t.Errorf("slack %d has a column or a row", c.slack)
		}
	}
	d, err := pivot.NewDictionary(t.Context(), s, nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, i := range []int{-1, 2} {
		if d.Name(i) != "" || d.Value(i) != nil || d.Entry(i, 0) != nil {
			t.Errorf("row %d exists", i)
		}
		if d.Entry(0, i) != nil || d.Direction(i) != nil || d.RatioTest(i) != nil || d.Pivot(i, i) == nil || d.MoveTo([]int{i}) == nil {
			t.Errorf("slack %d exists", i)
		}
	}
}
