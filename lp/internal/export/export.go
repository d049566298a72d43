// Package export writes a model as CPLEX LP or MPS, keeping to what all the
// common solvers read alike. It first restates whatever the format cannot hold.
package export

import (
	"bufio"
	"fmt"
	"io"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
)

// A dialect is what a format can hold.
type dialect struct {
	title     string
	comment   string                   // begins a comment
	respell   func(name string) string // returns a name that the format allows, or "" if nothing is left of it
	maxDigits int                      // of a number
	hasRanges bool                     // A row may have two different sides.
}

// A file is a model on its way out.
type file struct {
	*draft.Model
	dialect
	out           *bufio.Writer
	objectiveName string
	variableNames draft.NameSet
	rowNames      draft.NameSet
	changes       []string // Each becomes a comment, whereas the notes give one of each kind.
}

// newFile restates m, which it changes. The new rows and variables leave the
// slacks as they were, so even the optimal bases stay the same.
func newFile(w io.Writer, m *draft.Model, d dialect) *file {
	f := &file{Model: m, dialect: d, out: bufio.NewWriter(w)}
	f.respellNames()
	f.restateSides()
	f.restateObjective()
	for j := range f.Variables {
		f.restateBounds(j)
	}
	if len(f.Rows) == 0 {
		name := f.addRow("empty", nil, f.Zero, f.Zero)
		f.tell("the row %s says 0 = 0, because some solvers need a row", name)
	}
	for i := range f.Rows {
		f.scale(&f.Rows[i])
	}
	return f
}

// tell records a change to the model.
func (f *file) tell(format string, args ...any) {
	f.Notes.Add(0, format, args...)
	f.changes = append(f.changes, fmt.Sprintf(format, args...))
}

// printf leaves any error to finish.
func (f *file) printf(format string, args ...any) { fmt.Fprintf(f.out, format, args...) }

// writeChanges writes the changes as comments, cut to a length that every solver reads.
func (f *file) writeChanges() {
	const longest = 250
	for _, change := range f.changes {
		f.printf("%s %.*s\n", f.comment, longest, ascii(change))
	}
}

func (f *file) finish() (notes []string, err error) { return f.Notes.Strings(), f.out.Flush() }

// addRow adds a row under a name like the given one, and returns that name.
func (f *file) addRow(name string, terms []draft.Term, lower, upper *big.Rat) string {
	name = f.rowNames.Claim(name)
	f.Rows = append(f.Rows, draft.Row{Name: name, Terms: terms, Lower: lower, Upper: upper})
	return name
}

func isEquality(lower, upper *big.Rat) bool {
	return lower != nil && upper != nil && lower.Cmp(upper) == 0
}

func crosses(lower, upper *big.Rat) bool {
	return lower != nil && upper != nil && lower.Cmp(upper) > 0
}

// restateSides drops the rows that have no side, and splits those whose two sides the format cannot hold.
func (f *file) restateSides() {
	rows := f.Rows
	f.Rows = make([]draft.Row, 0, len(rows))
	for _, r := range rows {
		isRange := r.Lower != nil && r.Upper != nil && !isEquality(r.Lower, r.Upper)
		switch {
		case r.Lower == nil && r.Upper == nil:
			f.tell("the row %s is left out, because it has no finite side", r.Name)
		case isRange && !f.hasRanges, crosses(r.Lower, r.Upper):
			low := f.addRow(r.Name+"_lo", r.Terms, r.Lower, nil)
			high := f.addRow(r.Name+"_up", r.Terms, nil, r.Upper)
			f.tell("the two sides of %s are the rows %s and %s", r.Name, low, high)
		default:
			f.Rows = append(f.Rows, r)
		}
	}
}

// restateObjective moves the costs that have no finite decimal into a row,
// which can be scaled without changing the optimal value. It makes the constant
// a variable, since GLPK refuses one in CPLEX LP and solvers differ on its sign in MPS.
func (f *file) restateObjective() {
	if f.Constant.Sign() != 0 {
		name := f.variableNames.Claim("constant")
		f.Variables = append(f.Variables, draft.Variable{Name: name, Cost: f.Constant, Lower: f.One, Upper: f.One})
		f.tell("the objective's constant is the cost of the variable %s, which is fixed at 1", name)
	}
	var moved []draft.Term
	for j, v := range f.Variables {
		if !hasDecimal(v.Cost) {
			moved = append(moved, draft.Term{Variable: j, Coefficient: v.Cost})
			f.Variables[j].Cost = f.Zero
		}
	}
	if moved == nil {
		return
	}
	name := f.variableNames.Claim("objpart")
	moved = append(moved, draft.Term{Variable: len(f.Variables), Coefficient: f.Negate(f.One)})
	f.Variables = append(f.Variables, draft.Variable{Name: name, Cost: f.One})
	row := f.addRow("objsum", moved, f.Zero, f.Zero)
	f.tell("the row %s sums the objective's terms that have no finite decimal into the free variable %s", row, name)
}

// restateBounds makes a row of each bound of variable j that a solver would
// refuse: one with no finite decimal, a fraction on an integer, or one that crosses the other.
func (f *file) restateBounds(j int) {
	v := &f.Variables[j]
	fits := func(bound *big.Rat) bool {
		return bound == nil || bound.IsInt() || hasDecimal(bound) && !v.Integer
	}
	move := func(suffix string, lower, upper *big.Rat) {
		row := f.addRow(v.Name+suffix, []draft.Term{{Variable: j, Coefficient: f.One}}, lower, upper)
		f.tell("a bound of %s is the row %s, because solvers would not take it as a bound", v.Name, row)
	}
	if isEquality(v.Lower, v.Upper) && !fits(v.Lower) {
		move("_fx", v.Lower, v.Upper)
		v.Lower, v.Upper = nil, nil
	}
	if !fits(v.Lower) {
		move("_lo", v.Lower, nil)
		v.Lower = nil
	}
	if !fits(v.Upper) || crosses(v.Lower, v.Upper) {
		move("_up", nil, v.Upper)
		v.Upper = nil
	}
}

// scale multiplies a row so that each of its numbers has a finite decimal.
func (f *file) scale(r *draft.Row) {
	multiple := big.NewInt(1)
	for _, t := range r.Terms {
		includeDenominator(multiple, t.Coefficient)
	}
	includeDenominator(multiple, r.Lower)
	includeDenominator(multiple, r.Upper)
	factor := moderate(multiple)
	if numeral.IsOne(factor) {
		return
	}
	times := func(v *big.Rat) *big.Rat {
		if v == nil {
			return nil
		}
		return new(big.Rat).Mul(v, factor)
	}
	r.Terms = slices.Clone(r.Terms)
	for k, t := range r.Terms {
		r.Terms[k].Coefficient = times(t.Coefficient)
	}
	r.Lower, r.Upper = times(r.Lower), times(r.Upper)
	text, _ := decimal(factor, f.maxDigits)
	f.tell("the row %s is multiplied by %s, so that its numbers have finite decimals", r.Name, text)
}

// number spells v, which has a finite decimal, and notes what a solver will make of it otherwise than we do.
func (f *file) number(v *big.Rat) string {
	const solverInfinity = 1e20
	text, exact := decimal(v, f.maxDigits)
	if !exact {
		f.Notes.Add(0, "%s is cut to %d digits, because solvers refuse longer numbers; the exact optima may differ", fault.Quote(text), f.maxDigits)
	}
	if size, _ := v.Float64(); max(size, -size) >= solverInfinity {
		f.Notes.Add(0, "%s is so large that a solver may refuse it or take it for infinity", fault.Quote(text))
	}
	return text
}
