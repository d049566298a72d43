package lp_test

import (
	"os"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// Each example of the manual has its known optimum, with and without detection.
func TestManualExamples(t *testing.T) {
	sections := map[string]struct {
		format lp.Format
		optima []string
	}{
		"Textbook algebra": {lp.FormatAlgebra, []string{"18", "18", "12", "8"}},
		"Tableaux":         {lp.FormatTableau, []string{"10", "10", "10", "10", "10", "10", "10"}},
		"Sheets":           {lp.FormatSheet, []string{"36", "45", "1350", "5"}},
		"CPLEX LP":         {lp.FormatLP, []string{"265/6"}},
		"MPS":              {lp.FormatMPS, []string{"22"}},
		"lp_solve":         {lp.FormatLPSolve, []string{"22"}},
		"LINDO":            {lp.FormatLINDO, []string{"22"}},
		"LINGO":            {lp.FormatLINGO, []string{"18"}},
		"SBML":             {lp.FormatSBML, []string{"20"}},
		"COBRA JSON":       {lp.FormatCOBRA, []string{"20"}},
		"lrs and cdd":      {lp.FormatINE, []string{"1"}},
	}
	manual, err := os.ReadFile("../docs/formats.md")
	if err != nil {
		t.Fatal(err)
	}
	for title, want := range sections {
		_, section, _ := strings.Cut(string(manual), "\n## "+title+"\n")
		section, _, _ = strings.Cut(section, "\n## ")
		parts := strings.Split(section, "```")
		if len(parts)/2 != len(want.optima) {
			t.Fatalf("%s has %d examples, want %d", title, len(parts)/2, len(want.optima))
		}
		for i, optimum := range want.optima {
			_, example, _ := strings.Cut(parts[2*i+1], "\n")
			for _, format := range []lp.Format{"", want.format} {
				m, err := lp.Read(strings.NewReader(example), "example", &lp.ReadOptions{Format: format})
				if err != nil {
					t.Errorf("%s, example %d, format %q: %v", title, i+1, format, err)
					continue
				}
				s, err := pivot.Solve(t.Context(), m, nil)
				if err != nil || s.Status != pivot.Optimal || s.Objective.RatString() != optimum {
					t.Errorf("%s, example %d, format %q: want the optimum %s (%v)", title, i+1, format, optimum, err)
				}
			}
		}
	}
}
