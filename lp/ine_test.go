package lp_test

import (
	"strings"
	"testing"

	"github.com/alloptima/alloptima/lp"
)

const (
	matrix  = "begin\n2 3 rational\n1 -1 0\n0.5 1/3 -2\nend\n"
	ineRows = " | c1: -1x1 in [-1,] | c2: 1/3x1 -2x2 in [-1/2,]"
	ineFree = ineRows + " | x1 in [,] | x2 in [,]"
)

var ineCases = []goodCase{
	{"bare", matrix, "min 0x1 0x2" + ineFree, ""},
	{"name like an option", "nonnegative orthant\n* comment\nH-representation\n" + matrix, "min 0x1 0x2" + ineFree, ""},
	{"name like an LP", "max cut\n" + matrix, "min 0x1 0x2" + ineFree, ""},
	{"name like an LP, and no count", "maximize it\n" + strings.Replace(matrix, "2 3", "***** 3", 1), "min 0x1 0x2" + ineFree, ""},
	{"free text", "p\n1/2\nminimize the cost\nbegin with a hull\nnonnegative it is not\n" + matrix, "min 0x1 0x2" + ineFree, "free text"},
	{"nonnegative", "nonnegative\n" + matrix + "maximize 5 1 -1\nlponly\n", "max 1x1 -1x2 +5" + ineRows, ""},
	{"objective as cdd has it", matrix + "minimize\n 0 1 2\n", "min 1x1 2x2" + ineFree, ""},
	{"linearity", "p\nlinearity 1 2\nnonnegative\n" + matrix, "min 0x1 0x2 | c1: -1x1 in [-1,] | c2: 1/3x1 -2x2 in [-1/2,-1/2]", ""},
	{"output of lrs", "*lrs\nH-representation\nbegin\n***** 3 rational\n 1 -1 0\n 1/2 1/3 -2\nend\n*Totals\n", "min 0x1 0x2" + ineFree, ""},
	{"wrapped rows", "begin\n2 3 real\n1 -1\n0\n5E-1 1/3\n-2\nend", "min 0x1 0x2" + ineFree, ""},
	{"uneven rows", "begin\n2 3 real\n1 -1\n0 .5 1/3 -2\nend", "min 0x1 0x2" + ineFree, "line 3: this line is not one row"},
	{"option that would change the answer", matrix + "project 1 1\n", "min 0x1 0x2" + ineFree, `"project" was ignored`},
}

func TestINE(t *testing.T) { runGood(t, ineCases) }

func TestINEFaults(t *testing.T) {
	runBad(t, "m.ine", lp.ErrInvalid, []badCase{
		{"no end", matrix[:len(matrix)-4], 4, "truncated"},
		{"short row", "begin\n3 3 integer\n1 1 1\n1 1\n1 1 1\nend", 4, "3 numbers"},
		{"long row", "begin\n2 3 integer\n1 1 1\n1 1 1 1\nend", 4, "3 numbers"},
		{"missing row", "begin\n2 2 integer\n1 1\nend", 2, "announces 2 rows, but 1"},
		{"extra row", "begin\n1 2 integer\n1 1\n1 1\nend", 2, "announces 1 rows, but 2"},
		{"bad number", "begin\n1 2 integer\n1 x\nend", 3, "not a number"},
		{"linearity past the rows", "linearity 1 3\n" + matrix, 1, "rows are 1 to 2"},
		{"linearity miscounted", "linearity 1 1 2\n" + matrix, 1, "lists 2"},
		{"objective without constant", matrix + "maximize 1 1", 6, "constant first"},
		{"two objectives", matrix + "maximize 0 1 1\nminimize 0 1 1", 7, "second objective"},
	})
	runBad(t, "m.ine", lp.ErrUnsupported, []badCase{{"vertices", "p\nV-representation\n" + matrix, 2, "V-representation"}})
}
