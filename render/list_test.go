package render

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/lp"
)

// storedShards are the two shards of examples/cut-cube.lp, as the first release wrote them.
var storedShards = []string{"testdata/shards/cut-cube-2.json", "testdata/shards/cut-cube-1.json"}

func TestStoredShardsMerge(t *testing.T) {
	m, err := lp.ReadFile("../examples/cut-cube.lp", nil)
	if err != nil {
		t.Fatal(err)
	}
	var merged strings.Builder
	counts, err := Merge(t.Context(), storedShards, []List{{Format: ListCSV, Writer: &merged}})
	if err != nil || !counts.Complete {
		t.Fatalf("counts %+v, error %v", counts, err)
	}
	whole := graphOutput(t, GraphCSV, graphFrom(t, graphSolve(t, m), nil), nil)
	if !slices.Equal(slices.Sorted(strings.Lines(merged.String())), slices.Sorted(strings.Lines(whole))) {
		t.Errorf("merged:\n%swant the rows of:\n%s", &merged, whole)
	}
	if _, err := Merge(t.Context(), storedShards[:1], nil); !errors.Is(err, ErrShards) {
		t.Errorf("one shard of two gives %v, want ErrShards", err)
	}
}
