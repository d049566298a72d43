package main

import (
	"os"
	"slices"
	"strings"
	"testing"
)

// The first release finished part 1, and saved part 2 before it had chosen a method.
// Its double description listed the vertices in another order than today's.
func TestShardsOfTheFirstReleaseMergeOnlyWithTheirLike(t *testing.T) {
	f := polytopeFolder{t, t.TempDir()}
	if err := os.CopyFS(f.path, os.DirFS("testdata/checkpoint/shards-v1")); err != nil {
		t.Fatal(err)
	}
	f.run(0, "vertices p.ine --show x1 --shard 2/2 -o part2.json --checkpoint part2.state")
	f.run(0, "merge part1.json part2.json -o got.csv")
	f.run(0, "vertices p.ine --show x1 -o want.csv")
	if !slices.Equal(f.sortedLines("got.csv"), f.sortedLines("want.csv")) {
		t.Error("the merged list differs from that of a single run")
	}

	f.run(0, "vertices p.ine --show x1 --shard 2/2 -o fresh.json")
	refusal := f.run(1, "merge part1.json fresh.json")
	if !strings.Contains(refusal, "another model, method or release") {
		t.Errorf("got %s", refusal)
	}
}
