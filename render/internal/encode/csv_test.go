package encode

import (
	"encoding/csv"
	"math/big"
	"reflect"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/render/internal/output"
)

func TestCSVKeepsNamesTextAndNumbersNumbers(t *testing.T) {
	var out strings.Builder
	c := NewCSV(&out, output.Options{}, "=A1", "+x", "-1", "@y", " =z", "#3", "a,\"b\"", "x-1")
	c.Text("\t=1").Vector([]*big.Rat{big.NewRat(-7, 3), nil, big.NewRat(-2, 1)}, []int{2, 0, 1}).EndRow()
	if err := c.Finish(false); err != nil {
		t.Fatal(err)
	}
	got, err := csv.NewReader(strings.NewReader(out.String())).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	want := [][]string{
		{"'=A1", "'+x", "'-1", "'@y", "' =z", "'#3", "a,\"b\"", "x-1"},
		{"'\t=1", "-2", "-7/3", "0", "", "", "", ""},
		{CSVIncomplete, "", "", "", "", "", "", ""},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}
