package lp_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/lp"
)

// TestAlgebraInEveryStyle types random models with random habits. Each must
// read as itself, and so have the same optima.
func TestAlgebraInEveryStyle(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for range 600 {
		want := randomBookModel(r)
		text := newTypist(r).write(want)
		got := mustRead(t, text, nil)
		if !got.Typed || len(got.Variables) != len(want.Variables) {
			t.Fatalf("read as %s from:\n%s", describe(got), text)
		}
		for j := range got.Variables {
			got.Variables[j].Name = want.Variables[j].Name
		}
		for i := range got.Rows {
			got.Rows[i].Name = ""
		}
		if describe(got) != describe(want) {
			t.Fatalf("got  %s\nwant %s\nfrom:\n%s", describe(got), describe(want), text)
		}
	}
}

func randomBookModel(r *rand.Rand) *lp.Model {
	nonzero := func() *big.Rat {
		return big.NewRat([]int64{4, 4, -4, 8, 12, -20, 2, -1, 10, 6000, 50000}[r.IntN(11)], 4)
	}
	m := &lp.Model{Sense: lp.Sense(r.IntN(2)), Constant: new(big.Rat)}
	for j := range 2 + r.IntN(3) {
		v := lp.Variable{Name: fmt.Sprint("x", j+1), Cost: nonzero(), Lower: new(big.Rat)}
		switch r.IntN(10) {
		case 0:
			v.Lower = nil
		case 1:
			v.Lower, v.Upper = nil, new(big.Rat)
		case 2:
			v.Lower = big.NewRat(-3, 1)
		}
		m.Variables = append(m.Variables, v)
	}
	for range 1 + r.IntN(4) {
		var row lp.Row
		for j := range m.Variables {
			if j < 2 || r.IntN(3) > 0 {
				row.Terms = append(row.Terms, lp.Term{Variable: j, Coefficient: nonzero()})
			}
		}
		bound := nonzero()
		switch kind := r.IntN(5); {
		case kind == 0 && m.Rows != nil: // Equations alone may be read as a tableau.
			row.Lower, row.Upper = bound, bound
		case kind == 1:
			row.Lower = bound
		default:
			row.Upper = bound
		}
		m.Rows = append(m.Rows, row)
	}
	return m
}

// A typist has habits that last for one text.
type typist struct {
	*rand.Rand
	latex        bool
	decimalComma bool
	gap          string // comes around signs and relations
	nameStyles   []string
	atMost       string
	atLeast      string
}

func newTypist(r *rand.Rand) *typist {
	w := &typist{Rand: r, latex: r.IntN(4) == 0, decimalComma: r.IntN(5) == 0}
	w.gap = w.pick(" ", " ", "", "  ")
	w.nameStyles = []string{w.pick("x%d", "x_%d", "x_{%d}", "X%d")}
	if r.IntN(3) == 0 {
		w.nameStyles = append(w.nameStyles, "х%d", "x%d")
	}
	w.atMost, w.atLeast, _ = strings.Cut(w.pick("<= >=", "≤ ≥", "=< =>"), " ")
	if w.latex {
		w.atMost, w.atLeast = `\le `, `\geq `
	}
	return w
}

func (w *typist) pick(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w *typist) name(j int) string { return fmt.Sprintf(w.pick(w.nameStyles...), j+1) }

// number spells the magnitude of v, which is a whole number of quarters.
func (w *typist) number(v *big.Rat) string {
	v = new(big.Rat).Abs(v)
	top, bottom := v.Num().Int64(), v.Denom().Int64()
	switch {
	case bottom == 1 && top >= 1000 && !w.decimalComma && w.IntN(2) == 0:
		return fmt.Sprintf("%d,%03d", top/1000, top%1000)
	case bottom == 1:
		return v.RatString()
	case w.latex:
		return fmt.Sprintf(`\frac{%d}{%d}`, top, bottom)
	case w.decimalComma:
		return strings.Replace(v.FloatString(2), ".", ",", 1)
	case top == 5:
		return w.pick("2½", "2 1/2", "2.5", "5/2")
	}
	return w.pick(v.RatString(), "("+v.RatString()+")", v.FloatString(2))
}

func (w *typist) signed(v *big.Rat) string {
	if v.Sign() < 0 {
		return "-" + w.number(v)
	}
	return w.number(v)
}

func (w *typist) sum(terms []lp.Term, currency string) string {
	var s strings.Builder
	for k, t := range terms {
		sign := "+"
		if t.Coefficient.Sign() < 0 {
			sign = w.pick("-", "−")
		}
		if k > 0 {
			s.WriteString(w.gap + sign + w.gap)
		} else if sign != "+" {
			s.WriteString(sign)
		}
		if number := w.number(t.Coefficient); number != "1" {
			s.WriteString(currency + number + w.pick("", "", " ", "*"))
		}
		s.WriteString(w.name(t.Variable))
	}
	return s.String()
}

func (w *typist) row(row lp.Row) string {
	relation, bound := w.atMost, row.Upper
	if row.Upper == nil {
		relation, bound = w.atLeast, row.Lower
	} else if row.Lower != nil {
		relation = "="
	}
	left := w.sum(row.Terms, "")
	if w.IntN(6) > 0 {
		return left + w.gap + relation + w.gap + w.signed(bound)
	}
	last := row.Terms[len(row.Terms)-1]
	moved := lp.Term{Variable: last.Variable, Coefficient: new(big.Rat).Neg(last.Coefficient)}
	right := w.sum([]lp.Term{moved}, "") + " + " + w.signed(bound)
	return w.sum(row.Terms[:len(row.Terms)-1], "") + w.gap + relation + w.gap + right
}

func (w *typist) signs(m *lp.Model) []string {
	var nonnegative, others []string
	for j, v := range m.Variables {
		switch {
		case v.Upper != nil:
			others = append(others, w.name(j)+w.pick(" "+w.atMost+" 0", " nonpositive"))
		case v.Lower == nil:
			others = append(others, w.name(j)+w.pick(" free", " urs", " unrestricted in sign", " is unrestricted"))
		case v.Lower.Sign() < 0:
			others = append(others, w.name(j)+" "+w.atLeast+" -3")
		default:
			nonnegative = append(nonnegative, w.name(j))
		}
	}
	atLeastZero := " " + w.atLeast + " 0"
	switch {
	case nonnegative == nil:
		return others
	case others == nil && w.IntN(2) == 0:
		return []string{w.pick("xj"+atLeastZero+" for all j", "all variables"+atLeastZero, fmt.Sprintf("x1, ..., x%d%s", len(m.Variables), atLeastZero))}
	case w.IntN(2) == 0:
		return append(others, strings.Join(nonnegative, atLeastZero+", ")+atLeastZero)
	}
	return append(others, strings.Join(nonnegative, w.pick(", ", ","))+w.pick(atLeastZero, " are non-negative"))
}

func (w *typist) objective(m *lp.Model) string {
	var costs []lp.Term
	for j, v := range m.Variables {
		costs = append(costs, lp.Term{Variable: j, Coefficient: v.Cost})
	}
	stem := map[lp.Sense]string{lp.Minimize: "min", lp.Maximize: "max"}[m.Sense]
	if w.latex {
		return `\` + stem + w.pick(`\quad & z = `, `\; & `) + w.sum(costs, "")
	}
	sum := w.sum(costs, w.pick("", "", "$"))
	if w.IntN(8) == 0 {
		return "F = " + sum + " -> " + stem
	}
	sense := w.pick(stem, strings.ToUpper(stem), stem+"imize", stem+"imise", stem+".")
	return sense + w.pick(" z = ", " Z=", " ", " profit P = ", " f(x) = ", "\nz = ") + sum
}

func (w *typist) write(m *lp.Model) string {
	label := w.pick("%[2]s", "%[2]s", "(%d) %s", "%d) %s", "%d. %s", "%[2]s  (%[1]d)", "%[2]s (Plant %[1]d)", "row%d: %s")
	var rows []string
	for i, row := range m.Rows {
		rows = append(rows, fmt.Sprintf(label, i+1, w.row(row)))
	}
	title := w.pick("", "Problem 3.1-5\n", "Consider the following linear program:\n", "## Homework 2\n\n")
	if w.latex {
		body := strings.Join(slices.Concat(rows, w.signs(m)), ` \\`+"\n& ")
		return title + "\\begin{align*}\n" + w.objective(m) + " \\\\\n\\text{s.t.} \\quad & " + body + "\n\\end{align*}\n"
	}
	opening := w.pick("\nsubject to\n", "\ns.t. ", ",\nSubject to the constraints:\n", "\n", " such that ")
	body := strings.Join(rows, w.pick("\n", "\n  ", ",\n", ", ")) + w.pick("\n", "\nand\n", "\nand ", ", with ")
	return title + w.objective(m) + opening + body + strings.Join(w.signs(m), w.pick("\n", ", ", "; ")) + w.pick("", ".", "\n")
}
