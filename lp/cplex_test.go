package lp_test

import (
	"testing"

	"github.com/alloptima/alloptima/lp"
)

// rows wraps constraints, which begin on line 4, in a model of x and y.
func rows(body string) string { return "max\n x + y\nst\n" + body + "\nend\n" }

const byGurobi = "\\ LP format - for model browsing.\n"

const xy = "max 1x 1y | "

var lpCases = []goodCase{
	{"typed", "Max z = 3x + 1/3 y - 2*w + 4\ns.t.\n x+y<=4\n (1/2)x - w / 4 => -.5e1\nEnd",
		"max 3x 1/3y -2w +4 | c1: 1x 1y in [,4] | c2: 1/2x -1/4w in [-5,]", ""},
	{"one line", "max x + y st a: x <= 1 b: y < 2 end", xy + "a: 1x in [,1] | b: 1y in [,2]", ""},
	{"colons after keywords", "Maximize: x + y\nSubject To:\n x <= 1\nBounds:\n y >= -1\nEnd", xy + "c1: 1x in [,1] | y in [-1,]", ""},
	{"both sides", rows("2 + x >= 2 y - 1 + x + x\n3 >= x\n1 <= x + y + 2 <= 5\nr: 4 >= y >= -inf"),
		xy + "c1: -1x -2y in [-3,] | c2: 1x in [,3] | c3: 1x 1y in [-1,3] | r: 1y in [,4]", ""},
	{"a sign begins an unnamed row", rows("x <= 4\n- y >= -2\nx >= y\n-x <= 3"),
		xy + "c1: 1x in [,4] | c2: -1y in [-2,] | c3: 1x -1y in [0,] | c4: -1x in [,3]", ""},
	{"wrapped", rows("a: 2\n x +\n y\n <=\n 4\nb: x >= 2 y\n + 1\nc: x = 1"), xy + "a: 2x 1y in [,4] | b: 1x -2y in [1,] | c: 1x in [1,1]", ""},
	{"wrapped range", rows("r: 1 <= x\n + y <= 4"), xy + "r: 1x 1y in [1,4]", "rest of the range"},
	{"not a wrapped range", rows("1 <= x\n - y <= 4"), xy + "c1: 1x in [1,] | c2: -1y in [,4]", "row of its own"},
	{"like terms", rows("x + 0.1 y - x + 0.2 y - - y <= 1"), xy + "c1: 13/10y in [,1]", ""},
	{"generated names avoid given ones", rows("x <= 1\nc1: y <= 1"), xy + "c1': 1x in [,1] | c1: 1y in [,1]", ""},
	{"free row names", rows("1: x <= 1\nmax-load: y <= 1"), xy + "1: 1x in [,1] | max-load: 1y in [,1]", ""},
	{"row named as a variable", rows("x: x <= 1"), xy + "x: 1x in [,1]", "both named"},
	{"subscripts", "min\n x[1,2] + x[New York,-1] + y(a_b) + x_1,2_ + größe\nend", "min 1x[1,2] 1x[New York,-1] 1y(a_b) 1x_1,2_ 1größe", ""},
	{"keywords as names", "min\n obj: st + 2 end + bounds + free + inf + bin + max\nst\n st: end + st >= 1\n bounds + max <= 2\n end: inf >= 3\n end >= 1\n" +
		"bounds\n free free\n bounds <= 4\n -inf <= inf <= 9\n end free\ngeneral\n bin\n end\nend",
		"min 1st 2end 1bounds 1free 1inf 1bin 1max | st: 1st 1end in [1,] | c2: 1bounds 1max in [,2] | end: 1inf in [3,] | c4: 1end in [1,]" +
			" | end in [,] int | bounds in [0,4] | free in [,] | inf in [,9] | bin in [0,] int", "relaxed"},
	{"bounds", rows("bounds\n -INFINITY <= x <= +Inf\n 5 >= y >= 1/2\n y <= 6"), xy + "x in [,] | y in [1/2,6]", ""},
	{"bounds on the keyword's line", rows("x <= 1\nbounds -2 <= x"), xy + "c1: 1x in [,1] | x in [-2,]", ""},
	{"fixed and huge", rows("bounds\n x = 2\n -1e+30 <= y <= 1e30"), xy + "x in [2,2] | y in [,]", "1e20"},
	{"a huge right-hand side is exact", rows("x <= 1e30"), xy + "c1: 1x in [,1000000000000000000000000000000]", ""},
	{"negative upper bound", rows("bounds\n x <= -1"), xy + "x in [0,-1]", "line 5: \"x\" has a negative upper bound"},
	{"list", rows("x + y <= 1\nx, y >= 0\nbounds\nx,y <= 3"), xy + "c1: 1x 1y in [,1] | x in [0,3] | y in [0,3]", "list of variables"},
	{"misspelled bound", rows("bounds\n X <= 1"), "max 1x 1y 0X | X in [0,1]", "check its spelling"},
	{"binary", rows("bounds\n y = 0\nbinaries\nx y"), xy + "x in [0,1] int | y in [0,0] int", "relaxed"},
	{"slash in a name", "min\n x/3\nend", "min 1x/3", "one name"},
	{"exponent or variable", "min\n e1 + 2e1\nend", "min 1e1 +20", "read as a number"},
	{"after End", rows("") + "thanks", "max 1x 1y", "after End"},
	{"no objective", "subject to\n x >= 1\nend", "min 0x | c1: 1x in [1,]", ""},
	{"HiGHS", "\\ File written by HiGHS .lp file handler\nmin\n obj: +1 x1 -2 x2 +3 \nst\n r0: +1 x1 >= +0\n r1: <= +1\nbounds\n -1 <= x1 <= +10\nbin\ngen\nsemi\nend\n",
		"min 1x1 -2x2 +3 | r0: 1x1 in [0,] | r1: in [,1] | x1 in [-1,10]", ""},
	{"Pyomo", "\\* Source Pyomo model name=m *\\\n\nmax \no:\n+2 x(a)\n+3 ONE_VAR_CONSTANT\n\ns.t.\n\nc_u_c(a)_:\n+1 x(a)\n<= 5\n\nc_e_ONE_VAR_CONSTANT: \nONE_VAR_CONSTANT = 1.0\n\nbounds\n   -inf <= x(a) <= +inf\nend\n",
		"max 2x(a) 3ONE_VAR_CONSTANT | c_u_c(a)_: 1x(a) in [,5] | c_e_ONE_VAR_CONSTANT: 1ONE_VAR_CONSTANT in [1,1] | x(a) in [,]", ""},
	{"PuLP", "\\* p *\\\nMinimize\nOBJ: __dummy\nSubject To\n_C1: x_(1,_'a') + y\n >= 4\nBounds\n __dummy = 0\nGenerals\ny\nEnd\n",
		"min 1__dummy 0x_(1,_'a') 0y | _C1: 1x_(1,_'a') 1y in [4,] | __dummy in [0,0] | y in [0,] int", "relaxed"},
	{"JuMP", "minimize\nobj: \nsubject to\nc1: -1 <= 1 x_1_ + -2.5 y <= 2\nBounds\n-infinity <= x_1_ <= 4\ny free\nEnd\n",
		"min 0x_1_ 0y | c1: 1x_1_ -5/2y in [-1,2] | x_1_ in [,4] | y in [,]", ""},
	{"Gurobi", "\\ Model m\n\\ LP format - for model browsing.\nMaximize\n  x[0] + 7 Constant\nSubject To\n c[0,a]: x[0]\n   + Rgc = 8\nLazy Constraints\n l: x[0] <= 3\nBounds\n Constant = 1\nEnd\n",
		"max 1x[0] 7Constant 0Rgc | c[0,a]: 1x[0] 1Rgc in [8,8] | l: 1x[0] in [,3] | Constant in [1,1]", ""},
	{"Gurobi's names", byGurobi + "Minimize\n 3 buy-a - x[a b,-1]-c\nSubject To\n a b: buy-a >= -1e+01\nBounds\n -infinity <= buy-a <= 2\nEnd",
		"min 3buy-a -1x[a b,-1]-c | a b: 1buy-a in [-10,] | buy-a in [,2]", ""},
	{"Gurobi's repeated names", byGurobi + rows("a: x <= 1\na: y <= 2"), xy + "a: 1x in [,1] | c2: 1y in [,2]", "also named"},
	{"hyphen without Gurobi", "min\n buy-a + y\nend", "min 1buy -1a 1y", "hyphen"},
	{"lazy level", rows("Lazy Constraints 2\n x <= 3\nLazy Constraints\n 2 y <= 3"), xy + "c1: 1x in [,3] | c2: 2y in [,3]", ""},
	{"GLPK's names", "\\* Problem: t *\\\nMinimize\n obj: - (1) + 2 (a,b)c + /d\nSubject To\n (r): + (1) <= 4\nBounds\n (1) free\nEnd",
		"min -1(1) 2(a,b)c 1/d | (r): 1(1) in [,4] | (1) in [,]", ""},
	{"a tool's file, edited", "\\* Problem: t *\\\nmin\n (1/3) x\nend", "min 1/3x", ""},
	{"Xpress's integers", "\\Problem name: p\n\\FICO Xpress v9\n" + rows("Bounds\n y <= 4\nIntegers\n x y"), xy + "x in [0,1] int | y in [0,4] int", "as in Xpress"},
	{"a variable S1", rows("x + 2 y = S1\nS1 <= 4"), "max 1x 1y 0S1 | c1: 1x 2y -1S1 in [0,0] | c2: 1S1 in [,4]", ""},
	{"a row repeats a bound", rows("x >= 0"), xy + "c1: 1x in [0,]", "only repeats"},
	{"a row fights a bound", rows("x <= 0"), xy + "c1: 1x in [,0]", "cannot be negative"},
	{"a row is the only bound", rows("x <= 0\nbounds\nx free"), xy + "c1: 1x in [,0] | x in [,]", ""},
	{"Clp", "\\Problem name: p\n\nMinimize\nobj: x -2 y\nSubject To\nR0:  x + y >= 1\nBounds\nx <= -5\n x Free\n 1 <= y\nEnd\n",
		"min 1x -2y | R0: 1x 1y in [1,] | x in [,-5] | y in [1,]", "keeps the upper bound"},
	{"GLPK's constant", "Minimize\n obj: + x\n\\* constant term = 7 *\\\nEnd\n", "min 1x", "only in a comment"},
	{"from a PDF", "max\u00a0 3𝑥₁ − ½ x₂ + 2·proﬁt\nsubject\u00a0to\n x₁ – x2 ≤ 4\nbounds\n −∞ ≤ x₂\nend",
		"max 3x1 -1/2x2 2profit | c1: 1x1 -1x2 in [,4] | x2 in [,]", ""},
}

func TestLP(t *testing.T) { runGood(t, lpCases) }

func TestLPFaults(t *testing.T) {
	runBad(t, "m.lp", lp.ErrInvalid, []badCase{
		{"no End", "max\n x\nst\n x <= 1\n", 4, "truncated"},
		{"no sense", "a title\nmax\n x\nend", 1, "Minimize or Maximize"},
		{"no operator", rows("x y <= 1"), 4, `found "y"`},
		{"no relation", rows("a: x + y\nb: x <= 1"), 4, "no <=, >= or ="},
		{"no right side", rows("a: x <=\nb: x <= 1"), 4, "nothing follows"},
		{"dangling sign", rows("x + <= 1"), 4, "a number or a variable"},
		{"decimal comma", rows("x <= 1,5\ny <= 3"), 4, "decimal point"},
		{"two points", rows("1.2.3 x <= 1"), 4, "not a number"},
		{"spaced thousands", rows("x <= 1 000\ny <= 3"), 4, "end of the line"},
		{"mixed number", rows("1½x <= 1"), 4, `found "½"`},
		{"parentheses", rows("2(x + y) <= 1"), 4, "multiply"},
		{"zero denominator", rows("1/0 x <= 1"), 4, "by zero"},
		{"not equal", rows("x != 1"), 4, `"!="`},
		{"same name", rows("a: x <= 1\na: y <= 1"), 5, "second row"},
		{"opposed range", rows("1 <= x >= 0"), 4, "two <="},
		{"variable in a range", rows("y <= x <= 1"), 4, "variables at an end"},
		{"impossible infinity", rows("bounds\nx >= inf"), 5, "infinite bound"},
		{"sum as a bound", rows("bounds\nx + y <= 1"), 5, "one variable"},
		{"two objectives", rows("min\n x"), 4, "second objective"},
		{"misspelled keyword", "max\n x\nsubjct to\n x <= 1\nend", 3, "misspelled"},
		{"no variables", "max\nend", 2, "no variables"},
	})
	runBad(t, "m.lp", lp.ErrUnsupported, []badCase{
		{"quadratic objective", "min\n x + [ x ^ 2 ] / 2\nend", 2, "quadratic"},
		{"power", rows("x^2 <= 1"), 4, "quadratic"},
		{"square", rows("x² <= 1"), 4, "quadratic"},
		{"product", rows("2 x * y <= 1"), 4, "quadratic"},
		{"indicator", rows("i: x = 1 -> y <= 1"), 4, "indicator"},
		{"SOS section", rows("sos\n s1: S1:: x:1 y:2"), 4, "SOS"},
		{"SOS row", rows("s1: S1:: x:1 y:2"), 4, "SOS"},
		{"semi-continuous", rows("Semi-Continuous\n x"), 4, "semi-continuous"},
		{"general constraints", rows("General Constraints\n g: x = MAX ( y , 1 )"), 4, "general constraints"},
		{"objectives", "Minimize multi-objectives\n a: Priority=1\n x\nend", 1, "multiple objectives"},
		{"second labelled objective", "min\n a: x\n b: x - y\nst\n c: x >= 1\nend", 3, "multiple objectives"},
		{"SOS of Xpress", rows("s: 1 x + 2 y = S1\nt: 3 x + 4 y = S1"), 4, "SOS"},
		{"Gurobi's semi-continuous", byGurobi + rows("Semi-continuous\n x"), 5, "semi-continuous"},
	})
}
