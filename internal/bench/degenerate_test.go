package main

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/alloptima/alloptima/internal/families"
	"github.com/alloptima/alloptima/internal/testenv"
)

// The suite fails if a shuffle, Normaliz or a thread changes the count.
func TestGivenPolytopeKeepsItsCountWhenShuffled(t *testing.T) {
	for _, tool := range []string{"lrs", "normaliz", "scdd_gmp"} {
		testenv.Tool(t, tool)
	}
	folder := t.TempDir()
	text := families.Transportation(rand.New(rand.NewPCG(1, 1)), 2, 3).Ine()
	if err := os.WriteFile(filepath.Join(folder, "given.ine"), []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	if err := run([]string{"--small", "--only", "given", "vertices", folder}); err != nil {
		t.Error(err)
	}
}
