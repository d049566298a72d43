package lp_test

import (
	"strings"
	"testing"

	"github.com/alloptima/alloptima/lp"
)

// lingo wraps statements, which begin on line 3, in a model of x and y.
func lingo(body string) string { return "MODEL:\nMAX = x + y;\n" + body + "\nEND\n" }

var lingoCases = []goodCase{
	{"bare", "min = 3*x + 2*Y;\nX + y > 4;", "min 3x 2Y | c1: 1x 1Y in [4,]", ""},
	{"labels and comments", "! two\n lines;\nTITLE Wood;\n[wood] x <= 4; ! why;\n[profit] MAX = x;\n! the end", "max 1x | wood: 1x in [,4]", ""},
	{"listing", "MODEL:\n1) MAX= x + y ;\n2) x < 5 ;\nEND", xy + "2: 1x in [,5]", ""},
	{"arithmetic", lingo("2*(x - (y - 1)/4)*3 <= 2^3 - y*-2 + -2^2 - 2^-1;"), xy + "c1: 6x -7/2y in [,10]", ""},
	{"implied product", lingo("3x + 2(y + 1) <= 8;"), xy + "c1: 3x 2y in [,6]", ""},
	{"domains", lingo("@FREE(X); @bnd(-1/2, y, 2*3);"), xy + "x in [,] | y in [-1/2,6]", ""},
	{"integers", lingo("@GIN(x); @BIN(y);"), xy + "x in [0,] int | y in [0,1] int", "relaxed"},
	{"data", lingo("DATA: a, b = 2, -3; ENDDATA\nINIT: x = 1; ENDINIT\nA*x + y/b <= a*a;"), xy + "c1: 2x -1/3y in [,4]", ""},
	{"comment without a semicolon", lingo("! wood\nx <= 4;\ny <= 1;"), xy + "c1: 1y in [,1]", "line 3: this comment runs to the semicolon on line 4"},
	{"sign row", lingo("x <= 0;"), xy + "c1: 1x in [,0]", "@FREE"},
}

func TestLINGO(t *testing.T) { runGood(t, lingoCases) }

func TestLINGOFaults(t *testing.T) {
	runBad(t, "m.lng", lp.ErrInvalid, []badCase{
		{"no END", "MODEL:\nMAX = x;\nx <= 1;", 3, "truncated"},
		{"cut in a row", "MAX = x;\nx <= 1", 2, "truncated"},
		{"no semicolon", lingo("x <= 4\ny <= 1;"), 4, "semicolon"},
		{"open parenthesis", lingo("(x + y <= 1;"), 3, `")"`},
		{"zero", lingo("x / (1 - 1) <= 1;"), 3, "by zero"},
		{"variable as a bound", lingo("@BND(0, x, y);"), 3, "must be a number"},
		{"late data", lingo("DATA: y = 1; ENDDATA"), 3, "to the top"},
	})
	runBad(t, "m.lng", lp.ErrUnsupported, []badCase{
		{"sets", "MODEL:\nSETS:\n P /1..3/: x;\nENDSETS\nEND", 2, "sets"},
		{"sum", lingo("@SUM(P: x) <= 1;"), 3, "sets"},
		{"function", lingo("@abs(x) <= 1;"), 3, "@ABS"},
		{"product", lingo("x * (y + 1) <= 1;"), 3, "nonlinear"},
		{"quotient", lingo("1 / x <= 1;"), 3, "nonlinear"},
		{"power", lingo("x^2 <= 1;"), 3, "nonlinear"},
		{"two objectives", lingo("MIN = x;"), 3, "objectives"},
	})
	runBad(t, "m.lng", lp.ErrLimit, []badCase{
		{"nesting", lingo(strings.Repeat("(", 100)), 3, "nest"},
		{"power", lingo("x <= 9^999^999;"), 3, "limit"},
	})
}

func TestModelingLanguages(t *testing.T) {
	runBad(t, "m.txt", lp.ErrUnsupported, []badCase{
		{"MathProg", "/* toy */\nvar x >= 0;\nmaximize z: 3 * x;\ns.t. c: x <= 4;\nend;", 2, "glpsol --math"},
		{"AMPL", "# toy\nset P;\nparam c {P};\nvar x {P};\nminimize cost: sum {p in P} c[p] * x[p];", 4, "ampl -om"},
		{"data", "data;\nparam d : u v :=\n p 1 2\n q 4 5 ;", 2, "its data"},
		{"GAMS", "Variables x, z;\nEquations obj;\nobj.. z =E= 3*x;\nModel m /all/;\nSolve m using lp maximizing z;", 3, "gams FILE"},
	})
}
