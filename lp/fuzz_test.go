package lp_test

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/alloptima/alloptima/lp"
)

// fuzzReader checks that any input gives either a valid model or an Error with a line.
func fuzzReader(f *testing.F, format lp.Format, seeds []goodCase) {
	for _, c := range seeds {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		m, err := lp.Read(strings.NewReader(text), "m", &lp.ReadOptions{Format: format})
		if err != nil {
			checkError(t, err)
			return
		}
		if err := m.Validate(); err != nil {
			t.Fatal(err)
		}
		for _, row := range m.Rows {
			if !slices.IsSortedFunc(row.Terms, func(a, b lp.Term) int { return a.Variable - b.Variable }) ||
				slices.ContainsFunc(row.Terms, func(t lp.Term) bool { return t.Coefficient.Sign() == 0 }) {
				t.Fatalf("the terms of %s are not sorted and nonzero", row.Name)
			}
		}
	})
}

func checkError(t *testing.T, err error) {
	if e, ok := errors.AsType[*lp.Error](err); !ok || e.Line < 1 && !errors.Is(err, lp.ErrLimit) || !utf8.ValidString(e.Error()) {
		t.Fatalf("malformed error %q", err)
	}
}

func FuzzLP(f *testing.F)      { fuzzReader(f, lp.FormatLP, lpCases) }
func FuzzMPS(f *testing.F)     { fuzzReader(f, lp.FormatMPS, mpsCases) }
func FuzzINE(f *testing.F)     { fuzzReader(f, lp.FormatINE, ineCases) }
func FuzzLPSolve(f *testing.F) { fuzzReader(f, lp.FormatLPSolve, lpSolveCases) }
func FuzzLINDO(f *testing.F)   { fuzzReader(f, lp.FormatLINDO, lindoCases) }
func FuzzLINGO(f *testing.F)   { fuzzReader(f, lp.FormatLINGO, lingoCases) }
func FuzzSBML(f *testing.F)    { fuzzReader(f, lp.FormatSBML, sbmlCases) }
func FuzzCOBRA(f *testing.F)   { fuzzReader(f, lp.FormatCOBRA, cobraCases) }
func FuzzTableau(f *testing.F) { fuzzReader(f, lp.FormatTableau, tableauCases) }

func FuzzDetect(f *testing.F) {
	f.Add(gzipped(paper))
	f.Add("\xff\xfem\x00a\x00x\x00")
	fuzzReader(f, "", slices.Concat(lpCases[:3], mpsCases[:3], ineCases[:3], lpSolveCases[:3], lindoCases[:3], lingoCases[:3], tableauCases))
}

func FuzzBasis(f *testing.F) {
	m := mustRead(f, rangedMPS, nil)
	f.Add("NAME\n XU x hi\n XL C0000001 R0000001\n UL w\nENDATA")
	f.Fuzz(func(t *testing.T, text string) {
		b, err := lp.ReadBasis(strings.NewReader(text), "b", m)
		if err != nil {
			checkError(t, err)
		} else if len(b.Variables) != len(m.Variables) || len(b.Rows) != len(m.Rows) {
			t.Fatalf("the basis %v does not fit the model", b)
		}
	})
}
