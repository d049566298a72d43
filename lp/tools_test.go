package lp_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/internal/testenv"
	"github.com/alloptima/alloptima/lp"
)

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func run(t *testing.T, dir, tool string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), testenv.Tool(t, tool), args...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", cmd, err, out)
	}
	return string(out)
}

const toolModel = `NAME          TOOLS
ROWS
 N  cost
 L  cap
 G  need
 E  mix
COLUMNS
    x         cost               1.5   cap                  1
    x         need                 2   mix               -0.1
    y         cost                -2   cap                  1
    y         mix                  3
    f         cost                 1   need                 1
    f         mix                  1
    m         cost                -1   cap                  1
    m         need                 4
RHS
    rhs       cap                 40   need                -2
    rhs       mix               0.25
RANGES
    rng       need                 9
BOUNDS
 LO bnd       x                   -1
 UP bnd       x                    8
 FR bnd       f
 MI bnd       m
 UP bnd       m                    5
ENDATA
`

func TestFilesThatSolversWrite(t *testing.T) {
	const (
		objective = "min 3/2x -2y 1f -1m"
		capRow    = " | cap: 1x 1y 1m in [,40]"
		mixRow    = " | mix: -1/10x 3y 1f in [1/4,1/4]"
		bounds    = " | x in [-1,8] | f in [,] | m in [,5]"
		same      = objective + capRow + " | need: 2x 1f 4m in [-2,7]" + mixRow + bounds
	)
	for command, want := range map[string]string{
		"glpsol --mps in.mps --check --wmps out":     same,
		"glpsol --mps in.mps --check --wfreemps out": same,
		"glpsol --mps in.mps --check --wlp out": objective + " 0~r_2" + capRow + " | need: 2x 1f 4m -1~r_2 in [-2,-2]" +
			mixRow + bounds + " | ~r_2 in [0,9]",
		"lp_solve -S1 -mps in.mps -wmps out":       same,
		"lp_solve -S1 -mps in.mps -wlp out":        same,
		"lp_solve -S1 -mps in.mps -wfmps out":      same,
		"clp in.mps -presolve off -export out.mps": same,
	} {
		t.Run(command, func(t *testing.T) {
			dir, args := t.TempDir(), strings.Fields(command)
			writeFile(t, filepath.Join(dir, "in.mps"), toolModel)
			run(t, dir, args[0], args[1:]...)
			m, err := lp.ReadFile(filepath.Join(dir, args[len(args)-1]), nil)
			if err != nil {
				t.Fatal(err)
			}
			if got := describe(m); got != want {
				t.Errorf("got  %s\nwant %s", got, want)
			}
		})
	}
}

func TestMaximumFromLPSolve(t *testing.T) {
	dir := t.TempDir()
	writeFile(t, filepath.Join(dir, "in.lp"), "max: 3x + 7;\nlong_row_name: 2x <= 4;\n")
	run(t, dir, "lp_solve", "-S1", "in.lp", "-wfmps", "out")
	m, err := lp.ReadFile(filepath.Join(dir, "out"), nil)
	if err != nil {
		t.Fatal(err)
	}
	if got, want := describe(m), "max 3x +7 | long_row_name: 2x in [,4]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// TestNetlib holds each model's size against the one that GLPK reads, and the
// model against GLPK's rewriting of it in the free layout.
func TestNetlib(t *testing.T) {
	paths, _ := filepath.Glob(testenv.Data(t, "netlib", "*.mps.gz"))
	if len(paths) == 0 {
		t.Fatal("the data folder has no Netlib files")
	}
	size := regexp.MustCompile(`Number of rows += +(\d+)\s+Number of columns += +(\d+)\s+Number of non-zeros \(matrix\) += +(\d+)`)
	dir := t.TempDir()
	for _, path := range paths {
		m, err := lp.ReadFile(path, nil)
		if err == nil {
			err = m.Validate()
		}
		if err != nil {
			t.Fatal(err)
		}
		terms := 0
		for _, r := range m.Rows {
			terms += len(r.Terms)
		}
		if terms > 10_000 {
			continue
		}
		want := size.FindStringSubmatch(run(t, dir, "glpsol", "--mps", path, "--check", "--wfreemps", "out.mps", "--wlp", "out.lp"))
		if want == nil || want[1] != strconv.Itoa(len(m.Rows)) || want[2] != strconv.Itoa(len(m.Variables)) || want[3] != strconv.Itoa(terms) {
			t.Errorf("%s: %d rows, %d variables and %d terms, but GLPK says %q", path, len(m.Rows), len(m.Variables), terms, want)
		}
		free, err := lp.ReadFile(filepath.Join(dir, "out.mps"), nil)
		if err != nil {
			t.Fatalf("%s: %v", path, err)
		}
		noBlanks := strings.NewReplacer(" ", "", "_", "").Replace
		if noBlanks(describe(free)) != noBlanks(describe(m)) {
			t.Errorf("%s differs from GLPK's rewriting of it", path)
		}
		if algebraic, err := lp.ReadFile(filepath.Join(dir, "out.lp"), nil); err != nil {
			t.Errorf("%s: %v", path, err)
		} else if len(algebraic.Rows) != len(m.Rows) {
			t.Errorf("%s has %d rows in LP format, not %d", path, len(algebraic.Rows), len(m.Rows))
		}
	}
}
