package pivot_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/oracle"
	"github.com/alloptima/alloptima/internal/testenv"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
)

func mustDiagnose(t *testing.T, s *pivot.Solution) *pivot.Diagnosis {
	t.Helper()
	d, err := s.Diagnose(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// restricted returns m without its objective, and with only the given bounds and
// rows. Each of those rows keeps both of its sides.
func restricted(m *lp.Model, conflict []pivot.Inequality) *lp.Model {
	part := &lp.Model{}
	for _, v := range m.Variables {
		part.Variables = append(part.Variables, lp.Variable{Name: v.Name})
	}
	for _, q := range conflict {
		switch {
		case q.Row:
			part.Rows = append(part.Rows, m.Rows[q.Index])
		case q.Upper:
			part.Variables[q.Index].Upper = m.Variables[q.Index].Upper
		default:
			part.Variables[q.Index].Lower = m.Variables[q.Index].Lower
		}
	}
	return part
}

// checkIrreducible asks a solver about the conflict, and about it less each member.
func checkIrreducible(t *testing.T, m *lp.Model, conflict []pivot.Inequality, isFeasible func(*lp.Model) bool) {
	t.Helper()
	conflict = slices.CompactFunc(slices.Clone(conflict), func(a, b pivot.Inequality) bool { return a.Row && b.Row && a.Index == b.Index })
	if isFeasible(restricted(m, conflict)) {
		t.Errorf("the conflict %v is feasible", conflict)
	}
	for k := range conflict {
		if !isFeasible(restricted(m, slices.Concat(conflict[:k], conflict[k+1:]))) {
			t.Errorf("the conflict %v does not need its member %d", conflict, k)
		}
	}
}

// checkContradiction adds the conflict up from the model's own numbers.
func checkContradiction(t *testing.T, m *lp.Model, d *pivot.Diagnosis) {
	t.Helper()
	left, right, divisor := exact.Zeros(len(m.Variables)), new(big.Rat), new(big.Int)
	for _, q := range d.Conflict {
		var row lp.Row
		if q.Row {
			row = m.Rows[q.Index]
		} else {
			v := m.Variables[q.Index]
			row = lp.Row{Terms: []lp.Term{{Variable: q.Index, Coefficient: big.NewRat(1, 1)}}, Lower: v.Lower, Upper: v.Upper}
		}
		bound, sign := row.Lower, 1
		if q.Upper {
			bound, sign = row.Upper, -1
		}
		if bound == nil || bound.Cmp(q.Bound) != 0 || q.Multiplier.Sign() != sign || !q.Multiplier.IsInt() {
			t.Fatalf("%+v is not an inequality of the model with an integer multiplier of its sign", q)
		}
		for _, term := range row.Terms {
			left[term.Variable] = exact.PlusProduct(left[term.Variable], q.Multiplier, term.Coefficient)
		}
		right = exact.PlusProduct(right, q.Multiplier, bound)
		divisor.GCD(nil, nil, divisor, q.Multiplier.Num())
	}
	if len(exact.Sparse(left)) > 0 || right.Sign() <= 0 || right.Cmp(d.Excess) != 0 || divisor.BitLen() != 1 {
		t.Errorf("the sum is %s >= %v, the excess %v, and the multipliers' divisor %v", oracle.Text(left), right, d.Excess, divisor)
	}
}

func checkDirection(t *testing.T, m *lp.Model, d *pivot.Diagnosis) {
	t.Helper()
	step := exact.Dense(exact.Convert[exact.Entry](d.Direction), len(m.Variables))
	check := func(name string, rate, lower, upper *big.Rat) {
		if rate.Sign() < 0 && lower != nil || rate.Sign() > 0 && upper != nil {
			t.Errorf("the direction %s runs into a bound of %s", oracle.Text(step), name)
		}
	}
	gain := new(big.Rat)
	for j, v := range m.Variables {
		check(v.Name, step[j], v.Lower, v.Upper)
		if v.Cost != nil {
			gain = exact.PlusProduct(gain, v.Cost, step[j])
		}
	}
	for _, row := range m.Rows {
		rate := new(big.Rat)
		for _, term := range row.Terms {
			rate = exact.PlusProduct(rate, term.Coefficient, step[term.Variable])
		}
		check(row.Name, rate, row.Lower, row.Upper)
	}
	if gain.Cmp(d.Rate) != 0 || exact.NegatedIf(m.Sense == lp.Minimize, gain).Sign() <= 0 {
		t.Errorf("the direction %s changes the objective by %v, and Rate is %v", oracle.Text(step), gain, d.Rate)
	}
}

// spoiled returns a random model with some sides moved and some dropped.
func spoiled(seed uint64) *lp.Model {
	m := oracle.Random(seed, []oracle.Shape{{}, {Variables: 5, Rows: 6}, {Bits: 70}}[seed%3])
	rng := rand.New(rand.NewPCG(seed, 9))
	spoil := func(lower, upper **big.Rat) {
		shift, how := big.NewRat(rng.Int64N(9)-4, 2), rng.IntN(6)
		for _, side := range []**big.Rat{lower, upper} {
			switch {
			case how == 0:
				*side = nil
			case how < 3 && *side != nil:
				*side = new(big.Rat).Add(*side, shift)
			}
		}
	}
	for i := range m.Rows {
		spoil(&m.Rows[i].Lower, &m.Rows[i].Upper)
	}
	for j := range m.Variables {
		spoil(&m.Variables[j].Lower, &m.Variables[j].Upper)
	}
	return m
}

func TestDiagnosisAgainstOracle(t *testing.T) {
	seen := map[string]int{}
	for seed := range uint64(1200) {
		m := spoiled(seed)
		d, status := mustDiagnose(t, mustSolve(t, m, nil)), oracle.Solve(m).Status
		seen[status]++
		switch status {
		case "infeasible":
			checkContradiction(t, m, d)
			checkIrreducible(t, m, d.Conflict, func(m *lp.Model) bool { return oracle.Solve(m).Status != "infeasible" })
		case "unbounded":
			checkDirection(t, m, d)
		default:
			if d != nil {
				t.Error("a model with an optimum has a diagnosis")
			}
		}
		if t.Failed() {
			t.Fatalf("seed %d:\n%s", seed, oracle.Describe(m))
		}
	}
	if seen["infeasible"] < 100 || seen["unbounded"] < 100 {
		t.Errorf("too few models lack an optimum: %v", seen)
	}
}

func TestOddConflicts(t *testing.T) {
	n := func(x int64) *big.Rat { return big.NewRat(x, 1) }
	twice := []lp.Term{{Variable: 0, Coefficient: n(2)}}
	for name, c := range map[string]struct {
		variable lp.Variable
		rows     []lp.Row
		want     string
	}{
		"crossed bounds": {lp.Variable{Lower: n(3), Upper: n(1)}, nil, "1 bound0, -1 bound0: 2"},
		"crossed row":    {lp.Variable{}, []lp.Row{{Terms: twice, Lower: n(3), Upper: n(1)}}, "1 row0, -1 row0: 2"},
		"empty row":      {lp.Variable{}, []lp.Row{{Upper: n(-4)}}, "-1 row0: 4"},
		"zero term":      {lp.Variable{}, []lp.Row{{Terms: []lp.Term{{Coefficient: n(0)}}, Lower: n(1), Upper: n(1)}}, "1 row0: 1"},
		"fixed variable": {lp.Variable{Lower: n(1), Upper: n(1)}, []lp.Row{{Terms: twice, Lower: n(3), Upper: n(5)}}, "1 row0, -2 bound0: 1"},
		"equalities":     {lp.Variable{}, []lp.Row{{Terms: twice, Lower: n(1), Upper: n(1)}, {Terms: twice, Lower: n(2), Upper: n(2)}}, "-1 row0, 1 row1: 1"},
	} {
		c.variable.Name = "x"
		for i := range c.rows {
			c.rows[i].Name = fmt.Sprint("r", i)
		}
		d := mustDiagnose(t, mustSolve(t, &lp.Model{Variables: []lp.Variable{c.variable}, Rows: c.rows}, nil))
		var terms []string
		for _, q := range d.Conflict {
			terms = append(terms, fmt.Sprintf("%s %s%d", q.Multiplier.RatString(), map[bool]string{true: "row", false: "bound"}[q.Row], q.Index))
		}
		if got := strings.Join(terms, ", ") + ": " + d.Excess.RatString(); got != c.want {
			t.Errorf("%s: %s, want %s", name, got, c.want)
		}
	}
	if _, err := (&pivot.Solution{Status: pivot.Infeasible}).Diagnose(t.Context()); err == nil {
		t.Error("a Solution that Solve did not make has a diagnosis")
	}
}

// A cut that misses the optimum by less than floats can see needs exact pivots.
func TestConflictsOfRealModels(t *testing.T) {
	for _, name := range []string{"afiro", "sc50a", "kb2", "blend"} {
		for _, miss := range []string{"1", "1e-40"} {
			m := mustRead(t, testenv.Data(t, "netlib", name+".mps.gz"))
			by, _ := new(big.Rat).SetString(miss)
			cut := lp.Row{Name: "the cut", Upper: by.Sub(mustSolve(t, m, nil).Objective, by)}
			for j, v := range m.Variables {
				if v.Cost != nil {
					cut.Terms = append(cut.Terms, lp.Term{Variable: j, Coefficient: v.Cost})
				}
			}
			m.Rows = append(m.Rows, cut)
			d := mustDiagnose(t, mustSolve(t, m, nil))
			checkContradiction(t, m, d)
			checkIrreducible(t, m, d.Conflict, func(m *lp.Model) bool { return mustSolve(t, m, nil).Status == pivot.Optimal })
		}
	}
}
