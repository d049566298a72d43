package tableau

import (
	"math/big"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
	"github.com/alloptima/alloptima/lp/internal/tableau/label"
	"github.com/alloptima/alloptima/lp/internal/tableau/raw"
)

// isSurelyArtificial recognises art1, and the bar of Hillier and Lieberman.
func isSurelyArtificial(name string) bool {
	stem, _ := label.Stem(name)
	return label.Is(stem, "art", "artificial", "xbar") || strings.ContainsAny(norm.NFD.String(name), "\u0304\u0305")
}

// mayBeArtificial recognises a1, A1 and Taha's R1, with or without the index.
func mayBeArtificial(name string) bool {
	stem, _ := label.Stem(name)
	return stem == "a" || stem == "r" && strings.HasPrefix(name, "R") || isSurelyArtificial(name)
}

// restoreArtificialColumns adds the column of a basic artificial variable, which some books never print.
func (t *tableau) restoreArtificialColumns() {
	column := label.Finder(t.Names)
	hasOwn := make([]bool, len(t.Rows))
	for j, i := range raw.OnlyRows(t.Rows, len(t.Names)) {
		if i >= 0 && numeral.IsOne(t.Rows[i].Entry(j)) {
			hasOwn[i] = true
		}
	}
	isColumn := func(s string) bool { _, ok := column(s); return ok }
	added := map[string]bool{}
	for i, r := range t.Rows {
		k := slices.IndexFunc(r.Labels, mayBeArtificial)
		if k < 0 || slices.ContainsFunc(r.Labels, isColumn) || added[r.Labels[k]] {
			continue
		}
		isRowName := strings.HasPrefix(r.Labels[k], "R") && (hasOwn[i] || t.objective.BigM.IsZero())
		if isRowName && t.Costs == nil {
			continue
		}
		if t.Costs != nil && r.BasicCost != nil && r.BasicCost.Sign() != 0 {
			t.Costs.Terms = append(t.Costs.Terms, draft.Term{Variable: len(t.Names), Coefficient: r.BasicCost})
		}
		added[r.Labels[k]] = true
		t.restored++
		t.addUnitColumn(r.Labels[k], i)
	}
}

// findArtificials marks the artificial variables. The model is the tableau with
// all of them at 0, where the multiples of M in row 0 cancel. So M needs no
// value, and one that cannot leave the basis makes the model infeasible.
func (t *tableau) findArtificials() error {
	t.isArtificial = make([]bool, len(t.Names))
	byM := !t.objective.BigM.IsZero()
	var err error
	switch {
	case byM:
		err = t.markPenalized(t.objective.BigM, t.objective.Line, "the multiples of M")
	case t.phaseOne != nil:
		err = t.markPenalized(t.phaseOne.Form, t.phaseOne.Line, "the entries of this row of phase one")
		t.penalty = 0 // That row's signs say nothing of those of row 0.
		t.model.Notes.Add(t.phaseOne.Line, "this row was read as the objective of phase one, and left out")
	default:
		t.markByName()
	}
	if err != nil {
		return err
	}
	for j, name := range t.Names {
		t.isArtificial[j] = t.isArtificial[j] || isSurelyArtificial(name) || j >= len(t.Names)-t.restored
	}
	if !slices.Contains(t.isArtificial, true) {
		return nil
	}
	advice := ""
	if !byM && t.phaseOne == nil {
		advice = "; if a variable of the model has such a name, rename it"
		t.findHiddenPenalty()
	}
	t.noteArtificials(advice)
	return nil
}

func (t *tableau) noteArtificials(advice string) {
	var names []string
	for j, name := range t.Names {
		if t.isArtificial[j] {
			names = append(names, name)
		}
	}
	t.model.Notes.Add(t.Line, "artificial variables are not part of the model, so these were fixed at 0 and left out: %s%s", list(names), advice)
	for _, i := range t.rowsOf(t.isArtificial) {
		if r := t.Rows[i]; r.Value().Sign() != 0 {
			t.model.Notes.Add(r.Line, "the artificial variable %s is still basic at %s; unless pivots can bring it to 0, the model is infeasible",
				fault.Quote(t.Names[t.basic[i]]), r.Value().RatString())
		}
	}
}

// rowsOf returns the rows in which the marked variables are basic.
func (t *tableau) rowsOf(marked []bool) []int {
	var rows []int
	for i, j := range t.basic {
		if j >= 0 && marked[j] {
			rows = append(rows, i)
		}
	}
	return rows
}

// markPenalized marks the variables whose sum a form stands for. It tries those
// that are named as artificial for the basic ones among them, and then, in a
// small tableau, every set of rows.
func (t *tableau) markPenalized(f raw.Form, line int, what string) error {
	named := make([]bool, len(t.Names))
	for j, name := range t.Names {
		named[j] = mayBeArtificial(name) && (j > 0 || f.Entry(j).Sign() != 0)
	}
	if t.markSum(f, t.rowsOf(named)) || t.markSum(f, nil) {
		return nil
	}
	const mostRows, mostColumns = 10, 50
	if len(t.Rows) <= mostRows && len(t.Names) <= mostColumns {
		for set := 1; set < 1<<len(t.Rows); set++ {
			var rows []int
			for i := range t.Rows {
				if set>>i&1 == 1 {
					rows = append(rows, i)
				}
			}
			if t.markSum(f, rows) {
				return nil
			}
		}
	}
	if !slices.Contains(named, true) {
		return fault.Invalid(line, "%s do not show which variables are artificial", what).
			Advise("check the entries with a big M, and name the artificial variables a1, a2, ...")
	}
	t.isArtificial = named
	t.model.Notes.Add(line, "%s do not add up to the artificial variables, which were therefore told by their names; check this row", what)
	return nil
}

// markSum marks the variables of [tableau.sumOfVariables], if there are any.
func (t *tableau) markSum(f raw.Form, rows []int) bool {
	terms := t.sumOfVariables(f, rows)
	if terms == nil {
		return false
	}
	for _, term := range terms {
		t.isArtificial[term.Variable] = true
	}
	t.penalty = terms[0].Coefficient.Sign()
	return true
}

// sumOfVariables undoes the pricing out of the given rows. It returns the terms
// of f if that leaves plus or minus a plain sum of variables, and otherwise nil.
func (t *tableau) sumOfVariables(f raw.Form, rows []int) []draft.Term {
	for _, sign := range []*big.Rat{big.NewRat(1, 1), big.NewRat(-1, 1)} {
		parts := []raw.Form{f}
		for _, i := range rows {
			parts = append(parts, t.Rows[i].Times(sign))
		}
		sum, err := raw.Sum(parts, 0)
		differs := func(term draft.Term) bool { return term.Coefficient.Cmp(sign) != 0 }
		if err == nil && len(sum.Terms) > 0 && sum.Value().Sign() == 0 && !slices.ContainsFunc(sum.Terms, differs) {
			return sum.Terms
		}
	}
	return nil
}

// markByName marks the variables named like a1 or R1, unless their place says that they are ordinary.
func (t *tableau) markByName() {
	first := slices.IndexFunc(t.Names, mayBeArtificial)
	isOfFamily := func(name string) bool { stem, _ := label.Stem(name); return stem == "b" }
	// Artificial variables come after the model's own, and a1 beside b1 is one of those.
	if first <= 0 || t.Style == raw.Paper || slices.ContainsFunc(t.Names, isOfFamily) {
		return
	}
	slacks := scan.Count(t.Names, label.IsSlack)
	candidates := scan.Count(t.Names, mayBeArtificial)
	isAnnounced := label.Mentions(t.titleTexts(), "artificial", "artificials", "phase")
	hasTwin := t.twins()
	for j, name := range t.Names {
		if !mayBeArtificial(name) {
			continue
		}
		// A row with a slack has an artificial variable only beside a surplus, whose column is its twin.
		needsTwin := !label.IsIndexed(name) || slacks >= len(t.Rows) || strings.HasPrefix(name, "R") && slacks == 0 && candidates == len(t.Rows)
		isOrdinary := needsTwin && !hasTwin[j] && !isAnnounced || t.hasOrdinaryCost(j)
		t.isArtificial[j] = !isOrdinary
		if isOrdinary && label.IsIndexed(name) {
			t.model.Notes.Add(t.Line, "%s was read as an ordinary variable; if it is artificial, name it like art1", fault.Quote(name))
		}
	}
}

// twins reports for each column whether another is its negative, row 0 aside.
func (t *tableau) twins() []bool {
	columns := make([][]byte, len(t.Names))
	negatives := make([][]byte, len(t.Names))
	for i, r := range t.Rows {
		at := big.NewInt(int64(i)).Append(nil, 10)
		for _, term := range r.Terms {
			j := term.Variable
			columns[j] = append(append(columns[j], at...), ":"+term.Coefficient.String()+" "...)
			negatives[j] = append(append(negatives[j], at...), ":"+t.model.Negate(term.Coefficient).String()+" "...)
		}
	}
	isColumn := map[string]bool{}
	for _, column := range columns {
		isColumn[string(column)] = true
	}
	hasTwin := make([]bool, len(t.Names))
	for j, negative := range negatives {
		hasTwin[j] = negative != nil && isColumn[string(negative)]
	}
	return hasTwin
}

// hasOrdinaryCost reports whether a variable has a cost that is too small for a big M.
func (t *tableau) hasOrdinaryCost(j int) bool {
	if t.Costs == nil || t.Costs.Entry(j).Sign() == 0 {
		return false
	}
	const timesLarger = 5
	bound := new(big.Rat).Abs(t.Costs.Entry(j))
	bound.Quo(bound, big.NewRat(timesLarger, 1))
	const enough = 1000
	return slices.ContainsFunc(t.Costs.Terms[:min(len(t.Costs.Terms), enough)], func(term draft.Term) bool {
		return !mayBeArtificial(t.Names[term.Variable]) && new(big.Rat).Abs(term.Coefficient).Cmp(bound) > 0
	})
}

// findHiddenPenalty looks for the sign of a penalty that is not written as M:
// that of phase one, or a large number.
func (t *tableau) findHiddenPenalty() {
	rows := t.rowsOf(t.isArtificial)
	isArtificial := func(term draft.Term) bool { return t.isArtificial[term.Variable] }
	if terms := t.sumOfVariables(t.objective.Form, rows); terms != nil && scan.Count(terms, isArtificial) == len(terms) {
		t.penalty = terms[0].Coefficient.Sign()
		t.model.Notes.Add(t.objective.Line, "row 0 is the sum of the artificial variables, as in phase one, so every feasible point is optimal; give the true objective for its optima")
		return
	}
	if t.Costs != nil {
		if k := slices.IndexFunc(t.Costs.Terms, isArtificial); k >= 0 {
			t.penalty = t.Costs.Terms[k].Coefficient.Sign()
		}
		return
	}
	// A large multiple of the artificial rows gives row 0 their signs.
	var parts []raw.Form
	for _, i := range rows {
		parts = append(parts, t.Rows[i].Form)
	}
	sum, err := raw.Sum(parts, 0)
	sign := t.objective.Value().Sign() * sum.Value().Sign()
	differs := func(term draft.Term) bool {
		return !isArtificial(term) && t.objective.Entry(term.Variable).Sign() != sign*term.Coefficient.Sign()
	}
	if err == nil && !slices.ContainsFunc(sum.Terms, differs) {
		t.penalty = -sign
	}
}
