package lp_test

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/internal/testenv"
	"github.com/alloptima/alloptima/lp"
)

// statements puts the objective x + y before statements, which begin on line 2.
func statements(body string) string { return "max: x + y;\n" + body + "\n" }

var lpSolveCases = []goodCase{
	{"comments", "/* two\n products */\nMinimise : 3x1 /* a */ + 2 x2 + 7; // b\nwood: x1 + x2// c\n >= 4;", "min 3x1 2x2 +7 | wood: 1x1 1x2 in [4,]", ""},
	{"no sense", "-x - y;\nx + y >= 2;", "max -1x -1y | c1: 1x 1y in [2,]", "--min"},
	{"empty objective", "min: ;\nx + y > 2;", "min 0x 0y | c1: 1x 1y in [2,]", ""},
	{"bounds", statements("-2x >= -6; x >= -1; 1 <= 2y + 3 <= 5;"), xy + "x in [-1,3] | y in [-1,1]", ""},
	{"fixed", statements("x = 2;"), xy + "x in [2,2]", ""},
	{"rows on one variable", statements("a: 3 x >= 2; x + x <= 3; y + 0x <= 1;"), xy + "a: 3x in [2,] | c2: 2x in [,3] | c3: 1y in [,1]", ""},
	{"looser bound", statements("x <= 3;\nx <= 5;"), xy + "x in [0,3]", "line 3: this bound"},
	{"nonpositive", statements("x <= 0;"), xy + "x in [0,0]", "keeps its lower bound 0"},
	{"infinity", statements("x >= -1e30; -Inf <= y <= inf; a: x + y <= 1e+30;"), xy + "a: 1x 1y in [,] | x in [,] | y in [,]", ""},
	{"ranges", statements("a: 6 >= x + y + 1 >= 2; b: x - y <= 4; b: >= 1; 2 <= x + 2y; R3: < 9;"),
		xy + "a: 1x 1y in [1,5] | b: 1x -1y in [1,4] | c3: 1x 2y in [2,9]", ""},
	{"both sides", statements("3 x + 1 => 2 * y - - 4 + x; 1/2 x + y =< 3;"), xy + "c1: 2x -2y in [3,] | c2: 1/2x 1y in [,3]", ""},
	{"no signs", statements("3 2 x y <= 4 5;"), xy + "c1: 2x 1y in [,6]", "no sign"},
	{"exponent", statements("x + y - 2e1 <= 0;"), xy + "c1: 1x 1y in [,20]", "read as a number"},
	{"names", "min: x + X + a[1].b{2};\nint: x + X >= 1;\nst: x - X >= 0;", "min 1x 1X 1a[1].b{2} | int: 1x 1X in [1,] | st: 1x -1X in [0,]", ""},
	{"slash", "min: x/2;", "min 1x/2", "one name"},
	{"same name", statements("a: x + y <= 1; a: x - y <= 1;"), xy + "a: 1x 1y in [,1] | c2: 1x -1y in [,1]", "also named"},
	{"declarations", statements("x + y + z <= 4;\nint x;\nBIN y;\nfree x, z;\nsec ;"),
		"max 1x 1y 0z | c1: 1x 1y 1z in [,4] | x in [,] int | y in [0,1] int | z in [,]", "relaxed"},
	{"free after a bound", statements("x <= 4; free x;"), xy + "x in [,]", "replaces the earlier bounds"},
	{"unknown variable", statements("int z;"), "max 1x 1y", "check its spelling"},
	{"CPLEX LP with semicolons", "max: x + y;\nst\n x <= 1;\nend", xy + "c1: 1x in [,1]", ""},
}

func TestLPSolve(t *testing.T) { runGood(t, lpSolveCases) }

func TestLPSolveFaults(t *testing.T) {
	runBad(t, "m.lp", lp.ErrInvalid, []badCase{
		{"cut short", statements("x + y <= 4"), 2, "truncated"},
		{"cut in a comment", statements("x + y <= 4;\n/* more"), 3, "never ends"},
		{"no semicolon", statements("a: x + y <= 4\nb: x <= 1;"), 3, "semicolon"},
		{"no semicolon or label", statements("x + y <= 4\nx <= 1;"), 3, "semicolon"},
		{"opposed range", statements("1 <= x + y >= 4;"), 2, "second relation"},
		{"range without a row", statements("a: >= 4;"), 2, "no row above"},
		{"range on the same side", statements("a: x + y <= 4;\na: <= 3;"), 3, "this side already"},
		{"impossible infinity", statements("x >= +inf;"), 2, "infinite bound"},
	})
	runBad(t, "m.lp", lp.ErrUnsupported, []badCase{
		{"sec", statements("x <= 4;\nsec x;"), 3, "semi-continuous"},
		{"sin", statements("sin x;"), 2, "semi-continuous"},
		{"sos", statements("sos2\ns: x:1, y:2;"), 2, "SOS"},
		{"product", statements("x * y <= 1;"), 2, "quadratic"},
	})
}

// TestLPSolveAgrees holds random files against what lp_solve makes of them, as
// it writes that in MPS and in its own format.
func TestLPSolveAgrees(t *testing.T) {
	w := lpSolveWriter{rand.New(rand.NewPCG(5, 6))}
	dir := t.TempDir()
	for range 150 {
		text := w.model()
		writeFile(t, filepath.Join(dir, "in.lp"), text)
		convert := exec.CommandContext(t.Context(), testenv.Tool(t, "lp_solve"), "-S1", "in.lp", "-wfmps", "out.mps", "-wlp", "out.lp")
		convert.Dir = dir
		// The exit status is the verdict on the model, which does not matter here.
		if out, _ := convert.CombinedOutput(); strings.Contains(string(out), "Unable to read") {
			t.Fatalf("%s\nfrom:\n%s", out, text)
		}
		got := withoutRowNames(mustRead(t, text, nil))
		for _, name := range []string{"out.mps", "out.lp"} {
			m, err := lp.ReadFile(filepath.Join(dir, name), nil)
			if err != nil {
				t.Fatalf("%v\nfrom:\n%s", err, text)
			}
			if want := withoutRowNames(m); got != want {
				t.Fatalf("got  %s\nwant %s\nas in %s, from:\n%s", got, want, name, text)
			}
		}
	}
}

func withoutRowNames(m *lp.Model) string {
	for i := range m.Rows {
		m.Rows[i].Name = ""
	}
	return describe(m)
}

// lpSolveWriter writes random models with all the habits that lp_solve allows.
type lpSolveWriter struct{ *rand.Rand }

func (w lpSolveWriter) pick(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w lpSolveWriter) sign() string {
	return w.pick(" + ", " - ", "-", "+-", " - - ", " ", " /* c */ +", "\n+")
}

// sum has each of the variables once, and perhaps constants.
func (w lpSolveWriter) sum(variables ...string) string {
	s := ""
	for _, v := range variables {
		s += w.sign() + w.pick("", "2", "4 ", ".5", "2 * ", "1e1 ", "3 2 ") + v
		if w.IntN(5) == 0 {
			s += w.pick(" + 1", " - 2.5") + " + 0"
			s += w.pick(" + 0 + ", " - 1 + ") + "1 " + v
		}
	}
	return s
}

func (w lpSolveWriter) row(name string) string {
	label := w.pick("", name+": ")
	less, more := w.pick("<=", "<"), w.pick(">=", ">")
	relation := w.pick(less, more, "=")
	sum := w.sum("x", "y1", "z_[2]")
	// lp_solve 5.5.2.5 miscalculates some ranges that have constants in the middle.
	middle := w.pick("x - y1", "-2 x 3 y1", "x + 2 z_[2] + x")
	return w.pick(
		label+sum+relation+w.pick("3", "-2", "4 5", "1 + 2"),
		label+"7"+relation+sum,
		label+w.sum("x", "z_[2]")+relation+w.sum("y1")+" + 3",
		label+"-5"+less+middle+less+"9",
		label+"9"+more+middle+more+"-5",
		name+": 2 x"+relation+"3",
		"3 y1"+relation+"y1 + 2",
	) + ";\n"
}

func (w lpSolveWriter) bounds(v string) string {
	return strings.ReplaceAll(w.pick("", "# <= 4;", "# >= -3;", "-2 # >= -6;", "1 <= # <= 3;", "8 >= 4# >= -2;", "# = 2;",
		"# >= -1e30;", "# >= -Inf; # <= 2;", "# <= 3; # <= 5;", "# >= 1; # >= -1;", "2 # + 1 >= 5;", "3 >= #;"), "#", v) + "\n"
}

func (w lpSolveWriter) model() string {
	text := w.pick("", "/* title */\n", "// title\n") + w.pick("max: ", "MIN:", "maximise : ", "minimize:", "")
	text += "2x" + w.sign() + "3 y1" + w.sum("z_[2]") + w.pick("", " + 3") + ";\n"
	for i := range 1 + w.IntN(4) {
		text += w.row(fmt.Sprint("row", i))
	}
	text += w.bounds("x") + w.bounds("y1") + w.bounds("z_[2]")
	// A range of this form comes last, because lp_solve 5.5.2.5 can misread the row after it.
	text += w.pick("", "last: "+w.sum("x", "y1")+" <= 40;\nlast: >= -40;\n")
	return text + w.pick("", "free x;\n", "free x, y1;\n", "free z_[2] y1;\n", "bin x;\n", "int x, y1;\n")
}
