package lp_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/lp"
)

// mps wraps sections, which begin on line 8, in a model of x and y with the row r.
func mps(kind, sections string) string {
	return "NAME m\nROWS\n N obj\n " + kind + " r\nCOLUMNS\n x obj 1 r 1\n y r 2\n" + sections + "\nENDATA\n"
}

const (
	mpsRow   = "min 1x 0y | r: 1x 2y in "
	fixedMPS = `NAME          BLANKS
ROWS
 N  MY COST
 L  ROW 1
COLUMNS
    COL 1     MY COST            1.5   ROW 1              -1.           00000010
    COL 2     MY COST              2   $ a comment
              ROW 1                3
RHS
              ROW 1                4
BOUNDS
 UP SET 1     COL 2                5
 MI SET 1     COL 1
ENDATA
`
)

var mpsCases = []goodCase{
	{"fixed", fixedMPS, "min 3/2COL 1 2COL 2 | ROW 1: -1COL 1 3COL 2 in [,4] | COL 1 in [,] | COL 2 in [0,5]", ""},
	{"unindented lower case", "name\nrows\nn obj\ng r\ncolumns\nx obj 1 r 1\nrhs\nrhs r 1D1\nbounds\nup b x 2\nendata", "min 1x | r: 1x in [10,] | x in [0,2]", ""},
	{"indented", "  NAME\n  ROWS\n   N obj\n  COLUMNS\n  * a comment\n   x obj 1\n  ENDATA", "min 1x", ""},
	{"range on G", mps("G", "RHS\n b r 4\nRANGES\n g r -3"), mpsRow + "[4,7]", ""},
	{"range on L", mps("L", "RHS\n r 4\nRANGES\n r 3"), mpsRow + "[1,4]", ""},
	{"positive range on E", mps("E", "RANGES\n r 3\nRHS\n r 4"), mpsRow + "[4,7]", ""},
	{"negative range on E", mps("E", "RHS\n r 4\nRANGES\n r -3"), mpsRow + "[1,4]", ""},
	{"infinite side", mps("G", "RHS\n r -1e30"), mpsRow + "[,]", "1e20"},
	{"constant", mps("E", "RHS\n b obj -7"), "min 1x 0y +7 | r: 1x 2y in [0,0]", "line 9: the RHS of the objective row"},
	{"negative UP", mps("E", "BOUNDS\n UP x -1"), mpsRow + "[0,0] | x in [,-1]", "line 9: \"x\" has a negative upper bound"},
	{"negative UP and LO", mps("E", "BOUNDS\n UP x -1\n LO x -2\n LO y 0\n UP y -1"), mpsRow + "[0,0] | x in [-2,-1] | y in [0,-1]", ""},
	{"FR and FX", mps("E", "BOUNDS\n FR b x\n FX b y 1/3"), mpsRow + "[0,0] | x in [,] | y in [1/3,1/3]", ""},
	{"MI and PL", mps("E", "BOUNDS\n UP x 3\n MI x -1e30\n UP y 1\n PL y\n LO y -Inf"), mpsRow + "[0,0] | x in [,3] | y in [,]", ""},
	{"integer bounds", mps("E", "BOUNDS\n BV b x 1\n LI b y 2\n UI b y 3"), mpsRow + "[0,0] | x in [0,1] int | y in [2,3] int", "relaxed"},
	{"markers", mps("E", " m 'MARKER' 'INTORG'\n k obj 1\n m 'MARKER' 'INTEND'\n w obj 1"), "min 1x 0y 1k 1w | r: 1x 2y in [0,0] | k in [0,1] int", "ranges over [0, 1]"},
	{"marker with a lower bound", mps("E", " m 'MARKER' 'INTORG'\n k obj 1\nBOUNDS\n LO k 2"), "min 1x 0y 1k | r: 1x 2y in [0,0] | k in [2,] int", "glpsol takes 1"},
	{"star comments", mps("L", "RHS * the sides\n b r 4 * a b c d e\nBOUNDS\n FR b x *note"), mpsRow + "[,4] | x in [,]", ""},
	{"star in a name", "ROWS\n N o\n L *r *note\nCOLUMNS\n x o 1 *r 2\nENDATA", "min 1x | *r: 2x in [,0]", ""},
	{"fixed with star comments", strings.NewReplacer("$", "*", "L  ROW 1", "L  ROW 1   *note").Replace(fixedMPS),
		"min 3/2COL 1 2COL 2 | ROW 1: -1COL 1 3COL 2 in [,4] | COL 1 in [,] | COL 2 in [0,5]", ""},
	{"bound of 1e20", mps("E", "BOUNDS\n UP x 1e20\n UP y 9e19"), mpsRow + "[0,0] | y in [0,90000000000000000000]", "--infinity"},
	{"second set", mps("L", "RHS\n a r 1\n b r 2"), mpsRow + "[,1]", "only the first set"},
	{"scattered column", "ROWS\n N o\n L r\nCOLUMNS\n x o 1\n y r 1\n x r 2\nENDATA", "min 1x 0y | r: 2x 1y in [,0]", "comes again"},
	{"sense on the line", "OBJSENSE MAX\n" + mps("L", ""), "max 1x 0y | r: 1x 2y in [,0]", ""},
	{"sense below", "NAME\nOBJSENSE\n    MAXIMIZE\nROWS\n N o\nCOLUMNS\n x o 1\nENDATA", "max 1x", ""},
	{"sense of PuLP", "*SENSE:Maximize\n" + mps("L", ""), "max 1x 0y | r: 1x 2y in [,0]", ""},
	{"OBJNAME", "NAME\nOBJNAME\n b\nROWS\n N a\n N b\nCOLUMNS\n x a 1 b 2\nENDATA", "min 2x", "free row \"a\" was dropped"},
	{"keywords as names", "ROWS\n N RHS\n L ENDATA\nCOLUMNS\n BOUNDS RHS 1 ENDATA 2\nRHS\n RHS ENDATA 3\nENDATA", "min 1BOUNDS | ENDATA: 2BOUNDS in [,3]", ""},
	{"empty quadratic section", mps("L", "QUADOBJ"), mpsRow + "[,0]", ""},
}

func TestMPS(t *testing.T) { runGood(t, mpsCases) }

func TestStatedInfinity(t *testing.T) {
	text := mps("L", "RHS\n r 1000\nBOUNDS\n LO x -1000\n UP x 1e30\n FX y 1000")
	for infinity, want := range map[string]string{
		"1000": mpsRow + "[,] | x in [,] | y in [1000,1000]",
		"1e31": mpsRow + "[,1000] | x in [-1000,1" + strings.Repeat("0", 30) + "] | y in [1000,1000]",
	} {
		magnitude, _ := new(big.Rat).SetString(infinity)
		if got := describe(mustRead(t, text, &lp.ReadOptions{Infinity: magnitude})); got != want {
			t.Errorf("from %s: got %s, want %s", infinity, got, want)
		}
	}
}

func TestMPSFaults(t *testing.T) {
	runBad(t, "m.mps", lp.ErrInvalid, []badCase{
		{"no ENDATA", fixedMPS[:len(fixedMPS)-7], 13, "truncated"},
		{"cut in a record", "ROWS\n N o\nCOLUMNS\n x o", 4, "truncated"},
		{"row type", mps("Q", ""), 4, "row type"},
		{"same row", "ROWS\n N o\n L o\n", 3, "second row"},
		{"unknown row", mps("L", " z R 1"), 8, "not declared"},
		{"unknown column", mps("L", "BOUNDS\n UP b z 1"), 9, "not declared"},
		{"second entry", mps("L", " y r 3"), 8, "second entry"},
		{"second cost", mps("L", " x obj 3"), 8, "second entry"},
		{"second RHS", mps("L", "RHS\n b r 1 r 2"), 9, "second value"},
		{"no RHS value", mps("L", "RHS\n b r"), 9, "value is missing"},
		{"no bound value", mps("L", "BOUNDS\n UP b x"), 9, "a column and a value"},
		{"bad number", mps("L", " z r 1,5"), 8, "not a number"},
		{"NaN", mps("L", " z r NaN"), 8, "not a number"},
		{"bound type", mps("L", "BOUNDS\n XX b x 1"), 9, "bound type"},
		{"section", mps("L", "BOUND"), 8, "unknown section"},
		{"sense", "NAME\nOBJSENSE\n UP\nROWS\n", 3, "MAX or MIN"},
		{"fault in a fixed file", fixedMPS[:len(fixedMPS)-7] + " UP SET 1     COL 3                5\nENDATA\n", 14, `"COL 3"`},
	})
	runBad(t, "m.mps", lp.ErrUnsupported, []badCase{
		{"quadratic", mps("L", "QUADOBJ\n x x 1"), 9, "quadratic"},
		{"quadratic after ENDATA", mps("L", "") + "NAME m\nQSECTION obj\n x x 1\nENDATA\n", 12, "quadratic"},
		{"SOS", mps("L", "SOS\n S1 SOS s 1"), 9, "SOS"},
		{"SOS marker", mps("L", " S1 s 'MARKER' 'SOSORG'"), 8, "SOS"},
		{"semi-continuous", mps("L", "BOUNDS\n SC b x 4"), 9, "semi-continuous"},
	})
}
