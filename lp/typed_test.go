package lp_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/basisgraph"
	"github.com/alloptima/alloptima/lp"
	_ "github.com/alloptima/alloptima/lp/xlsx"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render"
)

// typedFolders each hold inputs and an answers.json. Those in books are model-written, in
// the styles of common textbooks; each answer is that of the same model as plain CPLEX LP.
var typedFolders = []string{"../testdata/typed", "../testdata/books"}

// A typedAnswer is the right result for one file, or else a Message that its notes or its refusal must match.
type typedAnswer struct {
	Flags             []string
	Status, Objective string
	Counts            map[string]int
	Variables         []string
	Vertices          [][]string
	Message           string
}

// forEachTyped runs a subtest on each entry, with the result of reading its file.
func forEachTyped(t *testing.T, check func(t *testing.T, want typedAnswer, m *lp.Model, err error)) {
	for _, folder := range typedFolders {
		var answers map[string]typedAnswer
		text, err := os.ReadFile(filepath.Join(folder, "answers.json"))
		if err != nil || json.Unmarshal(text, &answers) != nil {
			t.Fatalf("%s has no answers: %v", folder, err)
		}
		for name, want := range answers {
			t.Run(name, func(t *testing.T) {
				text, err := os.ReadFile(filepath.Join(folder, name))
				if err != nil {
					t.Fatal(err)
				}
				// Only the extension is passed on, so that a name cannot match a message.
				m, err := lp.Read(bytes.NewReader(text), "f"+filepath.Ext(name), optionsOf(t, want.Flags))
				check(t, want, m, err)
			})
		}
	}
}

func optionsOf(t *testing.T, flags []string) *lp.ReadOptions {
	opts := new(lp.ReadOptions)
	words := strings.Fields(strings.ReplaceAll(strings.Join(flags, " "), "=", " "))
	for i := 0; i < len(words); i++ {
		switch words[i] {
		case "--max":
			opts.Sense = new(lp.Maximize)
		case "--min":
			opts.Sense = new(lp.Minimize)
		case "--format":
			i++
			opts.Format = lp.Format(words[i])
		case "--row0":
			i++
			opts.ObjectiveRow = lp.ObjectiveRow(words[i])
		case "--infinity":
			i++
			opts.Infinity, _ = whole(0).SetString(words[i])
		default:
			t.Fatalf("unknown flag %s", words[i])
		}
	}
	return opts
}

func TestTypedCases(t *testing.T) {
	forEachTyped(t, func(t *testing.T, want typedAnswer, m *lp.Model, err error) {
		said := fmt.Sprint(err)
		if err == nil {
			said = strings.Join(m.Notes, "\n")
		}
		if want.Message != "" {
			if !regexp.MustCompile(want.Message).MatchString(said) {
				t.Errorf("the reader said %q, want %q", said, want.Message)
			}
			return
		}
		if err == nil {
			err = want.compare(t, m)
		}
		if err != nil {
			t.Errorf("%v; the reader said %q", err, said)
		}
	})
}

func TestSolversReadTypedCases(t *testing.T) {
	needSolvers(t)
	forEachTyped(t, func(t *testing.T, _ typedAnswer, m *lp.Model, err error) {
		if err == nil {
			checkWithSolvers(t, m)
		}
	})
}

// compare returns the first difference from the JSON result for m.
func (want typedAnswer) compare(t *testing.T, m *lp.Model) error {
	var got struct {
		Status, Objective string
		Counts            map[string]any
		Variables         []string
		Vertices          []struct{ X []string }
	}
	if err := json.Unmarshal(graphJSON(t, m), &got); err != nil {
		return err
	}
	if got.Status != want.Status || want.Objective != "" && got.Objective != want.Objective {
		return fmt.Errorf("got %s %s, want %s %s", got.Status, got.Objective, want.Status, want.Objective)
	}
	for what, count := range want.Counts {
		if got.Counts[what] != fmt.Sprint(count) {
			return fmt.Errorf("got %v %s, want %d", got.Counts[what], what, count)
		}
	}
	if want.Variables == nil {
		return nil
	}
	key := func(name string) string {
		return strings.NewReplacer("_", "", "х", "x").Replace(strings.ToLower(name))
	}
	points := make([][]string, len(got.Vertices))
	for _, name := range want.Variables {
		j := slices.IndexFunc(got.Variables, func(other string) bool { return key(other) == key(name) })
		if j < 0 {
			return fmt.Errorf("%s is not among %q", name, got.Variables)
		}
		for i, vertex := range got.Vertices {
			points[i] = append(points[i], vertex.X[j])
		}
	}
	slices.SortFunc(points, slices.Compare)
	slices.SortFunc(want.Vertices, slices.Compare)
	if !slices.EqualFunc(points, want.Vertices, slices.Equal) {
		return fmt.Errorf("got the vertices %v, want %v", points, want.Vertices)
	}
	return nil
}

func graphJSON(t *testing.T, m *lp.Model) []byte {
	solution, err := pivot.Solve(t.Context(), m, nil)
	if err != nil {
		t.Fatal(err)
	}
	graph, err := basisgraph.Explore(t.Context(), solution, nil)
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	if err := render.GraphJSON(&out, graph, nil); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}
