package tableau

import (
	"math/big"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/tableau/raw"
	"github.com/alloptima/alloptima/lp/internal/tableau/roundoff"
)

// recoverLongDecimals comes first, because round-off may hide a unit column.
func (t *tableau) recoverLongDecimals() {
	if t.Style == raw.Paper {
		return
	}
	found, doubtful := roundoff.Long(t.Decimals)
	if found != nil {
		t.model.Notes.Add(found[0].Line, "round-off was removed by reading %s; to keep such a number, write it as a fraction", t.replace(found))
	}
	t.mayBeRounded = doubtful != nil
	t.doubt(doubtful)
}

// recoverShortDecimals leaves the paper's layout exact. So it does a first
// tableau with only two places, which are more likely to be the problem's data.
func (t *tableau) recoverShortDecimals() {
	if t.Style == raw.Paper {
		t.doubt(slices.DeleteFunc(t.Decimals, func(d raw.Decimal) bool { return !roundoff.LooksRounded(d) }))
		return
	}
	decimals := t.Decimals
	if t.Costs != nil { // Costs are data, and the working rows follow from the others.
		isConstraint := map[int]bool{}
		for _, r := range t.Rows {
			isConstraint[r.Line] = true
		}
		decimals = slices.DeleteFunc(slices.Clone(decimals), func(d raw.Decimal) bool { return !isConstraint[d.Line] })
	}
	found, doubtful := roundoff.Short(decimals)
	if found == nil && slices.ContainsFunc(decimals, func(d raw.Decimal) bool { return d.Places < roundoff.LongPlaces && !isEighths(d) }) {
		t.mayBeRounded = true
	}
	isCoarse := !slices.ContainsFunc(found, func(r roundoff.Recovery) bool { return r.Places > 2 })
	if isCoarse && t.mayBeFirst() {
		for _, r := range found {
			doubtful = append(doubtful, r.Decimal)
		}
	} else if found != nil {
		t.model.Notes.Add(found[0].Line, "rounded decimals were read as fractions: %s; to keep such a number, write it as a fraction", t.replace(found))
	}
	t.doubt(doubtful)
}

func isEighths(d raw.Decimal) bool { return new(big.Rat).Mul(d.Value, big.NewRat(8, 1)).IsInt() }

// mayBeFirst reports whether the objective's value is 0, as it is in a first tableau.
func (t *tableau) mayBeFirst() bool {
	hasValue := func(r raw.Row) bool { return r.Value().Sign() != 0 }
	if t.Costs == nil {
		return !hasValue(t.objective) && !slices.ContainsFunc(t.working, hasValue)
	}
	only := raw.OnlyRows(t.Rows, len(t.Names))
	for _, cost := range t.Costs.Terms {
		if only[cost.Variable] >= 0 {
			return false
		}
	}
	return true
}

func (t *tableau) doubt(decimals []raw.Decimal) {
	for _, d := range decimals {
		t.model.Notes.Add(d.Line, "%s was read exactly; if it is a rounded fraction, write the fraction, because ties depend on it", fault.Quote(d.Text))
	}
}

// replace puts the recovered values into the rows, and lists them for a note.
func (t *tableau) replace(found []roundoff.Recovery) string {
	exact := map[string]*big.Rat{}
	var shown []string
	for _, r := range found {
		exact[r.Value.String()] = r.Exact
		exact["-"+r.Value.String()] = new(big.Rat).Neg(r.Exact)
		shown = append(shown, r.Text+" as "+r.Exact.RatString())
	}
	recovered := func(v *big.Rat) *big.Rat {
		if v.IsInt() {
			return v
		}
		if w, ok := exact[v.String()]; ok {
			return w
		}
		return v
	}
	for _, r := range t.allRows() {
		r.Form = r.Map(recovered)
		r.BigM = r.BigM.Map(recovered)
		if r.BasicCost != nil {
			r.BasicCost = recovered(r.BasicCost)
		}
	}
	return list(shown)
}

// list joins the first few items for a message.
func list(items []string) string {
	const most = 8
	if len(items) > most {
		return strings.Join(items[:most], ", ") + ", and others"
	}
	return strings.Join(items, ", ")
}
