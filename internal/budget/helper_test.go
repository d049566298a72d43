package budget

import (
	"sync/atomic"
	"testing"
)

func TestEveryJobRunsOnceBeforeItsCallerGoesOn(t *testing.T) {
	const rounds, outer, inner = 300, 5, 3
	var ran atomic.Int64
	for round := range int64(rounds) {
		ForEach(t.Context(), 4, outer, func(int) {
			var first, second int
			NewSpare(2).Both(func() { first++ }, func() { second++ })
			ForEach(t.Context(), 3, inner, func(int) { ran.Add(int64(first * second)) })
		})
		if want := (round + 1) * outer * inner; ran.Load() != want {
			t.Fatalf("after round %d, %d jobs have run, not %d", round, ran.Load(), want)
		}
	}
}
