package grid

import (
	"fmt"
	"testing"
)

func TestRead(t *testing.T) {
	const want = `1["" "A" "B"] 3["Shop 1" "1" "2"] 4["Shop 2" "" "4"] `
	for _, text := range []string{
		",A,B\n,,\n\"Shop 1\",1,2\nShop 2,,4\n",
		";A;B\n\nShop 1;1;'2\nShop 2;;4\n",
		"\tA\tB\n\nShop 1\t1\t2\nShop 2\t\t4\n",
		" | A | **B**\n-|-|-\nShop 1 | 1 | 2\nShop 2 | | 4\n",
		"        A   B\n-------------\nShop 1  1   2\nShop 2      4\n",
	} {
		rows, _ := Read(text, 10)
		got := ""
		for _, row := range rows {
			got += fmt.Sprintf("%d%q ", row.Line, row.Cells)
		}
		if got != want {
			t.Errorf("%q was cut into %s", text, got)
		}
	}
}
