// Package netlib_test holds the engine against the known answers for the Netlib
// LPs, and against lrs. A quick subset runs by default; for all of it:
//
//	ALLOPTIMA_DATA=FOLDER go test ./test/netlib -all -timeout 1h
package netlib_test

import (
	"bytes"
	"flag"
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/basisgraph/face"
	"github.com/alloptima/alloptima/internal/testenv"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render"
)

var all = flag.Bool("all", false, "check every Netlib model, not a quick subset")

var quick = strings.Fields(`25fv47 80bau3b adlittle afiro agg agg3 blend boeing1 boeing2 brandy bore3d capri cycle
	degen2 e226 etamacro finnis fit1d forplan grow7 israel lotfi modszk1 perold pilot4 recipe scfxm2 scorpion scrs8 scsd1
	scsd6 sctap1 share2b shell ship04s stair standmps tuff`)

func solve(t *testing.T, name string) *pivot.Solution {
	t.Helper()
	m, err := lp.ReadFile(testenv.Data(t, "netlib", name+".mps.gz"), nil)
	if err != nil {
		t.Fatal(err)
	}
	s, err := pivot.Solve(t.Context(), m, nil)
	if err != nil || s.Status != pivot.Optimal {
		t.Fatalf("solving gives %v, %v", s, err)
	}
	return s
}

func TestKnownAnswers(t *testing.T) {
	text, err := os.ReadFile(testenv.Data(t, "netlib", "answers.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(strings.TrimSpace(string(text)), "\n")
	for _, line := range lines[1:] {
		want := map[string]string{}
		for i, field := range strings.Fields(line) {
			want[strings.Fields(lines[0])[i]] = field
		}
		if !*all && !slices.Contains(quick, want["name"]) {
			continue
		}
		t.Run(want["name"], func(t *testing.T) {
			check := func(column string, got any) {
				if want[column] != "?" && fmt.Sprint(got) != want[column] {
					t.Errorf("%s: got %v, want %s", column, got, want[column])
				}
			}
			s := solve(t, want["name"])
			check("objective", s.Objective.RatString())
			check("lines", len(s.Lines))
			if want["dimension"] == "?" {
				return
			}
			f, err := face.New(t.Context(), s)
			if err != nil {
				t.Fatal(err)
			}
			check("dimension", f.Dimension)
			if want["vertices"] == "?" {
				return
			}
			counts, err := f.Count(t.Context(), nil)
			if err != nil || !counts.Complete {
				t.Fatalf("counting gives %v, %v", counts, err)
			}
			check("vertices", counts.Vertices)
			check("rays", counts.Rays)
		})
	}
}

// The faces here have too many CPFs for lrs. A shortcut counts the first, and the rest are out of reach.
func TestLargeCounts(t *testing.T) {
	for _, c := range []struct {
		name, vertices string
		exact          bool
	}{
		{"czprob", "5823352242950295040", true},
		{"cycle", "408", false},
		{"scsd8", "175", false},
	} {
		t.Run(c.name, func(t *testing.T) {
			f, err := face.New(t.Context(), solve(t, c.name))
			if err != nil {
				t.Fatal(err)
			}
			opts := &face.Options{Estimate: true}
			if !c.exact {
				opts.MaxWork = 1e8
			}
			counts, err := f.Count(t.Context(), opts)
			if err != nil {
				t.Fatal(err)
			}
			want, _ := new(big.Int).SetString(c.vertices, 10)
			order := counts.Vertices.Cmp(want)
			if counts.Complete != c.exact || order < 0 || c.exact && order > 0 {
				t.Errorf("%v CPFs, complete: %t; want %v", counts.Vertices, counts.Complete, want)
			}
		})
	}
}

// optimalSet writes the model, with its objective held at the optimum, for lrs.
func optimalSet(s *pivot.Solution) string {
	m := s.Model
	var rows []string
	var equalities []any
	add := func(terms []lp.Term, lower, upper *big.Rat) {
		equal := lower != nil && upper != nil && lower.Cmp(upper) == 0
		for side, bound := range []*big.Rat{lower, upper} {
			if bound == nil || equal && side == 1 {
				continue
			}
			sign := big.NewRat(int64(1-2*side), 1)
			cells := slices.Repeat([]string{"0"}, 1+len(m.Variables))
			cells[0] = new(big.Rat).Neg(new(big.Rat).Mul(sign, bound)).RatString()
			for _, term := range terms {
				cells[1+term.Variable] = new(big.Rat).Mul(sign, term.Coefficient).RatString()
			}
			if rows = append(rows, strings.Join(cells, " ")); equal {
				equalities = append(equalities, len(rows))
			}
		}
	}
	var costs []lp.Term
	value := new(big.Rat)
	for j, v := range m.Variables {
		add([]lp.Term{{Variable: j, Coefficient: big.NewRat(1, 1)}}, v.Lower, v.Upper)
		if v.Cost != nil {
			costs = append(costs, lp.Term{Variable: j, Coefficient: v.Cost})
			value.Add(value, new(big.Rat).Mul(v.Cost, s.X[j]))
		}
	}
	add(costs, value, value)
	for _, row := range m.Rows {
		add(row.Terms, row.Lower, row.Upper)
	}
	return fmt.Sprintf("H-representation\nlinearity %d %s\nbegin\n%d %d rational\n%s\nend\n",
		len(equalities), fmt.Sprint(equalities...), len(rows), 1+len(m.Variables), strings.Join(rows, "\n"))
}

func lrs(t *testing.T, name, input string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(input), 0o666); err != nil {
		t.Fatal(err)
	}
	out, err := exec.CommandContext(t.Context(), testenv.Tool(t, "lrs"), path).Output()
	if err != nil || !bytes.Contains(out, []byte("*Totals")) {
		t.Fatalf("lrs: %v\n%s", err, out)
	}
	// On overflow lrs starts again, so only its last answer counts.
	return string(out[bytes.LastIndex(out, []byte("-representation"))-1:])
}

// vertexRows returns the sorted vertices of a V-representation.
func vertexRows(text string) (rows []string) {
	_, body, _ := strings.Cut(text, "rational")
	body, _, _ = strings.Cut(body, "\nend")
	for line := range strings.Lines(body) {
		if cells := strings.Fields(line); len(cells) > 1 && cells[0] == "1" {
			rows = append(rows, strings.Join(cells, " "))
		}
	}
	return slices.Sorted(slices.Values(rows))
}

func TestLrsAgrees(t *testing.T) {
	for _, name := range []string{"afiro", "sc50a", "sc50b", "kb2", "blend"} {
		t.Run(name, func(t *testing.T) {
			s := solve(t, name)
			var ext bytes.Buffer
			if _, err := render.Vertices(t.Context(), s, []render.List{{Format: render.ListExt, Writer: &ext}}, nil); err != nil {
				t.Fatal(err)
			}
			ours := vertexRows(ext.String())
			if theirs := vertexRows(lrs(t, "model.ine", optimalSet(s))); len(ours) == 0 || !slices.Equal(ours, theirs) {
				t.Errorf("we list %d vertices, and lrs %d; they differ", len(ours), len(theirs))
			}
			if len(ours) > 1 {
				facets := lrs(t, "ours.ext", ext.String())
				if again := vertexRows(lrs(t, "facets.ine", sized(facets))); !slices.Equal(ours, again) {
					t.Errorf("from our .ext file lrs gets %d vertices, not our %d", len(again), len(ours))
				}
			}
		})
	}
}

// sized puts the number of rows where lrs writes asterisks.
func sized(text string) string {
	head, body, _ := strings.Cut(text, "*****")
	body, _, _ = strings.Cut(body, "\nend")
	return fmt.Sprintf("%s%d%s\nend\n", head, strings.Count(body, "\n"), body)
}
