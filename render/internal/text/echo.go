package text

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/internal/display"
	"github.com/alloptima/alloptima/internal/exact"
	"github.com/alloptima/alloptima/internal/words"
	"github.com/alloptima/alloptima/lp"
	"github.com/alloptima/alloptima/pivot"
	"github.com/alloptima/alloptima/render/internal/lists"
)

const (
	// A typed model that takes more lines, or has more variables, is only summed up.
	echoLines     = 18
	echoVariables = 40

	// A summary whose lists had to be cut shorter than this has no room for the model.
	echoRows = 3
)

// Echo writes the model of s as it was read, if it was typed, and a blank line.
func (r *Writer) Echo(s *pivot.Solution) {
	if s != nil && s.Near != nil {
		s = s.Near.Optimum
	}
	if s == nil || !s.Model.Typed {
		return
	}
	m := s.Model
	crowded := r.layout == summaryLayout && r.Opts.MaxRows < echoRows
	var lines []string
	if len(m.Rows) < echoLines && len(m.Variables) <= echoVariables && !crowded {
		lines = r.modelLines(m)
	}
	if len(lines) == 0 || len(lines) > echoLines {
		r.Printf("Model as read: %s, %s, %s. To see it all:\n  %s\n\n", verb(m), words.Quantity(len(m.Variables), "variable", "variables"),
			words.Quantity(len(m.Rows), "constraint", "constraints"), r.Command("convert"))
		return
	}
	r.Printf("%s\n\n", strings.Join(lines, "\n"))
}

func verb(m *lp.Model) string {
	if m.Sense == lp.Maximize {
		return "maximize"
	}
	return "minimize"
}

// modelLines sets a model as a tableau if it is one and that fits, and else in algebra.
func (r *Writer) modelLines(m *lp.Model) []string {
	if m.Basic != nil {
		t := r.tableau(m)
		if t.fullWidth() <= ProseWidth {
			return slices.Insert(t.lines(), 0, "Tableau as read ("+verb(m)+" Z)")
		}
	}
	e := algebra{Model: m, number: r.Number}
	if r.Opts.Decimal <= 0 && hasOnlyShortDecimals(m) {
		e.number = func(x *big.Rat) string {
			places, _ := x.FloatPrec()
			return x.FloatString(places)
		}
	}
	t := NewTable().AlignLeft(0, 1)
	t.Add(verb(m), e.objective())
	for _, row := range m.Rows {
		t.Add(row.Name+":", e.between(row.Lower, e.sum(row.Terms, nil), row.Upper))
	}
	t.Add("with", e.signs())
	lines := []string{"Model as read"}
	for _, line := range t.lines() {
		lines = append(lines, display.Wrap(line, ProseWidth)...)
	}
	return lines
}

// tableau lays out a model that was read from a tableau, with row 0 as trace has it.
func (r *Writer) tableau(m *lp.Model) *Table {
	names := lists.Map(m.Variables, func(v lp.Variable) string { return v.Name })
	t := NewTable(slices.Concat([]string{"Basic"}, names, []string{"RHS"})...).AlignLeft(0)
	add := func(label string, entries []*big.Rat) {
		t.Add(slices.Insert(lists.Map(entries, r.Number), 0, label)...)
	}
	label, maximize := "-Z", m.Sense == lp.Maximize
	if maximize {
		label = "Z"
	}
	costs := lists.Map(m.Variables, func(v lp.Variable) *big.Rat { return exact.NegatedIf(maximize, orZero(v.Cost)) })
	add(label, append(costs, exact.NegatedIf(!maximize, orZero(m.Constant))))
	for i, row := range m.Rows {
		entries := make([]*big.Rat, len(names))
		for _, term := range row.Terms {
			entries[term.Variable] = term.Coefficient
		}
		add(names[m.Basic[i]], append(entries, row.Lower))
	}
	return t
}

func orZero(x *big.Rat) *big.Rat { return cmp.Or(x, new(big.Rat)) }

// hasOnlyShortDecimals reports whether the model reads best as it was probably typed,
// with 0.35 and not 7/20.
func hasOnlyShortDecimals(m *lp.Model) bool {
	const mostPlaces = 8
	numbers := []*big.Rat{m.Constant}
	for _, v := range m.Variables {
		numbers = append(numbers, v.Cost, v.Lower, v.Upper)
	}
	for _, row := range m.Rows {
		numbers = append(numbers, row.Lower, row.Upper)
		for _, term := range row.Terms {
			numbers = append(numbers, term.Coefficient)
		}
	}
	return !slices.ContainsFunc(numbers, func(x *big.Rat) bool {
		places, finite := orZero(x).FloatPrec()
		return !finite || places > mostPlaces || !orZero(x).Num().IsInt64()
	})
}

// An algebra writes the parts of a model as a textbook does.
type algebra struct {
	*lp.Model
	number func(*big.Rat) string
}

func (e algebra) objective() string {
	terms := make([]lp.Term, len(e.Variables))
	for j, v := range e.Variables {
		terms[j] = lp.Term{Variable: j, Coefficient: v.Cost}
	}
	return e.sum(terms, e.Constant)
}

func (e algebra) sum(terms []lp.Term, constant *big.Rat) string {
	sum := Sum{Number: e.number}
	for _, term := range terms {
		sum.Add(orZero(term.Coefficient), e.Variables[term.Variable].Name)
	}
	sum.Add(orZero(constant), "")
	return sum.String()
}

// between writes an expression with its bounds, of which nil ones are absent.
func (e algebra) between(lower *big.Rat, expression string, upper *big.Rat) string {
	switch {
	case lower == nil && upper == nil:
		return expression + " free"
	case upper == nil:
		return expression + " >= " + e.number(lower)
	case lower == nil:
		return expression + " <= " + e.number(upper)
	case lower.Cmp(upper) == 0:
		return expression + " = " + e.number(lower)
	}
	return e.number(lower) + " <= " + expression + " <= " + e.number(upper)
}

// signs gives the bounds of every variable, those with the same bounds together, and
// then the integer variables.
func (e algebra) signs() string {
	var groups [][]lp.Variable
	var integers []string
	for _, v := range e.Variables {
		k := slices.IndexFunc(groups, func(group []lp.Variable) bool {
			return SameBound(group[0].Lower, v.Lower) && SameBound(group[0].Upper, v.Upper)
		})
		if k < 0 {
			groups = append(groups, []lp.Variable{v})
		} else {
			groups[k] = append(groups[k], v)
		}
		if v.Integer {
			integers = append(integers, v.Name)
		}
	}
	parts := lists.Map(groups, func(group []lp.Variable) string {
		names := lists.Map(group, func(v lp.Variable) string { return v.Name })
		return e.between(group[0].Lower, strings.Join(names, ", "), group[0].Upper)
	})
	if len(integers) > 0 {
		parts = append(parts, strings.Join(integers, ", ")+" integer")
	}
	return strings.Join(parts, ";  ")
}

// SameBound reports whether two numbers are equal, or both nil.
func SameBound(a, b *big.Rat) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Num().Cmp(b.Num()) == 0 && a.Denom().Cmp(b.Denom()) == 0
}
