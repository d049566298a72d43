package tableau

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/tableau/cell"
	"github.com/alloptima/alloptima/lp/internal/tableau/label"
	"github.com/alloptima/alloptima/lp/internal/tableau/raw"
)

// findBasis takes each row's basic variable from the flags, from its label, or
// else from the columns that it has to itself.
func (t *tableau) findBasis() error {
	t.basic = slices.Repeat([]int{-1}, len(t.Rows))
	t.rowNames = make([]string, len(t.Rows))
	for _, r := range t.Rows {
		if !r.BigM.IsZero() {
			return fault.Invalid(r.Line, "a big M can only be in the objective row or among the costs").At("M").Advise("replace it by a number")
		}
	}
	if t.Style == raw.Paper {
		return t.basisFromFlags()
	}
	t.restoreArtificialColumns()
	only := raw.OnlyRows(t.Rows, len(t.Names))
	if err := t.basisFromLabels(only); err != nil {
		return err
	}
	if err := t.basisFromColumns(only); err != nil {
		return err
	}
	for i, j := range t.basic {
		if j < 0 {
			continue
		}
		r := &t.Rows[i]
		if entry := r.Entry(j); !numeral.IsOne(entry) {
			t.model.Notes.Add(r.Line, "the row was divided by %s, the entry of its basic variable %s", entry.RatString(), fault.Quote(t.Names[j]))
			r.Form = r.Times(new(big.Rat).Inv(entry))
		}
	}
	return nil
}

func (t *tableau) basisFromFlags() error {
	only := raw.OnlyRows(t.Rows, len(t.Names))
	for _, j := range t.Flagged {
		i := only[j]
		if i < 0 || !numeral.IsOne(t.Rows[i].Entry(j)) || t.objective.Entry(j).Sign() != 0 {
			return t.notUnit(j, -1, "is flagged basic on line "+strconv.Itoa(t.Line), t.Line)
		}
		if t.basic[i] >= 0 {
			return fault.Invalid(t.Line, "%s and %s are both flagged basic, but have the same unit column", t.Names[t.basic[i]], t.Names[j]).
				Advise("flag one variable for each row")
		}
		t.basic[i] = j
	}
	return nil
}

// basisFromLabels also names the rows by those labels that are not variables.
func (t *tableau) basisFromLabels(only []int) error {
	column := label.Finder(t.Names)
	for i, r := range t.Rows {
		misfit := -1
		var words []string
		for _, s := range r.Labels {
			j, isColumn := column(s)
			switch {
			case isColumn && only[j] == i && t.basic[i] < 0:
				t.basic[i] = j
			case isColumn:
				misfit = j
			case cell.KindOf(s) == cell.Text:
				words = append(words, strings.TrimSuffix(s, ":"))
			}
		}
		if t.basic[i] >= 0 {
			continue
		}
		if misfit >= 0 && t.Style != raw.Equations {
			return t.notUnit(misfit, i, "labels a row", r.Line)
		}
		if misfit >= 0 {
			t.model.Notes.Add(r.Line, "%s stands alone on the left, but is in another equation too; check its spelling there", fault.Quote(t.Names[misfit]))
		}
		t.rowNames[i] = strings.Join(words, " ")
	}
	return nil
}

// basisFromColumns gives the remaining rows their basic variables. It prefers
// an entry of 1, then 0 in row 0, then a positive entry, and then the rightmost.
func (t *tableau) basisFromColumns(only []int) error {
	hasLabels := slices.ContainsFunc(t.basic, func(j int) bool { return j >= 0 })
	const unitRank = 7
	best := make([]int, len(t.Rows))
	ranks := slices.Repeat([]int{-1}, len(t.Rows))
	isTied := make([]bool, len(t.Rows))
	for j, i := range only {
		if i < 0 {
			continue
		}
		rank := t.rankAsBasic(t.Rows[i].Entry(j), j)
		if rank >= ranks[i] {
			isTied[i] = rank == ranks[i]
			best[i], ranks[i] = j, rank
		}
	}
	for i, r := range t.Rows {
		switch {
		case t.basic[i] >= 0:
		case hasLabels && t.rowNames[i] != "":
			return fault.Invalid(r.Line, "the row's label %s is not a column of the header", fault.Quote(t.rowNames[i])).Advise("label each row with its basic variable")
		case ranks[i] < 0 && t.Style == raw.Equations:
			t.model.Notes.Add(r.Line, "no variable is only in this equation, so it has no basic variable")
		case ranks[i] < 0:
			return fault.Invalid(r.Line, "no column is a unit column for this row, so it has no basic variable").
				Advise("give each basic variable a column with 1 in its row and 0 in all others, or name the variables of a condensed tableau in both margins")
		default:
			t.basic[i] = best[i]
			if isTied[i] && ranks[i] == unitRank {
				t.model.Notes.Add(r.Line, "several columns could be basic in this row, and %s was taken; label the row to choose", fault.Quote(t.Names[best[i]]))
			}
		}
	}
	return nil
}

func (t *tableau) rankAsBasic(entry *big.Rat, j int) (rank int) {
	reduced := t.objective
	if n := len(t.working); t.Costs != nil && n > 0 {
		reduced = t.working[n-1]
	}
	if numeral.IsOne(entry) {
		rank += 2
	}
	if reduced.Entry(j).Sign() == 0 {
		rank += 4
	}
	if entry.Sign() > 0 {
		rank++
	}
	return rank
}

// notUnit reports the entry that keeps column j from being the unit column of
// row home, or of any row if home is negative. claim says why it should be one.
func (t *tableau) notUnit(j, home int, claim string, line int) error {
	if home < 0 {
		home = slices.IndexFunc(t.Rows, func(r raw.Row) bool { return numeral.IsOne(r.Entry(j)) })
	}
	detail := "it has no 1"
	if home >= 0 && t.Rows[home].Entry(j).Sign() == 0 {
		line, detail = t.Rows[home].Line, "it has 0 in this row"
	}
	place := ""
	for i, r := range append(slices.Clip(t.Rows), t.objective) {
		if v := r.Entry(j); v.Sign() != 0 && (i != home || !numeral.IsOne(v)) {
			place = v.RatString()
			line, detail = r.Line, "it has "+fault.Quote(place)+" in this row"
			break
		}
	}
	return fault.Invalid(line, "%s %s, but its column is not a unit column: %s", fault.Quote(t.Names[j]), claim, detail).At(place).
		Advise("a basic variable has 1 in its own row and 0 in all others, row 0 included")
}

// checkNoRowLost catches a table that was cut off between two rows: the basic
// variables of the lost rows are left with columns of zeros.
func (t *tableau) checkNoRowLost() error {
	isClosed := (t.stated.isBelow || t.working != nil) && !t.HasRemark
	if isClosed || t.Style == raw.Paper || t.Style == raw.Equations {
		return nil
	}
	used := make([]bool, len(t.Names))
	last := t.objective.Line
	for _, r := range append(slices.Clip(t.Rows), t.objective) {
		last = max(last, r.Line)
		for _, term := range slices.Concat(r.Terms, r.BigM.Terms) {
			used[term.Variable] = true
		}
	}
	if j := slices.Index(used, false); j >= 0 {
		return fault.Invalid(max(last, t.Line), "%s is 0 in every row, so the row in which it is basic may have been cut off", fault.Quote(t.Names[j])).
			Advise("restore the row, or remove the column")
	}
	return nil
}

// priceOut makes row 0 zero under the basic variables. With a row of costs, that is how row 0 comes about.
func (t *tableau) priceOut() error {
	if t.Costs != nil {
		return t.objectiveFromCosts()
	}
	t.valueFromWorkingRows()
	i := slices.IndexFunc(t.basic, func(j int) bool { return j >= 0 && t.objective.Entry(j).Sign() != 0 })
	if i < 0 {
		return nil
	}
	if name, text := label.FindObjective(t.objective.Labels); name.Zj {
		return fault.Invalid(t.objective.Line, "row %s needs the costs to give row 0", fault.Quote(text)).Advise("add the row Cj, or the row Cj - Zj")
	}
	t.model.Notes.Add(t.objective.Line, "row 0 is not 0 under the basic variable %s, so a multiple of that variable's row was subtracted", fault.Quote(t.Names[t.basic[i]]))
	t.stated.wasPricedOut = true
	var err error
	t.objective.Form, err = t.reduce(t.objective.Form, t.objective.Line)
	return err
}

// reduce subtracts from f the multiples of the rows that make it zero under the basic variables.
func (t *tableau) reduce(f raw.Form, line int) (raw.Form, error) {
	parts := []raw.Form{f}
	for i, j := range t.basic {
		if j < 0 {
			continue
		}
		if entry := f.Entry(j); entry.Sign() != 0 {
			parts = append(parts, t.Rows[i].Times(new(big.Rat).Neg(entry)))
		}
	}
	return raw.Sum(parts, line)
}

// addUnitColumn adds a column that has 1 in row i.
func (t *tableau) addUnitColumn(name string, i int) {
	t.Rows[i].Terms = append(t.Rows[i].Terms, draft.Term{Variable: len(t.Names), Coefficient: t.model.One})
	t.Names = append(t.Names, name)
}
