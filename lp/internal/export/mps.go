package export

import (
	"cmp"
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
)

// negatedMaximum is the first line of a maximum in MPS.
const negatedMaximum = "* alloptima wrote this maximum as the minimum of the negated objective."

// RestoreMaximum turns m back into a maximum, if it was read from text that [MPS] wrote for one.
func RestoreMaximum(m *draft.Model, text string) {
	if strings.HasPrefix(text, negatedMaximum) && !m.Maximize {
		negateObjective(m)
		m.Notes.Add(1, "the objective was negated back into the maximum that this comment tells of")
	}
}

// negateObjective changes the sense and the objective's sign, which keeps the optima.
func negateObjective(m *draft.Model) {
	m.Maximize = !m.Maximize
	m.Constant = m.Negate(cmp.Or(m.Constant, m.Zero))
	for j, v := range m.Variables {
		m.Variables[j].Cost = m.Negate(v.Cost)
	}
}

// respellForMPS leaves out $ and *, which begin comments, and the quotes of a marker.
func respellForMPS(name string) string {
	if name == "'MARKER'" {
		return "MARKER"
	}
	return keepOnly(name, "_.,:;()[]{}<>=+-/|'#@!?%&^~")
}

// MPS writes m, which it changes, as free MPS. While its names and numbers are
// short, the file is also fixed MPS. The notes tell what it had to restate.
func MPS(w io.Writer, m *draft.Model) (notes []string, err error) {
	f := newFile(w, m, dialect{title: "MPS", comment: "*", respell: respellForMPS, maxDigits: maxWholeDigits + maxFractionDigits, hasRanges: true})
	if f.Maximize {
		// GLPK refuses an OBJSENSE section, and Clp minimises in spite of one.
		f.Notes.Add(0, "MPS has no maximum that all solvers read, so the objective is negated: they find the same optima, and report minus the value")
		f.printf("%s\n", negatedMaximum)
		negateObjective(f.Model)
	}
	f.writeChanges()
	// The word FREE keeps Clp from cutting long fields at the fixed columns.
	f.printf("NAME          %-8s  FREE\n", cmp.Or(f.Name, "model"))
	f.mpsRows()
	f.mpsColumns()
	f.mpsSides()
	f.mpsBounds()
	f.printf("ENDATA\n")
	return f.finish()
}

// record spells the fields of a line in the columns of fixed MPS, as far as they fit.
func record(kind, first, second, value string) string {
	return strings.TrimRight(fmt.Sprintf(" %-2s %-8s  %-8s  %s", kind, first, second, value), " ") + "\n"
}

func (f *file) mpsRows() {
	f.printf("ROWS\n%s", record("N", f.objectiveName, "", ""))
	for _, r := range f.Rows {
		kind := "G"
		if r.Lower == nil {
			kind = "L"
		} else if isEquality(r.Lower, r.Upper) {
			kind = "E"
		}
		f.printf("%s", record(kind, r.Name, "", ""))
	}
}

func (f *file) mpsColumns() {
	type entry struct {
		row   string
		value *big.Rat
	}
	columns := make([][]entry, len(f.Variables))
	for _, r := range f.Rows {
		for _, t := range r.Terms {
			columns[t.Variable] = append(columns[t.Variable], entry{r.Name, t.Coefficient})
		}
	}
	const marker = "    MARKER    'MARKER'                 '%s'\n"
	f.printf("COLUMNS\n")
	for j, v := range f.Variables {
		if v.Integer && (j == 0 || !f.Variables[j-1].Integer) {
			f.printf(marker, "INTORG")
		}
		if v.Cost.Sign() != 0 || columns[j] == nil {
			f.printf("%s", record("", v.Name, f.objectiveName, f.number(v.Cost)))
		}
		for _, e := range columns[j] {
			f.printf("%s", record("", v.Name, e.row, f.number(e.value)))
		}
		if v.Integer && (j+1 == len(f.Variables) || !f.Variables[j+1].Integer) {
			f.printf(marker, "INTEND")
		}
	}
}

func (f *file) mpsSides() {
	sideSet, rangeSet := f.rowNames.Claim("RHS"), f.rowNames.Claim("RNG")
	var ranges []string
	f.printf("RHS\n")
	for _, r := range f.Rows {
		if side := cmp.Or(r.Lower, r.Upper); side.Sign() != 0 {
			f.printf("%s", record("", sideSet, r.Name, f.number(side)))
		}
		if r.Lower != nil && r.Upper != nil && !isEquality(r.Lower, r.Upper) {
			width := new(big.Rat).Sub(r.Upper, r.Lower)
			ranges = append(ranges, record("", rangeSet, r.Name, f.number(width)))
		}
	}
	f.mpsSection("RANGES", ranges)
}

// mpsBounds always gives an integer its upper side, which would otherwise be 1.
func (f *file) mpsBounds() {
	set := f.variableNames.Claim("BND")
	var records []string
	for _, v := range f.Variables {
		add := func(kind, value string) { records = append(records, record(kind, set, v.Name, value)) }
		switch {
		case v.Lower == nil && v.Upper == nil:
			add("FR", "")
			continue
		case isEquality(v.Lower, v.Upper):
			add("FX", f.number(v.Lower))
			continue
		case v.Lower == nil:
			add("MI", "")
		case v.Lower.Sign() != 0:
			add("LO", f.number(v.Lower))
		}
		if v.Upper != nil {
			add("UP", f.number(v.Upper))
		} else if v.Integer {
			add("PL", "")
		}
	}
	f.mpsSection("BOUNDS", records)
}

func (f *file) mpsSection(heading string, records []string) {
	if records != nil {
		f.printf("%s\n%s", heading, strings.Join(records, ""))
	}
}
