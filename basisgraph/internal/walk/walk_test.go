package walk

import (
	"runtime"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/budget"
	"github.com/alloptima/alloptima/internal/families"
	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

func solve(t testing.TB, m *lp.Model) *pivot.Solution {
	t.Helper()
	s, err := pivot.Solve(t.Context(), m, nil)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func solveText(t testing.TB, text string) *pivot.Solution {
	t.Helper()
	m, err := lp.Read(strings.NewReader(text), "model", nil)
	if err != nil {
		t.Fatal(err)
	}
	return solve(t, m)
}

func blocksOf(t testing.TB, s *pivot.Solution, set Set) []*Block {
	f, err := face.New(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	r, err := reduce(t.Context(), f, Options{Set: set, ReduceWork: budget.Unlimited})
	if err != nil {
		t.Fatal(err)
	}
	return r.Blocks
}

func walkOf(b *Block, set Set, threads int) *walk {
	return &walk{block: b, set: set, threads: threads, maxBases: 1 << 30, maxWork: budget.Unlimited, maxEdges: budget.Unlimited}
}

// Small graphs never get past the probe, so this test starts the threads itself.
func TestThreadsAgree(t *testing.T) {
	shapes := []oracle.Shape{{}, {Variables: 5, Rows: 6}, {Bits: 20}, {Bits: 70}, {Bits: 300, Variables: 3}, {Variables: 6, Rows: 6}}
	for seed := range uint64(240) {
		s := solve(t, oracle.Random(seed, shapes[seed%6]))
		if s.Status != pivot.Optimal {
			continue
		}
		set := Set(seed / 6 % 3)
		for _, b := range blocksOf(t, s, set) {
			one, many := walkOf(b, set, 1).run(t.Context()), walkOf(b, set, 4).run(t.Context())
			if one.work, many.work = 0, 0; one != many || !one.complete {
				t.Fatalf("seed %d: one thread finds %+v, four %+v", seed, one, many)
			}
		}
	}
}

// All that a count allocates, garbage included, bounds its peak memory.
func TestMemoryOfACount(t *testing.T) {
	const bases = 50_000
	w := walkOf(blocksOf(t, solveText(t, families.Assignment(5).Ine()), Optimal)[0], Optimal, 1)
	w.maxBases = bases
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	found := w.run(t.Context())
	runtime.ReadMemStats(&after)
	if bytes, objects := after.TotalAlloc-before.TotalAlloc, after.Mallocs-before.Mallocs; found.visits != bases || bytes > 80*bases || objects > bases/20 {
		t.Errorf("%d bases took %d bytes in %d objects", found.bases, bytes, objects)
	}
}

// The tests of mayEnter by the oracle would pass if it dropped nothing.
func TestColumnsThatNeverEnterAreDropped(t *testing.T) {
	// The multipliers of the two rows add up to 1, so z and w keep reduced costs of at
	// least 9, whichever row the solver makes nonbasic.
	s := solveText(t, "Maximize\n x - 10 z - 10 w\nSubject To\n x + z - w <= 1\n x - z + w <= 1\nEnd\n")
	if blocks := blocksOf(t, s, Optimal); len(blocks) != 1 || len(blocks[0].Slacks) != 2 {
		t.Errorf("got %d blocks, the first with slacks %v; want only the two rows", len(blocks), blocks[0].Slacks)
	}
}
