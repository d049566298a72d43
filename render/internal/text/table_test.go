package text

import (
	"strings"
	"testing"
)

func TestTableLayout(t *testing.T) {
	long := strings.Repeat("7", 20) + "/" + strings.Repeat("9", 20)
	for _, test := range []struct {
		name string
		rows [][]string
		want []string
	}{
		{
			"numbers to the right, no trailing space",
			[][]string{{"", "x1", "x2"}, nil, {"CPF 1", "-7/3", "0", "*"}, {"CPF 10", "1", "100", ""}},
			[]string{
				"          x1   x2",
				"--------------------",
				"CPF 1   -7/3    0  *",
				"CPF 10     1  100",
			},
		},
		{
			"wide and combining characters",
			[][]string{{"小麦", "1"}, {"e\u0301", "2"}, {"abcde", "3"}},
			[]string{"小麦   1", "e\u0301      2", "abcde  3"},
		},
		{
			"control characters",
			[][]string{{"a\x1b[2J", "1"}, {"b\n\u202e\xff", "2"}},
			[]string{`a\x1b[2J       1`, `b\n\u202e\xff  2`},
		},
		{
			"one long fraction sticks out",
			[][]string{{"a", "1", "2"}, {"b", long, "3"}, {"c", "10", "4"}},
			[]string{"a   1  2", "b  " + long + "  3", "c  10  4"},
		},
		{
			"a column of long fractions stays aligned",
			[][]string{{"a", "x", "2"}, {"b", long, "3"}, {"c", long[1:], "4"}},
			[]string{"a  " + strings.Repeat(" ", 40) + "x  2", "b  " + long + "  3", "c   " + long[1:] + "  4"},
		},
	} {
		table := NewTable().AlignLeft(0)
		table.Indent = ""
		for _, row := range test.rows {
			if row == nil {
				table.AddRule()
			} else {
				table.Add(row...)
			}
		}
		var got strings.Builder
		table.Write(&got)
		if want := strings.Join(test.want, "\n") + "\n"; got.String() != want {
			t.Errorf("%s:\n%s\nwant:\n%s", test.name, &got, want)
		}
	}
}
