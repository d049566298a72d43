package pivot_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/internal/testenv"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

// basisFile writes the basis of an optimum, and checks that Solve takes it back as it is.
func basisFile(t *testing.T, s *pivot.Solution) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := lp.WriteBasis(&file, s.Basis(), s.Model); err != nil {
		t.Fatal(err)
	}
	start, err := lp.ReadBasis(bytes.NewReader(file.Bytes()), "x.bas", s.Model)
	if err != nil {
		t.Fatalf("%v\n%s", err, &file)
	}
	again := mustSolve(t, s.Model, start)
	if again.Notes != nil || !slices.Equal(again.Nonbasic, s.Nonbasic) {
		t.Fatalf("the basis %v comes back as %v, with notes %q\n%s", s.Nonbasic, again.Nonbasic, again.Notes, &file)
	}
	return file.Bytes()
}

func TestBasisFileReadsBack(t *testing.T) {
	names := []string{"a b", "ab", "a  b", "a long name with blanks", "c d", "cd e", "c de"}
	for seed := range uint64(300) {
		m := oracle.Random(seed, oracle.Shape{})
		for j := range m.Variables {
			m.Variables[j].Name = names[(j+int(seed))%len(names)]
		}
		for i := range min(len(m.Rows), len(names)) {
			m.Rows[i].Name = names[(i+int(seed))%len(names)]
		}
		if s := mustSolve(t, m, nil); s.Status == pivot.Optimal {
			basisFile(t, s)
		}
	}
}

func TestWriteBasisRefusesWhatIsNoBasis(t *testing.T) {
	m := modelOf(t, "max\n x\nst\n c: x <= 1\nend")
	allBasic := &lp.Basis{Variables: []lp.BasisStatus{lp.Basic}, Rows: []lp.BasisStatus{lp.Basic}}
	for _, b := range []*lp.Basis{nil, {}, allBasic} {
		if err := lp.WriteBasis(new(bytes.Buffer), b, m); err == nil {
			t.Errorf("%v was written", b)
		}
	}
}

func TestClpTakesNoPivotFromOurBasis(t *testing.T) {
	// These have equalities, ranges, upper bounds, free variables and names with blanks.
	for _, name := range []string{"afiro", "boeing1", "capri", "forplan"} {
		path := testenv.Data(t, "netlib", name+".mps.gz")
		written := filepath.Join(t.TempDir(), "x.bas")
		if err := os.WriteFile(written, basisFile(t, mustSolve(t, mustRead(t, path), nil)), 0o644); err != nil {
			t.Fatal(err)
		}
		out, err := exec.CommandContext(t.Context(), testenv.Tool(t, "clp"), path, "-presolve", "off", "-basisIn", written, "-primalSimplex").CombinedOutput()
		if err != nil || !regexp.MustCompile(`Optimal objective \S+ - 0 iterations`).Match(out) {
			t.Errorf("%s: %v\n%s", name, err, out)
		}
	}
}
