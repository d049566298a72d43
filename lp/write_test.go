package lp_test

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

var writtenFormats = []lp.Format{lp.FormatLP, lp.FormatMPS}

func mustWrite(t *testing.T, m *lp.Model, format lp.Format) (text, notes string) {
	t.Helper()
	var b bytes.Buffer
	list, err := lp.Write(&b, m, format)
	if err != nil {
		t.Fatal(err)
	}
	return b.String(), strings.Join(list, "\n")
}

// awkwardNames are forbidden in a format, are its keywords, or are respelled alike.
var awkwardNames = []string{"x", "y", "a b", "a_b", "a-b", "end", "free", "Inf", "st", "bounds", "e1", "E", "1", "2x", ".5", "x[1,2]",
	"é", "хлеб", "соль", "$a", "*", "RHS", "BND", "obj", "constant", "objpart", "x_up", "'MARKER'", "MARKER", `a\b`, "a:", "x,", "max",
	"-", "S1", "integers", "NAME", strings.Repeat("n", 300), strings.Repeat("n", 301)}

// awkwardModel has a known feasible point, unless one of its rare crossed bounds cuts that off.
func awkwardModel(r *rand.Rand) *lp.Model {
	number := func() *big.Rat { return big.NewRat(r.Int64N(13)-6, []int64{1, 1, 1, 2, 3, 7, 60, 10007}[r.IntN(8)]) }
	sides := func(at *big.Rat) (lower, upper *big.Rat) {
		lower = new(big.Rat).Sub(at, new(big.Rat).Abs(number()))
		upper = new(big.Rat).Add(at, new(big.Rat).Abs(number()))
		switch kind := r.IntN(60); {
		case kind == 0:
			return upper.Add(upper, big.NewRat(1, 1)), lower
		case kind < 4:
			return nil, nil
		case kind < 12:
			return nil, upper
		case kind < 20:
			return lower, nil
		case kind < 26:
			return at, at
		}
		return lower, upper
	}
	m := &lp.Model{Name: awkwardNames[r.IntN(len(awkwardNames))], Sense: lp.Sense(r.IntN(2)), Constant: number()}
	var point []*big.Rat
	for _, k := range r.Perm(len(awkwardNames))[:1+r.IntN(8)] {
		v := lp.Variable{Name: awkwardNames[k], Cost: number(), Integer: r.IntN(3) == 0}
		at := number()
		v.Lower, v.Upper = sides(at)
		point = append(point, at)
		m.Variables = append(m.Variables, v)
	}
	for _, k := range r.Perm(len(awkwardNames))[:r.IntN(6)] {
		row, at := lp.Row{Name: awkwardNames[k]}, new(big.Rat)
		for j := range m.Variables {
			if a := number(); r.IntN(3) > 0 {
				row.Terms = append(row.Terms, lp.Term{Variable: j, Coefficient: a})
				at.Add(at, new(big.Rat).Mul(a, point[j]))
			}
		}
		row.Lower, row.Upper = sides(at)
		m.Rows = append(m.Rows, row)
	}
	return m
}

// optimum returns the optimal value of m, or nil if it has none.
func optimum(t *testing.T, m *lp.Model) (pivot.Status, *big.Rat) {
	t.Helper()
	s, err := pivot.Solve(context.Background(), m, nil)
	if err != nil {
		t.Fatal(err)
	}
	if s.Status != pivot.Optimal {
		return s.Status, nil
	}
	return s.Status, s.Objective
}

func TestWriteKeepsTheOptimum(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 1))
	for range 300 {
		m := awkwardModel(r)
		before := describe(m)
		for _, format := range writtenFormats {
			text, _ := mustWrite(t, m, format)
			back := mustRead(t, text, nil)
			want := fmt.Sprint(optimum(t, m)) + fmt.Sprint(len(m.Slacks()))
			got := fmt.Sprint(optimum(t, back)) + fmt.Sprint(len(back.Slacks()))
			if got != want || describe(m) != before {
				t.Fatalf("got %s, want %s, from %s:\n%s", got, want, before, text)
			}
			for j, v := range m.Variables {
				if back.Variables[j].Integer != v.Integer {
					t.Fatalf("variable %d of %s changed its kind:\n%s", j, before, text)
				}
			}
		}
	}
}

// checkWithSolvers compares the optimum of m with what glpsol and clp find in each written format.
func checkWithSolvers(t *testing.T, m *lp.Model) {
	t.Helper()
	_, exact := optimum(t, m)
	for _, format := range writtenFormats {
		text, _ := mustWrite(t, m, format)
		path := filepath.Join(t.TempDir(), "model."+string(format))
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		flag := map[lp.Format]string{lp.FormatLP: "--lp", lp.FormatMPS: "--freemps"}[format]
		for _, solver := range []struct{ command, optimal, none string }{
			{"glpsol --nomip --nopresol -o /dev/stdout " + flag + " FILE", `Status: +OPTIMAL\nObjective: +\S+ = (\S+)`, `Status: +(UNDEFINED|INFEASIBLE|UNBOUNDED)`},
			{"clp FILE -solve", `Optimal objective (\S+)`, `(Primal|Dual)Infeasible objective`},
		} {
			args := strings.Fields(solver.command)
			for k := range args {
				args[k] = strings.Replace(args[k], "FILE", path, 1)
			}
			out, _ := exec.Command(args[0], args[1:]...).CombinedOutput()
			agrees := exact == nil && regexp.MustCompile(solver.none).Match(out)
			if found := regexp.MustCompile(solver.optimal).FindSubmatch(out); found != nil && exact != nil {
				got, _ := strconv.ParseFloat(string(found[1]), 64)
				want, _ := exact.Float64()
				if format == lp.FormatMPS && m.Sense == lp.Maximize {
					want = -want
				}
				agrees = math.Abs(got-want) <= 1e-5*(1+math.Abs(want))
			}
			if !agrees || bytes.Contains(out, []byte("###")) {
				t.Fatalf("the optimum is %v, but %s says:\n%s\nof:\n%s", exact, args[0], out, text)
			}
		}
	}
}

func needSolvers(t *testing.T) {
	for _, solver := range []string{"glpsol", "clp"} {
		if _, err := exec.LookPath(solver); err != nil {
			t.Skipf("%s is not installed", solver)
		}
	}
}

func TestSolversReadWhatIsWritten(t *testing.T) {
	needSolvers(t)
	r := rand.New(rand.NewPCG(11, 2))
	for range 30 {
		checkWithSolvers(t, awkwardModel(r))
	}
	for _, text := range []string{
		"min\nst\n x >= 1\nend",
		"min\n x\nst\n 0." + strings.Repeat("7", 200) + " x >= 1\nend",
		"min\n x\nst\n 0." + strings.Repeat("7", 2000) + " x >= 1\nend",
		"max\n x + y\nst\n x <= 1e-25\n y <= 5\nend",
	} {
		checkWithSolvers(t, mustRead(t, text, nil))
	}
}

func TestWriteTellsOfChanges(t *testing.T) {
	for _, c := range []struct{ text, holds, note string }{
		{"max\n 3 x\nst\n a: 1/3 x + 0.5 y <= 2\nend", " a: x + 1.5 y <= 6\n", "the row a is multiplied by 3"},
		{"max\n 1/3 x + y\nst\n x + y <= 2\nend", " objsum: x - 3 objpart = 0\n", "no finite decimal"},
		{"max\n x[1] + x(1)\nst\n x[1] + x(1) <= 2\nend", " obj: x(1)_2 + x(1)\n", `"x[1]" is written as x(1)_2`},
		{"min\n x\nst\n x >= 1e25\nend", " >= 1e25\n", "infinity"},
		{"min\n x\nst\n x >= 0." + strings.Repeat("7", 300) + "\nend", "77e-29\n", "cut to 240 digits"},
	} {
		text, notes := mustWrite(t, mustRead(t, c.text, &lp.ReadOptions{Format: lp.FormatLP}), "")
		if !strings.Contains(text, c.holds) || !strings.Contains(notes, c.note) {
			t.Errorf("want %q and the note %q, got:\n%s%s", c.holds, c.note, text, notes)
		}
	}
}

func TestWriteRefuses(t *testing.T) {
	m := &lp.Model{Variables: []lp.Variable{{Name: "x"}}}
	for cause, write := range map[string]func() ([]string, error){
		"cannot be written": func() ([]string, error) { return lp.Write(new(bytes.Buffer), m, lp.FormatINE) },
		"no variables":      func() ([]string, error) { return lp.Write(new(bytes.Buffer), new(lp.Model), "") },
		"is nil":            func() ([]string, error) { return lp.Write(new(bytes.Buffer), nil, "") },
	} {
		if _, err := write(); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
}
