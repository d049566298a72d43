package lp_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/lp"
)

// typedRows puts constraints, which begin on line 3, in a model of x and y.
func typedRows(body string) string { return "max z = x + y\nx + y <= 9\n" + body }

const typedXY = xy + "c1: 1x 1y in [,9]"

var algebraCases = []goodCase{
	{"nonpositive", typedRows("x >= 0\ny <= 0\nend"), typedXY + " | y in [,0]", ""},
	{"both signs", typedRows("x, y >= 0\ny <= 0"), typedXY + " | c2: 1y in [,0]", ""},
	{"negative upper bound", typedRows("y <= -2"), typedXY + " | y in [,-2]", "not taken as nonnegative"},
	{"labelled sign", typedRows("floor: y >= -2"), typedXY + " | floor: 1y in [-2,]", "still nonnegative"},
	{"unstated sign", typedRows("x >= 0"), typedXY, `sign of "y" is not stated`},
	{"real and nonnegative", "max z = x1 + x2\nx1 + x2 <= 9\nx1, x2 ∈ R\nxj >= 0", "max 1x1 1x2 | c1: 1x1 1x2 in [,9]", ""},
	{"over the reals", "min x1 + x2 over x in R^2\nx1 + x2 >= -1\nx1 >= 0", "min 1x1 1x2 | c1: 1x1 1x2 in [-1,] | x2 in [,]", ""},
	{"some indices", threeVariables + "xj <= 0, j = 2, ..., 3", threeRead + " | x2 in [,0] | x3 in [,0]", ""},
	{"the others", threeVariables + "x1 >= 0, all others free", threeRead + " | x2 in [,] | x3 in [,]", ""},
	{"no restriction", typedRows("no sign restriction on y"), typedXY + " | y in [,]", ""},
	{"sections", typedRows("Bounds\ny free\nIntegers\nx y"), typedXY + " | x in [0,] int | y in [,] int", "relaxed"},
	{"excess variable", "min z = x\ns.t.\nx - 2e2 = 6\nend", "min 1x 0e2 | c1: 1x -2e2 in [6,6]", "multiple of the variable e2"},
	{"exponent", typedRows("x <= 2e2"), typedXY + " | c2: 1x in [,200]", ""},
	{"variable e", "max z = e + f\n2e+3f <= 1", "max 1e 1f | c1: 2e 3f in [,1]", ""},
	{"full stop", "Maximize Z = 3X1 + 5x2.\nsubject to\n" + wyndorRows + "End", strings.ReplaceAll(wyndor, "x1", "X1"), "one variable"},
	{"title like a term", "Exercise 3-5x\n" + typedRows(""), typedXY, "skipped as prose"},
	{"only typeset symbols", "max x + y\nst\nx + y ≤ 9\ny ≤ 0\nend", typedXY + " | y in [,0]", ""},
	{"no objective", "x + y <= 9\nx, y >= 0", "min 0x 0y | c1: 1x 1y in [,9]", "no objective"},
	{"list of indices", threeVariables + "x1,2 <= 0\nx3 >= 0", threeRead + " | x1 in [,0] | x2 in [,0]", ""},
	{"list of subscripts", "\\max x_1 + x_2\nx_1 + x_2 \\le 9\nx_{1,2} \\le 0", "max 1x_1 1x_2 | c1: 1x_1 1x_2 in [,9] | x_1 in [,0] | x_2 in [,0]", ""},
	{"list with semicolons", threeVariables + "x1; x2; x3 <= 0", threeRead + " | x1 in [,0] | x2 in [,0] | x3 in [,0]", ""},
	{"vector of zeros", typedRows("(x, y) <= (0, 0)"), typedXY + " | x in [,0] | y in [,0]", ""},
	{"may be negative", typedRows("x, y may be positive or negative"), typedXY + " | x in [,] | y in [,]", ""},
	{"none may be negative", typedRows("No variable can be negative."), typedXY, "skipped as prose"},
	{"greater or less", typedRows("x >= 0, y ≷ 0"), typedXY + " | y in [,]", ""},
	{"sign in a label", typedRows("(no sign restrictions)"), typedXY, "skipped as prose"},
	{"sign as a row", typedRows("y + 3 >= 0"), typedXY + " | c2: 1y in [-3,]", "still nonnegative"},
	{"bounds under max", `\max_{x, y \ge -3} x + y \\ x + y \le 9`, typedXY + " | x in [-3,] | y in [-3,]", ""},
	{"reals under max", `\underset{x, y \in \mathbb{R}}{\text{maximize}} x + y \\ x + y \le 9 \\ x \ge 0`, typedXY + " | y in [,]", ""},
	{"set under max", `\max_{x \in X} x + y \\ x + y \le 9`, typedXY, ""},
	{"numbers with dashes", "max z = 3x1 + 5x2\n1- x1 <= 4\n2- 2x2 <= 12\n3- 3x1 + 2x2 <= 18", wyndor, "numbers of these lines"},
	{"hollow bullets", "max z = 3x1 + 5x2\no x1 <= 4\no\t2x2 <= 12\no 3x1 + 2x2 <= 18 ③", wyndor, ""},
	{"point for times", "max z = 3.x1 + 5.x2\nx1 + 0.x2 <= 4\n0.x1 + 2.x2 <= 12\n3.x1 + 2.x2 <= 18", wyndor, ""},
	{"list after no comma", "max z = 3x1+5x2 s.t. x1<=4 2x2<=12 3x1+2x2<=18 x1,x2>=0", wyndor, "end of a constraint"},
	{"font Symbol", "max z \uf03d x \uf02b y\nx \uf02b y \uf0a3 9\nx, y \uf0b3 0", typedXY, ""},
	{"big M in a name", "min z = x + MA1\nx + A1 = 1\nx, A1 >= 0", "min 1x | c1: 1x in [1,1]", "artificial"},
	{"big M as a factor", "max z = x - M(a1 + a2)\nx + a1 = 1\nx - s + a2 = 0\nall variables >= 0", "max 1x 0s | c1: 1x in [1,1] | c2: 1x -1s in [0,0]", "artificial"},
	{"variable M", "max z = 2M + x\nM + x <= 9", "max 2M 1x | c1: 1M 1x in [,9]", ""},
	{"commented out", typedRows("# x <= 1\n// y <= 1"), typedXY, "heading or a comment"},
}

func TestAlgebra(t *testing.T) { runGood(t, algebraCases) }

func TestAlgebraFaults(t *testing.T) {
	runBad(t, "m.txt", lp.ErrInvalid, []badCase{
		{"lost relation", typedRows("x + y 4\nx <= 1"), 3, "no <=, >= or ="},
		{"cut in a row", typedRows("x +"), 3, "should follow"},
		{"no constraint", "max z = x + y\n", 1, "truncated"},
		{"no sense", "z = x + y\nx + y <= 9", 1, "--max"},
		{"two objectives", typedRows("min w = x - y"), 3, "second objective"},
		{"solution", typedRows("x = 2, y = 7, z = 9"), 3, "objective's name"},
		{"unit", typedRows("x <= 60hrs"), 3, "nowhere else"},
		{"magnitude", typedRows("x <= 4 million"), 3, "in full"},
		{"rows run together", typedRows("x <= 4 -y <= 2"), 3, "where a constraint ends"},
		{"free artificial", "min z = x + M A1\nx + A1 = 1\nA1 urs", 3, "artificial"},
		{"doubtful comma", typedRows("1.5x + 2,5y <= 1,000"), 3, "thousands"},
	})
	runBad(t, "m.txt", lp.ErrUnsupported, []badCase{
		{"product", typedRows("xy <= 1"), 3, "products of variables"},
		{"power", typedRows("x**2 + y**2 <= 1"), 3, "quadratic"},
		{"ratio", typedRows("x/(x + y) >= 0.3"), 3, "divisions"},
		{"function", typedRows("abs(x) + y <= 1"), 3, "functions"},
		{"absolute value", typedRows("|x| <= 1"), 3, "absolute"},
		{"alternative", typedRows("x <= 1 or y <= 1"), 3, "alternatives"},
		{"sum", typedRows(`\sum_j a_j x_j \le 1`), 3, "sums over sets"},
		{"dots", typedRows("x + ... + y <= 1"), 3, "omitted terms"},
		{"indexed rows", typedRows("xi + yi <= 1 for all i"), 3, "each index"},
		{"big M as a reward", "max z = x + MA1\nx + A1 = 1\nx, A1 >= 0", 1, "symbolic M"},
		{"big M priced out", "min z = (1 - M)x + M x + M\nx + A1 = 1\nx, A1 >= 0", 1, "symbolic M"},
		{"big M in a row", typedRows("x - My <= 0"), 3, "symbolic M"},
	})
	runBad(t, "m.txt", lp.ErrLimit, []badCase{
		{"nesting", typedRows(strings.Repeat("(", 100) + "x" + strings.Repeat(")", 100) + " <= 1"), 3, "nested"},
		{"digits", typedRows("x <= " + strings.Repeat("7", 10_001)), 3, "digits"},
		{"patterns", threeVariables + strings.Repeat("xj >= 0, ", 300), 3, "indexed variables"},
	})
}

func TestTypedOrCPLEX(t *testing.T) {
	const valid = "max x + y\nst\nx + y <= 9\ny <= 0\n"
	for _, c := range []struct {
		file, text string
		typed      bool
	}{
		{"m.txt", valid + "end", false},
		{"m.txt", valid, true},
		{"-", valid, true},
		{"m.lp", valid + "x urs\nend", true},
		{"m.lp", typedRows("x, y >= 0"), true},
		{"m.txt", "Maximize\n obj: x\nSubject To\n a: x <= 1\n", true},
	} {
		m, err := lp.Read(strings.NewReader(c.text), c.file, nil)
		if err != nil || m.Typed != c.typed {
			t.Errorf("%s with %q: error %v, or Typed is not %v", c.file, c.text, err, c.typed)
		}
	}
	runBad(t, "m.lp", lp.ErrInvalid, []badCase{{"no End in a .lp file", valid, 4, "truncated"}})
	runBad(t, "-", lp.ErrInvalid, []badCase{
		{"cut after a comment", "\\* p *\\\n" + valid, 5, "truncated"},
		{"cut with named rows", "Maximize\n obj: x\nSubject To\n a: x <= 1.", 4, "truncated"},
	})
}

func FuzzAlgebra(f *testing.F) {
	fuzzReader(f, lp.FormatAlgebra, slices.Concat(algebraCases, algebraBookCases))
}

func BenchmarkReadAlgebra(b *testing.B) {
	for _, count := range []int{2_000, 20_000} {
		var text strings.Builder
		text.WriteString("max z = x0 + x1\nsubject to\n")
		for i := range count {
			fmt.Fprintf(&text, "3x%d + 2.5x%d - x%d <= %d (Plant %d)\n", i, i+1, i+2, i, i)
		}
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			b.SetBytes(int64(text.Len()))
			for b.Loop() {
				mustRead(b, text.String(), nil)
			}
		})
	}
}
