package main

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/internal/testenv"
)

// runRecipes runs all code blocks of a language in docs/recipes.md as one program,
// which must print what the text blocks after them show.
func runRecipes(t *testing.T, language, interpreter string) {
	page, err := os.ReadFile("../../docs/recipes.md")
	if err != nil {
		t.Fatal(err)
	}
	var program string
	var wanted []string
	blocks := regexp.MustCompile("(?s)```" + language + "\n(.*?)```\n(?:\n```text\n(.*?)```)?")
	for _, block := range blocks.FindAllStringSubmatch(string(page), -1) {
		program += block[1]
		wanted = append(wanted, block[2])
	}
	f := polytopeFolder{t, t.TempDir()}
	model, err := os.ReadFile("../../examples/cell.xml")
	if err != nil {
		t.Fatal(err)
	}
	f.write("cell.xml", model)
	f.write("recipes", []byte(program))
	cmd := f.command(interpreter, "recipes")
	var complaints strings.Builder
	cmd.Stderr = &complaints
	got, err := cmd.Output()
	if err != nil || wanted == nil {
		t.Fatalf("%d recipes: %v\n%s", len(wanted), err, &complaints)
	}
	// Between the recipes' own lines are those of the packages' solvers.
	for _, want := range wanted {
		if want != "" && !strings.Contains(singleSpaced(string(got)), singleSpaced(want)) {
			t.Errorf("the output lacks\n%sIt is\n%s", want, got)
		}
	}
}

// singleSpaced puts one blank before and after each word of text.
func singleSpaced(text string) string { return " " + strings.Join(strings.Fields(text), " ") + " " }

func TestPythonRecipes(t *testing.T) {
	t.Parallel()
	runRecipes(t, "python", testenv.Python(t, "pulp", "scipy", "pandas", "cobra"))
}

func TestRRecipes(t *testing.T) {
	t.Parallel()
	runRecipes(t, "r", testenv.Rscript(t, "lpSolve", "jsonlite", "gmp"))
}
