package lp_test

import (
	"testing"

	"github.com/alloptima/alloptima/lp"
)

// lindo wraps rows, which begin on line 4, in a model of x and y, and adds what follows END.
func lindo(body, commands string) string {
	return "! A model\nMAX x + y\nSUBJECT TO\n" + body + "\nEND\n" + commands
}

var lindoCases = []goodCase{
	{"numbered", "MAX 3 X1 + 2 X2\nSUBJECT TO\n 2) X1 + .5 X2 <= 4\n 3) - X1 >= - 2\nEND", "max 3X1 2X2 | 2: 1X1 1/2X2 in [,4] | 3: -1X1 in [-2,]", ""},
	{"no blanks", "min 3x+2Y !cost\nst\nwood)2X+y>4 x<3 END", "min 3x 2Y | wood: 2x 1Y in [4,] | c2: 1x in [,3]", ""},
	{"letter case alone shows the format", "max 3x1 + 5x2\nst\nX1 + 2X2 < 4\nend", "max 3x1 5x2 | c1: 1x1 2x2 in [,4]", "--format lp"},
	{"title", "TITLE Two products\nMAX x + y\nS.T.\nx + y = 4\nEND", xy + "c1: 1x 1y in [4,4]", ""},
	{"wrapped", lindo("2\n x\n + y <\n 4\n-x > -1", ""), xy + "c1: 2x 1y in [,4] | c2: -1x in [-1,]", ""},
	{"a row begins after a number", lindo("x < 12 x + 2\ny < 16", ""), xy + "c1: 1x in [,12] | c2: 1x 2y in [,16]", "a new row begins"},
	{"variables on the right", lindo("x > 2 y + 1\ny < x", ""), xy + "c1: 1x -2y in [1,] | c2: -1x 1y in [,0]", ""},
	{"excess variable", lindo("x - 2E1 = 1E2", ""), "max 1x 1y 0E1 | c1: 1x -2E1 in [100,100]", ""},
	{"exponent", lindo("1.5E-1 x + y < 1", ""), xy + "c1: 3/20x 1y in [,1]", ""},
	{"no exponent", lindo("2E+3x < 1", ""), "max 1x 1y 0E | c1: 3x 2E in [,1]", "read as a variable"},
	{"sign row", lindo("x > -3", ""), xy + "c1: 1x in [-3,]", "write FREE"},
	{"bounds", lindo("", "FREE X\nSUB X 5\nSLB y -2.5\nGO\nLEAVE"), xy + "x in [,5] | y in [-5/2,]", ""},
	{"commands alone show the format", "max x + y\nst\nx < 1\nend\nfree y", xy + "c1: 1x in [,1] | y in [,]", ""},
	{"integers", lindo("", "GIN x INTE y"), xy + "x in [0,] int | y in [0,1] int", "relaxed"},
	{"first integers", lindo("", "GIN 2\nINT 1"), xy + "x in [0,1] int | y in [0,] int", "relaxed"},
	{"misspelled command", lindo("", "FRE x"), "max 1x 1y", "was ignored"},
}

func TestLINDO(t *testing.T) { runGood(t, lindoCases) }

func TestLINDOFaults(t *testing.T) {
	runBad(t, "m.ltx", lp.ErrInvalid, []badCase{
		{"cut short", "MAX x\nST\n2) x < 1", 3, "truncated"},
		{"no sign", lindo("x y < 1", ""), 4, `found "y"`},
		{"no right side", lindo("2) x <\n3) y < 1", ""), 5, "right-hand side"},
		{"thousands", lindo("x < 1,000", ""), 4, "without commas"},
		{"parentheses", lindo("2(x + y) < 1", ""), 4, "multiply"},
		{"command before END", lindo("FREE x", ""), 4, "after END"},
		{"unknown variable", lindo("", "FREE z"), 6, "check its spelling"},
		{"no value", lindo("", "SUB x"), 6, "a number"},
		{"too many", lindo("", "GIN 3"), 6, "2 variables"},
	})
	runBad(t, "m.ltx", lp.ErrUnsupported, []badCase{{"quadratic", lindo("", "QCP 3"), 6, "quadratic"}})
}
