package encode

import (
	"encoding/json"
	"math/big"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/output"
)

func TestJSONLayout(t *testing.T) {
	s := &pivot.Solution{
		Model:     &lp.Model{Variables: []lp.Variable{{Name: "x"}, {Name: "y"}}},
		Status:    pivot.Optimal,
		Objective: big.NewRat(7, 3),
	}
	opts := output.Options{Show: []int{1}}
	var out strings.Builder
	j := NewJSON(&out, s, opts)
	j.Key("counts").Object().Key("vertices").Count(new(big.Int).Lsh(big.NewInt(1), 70)).Key("rays").Count(0).Close()
	j.Key("rays").Vectors(nil, opts.Show)
	j.Key("vertices").List()
	for i := range 2 {
		j.Object().Key("x").Vector([]*big.Rat{nil, big.NewRat(int64(i), 2)}, opts.Show).Key("bases").Ints([]int{i, 5}).Close()
	}
	if err := j.Finish(false); err != nil {
		t.Fatal(err)
	}
	const want = `{
  "schema": 1,
  "status": "optimal",
  "objective": "7/3",
  "variables": ["y"],
  "counts": {"vertices": "1180591620717411303424", "rays": "0"},
  "rays": [],
  "vertices": [
    {"x": ["0"], "bases": [0, 5]},
    {"x": ["1/2"], "bases": [1, 5]}
  ],
  "complete": false
}
`
	if out.String() != want {
		t.Errorf("got:\n%s\nwant:\n%s", &out, want)
	}
}

func TestJSONStringsSurviveDecoding(t *testing.T) {
	var all strings.Builder
	for r := range rune(0x2100) {
		all.WriteRune(r)
	}
	var out strings.Builder
	if err := NewJSON(&out, nil, output.Options{}).Key("name").String(all.String() + "😀\xff").Finish(true); err != nil {
		t.Fatal(err)
	}
	var got struct{ Status, Name string }
	if err := json.Unmarshal([]byte(out.String()), &got); err != nil {
		t.Fatal(err)
	}
	if got.Status != "unknown" || got.Name != all.String()+"😀\ufffd" {
		t.Errorf("decoded as %q", got)
	}
}
