package lp_test

import (
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/lp"
)

// bookTableaux returns the tableaux of testdata/tableaux.txt, with their answers.
func bookTableaux(t testing.TB) []goodCase {
	data, err := os.ReadFile("testdata/tableaux.txt")
	if err != nil {
		t.Fatal(err)
	}
	var cases []goodCase
	for _, part := range strings.Split(strings.ReplaceAll(string(data), "\r", ""), "\n== ")[1:] {
		head, text, _ := strings.Cut(part, "\n")
		fields := strings.Split(head, "|")
		cases = append(cases, goodCase{strings.TrimSpace(fields[0]), text + "\n", strings.TrimSpace(fields[1]), strings.TrimSpace(fields[2])})
	}
	return cases
}

// optimaIn spells the optima of a model in some of its variables: "max 10 x1,x2 0,5/2 3,1".
func optimaIn(m *lp.Model, names []string) string {
	answer := oracle.Solve(m)
	if answer.Status != "optimal" {
		return answer.Status
	}
	valuesOf := func(vector []*big.Rat) string {
		values := make([]string, len(names))
		for k, name := range names {
			j := slices.IndexFunc(m.Variables, func(v lp.Variable) bool { return strings.ReplaceAll(v.Name, "_", "") == name })
			values[k] = "missing"
			if j >= 0 {
				values[k] = vector[j].RatString()
			}
		}
		return strings.Join(values, ",")
	}
	var points []string
	for _, v := range answer.Vertices {
		points = append(points, valuesOf(v))
	}
	slices.Sort(points)
	for range answer.Rays {
		points = append(points, "ray")
	}
	sense := map[lp.Sense]string{lp.Minimize: "min", lp.Maximize: "max"}[m.Sense]
	return strings.Join(append([]string{sense, answer.Objective.RatString(), strings.Join(names, ",")}, points...), " ")
}

func FuzzTableauxOfBooks(f *testing.F) { fuzzReader(f, lp.FormatTableau, bookTableaux(f)) }

func TestTableauxOfBooks(t *testing.T) {
	for _, c := range bookTableaux(t) {
		t.Run(c.name, func(t *testing.T) {
			m := mustRead(t, c.text, nil)
			var names []string
			if fields := strings.Fields(c.want); len(fields) > 2 {
				names = strings.Split(fields[2], ",")
			}
			notes := strings.Join(m.Notes, "\n")
			if got := optimaIn(m, names); got != c.want || !strings.Contains(notes, c.note) || !m.Typed {
				t.Errorf("got  %s\nwant %s, with a note %q\nfrom %s\n%s", got, c.want, c.note, describe(m), notes)
			}
		})
	}
}
