package lp_test

import (
	"encoding/json"
	"maps"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/internal/testenv"
	"github.com/alloptima/alloptima/lp"
)

const cobraJSON = `{"id": null, "reactions": [
{"id": "x", "name": "“x” ≤ Infinity", "notes": {"id": [1, {"lower_bound": 5}]},
"metabolites": {"b": 2, "a": -0.1},
"lower_bound": -2.5,
"upper_bound": 1e3,
"objective_coefficient": 3}],
"metabolites": [{"id": "a"}, {"id": "b", "_bound": 0}], "genes": []}
`

func cobraWith(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(cobraJSON) }

var cobraCases = []goodCase{
	{"plain", cobraJSON, fluxModel, ""},
	{"gzip", gzipped(cobraJSON), fluxModel, ""},
	{"byte-order mark", "\ufeff \n" + cobraJSON, fluxModel, ""},
	{"infinities as strings", cobraWith("-2.5", `"-inf"`, "1e3", `"inf"`), "max 3x" + balances + " | x in [,]", ""},
	{"bare infinities", cobraWith("-2.5", "-Infinity", "1e3", "Infinity", "[1,", "[NaN,"), "max 3x" + balances + " | x in [,]", ""},
	{"no lower bound", cobraWith(`"lower_bound": -2.5,`, ""), "max 3x" + balances + " | x in [0,1000]", "no lower_bound"},
	{"no upper bound", cobraWith(`"upper_bound": 1e3,`, ""), fluxModel, "no upper_bound"},
	{"prefixes stay", cobraWith(`"b"`, `"M_b"`), strings.Replace(fluxModel, "b:", "M_b:", 1), ""},
	{"right-hand side", cobraWith(`"_bound": 0`, `"_bound": 1`), fluxModel, "_bound is not 0"},
}

func TestCOBRA(t *testing.T) { runGood(t, cobraCases) }

func TestCOBRAFaults(t *testing.T) {
	runBad(t, "m", lp.ErrInvalid, []badCase{
		{"a result", `{"schema": 1, "status": "optimal"}`, 1, "not a COBRA model"},
		{"no list", `{"reactions": {}}`, 1, "must be a JSON array"},
		{"unknown metabolite", cobraWith(`"b": 2`, `"c": 2`), 3, `"c"`},
		{"repeated key", cobraWith(`"b": 2`, `"a": 2`), 3, "twice"},
		{"repeated metabolite", cobraWith(`"id": "b"`, `"id": "a"`), 7, "second species"},
		{"repeated reaction", cobraWith("3}]", "3},\n{\"id\": \"x\"}]"), 7, "second reaction"},
		{"no id", cobraWith(`"id": "x",`, ""), 2, "has no id"},
		{"null bound", cobraWith("1e3", "null"), 5, "must be a number"},
		{"NaN", cobraWith("1e3", "NaN"), 5, "not a number"},
		{"infinite cost", cobraWith("3}]", `"inf"}]`), 6, "only a bound"},
		{"lost comma", cobraWith("-2.5,", "-2.5"), 5, "malformed"},
		{"two documents", cobraJSON + cobraJSON, 8, "malformed"},
	})
	runBad(t, "m", lp.ErrLimit, []badCase{{"deep notes", cobraWith("[1,", strings.Repeat("[", 10_001)), 2, "nested deeper"}})
}

// numbersOf names every nonzero number of a metabolic model, as testdata/cobrapy.py does.
func numbersOf(m *lp.Model) map[string]float64 {
	numbers := map[string]float64{}
	add := func(name string, x *big.Rat) {
		if x != nil && x.Sign() != 0 {
			numbers[name], _ = x.Float64()
		}
	}
	for _, v := range m.Variables {
		add("lower "+v.Name, v.Lower)
		add("upper "+v.Name, v.Upper)
		add("cost "+v.Name, v.Cost)
	}
	for _, row := range m.Rows {
		for _, term := range row.Terms {
			add(row.Name+" in "+m.Variables[term.Variable].Name, term.Coefficient)
		}
	}
	return numbers
}

func TestMetabolicModelsAsCobrapyReadsThem(t *testing.T) {
	t.Parallel()
	python := testenv.Python(t, "cobra")
	folder := t.TempDir()
	out, err := exec.Command(python, "testdata/cobrapy.py", testenv.CobraModel(t, "textbook.xml.gz"), folder).CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	out, err = os.ReadFile(filepath.Join(folder, "readings.json"))
	if err != nil {
		t.Fatal(err)
	}
	var readings map[string]map[string]float64
	if err := json.Unmarshal(out, &readings); err != nil || len(readings) != 5 {
		t.Fatalf("cobrapy gave %d readings: %v", len(readings), err)
	}
	for path, want := range readings {
		m, err := lp.ReadFile(path, nil)
		if err != nil {
			t.Fatal(err)
		}
		if got := numbersOf(m); !maps.Equal(got, want) || m.Sense != lp.Maximize {
			t.Errorf("%s has the numbers\n%v, and cobrapy reads\n%v", filepath.Base(path), got, want)
		}
	}
}
